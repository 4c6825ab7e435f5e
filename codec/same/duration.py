"""The valid period, TTTT: quarter hours up to one hour, then half hours (11.31(c))."""

from bisect import bisect_left

from codec.text import counted

DURATIONS = (15, 30, 45, *range(60, 99 * 60 + 31, 30))
MAX_DURATION_MINUTES = DURATIONS[-1]


def round_up_duration(minutes: float) -> int:
    """The shortest valid period that lasts this long, or else the longest that there is."""
    return DURATIONS[bisect_left(DURATIONS, min(minutes, MAX_DURATION_MINUTES))]


def duration_words(minutes: int, language: str = "en") -> str:
    hours, rest = divmod(minutes, 60)
    hour, minute = ("hora", "minuto") if language == "es" else ("hour", "minute")
    words = [counted(hours, hour)] if hours else []
    if rest or not hours:
        words.append(counted(rest, minute))
    return (" y " if language == "es" else " ").join(words)
