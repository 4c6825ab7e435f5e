import io

import pytest
import soundfile

from codec.audio.reading import read_audio
from codec.receiver.read_back import read_back
from tests.alerts.delivery.conftest import FEED, send


@pytest.fixture
def message(plan, station):
    send(plan, voice=True, agency_name="County OES")
    return station.get(FEED).json()["results"][0]


@pytest.mark.parametrize("query", [{"rate": 22050}, {"format": "mp3", "rate": 32000}])
def test_the_audio_decodes_to_the_stations_own_header(station, message, query):
    response = station.get(message["audio_url"], query, HTTP_ACCEPT="audio/*")
    content = response.getvalue()
    clip = read_audio(content)
    read_back(clip, message["header"])
    assert (clip.rate, int(response["Content-Length"])) == (query["rate"], len(content))
    assert response["Content-Disposition"].startswith("attachment")


def test_a_wav_is_labelled_for_automation(station, message):
    content = station.get(message["audio_url"], {"rate": 8000}).getvalue()
    with soundfile.SoundFile(io.BytesIO(content)) as file:
        assert "bext : 602" in file.extra_info
        assert "cart" in file.extra_info
    assert all(text.encode() in content for text in (message["header"], "County OES"))


def test_the_four_parts_make_the_whole(station, message):
    def samples(url):
        return read_audio(station.get(url).getvalue()).samples.tobytes()

    assert list(message["audio_parts"]) == ["header", "attention", "voice", "eom"]
    parts = [samples(f"{url}&rate=8000") for url in message["audio_parts"].values()]
    assert b"".join(parts) == samples(f"{message['audio_url']}?rate=8000")


def test_ranges_and_etags(station, message):
    def get(rate=8000, **headers):
        return station.get(message["audio_url"], {"rate": rate}, headers=headers)

    first = get()
    whole, etag = first.getvalue(), first["ETag"]
    for asked, part in [
        ("0-0", slice(0, 1)),
        ("2000-200000", slice(2000, 200001)),
        ("99-", slice(99, None)),
        ("-44", slice(-44, None)),
        ("5-99999999999", slice(5, None)),
    ]:
        response = get(range=f"bytes={asked}", if_range=etag)
        assert (response.status_code, response.getvalue()) == (206, whole[part])
    assert get(range="bytes=1-2")["Content-Range"] == f"bytes 1-2/{len(whole)}"
    for ignored in ({"range": "bytes=9-1"}, {"range": "bytes=0-9", "if_range": '"old"'}):
        assert get(**ignored).getvalue() == whole
    beyond = get(range=f"bytes={len(whole)}-")
    assert (beyond.status_code, beyond["Content-Range"]) == (416, f"bytes */{len(whole)}")
    assert get(if_none_match=etag).status_code == 304
    assert get(rate=16000, if_none_match=etag).status_code == 200


def test_what_cannot_be_had(plan, station):
    alert = send(plan)
    cancel = send(plan, kind="cancel", reference=alert)
    for query in ({"rate": 7999}, {"rate": 96001}, {"format": "ogg"}, {"part": "x"}):
        assert station.get(f"{FEED}{alert.pk}/audio/", query).status_code == 400
    assert station.get(f"{FEED}{alert.pk}/audio/?part=voice&rate=8000").status_code == 404
    assert station.get(f"{FEED}{cancel.pk}/audio/").status_code == 404
