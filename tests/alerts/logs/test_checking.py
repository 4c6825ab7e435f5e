from datetime import timedelta

import pytest

from alerts.logs.filing import file_entry
from tests.alerts.logs.station import AT, RWT, log, url
from tests.fixtures.people import signed_in

OWN = RWT.replace("KCBS", "KFBK")


def imported(station, kind, seconds, header):
    at = AT + timedelta(seconds=seconds)
    return file_entry(station, kind, at, author="operator", way="file", header=header).entry


@pytest.fixture
def invented(kfbk):
    imported(kfbk, "received", 7, RWT)
    imported(kfbk, "sent", 95, OWN)
    log(kfbk, "sent", AT - timedelta(days=2), header=RWT)  # typed, so never in doubt
    return [
        imported(kfbk, "received", -86_400, OWN),
        imported(kfbk, "received", 9, RWT),
        imported(kfbk, "not_relayed", 120, RWT),
        imported(kfbk, "received", 301, OWN),
        imported(kfbk, "sent", 601, RWT),
    ]


def listed(client):
    return [row["entry"] for row in client.get(url("logs-check")).context["rows"]]


def test_invented_entries_are_found_and_only_the_ticked_are_struck(operator, kfbk, invented):
    desk = signed_in(operator)
    assert url("logs-check") in desk.get(url("logs-station")).text
    assert listed(desk) == invented
    assert "Tick each entry" in desk.post(url("logs-check"), {"text": "Why"}).text
    ticked = {"entry": [entry.pk for entry in invented[1:]], "text": "Not in the printout"}
    assert "4 entries were struck out" in desk.post(url("logs-check"), ticked, follow=True).text
    assert listed(desk) == invented[:1]
    assert "the list has changed" in desk.post(url("logs-check"), ticked).text
    struck = kfbk.log.filter(kind="struck").values_list("corrects", flat=True)
    assert sorted(struck) == [entry.sequence for entry in invented[1:]]


def test_importing_again_shows_what_the_printout_does_not_bear_out(operator, invented):
    pasted = f"<ENDECSTART>\nAlert Received at 2026-03-10 10:00:07 PDT\n{RWT}\n<ENDECEND>"
    page = signed_in(operator).post(url("logs-import"), {"pasted": pasted}, follow=True)
    assert [row["entry"] for row in page.context["unsupported"]] == [
        entry for entry in invented if entry.header == RWT
    ]
    assert "In the log, but not in the pasted text" in page.text
