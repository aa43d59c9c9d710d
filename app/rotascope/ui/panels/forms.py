"""The same rotation in its other forms and in other tools, and the ways in and out as text."""

from collections.abc import Sequence

from rotascope.core.conventions import CONVENTIONS, Slot
from rotascope.picture.theme import Colour
from rotascope.scene.solutions import modified_rodrigues, other_angles, rotation_vector, shortest_turn, tool_angles
from rotascope.text.numbers import degrees, fixed
from rotascope.text.words import order_name
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.panels.controls import note, section
from rotascope.ui.state.session import Session


def _sections(session: Session, *, can_set: bool) -> None:
    chain = session.scene.chain
    if chain and {"forms", "tools"} & session.sections and not chain.distortion.has_rotation:
        kit.paragraph("The product is no rotation. Below is the nearest one.", kit.look.theme.warning)
    if section(session, "forms", "As a quaternion and an axis"):
        _forms(session)
    if section(session, "tools", "In other tools", "The angles that each tool would show for this matrix"):
        _tools(session, can_set=can_set)


def draw(session: Session, commands: Commands) -> None:
    result = session.result_pose
    with session.on_pose(result):
        _sections(session, can_set=result is None)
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
    vectors = (
        ("Rotation vector", "The axis times the angle, in radians", rotation_vector(rotation)),
        (
            "Modified Rodrigues (MRP)",
            "The axis times the tangent of a quarter of the angle",
            modified_rodrigues(rotation),
        ),
    )
    for title, tip, parts in vectors:
        kit.label(title, theme.quiet)
        kit.tighten()
        kit.table(title, [[("", theme.quiet), *zip(map(fixed, parts), theme.axis_text, strict=True)]], tip)


def _angles(name: str, heading: str, colour: Colour, slots: Sequence[Slot], angles: Sequence[float]) -> None:
    """A heading, and below it three angles with their names."""
    theme = kit.look.theme
    kit.rule()
    kit.paragraph(heading, colour)
    kit.tighten()
    names = [(slot.name, theme.quiet) for slot in slots]
    values = [(fixed(angle, 2), theme.axis_text[slot.axis]) for slot, angle in zip(slots, angles, strict=True)]
    kit.table(name, [names, values], pitch=17)


def _tools(session: Session, *, can_set: bool) -> None:
    theme, scene = kit.look.theme, session.scene
    note("In degrees, as each tool lists them")
    for name, tool in CONVENTIONS.items():
        colour = theme.accent if name == scene.convention else theme.text
        angles = tool_angles(scene.rotation, name)
        _angles(f"angles in {name}", f"{tool.title}: {order_name(tool)}", colour, tool.slots(), angles)
    note("The same matrix, with no change of basis. For the same physical pose, use the Compare view or --into.")
    second = scene.tool.listed_from_angles(other_angles(scene.rotation), scene.rotation.order)
    _angles("second solution", f"2nd solution: {order_name(scene.rotation)}", theme.text, scene.slots, second)
    tip = "Other values of your three sliders that give the same pose"
    if can_set and kit.button("Use the second solution", tip, width=kit.room()):
        session.change(rotation=scene.rotation.with_euler(round(angle, 10) for angle in other_angles(scene.rotation)))
