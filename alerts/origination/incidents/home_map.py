"""The map on Home of the warnings that are in force."""

from alerts.origination.incidents.rows import Row
from plans.maps.view import MapArea, MapView


def map_of(rows: list[Row]) -> MapView | None:
    warnings = [row for row in rows if row.alert.warns]
    areas = [
        MapArea(
            label=f"{row.name} (expires soon)" if row.expires_soon else row.name,
            shapes=row.alert.shapes,
            places=row.alert.locations,
            url=row.alert.get_absolute_url(),
        )
        for row in warnings
    ]
    counties = sorted({code for row in warnings for code in row.alert.locations})
    return (
        MapView("Map of the warnings in force", counties, areas, id="in-force") if areas else None
    )
