"""The convention, the order and the three angles."""

from rotascope.core.conventions import CONVENTIONS
from rotascope.core.euler import AXES, ORDERS
from rotascope.scene import edits
from rotascope.scene.scene import Scene
from rotascope.text import words
from rotascope.ui import kit
from rotascope.ui.panels.controls import angle_slider, note, problem, section
from rotascope.ui.state.session import Session
from rotascope.views import view_of
from rotascope.views.parts.cards import product_runs
from rotascope.views.parts.declaration import Choice, StripControl

_ORDERS = {order: order for order in ORDERS}
_READINGS = {"intrinsic": "moving axes (intrinsic)", "extrinsic": "fixed axes (extrinsic)"}
_KEEP_POSE = "A new order keeps the angles, and the model moves. With Keep pose, the angles change instead."
_TOOLS = {name: tool.title for name, tool in CONVENTIONS.items()}


def draw_convention(session: Session) -> None:
    kit.label("Convention", kit.look.theme.quiet, 84)
    kit.same_line()
    tip = "Shows the same matrix with that tool's angle names, order, signs, up axis and handedness"
    if name := kit.choice("convention", session.scene.convention, _TOOLS, tip):
        session.choose_convention(name)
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


def _reading_choice(session: Session) -> Choice:
    def with_reading(scene: Scene, reading: str) -> Scene:
        return edits.with_order(scene, scene.rotation.order, reading == "extrinsic", keep_pose=session.keep_pose)

    tip = "Whether each letter is a moving axis, which the earlier turns have carried along, or a fixed one"
    current = "extrinsic" if session.scene.rotation.extrinsic else "intrinsic"
    return Choice("reading", current, _READINGS, with_reading, tip)


def order_strip(session: Session) -> list[StripControl]:
    def with_keeping(scene: Scene, kept: str) -> Scene:
        session.keep_pose = kept == "pose"
        return scene

    options = {"angles": "Keep angles", "pose": "Keep pose"}
    keeping = Choice("keep", "pose" if session.keep_pose else "angles", options, with_keeping, _KEEP_POSE)
    return [order_choice(session), _reading_choice(session), keeping]


def _choose(session: Session, choice: Choice, width: float = 0) -> None:
    if option := kit.choice(choice.title, choice.current, choice.options, choice.tip, width):
        session.scene = choice.edit(session.scene, option)


def _order(session: Session) -> None:
    _choose(session, order_choice(session), 66)
    kit.same_line()
    _choose(session, _reading_choice(session))
    scene = session.scene
    kit.runs([("R = ", kit.look.theme.text), *product_runs(scene, scene.rotation.factors)])
    kit.tighten()
    if negated := words.negated_factors(scene):
        note(negated)
    note(words.sequence(scene, scene.rotation.extrinsic))


def _angles(session: Session) -> None:
    theme, scene = kit.look.theme, view_of(session.scene).on_sliders(session.scene)
    for index, (slot, value) in enumerate(zip(scene.slots, scene.listed_angles, strict=True)):
        letter = AXES[slot.axis]
        title = f"{slot.name.capitalize()}, about {letter}" if len(slot.name) > 1 else f"{slot.name}, about {letter}"
        tip = f"A positive angle {words.positive_turn(scene, slot)}. Hold Shift to snap to 15°."
        colours, where = (theme.axis_text[slot.axis], theme.axes[slot.axis]), f"angle {index}"
        angle = angle_slider(session, where, where, title, value, colours, tip, lights=f"angle{slot.place}")
        if angle is not None:
            session.scene = edits.with_angle(scene, slot.place, slot.sign * angle)
        problem(session, where)
    if pitch := next((slot for slot in scene.slots if slot.name == "pitch"), None):
        note(f"Positive pitch {words.positive_turn(scene, pitch)}.")


def _switches(session: Session) -> None:
    session.keep_pose = kit.toggle("Keep pose", session.keep_pose, _KEEP_POSE)
    kit.same_line()
    session.snap = kit.toggle("Snap to 15°", session.snap, "For sliders and rings. Holding Shift does the same.")
