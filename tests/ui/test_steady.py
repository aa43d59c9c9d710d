"""A seeded run of random actions. ROTASCOPE_ACTIONS=10000 makes it a long one."""

import ctypes
import gc
import itertools
import os
import random
import re
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest

from rotascope.errors import InputError
from rotascope.exchange.code import CODE_FORMATS, write_code
from rotascope.scene.edits import opening_scene
from rotascope.scene.scene import BUILT_IN_MODELS, VIEWS, ModelChoice
from rotascope.teaching.lessons import built_in_lessons
from rotascope.ui.panels.lesson import LessonGuide
from tests.conftest import require
from tests.scenes import showpiece
from tests.ui.driver import driven
from tests.views.test_geometry import assert_sound

ACTIONS = int(os.environ.get("ROTASCOPE_ACTIONS", "150"))
KEYS = (
    "x y z shift+x shift+y o r 1 2 3 4 5 6 7 8 9 Next Prior space Left Right Home h F1 Escape Escape"
    " ctrl+z ctrl+shift+z ctrl+c ctrl+e ctrl+plus ctrl+minus Tab Return F11"
)
TYPED = ["0", "90", "-180", "1e-300", "1e8", "1e300", "nan", "pi/2", "", "abc", "0,5", "720"]
PASTED = [
    "1 0 0 0",
    "10 20 30",
    "0 1 0 -1 0 0 0 0 1",
    "[[1,0,0],[0,1,0],[0,0,-1]]",
    "nonsense",
    "glPushMatrix(); glScalef(1, 0, -2); draw(); glPopMatrix(); glRotatef(30, 0, 0, 1);",
    "gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0); glOrtho(-1, 1, -1, 1, -1, 9);",
    "(Pitch=0,Yaw=60,Roll=0)",
    "P=0 Y=90 R=90",
    "",
    "θ" * 999,
]
SIZES = [(1280, 800)] * 4 + [(1024, 640), (1600, 900), (700, 400), (200, 120), (1, 1), (900, 30)]
# These end the run, start other programs, or only pile up files.
AVOIDED = {"Quit", "Browse…", "go", "save figure", "Save figure", "Copy figure", "Copy to the clipboard"}


