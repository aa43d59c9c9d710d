"""Builds an archive in `dist/` for the system that this runs on.

uv run --group bundle python app/bundle/build.py
"""

import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from bundle.contents import HERE
from bundle.licences import licences_text
from rotascope import __version__

SYSTEMS = {"linux": "linux", "win32": "windows", "darwin": "macos"}
MOST_MEGABYTES = 80


def main() -> None:
    dist = HERE.parents[1] / "dist"
    dist.mkdir(exist_ok=True)
    name = f"Rotascope-{__version__}-{SYSTEMS[sys.platform]}-{platform.machine().lower()}"
    with tempfile.TemporaryDirectory() as scratch:
        archive = pack(build_folder(Path(scratch)), dist / name)
    megabytes = archive.stat().st_size / 1e6
    print(f"Wrote {archive} ({megabytes:.0f} MB)")
    if megabytes >= MOST_MEGABYTES:
        sys.exit(f"That is too large to hand out: the limit is {MOST_MEGABYTES} MB.")


def build_folder(scratch: Path) -> Path:
    """Returns the folder that users get."""
    licences = scratch / "Licences.txt"
    licences.write_text(licences_text(), encoding="utf-8")
    places = ["--workpath", str(scratch / "work"), "--distpath", str(scratch / "built")]
    spec = [str(HERE / "rotascope.spec"), "--", str(licences)]
    subprocess.run([sys.executable, "-m", "PyInstaller", "--log-level", "WARN", *places, *spec], check=True)

    folder = scratch / "Rotascope"
    if sys.platform == "darwin":
        folder.mkdir()
        (scratch / "built/Rotascope.app").rename(folder / "Rotascope.app")
    else:
        (scratch / "built/Rotascope").rename(folder)
    if sys.platform == "linux":
        shutil.copy(HERE / "linux/add-to-menu", folder)
        for file in (HERE / "linux/rotascope.desktop", HERE / "icon.png"):
            shutil.copy(file, folder / "_internal")
    shutil.copy(licences, folder)
    return folder


def pack(folder: Path, stem: Path) -> Path:
    """On Linux and macOS the folder has symbolic links, which Python's ZIP files would lose."""
    if sys.platform == "darwin":
        archive = stem.with_name(f"{stem.name}.zip")
        subprocess.run(["ditto", "-c", "-k", "--keepParent", folder, archive], check=True)
        return archive
    kind = "zip" if sys.platform == "win32" else "gztar"
    return Path(shutil.make_archive(str(stem), kind, folder.parent, folder.name))


if __name__ == "__main__":
    main()
