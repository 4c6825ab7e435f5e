"""Each reader's stated limits, one step past the edge, and files that are small but unpack large.

The figures are written out as the manual states them. Run as a module, this tries every case under
a memory cap and prints what came of each.
"""

import io
import json
import time
import zipfile
from datetime import UTC, datetime
from functools import partial

import numpy as np
import soundfile
from openpyxl import Workbook

from alerts.logs.intake.reading import read_log
from codec.audio.clip import Clip
from codec.audio.reading import read_audio
from codec.cap.certificates import read_certificate
from codec.cap.feeds import ATOM, read_feed
from codec.cap.parsing import parse_xml
from codec.cap.reading import read_message
from codec.encoder.rates import check_rate
from codec.encoder.tones import attention_signal, calibration_tone
from codec.errors import InputError
from codec.ipaws.answers import read_answer
from codec.ipaws.keystore import read_keystore
from codec.same.header import Header
from codec.speech.synthesis import speak
from codec.speech.voice import prepare_voice
from plans.document.file import read_plan
from plans.places.shapes import counties_in_circle, counties_in_polygon
from plans.roster.merging import roster_document
from station.listening.source import parse_sources
from tests.codec.cap.documents import document
from tests.limits.memory import memory_cap

MB, MIB = 10**6, 2**20
NOW = datetime(2027, 3, 1, tzinfo=UTC)
HEADER = "ZCZC-EAS-RWT-006067+0015-0601750-KFBK    -"
ROSTER = "Call Sign,Designation,Monitors 1,Monitors 2\n"
PLAN = "format: eas-plan/1\nslug: big\nsettings: {name: Big}\n"


def roster(text):
    return roster_document(text.encode())


def plan(text):
    return read_plan((PLAN + text).encode())


def log(text):
    return read_log(text.encode(), {"zone": "UTC"}, now=NOW)


def numbered(pattern, count):
    return "".join(pattern.format(number) for number in range(count))


