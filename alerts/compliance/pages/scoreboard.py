"""The chair's view: stations by months, and what happened to each test or alert."""

from collections import Counter, defaultdict
from datetime import date, datetime
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.compliance.checks import span_words
from alerts.compliance.ledger import Ledger
from alerts.compliance.messages import TONES, looks, trace_message
from alerts.compliance.relays import NO_TEST_DUTY
from alerts.compliance.standings import MONTHS_KEPT, lines_of, recent_months, refresh_while_waiting
from alerts.compliance.summary import shared_misses
from alerts.compliance.tracing import Outcome
from alerts.logs.models import LogEntry, LoggedMessage
from alerts.logs.records import parsed
from alerts.logs.sources import source_name
from alerts.logs.timeline import PlanTimeline
from alerts.models import Alert
from codec.same.codes import event_name
from codec.same.header import Header
from codec.same.visual import visual_message
from plans.access import EDITING_ROLES, Member
from plans.models import Role
from plans.places.table import place_name
from plans.proof.diagram import diagram
from plans.proof.findings import listed
from plans.web.guards import for_roles
from plans.web.paging import page_of

MONTHS_SHOWN = 12
PATTERNS_SHOWN = 8
TRACE_ROLES = (*EDITING_ROLES, Role.ORIGINATOR, Role.APPROVER)


@require_safe
@for_roles(*EDITING_ROLES)
def scoreboard(request: HttpRequest, member: Member) -> HttpResponse:
    ledger = Ledger(member.plan)
    behind, lines = refresh_while_waiting(ledger), lines_of(member.plan)
    document, earlier = ledger.editions.nearest(ledger.now), "earlier" in request.GET
    judged = frozenset().union(*(line.months for line in lines))
    kept = [m for m in recent_months(timezone.localdate(), MONTHS_KEPT) if f"{m:%Y-%m}" in judged]
    kept.reverse()  # a phone shows only the first few columns
    shown = kept[MONTHS_SHOWN:] if earlier else kept[:MONTHS_SHOWN]
    months = [f"{month:%Y-%m}" for month in shown]
    open_gaps = {line.call_sign: line.open_in(months) for line in lines}
    silent = sorted(
        (
            -each.weeks,
            line.call_sign,
            source_name(document, each.source),
            date.fromisoformat(each.since),
        )
        for line in lines
        for each in line.silences
    )
    misses = shared_misses({line.call_sign: line.gaps for line in lines})
    shared = [miss for miss in misses if miss.sunday[:7] in months]
    untested = Counter(
        g.month for line in lines for g in line.gaps if g.duty.startswith(NO_TEST_DUTY)
    )
    wanted = request.GET.get("station", "").strip().upper()
    chosen = [line for line in lines if wanted in line.call_sign.upper()]
    chosen.sort(key=lambda line: (-open_gaps[line.call_sign], -len(line.gaps), line.call_sign))
    page = page_of(request, chosen)
    context = {
        "plan": member.plan,
        "stations": len(lines),
        "with_open_gaps": sum(map(bool, open_gaps.values())),
        "behind": behind,
        "simulated": _has_simulation(member),
        "months": shown,
        "earlier": earlier,
        "has_earlier": len(kept) > MONTHS_SHOWN,
        "wanted": wanted,
        "page": page,
        "rows": [
            (
                line,
                reverse("compliance-station", args=[member.plan.slug, line.call_sign]),
                line.cells(months),
            )
            for line in page
        ],
        "silent": [(-weeks, *rest) for weeks, *rest in silent[:PATTERNS_SHOWN]],
        "without_test": [(m, n) for m in shown if (n := untested[f"{m:%Y-%m}"]) > 1][:3],
        "more_silent": len(silent[PATTERNS_SHOWN:]),
        "shared": [
            (
                miss,
                source_name(document, miss.source),
                date.fromisoformat(miss.sunday),
                listed(miss.stations),
            )
            for miss in shared[:PATTERNS_SHOWN]
        ],
        "more_shared": len(shared[PATTERNS_SHOWN:]),
    }
    return render(request, "compliance/scoreboard.html", context)


def _has_simulation(member: Member) -> bool:
    return LoggedMessage.objects.filter(plan=member.plan, simulated=True).exists()


@require_safe
@for_roles(*TRACE_ROLES)
def message_list(request: HttpRequest, member: Member) -> HttpResponse:
    messages = LoggedMessage.objects.filter(plan=member.plan).order_by("-key")
    if tests_only := "tests" in request.GET:
        messages = messages.filter(event__in=("RMT", "NPT"))
    page = page_of(request, messages)
    rows = [
        (message, listed([place_name(code) for code in parsed(message.header).locations]))
        for message in page
    ]
    context = {"plan": member.plan, "page": page, "rows": rows, "tests_only": tests_only}
    return render(request, "compliance/messages.html", context)


@require_safe
@for_roles(*TRACE_ROLES)
def message_page(request: HttpRequest, member: Member, key: str) -> HttpResponse:
    copies = LogEntry.objects.filter(message=key, participant__plan=member.plan)
    if (entry := copies.order_by("at").first()) is None:
        raise Http404("No log of this plan has that message.")
    header = parsed(entry.header)
    return _trace_page(request, member, header, header.issued_at(entry.at), entry.is_simulated)


@require_safe
@for_roles(*TRACE_ROLES)
def alert_page(request: HttpRequest, member: Member, alert_id: UUID) -> HttpResponse:
    alert = get_object_or_404(
        Alert.objects.live().exclude(header=""), plan=member.plan, pk=alert_id
    )
    header = alert.parsed_header
    return _trace_page(
        request, member, header, header.issued_at(alert.released_at or alert.created_at), False
    )


def _trace_page(
    request: HttpRequest, member: Member, header: Header, issued: datetime, simulated: bool
) -> HttpResponse:
    timeline = PlanTimeline.of(member.plan)
    document = timeline.nearest(issued)
    if document is None:
        raise Http404("The plan has no published revision to hold the logs against.")
    traced = trace_message(member.plan, document, header, issued)
    counts = Counter(result.outcome for result in traced.results.values())
    order = list(Outcome)
    results = sorted(traced.results.values(), key=lambda r: (order.index(r.outcome), r.call_sign))
    page, deaf = page_of(request, results, 100), defaultdict(list)
    for result in results:
        for source in result.broken_links:
            deaf[source].append(result.call_sign)
    context = {
        "plan": member.plan,
        "may_read_logs": member.can_edit,
        "name": event_name(header.event),
        "header": header,
        "issued": issued,
        "simulated": simulated,
        "reading": visual_message(
            header, near=issued, zone=document.time_zone, place_name=place_name
        ),
        "counts": [(each.label, TONES[each], counts[each]) for each in order if counts[each]],
        "clusters": [(c, listed(c.cut_off), listed(c.lost_a_path)) for c in traced.clusters],
        "broken": [(source_name(document, key), listed(names)) for key, names in deaf.items()],
        "diagram": diagram(
            document, issued.date(), *looks(traced), other_sources=header.originator == "WXR"
        ),
        "page": page,
        "rows": [
            {
                "result": result,
                "log_of": timeline.present_key(result.call_sign, issued),
                "tone": TONES[result.outcome],
                "heard_from": ", ".join(source_name(document, key) for key in result.heard_from),
                "delay": "" if result.delay is None else span_words(result.delay),
            }
            for result in page
        ],
    }
    return render(request, "compliance/message.html", context)
