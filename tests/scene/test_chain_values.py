import json
import math
from dataclasses import replace

import pytest

from rotascope.core.expression_parser import parse
from rotascope.errors import InputError
from rotascope.scene import chain_edits
from rotascope.scene.chain import Chain, ChainStep
from rotascope.scene.chain_step import make_step
from rotascope.scene.chain_values import ChainValue, drives_of, worked_out
from rotascope.scene.scene import Scene
from rotascope.scene.value_edits import at_share, live_drives, played_share, with_numbers, with_played, with_values
from rotascope.scene.value_ranges import sliders_of
from rotascope.scene.viewer import Lens, Viewer
from rotascope.storage.scene_file import scene_from_json, scene_to_json


def terms(text):
    return [parse(word).term for word in text.split()]


def chain_with(lets, *steps, **fields):
    values = [ChainValue(name, parse(str(text)).term) for name, text in lets.items()]
    made = [
        ChainStep("frame", name=rest) if kind == "frame" else make_step(kind, terms(rest), worked_out(values))
        for kind, _, rest in (step.partition(" ") for step in steps)
    ]
    return Chain(made, values=values, **fields)


ARM = chain_with(
    {"half": "reach/2", "elbow": 90, "reach": 2},
    *("move reach 0 0", "frame upper", "rotate 0 0 1 elbow", "move half 0 0", "frame tool", "move 0 0 1"),
)


def test_setting_a_value_moves_the_steps_and_the_values_that_use_it():
    scene = with_values(Scene(chain=ARM), {"reach": 4, "elbow": 180})
    assert scene.chain.numbers == {"half": 2, "elbow": 180, "reach": 4}
    assert scene.translation == (2, 0, 1)
    assert with_values(scene, {"reach": 2, "elbow": 90}).chain == ARM
    assert with_numbers(ARM, {"half": 7}).product[:3, 3].tolist() == [2, 7, 1]


def test_the_chosen_frames_give_the_pose():
    assert Scene(chain=replace(ARM, frame="tool")).translation == (2, 1, 0)
    assert Scene(chain=replace(ARM, frame="upper", relative_to="tool")).translation == (-1, 0, 0)
    assert Scene(chain=replace(ARM, relative_to="tool")).translation == (0, 0, 1)


def test_edits_keep_the_values_and_the_frames_that_remain():
    chosen = replace(ARM, frame="tool", relative_to="upper", played="elbow")
    shorter = chain_edits.removed(chosen, 1)
    assert (shorter.values, shorter.frame, shorter.relative_to, shorter.played) == (ARM.values, "tool", None, "elbow")
    assert with_numbers(chain_edits.swapped(ARM, 2), {"elbow": 0}).unswapped.product[:3, 3].tolist() == [3, 0, 1]
    assert chain_edits.retyped(chosen, ARM) == chosen
    assert chain_edits.retyped(chosen, Chain()) == Chain()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: chain_with({"a": "b+1", "b": "c", "c": "b"}), "b depends on itself: b → c → b"),
        (lambda: chain_with({"elbow": 1, "a": "elbwo"}), "Unknown value 'elbwo'. Did you mean elbow?"),
        (lambda: chain_with({f"a{index}": 1 for index in range(33)}), "32 values"),
        (lambda: Chain(values=[ChainValue("a", 1)] * 2), "given twice"),
        (lambda: chain_with({}, *(f"frame f{index}" for index in range(65))), "64 frames"),
        (lambda: chain_with({}, "frame a", "frame a"), "Step 2: There are two frames named a"),
        (lambda: chain_with({}, "scale 0 1 1", "frame a", relative_to="a"), "The frame a is flat"),
        (lambda: replace(ARM, frame="tol"), "Unknown frame 'tol'. Did you mean tool?"),
        (lambda: replace(ARM, played="half"), "no range to play"),
        (lambda: Chain(ARM.steps), "Step 1: Unknown value 'reach'"),
        (lambda: with_numbers(ARM, {"Elbow": 1}), "Did you mean elbow?"),
        (lambda: with_numbers(ARM, {"elbow": math.nan}), "finite"),
        (lambda: with_numbers(chain_with({"z": 1}, "rotate 0 0 z 30"), {"z": 0}), "Step 1: The axis is zero"),
        (lambda: ChainValue("pi", 3), "can't be named 'pi'"),
        (lambda: ChainStep("frame", name="<b>"), "can't be named '<b>'"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError) as refusal:
        make()
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "start", "step", "expected"),
    [
        ("a", 40, "rotate 0 0 1 -a+90", (-180, 180, "deg")),
        ("a", 200, "dh a 0 1 0", (-360, 360, "deg")),
        ("a", 0.5, "rotate 0 0 1 degrees(a)", (-math.pi, math.pi, "rad")),
        ("a", 0.5, "move cos(a) 0 0", (-math.pi, math.pi, "rad")),
        ("a", 0.5, "twist 0 0 1 0 0 0 a", (-math.pi, math.pi, "rad")),
        ("day", 30, "rotate 0 1 0 day*360/365", (0, 365, "")),
        ("glfwGetTime", 0, "rotate 0 1 0 50*glfwGetTime", (0, 7.2, "")),
        ("time", 0, "move time 0 0", (0, 10, "")),
        ("a", 0.4, "dh 0 0 a 0", (0, 1, "")),
        ("a", 400, "move a 0 0", (-1000, 1000, "")),
        ("a", 0, "move a 250 0", (-500, 500, "")),
        ("a", 1, "scale a a a", (0, 2, "")),
        ("a", 1, "rotate a 1 0 30", (-1, 1, "")),
    ],
)
def test_a_range_suits_the_use_and_holds_still(name, start, step, expected):
    chain = chain_with({name: start}, step)
    slider = sliders_of(chain)[name]
    assert slider[1:] == expected
    assert sliders_of(with_numbers(chain, {name: slider.high}))[name] == slider
    assert sliders_of(with_numbers(chain, {name: 3 * slider.high}))[name].high >= 3 * slider.high


