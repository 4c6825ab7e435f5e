"""What a backup holds and what a restore refuses. deployment/ has the whole round trip."""

import threading
import zipfile
from datetime import UTC, datetime
from unittest import mock

import pytest
import time_machine
from django.apps import apps
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection

from alerts.schedule.models import Dispatch
from codec.errors import InputError
from eas_portal.backup import layout, writing
from eas_portal.backup.restoring import restore_backup
from eas_portal.backup.writing import write_backup
from plans.revisions.install import install_plan
from tests.alerts.schedule.scene import JANUARY, work
from tests.fixtures.alerts import released
from tests.fixtures.people import bundled_document

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "backup.zip"


def rewritten(file, name, change):
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(file.with_name("new.zip"), "w") as new:
        for each in old.namelist():
            new.writestr(each, change(old.read(each)) if each == name else old.read(each))
    return file.with_name("new.zip")


def test_a_release_during_a_backup_is_not_held_up_and_is_wholly_left_out(file, originator):
    def release():
        released(originator)
        connection.close()

    def release_first(*arguments, write=writing._write_table):
        if not releasing.ident:
            releasing.start()
            releasing.join()
        return write(*arguments)

    releasing = threading.Thread(target=release)
    with mock.patch.object(writing, "_write_table", release_first):
        rows = write_backup(file).rows
    assert apps.get_model("alerts.Alert").objects.get().state == "released"
    assert (rows["alerts.alert"], rows["jobs.job"], rows["auth.user"]) == (0, 0, 1)
    everything = {model._meta.label_lower for model in apps.get_models(include_auto_created=True)}
    assert set(rows) == everything - layout.PASSING
    assert file.stat().st_mode & 0o077 == 0


def test_a_test_that_fell_due_since_the_backup_is_set_aside(file):
    with time_machine.travel(datetime(2027, 1, 3, tzinfo=UTC)) as clock:
        work(install_plan(bundled_document()))
        write_backup(file)
        call_command("flush", interactive=False)
        clock.move_to(datetime(2027, 1, 4, 17, 55, tzinfo=UTC))
        restore_backup(file)
    assert Dispatch.objects.get(key=JANUARY).state == "unknown"


def test_a_backup_that_fails_leaves_no_file(file):
    full = OSError(28, "No space left on device")
    with mock.patch.object(writing, "_write_table", side_effect=full), pytest.raises(OSError):
        write_backup(file)
    assert list(file.parent.iterdir()) == []


def test_what_is_refused_changes_nothing(file, monkeypatch):
    def refusal(path):
        with pytest.raises(InputError) as caught:
            restore_backup(path)
        return str(caught.value)

    User.objects.create_user("kept")
    write_backup(file)
    with pytest.raises(InputError, match="never replaces a file"):
        write_backup(file)
    assert refusal(file).startswith("this database holds a portal already")
    User.objects.get().delete()

    cut = file.with_name("cut.zip")
    cut.write_bytes(file.read_bytes()[:-100])
    assert "is damaged" in refusal(cut)
    assert "wrong number of rows" in refusal(
        rewritten(file, "tables/auth.user.jsonl", lambda _: b"")
    )
    newer = rewritten(file, layout.MANIFEST, lambda text: text.replace(b"0001_", b"0999_"))
    assert "a newer EAS Portal" in refusal(newer)
    assert "EAS_OLD_SECRET_KEYS" in refusal(
        rewritten(file, layout.OLD_SECRET_KEYS, lambda _: "old")
    )
    monkeypatch.setenv("EAS_SECRET_KEY", "set by the operator")
    assert "not the backup's key" in refusal(rewritten(file, layout.SECRET_KEY, lambda _: "other"))
    assert not User.objects.exists()
