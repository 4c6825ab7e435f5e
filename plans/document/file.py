"""The plan file: a whole plan as readable YAML, which reads back with nothing lost."""

from dataclasses import replace
from typing import Any, get_origin

import yaml
from pydantic import ValidationError

from plans.document.outline import Outline, read_outline
from plans.document.plan import SECTIONS, PlanDocument
from plans.document.record import Record, field_specs
from plans.document.upgrades import CURRENT_FORMAT, SETTINGS_KEY, Upgrade, upgrades_from
from plans.document.validation import (
    PlanError,
    Problem,
    build_record,
    find_problems,
    plain_message,
)
from plans.document.values import WEEKDAYS
from plans.tables.text import read_text

FILE_FORMAT = CURRENT_FORMAT
FILE_TYPE = "application/yaml; charset=utf-8"
MAX_FILE_BYTES = 20_000_000
MAX_PROBLEMS = 200
_STRAY_WORDS = "there is no such field; between braces, text with a comma needs quotation marks"


def read_plan(source: Any) -> PlanDocument:
    """A checked plan from bytes, a path or an upload. Raises an InputError that names the line."""
    outline = read_outline(read_text(source, max_bytes=MAX_FILE_BYTES))
    problems: list[Problem] = []
    content: dict[str, Any] = {}
    for name, value in _sections(outline).items():
        if name in SECTIONS:
            content[name] = _read_section(name, value, problems)
        else:
            problems.append(Problem(name[:64], "", "", "a plan has no such section"))
    problems += [
        Problem(n, "", "", "this is required") for n in ("slug", "settings") if n not in outline
    ]
    if not problems:
        (content["settings"],) = content["settings"]
        try:
            document = PlanDocument(slug=outline["slug"], **content)
        except ValidationError as error:
            problems = [Problem("slug", "", "", plain_message(error.errors()[0]))]
        else:
            problems = find_problems(document)
    if problems:
        raise PlanError(_with_line(problem, outline) for problem in problems[:MAX_PROBLEMS])
    return document


def _sections(outline: Outline) -> dict[str, Any]:
    """Each section's entries by key, in today's format."""
    upgrades = _upgrades_for(outline)
    sections = {name: value for name, value in outline.items() if name not in ("format", "slug")}
    if isinstance(sections.get("settings", ""), dict | None):
        sections["settings"] = {SETTINGS_KEY: sections["settings"]}
    # A file of the wrong shape is left as it is, to be refused with its lines named.
    if upgrades and all(map(_holds_records, sections.values())):
        sections = {
            name: {key: _given(name, fields) for key, fields in (entries or {}).items()}
            for name, entries in sections.items()
        }
        for upgrade in upgrades:
            upgrade(sections)
    return sections


def _holds_records(entries: Any) -> bool:
    return isinstance(entries, dict | None) and all(
        isinstance(fields, dict | None) for fields in (entries or {}).values()
    )


def _given(section: str, fields: dict[str, Any] | None) -> dict[str, Any]:
    """An empty field is one left out. An empty unknown one stays, to be refused."""
    specs = field_specs(SECTIONS[section]) if section in SECTIONS else {}
    return {n: value for n, value in (fields or {}).items() if value is not None or n not in specs}


def _upgrades_for(outline: Outline) -> tuple[Upgrade, ...]:
    if "format" not in outline:
        message = f"this is not a plan file, which begins with the line 'format: {FILE_FORMAT}'"
    elif (upgrades := upgrades_from(outline["format"])) is None:
        message = f"this portal reads formats up to {FILE_FORMAT}; upgrade it to read this file"
    else:
        return upgrades
    raise PlanError([Problem("", "", "", message, outline.lines.get("format"))])


def _read_section(section: str, entries: Any, problems: list[Problem]) -> tuple[Record, ...]:
    if not isinstance(entries, dict | None):
        problems.append(Problem(section, "", "", "give its entries as 'name:' and their fields"))
        return ()
    specs = field_specs(SECTIONS[section])
    lists = {name for name, spec in specs.items() if get_origin(spec.annotation) is tuple}
    records = []
    for key, fields in (entries or {}).items():
        if not isinstance(fields, dict | None):
            problems.append(Problem(section, key[:64], "", "give its fields as 'field: value'"))
            continue
        # In `{name: News, Talk}`, YAML takes the words after the comma for an empty field.
        problems += [
            Problem(section, key[:64], name[:64], _STRAY_WORDS)
            for name, value in (fields or {}).items()
            if value is None and name not in specs
        ]
        data = {
            name: [value] if name in lists and isinstance(value, str) else value
            for name, value in (fields or {}).items()
            if value is not None
        }
        try:
            records.append(build_record(section, {**data, "key": key}))
        except PlanError as error:
            problems += error.problems
        if len(problems) >= MAX_PROBLEMS:
            break
    return tuple(records)


def _with_line(problem: Problem, outline: Outline) -> Problem:
    path = [problem.section, problem.key, problem.field]
    if problem.section == "settings":
        del path[1]
    line, node = None, outline
    for step in path:
        if not isinstance(node, Outline):
            break
        if step not in node:  # a call sign may be written in small letters
            step = next((name for name in node if name.upper() == step), "")
        if step not in node:
            break
        line, node = node.lines[step], node[step]
    return replace(problem, line=line)


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _text(dumper: Any, value: str) -> yaml.Node:
    # Digits are quoted so that other programs keep a location code's leading zeros.
    style = "|" if "\n" in value else "'" if value.isdigit() else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", value, style=style)


def _list(dumper: Any, values: list[Any]) -> yaml.Node:
    return dumper.represent_sequence("tag:yaml.org,2002:seq", values, flow_style=True)


_Dumper.add_representer(str, _text)
_Dumper.add_representer(list, _list)


def write_plan(document: PlanDocument) -> str:
    """The plan as a file. It holds whatever it is given: pass `public_copy` for outsiders."""
    parts = [_dump({"format": FILE_FORMAT, "slug": document.slug})]
    parts.append(_dump({"settings": _written(document.settings)}))
    for section in SECTIONS:
        if section != "settings" and (records := document.records(section)):
            parts.append(_dump({section: {record.key: _written(record) for record in records}}))
    return "\n".join(parts)


def _dump(data: dict[str, Any]) -> str:
    text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=96)
    return text.removesuffix("...\n") if text.endswith("\n...\n") else text


def _written(record: Record) -> dict[str, Any]:
    stored = record.stored()
    fields = {}
    for name, spec in field_specs(type(record)).items():
        if name == "key" or name not in stored:
            continue
        value = stored[name]
        if spec.holds == "weekday":
            value = [WEEKDAYS[day] for day in value] if isinstance(value, list) else WEEKDAYS[value]
        fields[name] = value
    return fields
