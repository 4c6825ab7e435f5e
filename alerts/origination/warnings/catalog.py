"""Every check that can warn, in the order shown, and the one function that runs them."""

import logging
from collections.abc import Iterable
from dataclasses import replace

from alerts.models import Alert
from alerts.origination.channels import phones_left_out
from alerts.origination.warnings import audience, geography, overlap, text, updates
from alerts.origination.warnings.lost_shape import lost_shape
from alerts.origination.warnings.screen import too_long_for_screen
from alerts.origination.warnings.warning import AlertWarning, Check
from alerts.origination.warnings.zones import zones_disagree
from plans.document import PlanDocument
from plans.web.hooks import hooks

logger = logging.getLogger(__name__)

ALWAYS_HOLD: tuple[Check, ...] = (
    text.drill_under_real_code,
    text.placeholders,
    text.stale,
)
HOLD_IF_THE_PLAN_SAYS: tuple[Check, ...] = (
    lost_shape,
    zones_disagree,
    phones_left_out,
    text.versions_disagree,
    overlap.contradicts_one_in_force,
    updates.names_the_ended_part,
    updates.keeps_the_old_time,
    audience.night,
    geography.wide_area,
    geography.many_people,
    geography.town_outside,
    text.cut_short,
    too_long_for_screen,
    text.misspelt,
)
_UNCHECKED = AlertWarning(
    "unchecked", "One of the portal's checks failed to run. Read the alert once more yourself."
)


def warnings_for(
    alert: Alert, document: PlanDocument, *, only_holding: bool = False
) -> list[AlertWarning]:
    """One warning for each code, those that hold first. A released alert has none."""
    if alert.released_at:
        return []
    all_hold = document.settings.warnings_hold_api
    checks = [*ALWAYS_HOLD, *hooks(lambda of: of.alert_warnings)]
    if all_hold or not only_holding:
        checks += HOLD_IF_THE_PLAN_SAYS
    found = _joined(one for check in checks for one in _run(check, alert, document))
    found.sort(key=lambda one: not one.holds)
    if all_hold:
        return [replace(one, holds=True) for one in found]
    return [one for one in found if one.holds or not only_holding]


def _run(check: Check, alert: Alert, document: PlanDocument) -> list[AlertWarning]:
    try:
        return list(check(alert, document))
    except Exception:  # a fault in a check must not stop a true alert
        logger.exception("The check %s failed on alert %s", check.__name__, alert.pk)
        return [replace(_UNCHECKED, holds=check in ALWAYS_HOLD)]


def _joined(warnings: Iterable[AlertWarning]) -> list[AlertWarning]:
    by_code: dict[str, AlertWarning] = {}
    for one in dict.fromkeys(warnings):
        first = by_code.setdefault(one.code, one)
        if first is not one:
            text = first.text if one.text == first.text else f"{first.text} {one.text}"
            by_code[one.code] = AlertWarning(
                one.code, text, first.holds or one.holds, first.about + one.about
            )
    return list(by_code.values())
