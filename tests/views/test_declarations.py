"""A view's own file holds all that is special about it."""

import ast
from pathlib import Path

import rotascope
from rotascope.scene.scene import VIEWS, Scene
from rotascope.views import view_of

PACKAGE = Path(rotascope.__file__).parent
REGISTRIES = ("VIEWS", "VIEWS_OF_THE_VIEWER")


def name_checks(source):
    """Places where something called `view` is compared with a view's name, or looked up among several."""

    def is_view(node):
        return getattr(node, "attr", getattr(node, "id", "")) == "view"

    def names_a_view(node):
        return any(isinstance(part, ast.Constant) and part.value in tuple(VIEWS) for part in ast.walk(node))

    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
            in_table = isinstance(node.ops[0], (ast.In, ast.NotIn)) and is_view(node.left)
            if (any(map(is_view, sides)) and names_a_view(node)) or (
                in_table and ast.unparse(sides[1]) not in REGISTRIES
            ):
                yield node.lineno
        if isinstance(node, ast.Match) and is_view(node.subject):
            yield node.lineno


def test_the_views_that_are_registered_as_the_viewers_are_those_with_a_view_matrix():
    scenes = [Scene(view=name) for name in VIEWS]
    assert [scene.studies_viewer for scene in scenes] == [view_of(scene).view_matrix is not None for scene in scenes]


def test_no_file_tests_a_views_name():
    assert list(name_checks('scene.view == "orders"\nscene.view in _BOTH_WAYS\nform == "axis"')) == [1, 2]
    found = [
        f"{path.relative_to(PACKAGE)}:{line}"
        for path in PACKAGE.rglob("*.py")
        for line in name_checks(path.read_text(encoding="utf-8"))
    ]
    assert found == []
