"""An object in an engine's scene: a position, a rotation and a scale, perhaps under a parent."""

from functools import reduce

import numpy as np

from rotascope.core.euler import euler_from_matrix
from rotascope.decoding import NESTING_LIMIT
from rotascope.errors import InputError
from rotascope.exchange.source.program import quoted
from rotascope.exchange.source.running import algebra, products
from rotascope.exchange.source.running.algebra import Cells, cells_of, following_cells, values_of
from rotascope.exchange.source.running.numbers import faulty
from rotascope.exchange.source.running.products import IDENTITY, Product
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import Grid, Kind, Quaternion, Thing


class Node(Thing):
    is_camera = False

    def __init__(self, kind: Kind, state: State, vector: Kind, quaternion: Kind) -> None:
        super().__init__(kind)
        self.position = self.own(Grid(vector, cells_of((0, 0, 0))))
        self.scale = self.own(Grid(vector, cells_of((1, 1, 1))))
        self.quaternion = Quaternion(quaternion, IDENTITY)
        self.own(self.quaternion)
        self.parent: Node | None = None
        self.name = ""
        self.is_adopted = False
        """True if the text uses it and never makes it."""
        self.is_model = True
        """False for a camera or a light."""
        state.nodes.append(self)

    def own(self, part: Grid) -> Grid:
        part.whole = self
        return part

    @property
    def is_pose(self) -> bool:
        return True

    def local(self, line: int) -> Product:
        return products.composed(self.position.cells, self.quaternion.product(line), self.scale.cells, line)

    def product(self, line: int) -> Product:
        """Its parents' steps, and then its own."""
        return reduce(Product.times, (node.local(line) for node in reversed(self.lineage)))

    def parents(self, line: int) -> Product:
        return self.parent.product(line) if self.parent else IDENTITY

    def camera(self, state: State, line: int) -> tuple[Product | None, Product]:
        """The projection, if the text gives it, and the View matrix of one that `is_camera`."""
        raise NotImplementedError

    def rendered(self, line: int) -> None:
        """Called when the code gives it to a renderer."""

    @property
    def lineage(self) -> list["Node"]:
        """Itself, its parent, and so on."""
        nodes = [self]
        while parent := nodes[-1].parent:
            nodes.append(parent)
            if len(nodes) > NESTING_LIMIT:
                raise InputError(f"An object is inside itself, or more than {NESTING_LIMIT} deep in others.")
        return nodes

    def turn_by(self, rotation: Product, line: int, is_world: bool = False) -> None:
        old = self.quaternion.product(line)
        self.quaternion.put(old.after(rotation) if is_world else old.times(rotation), line)

    def move_along_own_axes(self, offset: Cells, line: int) -> None:
        self.position.put(self.position.cells + self.quaternion.product(line).cells[:3, :3] @ offset, line)

    def become(self, matrix: Product, line: int) -> None:
        position, rotation, scale = decomposed(matrix, line)
        self.position.put(position, line)
        self.quaternion.put(rotation, line)
        self.scale.put(scale, line)


def note_start(node: Node, name: str) -> Node:
    """For an object that the text uses and never makes."""
    node.name = name
    node.remark = f"{quoted(name)} isn't made in the text, so it starts at the origin, not turned or scaled."
    return node


def decomposed(matrix: Product, line: int) -> tuple[Cells, Product, Cells]:
    """The position, the rotation and the scale. A mirror is a negative scale along X."""
    if not algebra.is_affine(matrix.cells):
        raise InputError("The matrix is projective, so it has no position, rotation and scale.")
    factors = list(matrix.linear(line).local_factors)
    scale = cells_of(factors.pop().numbers if factors and factors[-1].kind == "scale" else (1, 1, 1))
    if all(factor.kind in ("rotate", "quat") for factor in factors) and (values_of(scale) > 0).all():
        return matrix.cells[:3, 3], products.product_of(factors), scale
    linear = values_of(matrix.cells[:3, :3])
    lengths = np.linalg.norm(linear, axis=0) * (np.sign(np.linalg.det(linear)), 1, 1)
    if not lengths.all() or not products.is_rotation(cells_of((linear / lengths).flat, 3, 3), 1e-5):
        raise InputError("The matrix shears or flattens, and a position, a rotation and a scale can't hold that.")
    rotation = products.from_cells(following_cells(linear / lengths, matrix.cells[:3, :3]), line)
    return matrix.cells[:3, 3], rotation, following_cells(lengths, matrix.cells[:3, :3])


def angles_of(rotation: Product, order: str) -> Cells:
    """The radians about X, Y and Z whose product in this order is the rotation."""
    linear = rotation.cells[:3, :3]
    if not products.is_rotation(linear, 1e-4):
        raise InputError("The matrix scales, mirrors or shears, so it has no Euler angles.")
    angles = euler_from_matrix(values_of(linear), order)
    if abs(np.cos(angles[1])) < 1e-3:
        return cells_of([faulty(InputError("The angles are at gimbal lock, where each library picks its own."))] * 3)
    return following_cells(angles[[order.index(letter) for letter in "XYZ"]], linear)
