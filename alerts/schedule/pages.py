"""The calendar page, a test's page, and the calendar's files."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from alerts.schedule import consent, history, ical, reminders
from alerts.schedule.models import Dispatch
from alerts.schedule.orders import is_automatic
from alerts.schedule.status import Entry, Status, entry_of, status_of
from codec.errors import InputError
from codec.same.protocol import FIRST_YEAR, LAST_YEAR
from plans.access import Member
from plans.calendar.checks import calendar_findings
from plans.calendar.daylight import is_daytime_month, sunset
from plans.calendar.spans import DAY
from plans.calendar.weekly import weekly_senders
from plans.calendar.wording import clock_words, day_words
from plans.document.schedule import Sending
from plans.models import Role
from plans.places.table import place_name
from plans.web.forms import show_error
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of
from plans.workbench.viewing import Viewing, viewing

RECENT_SHOWN = 12
SETTLED = (Status.SENT, Status.NOT_NEEDED, Status.CALLED_OFF)
IN_QUESTION = (Dispatch.State.MISSED, Dispatch.State.UNKNOWN)


class ConfirmForm(forms.Form):
    day = forms.DateField(widget=forms.Select)
    time = forms.TimeField(
        required=False,
        help_text="Left empty: as soon as that day's window is open.",
        widget=forms.TimeInput({"type": "time", "class": "usa-input--md"}),
    )
    confirm = forms.CharField(
        max_length=20,
        widget=forms.TextInput({"autocomplete": "off", "class": "usa-input--sm"}),
    )
    terms = forms.CharField(widget=forms.HiddenInput, max_length=64)

    def offer(self, entry: Entry) -> None:
        """Ask only for what the plan leaves to the test's originator."""
        self.fields["confirm"].label = f"Type {entry.test.event} to confirm"
        days = consent.open_days(entry.order, entry.now) if entry.test.has_open_day else []
        choices = [("", "Choose…"), *((day.isoformat(), day_words(day)) for day in days)]
        self.fields["day"].widget.choices = choices
        self.fields["time"].label = f"Time ({entry.test.zone.key})"
        if not days:
            del self.fields["day"]
        if not days or entry.test.fixed:
            del self.fields["time"]


def shown(member: Member, wanted: str | None = None) -> Viewing:
    """The plan in force, even for editors: it is the one that the portal sends by."""
    in_force = member.plan.in_force()
    return Viewing(member, in_force) if in_force and not wanted else viewing(member, wanted)


@require_safe
@for_roles(*ANY_ROLE)
def calendar(request: HttpRequest, member: Member) -> HttpResponse:
    view = shown(member, request.GET.get("revision"))
    plan, document = member.plan, view.revision.document
    typed = request.GET.get("year") or str(view.today.year)
    if not (typed.isascii() and typed.isdigit() and len(typed) == 4):
        raise Http404("There is no such year.")
    if not FIRST_YEAR <= (year := int(typed)) <= LAST_YEAR:
        raise Http404(f"The calendar runs from {FIRST_YEAR} to {LAST_YEAR}.")
    found = history.entries_in(view.revision, year)
    ahead = history.entries_between(view.revision, view.today - DAY, view.today + 62 * DAY)
    findings = calendar_findings(document, date(year, 1, 1), date(year, 12, 31))
    context = {
        "view": view,
        "year": year,
        "years": [other for other in (year - 1, year + 1) if FIRST_YEAR <= other <= LAST_YEAR],
        "months": [
            (date(year, month, 1), [entry for entry in found if entry.test.day.month == month])
            for month in range(1, 13)
        ],
        "next": [entry for entry in ahead if not entry.is_over and entry.status not in SETTLED][:3],
        "findings": [(each, view.url(each.section, each.record_key)) for each in findings],
        "rules_url": view.url("tests"),
        "exceptions_url": view.url("test_exceptions"),
        "draft": plan.draft() if member.sees_drafts else None,
        "automatic": is_automatic(plan),
        "automatic_rules": [r.name for r in document.tests if r.sending is Sending.AUTOMATIC],
        "weekly_senders": len(weekly_senders(document)),
        "reminded": reminders.is_reminded(member),
        "feed_url": ical.feed_url(member),
    }
    return render(request, "schedule/calendar.html", context | _history(request, member))


