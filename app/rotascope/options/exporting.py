"""The options that bear on a figure's file."""

from dataclasses import replace
from pathlib import Path

from rotascope.export.plan import ANIMATIONS, Plan, plan_export, usual_size
from rotascope.messages import Message, Option
from rotascope.options.value import Options
from rotascope.scene.scene import Scene


def plan_for(scene: Scene, options: Options, path: Path) -> Plan:
    """What the options leave open is chosen to suit the file's format."""
    kind = path.suffix.lower()
    if options.size is None:
        scene = replace(scene, figure_size=usual_size(scene, kind))
    if options.transparent is None and kind in (".gif", ".mp4"):
        scene = replace(scene, transparent=False)
    plan = plan_export(scene, path, options.seconds, options.fps)
    if options.time is not None and kind in ANIMATIONS:
        note = Message("An animation plays the whole timeline, so ", Option("time"), " has no effect.")
        return plan._replace(notes=(note, *plan.notes))
    return plan
