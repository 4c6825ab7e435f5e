"""Chooses the Edition that a caller gets, and hands it out as a file. Pages and API share it."""

import threading
from typing import Any

from django import forms
from django.http import Http404, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils import timezone

from codec.errors import InputError
from codec.same.areas import STATES
from plans import journal
from plans.document import PlanDocument, designation_rank
from plans.document.memo import latest
from plans.models import Plan, Revision
from plans.publishing import mapbook, matrix
from plans.publishing.blocks import Copy, as_pdf
from plans.publishing.chapters import MAX_PRINTED_STATIONS
from plans.publishing.edition import Edition, Signed
from plans.publishing.listing import Choice, by_area, mapbook_listings, state_of
from plans.publishing.plan_copy import plan_copy
from plans.publishing.sheet import station_sheet
from plans.revisions.approval import concurrences
from plans.tables.pdf import PDF_TYPE
from plans.tables.writing import CSV_TYPE, XLSX_TYPE, Rows, csv_chunks, xlsx_bytes
from plans.web.downloads import save_as
from plans.workbench.exporting import outgoing
from plans.workbench.viewing import Viewing

_one_public_pdf_at_a_time = threading.Lock()


class ChoiceForm(forms.Form):
    search = forms.CharField(label="Call sign, name or city", required=False, max_length=100)
    state = forms.ChoiceField(required=False)
    area = forms.ChoiceField(label="Local Area", required=False)
    zone = forms.ChoiceField(required=False)
    designation = forms.ChoiceField(required=False)

    def __init__(self, data: Any, document: PlanDocument) -> None:
        super().__init__(data)
        held = {each for station in document.stations for each in station.designations}
        states = {state_of(document, station) for station in document.stations}
        options = {
            "state": [
                (s.abbreviation, s.name) for s in STATES.values() if s.abbreviation in states
            ],
            "area": [(area.key, area.name) for area in document.areas],
            "zone": [(zone.key, zone.name) for zone in document.zones],
            "designation": [(each, each) for each in sorted(held, key=designation_rank)],
        }
        for name, pairs in options.items():
            field: Any = self.fields[name]
            field.choices = [("", "All"), *pairs]
            if len(pairs) < 2:
                field.widget = forms.HiddenInput()


def choice_from(query: Any) -> Choice:
    """A filter for something that the plan lacks matches no station."""
    return Choice(**{name: query.get(name, "").strip() for name in ChoiceForm.base_fields})


def edition_for(view: Viewing, *, confidential: bool = False) -> Edition:
    """Refuses the confidential copy to a reader, and journals each one that it gives out."""
    document = outgoing(view, confidential=confidential)
    if confidential:
        summary = f"Opened the confidential copy of revision {view.revision.number}"
        journal.record(view.member.plan, view.member.user, "plan.downloaded", summary)
    return _edition(view.revision, view.in_force, document, confidential)


def open_edition(slug: str) -> Edition:
    """The public copy of the plan in force, if the plan lets anyone read it."""
    plan = Plan.objects.filter(slug=slug).first()
    revision = plan.in_force() if plan else None
    if revision is None or not revision.document.settings.public_copy:
        raise Http404("There is no public plan at this address.")
    return _edition(revision, revision, revision.document, confidential=False)


def _edition(
    revision: Revision, in_force: Revision | None, document: PlanDocument, confidential: bool
) -> Edition:
    return Edition(
        document,
        made_at=timezone.now(),
        number=revision.number,
        effective_at=revision.effective_at,
        superseded=bool(in_force and revision.number < in_force.number),
        confidential=confidential,
        signed=tuple(
            (each.signatory.key, Signed(mark.name, mark.signed_at, mark.on_paper))
            for each in concurrences(revision)
            if each.valid and (mark := each.signature)
        ),
    )


def plan_file(edition: Edition) -> HttpResponseBase:
    if edition.confidential:
        content = as_pdf(plan_copy(edition), edition.made_at, contents=True)
        return _named(HttpResponse(content, PDF_TYPE), edition, "confidential.pdf")
    # Anyone may ask for this one, so it is drawn once a day and not once a request.
    state = edition.standing, edition.signed, edition.today
    with _one_public_pdf_at_a_time:
        content = latest(
            edition.document,
            plan_file,
            state,
            lambda: as_pdf(plan_copy(edition), edition.made_at, contents=True),
        )
    return _named(HttpResponse(content, PDF_TYPE), edition, "public.pdf")


def matrix_file(edition: Edition, choice: Choice, form: str) -> HttpResponseBase:
    table = matrix.spreadsheet(edition, by_area(edition.document, choice))
    return _spreadsheet(edition, "Matrix", form, *table)


def mapbook_file(edition: Edition, choice: Choice, form: str) -> HttpResponseBase:
    listings = mapbook_listings(edition.document, choice)
    if form != "pdf":
        return _spreadsheet(edition, "Mapbook", form, *mapbook.spreadsheet(edition, listings))
    if len(listings) > MAX_PRINTED_STATIONS:
        raise InputError(
            f"A PDF holds up to {MAX_PRINTED_STATIONS:,} stations. "
            "Choose a state or a Local Area, or take the spreadsheet."
        )
    content = as_pdf(mapbook.mapbook(edition, listings), edition.made_at)
    return _named(HttpResponse(content, PDF_TYPE), edition, "mapbook.pdf")


def sheet_file(edition: Edition, call_sign: str) -> HttpResponseBase:
    content = as_pdf(sheet_of(edition, call_sign), edition.made_at, one_page=True)
    return _named(HttpResponse(content, PDF_TYPE), edition, f"{call_sign}.pdf")


def sheet_of(edition: Edition, call_sign: str) -> Copy:
    if (station := edition.document.station(call_sign)) is None:
        raise Http404("This revision of the plan has no such station.")
    return station_sheet(edition, station)


def _spreadsheet(
    edition: Edition, title: str, form: str, headings: list[str], rows: Rows
) -> HttpResponseBase:
    response: HttpResponseBase
    if form == "csv":
        response = StreamingHttpResponse(csv_chunks(headings, rows), content_type=CSV_TYPE)
    else:
        response = HttpResponse(xlsx_bytes({title: (headings, rows)}), XLSX_TYPE)
    return _named(response, edition, f"{title.lower()}.{form}")


def _named(response: HttpResponseBase, edition: Edition, ending: str) -> HttpResponseBase:
    draft = "-draft" if edition.effective_at is None else ""
    name = f"{edition.document.slug}-{edition.number}{draft}-{ending}"
    save_as(response, name)
    response["Cache-Control"] = "no-store"
    return response
