"""Ties each test to the row whose call sign it has, so that it follows the next rename."""

from typing import Any

from django.db import migrations
from django.db.models import OuterRef, Subquery


def forwards(apps: Any, schema_editor: Any) -> None:
    stations = apps.get_model("plans", "Participant").objects.filter(
        plan=OuterRef("plan"), call_sign=OuterRef("call_sign")
    )
    apps.get_model("schedule", "Dispatch").objects.update(station=Subquery(stations.values("pk")))


class Migration(migrations.Migration):
    dependencies = [("schedule", "0003_dispatch_station")]
    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
