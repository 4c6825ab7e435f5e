"""Random plans in many layouts are read back, and what differs must have been said."""

import random

import pytest

from plans.roster.ledger import Fate, Ledger
from plans.roster.merging import read_roster
from plans.roster.opening import parse
from plans.roster.titles import plain_name
from plans.tables.reading import fold
from tests.plans.roster import printing
from tests.plans.roster.test_merging import EMPTY, monitored

FILES = {"pdf": 30, "docx": 4, "csv": 30, "xlsx": 2, "xls": 2, "ods": 2}


def facts(name, area, kind, role, city, monitors, columns):
    city, monitors = city * ("city" in columns), monitors * ("monitors" in columns)
    return name, plain_name(area), kind, role, city, tuple(monitors)


def differences(plan, layout, reading):
    """What was written and not read, and what was read and not written."""
    written = {
        facts(p.name, p.area, p.kind, p.role, p.city, p.monitors, layout.columns) for p in plan
    }
    document = reading.merge.document
    read = {
        facts(
            s.name or s.key,
            " ".join(document.by_key("areas")[key].name for key in s.areas),
            *(s.participant_class, s.designation, s.city),
            monitored(document, s.key),
            layout.columns,
        )
        for s in document.stations
    }
    return written - read, read - written


@pytest.mark.parametrize("kind", FILES)
def test_a_plan_is_read_as_it_was_written(kind):
    for seed in range(FILES[kind]):
        plan, layout, data = printing.printed_plan(seed, getattr(printing, f"as_{kind}"))
        sheets = parse(data)
        reading = read_roster(EMPTY, sheets)
        assert (seed, reading.errors) == (seed, [])
        assert (seed, *differences(plan, layout, reading)) == (seed, set(), set())
        assert read_roster(reading.merge.document, sheets).merge.put == []
        filled = sum(bool(cell) for sheet in sheets for _, row in sheet.rows for cell in row)
        totals = Ledger(reading).totals
        assert (sum(totals.values()), totals[Fate.ASKED]) == (filled, 0)


def test_in_a_spoilt_plan_what_differs_has_been_said():
    spoilers = {
        "role": ["Boss", "LP-X", "PN?, maybe"],
        "kind": ["Shortwave", "AM or FM"],
        "monitors": ["See page 9", "WQQQ", "Highway Patrol", "{}, Lima", "{} (nights only)"],
        "name": ["", "W250ZZ", "Total"],
    }
    changed = 0
    for seed in range(120):
        chance = random.Random(seed)
        plan = printing.made_up_plan(chance, areas=2)
        layout = printing.laid_out(plan, chance, printed=False)
        victim = chance.choice([each for each in plan if each.role == "PN"] or plan)
        rows = (row for block in layout.blocks if isinstance(block, list) for row in block)
        column = chance.choice([key for key in spoilers if key in layout.columns])
        at, row = layout.columns.index(column), next(row for row in rows if victim.name in row)
        row[at] = chance.choice(spoilers[column]).format(row[at])
        reading = read_roster(EMPTY, parse(printing.as_csv(layout, chance)))
        lost, _ = differences(plan, layout, reading)
        assert {name for name, *_ in lost} <= {victim.name}, seed
        if lost:
            changed += 1
            spoilt = fold("".join(row))
            said = (s for each in reading.remarks.subjects.values() for s in each)
            about = {s.column for s in said if fold("".join(s.row.cells)) == spoilt}
            keys = {"role": "designation", "kind": "participant_class", "name": "call_sign"}
            assert about & {keys.get(column, column), ""}, (seed, row)
    assert changed > 40