@pytest.fixture
def window_manager(display):
    """Minimising and full screen need one."""
    require("Xvfb", "xdotool", "openbox", "xprop")
    with subprocess.Popen(["openbox", "--sm-disable"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as manager:
        while subprocess.run(["xdotool", "get_num_desktops"], capture_output=True).returncode:
            assert manager.poll() is None
            time.sleep(0.05)
        yield
        manager.terminate()
    # GLFW 3.4 aborts on a display that still names a window manager which has gone.
    subprocess.run(["xprop", "-root", "-remove", "_NET_SUPPORTING_WM_CHECK"], check=True)


def act(user, chance):
    (width, height), _, _ = user.app.window.measure()

    def inside(x, y):
        # Clear of the edges, which belong to the window manager.
        return max(min(x, width - 2), 0), max(min(y, height - 2), 0)

    def anywhere():
        area = user.app.layout.picture
        return inside(area.x + chance.random() * area.width, area.y + chance.random() * area.height)

    def safe(place):
        boxes = [user.widgets[name] for name in AVOIDED & set(user.widgets)]
        return not any(
            left - 9 <= place[0] <= right + 9 and top - 9 <= place[1] <= bottom + 9
            for left, top, right, bottom in boxes
        )

    names, roll = sorted(set(user.widgets) - AVOIDED), chance.random()
    fields = [name for name in names if name.endswith(" value") or name.startswith("cell ")]
    place = inside(*user.at(chance.choice(names), chance.random())) if names else anywhere()
    if roll < 0.05:
        # Random clicks seldom get as far as rates, screws, values or Compare's modes. The lessons open on them all.
        lesson = chance.choice(list(built_in_lessons().values()))
        LessonGuide(lesson).show(user.session, chance.randrange(len(lesson.steps)))
        user.point_at(anywhere())
    elif roll < 0.32:
        user.press(chance.choice(KEYS.split()))
    elif roll < 0.66 and safe(place):
        user.click(place)
    elif roll < 0.82:
        start, end = place if roll < 0.74 else anywhere(), anywhere()
        if safe(start) and safe(end):
            user.drag(start, end, chance.choice([1, 1, 3]), steps=1)
    elif roll < 0.86:
        user.xdotool(*user.to(*anywhere()), "click", chance.choice([4, 5]))
    elif roll < 0.90 and fields and safe(place := inside(*user.at(chance.choice(fields)))):
        user.type_in(place, chance.choice(TYPED))
    elif roll < 0.95:
        text = chance.choice(PASTED)
        # Some formats can't hold a chain or a camera.
        with suppress(InputError):
            text = write_code(chance.choice(list(CODE_FORMATS)), user.scene) if chance.random() < 0.35 else text
        user.paste(text)
    elif roll < 0.99:
        user.xdotool("windowsize", user.id, *chance.choice(SIZES), "sleep", 0.03)
    else:
        user.xdotool("windowminimize", "--sync", user.id)
        user.wait_until(lambda: user.app.window.measure()[1] == (0, 0))
        user.xdotool("windowactivate", "--sync", user.id)
        user.wait_until(lambda: user.app.window.measure()[1] != (0, 0))


def gl_objects():
    from OpenGL import GL

    kinds = (GL.glIsBuffer, GL.glIsTexture, GL.glIsVertexArray, GL.glIsFramebuffer, GL.glIsRenderbuffer, GL.glIsProgram)
    return sum(bool(exists(name)) for exists in kinds for name in range(1, 3000 + 2 * ACTIONS))


def megabytes():
    gc.collect()
    # Or freed framebuffers that glibc keeps for later would count as growth.
    ctypes.CDLL(None).malloc_trim(0)
    return int(re.search(r"RssAnon:\s+(\d+)", Path("/proc/self/status").read_text("ascii"))[1]) / 1000


def footprint(user):
    """In one known state, after every model has been shown in every view, so that two measurements compare."""
    user.press("Escape", "Escape")
    if user.app.window.is_full_screen:
        user.press("F11")
    user.xdotool("sleep", 0.2, "windowsize", user.id, 1280, 800, "sleep", 0.2)
    user.session.end_guide()
    user.session.playback.playing = False
    # A model keeps its buffers for each size at which a view has shown it.
    for model, view in itertools.product(BUILT_IN_MODELS, VIEWS):
        user.session.scene = showpiece(view, model=ModelChoice(model))
        user.wait_until(lambda: not user.app._owed)
        user.app.frame()
    user.session.scene = opening_scene()
    # Pictures that are no longer shown hold their meshes until they are collected.
    gc.collect()
    user.press("1")
    user.wait_until(lambda: user.app.is_idle)
    return gl_objects(), megabytes()


@pytest.fixture
def user(window_manager, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    with driven(opening_scene(), tmp_path, monkeypatch) as driver:
        yield driver


def act_and_check(user, chance, count):
    from OpenGL import GL

    for _ in range(count):
        act(user, chance)
        assert GL.glGetError() == GL.GL_NO_ERROR
        assert_sound(user.picture)
        assert not [text for text in user.texts if re.search(r"(?<!')\b(nan|inf)\b", text)]


def test_a_few_random_actions_break_nothing(user):
    act_and_check(user, random.Random(0), 30)


@pytest.mark.sweep
def test_random_actions_break_nothing_and_leak_nothing(user):
    chance, footprints = random.Random(int(os.environ.get("ROTASCOPE_SEED", "1"))), []
    for _ in range(5):
        act_and_check(user, chance, ACTIONS // 5)
        footprints.append(footprint(user))
    print(f"{user.app.frames} frames; (GL objects, MB) after each fifth: {footprints}")
    (objects, memory), (last_objects, last_memory) = footprints[1], footprints[-1]
    # Each shape that is shown for the first time, such as a dashed ring, keeps five objects.
    assert last_objects <= objects + 15
    assert last_memory < memory + 40
