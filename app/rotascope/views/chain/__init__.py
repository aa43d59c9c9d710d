"""The Chain view: any transforms in any order, as a program builds GL_MODELVIEW.

`factors` and `playing` work out what the timeline shows, `tracks`, `linkage` and `reach` its geometry, and the rest
draw it: `stage` as a model with its ghosts, or `mechanism` as rods, joints and frames.
"""

import math
from dataclasses import replace

from rotascope.core.arrays import Array
from rotascope.core.conventions import Convention
from rotascope.picture import blocks
from rotascope.picture.picture import Rect, ShownMatrix
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import chain_of
from rotascope.scene.scene import Scene
from rotascope.views.chain import reach, wording
from rotascope.views.chain.calls import model_calls
from rotascope.views.chain.cards import cards_for, column_names
from rotascope.views.chain.examples import (
    EXAMPLES,
    opening_example,
    with_named_example,
    with_other_chain,
)
from rotascope.views.chain.factors import TURNS, axis_and_angle
from rotascope.views.chain.following import draw_followed
from rotascope.views.chain.formula import add_formula
from rotascope.views.chain.handles import draw_handles
from rotascope.views.chain.linkage import is_linkage, upright_world, whole_linkage
from rotascope.views.chain.mechanism import draw_mechanism
from rotascope.views.chain.playing import moment_of, subject_of
from rotascope.views.chain.stage import draw_stage
from rotascope.views.chain.strip import pose_controls
from rotascope.views.parts import guides
from rotascope.views.parts.declaration import CONTROLS, READINGS, Button, Choice, Control, View
from rotascope.views.parts.sheet import LEGIBLE, Sheet
from rotascope.views.parts.space import Space, cross, grid_spacing

_TITLES = {name: example.title for name, example in EXAMPLES.items()}


def draw(scene: Scene, sheet: Sheet) -> None:
    moment = moment_of(scene)
    chain, sizes = moment.play.chain, reach.reach_of(scene)
    lit, chosen = (wording.steps_named(sheet.canvas.lit, prefix) for prefix in (wording.POINTED, wording.SELECTED))
    subject = subject_of(moment, chosen)
    sheet.shown_matrix = ShownMatrix(subject.name, subject.matrix, column_names(scene, chain))
    if scene.shows("matrix"):
        add_formula(sheet, moment, subject, lit, chosen)
    sheet.add_warning(" ".join(chain.notes[:1]))
    sheet.add_cards(None, cards_for(sheet, moment, subject), wide_stage=not sheet.canvas.stands_alone)

    space = Space(sheet, margin=10, focus=reach.focus(scene, moment), tool=_world(scene))
    if is_linkage(chain):
        draw_mechanism(space, moment, sizes, lit)
    else:
        draw_stage(space, moment, lit)
    finished = moment.beats if moment.share == 1 else moment.beats[: moment.current]
    if beat := next((beat for beat in finished if beat.factor.step in chosen), None):
        draw_handles(space, beat, in_linkage=is_linkage(chain))
    draw_followed(space, moment, sizes.arrow)
    guides.target(space, moment.product)
    space.finish(*_add_grid_note(space))


def _world(scene: Scene) -> Convention:
    return upright_world(scene.chain, scene.tool) if scene.chain else scene.tool


def _add_grid_note(space: Space) -> list[Rect]:
    """Returns where it is, if it is shown."""
    scene, stage = space.scene, space.stage.rect
    facts = [f"Grid lines {grid_spacing(space.bounds):g} apart"] if scene.shows("grid") else []
    length = reach.axis_length(scene.model_size)
    if length != 1 and scene.shows("axes") and not is_linkage(chain_of(scene)):
        facts.append(f"Unit axes are drawn {length:g} long")
    if space.tool != scene.tool:
        facts.append("Z is drawn up")
    if not (facts and scene.shows("labels")):
        return []
    note = blocks.words(" · ".join(facts), 12, space.theme.quiet)
    if note.width > 0.7 * stage.width:
        note = blocks.column([blocks.words(fact, LEGIBLE, space.theme.quiet) for fact in facts], 0)
    if note.width > 0.7 * stage.width:
        return []
    return [space.sheet.put(note, stage.x, stage.bottom - note.height)]


def _awkwardness(scene: Scene, towards: Array) -> float:
    """A turn is plainest from along its axis, and a linkage from where its rods look longest."""
    chain = chain_of(scene)
    if is_linkage(chain):
        # By square roots, so that a short offset isn't seen end on for the sake of a long rod.
        seen = (math.hypot(*cross(end - start, towards)) for start, end, _ in whole_linkage(chain).rods)
        return -sum(map(math.sqrt, seen))
    left, _, forward = scene.tool.basis.T @ towards
    if min(left, forward) < 0:
        # A model is seen from its front left, as in the other views.
        return math.inf
    turns = [step for step in chain.steps if step.on and step.kind in TURNS]
    axes = [axis for axis, angle in map(axis_and_angle, turns) if angle]
    return -sum(math.sqrt(abs(axis @ towards)) for axis in axes)


def _choose(scene: Scene, tile: str) -> Scene:
    """A first click chooses a frame, and a second the frame that it is seen from. A click on either lets it go."""
    chain, name = scene.chain, tile.removeprefix(wording.FRAME)
    if not (chain and tile.startswith(wording.FRAME) and name in chain.frames):
        return scene
    frame, relative_to = chain.frame, chain.relative_to
    if name == frame:
        frame = relative_to = None
    elif name == relative_to:
        relative_to = None
    elif frame and not relative_to:
        relative_to = name
    else:
        frame, relative_to = name, None
    return scene.edited(chain=replace(chain, frame=frame, relative_to=relative_to), relation=None, time=1.0)


def _controls(scene: Scene) -> list[Control]:
    tip = "Loads a chain to start from. Yours is kept, and offered back."
    return [
        Choice("Examples", (scene.chain and scene.chain.example) or "Choose one", _TITLES, with_named_example, tip),
        _bring_back(scene),
    ]


def _bring_back(scene: Scene) -> Button:
    """It is there even with nothing to offer, so that no other button ever changes its place."""
    spare = scene.spare_chain
    if not (spare and spare.steps and spare != scene.chain):
        return Button("Bring back", lambda scene: scene, "Restores a chain that was replaced", enabled=False)
    tip = f"Restores the chain that was replaced last: {len(spare.steps)} step{'s' if len(spare.steps) > 1 else ''}"
    return Button("Bring back", lambda scene: with_other_chain(scene.edited(spare_chain=None), spare), tip)


VIEW = View(
    wording.captions,
    reach.bounds,
    draw,
    wording.summary,
    opening_example,
    cameras=[(23.0, 43.0), (32.0, 20.0), (66.0, 20.0), (-12.0, 13.0), (-45.0, 22.0), (125.0, 22.0)],
    awkwardness=_awkwardness,
    sections=(CONTROLS, "chain"),
    controls=_controls,
    readings=READINGS,
    choose=_choose,
    world=_world,
    model_size=reach.UNIT_CUBE,
    frames_model=True,
    draws_vector=lambda _: True,
    whole_chain=True,
    model_calls=model_calls,
    reset=Button("Clear", lambda scene: with_other_chain(scene, Chain()), "Removes all the steps"),
    strip=pose_controls,
)
