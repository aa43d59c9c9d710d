"""`rotascope worksheet`: a printable sheet of questions, and its answers."""

import random
from argparse import Namespace

from rotascope.cli.terminal import note, progress_bar
from rotascope.teaching.worksheet import write_worksheet
from rotascope.teaching.worksheet.questions import TOPICS

_LONG = 9
"""From this many questions on, the wait deserves a progress bar."""


def run(arguments: Namespace) -> None:
    seed = random.randrange(100_000, 1_000_000) if arguments.seed is None else arguments.seed
    topics = " ".join(arguments.topics or []).replace(",", " ").split()
    if not topics:
        # A seed alone always gives the sheet that it gave before there were topics.
        topics = list(TOPICS) if arguments.seed is None else [TOPICS[0]]
    with progress_bar(f"{arguments.count} questions") as progress:
        shown = progress if arguments.count >= _LONG else lambda _: None
        questions, answers = write_worksheet(arguments.output, arguments.count, seed, topics, shown)
    again = f"--seed {seed}" if topics == [TOPICS[0]] else f"--seed {seed} --topics {','.join(topics)}"
    note(f"Wrote {questions} and {answers}. {again} makes the same sheets again.")
