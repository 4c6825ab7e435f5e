"""Importing a printout or a spreadsheet: upload, answer, preview, file."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from alerts.logs.access import LogDesk, at_desk
from alerts.logs.filing import already_filed, file_entries, prepare
from alerts.logs.forms import QuestionsForm, UploadForm
from alerts.logs.intake.reading import MAX_BYTES, Reading, Station, read_log
from alerts.logs.models import LogEntry, Upload, Way
from alerts.logs.pages.checking import imported
from alerts.logs.pages.entries import described
from alerts.logs.sources import monitored_by, source_key
from codec.errors import InputError
from codec.same.header import Header
from codec.text import counted
from plans.tables.text import read_bytes

PREVIEW_ROWS = 50
PROBLEMS_SHOWN = 50


@at_desk(writing=True)
def upload(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    form = UploadForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        file, pasted = form.cleaned_data["file"], form.cleaned_data["pasted"]
        try:
            content = read_bytes(file or pasted.encode(), max_bytes=MAX_BYTES)
            _read(desk, content, {})
        except InputError as error:
            for problem in _problems(error):
                form.add_error(None, problem)
        else:
            kept = Upload.objects.create(
                participant=desk.participant,
                owner=desk.member.user,
                name=file.name[:200] if file else "the pasted text",
                content=content,
            )
            return redirect(desk.url("logs-import-review", kept.pk))
    return render(request, "logs/import.html", {"desk": desk, "form": form})


@at_desk(writing=True)
def review(request: HttpRequest, desk: LogDesk, number: int) -> HttpResponse:
    own = Upload.objects.fresh().filter(participant=desk.participant, owner=desk.member.user)
    if (kept := own.filter(pk=number).first()) is None:
        messages.info(request, "That import is finished or has expired.")
        return redirect(desk.url("logs-station"))
    given = {name: request.POST[name] for name in request.POST if name.startswith("q-")}
    context: dict[str, Any] = {"desk": desk, "upload": kept, "given": given}
    try:
        reading = _read(desk, bytes(kept.content), {k[2:]: str(v) for k, v in given.items()})
        if reading.questions:
            context["form"] = QuestionsForm(reading.questions)
        elif "confirm" in request.POST:
            return _file(request, desk, kept, reading)
        else:
            context |= _preview(request, desk, reading)
    except InputError as error:
        context["problems"] = _problems(error)
    return render(request, "logs/import_review.html", context)


def _read(desk: LogDesk, content: bytes, answers: dict[str, str]) -> Reading:
    now, call_sign, today = timezone.now(), desk.participant.call_sign, timezone.localdate()
    document = desk.editions.nearest(now)
    station = Station(desk.zone)
    if document:

        def key_of(written: str) -> str | None:
            return source_key(document, call_sign, written, today)

        def is_own(header: Header) -> bool:
            return key_of(header.sender.strip()) == call_sign

        station = Station(desk.zone, is_own, monitored_by(document, call_sign, today), key_of)
    return read_log(content, answers, now=now, station=station)


def _problems(error: InputError) -> list[str]:
    problems = [str(problem) for problem in getattr(error, "problems", [error])]
    more = len(problems) - PROBLEMS_SHOWN
    return problems[:PROBLEMS_SHOWN] + ([f"And {more:,} more."] if more > 0 else [])


def _preview(request: HttpRequest, desk: LogDesk, reading: Reading) -> dict[str, Any]:
    entries = prepare(desk.participant, reading.drafts, author=request.user, way=Way.FILE)
    known = already_filed(desk.participant, entries)
    new = list({entry.key: entry for entry in entries if entry.key not in known}.values())
    return {
        "notes": reading.notes[:PROBLEMS_SHOWN],
        "count": len(new),
        "repeats": len(entries) - len(new),
        "rows": described(desk, new[:PREVIEW_ROWS]),
        "unsupported": described(desk, _unsupported(desk, entries)[:PREVIEW_ROWS]),
    }


def _unsupported(desk: LogDesk, entries: list[LogEntry]) -> list[LogEntry]:
    """Earlier imports of the file's headers, with an action or a time that the file lacks."""
    headers = {entry.header for entry in entries}
    read = {(entry.header, entry.kind, entry.at) for entry in entries}
    return [
        entry
        for entry in imported(desk).order_by("at", "sequence").iterator()
        if entry.header in headers and (entry.header, entry.kind, entry.at) not in read
    ]


@transaction.atomic
def _file(request: HttpRequest, desk: LogDesk, kept: Upload, reading: Reading) -> HttpResponse:
    drafts = sorted(reading.drafts, key=lambda draft: draft.at)
    filed = file_entries(desk.participant, drafts, author=request.user, way=Way.FILE)
    kept.delete()
    count = sum(each.created for each in filed)
    messages.success(request, f"{counted(count, 'entry was', 'entries were')} logged.")
    return redirect(desk.url("logs-station"))
