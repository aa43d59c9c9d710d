"""Parses the statements of C, C++, GLSL, Java, C# and JavaScript. Semicolons at the ends of lines may be missing."""

import ast
from collections.abc import Callable

from rotascope.exchange.source.syntax.curly_expressions import PRIMITIVE, ExpressionParser
from rotascope.exchange.source.syntax.preprocessor import Preprocessor
from rotascope.exchange.source.syntax.tokens import Unparsable, curly_tokens
from rotascope.exchange.source.syntax.tree import (
    Block,
    Change,
    Code,
    Declaration,
    Language,
    Loop,
    Routine,
    Undecided,
    Unread,
    at,
    words_in,
)

_INPUTS = ("uniform", "attribute", "varying", "in", "extern")
_MODIFIERS = ("export", "default", "async", "public", "private", "protected", "internal", "sealed", "partial", "static")


def parse_curly(text: str, language: Language) -> Code:
    preprocessor = Preprocessor()
    statements = _Parser(preprocessor.run(curly_tokens(text)), language).statements()
    return Code(language, statements, frozenset(words_in(statements) | set(preprocessor.macros)))


class _Parser(ExpressionParser):
    def statements(self, closer: str = "") -> list[ast.stmt]:
        """Up to the closer, or the end of the text."""
        statements = []
        while self.peek().kind != "end" and not self.accept(closer):
            if self.sees("}") and closer:
                break
            if not self.accept("}", "#endif"):
                statements.append(self._statement_or_unread())
        return statements

    def block(self) -> list[ast.stmt]:
        self.expect("{")
        return self.statements("}")

    def _statement_or_unread(self) -> ast.stmt:
        start, line = self.place, self.peek().line
        try:
            return at(line, self._statement())
        except Unparsable:
            failed_at, self.place = self.place, start
        while self.peek().kind != "end":
            text = self.peek().text
            self.skip()
            if self.place >= failed_at and (text in (";", "{") or self.sees("}") or self.starts_line):
                break
        return at(line, Unread([token.text for token in self.tokens[start : self.place]]))

    def _statement(self) -> ast.stmt:
        self._skip_decorations()
        keywords: dict[str, Callable[[], ast.stmt]] = {
            ";": ast.Pass,
            "#if": lambda: ast.If(self._undecided(), self.statements("#endif"), []),
            "if": self._if,
            "for": self._for,
            "foreach": self._for,
            "while": lambda: Loop(self._condition(), self._body()),
            "do": self._do,
            "switch": self._switch,
            "try": self._try,
            "return": self._return,
            "throw": self._throw,
            "break": lambda: self._ended(ast.Break()),
            "continue": lambda: self._ended(ast.Continue()),
            "class": self._class,
            "namespace": self._namespace,
            "import": self._import,
            **dict.fromkeys(("using", "typedef"), self._alias),
            **dict.fromkeys(("package", "precision", "enum", "use", "export"), self._ignored),
        }
        word = self.peek().text
        is_variable = self.peek(1).text in ("=", ".") or (word == "use" and self.peek(1).kind != "name")
        if word == ";" or (word in keywords and not is_variable):
            self.take()
            return keywords[word]()
        if word == "struct" and self.peek(2).text in ("{", ":"):
            self.take()
            return self._class()
        if word == "{":
            return Block(self.block())
        if word == "function":
            return self._definition(self.function())
        return self._function_definition() or self._ended(self._declarations() or ast.Expr(self.expression()))

    def _skip_decorations(self) -> None:
        """Passes labels, attributes and modifiers, which change nothing that is followed."""
        while True:
            following = self.peek(1)
            if self.sees("public", "private", "protected", "default") and following.text == ":":
                self.place += 2
            elif self.sees(*_MODIFIERS) and following.kind == "name":
                self.take()
            elif self.accept("case"):
                while not self.accept(":"):
                    self.take()
            elif self.sees("[") and self.language == "c#":
                self.skip()
            elif (self.sees("layout", "alignas") and following.text == "(") or (
                self.sees("@") and following.text == "Override"
            ):
                self.take()
                self.skip()
            else:
                return

    def _ended(self, statement: ast.stmt) -> ast.stmt:
        # Calls copied from a page sometimes lose the semicolons and line breaks between them.
        is_next_call = self.peek(-1).text == ")" and self.peek().kind == "name" and self.peek(1).text == "("
        if not (self.accept(";") or self.sees("}", "") or self.starts_line or is_next_call):
            raise Unparsable
        return statement

    def _undecided(self) -> ast.expr:
        return at(self.peek(-1).line, Undecided())

    def _condition(self) -> ast.expr:
        self.expect("(")
        test = self.expression()
        self.expect(")")
        return test

    def _body(self) -> list[ast.stmt]:
        if self.peek().kind == "end":
            raise Unparsable
        return [self._statement_or_unread()]

    def _if(self) -> ast.stmt:
        return ast.If(self._condition(), self._body(), self._body() if self.accept("else") else [])

    def _for(self) -> ast.stmt:
        line = self.peek().line
        self.expect("(")
        if name := self._name_before_items():
            items = self.expression()
            self.expect(")")
            return Block([at(line, ast.For(at(line, ast.Name(name)), items, self._body(), []))])
        start = ast.Pass() if self.sees(";") else self._declarations() or ast.Expr(self.expression())
        self.expect(";")
        test = at(line, ast.Constant(True)) if self.sees(";") else self.expression()
        self.expect(";")
        step = None if self.sees(")") else self.expression()
        self.expect(")")
        return Block([at(line, start), at(line, Loop(test, self._body(), step))])

    def _name_before_items(self) -> str:
        """Takes the start of `for (auto x : items)`, `for (const x of items)` or `foreach (var x in items)`."""
        for ahead in range(1, 10):
            word = self.peek(ahead).text
            # A reference could change the items, which isn't followed.
            if word in ("=", ";", ")", "[") or (word == "&" and not self.sees("const")):
                break
            if word in (":", "of") or (word == "in" and self.language == "c#"):
                self.place += ahead + 1
                return self.peek(-2).text
        return ""

    def _do(self) -> ast.stmt:
        body = self._body()
        self.expect("while")
        return self._ended(Loop(self._condition(), body, tests_last=True))

    def _switch(self) -> ast.stmt:
        """Any case may run, and `break` leaves it as it leaves a loop."""
        undecided = self._undecided()
        tested = at(undecided.lineno, ast.Expr(self._condition()))
        return Block([tested, at(undecided.lineno, Loop(undecided, self.block()))])

    def _try(self) -> ast.stmt:
        statements = self._body()
        while self.accept("catch"):
            undecided = self._undecided()
            if self.sees("("):
                self.skip()
            statements.append(at(undecided.lineno, ast.If(undecided, self._body(), [])))
        return Block(statements + self._body() if self.accept("finally") else statements)

    def _return(self) -> ast.stmt:
        is_bare = self.sees(";", "}", "") or (self.starts_line and self.language == "javascript")
        return self._ended(ast.Return(None if is_bare else self.expression()))

    def _throw(self) -> ast.stmt:
        self._ignored()
        return ast.Raise()

    def _class(self) -> ast.stmt:
        name = self.name()
        while not self.sees("{", ";"):
            self.take()
        return ast.Pass() if self.sees(";") else ast.ClassDef(name, [], [], self.block(), [])

    def _namespace(self) -> ast.stmt:
        self.type_name()
        return Block(self.block(), has_scope=False) if self.sees("{") else self._ignored()

    def _ignored(self) -> ast.stmt:
        while not (self.accept(";") or self.sees("}", "")):
            self.skip()
            if self.starts_line and not self.sees("{", ";"):
                break
        return ast.Pass()

    def _alias(self) -> ast.stmt:
        """`using` and `typedef`. A name for a type becomes an import of that type under the name."""
        is_typedef = self.peek(-1).text == "typedef"
        self.accept("namespace")
        first = self.type_name()
        if is_typedef and self.peek().kind == "name" and self.peek(1).text == ";":
            return self._ended(ast.Import([ast.alias(first, self.name())]))
        if not is_typedef and self.accept("="):
            return self._ended(ast.Import([ast.alias(self.type_name(), first)]))
        self._ignored()
        return ast.Pass() if is_typedef else ast.ImportFrom(first, [ast.alias("*")], 0)

    def _import(self) -> ast.stmt:
        """JavaScript's. What it brings in is known by its name, so only the module's name is kept."""
        if self.language != "javascript":
            return self._ignored()
        while self.peek().kind != "string":
            if self.accept("as") and self.peek(-2).text != "*":
                raise Unparsable
            self.take()
        return self._ended(ast.ImportFrom(self.take().text[1:-1], [ast.alias("*")], 0))

    def _definition(self, routine: Routine) -> ast.stmt:
        return Declaration("function", routine.name, routine)

    def _function_definition(self) -> ast.stmt | None:
        start = self.place
        result_type = self.type_name()
        while result_type and self.accept("*", "&"):
            pass
        name = result_type if self.sees("(") else self.type_name()
        if name and self.sees("(") and self.after_brackets().text in ("{", "const", "override", "noexcept", "=>"):
            is_called_before_block = name == result_type and self.peek(self._closing() + 1).line > self.peek().line
            if not (is_called_before_block and name.startswith("gl")):
                return self._definition(self.routine(name.rpartition(".")[2], result_type))
        self.place = start
        return None

    def _closing(self) -> int:
        return self.partners[self.place] - self.place

    def _declarations(self) -> ast.stmt | None:
        start, line = self.place, self.peek().line
        is_input, is_static = self.sees(*_INPUTS), self.peek(-1).text == "static"
        if self.sees("let", "var", "local") or (self.sees("const") and self.peek(2).text in ("=", ":")):
            self.take()
            self.accept("mut")
            type_name = "var" if self.peek(-1).text == "var" and self.language == "javascript" else "auto"
        elif self.sees("const") and self.peek(1).text in ("{", "["):
            self.take()
            type_name = "auto"
        else:
            type_name = self.type_name()
            if not (type_name and self._starts_declarator(type_name)):
                self.place = start
                return None
        declarations = [self._declarator(type_name, is_input, is_static)]
        while self.accept(","):
            declarations.append(self._declarator(type_name, is_input, is_static))
        return Block([at(line, each) for each in declarations], has_scope=False)

    def _starts_declarator(self, type_name: str) -> bool:
        if self.sees("["):
            return self.peek(1).text == "]"
        if not self.sees("*", "&", "**"):
            return self.peek().kind == "name" and (not self.starts_line or bool(PRIMITIVE.fullmatch(type_name)))
        # `a * b` is a product, and `a* b` and `a *b` declare a pointer.
        is_lopsided = self.peek().follows_space != self.peek(1).follows_space
        return self.peek(1).kind == "name" and (is_lopsided or self.peek(2).text == "=")

    def _declarator(self, type_name: str, is_input: bool, is_static: bool) -> ast.stmt:
        line = self.peek().line
        if self.language == "javascript" and self.sees("{", "["):
            return self._unpacking()
        is_reference = is_array = False
        while self.sees("*", "**", "&", "[", "const"):
            is_array |= self.sees("[", "*", "**")
            is_reference |= not self.sees("[", "const")
            self.skip()
        name = self.name()
        while self.sees("["):
            is_array = True
            self.skip()
        if self.accept(":"):
            self.type_name()
        value = None
        if self.sees("(") and self._is_prototype():
            self.skip()
            return ast.Pass()
        if self.accept("=") or (self.sees("{") and (is_array or type_name == "auto")):
            value = self.assignment()
        elif self.sees("(", "{"):
            value = self.call_of(at(line, ast.Name(type_name)))
        return Declaration(type_name, name, value, is_reference, is_array, is_input, is_static)

    def _is_prototype(self) -> bool:
        start = self.place
        self.take()
        first = self.type_name()
        is_pointer = self.sees("&", "*") and self.peek().follows_space != self.peek(1).follows_space
        declares = self.peek().kind == "name" or is_pointer or (PRIMITIVE.fullmatch(first) and self.sees(")", ","))
        is_prototype = bool(declares) if first else self.sees(")")
        self.place = start
        return is_prototype

    def _unpacking(self) -> ast.stmt:
        """`const {a, b} = c` and `const [a, b] = c`."""
        line, by_name = self.peek().line, self.take().text == "{"
        names = []
        while not self.accept("}", "]"):
            names.append(self.name())
            self.accept(",")
        self.expect("=")
        whole = at(line, ast.Name("the unpacked value"))
        statements: list[ast.stmt] = [ast.Expr(at(line, Change(whole, self.assignment())))]
        for place, name in enumerate(names):
            part = ast.Attribute(whole, name) if by_name else ast.Subscript(whole, at(line, ast.Constant(place)))
            statements.append(Declaration("auto", name, at(line, part)))
        return Block([at(line, each) for each in statements], has_scope=False)
