"""Times a roster's import and the matrix's export, beside merely reading the same file.

python -m benchmarks.roster [ROWS]
"""

import csv
import io
import os
import random
import resource
import sys
from collections.abc import Callable
from datetime import UTC, datetime
from itertools import islice, product
from string import ascii_uppercase
from typing import Any

from openpyxl import load_workbook

from plans.document import PlanDocument
from plans.places.table import counties_of
from plans.publishing import matrix
from plans.publishing.blocks import as_pdf
from plans.publishing.chapters import MAX_PRINTED_STATIONS
from plans.publishing.edition import Edition
from plans.publishing.listing import by_area
from plans.publishing.plan_copy import plan_copy
from plans.roster.merging import merge_roster
from plans.tables.sheets import MAX_ROWS
from plans.tables.writing import csv_bytes, xlsx_bytes

HEADINGS = ["Call Sign", "Designation", "State", "County", "Zone", "Monitors 1", "Monitors 2"]
ZONE_SIZE = 100


def roster(count: int) -> list[list[str]]:
    """Two PEPs, then zones that each have an LP-1, an LP-2 and stations that monitor both."""
    chance, counties = random.Random(1), counties_of("TX")
    letters = product(("-FM", "-TV"), "KW", *[ascii_uppercase] * 3)
    signs = ["".join(rest) + band for band, *rest in islice(letters, count)]
    rows = [[sign, "PEP", "TX", "Travis", "", "", ""] for sign in signs[:2]]
    for start in range(2, count, ZONE_SIZE):
        zone = signs[start : start + ZONE_SIZE]
        for at, sign in enumerate(zone):
            role, heard = (f"LP{at + 1}", signs[:2]) if at < 2 else ("PN", zone[:2])
            rows.append([sign, role, "TX", chance.choice(counties).name, f"Zone {start}", *heard])
    return rows


def timed(label: str, work: Callable[[], Any]) -> Any:
    start = sum(os.times()[:4])  # with child processes, which parse documents
    result = work()
    print(f"{label:<52}{sum(os.times()[:4]) - start:6.2f} s")
    return result


def main(count: int) -> None:
    empty, now, rows = PlanDocument(), datetime.now(UTC), roster(count)
    text, book = csv_bytes(HEADINGS, rows), xlsx_bytes({"Roster": (HEADINGS, rows)})
    tenth = csv_bytes(HEADINGS, roster(count // 10))
    timed(f"CSV, {count // 10:,} rows: import", lambda: merge_roster(empty, tenth))
    timed(
        f"CSV, {count:,} rows: csv module alone", lambda: [*csv.reader(io.StringIO(text.decode()))]
    )
    document = timed(f"CSV, {count:,} rows: import", lambda: merge_roster(empty, text)).document
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{'Peak memory so far':<52}{peak:6} MB")
    again = timed(f"CSV, {count:,} rows: import again", lambda: merge_roster(document, text))
    assert len(document.stations) == count and not again.put
    timed(
        f"XLSX, {count:,} rows: openpyxl alone",
        lambda: [*load_workbook(io.BytesIO(book), read_only=True).active.values],
    )
    timed(f"XLSX, {count:,} rows: import", lambda: merge_roster(empty, book))
    timed(
        f"Matrix as CSV, {count:,} stations, with paths",
        lambda: csv_bytes(*matrix.spreadsheet(Edition(document, now), by_area(document))),
    )
    printed = merge_roster(empty, csv_bytes(HEADINGS, roster(MAX_PRINTED_STATIONS))).document
    timed(
        f"Plan as PDF, {MAX_PRINTED_STATIONS:,} stations",
        lambda: as_pdf(plan_copy(Edition(printed, now)), now, contents=True),
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else MAX_ROWS)
