"""The page of the FCC's and NWS's lists: upload them, tick the changes, and save."""

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.public_data.lists import MAX_FILES, read_lists
from plans.public_data.models import PublicList
from plans.public_data.review import Review, counties_of_plan, picked, review, save
from plans.revisions.drafts import DraftMoved
from plans.tables.text import MAX_BYTES, read_bytes
from plans.web.guards import for_roles
from plans.workbench.viewing import Viewing, viewing

# A form holds only so many fields, so a longer list is taken whole or left, and not row by row.
MOST_TICKED_SINGLY = 120
MOVED = "The plan or your files changed meanwhile, so nothing was saved. Check the list again."


def _waiting(member: Member) -> QuerySet[PublicList]:
    return PublicList.objects.fresh().filter(plan=member.plan, user=member.user).order_by("pk")


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*EDITING_ROLES)
def public_data(request: HttpRequest, member: Member) -> HttpResponse:
    view = viewing(member)
    context: dict[str, Any] = {
        "view": view,
        "has_counties": bool(counties_of_plan(view.document)),
        "areas_url": view.url("areas"),
        "limits": {"files": MAX_FILES, "megabytes": f"{MAX_BYTES / 1e6:g}"},
    }
    action = request.POST.get("action")
    try:
        if action == "forget":
            _waiting(member).delete()
        elif action == "upload":
            _keep(request, member)
        if action in ("forget", "upload"):
            return redirect(request.path)
    except InputError as error:
        context["error"] = error
    kept = list(_waiting(member))
    if kept and context["has_counties"]:
        lists = read_lists((each.name, bytes(each.content)) for each in kept)
        found = review(view.revision.document, lists)
        stamp = ".".join([view.revision.stamp, *(str(each.pk) for each in kept)])
        ticked = None
        if action == "save":
            ticked = set(request.POST.getlist("take"))
            try:
                return _save(request, view, found, stamp, ticked)
            except InputError as error:
                context["error"] = MOVED if isinstance(error, DraftMoved) else error
        context |= {"lists": lists, "found": found, "stamp": stamp}
        context["groups"] = _groups(found, ticked)
    elif action == "save":
        context["error"] = "Those files have been saved already, or are over a day old."
    return render(request, "public_data/page.html", context)


def _keep(request: HttpRequest, member: Member) -> None:
    """New files join those that wait."""
    if not (uploads := request.FILES.getlist("files")):
        raise InputError("Choose at least one file.")
    if _waiting(member).count() + len(uploads) > MAX_FILES:
        raise InputError(f"Give at most {MAX_FILES} files in all.")
    files = [(file.name or "The file", read_bytes(file)) for file in uploads]
    read_lists(files)
    PublicList.objects.bulk_create(
        PublicList(plan=member.plan, user=member.user, name=name, content=content)
        for name, content in files
    )


def _save(
    request: HttpRequest, view: Viewing, found: Review, stamp: str, ticked: set[str]
) -> HttpResponse:
    if request.POST.get("stamp") != stamp:
        raise DraftMoved
    done = save(view.member, view.revision, picked(found, ticked))
    _waiting(view.member).delete()
    messages.success(request, f"Saved in the draft: {done}.")
    return redirect(view.url("stations"))


def _groups(found: Review, ticked: set[str] | None) -> list[dict[str, Any]]:
    groups = []
    for kind, some in groupby(found.proposals, lambda each: each.kind):
        rows = [(each, kind.is_advised if ticked is None else each.id in ticked) for each in some]
        groups.append(
            {
                "kind": kind,
                "rows": rows,
                "singly": len(rows) <= MOST_TICKED_SINGLY,
                "ticked": kind.is_advised if ticked is None else kind in ticked,
            }
        )
    return groups
