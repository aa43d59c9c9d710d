"""Edits that make the scene's pose from another, and record how: its inverse, a relative pose, other axes."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rotascope.core.affine import nearest_rotation
from rotascope.core.arrays import Array
from rotascope.core.between import checked_direction, turn_between
from rotascope.core.conventions import CONVENTIONS, basis_from_directions
from rotascope.core.frames import FRAMES, BasisChange, basis_change, frame_of
from rotascope.core.projection import aimed
from rotascope.core.transform import placed
from rotascope.errors import InputError
from rotascope.scene.chain import Chain, ChainError, ChainStep
from rotascope.scene.chain_edits import with_steps
from rotascope.scene.edits import with_pasted
from rotascope.scene.relation import Pose, Relation
from rotascope.scene.rotation import Rotation, Vector, exact, exact_degrees, vector
from rotascope.scene.scene import ORIGIN, Scene
from rotascope.scene.step_algebra import ending_on_product

Steps = tuple[ChainStep, ...]
_NOISE = 1e-15


def pose_of(scene: Scene) -> Pose:
    """The scene's rigid pose, with its pivot folded into the translation."""
    return Pose(scene.rotation, vector(scene.transform[:3, 3]))


def with_pose(scene: Scene, pose: Pose) -> Scene:
    """Sets this pose in place of the scene's own, and of any relation.

    The scene keeps its order, unless the pose is three angles.
    """
    return with_pasted(scene, pose.rotation, pose.translation, keep_order=False)


def swapped(scene: Scene) -> Scene:
    """The pose and the second pose change places."""
    return replace(with_pose(scene, scene.against), against=pose_of(scene)) if scene.against else scene


def inverted(scene: Scene) -> Scene:
    return _related(scene, Relation("inverse"))


def relative_to(scene: Scene, reference: Pose) -> Scene:
    """The pose as seen from the reference: reference⁻¹ · pose."""
    return _related(scene, Relation("relative", reference))


def carried(scene: Scene, source: str, into: str) -> Scene:
    """The same physical scene in another frame's axes, and in that tool's convention."""
    relation = Relation("frames", frames=(source, into))
    return _related(_in_frame(scene, source, into), relation)


def turned_between(scene: Scene, a: ArrayLike, b: ArrayLike) -> Scene:
    """The rotation becomes the shortest turn from direction a to direction b. The pivot and translation stay."""
    directions = vector(checked_direction(a, "first")), vector(checked_direction(b, "second"))
    return _turned(scene, _shortest(scene.rotation, *directions), Relation("between", directions=directions))


def aimed_along(scene: Scene, forward: ArrayLike, up: ArrayLike) -> Scene:
    """The model's forward, whichever axis that is in the scene's convention, goes along `forward`."""
    # Both factors are built with the same cross product, so the result is a rotation in a left-handed world too.
    at_rest = basis_from_directions(scene.tool.up, scene.tool.forward)
    return _turned(scene, scene.rotation.afresh().with_matrix(aimed(forward, up) @ at_rest.T), None)


def holds(scene: Scene) -> bool:
    """Whether the scene's pose is still the result of an applied relation.

    A turn between directions stops being true when the rotation changes, and a change of basis when the scene moves
    to a convention with other axes. The others are true of any pose, because their source follows it.
    """
    relation = scene.relation
    if relation is None or not relation.applied:
        return False
    if relation.directions:
        turn = _shortest(scene.rotation, *relation.directions)
        return bool(np.abs(turn.matrix - scene.rotation.matrix).max() < 1e-9)
    if relation.frames:
        return FRAMES[convention_for(relation.frames[1], scene.convention)] == FRAMES[scene.convention]
    return True


