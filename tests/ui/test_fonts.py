"""Text that DejaVu Sans lacks, in the real window's panels."""

from importlib.util import find_spec

import numpy as np
import pytest
from PIL import ImageGrab

from rotascope.ui import kit
from tests.fonts import bar_font, only_fonts_in, require_cjk_font

HAN = "".join(map(chr, range(0x4E00, 0x4E28)))


@pytest.fixture
def bars(tmp_path_factory):
    with only_fonts_in(tmp_path_factory.mktemp("fonts")) as folder:
        bar_font(HAN + "𠮷", cff=True).save(folder / "bars.otf")
        yield


def screen(user):
    import glfw

    user.wait_until(lambda: user.app.is_idle)
    x, y = glfw.get_window_pos(user.app.window.handle)
    return np.asarray(ImageGrab.grab((x, y, x + 1280, y + 800)).convert("L"), int)


def saying(user, text):
    """One frame, as when a job ends. Any that follow are the window's own doing."""
    user.session.say(text)
    user.app.frame()
    return screen(user)


def test_a_borrowed_glyph_appears_without_input_at_the_size_of_the_rest(bars, user):
    blank = saying(user, "I")
    rows, columns = np.nonzero(np.abs(saying(user, "I" + HAN[0]) - blank) > 90)
    # DejaVu Sans at 16 pixels a line has 13.7 to the em, and the bar is 0.8 by 0.7 ems.
    assert (np.ptp(columns) + 1, np.ptp(rows) + 1) == pytest.approx((11, 9.6), abs=1)
    assert len(rows) > 90


def test_glyphs_keep_arriving_one_by_one(bars, user):
    first = saying(user, HAN[0] * 2)
    for character in HAN[1:]:
        user.session.say(character)
        user.app.frame()
    # An edge's shade depends on the glyph's place in the atlas. A missing glyph differs by 200.
    assert np.abs(saying(user, HAN[1] + HAN[-1]) - first).max() < 60


def test_typed_text_borrows_glyphs_also_at_another_size(bars, user):
    user.click("export", "title")
    user.paste(HAN[:6])
    assert user.scene.title == HAN[:6]
    for scale in (1, 1.25):
        user.session.change(text_scale=scale)
        user.app.frame()
        left, top, right, bottom = map(round, user.widgets["title"])
        assert (screen(user)[top:bottom, left:right] < 100).sum() > 6 * 85 * scale**2


@pytest.mark.skipif(find_spec("slimgui") is not None, reason="slimgui holds a character in 16 bits")
def test_a_character_above_16_bits_shows(bars, user):
    assert (saying(user, "𠮷") == saying(user, HAN[0])).all()


def test_characters_that_no_font_has_leave_the_window_at_rest(bars, user):
    assert (saying(user, "转 \U0001f9ff \U0010fffd") != saying(user, "")).any()


@pytest.mark.parametrize("pair", ["旋转", "かい", "회전", "ệữ", "ґʻ"])
def test_real_fonts_give_each_character_its_own_glyph(user, pair):
    require_cjk_font()
    first, second, unknown = (saying(user, character) for character in (*pair, "\ue123"))
    assert (first != second).any()
    assert (first != unknown).any()
    assert kit.tip_due() is None
