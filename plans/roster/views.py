"""The import pages: upload, preview, confirm."""

from pathlib import Path
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.revisions.drafts import DraftMoved
from plans.roster.importing import import_roster, try_roster
from plans.roster.models import RosterUpload
from plans.roster.remarks import MAX_ERRORS
from plans.tables.problems import TableError
from plans.tables.sheets import MAX_ROWS
from plans.tables.text import MAX_BYTES, read_bytes
from plans.tables.writing import CSV_TYPE
from plans.web.guards import for_roles
from plans.web.paging import page_of

SAMPLE = Path(__file__).with_name("sample.csv")
NOTES_SHOWN = 200


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Roster file",
        help_text=f"Excel (XLSX) or CSV, up to {MAX_ROWS:,} rows and {MAX_BYTES / 1e6:g} MB.",
        widget=forms.FileInput(attrs={"accept": ".xlsx,.xlsm,.csv,.tsv,.txt"}),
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


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*EDITING_ROLES)
def preview(request: HttpRequest, member: Member, upload_id: UUID) -> HttpResponse:
    kept = (
        RosterUpload.objects.fresh()
        .filter(pk=upload_id, plan=member.plan, user=member.user)
        .first()
    )
    if kept is None:
        messages.info(request, "That upload has been imported or replaced, or is over a day old.")
        return redirect("roster-import", member.plan.slug)
    context = {"plan": member.plan, "name": kept.name}
    try:
        if request.method == "POST":
            return _confirm(request, member, kept)
        trial = try_roster(member, bytes(kept.content))
    except InputError as error:
        problems = error.problems if isinstance(error, TableError) else ()
        refusal = {"error": error, "problems": problems, "cut": len(problems) >= MAX_ERRORS}
        return render(request, "roster/upload.html", {**context, **refusal, "form": UploadForm()})
    notes = trial.preview.merge.notes
    return render(
        request,
        "roster/preview.html",
        {
            **context,
            "trial": trial,
            "page": page_of(request, trial.preview, 100),
            "notes": notes[:NOTES_SHOWN],
            "more_notes": len(notes[NOTES_SHOWN:]),
        },
    )


def _confirm(request: HttpRequest, member: Member, kept: RosterUpload) -> HttpResponse:
    try:
        stamp = request.POST.get("stamp", "")
        trial = import_roster(member, bytes(kept.content), kept.name, stamp=stamp)
    except DraftMoved:
        text = "Someone changed the plan meanwhile, so nothing was imported. Here is a new preview."
        messages.warning(request, text)
        return redirect("roster-preview", member.plan.slug, kept.pk)
    kept.delete()
    done = ", ".join(trial.preview.totals) or "nothing changed"
    messages.success(request, f"Imported {kept.name} into the draft: {done}.")
    return redirect("plan-home", member.plan.slug)


@require_safe
@for_roles(*EDITING_ROLES)
def sample(request: HttpRequest, member: Member) -> FileResponse:
    file = SAMPLE.open("rb")
    return FileResponse(
        file, as_attachment=True, filename="sample-roster.csv", content_type=CSV_TYPE
    )
