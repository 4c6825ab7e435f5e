"""The main job through real processes: installed from a wheel, from git, and scaled out."""

import re
import shutil
import site
import stat
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from codec.audio.reading import read_audio
from codec.receiver.read_back import read_back
from tests.fixtures.alerts import FIRE
from tests.fixtures.processes import Portal, eventually
from tests.outside import ROOT, absent, program

pytestmark = pytest.mark.processes


def release(portal):
    with portal.api("originator") as api:
        alert = api.post(
            "alerts/", json={"plan": "sacramento-sierra", "mode": "live"} | FIRE
        ).json()
        assert api.post(f"alerts/{alert['id']}/release/", json={"confirm": "FRW"}).is_success
    return alert["id"]


def state_of(portal, alert_id):
    with portal.api("originator") as api:
        return api.get(f"alerts/{alert_id}/").json()["state"]


def assert_kfbk_gets(portal, alert_id):
    with portal.api("KFBK") as station:
        (message,) = eventually(lambda: station.get("station/messages/").json()["results"])
        assert (message["alert"], state_of(portal, alert_id)) == (alert_id, "ready")
        assert re.fullmatch(r"ZCZC-CIV-FRW-006067\+0100-\d{7}-KFBK    -", message["header"])
        read_back(read_audio(station.get(message["audio_url"]).content), message["header"])


def assert_pages_and_their_files_are_served(portal):
    account = portal.credentials["users"]["originator"]
    with httpx.Client(base_url=portal.url, follow_redirects=True, timeout=60) as browser:
        browser.get("/sign-in/")
        form = {name: account[name] for name in ("username", "password")}
        browser.post("/sign-in/", data=form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})
        page = browser.get("/plans/sacramento-sierra/compose/live/?template=wildfire").text
        assert "A wildfire threatens" in page
        files = set(re.findall(r'"(/static/[^"]+)"', page))
        assert len(files) > 5
        assert {browser.get(file).status_code for file in files} == {200}


def pip(*words):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", *map(str, words)], check=True)


def source_copy(folder):
    """The working tree as a repository of its own, so that uncommitted changes count too."""
    git = program("git")
    if not (ROOT / ".git").exists():
        absent("this is not a git checkout")
    listing = [git, "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init", "-q"], ["add", "-A"], [*author, "commit", "-qm", "Copy"]):
        subprocess.run([git, *step], cwd=folder, check=True)
    return folder


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_outside_the_checkout(tmp_path, origin):
    source, home = source_copy(tmp_path / "source"), tmp_path / "environment"
    offline = ("--no-deps", "--no-build-isolation", "--no-index")
    package = f"git+{source.as_uri()}"
    if origin == "wheel":
        pip("wheel", *offline, "--wheel-dir", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    # The dependencies are borrowed. The checkout is not: a .pth file inside them is never read.
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    pip("--python", home / "bin" / "python", "install", "--ignore-installed", *offline, package)
    shutil.rmtree(source)

    with Portal(tmp_path / "data", [home / "bin" / "eas-portal"], cwd=home) as portal:
        portal.serve("--demo")
        assert_kfbk_gets(portal, release(portal))
        assert_pages_and_their_files_are_served(portal)
        assert portal.url in portal.output
        assert portal.credentials["users"]["chair"]["password"] in portal.output
        assert stat.S_IMODE(Path(portal.folder, "demo-credentials.json").stat().st_mode) == 0o600


def test_on_postgresql_with_a_separate_worker_on_redis(tmp_path, postgres_url, redis_server):
    with Portal(tmp_path, DATABASE_URL=postgres_url, REDIS_URL=redis_server.url) as portal:
        portal.serve("--demo")
        alert_id = release(portal)
        assert_pages_and_their_files_are_served(portal)
        assert state_of(portal, alert_id) == "released"  # the web process renders nothing
        portal.start("worker")
        assert_kfbk_gets(portal, alert_id)
        assert not list(tmp_path.glob("*.sqlite3"))
