import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pyloudnorm
import pytest

from codec.errors import InputError
from codec.speech import engines
from codec.speech.synthesis import estimate_seconds, speak
from tests.outside import ROOT

TEXTS = {
    "en": "A levee has failed near Walnut Grove. Residents west of I-5 must leave before 6:30 PM. "
    "Bring medicines, pets and warm clothes. For shelter, call 916-555-0142.",
    "es": "Se ha roto un dique cerca del río. Los vecinos al oeste de la I-5 deben salir antes de "
    "las 6:30 p. m. Lleve medicinas, mascotas y ropa. Para refugio, llame al 916-555-0142.",
}


@pytest.fixture(params=["pico", "espeak"])
def engine(request):
    if request.param == "pico" and sys.platform != "linux":
        pytest.skip("Pico is installed on Linux only")
    return request.param


@pytest.mark.parametrize("language", TEXTS)
def test_even_loudness_and_a_fair_estimate(engine, language):
    voice = speak(TEXTS[language], language=language, engine=engine)
    loudness = pyloudnorm.Meter(voice.rate).integrated_loudness(voice.samples)
    assert loudness == pytest.approx(-16, abs=0.7)
    assert voice.peak < 0.8
    assert estimate_seconds(TEXTS[language], language=language) == pytest.approx(
        voice.seconds, rel=0.2
    )
    assert engines.ENGINES[engine](TEXTS[language], language).peak < 0.99


@pytest.mark.parametrize(
    "markup", ["<volume level='0'>", "<ignore>", "<speed level='500'>", "\x010A", "[[", "\0"]
)
def test_markup_cannot_silence_the_message(engine, markup):
    words = "Leave the area now and go north."
    assert (
        speak(f"Go. {markup} {words}", engine=engine).seconds > speak(words, engine=engine).seconds
    )


def test_threads_do_not_mix_their_voices(engine):
    def seconds(job):
        return speak(job[0], language=job[1], engine=engine).seconds

    jobs = [("Go.", "en"), ("Salga de la zona ahora mismo.", "es")]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(seconds, jobs * 4))
    assert together == pytest.approx([seconds(job) for job in jobs] * 4, abs=0.1)


def test_espeak_speaks_where_pico_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "py_nanotts", None)
    assert speak("Leave now.").rate == speak("Leave now.", engine="espeak").rate == 22050


@pytest.mark.skipif(sys.platform != "linux", reason="Pico is installed on Linux only")
def test_espeak_speaks_when_pico_gives_up(caplog):
    assert engines.best_available("9" * 200 + " go", "en").seconds > 1
    assert "Pico failed" in caplog.text


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (" \n…?", {}, "no words"),
        ("Leave now. " * 1000, {}, "decoders stop at 120"),
        ("a" * 20_001, {}, "20,000 characters"),
        ("Partez", {"language": "fr"}, "no voice for 'fr'"),
        ("Go", {"engine": "other"}, "not a speech engine"),
    ],
    ids=["no words", "too long", "too large", "language", "engine"],
)
def test_refusals(text, options, cause):
    with pytest.raises(InputError, match=cause):
        speak(text, **options)


def test_speaking_and_encoding_load_nothing_slow():
    script = (
        "import sys, eas_portal.cli.encode as command; command.speak('Go now');"
        "print(*{'scipy', 'av', 'django'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).strip() == b""


def test_the_letter_a_is_not_the_article(engine):
    assert engines.respelt("A fire is in Zone A. Use A Street, or C A dot gov", "en") == (
        "A fire is in Zone eigh. Use eigh Street, or C eigh dot guv"
    )
    assert engines.respelt("one five, A must go. Plate A one, Route 6 A.", "en").count("eigh") == 3
    letter, article = (speak(f"Zone {a} must go.", engine=engine).seconds for a in "Aa")
    assert letter > article
