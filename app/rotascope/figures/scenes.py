"""Makes the Scene, with help for whoever mixes up degrees and radians."""

import math

from rotascope.errors import InputError
from rotascope.messages import Message
from rotascope.options.making import Made, make_scene
from rotascope.options.value import Options, Use
from rotascope.scene.scene import Scene

_RADIANS = "Angles are radians unless degrees=True."


def scene_with_advice(options: Options, use: Use) -> Made:
    try:
        scene, notes = make_scene(options, use)
    except InputError as error:
        if options.radians and _works_in_degrees(options, use):
            error.args = (Message(error.message, " ", _RADIANS),)
        raise
    if not options.radians and options.read_as == "rotvec":
        notes.append("degrees=True doesn't apply to a rotation vector, whose length is in radians.")
    if options.radians and (suspect := _meant_as_degrees(scene)):
        notes.append(f"An angle of {suspect:g} radians is more than a full turn. {_RADIANS}")
    return Made(scene, notes)


def _works_in_degrees(options: Options, use: Use) -> bool:
    try:
        make_scene(options._replace(radians=False), use)
    except InputError:
        return False
    return True


def _meant_as_degrees(scene: Scene) -> float | None:
    """The first angle of more than a full turn that has few digits in radians, as 30 and 22.57 have and 3π hasn't."""
    turns = [step.values[3] for step in (scene.chain.steps if scene.chain else ()) if step.kind == "rotate"]
    angles = map(math.radians, (*scene.rotation.angles, scene.rotation.angle, *scene.start.angles, *turns))
    return next((angle for angle in angles if abs(angle) > math.tau and abs(angle - round(angle, 6)) < 1e-12), None)
