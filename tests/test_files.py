"""Writing files, also under Windows' rules, which are imposed here on real files."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from rotascope import files
from rotascope.cli.main import main
from rotascope.errors import InputError, MachineError
from rotascope.storage.sources import open_path
from tests.cli.commands import COMMAND


def is_open(path):
    return any(os.path.realpath(link) == str(path) for link in Path("/proc/self/fd").iterdir())


@pytest.fixture
def windows(monkeypatch):
    """As on Windows, a file that is open or read-only can be neither replaced nor deleted."""
    if sys.platform != "linux":
        pytest.skip("finds open files in /proc")

    def guarded(method):
        def call(*paths):
            if any(path.exists() and (is_open(path) or not path.stat().st_mode & 0o200) for path in paths):
                raise PermissionError(errno.EACCES, "Access is denied")
            return method(*paths)

        return call

    monkeypatch.setattr(files, "_WINDOWS", True)
    monkeypatch.setattr(files, "_PAUSES", (0, 0))
    monkeypatch.setattr(Path, "replace", guarded(Path.replace))
    monkeypatch.setattr(Path, "unlink", guarded(Path.unlink))


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "a.txt").write_text("old", "utf-8")
    return path


def contents(folder):
    return [path.read_text("utf-8") for path in folder.iterdir()]


@pytest.mark.parametrize("on_windows", [False, True])
def test_a_tilde_is_home_only_as_a_whole_first_part(on_windows, monkeypatch):
    monkeypatch.setattr(files, "_WINDOWS", on_windows)
    assert files.user_path("~") == Path.home()
    assert files.user_path("~/a b.png") == Path.home() / "a b.png"
    for plain in ("~notes.json", "a/~/b", "", "-"):
        assert files.user_path(plain) == Path(plain)


def test_a_file_that_is_open_for_a_moment_is_replaced(windows, old, monkeypatch):
    with old.open() as scanner:
        monkeypatch.setattr(files.time, "sleep", lambda _: scanner.close())
        files.write_text(old, "new")
    assert contents(old.parent) == ["new"]


def test_a_file_that_stays_open_is_named_and_kept(windows, old):
    with old.open(), pytest.raises(MachineError, match=r"a\.txt: another program has it open"):
        files.write_text(old, "new")
    assert contents(old.parent) == ["old"]


def test_a_read_only_file_is_named_and_leaves_no_draft(windows, old):
    old.chmod(0o444)
    with pytest.raises(MachineError, match="read-only"):
        files.write_text(old, "new")
    assert contents(old.parent) == ["old"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        *((f"a{character}b.png", f"no '\\{character}'") for character in '?*<>|:"'),
        *((name, "for a device") for name in ("con.png", "NUL", "aux .tar.gz", "COM1.svg", "lpt9/a.png")),
        ("why?/a.png", "no '\\?'"),
    ],
)
def test_names_that_windows_forbids_are_refused(windows, tmp_path, name, cause):
    for write in (files.make_folder, lambda path: files.write_text(path, "")):
        with pytest.raises(InputError, match=cause):
            write(tmp_path / name)
    assert contents(tmp_path) == []


@pytest.mark.parametrize("name", ["console.png", "com10.png", "a.con", r"C:\Users\é.png", r"\\?\C:\a.png", "C:a.png"])
def test_names_that_windows_allows_are_written(windows, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    files.write_text(Path(name), "new")
    assert contents(tmp_path) == ["new"]


def test_a_null_in_a_name_is_refused(tmp_path):
    with pytest.raises(InputError, match="null character"):
        files.write_text(tmp_path / "a\0.png", "")


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning")
def test_an_interrupted_pillow_leaves_no_draft(windows, old):
    def frames():
        raise KeyboardInterrupt
        yield

    with pytest.raises(KeyboardInterrupt), files.replacing(old) as draft:
        Image.new("P", (8, 8)).save(draft, "GIF", save_all=True, append_images=frames())
    assert contents(old.parent) == ["old"]


def test_a_file_that_cannot_be_deleted_does_not_mask_the_interrupt(windows, tmp_path):
    held = io.StringIO()
    with pytest.raises(KeyboardInterrupt), files.new_file(tmp_path, "a", ".png") as path:
        held = path.open()
        raise KeyboardInterrupt
    held.close()


def test_commands_expand_a_tilde_that_the_shell_left(tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    (home / "part.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "utf-8")
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    assert main(["render", "-o", "~/a.svg", "--model", "~/part.obj", "--title", "~/kept"]) == 0
    assert main(["render", "~/a.svg", "--output=~/b.svg"]) == 0
    assert main(["render", "--title=~", "-o", "~c.svg"]) == 0
    assert main(["worksheet", "-o", "~", "--count", "1"]) == 0
    scene = open_path(home / "b.svg").scene
    assert (scene.title, scene.model.source) == ("~/kept", str((home / "part.obj").resolve()))
    assert open_path(tmp_path / "~c.svg").scene.title == "~"
    assert {path.name for path in tmp_path.iterdir()} == {"home", "~c.svg"}


def test_a_closed_pipe_ends_a_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*COMMAND, "convert"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")


@pytest.mark.parametrize(
    ("platform", "file", "status"), [("win32", "", 0), ("win32", ", 'a.png'", 1), ("linux", "", 1)]
)
def test_an_invalid_write_is_a_closed_pipe_only_on_windows(platform, file, status):
    code = f"""
import sys, rotascope.cli.convert
from rotascope.cli.main import main
def run(options):
    sys.platform = {platform!r}
    raise OSError({errno.EINVAL}, "Invalid argument"{file})
rotascope.cli.convert.run = run
sys.exit(main(["convert"]))
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert (result.returncode, b"refused" in result.stderr) == (status, bool(status))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such permissions")
def test_a_replaced_file_stays_as_private_as_it_was(tmp_path):
    (path := tmp_path / "scene.json").touch(0o600)
    files.write_text(path, "new")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o600)
