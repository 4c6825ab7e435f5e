"""The plan file: download it, or upload one and see what it would change."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.document import PlanDocument, PlanError, storage
from plans.document.file import FILE_TYPE, read_plan
from plans.revisions.drafts import as_replacement, replace_content
from plans.web.guards import ANY_ROLE, for_roles, require_member
from plans.web.paging import page_of
from plans.workbench.changes import Comparison
from plans.workbench.exporting import plan_file
from plans.workbench.models import PendingUpload
from plans.workbench.tabling import download
from plans.workbench.viewing import viewing

PROBLEMS_SHOWN = 20


class PlanFileField(forms.FileField):
    """Cleans to a checked plan, or to an error for each thing wrong with the file."""

    def clean(self, data: Any, initial: Any = None) -> PlanDocument:
        try:
            return read_plan(super().clean(data, initial))
        except PlanError as error:
            problems = [f"{problem}." for problem in error.problems[:PROBLEMS_SHOWN]]
            raise forms.ValidationError(problems) from None
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


class UploadForm(forms.Form):
    file = PlanFileField(label="Plan file", help_text="A .yaml file as this portal writes them.")


@for_roles(*ANY_ROLE)
def file_page(request: HttpRequest, member: Member) -> HttpResponse:
    view = viewing(member, request.GET.get("revision"))
    if (copy := request.GET.get("download")) in ("public", "confidential"):
        name, text = plan_file(view, confidential=copy == "confidential")
        return download(text, FILE_TYPE, name)
    form = UploadForm()
    if request.method == "POST":
        require_member(request, view.slug, *EDITING_ROLES)
        form = UploadForm(request.POST, request.FILES)
        if form.is_valid():
            owner = {"plan": member.plan, "user": member.user}
            PendingUpload.objects.filter(**owner).delete()
            text, _ = storage.serialise(form.cleaned_data["file"])
            upload = PendingUpload.objects.create(text=text, **owner)
            return redirect("plan-file-preview", view.slug, upload.pk)
    return render(request, "workbench/file.html", {"view": view, "form": form})


@for_roles(*EDITING_ROLES)
def preview(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    upload = get_object_or_404(
        PendingUpload.objects.fresh(), pk=number, plan=member.plan, user=member.user
    )
    incoming = storage.parse(upload.text)
    if request.method == "POST":
        seen = request.POST.get("seen", "")
        try:
            replace_content(member.plan, member.user, incoming, expected_digest=seen)
        except InputError as error:
            messages.error(request, str(error))
            return redirect(request.path)
        upload.delete()
        messages.success(request, "The draft now says what the file says.")
        return redirect("plan-draft", member.plan.slug)
    view = viewing(member)
    comparison = Comparison(view.document, as_replacement(view.document, incoming))
    page = page_of(request, comparison.differences())
    context = {"view": view, "page": page, "changes": comparison.describe(page)}
    return render(request, "workbench/file_preview.html", context)
