"""Gives each answer to its station. It used to be kept under the call sign that was addressed."""

from collections import defaultdict
from typing import Any

from django.db import migrations


def forwards(apps: Any, schema_editor: Any) -> None:
    answers = apps.get_model("delivery", "Acknowledgement").objects
    formers = defaultdict(list)
    for former in apps.get_model("plans", "FormerCallSign").objects.order_by("until_revision"):
        formers[former.plan_id, former.call_sign].append(former)
    moved = []
    for (plan, call_sign), holders in formers.items():
        given = answers.filter(participant__plan=plan, participant__call_sign=call_sign)
        for answer in given.select_related("alert__revision"):
            number = answer.alert.revision.number
            holder = next((each for each in holders if each.until_revision > number), None)
            if holder and holder.participant_id != answer.participant_id:
                answer.participant_id = holder.participant_id
                moved.append(answer)
    # In a swap each takes the other's place, so none can be updated where it is.
    for answer in moved:
        answers.filter(pk=answer.pk).delete()
    answers.bulk_create(moved, batch_size=500, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [("delivery", "0002_national_audio"), ("plans", "0005_fill_in_identities")]
    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
