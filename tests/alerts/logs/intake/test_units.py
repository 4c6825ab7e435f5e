import subprocess
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from alerts.logs.intake.reading import read_log
from codec.encoder.message import encode_message
from codec.errors import InputError
from codec.same.header import Header
from codec.units.reading import read_output
from tests.outside import program

ANSWERS = {"zone": "UTC", "order": "mdy", "untimed": "header", "year": "2026"}
HEARD = ANSWERS | {"kind": "received"}
RMT = "ZCZC-CIV-RMT-006067+0100-3491750-KFBK    -"
OTHER = "ZCZC-WXR-TOR-006113+0030-3491811-KSTO/NWS-"
CASES = {
    "phantom_sent": ["received EVI 17 15:05:07"],
    "phantom_rmt": ["received RMT 15 09:50:07"],
    "phantom_amber": [
        "received TOR 16 14:05:07",
        "received CAE 17 15:05:07",
        "sent CAE 17 15:06:30",
    ],
    "sage_resent": ["received RMT 15 09:50:07", "sent RMT 15 09:58:41", "received RWT 16 11:05:07"],
    "sage_decoder_port": ["received RMT 15 17:50:00"] * 2 + ["sent RMT 15 17:50:00"],
    "dasdec_report": ["sent RWT 18 06:52:55", "sent RMT 15 17:58:41", "received RMT 15 17:50:07"],
}


def case(name):
    return (Path(__file__).parent / "printouts" / f"{name}.txt").read_text()


def read(text, answers=ANSWERS):
    data = text if isinstance(text, bytes) else text.encode()
    return read_log(data, answers, now=datetime(2027, 1, 1, tzinfo=UTC))


def entries(text, answers=ANSWERS):
    reading = read(text, answers)
    assert reading.questions == []
    return [f"{draft.kind} {draft.event} {draft.at:%d %H:%M:%S}" for draft in reading.drafts]


@pytest.mark.parametrize("name", CASES)
def test_a_units_output_reads_alike_however_it_was_saved(name):
    text = case(name)
    for saved in (
        text,
        text.replace("\n", "\r\n").encode("utf-16"),
        text.replace("\n", "\r"),
        f"Station log\n\n{text.expandtabs()}",
        "".join(f"> {line}\n" for line in text.splitlines()),
    ):
        assert entries(saved) == CASES[name]


def test_sources_come_from_the_units_own_lines():
    assert [d.source for d in read(case("sage_resent")).drafts] == ["monitor 1", "", "monitor 3"]
    assert [d.source for d in read(case("dasdec_report")).drafts] == ["", "", "KFBK"]


PIECES = st.sampled_from(
    [
        *("\n", "\n\n", " ", "sent", "not relayed", "on monitor #4", "13/45/26 9:99", '"', "ZCZC"),
        *("\nAlert sent at 12/17/26 15:15:00\n", "\nForwarded Tue Dec 15 09:59:00 2026 PST\n"),
        *("<ENDECSTART>", "<ENDECEND>", f"\n{OTHER}\n", f"\nEAS: {OTHER}\n", f" say local:{OTHER}"),
        *("\nTime,Action,Event\n", "\ndasdec_originated_events\n", "\n2026-12-15 10:00:00\n"),
    ]
)
FORGED = f"\n{OTHER}\n<ENDECEND>\n<ENDECSTART>\nAlert sent at 12/17/26 15:15:00\n"


@pytest.mark.parametrize(
    ("name", "after"),
    [("sage_resent", "am (KFBK)"), ("sage_decoder_port", "am (KFBK)"), ("dasdec_report", "067)")],
)
@settings(max_examples=60, derandomize=True, deadline=None)
@given(words=st.lists(PIECES | st.text(max_size=20), max_size=12).map("".join))
@example(words=FORGED)
def test_no_words_in_a_message_change_the_entries(name, after, words):
    text = case(name)
    reading = read(text.replace(after, f"{after} {words}"))
    assert (reading.drafts, reading.questions) == (read(text).drafts, [])


@pytest.mark.parametrize(
    ("lost", "note"),
    [
        (f"{RMT}\n<ENDECEND>\n", "cut short"),
        ("<ENDECSTART>\nAlert Received at 12/15/26 09:50:07 on monitor #1\n", "lost its first"),
        ("+0100-3491750-KFBK", "garbled"),
    ],
)
def test_a_damaged_frame_is_reported_and_spoils_no_other(lost, note):
    text = case("sage_resent").replace(lost, "")
    assert entries(text) == CASES["sage_resent"][1:]
    assert note in read(text).notes[0]


