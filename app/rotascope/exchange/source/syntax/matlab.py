"""Parses MATLAB and Octave."""

import ast

from rotascope.exchange.source.syntax.tokens import Cursor, Unparsable, matlab_tokens, number_node
from rotascope.exchange.source.syntax.tree import (
    Binary,
    Change,
    Code,
    Declaration,
    Loop,
    Parameter,
    Prefix,
    Routine,
    Rows,
    Unread,
    at,
    words_in,
)

_LEVELS = ("|| |", "&& &", "== ~= != < > <= >=", ":", "+ -", "* / \\ .* ./")
_BINDING = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs.split()}
_SPELLINGS = {"~=": "!=", "|": "||", "&": "&&"}
_ENDS = ("end", "endif", "endfor", "endwhile", "endfunction", "")
_COMMANDS = ("clc", "close", "format", "hold", "grid", "axis", "figure", "pkg", "syms", "box")


def parse_matlab(text: str) -> Code:
    statements = _Parser(matlab_tokens(text)).statements("")
    return Code("matlab", statements, frozenset(words_in(statements)))


class _Parser(Cursor):
    _in_row = False
    """Between square brackets, where a space parts two elements."""

    def statements(self, *closers: str) -> list[ast.stmt]:
        statements: list[ast.stmt] = []
        while not self.sees(*closers):
            start, line = self.place, self.peek().line
            if self.accept(";", ",", "\n"):
                continue
            try:
                statements.append(at(line, self._statement(is_first=not statements)))
            except Unparsable:
                failed_at, self.place, self._in_row = self.place, start, False
                self.skip()
                while self.place < min(failed_at, len(self.tokens)) or not self.sees(";", "\n", ""):
                    self.skip()
                statements.append(at(line, Unread([token.text for token in self.tokens[start : self.place]])))
            if isinstance(statements[-1], ast.Pass):
                statements.pop()
        return statements

    def _statement(self, is_first: bool) -> ast.stmt:
        is_command = self.peek(1).kind == "name" or self.peek(1).text in (";", ",", "\n", "")
        if is_command and (self.sees(*_COMMANDS) or (is_first and self.sees("clear", "clearvars"))):
            while not self.sees(";", ",", "\n", ""):
                self.skip()
            return ast.Pass()
        if self.accept("if"):
            return self._if()
        if self.accept("for"):
            target = at(self.peek().line, ast.Name(self.name()))
            self.expect("=")
            return ast.For(target, self._expression(), self._body(), [])
        if self.accept("while"):
            return Loop(self._expression(), self._body())
        if self.accept("function"):
            return self._function()
        if self.sees("switch", "try", "parfor", "do"):
            self.take()
            self._body()
            raise Unparsable
        if self.sees("break", "continue", "return"):
            return {"break": ast.Break, "continue": ast.Continue, "return": ast.Return}[self.take().text]()
        value = self._expression()
        if self.sees("=", "+=", "-=", "*=", "/="):
            operator = self.take().text[:-1]
            value = at(value.lineno, Change(value, self._expression(), operator))
        if not self.sees(";", ",", "\n", ""):
            raise Unparsable
        return ast.Expr(value)

    def _body(self) -> list[ast.stmt]:
        body = self.statements(*_ENDS)
        self.accept(*_ENDS[:-1])
        return body

    def _if(self) -> ast.stmt:
        test, body = self._expression(), self.statements("else", "elseif", *_ENDS)
        if self.accept("elseif"):
            return ast.If(test, body, [at(self.peek().line, self._if())])
        self.accept("else")
        return ast.If(test, body, self._body())

    def _function(self) -> ast.stmt:
        line, outputs = self.peek().line, []
        if self.sees("[") or self.peek(1).text == "=":
            outputs = self._names("]") if self.accept("[") else [self.name()]
            self.expect("=")
        name = self.name()
        parameters = list(map(Parameter, self._names(")"))) if self.accept("(") else []
        body = self.statements("function", *_ENDS)
        self.accept(*_ENDS[:-1])
        return Declaration("function", name, at(line, Routine(name, parameters, body, outputs=outputs)))

    def _names(self, closer: str) -> list[str]:
        names = []
        while not self.accept(closer):
            names.append(self.name())
            self.accept(",")
        return names

    def _expression(self, lowest: int = 0) -> ast.expr:
        left = self._signed()
        while (level := _BINDING.get(self.peek().text, -1)) >= lowest and not self._starts_element():
            sign = self.take().text
            right = self._expression(level + 1)
            if sign != ":":
                left = at(left.lineno, Binary(_SPELLINGS.get(sign, sign), left, right))
            elif self.accept(":"):
                left = at(left.lineno, ast.Slice(left, self._expression(level + 1), right))
            else:
                left = at(left.lineno, ast.Slice(left, right))
        return left

    def _starts_element(self) -> bool:
        """In a row, `a -b` is two elements and `a - b` is one."""
        if not (self._in_row and self.peek().follows_space):
            return False
        return self.sees("(") or (self.sees("+", "-") and not self.peek(1).follows_space)

    def _signed(self) -> ast.expr:
        token = self.peek()
        if self.accept("-", "+", "~", "!"):
            return at(token.line, Prefix(token.text.replace("~", "!"), self._signed()))
        value = self._indexed()
        while self.sees("^", ".^", "'", ".'"):
            sign = self.take().text
            if sign.endswith("'"):
                value = at(token.line, Prefix("'", value))
            else:
                exponent = at(token.line, Prefix("-", self._indexed())) if self.accept("-") else self._indexed()
                value = at(token.line, Binary("**" if sign == "^" else ".**", value, exponent))
        return value

    def _indexed(self) -> ast.expr:
        value = self._primary()
        while self.sees("(", ".") and not self._starts_element():
            if self.take().text == ".":
                value = at(value.lineno, ast.Attribute(value, self.name()))
            else:
                value = at(value.lineno, ast.Call(value, self._arguments(), []))
        return value

    def _arguments(self) -> list[ast.expr]:
        in_row, self._in_row = self._in_row, False
        arguments: list[ast.expr] = []
        while not self.accept(")"):
            is_all = self.peek(1).text in (",", ")") and self.accept(":")
            arguments.append(at(self.peek().line, ast.Slice()) if is_all else self._expression())
            if not self.sees(")"):
                self.expect(",")
        self._in_row = in_row
        return arguments

    def _primary(self) -> ast.expr:
        token = self.take()
        if token.kind == "number":
            return number_node(token._replace(text=token.text + "." if token.text.isdigit() else token.text))
        if token.kind == "string":
            return at(token.line, ast.Constant(token.text[1:-1]))
        if token.kind == "name":
            return at(token.line, ast.Name(token.text))
        if token.text == "[":
            return at(token.line, Rows(self._rows()))
        if token.text == "@" and self.accept("("):
            parameters = list(map(Parameter, self._names(")")))
            return at(token.line, Routine("", parameters, [at(token.line, ast.Return(self._expression()))]))
        if token.text == "(" and len(inner := self._arguments()) == 1:
            return inner[0]
        raise Unparsable

    def _rows(self) -> list[ast.List]:
        in_row, self._in_row = self._in_row, True
        rows: list[list[ast.expr]] = [[]]
        while not self.accept("]"):
            if self.accept(";", "\n"):
                rows.append([])
            elif not self.accept(","):
                rows[-1].append(self._expression())
        self._in_row = in_row
        return [at(row[0].lineno, ast.List(row)) for row in rows if row]
