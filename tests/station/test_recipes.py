"""The station engineer's guide, followed with real programs. Liquidsoap plays into a file."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from codec.audio.reading import read_audio
from codec.receiver.read_back import read_back
from eas_portal.cli import main
from tests.alerts.delivery.conftest import FEED, send
from tests.fixtures.people import api_client
from tests.fixtures.processes import eventually
from tests.outside import ROOT, program

pytestmark = pytest.mark.processes

NOBODY = 65534
STATION_SCRIPT = """
%include "eas.liq"
radio = with_eas(folder="alerts", portal=argv(1), token=argv(2), sine(amplitude=0.1))
output.file(%wav, "air.wav", radio)
"""


@pytest.fixture
def studio():
    """A folder that Liquidsoap's user can write to: it does not run as root."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "alerts").mkdir()
        for each in (folder, folder / "alerts"):
            each.chmod(0o777)
        shutil.copy(ROOT / "docs" / "recipes" / "eas.liq", folder)
        (folder / "station.liq").write_text(STATION_SCRIPT)
        yield folder


def test_from_a_token_to_liquidsoaps_output_and_the_station_log(
    live_server, transactional_db, kfbk, tmp_path, studio
):
    station = api_client(kfbk)
    (tmp_path / "token").write_text(f"{station.secret}\n")
    with subprocess.Popen(
        [program("liquidsoap"), "station.liq", "--", live_server.url, station.secret],
        cwd=studio,
        env={"HOME": str(studio)},
        **({"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}),
    ) as player:
        try:
            send(kfbk.plan)  # without a voice, as Liquidsoap plays it in real time
            [message] = station.get(FEED).json()["results"]
            options = {"portal": live_server.url, "token-file": tmp_path / "token"}
            options |= {"folder": studio / "alerts", "state": tmp_path / "rack"}
            assert main(["station", "--once", *(f"--{k}={v}" for k, v in options.items())]) == 0
            eventually(lambda: player.poll() is not None or kfbk.log.sent().exists(), seconds=120)
        finally:
            player.terminate()
    assert (player.returncode, kfbk.log.sent().get().header) == (0, message["header"])
    read_back(read_audio(studio / "air.wav"), message["header"])
    assert list((studio / "alerts").iterdir()) == []
