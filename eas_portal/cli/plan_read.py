"""`eas-portal plan read`: the stations in a roster, a PDF or a Word file."""

import argparse
import json
from pathlib import Path
from typing import Any

from codec.errors import InputError
from codec.text import counted
from plans.document import PlanDocument, Settings, Source, Station
from plans.places.table import find_state
from plans.roster.merging import Reading, read_roster
from plans.roster.opening import open_roster
from plans.roster.stations import Entry

HAS_ERRORS = 1


def configure_read(actions: Any) -> None:
    summary = "list the stations in a roster, PDF or Word file; the exit status is 1 on errors"
    parser = actions.add_parser("read", help=summary, description=summary)
    parser.add_argument("file", type=Path, metavar="FILE", help="PDF, DOCX, XLSX, XLS, ODS or CSV")
    parser.add_argument("--state", help="the state of its counties, if the file does not show it")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(act=_read)


def _read(args: argparse.Namespace) -> int:
    state = args.state and find_state(args.state)
    if args.state and not state:
        raise InputError(f"{args.state!r} is not a state.")
    settings = Settings(name="Roster", states=(state.abbreviation,) if state else ())
    try:
        reading = read_roster(PlanDocument(settings=settings), open_roster(args.file))
    except InputError as error:
        if args.json:
            print(json.dumps({"stations": [], "sources": [], "notes": [], "errors": [str(error)]}))
        raise
    result = _result(reading)
    if args.json:
        print(json.dumps(result))
    else:
        _print(result)
    return HAS_ERRORS if result["errors"] else 0


def _result(reading: Reading) -> dict[str, list[Any]]:
    document = reading.merge.document if reading.merge else PlanDocument()
    stations = ((entry, document.station(entry.key)) for entry in reading.entries)
    return {
        "stations": [_station(s, entry, document) for entry, s in stations if s and not s.outside],
        "sources": [_source(source) for source in document.sources],
        "officials": [
            {"key": each.key, "title": each.title, "agency": each.agency, "places": each.places}
            for each in document.officials
        ],
        "notes": [str(note) for note in reading.notes_and_joins],
        "errors": [str(error) for error in reading.errors],
    }


def _station(station: Station, entry: Entry, document: PlanDocument) -> dict[str, Any]:
    areas = list(document.areas_of(station))
    return {
        "key": station.key,
        "name": station.name,
        "participant_class": station.participant_class,
        "designation": station.designation,
        "other_designations": station.other_designations,
        "areas": areas,
        "area_names": [document.by_key("areas")[key].name for key in areas],
        "zones": station.zones,
        "city": station.city,
        "frequency": station.frequency,
        "service_area": station.service_area,
        "page": entry.row.page or None,
        "row": entry.row.number,
    }


def _source(source: Source) -> dict[str, Any]:
    return source.model_dump(include={"key", "name", "kind", "frequency", "service_area"})


def _print(result: dict[str, list[Any]]) -> None:
    width = max((len(station["key"]) for station in result["stations"]), default=0)
    for station in result["stations"]:
        kind = station["participant_class"].label if station["participant_class"] else "no class"
        roles = "/".join((station["designation"], *station["other_designations"]))
        areas = "; ".join(station["area_names"])
        print(f"{station['key']:<{width}}  {kind:<14}{roles:<8}{areas}".rstrip())
    for kind in ("note", "error"):
        for text in result[f"{kind}s"]:
            print(f"{kind}: {text}")
    print(", ".join(counted(len(found), name[:-1]) for name, found in result.items()) + ".")
