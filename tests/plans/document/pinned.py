"""What a field that is left out means in each format, as pinned in defaults.txt.

`python -m tests.plans.document.pinned` pins the fields that are new. It changes no pinned line.
"""

import json
from pathlib import Path

from pydantic_core import to_jsonable_python

from plans.document import SECTIONS, upgrades

FILE = Path(__file__).with_name("defaults.txt")
REQUIRED = "(required)"


def todays_defaults():
    return {
        section: {
            name: REQUIRED
            if field.is_required()
            else to_jsonable_python(field.get_default(call_default_factory=True))
            for name, field in record_type.model_fields.items()
            if name != "key"
        }
        for section, record_type in SECTIONS.items()
    }


def pinned_defaults():
    """Each default, by format, section and field."""
    formats = {}
    for line in FILE.read_text().splitlines():
        format_name, section, field, value = line.split(" ", 3)
        formats.setdefault(format_name, {}).setdefault(section, {})[field] = json.loads(value)
    return formats


def unpinned_lines():
    known = pinned_defaults().get(upgrades.CURRENT_FORMAT, {})
    return [
        f"{upgrades.CURRENT_FORMAT} {section} {field} {json.dumps(default)}"
        for section, defaults in todays_defaults().items()
        for field, default in defaults.items()
        if field not in known.get(section, {})
    ]


def changed_meanings(pinned, today):
    """The fields that a plan in some format can no longer leave out, or give, as it did."""

    def meaning(format_name, section, fields):
        sections = {section: {upgrades.SETTINGS_KEY: dict(fields)}}
        for upgrade in upgrades.upgrades_from(format_name):
            upgrade(sections)
        return {
            (name, field): value if field in today.get(name, {}) else ("no such field", value)
            for name, records in sections.items()
            for record in records.values()
            for field, value in (today.get(name, {}) | record).items()
        }

    for format_name, sections in pinned.items():
        for section, defaults in sections.items():
            least = {field: "given" for field, value in defaults.items() if value == REQUIRED}
            implied = meaning(format_name, section, least)
            for (name, field), value in implied.items():
                if value == REQUIRED or isinstance(value, tuple):
                    yield f"{format_name} {name} {field}"
            for field, default in defaults.items():
                if meaning(format_name, section, {field: default} | least) != implied:
                    yield f"{format_name} {section} {field}"


if __name__ == "__main__":
    new = unpinned_lines()
    FILE.write_text("\n".join(sorted([*FILE.read_text().splitlines(), *new])) + "\n")
    print("\n".join(new) or "Every field is pinned already.")
