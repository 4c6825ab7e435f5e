"""Counts what the checks on text find in alerts that were really sent, beside a word search.

python -m benchmarks.proofreading FILE

FILE has a JSON object on each line: `text`, `is_test`, and a `note` that starts with MISTAKE
where the alert was one.
"""

import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from spellchecker import SpellChecker

from alerts.origination.proofreading.drills import drill_words
from alerts.origination.proofreading.endings import abrupt_ending
from alerts.origination.proofreading.placeholders import placeholders_in
from alerts.origination.proofreading.spelling import misspellings

Row = dict[str, Any]


def is_held(text: str) -> bool:
    return bool(drill_words(text) or placeholders_in(text))


def is_doubted(text: str) -> bool:
    return is_held(text) or bool(abrupt_ending(text) or misspellings(text))


def groups_in(path: Path) -> dict[str, list[str]]:
    rows: list[Row] = [json.loads(line) for line in path.read_text().splitlines()]
    return {
        "Tests": [row["text"] for row in rows if row["is_test"]],
        "The rest": [row["text"] for row in rows if not row["is_test"]],
        "Marked mistakes": [row["text"] for row in rows if row["note"].startswith("MISTAKE")],
        "Unmarked": [row["text"] for row in rows if not row["is_test"] and not row["note"]],
    }


def main(path: Path) -> None:
    groups, dictionary = groups_in(path), SpellChecker()
    judges: dict[str, Callable[[str], Any]] = {
        "Held": is_held,
        "Any warning": is_doubted,
        "Has test, drill or exercise": re.compile("test|drill|exercise", re.IGNORECASE).search,
        "Has an unknown word": lambda text: dictionary.unknown(re.findall("[A-Za-z]{4,}", text)),
    }
    print("| Texts | Count |", " | ".join(judges), "|")
    for name, texts in groups.items():
        counts = (str(sum(bool(judge(text)) for text in texts)) for judge in judges.values())
        print(f"| {name} | {len(texts)} |", " | ".join(counts), "|")
    began = time.process_time()
    for text in groups["The rest"]:
        is_doubted(text)
    print(f"{(time.process_time() - began) / len(groups['The rest']) * 1000:.2f} ms a text")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
