"""The import pages: upload, preview with its questions, confirm."""

import zlib
from io import BytesIO
from pathlib import Path
from typing import Any
from uuid import UUID

from csp.decorators import csp_exempt
from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.revisions.drafts import DraftMoved
from plans.roster.answering import answered, mendable_cells, row_at
from plans.roster.answers import Answers
from plans.roster.columns import COLUMNS, heading
from plans.roster.importing import Trial, save_trial
from plans.roster.ledger import Fate, Ledger
from plans.roster.merging import Reading, read_roster
from plans.roster.models import RosterUpload
from plans.roster.opening import from_json
from plans.roster.parsing import start_parsing
from plans.roster.preview import Preview
from plans.roster.questions import grouped, tables_of
from plans.tables.documents import format_of
from plans.tables.sheets import MAX_ROWS
from plans.tables.text import MAX_BYTES, read_bytes
from plans.tables.writing import CSV_TYPE
from plans.web.guards import for_roles
from plans.web.paging import page_of

SAMPLE = Path(__file__).with_name("sample.csv")
NOTES_SHOWN = 200  # groups of them
JOINS_SHOWN = 500
TABLES_SHOWN = 20
_ACCEPTED = ".pdf,.docx,.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Roster file",
        help_text=(
            "PDF, Word (DOCX) or a spreadsheet (XLSX, XLS, ODS, CSV), "
            f"up to {MAX_ROWS:,} rows and {MAX_BYTES / 1e6:g} MB."
        ),
        widget=forms.FileInput(attrs={"accept": _ACCEPTED}),
    )


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*EDITING_ROLES)
def upload(request: HttpRequest, member: Member) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            content = read_bytes(file)
        except InputError as error:
            form.add_error("file", str(error))
        else:
            RosterUpload.objects.filter(plan=member.plan, user=member.user).delete()
            kept = RosterUpload.objects.create(
                plan=member.plan, user=member.user, name=file.name, content=content
            )
            return redirect("roster-preview", member.plan.slug, kept.pk)
    return render(request, "roster/upload.html", {"plan": member.plan, "form": form})


def _kept(member: Member, upload_id: UUID) -> RosterUpload | None:
    owned = RosterUpload.objects.fresh().filter(plan=member.plan, user=member.user)
    return owned.filter(pk=upload_id).first()


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*EDITING_ROLES)
def preview(request: HttpRequest, member: Member, upload_id: UUID) -> HttpResponse:
    if not (kept := _kept(member, upload_id)):
        messages.info(request, "That upload has been imported or replaced, or is over a day old.")
        return redirect("roster-import", member.plan.slug)
    start_parsing(kept)
    context = {"plan": member.plan, "name": kept.name, "upload": kept}
    if kept.is_pending:
        page = "progress" if "HX-Request" in request.headers else "parsing"
        return render(request, f"roster/{page}.html", context)
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Refresh": "true"})
    revision, answers = member.plan.working_revision(), Answers.model_validate(kept.answers)
    try:
        if kept.refusal:
            raise InputError(kept.refusal)
        reading = read_roster(revision.document, from_json(kept.sheets or []), answers)
    except InputError as error:
        refusal = {"error": error, "form": UploadForm()}
        return render(request, "roster/upload.html", context | refusal)
    trial = (
        Trial(revision, Preview(reading.merge)) if reading.merge and not reading.errors else None
    )
    if request.method != "POST":
        return _show(request, context | {"trial": trial}, kept, reading, answers)
    try:
        if "action" not in request.POST:
            return _confirm(request, member, kept, trial)
        kept.answers = answered(answers, reading, request.POST).model_dump(mode="json")
        RosterUpload.objects.filter(pk=kept.pk).update(answers=kept.answers)
        messages.success(request, "The preview now follows your answer. Nothing is saved yet.")
    except InputError as error:
        messages.warning(request, str(error))
    return redirect("roster-preview", member.plan.slug, kept.pk)


def _answers_stamp(kept: RosterUpload) -> str:
    return str(zlib.crc32(repr(kept.answers).encode()))


