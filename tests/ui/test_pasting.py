"""Ctrl+V, in the real window."""

from dataclasses import replace

from numpy.testing import assert_allclose

from rotascope.scene.scene import VIEWS

CODE = "glRotatef(90, 0, 0, 1); glTranslatef(2, 0, 0);"


def test_camera_code_leaves_the_pose_in_every_view(user):
    for view in set(VIEWS) - {"compare"}:
        user.session.show_view(view)
        before = user.scene
        user.paste("gluLookAt(6, 0, 8, 0, 0, 0, 0, 1, 0);")
        assert (user.scene.view, user.scene.viewer.eye) == ("camera", (6, 0, 8))
        assert (user.scene.rotation, user.scene.chain) == (before.rotation, before.chain)
        assert "stand-in" in user.session.status.text
        user.session.scene = before


def test_code_pasted_in_compare_stays_there_as_its_product(user):
    user.press("9")
    user.paste(CODE)
    user.paste("move 2 0 0; rotate z 90; scale 2")
    assert (user.scene.view, user.scene.chain) == ("compare", None)
    assert_allclose([user.scene.translation, user.scene.against.translation], [(0, 2, 0), (2, 0, 0)])
    before = user.scene
    user.paste("gluLookAt(6, 0, 8, 0, 0, 0, 0, 1, 0);")
    assert user.scene == before and user.shows("gives the model no pose")


def test_a_pasted_chain_sets_the_one_that_it_replaces_aside(user):
    user.paste(CODE)
    first = user.scene
    user.paste("scale 2; rotate x 10")
    assert user.scene.spare_chain == first.chain
    assert replace(user.scene, spare_chain=None, camera=first.camera) == first.edited(chain=user.scene.chain)


def test_advice_names_the_pages_own_control_and_works(user):
    user.click("Edit", "Type a rotation…")
    user.type_in("pasted", "x: 2, y: 0, z: 0, w: 2", end=None)
    assert user.shows("“Read as: xyzw”") and not user.shows("--read-as")
    user.click("read as", "read as xyzw", "reading 0")
    assert_allclose(user.scene.rotation.angles, (90, 0, 0))


def test_a_cameras_named_numbers_become_sliders_and_leave_the_pose(user):
    before = user.scene.model_matrix
    user.paste("float height = 2;\ngluPerspective(fov, 1.5, 1, 20);\ngluLookAt(6, height, 8, 0, 0, 0, 0, 1, 0);")
    assert (user.scene.viewer.eye, set(user.scene.chain.numbers)) == ((6, 2, 8), {"height", "fov"})
    assert_allclose(user.scene.model_matrix, before, atol=1e-12)
    assert "fov at " in user.session.status.text
