"""Composes each version of a message from its facts.

A message is a row of parts: who, what and where, what to do, and the details. Each part has several
wordings, each at a cost. A text for phones takes the cheapest row that fits, so nothing is cut.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from alerts.origination.wording.blanks import fill
from alerts.origination.wording.phrasebook import Action, Detail, Phrase, Starter, phrasebook
from alerts.origination.wording.shortening import shortened
from codec.text import fold_punctuation
from codec.wea.text import SHORT_LIMIT

# What a text loses by each, where a step to a briefer wording costs 1.
NO_FURTHER_ADVICE, NO_EXPIRY, ABBREVIATED = 4, 12, 3
SENDER_BY_ID, VAGUE_PLACE, NOTHING_IN_ITS_PLACE = 60, 1000, 5000
# A place that starts so is said without "in".
_RELATIVE = {
    "en": r"(?:(?:north|south)?(?:east|west)?|[NSEW]{1,2}\.?) of |(?:between|near|along|within|"
    r"around|above|below|inside|in|on|at|downstream of|downwind of) ",
    "es": r"(?:al \w+ del?|entre|cerca del?|a lo largo del?|a menos de|alrededor del?|"
    r"por|dentro del?|en|río abajo del?) ",
}
_WORDS = {
    "en": {"sender": "This is [agency].", "area": "the area", "in": "in"},
    "es": {"sender": "Habla [agency].", "area": "la zona", "in": "en"},
}
_PLATE = re.compile(r"(?<=,)[^,]*\b(?:plate|placa|lic|license|tag)\b[^,]+", re.IGNORECASE)
_OWN_HAZARD = Phrase(
    en=("There is an emergency {in place}: {hazard}.", "{Hazard} {in place}."),
    es=("Hay una emergencia {in place}: {hazard}.", "{Hazard} {in place}."),
)


class Option(NamedTuple):
    wording: str
    cost: int = 0
    left_out: tuple[str, ...] = ()  # the facts that it does not give in full


@dataclass(frozen=True)
class Composer:
    """Words one language's versions. Their blanks are left for `fill`."""

    starter: Starter
    language: str
    facts: Mapping[str, str]  # as typed
    values: Mapping[str, str]  # of every blank, in this language
    sender_names: Sequence[str] = ()  # for a heading, the last being its ID
    vague_place: str = ""  # for a place too long to fit

    def in_full(self) -> str:
        return " ".join(filter(None, (part[0].wording for part in self._parts(brief=False))))

    def within(self, limit: int) -> Option:
        """The best wording that fits, or the briefest if none does."""
        best = {-1: Option("")}  # by length; the first part has no space before it
        for part in self._parts(brief=limit <= SHORT_LIMIT):
            longer: dict[int, Option] = {}
            for option in part:
                added = self.length(option.wording) + bool(option.wording)
                for length, row in best.items():
                    rival, cost = longer.get(length + added), row.cost + option.cost
                    if rival is None or cost < rival.cost:
                        wording = f"{row.wording} {option.wording}".strip()
                        longer[length + added] = Option(
                            wording, cost, row.left_out + option.left_out
                        )
            shortest = min(longer)
            best = {n: row for n, row in longer.items() if n <= max(limit, shortest)}
        return min(best.values(), key=lambda row: row.cost)

    def length(self, wording: str) -> int:
        return len(fold_punctuation(fill(wording, self.values)))

    def _parts(self, *, brief: bool) -> list[list[Option]]:
        book, action = phrasebook(), self._action()
        details = {
            name: detail
            for name, detail in book.details.items()
            if name in self.starter.needs or (name in self.starter.facts and self.facts.get(name))
        }
        parts = [self._sender(brief), self._happening()]
        parts += [self._detail(name, one) for name, one in details.items() if one.before_action]
        parts.append(self._options(action) if action else [Option(self._own_action())])
        later = {name: one for name, one in details.items() if not one.before_action}
        parts += [self._detail(name, one) for name, one in later.items() if name != "link"]
        if action and action.more and not brief:
            parts.append([*self._options(action.more), Option("", NO_FURTHER_ADVICE)])
        if (expiry := action.expiry if action else "order") and not brief:
            parts.append([*self._options(book.expiries[expiry]), Option("", NO_EXPIRY)])
        if "link" in later:  # last, so that no full stop is taken for part of it
            parts.append(self._detail("link", later["link"]))
        return parts

    def _options(self, phrase: Phrase) -> list[Option]:
        return [Option(one, step) for step, one in enumerate(phrase.wordings(self.language))]

    def _sender(self, brief: bool) -> list[Option]:
        *names, header_id = self.sender_names or ("[agency]", "[agency]")
        headings = [Option(f"{name}:", 1 + step * ABBREVIATED) for step, name in enumerate(names)]
        opening = self.starter.opening.get(self.language, "")
        spoken = [] if brief else [Option(f"{opening} {_WORDS[self.language]['sender']}".strip())]
        return [*spoken, *headings, Option(f"{header_id}:", SENDER_BY_ID)]

    def _happening(self) -> list[Option]:
        typed = self.facts.get("hazard") or self.starter.hazard
        where = self.values.get("where", "")
        places = [Option("[where]")]
        if where:
            places.append(Option(shortened(where, self.language), ABBREVIATED))
        if where and self.vague_place:
            places.append(Option(self.vague_place, VAGUE_PLACE, ("where",)))
        return [
            Option(
                self._placed(said.wording, place.wording), said.cost + place.cost, place.left_out
            )
            for said in self._options(phrasebook().hazard(typed) or _OWN_HAZARD)
            for place in places
        ]

    def _placed(self, sentence: str, place: str) -> str:
        words = _WORDS[self.language]
        relative = re.match(_RELATIVE[self.language], fill(place, self.values), re.IGNORECASE)
        hazard = self.values.get("hazard", "").rstrip(".!")
        inline = {
            **self.values,
            "place": f"{words['area']} {place}" if relative else place,
            "in place": place if relative else f"{words['in']} {place}",
            "hazard": hazard,
            "Hazard": _capitalised(hazard),
        }
        placed = re.sub(r"\{([\w ]+)\}", lambda name: inline.get(name[1], ""), sentence)
        return placed.replace("..", ".")

    def _action(self) -> Action | None:
        book = phrasebook()
        action = book.action(self.facts.get("action") or self.starter.action)
        if action and action.if_others_stand and self.facts.get("still in force"):
            return book.actions[action.if_others_stand]
        return action

    def _own_action(self) -> str:
        typed = self.values.get("action", "")
        if not typed:
            return "[action]."
        return _capitalised(typed) + ("" if typed[-1] in ".!?" else ".")

    def _detail(self, name: str, detail: Detail) -> list[Option]:
        options = self._options(detail)
        if name != "link" and (value := self.values.get(name)):
            brief = options[-1].wording.replace(f"[{name}]", shortened(value, self.language))
            options.append(Option(brief.replace("..", "."), options[-1].cost + ABBREVIATED))
            if detail.before_action and "," in value:  # a description, of which the name may fit
                first = options[len(detail.wordings(self.language)) - 1].wording
                first = first.replace(f"[{name}]", value.partition(",")[0])
                options.append(Option(first, detail.worth // 2, (name,)))
            if name == "vehicle" and (plate := _PLATE.search(value)):  # it alone tells cars apart
                options.append(Option(f"{plate[0].strip(' .')}.", detail.worth // 2 - 1, (name,)))
            options = [self._opened(one, name) for one in options]
        if instead := detail.at_least.get(self.language):
            options.append(Option(instead, detail.worth, (name,)))
        cost = NOTHING_IN_ITS_PLACE if instead else detail.worth
        return [*options, Option("", cost, (name,))]

    def _opened(self, option: Option, name: str) -> Option:
        """With a capital, where the fact itself begins the sentence."""
        said = fill(option.wording, {name: self.values[name]})
        return option._replace(wording=_capitalised(said)) if said[:1].islower() else option


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
