"""Reads COLLADA 1.4 and 1.5: the meshes of the scene, each where its nodes put it, with the file's up along +Y."""

from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from rotascope.models.readers.assembly import Piece, assembled
from rotascope.models.readers.collada_materials import Materials
from rotascope.models.readers.collada_meshes import Part, parts_of
from rotascope.models.readers.collada_nodes import placements
from rotascope.models.readers.collada_xml import Document
from rotascope.models.readers.progress import Progress, part, share
from rotascope.models.readers.refusals import RefusalError, check_triangle_count, no_faces
from rotascope.models.readers.surface import Surface

_UPRIGHT = {
    "X_UP": ((0, -1, 0, 0), (1, 0, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)),
    "Y_UP": ((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)),
    "Z_UP": ((1, 0, 0, 0), (0, 0, 1, 0), (0, -1, 0, 0), (0, 0, 0, 1)),
}


def read_surface(data: bytes, path: Path, progress: Progress) -> Surface:
    document = Document(data, part(progress, 0.0, 0.3))
    up = document.root.findtext("asset/up_axis", "").strip().upper() or "Y_UP"
    if up not in _UPRIGHT:
        raise RefusalError(f"its up axis {up[:40]!r} is none of {', '.join(_UPRIGHT)}")
    uses = placements(document, part(progress, 0.3, 0.4))
    materials = Materials(document, path.parent)
    parts: dict[Element, list[Part]] = {}
    pieces, total = [], 0
    for done, ((mesh, bindings), transforms) in enumerate(uses.items()):
        stage = share(part(progress, 0.4, 0.9), done, len(uses))
        if mesh not in parts:
            parts[mesh] = parts_of(mesh, stage)
        upright, by_symbol = np.matmul(_UPRIGHT[up], transforms), {binding.symbol: binding for binding in bindings}
        for each in parts[mesh]:
            stage(1.0)
            total += len(each.triangles) * len(transforms)
            check_triangle_count(total)
            paint = materials.paint(each, by_symbol.get(each.material))
            pieces.append(Piece(each.positions, each.triangles, paint, upright))
    if not pieces:
        raise no_faces(has_points=bool(uses))
    return assembled(pieces, materials.textures, part(progress, 0.9, 1.0))