def _show(
    request: HttpRequest,
    context: dict[str, Any],
    kept: RosterUpload,
    reading: Reading,
    answers: Answers,
) -> HttpResponse:
    if format_of(bytes(kept.content)) in ("pdf", "docx"):
        context["original"] = reverse("roster-file", args=[context["plan"].slug, kept.pk])
    if row := row_at(reading, request.GET.get("row", "")):
        # A template would take `row.page` for the cell in a column of that name.
        shown = {name: getattr(row, name) for name in ("index", "number", "page", "lone_text")}
        context |= {"row": shown, "cells": mendable_cells(row), "answers": answers}
        return render(request, "roster/row.html", context)
    if "cells" in request.GET:
        fate = request.GET["cells"] if request.GET["cells"] in [*Fate] else ""
        ledger = Ledger(reading, fate)
        context |= {"ledger": ledger, "fate": fate, "page": page_of(request, ledger, 100)}
        return render(request, "roster/cells.html", context)
    tables = sorted(tables_of(reading), key=lambda table: not table.is_read)
    used = {column.meaning for table in tables for column in table.columns}
    meanings = [
        key
        for key in COLUMNS
        if key in used or not key[-1].isdigit() or key[-2:] in ("_1", "_2", "_3")
    ]
    trial = context["trial"]
    page = trial and page_of(request, trial.preview, 100)
    rows = {entry.key: [entry.row] for entry in reading.entries}
    context |= {
        "page": page,
        "changes": [(change, rows.get(change.key, ())) for change in page or ()],
        "errors": grouped(reading, reading.errors)[:NOTES_SHOWN],
        "notes": grouped(reading, reading.notes)[:NOTES_SHOWN],
        "joins": reading.joins[:JOINS_SHOWN],
        "join_count": len(reading.joins),
        "tables": tables[:TABLES_SHOWN],
        "meanings": [(key, heading(key)) for key in meanings],
        "cell_totals": Ledger(reading).totals,
        "answers": answers,
        "answers_stamp": _answers_stamp(kept),
        "found_nothing": not reading.entries and not trial,
    }
    return render(request, "roster/preview.html", context)


def _confirm(
    request: HttpRequest, member: Member, kept: RosterUpload, trial: Trial | None
) -> HttpResponse:
    if trial is None:
        raise InputError("Nothing was imported, because there are questions to answer first.")
    if request.POST.get("answers", _answers_stamp(kept)) != _answers_stamp(kept):
        raise InputError(
            "Your answers have changed, so nothing was imported. Here is a new preview."
        )
    try:
        save_trial(member, trial, kept.name, stamp=request.POST.get("stamp", ""))
    except DraftMoved:
        text = "Someone changed the plan meanwhile, so nothing was imported. Here is a new preview."
        raise InputError(text) from None
    kept.delete()
    done = ", ".join(trial.preview.totals) or "nothing changed"
    messages.success(request, f"Imported {kept.name} into the draft: {done}.")
    return redirect("plan-home", member.plan.slug)


@require_safe
@for_roles(*EDITING_ROLES)
def original(request: HttpRequest, member: Member, upload_id: UUID) -> Any:
    """The uploaded file, so that a row can link to its page. Only a PDF opens in the browser."""
    if not (kept := _kept(member, upload_id)):
        raise Http404
    content = bytes(kept.content)
    if format_of(content) == "pdf":
        shown = FileResponse(BytesIO(content), filename="plan.pdf", content_type="application/pdf")
        # The pages' policy forbids plug-ins, which some browsers' PDF viewers count as.
        return csp_exempt()(lambda request: shown)(request)
    kind = "application/octet-stream"
    return FileResponse(BytesIO(content), as_attachment=True, filename=kept.name, content_type=kind)


@require_safe
@for_roles(*EDITING_ROLES)
def sample(request: HttpRequest, member: Member) -> FileResponse:
    file = SAMPLE.open("rb")
    return FileResponse(
        file, as_attachment=True, filename="sample-roster.csv", content_type=CSV_TYPE
    )
