"""Chooses the model's matrix and the camera from all that a text has made."""

import numpy as np

from rotascope.exchange.source.program import LineError, at_line, quoted
from rotascope.exchange.source.running import algebra
from rotascope.exchange.source.running.algebra import values_of
from rotascope.exchange.source.running.calls import Call
from rotascope.exchange.source.running.objects import Node
from rotascope.exchange.source.running.poses import MODEL_NAME, Named
from rotascope.exchange.source.running.products import Product, from_cells, product_of
from rotascope.exchange.source.running.recorder import parts_of
from rotascope.exchange.source.running.state import State
from rotascope.exchange.source.running.things import MATRIX_SHAPES, Grid


class Choice:
    """Making one leaves the chain's steps and the camera in the state's recorder."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.name = ""
        """The model's name in the text, where there were several to choose from."""
        self.sets_model = self.only_turns = False
        self.lone_view: Product | None = None
        """The text's only matrix, where nothing but its name makes it a camera."""
        poses = state.poses
        nodes = [Named(node.name or "the object", node) for node in state.nodes if node in poses.changes]
        named = sorted([*poses.in_order(), *nodes], key=lambda each: poses.changes[each.thing][0])
        self._products: dict[Named, Product] = {}
        state.notes += [node.remark for node in state.nodes if node.remark]
        self._take_cameras(named)
        posed = [each for each in named if not isinstance(each.thing, Node) or each.thing.is_model]
        ends = [each for each in poses.ends(posed) if self._is_model(each)]
        if state.opengl.is_used:
            state.opengl.finish(state.line)
            unused = [each for each in ends if self._product(each).factors and each.thing not in poses.loaded]
            state.notes += [f"Left out {quoted(each.name)}, which is never given to OpenGL." for each in unused]
        elif (chosen := self._chosen(ends, len(named))) is not None:
            line = chosen.factors[-1].line if chosen.factors else state.line
            with at_line(line):
                state.recorder.become(state.recorder.take_camera_of(chosen, line), line)
        elif len(named) == 1 and named[0].thing.role == "view":
            self.lone_view = self._product(named[0])

    def _product(self, named: Named) -> Product:
        if named not in self._products:
            line = self.state.poses.line_of(named.thing)
            with at_line(line):
                self._products[named] = named.thing.product(line)
        return self._products[named]

    def _is_model(self, named: Named) -> bool:
        product = self._product(named)
        with at_line(self.state.poses.line_of(named.thing)):
            return named.thing.role == "model" and (not product.has_camera or bool(parts_of(product).model))

    def _take_cameras(self, named: list[Named]) -> None:
        state = self.state
        grids = [each for each in named if not isinstance(each.thing, Node)]
        ends = set(state.poses.ends(grids))
        # A View matrix that went into a larger product is still the camera, unless another View was made from it.
        for role in ("view", "lens"):
            ends.update(state.poses.ends([each for each in grids if each.thing.role == role]))
        for each in grids:
            if each in ends:
                line = state.poses.line_of(each.thing)
                with at_line(line):
                    lens, view, _ = parts_of(self._product(each))
                if not state.opengl.is_used:
                    state.recorder.take_camera(lens or None, view or None, line)
        for each in grids:
            if not state.opengl.is_used and each.thing.role != "model" and not self._product(each).factors:
                is_view, recorder = each.thing.role == "view", state.recorder
                recorder.view = () if is_view and recorder.view is None else recorder.view
                recorder.lens = () if not is_view and recorder.lens is None else recorder.lens
        cameras = [node for node in state.nodes if node.is_camera]
        if cameras:
            camera = state.rendered_with or cameras[-1]
            line = state.poses.changes.get(camera, (0, state.line))[1]
            with at_line(line):
                projection, view_matrix = camera.camera(state, line)
                state.recorder.take_camera(
                    projection.factors if projection else None, view_matrix.in_role("view").factors, line
                )
            if len(cameras) > 1:
                state.notes.append(f"The text has several cameras. This one is {quoted(camera.name)}.")

    def _chosen(self, ends: list[Named], count: int) -> Product | None:
        state = self.state
        with at_line(state.line):
            uploaded = state.poses.uploaded
        moving = [each for each in ends if isinstance(each.thing, Node) or self._product(each).factors]
        self.sets_model = bool(uploaded or ends)
        if uploaded and not state.recorder.draws:
            if later := [each for each in moving if state.poses.changes[each.thing][0] > state.poses.upload_bit]:
                state.notes.append(
                    f"Left out {quoted(later[-1].name)} as it is after the matrix is sent to the shader."
                )
            return uploaded
        if printed := self._printed(moving):
            return printed
        if not moving:
            self.name = ends[-1].name if ends and count > 1 else ""
            if ends:
                return uploaded or self._product(ends[-1])
            return uploaded or (None if count else self._last_resort())
        by_name = [each for each in ends if MODEL_NAME.fullmatch(each.name)]
        has_objects = any(isinstance(each.thing, Node) for each in moving)
        chosen = by_name[0] if len(by_name) == 1 and not has_objects else moving[-1]
        parents = chosen.thing.lineage if isinstance(chosen.thing, Node) else []
        others = [each for each in moving if each.thing not in parents]
        others = [each for each in others if not _are_equal(self._product(each), self._product(chosen))]
        if others and has_objects:
            state.notes.append(f"The text poses several things. This is {quoted(chosen.name)}, the last of them.")
        elif others and len(by_name) == 1:
            state.notes.append(f"The pose is {quoted(chosen.name)}. Left out {quoted(others[-1].name)}.")
        elif others and (applied := self._applied(moving)):
            return applied
        elif others and not state.recorder.draws:
            cause = f"The text builds separate matrices, {quoted(others[-1].name)} and {quoted(chosen.name)}."
            raise LineError(state.poses.line_of(chosen.thing), f"{cause} Multiply them into one, or paste only one.")
        self.only_turns = isinstance(chosen.thing, Grid) and chosen.thing.shape in ((3, 3), (4,), (3,))
        self.name = chosen.name if count > 1 and chosen.name.isidentifier() else ""
        if state.loose_position and self.only_turns:
            self.only_turns = False
            name, position = state.loose_position
            state.notes.append(f"Took {quoted(name)} as the position, though the text doesn't join it to the rotation.")
            return self._product(chosen).with_position(position, state.poses.line_of(chosen.thing))
        return self._product(chosen)

    def _applied(self, ends: list[Named]) -> Product | None:
        """The product of them all that the code applies to a point, as in `p = r * t * p`."""
        poses = self.state.poses
        if poses.applied and all(poses.changes[each.thing][0] & poses.applied.ancestry for each in ends):
            return poses.applied.product(self.state.line)
        return None

    def _last_resort(self) -> Product | None:
        """For a text in which no matrix has a name."""
        state = self.state
        if state.poses.returned or not state.poses.rows:
            return state.poses.returned
        cells = Call(state, "The list", []).nested(state.poses.rows)
        if cells.shape not in MATRIX_SHAPES:
            return None
        self.only_turns = cells.shape == (3, 3)
        return from_cells(cells, state.line)

    def _printed(self, ends: list[Named]) -> Product | None:
        """What the code prints after its last change, if that tells more than the names do."""
        state = self.state
        last = [(product, line) for product, line, bit in state.poses.printed if bit == state.poses.bit]
        last = [(product, line) for product, line in last if product.factors and not product.has_camera]
        matching = [(each, line) for product, line in last for each in ends if _are_equal(self._product(each), product)]
        if len(ends) == 1 and matching:
            return None
        if matching:
            chosen, line = matching[-1]
            state.notes.append(
                f"The text poses several things. This is {quoted(chosen.name)}, which line {line} asks for."
            )
            return self._product(chosen)
        known = [values_of(self._product(each).cells)[:3, :3] for each in ends[-8:]]
        known += [np.eye(3)]
        for product, line in reversed(last):
            values = values_of(product.cells)
            is_part = not values[:3, 3].any() and any(np.allclose(values[:3, :3], linear) for linear in known)
            is_named = any(product.factors == each.thing.known_factors for each in state.poses.named.values())
            if not is_part and not is_named and algebra.is_affine(product.cells):
                if ends:
                    state.notes.append(f"The pose is what line {line} prints.")
                return product
        return None


def _are_equal(one: Product, other: Product) -> bool:
    one, other = (product_of(parts_of(each).model) if each.has_camera else each for each in (one, other))
    return np.allclose(values_of(one.cells), values_of(other.cells), rtol=0, atol=1e-9)
