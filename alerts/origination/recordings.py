"""A voice recorded in the browser or uploaded, in place of the synthesised one."""

from django.core.files.uploadedfile import UploadedFile

from alerts.models import Alert
from alerts.origination.authority import require_author
from alerts.origination.checks import as_sentence
from alerts.origination.drafts import save_draft
from alerts.rendering.voices import store_voice
from codec.audio.reading import read_audio
from codec.errors import InputError
from codec.receiver.read_back import holds_eas_codes
from codec.speech.voice import prepare_voice
from plans.access import Member
from plans.web.errors import FieldErrors

MAX_UPLOAD_BYTES = 50 * 1024 * 1024
# Room for silence around a 120 s message, which is trimmed before the limit applies.
MAX_UPLOAD_SECONDS = 300
STORED_RATE = 24_000  # ample for speech, and half the size of 48 kHz


def attach_recording(member: Member, alert: Alert, upload: UploadedFile) -> Alert:
    require_author(member, alert)
    try:
        if (upload.size or 0) > MAX_UPLOAD_BYTES:
            raise InputError("the file is larger than 50 MB")
        clip = read_audio(upload.read(), max_seconds=MAX_UPLOAD_SECONDS, max_bytes=MAX_UPLOAD_BYTES)
        # Stations' decoders would act on codes inside the message, and end it or send another.
        if holds_eas_codes(clip):
            raise InputError("the recording holds EAS codes; give the voice alone")
        voice = prepare_voice(clip.resampled(min(clip.rate, STORED_RATE)))
    except InputError as error:
        raise FieldErrors({"recording": as_sentence(str(error))}) from error
    return save_draft(member, alert, {"recording": store_voice(voice)}, strict=False)


def remove_recording(member: Member, alert: Alert) -> Alert:
    return save_draft(member, alert, {"recording": None}, strict=False)
