from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGES = ("alerts", "codec", "eas_portal", "plans", "station")
DJANGOS_OWN = {"migrations", "management", "en"}


def test_it_names_every_folder_of_the_source():
    page = (ROOT / "docs/architecture.md").read_text()
    markers = (file for top in PACKAGES for file in (ROOT / top).rglob("__init__.py"))
    folders = [file.parent.relative_to(ROOT) for file in markers]
    ours = [folder.as_posix() for folder in folders if DJANGOS_OWN.isdisjoint(folder.parts)]
    assert "station/listening" in ours
    assert [folder for folder in ours if f"`{folder}/`" not in page] == []
