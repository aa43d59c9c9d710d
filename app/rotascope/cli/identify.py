"""`rotascope identify`: under which conventions three angles give a rotation."""

import json
from argparse import Namespace

from rotascope.cli.scene_options import open_source
from rotascope.cli.terminal import note
from rotascope.core.identify import identify, verdict
from rotascope.errors import InputError
from rotascope.exchange.printed import identify_text


def run(options: Namespace) -> None:
    given = options.paste if options.paste is not None else options.source and open_source(options.source)
    if given is None:
        raise InputError("Give the matrix or quaternion that the angles made, with --paste TEXT or as a SOURCE.")
    if isinstance(given, str):
        matches = identify_text(options.euler, given, read_as=options.read_as)
    else:
        matches = identify(options.euler, given.scene.rotation.matrix)
    if options.json:
        note(verdict(matches))
        print(json.dumps({"matches": [match.as_json() for match in matches]}, indent=2, ensure_ascii=False))
    else:
        print(verdict(matches), *(f"{rank:>3}. {match.sentence}" for rank, match in enumerate(matches, 1)), sep="\n")
