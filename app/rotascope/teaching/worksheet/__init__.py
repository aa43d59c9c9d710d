"""Worksheets: a printable sheet of questions, and one of their answers."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from rotascope import files
from rotascope.teaching.worksheet.page import sheet_html
from rotascope.teaching.worksheet.question import Question
from rotascope.teaching.worksheet.questions import TOPICS, choose_questions


def write_worksheet(
    folder: Path,
    count: int,
    seed: int,
    topics: Sequence[str] = TOPICS[:1],
    progress: Callable[[float], None] = lambda _: None,
) -> tuple[Path, Path]:
    questions = choose_questions(count, seed, topics)

    # The sheets name all that it takes to make them again.
    recipe = f"{seed}" if list(topics) == [TOPICS[0]] else f"{seed}, topics {','.join(topics)}"

    def reported(sheet: int) -> Iterator[Question]:
        for index, question in enumerate(questions, 1):
            yield question
            progress((sheet + index / count) / 2)

    paths = folder / "questions.html", folder / "answers.html"
    files.make_folder(folder)
    # Both are drafted before either is replaced, or a failure could leave new questions beside old answers.
    with files.replacing(paths[0]) as question_draft, files.replacing(paths[1]) as answer_draft:
        question_draft.write_bytes(sheet_html(reported(0), recipe, solved=False).encode())
        answer_draft.write_bytes(sheet_html(reported(1), recipe, solved=True).encode())
    return paths
