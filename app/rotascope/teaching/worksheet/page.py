"""Lays questions or their answers out as one self-contained HTML page."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from rotascope.core.euler import THREE_AXIS_ORDERS
from rotascope.export.svg import svg_of
from rotascope.resources import ASSETS
from rotascope.scene.scene import Scene
from rotascope.teaching.worksheet.question import Part, Question
from rotascope.teaching.worksheet.surds import surd

_CONVENTIONS = (
    "Space is right-handed. A positive angle turns counter-clockwise when its axis points at you.",
    "A point p is a column, and turns to R p. About a pivot A, the 4×4 matrix is M = T(A) · R · T(−A), where T is a "
    "translation.",
    "The aircraft's own X, Y and Z are its left, up and forward arrows. They start along the world's, and end as R's "
    "columns.",
    "Order XYZ is Rx · Ry · Rz: about the moving axes X, Y, Z, or about the fixed axes Z, Y, X.",
    "About a unit axis r, p turns to a + c (p − a) + s (r × p), where a = (p · r) r is its part along the axis.",
)
_TURNS = {"Rx": "1 0 0, 0 c −s, 0 s c", "Ry": "c 0 s, 0 1 0, −s 0 c", "Rz": "c −s 0, s c 0, 0 0 1"}
_COORDINATES = re.compile(r"(?:\w = )?\([^)]*\)")
_GLYPH = re.compile(r'<path id="[^>]*>\n?')


def sheet_html(questions: Iterable[Question], seed: int | str, *, solved: bool) -> str:
    title = "Rotations in 3D: answers" if solved else "Rotations in 3D"
    sections = "\n".join(_section(number, question, solved) for number, question in enumerate(questions, 1))
    # Each figure brings its own letters' outlines, but a page may hold an id only once.
    glyphs = "".join(sorted({glyph.strip() for glyph in _GLYPH.findall(sections)}))
    fields = "" if solved else '<p class="field">Name</p><p class="field">Date</p>'
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{(ASSETS / "worksheet.css").read_text(encoding="utf-8")}</style>
</head>
<body class="{"answers" if solved else "questions"}">
<svg class="glyphs" aria-hidden="true"><defs>{glyphs}</defs></svg>
<header><div><h1>{title}</h1><p class="seed">Rotascope worksheet, seed {seed}</p></div>{fields}</header>
{_conventions()}
{_GLYPH.sub("", sections)}
</body>
</html>
"""


def _conventions() -> str:
    rules = "".join(f"<li>{escape(rule)}</li>" for rule in _CONVENTIONS)
    turns = "".join(
        f'<div class="line"><b class="{name}">{name}</b> = {_matrix(row.split() for row in rows.split(","))}</div>'
        for name, rows in _TURNS.items()
    )
    key = "<p>c = cos α<br>s = sin α<br>Give exact values.</p>"
    return f'<aside><ul>{rules}</ul><div class="turns">{turns}{key}</div></aside>'


def _section(number: int, question: Question, solved: bool) -> str:
    picture = question.figure(solved)
    size = round(picture.width), round(picture.height)
    figure = svg_of(picture, Scene(title=f"Figure for question {number}", figure_size=size))
    text = _COORDINATES.sub(r'<span class="unbroken">\g<0></span>', escape(question.text))
    working = "".join(
        f'<dt>{_part(heading)}</dt><dd class="line">{" ".join(map(_part, parts))}</dd>'
        for heading, *parts in (question.working if solved else [])
    )
    answers = "".join(
        f'<div class="line"><b>{escape(name)}</b> {"" if isinstance(value, str) else "="} '
        f"{_part(value) if solved else _blank(value)}</div>"
        for name, value in question.answers.items()
    )
    return f"""<section>
<h2><span>{number}</span> {escape(question.kind)}</h2>
<p class="ask">{text}</p>
<figure>{figure}</figure>
<dl>{working}</dl>
<div class="answer">{answers}</div>
</section>"""


def _part(part: Part) -> str:
    if isinstance(part, str):
        return f"<span>{escape(part)}</span>"
    if part.ndim == 1:
        return f"<span>({escape(', '.join(map(surd, part.tolist())))})</span>"
    return _matrix([surd(value) for value in row] for row in part.tolist())


def _blank(answer: Part) -> str:
    """Room for an answer of this shape."""
    if isinstance(answer, str):
        return " ".join(f'<span class="choice">{order}</span>' for order in THREE_AXIS_ORDERS)
    if answer.ndim == 1:
        return "( " + " , ".join(['<span class="gap"></span>'] * 3) + " )"
    return _matrix([[""] * answer.shape[1]] * len(answer))


def _matrix(rows: Iterable[Sequence[str]]) -> str:
    cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
