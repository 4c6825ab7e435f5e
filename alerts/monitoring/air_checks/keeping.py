"""Taking an air check in, adding one of its messages to the log, and letting it go."""

import shutil
from datetime import datetime, timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts.jobs.queue import enqueue
from alerts.logs.models import Way
from alerts.monitoring.air_checks.decoding import decode_air_check
from alerts.monitoring.hearing import Hearing, file_hearing
from alerts.monitoring.models import AirCheck, FoundMessage
from plans.models import Participant
from plans.web.errors import Conflict, FieldErrors

MOST_MEGABYTES = 500
MOST_BYTES = MOST_MEGABYTES * 2**20
TOO_LARGE = f"The recording is larger than {MOST_MEGABYTES} MB. Split it, or save it as MP3."
MOST_PENDING = 3
KEPT_FOR = timedelta(days=60)
_HEARD = ("header", "reason", "confidence", "margin_db")


def air_checks_of(station: Participant) -> QuerySet[AirCheck]:
    """With those that it uploaded under an earlier log."""
    return AirCheck.objects.filter(Q(participant=station) | Q(participant__continued_as=station))


def chain_of(message: FoundMessage) -> Participant:
    """Where its entry is: in the earlier log only if it was added before the two were joined."""
    row = message.air_check.participant
    if row.continued_as is None:
        return row
    header = str(message.header or "")
    entry = row.log.filter(sequence=message.entry or 0, way=Way.RECEIVER, header=header).first()
    is_there = entry and entry.details.get("margin_db") == message.first.get("margin_db")
    return row if is_there else row.continued_as


def take_in(
    station: Participant, recording: UploadedFile, channel: str, began_at: datetime | None
) -> AirCheck:
    if (recording.size or 0) > MOST_BYTES:
        raise FieldErrors({"recording": TOO_LARGE})
    pending = station.air_checks.filter(stage__in=(AirCheck.Stage.WAITING, AirCheck.Stage.DECODING))
    if pending.count() >= MOST_PENDING:
        raise Conflict(
            f"{MOST_PENDING} recordings are still being decoded. Wait for one to finish."
        )
    name = "".join(filter(str.isprintable, recording.name or ""))[-200:] or "Recording"
    check = AirCheck(participant=station, name=name, channel=channel, began_at=began_at)
    check.folder.mkdir(parents=True)
    try:
        with check.recording.open("wb") as file:
            file.writelines(recording.chunks())
    except OSError as error:
        shutil.rmtree(check.folder, ignore_errors=True)
        raise Conflict(f"The portal could not store the recording: {error.strerror}.") from error
    with transaction.atomic():
        check.save()
        enqueue(decode_air_check, str(check.pk), check=str(check.pk))
    return check


@transaction.atomic
def add_to_log(message: FoundMessage, *, at: datetime, source: str | None, author: Any) -> None:
    """A `source` of None means the station's own air."""
    if FoundMessage.objects.select_for_update().get(pk=message.pk).entry is not None:
        raise Conflict("This message is already in the log.")
    if not message.has_header:
        raise Conflict("Only a header can be logged.")
    heard = {name: message.first[name] for name in _HEARD if name in message.first}
    hearing = Hearing(at=at, status=message.status, source=source or "", **heard)
    station = message.air_check.participant.continued_as or message.air_check.participant
    filed, _ = file_hearing(station, hearing, author=author, own_air=source is None)
    message.entry = filed.entry.sequence
    message.save(update_fields=["entry"])


def forget(check: AirCheck) -> None:
    folder = check.folder
    check.delete()
    shutil.rmtree(folder, ignore_errors=True)


def forget_old() -> None:
    for check in AirCheck.objects.filter(created_at__lt=timezone.now() - KEPT_FOR):
        forget(check)
