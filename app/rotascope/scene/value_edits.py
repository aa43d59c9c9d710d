"""Sets and plays a chain's values. The camera under study follows those that drive it."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from rotascope.core.expression import Term, evaluate, unknown_name
from rotascope.errors import InputError, located
from rotascope.scene.chain import Chain
from rotascope.scene.chain_values import LOOK_PARTS, ChainValue, Drive
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene
from rotascope.scene.value_ranges import sliders_of
from rotascope.scene.viewer import Viewer

_STRIDES = 200


def with_numbers(chain: Chain, numbers: Mapping[str, float]) -> Chain:
    """Returns the chain with these values set. One that followed from other values becomes a plain number."""
    for name in numbers:
        if name not in chain.numbers:
            raise unknown_name("value", name, chain.numbers)
    values = (_set(chain, value, numbers[value.name]) if value.name in numbers else value for value in chain.values)
    return replace(chain, values=tuple(values))


def _set(chain: Chain, value: ChainValue, number: float) -> ChainValue:
    slider = sliders_of(chain).get(value.name)
    if slider is None or not (value.range or slider.low <= number <= slider.high):
        # A number beyond the slider's ends is a new start, which the range is fitted to afresh.
        return ChainValue(value.name, number)
    return replace(value, term=number, start=chain.numbers[value.name] if value.start is None else value.start)


def with_values(scene: Scene, numbers: Mapping[str, float]) -> Scene:
    """Raises an InputError for an unknown name, and for numbers that make a step, the camera or the lens impossible."""
    if scene.chain is None:
        raise InputError("Only a chain has values, and there is no chain here.")
    chain = with_numbers(scene.chain, numbers)
    viewer = scene.viewer
    if viewer is not None and (drives := live_drives(scene.chain, viewer)):
        with located("The camera"):
            viewer = _driven(viewer, drives, chain.numbers)
    return scene.edited(chain=chain, viewer=viewer)


def with_fresh_starts(scene: Scene) -> Scene:
    """Forgets where the sliders started, so that their ranges and the picture are fitted to the present numbers."""
    if scene.chain is None or all(value.start is None for value in scene.chain.values):
        return scene
    values = tuple(replace(value, start=None) for value in scene.chain.values)
    return replace(scene, chain=replace(scene.chain, values=values))


def live_drives(chain: Chain, viewer: Viewer) -> tuple[Drive, ...]:
    """The drives that still give their numbers. Changing such a number by hand frees it from the values."""
    parts = _parts(viewer)
    live = []
    for drive in chain.drives:
        with suppress(InputError):
            if drive.part in parts and parts[drive.part][drive.place] == evaluate(drive.expression, chain.numbers):
                live.append(drive)
    return tuple(live)


def viewer_terms(chain: Chain, viewer: Viewer) -> dict[str, list[Term]]:
    """The numbers of the eye, the target, up and the kind of lens, with its expression for each that is driven."""
    parts: dict[str, list[Term]] = {part: list(numbers) for part, numbers in _parts(viewer).items()}
    for drive in live_drives(chain, viewer):
        parts[drive.part][drive.place] = drive.expression
    return parts


def _parts(viewer: Viewer) -> dict[str, list[float]]:
    return {**{part: list(getattr(viewer, part)) for part in LOOK_PARTS}, viewer.lens.kind: list(viewer.lens.values)}


def _driven(viewer: Viewer, drives: tuple[Drive, ...], numbers: Mapping[str, float]) -> Viewer:
    parts = _parts(viewer)
    for drive in drives:
        parts[drive.part][drive.place] = evaluate(drive.expression, numbers)
    eye, target, up = (vector(parts[part]) for part in LOOK_PARTS)
    lens = replace(viewer.lens, values=tuple(parts[viewer.lens.kind]))
    return replace(viewer, eye=eye, target=target, up=up, lens=lens)


def with_played(scene: Scene, name: str | None) -> Scene:
    """Chooses the value that playing and animations run through its range. With None they show the steps."""
    if scene.chain is None:
        raise InputError("Only a chain has values, and there is no chain here.")
    return scene.edited(chain=replace(scene.chain, played=name), time=1.0)


def played_share(scene: Scene) -> float:
    """How far playing has come, from 0 to 1: along the played value's range, or else along the timeline."""
    if scene.chain is None or scene.chain.played is None:
        return scene.time
    name, low, high, _ = sliders_of(scene.chain)[scene.chain.played]
    return min(max((scene.chain.numbers[name] - low) / (high - low), 0.0), 1.0)


def at_share(scene: Scene, share: float) -> Scene:
    """Returns the scene that far through its playing. An impossible number gives way to the nearest possible one."""
    if scene.chain is None or scene.chain.played is None:
        return replace(scene, time=share)
    name, low, high, _ = sliders_of(scene.chain)[scene.chain.played]
    wanted, present = min(low + share * (high - low), high), scene.chain.numbers[name]
    stride = math.copysign((high - low) / _STRIDES, present - wanted)
    # The present number is possible, so the search goes no further than that.
    for count in range(int(min((present - wanted) / stride, _STRIDES)) + 1):
        with suppress(InputError):
            return with_values(replace(scene, time=1.0), {name: wanted + count * stride})
    return scene
