"""What code is written of, where a scene is more than one pose."""

from typing import NamedTuple

from rotascope.core.expression_writer import exact_text
from rotascope.scene.chain import Chain
from rotascope.scene.chain_edits import chain_of
from rotascope.scene.scene import Scene
from rotascope.scene.step_algebra import ending_on_product, plain_steps, without_values
from rotascope.scene.value_edits import live_drives
from rotascope.scene.viewer import Viewer, usual_viewer


class Subject(NamedTuple):
    scene: Scene
    chain: Chain
    """It ends on the scene's model matrix."""
    viewer: Viewer | None
    """Only where the view studies one."""

    def chosen_frames(self) -> list[str]:
        """A remark that says which pose this is, if frames are chosen."""
        chain = self.scene.chain
        return [f"This is the pose of {chain.chosen_pose}."] if chain and chain.has_chosen_frames else []

    def present_numbers(self) -> str:
        """Such as "elbow = 40, reach = 2". Empty if there are no values."""
        numbers = self.scene.chain.numbers if self.scene.chain else {}
        return ", ".join(f"{name} = {exact_text(number)}" for name, number in numbers.items())

    def remarks(self, *, camera_follows_values: bool) -> list[str]:
        """For a format with variables: also says what they don't move."""
        remarks = self.chosen_frames()
        if self.present_numbers() and not self.chain.values:
            remarks.append(f"Its formulas are too long to write, so it is for {self.present_numbers()}.")
        for number, step in enumerate(self.chain.steps, 1):
            if step.on and step.names and not any(each.names for each in plain_steps(step, self.chain.numbers)):
                remarks.append(f"Step {number}, {step.kind}, is written for the present values only.")
        if self.viewer and not camera_follows_values and live_drives(self.chain, self.viewer):
            remarks.append("The camera's matrices are for the present values only.")
        return remarks


def subject_of(scene: Scene, *, with_values: bool) -> Subject:
    chain = ending_on_product(chain_of(scene) if with_values else without_values(chain_of(scene)))
    if not scene.studies_viewer:
        return Subject(scene, chain, None)
    return Subject(scene, chain, scene.viewer or usual_viewer(scene.tool, chain.product[:3, 3]))
