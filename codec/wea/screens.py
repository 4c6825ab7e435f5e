"""What a phone shows of a WEA."""

from dataclasses import dataclass

from codec.wea import classes

_TITLES = {
    classes.PUBLIC_SAFETY: "Public safety alert",
    classes.AMBER: "AMBER alert",
    classes.TEST: "Test alert",
}


@dataclass(frozen=True)
class Screen:
    phone: str
    language: str
    title: str
    text: str


def title_of(wea_class: str) -> str:
    return _TITLES.get(wea_class, "Emergency alert")


def screens(wea_class: str, language: str, short: str, long: str) -> list[Screen]:
    """Older phones show only the short English text."""
    title = title_of(wea_class)
    if language.startswith("es"):
        return [Screen("a phone set to Spanish", language, title, long or short)]
    found = [Screen("a phone in the area", language, title, long or short)]
    return [*found, Screen("an older phone", language, title, short)] if long else found
