"""The base of every record, and what a field says about itself.

Forms, lists, differences, the plan file, the API and the public copy are all driven by
these descriptions, so a field is declared once.
"""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field

from plans.document.values import Key, Text


class Choice(StrEnum):
    """A fixed choice, declared as `NAME = "stored value", "Words for people"`."""

    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """People also write FM for fm, and the words that the pages show."""
        written = str(value).strip().casefold()
        return next((c for c in cls if written in (c.value.casefold(), c.label.casefold())), None)


def about(
    title: str,
    help_text: str = "",
    *,
    default: Any = ...,
    holds: str = "",
    refers: tuple[str, ...] = (),
    confidential: bool = False,
    **limits: Any,
) -> Any:
    """Describe a field.

    `holds` names a kind of value that has its own picker, such as "place" or "event".
    `refers` names the sections whose keys the field holds.
    """
    marks: dict[str, Any] = {"x-holds": holds, "x-refers": list(refers)}
    marks["x-confidential"] = confidential
    return Field(
        default,
        title=title,
        description=help_text or None,
        json_schema_extra={name: mark for name, mark in marks.items() if mark},
        **limits,
    )


class Record(BaseModel):
    """One entry of a plan. Its key is unique in its section, and others refer to it by that."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    noun: ClassVar[str]
    wholly_confidential: ClassVar[bool] = False
    keyed_by_call_sign: ClassVar[bool] = False

    key: Key = about("Short name", "Letters, digits and hyphens. Other entries refer to it.")
    notes: Text = about("Notes", "Printed in the public copy too.", default="", holds="text")
    demo: bool = about("Demo addition", "Not part of the real plan.", default=False)

    @property
    def label(self) -> str:
        return getattr(self, "name", "") or self.key

    def stored(self) -> dict[str, Any]:
        """JSON data, without the fields that are at their defaults."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def replace(self, **fields: Any) -> Self:
        """A checked copy with some fields changed."""
        return self.model_validate({**self.stored(), **fields})


class Drawable(Record):
    """A record that a Local Area plan may hold as a copy of what its state plan says."""

    from_state_plan: bool = about(
        "Drawn from the state plan",
        "It is replaced when you take up the state plan's changes. Untick it to keep your own.",
        default=False,
    )


# These say where a record came from. Pages show one only on a record that has it.
MARKS = ("from_state_plan", "demo")


@dataclass(frozen=True)
class FieldSpec:
    name: str
    title: str
    help_text: str
    annotation: Any
    required: bool
    default: Any
    holds: str
    refers: tuple[str, ...]
    confidential: bool


@cache
def field_specs(record_type: type[Record]) -> dict[str, FieldSpec]:
    """A record type's fields in reading order: its own first, the common remarks last."""
    specs = {}
    for name, field in record_type.model_fields.items():
        marks: Any = field.json_schema_extra or {}
        specs[name] = FieldSpec(
            name=name,
            title=field.title or name,
            help_text=field.description or "",
            annotation=field.annotation,
            required=field.is_required(),
            default=None if field.is_required() else field.default,
            holds=marks.get("x-holds", ""),
            refers=tuple(marks.get("x-refers", ())),
            confidential=marks.get("x-confidential", False),
        )
    return dict(sorted(specs.items(), key=lambda item: item[0] in ("notes", *MARKS)))
