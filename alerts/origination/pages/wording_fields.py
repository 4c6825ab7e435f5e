"""The compose form's facts, and what it must know to tell which version was edited."""

from typing import Any, NamedTuple

from django import forms

from alerts.models import Alert
from alerts.origination import limits
from alerts.origination.wording import facts, remarks, staleness
from alerts.origination.wording.blanks import AUTOMATIC, MAX_BLANKS, blanks_in, clean_text
from alerts.origination.wording.editing import dropped_texts
from alerts.origination.wording.phrasebook import FACTS, GENERAL, phrasebook

BLANK_PREFIX, SPANISH_PREFIX, SHOWN_PREFIX, SAY_PREFIX = "blank:", "spanish:", "shown:", "say_"
# The label, and an example.
_FACTS = {
    "where": ("Where", "north of Hwy 50, or Galt and Herald"),
    "hazard": ("Hazard", "wildfire, or gas leak"),
    "action": ("What to do", ""),
    "go to": ("Go to", "Folsom High School via Iron Point Rd"),
    "avoid": ("Avoid", "Green Valley Rd"),
    "link": ("Link", "example.gov/alerts"),
    "person": ("Missing person", "name, 78 years old, gray hair, blue jacket"),
    "child": ("Child", "name, 7 years old, brown hair, red shirt"),
    "suspect": ("Suspect", "man, 40 years old, black hoodie"),
    "vehicle": ("Vehicle", "white Ford F-150, plate 8ABC123"),
    "still in force": ("Still in force for", "Folsom"),
}
_BUTTONS = ("confirm", "drop", "reset")


class FactRow(NamedTuple):
    field: forms.BoundField
    optional: bool
    spanish: forms.BoundField | None
    left_in_english: list[str]


class VersionRow(NamedTuple):
    name: str
    label: str
    text: str
    field_id: str  # where it is rewritten


