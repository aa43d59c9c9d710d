"""What goes into the bundle, and what stays out. Modules, assets and packages are found, so none needs listing."""

import re
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from rotascope.picture.typeface import font_file
from rotascope.resources import ASSETS, SHADERS

HERE = Path(__file__).resolve().parent
PACKAGE = HERE.parent / "rotascope"
_NEEDS_PYTHON = ("rotascope.figures", "rotascope.__main__")
_UNUSED = (
    *("_bz2", "_lzma", "_zstd", "_hashlib", "_ssl", "ssl", "_uuid", "_sqlite3", "_curses", "readline", "tkinter"),
    *("PIL._avif", "PIL.AvifImagePlugin", "OpenGL.Tk"),
)
"""Optional modules that would each bring a library along."""


def own_modules() -> list[str]:
    """Views, panels and commands are imported by name, which PyInstaller can't follow."""
    paths = (path.relative_to(PACKAGE.parent).with_suffix("") for path in sorted(PACKAGE.rglob("*.py")))
    names = (".".join(path.parts).removesuffix(".__init__") for path in paths)
    return [name for name in names if not name.startswith(_NEEDS_PYTHON)]


def own_files() -> list[tuple[str, str]]:
    """Each file or folder, and the folder that it goes to in the bundle."""
    return [(str(SHADERS), "rotascope/shaders"), (str(ASSETS), "rotascope/assets"), (str(font_file()), "ziafont/fonts")]


def dependencies() -> dict[str, metadata.Distribution]:
    """The installed packages that Rotascope needs on this system, and all that those need, by name."""
    found: dict[str, metadata.Distribution] = {}
    waiting = [metadata.distribution("rotascope")]
    while waiting:
        for requirement in map(Requirement, waiting.pop().requires or ()):
            name = canonicalize_name(requirement.name)
            if name not in found and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
                found[name] = metadata.distribution(name)
                waiting.append(found[name])
    return found


def excluded_modules() -> list[str]:
    """Libraries import SciPy and the like where they find them, so whatever else is installed has to be kept out."""
    wanted = {"rotascope", "pyinstaller", *dependencies()}
    strangers = [
        module
        for module, owners in metadata.packages_distributions().items()
        if wanted.isdisjoint(map(canonicalize_name, owners)) and module not in sys.stdlib_module_names
    ]
    return [*strangers, *_UNUSED]


def is_shipped(library: Path) -> bool:
    """On Linux the system's own libraries stay out, since an older copy can keep its OpenGL driver from loading."""
    if sys.platform != "linux":
        return True
    is_from_a_package = library.is_relative_to(sysconfig.get_path("platlib"))
    return is_from_a_package or re.search(r"^libpython|\.cpython-", library.name) is not None
