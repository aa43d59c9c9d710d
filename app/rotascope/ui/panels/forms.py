"""The same rotation in its other forms and in other tools, and the ways in and out as text."""

from collections.abc import Iterable

from rotascope.core.conventions import CONVENTIONS
from rotascope.picture.theme import Colour
from rotascope.scene.solutions import other_angles, shortest_turn, tool_angles
from rotascope.text.numbers import degrees, fixed
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.panels.controls import note, section
from rotascope.ui.state.session import Session


def draw(session: Session, commands: Commands) -> None:
    chain = session.scene.chain
    if chain and {"forms", "tools"} & session.sections and not chain.distortion.has_rotation:
        kit.paragraph("The product is no rotation. Below is the nearest one.", kit.look.theme.warning)
    if section(session, "forms", "As a quaternion and an axis"):
        _forms(session)
    if section(session, "tools", "In other tools", "The angles that each tool would show for this matrix"):
        _tools(session)
    kit.rule()
    half = kit.room() / 2 - 3
    if kit.button("Paste…", "A matrix, quaternion or angles, as another tool printed them", width=half):
        commands.run("Type a rotation…")
    kit.same_line()
    if kit.button("Identify…", "Find the convention that turned your angles into your matrix", width=half):
        commands.run("Identify a convention…")


def _forms(session: Session) -> None:
    theme, rotation = kit.look.theme, session.scene.rotation
    axis, angle = shortest_turn(rotation)
    colours = (theme.accent, *theme.axis_text)
    rows = [
        ["w", "x", "y", "z"],
        [fixed(part) for part in rotation.unit_quaternion.tolist()],
        ["angle", "axis x", "y", "z"],
        [degrees(angle, 2), *map(fixed, axis)],
    ]
    shades = [(theme.quiet,) * 4, colours] * 2
    kit.table("forms", [list(zip(row, shade, strict=True)) for row, shade in zip(rows, shades, strict=True)])


def _tools(session: Session) -> None:
    theme, scene = kit.look.theme, session.scene

    def row(title: str, colour: Colour, axes: Iterable[int], angles: Iterable[float]) -> list[kit.Cell]:
        return [
            (title, colour),
            *((fixed(angle, 2), theme.axis_text[axis]) for axis, angle in zip(axes, angles, strict=True)),
        ]

    rows = [
        row(
            tool.title,
            theme.accent if name == scene.convention else theme.text,
            (slot.axis for slot in tool.slots()),
            tool_angles(scene.rotation, name),
        )
        for name, tool in CONVENTIONS.items()
    ]
    pointed = kit.table("tools", rows, heading=82)
    tool = list(CONVENTIONS.values())[pointed[0]] if pointed else None
    note(f"{tool.title} lists {', '.join(tool.names)}" if tool else "In degrees, as each tool lists them")
    note("The same matrix, with no change of basis. For the same physical pose, use the Compare view or --into.")
    second = scene.tool.listed_from_angles(other_angles(scene.rotation), scene.rotation.order)
    tip = "The second solution: other values of your three sliders that give the same pose"
    kit.table(
        "second solution",
        [row("2nd solution", theme.text, (slot.axis for slot in scene.slots), second)],
        tip,
        heading=82,
    )
    if kit.button("Use the second solution", tip, width=kit.room()):
        session.change(rotation=scene.rotation.with_euler(round(angle, 10) for angle in other_angles(scene.rotation)))
