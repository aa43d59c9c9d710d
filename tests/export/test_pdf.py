import io
import subprocess
import sys
from random import Random

import pypdf
import pypdfium2
import pytest
from PIL import Image

from rotascope.errors import InputError
from rotascope.export.pdf import pdf_of
from rotascope.export.plan import plan_export
from rotascope.export.run import export
from rotascope.models.standing import mesh_of
from rotascope.picture.picture import Picture
from rotascope.scene.scene import ModelChoice
from rotascope.storage.sources import open_bytes, open_path, stored_scene
from tests.export.viewers import pdf_image
from tests.scenes import showpiece

SCENE = showpiece("euler", model=ModelChoice("cube"), figure_size=(640, 400))


def exported(scene, folder):
    export(plan_export(scene, folder / "figure.PDF"), mesh_of(scene), lambda _: None)
    return folder / "figure.PDF"


def blank_figure(scene=SCENE):
    return pdf_of(Picture(16, 10, (1, 1, 1, 1)), scene, stored_scene(scene, None, private=True))


@pytest.mark.parametrize("size", [(640, 400), (333, 901), (8192, 4000)])
def test_it_is_one_page_of_paths_at_the_size_of_the_figure(tmp_path, size):
    path = exported(showpiece("axis", model=ModelChoice("cube"), figure_size=size), tmp_path)
    with pypdfium2.PdfDocument(path) as document:
        (page,) = document
        assert page.get_size() == size
        kinds = {part.type for part in page.get_objects()}
    assert kinds == {pypdfium2.raw.FPDF_PAGEOBJ_PATH, pypdfium2.raw.FPDF_PAGEOBJ_FORM}


@pytest.mark.parametrize("transparent", [False, True])
def test_a_transparent_page_has_no_background(tmp_path, transparent):
    path = exported(showpiece("euler", figure_size=(320, 200), transparent=transparent), tmp_path)
    assert pdf_image(path.read_bytes()).getpixel((0, 199))[3] == (0 if transparent else 255)


@pytest.mark.parametrize("title", [") /Author (me", "a\\b \\051 ((", "%%EOF endobj", "旋转 (θ) 𝛉", "~^`þÿ"])
def test_a_title_stays_text(tmp_path, title):
    scene = showpiece("euler", title=title)
    with pypdfium2.PdfDocument(blank_figure(scene)) as document:
        assert document.get_metadata_dict(skip_empty=True) == {"Title": title, "Creator": "Rotascope"}
    assert open_bytes(blank_figure(scene), "figure.pdf", tmp_path).scene == scene


def test_one_larger_than_a_text_may_be_reopens(tmp_path):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(blank_figure()))
    writer.add_attachment("notes", bytes(2_000_000))
    writer.write(tmp_path / "figure.pdf")
    assert open_path(tmp_path / "figure.pdf").scene == SCENE


def test_a_foreign_an_encrypted_and_a_cut_off_pdf_each_say_what_is_wrong(tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "foreign.pdf")
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(blank_figure()))
    writer.encrypt("secret")
    writer.write(tmp_path / "locked.pdf")
    (tmp_path / "cut.pdf").write_bytes(blank_figure()[:600])
    for name, cause in {"foreign": "holds no scene", "locked": "is encrypted", "cut": "is damaged"}.items():
        with pytest.raises(InputError, match=rf"{name}\.pdf.*{cause}"):
            open_path(tmp_path / f"{name}.pdf")
    # The reader's own complaints stay off the terminal.
    done = subprocess.run([sys.executable, "-m", "rotascope", "convert", tmp_path / "cut.pdf"], capture_output=True)
    assert len(done.stderr.splitlines()) == 1


def test_damage_anywhere_gives_a_scene_or_a_message(tmp_path):
    random, whole, refusals = Random(1), blank_figure(), 0
    for _ in range(300):
        start = random.randrange(5, len(whole))
        damaged = whole[:start] + random.randbytes(random.randrange(4)) + whole[start + random.randrange(1, 40) :]
        try:
            assert open_bytes(damaged, "figure.pdf", tmp_path).scene.view == "euler"
        except InputError:
            refusals += 1
    assert 0 < refusals < 300


def test_its_libraries_load_only_when_used():
    code = "import sys, rotascope.export.run, rotascope.storage.sources; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, text=True).stdout.split()
    assert not {"pydyf", "pypdf", "fontTools"}.intersection(loaded)
