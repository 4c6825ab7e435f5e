"""Writes the rack client's list of county names. Run it after the county table changes."""

from pathlib import Path

from codec.same.location import ALL_US
from plans.places.table import counties_in

if __name__ == "__main__":
    lines = sorted(f"{county.code}\t{county.label}\n" for county in counties_in([ALL_US]))
    Path(__file__).parents[2].joinpath("station/county_names.tsv").write_text(
        "".join(lines), "utf-8"
    )
