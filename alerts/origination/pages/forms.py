"""The console's forms. They check the shape of the input; `checks` judges the alert."""

from collections.abc import Iterable
from typing import Any

from django import forms

from alerts.models import CERTAINTIES, SEVERITIES, URGENCIES, Alert
from alerts.origination import limits
from alerts.origination.channels import NONE_CHOSEN
from alerts.origination.drafts import FIXED_BY_KIND
from alerts.origination.models import MessageTemplate
from alerts.origination.pages.wording_fields import WordingFields
from alerts.origination.picks import given_picks
from alerts.origination.shapes import PicksSerializer
from alerts.origination.wording.templates import CONTENT
from codec.cap.channels import CHANNELS
from codec.same.codes import event_name
from codec.same.duration import DURATIONS, duration_words
from codec.wea.classes import CLASSES
from codec.wea.text import LONG_LIMIT, SHORT_LIMIT
from plans.document import Agency, PlanDocument
from plans.models import Participant

SPANISH = {"lang": "es"}


def _text(label: str, rows: int, help_text: str = "", **attrs: str) -> forms.CharField:
    field = forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        max_length=limits.MAX_TEXT_LENGTH,
        widget=forms.Textarea({"rows": rows, "class": "fit", **attrs}),
    )
    del field.widget.attrs["maxlength"]  # a browser would cut a long paste without a word
    return field


def event_choices(events: Iterable[str]) -> list[tuple[str, str]]:
    named = sorted((event_name(code), code) for code in set(events))
    return [("", "Choose…"), *((code, f"{name} ({code})") for name, code in named)]


class ContentForm(forms.Form):
    """What an alert and a template have in common."""

    event = forms.ChoiceField(label="Event", required=False)
    duration_minutes = forms.TypedChoiceField(
        label="How long it lasts",
        coerce=int,
        initial=60,
        choices=[(minutes, duration_words(minutes)) for minutes in DURATIONS],
    )
    text = _text(
        "Message", 5, "Say who you are, what is happening, where, until when, and what to do."
    )
    text_es = _text("Message in Spanish", 5, "Optional. It is spoken after the English.", **SPANISH)
    wea_short = _text(
        "Short text for phones", 2, f"{SHORT_LIMIT} characters. Leave it empty for none."
    )
    wea_short_es = _text("Short text in Spanish", 2, **SPANISH)
    wea_long = _text(
        "Long text for phones", 3, f"{LONG_LIMIT} characters. Left empty, it is the message."
    )
    wea_long_es = _text("Long text in Spanish", 3, **SPANISH)
    urgency = forms.ChoiceField(choices=URGENCIES, initial="Immediate")
    severity = forms.ChoiceField(choices=SEVERITIES, initial="Severe")
    certainty = forms.ChoiceField(choices=CERTAINTIES, initial="Observed")

    def offer(self, name: str, choices: Iterable[tuple[Any, str]]) -> None:
        field: Any = self.fields[name]
        field.choices = list(choices)


