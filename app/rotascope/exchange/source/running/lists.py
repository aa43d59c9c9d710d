"""Lists, arrays and stacks, which every language has under some name."""

from collections.abc import Iterable

from rotascope.errors import InputError
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.things import Grid, Items, Kind, Value

_LONGEST = 10_000


def listed(values: Iterable[Value]) -> Items:
    items = Items(LIST, values)
    if len(items.stored) > _LONGEST:
        raise InputError("The list is too long to follow.")
    return items


def place_in(call: Call, items: Items, index: Value) -> int:
    place = call.whole(index)
    lowest = -len(items.values) if call.state.language == "python" else 0
    if not lowest <= place < len(items.values):
        raise InputError(f"The list has {len(items.values)} items, and none at {place}.")
    return place


def slice_of(call: Call, bounds: slice) -> slice:
    return slice(*(None if bound is None else call.whole(bound) for bound in (bounds.start, bounds.stop, bounds.step)))


def _item(call: Call) -> Value:
    if isinstance(call[0], slice):
        return listed(call.owner.values[slice_of(call, call[0])])
    return call.owner.values[place_in(call, call.owner, call[0])]


def _push(call: Call) -> None:
    state, items, value = call.state, call.owner, call[0]
    if isinstance(value, Grid) and value.is_pose:
        state.check_certain()
        if items.is_stack and not state.opengl.is_used:
            state.recorder.become(state.recorder.take_camera_of(value.product(call.line), call.line), call.line)
            state.recorder.push(call.line)
    items.values.append(value.copy(call.line) if isinstance(value, Grid) and state.copies_values else value)
    items.changed()


def _top(call: Call) -> Value:
    if not call.owner.values:
        raise call.state.refusal("There is nothing to pop, since no push is open. Add a push before it.")
    return call.owner.values[-1]


def _pop(call: Call) -> Value:
    state, top = call.state, _top(call)
    if isinstance(top, Grid) and top.is_pose:
        state.check_certain()
        if call.owner.is_stack and state.recorder.stack and not state.opengl.is_used:
            state.recorder.pop(call.line)
    call.owner.changed()
    return call.owner.values.pop()


def _length(call: Call) -> int:
    return len(call.owner.values)


def _joined(call: Call) -> Items:
    """Python's + and * make a longer list, and do no arithmetic."""
    left, right = call
    if call.state.language == "python" and isinstance(left, Items):
        call.state.work(len(left.values))
        if call.name == "+" and isinstance(right, Items):
            return listed(left.values + right.values)
        if call.name == "*" and len(left.values) * call.whole(right) <= _LONGEST:
            return listed(left.values * call.whole(right))
    raise InputError("This arithmetic on a list can't be followed. Write its result out.")


def _made(call: Call) -> Items:
    return listed(call.thing(0, Items).values if len(call) else [])


LIST = Kind(
    "list",
    make=_made,
    blank=_made,
    methods={
        "[]": _item,
        **dict.fromkeys(("append", "push", "push_back", "Push", "Add"), _push),
        **dict.fromkeys(("pop", "pop_back", "Pop"), _pop),
        **dict.fromkeys(("top", "back", "Peek"), _top),
        **dict.fromkeys(("copy", "slice"), lambda call: listed(call.owner.values)),
        "size": _length,
        "data": lambda call: call.owner,
    },
    getters=dict.fromkeys(("length", "Length", "Count"), _length),
    operate=_joined,
)
