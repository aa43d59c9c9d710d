"""A relation's inputs and its result, whichever of the two is the scene's own pose.

The commands apply a relation, so their scene's pose is the result. The window only shows one: the pose stays the input,
and so do the convention and all that the other views show.
"""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from rotascope.core.conventions import CONVENTIONS
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.relation_edits import (
    carried,
    holds,
    inverted,
    relative_to,
    tool_of,
    turned_between,
    unrelated,
    with_pose,
)
from rotascope.scene.rotation import Rotation
from rotascope.scene.scene import ORIGIN, Scene


@lru_cache(2)
def as_input(scene: Scene) -> Scene:
    """The same picture from a scene whose pose is the input. An applied relation that no longer holds is dropped."""
    relation = scene.relation
    if relation is None or not relation.applied:
        return scene
    if relation.directions:
        return showing(scene, relation)
    if not holds(scene):
        return replace(scene, relation=None)
    source = unrelated(scene)
    if source.convention == scene.convention:
        return showing(source, relation)
    # Only the pose and its point go back to the first frame's numbers. The convention and all else stay.
    rotation = source.rotation.in_order(scene.rotation.order, scene.rotation.extrinsic)
    return replace(
        scene,
        rotation=rotation,
        pivot=source.pivot,
        translation=source.translation,
        chain=source.chain,
        point=source.point,
        relation=replace(relation, applied=False, angles=source.rotation),
    )


@lru_cache(2)
def as_result(scene: Scene) -> Scene:
    """The same picture from a scene whose pose is the result. Raises an InputError where there is none."""
    relation = scene.relation
    if relation is None or relation.applied:
        return scene
    if relation.frames:
        return carried(scene, *relation.frames)
    if relation.directions:
        return turned_between(scene, *relation.directions)
    return relative_to(scene, relation.reference) if relation.reference else inverted(scene)


def showing(scene: Scene, relation: Relation | None) -> Scene:
    """The scene's pose as the input of this relation."""
    return replace(scene, relation=relation and replace(relation, applied=False))


def with_relation(scene: Scene, **fields: Any) -> Scene:
    """Changes the relation's reference, frames or directions, and keeps its input."""
    scene = as_input(scene)
    assert scene.relation
    return replace(scene, relation=replace(scene.relation, **fields))


def with_frames(scene: Scene, source: str, into: str) -> Scene:
    """The input's numbers stay, and are read anew in the source's axes."""
    assert scene.relation and scene.relation.frames
    if source == scene.relation.frames[0]:
        return with_relation(scene, frames=(source, into))
    return with_relation(scene, frames=(source, into), angles=None)


def _other_tool(scene: Scene) -> str | None:
    """The convention of the frame that the input is in, unless that is the scene's own."""
    frames = scene.relation and scene.relation.frames
    tool = tool_of(frames[0], scene.convention) if frames else None
    return None if tool == scene.convention else tool


@lru_cache(2)
def input_scene(scene: Scene) -> Scene:
    """A scene whose sliders are the input's. Between engines, they are those of the tool that it comes from."""
    scene = as_input(scene)
    if not (scene.relation and (name := _other_tool(scene))):
        return scene
    rotation = scene.relation.angles or Rotation(order=CONVENTIONS[name].order, extrinsic=CONVENTIONS[name].extrinsic)
    if not np.allclose(rotation.matrix, scene.rotation.matrix, rtol=0, atol=1e-14):
        rotation = rotation.with_matrix(scene.rotation.matrix)
    return scene.edited(convention=name, rotation=rotation)


def with_input(scene: Scene, edited: Scene) -> Scene:
    """Takes back an edit of `input_scene(scene)`."""
    scene = as_input(scene)
    if not (scene.relation and _other_tool(scene)):
        return replace(edited, relation=scene.relation)
    return edited.edited(
        convention=scene.convention,
        rotation=scene.rotation.with_matrix(edited.rotation.matrix),
        fixed_axes=scene.fixed_axes,
        relation=replace(scene.relation, angles=edited.rotation),
    )


def with_input_pose(scene: Scene, pose: Pose) -> Scene:
    return with_input(scene, with_pose(input_scene(scene), pose))


def scene_of_pose(scene: Scene, pose: Pose) -> Scene:
    """A scene whose sliders are those of a second pose, in the order of the first."""
    rotation = pose.rotation.in_order(scene.rotation.order, scene.rotation.extrinsic)
    return scene.edited(chain=None, rotation=rotation, pivot=ORIGIN, translation=pose.translation, relation=None)


def in_order_of(scene: Scene, other: Scene) -> Scene:
    """The same pose in the order of the other scene's, since two poses that are compared share one."""
    rotation = scene.rotation.in_order(other.rotation.order, other.rotation.extrinsic)
    return scene.edited(rotation=rotation, fixed_axes=other.fixed_axes)
