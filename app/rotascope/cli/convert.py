"""`rotascope convert`: the rotation in every form. Loads no OpenGL."""

from argparse import Namespace

from rotascope.cli.convert_text import SAME_MATRIX, text_report
from rotascope.cli.terminal import note
from rotascope.options.making import make_scene

_TOOLS_WITH_OWN_AXES = {"unity": "unity", "blender": "blender", "urdf": "ros", "matlab": "matlab"}


def run(arguments: Namespace) -> None:
    options, code_format = arguments.options, arguments.to
    scene, notes = make_scene(options, "numbers")
    # The writers of code and of JSON need far more than the plain report, so only their users wait for them to load.
    if code_format is not None:
        from rotascope.exchange.code import write_code

        text = write_code(code_format, scene).rstrip("\n")
        if options.into is None and _TOOLS_WITH_OWN_AXES.get(code_format, scene.convention) != scene.convention:
            notes.append(f"{SAME_MATRIX} {_TOOLS_WITH_OWN_AXES[code_format]}.")
    elif arguments.json:
        from rotascope.cli.convert_json import json_report

        text = json_report(scene, bool(options.radians))
    else:
        text = "\n".join(text_report(scene, bool(options.radians)))
    note(*notes)
    print(text)
