"""Calls and statements that no library's table has. One is skipped only if it can reach no matrix."""

import re
from collections.abc import Iterable

from rotascope.errors import InputError
from rotascope.exchange.source.program import LineError, UnknownCall, quoted
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.effects import CALLBACKS, Effect, effect_of, sounds_like_moving
from rotascope.exchange.source.running.lists import listed
from rotascope.exchange.source.running.numbers import is_number, keys_in
from rotascope.exchange.source.running.objects import Node
from rotascope.exchange.source.running.poses import role_of
from rotascope.exchange.source.running.products import product_of
from rotascope.exchange.source.running.scopes import OwnFunction, Place
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Grid, Items, Thing, Unknown, Value, computed, resolved

_OWN_DRAWS = ("drawModel", "draw_model", "DrawModel")
"""What Copy as code writes for a draw step."""
_POSING_KEYWORDS = frozenset({"location", "position", "rotation", "orientation"})


class Exited(Exception):
    """The program ends here."""


def unknown_call(name: str, line: int) -> UnknownCall:
    cause = f"{quoted(name)} isn't a call that Rotascope knows, and it could change the matrix."
    return UnknownCall(line, f"{cause} Write out what it does, or remove it.")


def reachable(state: State, values: Iterable[Value]) -> list[Value]:
    """The things, unknown objects and pointers among these values and inside them."""
    found: dict[int, Value] = {}
    waiting = list(values)
    while waiting:
        value = resolved(waiting.pop())
        if isinstance(value, Thing | Unknown | Place) and id(value) not in found:
            found[id(value)] = value
            inside = value.stored if isinstance(value, Items) else []
            inside = list(value.members.values()) if isinstance(value, Unknown) else inside
            inside = [value.get(), value.array] if isinstance(value, Place) else inside
            state.work(1 + len(inside) // 8)
            waiting += inside
    return list(found.values())


def is_pose(value: Value) -> bool:
    return isinstance(value, Thing) and value.root.is_pose


def spoil(state: State, values: Iterable[Value], fault: InputError) -> None:
    """Makes unknown all that something may have changed through these values. Refuses if that is a pose."""
    reached = reachable(state, values)
    if any(map(is_pose, reached)):
        raise fault
    for value in reached:
        if isinstance(value, Thing):
            value.spoil(fault)
        elif isinstance(value, Place):
            value.put(Unknown(fault=fault))
        else:
            for name, member in list(value.members.items()):
                if is_number(resolved(member)):
                    del value.members[name]
                    value.member(name).start = resolved(member)


def carry_out(call: Call, is_statement: bool) -> Value:
    """The call's name has its owners, as in `shader.setMat4`."""
    state, name = call.state, call.name
    effect, arguments = effect_of(name), call.values[1:]
    refusal = unknown_call(name or "This", call.line)
    if effect == "transforms" or (effect == "unknown" and not _POSING_KEYWORDS.isdisjoint(call.keywords)):
        raise refusal
    if effect == "number":
        return _clock(call)
    if effect in ("no input", "no events"):
        return False if effect == "no input" else listed([])
    if effect == "locates":
        return call.peek(len(call) - 1)
    if effect == "exits" and state.doubt is None:
        raise Exited
    if effect in CALLBACKS:
        state.callbacks += [(effect, value) for value in arguments if isinstance(value, OwnFunction)]
    elif effect in ("reads", "copies"):
        spoil(state, arguments[:1] if effect == "copies" else arguments, _written_by(call))
    elif effect == "elsewhere" and any(map(is_pose, reachable(state, arguments))):
        raise refusal
    elif effect == "harmless" and "ImGui" not in name:
        spoil(state, [value for value in arguments if isinstance(value, Place)], _written_by(call))
    elif effect == "prints":
        show(state, arguments)
    elif effect == "uploads":
        _upload(call)
    elif effect in ("draws", "may draw"):
        _draw(call, effect)
    elif effect == "unknown":
        _skip(call, refusal, is_statement)
    not_followed = state.refusal(f"What {quoted(name)} gives isn't followed. Write its value out.")
    return (
        computed(not_followed)
        if effect == "describes"
        else Unknown(fault=refusal if effect == "unknown" else not_followed)
    )


def show(state: State, values: Iterable[Value]) -> None:
    """What the code prints is a sign of which matrix its author is after."""
    for value in values:
        if isinstance(value, Thing) and value.is_pose and state.doubt is None:
            try:
                state.poses.printed.append((value.product(state.line), state.line, state.poses.bit))
            except InputError:
                continue


def _written_by(call: Call) -> LineError:
    if call.name.rpartition(".")[2].startswith("glGet"):
        return call.state.refusal("A matrix that is read back from OpenGL can't be followed. Write its numbers out.")
    return call.state.refusal(f"What {quoted(call.name)} writes isn't followed. Write the numbers out.")


def _clock(call: Call) -> Unknown:
    """Such a call gives the same number throughout one frame."""
    asked = call.peek(0)
    name = asked.name if isinstance(asked, Unknown) and call.name.endswith("glutGet") else call.name
    name = f"{name}.{asked}" if isinstance(asked, str) else name
    clock = call.state.clocks.setdefault(name, Unknown(name))
    clock.is_whole = bool(re.search(r"GLUT_|Tick|[mM]illis|nano", name))
    return clock


def _upload(call: Call) -> None:
    state = call.state
    words = " ".join(getattr(value, "name", value) for value in call.values if isinstance(value, str | Unknown))
    if re.search(r"(?i)normal", words):
        return
    for grid in reachable(state, call.values[1:]):
        if not (isinstance(grid, Grid) and grid.is_pose):
            continue
        state.check_certain()
        product = grid.product(call.line)
        labels = [value for value in call.values if isinstance(value, str)]
        role = grid.role if grid.role != "model" or not labels else role_of(labels[-1])
        model = state.recorder.take_camera_of(product if role == "model" else product.in_role(role), call.line)
        if role == "model" and (model or not product.has_camera):
            state.poses.uploads[words] = product_of(model) if product.has_camera else product
            state.poses.upload_bit = state.poses.bit
        if "niformMatrix" in call.name and call.peek(len(call) - 2) is True and state.language != "python":
            state.note("The matrix is sent transposed. The steps are those of the matrix as it was built.")


def _draw(call: Call, effect: Effect) -> None:
    state, last = call.state, call.name.rpartition(".")[2]
    if nodes := [value for value in call.values[1:] if isinstance(value, Node)]:
        for node in nodes:
            node.rendered(call.line)
            state.rendered_with = node if node.is_camera else state.rendered_with
        return
    poses = [value for value in call.values[1:] if isinstance(value, Thing) and value.is_pose]
    if poses:
        state.check_certain()
    given = [pose.product(call.line) for pose in poses]
    models = [product for product in given if state.recorder.take_camera_of(product, call.line)]
    if len(models) > 1:
        raise unknown_call(call.name, call.line)
    plain = [
        product for pose, product in zip(poses, given, strict=True) if pose.role == "model" and not product.factors
    ]
    if effect == "may draw" and last not in _OWN_DRAWS:
        state.notes.append(f"Took {quoted(last)} to draw the model and leave the matrix as it is.")
    state.draw(next(iter(models or plain), None), is_part=last not in _OWN_DRAWS)


def _skip(call: Call, refusal: UnknownCall, is_statement: bool) -> None:
    state = call.state
    spoil(state, call.values, refusal)
    if not is_statement:
        # The result may depend on these numbers, and wouldn't follow their sliders.
        state.symbols.pinned |= keys_in(value for value in call.values if is_number(value))
    opengl = state.opengl
    if not (is_statement and opengl.is_used and opengl.modelview.factors):
        state.skipped.setdefault(call.name, call.line)
    elif sounds_like_moving(call.name):
        raise refusal
    else:
        # A call such as teapot() is what the calls before it were made for, unless more of them follow.
        opengl.doubt = opengl.doubt or refusal
        state.notes.append(f"Took {quoted(call.name)} to draw the model and leave the matrix as it is.")
        state.draw(is_part=True)
