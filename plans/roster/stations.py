"""Reads what each row says about its station, and joins the rows that name the same one."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from plans.document import PlanDocument, SourceKind
from plans.roster import spelling
from plans.roster.classes import band_of_line, is_translator, settle_class
from plans.roster.counties import Counties
from plans.roster.fields import LISTS, fields_of
from plans.roster.lines import Line
from plans.roster.names import Directory
from plans.roster.remarks import Remarks
from plans.roster.spelling import CallSign
from plans.roster.systems import part_systems
from plans.tables.problems import quoted
from plans.tables.reading import Row, fold


@dataclass(slots=True)
class Entry:
    """One station or source, and all that the file says about it."""

    key: str
    lines: list[Line] = field(default_factory=list)
    fields: dict[str, Any] = field(default_factory=dict)
    defaults: dict[str, Any] = field(default_factory=dict)  # for fields that are still empty
    is_source: bool = False

    @property
    def row(self) -> Row:
        return self.lines[0].row


def read_entries(
    lines: list[Line],
    document: PlanDocument,
    directory: Directory,
    counties: Counties,
    remarks: Remarks,
    apart: Collection[str] = (),
) -> list[Entry]:
    """The rows of a station whose key is in `apart` are not joined."""
    kinds = {id(line.row): _source_kind(line, document) for line in lines}
    for line in lines:
        line.fields = fields_of(line, kinds[id(line.row)] is not None, counties, remarks)
    lines = [line for line in lines if not _is_no_participant(line, directory, remarks)]
    signs = [None if kinds[id(line.row)] else _sign(line) for line in lines]
    # Rows that state their band go first, so that the order of the rows cannot matter.
    for at in sorted(range(len(lines)), key=lambda at: _certainty(signs[at])):
        _identify(lines[at], signs[at], directory, remarks)
    pairs = [(line, sign) for line, sign in zip(lines, signs, strict=True) if line.key]
    named = [line for line, sign in pairs if _is_named(line, sign) and not kinds[id(line.row)]]
    pairs += [(line, None) for line in part_systems(named, document, directory, remarks)]
    entries: dict[str, Entry] = {}
    for line, sign in pairs:
        kind = kinds[id(line.row)]
        if line.key in document.by_key("groups"):
            remarks.error(line.row, "call_sign", f"{line.key} is a group. List its stations.")
            continue
        if line.key in apart and line.key in entries:
            others = (f"{line.key}-{number}" for number in range(2, len(pairs) + 2))
            line.key = next(key for key in others if key not in entries)
            directory.add(line.key)
        if line.key not in entries:
            is_source = bool(document.source(line.key) or (kind and not document.station(line.key)))
            entries[line.key] = Entry(line.key, is_source=is_source)
        _add_defaults(entries[line.key], line, sign, kind, document, remarks)
        _join(entries[line.key], line, remarks)
    return list(entries.values())


def _is_named(line: Line, sign: CallSign | None) -> bool:
    return not sign and (_is_system(line) or not spelling.starts_with_call_sign(line.text))


def _is_system(line: Line) -> bool:
    """A cable company may have a name that looks like a call sign."""
    kind = line.fields.get("participant_class") or line.under.participant_class
    return bool(kind) and not spelling.band_of(kind, "")


def _is_no_participant(line: Line, directory: Directory, remarks: Remarks) -> bool:
    if not is_translator(line) or directory.exact(line.text):
        return False
    message = (
        f"{quoted(line.text)} is a translator, and was passed over. One that only rebroadcasts "
        "has no EAS duties (47 CFR 11.11(b))."
    )
    remarks.note(line.row, "call_sign", message)
    remarks.pass_over(line.row, "", "A translator has no EAS duties")
    return True


def _source_kind(line: Line, document: PlanDocument) -> SourceKind | None:
    """Set when the row is for weather radio, a satellite or the like, and not for a station."""
    designation, stated = line.row["designation"], line.row["participant_class"]
    if document.station(line.text) or (designation and spelling.designation(designation)):
        return None
    if line.under.participant_class in ("cable", "wireline", "dbs", "sdars"):
        return None
    if spelling.starts_with_call_sign(line.text) and not (designation or stated):
        return spelling.source_kind(line.text.split()[0] + " " + line.row["frequency"])
    return spelling.source_kind(designation or stated or line.text)


def _sign(line: Line) -> CallSign | None:
    sign = spelling.call_sign(line.text)
    if sign is None:
        return None
    # "Wave Broadband" begins like a call sign, and "WAAA Lima" is one.
    if not (sign.suffix or sign.hint or spelling.band_of(None, line.fields.get("frequency", ""))):
        is_a_name = sign.rest and not spelling.starts_with_call_sign(line.text)
        if is_a_name or _is_system(line):
            return None
    own = spelling.band_of(line.fields.get("participant_class"), line.fields.get("frequency", ""))
    return sign._replace(hint=own or sign.hint or band_of_line(line))


def _certainty(sign: CallSign | None) -> tuple[bool, bool]:
    band = sign and (sign.band or sign.hint)
    return band != "AM", not band


def _identify(line: Line, sign: CallSign | None, directory: Directory, remarks: Remarks) -> None:
    if sign and sign.suffix and (key := directory.exact(line.text)):
        line.key = key
    elif sign:
        line.key, caution = directory.enrol(sign)
        if caution:
            remarks.note(line.row, "call_sign", caution)
    elif key := spelling.key_for(line.text).upper():
        line.key = directory.exact(line.text) or directory.exact(key) or key
    else:
        remarks.error(line.row, "call_sign", "a call sign needs letters from A to Z, or digits.")
        return
    directory.add(line.key, line.fields.get("name", ""))


def _same(name: str, first: Any, second: Any) -> bool:
    if name == "frequency":  # "940" is "940 kHz"
        return re.findall(r"\d[\d.]*", first)[:1] == re.findall(r"\d[\d.]*", second)[:1]
    return bool(first == second or (isinstance(first, str) and fold(first) == fold(second)))


def _join(entry: Entry, line: Line, remarks: Remarks) -> None:
    entry.lines.append(line)
    for name, value in line.fields.items():
        first = entry.fields.setdefault(name, value)
        if first is value or _same(name, first, value):
            continue
        if name in LISTS:
            entry.fields[name] = tuple(dict.fromkeys(x for x in first + value if x != "PN"))
        elif name == "county" and line.row.page:  # print lists a station under each county served
            served = (*entry.fields.get("service_area", ()), first, value)
            entry.fields["service_area"] = tuple(dict.fromkeys(served))
        else:
            message = f"row {entry.row.number} says otherwise about {entry.key}. Make them agree."
            remarks.doubt(line.row, name, message)


def _add_defaults(
    entry: Entry,
    line: Line,
    sign: CallSign | None,
    kind: SourceKind | None,
    document: PlanDocument,
    remarks: Remarks,
) -> None:
    """What the call sign cell itself shows, for a station that the plan does not yet hold."""
    if not kind and (found := settle_class(line, sign, document.station(entry.key), remarks)):
        entry.defaults.setdefault("participant_class", found)
    is_classed = kind or "participant_class" in entry.defaults | entry.fields | line.fields
    if line.row.page and not is_classed and not document.station(entry.key):
        remarks.note(line.row, "", f"Nothing in this row gives the class of {entry.key}.")
    if sign:
        _add_words_beside(entry, line, sign, remarks)
    elif entry.is_source or line.text.upper() != entry.key:
        entry.defaults["name"] = line.text
    if kind:
        entry.defaults["kind"] = kind


def _add_words_beside(entry: Entry, line: Line, sign: CallSign, remarks: Remarks) -> None:
    """ "WAAA 940 Lima" and "WAAA (LP-1)" say more than the call sign."""
    end = len(line.text) - len(sign.rest)
    if frequency := re.search(r"(?i)(ch\w*\.? ?)?\d[\d.]*( ?[km]hz)?", line.text[:end]):
        entry.defaults.setdefault("frequency", frequency[0])
    if not (rest := line.text[end:].strip("()*,- ")):
        return
    if role := spelling.designation(rest):
        line.fields.setdefault("designation", (role,))
    elif re.fullmatch(r"[^\W\d][^\d()/]*", rest) and not line.row.has("city"):
        entry.defaults.setdefault("city", rest)
        remarks.note(line.row, "", "Words after a call sign are read as the station's city.")
    else:
        message = f"{quoted(line.text)} is read as {entry.key}, without the other words."
        remarks.note(line.row, "call_sign", message)
