"""Tells a unit's own lines from the alert's words, in a printout that has no known frame.

The words run from the sentence that says who has issued what, or from a label such as "Message:".
A unit's own lines are terse. Where those two signs disagree about a timed line, a person is asked.
"""

import re
from collections.abc import Callable

from alerts.logs.intake.clock import Asker
from plans.tables.problems import quoted

_WORDS_BEGIN = re.compile(
    r"\bha(?:s|ve)\s+(?:been\s+)?issued\b|^[ \t>]*(?:message|text|description|instructions?):",
    re.IGNORECASE | re.MULTILINE,
)
_PROSE = re.compile(
    r"\b(?:the|an|this|that|is|are|was|were|will|be|been|has|have|you|your|they|el|los|se)\b"
    r"|(?<![ap]\.m)[.!?]\s*$",
    re.IGNORECASE,
)
_CHOICES = {"words": "Part of the alert's words: log nothing from them", "own": "The unit's record"}


def own_lines(record: str, number: int, timed: Callable[[str], bool], asker: Asker) -> str | None:
    """The record without the alert's words. None while that waits for an answer."""
    begin = _WORDS_BEGIN.search(record)
    cut = begin.start() if begin else len(record)
    before, (opening, *after) = record[:cut].split("\n"), record[cut:].split("\n")
    terse, prose = _sorted(before)
    terse_after, prose_after = _sorted(after)
    if timed(terse):
        doubtful = [line for line in f"{prose}\n{terse_after}".split("\n") if timed(line)]
        sure = "\n".join(line for line in before if line not in doubtful)
    else:
        sure = "\n".join([*before, terse_after])
        doubtful = [] if timed(sure) else list(filter(timed, [opening, *prose_after.split("\n")]))
    labels = [line for line in terse_after.split("\n") if not timed(line)]
    if not doubtful:
        return "\n".join([sure, *labels])
    text = f"Near line {number} is {quoted(doubtful[0].strip())}. What are such lines?"
    answer = asker.answer("doubtful", text, _CHOICES)
    return answer and "\n".join([sure, *labels, *(doubtful if answer == "own" else [])])


def _sorted(lines: list[str]) -> tuple[str, str]:
    """The terse lines, and the prose."""
    terse = "\n".join(line for line in lines if not _PROSE.search(line))
    return terse, "\n".join(filter(_PROSE.search, lines))
