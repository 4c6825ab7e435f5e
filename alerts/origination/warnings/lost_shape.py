"""Warns when an alert that had a shape is about to go without one.

In Los Angeles in January 2025 an evacuation warning lost its polygon on the way, unnoticed, and
went to every phone in the county.
"""

from collections.abc import Iterator

from alerts.models import Alert
from alerts.origination.area import sent_area
from alerts.origination.warnings.warning import AlertWarning
from plans.document import PlanDocument
from plans.residents.counting import rounded


def lost_shape(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if alert.shapes or not alert.for_phones or not alert.picks.get("had_shapes"):
        return
    if alert.reference and alert.reference.picks.get("had_shapes"):
        return  # it was the earlier alert that lost its shape, and its sender was told
    area = sent_area(alert)
    yield AlertWarning(
        "lost_shape",
        f"This alert had a shape, and now has none. It is for {area.words}: about "
        f"{rounded(area.residents):,} people. If you meant a smaller area, draw it again.",
    )
