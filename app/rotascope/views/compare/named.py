"""The poses of each of the Compare view's pictures, under their own names, for the sliders and the right panel."""

from rotascope.scene.relation_edits import pose_of
from rotascope.scene.relation_inputs import (
    as_input,
    as_result,
    in_order_of,
    input_scene,
    scene_of_pose,
    with_input,
    with_relation,
)
from rotascope.scene.scene import Scene
from rotascope.text.frames import frame_title
from rotascope.views.parts.declaration import NamedPose


def two_poses(scene: Scene) -> list[NamedPose]:
    if not scene.against:
        return []
    return [
        NamedPose("A", "expected", scene, lambda _, edited: edited),
        NamedPose("B", "got", scene_of_pose(scene, scene.against), _with_against),
    ]


def _with_against(scene: Scene, edited: Scene) -> Scene:
    return in_order_of(scene, edited).edited(against=pose_of(edited))


def between_engines(scene: Scene) -> list[NamedPose]:
    assert scene.relation and scene.relation.frames
    source, into = map(frame_title, scene.relation.frames)
    return [
        NamedPose("M", f"in {source}", input_scene(scene), with_input),
        NamedPose("M′", f"in {into}", as_result(scene)),
    ]


def inverse(scene: Scene) -> list[NamedPose]:
    return [
        NamedPose("M", "the pose", input_scene(scene), with_input),
        NamedPose("M⁻¹", "its inverse", as_result(scene)),
    ]


def relative(scene: Scene) -> list[NamedPose]:
    assert scene.relation and scene.relation.reference
    return [
        NamedPose("M", "the pose", input_scene(scene), with_input),
        NamedPose("B", "where it is seen from", scene_of_pose(scene, scene.relation.reference), _with_reference),
        NamedPose("B⁻¹ · M", "the pose, seen from B", as_result(scene)),
    ]


def _with_reference(scene: Scene, edited: Scene) -> Scene:
    return with_relation(in_order_of(as_input(scene), edited), reference=pose_of(edited))


def directions(scene: Scene) -> list[NamedPose]:
    return [NamedPose("M", "turned from a to b", as_result(scene))]
