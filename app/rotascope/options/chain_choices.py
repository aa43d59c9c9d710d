"""The options that set a chain's values and choose among its frames."""

import os
import re
from dataclasses import replace

from rotascope.errors import InputError, located
from rotascope.messages import Message, Option
from rotascope.options.given import Angle
from rotascope.options.value import Options
from rotascope.scene.chain import Chain
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import with_played, with_values
from rotascope.scene.value_ranges import sliders_of
from rotascope.text.numbers import read_in_unit


def with_chain_choices(scene: Scene, options: Options, settled: frozenset[str]) -> tuple[Scene, Options]:
    """Also returns the options without `relative_to`, if that named a frame and so has been dealt with.

    `settled` has the names in `set` that the reader of code has dealt with.
    """
    if options.set:
        scene = _with_set(scene, options, settled)
    if options.play_value is not None:
        _chain_for("play_value", scene)
        with located(Option("play_value")):
            scene = with_played(scene, options.play_value)
    if options.frame is not None:
        chain = _chain_for("frame", scene)
        with located(Option("frame")):
            scene = scene.edited(chain=replace(chain, frame=options.frame))
    if scene.chain is not None and (name := _frame_named(options.relative_to, scene.chain)):
        with located(Option("relative_to")):
            scene = scene.edited(chain=replace(scene.chain, relative_to=None if name == "world" else name))
        options = options._replace(relative_to=None)
    return scene, options


def _chain_for(option: str, scene: Scene) -> Chain:
    if scene.chain is None:
        raise InputError(Message(Option(option), " is for a chain, and there is none. Add ", Option("chain"), "."))
    return scene.chain


def _with_set(scene: Scene, options: Options, settled: frozenset[str]) -> Scene:
    given = {name: value for name, value in (options.set or {}).items() if name not in settled}
    if options.those_given("against", "relative_to") and not _frame_named(options.relative_to, scene.chain or Chain()):
        # The other names may be those of the second pose's code, which has read them for itself.
        given = {name: value for name, value in given.items() if scene.chain and name in scene.chain.numbers}
    if not given:
        return scene
    chain = _chain_for("set", scene)
    with located(Option("set")):
        scene = with_values(scene, {name: _in_own_unit(chain, name, value) for name, value in given.items()})
    # These numbers weren't slid to: they are the start, which the picture and the sliders are fitted to.
    chain = _chain_for("set", scene)
    values = tuple(replace(value, start=None) if value.name in given else value for value in chain.values)
    return scene.edited(chain=replace(chain, values=values))


def _in_own_unit(chain: Chain, name: str, value: Angle) -> float:
    slider = sliders_of(chain).get(name)
    return read_in_unit(value, slider.unit if slider else "") if isinstance(value, str) else value


def _frame_named(given: object, chain: Chain) -> str | None:
    """A frame's name outranks a file's. Any other plain word is taken for a misspelt name."""
    if not isinstance(given, str) or not chain.frames:
        return None
    is_word = re.fullmatch(r"[^\W\d][\w-]*", given) and not os.path.isfile(given)
    return given if given in chain.frames or is_word else None