class WordingFields(forms.Form):
    alert: Alert

    def add_wording_fields(self, alert: Alert) -> None:
        wording, starter = alert.wording, facts.starter_of(alert)
        stored = wording.get("texts", {})
        texts = [self.data.get(n, "") for n in Alert.TEXT_FIELDS] if self.data else stored.values()
        self._in_texts = blanks_in(texts)
        # An empty draft may be started from facts too. Once offered, they stay on the page.
        offer = BLANK_PREFIX + "action" in self.data if self.data else not stored.get("text")
        names = [*(starter.facts if starter else FACTS if offer else ()), *self._in_texts]
        self.blanks = [name for name in dict.fromkeys(names) if name not in AUTOMATIC][:MAX_BLANKS]
        for number, name in enumerate(self.blanks):
            self.fields[BLANK_PREFIX + name] = self._fact_field(alert, name, f"blank-{number}")
            if name not in facts.SAME_IN_SPANISH:
                label = "Place" if name == "where" else _label(name)
                self.fields[SPANISH_PREFIX + name] = _line(
                    f"{label} in Spanish",
                    wording.get("blanks_es", {}).get(name),
                    id=f"spanish-{number}",
                    lang="es",
                )
        for name in Alert.TEXT_FIELDS:
            self.fields[SHOWN_PREFIX + name] = forms.CharField(
                required=False, initial=stored.get(name, ""), widget=forms.HiddenInput
            )
        self._add_voice_fields(alert)
        self.follow(alert)

    def _fact_field(self, alert: Alert, name: str, field_id: str) -> forms.CharField:
        book, starter = phrasebook(), facts.starter_of(alert)
        given = alert.wording.get("blanks", {}).get(name)
        field = _line(_label(name), given, id=field_id)
        if name == "hazard":
            field.widget.attrs["list"] = "hazards"
            if starter and not book.hazards[starter.hazard].hidden:
                field.initial = given or starter.hazard
        elif name == "action" and (starter or name not in self._in_texts):
            field.initial = given or (starter.action if starter else "")
            offered = [one for one, action in book.actions.items() if not action.hidden]
            choices = [(one, one or "Choose…") for one in dict.fromkeys([field.initial, *offered])]
            field.widget = forms.Select({"id": field_id}, choices)
        return field

    def _add_voice_fields(self, alert: Alert) -> None:
        self.fields["recording_language"] = forms.ChoiceField(
            label="The recording is in",
            required=False,
            choices=list(remarks.RECORDING_LANGUAGES.items()),
            initial=alert.wording.get("recording_language", "en"),
        )
        for language, name in remarks.LANGUAGES.items():
            words = alert.wording.get("pronunciations", {}).get(language, {})
            self.fields[SAY_PREFIX + language] = PronunciationsField(
                label=f"Corrections to the {name}",
                required=False,
                initial="\n".join(f"{word} = {said}" for word, said in words.items()),
                widget=forms.Textarea({"rows": 2, "class": "fit", "spellcheck": "false"}),
            )

    def follow(self, alert: Alert) -> None:
        """Show what the portal makes of the facts, as the draft now stands."""
        self.alert = alert
        known, spanish = facts.facts_of(alert), facts.translations_of(alert)
        for name in self.blanks:
            example = _FACTS.get(name, ("", ""))[1]
            hint = known.get(name) if name == "where" else ""
            self.fields[BLANK_PREFIX + name].widget.attrs["placeholder"] = hint or ""
            self.fields[BLANK_PREFIX + name].help_text = example and f"As in: {example}"
            if field := self.fields.get(SPANISH_PREFIX + name):
                field.widget.attrs["placeholder"] = spanish[name].text if name in spanish else ""

    def blank_fields(self) -> list[forms.BoundField]:
        return [self[BLANK_PREFIX + name] for name in self.blanks]

    def fact_rows(self) -> list[FactRow]:
        starter, untranslated = facts.starter_of(self.alert), remarks.left_in_english(self.alert)
        details = phrasebook().details.keys() - set(starter.needs if starter else ())
        return [
            FactRow(
                self[BLANK_PREFIX + name],
                name in details and (starter is not None or name not in self._in_texts),
                self[SPANISH_PREFIX + name] if SPANISH_PREFIX + name in self.fields else None,
                untranslated.get(name, []),
            )
            for name in self.blanks
        ]

    def is_from_facts(self) -> bool:
        return bool(facts.starter_of(self.alert)) or not set(self.blanks) <= set(self._in_texts)

    def has_english_left(self) -> bool:
        return bool(remarks.left_in_english(self.alert))

    def hazards(self) -> list[str]:
        return sorted(name for name, one in phrasebook().hazards.items() if not one.hidden)

    def shown_fields(self) -> list[forms.BoundField]:
        return [self[SHOWN_PREFIX + name] for name in Alert.TEXT_FIELDS]

    def stale_rows(self) -> list[VersionRow]:
        return [self._row(name) for name in staleness.stale_versions(self.alert)]

    def own_rows(self) -> list[VersionRow]:
        """The versions that could follow the facts, and do not."""
        wording = self.alert.wording
        following = wording.get("following", []) if wording.get("starter") else Alert.TEXT_FIELDS
        return [self._row(name) for name in Alert.TEXT_FIELDS if name not in following]

    def _row(self, name: str) -> VersionRow:
        label = staleness.version_name(name)
        if name in Alert.TEXT_FIELDS:
            return VersionRow(name, label, getattr(self.alert, name), self[name].id_for_label)
        if name == staleness.RECORDING:
            return VersionRow(name, label, "", "voice-record")
        fact = name.removeprefix(staleness.SPANISH_FACT)
        field_id = self[SPANISH_PREFIX + fact].id_for_label if fact in self.blanks else "blanks"
        return VersionRow(name, label, self.alert.wording["blanks_es"][fact], field_id)

    def wording_changes(self, given: dict[str, Any]) -> dict[str, Any]:
        """The page sends every field each time. Only what was edited is a change."""
        wording = self.alert.wording
        changes = {name: value for name, value in given.items() if ":" not in name}
        for name in changes.keys() & Alert.TEXT_FIELDS:
            unedited = [wording.get("texts", {}).get(name, "")]
            if name in wording.get("following", []) and SHOWN_PREFIX + name in self.data:
                unedited.append(clean_text(given.get(SHOWN_PREFIX + name, "")))
            if clean_text(changes[name]) in unedited:
                del changes[name]
        changes["blanks"] = blanks = {n: given.get(BLANK_PREFIX + n, "") for n in self.blanks}
        changes["blanks_es"] = {
            name: typed
            for name in self.blanks
            if (typed := given.get(SPANISH_PREFIX + name)) is not None
            and clean_text(typed) != wording.get("blanks_es", {}).get(name, "")
        }
        chosen = (blanks.get(name) for name in ("hazard", "action") if name not in self._in_texts)
        if not wording.get("starter") and any(chosen):
            changes["starter"] = GENERAL
        changes["pronunciations"] = {
            language: given[SAY_PREFIX + language]
            for language in remarks.LANGUAGES
            if SAY_PREFIX + language in given
        }
        button, _, names = self.data.get("version", "").partition(":")
        if button in _BUTTONS:
            changes[f"{button}_versions"] = names.split("|")
        return changes | {"typing": self.data.get("step") == "autosave"}

    def following_texts(self) -> dict[str, str]:
        wording = self.alert.wording
        return {name: wording["texts"][name] for name in wording.get("following", [])}

    def replaced_fields(self, changes: dict[str, Any]) -> dict[str, str]:
        """What the page must put in its fields after Drop, or Write it from the facts."""
        texts = self.alert.wording.get("texts", {})
        names = [*dropped_texts(changes), *changes.get("reset_versions", ())]
        return {name: texts.get(name, "") for name in names} | {
            SPANISH_PREFIX + name.removeprefix(staleness.SPANISH_FACT): ""
            for name in changes.get("drop_versions", ())
            if name.startswith(staleness.SPANISH_FACT)
        }


class PronunciationsField(forms.Field):
    def to_python(self, value: str | None) -> dict[str, str]:
        lines = [line.partition("=") for line in (value or "").splitlines() if line.strip()]
        if not all(sign and word.strip() for word, sign, _ in lines):
            raise forms.ValidationError("Give one to a line, as in: Cosumnes = kuh sum niss")
        words = {word.strip(): said.strip() for word, _, said in lines if said.strip()}
        longest = max(map(len, [*words, *words.values()]), default=0)
        if len(words) > limits.MAX_PRONUNCIATIONS or longest > limits.MAX_PRONUNCIATION_LENGTH:
            raise forms.ValidationError(
                f"Give at most {limits.MAX_PRONUNCIATIONS}, of "
                f"{limits.MAX_PRONUNCIATION_LENGTH} characters each."
            )
        return words


def _label(name: str) -> str:
    return _FACTS[name][0] if name in _FACTS else name.capitalize()


def _line(label: str, initial: str | None, **attrs: str) -> forms.CharField:
    field = forms.CharField(
        label=label,
        required=False,
        max_length=limits.MAX_BLANK_LENGTH,
        initial=initial,
        widget=forms.TextInput({"autocomplete": "off", **attrs}),
    )
    del field.widget.attrs["maxlength"]  # a browser would cut a long paste without a word
    return field
