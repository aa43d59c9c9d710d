"""The convention, the order and the three angles."""

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import AXES, ORDERS
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text import words
from rotascope.ui import kit
from rotascope.ui.panels.controls import angle_slider, note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views.parts.cards import product_runs
from rotascope.views.parts.declaration import Choice

_ORDERS = {order: order for order in ORDERS}
_READINGS = {"intrinsic": "moving axes (intrinsic)", "extrinsic": "fixed axes (extrinsic)"}
_TOOLS = {name: tool.title for name, tool in CONVENTIONS.items()}


def draw_convention(session: Session) -> None:
    kit.label("Convention", kit.look.theme.quiet, 84)
    kit.same_line()
    tip = "Shows the same matrix with that tool's angle names, order, signs, up axis and handedness"
    if name := kit.choice("convention", session.scene.convention, _TOOLS, tip):
        session.scene = edits.with_convention(session.scene, name)
        session.say(words.world_sentence(session.scene))


def draw_angles(session: Session) -> None:
    if section(session, "euler", "Euler angles"):
        _order(session)
        _angles(session)
        _switches(session)


def order_choice(session: Session) -> Choice:
    def with_order(scene: Scene, order: str) -> Scene:
        return edits.with_order(scene, order, scene.rotation.extrinsic, keep_pose=session.keep_pose)

    tip = "The order of the three turns (O takes the next)"
    return Choice("order", session.scene.rotation.order, _ORDERS, with_order, tip)


def _order(session: Session) -> None:
    choice = order_choice(session)
    if order := kit.choice(choice.title, choice.current, choice.options, choice.tip, 66):
        session.scene = choice.edit(session.scene, order)
    kit.same_line()
    rotation = session.scene.rotation
    tip = "Whether each letter is an axis of the model, which the earlier turns have moved, or of the world"
    if reading := kit.choice("reading", "extrinsic" if rotation.extrinsic else "intrinsic", _READINGS, tip):
        extrinsic = reading == "extrinsic"
        session.scene = edits.with_order(session.scene, rotation.order, extrinsic, keep_pose=session.keep_pose)
    scene = session.scene
    kit.runs([("R = ", kit.look.theme.text), *product_runs(scene, scene.rotation.factors)])
    kit.tighten()
    if negated := words.negated_factors(scene):
        note(negated)
    note(words.sequence(scene, scene.rotation.extrinsic))


def _angles(session: Session) -> None:
    theme, scene = kit.look.theme, session.scene
    for index, (slot, value) in enumerate(zip(scene.slots, scene.listed_angles, strict=True)):
        letter = AXES[slot.axis]
        title = f"{slot.name.capitalize()}, about {letter}" if len(slot.name) > 1 else f"{slot.name}, about {letter}"
        tip = f"A positive angle {words.positive_turn(scene, slot)}. Hold Shift to snap to 15°."
        colours, where = (theme.axis_text[slot.axis], theme.axes[slot.axis]), f"angle {index}"
        angle = angle_slider(session, where, where, title, value, colours, tip, lights=f"angle{slot.place}")
        if angle is not None:
            session.scene = edits.with_angle(session.scene, slot.place, slot.sign * angle)
        problem(session, where)
    if pitch := next((slot for slot in scene.slots if slot.name == "pitch"), None):
        note(f"Positive pitch {words.positive_turn(scene, pitch)}.")


def _switches(session: Session) -> None:
    tip = "Off: a new order keeps the angles, and the model moves. On: it keeps the pose, and the angles change."
    session.keep_pose = kit.toggle("Keep pose", session.keep_pose, tip)
    kit.same_line()
    session.snap = kit.toggle("Snap to 15°", session.snap, "For sliders and rings. Holding Shift does the same.")
