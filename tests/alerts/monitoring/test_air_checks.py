from datetime import UTC, datetime, timedelta
from functools import cache
from io import BytesIO

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from alerts.monitoring import demo, shell
from alerts.monitoring.air_checks import decoding, keeping
from alerts.monitoring.models import AirCheck
from codec.audio.reading import read_audio
from codec.audio.writing import wav_bytes
from codec.receiver.read_back import holds_eas_codes
from plans.models import Role
from tests.codec.receiver import air, programme
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import make_member, signed_in

URL = "/plans/sacramento-sierra/stations/KFBK/air-checks/"
HEADER = "ZCZC-CIV-RMT-006067-006061+0100-1661700-KCBS    -"
BEGAN = "2024-06-14T10:02:00"


@cache
def recording(*later):
    rng = np.random.default_rng(1)
    talk = programme.speech(rng)[: 6 * air.RATE]
    parts = [air.silence(5), air.sent(*[HEADER] * 3), air.tone(8, 853, 960), air.silence(1), talk]
    parts += [air.silence(1), air.sent(*["NNNN"] * 3), *map(air.message, later)]
    return wav_bytes(air.clip(air.noisy(np.concatenate(parts), 32, rng)))


@pytest.fixture
def desk(operator):
    return signed_in(operator)


def upload(client, content=None, **fields):
    file = SimpleUploadedFile("<b>logger.wav", recording() if content is None else content)
    return client.post(URL, {"recording": file, "channel": "both", "began_at": BEGAN} | fields)


def decoded(client, content=None):
    upload(client, content)
    run_jobs()
    return AirCheck.objects.latest("created_at")


def test_a_worker_finds_the_parts_and_drops_the_recording(desk):
    assert "Waiting for a worker" in desk.get(upload(desk).url).text
    run_jobs()
    check = AirCheck.objects.get()
    [found] = check.found.all()
    assert [event["type"] for event in found.events][:4] == ["header", "attention", "voice", "eom"]
    assert not check.recording.exists()
    page = desk.get(found.get_absolute_url()).text
    assert "Required Monthly Test for Sacramento County" in page
    assert 'value="2024-06-14T10:02:05"' in page
    assert "<b>logger" not in page
    voice = read_audio(desk.get(f"{found.get_absolute_url()}voice.mp3").getvalue())
    assert 5 < voice.seconds < 7 and not holds_eas_codes(voice)


def test_the_spectrogram_shows_the_attention_signal_where_it_is_marked(desk):
    found = decoded(desk).found.get()
    response = desk.get(f"{found.get_absolute_url()}spectrogram.png")
    grey = np.asarray(Image.open(BytesIO(response.getvalue())).convert("L"))
    tone = desk.get(found.get_absolute_url()).context["marks"][1]
    darkest = 3000 - 25 * (1 + grey.argmin(axis=0))
    inside = np.linspace(tone.left + 1, tone.left + tone.width - 1, 9) * grey.shape[1] / 100
    assert set(darkest[inside.astype(int)]) <= {850, 950, 975}


def test_progress_is_shown_as_the_file_is_read(desk, monkeypatch):
    url, seen, add = upload(desk).url, [], decoding.Spectrogram.add

    def watching(self, block):
        seen.append(desk.get(url, headers={"HX-Request": "true"}).context["check"].percent)
        add(self, block)

    monkeypatch.setattr(decoding.Spectrogram, "add", watching)
    run_jobs()
    assert seen == sorted(seen) and seen[0] < 20 and seen[-1] > 90


@pytest.mark.parametrize(
    ("source", "logged"),
    [("KCBS", ("received", "KCBS")), ("(another)", ("received", "KCBS")), ("(own)", ("sent", ""))],
)
def test_adding_to_the_log_once(desk, kfbk, source, logged):
    url = decoded(desk).found.get().get_absolute_url()
    assert desk.post(url, {"source": source, "at": "2024-06-14T10:02:05"}).status_code == 302
    assert "entry 1 of KFBK" in desk.post(url, {"source": source, "at": BEGAN}).text
    entry = kfbk.log.get()
    assert (entry.kind, entry.source, entry.header) == (*logged, HEADER)
    assert entry.at == datetime(2024, 6, 14, 17, 2, 5, tzinfo=UTC)


def test_a_malformed_header_is_listed_and_logged_as_a_note(desk, kfbk):
    check = decoded(desk, recording("ZCZC-<script>"))
    assert [found.status for found in check.found.all()] == ["valid", "malformed"]
    url = check.found.last().get_absolute_url()
    assert "ZCZC-&lt;script&gt;" in desk.get(url).text
    desk.post(url, {"source": "(own)", "at": BEGAN})
    assert kfbk.log.get().kind == "note"


