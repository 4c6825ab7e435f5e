"""`eas-portal zones`: fit each evacuation zone in a map file to what phones take."""

import argparse
import json
import statistics
import sys
from pathlib import Path

from plans.evacuation.reading import read_zones
from plans.geometry.files import FORMATS
from plans.geometry.fitting import fit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=FORMATS)
    parser.add_argument("--id-field", default="", metavar="NAME", help="the field that names zones")
    parser.add_argument("--layer", default="", metavar="NAME", help="the layer of a zip to read")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each zone")


def run(args: argparse.Namespace) -> int:
    reading = read_zones(args.file, id_field=args.id_field, layer=args.layer)
    remarks = sys.stderr if args.json else sys.stdout
    if not args.id_field:
        chosen = f"Zones are named by the field {reading.id_field}. --id-field chooses another."
        print(chosen, file=remarks)
    for note in reading.notes:
        print(note, file=remarks)
    width = max(len("Zone"), *(len(zone.name) for zone in reading.zones))
    if not args.json:
        print(f"\n{'Zone':<{width}}  Shapes  Points  Extra area")
    extras = []
    for zone in reading.zones:
        fitted = fit(zone.area)
        rings, extra = fitted.polygons, fitted.extra_area
        extras.append(extra)
        if args.json:
            print(json.dumps({"id": zone.name, "polygons": rings, "extra_area": round(extra, 4)}))
        else:
            print(f"{zone.name:<{width}}  {len(rings):6}  {sum(map(len, rings)):6}  {extra:10.1%}")
    if not args.json:
        print(f"\nZones: {len(extras):,}. Median extra area: {statistics.median(extras):.1%}.")
    return 0
