"""Lessons: TOML files of steps, each with a scene and a task. `docs/lessons.md` describes the keys."""

import math
import tomllib
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rotascope import files
from rotascope.core.arrays import Array
from rotascope.decoding import TEXT_LIMIT, decode
from rotascope.errors import InputError, located
from rotascope.resources import ASSETS
from rotascope.scene.chain import Chain
from rotascope.scene.chain_fields import chain_to_fields
from rotascope.scene.fields import Fields
from rotascope.scene.scene import CARDS, ORIGIN, Scene
from rotascope.scene.viewer import Viewer, usual_viewer
from rotascope.storage.scene_file import SCENE_KEYS, scene_from_fields
from rotascope.storage.sources import with_model_found
from rotascope.teaching.drills import turn_between

CONTROLS = (
    *("euler", "axis", "quaternion", "pivot", "point", "start", "chain", "camera", "compare"),
    *("formula", "memory", "calls", "forms", "tools"),
    *("order", "eye", "target"),
)
_DEGREES_A_UNIT = 20
"""So that one tolerance serves both: 4° also means 0.2 of a length."""


def _arrow(column: int, scene: Scene, goal: Scene) -> float:
    ours, theirs = ((each.rotation.matrix @ each.tool.basis)[:, column] for each in (scene, goal))
    return math.degrees(math.atan2(math.hypot(*np.cross(ours, theirs)), ours @ theirs))


def _place(where: Callable[[Scene], Any], scene: Scene, goal: Scene) -> float:
    return math.dist(where(scene), where(goal)) * _DEGREES_A_UNIT


def _moved_point(scene: Scene) -> Array:
    return scene.model_matrix[:3] @ (*(scene.point or ORIGIN), 1)


def _viewer(scene: Scene) -> Viewer:
    return scene.viewer or usual_viewer(scene.tool, scene.model_matrix[:3, 3])


def _same(what: Callable[[Scene], Any], scene: Scene, goal: Scene) -> float:
    return 0 if what(scene) == what(goal) else math.inf


MEASURES: dict[str, Callable[[Scene, Scene], float]] = {
    "pose": lambda scene, goal: turn_between(scene.rotation, goal.rotation),
    "left": partial(_arrow, 0),
    "up": partial(_arrow, 1),
    "forward": partial(_arrow, 2),
    "angles": lambda scene, goal: float(np.abs(np.subtract(scene.listed_angles, goal.listed_angles)).max()),
    "lock": lambda scene, goal: abs(scene.rotation.lock_distance - goal.rotation.lock_distance),
    # Six times, so that it too is close to the degrees between the two poses.
    "quaternion": partial(_place, lambda scene: 6 * scene.rotation.unit_quaternion),
    "point": partial(_place, lambda scene: scene.point or ORIGIN),
    "moved_point": partial(_place, _moved_point),
    "travel": partial(_place, lambda scene: [math.dist(scene.point or ORIGIN, _moved_point(scene))]),
    "pivot": partial(_place, lambda scene: scene.pivot),
    "position": partial(_place, lambda scene: scene.transform[:3, 3]),
    "product": lambda scene, goal: float(np.abs(scene.model_matrix - goal.model_matrix).max()) * _DEGREES_A_UNIT,
    "eye": partial(_place, lambda scene: _viewer(scene).eye),
    "gaze": partial(_place, lambda scene: 3 * _viewer(scene).view[2, :3]),
    "near": partial(_place, lambda scene: _viewer(scene).lens.values[-2:-1]),
    "far": partial(_place, lambda scene: _viewer(scene).lens.values[-1:]),
    "lens": partial(_same, lambda scene: _viewer(scene).lens.kind),
    "relation": partial(_same, lambda scene: scene.relation and (scene.relation.kind, scene.relation.frames)),
    "frames": partial(_same, lambda scene: scene.chain and (scene.chain.frame, scene.chain.relative_to)),
    "time": lambda scene, goal: abs(scene.time - goal.time) * 200,
    "order": partial(_same, lambda scene: (scene.rotation.order, scene.rotation.extrinsic)),
    "fixed_axes": partial(_same, lambda scene: scene.fixed_axes),
    "view": partial(_same, lambda scene: scene.view),
}
"""How far a scene is from a step's goal, in degrees or their like."""


