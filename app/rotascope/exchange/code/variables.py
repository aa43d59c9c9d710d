"""A chain's values as one language's variables."""

import math
import re
import unicodedata

from rotascope.core.expression import Expression, Operation, Term
from rotascope.core.expression_writer import Syntax, written
from rotascope.exchange.code.languages import Language
from rotascope.exchange.code.parts import Spelling
from rotascope.scene.chain import Chain
from rotascope.scene.chain_values import in_working_order

_USED_BY_WRITERS = re.compile(r"model|view|projection|stack|drawModel|matrix\d+|gl_.*|GL_.*|glu?[A-Z].*")


class Variables:
    def __init__(self, chain: Chain, language: Language, number: Spelling | None = None) -> None:
        """`number` writes a number that stands alone, where that differs from the language's own way."""
        self._chain, self._language, self._number = chain, language, number or language.number
        self._taken: set[str] = set()
        # Names that can stay as they are go first, so that a respelled one never takes their place.
        names = sorted(chain.numbers, key=lambda name: self._respelled(name) != name)
        self._names = {name: self._identifier(name) for name in names}
        self.frames = {name: self._identifier(f"world_from_{name}") for name in chain.frames}
        self._syntax = Syntax(language.number, self._use, self._call, language.pi, " ", language.times)

    def spell(self, term: Term) -> str:
        return written(self._lowered(term), self._syntax) if isinstance(term, Expression) else self._number(term)

    @property
    def imports(self) -> tuple[str, ...]:
        return self._language.imports if self._chain.values else ()

    def declarations(self) -> list[str]:
        """Each after those that it uses."""
        values = self._chain.values
        lines = []
        for index in in_working_order(values):
            name, term = self._names[values[index].name], values[index].term
            text = (
                self._language.formula.format(self.spell(term))
                if isinstance(term, Expression)
                else self._language.number(term)
            )
            lines.append(self._language.declare.format(name=self._escaped(name), value=text))
        return lines

    def _respelled(self, name: str) -> str:
        """The name in characters that the language allows: `q[0]` is `q_0`, and in ASCII `θ1` is `theta1`."""
        letters = "".join(map(self._letter, unicodedata.normalize("NFKC", name)))
        plain = re.sub("_+", "_", letters).strip("_")
        return plain if plain[:1].isalpha() else f"value{plain}"

    def _letter(self, character: str) -> str:
        if character.isascii():
            return character if character.isalnum() else "_"
        if character.isalpha() and not self._language.is_ascii:
            return character
        if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
            return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
        base = unicodedata.normalize("NFD", character)[0]
        return base if base.isascii() and base.isalpha() else "_"

    def _identifier(self, name: str) -> str:
        first = self._respelled(name)
        if first in self._language.reserved or _USED_BY_WRITERS.fullmatch(first):
            first = f"my_{first}"
        identifier, count = first, 1
        while identifier in self._taken:
            count += 1
            identifier = f"{first}_{count}"
        self._taken.add(identifier)
        return identifier

    def _escaped(self, identifier: str) -> str:
        return identifier.replace("_", self._language.underscore)

    def _use(self, name: str) -> str:
        return self._language.use.format(self._escaped(self._names[name]))

    def _call(self, function: str, arguments: list[str]) -> str:
        return self._language.functions[function].format(*arguments)

    def _lowered(self, term: Term) -> Term:
        """The term without the functions and the sign that the language lacks."""
        if not isinstance(term, Operation):
            return term
        function, operands = term.function, tuple(map(self._lowered, term.operands))
        if function == "radians" and function not in self._language.functions:
            return operands[0] * math.pi / 180
        if function == "degrees" and function not in self._language.functions:
            return operands[0] * 180 / math.pi
        if function == "pow" and operands[1] in (2, 3):
            # GLSL's pow has no value for a negative number.
            return math.prod([operands[0]] * (2 if operands[1] == 2 else 3))
        if function == "negative" and not self._language.negates:
            return Operation("*", (-1.0, *operands))
        return Operation(function, operands)
