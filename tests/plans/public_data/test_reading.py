from random import Random

import pytest

from codec.errors import InputError
from plans.public_data.fcc import MAX_LINES
from plans.public_data.lists import read_lists
from plans.public_data.proposals import with_proposals
from tests.outside import reference
from tests.plans.public_data.lines import WEATHER, line, lists_of, plan_with, proposed

FCC, NWS = "fcc/am_fm_query_raw_NE_SD_KS_2025.txt", "nwr/county_coverage_2024.csv"


def test_the_real_lists_fill_a_plan_and_then_have_nothing_to_add():
    lists = read_lists((name, reference(name).read_bytes()) for name in (FCC, NWS))
    query, coverage = lists.accounts
    assert len(lists.licences) + sum(query.passed_over.values()) == 779
    assert (query.faults, coverage.faults) == ([], [])
    assert lists.licences["22097"].power_kw == 0.77  # by day
    assert (lists.licences["767455"].power_kw, lists.licences["767455"].height_m) == (0.5, 66)
    assert lists.licences["767455"].city == "McCook"
    assert lists.licences["176723"].position == (42.68481, -103.41483)

    document = with_proposals(plan_with(), proposed(plan_with(), lists).values())
    lincoln = {each.call_sign for each in lists.licences.values() if each.city == "Lincoln"}
    assert {"KFOR", "KUCV"} <= lincoln <= document.by_key("stations").keys()
    assert document.station("KFOR").frequency_mhz == 1.24
    assert (document.station("KUCV").county, document.station("KUCV").areas) == (
        "031109",
        ("lincoln",),
    )
    assert "031109" in document.source("WXM20").service_area
    assert proposed(document, lists) == {}


def test_each_service_has_its_class_and_the_rest_are_counted():
    lists = lists_of(
        line("KAAA-TV", 1, "DTV"),
        line("KBBB-LD", 2, "LPD"),
        line("KCCC-LP", 3, "FL"),
        line("K12AB-D", 4, "LPT"),
        line("K201AB", 5, "FX"),
        line("NEW", 6, status="APP"),
        line("KDDD", 7, "AM", hours="NIG", kw="0.1"),
        line("KDDD", 7, "AM", hours="DAY", kw="5."),
        line("KEEE", 8)[:90],
    )
    found = [(e.participant_class, e.frequency, e.power_kw) for e in lists.licences.values()]
    assert found == [
        ("tv", "channel 12", 6),
        ("lptv", "channel 12", 6),
        ("lpfm", "95.3 MHz", 6),
        ("am", "1240 kHz", 5),
    ]
    assert list(lists.accounts[0].passed_over.values()) == [2, 1, 1]
    assert lists.accounts[0].faults == ['Line 9, "KEEE": it is cut short.']


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.lower().replace("\n", "\r\n\r\n").encode(),
        lambda text: f"<html><h1>FM Query</h1>\n<pre>{text}</pre>".encode(),
        lambda text: text.replace("|", "\t").encode(),
        lambda text: text.replace("|", ",").encode(),
        lambda text: text.replace("|", ";").replace(".", ",").encode(),
    ],
)
def test_a_query_reads_alike_however_it_was_saved(saved):
    text = line("KAAA", 1) + line("KBBB", 2, "AM")
    assert read_lists([("q", saved(text))]).licences == lists_of(text).licences


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"Dear chair,\nhello\n", "neither the pipe-delimited"),
        (b"%PDF-1.4 \x00", "q cannot be read"),
        (line("NEW", 1, status="CP").encode(), "only applications"),
        (line("KAAA", 1).encode() + b"\n" * MAX_LINES, "more than 100,000 lines"),
    ],
    ids=["letter", "pdf", "permits", "long"],
)
def test_other_files_are_refused_with_the_cause(content, words):
    with pytest.raises(InputError, match=words):
        read_lists([("q", content)])


def test_damage_gives_a_refusal_or_a_sound_plan():
    chance = Random(16)
    for _ in range(300):
        content = bytearray(chance.choice([line("KAAA", 1).encode(), WEATHER]))
        for _ in range(chance.randint(1, 4)):
            content[chance.randrange(len(content))] = chance.choice(b'|,"-.9 e\n\t\x7fK')
        try:
            lists = read_lists([("q", bytes(content))])
        except InputError:
            continue
        document = with_proposals(plan_with(), proposed(plan_with(), lists).values())
        assert len(document.stations) <= len(lists.licences)


def test_weather_radio_reads_alike_from_a_spreadsheet_program():
    saved = WEATHER.decode().replace("31109", "31109.0").replace("-96", "\u221296").encode()
    assert read_lists([("w", saved)]).transmitters == read_lists([("w", WEATHER)]).transmitters