class LessonStep(NamedTuple):
    say: str
    task: str
    then: str
    scene: Scene
    goal: Scene
    match: list[str]
    within: float
    controls: list[str]

    def is_done(self, scene: Scene) -> bool:
        return all(MEASURES[name](scene, self.goal) <= self.within for name in self.match)


class Lesson(NamedTuple):
    title: str
    steps: list[LessonStep]


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """By name, in the sequence of the numbers that their files start with."""
    paths = sorted((ASSETS / "lessons").glob("*.toml"), key=lambda path: int(path.stem.split("-")[0]))
    return {path.stem.split("-", 1)[1]: _read(path) for path in paths}


def lesson_after(lesson: Lesson) -> Lesson | None:
    return next((after for before, after in pairwise(built_in_lessons().values()) if before is lesson), None)


def open_lesson(name: str) -> Lesson:
    """A built-in one by name or number, or a file."""
    if Path(name).suffix:
        return _read(Path(name))
    for number, (known, lesson) in enumerate(built_in_lessons().items(), 1):
        if name.lower() in (known, str(number)):
            return lesson
    raise InputError(f"Unknown lesson {name!r}. Give a .toml file, or one of {', '.join(built_in_lessons())}.")


def _read(path: Path) -> Lesson:
    text = decode(files.read_bytes(path, TEXT_LIMIT, "lesson"))
    with located(str(path)):
        fields = Fields(_parse_toml(text), ("title", "scene", "step"))
        base = scene_from_fields(fields.table("scene", SCENE_KEYS), Scene())
        tables = fields.raw("step")
        if not (isinstance(tables, list) and tables and all(isinstance(table, dict) for table in tables)):
            raise fields.wrong("step", "one or more [[step]] tables")
        steps = []
        for number, table in enumerate(tables, 1):
            with located(f"step {number}"):
                steps.append(_step(table, base, path.parent))
        return Lesson(_one_line(fields, "title"), steps)


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"It isn't valid TOML: {error}.") from None
    except ValueError:
        raise InputError("It holds a number with too many digits.") from None
    except RecursionError:
        raise InputError("It is nested too deeply.") from None


def _step(table: Any, base: Scene, folder: Path) -> LessonStep:
    fields = Fields(table, ("say", "try", "then", "scene", "goal", "match", "within", "controls", "cards"))
    scene = _scene(fields, "scene", base, folder)
    scene = replace(scene, cards=frozenset(fields.choices("cards", scene.cards, CARDS)))
    step = LessonStep(
        say=_one_line(fields, "say"),
        task=_one_line(fields, "try"),
        then=_one_line(fields, "then") if "then" in fields else "",
        scene=scene,
        goal=_scene(fields, "goal", scene, folder),
        match=fields.choices("match", ["pose"], MEASURES),
        within=fields.number("within", 4, 0.001, 90),
        controls=fields.choices("controls", [], CONTROLS),
    )
    if not step.match:
        raise fields.wrong("match", f"a list of one or more of {', '.join(MEASURES)}")
    if step.is_done(scene):
        raise InputError(
            f'The task is done from the start: "goal" must differ from "scene" in {" or ".join(step.match)}. '
            'Change "goal", or name what it changes in "match".'
        )
    return step


def _scene(fields: Fields, key: str, base: Scene, folder: Path) -> Scene:
    changes = fields.table(key, SCENE_KEYS)
    if base.chain and isinstance(chain := changes.raw("chain"), dict) and "steps" not in chain:
        changes = Fields({**fields.raw(key), "chain": _on_top_of(base.chain, chain)}, SCENE_KEYS, f"{key}.")
    scene, missing = with_model_found(scene_from_fields(changes, base), folder)
    if missing:
        raise InputError(f'"{key}.model.source" names a file that is missing. Put it beside the lesson.')
    return scene


def _on_top_of(chain: Chain, changes: dict[str, Any]) -> dict[str, Any]:
    """A chain's keys with these changed, so that a step which sets one value needn't list the steps again."""
    old, values = chain_to_fields(chain), changes.get("values", {})
    if isinstance(values, dict):
        values = old.get("values", {}) | values
    return old | changes | {"values": values}


def _one_line(fields: Fields, key: str) -> str:
    """The panel wraps text to its own width, so the file's line breaks mean nothing."""
    if not (words := fields.text(key).split()):
        raise fields.wrong(key, "some words")
    return " ".join(words)
