"""Reads and writes files, with failures as plain messages. A write replaces a file whole or not at all."""

import errno
import itertools
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rotascope.errors import InputError, MachineError

_BAD_PATH = (errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.EEXIST, errno.ENAMETOOLONG, errno.EINVAL)


def read_bytes(path: Path, limit: int, what: str = "file") -> bytes:
    """The file's content. One over the limit is refused without being read."""
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Can't open the {what} {path}: {_reason(error)}. Check the path.") from None
    if too_large or len(data) > limit:
        raise InputError(f"The {what} {path} is larger than the limit of {limit >> 20} MB.")
    return data


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a new file beside `path` to fill. It takes the place of `path` only if the block ends well."""
    with _writing(path):
        destination = Path(os.path.realpath(path))
        if destination.exists() and not destination.is_file():
            raise InputError(f"Can't write {path}: it is a folder or a device. Give a file's name.")
        draft = destination.with_name(f".rotascope-{os.urandom(6).hex()}{path.suffix}")
        draft.touch(exist_ok=False)
        try:
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            if destination.exists():
                draft.chmod(destination.stat().st_mode)
            draft.replace(destination)
        finally:
            with suppress(OSError):
                draft.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def make_folder(folder: Path) -> None:
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)


@contextmanager
def new_file(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    """Claims a name that no file has, even against another process, and gives it up if the block fails."""
    make_folder(folder)
    with _writing(folder):
        for number in itertools.count(1):
            path = folder / (f"{stem}{suffix}" if number == 1 else f"{stem}-{number}{suffix}")
            with suppress(FileExistsError):
                path.touch(exist_ok=False)
                break
    try:
        yield path
    except BaseException:
        path.unlink(missing_ok=True)
        raise


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        kind = InputError if error.errno in _BAD_PATH else MachineError
        remedy = "Free some space" if error.errno == errno.ENOSPC else "Choose a folder that exists and can be written"
        raise kind(f"Can't write {path}: {_reason(error)}. {remedy}.") from None


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()
