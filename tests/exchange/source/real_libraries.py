"""Runs many programs with one start of the real library. Each gives the 16 numbers of a matrix, by rows."""

import json
import os
import subprocess
import warnings
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
import pytest

from tests.conftest import require

_NODE = Path(__file__).with_name("node")
_PRINT = 'for (int r = 0; r < 4; r++) for (int c = 0; c < 4; c++) printf("%.17g ", (double) {cell});'


def _require_file(path, remedy):
    if not Path(path).exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {remedy}")


def in_python(texts, _folder):
    results = []
    for text in texts:
        variables = {}
        try:
            with redirect_stdout(None), warnings.catch_warnings(action="ignore"):
                exec(text, variables)
            results.append(np.array(variables["model"], dtype=float))
        except (ValueError, TypeError, ZeroDivisionError):
            # Such as a singular matrix. The program has no result to compare with.
            results.append(np.full((4, 4), np.nan))
    return np.array(results)


def under_node(result):
    """`result` is the code that returns a matrix's numbers, by columns."""

    def run(texts, _folder):
        require("node")
        _require_file(_NODE / "node_modules/three", f"three.js and gl-matrix: run `npm install` in {_NODE}")
        bodies = json.dumps([f"{text}\n{result}" for text in texts])
        done = subprocess.run(["node", _NODE / "run.mjs"], input=bodies, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return np.array(json.loads(done.stdout), dtype=float).reshape(-1, 4, 4).transpose(0, 2, 1)

    return run


def compiled(package, header, head, cell, language="c++"):
    """`cell` is the code for the number in row r and column c."""

    def run(texts, folder):
        require("g++")
        _require_file(f"/usr/include/{header}", f"the package {package}")
        functions = [f"void run{at}(void) {{\n{text}\n{_PRINT.format(cell=cell)}\n}}" for at, text in enumerate(texts)]
        calls = "".join(f"run{at}();" for at in range(len(texts)))
        source = "\n".join(["#include <stdio.h>", head, *functions, f"int main(void) {{ {calls} }}"])
        command = ["g++", "-x", language, "-w", "-DNDEBUG", "-I/usr/include/eigen3", "-", "-lm", "-o", folder / "run"]
        done = subprocess.run(command, input=source, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[:3000]
        printed = subprocess.run([folder / "run"], capture_output=True, text=True, check=True).stdout
        return np.array(printed.split(), dtype=float).reshape(-1, 4, 4)

    return run


_GLM_HEADERS = ("glm", "gtc/quaternion", "gtx/transform", "gtx/euler_angles")
GLM_HEAD = "#define GLM_ENABLE_EXPERIMENTAL\n" + "".join(f"#include <glm/{name}.hpp>\n" for name in _GLM_HEADERS)


def with_glm(switches=""):
    return compiled("libglm-dev", "glm", switches + GLM_HEAD, "model[c][r]")


with_cglm = compiled("libcglm-dev", "cglm", "#include <cglm/cglm.h>", "model[c][r]", "c")
with_eigen = compiled("libeigen3-dev", "eigen3", "#include <Eigen/Geometry>", "model(r, c)")
