"""The process that draws figures starts on whatever Python its caller has."""

import subprocess

from tests.cli.commands import environment
from tests.figures.test_guest import command, run


def test_a_python_that_prints_as_it_starts_still_draws(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome!' * 20_000, end='', flush=True)", "utf-8")
    run("assert small().svg().startswith('<')", tmp_path, PYTHONPATH=str(tmp_path))


def test_an_isolated_python_draws_in_an_isolated_one(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import os; os._exit(3)", "utf-8")
    python, *rest = command("assert small().svg().startswith('<')")
    settings = environment(display=False, PYTHONPATH=str(tmp_path))
    result = subprocess.run([python, "-I", *rest], env=settings, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, "")