def test_a_time_in_the_future_is_refused_and_the_choice_kept(desk, kfbk):
    url = decoded(desk).found.get().get_absolute_url()
    response = desk.post(url, {"source": "KCBS", "at": "2999-01-01T00:00"})
    assert "in the future" in response.text and "checked" in response.text
    assert not kfbk.log.exists()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"not audio at all", "could not be decoded"),
        (wav_bytes(air.clip(air.silence(2))), "No EAS message"),
        (wav_bytes(air.clip(air.silence(0.001))), "No EAS message"),
        (wav_bytes(air.clip(air.sent("NNNN", "NNNN"))), "No header"),
    ],
    ids=["text", "silence", "an instant", "EOMs alone"],
)
def test_a_file_without_a_message_says_so(desk, content, words):
    check = decoded(desk, content)
    assert words in desk.get(check.get_absolute_url()).text
    assert not check.recording.exists()


def test_past_the_most_messages_the_first_are_kept(desk, monkeypatch):
    monkeypatch.setattr(decoding, "MOST_MESSAGES", 1)
    check = decoded(desk, recording(HEADER))
    assert check.found.count() == 1
    assert "stopped early" in desk.get(check.get_absolute_url()).text


def test_the_limits_on_uploads(desk, monkeypatch):
    assert desk.post(URL, CONTENT_LENGTH=str(501 * 2**20)).status_code == 413
    assert "is empty" in upload(desk, b"").text
    assert [upload(desk, b"x").status_code for _ in range(4)] == [302, 302, 302, 200]
    monkeypatch.setattr(keeping, "MOST_BYTES", 1)
    assert "larger than 500 MB" in upload(desk, b"xx").text
    assert AirCheck.objects.count() == 3


def test_an_upload_needs_its_csrf_token(operator):
    client = Client(enforce_csrf_checks=True)
    client.force_login(operator)
    assert upload(client).status_code == 403


def test_deleting_and_ageing_remove_the_files(desk):
    first, second = decoded(desk), decoded(desk)
    desk.post(f"{first.get_absolute_url()}delete/")
    keeping.forget_old()
    assert (first.folder.exists(), second.folder.exists()) == (False, True)
    AirCheck.objects.update(created_at=timezone.now() - timedelta(days=61))
    keeping.forget_old()
    assert not (AirCheck.objects.exists() or second.folder.exists())


def test_who_may_see_and_who_may_write(desk, client, plan, chair, reader, outsider):
    check = decoded(desk).get_absolute_url()
    pages = [URL, *(check + rest for rest in ("", "spectrogram.png", "1/", "1/voice.mp3"))]
    pages.append(f"{check}1/spectrogram.png")
    neighbour = signed_in(make_member(plan, Role.STATION, station="KSTN"))
    callers = [client, signed_in(outsider), signed_in(reader), neighbour, signed_in(chair)]
    for page in pages:
        assert [caller.get(page).status_code for caller in callers] == [302, 404, 403, 403, 200]
    for page in (URL, f"{check}1/", f"{check}delete/"):
        assert [caller.post(page).status_code for caller in callers] == [302, 404, 403, 403, 403]
    assert neighbour.get(check.replace("KFBK", "KSTN")).status_code == 404


def test_the_demo_marks_its_margins_as_simulated_on_the_proof_page(plan, chair):
    demo.seed(plan)
    assert all(note.endswith("simulated") for note in shell.link_notes(plan).values())
    assert (
        "3 dB, fading, simulated"
        in signed_in(chair).get(reverse("proof-page", args=[plan.slug])).text
    )


@pytest.mark.browser
def test_from_upload_to_the_log(browse, worker, operator, kfbk):
    demo.seed(kfbk.plan)
    page = browse(operator, DESKTOP)
    page.goto(URL)
    check_at((DESKTOP, PHONE), page, "air-checks")
    file = {"name": "logger 14 June.wav", "mimeType": "audio/wav", "buffer": recording(HEADER)}
    page.locator("[name=recording]").set_input_files(file)
    page.get_by_label("When the recording began").fill(BEGAN.removesuffix(":00"))
    page.get_by_role("button", name="Upload and decode").click()
    first = page.get_by_role("link", name="1. Required Monthly Test")
    first.wait_for()
    check_at((DESKTOP, PHONE), page, "air-check")
    first.click()
    page.get_by_label("KCBS: log it as received").check()
    check_at((DESKTOP, PHONE), page, "air-check-message")
    page.get_by_role("button", name="Add to the log").click()
    page.get_by_text("Added to the log as entry 1.").wait_for()
    assert kfbk.log.get().header == HEADER
