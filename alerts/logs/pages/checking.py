"""Finding imported entries that the unit never made, and striking them out together."""

from datetime import datetime
from itertools import groupby

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from alerts.logs.access import LogDesk, at_desk
from alerts.logs.continuity import entries_of
from alerts.logs.drafts import Draft
from alerts.logs.filing import file_entries
from alerts.logs.forms import StrikeForm, refuse
from alerts.logs.intake.suspects import suspects
from alerts.logs.kinds import Kind
from alerts.logs.models import EntryQuerySet, LogEntry, Way
from alerts.logs.pages.entries import described
from alerts.logs.sources import source_key
from codec.errors import InputError
from codec.same.header import Header
from codec.text import counted
from plans.web.paging import page_of

REASON = "Made by the import. The unit's own record has no such entry."


def imported(desk: LogDesk) -> EntryQuerySet:
    return entries_of(desk.participant).standing().filter(way=Way.FILE).exclude(header="")


@at_desk()
def check_imports(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    found = _suspects(desk)
    ticked = set(request.POST.getlist("entry"))
    form = StrikeForm(request.POST or None, initial={"text": REASON})
    if form.is_valid():
        chosen = [entry for entry, _ in found if str(entry.pk) in ticked]
        try:
            _strike(request, chosen, len(ticked), form.cleaned_data["text"])
        except InputError as error:
            refuse(form, error)
        else:
            struck = counted(len(chosen), "entry was", "entries were")
            messages.success(request, f"{struck} struck out.")
            return redirect(request.get_full_path())
    page = page_of(request, found)
    rows = [
        row | {"reason": reason, "ticked": str(entry.pk) in ticked}
        for row, (entry, reason) in zip(described(desk, [e for e, _ in page]), page, strict=True)
    ]
    context = {"desk": desk, "form": form, "page": page, "rows": rows}
    return render(request, "logs/check.html", context)


def _suspects(desk: LogDesk) -> list[tuple[LogEntry, str]]:
    def is_own(header: Header, at: datetime) -> bool:
        document = desk.editions.nearest(at)
        call_sign = desk.editions.call_sign_at(desk.participant.call_sign, at)
        sender = header.sender.strip()
        known = source_key(document, call_sign, sender, at.date()) if document else sender
        return known == call_sign

    return suspects(imported(desk), is_own)


@transaction.atomic
def _strike(request: HttpRequest, chosen: list[LogEntry], ticked: int, reason: str) -> None:
    if not ticked:
        raise InputError("Tick each entry that is to be struck out.")
    if len(chosen) < ticked:
        raise InputError("Nothing was struck out, because the list has changed. Check it again.")
    in_order = sorted(chosen, key=lambda entry: entry.participant_id)
    for chain, entries in groupby(in_order, key=lambda entry: entry.participant):
        drafts = [Draft(Kind.STRUCK, e.at, text=reason, corrects=e.sequence) for e in entries]
        file_entries(chain, drafts, author=request.user, way=Way.FORM)
