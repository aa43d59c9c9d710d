"""The Compare view's panel: what to compare, and the poses, frames or directions that it takes."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from rotascope.core.frames import frame_of
from rotascope.scene import relation_edits as edits
from rotascope.scene.relation import Pose
from rotascope.scene.relation_inputs import (
    as_input,
    as_result,
    input_scene,
    with_frames,
    with_input_pose,
    with_relation,
)
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.text.frames import borrowed_names, frame_axes, frame_notes, frame_title, opposite_note
from rotascope.text.numbers import read_number, short
from rotascope.ui import kit
from rotascope.ui.panels.compare.details import DetailsPage
from rotascope.ui.panels.compare.pasting import Target, paste_into, pose_row
from rotascope.ui.panels.compare.switching import switch
from rotascope.ui.panels.controls import note, problem
from rotascope.ui.state.session import Session
from rotascope.views import shows_example
from rotascope.views.compare import directions, example_of, mode_of
from rotascope.views.compare.engines import FRAME_TITLES, frames_of
from rotascope.views.compare.relative import point_of

_MODES = {
    "poses": "Two poses",
    "frames": "Between engines",
    "inverse": "Inverse",
    "relative": "Relative to",
    "between": "Directions",
}
_TIPS = {
    "poses": "What you expected beside what you got, and the slip that explains it",
    "frames": "The same physical pose in another tool's axes",
    "inverse": "The pose that undoes this one",
    "relative": "The pose as seen from another",
    "between": "The shortest turn between two directions",
}
_NAME = 84
_LETTERS = "Where +X, +Y and +Z point: Right, Left, Up, Down, Forward or Back. Type three letters, or WORLD:BODY."


def draw(session: Session) -> None:
    kit.label("Compare", kit.look.theme.accent, _NAME)
    kit.same_line()
    if mode := kit.choice("mode", mode_of(session.scene), _MODES, _TIPS[mode_of(session.scene)]):
        with session.reporting("compare"):
            switch(session, mode)
    with session.reporting("compare"):
        _CONTROLS[mode_of(session.scene)](session)
    problem(session, "compare")
    if session.chosen_pose and session.chosen_pose.put:
        kit.rule()
        _chosen_pose(session)


def _chosen_pose(session: Session) -> None:
    """Says which pose the sliders below set, and has that pose's position."""
    inputs, chosen = session.settable_poses, session.chosen_pose
    assert chosen
    if len(inputs) > 1:
        kit.label("Sliders set", kit.look.theme.quiet, _NAME)
        kit.same_line()
        tips = {pose.name: f"{pose.name}, {pose.meaning}" for pose in inputs}
        session.pose_name = kit.segments("sets", chosen.name, {name: name for name in tips}, tips) or chosen.name
    else:
        note(f"The sliders set {chosen.name}, {chosen.meaning}.")
    with session.on_pose(session.chosen_pose):
        position = session.scene.transform[:3, 3]
        if typed := _vector_row(session, "at", position.tolist()):
            with session.reporting("position"):
                session.change(translation=vector(np.add(session.scene.translation - position, typed)))
    problem(session, "position")


def paste_pose(session: Session, text: str) -> None:
    """Ctrl+V gives the second pose while that is awaited, and otherwise the first."""
    first, *second = _targets(session.scene)
    paste_into(session, second[0] if second and _awaits_second(session.scene) else first, text)


def _targets(scene: Scene) -> tuple[Target, ...]:
    """Where this picture's poses go."""
    mode = mode_of(scene)
    if mode == "frames":
        source = frames_of(scene)[0]
        return (Target("pose", f"Paste a pose of {frame_title(source)}", with_input_pose, frame=source),)
    if mode == "inverse":
        return (Target("M", "Paste the pose to invert", with_input_pose, sets_world=True),)
    if mode == "relative":
        pose = Target("M", "Paste the pose", with_input_pose, sets_world=True)
        return pose, Target("B", "Paste the pose to see it from", lambda scene, b: with_relation(scene, reference=b))
    got = Target("B", "Paste what you got", lambda scene, pose: scene.edited(against=pose, relation=None))
    return Target("A", "Paste what you expected", _as_expected, sets_world=True), got


def _awaits_second(scene: Scene) -> bool:
    if mode_of(scene) == "poses":
        return not scene.against
    return bool(scene.relation and scene.relation.reference == Pose())


def _apply(session: Session, edit: Callable[[Scene], Scene]) -> None:
    with session.reporting("compare"):
        session.scene = edit(session.scene)


def _swap_or_keep(session: Session, tip: str, swap: Callable[[Scene], Scene]) -> None:
    width = kit.room() / 2 - 3
    if kit.button("Swap", tip, width=width):
        _apply(session, swap)
    kit.same_line()
    if kit.button("Keep result", "Takes the result as your pose, to compare it or carry it further", width=width):
        with session.reporting("compare"):
            session.scene = replace(as_result(as_input(session.scene)), relation=None)
            session.say(f"The result is now your pose, in the convention of {session.scene.tool.title}.")


