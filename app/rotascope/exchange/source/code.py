"""Reads a program, and tells one from data that only looks like code."""

import ast
import re
from collections.abc import Mapping

from rotascope.core.expression_parser import function_named
from rotascope.errors import InputError
from rotascope.exchange.source.libraries import LIBRARIES
from rotascope.exchange.source.program import Program
from rotascope.exchange.source.running.effects import TRANSFORM_WORD, effect_of
from rotascope.exchange.source.running.entries import run
from rotascope.exchange.source.running.outcome import program_from
from rotascope.exchange.source.syntax import tree
from rotascope.exchange.source.syntax.languages import parsed
from rotascope.exchange.source.syntax.tree import Code, dotted, nodes_in

_SURE_CALL = re.compile(
    r"\b(?:gl(?:Rotate|Translate|Scale|(?:Push|Pop|Mult|Load)(?:Transpose)?Matrix|LoadIdentity|Frustum|Ortho)[fd]?"
    r"|glu(?:LookAt|Perspective|Ortho2D)|glm(?:::|\.)(?:translate|rotate|scale|lookAt|perspective|frustum|ortho)\w{0,9}"
    r"|glm_[a-z]\w{1,30}|mat4\.(?!fromValues)[a-z]\w{1,30}|\w{0,7}stack|concatenate|makehgtform|drawModel"
    r"|angleAxis|AngleAxis[df]?|Matrix\.(?:Rotation|Translation)|from_(?:rotation_[xyz]|axis_angle)) ?\(|\bnp\.[cr]_\["
)


def read_code(text: str, values: Mapping[str, float]) -> Program:
    return program_from(run(parsed(text), LIBRARIES, values))


def is_code(text: str) -> bool:
    """Whether it works something out. Labelled numbers, and one constructor with its numbers written out, don't."""
    if _SURE_CALL.search(re.sub(r"(?://|#)[^\n]*", "", text)) or re.search(r"# ?define +C?GLM_FORCE_", text):
        return True
    try:
        code = parsed(text)
    except InputError:
        # A program with a slip in it is still no data.
        return bool(re.search(r"(?m)^ {0,40}(?:def|for|while) [^\n]{1,200}: *$", text))
    nodes = list(nodes_in(code.statements))
    if _uses_own_names(code) or any(map(_combines_poses, nodes)):
        return True
    if not any(isinstance(node, ast.Call | ast.Attribute | tree.Rows) for node in nodes):
        return False
    try:
        state = run(code, LIBRARIES, {})
        program = program_from(state)
    except InputError:
        changes_several = "THREE" in code.words and sum(map(_changes_member, nodes)) > 1
        return changes_several or _starts_to_pose_object(code)
    is_understood = not any(isinstance(node, tree.Unread) for node in nodes)
    return is_understood and bool(state.nodes or program.unset or program.look_at or program.lens)


def _starts_to_pose_object(code: Code) -> bool:
    """Whether the first change of a member poses an object of a known library, and more statements follow."""
    for count, statement in enumerate(code.statements[:-1], 1):
        nodes = list(nodes_in(statement))
        targets = [target for node in nodes for target in _targets(node)]
        if any(map(_changes_member, nodes)) or any(isinstance(target, ast.Attribute) for target in targets):
            try:
                return bool(run(code._replace(statements=code.statements[:count]), LIBRARIES, {}).nodes)
            except InputError:
                return False
    return False


def _uses_own_names(code: Code) -> bool:
    """Whether a statement uses what an earlier one has named, other than to print it or to label its printed value."""
    named: set[str] = set()
    for statement in code.statements:
        nodes = list(nodes_in(statement))
        if any(isinstance(node, tree.Routine | ast.FunctionDef | ast.For | tree.Loop) for node in nodes):
            return any(TRANSFORM_WORD.search(word) or word in ("array", "eye", "cos") for word in code.words)
        targets = [target for node in nodes for target in _targets(node)]
        shown = [part for node in nodes for part in _printed(node)]
        shown += [statement.value] if isinstance(statement, ast.Expr) else []
        passive = set(map(id, targets + shown))
        if any(isinstance(node, ast.Name) and node.id in named and id(node) not in passive for node in nodes):
            return True
        named |= {target.id for target in targets if isinstance(target, ast.Name)}
        named |= {node.name for node in nodes if isinstance(node, tree.Declaration)}
    return False


def _targets(node: ast.AST) -> list[ast.expr]:
    if isinstance(node, ast.Assign):
        return [part for target in node.targets for part in getattr(target, "elts", [target])]
    return [node.target] if isinstance(node, tree.Change) and not node.operator else []


def _printed(node: ast.AST) -> list[ast.expr]:
    return node.args if isinstance(node, ast.Call) and effect_of(dotted(node.func)) == "prints" else []


def _may_be_pose(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        name = node.func.attr if isinstance(node.func, ast.Attribute) else dotted(node.func)
        return bool(node.args) and not function_named(name) and name not in ("float", "double", "calc")
    return isinstance(node, tree.Rows | ast.List)


def _combines_poses(node: ast.AST) -> bool:
    """An operator on what a call gives, a method of it, or its inverse."""
    match node:
        case tree.Binary(operator="*", left=left, right=right) | ast.BinOp(left, ast.Mult() | ast.MatMult(), right):
            return _may_be_pose(left) and _may_be_pose(right)
        case ast.Attribute(value=owner) | tree.Prefix(operator="'", value=owner):
            return _may_be_pose(owner) or (
                isinstance(owner, ast.Call) and TRANSFORM_WORD.search(dotted(owner.func)) is not None
            )
        case ast.Call(func=function, args=[argument]):
            return _may_be_pose(argument) and bool(re.search(r"(?i)\b(?:p?inv|inverse|transpose)$", dotted(function)))
    return False


def _changes_member(node: ast.AST) -> bool:
    target = node.target if isinstance(node, tree.Change) else node.func if isinstance(node, ast.Call) else None
    return isinstance(target, ast.Attribute) and not dotted(target).startswith(("THREE.", "Math."))
