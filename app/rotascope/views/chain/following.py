"""Draws what is measured in a chain: the arrow between two chosen frames, a point, and a vector with its normal."""

import math

import numpy as np

from rotascope.core.arrays import Array
from rotascope.picture import blocks, shapes
from rotascope.picture.labels import Label
from rotascope.picture.picture import Line, Solid, Stage
from rotascope.scene.scene import Scene
from rotascope.text.numbers import bracketed
from rotascope.views.chain.linkage import is_linkage
from rotascope.views.chain.mechanism import nearer
from rotascope.views.chain.playing import Moment
from rotascope.views.chain.reach import LONGEST_VECTOR
from rotascope.views.parts import guides
from rotascope.views.parts.space import Space, along


def draw_followed(space: Space, moment: Moment, arrow: float) -> None:
    chain = moment.play.chain
    pose = chain.between(chain.frame) if moment.is_finished else moment.product
    has_pair = chain.has_chosen_frames and moment.is_finished
    base = chain.between(chain.relative_to) if has_pair and chain.relative_to else np.eye(4)
    if has_pair:
        _join(space, base[:3, 3], pose[:3, 3], arrow)
    if is_linkage(chain):
        _point(space, pose, base)
    else:
        guides.followed_point(space, pose)
    guides.followed_vector(space, pose, LONGEST_VECTOR * arrow, chain.product if has_pair else None)


def _join(space: Space, start: Array, end: Array, arrow: float) -> None:
    """The chosen frame's origin as seen from the other's: the matrix's last column."""
    length = math.dist(start, end)
    if length > 0.05 * arrow:
        head = min(0.34 * arrow, 0.5 * length)

        def draw(stage: Stage) -> None:
            tail, tip = (nearer(stage, at, 0.22 * arrow) for at in (start, end))
            direction, accent = (tip - tail) / math.dist(tail, tip), space.theme.accent
            stage.lines.append(
                Line(np.array([[tail, tip - 0.5 * head * direction]]), accent, 2.6, name="between frames")
            )
            stage.solids.append(Solid(shapes.cone(), along(direction, tip, head, head), accent, "between frames"))

        space.facing_the_eye(draw)


def _point(space: Space, pose: Array, base: Array) -> None:
    """One point that rides on a frame. A card gives its coordinates there and in the other frame."""
    scene, theme = space.scene, space.theme
    if scene.point is None or not scene.shows("point"):
        return
    at = pose[:3] @ (*scene.point, 1)
    for origin in (pose[:3, 3], base[:3, 3]):
        space.dashes(origin, at, theme.quiet)
    space.dot(at, theme.text, "P", ringed=True)
    name = blocks.words("P" if scene.shows("working") else f"P {bracketed(scene.point)}", 14, theme.text, bold=True)
    space.add_label(Label(name, at, pose[:3, 3], 0, theme.text, radius=0.05 * space.unit))

    def edit(scene: Scene, place: Array) -> Scene:
        local = np.linalg.lstsq(pose[:3, :3], place - pose[:3, 3])[0].astype(np.float64)
        return scene.edited(point=guides.tidy_place(space, local))

    space.handle("point", at, edit)
