from dataclasses import replace
from datetime import timedelta

import pytest

from codec.cap.parsing import parse_xml
from codec.cap.profile import Wording
from codec.cap.reading import read_message
from codec.ipaws.rules import breaches, is_for
from codec.same.codes import EVENTS
from tests.codec.ipaws.parties import WORDS, message
from tests.outside import reference

RADIO = {"channels": ("EAS", "NWEM"), "sender_name": "120001,County,OES"}


def ring(corners):
    points = [f"38.{n:03},-121.{n * n % 997:03}" for n in range(corners)]
    return " ".join([*points, points[0]])


def found(cap, late=timedelta()):
    return [(b.channel, b.element, b.refused) for b in breaches(cap, cap.sent + late)]


def test_the_real_ipaws_alerts_pass_as_of_their_own_time():
    files = [f for f in reference("cap").iterdir() if f.name.startswith(("ipaws_", "archive_"))]
    real = {file.name: read_message(parse_xml(file.read_bytes())) for file in files}
    assert {name: found(cap) for name, cap in real.items()} == {name: [] for name in real}
    assert len(real) == 12
    assert sum(any(is_for(i, "CMAS") for i in cap.infos) for cap in real.values()) == 4


@pytest.mark.parametrize(
    ("changes", "channel", "element"),
    [
        ({"severity": "Moderate", "wea_class": "Public Safety"}, "CMAS", "severity"),
        ({"urgency": "Future"}, "CMAS", "urgency"),
        ({"certainty": "Possible"}, "CMAS", "certainty"),
        ({"event": "ADR"}, "CMAS", "eventCode"),
        ({"wea_class": "Amber"}, "CMAS", "WEAHandling"),
        ({"event": "RWT", "wea_class": "Imminent Threat"}, "CMAS", "WEAHandling"),
        ({"wordings": [Wording("en", "Go.")]}, "CMAS", "CMAMtext"),
        ({"wordings": [Wording("en", "Go.", "x" * 91)]}, "CMAS", "CMAMtext"),
        ({"wordings": [Wording("en", "Go.", "Go", "Go | now")]}, "CMAS", "CMAMlongtext"),
        ({"minutes": 24 * 60 + 30}, "CMAS", "expires"),
        ({"polygons": [ring(100)]}, "CMAS", "area"),
        ({"circles": ["38.5,-121.5 1"] * 11}, "CMAS", "area"),
        (RADIO | {"circles": ["38.5,-121.5 1"]}, "NWEM", "area"),
        (RADIO | {"polygons": [ring(21)]}, "NWEM", "area"),
        (RADIO | {"sender_name": "County"}, "NWEM", "senderName"),
        ({"sender": "County OES"}, "IPAWS", "sender"),
        ({"message_type": "Update"}, "IPAWS", "references"),
    ],
)
def test_each_rule_is_named_once(changes, channel, element):
    assert found(message(**changes)) == [(channel, element, True)]


def test_what_is_just_within_the_rules_passes():
    assert found(message(minutes=24 * 60, polygons=[ring(99)]), timedelta(minutes=5)) == []
    assert found(message(**RADIO, polygons=[ring(20)])) == []
    assert found(message(wea_class="Public Safety")) == []
    for late in (301, -301):
        assert found(message(), timedelta(seconds=late)) == [("IPAWS", "sent", True)]


def test_a_rule_that_real_alerts_break_only_warns():
    assert found(message("TOE", wea_class="Imminent Threat")) == [("CMAS", "WEAHandling", False)]


def test_what_only_other_programs_write():
    cap = message(wordings=WORDS[:1])
    (info,) = cap.infos
    odd = replace(
        info, response_types=("AllClear",), parameters=(*info.parameters, ("DBGFBYPASS", "yes"))
    )
    elements = [element for _, element, _ in found(replace(cap, infos=(odd,), codes=()))]
    assert elements == ["code", "responseType", "DBGFBYPASS"]


@pytest.mark.parametrize("all_clear", [False, True])
@pytest.mark.parametrize("severity", ["Severe", "Minor"])
def test_with_no_channel_chosen_every_message_of_ours_passes(all_clear, severity):
    wordings = [WORDS[0], Wording("es", "Salga.")]
    for event in (code for code, event in EVENTS.items() if not event.retired):
        cap = message(event, channels=(), all_clear=all_clear, severity=severity, wordings=wordings)
        assert found(cap) == [], event
        for_phones = severity == "Severe" and event != "ADR"
        assert [is_for(info, "CMAS") for info in cap.infos] == [for_phones] * 2, event
