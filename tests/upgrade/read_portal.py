"""Reads a used portal: what it stores, and what that means. It runs on both versions.

`read_portal.py FOLDER upgraded` migrates first, and `read_portal.py FOLDER restored` restores
FOLDER's backup. It may use only what the released commit offered.
"""

import hashlib
import json
import sys
from datetime import datetime
from pathlib import Path

import time_machine

from eas_portal.cli import main
from eas_portal.startup import start_django

start_django()

# ruff: noqa: E402
from django.conf import settings
from django.db import connection, transaction
from django.test import Client

import codec
from alerts.delivery.models import Webhook
from alerts.logs.equipment import outages_of
from alerts.logs.retention import holds_of
from alerts.logs.verification import verify_all
from alerts.models import Alert
from eas_portal.preparation import migrate
from plans.models import Participant, Revision
from plans.revisions.approval import concurrences
from plans.tokens.sealing import unseal

PLAN = "plans/sacramento-sierra"
CALLS = {
    "chair": [
        *(f"{PLAN}/{name}/" for name in ("revisions", "changes", "draft", "members", "cap")),
        *(f"{PLAN}/{name}/" for name in ("invitations", "stations/KFBK/log")),
    ],
    "KFBK": ["station/", "station/messages/", "station/webhooks/", "station/compliance/"],
    "KNEW": ["station/", "station/messages/"],
    "revoked": ["station/"],
}
PAGES = {
    "chair": [
        *(f"/{PLAN}/{name}/" for name in ("draft", "revisions/1", "scoreboard", "journal")),
        *(f"/{PLAN}/stations/{name}/log/" for name in ("KSTE", "KNEW")),
    ],
    "station": ["/", f"/{PLAN}/stations/KFBK/log/equipment/"],
    "originator": ["/", f"/{PLAN}/alerts/"],
}


def digest(data):
    return hashlib.sha256(data).hexdigest()


def stored_rows():
    """Every table in plain SQL, so that no model stands between the two versions."""
    tables = {}
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names(cursor):
            key = connection.introspection.get_primary_key_column(cursor, table)
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            names = [column[0] for column in cursor.description]
            rows = (dict(zip(names, row, strict=True)) for row in cursor.fetchall())
            tables[table] = {str(row[key] if key else row): row for row in rows}
    return tables


def stored_files():
    media = Path(settings.MEDIA_ROOT)
    files = filter(Path.is_file, media.rglob("*"))
    return {str(file.relative_to(media)): digest(file.read_bytes()) for file in files}


def revisions():
    """Each document has its defaults written out, so that a changed one shows."""
    return {
        revision.number: {
            "stamp": revision.stamp,
            "in_force": revision == revision.plan.in_force(),
            "signed": {each.signatory.key: each.valid for each in concurrences(revision)},
            "document": revision.document.model_dump(mode="json"),
        }
        for revision in Revision.objects.all()
    }


def answer(token, call):
    response = Client(SERVER_NAME="127.0.0.1").get(
        f"/api/v1/{call}", headers={"Authorization": f"Bearer {token}"}
    )
    is_json = "json" in response["Content-Type"]
    body = response.json() if is_json else digest(response.getvalue())
    return {"status": response.status_code, "body": body}


def page_statuses(made):
    """Each browser still has the session that the released portal gave it."""
    statuses = {}
    for who in {*PAGES, *made["pages"]}:
        browser = Client(SERVER_NAME="127.0.0.1")
        if who != "nobody":
            browser.cookies[settings.SESSION_COOKIE_NAME] = made["sessions"][who]
        alerts = [f"/alerts/{pk}/" for pk in made["alerts"].values()] if who == "originator" else []
        for page in (*PAGES.get(who, ()), *made["pages"].get(who, ()), *alerts):
            statuses[f"{who} {page}"] = browser.get(page).status_code
    return statuses


def meaning(made):
    tokens, alerts = made["tokens"], made["alerts"]
    templates = answer(tokens["chair"], f"{PLAN}/templates/")["body"]
    kfbk = Participant.objects.get(call_sign="KFBK")
    return {
        "revisions": revisions(),
        "faults": verify_all().faults,
        "files": stored_files(),
        "outages": [(each.unit, each.start, each.allowed_until) for each in outages_of(kfbk)],
        "holds": [(each.ground, each.first, each.last) for each in holds_of(kfbk)],
        "webhook secrets": [unseal(each.sealed_secret) for each in Webhook.objects.all()],
        "fingerprints": {name: Alert.objects.get(pk=pk).fingerprint for name, pk in alerts.items()},
        "alerts": {n: answer(tokens["originator"], f"alerts/{pk}/") for n, pk in alerts.items()},
        # The bundled starters, which are listed beside it, are not the portal's data.
        "template": next(each for each in templates if each["name"] == "Levee"),
        "signed CAP": answer(tokens["originator"], f"alerts/{alerts['aired']}/cap/"),
        "calls": {who: {c: answer(tokens[who], c) for c in calls} for who, calls in CALLS.items()},
    }


def spelled(value):
    return digest(value) if isinstance(value, bytes | memoryview) else str(value)


def write_reading(made, file, with_sessions=True):
    """Both versions read at one moment, and neither leaves a trace."""
    reading = {"code": str(Path(codec.__file__).parent.parent), "rows": stored_rows()}
    with time_machine.travel(datetime.fromisoformat(made["at"]), tick=False), transaction.atomic():
        reading["meaning"] = meaning(made)
        reading["pages"] = page_statuses(made) if with_sessions else {}
        transaction.set_rollback(True)
    file.write_text(json.dumps(reading, default=spelled))


if __name__ == "__main__":
    folder, way = Path(sys.argv[1]), sys.argv[2]
    if way == "upgraded":
        migrate()
    else:
        assert main(["restore", str(folder / "backup.zip")]) == 0
        # A real restore ends here, and the next process reads the backup's key.
        settings.SECRET_KEY = (settings.EAS_DATA_DIR / "secret-key").read_text()
    made = json.loads((folder / "made.json").read_text())
    write_reading(made, folder / f"{way}.json", with_sessions=way == "upgraded")