def _poses(session: Session) -> None:
    expected, got = _targets(session.scene)
    pose_row(session, "A, expected", expected)
    pose_row(session, "B, got", got, is_next=_awaits_second(session.scene))
    width, has_two = kit.room() / 3 - 4, bool(session.scene.against)
    if kit.button("Swap", "A becomes B, and B becomes A", width=width, enabled=has_two):
        _apply(session, edits.swapped)
    kit.same_line()
    if kit.button("Clear B", "Leaves your pose alone", width=width, enabled=has_two):
        session.change(against=None)
    kit.same_line()
    if kit.button("Details…", "Every slip that fits, and the turn with more digits", width=width, enabled=has_two):
        session.page = DetailsPage()


def _as_expected(scene: Scene, pose: Pose) -> Scene:
    """The example's B has nothing to do with the user's A."""
    return edits.with_pose(scene, pose).edited(against=None if shows_example(scene) else scene.against)


def _frames(session: Session) -> None:
    frames = frames_of(session.scene)
    for index, title in enumerate(("From", "Into")):
        kit.label(title, kit.look.theme.quiet, 38)
        kit.same_line()
        chosen = kit.choice(title, frames[index], FRAME_TITLES, frame_axes(frames[index]), kit.room() - 82)
        kit.same_line()
        typed = kit.field(f"{title} letters", frame_of(frames[index]).letters, _LETTERS, 76)
        if (frame := typed if chosen is None else chosen) is not None:
            source, into = (frame, frames[1]) if index == 0 else (frames[0], frame)
            with session.reporting("compare"):
                was_example, session.scene = shows_example(session.scene), with_frames(session.scene, source, into)
                # The user's numbers are read anew in the new frame, while the example keeps its place.
                if was_example:
                    session.scene = example_of("frames", session.scene)
                session.say(*frame_notes(source, into))
    pose_row(session, "M, its pose", *_targets(session.scene))
    _swap_or_keep(session, "Carries the result back", _carried_back)
    if borrowed := borrowed_names(frames_of(session.scene)[0], input_scene(session.scene).convention):
        note(borrowed)


def _carried_back(scene: Scene) -> Scene:
    source, into = frames_of(scene)
    return with_input_pose(with_frames(scene, into, source), edits.pose_of(as_result(scene)))


def _inverse(session: Session) -> None:
    pose_row(session, "M, the pose", *_targets(session.scene))
    _point(session)
    _swap_or_keep(session, "M⁻¹ becomes M", lambda scene: replace(as_result(scene), relation=as_input(scene).relation))


def _relative(session: Session) -> None:
    pose, seen_from = _targets(session.scene)
    pose_row(session, "M, the pose", pose)
    pose_row(session, "B, seen from", seen_from, is_next=_awaits_second(session.scene))
    _point(session)
    _swap_or_keep(session, "Shows B as seen from M", _seen_the_other_way)


def _seen_the_other_way(scene: Scene) -> Scene:
    assert scene.relation and scene.relation.reference
    return with_relation(with_input_pose(scene, scene.relation.reference), reference=edits.source_pose(scene))


def _point(session: Session) -> None:
    if session.scene.shows("point") and (point := _vector_row(session, "P", point_of(session.scene).tolist())):
        _apply(session, lambda scene: scene.edited(point=point))


def _between(session: Session) -> None:
    a, b = directions.directions_of(session.scene)
    new_a, new_b = _vector_row(session, "a", a), _vector_row(session, "b", b)
    if new_a or new_b:
        with session.reporting("compare"):
            session.scene = with_relation(session.scene, directions=(new_a or a, new_b or b))
            session.say(opposite_note(new_a or a, new_b or b))
    _swap_or_keep(session, "The turn from b to a", directions.swapped)
    note("Or drag the tips of a and b.")


def _vector_row(session: Session, name: str, parts: Sequence[float]) -> tuple[float, ...] | None:
    """Three fields. Returns all the parts when one has been typed."""
    kit.label(name, kit.look.theme.text, 16)
    width, result = (kit.room() - 16) / 3 - 6, None
    for index, (letter, part) in enumerate(zip("xyz", parts, strict=True)):
        kit.same_line()
        typed = kit.field(f"{name} {letter}", short(part, 4), f"Its {letter}: a number, then Enter", width)
        if typed is not None:
            with session.reporting("compare"):
                result = (*parts[:index], read_number(typed), *parts[index + 1 :])
    return result


_CONTROLS = {"poses": _poses, "frames": _frames, "inverse": _inverse, "relative": _relative, "between": _between}
