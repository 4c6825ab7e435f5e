"""FEMA's addresses, and an agency's COG."""

from collections.abc import Mapping
from typing import Any

from django import forms

from alerts.outbound.guard import MAX_URL_LENGTH
from codec.cap.certificates import MAX_FILE_BYTES, CertificateError
from codec.ipaws.keystore import read_keystore
from codec.ipaws.requests import MAX_COG_ID, MAX_USER_LENGTH, Logon
from plans.document import Agency
from plans.web.errors import FieldErrors


def _address(label: str, help_text: str) -> forms.CharField:
    return forms.CharField(
        label=label, help_text=help_text, required=False, max_length=MAX_URL_LENGTH
    )


def _password(label: str, help_text: str = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        strip=False,
        max_length=200,
        widget=forms.PasswordInput(attrs={"autocomplete": "off"}),
    )


class AddressesForm(forms.Form):
    production = _address("Production address", "Live alerts go here, and reach the public.")
    lab = _address(
        "Lab address",
        "Monthly demonstrations go here, as actual messages. Be sure that it is the Lab’s.",
    )
    demonstration_text = forms.CharField(
        label="Words of the demonstration",
        help_text="Change them only if FEMA prescribes others.",
        max_length=400,
        widget=forms.Textarea({"rows": 2}),
    )


class CogForm(forms.Form):
    agency = forms.ChoiceField()
    cog_id = forms.IntegerField(
        label="COG ID",
        min_value=1,
        max_value=MAX_COG_ID,
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    user = forms.CharField(label="Logon user", max_length=MAX_USER_LENGTH)
    keystore = forms.FileField(help_text="The .jks file from FEMA, or a .p12 or .pfx file.")
    password = _password("Keystore password")
    key_password = _password("Key password", "Only if the key has a password of its own.")
    is_for_lab = forms.BooleanField(label="This keystore is only for FEMA’s Lab", required=False)

    def __init__(self, agencies: Mapping[str, Agency], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["agency"]
        field.choices = [("", "Choose…"), *((key, one.name) for key, one in agencies.items())]

    def logon(self) -> Logon:
        given = self.cleaned_data
        data = given["keystore"].read(MAX_FILE_BYTES + 1)
        try:
            credential = read_keystore(data, given["password"], given["key_password"])
        except CertificateError as error:
            raise FieldErrors({"keystore": str(error)}) from None
        return Logon(given["cog_id"], given["user"], credential)
