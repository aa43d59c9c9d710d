"""A view's timeline as GIF, WebP or MP4. Frames are drawn as the encoder asks for them."""

import itertools
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image

from rotascope import files
from rotascope.errors import MachineError
from rotascope.export.plan import Plan
from rotascope.export.png import figure_image
from rotascope.gl.renderer import Renderer
from rotascope.picture.mesh import Mesh
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import at_share

Frames = Callable[[int], Image.Image]
_HOLD, _FADE = 0.12, 0.07
"""The shares of an animation that rest on its end, and that fade a loop back to its start."""


def write_animation(renderer: Renderer, plan: Plan, mesh: Mesh, progress: Callable[[float], None]) -> None:
    """`progress` may raise to cancel, and then any older file stays as it was."""
    if _ends_as_it_began(plan.scene):
        # The loop's next round supplies the last moment, so it neither rests nor fades.
        fading, moving = 0, plan.frames + 1
    else:
        fading = 0 if plan.kind == ".mp4" else int(plan.frames * _FADE)
        moving = plan.frames - fading - int(plan.frames * _HOLD)

    @lru_cache(2)
    def at(time: float) -> Image.Image:
        return figure_image(renderer, at_share(plan.scene, time), mesh)

    def frame(index: int) -> Image.Image:
        progress(index / plan.frames)
        image = at(min(index / (moving - 1), 1.0))
        faded = index - (plan.frames - fading) + 1
        return _blend(image, at(0.0), faded / (fading + 1)) if faded > 0 else image

    with files.replacing(plan.path) as draft:
        if plan.kind == ".mp4":
            _write_mp4(frame, plan, draft)
        elif plan.kind == ".webp":
            _Reel(frame, plan.frames).save(
                draft, "WEBP", save_all=True, duration=_durations(plan, 1), loop=0, lossless=True, quality=30, method=2
            )
        else:
            palette = _palette([at(step / 4) for step in range(5)])
            reel = (frame(index).quantize(palette=palette, dither=Image.Dither.NONE) for index in range(plan.frames))
            next(reel).save(draft, "GIF", save_all=True, append_images=reel, duration=_durations(plan, 10), loop=0)
        progress(1.0)


def _ends_as_it_began(scene: Scene) -> bool:
    """True where a value is played that takes everything once round, as a joint's angle does."""
    if scene.chain is None or scene.chain.played is None:
        return False
    first, last = at_share(scene, 0.0), at_share(scene, 1.0)
    assert first.chain and last.chain
    if first.viewer and last.viewer:
        before, after = (each.lens.matrix @ each.view for each in (first.viewer, last.viewer))
        if not np.allclose(before, after):
            return False
    return np.allclose(first.chain.products, last.chain.products)


def _blend(first: Image.Image, second: Image.Image, share: float) -> Image.Image:
    mode = "RGBa" if first.mode == "RGBA" else first.mode
    return Image.blend(first.convert(mode), second.convert(mode), share).convert(first.mode)


def _durations(plan: Plan, tick: int) -> list[int]:
    """Milliseconds, in whole ticks that add up to the right length."""
    ends = [round(index * 1000 / plan.fps / tick) * tick for index in range(plan.frames + 1)]
    return [end - start for start, end in itertools.pairwise(ends)]


def _palette(samples: list[Image.Image]) -> Image.Image:
    """One palette for every frame, so that still parts don't shimmer."""
    width, height = (min(side, 640) for side in samples[0].size)
    strip = Image.new("RGB", (width, height * len(samples)))
    for index, sample in enumerate(samples):
        strip.paste(sample.resize((width, height), Image.Resampling.NEAREST), (0, index * height))
    # Pillow looks colours up coarsely, so near neighbours of the background would take its place.
    background = samples[0].getpixel((0, 0))
    assert isinstance(background, tuple)
    values = strip.quantize(254, Image.Quantize.MAXCOVERAGE, kmeans=1).getpalette() or []
    colours = [values[at : at + 3] for at in range(0, len(values), 3)]
    distinct = [colour for colour in colours if max(abs(a - b) for a, b in zip(colour, background, strict=True)) > 6]
    palette = Image.new("P", (1, 1))
    palette.putpalette([*background, *itertools.chain(*distinct)])
    return palette


class _Reel(Image.Image):
    """An image of many frames that holds one at a time. Pillow's WebP writer would keep a list of them all."""

    def __init__(self, frame: Frames, count: int) -> None:
        super().__init__()
        self._frame, self.n_frames = frame, count
        self._show(0)

    def seek(self, frame: int) -> None:
        if frame > self._index:
            self._show(frame)

    def tell(self) -> int:
        return self._index

    def _show(self, index: int) -> None:
        image = self._frame(index)
        self._index, self.im, self._mode, self._size = index, image.im, image.mode, image.size


def _write_mp4(frame: Frames, plan: Plan, draft: Path) -> None:
    from imageio_ffmpeg import get_ffmpeg_exe

    width, height = plan.scene.figure_size
    source = f"-v error -y -f rawvideo -pix_fmt rgb24 -s {width}x{height} -r {plan.fps:.6g} -i -"
    # 4:2:0, tagged as BT.709, with the index at the front: what slide software plays, in the right colours.
    coding = (
        "-vf scale=out_color_matrix=bt709,format=yuv420p -c:v libx264 -crf 17 -preset veryfast -colorspace bt709 "
        "-color_primaries bt709 -color_trc iec61966-2-1 -movflags +faststart -f mp4"
    )
    command = [get_ffmpeg_exe(), *source.split(), *coding.split(), str(draft)]
    with tempfile.TemporaryFile() as log:
        with suppress(BrokenPipeError), subprocess.Popen(command, stdin=subprocess.PIPE, stderr=log) as encoder:
            assert encoder.stdin
            for index in range(plan.frames):
                encoder.stdin.write(frame(index).tobytes())
        if encoder.wait():
            log.seek(0)
            raise MachineError(f"The video encoder failed: {log.read().decode(errors='replace').strip()[-300:]}")
