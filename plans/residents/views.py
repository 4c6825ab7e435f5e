"""The page where an administrator loads the Census Bureau's block groups, after a preview."""

from typing import Any

import numpy as np
from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from codec.errors import InputError
from plans import journal
from plans.residents.block_groups import MAX_BYTES, MAX_ROWS, read_block_groups
from plans.residents.models import BlockGroupFile
from plans.web.forms import show_error


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Block-group file",
        help_text=f"As published, or zipped. Up to {MAX_ROWS:,} rows and {MAX_BYTES / 1e6:g} MB.",
    )


@require_http_methods(["GET", "POST"])
def overview(request: HttpRequest) -> HttpResponse:
    _require_administrator(request.user)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    problems = ()
    if form.is_valid():
        try:
            _stage(form.cleaned_data["file"])
        except InputError as error:
            show_error(form, error)
            problems = getattr(error, "problems", ())
        else:
            return redirect("residents")
    context = {
        "form": form,
        "problems": problems,
        "files": BlockGroupFile.objects.filter(in_use=True),
        "preview": BlockGroupFile.objects.filter(in_use=False).last(),
    }
    return render(request, "residents/overview.html", context)


@require_POST
def use(request: HttpRequest, number: int) -> HttpResponse:
    _require_administrator(request.user)
    file = get_object_or_404(BlockGroupFile, pk=number)
    with transaction.atomic():
        BlockGroupFile.objects.filter(pk=number).update(in_use=True, loaded_at=timezone.now())
        summary = f"Loaded {file.block_groups:,} census block groups from {file}."
        journal.record(None, request.user, "residents.load", summary)
    messages.success(request, "Saved. Estimates now use these block groups.")
    return redirect("residents")


@require_POST
def remove(request: HttpRequest, number: int) -> HttpResponse:
    _require_administrator(request.user)
    file = get_object_or_404(BlockGroupFile, pk=number)
    with transaction.atomic():
        file.delete()
        if file.in_use:
            journal.record(None, request.user, "residents.remove", f"Removed the file {file}.")
    messages.success(request, f"Removed {file}.")
    return redirect("residents")


def _require_administrator(user: Any) -> None:
    if not user.is_superuser:
        raise PermissionDenied("Only a portal administrator may change the population figures.")


def _stage(upload: Any) -> None:
    read = read_block_groups(upload)
    BlockGroupFile.objects.filter(in_use=False).delete()
    BlockGroupFile.objects.create(
        name=upload.name,
        block_groups=len(read.settlements.people),
        counties=len(np.unique(read.settlements.county)),
        people=int(read.settlements.people.sum()),
        notes=read.notes,
        packed=read.settlements.packed(),
    )
