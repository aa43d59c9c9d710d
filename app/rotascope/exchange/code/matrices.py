"""How the formats without transform calls write a matrix, or a product of several."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from numpy.typing import NDArray

from rotascope.exchange.code import languages
from rotascope.exchange.code.parts import Spelling, aligned, joined

Matrix = NDArray[Any]
"""Of numbers, or of a chain's terms."""


class MatrixSyntax(NamedTuple):
    number: Spelling
    literal: Callable[[Matrix, Spelling], list[str]]
    statement: str
    """Gives a {name} its {value}, which has this {size}."""
    times: str

    def assignment(self, name: str, factors: Sequence[Matrix], spell: Spelling | None = None) -> list[str]:
        value = f" {self.times} ".join("\n".join(self.literal(factor, spell or self.number)) for factor in factors)
        return self.statement.format(name=name, value=value, size=len(factors[0])).splitlines()


def _numpy(matrix: Matrix, spell: Spelling) -> list[str]:
    return ["np.array([", *(f"    [{row}]," for row in aligned(matrix, spell)), "])"]


def _matlab(matrix: Matrix, spell: Spelling) -> list[str]:
    return ["[", *joined(aligned(matrix, spell), ";", ""), "]"]


def _glsl(matrix: Matrix, spell: Spelling) -> list[str]:
    return [f"mat{len(matrix)}(", *joined(aligned(matrix.T, spell), ",", ")")]


def _latex(matrix: Matrix, spell: Spelling) -> list[str]:
    return [r"\begin{pmatrix}", *joined(aligned(matrix, spell, " & "), r" \\", "", "  "), r"\end{pmatrix}"]


NUMPY = MatrixSyntax(languages.NUMPY.number, _numpy, "{name} = {value}", "@")
MATLAB = MatrixSyntax(languages.MATLAB.number, _matlab, "{name} = {value};", "*")
GLSL = MatrixSyntax(languages.GLSL.number, _glsl, "// Each line is a column.\nconst mat{size} {name} = {value};", "*")
LATEX = MatrixSyntax(languages.LATEX.number, _latex, "{name} = {value}", r"\cdot")