def workbook(sheets=1, part=None, before=b"", filler=b"", size=0):
    """A roster, with `size` bytes of filler put into one of its parts."""
    book, plain, packed = Workbook(), io.BytesIO(), io.BytesIO()
    for row in (ROSTER.strip().split(","), ["KAAA", "PEP"]):
        book.active.append(row)
    for _ in range(sheets - 1):
        book.create_sheet()
    book.save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(packed, "w", 8, compresslevel=1) as new:
        for name in old.namelist():
            added = filler * (size // len(filler)) if name == part else b""
            new.writestr(name, old.read(name).replace(before, added + before, 1))
    return roster_document(packed.getvalue())


def sound(seconds, rate=4000, channels=1):
    file = io.BytesIO()
    soundfile.write(file, np.zeros((int(seconds * rate), channels), np.int16), rate, format="WAV")
    return read_audio(file.getvalue())


def hum(seconds):
    return Clip(np.sin(np.arange(int(seconds * 8000), dtype=np.float32) / 4) / 2, 8000)


def header(places):
    codes = [f"0480{n:02}" for n in range(1, places + 1)]
    usual = {"originator": "CIV", "event": "FRW", "duration_minutes": 60, "sender": "KFBK"}
    return Header.build(locations=codes, issued_at=NOW, **usual)


def cap(**fields):
    return read_message(parse_xml(document(**fields)))


SHEET = partial(workbook, part="xl/worksheets/sheet1.xml", before=b"</sheetData>")
# Each case, and words that its refusal must hold.
CASES = {
    "roster bytes": (lambda: roster(" " * (20 * MB + 1)), "20 MB"),
    "roster rows": (lambda: roster(ROSTER + numbered("K{},PN\n", 50_001)), "50,000 rows"),
    "roster columns": (lambda: roster(ROSTER + "x," * 101), "100 columns"),
    "roster with no header": (lambda: roster("title\n" * 30), "Call Sign"),
    "roster cell": (lambda: roster(f"{ROSTER}KAAA,PN,{'K' * 5001}"), "5,000 characters"),
    "roster names": (
        lambda: roster(ROSTER + "".join(
            f"K{row},PN,{numbered(f'K{row}X{{}};', 400)}\n" for row in range(251)
        )),
        "100,000 different",
    ),
    "roster of one line": (lambda: roster(ROSTER + "ab," * 6_600_000), "100 columns"),
    "roster of many lines": (lambda: roster_document(b"\xe9\n" * 9_900_000), "lines"),
    "workbook sheets": (lambda: workbook(sheets=101), "100 sheets"),
    "workbook unpacked": (lambda: SHEET(filler=b" ", size=100 * MB), "100 MB"),
    "workbook of styles": (
        lambda: workbook(part="xl/styles.xml", before=b"</cellXfs>", filler=b"<xf/>", size=90 * MB),
        "too much",
    ),
    "workbook of one row": (
        lambda: SHEET(before=b"</row></sheetData>", filler=b"<c/>", size=90 * MB),
        "too much",
    ),
    "plan bytes": (lambda: plan(" " * 20 * MB), "20 MB"),
    "plan records": (lambda: plan("stations:\n" + numbered("  K{}:\n", 250_001)), "250,000"),
    "plan key": (lambda: plan(f"areas: {{{'k' * 65}: {{name: A}}}}"), "64"),
    "plan line": (lambda: plan(f"areas: {{a: {{name: {'n' * 201}}}}}"), "200"),
    "plan text": (lambda: plan(f"procedures: {{a: {{title: A, text: {'t' * 20_001}}}}}"), "20"),
    "plan list": (
        lambda: plan(f"groups: {{a: {{name: A, members: [{numbered('K{},', 5001)}]}}}}"),
        "000",
    ),
    "plan nesting": (lambda: plan("areas: " + "[" * 7 + "]" * 7), "nested"),
    "plan aliases": (lambda: plan("a: &a [x]\nb: [*a, *a]"), "aliases"),
    "log bytes": (lambda: log(" " * (5 * MB + 1)), "5 MB"),
    "log headers": (lambda: log(f"RX {HEADER}\n" * 20_001), "20,000"),
    "log rows": (lambda: log("Time,Action,Event\n" + "2026-01-02,Sent,RWT\n" * 20_001), "20,000"),
    "CAP bytes": (lambda: parse_xml(b" " * (10 * MIB + 1)), "10 MB"),
    "CAP elements": (lambda: parse_xml(b"<a>" + b"<b/>" * 200_000 + b"</a>"), "200,000"),
    "CAP depth": (lambda: parse_xml(b"<a>" * 25 + b"</a>" * 25), "24 deep"),
    "CAP entities": (lambda: parse_xml(b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "DTD"),
    "CAP references": (lambda: cap(references="a,b,2027-03-01T17:00:00-00:00 " * 501), "500"),
    "CAP feed entries": (
        lambda: read_feed(f'<feed xmlns="{ATOM}">{"<entry/>" * 5001}</feed>'.encode()),
        "5,000",
    ),
    "keystore bytes": (lambda: read_keystore(b" " * 100_001, ""), "100 kB"),
    "IPAWS answer bytes": (lambda: read_answer(b" " * (256 * 1024 + 1)), "256 kB"),
    "certificate bytes": (lambda: read_certificate(b" " * 100_001), "100 kB"),
    "sources heard": (
        lambda: parse_sources([f"S{n}=command:true" for n in range(17)], None, []),
        "At most 16",
    ),
    "header places": (lambda: header(32), "31"),
    "rate too low": (lambda: check_rate(7999), "8"),
    "rate too high": (lambda: check_rate(96_001), "96"),
    "attention too short": (lambda: attention_signal(rate=8000, seconds=7.99), "8 to 25"),
    "attention too long": (lambda: attention_signal(rate=8000, seconds=25.01), "8 to 25"),
    "calibration tone": (lambda: calibration_tone("mark", 8000, 120.01), "120"),
    "voice": (lambda: prepare_voice(hum(120.5)), "120"),
    "text to speak": (lambda: speak("a" * 20_001), "20,000"),
    "recording bytes": (lambda: read_audio(bytes(50 * MIB + 1)), "50 MB"),
    "recording length": (lambda: sound(600.1), "600 seconds"),
    "recording rate too low": (lambda: sound(1, rate=3999), "3999"),
    "recording rate too high": (lambda: sound(1, rate=192_001), "192"),
    "recording channels": (lambda: sound(1, channels=9), "at most 8"),
    "polygon": (lambda: counties_in_polygon([(38, n / 10**5) for n in range(10_001)]), "10,000"),
    "circle": (lambda: counties_in_circle((38, -121), 2000.1), "2,000"),
}  # fmt: skip


def outcome(attempt):
    try:
        with memory_cap():
            attempt()
    except InputError as refusal:
        return f"refused: {refusal}"[:300]
    except MemoryError:
        return "out of memory"
    return "accepted"


if __name__ == "__main__":
    for name, (attempt, _) in CASES.items():
        began = time.process_time()
        result = outcome(attempt)
        print(json.dumps([name, result, round(time.process_time() - began, 1)]), flush=True)
