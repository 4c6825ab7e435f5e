import numpy as np

from station.listening.watch import Watch
from tests.codec.receiver import air

SOUND, SILENCE = air.clip(air.tone(1, 440)), air.clip(air.silence(1) + 0.2)


def changes(*seconds, **options):
    """Each second brings a block, or None. Gives (second, state, age) for each change."""
    now = [0]
    watch, found = Watch("KFBK", 10, clock=lambda: now[0], **options), []
    for now[0], block in enumerate(seconds, 1):
        if block:
            watch.hear(block)
        if change := watch.change():
            found.append((now[0], change[0], round(change[1])))
    return found


def test_dead_air_is_dated_from_its_start_and_ends_with_sound():
    found = changes(SOUND, *[SILENCE] * 15, SOUND)
    assert [state for _, state, _ in found] == ["listening", "dead_air", "listening"]
    assert found[1][0] in (11, 12) and found[1][2] == 10


def test_a_pause_or_a_brief_drop_is_not_reported():
    assert len(changes(SOUND, *[SILENCE] * 8, SOUND, *[None] * 9, SOUND)) == 1


def test_clicks_do_not_end_dead_air():
    click = air.clip(np.ones(5), air.silence(1))
    assert [state for _, state, _ in changes(*[click] * 30)] == ["dead_air"]


def test_a_source_that_never_connects():
    assert changes(*[None] * 30) == [(10, "disconnected", 10)]


def test_a_squelched_source_may_be_silent_but_not_gone():
    found = changes(*[SILENCE] * 30, *[None] * 10, squelched=True)
    assert [state for _, state, _ in found] == ["listening", "disconnected"]
