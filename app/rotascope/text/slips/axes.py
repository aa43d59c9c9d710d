"""Slips with axes: a change of basis, and quarter or half turns of the model or the world."""

from collections.abc import Collection
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.core.euler import turn
from rotascope.core.frames import FRAMES, BasisChange, basis_change, frame_of
from rotascope.core.quaternion import quaternion_from_matrix, quaternion_multiply
from rotascope.messages import Message, Option
from rotascope.text.frames import EXPORTERS, frame_title, quaternion_shortcut, vector_shortcut
from rotascope.text.numbers import degrees
from rotascope.text.slips.pair import CONJUGATE, Fit, Pair, fitting

_LETTERS = ["".join(letters) for lines in permutations(("LR", "UD", "FB")) for letters in product(*lines)]
_BEST_KNOWN = ("unity", "ros", "opengl", "blender", "unreal", "opencv", "opengl-camera", "aerospace", "enu")
_Turns = tuple[tuple[int, int], ...]
"""The factors of a product, each an axis and a number of degrees."""
_MODEL_HINTS: dict[_Turns, str] = {
    ((0, 90),): ", as between a Y-up and a Z-up model",
    ((0, -90),): ", as between a Y-up and a Z-up model",
    ((0, 180),): ", as between OpenCV's camera and OpenGL's",
    ((1, 180),): ", as between facing +Z and facing −Z",
}
_WORLD_HINTS: dict[_Turns, str] = {
    ((0, 90),): ", as between a Y-up and a Z-up world",
    ((0, -90),): ", as between a Y-up and a Z-up world",
    ((0, 180),): ", as between OpenCV's view matrix and OpenGL's",
}


class _Offsets(NamedTuple):
    """The 24 rotations that take axes to axes, from the identity to those that need two turns."""

    turns: list[_Turns]
    matrices: Array
    of_model: Array
    """As maps of a quaternion, like `of_world`."""
    of_world: Array


def other_axes(pair: Pair, frames: Collection[str]) -> Fit | None:
    changes, maps = _changes()
    errors = pair.errors(maps)
    if not (found := fitting(errors, pair.limit(48))):
        return None
    if pair.has_positions:
        # A change and its mirror image do the same to a rotation, and only the positions tell them apart.
        worlds = {index: basis_change(*changes[index]).world for index in found}
        found = [index for index in found if pair.moved_by(worlds[index]) is not None] or found
    index = min(found, key=lambda index: -sum(frame in frames for frame in changes[index]))
    return _axes_fit(pair, *changes[index], float(errors[index]))


def two_changes(pair: Pair) -> Fit | None:
    """The world's axes and the model's own have changed in different ways."""
    errors, offsets = pair.errors(_two_sided()), _offsets()
    errors[0] = np.inf  # The first changes nothing.
    fits = []
    for index, sign in product(fitting(errors, pair.strict_limit(len(errors))), (1, -1)):
        world, model = (sign * offsets.matrices[place] for place in divmod(index, 24))
        into = frame_of(f"{_letters_after(world)}:{_letters_after(model.T)}").name
        fits.append(_axes_fit(pair, "LUF", into, float(errors[index])))
        if fits[-1].explains_positions:
            return fits[-1]
    return fits[0] if fits else None


def _axes_fit(pair: Pair, source: str, into: str, error: float) -> Fit:
    units = pair.moved_by(basis_change(source, into).world)
    back = basis_change(into, source)
    position = "" if units is None else f" and position = {vector_shortcut(back.world)}"
    example, options = _example(source, into), Message(Option("from_", into), Option("into", source))
    shortcut = f": q = {_shortcut(into, source)}{position}, where q is x, y, z, w."
    sentence = Message(f"B is A in other axes{example}. Carry B back with ", options, shortcut)
    deed, undoing = f"the axes were changed{example}", Message("carry it back with ", options)
    explains_positions = units is not None or pair.position_may_stay
    return Fit("axes", sentence, error, explains_positions, deed, undoing, units, _is_compound(back))


@cache
def _shortcut(source: str, into: str) -> str:
    return quaternion_shortcut(basis_change(source, into))


def _example(source: str, into: str) -> str:
    if source in FRAMES and into in FRAMES:
        return f", as if carried from {frame_title(source)} into {frame_title(into)}"
    for tool, (letters, _) in EXPORTERS.items():
        if {source, into} == {letters, "gltf"}:
            return f", as {'after' if into == 'gltf' else 'before'} {frame_title(tool)}'s glTF exporter"
    return ""


def model_offset(pair: Pair) -> Fit | None:
    offsets = _offsets()
    errors = pair.errors(offsets.of_model[1:])
    for index in fitting(errors, pair.limit(23)):
        turns = offsets.turns[1 + index]
        how, back = _turn_words(turns, "its own") + _MODEL_HINTS.get(turns, ""), _product(_undone(turns))
        sentence = (
            f"B is A with the model turned {how}. Multiply B on the right by {back}, or turn the model in its file."
        )
        deed, undoing = f"the model was turned {how}", f"multiply it on the right by {back}"
        return Fit("offset", sentence, float(errors[index]), pair.position_may_stay, deed, undoing)
    return None


