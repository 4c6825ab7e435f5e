"""The bundled sentences and starters, as typed records."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel, ConfigDict, TypeAdapter

from codec.text import to_ascii

# What the official gives once, unless a starter asks for others.
FACTS = ("where", "hazard", "action", "go to", "avoid", "link")
GENERAL = "general"
UNNAMED_HAZARDS = ("Danger", "Emergency")  # what a starter says until the official names one


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Phrase(_Record):
    """One thing to say, from its fullest wording to its briefest."""

    en: tuple[str, ...]
    es: tuple[str, ...]

    def wordings(self, language: str) -> tuple[str, ...]:
        return self.es if language == "es" else self.en


class Choice(Phrase):
    also: tuple[str, ...] = ()  # other ways to type its name
    hidden: bool = False  # a starter's own, and not offered to choose


class Hazard(Choice):
    name_es: str
    events: tuple[str, ...] = ()  # codes that mean this hazard and no other


class Action(Choice):
    more: Phrase | None = None
    expiry: str | None = "order"
    at_odds_with: tuple[str, ...] = ()
    if_others_stand: str = ""


class Detail(Phrase):
    worth: int
    before_action: bool = False
    at_least: dict[str, str] = {}  # said in its place when it does not fit


class Phrasebook(_Record):
    hazards: dict[str, Hazard]
    actions: dict[str, Action]
    expiries: dict[str, Phrase]
    details: dict[str, Detail]

    def hazard(self, typed: str) -> Hazard | None:
        return self.hazards.get(_name_of(typed, self.hazards))

    def action(self, typed: str) -> Action | None:
        return self.actions.get(_name_of(typed, self.actions))


class Starter(_Record):
    key: str
    name: str
    events: tuple[str, ...] = ()
    duration_minutes: int = 60
    urgency: str = "Immediate"
    severity: str = "Severe"
    hazard: str
    action: str = ""
    opening: dict[str, str] = {}  # by language, what is said even before the sender
    facts: tuple[str, ...] = FACTS
    needs: tuple[str, ...] = ()  # details without which it cannot go


@cache
def phrasebook() -> Phrasebook:
    return Phrasebook.model_validate(_read("phrasebook.yaml"))


@cache
def starters_by_key() -> dict[str, Starter]:
    found = TypeAdapter(list[Starter]).validate_python(_read("starters.yaml"))
    return {starter.key: starter for starter in found}


def _read(name: str) -> Any:
    return yaml.safe_load(Path(__file__).with_name(name).read_text("utf-8"))


def _name_of(typed: str, choices: dict[str, Hazard] | dict[str, Action]) -> str:
    wanted = " ".join(to_ascii(typed).lower().strip(" .!").split()).removeprefix("a ")
    return next((name for name, one in choices.items() if wanted in (name.lower(), *one.also)), "")
