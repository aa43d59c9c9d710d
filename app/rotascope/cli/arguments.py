"""The commands' options."""

import os
import re
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from rotascope import __version__
from rotascope.core.conventions import CONVENTIONS
from rotascope.errors import InputError
from rotascope.options.value import Options, options_from
from rotascope.scene.scene import BUILT_IN_MODELS, HIDEABLE, THEME_NAMES, VIEWS

COMMANDS = {
    "render": "Write a figure or an animation. Needs no display.",
    "convert": "Print the rotation in every form.",
    "compare": "Say how two poses differ, and which slip would explain it.",
    "identify": "Say under which conventions three angles give a rotation.",
    "worksheet": "Write a printable sheet of questions, and its answers.",
}
_OPERANDS = {"worksheet": "-o DIR", "compare": "A B"}
_OPTION = re.compile(r"--[a-z][a-z-]*(=.*)?|-[oh]?|--", re.DOTALL)
_READ_AS_HELP = (
    "settles ambiguous text: rows, columns, wxyz, xyzw, rotvec (radians), mrp, gibbs, euler, axis-angle, angle-axis, "
    "pose, rotation; with the position last, wxyz-position, xyzw-position or rotvec-position"
)
_BOX = ("L", "R", "B", "T", "N", "F")
_XYZ = ("X", "Y", "Z")


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message.rstrip('.')}. See {self.prog} --help.")


def parse(arguments: list[str]) -> Namespace:
    """Returns the `command`, its `options`, and the arguments that are that command's alone, such as `json`."""
    named = bool(arguments) and arguments[0] in COMMANDS
    command = arguments[0] if named else "window"
    if arguments and not named and arguments[0].isalpha() and not os.path.isfile(arguments[0]):
        from difflib import get_close_matches

        for meant in get_close_matches(arguments[0], COMMANDS, 1):
            raise InputError(f"There is no command or file called {arguments[0]!r}. Did you mean {meant}?")
    others = "other commands:\n" + "\n".join(f"  rotascope {name:<10} {job}" for name, job in COMMANDS.items())
    parser = _Parser(
        prog=f"rotascope {command}" if named else "rotascope",
        usage=f"%(prog)s {_OPERANDS.get(command, '[SOURCE]')} [options]",
        description=COMMANDS.get(command, "Open a window that makes 3D rotation visible."),
        epilog=None if named else others,
        # Asking for the terminal's width loads modules that only the help needs.
        formatter_class=partial(RawDescriptionHelpFormatter, width=None if {"-h", "--help"} & {*arguments} else 80),
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"Rotascope {__version__}")
    for add in _GROUPS[command]:
        add(parser)
    # argparse takes -1e-3, -pi/2 and -Z for options. A space in front makes them values.
    values = [
        f" {word}" if word.startswith("-") and not _OPTION.fullmatch(word) else word for word in arguments[named:]
    ]
    given = {name: _as_typed(value) for name, value in vars(parser.parse_args(values)).items()}
    options = options_from({name: given.pop(name) for name in Options._fields if name in given})
    return Namespace(command=command, options=options, **given)


def _as_typed(value: Any) -> Any:
    """Returns an argument's value without the space that `parse` put in front."""
    if isinstance(value, list):
        return [_as_typed(part) for part in value]
    return value[1:] if isinstance(value, str) and value.startswith(" -") else value


def _path(word: str) -> Path:
    return Path(_as_typed(word))


def _parts(vectors: str) -> tuple[str, ...]:
    return tuple(name + axis for name in vectors for axis in _XYZ)


def _source(parser: ArgumentParser) -> None:
    what = "a scene, a Rotascope figure, a model, a text file with a rotation, or - for standard input"
    parser.add_argument("source", nargs="?", metavar="SOURCE", help=what)
    add = parser.add_argument_group("a rotation from another tool").add_argument
    add("--paste", metavar="TEXT", help="a rotation as another tool printed it")
    add("--read-as", metavar="FORM", help=_READ_AS_HELP)


