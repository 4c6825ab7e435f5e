"""The formats of a plan, and the chain of upgrades from each to the next.

Stored revisions and plan files name their format, and leave out every field that is at its
default. They are upgraded in memory as they are read and never rewritten, so a revision keeps
its digest and its signatures. docs/upgrading.md says when a change needs an upgrade.
"""

from collections.abc import Callable
from typing import Any

Fields = dict[str, Any]
# Section, then key, then fields. The settings are the one record of their section.
# A stored revision gives JSON values, and a plan file gives text that is not yet checked.
Sections = dict[str, dict[str, Fields]]
Upgrade = Callable[[Sections], None]

SETTINGS_KEY = "plan"


def keep_default(section: str, field: str, old_default: Any) -> Upgrade:
    """For a changed default: older plans that left the field out go on meaning the old one."""

    def upgrade(sections: Sections) -> None:
        for fields in sections.get(section, {}).values():
            fields.setdefault(field, old_default)

    return upgrade


def rename_field(section: str, old_name: str, new_name: str) -> Upgrade:
    def upgrade(sections: Sections) -> None:
        for fields in sections.get(section, {}).values():
            if old_name in fields:
                fields[new_name] = fields.pop(old_name)

    return upgrade


# The first turns format 1 into format 2, and so on. Add at the end, and never edit a released one.
UPGRADES: tuple[Upgrade, ...] = ()


def format_name(number: int) -> str:
    return f"eas-plan/{number}"


CURRENT_FORMAT = format_name(len(UPGRADES) + 1)


def upgrades_from(name: object) -> tuple[Upgrade, ...] | None:
    """The upgrades that bring a format up to date, in order. None for an unknown format."""
    for done in range(len(UPGRADES) + 1):
        if name == format_name(done + 1):
            return UPGRADES[done:]
    return None