def source_pose(scene: Scene) -> Pose:
    """The pose before the recorded relation: the scene's own if there is none, and unturned for "between"."""
    relation = scene.relation
    if relation is None or relation.directions or not relation.applied:
        return pose_of(unrelated(scene))
    blank = scene.rotation.afresh()
    if relation.frames:
        blank = _blank_in(relation.frames[0], scene)
    flat = scene.chain is not None and scene.chain.distortion.flattens
    matrix = _applied(scene.transform if flat else scene.model_matrix, relation, undo=True, rigid=not scene.chain)
    turn = matrix[:3, :3] if scene.chain is None else nearest_rotation(matrix[:3, :3])
    return Pose(blank.with_matrix(turn), vector(matrix[:3, 3]))


def unrelated(scene: Scene) -> Scene:
    """The pose from before the recorded relation, in its own convention, with no relation."""
    relation = scene.relation
    if relation is None:
        return scene
    if relation.directions or not relation.applied:
        return _turned(scene, scene.rotation.afresh(), None) if holds(scene) else replace(scene, relation=None)
    if relation.frames:
        scene = _in_frame(scene, *relation.frames[::-1])
    return _related(scene, relation, undo=True)


def convention_for(frame: str, current: str) -> str:
    """The convention in which to show a pose of this frame. It is the current one if no tool has the frame's axes."""
    return tool_of(frame, current) or current


def tool_of(text: str, current: str) -> str | None:
    """The convention that has a frame's axes, if any does. The current one is preferred among several."""
    frame = frame_of(text)
    if frame.name in CONVENTIONS:
        return frame.name
    # A convention can show a WORLD:BODY frame if it has the body's axes, and the world has the same up.
    if not np.array_equal(frame.world_basis[:, 1], frame.body_basis[:, 1]):
        return None
    return next((name for name in (current, *CONVENTIONS) if FRAMES[name] == frame.body), None)


def _blank_in(frame: str, scene: Scene) -> Rotation:
    """The identity, in the order of the frame's tool, or else in the scene's."""
    if name := tool_of(frame, scene.convention):
        return Rotation(order=CONVENTIONS[name].order, extrinsic=CONVENTIONS[name].extrinsic)
    return scene.rotation.afresh()


def _in_frame(scene: Scene, source: str, into: str) -> Scene:
    """Carries everything but the pose itself, which only takes the new order."""
    change, blank = basis_change(source, into), _blank_in(into, scene)

    def turned(rotation: Rotation) -> Rotation:
        return blank.with_matrix(change.rotation(rotation.matrix))

    def moved(place: ArrayLike) -> Vector:
        return vector(change.world @ np.asarray(place))

    against, viewer = scene.against, scene.viewer
    return replace(
        scene,
        convention=convention_for(into, scene.convention),
        rotation=scene.rotation.in_order(blank.order, blank.extrinsic),
        fixed_axes=scene.fixed_axes if blank.extrinsic == scene.rotation.extrinsic else blank.extrinsic,
        # The point is fixed to the model, so it follows the body's axes.
        point=scene.point and vector(change.body @ scene.point),
        start=turned(scene.start),
        target=scene.target and turned(scene.target),
        against=against and Pose(turned(against.rotation), moved(against.translation)),
        viewer=viewer and replace(viewer, eye=moved(viewer.eye), target=moved(viewer.target), up=moved(viewer.up)),
    )


def _shortest(like: Rotation, a: ArrayLike, b: ArrayLike) -> Rotation:
    turn = turn_between(a, b)
    # A tiny angle would be tidied to 0, and lose the turn.
    degrees = float(exact_degrees(turn.angle)) or math.degrees(turn.angle)
    return like.afresh().with_axis(turn.axis, degrees)


def _turned(scene: Scene, rotation: Rotation, relation: Relation | None) -> Scene:
    return scene.edited(rotation=rotation, relation=relation)


def _related(scene: Scene, relation: Relation, *, undo: bool = False) -> Scene:
    recorded = None if undo else relation
    if scene.chain is not None:
        original = _without(scene.chain, _steps(relation, undo=False)) if undo else None
        return scene.edited(chain=original or _extended(scene.chain, _steps(relation, undo=undo)), relation=recorded)
    matrix = _applied(scene.transform, relation, undo=undo, rigid=True)
    rotation = scene.rotation.afresh().with_matrix(matrix[:3, :3])
    return scene.edited(rotation=rotation, pivot=ORIGIN, translation=vector(matrix[:3, 3]), relation=recorded)


