"""KML placemarks. Their fields are the name, the extended data, and a table in the description."""

import html
import io
import re

import numpy as np
import shapely
from lxml import etree
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from plans.geometry.files.layers import (
    Feature,
    Layer,
    check_count,
    line_of,
    points_of,
    polygon_of,
    text_fields,
)
from plans.geometry.files.projection import in_degrees

# ArcGIS writes a layer's fields only as an HTML table, of a name and a value to each row.
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<]*)</t[dh]>\s*<td[^<>]*>([^<]*)</td>\s*</tr>", re.I)
_COMMA = re.compile(r"\s?,\s?")
# Google Earth opens files that use this prefix undeclared, so there are many.
_UNDECLARED = re.compile(r'\sxsi:schemaLocation="[^"]*"')


def read_kml(name: str, text: str) -> Layer:
    if "<!DOCTYPE" in text[:4096].upper():
        raise InputError("The file is a web page, or XML with a DOCTYPE, and is not KML.")
    layer, links = Layer(name, []), 0
    elements = etree.iterparse(
        io.BytesIO(_UNDECLARED.sub("", text[:4096].lstrip()).encode() + text[4096:].encode()),
        tag=("{*}Placemark", "{*}NetworkLink"),
        encoding="utf-8",
        resolve_entities=False,
        remove_comments=True,
    )
    try:
        for _, element in elements:
            if etree.QName(element).localname == "NetworkLink":
                links += 1
            else:
                layer.features.append(_feature(element, len(layer.features) + 1))
                check_count(len(layer.features))
            element.clear()
    except etree.XMLSyntaxError as error:
        raise InputError(f"The file is not valid KML: {error.msg}.") from error
    if links and not layer.features:
        raise InputError("The KML only links to a map elsewhere. Export it with its data inside.")
    if links:
        layer.notes.append(f"Links to maps elsewhere were not followed: {links:,}.")
    return in_degrees(layer, "")


def _feature(placemark: etree._Element, number: int) -> Feature:
    rows = _TABLE_ROW.findall(placemark.findtext("{*}description") or "")
    fields: dict[str, str | None] = {"name": placemark.findtext("{*}name")}
    fields |= {html.unescape(name): html.unescape(value) for name, value in rows}
    for data in placemark.iter("{*}Data", "{*}SimpleData"):
        fields[data.get("name", "")] = data.findtext("{*}value", data.text)
    try:
        return Feature(_geometry(placemark), text_fields(fields))
    except (ValueError, shapely.GEOSException) as error:
        raise InputError(f"Placemark {number} has coordinates that are not numbers.") from error


def _geometry(placemark: etree._Element) -> BaseGeometry | None:
    parts: list[BaseGeometry] = []
    for polygon in placemark.iter("{*}Polygon"):
        holes = _rings(polygon, "{*}innerBoundaryIs//")
        parts += [polygon_of([ring, *holes]) for ring in _rings(polygon, "{*}outerBoundaryIs//")]
    if parts:  # A point beside an area only places its label.
        return shapely.MultiPolygon(parts)
    parts += map(line_of, _rings(placemark, ".//{*}LineString/"))
    parts += map(shapely.MultiPoint, _rings(placemark, ".//{*}Point/"))
    return shapely.GeometryCollection(parts) if len(parts) > 1 else next(iter(parts), None)


def _rings(element: etree._Element, path: str) -> list[np.ndarray]:
    texts = (
        " ".join((each.text or "").split()) for each in element.iterfind(path + "{*}coordinates")
    )
    return [points_of([word.split(",")[:2] for word in _COMMA.sub(",", t).split()]) for t in texts]
