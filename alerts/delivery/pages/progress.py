"""An alert's acknowledgements, against the reach that the plan predicted for it."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.delivery.acknowledgements import Status, furthest
from alerts.delivery.models import Acknowledgement, Bulletin
from alerts.delivery.relay import Duty
from alerts.models import Alert
from plans.access import Member
from plans.call_signs import CallSigns
from plans.document import Station
from plans.document.stations import designation_rank
from plans.web.guards import ANY_ROLE, for_roles

ROWS_SHOWN = 100


@dataclass(frozen=True)
class Row:
    station: Station
    duty: Duty
    deadline: datetime | None
    answer: Acknowledgement | None

    @property
    def status(self) -> str:
        return self.answer.status if self.answer else "waiting"

    @property
    def overdue(self) -> bool:
        open_duty = self.duty is Duty.MUST_CARRY and self.status in ("waiting", Status.RECEIVED)
        return open_duty and self.deadline is not None and self.deadline < timezone.now()

    @property
    def order(self) -> tuple[object, ...]:
        """Whom to telephone first: bound key stations, before all others."""
        rank = designation_rank(self.station.designation)
        return list(Duty).index(self.duty), rank, self.station.key


def rows_of(bulletin: Bulletin) -> list[Row]:
    """The stations that the alert concerns, and any other that aired it all the same."""
    alert = bulletin.alert
    assert alert.revision
    document, answers = alert.revision.document, furthest(alert.acknowledgements.all())
    call_signs, number, rows = CallSigns.of(alert.plan), alert.revision.number, []
    for audience in bulletin.audiences:
        duty, deadline = Duty(audience["relay"]["decision"]), audience["relay"]["deadline"]
        deadline = deadline and datetime.fromisoformat(deadline)
        for call_sign in audience["stations"]:
            answer = answers.get((alert.pk, call_signs.now(call_sign, number)))
            station = document.station(call_sign)
            aired = answer and answer.status == Status.AIRED
            if station and (duty is not Duty.NEVER or aired or not alert.header):
                rows.append(Row(station, duty, deadline, answer))
    return sorted(rows, key=lambda row: row.order)


def _tally(rows: list[Row], duty: Duty) -> dict[str, object]:
    counts = Counter(row.status for row in rows if row.duty is duty)
    total = counts.total()
    return {"duty": duty, "total": total, "answered": total - counts["waiting"], **counts}


@require_safe
@for_roles(*ANY_ROLE)
def panel(request: HttpRequest, member: Member, alert: UUID) -> HttpResponse:
    found = get_object_or_404(Alert.objects.live(), plan=member.plan, pk=alert)
    bulletin = Bulletin.objects.filter(alert=found).select_related("alert__revision").first()
    rows = rows_of(bulletin) if bulletin else []
    foremost = [row for row in rows if row.answer or row.station.is_key_source]
    others = [row for row in rows if not (row.answer or row.station.is_key_source)]
    listed = others if "others" in request.GET else foremost
    context = {
        "alert": found,
        "bulletin": bulletin,
        "tallies": [tally for duty in Duty if (tally := _tally(rows, duty))["total"]],
        "rows": listed[:ROWS_SHOWN],
        "left_out": max(len(listed) - ROWS_SHOWN, 0),
        "has_others": bool(others),
        "shows_hotlines": member.sees_confidential,
    }
    return render(request, f"delivery/progress{'_rows' if listed is others else ''}.html", context)