class ComposeForm(ContentForm, WordingFields):
    draft = forms.UUIDField(widget=forms.HiddenInput)
    locations = forms.MultipleChoiceField(label="Places", required=False)
    shapes = forms.JSONField(label="Drawn area", required=False, widget=forms.HiddenInput)
    # A browser sends nothing for unticked boxes, so the page says that it had them.
    channels_shown = forms.BooleanField(required=False, initial=True, widget=forms.HiddenInput)
    channels = forms.MultipleChoiceField(
        label="Send it to",
        choices=CHANNELS,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": NONE_CHOSEN},
    )
    wea_class = forms.ChoiceField(
        label="Class of alert on phones",
        help_text="Imminent Threat is for danger to life or property now. Public Safety is advice.",
        choices={"": "The usual class for the event"} | {name: name for name in CLASSES},
        required=False,
    )

    def __init__(self, data: Any, alert: Alert, events: Iterable[str], places: list[str]) -> None:
        # With their blanks, and no long text that is only the message: each must go on following.
        typed = dict.fromkeys(Alert.TEXT_FIELDS, "") | alert.wording.get("texts", {})
        initial = {
            name: getattr(alert, name) for name in (*CONTENT, "locations", *Alert.CHANNEL_FIELDS)
        }
        initial["shapes"] = given_picks(alert)
        super().__init__(data, initial=initial | typed | {"draft": alert.pk})
        if not (data.get("channels_shown") if data else alert.channels):
            del self.fields["channels"], self.fields["wea_class"]
        self.fixed = FIXED_BY_KIND.get(alert.kind, ())
        self.offer("event", event_choices([*events, *filter(None, [alert.event])]))
        self.offer("locations", ((code, code) for code in (*places, *alert.locations)))
        for name in self.fixed:
            self.fields[name].disabled = True
        self.add_wording_fields(alert)

    def clean_shapes(self) -> dict[str, Any]:
        shapes = PicksSerializer(data=self.cleaned_data["shapes"] or {})
        if not shapes.is_valid():
            raise forms.ValidationError("There are too many shapes or points. Draw it more simply.")
        return dict(shapes.validated_data)

    def changes(self) -> dict[str, Any]:
        """Every field that could be read, so that one bad field loses none of the others."""
        self.is_valid()
        given = {name: one for name, one in self.cleaned_data.items() if name not in self.fixed}
        return self.wording_changes(given)


class TemplateForm(ContentForm):
    agency = forms.ChoiceField()
    name = forms.CharField(max_length=80, help_text="What an official sees on the first page.")
    field_order = ["name", "agency"]

    def __init__(self, data: Any, template: MessageTemplate, agencies: dict[str, Agency]) -> None:
        initial = {name: getattr(template, name) for name in ("name", "agency", *CONTENT)}
        super().__init__(data, initial=initial)
        self.offer("agency", ((key, agency.name) for key, agency in agencies.items()))
        self.offer("event", event_choices(e for agency in agencies.values() for e in agency.events))
        self.fields["event"].required = self.fields["text"].required = True


class ReleaseForm(forms.Form):
    confirm = forms.CharField(
        max_length=20,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "characters", "class": "confirm-code"}
        ),
    )
    fingerprint = forms.CharField(max_length=64, widget=forms.HiddenInput)
    override_reason = forms.CharField(
        label="Why it cannot wait",
        help_text="This is logged, and sent to the chair.",
        required=False,
        max_length=limits.MAX_REASON_LENGTH,
    )

    def __init__(self, data: Any, alert: Alert) -> None:
        super().__init__(data, initial={"fingerprint": alert.fingerprint})
        self.fields["confirm"].label = f"Type {alert.event} to confirm"


class DeclineForm(forms.Form):
    reason = forms.CharField(label="Why not", max_length=limits.MAX_REASON_LENGTH)


class CallForm(forms.Form):
    mode = forms.ChoiceField(
        label="Is this real?",
        widget=forms.RadioSelect,
        choices=[("live", "A real emergency (live)"), ("practice", "A drill (practice)")],
    )
    call_sign = forms.ChoiceField(label="Your station")
    official = forms.ChoiceField(label="The caller’s office")
    caller = forms.CharField(label="The caller’s name", max_length=100, required=False)

    def __init__(self, data: Any, stations: list[Participant], document: PlanDocument) -> None:
        super().__init__(data)
        fields: Any = self.fields
        fields["call_sign"].choices = [(one.call_sign, one.call_sign) for one in stations]
        agencies = document.by_key("agencies")
        offices = [(o.key, f"{agencies[o.agency].name}: {o.title}") for o in document.officials]
        fields["official"].choices = [("", "Choose…"), *sorted(offices, key=lambda row: row[1])]


class AnswerForm(forms.Form):
    answer = forms.CharField(
        label="The caller’s answer",
        help_text="Read it back before you go on: there is one try.",
        max_length=200,
        widget=forms.TextInput({"autocomplete": "off", "autofocus": True}),
    )