def test_playing_runs_a_value_through_its_range_and_round_what_is_impossible():
    scene = with_played(Scene(chain=ARM), "elbow")
    assert [at_share(scene, share).chain.numbers["elbow"] for share in (0, 0.25, 1)] == [-180, -90, 180]
    assert (played_share(scene), at_share(scene, 0).time, at_share(Scene(chain=ARM), 0.5).time) == (0.75, 1, 0.5)
    rooted = with_played(Scene(chain=chain_with({"a": 1}, "move a sqrt(a) 0")), "a")
    assert at_share(rooted, 0).chain.numbers["a"] == pytest.approx(0, abs=0.03)


def filmed():
    drives = drives_of("perspective", terms("zoom 2 1 9")) + drives_of("eye", terms("0 0 far/2"))
    chain = chain_with({"zoom": 45, "far": 10}, drives=drives)
    return Scene(chain=chain, viewer=Viewer((0, 0, 5), lens=Lens("perspective", (45, 2, 1, 9))))


def test_values_drive_the_camera_until_that_number_is_set_by_hand():
    scene = with_values(filmed(), {"zoom": 60, "far": 4})
    assert (scene.viewer.eye, scene.viewer.lens.values) == ((0, 0, 2), (60, 2, 1, 9))
    assert sliders_of(scene.chain)["zoom"][1:] == (10, 120, "deg")
    with pytest.raises(InputError, match="eye is on the target"):
        with_values(scene, {"far": 0})
    dragged = replace(scene, viewer=replace(scene.viewer, eye=(1, 1, 7)))
    assert [drive.part for drive in live_drives(dragged.chain, dragged.viewer)] == ["perspective"]
    assert with_values(dragged, {"far": 6}).viewer.eye == (1, 1, 7)


def test_all_of_it_is_saved():
    steps = (
        ChainStep("dh", (30, 0.5, 2, 90), modified=True, world=True),
        ChainStep("axes", (0, 0, 1, -1, 0, 0), axes="zx"),
        ChainStep("frame", name="spare", on=False),
        make_step("twist", terms("0 0 1 0 -2 0.5 elbow*pi/180"), ARM.numbers),
    )
    values = (*ARM.values, ChainValue("window.innerWidth", 800, (100, 2000)))
    chain = Chain((*ARM.steps, *steps), None, values, (), "tool", "upper", "elbow")
    for scene in (with_values(Scene(chain=chain), {"reach": 3}), filmed()):
        assert scene_from_json(scene_to_json(scene)) == scene


@pytest.mark.parametrize(
    ("chain", "cause"),
    [
        ({"values": [1]}, '"chain.values" must be names'),
        ({"values": {"a": True}}, "Value 'a': It must be a finite number"),
        ({"values": {"a": {"number": 1, "range": [2, 2]}}}, "from a lower number to a higher"),
        ({"steps": [{"move": ["a", 0, 0]}]}, "Step 1: Unknown value 'a'"),
        ({"steps": [{"axes": [1, 0, 0, 0, 1, 0]}]}, '"which" must be one of'),
        ({"steps": [{"move": [1, 0, 0], "modified": True}]}, "belongs to dh steps"),
        ({"drives": {"eye": ["a", None, None]}}, "Unknown value 'a'"),
        ({"frame": 3}, '"chain.frame" must be text'),
    ],
)
def test_a_faulty_file_is_refused(chain, cause):
    with pytest.raises(InputError) as refusal:
        scene_from_json(json.dumps({"chain": {"steps": [], **chain}}))
    assert cause in str(refusal.value)
