"""Call signs that were changed under the released commit, read by today's code."""

import json
from contextlib import nullcontext

import pytest

from tests.fixtures.processes import postgres_database
from tests.outside import ROOT
from tests.upgrade.test_released_portal import released_code, run_script  # noqa: F401

pytestmark = pytest.mark.processes


@pytest.mark.parametrize("engine", ["sqlite", "postgresql"])
def test_each_station_has_its_own_past(engine, released_code, tmp_path):  # noqa: F811
    files = tmp_path / "made.json", tmp_path / "found.json"
    (tmp_path / "data").mkdir()
    with nullcontext() if engine == "sqlite" else postgres_database() as url:
        database = {"DATABASE_URL": url} if url else {}
        run_script(released_code, tmp_path / "data", database, "change_call_signs.py", files[0])
        run_script(ROOT, tmp_path / "data", database, "read_call_signs.py", files[1])
    made, found = (json.loads(each.read_text()) for each in files)

    assert (found["hashes"], found["verified"]) == (made["hashes"], [1, []])
    assert found["notes"] == {
        "KNEW": ["By KFBK"] * 3,
        "KSTN": ["By KSTE"] * 2,
        "KSTE": ["By KSTN"] * 2,
        "KTWO": ["By DEMO01"] * 3,
        "DEMO01": ["By the newcomer"],
        "DEMO02": ["By DEMO03"] * 2,
        "DEMO02 (former)": ["By DEMO02"],
        "DEMO04": ["By DEMO04"],
    }
    assert found["gaps"] == made["gaps"] != []
    assert (found["signed"], found["days left"], found["old feed"]) == (True, [39], "KNEW")
    assert found["answers"] == {"KNEW": "aired", "KSTN": "aired", "KSTE": "received"}
    assert (found["later"]["notes"]["KLATE"], found["later"]["connected"]) == (
        ["By DEMO04"],
        ["KLATE"],
    )