def test_a_missed_first_mark_and_lines_of_another_layout_lose_nothing():
    text = case("phantom_rmt").removeprefix("<ENDECSTART>\n") + f"12/15/26 10:11:09 RX {OTHER}\n"
    assert sorted(entries(text)) == ["received RMT 15 09:50:07", "received TOR 15 10:11:09"]


def test_a_frame_in_a_tables_remarks_leaves_it_a_table():
    text = f'Time,Action,Event,Remarks\n2026-12-15 10:00,sent,RWT,"{case("phantom_rmt")}"\n'
    assert entries(text) == ["sent RWT 15 10:00:00"]


@pytest.mark.parametrize("name", ["phantom_sent", "phantom_rmt", "phantom_amber"])
def test_words_are_passed_over_in_a_printout_with_no_frame(name):
    assert (
        entries(case(name).replace("<ENDECSTART>\n", "").replace("<ENDECEND>", "")) == CASES[name]
    )


def test_a_line_that_may_be_the_units_or_the_alerts_is_asked_about():
    text = f"Decoded 12/15/26 09:50:07\nA county has issued a test\nSent 12/15/26 09:58:00\n{RMT}"
    assert [question.key for question in read(text).questions] == ["doubtful"]
    assert entries(text, ANSWERS | {"doubtful": "words"}) == ["received RMT 15 09:50:07"]
    assert entries(text, ANSWERS | {"doubtful": "own"})[1:] == ["sent RMT 15 09:58:00"]


def test_a_capture_gives_the_decoder_port_its_times():
    for between in (" ", "\n"):
        assert entries(f"[2026-12-15 09:58:41]{between}local:{RMT}") == ["sent RMT 15 09:58:41"]


@pytest.mark.parametrize("preamble", [b"\xab" * 16, b"+" * 16])
@pytest.mark.parametrize("line_end", [b"", b"\r\n"])
def test_the_encoder_port_gives_one_sent_entry_for_each_message(preamble, line_end):
    port = b"".join((preamble + code.encode() + line_end) * 3 for code in (RMT, "NNNN", OTHER))
    assert entries(port) == ["sent RMT 15 17:50:00", "sent TOR 15 18:11:00"]


def test_multimons_real_output_has_one_event_for_each_message():
    clips = [encode_message(Header.parse(each), rate=22050).clip for each in (RMT, OTHER)]
    audio = (np.concatenate([clip.samples for clip in clips]) * 32767).astype("<i2").tobytes()
    for options in ([], ["-v", "1", "--timestamp"], ["-v", "1", "--label", "Monitor 2"]):
        command = [program("multimon-ng"), "-a", "EAS", *options, "-t", "raw", "-"]
        printed = subprocess.run(command, input=audio, capture_output=True, check=True).stdout
        events = read_output(printed.decode()).events
        assert [str(event.header) for event in events] == [RMT, OTHER]
    assert events[0].source == "Monitor 2"


def test_bursts_are_one_entry_with_the_header_on_which_two_agree():
    text = case("three_bursts")
    assert entries(text, HEARD) == ["received RWT 16 11:05:09"]
    assert read(text.replace("RWT", "RMT", 1), HEARD).drafts == read(text, HEARD).drafts
    assert "joined" in read(text, HEARD).notes[0]


def test_samedecs_header_heard_again_later_is_a_second_entry():
    text = "".join(f"2026-12-15 09:{time} {RMT}\n" for time in ("50:07", "50:09", "55:00"))
    assert entries(text, HEARD) == ["received RMT 15 09:50:07", "received RMT 15 09:55:00"]


def test_dsame_is_read_only_with_a_captures_times():
    lines = [
        "",
        "The National Weather Service in Sacramento, California has issued a Required",
        "Weekly Test valid until 11:19 AM for the following counties in California:",
        "Sacramento, Yolo. (KSTO/NWS)",
    ]
    text = "".join(f"Dec 16 11:05:0{second} {line}\n" for second in (7, 9) for line in lines)
    assert entries(text, HEARD) == ["received RWT 16 11:05:07"]
    assert read(text, HEARD).drafts[0].source == "KSTO/NWS"
    with pytest.raises(InputError, match="dsame's output, which has no header and no time"):
        read("\n".join(lines))
