"""A result's layers as the page's script takes them."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatial_adr.publish.looks.dimensions import captions
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.symbols import Look
from spatial_adr.publish.looks.verdict import BY_OBJECTIVE, outline_in, own_ground, uncovered
from spatial_adr.publish.rows import Rows, array_of, objects, tuples
from spatial_adr.publish.web.view import View
from spatial_adr.publish.words import Words

_WITH_OWN_CARD = ("sources", "samples", "open_points", "compliance_wells")
_INFINITE = {math.inf, -math.inf}
_FILTERS = ("compartment", "year", "location", "source_id", "kind", "status")


def layer_data(name: str, layer: GeoDataFrame, view: View, words: Words) -> dict[str, Any]:
    """Column by column: the shapes, their shades, what they are filtered by, and their fields."""
    shapes = layer.geometry.to_numpy()
    if not (is_drawn := shapely.get_num_coordinates(shapes) > 0).all():
        layer, shapes = layer[is_drawn], shapes[is_drawn]
    rows, look = Rows(layer), look_of(name)
    data = {
        "name": name,
        "title": words.title(name),
        "visible": look.visible,
        "shapes": view.geojson(shapes),
        **_shading(look, rows, words),
        "fields": [] if name in _WITH_OWN_CARD else _fields(layer, words),
        **{column: plain(layer[column]) for column in _FILTERS if column in layer},
    }
    if name == "sources":
        data["uncovered"] = view.geojson(uncovered(rows))
        data["patterns"] = {
            it: asdict(outline_in(it, look.symbol)) for it in layer["compartment"].unique()
        }
        shapes = own_ground(rows)
    elif name == "cells" and BY_OBJECTIVE.by in layer:
        data["byObjective"] = _shading(BY_OBJECTIVE, rows, words)
    elif name == "extents":
        data["captions"] = [captions(row, words) for row in tuples(layer)]
    elif name == "scenario_sources":
        codes, scenarios = pd.factorize(layer["scenario"])
        data["scenario"] = codes.tolist()
        data["scenarios"] = [words.code("scenario", scenario) for scenario in scenarios]
    if look.label and look.label in layer and not (name == "subareas" and len(layer) == 1):
        codes, values = pd.factorize(layer[look.label])
        said = [*_said(look.label, values.tolist(), words), ""]
        data["labels"] = [said[code] for code in codes.tolist()]
        data["anchors"] = view.places(shapely.point_on_surface(shapes))
    return data


def plain(column: pd.Series) -> list[Any]:
    """Values that JSON can hold. What is missing or infinite is null."""
    return [None if it in _INFINITE else it for it in objects(column)]


def _shading(look: Look, layer: Rows, words: Words) -> dict[str, Any]:
    shades = [(words.say(shade.label), shade.symbol) for shade in look.shades]
    shades.append((words.say(look.other) if look.other else "", look.symbol))
    return {
        "shades": [{"label": label, **asdict(symbol)} for label, symbol in shades],
        "shade": look.classes(layer).tolist(),
    }


def _fields(layer: GeoDataFrame, words: Words) -> list[dict[str, Any]]:
    """Each field in words, with every distinct value said once."""
    columns = words.columns(layer)
    if "location" in columns:
        columns = {"location": None} | columns | {"location": array_of(layer["location"])}
    if (areas := columns.get("area_m2")) is not None and areas.dtype == float:
        # From 100 on they are said as whole numbers anyway.
        columns["area_m2"] = np.where(areas >= 100, areas.round(), areas)
    fields = []
    for name, column in columns.items():
        codes, values = pd.factorize(column)
        if len(values):
            said = [v if isinstance(v, str) else words.cell(name, v) for v in values.tolist()]
            label = words.column(name)
            fields.append({"name": name, "label": label, "said": said, "of": codes.tolist()})
    return fields


def _said(column: str, values: list[Any], words: Words) -> list[str]:
    """Locations are many, and their names are the user's own."""
    return values if column == "location" else [words.cell(column, it) for it in values]
