"""`rotascope identify`: under which conventions three angles give a rotation."""

import json
from argparse import Namespace

from rotascope.cli.terminal import note
from rotascope.core.identify import identify, verdict
from rotascope.errors import InputError
from rotascope.exchange.rotations import identify_text
from rotascope.options.given import number
from rotascope.options.poses import open_source


def run(arguments: Namespace) -> None:
    options = arguments.options
    angles = [number(angle) for angle in options.euler]
    given = options.paste if options.paste is not None else options.source and open_source(options.source)
    if given is None:
        raise InputError("Give the matrix or quaternion that the angles made, with --paste TEXT or as a SOURCE.")
    if isinstance(given, str):
        matches = identify_text(angles, given, read_as=options.read_as)
    else:
        matches = identify(angles, given.scene.rotation.matrix)
    if arguments.json:
        note(verdict(matches))
        print(json.dumps({"matches": [match.as_json() for match in matches]}, indent=2, ensure_ascii=False))
    else:
        print(verdict(matches), *(f"{rank:>3}. {match.sentence}" for rank, match in enumerate(matches, 1)), sep="\n")
