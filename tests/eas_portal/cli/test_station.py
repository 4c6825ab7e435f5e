import pytest

from eas_portal.cli import main
from tests.station.conftest import portal, reply  # noqa: F401


@pytest.fixture
def station(portal, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EAS_PORTAL", portal.url)
    monkeypatch.setenv("EAS_TOKEN", "eas_test")
    return portal


def test_once_drops_the_file_runs_the_command_and_reports(station, tmp_path):
    station.publish()
    options = ["--folder", "in", "--command", 'cp "$EAS_FILE" played', "--command-airs"]
    assert main(["station", "--once", "--format", "mp3", *options]) == 0
    assert (tmp_path / "in/3_EVI_a1.mp3").read_bytes() == (tmp_path / "played").read_bytes()
    assert station.statuses("a1") == ["received", "aired"]


def test_a_token_file_saved_by_a_windows_editor_works(station, tmp_path):
    station.publish()
    (tmp_path / "token").write_text("eas_saved\r\n", "utf-16")
    assert main(["station", "--token-file", "token", "--aired", "a1"]) == 0
    assert station.server.seen[0].headers["authorization"] == "Bearer eas_saved"
    assert station.statuses("a1") == ["aired"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--check"], "The token is revoked."),
        (["--once", "--portal", "portal.example"], "must begin with https://"),
        (["--once", "--token-file", "absent"], "absent"),
        (["--once", "--command-airs"], "needs --command"),
        (["--once", "--listen", "KSTE=-"], "cannot go with --once"),
        (["--aired", "a9"], "Cannot reach the portal"),
    ],
)
def test_a_mistake_gets_one_line_that_names_it(station, capsys, options, cause):
    station.route("", reply({"detail": "The token is revoked."}, 401))
    assert main(["station", *options]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
