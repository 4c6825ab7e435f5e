"""Reading the log, adding an entry, and correcting one."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.logs.access import LogDesk, at_desk
from alerts.logs.continuity import entries_of, is_kept_by
from alerts.logs.drafts import Draft
from alerts.logs.export import Chains
from alerts.logs.filing import FINAL_KINDS, file_entries
from alerts.logs.forms import EntryForm, FilterForm, StrikeForm, refuse
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry, Way
from alerts.logs.records import parsed
from alerts.logs.retention import holds_of, keep_until
from alerts.logs.shell import equipment_notices
from alerts.logs.sources import monitored_by, source_name
from alerts.logs.wording import remarks, topic
from codec.errors import InputError
from codec.same.visual import visual_message
from plans.access import chain_named
from plans.calendar.weeks import midnight
from plans.models import Participant
from plans.places.table import place_name
from plans.web.paging import page_of


def described(desk: LogDesk, entries: Any) -> list[dict[str, Any]]:
    """Rows for templates/logs/table.html."""
    chains = Chains(desk.participant)
    return [
        {
            "entry": entry,
            "topic": topic(entry),
            "remarks": remarks(entry),
            "source": source_name(desk.editions.nearest(entry.at), entry.source),
            "corrected_by": chains.corrected_by(entry),
            "number": entry.sequence and chains.number(entry),
            "url": _entry_url(desk, chains.of(entry), entry.sequence),
        }
        for entry in entries
    ]


def _entry_url(desk: LogDesk, chain: Participant, number: int | None) -> str:
    if not (number and is_kept_by(chain, desk.participant)):
        return ""
    return reverse("logs-entry", args=[desk.slug, chain.call_sign, number])


@require_safe
@at_desk()
def station_log(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    form = FilterForm(request.GET)
    form.is_valid()
    chosen = {name: value for name, value in form.cleaned_data.items() if value}
    entries = entries_of(desk.participant).filter(
        **{n: chosen[n] for n in ("kind", "event") if n in chosen}
    )
    if "first" in chosen:
        entries = entries.filter(at__gte=midnight(chosen["first"], desk.zone))
    if "last" in chosen:
        entries = entries.filter(at__lt=midnight(chosen["last"] + timedelta(days=1), desk.zone))
    page = page_of(request, entries.order_by("-at", "-sequence"))
    context = {
        "desk": desk,
        "form": form,
        "filtered": bool(chosen or form.errors),
        "page": page,
        "rows": described(desk, page),
        "simulated": any(entry.is_simulated for entry in page),
        "notices": list(equipment_notices(desk.participant)),
    }
    return render(request, "logs/log.html", context)


@at_desk(writing=True)
def add_entry(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    form = EntryForm(request.POST or None, sources=_sources(desk))
    if form.is_valid():
        try:
            return _file(request, desk, desk.participant, form.draft())
        except InputError as error:
            refuse(form, error)
    return render(request, "logs/add.html", {"desk": desk, "form": form})


@at_desk()
def entry_page(request: HttpRequest, desk: LogDesk, number: int) -> HttpResponse:
    chain = chain_named(desk.participant.plan, desk.asked_for or desk.participant.call_sign)
    entry = get_object_or_404(entries_of(desk.participant), participant=chain, sequence=number)
    striking = request.POST.get("action") == "strike"
    strike = StrikeForm(request.POST if striking else None, prefix="strike")
    correction = _correction_form(desk, entry, None if striking else request.POST or None)
    try:
        if strike.is_valid():
            reason = strike.cleaned_data["text"]
            struck = Draft(Kind.STRUCK, entry.at, text=reason, corrects=number)
            return _file(request, desk, chain, struck)
        if correction and correction.is_valid():
            return _file(request, desk, chain, correction.draft(corrects=number))
    except InputError as error:
        refuse(correction if correction and not striking else strike, error)
    (row,) = described(desk, [entry])
    reading = entry.header and visual_message(
        parsed(entry.header), near=entry.at, zone=desk.zone, place_name=place_name
    )
    context = {
        "desk": desk,
        "chain": chain,
        "reading": reading,
        "keep_until": keep_until(timezone.localdate(entry.at), holds_of(desk.participant)),
        "may_correct": desk.may_write and not row["corrected_by"] and entry.kind not in FINAL_KINDS,
        "correction": correction,
        "strike": strike,
    }
    return render(request, "logs/entry.html", context | row)


def _sources(desk: LogDesk) -> dict[str, str]:
    document = desk.editions.nearest(timezone.now())
    call_sign = desk.participant.call_sign
    return monitored_by(document, call_sign, timezone.localdate()) if document else {}


def _correction_form(desk: LogDesk, entry: LogEntry, data: Any) -> EntryForm | None:
    """Filled in from the entry, or from the one it struck out, which can so be put back."""
    while entry.kind == Kind.STRUCK and entry.corrects:
        entry = entry.participant.log.get(sequence=entry.corrects)
    if not (entry.is_message or entry.kind == Kind.NOTE):
        return None
    initial = {name: getattr(entry, name) for name in ("kind", "event", "source", "header")}
    initial["codes_only"] = entry.details.get("codes_only")
    sources = ({entry.source: entry.source} if entry.source else {}) | _sources(desk)
    form = EntryForm(data, sources=sources, at=entry.at, initial=initial)
    reason = form.fields["text"]
    reason.label, reason.help_text, reason.required = "Why it is corrected", "", True
    return form


def _file(request: HttpRequest, desk: LogDesk, chain: Participant, draft: Draft) -> HttpResponse:
    ((entry, created),) = file_entries(chain, [draft], author=request.user, way=Way.FORM)
    if created:
        messages.success(request, f"Logged as entry {entry.sequence}.")
    else:
        messages.info(request, f"The log already has this, as entry {entry.sequence}.")
        return redirect(_entry_url(desk, chain, entry.sequence))  # it may have been struck out
    return redirect(desk.url("logs-station"))
