"""Inserts many rows that are ready for the database.

`bulk_create` prepares each value inside the transaction. On SQLite every other writer, the
release of an alert included, waits for as long as that takes.
"""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from django.db import connection, transaction
from django.db.models import Model

ROWS_A_TURN = 2_000
_Item = TypeVar("_Item")


def insert_rows(
    model: type[Model],
    shared: dict[str, Any],
    names: Sequence[str],
    rows: Iterable[tuple],
    *,
    ignore_conflicts: bool = False,
) -> None:
    """`shared` holds the fields that are alike in all rows. A row holds only plain values."""
    fields: Any = [model._meta.get_field(name) for name in (*shared, *names)]
    alike = tuple(
        field.get_db_prep_save(value, connection)
        for field, value in zip(fields, shared.values(), strict=False)
    )
    quoted = connection.ops.quote_name
    statement = (
        f"INSERT INTO {quoted(model._meta.db_table)} "
        f"({', '.join(quoted(field.column) for field in fields)}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
        f"{' ON CONFLICT DO NOTHING' if ignore_conflicts else ''}"
    )
    with connection.cursor() as cursor:
        cursor.executemany(statement, [alike + row for row in rows])


def insert_in_turns(
    model: type[Model],
    shared: dict[str, Any],
    names: Sequence[str],
    rows: Iterable[tuple],
    *,
    ignore_conflicts: bool = False,
) -> None:
    """As `insert_rows`, but in short transactions. Those that have committed stay if one fails."""
    for some in in_batches(rows, ROWS_A_TURN):
        with turn(more=len(some) == ROWS_A_TURN):
            insert_rows(model, shared, names, some, ignore_conflicts=ignore_conflicts)


@contextmanager
def turn(*, more: bool) -> Iterator[None]:
    """One short transaction of a long task.

    SQLite keeps no queue of writers: one that waits only looks again from time to time. So if
    there is `more` to do, the lock is then left free for as long as it was held.
    """
    began = time.monotonic()
    with transaction.atomic(savepoint=False):
        yield
    if more and connection.vendor == "sqlite" and not connection.in_atomic_block:
        time.sleep(time.monotonic() - began)


def in_batches(items: Iterable[_Item], size: int) -> Iterator[list[_Item]]:
    rest = iter(items)
    while some := list(islice(rest, size)):
        yield some
