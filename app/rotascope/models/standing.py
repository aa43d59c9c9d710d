"""The mesh that a scene names, built in or from a file, standing in the scene's world."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from rotascope.core.conventions import CONVENTIONS, basis_from_directions
from rotascope.models.built_in import built_in_model, repainted
from rotascope.picture.mesh import Mesh
from rotascope.picture.tones import toned
from rotascope.scene.scene import BUILT_IN_MODELS, ModelChoice, Scene

# The readers are imported only for a model file, which keeps the usual start quick.
if TYPE_CHECKING:
    from rotascope.models.readers import Model


def standing(choice: ModelChoice, convention: str, loaded: "Model | None") -> Mesh:
    """Returns the mesh with its up and forward along the convention's.

    `loaded` is the file's content, for a model that has one.
    """
    world = CONVENTIONS[convention].basis
    if loaded:
        from rotascope.models.readers import fitted

        mesh = fitted(loaded, choice)
        if not mesh.skin:
            mesh = replace(mesh, colours=toned(mesh.colours))
        return mesh if convention == "opengl" else mesh.turned(world)
    basis = world @ basis_from_directions(choice.up, choice.forward).T
    mesh = built_in_model(choice.source)
    is_identity = basis.trace() == 3
    return mesh if is_identity else repainted(mesh, basis).turned(basis)


def choice_of(scene: Scene) -> ModelChoice:
    """A model in its own units keeps its own origin too."""
    return scene.model._replace(keep_origin=True) if scene.model_size == "own" else scene.model


def mesh_and_notes(scene: Scene, progress: Callable[[float], None] = lambda _: None) -> tuple[Mesh, tuple[str, ...]]:
    """The notes tell the user what of the model's file was left out, such as a missing texture."""
    if scene.model.source in BUILT_IN_MODELS:
        return standing(scene.model, scene.convention, None), ()
    from rotascope.models.readers import read_model

    model = read_model(Path(scene.model.source), progress)
    return standing(choice_of(scene), scene.convention, model), model.notes


def mesh_of(scene: Scene, progress: Callable[[float], None] = lambda _: None) -> Mesh:
    return mesh_and_notes(scene, progress)[0]
