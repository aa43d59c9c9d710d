"""Draws lit meshes. Each is uploaded once, and freed when nothing else holds it."""

import weakref

import numpy as np
from numpy.typing import NDArray

from rotascope.core.transform import column_major
from rotascope.gl.api import GL, address, delete, new
from rotascope.gl.program import Program
from rotascope.picture.mesh import Mesh
from rotascope.picture.picture import Solid, Stage


class SolidPainter:
    def __init__(self) -> None:
        self.program = Program("solid", "modelview", "projection", "colour")
        self._arrays: weakref.WeakKeyDictionary[Mesh, int] = weakref.WeakKeyDictionary()
        self._orphans: list[tuple[int, list[int]]] = []

    def draw(self, stage: Stage, solids: list[Solid]) -> None:
        if not solids:
            return
        self._free_orphans()
        self.program.use()
        matrices = np.array([stage.projection, *(solid.transform for solid in solids)])
        matrices[1:] = stage.view @ matrices[1:]
        projection, *modelviews = column_major(matrices)
        self.program.set_matrix("projection", projection)
        GL.glFrontFace(GL.GL_CW if stage.is_mirrored else GL.GL_CCW)
        for solid, modelview in zip(solids, modelviews, strict=True):
            self._draw(solid, modelview)
        GL.glDisable(GL.GL_CULL_FACE)

    def _draw(self, solid: Solid, modelview: NDArray[np.float32]) -> None:
        mesh = solid.mesh
        GL.glBindVertexArray(self._arrays.get(mesh) or self._upload(mesh))
        (GL.glEnable if mesh.closed else GL.glDisable)(GL.GL_CULL_FACE)
        self.program.set_matrix("modelview", modelview)
        GL.glUniform4f(self.program.at["colour"], *solid.colour)
        if solid.colour[3] < 1:
            # Depth first, so that a ghost is one even veil and its far side doesn't show through.
            GL.glColorMask(False, False, False, False)
            GL.glDrawElements(GL.GL_TRIANGLES, mesh.triangles.size, GL.GL_UNSIGNED_INT, None)
            GL.glColorMask(True, True, True, True)
        GL.glDrawElements(GL.GL_TRIANGLES, mesh.triangles.size, GL.GL_UNSIGNED_INT, None)

    def _upload(self, mesh: Mesh) -> int:
        array, buffers = new(GL.glGenVertexArrays), [new(GL.glGenBuffers) for _ in range(4)]
        GL.glBindVertexArray(array)
        # Four bytes a colour: some drivers are slow with attributes that aren't aligned.
        colours = np.empty((len(mesh.colours), 4), np.uint8)
        colours[:, :3] = mesh.colours
        for location, values in enumerate(map(np.asarray, (mesh.positions, mesh.normals, colours))):
            kind = GL.GL_UNSIGNED_BYTE if values is colours else GL.GL_FLOAT
            GL.glBindBuffer(GL.GL_ARRAY_BUFFER, buffers[location])
            GL.glBufferData(GL.GL_ARRAY_BUFFER, values.nbytes, address(np.ascontiguousarray(values)), GL.GL_STATIC_DRAW)
            GL.glEnableVertexAttribArray(location)
            GL.glVertexAttribPointer(location, values.shape[1], kind, values is colours, 0, None)
        GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, buffers[3])
        indices = np.ascontiguousarray(mesh.triangles)
        GL.glBufferData(GL.GL_ELEMENT_ARRAY_BUFFER, indices.nbytes, address(indices), GL.GL_STATIC_DRAW)
        self._arrays[mesh] = array
        # A mesh may die on any thread, and OpenGL calls belong to this one.
        weakref.finalize(mesh, self._orphans.append, (array, buffers))
        return array

    def _free_orphans(self) -> None:
        while self._orphans:
            array, buffers = self._orphans.pop()
            delete(GL.glDeleteVertexArrays, array)
            delete(GL.glDeleteBuffers, *buffers)
