"""Decodes the images that a model names. One that can't be used costs only its colours, and leaves a note."""

import io
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rotascope.core.arrays import Array
from rotascope.models.readers.companions import find_companion, is_remote, read_companion
from rotascope.picture.texture import Texture, Wrap

if TYPE_CHECKING:
    from PIL.Image import Image

NO_TEXTURE = -1
REPEATING: tuple[Wrap, Wrap] = ("repeat", "repeat")

_BYTE_LIMIT = 64 << 20
_SIDE_LIMIT = 8192
_LONGEST_KEPT_SIDE = 4096
_KEPT_PIXELS = 4 * _LONGEST_KEPT_SIDE**2
"""Of all a model's images together. Beyond it the largest are halved."""
_PALETTE_SIDE = 64
"""An image this small is a palette or pixel art, whose colours must not blend."""
_FORMATS = ("PNG", "JPEG", "WEBP", "BMP", "TIFF", "TGA", "GIF", "DDS")
_SAMPLES = (64, 64)
_MOST_NOTES = 3
_TOO_LARGE = f"is over the limit of {_SIDE_LIMIT} × {_SIDE_LIMIT} pixels or {_BYTE_LIMIT >> 20} MB", "Shrink it."
_DAMAGED = "is damaged, or in a format that isn't read", "Save it as PNG or JPEG."


class _Use(NamedTuple):
    image: int
    wraps: tuple[Wrap, Wrap]
    smooth: bool | None


class Textures:
    """Numbers a model's images and textures. Each image is decoded once, however many materials use it."""

    def __init__(self) -> None:
        self._known: dict[Path | str, int | None] = {}
        self._images: list[Image] = []
        self._means: list[Array] = []
        self._pixel_count = 0
        self._uses: dict[_Use, int] = {}
        self._notes: dict[str, None] = {}

    def image_in_file(self, folder: Path, *spellings: str) -> int | None:
        """The first of the spellings that names a file is used."""
        name = spellings[0]
        path = next(filter(None, (find_companion(folder, spelling) for spelling in spellings)), None)
        if path is None:
            where = "is on the network, which is never used" if is_remote(name) else "is missing"
            self.note_loss(f"texture {name[-100:]!r}", where, "Put it beside the model.")
            return None
        if path not in self._known:
            label = f"texture {path.name!r}"
            self._known[path] = None
            if path.stat().st_size > _BYTE_LIMIT:
                self.note_loss(label, *_TOO_LARGE)
            else:
                self._known[path] = self._add(read_companion(path, _BYTE_LIMIT), label)
        return self._known[path]

    def image_in_model(self, name: str, data: bytes | memoryview) -> int | None:
        if name not in self._known:
            self._known[name] = self._add(data, f"texture {name[:100]!r}")
        return self._known[name]

    def texture(self, image: int | None, wraps: tuple[Wrap, Wrap] = REPEATING, smooth: bool | None = None) -> int:
        """The number of the texture that shows the image in this way. Unless told, its size decides `smooth`."""
        return NO_TEXTURE if image is None else self._uses.setdefault(_Use(image, wraps, smooth), len(self._uses))

    def note_loss(self, what: str, cause: str, remedy: str = "Export the model again.") -> None:
        self._notes[f"The {what} {cause}, so its faces are plain. {remedy}"] = None

    def notes(self) -> tuple[str, ...]:
        notes = tuple(self._notes)
        if len(notes) <= _MOST_NOTES:
            return notes
        shown = notes[: _MOST_NOTES - 1]
        return *shown, f"{len(notes) - len(shown):,} more textures or materials can't be used."

    def finished(self) -> list[Texture]:
        """The textures, by number."""
        pixels = [np.asarray(image) for image in self._images]
        return [
            Texture(pixels[image], wraps, min(self._images[image].size) > _PALETTE_SIDE if smooth is None else smooth)
            for image, wraps, smooth in self._uses
        ]

    def mean_colours(self) -> Array:
        """(textures, 3) sRGB from 0 to 1."""
        return np.array([self._means[use.image] for use in self._uses])

    def _add(self, data: bytes | memoryview, label: str) -> int | None:
        try:
            decoded = _decoded(data)
        except MemoryError:
            raise
        except Exception:  # Pillow's decoders raise many kinds, and a model can do without its texture.
            self.note_loss(label, *_DAMAGED)
            return None
        if decoded is None:
            self.note_loss(label, *_TOO_LARGE)
            return None
        image, mean = decoded
        self._images.append(image)
        self._means.append(mean)
        self._pixel_count += _area(image)
        while self._pixel_count > _KEPT_PIXELS:
            largest = max(range(len(self._images)), key=lambda index: _area(self._images[index]))
            halved = self._images[largest].reduce(2)
            self._pixel_count -= _area(self._images[largest]) - _area(halved)
            self._images[largest] = halved
        return len(self._images) - 1


def _area(image: "Image") -> int:
    return image.width * image.height


def _decoded(data: bytes | memoryview) -> "tuple[Image, Array] | None":
    """An RGB image that OpenGL can hold, and its mean colour. None if it is over the limit."""
    from PIL import Image

    if len(data) > _BYTE_LIMIT:
        return None
    with warnings.catch_warnings(action="ignore"):
        try:
            image: Image.Image = Image.open(io.BytesIO(data), formats=_FORMATS)
        except Image.DecompressionBombError:
            return None
        if _area(image) > _SIDE_LIMIT**2:
            return None
        if image.mode.startswith("I;16"):
            # Pillow would clip 16-bit grey to white.
            image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
        samples = np.asarray(image.resize(_SAMPLES, Image.Resampling.NEAREST).convert("RGBA")).reshape(-1, 4) / 255
        image = image.convert("RGB")
    if max(image.size) > _LONGEST_KEPT_SIDE:
        kept = min(image.width, _LONGEST_KEPT_SIDE), min(image.height, _LONGEST_KEPT_SIDE)
        image = image.resize(kept, Image.Resampling.BOX)
    # Pure black is what fills an atlas between its patches.
    weights = np.where(samples[:, :3].any(axis=1), samples[:, 3], 0)
    return image, np.average(samples[:, :3], axis=0, weights=weights if weights.any() else None)
