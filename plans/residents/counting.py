"""Estimates of the people inside an area, and in the places of a header. They count homes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from codec.same.location import NINTHS, whole_county
from plans.geometry.areas import area_of
from plans.places.table import counties_in, ninths_in
from plans.residents.models import BlockGroupFile
from plans.residents.ninths import cell_numbers
from plans.residents.settlements import Settlements, bundled, combined, unpacked


@dataclass(frozen=True)
class Change:
    added: int
    dropped: int
    kept: int


def residents_in(area: BaseGeometry) -> int:
    return 0 if area.is_empty else round(_current().people_in(area))


def residents_in_shapes(shapes: Mapping[str, Sequence[Any]]) -> int:
    """Those whose phones an alert's polygons and circles would ring."""
    return residents_in(area_of(shapes))


def residents_of_places(codes: Iterable[str]) -> int:
    """Those in a header's places. A ninth has the share of its county's people who live in it."""
    chosen: dict[str, list[int]] = {}
    for ninth in ninths_in(codes):
        chosen.setdefault(whole_county(ninth), []).append(int(ninth[0]))
    counties = counties_in(chosen)
    return round(sum(each.population * _share(each.code, chosen[each.code]) for each in counties))


def change(old: BaseGeometry, new: BaseGeometry) -> Change:
    return Change(residents_in(new - old), residents_in(old - new), residents_in(old & new))


def rounded(people: int) -> int:
    """To two figures, which is all that an estimate is good for."""
    return round(people, min(0, 2 - len(str(people))))


def source() -> str:
    if _files_in_use():
        return (
            "An estimate of residents, from the census block groups that were loaded, and "
            "elsewhere from the people of towns and ZIP codes. Visitors are not counted."
        )
    return (
        "An estimate of residents, from the people of towns and ZIP codes. It is rough for a "
        "small or rural area, and visitors are not counted."
    )


def _share(county: str, ninths: list[int]) -> float:
    if len(ninths) == len(NINTHS):
        return 1
    table = _current()
    own = table[table.county == int(county)]
    if not own.people.sum():
        return len(ninths) / len(NINTHS)  # an added county, which has no outline
    cells = cell_numbers(county, *own.samples(32))
    return float((np.isin(cells, ninths).mean(axis=1) * own.people).sum() / own.people.sum())


def _files_in_use() -> tuple[tuple[int, Any], ...]:
    return tuple(BlockGroupFile.objects.filter(in_use=True).values_list("pk", "loaded_at"))


def _current() -> Settlements:
    return _with_files(_files_in_use())


@lru_cache(maxsize=1)
def _with_files(files: tuple[tuple[int, Any], ...]) -> Settlements:
    table = bundled()
    if not files:
        return table
    stored = BlockGroupFile.objects.filter(pk__in=[pk for pk, _ in files])
    for packed in stored.values_list("packed", flat=True):
        loaded = unpacked(bytes(packed))
        table = combined([table[~np.isin(table.county, loaded.county)], loaded])
    return table.from_south_to_north()