def _history(request: HttpRequest, member: Member) -> dict[str, Any]:
    """A weekly test's time is for its own station and the chair."""
    rows = member.plan.dispatches.select_related("alert")
    if not member.is_chair:
        rows = rows.filter(Q(weekly=False) | Q(call_sign__in=map(str, member.participants)))
    now = timezone.now()
    page = page_of(request, rows.filter(weekly=True, closes_at__gt=now).order_by("call_sign"))
    over = Q(weekly=False, state=Dispatch.State.SENT) | Q(state__in=IN_QUESTION)
    recent = rows.filter(over).order_by("-closes_at")[:RECENT_SHOWN]
    return {
        "page": page,
        "weekly": [(row, status_of(row)) for row in page],
        "recent": [(row, status_of(row)) for row in recent],
    }


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*ANY_ROLE)
def one_test(request: HttpRequest, member: Member, key: str) -> HttpResponse:
    # Only the plan in force says who may confirm, whichever revision the address names.
    view = shown(member, None if request.method == "POST" else request.GET.get("revision"))
    governing = history.revision_of_test(view.revision, key)
    entry, in_force = entry_of(member.plan, governing.document, key), governing == view.in_force
    theirs = in_force and consent.may_confirm(member, entry.document, entry.order)
    form = ConfirmForm(request.POST.copy() or None, initial={"terms": entry.order.terms})
    form.offer(entry)
    if request.method == "POST":
        consent.require_sender(member, entry.document, entry.order)
        if form.is_valid():
            typed, terms = form.cleaned_data["confirm"], form.cleaned_data["terms"]
            day, clock = form.cleaned_data.get("day"), form.cleaned_data.get("time")
            try:
                consent.confirm(
                    member.plan, key, member.user, typed=typed, terms=terms, day=day, clock=clock
                )
            except InputError as error:
                show_error(form, error)
                form.data["terms"] = entry.order.terms  # type: ignore[index]
            else:
                return redirect(request.path)
    confirmed = entry.row and entry.row.confirmed_by and entry.row.state == Dispatch.State.WAITING
    context = {
        "view": view,
        "entry": entry,
        "form": form if theirs and entry.can_be_confirmed else None,
        "refusals": form.non_field_errors(),
        "goes_now": any(span.holds(entry.now) for span in entry.test.spans),
        "may_withdraw": confirmed and (theirs or member.is_chair),
        "watching": entry.status in (Status.CONFIRMED, Status.AUTOMATIC, Status.HELD),
        "places": [place_name(code) for code in entry.test.locations],
        "daylight": _daylight(entry),
        "rule_url": Viewing(member, governing, view.pinned or not in_force).url(
            "tests", entry.test.rule.key
        ),
    }
    return render(request, "schedule/test.html", context)


def _daylight(entry: Entry) -> dict[str, Any] | None:
    test = entry.test
    if not (test.is_monthly and test.sites):
        return None
    sunsets = sorted((sunset(site, test.day).moment, site.label) for site in test.sites)
    ends = dict.fromkeys((sunsets[0], sunsets[-1]))
    return {
        "by_day": is_daytime_month(test.day.month),
        "sunsets": [f"{clock_words(at.astimezone(test.zone))} in {label}" for at, label in ends],
    }


@require_POST
@for_roles(*ANY_ROLE)
def withdraw(request: HttpRequest, member: Member, key: str) -> HttpResponse:
    entry = entry_of(member.plan, shown(member).revision.document, key)
    consent.require_sender(member, entry.document, entry.order, or_chair=True)
    try:
        consent.withdraw(member.plan, key, member.user)
    except InputError as error:
        messages.error(request, str(error))
    return redirect("schedule-test", member.plan.slug, key)


@require_POST
@for_roles(Role.CHAIR)
def switch(request: HttpRequest, member: Member) -> HttpResponse:
    on = request.POST.get("automatic") == "on"
    consent.set_automatic(member, on)
    still = "A test that an operator has confirmed will still go."
    messages.success(request, f"Automatic sending is {'on.' if on else f'off. {still}'}")
    return redirect("schedule-calendar", member.plan.slug)


@require_POST
@for_roles(*ANY_ROLE)
def choose_reminders(request: HttpRequest, member: Member) -> HttpResponse:
    on = request.POST.get("reminders") != "off"
    reminders.set_reminded(member, on)
    messages.success(request, f"Your reminders of this plan's tests are {'on' if on else 'off'}.")
    return redirect("schedule-calendar", member.plan.slug)


@require_safe
@for_roles(*ANY_ROLE)
def download(request: HttpRequest, member: Member) -> HttpResponse:
    return ical.calendar_response(member.plan)


@login_not_required
@require_safe
def feed(request: HttpRequest, slug: str, user: int, secret: str) -> HttpResponse:
    return ical.calendar_response(ical.subscribed_plan(slug, user, secret))
