"""Opens a model file, hands it to its format's reader, and words what goes wrong."""

import re
from pathlib import Path

import numpy as np

from rotascope.errors import InputError, MachineError
from rotascope.files import read_bytes
from rotascope.models.readers import collada, gltf, obj, ply, stl
from rotascope.models.readers.meshing import model_from_surface
from rotascope.models.readers.model import Model
from rotascope.models.readers.progress import Progress, part, yielding
from rotascope.models.readers.refusals import BYTE_LIMIT, EXPORT_AGAIN, SIMPLIFY, RefusalError
from rotascope.models.suffixes import MODEL_SUFFIXES

_READERS = {".obj": obj, ".stl": stl, ".ply": ply, ".gltf": gltf, ".glb": gltf, ".dae": collada}

_DOWNLOAD = "Download the model itself."
_IMPOSTORS = (
    (
        rb"\x1f\x8b\x08|PK\x03\x04|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|Rar!\x1a",
        "compressed",
        "Unpack it first.",
    ),
    (rb"version https://git-lfs", "a Git LFS pointer", _DOWNLOAD),
    (rb"(?i)\s*<(!doctype html|html)", "a web page", _DOWNLOAD),
)


def read_model(path: Path, progress: Progress = lambda done: None) -> Model:
    """A bad file raises InputError. `progress` is told 0 to 1 as the work goes on, and may raise to cancel it."""
    try:
        # Coordinates are checked for NaN and overflow where that matters; NumPy needn't warn on the way.
        with np.errstate(all="ignore"):
            return _read(path, yielding(progress))
    except RefusalError as refusal:
        raise InputError(f"Can't open the model {path}: {refusal}") from None
    except MemoryError:
        raise MachineError(f"There isn't enough memory for the model {path}. {SIMPLIFY}") from None


def _read(path: Path, progress: Progress) -> Model:
    progress(0.0)
    suffix = path.suffix.lower()
    if suffix not in MODEL_SUFFIXES:
        raise RefusalError(f"its name doesn't end in one of {', '.join(MODEL_SUFFIXES)}", "Export it as one of those.")
    surface = _READERS[suffix].read_surface(_content(path), path, part(progress, 0.0, 0.4))
    model = model_from_surface(surface, part(progress, 0.4, 1.0))
    progress(1.0)
    return model


def _content(path: Path) -> bytes:
    try:
        # Opening a pipe would wait for ever.
        if path.exists() and not path.is_file():
            raise RefusalError("it is a folder, a pipe or a device", "Choose a file.")
        if path.stat().st_size > BYTE_LIMIT:
            raise RefusalError(f"it is larger than the limit of {BYTE_LIMIT >> 20} MB", SIMPLIFY)
    except (OSError, ValueError):
        pass  # Reading fails the same way, and says why.
    data = read_bytes(path, BYTE_LIMIT, "model")
    if not data or data.isspace():
        raise RefusalError("the file is empty", EXPORT_AGAIN)
    for signature, kind, remedy in _IMPOSTORS:
        if re.match(signature, data[:200]):
            raise RefusalError(f"the file is {kind}", remedy)
    return data
