"""Paragraphs that break only at spaces. Left to itself, Dear ImGui also breaks a number after its point."""

from functools import lru_cache

from rotascope.picture.typeface import unbroken_runs
from rotascope.ui.kit.binding import im
from rotascope.ui.kit.lettering import lettered


def draw(text: str, width: float) -> None:
    """Dear ImGui still cuts a word that is longer than a line, such as a path."""
    im.text_wrapped(with_breaks(text, width))


def height(text: str, width: float) -> float:
    return im.calc_text_size(with_breaks(text, width), False, width)[1]


@lru_cache(256)
def with_breaks(text: str, width: float) -> str:
    """The cache is cleared whenever the font changes."""

    def fits(line: str) -> bool:
        return im.calc_text_size(line)[0] < width - 1

    lines: list[str] = []
    for given in lettered(text).split("\n"):
        line, *runs = unbroken_runs(given, fits)
        for run in runs:
            if fits(f"{line} {run}"):
                line = f"{line} {run}"
            else:
                lines.append(line)
                line = run
        lines.append(line)
    return "\n".join(lines)
