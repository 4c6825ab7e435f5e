"""Whether a monitored path is sound, fading or down, in words."""

from datetime import datetime, timedelta
from statistics import median
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone

from alerts.monitoring.models import Margin, MonitoredPath
from codec.station_api import REPORT_SECONDS, Reception

WEAK_BELOW_DB = 3
FADED_BY_DB = 6
# Above this, the margin measures the encoder's own distortion more than the path.
AMPLE_DB = 12
# Sources send a test every week, so an older margin says nothing of today.
MARGIN_LASTS = timedelta(days=35)
REPORT_LASTS = 3 * timedelta(seconds=REPORT_SECONDS)


class Health(NamedTuple):
    path: MonitoredPath
    level: str  # good, warn, bad, or "" when nothing is known
    word: str
    margins: list[Margin]  # newest first

    @property
    def in_trouble(self) -> bool:
        return self.level in ("warn", "bad")

    @property
    def note(self) -> str:
        """Short enough for a line of the plan's diagram."""
        words = [str(self.margins[0])] if self.margins and self.level != "bad" else []
        words += [self.word.lower()] * self.in_trouble
        return ", ".join(words + ["simulated"] * self.path.simulated)


def health_of(paths: QuerySet[MonitoredPath]) -> list[Health]:
    now = timezone.now()
    loaded = paths.select_related("participant").prefetch_related("margins")
    return [_judge(path, now) for path in loaded]


def _judge(path: MonitoredPath, now: datetime) -> Health:
    margins = [margin for margin in path.margins.all() if now - margin.at < MARGIN_LASTS]
    levels = [margin.decibels for margin in margins]
    if path.reported_at and now - path.reported_at > REPORT_LASTS:
        verdict = "", "Listener not reporting"
    elif path.state == Reception.DEAD_AIR:
        verdict = "bad", "Dead air"
    elif path.state == Reception.DISCONNECTED:
        verdict = "bad", "Disconnected"
    elif not levels:
        verdict = "", "No header heard yet"
    elif levels[0] < WEAK_BELOW_DB:
        verdict = "warn", "Weak"
    elif levels[1:] and levels[0] < min(AMPLE_DB, median(levels[1:]) - FADED_BY_DB):
        verdict = "warn", "Fading"
    else:
        verdict = "good", "Good"
    return Health(path, *verdict, margins)