def _rotation(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the rotation (give it one way)").add_argument
    for name, axis in (("pitch", "left (X in OpenGL)"), ("yaw", "up (Y in OpenGL)"), ("roll", "forward (Z in OpenGL)")):
        add(f"--{name}", metavar="A", help=f"the turn about the model's {axis}, whatever the order")
    add(
        "--euler",
        nargs=3,
        metavar=("A", "B", "C"),
        help="angles in the sequence of the order's letters, or as the --convention lists them",
    )
    add("--axis", nargs=3, metavar=_XYZ, help="an arbitrary axis, with --angle")
    add("--axis-polar", nargs=2, metavar=("THETA", "PHI"), help="θ from +X towards +Y, φ down from +Z")
    add("--angle", metavar="A", help="the turn about that axis")
    add("--quat", nargs=4, metavar=("W", *_XYZ), help="a quaternion, w first")
    add("--aim", nargs=6, metavar=_parts("FU"), help="forward along F, with up as near U as can be")
    add("--between", nargs=6, metavar=_parts("AB"), help="the shortest turn from direction A to B")
    add("--chain", metavar="TEXT", help="steps such as 'move 2 0 0; rotate z 90', code, or a file of them")
    add = parser.add_argument_group("a chain's values and frames").add_argument
    add("--set", action="append", metavar="NAME=NUMBER", help="a value of the chain or the code; repeat it for several")
    add("--frame", metavar="NAME", help="the pose is this frame of the chain")
    add("--play-value", metavar="NAME", help="playing and animations run this value through its range")
    _meaning(parser)
    add = parser.add_argument_group("where it is").add_argument
    add("--pivot", nargs=3, metavar=_XYZ, help="the centre of rotation")
    add("--translate", nargs=3, metavar=_XYZ, help="a move after the rotation")
    add("--point", nargs=3, metavar=_XYZ, help="a point to follow")
    add("--vector", nargs=3, metavar=_XYZ, help="a direction to follow, also as a normal")
    add("--rates", nargs=3, metavar=("A", "B", "C"), help="how fast the angles change, per second, listed as --euler")
    add("--body-rates", nargs=3, metavar=_XYZ, help="instead, the angular velocity about the model's own axes")
    add("--past-lock", action="store_true", help="a steady turn that just misses gimbal lock, with a plot")


def _meaning(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("what the numbers mean")
    add = group.add_argument
    add("--order", metavar="XYZ", help="the product from left to right: XYZ is Rx·Ry·Rz; also ZXZ and the like")
    reading = group.add_mutually_exclusive_group().add_argument
    reading("--extrinsic", action="store_const", const=True, help="read the order about fixed axes: XYZ is Rz·Ry·Rx")
    reading("--intrinsic", action="store_const", const=False, dest="extrinsic", help="about moving axes (the default)")
    tools = f"angles, order and world as in {', '.join(CONVENTIONS)}"
    add("--convention", metavar="NAME", help=tools)
    add("--radians", action="store_const", const=True, help="angles in and out are radians")


def _relations(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("another pose, or other axes (the first three apply in this order)").add_argument
    add("--inverse", action="store_true", help="the pose's inverse")
    add("--relative-to", metavar="TEXT", help="the pose as seen from this one: text, a file or a chain's frame")
    add("--into", metavar="FRAME", help="the same physical pose in these axes: a tool, opencv, or letters such as RUF")
    add("--from", dest="from_", metavar="FRAME", help="the axes that it is in (the convention's, or the text's)")
    add("--against", metavar="TEXT", help="a second pose, to compare with: text or a file")


def _viewer(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the Camera view's camera")
    group.add_argument("--look-at", nargs=9, metavar=_parts("ETU"), help="eye, target and up: gluLookAt")
    add = group.add_mutually_exclusive_group().add_argument
    add("--perspective", nargs=4, metavar=("FOVY", "ASPECT", "NEAR", "FAR"), help="as gluPerspective")
    add("--frustum", nargs=6, metavar=_BOX, help="as glFrustum")
    add("--ortho", nargs=6, metavar=_BOX, help="as glOrtho")
    add("--projection", metavar="TEXT", help="the lens as any invertible 4x4 matrix")
    group.add_argument("--zero-to-one", action="store_const", const=True, help="depth from 0 to 1, as in Vulkan")


def _picture(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the picture").add_argument
    add("--view", type=str.lower, choices=VIEWS, help="what the picture explains")
    add("--versus", metavar="ORDER", help="the Orders view shows only the chosen order and this one")
    add("--time", metavar="T", help="a moment of the view's timeline, 0 to 1")
    add("--play-about", choices=("moving", "fixed"), help="the axes that the timeline turns about")
    add("--start", nargs=3, metavar=("A", "B", "C"), help="where Interpolate sets off from, as --euler")
    add("--camera", nargs=2, metavar=("AZIMUTH", "ELEVATION"), help="0 0 looks from the front")
    add("--zoom", metavar="Z", help="1 fits the view")
    add("--orthographic", action="store_const", const=True, help="no perspective")
    add("--theme", type=str.lower, choices=THEME_NAMES)
    add("--hide", action="append", metavar="A,B", help=f"any of {', '.join(HIDEABLE)}")
    add(
        "--show",
        action="append",
        metavar="A,B",
        help="screw in the Pivot view, ball in Interpolate, or what a SOURCE hid",
    )
    add("--no-matrix", action="append_const", const="matrix", dest="hide", help="leave out the matrix cards")
    add("--text-size", metavar="S", help="1 is normal")
    add("--title", metavar="TEXT", help="a heading for figures")
    add("--size", metavar="WxH", help="a figure's size in pixels (1600x1000)")
    add("--transparent", action="store_const", const=True, help="a figure with no background")
    add("--opaque", action="store_const", const=False, dest="transparent", help="with one, whatever SOURCE had")
    add("--model", metavar="FILE|NAME", help=f"OBJ, STL, PLY, glTF, DAE; or {', '.join(BUILT_IN_MODELS)}")
    add("--model-size", metavar="S", help="the radius that it is drawn with, or own for its file's units")
    for name in ("up", "forward"):
        add(f"--model-{name}", metavar="AXIS", help=f"its own {name}, such as -Y")
    add("--keep-origin", action="store_const", const=True, help="turn the model about its file's origin")


def _window(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the window").add_argument
    add("--play", action="store_true", help="open with the timeline playing in a loop")
    add("--lesson", metavar="NAME|FILE", help="open a lesson")
    add("--slides", nargs="+", type=_path, metavar="PATH", help="scenes and figures, or a folder: PageDown steps")
    add("--open", nargs="+", type=_path, metavar="PATH", help="files or a folder, as if dropped on the window")
    add("--screenshots", type=_path, metavar="DIR", help="where F12 writes (your pictures folder)")


def _render(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the file").add_argument
    add("-o", "--output", type=_path, required=True, metavar="FILE", help="a .png, .svg, .pdf, .gif, .webp or .mp4")
    add("--seconds", metavar="S", help="an animation's length")
    add("--fps", metavar="N", help="its frames a second")
    add("--lesson", metavar="NAME|FILE", help="start from the scene of a lesson's step")
    add("--step", metavar="N", help="which step (1)")


def _convert(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the output").add_mutually_exclusive_group().add_argument
    add("--json", action="store_true", help="for programs")
    formats = "numpy, scipy, glm, eigen, glsl, opengl, three, unity, blender, urdf, matlab, css or latex"
    add("--to", type=str.lower, metavar="FORMAT", help=f"as code: {formats}")


def _identify(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--euler", nargs=3, required=True, metavar=("A", "B", "C"), help="the angles, in either unit")
    add("--json", action="store_true", help="for programs")


def _compare(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("first", metavar="A", help="the pose that you expected: text as for --paste, or a file")
    add("second", metavar="B", help="the pose that you got")
    for_each = "One form serves both poses. Or give one for each, either of which may be auto: wxyz,auto"
    add("--read-as", dest="layouts", metavar="FORM[,FORM]", help=f"{_READ_AS_HELP}. {for_each}")
    add("--set", action="append", metavar="NAME=NUMBER", help="a value of either pose's code; repeat it for several")
    add("--json", action="store_true", help="for programs")


def _worksheet(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=_path, required=True, metavar="DIR", help="the folder for the two sheets")
    add("--count", type=int, default=8, metavar="N", help="how many questions (8)")
    topics = "any of rotation, chain, camera and frames (all four; with --seed, rotation alone)"
    add("--topics", type=str.lower, nargs="+", metavar="A,B", help=topics)
    add("--seed", type=int, metavar="S", help="the same seed gives the same sheet")


_GROUPS: dict[str, list[Callable[[ArgumentParser], None]]] = {
    "window": [_source, _rotation, _relations, _viewer, _picture, _window],
    "render": [_render, _source, _rotation, _relations, _viewer, _picture],
    "convert": [_convert, _source, _rotation, _relations, _viewer, _picture],
    "compare": [_compare, _meaning],
    "identify": [_identify, _source],
    "worksheet": [_worksheet],
}
