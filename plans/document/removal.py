"""Takes a record out of a plan, along with the mentions of it."""

from functools import cache

from plans.document.plan import SECTIONS, PlanDocument
from plans.document.record import Record, field_specs
from plans.document.validation import PlanError, Problem, build_record

# These say nothing once what they are about has gone, so they go with it.
_DEPENDENT = frozenset(
    {"assignments", "waivers", "contacts", "boosters", "boundaries", "groups", "test_exceptions"}
)
# Elsewhere an empty list means "all", and emptying it would widen a duty or an authority.
_MAY_BE_EMPTIED = frozenset(
    {
        ("stations", "zones"),
        ("stations", "areas"),
        ("stations", "uses"),
        ("areas", "call_order"),
        ("zones", "call_order"),
        ("assignments", "stations"),
        ("assignments", "except_stations"),
        ("assignments", "sources"),
    }
)


def without(document: PlanDocument, section: str, key: str) -> PlanDocument:
    """Raises PlanError, naming the records that a person must look at first."""
    if section == "settings":
        raise PlanError([Problem(section, "", "", "a plan always has its settings")])
    document = document.with_records(remove=[(section, key)])
    blocking, trimmed, orphans = [], [], []
    for other, record_type in SECTIONS.items():
        names = _fields_naming(record_type, section)
        for record in document.records(other) if names else ():
            if not (fields := [name for name in names if mentions(getattr(record, name), key)]):
                continue
            if rest := _trimmed(other, record, fields, key):
                trimmed.append(rest)
            elif other in _DEPENDENT or (other, section) == ("test_turns", "tests"):
                orphans.append((other, record.key))
            else:
                blocking.append(Problem(other, record.key, fields[0], f"this depends on {key}"))
    if blocking:
        raise PlanError(blocking)
    document = document.with_records(trimmed)
    for orphan in orphans:
        document = without(document, *orphan)
    return document


def mentions(value: str | tuple[str, ...] | None, key: str) -> bool:
    return key in value if isinstance(value, tuple) else value == key


def keys_in(record: Record, section: str) -> list[str]:
    """The keys of that section which a record names."""
    values = (getattr(record, name) for name in _fields_naming(type(record), section))
    return [key for v in values if v for key in (v if isinstance(v, tuple) else (v,))]


@cache
def _fields_naming(record_type: type[Record], section: str) -> list[str]:
    return [spec.name for spec in field_specs(record_type).values() if section in spec.refers]


def _trimmed(section: str, record: Record, fields: list[str], key: str) -> Record | None:
    data = record.stored()
    for name in fields:
        if not isinstance(data[name], list):
            return None
        data[name].remove(key)
        if not data[name] and (section, name) not in _MAY_BE_EMPTIED:
            return None
    try:
        return build_record(section, data)
    except PlanError:
        return None
