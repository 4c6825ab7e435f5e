"""Parses an upload once, and keeps its sheets for the preview and the import."""

from uuid import UUID

from codec.errors import InputError
from plans.roster.models import RosterUpload
from plans.roster.opening import as_json, is_quick, parse, parse_apart
from plans.web.hooks import hooks

_STEP = 5  # percent between two writes of the progress


def start_parsing(upload: RosterUpload) -> None:
    """A small spreadsheet is parsed at once. Anything else is queued, and only once."""
    if not upload.is_pending:
        return
    if is_quick(bytes(upload.content)):
        parse_upload(str(upload.pk))
        upload.refresh_from_db()
        return
    for queue in hooks(lambda of: of.queue_roster):
        queue(str(upload.pk))


def parse_upload(upload_id: str) -> None:
    row = RosterUpload.objects.filter(pk=UUID(upload_id))
    if not (upload := row.first()) or not upload.is_pending:
        return

    def progress(percent: int) -> None:
        if percent >= upload.percent + _STEP:
            upload.percent = percent
            row.update(percent=percent)

    data = bytes(upload.content)
    try:
        sheets = parse(data) if is_quick(data) else parse_apart(data, progress)
    except InputError as error:
        refuse_upload(str(error), upload_id)
    else:
        row.update(sheets=as_json(sheets), percent=100)


def refuse_upload(cause: str, upload_id: str) -> None:
    RosterUpload.objects.filter(pk=UUID(upload_id)).update(refusal=cause)
