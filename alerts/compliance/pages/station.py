"""A station's weeks, one week with its causes and signature, and the inspection downloads."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.compliance.checks import Check
from alerts.compliance.inspection import WEEK_HEADINGS, inspection_pdf, pdf_periods, week_rows
from alerts.compliance.ledger import Ledger
from alerts.compliance.reviews import confirm_empty, give_cause, heads_of, sign_week
from alerts.compliance.simulation import AUTHOR
from alerts.logs.access import LogDesk, at_desk
from alerts.logs.continuity import entries_of
from alerts.logs.export import HEADINGS, log_rows
from alerts.logs.forms import DayField, PeriodForm, text_field
from alerts.logs.kinds import Kind
from alerts.logs.pages.actions import Actions
from alerts.logs.pages.entries import described
from codec.errors import InputError
from plans.calendar.weeks import WEEK
from plans.tables.pdf import PDF_TYPE
from plans.web.downloads import csv_download, download
from plans.web.forms import show_error

WEEKS_SHOWN = 26
ENTRIES_SHOWN = 200


class CauseForm(forms.Form):
    text = text_field("Why did this happen?", "What you found, and what you did about it.")


class SignatureForm(forms.Form):
    signature = forms.CharField(
        label="Your full name",
        max_length=100,
        help_text="Typing it signs that you have reviewed this week's log, as chief operator or "
        "designee.",
    )
    seen = forms.IntegerField(widget=forms.HiddenInput)


def _day(text: str) -> date:
    try:
        return DayField().clean(text)
    except forms.ValidationError as error:
        raise Http404("That is not a date.") from error


@require_safe
@at_desk()
def weeks_page(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    return _weeks_page(request, desk, PeriodForm.recent())


def _weeks_page(
    request: HttpRequest, desk: LogDesk, period: PeriodForm, parts: Sequence[tuple[date, date]] = ()
) -> HttpResponse:
    ledger, today = Ledger(desk.participant.plan, desk.editions), timezone.localdate()
    last = min(_day(request.GET["until"]), today) if "until" in request.GET else today
    first = last - (WEEKS_SHOWN - 1) * WEEK
    weeks = ledger.weeks(desk.participant, first, last)
    began = timezone.localdate(ledger.since(desk.participant))
    context = {
        "desk": desk,
        "weeks": weeks[::-1],
        "next_week": next((w for w in weeks if w.open_gaps or w.needs_signature), None),
        "earlier": first - WEEK if began < first else None,
        "later": last + WEEKS_SHOWN * WEEK if last < today else None,
        "period": period,
        "parts": parts,
        "simulated": any(week.review and week.review.author == AUTHOR for week in weeks),
    }
    return render(request, "compliance/weeks.html", context)


@at_desk()
def week_page(request: HttpRequest, desk: LogDesk, day: str) -> HttpResponse:
    station = desk.participant
    week = Ledger(station.plan, desk.editions).week(station, _day(day))
    if week is None:
        raise Http404("This log does not cover that week.")
    actions, who = Actions(request), (station, request.user, week.sunday)

    def explain(check: Check, data: dict[str, Any]) -> None:
        give_cause(*who, check.duty, data["text"])

    def sign(data: dict[str, Any]) -> None:
        sign_week(*who, data["signature"], seen=data["seen"])

    checks = [
        (c, actions.form(CauseForm, c.duty, partial(explain, c)) if c.is_open else None)
        for c in sorted(week.checks, key=lambda check: not check.status.is_gap)
    ]
    entries = entries_of(station).between(week.start, week.end).order_by("at", "sequence")
    entries = entries.exclude(kind__in=(Kind.CAUSE, Kind.REVIEW))  # shown with their own weeks
    signature = actions.form(SignatureForm, "sign", sign, seen=week.last_entry)
    if signature.errors:  # the page now shows the entries that were new
        signature.data = {**request.POST.dict(), "sign-seen": week.last_entry}
    context = {
        "desk": desk,
        "week": week,
        "checks": checks,
        "signature": signature,
        "empty": actions.form(forms.Form, "empty", lambda _: confirm_empty(*who)),
        "head": heads_of(station, [week]).get(week.sunday),
        "rows": described(desk, entries[:ENTRIES_SHOWN]),
        "more": entries[ENTRIES_SHOWN:].exists(),
        "following": week.sunday + WEEK if week.ended else None,
    }
    return actions.respond("compliance/week.html", context)


@require_safe
@at_desk()
def inspection(request: HttpRequest, desk: LogDesk) -> HttpResponseBase:
    period = PeriodForm(request.GET)
    if not period.is_valid():
        return _weeks_page(request, desk, period)
    first, last = period.cleaned_data["first"], period.cleaned_data["last"]
    name, wanted = f"{desk.participant}-eas-log-{first}-{last}", request.GET.get("as")
    if wanted == "entries":
        return csv_download(
            name, HEADINGS, log_rows([desk.participant], desk.editions, first, last)
        )
    if wanted == "weeks":
        return csv_download(f"{name}-weeks", WEEK_HEADINGS, week_rows(desk, first, last))
    if len(parts := list(pdf_periods(desk, first, last))) > 1:
        return _weeks_page(request, desk, period, parts)
    try:
        pdf = inspection_pdf(desk, first, last)
    except InputError as error:
        show_error(period, error)
        return _weeks_page(request, desk, period)
    return download(pdf, PDF_TYPE, f"{name}.pdf")
