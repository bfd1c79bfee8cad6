"""What a plan shows of each subject, the same in the report and on the sheets."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatial_adr.publish.drawing.keys import AREA, STROKE, Key
from spatial_adr.publish.drawing.lettering import GREY, Font
from spatial_adr.publish.drawing.names import Name, along, beside, within
from spatial_adr.publish.drawing.paper import WHITE
from spatial_adr.publish.drawing.plan import Plan
from spatial_adr.publish.findings import failing_wells
from spatial_adr.publish.looks.dimensions import COMPLIANCE, TRACE, captions
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.palette import EDGES, HOT_SPOT, INK, STATUS
from spatial_adr.publish.looks.symbols import Look, Symbol
from spatial_adr.publish.looks.tints import tint
from spatial_adr.publish.looks.verdict import (
    BY_OBJECTIVE,
    SOURCE_VERDICTS,
    is_ringed,
    outline_in,
    own_ground,
    uncovered,
)
from spatial_adr.publish.rows import Rows, tuples
from spatial_adr.results.result import Result
from spatial_adr.text import Text, formatted

_POINT, _WELL = Text("Location", "Punto"), Text("Well at the boundary", "Piezometro al confine")
_CELLS = Look(20, Symbol(None, "#A9B1B8", 0.12))
OF_OBJECTIVE = Text("Cell over the objective", "Cella / obiettivo")
_OTHERS = Look(14, Symbol("#EFE6CF", "#8A7A55", 0.35, opacity=0.7), label="source_id")
# Tinted, since an outline that winds across its source does not tell which side is in.
_HOT_SPOTS = replace(look_of("hot_spots"), symbol=Symbol(HOT_SPOT, HOT_SPOT, 0.6, opacity=0.16))
_ROUND_A_WELL = Symbol(None, INK, 0.35, size=5.6, shape="square")
_ROOM_A_BADGE = 400
_MOST_RINGS = 60


def rows_of(result: Result, name: str, **wanted: Any) -> Rows:
    return Rows(result.layers[name]).where(**wanted)


def all_that_matters(result: Result) -> BaseGeometry:
    """The site, whatever fails or is in doubt however far off, and the other receptors if near."""
    site = result.layers["site"].geometry.iloc[0]
    near, shapes = site.envelope.buffer(np.sqrt(site.envelope.area) / 3), [site]
    for name in ("sources", "buildings", "receptors", "compliance_wells"):
        if len(layer := result.layers.get(name, ())):
            matters = layer["status"].isin(["unacceptable", "incomplete"])
            shapes += list(layer.geometry[matters | layer.within(near)])
    shapes += [
        it for it in rows_of(result, "open_points", blocking=True)["geometry"] if it is not None
    ]
    return shapely.GeometryCollection(shapes).envelope


def show_directions(plan: Plan) -> None:
    (site,) = tuples(plan.result.layers["site"])
    plan.directions(site.flow_to_deg, site.wind_from_deg)


def show_sources(plan: Plan, layer: GeoDataFrame | Rows, is_filled: bool = True) -> None:
    """By verdict, with the worst on top. Where there are several compartments, the line tells."""
    if not len(sources := plan.in_view(layer)):
        return
    words, shapes = plan.words, sources["geometry"]
    is_mixed = len(sources.distinct("compartment")) > 1
    seen = uncovered(sources) if is_mixed else shapes
    statuses, compartments = sources["status"], sources["compartment"]
    for rank, status in enumerate(it for it in STATUS if it in statuses):
        fill = f"#{tint(STATUS[status], 0.45)}" if is_filled else None
        symbol = Symbol(
            fill, EDGES[status], 0.5 if is_filled else 0.7, hatch=status == "incomplete"
        )
        is_own = statuses == status
        plan.shapes(seen[is_own], replace(symbol, width=0), 15 if is_filled else 42)
        plan.keys[words.say(SOURCE_VERDICTS[status])] = Key(symbol, AREA)
        for compartment in dict.fromkeys(compartments[is_own]):
            edge = replace(symbol, fill=None, hatch=False)
            edge = outline_in(compartment, edge) if is_mixed else edge
            plan.shapes(shapes[is_own & (compartments == compartment)], edge, 45 - rank / 100)
    for compartment in dict.fromkeys(compartments) if is_mixed else ():
        line = outline_in(compartment, Symbol(None, GREY, 0.5))
        name = f"{words.column('source_id')}: {words.code('compartment', compartment)}"
        plan.keys[name] = Key(line, STROKE)
    _badges(plan, sources, own_ground(sources) if is_mixed else shapes)


def _badges(plan: Plan, sources: Rows, shapes: np.ndarray) -> None:
    if len(sources) > np.prod(plan.size) / _ROOM_A_BADGE:
        plan.unnamed += len(sources)
        return
    spots = shapely.point_on_surface(shapely.intersection(shapes, plan.window))
    for name, status, spot in zip(sources["source_id"], sources["status"], spots, strict=True):
        if not spot.is_empty:
            x, y = plan.on_paper(spot.coords[0])
            font, backing = Font(8, WHITE, bold=True), Symbol(EDGES[status], WHITE, 0.2)
            text = font.shortened(name, 35)
            plan.headings.append(Name(text, font, within(x, y, (2, 4)), backing, (x, y)))


def show_compartment(plan: Plan, compartment: str, sources: Rows | None = None) -> None:
    """Its cells, each coloured by its own result, its sources and its locations."""
    result = plan.result
    sources = rows_of(result, "sources", compartment=compartment) if sources is None else sources
    cells = rows_of(result, "cells", compartment=compartment)
    own = cells.take(cells.among("source_id", sources["source_id"]))
    show_sources(plan, sources, is_filled=not len(own))
    plan.layer(own, replace(BY_OBJECTIVE, order=21), OF_OBJECTIVE)
    plan.layer(cells, _CELLS, Text("Cells", "Celle"))
    if compartment == "groundwater":
        plan.layer("compliance_wells", title=_WELL)
    plan.layer(rows_of(result, "samples", compartment=compartment), look_of("samples"), _POINT)
    plan.outline()


def with_extents(result: Result, source: Any) -> BaseGeometry:
    extents = rows_of(result, "extents", source_id=source.source_id)
    return shapely.GeometryCollection([source.geometry, *extents["geometry"]])


def show_source(plan: Plan, source: Any, trace: BaseGeometry | None = None) -> None:
    """`source` is its row of the layer. With W, Sw, W', Sw', x and the line of its section."""
    result = plan.result
    extents = rows_of(result, "extents", source_id=source.source_id)
    bearings = dict(zip(extents["kind"], extents["bearing_deg"], strict=True))
    plan.directions(bearings.get("flow"), bearings.get("wind", np.nan) - 180 - result.north_deg)
    for extent in sorted(extents.tuples(), key=lambda it: it.kind != "compliance"):
        _dimension(plan, extent)
    if trace is not None:
        plan.shapes(
            [trace], TRACE, 54, plan.words.say(Text("Section A-A′", "Traccia della sezione A-A′"))
        )
        for text, (x, y) in zip(("A", "A′"), plan.on_paper(trace.coords), strict=True):
            font = Font(8, GREY, bold=True)
            plan.headings.append(
                Name(text, font, [(x, y, 0), *beside(x, y, text, font, 0)], of=(x, y))
            )
    show_compartment(
        plan, source.compartment, rows_of(result, "sources", source_id=source.source_id)
    )
    if source.compartment != "groundwater":
        # The distance x may end at one of them.
        wells = rows_of(result, "compliance_wells", role="compliance")
        plan.layer(wells, look_of("compliance_wells"), _WELL)
    others = rows_of(result, "sources", compartment=source.compartment)
    # The point of compliance may be that of a body which goes on in one of them.
    plan.layer(
        others.take(others["source_id"] != source.source_id),
        _OTHERS,
        Text("Other sources", "Altre sorgenti"),
    )
    plan.layer(extents.take(shapely.length(extents["geometry"]) > 0), look_of("extents"))
    if len(result.layers["subareas"]) > 1:
        subarea = rows_of(result, "subareas", subarea_id=source.subarea_id)
        plan.layer(
            subarea, replace(look_of("subareas"), label=None), plan.words.column("subarea_id")
        )


def _dimension(plan: Plan, extent: Any) -> None:
    colour = next(it.symbol.stroke for it in look_of("extents").shades if it.value == extent.kind)
    font, ring = (
        Font(7.5, colour, bold=True),
        plan.on_paper(shapely.get_coordinates(extent.geometry)),
    )
    if extent.kind == "compliance":
        name = plan.words.say(Text("Point of compliance (POC)", "Punto di conformità (POC)"))
        point = shapely.get_point(extent.geometry, -1)
        wells = rows_of(plan.result, "compliance_wells")["geometry"]
        is_well = shapely.dwithin(wells, point, plan.metres_a_mm).any()
        plan.shapes([point], _ROUND_A_WELL if is_well else COMPLIANCE, 80, name)
        text, (x, y) = f"POC, {captions(extent, plan.words)[0]}", ring[-1]
        plan.headings.append(Name(text, font, beside(x, y, text, font, 2.4), of=(x, y)))
        return
    for side, text in enumerate(captions(extent, plan.words)):
        pair = (along(ring[it], ring[it + 1], ring[:4].mean(axis=0)) for it in (side, side + 2))
        places = [place for both in zip(*pair, strict=True) for place in both]
        plan.headings.append(Name(text, font, places, of=tuple(ring[side : side + 2].mean(axis=0))))


def show_heads(plan: Plan) -> None:
    plan.layer("head_contours", replace(look_of("head_contours"), order=35))
    if (wells := plan.result.layers.get("wells")) is not None:
        said = [
            name if pd.isna(head) else f"{name} ({plan.words.say(formatted(head, '.2f'))})"
            for name, head in zip(wells["location"], wells["head_m"], strict=True)
        ]
        title = Text("Well (head in metres)", "Piezometro (quota di falda in m)")
        plan.layer(wells.assign(location=said), look_of("wells"), title)
    plan.layer("flow_arrows", title=Text("Flow", "Flusso"))
    plan.outline()


def show_grounds(plan: Plan) -> None:
    """What gives the site its status: a green source may not be all of it."""
    show_sources(plan, plan.result.sources)
    show_open_points(plan)
    plan.layer(failing_wells(plan.result), look_of("compliance_wells"), _WELL)
    plan.outline()


def show_risk(plan: Plan) -> None:
    """All that has a verdict, and the open points by their numbers."""
    show_sources(plan, plan.result.sources)
    plan.layer("hot_spots", _HOT_SPOTS)
    show_open_points(plan)
    plan.layer("compliance_wells", title=_WELL)
    plan.layer("receptors", title=Text("Receptor", "Recettore"))
    plan.layer("buildings", title=Text("Building", "Edificio"))
    plan.boundary()
    plan.layer("rivers")


def show_open_points(plan: Plan) -> None:
    layer = plan.result.layers["open_points"]
    ringed = Rows(layer).take(is_ringed(layer))
    plan.layer(ringed, look_of("open_points"), Text("Open point", "Punto aperto"))
    numbers: dict[tuple[float, ...], list[int]] = {}
    for number, shape in zip((ringed.positions + 1).tolist(), ringed["geometry"], strict=True):
        for xy in shapely.get_coordinates(shape).tolist():
            numbers.setdefault(tuple(xy), []).append(number)
    font = Font(5.8, INK, bold=True)
    plan.unnamed += max(len(numbers) - _MOST_RINGS, 0)
    for at, own in list(numbers.items())[:_MOST_RINGS]:
        text, (x, y) = f"n. {_spans(own)}", plan.on_paper(at)
        plan.headings.append(Name(text, font, beside(x, y, text, font, 2), of=(x, y)))


def _spans(numbers: list[int]) -> str:
    """1, 2, 3, 7 as 1–3, 7."""
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    return ", ".join(f"{it[0]}–{it[-1]}" if len(it) > 1 else str(it[0]) for it in runs)
