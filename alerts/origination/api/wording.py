"""The fields by which a draft's facts, versions and voice are changed."""

from rest_framework import serializers as s

from alerts.origination import limits
from alerts.origination.wording.blanks import MAX_BLANKS
from alerts.origination.wording.remarks import LANGUAGES, RECORDING_LANGUAGES

Words = dict[str, str]


def _blanks(help_text: str) -> s.DictField:
    value = s.CharField(max_length=limits.MAX_BLANK_LENGTH, allow_blank=True)
    return s.DictField(child=value, required=False, help_text=help_text)


def _versions(help_text: str) -> s.ListField:
    name = s.CharField(max_length=60)
    return s.ListField(child=name, max_length=30, required=False, help_text=help_text)


class WordingFields(s.Serializer):
    blanks = _blanks("The facts, such as `where` and `hazard`, and a template's other blanks.")
    blanks_es = _blanks("Your own Spanish for any of `blanks`.")
    confirm_versions = _versions("Stale versions that still say the same as the others.")
    drop_versions = _versions("Versions to leave out.")
    reset_versions = _versions("Texts to compose from the facts again.")
    pronunciations = s.DictField(
        child=s.DictField(child=s.CharField(max_length=limits.MAX_PRONUNCIATION_LENGTH)),
        required=False,
        help_text="By language, each written word and how to say it.",
    )
    recording_language = s.ChoiceField(list(RECORDING_LANGUAGES.items()), required=False)

    def validate_blanks(self, blanks: Words) -> Words:
        if len(blanks) > MAX_BLANKS:
            raise s.ValidationError(f"A message has at most {MAX_BLANKS} blanks.")
        return blanks

    validate_blanks_es = validate_blanks

    def validate_pronunciations(self, given: dict[str, Words]) -> dict[str, Words]:
        if given.keys() - LANGUAGES.keys():
            raise s.ValidationError("The languages are en and es.")
        most, longest = limits.MAX_PRONUNCIATIONS, limits.MAX_PRONUNCIATION_LENGTH
        for words in given.values():
            if len(words) > most or any(len(word) > longest for word in words):
                raise s.ValidationError(f"Give at most {most}, of {longest} characters each.")
        return given
