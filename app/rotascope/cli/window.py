"""`rotascope`: opens the window."""

from argparse import Namespace

from rotascope.ui.launch import launch


def run(arguments: Namespace) -> None:
    launch(arguments.options, arguments.slides or (), arguments.screenshots, arguments.play, arguments.open or ())
