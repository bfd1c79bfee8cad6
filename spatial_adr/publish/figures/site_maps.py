"""The report's maps of the site and of each source."""

from dataclasses import replace
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.figures import subjects
from spatial_adr.publish.figures.maps import Map
from spatial_adr.publish.figures.subareas import area_colour
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.palette import INK, OBJECTIVE, STATUS, Scale
from spatial_adr.publish.looks.symbols import Look, Shade, Symbol, by_scale
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Raster, Result
from spatial_adr.text import Text

_POINT = Text("Location", "Punto")
_TIMES = Scale((2.0, 5.0, 20.0), OBJECTIVE.colours[1:])
_TIMES_ABOVE = Look(
    71,
    Symbol(STATUS["unacceptable"], width=0.2, size=2),
    "worst_ratio",
    by_scale(_TIMES, Symbol(width=0.2, size=2)),
)
_COVER_HEIGHT_CM = 11


def _whole_site(result: Result, words: Words, height_cm: float, *more: str) -> Map:
    """With the layers named in `more` in view as well."""
    layers = (result.layers[name] for name in ("site", *more) if name in result.layers)
    shapes = [shape for layer in layers for shape in layer.geometry]
    chart = Map(result, words, shapely.GeometryCollection(shapes), height_cm)
    subjects.show_directions(chart)
    return chart


def overview(result: Result, words: Words) -> Drawing:
    chart = _whole_site(result, words, _COVER_HEIGHT_CM, "compliance_wells")
    subjects.show_grounds(chart)
    return chart.finish()


def compartment_map(result: Result, words: Words, compartment: str) -> Drawing:
    wells = ["compliance_wells"] if compartment == "groundwater" else []
    chart = _whole_site(result, words, 8.8, *wells)
    subjects.show_compartment(chart, compartment)
    return chart.finish()


def subarea_map(result: Result, words: Words) -> Drawing:
    """With each location at its worst, which is what zones by level were drawn round."""
    chart, subareas = _whole_site(result, words, 11), result.layers["subareas"]
    shades = tuple(
        Shade(
            Text("", ""),
            Symbol(area_colour(k), INK, 0.25, opacity=0.25),
            name,
        )
        for k, name in enumerate(subareas["subarea_id"])
    )
    chart.layer(subareas, Look(10, Symbol(), "subarea_id", shades, "subarea_id"))
    samples, look = result.layers["samples"], replace(look_of("samples"), label=None)
    above = samples["exceeds"].eq(True).fillna(False).to_numpy(bool)
    chart.layer(samples[~samples["location"].isin(samples["location"][above])], look, _POINT)
    worst = samples[above].sort_values("worst_ratio").drop_duplicates("location", keep="last")
    chart.layer(
        worst, _TIMES_ABOVE, Text("Exceedance, times the limit", "Superamento, volte la CSC")
    )
    chart.outline()
    return chart.finish()


def source_map(result: Result, words: Words, source: Any, trace: BaseGeometry | None) -> Drawing:
    """`source` is its row of the layer, and `trace` the line of its cross-section."""
    around = shapely.GeometryCollection([subjects.with_extents(result, source), trace])
    chart = Map(result, words, around, 10)
    subjects.show_source(chart, source, trace)
    return chart.finish()


def head_map(result: Result, words: Words) -> Drawing:
    chart = _whole_site(result, words, 9.5, "wells")
    subjects.show_heads(chart)
    return chart.finish()


def receptor_map(result: Result, words: Words) -> Drawing:
    chart = _whole_site(result, words, 10.5, "buildings", "receptors", "compliance_wells")
    subjects.show_risk(chart)
    return chart.finish()


def plume_map(result: Result, words: Words, raster: Raster) -> Drawing:
    contours = subjects.rows_of(result, "plume_contours", substance=raster.substance)
    shapes = [*result.layers["site"].geometry, *contours["geometry"]]
    chart = Map(result, words, shapely.GeometryCollection(shapes), 9.5)
    chart.directions(result.layers["site"]["flow_to_deg"].iloc[0], None)
    chart.raster(raster)
    chart.layer(
        contours, replace(look_of("plume_contours"), label=None), words.title("plume_contours")
    )
    feeding = result.sources[result.sources["source_id"].isin(contours["source_id"])]
    look = Look(40, Symbol(None, INK, 0.25), label="source_id")
    chart.layer(feeding, look, words.column("source_id"))
    chart.outline()
    return chart.finish()