def world_offset(pair: Pair) -> Fit | None:
    offsets = _offsets()
    errors = pair.errors(offsets.of_world[1:])
    for index in fitting(errors, pair.limit(23)):
        turns, units = offsets.turns[1 + index], pair.moved_by(offsets.matrices[1 + index])
        what = "B's rotation" if units is None and pair.has_positions else "B"
        how, back = _turn_words(turns, "the world's") + _WORLD_HINTS.get(turns, ""), _product(_undone(turns))
        sentence = f"B is A turned {how}. Multiply {what} on the left by {back}."
        turned = "it" if what == "B" else "its rotation"
        deed, undoing = f"{turned} was turned {how}", f"multiply {turned} on the left by {back}"
        explains_positions = units is not None or pair.position_may_stay
        return Fit("offset", sentence, float(errors[index]), explains_positions, deed, undoing, units)
    return None


def maps() -> Array:
    """What each change of basis and each offset does to a quaternion."""
    offsets = _offsets()
    return np.concatenate([offsets.of_model[1:], offsets.of_world[1:], _changes()[1]])


def _turn_words(turns: _Turns, owner: str) -> str:
    if len(turns) > 1:
        return f"by {_product(turns)} about {owner} axes"
    ((axis, angle),) = turns
    return f"{degrees(angle)} about {owner} {'XYZ'[axis]} axis"


def _product(turns: _Turns) -> str:
    return "·".join(f"R{'xyz'[axis]}({degrees(angle)})" for axis, angle in turns)


def _undone(turns: _Turns) -> _Turns:
    return tuple((axis, angle if angle == 180 else -angle) for axis, angle in turns[::-1])


@cache
def _offsets() -> _Offsets:
    single = {((axis, angle),): turn(axis, np.radians(angle)).round() for angle in (90, -90, 180) for axis in range(3)}
    double = {first + second: single[first] @ single[second] for first, second in product(single, repeat=2)}
    distinct: dict[bytes, tuple[_Turns, Array]] = {}
    for turns, matrix in ({(): np.eye(3)} | single | double).items():
        distinct.setdefault((matrix + 0.0).tobytes(), (turns, matrix))
    matrices = np.array([matrix for _, matrix in distinct.values()])
    ones = np.broadcast_to(np.eye(3), matrices.shape)
    of_model, of_world = _maps(ones, matrices.transpose(0, 2, 1)), _maps(matrices, ones)
    return _Offsets([turns for turns, _ in distinct.values()], matrices, of_model, of_world)


@cache
def _two_sided() -> Array:
    offsets = _offsets()
    return (offsets.of_world[:, None] @ offsets.of_model).reshape(-1, 4, 4)


@cache
def _changes() -> tuple[list[tuple[str, str]], Array]:
    """Pairs of frames, the best known first, and what the change between each does to a quaternion."""
    names = [*_BEST_KNOWN, *(name for name in FRAMES if name not in _BEST_KNOWN)]
    named = sorted(permutations(names, 2), key=lambda pair: max(map(names.index, pair)))
    exporters = [pair for letters, _ in EXPORTERS.values() for pair in permutations((letters, "gltf"), 2)]
    changes = {
        pair: change
        for pair in (*exporters, *named, *(("LUF", letters) for letters in _LETTERS))
        if _changes_both(change := basis_change(*pair))
    }
    listed = sorted(changes, key=lambda pair: _is_compound(changes[pair]))
    worlds, bodies = np.array([changes[pair] for pair in listed]).transpose(1, 0, 2, 3)
    return listed, _maps(worlds, bodies)


def _is_compound(change: BasisChange) -> bool:
    return not np.array_equal(change.world, change.body)


def _changes_both(change: BasisChange) -> bool:
    """A change of the world's axes alone, or of the model's, is told more plainly as an offset."""
    return all(matrix.trace() != 3 for matrix in change)


def _maps(worlds: Array, bodies: Array) -> Array:
    """The (n, 4, 4) matrices that do to a quaternion what Cworld · R · Cbody⁻¹ does to its rotation."""
    # Negating both makes rotations of two reflections, and leaves the product as it is.
    signs = np.linalg.det(worlds).round()[:, None, None]
    left, right = (quaternion_from_matrix(signs * matrices)[:, None] for matrices in (worlds, bodies))
    return quaternion_multiply(quaternion_multiply(left, np.eye(4)), right * CONJUGATE).transpose(0, 2, 1).copy()


def _letters_after(change: Array) -> str:
    """The letters of the frame that this change leads to from LUF."""
    return "".join(("LR", "UD", "FB")[int(np.abs(row).argmax())][int(row.sum() < 0)] for row in change)
