"""What phones would get for a chosen area, and who lives there."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from plans.geometry.areas import area_of
from plans.geometry.fitting import fit
from plans.residents.counting import residents_in
from plans.residents.ninths import ninths_covering


@dataclass(frozen=True)
class Selection:
    polygons: list[list[list[float]]]
    extra_area: float
    residents: int  # inside the polygons
    locations: list[str]  # the ninths that cover them


def select(area: BaseGeometry) -> Selection:
    fitted = fit(area)
    sent = area_of({"polygons": fitted.polygons})
    return Selection(fitted.polygons, fitted.extra_area, residents_in(sent), ninths_covering(sent))
