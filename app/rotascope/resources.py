"""Finds `shaders/` and `assets/`: inside the package when installed, beside `app/` in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "shaders").is_dir() else _PACKAGE.parents[1]

SHADERS = _ROOT / "shaders"
ASSETS = _ROOT / "assets"
