"""Says whose entries are in each chain that was filed under a call sign since given up.

No entry is changed. Where two stations have had one call sign, the chain is divided at the moment
when the second took it.
"""

from collections import defaultdict
from datetime import datetime
from typing import Any

from django.db import migrations
from django.db.models import Max

from plans.document import storage


def next_taken(apps: Any, former: Any) -> datetime:
    """When a station next had this call sign."""
    contents = apps.get_model("plans", "RevisionContent").objects
    later = former.plan.revisions.filter(number__gte=former.until_revision)
    for revision in later.exclude(effective_at=None).order_by("number"):
        document = storage.parse(contents.get(revision=revision).text)
        if (station := document.station(former.call_sign)) and not station.outside:
            return revision.effective_at
    return former.until


def forwards(apps: Any, schema_editor: Any) -> None:
    participants = apps.get_model("plans", "Participant").objects
    entries = apps.get_model("logs", "LogEntry").objects
    earlier_logs = apps.get_model("logs", "EarlierLog").objects
    by_call_sign = defaultdict(list)
    for former in apps.get_model("plans", "FormerCallSign").objects.order_by("until_revision"):
        by_call_sign[former.plan_id, former.call_sign].append(former)
    for (plan, call_sign), formers in by_call_sign.items():
        if (chain := participants.filter(plan=plan, call_sign=call_sign).first()) is None:
            continue
        first = 1
        for former in formers:
            last = None
            if former is not formers[-1] or not chain.continued_as_id:
                filed = entries.filter(participant=chain, recorded_at__lt=next_taken(apps, former))
                last = filed.aggregate(last=Max("sequence"))["last"] or 0
                if last < first:
                    continue
            if former.participant_id != chain.pk:
                earlier_logs.create(
                    station=former.participant,
                    chain=chain,
                    first_sequence=first,
                    last_sequence=last,
                )
            first = (last or 0) + 1


class Migration(migrations.Migration):
    dependencies = [("logs", "0002_earlier_logs"), ("plans", "0005_fill_in_identities")]
    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
