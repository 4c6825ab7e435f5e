import json

import pytest

from codec.cap.parsing import serialise
from codec.cap.writing import write_message
from eas_portal.cli import main
from tests.codec.ipaws.keystores import KEY_PASSWORD, STORE_PASSWORD, jks
from tests.codec.ipaws.parties import message, running_stand_in


@pytest.fixture
def stand_in():
    with running_stand_in() as running:
        yield running


@pytest.fixture
def post(stand_in, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EAS_KEYSTORE_PASSWORD", STORE_PASSWORD)
    monkeypatch.setenv("EAS_KEY_PASSWORD", KEY_PASSWORD)
    (tmp_path / "cog.jks").write_bytes(jks())
    (tmp_path / "fire.xml").write_bytes(serialise(write_message(message())))

    def run(*more, file="fire.xml"):
        who = ["--cog", "120001", "--user", "county", "--keystore", "cog.jks"]
        return main(
            ["ipaws", "post", file, "--url", stand_in.url, *who, *more]
        ), capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("failure", "stations", "phones", "code"),
    [
        ("", "sent", "sent", 0),
        ("refuse-phones", "sent", "refused", 1),
        ("odd-code", "sent", "unknown", 1),
        ("expired", "refused", "refused", 1),
        ("busy", "not_sent", "not_sent", 1),
        *((lost, "unknown", "unknown", 1) for lost in ("lose", "garble", "fault", "hang")),
    ],
)
def test_each_ending_is_told_apart(post, stand_in, failure, stations, phones, code):
    stand_in.failure = failure
    status, printed = post("--json", *(["--seconds", "0.2"] if failure == "hang" else []))
    report = json.loads(printed.out)
    assert (report["channels"]["EAS"], report["channels"]["CMAS"], status) == (
        stations,
        phones,
        code,
    )
    assert bool(report["statuses"]) != bool(report["error"])


def test_it_prints_for_people(post, stand_in):
    assert "Phones (WEA):               sent" in post()[1].out
    stand_in.stop()
    status, printed = post()
    assert (status, "not sent" in printed.out, "failed" in printed.err) == (1, True, True)


def test_bad_input_posts_nothing(post, stand_in, monkeypatch):
    results = [post(file="cog.jks"), post("--cog", "0"), post("--url", "ftp://127.0.0.1/")]
    monkeypatch.delenv("EAS_KEYSTORE_PASSWORD")
    results.append(post())
    assert [(status, printed.err.count("\n")) for status, printed in results] == [(2, 1)] * 4
    assert "EAS_KEYSTORE_PASSWORD" in results[-1][1].err
    assert stand_in.requests == 0


def test_check_lists_the_breaches(tmp_path, capsys):
    file = tmp_path / "fire.xml"
    for severity, status, words in (("Severe", 0, "none of the rules"), ("Minor", 1, "severity")):
        file.write_bytes(serialise(write_message(message(severity=severity))))
        assert main(["ipaws", "check", str(file)]) == status
        assert words in capsys.readouterr().out
