"""Finds what today's code lost or changed. Whatever it added is no concern here."""

import re

# What today's code changes on purpose, each as a pattern for its path, and why nothing is lost.
CHANGED_ON_PURPOSE = {}


def losses(released, today, path=""):
    """A line for each released value that today's lacks, or has otherwise."""
    if is_on_purpose(path):
        return
    if isinstance(released, dict) and isinstance(today, dict):
        for name, value in released.items():
            if name in today:
                yield from losses(value, today[name], f"{path}/{name}")
            elif not is_on_purpose(f"{path}/{name}"):
                yield f"{path}/{name} is gone"
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        for index, pair in enumerate(zip(released, today, strict=True)):
            yield from losses(*pair, f"{path}/{index}")
    elif released != today:
        yield f"{path} was {released!r:.200}, and is {today!r:.200}"


def is_on_purpose(path):
    return any(re.fullmatch(pattern, path) for pattern in CHANGED_ON_PURPOSE)
