"""Layers and tables as a GeoPackage that opens styled in plain QGIS."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatial_adr.publish.layers.database import new_geopackage
from spatial_adr.publish.layers.qml import layer_style
from spatial_adr.publish.looks.layers import drawing_order, look_of
from spatial_adr.publish.words import Words
from spatial_adr.results import TABLES, build
from spatial_adr.results.result import Result

_STYLES_TABLE = """
    CREATE TABLE layer_styles (
        id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT,
        f_table_name TEXT, f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT,
        useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT, update_time DATETIME
    )
"""
_LIST_STYLES = """
    INSERT INTO gpkg_contents (table_name, data_type, identifier)
    VALUES ('layer_styles', 'attributes', 'layer_styles')
"""
_ADD_STYLE = """
    INSERT INTO layer_styles (
        f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML,
        useAsDefault
    ) VALUES ('', '', ?, ?, 'spatial_adr', ?, 1)
"""
# By shapely's number for each.
_KINDS = (
    *("Point", "LineString", "LineString", "Polygon"),
    *("MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"),
)


def write_geopackage(result: Result, path: Path) -> None:
    tables = {name: it for name, it in result.tables.items() if TABLES[name].only_in != "xlsx"}
    if (results := result.tables.get("results")) is not None:
        # The laboratory's whole table can be huge, and is an input anyway.
        tables["exceedances"] = results[results["exceeds"] | results["inconclusive"]]
    notices = [(notice.code, notice.text.en, notice.text.it) for notice in result.notices]
    tables["warnings"] = build("warnings", notices)
    layers = {name: result.layers[name] for name in drawing_order(result.layers)}
    write_styled(layers | tables, path, Words(result))


def write_styled(frames: Mapping[str, pd.DataFrame], path: Path, words: Words) -> None:
    layers = {name: it for name, it in frames.items() if isinstance(it, GeoDataFrame)}
    crs = next((it.crs for it in layers.values() if it.crs is not None), None)
    styles = []
    with new_geopackage(path, crs) as file:
        for name, frame in frames.items():
            kind = _geometry_type(name, frame) if name in layers else None
            file.add(name, words.title(name), frame, kind)
            style = layer_style(name, frame, kind, look_of(name), words)
            styles.append((name, "geom" if kind else "", style))
        file.database.execute(_STYLES_TABLE)
        file.database.execute(_LIST_STYLES)
        file.database.executemany(_ADD_STYLE, styles)


def _geometry_type(name: str, layer: GeoDataFrame) -> str:
    """Polygons are always multi, so that a layer's type does not change with its data."""
    declared = TABLES[name].geometry if name in TABLES else None
    numbers = set(shapely.get_type_id(layer.geometry.to_numpy()).tolist()) - {-1}
    kind = max({_KINDS[it] for it in numbers} or {declared or "Polygon"}, key=len)
    return "MultiPolygon" if kind == "Polygon" else kind
