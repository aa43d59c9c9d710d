"""Which model turns, and which way it faces."""

from pathlib import Path

from rotascope.core.conventions import DIRECTIONS
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice
from rotascope.text.numbers import read_number
from rotascope.ui import kit
from rotascope.ui.input.commands import Commands
from rotascope.ui.panels.controls import problem, section
from rotascope.ui.state.session import Session

_DIRECTIONS = {direction: direction.replace("-", "−") for direction in DIRECTIONS}


def draw(session: Session, commands: Commands) -> None:
    if not section(session, "model", "Model", "A built-in model, or your own OBJ, STL, PLY, glTF, GLB or COLLADA"):
        return
    model = session.scene.model
    from_file = model.source not in BUILT_IN_MODELS
    # A model that is being read already shows as chosen, so that choosing the present one again cancels it.
    chosen = session.models.loading.source if session.models.loading else model.source
    names = {name: name.capitalize() for name in BUILT_IN_MODELS}
    names |= {name: Path(name).name for name in (model.source, chosen) if name not in names}
    if source := kit.choice("model", chosen, names, width=kit.room() - 76):
        session.models.cancel()
        session.change(model=model if source == model.source else ModelChoice(source))
    kit.same_line()
    if kit.button("Open…", "Or drop a model file on the window", name="open model", width=70):
        commands.run("Open…")
    _size(session, from_file)
    if from_file or model != ModelChoice(model.source):
        for name in ("up", "forward"):
            kit.label(f"The file's {name} is", kit.look.theme.quiet, kit.room() - 76)
            kit.same_line()
            if direction := kit.choice(f"model {name}", getattr(model, name), _DIRECTIONS):
                session.change(model=model.facing(**{name: direction}))
        tip = "Turn about the file's own origin, not about the middle of the model"
        if kit.toggle("Keep its origin", model.keep_origin, tip) != model.keep_origin:
            session.change(model=model._replace(keep_origin=not model.keep_origin))


def _size(session: Session, from_file: bool) -> None:
    size = session.scene.model_size
    kit.label("Radius", kit.look.theme.quiet, 50)
    kit.same_line()
    options = {"auto": "Auto", "own": "The file's"} if from_file or size == "own" else {"auto": "Auto"}
    tips = {"auto": "The view chooses", "own": "In the file's own units, about its own origin"}
    current = "auto" if size is None else str(size)
    if picked := kit.segments("model size", current, options, tips, within=kit.room() - 76):
        session.change(model_size="own" if picked == "own" else None)
    kit.same_line()
    tip = "Type the radius to draw it with, then Enter. The model matrix doesn't change."
    if (typed := kit.field("model radius", f"{size:g}" if isinstance(size, float) else "", tip, 70)) is not None:
        with session.reporting("model"):
            session.change(model_size=read_number(typed) if typed.strip() else None)
    problem(session, "model")
