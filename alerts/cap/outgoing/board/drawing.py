"""Draws a board as a page or as text, once, and keeps the bytes ready to send."""

import gzip
import hashlib
import re
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse

from alerts.cap.outgoing.board.boards import Board
from alerts.cap.outgoing.board.bulletins import Bulletin
from alerts.cap.outgoing.board.words import LANGUAGES, WORDS
from codec.same.visual import local_time
from plans.evacuation.names import in_words
from plans.maps.view import MapArea, MapView
from plans.places import gazetteer
from plans.places.gazetteer import Town
from plans.places.spelling import endings
from plans.places.table import find_state

MOST_NAMESAKES = 3


@dataclass(frozen=True)
class Drawn:
    body: bytes
    gzipped: bytes
    etag: str


@lru_cache(maxsize=32)
def text_of(board: Board) -> Drawn:
    blocks = [
        "\n".join([each.title.upper(), *filter(None, [each.agency]), *each.english, *each.spanish])
        for each in board.bulletins
    ]
    heading = f"Emergency alerts: {board.plan_name}"
    return _drawn("\n\n".join([heading, *(blocks or [WORDS["en"]["none"]])]) + "\n")


def page_of(board: Board, language: str, place: str, is_stale: bool) -> Drawn:
    """Answers are kept apart, so that many different towns cannot push out the page itself."""
    return (_kept_answer if place else _kept_page)(board, language, place, is_stale)


def _page(board: Board, language: str, place: str, is_stale: bool) -> Drawn:
    words = WORDS[language]
    towns = _towns_meant(place, board.places) if place else []
    in_effect = [each for each in board.bulletins if each.in_effect]
    answers = [
        *filter(None, (_zone_answer(each, place, language) for each in in_effect if place)),
        *(_answer(each, town, language) for town in towns for each in in_effect),
    ]
    has_zones = any(each.area and each.area.zones for each in in_effect)
    not_found = words["no_such_zone" if has_zones else "not_found"].format(place)
    context = {
        "board": board,
        "bulletins": board.bulletins,
        "cards": [_card(each, language, board.time_zone) for each in board.bulletins],
        "in_effect": in_effect,
        "language": language,
        "languages": LANGUAGES,
        "other_language": "es" if language == "en" else "en",
        "words": words,
        "is_current": not is_stale,
        "is_demo": settings.EAS_DEMO,
        "place": place,
        "not_found": not_found if place and not (towns or answers) else "",
        "place_label": words["place_or_zone" if has_zones else "place"],
        "is_rough": bool(towns and answers),
        "answers": answers,
        "map": _map(board, language, towns),
    }
    return _drawn(render_to_string("cap/public.html", context))


_kept_page = lru_cache(maxsize=64)(_page)
_kept_answer = lru_cache(maxsize=128)(_page)


def _title(bulletin: Bulletin, language: str) -> str:
    return bulletin.title_es if language == "es" else bulletin.title


def _card(bulletin: Bulletin, language: str, zone: str) -> dict[str, Any]:
    texts = (bulletin.english, bulletin.spanish)
    own, other = texts if language == "en" else texts[::-1]
    people = bulletin.area.residents if bulletin.area and bulletin.in_effect else 0
    path = reverse("cap-public-alert", args=[bulletin.code])
    return {
        "bulletin": bulletin,
        "title": _title(bulletin, language),
        "time": bulletin.time and _sent_at(bulletin.time, zone, language),
        "paragraphs": own,
        "other_paragraphs": other,
        "untranslated": bulletin.untranslated if language == "es" else "",
        "people": WORDS[language]["people"].format(people) if people else "",
        "zones": ", ".join(bulletin.area.zones) if bulletin.area and bulletin.in_effect else "",
        "path": path,
        "link": settings.EAS_BASE_URL + path,
    }


def _sent_at(moment: datetime, zone: str, language: str) -> str:
    return WORDS[language]["sent"].format(local_time(moment, zone, language))


def _towns_meant(typed: str, places: tuple[str, ...]) -> list[Town]:
    """The plan's own town of that name comes before any other state's."""
    if digits := re.fullmatch(r"(.*\s)?(\d{5})(-?\d{4})?", typed):
        return list(filter(None, [gazetteer.zip_area(digits[2])]))
    found = gazetteer.towns_named(typed, places) or gazetteer.towns_named(typed)
    for name, ending in endings(typed):
        if not found and (state := find_state(ending)):
            found = [one for one in gazetteer.towns_named(name) if one.state == state.abbreviation]
    return found[:MOST_NAMESAKES]


def _name(town: Town) -> str:
    return f"{town.name} ({town.near}, {town.state})" if town.near else town.label


def _answer(bulletin: Bulletin, town: Town, language: str) -> dict[str, str]:
    verdict = bulletin.area.verdict(town) if bulletin.area else "unknown"
    text = WORDS[language][verdict].format(_name(town))
    return {"title": _title(bulletin, language), "verdict": verdict, "text": text}


def _zone_answer(bulletin: Bulletin, typed: str, language: str) -> dict[str, str] | None:
    """It never says no: a zone that was not chosen may still lie under a drawn shape."""
    if not (zone := bulletin.area and bulletin.area.zone_called(typed)):
        return None
    text = WORDS[language]["zone_inside"].format(in_words([zone], language), bulletin.agency)
    return {"title": _title(bulletin, language), "verdict": "inside", "text": text}


def _map(board: Board, language: str, towns: list[Town]) -> MapView:
    shown = [each for each in board.bulletins if each.in_effect or board.code]
    areas = [
        MapArea(
            _title(each, language),
            each.area.shapes,
            each.area.locations,
            "sent" if each.in_effect else "earlier",
        )
        for each in shown
        if each.area
    ]
    counties = [code for area in areas for code in area.places] or board.places
    for town in towns[:1]:
        disc = [town.latitude, town.longitude, town.radius_km]
        label = WORDS[language]["roughly"].format(_name(town))
        areas.append(MapArea(label, {"circles": [disc]}, look="other"))
    return MapView(WORDS[language]["map_of"], counties, areas)


def _drawn(text: str) -> Drawn:
    body = text.encode()
    # Weak, since it stands for both the plain and the gzipped form.
    etag = f'W/"{hashlib.sha256(body).hexdigest()[:32]}"'
    return Drawn(body, gzip.compress(body, 6, mtime=0), etag)