def _applied(matrix: Array, relation: Relation, *, undo: bool, rigid: bool) -> Array:
    """The relation, or its reverse, applied to a 4×4 matrix."""
    if relation.frames:
        return _basis_change(relation.frames, undo=undo).transform(matrix)
    linear, position = matrix[:3, :3], matrix[:3, 3]
    if relation.reference is None:
        inverse = linear.T if rigid else np.linalg.inv(linear)
        return placed(inverse, _clean(-inverse @ position, position))
    turn, origin = relation.reference.rotation.matrix, np.array(relation.reference.translation)
    if undo:
        return placed(turn @ linear, _clean(turn @ position + origin, position, origin))
    return placed(turn.T @ linear, _clean(turn.T @ (position - origin), position - origin))


def _basis_change(frames: tuple[str, str], *, undo: bool) -> BasisChange:
    source, into = frames
    return basis_change(into, source) if undo else basis_change(source, into)


def _clean(position: Array, *terms: Array) -> Array:
    """Drops the rounding noise round whole numbers, which grows with the terms that the position was made from."""
    return exact(position, 2 * _NOISE * float(np.abs(terms).max()))


def _steps(relation: Relation, *, undo: bool) -> Steps:
    """The steps that apply the relation, or its reverse, to a chain's product."""
    if relation.frames:
        change = _basis_change(relation.frames, undo=undo)
        steps = [_matrix_step(change.world, world=True), _matrix_step(change.body.T, world=False)]
    elif reference := relation.reference:
        axis, angle, position = reference.rotation.axis, reference.rotation.angle, np.array(reference.translation)
        if undo:
            steps = [ChainStep("rotate", (*axis, angle), world=True), ChainStep("move", vector(position), world=True)]
        else:
            back = ChainStep("move", vector(-position), world=True)
            steps = [back, ChainStep("rotate", (*axis, 0.0 - angle), world=True)]
    else:
        return (ChainStep("invert"),)
    return tuple(step for step in steps if not np.array_equal(np.asarray(step.factor), np.eye(4)))


def _matrix_step(linear: Array, *, world: bool) -> ChainStep:
    return ChainStep("matrix", tuple(placed(linear)[:3].ravel().tolist()), world)


def _extended(chain: Chain, steps: Steps) -> Chain:
    """The chain with the steps at its end, and also before each `draw`, between a push and a pop."""
    if not steps:
        return chain
    chain = ending_on_product(chain)
    extended: list[ChainStep] = []
    for step in chain.steps:
        extended += _drawn_after(steps, step) if step.kind == "draw" else [step]
    try:
        return with_steps(chain, (*extended, *steps), chain.swapped if len(extended) == len(chain.steps) else None)
    except ChainError as error:
        raise InputError(f"This adds steps to the chain, and they can't be carried out. {error.cause}") from None


def _drawn_after(steps: Steps, draw: ChainStep) -> Steps:
    # A draw that is switched off is wrapped too, so that its copy is right when it is switched on again.
    return (ChainStep("push"), *steps, draw, ChainStep("pop"))


def _without(chain: Chain, steps: Steps) -> Chain | None:
    """The chain from before `_extended` added these steps, or None if they have been edited since."""
    if not steps:
        return chain
    if chain.steps[-len(steps) :] != steps:
        return None
    rest = list(chain.steps[: -len(steps)])
    for index in reversed([index for index, step in enumerate(rest) if step.kind == "draw"]):
        around = slice(max(index - len(steps) - 1, 0), index + 2)
        if tuple(rest[around]) != _drawn_after(steps, rest[index]):
            return None
        rest[around] = [rest[index]]
    return with_steps(chain, rest)
