"""The proposed boreholes for a GPS, a phone or a driller: GPX, KML and CSV, in WGS 84."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

import pandas as pd
from geopandas import GeoDataFrame

from spatial_adr.files.tables.write_csv import csv_bytes
from spatial_adr.publish.rows import records
from spatial_adr.publish.words import Words, capital
from spatial_adr.publish.xml_nodes import Node, as_xml, child, node, printable
from spatial_adr.results.result import Result

_NAME = "next_samples"
_LISTED = "rank location kind longitude latitude x_m y_m top_m depth_m substance source_id closes"
_DESCRIBED = ("top_m", "depth_m", "substance", "closes")
_DEGREES = {"longitude": 7, "latitude": 7}
"""Decimals: about a centimetre."""


def write_gps(result: Result, folder: Path) -> None:
    """A local grid has no longitude, and gets the CSV alone."""
    points, words = result.layers.get(_NAME), Words(result)
    if points is None or not len(points):
        return
    if result.crs is not None:
        placed = points.geometry.to_crs(4326)
        points = points.assign(longitude=placed.x, latitude=placed.y)
        title = f"{result.project.name}: {words.title(_NAME)}".removeprefix(": ")
        for suffix, root in (("gpx", _gpx), ("kml", _kml)):
            text = as_xml(root(title, list(_waypoints(points, words))))
            content = f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'
            (folder / f"{_NAME}.{suffix}").write_bytes(content.encode())
    table = pd.DataFrame(words.columns(points)).filter([*_LISTED.split(), "reason"])
    (folder / f"{_NAME}.csv").write_bytes(csv_bytes(table.round(_DEGREES | {"x_m": 2, "y_m": 2})))


def _waypoints(points: GeoDataFrame, words: Words) -> Iterator[dict[str, str]]:
    for row in records(points):
        known = [it for it in _DESCRIBED if pd.notna(row[it])]
        kind = capital(words.code("kind", row["kind"]))
        said = [f"{words.column(it)}: {words.cell(it, row[it])}" for it in known]
        yield {
            "name": row["location"],
            "kind": kind,
            "about": "\n".join([f"{row['rank']}. {kind}", *said, row[f"reason_{words.language}"]]),
            **{axis: f"{row[axis]:.{digits}f}" for axis, digits in _DEGREES.items()},
        }


def _gpx(title: str, waypoints: list[dict[str, str]]) -> Node:
    root = node(
        "gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="spatial_adr"
    )
    _say(child(root, "metadata"), name=title)
    for it in waypoints:
        point = child(root, "wpt", lat=it["latitude"], lon=it["longitude"])
        _say(point, name=it["name"], desc=it["about"], type=it["kind"])
    return root


def _kml(title: str, waypoints: list[dict[str, str]]) -> Node:
    root = node("kml", xmlns="http://www.opengis.net/kml/2.2")
    _say(document := child(root, "Document"), name=title)
    for it in waypoints:
        # A viewer shows the description as HTML.
        about = "<br/>".join(map(escape, it["about"].splitlines()))
        _say(mark := child(document, "Placemark"), name=it["name"], description=about)
        _say(child(mark, "Point"), coordinates=f"{it['longitude']},{it['latitude']}")
    return root


def _say(parent: Node, **texts: str) -> None:
    for tag, text in texts.items():
        child(parent, tag).text = printable(text)
