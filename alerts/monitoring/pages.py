"""A station's monitored paths and air checks. Whoever may read its log may see them."""

from pathlib import Path
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Count
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST

from alerts.logs.access import LogDesk, at_desk
from alerts.logs.sources import monitored_by, source_name
from alerts.monitoring.air_checks import keeping, marks
from alerts.monitoring.air_checks.decoding import OVERVIEW
from alerts.monitoring.forms import LogForm, UploadForm
from alerts.monitoring.health import health_of
from alerts.monitoring.models import AirCheck, FoundMessage
from codec.audio.writing import MP3_TYPE
from codec.errors import InputError
from codec.same.visual import explain, visual_message
from plans.places.table import place_name
from plans.web.forms import show_error
from plans.web.middleware import stated_length
from plans.web.paging import page_of

_ROOM_FOR_FIELDS = 100_000


@csrf_exempt
@at_desk()
def station(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    """The CSRF check reads the whole body, so the sender and the size are checked before it."""
    if stated_length(request) > keeping.MOST_BYTES + _ROOM_FOR_FIELDS:
        messages.error(request, keeping.TOO_LARGE)
        return _station_page(request, desk, UploadForm(), status=413)
    return _upload(request, desk)


@csrf_protect
def _upload(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            check = keeping.take_in(desk.participant, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
        else:
            return _go_to(request, check.get_absolute_url())
    return _station_page(request, desk, form)


def _station_page(
    request: HttpRequest, desk: LogDesk, form: UploadForm, status: int = 200
) -> HttpResponse:
    document = desk.editions.nearest(timezone.now())
    paths = [
        (source_name(document, health.path.source), health)
        for health in health_of(desk.participant.paths.all())
    ]
    checks = keeping.air_checks_of(desk.participant)
    checks = checks.annotate(count=Count("found")).order_by("-created_at")
    context = {"desk": desk, "form": form, "paths": paths, "page": page_of(request, checks)}
    return render(request, "monitoring/station.html", context, status=status)


@at_desk()
def air_check(request: HttpRequest, desk: LogDesk, check: UUID) -> HttpResponse:
    recording = _air_check(desk, check)
    context: dict[str, Any] = {"desk": desk, "check": recording}
    if "HX-Request" in request.headers and recording.is_pending:
        return render(request, "monitoring/progress.html", context)
    found = list(recording.found.all())
    if "HX-Request" in request.headers:
        only = found[0] if len(found) == 1 and not recording.problem else recording
        return _go_to(request, only.get_absolute_url())
    placed = marks.messages_of(found, recording.seconds)
    context |= {"marks": placed, "rows": list(zip(found, placed, strict=True))}
    context |= {"from": marks.clock(0), "to": marks.clock(recording.seconds)}
    return render(request, "monitoring/air_check.html", context)


@at_desk()
def message(request: HttpRequest, desk: LogDesk, check: UUID, number: int) -> HttpResponse:
    found = _found(desk, check, number)
    near = found.heard_at or found.air_check.created_at
    document, present = desk.editions.nearest(near), desk.participant.call_sign
    call_sign = desk.editions.call_sign_at(present, near) or present
    form = LogForm(
        request.POST if request.method == "POST" else None,
        initial={"at": found.heard_at},
        call_sign=call_sign,
        monitored=monitored_by(document, call_sign, near.date()) if document else {},
    )
    if form.is_valid():
        try:
            at = form.cleaned_data["at"]
            keeping.add_to_log(found, at=at, source=form.heard_on, author=request.user)
        except InputError as error:
            show_error(form, error)
        else:
            messages.success(request, f"Added to the log as entry {found.entry}.")
            return redirect(found)
    context = {"desk": desk, "found": found, "form": form, "marks": marks.parts_of(found)}
    context |= {"from": marks.clock(found.start), "to": marks.clock(found.end)}
    context["chain"] = keeping.chain_of(found).call_sign
    if header := found.header:
        reading: dict[str, Any] = {"near": near, "zone": desk.zone, "place_name": place_name}
        context["meaning"] = visual_message(header, **reading)
        context["fields"] = explain(header, **reading)
        context["clock"] = found.heard_at and header.timeliness(near)
    return render(request, "monitoring/message.html", context)


@require_POST
@at_desk()
def delete(request: HttpRequest, desk: LogDesk, check: UUID) -> HttpResponse:
    keeping.forget(_air_check(desk, check))
    messages.success(request, "The air check is deleted. Its entries stay in the log.")
    return redirect(desk.url("monitoring-station"))


@at_desk()
def overview(request: HttpRequest, desk: LogDesk, check: UUID) -> FileResponse:
    return _file(_air_check(desk, check).folder / OVERVIEW, "image/png")


@at_desk()
def picture(request: HttpRequest, desk: LogDesk, check: UUID, number: int) -> FileResponse:
    return _file(_found(desk, check, number).picture, "image/png")


@at_desk()
def voice(request: HttpRequest, desk: LogDesk, check: UUID, number: int) -> FileResponse:
    return _file(_found(desk, check, number).voice, MP3_TYPE)


def _air_check(desk: LogDesk, check: UUID) -> AirCheck:
    return get_object_or_404(keeping.air_checks_of(desk.participant), pk=check)


def _found(desk: LogDesk, check: UUID, number: int) -> FoundMessage:
    return get_object_or_404(_air_check(desk, check).found, number=number)


def _file(path: Path, content_type: str) -> FileResponse:
    if not path.exists():
        raise Http404("This air check has no such file.")
    return FileResponse(path.open("rb"), content_type=content_type)


def _go_to(request: HttpRequest, url: str) -> HttpResponse:
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Redirect": url})
    return redirect(url)
