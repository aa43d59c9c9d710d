"""The topics, and the choice of a sheet's questions. A seed must keep its sheet, so a topic's kinds never change."""

from collections.abc import Callable, Sequence
from random import Random

from rotascope.errors import InputError
from rotascope.teaching.worksheet import camera_question, chain_question, frame_questions, rotation_questions
from rotascope.teaching.worksheet.question import Question

MOST_QUESTIONS = 40
_KINDS: dict[str, Sequence[Callable[[Random], Question]]] = {
    "rotation": rotation_questions.KINDS,
    "chain": [chain_question.question],
    "camera": [camera_question.question],
    "frames": frame_questions.KINDS,
}
TOPICS = tuple(_KINDS)


def choose_questions(count: int, seed: int, topics: Sequence[str] = TOPICS[:1]) -> list[Question]:
    """The kinds in turn, with no repeats. A longer sheet starts with the questions of a shorter one."""
    if not 1 <= count <= MOST_QUESTIONS:
        raise InputError(f"A worksheet holds 1 to {MOST_QUESTIONS} questions, not {count}. For more, make two.")
    for topic in topics:
        if topic not in TOPICS:
            raise InputError(f"Unknown topic {topic!r}. Use any of {', '.join(TOPICS)}.")
    chance, kinds = Random(seed), [kind for topic in dict.fromkeys(topics) for kind in _KINDS[topic]]
    chosen: dict[object, Question] = {}
    while len(chosen) < count:
        question = kinds[len(chosen) % len(kinds)](chance)
        chosen.setdefault((question.kind, question.gist), question)
    return list(chosen.values())
