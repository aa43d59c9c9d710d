"""The examples run as they are, the notebook in a real kernel."""

import base64
import io
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

from rotascope.storage.sources import open_bytes
from tests.cli.commands import environment
from tests.sweeps import sample

pytestmark = pytest.mark.processes
ROOT = Path(__file__).parents[2]
WRITTEN = {
    "from_scipy.py": "axis.svg euler.png quaternion.pdf",
    "gimbal_lock.py": "lock-00.png lock-60.png lock-90.png lock.gif",
    "pose_from_a_log.py": "pose.png",
}


def run(folder, *arguments):
    command = [sys.executable, "-W", "error", *arguments]
    printed = subprocess.check_output(command, cwd=folder, env=environment(display=False), text=True, timeout=300)
    return printed, " ".join(sorted(path.name for path in folder.iterdir()))


@sample(every=2)
@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name)
def test_a_script_writes_its_figures(script, tmp_path):
    printed, written = run(tmp_path, script)
    assert written == WRITTEN[script.name]
    assert printed == ("One metre ahead of the robot is [1.  1.5 0. ]\n" if "log" in script.name else "")


def test_the_manuals_script(tmp_path):
    (script,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    assert run(tmp_path, "-c", script) == ("", "orders.pdf")


def outputs(notebook, folder, **settings):
    """One for each code cell, so a warning or a second picture fails."""
    own = {name: str(folder) for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR")}
    client = NotebookClient(notebook, timeout=120, resources={"metadata": {"path": folder}})
    client.execute(env=environment(display=False, **own, **settings))
    nbformat.validate(notebook)
    return [only for (only,) in (cell.outputs for cell in notebook.cells if cell.cell_type == "code")]


def test_the_notebook_shows_its_figures(tmp_path):
    *figures, answer = outputs(nbformat.read(ROOT / "examples/order_matters.ipynb", 4), tmp_path)
    pictures = [base64.b64decode(shown.data["image/png"]) for shown in figures]
    assert [open_bytes(png, "cell", tmp_path).scene.view for png in pictures] == ["euler", "orders", "axis"]
    assert Image.open(io.BytesIO(pictures[0])).size == (1600, 1000)
    assert figures[0].metadata == {"image/png": {"width": 800}}
    assert answer.data["text/plain"] == "True"


@pytest.mark.skipif(sys.platform != "linux", reason="relies on Mesa's settings")
def test_a_notebook_without_opengl_shows_vectors(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("import rotascope; rotascope.figure()")])
    (shown,) = outputs(notebook, tmp_path, MESA_GL_VERSION_OVERRIDE="2.1")
    assert set(shown.data) == {"image/svg+xml", "text/plain"}
