"""The released commit makes a used portal, and today's code opens it, on both engines."""

import base64
import io
import json
import subprocess
import sys
import tarfile
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import httpx
import lxml.html
import pytest
from cryptography import x509
from lxml import etree

from codec.audio.reading import read_audio
from codec.receiver.proof import prove
from tests.eas_portal.accounts.signing import code
from tests.fixtures.alerts import FIRE
from tests.fixtures.processes import Portal, eventually, postgres_database
from tests.outside import ROOT, absent, program
from tests.upgrade.comparing import losses

pytestmark = pytest.mark.processes
RELEASED = "455268d"
HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def released_code(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    archive = subprocess.run([program("git"), "archive", RELEASED], cwd=ROOT, capture_output=True)
    if archive.returncode:
        absent(f"there is no git history here that holds the released commit, {RELEASED}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def run_script(source, data, database, script, *words):
    """Run one of this folder's scripts on the code in `source`."""
    with Portal(data, [sys.executable, HERE / script], source, **database) as portal:
        portal.environment["PYTHONPATH"] = str(source)
        assert portal.start(*words).wait() == 0, portal.output


def reading(folder, name, source):
    found = json.loads((folder / f"{name}.json").read_text())
    assert Path(found["code"]).samefile(source)
    return found


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def used(request, released_code, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    with ExitStack() as stack:

        def new_database():
            if request.param == "sqlite":
                return {}
            return {"DATABASE_URL": stack.enter_context(postgres_database())}

        database = new_database()
        run_script(released_code, folder / "data", database, "use_portal.py", folder)
        run_script(ROOT, folder / "data", database, "read_portal.py", folder, "upgraded")
        yield SimpleNamespace(
            folder=folder,
            database=database,
            new_database=new_database,
            released=reading(folder, "released", released_code),
            upgraded=reading(folder, "upgraded", ROOT),
            **json.loads((folder / "made.json").read_text()),
        )


def test_only_additions_pass_the_comparison():
    released = {"a": [{"b": 1}], "c": [1, 2], "d": 0}
    assert not list(losses(released, {"a": [{"b": 1, "new": 2}], "c": [1, 2], "d": 0, "new": 3}))
    assert list(losses(released, {"a": [{"b": 2}], "c": [1]})) == [
        "/a/0/b was 1, and is 2",
        "/c was [1, 2], and is [1]",
        "/d is gone",
    ]


def test_the_released_portal_was_really_used(used):
    meaning = used.released["meaning"]
    states = {alert["body"]["state"] for alert in meaning["alerts"].values()}
    assert states == {"draft", "awaiting_approval", "released", "ready", "failed"}
    assert [each["in_force"] for each in meaning["revisions"].values()] == [0, 1, 0, 0]
    assert set(meaning["revisions"]["4"]["signed"].values()) == {True}
    assert set(used.released["pages"].values()) == {200}
    refused = [
        (who, call)
        for who, calls in meaning["calls"].items()
        for call, answer in calls.items()
        if answer["status"] != 200
    ]
    assert refused == [("revoked", "station/")]
    assert (meaning["faults"], meaning["signed CAP"]["status"]) == ([], 200)
    assert len(used.released["rows"]["logs_logentry"]) > 40


def test_every_stored_row_is_as_it_was(used):
    assert list(losses(used.released["rows"], used.upgraded["rows"], "rows")) == []


def test_it_all_means_what_it_did(used):
    assert list(losses(used.released["meaning"], used.upgraded["meaning"], "meaning")) == []


def test_its_sessions_links_and_waiting_uploads_still_open(used):
    assert used.upgraded["pages"] == used.released["pages"]


def test_the_released_backup_restores(used):
    data, database = used.folder / "restored", used.new_database()
    run_script(ROOT, data, database, "read_portal.py", used.folder, "restored")
    restored = reading(used.folder, "restored", ROOT)["meaning"]
    # It may have gone out since the backup was made, so it waits for a person.
    held = restored["alerts"]["in_flight"]["body"]
    assert (held["state"], "restored from a backup" in held["failure"]) == ("failed", True)
    held |= {"state": "released", "failure": ""}
    assert list(losses(used.released["meaning"], restored, "meaning")) == []


def submit(browser, page, field, **typed):
    """Send the page's form that has this field, with every box ticked."""
    (form,) = lxml.html.fromstring(page.text).xpath(f"//form[.//*[@name='{field}']]")
    data = {name: [value] for name, value in typed.items()}
    for each in form.xpath(".//input[@type='hidden' or @type='checkbox'][@name]"):
        if each.name not in typed:
            data.setdefault(each.name, []).append(each.get("value", "on"))
    return browser.post(page.url.join(form.get("action", "")), data=data).raise_for_status()


def sign_in(portal, used, name, second_factor):
    browser = httpx.Client(base_url=portal.url, follow_redirects=True, timeout=60)
    page = browser.get("/sign-in/")
    page = submit(browser, page, "password", username=name, password=used.password)
    assert page.url.path == "/sign-in/code/"
    assert submit(browser, page, "code", code=second_factor).url.path == "/"
    return browser


def release(browser, alert, event):
    submit(browser, browser.get(f"/alerts/{alert}/"), "confirm", confirm=event)


def start_rack(stack, portal, used, call_sign, source):
    """A station client from `source`, on the state folder that the released client left."""
    state = used.folder / "racks" / call_sign
    rack = stack.enter_context(Portal(state, cwd=source, EAS_TOKEN=used.tokens[call_sign]))
    command = f'cp "$EAS_FILE" "{state}/$EAS_ALERT.wav"; echo $EAS_ALERT >> "{state}/aired"'
    options = ["--state", state, "--rate", "8000", "--voluntary", "--command-airs"]
    rack.start("station", "--portal", portal.url, "--command", command, *options)
    return rack


def test_the_main_job_runs_on_the_upgraded_portal(used, released_code):
    names = {alert: name for name, alert in used.alerts.items()}

    def aired(rack):
        assert rack.processes[0].poll() is None, rack.output
        return [names[alert] for alert in (rack.folder / "aired").read_text().split()]

    def await_airing(name):
        eventually(lambda: all(name in aired(rack) for rack in racks.values()))

    def api(who):
        headers = {"Authorization": f"Bearer {used.tokens[who]}"}
        return httpx.Client(base_url=f"{portal.url}/api/v1/", headers=headers, timeout=60)

    with ExitStack() as stack:
        portal = stack.enter_context(Portal(used.folder / "data", **used.database))
        portal.serve()
        racks = {
            "KFBK": start_rack(stack, portal, used, "KFBK", ROOT),
            "KNEW": start_rack(stack, portal, used, "KNEW", released_code),
        }
        author = sign_in(portal, used, "originator", code())
        approver = sign_in(portal, used, "approver", used.recovery_codes["approver"])
        await_airing("in_flight")

        content = FIRE | {"plan": "sacramento-sierra", "mode": "live", "event": "AVW"}
        new = api("originator").post("alerts/", json=content).raise_for_status().json()["id"]
        names[new] = "new"
        release(author, new, "AVW")
        await_airing("new")
        # The old request can still be approved, and the prepared correction still goes alone.
        release(approver, used.alerts["waiting"], "CDW")
        await_airing("waiting")
        release(author, used.alerts["correction"], "CEM")
        await_airing("correction")

        in_order = ["aired", "unreported", "unaired", "in_flight", "new", "waiting", "correction"]
        for call_sign, rack in racks.items():
            station = api(call_sign)

            def logged_as_sent(station=station):
                entries = station.get("station/log/", params={"limit": 1000}).json()["results"]
                sent = (each["details"].get("alert") for each in entries if each["kind"] == "sent")
                return sorted(names[alert] for alert in sent if alert)

            eventually(lambda: "correction" in logged_as_sent())
            assert aired(rack) == in_order
            assert logged_as_sent() == sorted(in_order)
            header = station.get(f"station/messages/{new}/").json()["header"]
            assert header.endswith(f"-{call_sign}    -")
            prove(read_audio((rack.folder / f"{new}.wav").read_bytes()), header)

        cap = eventually(
            lambda: (r := api("originator").get(f"alerts/{new}/cap/")).is_success and r
        )
        signer = base64.b64decode(etree.fromstring(cap.content).findtext(".//{*}X509Certificate"))
        assert x509.load_der_x509_certificate(signer).serial_number == used.certificate
