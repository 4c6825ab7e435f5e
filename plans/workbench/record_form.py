"""The form for any record, built from its fields' descriptions. The record does the checking."""

import json
from datetime import date, time
from typing import Any

from django import forms
from django.urls import reverse

from plans.document import SECTIONS, PlanDocument, PlanError, Record, build_record, field_specs
from plans.document.record import MARKS, FieldSpec
from plans.workbench.choices import MAX_OPTIONS, Option, options_for, shape_of
from plans.workbench.layout import HEADINGS
from plans.workbench.pickers import LinesField, Picker
from plans.workbench.wording import joined, words


class RecordForm(forms.Form):
    # The record as the editor first saw it, and as they were shown it after a clash.
    base = forms.CharField(widget=forms.HiddenInput, required=False)
    acknowledged = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self,
        document: PlanDocument,
        section: str,
        data: Any = None,
        *,
        initial: dict[str, Any],
        new: bool,
    ) -> None:
        super().__init__(data, initial=initial, label_suffix="")
        self.document, self.section = document, section
        self.specs = dict(field_specs(SECTIONS[section]))
        if not (new and SECTIONS[section].keyed_by_call_sign):
            del self.specs["key"]
        for mark in MARKS:
            if not (initial.get(mark) or mark in self.data):
                self.specs.pop(mark, None)
        for name, spec in self.specs.items():
            self.fields[name] = field_for(document, section, spec, initial.get(name))

    def parts(self) -> list[tuple[str, list[Any]]]:
        """The visible fields, under their headings."""
        headings = HEADINGS.get(self.section, {})
        parts: list[tuple[str, list[Any]]] = [("", [])]
        for field in self.visible_fields():
            if heading := headings.get(field.name):
                parts.append((heading, []))
            parts[-1][1].append(field)
        return parts

    def values(self) -> dict[str, Any]:
        """What was entered, with a field that was left empty at its default."""
        entered = ((spec, self.cleaned_data[name]) for name, spec in self.specs.items())
        return {
            spec.name: spec.default if value in (None, "") else value for spec, value in entered
        }

    def remembered(self, name: str) -> Record | None:
        try:
            data = json.loads(self.data.get(name, ""))
        except (ValueError, RecursionError):
            return None
        return build_record(self.section, data) if isinstance(data, dict) else None

    def show_problems(self, error: PlanError, key: str = "") -> None:
        for problem in error.problems:
            if problem.section != self.section or (key and problem.key != key):
                self.add_error(None, f"This would break another entry: {problem}.")
            else:
                self.add_error(
                    problem.field if problem.field in self.specs else None, problem.sentence
                )


def remember(record: Record) -> str:
    return json.dumps({**record.stored(), "key": record.key})


def field_for(
    document: PlanDocument, section: str, spec: FieldSpec, value: Any = None
) -> forms.Field:
    many, kind = shape_of(spec)
    hint = f"{spec.help_text} Confidential." if spec.confidential else spec.help_text
    common: dict[str, Any] = {
        "label": spec.title + (" (required)" if spec.required else ""),
        "help_text": hint.strip(),
        "required": spec.required,
        "initial": spec.default,
    }
    if (options := options_for(document, spec)) is not None:
        widget = _chooser(document, section, spec, options, value)
        return forms.Field(widget=widget, **common)
    if many:
        return LinesField(**common | {"help_text": f"{hint} One on each line.".strip()})
    if kind is bool:
        return forms.BooleanField(**common)
    if kind is int:
        return forms.IntegerField(**common)
    if kind is float:
        return forms.FloatField(**common)
    if kind is date:
        return forms.DateField(widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"), **common)
    if kind is time:
        return forms.TimeField(widget=forms.TimeInput({"type": "time"}, "%H:%M"), **common)
    rows = 3 if spec.name in ("notes", "notice", "reason", "description") else 8
    area = forms.Textarea({"rows": rows}) if spec.holds == "text" else None
    return forms.CharField(widget=area, **common)


def _chooser(
    document: PlanDocument, section: str, spec: FieldSpec, options: list[Option], value: Any
) -> forms.Widget:
    many = shape_of(spec).many
    if many or spec.holds == "place" or len(options) > MAX_OPTIONS:
        named = bool(spec.refers) or spec.holds in ("place", "event")
        searched = bool(spec.refers) or spec.holds == "place"
        url = reverse("plan-choices", args=[document.slug, section, spec.name]) if searched else ""
        return Picker(
            options,
            lambda key: joined(words(document, spec, key)) if named else key,
            url,
            many=many,
        )
    for held in (value, spec.default):
        if held not in (None, "") and str(held) not in dict(options):
            options = [*options, (str(held), str(held))]
    blank = [("", "Choose…" if spec.required else "None")] if spec.default in (None, "") else []
    return forms.Select(choices=blank + options)
