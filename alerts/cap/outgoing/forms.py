"""Installing a signing certificate, or having the portal make one."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils import timezone

from alerts.cap.outgoing.models import SigningCertificate
from codec.cap.certificates import MAX_FILE_BYTES, Credential, make_credential, read_credential
from plans.document import PlanDocument
from plans.web.errors import FieldErrors

WHOLE_PLAN = "Every agency without its own"


class CertificateForm(forms.Form):
    agency = forms.ChoiceField(label="Signs for", required=False)
    origin = forms.ChoiceField(
        label="Certificate",
        choices=[("file", "Use the files below"), ("make", "Let the portal make one")],
        initial="file",
        widget=forms.RadioSelect,
    )
    file = forms.FileField(
        label="Certificate file", required=False, help_text="A .p12, .pfx or PEM file."
    )
    key_file = forms.FileField(
        label="Private key file", required=False, help_text="Only if the PEM key is kept apart."
    )
    password = forms.CharField(
        label="Password of the key",
        required=False,
        strip=False,
        max_length=200,
        widget=forms.PasswordInput(attrs={"autocomplete": "off"}),
    )

    def __init__(self, document: PlanDocument, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.recovered: dict[str, Credential] = {}
        self.plan_name = document.settings.name
        self.agencies = {agency.key: agency.name for agency in document.agencies}
        self.fields["agency"].choices = [("", WHOLE_PLAN), *self.agencies.items()]  # type: ignore[attr-defined]

    def offer_again(self, recovered: Iterable[tuple[SigningCertificate, Credential]]) -> None:
        origin: Any = self.fields["origin"]
        for held, credential in recovered:
            self.recovered[str(held.pk)] = credential
            label = f"Go back to {held.name} ({held.fingerprint[:8]}), whose key opens again"
            origin.choices = [*origin.choices, (str(held.pk), label)]

    def credential(self) -> Credential:
        values = self.cleaned_data
        if values["origin"] in self.recovered:
            return self.recovered[values["origin"]]
        files = [values[name] for name in ("file", "key_file") if values[name]]
        if values["origin"] == "make":
            if files:
                raise FieldErrors({"origin": "You chose a file too. Use it, or leave it out."})
            name = self.agencies.get(values["agency"], self.plan_name)
            return make_credential(name, timezone.now())
        if not files:
            raise FieldErrors({"file": "Choose a file, or let the portal make a certificate."})
        data = b"\n".join(file.read(MAX_FILE_BYTES + 1) for file in files)
        return read_credential(data, values["password"])
