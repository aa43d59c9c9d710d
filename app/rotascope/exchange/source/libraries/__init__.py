"""The one table of types and calls, with a file for each library. What isn't here is unknown, and never guessed."""

from rotascope.exchange.source.libraries import (
    basics,
    blender,
    cglm,
    eigen,
    gl_matrix,
    glm,
    matlab,
    numpy_arrays,
    opengl,
    others,
    scipy_rotations,
    three_objects,
    unity,
)

LIBRARIES = (
    opengl.OPENGL,
    cglm.CGLM,
    glm.GLM,
    eigen.EIGEN,
    gl_matrix.GL_MATRIX,
    three_objects.THREE,
    unity.UNITY,
    blender.BLENDER,
    scipy_rotations.SCIPY,
    numpy_arrays.NUMPY,
    matlab.MATLAB,
    *others.LIBRARIES,
    basics.MATHS,
    basics.BUILT_INS,
)
"""Where two have the same name, the first wins."""
