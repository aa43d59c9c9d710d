"""`rotascope render`: a figure or an animation, with no display."""

from argparse import Namespace

from rotascope.cli.terminal import note, progress_bar
from rotascope.export.plan import ANIMATIONS
from rotascope.export.run import export
from rotascope.models.standing import mesh_and_notes
from rotascope.options.exporting import plan_for
from rotascope.options.making import make_scene


def run(arguments: Namespace) -> None:
    scene, notes = make_scene(arguments.options, "figure")
    plan = plan_for(scene, arguments.options, arguments.output)
    mesh, left_out = mesh_and_notes(scene)
    notes += left_out
    with progress_bar(f"{plan.frames} frames") as progress:
        notes += export(plan, mesh, progress if plan.kind in ANIMATIONS else lambda _: None)
    note(*notes, f"Wrote {plan.path}")
