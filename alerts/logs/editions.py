"""The released name of `alerts.logs.timeline`."""

from alerts.logs.timeline import PlanTimeline as Editions
from alerts.logs.timeline import PublishedRevision as Edition

__all__ = ["Edition", "Editions"]
