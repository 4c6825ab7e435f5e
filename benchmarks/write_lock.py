"""Measures how long a chair's heaviest acts keep SQLite's one write lock from everyone else.

python -m benchmarks.write_lock [ROWS]
"""

import os
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from importlib.util import find_spec
from typing import Any

import django

from benchmarks.roster import HEADINGS, roster
from plans.tables.sheets import MAX_ROWS
from plans.tables.writing import csv_bytes


def report(label: str, work: Callable[[], Any]) -> None:
    """The lock is held from BEGIN IMMEDIATE until the commit returns."""
    from django.db import connection

    began, held = [0.0, 0.0], [(0.0, 0.0)]
    commit = connection._commit  # type: ignore[attr-defined]

    def watch(execute: Any, sql: str, *rest: Any) -> Any:
        if sql.startswith("BEGIN"):
            began[:] = time.perf_counter(), time.process_time()
        return execute(sql, *rest)

    def timed_commit() -> None:
        commit()
        held.append((time.perf_counter() - began[0], time.process_time() - began[1]))

    with ExitStack() as stack:
        stack.enter_context(connection.execute_wrapper(watch))
        stack.callback(setattr, connection, "_commit", commit)
        connection._commit = timed_commit  # type: ignore[attr-defined]
        start = time.process_time()
        work()
    elapsed, cpu = max(held)
    print(f"| {label} | {time.process_time() - start:.2f} | {cpu:.2f} | {elapsed:.2f} |")


def main(count: int) -> None:
    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.contrib.auth.models import User
    from django.db import transaction
    from django.db.models import F
    from django.test.utils import setup_databases

    from plans.access import members_for
    from plans.document import PlanDocument
    from plans.document.renaming import with_call_sign
    from plans.revisions.approval import publish
    from plans.revisions.drafts import create_plan, revise
    from plans.revisions.editing import edit_record
    from plans.roster.importing import import_roster

    setup_databases(verbosity=0, interactive=False, serialized_aliases=())
    user, rows = User.objects.create_user("chair"), roster(count)
    text, plan = csv_bytes(HEADINGS, rows), create_plan(PlanDocument(), user)
    (chair,) = members_for(user)
    edit = transaction.atomic(edit_record)
    key = rows[-1][0]
    print("| Act | CPU s in all | CPU s under the lock | Elapsed s under the lock |")
    print("|---|---:|---:|---:|")
    report(f"Import {count:,} rows", lambda: import_roster(chair, text, "roster.csv"))
    report("Edit one station", lambda: edit_record(plan, user, "stations", key, {"city": "A"}))
    report(
        "The same edit, wholly in a transaction",
        lambda: edit(plan, user, "stations", key, {"city": "B"}),
    )
    stamp = plan.working_revision().stamp
    report(
        f"Publish, enrolling all {count:,} stations",
        lambda: publish(chair, stamp, None, "", accept_errors=True),
    )
    revise(plan, user, lambda document: with_call_sign(document, key, "KNEW"))
    again = plan.working_revision().stamp
    report(
        "Publish a change of one call sign",
        lambda: publish(chair, again, None, "", accept_errors=True),
    )
    if find_spec("plans.in_force"):  # so that this file also runs on a release without it
        from plans.revisions.snapshots import ABANDONED_AFTER, clear_old_snapshots

        plan.snapshots.update(begun_at=F("begun_at") - ABANDONED_AFTER)
        report("Clear away the old revision's models", clear_old_snapshots)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else MAX_ROWS)
