"""A section's list, its export, and one record's page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from plans.access import Member
from plans.document import SECTION_TITLES, SECTIONS, Record, field_specs, public_copy
from plans.document.record import MARKS
from plans.document.removal import mentions
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of
from plans.workbench.changes import describe_change, history
from plans.workbench.choices import MAX_OPTIONS, options_for
from plans.workbench.layout import LAYOUTS, section_facts
from plans.workbench.listing import NAME, Listing
from plans.workbench.tabling import export_form, heading, spreadsheet
from plans.workbench.viewing import Viewing, viewing
from plans.workbench.wording import Word, joined, link_to, name_of, words

WORDS_IN_A_CELL = 6
RELATED_SHOWN = 60
HISTORY_SHOWN = 20


def linked(view: Viewing, found: list[Word]) -> list[tuple[str, str]]:
    return [(w.text, view.url(w.section, w.key) if w.section else "") for w in found]


@for_roles(*ANY_ROLE)
def record_list(request: HttpRequest, member: Member, section: str) -> HttpResponse:
    view = viewing(member, request.GET.get("revision"))
    total = len(view.records(section))
    if section == "settings":
        return redirect(view.url(section, "plan"))
    listing = Listing(view.document, section, view.today)
    query = request.GET.dict()
    if query.get("sort", "").removeprefix("-") not in listing.columns:
        query.pop("sort", None)
    if form := export_form(request):
        return _export(view, section, query, form)
    specs = field_specs(SECTIONS[section])
    columns = [NAME, *LAYOUTS[section].columns.split()]
    if not member.sees_confidential:
        columns = [name for name in columns if not (name in specs and specs[name].confidential)]
    page, titles = page_of(request, listing.select(query)), listing.columns
    context = {
        "view": view,
        "section": section_facts(section),
        "total": total,
        "page": page,
        "headings": [heading(titles[name], name, query.get("sort", "")) for name in columns],
        "rows": [
            [(titles[name], _cell(view, listing.cell(record, name))) for name in columns]
            for record in page
        ],
        "filters": _filters(view, section, query),
        "secret": SECTIONS[section].wholly_confidential,
    }
    return render(request, "workbench/list.html", context)


def _cell(view: Viewing, found: list[Word]) -> list[tuple[str, str]]:
    more = len(found) - WORDS_IN_A_CELL
    return linked(view, [*found[:WORDS_IN_A_CELL], Word(f"and {more} more")] if more > 1 else found)


def _filters(view: Viewing, section: str, query: dict[str, Any]) -> list[dict[str, Any]]:
    filters = []
    for name in LAYOUTS[section].filters.split():
        spec = field_specs(SECTIONS[section])[name]
        options = options_for(view.document, spec)
        options = [("true", "Yes"), ("false", "No")] if options is None else options
        if 1 < len(options) <= MAX_OPTIONS:
            filters.append(
                {
                    "name": name,
                    "title": spec.title,
                    "options": options,
                    "value": query.get(name, ""),
                }
            )
    return filters


def _export(view: Viewing, section: str, query: dict[str, Any], form: str) -> HttpResponse:
    """Exports get passed around, so they are made from the public copy whoever asks."""
    listing = Listing(public_copy(view.document), section, view.today)
    secret = {name for name, spec in field_specs(SECTIONS[section]).items() if spec.confidential}
    titles = {name: title for name, title in listing.columns.items() if name not in secret}
    rows = ([joined(listing.cell(each, name)) for name in titles] for each in listing.select(query))
    stem = f"{view.slug}-{section}"
    return spreadsheet(form, stem, SECTION_TITLES[section], list(titles.values()), rows)


@for_roles(*ANY_ROLE)
def record_page(request: HttpRequest, member: Member, section: str, key: str) -> HttpResponse:
    view = viewing(member, request.GET.get("revision"))
    record = view.record(section, key)
    if section == "stations":
        return redirect(view.url(section, key))
    return render(request, "workbench/record.html", record_context(view, section, record))


def record_context(view: Viewing, section: str, record: Record) -> dict[str, Any]:
    document = view.document
    facts = [
        (spec, linked(view, words(document, spec, value)))
        for name, spec in field_specs(type(record)).items()
        if name != "key"
        and (value := getattr(record, name)) not in (None, "", ())
        and (value != spec.default or section == "settings" or name in _SHOWN_AT_DEFAULT)
        and (value or name not in MARKS)
    ]
    changes = history(view.member, section=section, key=record.key)[:HISTORY_SHOWN]
    return {
        "view": view,
        "section": section_facts(section),
        "list_url": view.url(section),
        "record": record,
        "name": name_of(document, record),
        "facts": facts,
        "related": _related(view, section, record.key),
        "history": [describe_change(change) for change in changes],
    }


_SHOWN_AT_DEFAULT = frozenset(
    {"designation", "kind", "event", "originator", "carries_national", "required", "sending"}
)


def _related(view: Viewing, section: str, key: str) -> list[dict[str, Any]]:
    """The records that refer to this one, by section."""
    related = []
    for other, record_type in SECTIONS.items():
        names = [spec.name for spec in field_specs(record_type).values() if section in spec.refers]
        found = [
            record
            for record in (view.document.records(other) if names else ())
            if any(mentions(getattr(record, name), key) for name in names)
        ]
        if found:
            shown = [link_to(view.document, record) for record in found[:RELATED_SHOWN]]
            more = len(found) - len(shown)
            related.append(
                {"title": SECTION_TITLES[other], "links": linked(view, shown), "more": more}
            )
    return related
