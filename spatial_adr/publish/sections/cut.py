"""What a line meets, by the distance along it and the depth under the ground."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.errors import InputError, fault
from spatial_adr.publish.drawing.paper import parts_of
from spatial_adr.publish.drawing.scales import round_up
from spatial_adr.publish.findings import worst_first
from spatial_adr.publish.looks.intervals import INTERVALS
from spatial_adr.publish.rows import Rows, tuples
from spatial_adr.results import build
from spatial_adr.results.result import Result
from spatial_adr.site.geometry.axes import axes
from spatial_adr.site.groundwater.water_table import Levels

_IN_THE_GROUND = ("surface_soil", "deep_soil", "groundwater")
_WATER_POINTS = 61
_MARGIN, _LEAST_MARGIN_M = 0.14, 5.0
_REACH_STEPS = (1, 1.5, 2, 3, 4, 5, 7.5)
_TOUCH_M = 1e-3


class Span(NamedTuple):
    start: float
    end: float
    row: Any = None
    """The feature that the line crosses there."""


class Interval(NamedTuple):
    """What was sampled at one depth of a location."""

    location: str
    medium: str
    top_m: float
    bottom_m: float
    water_m: float
    times_limit: float
    """Null unless it exceeds and is used."""
    shade: int
    """Among those of INTERVALS."""
    along_m: float
    offset_m: float


@dataclass(frozen=True)
class Section:
    line: shapely.LineString
    reach_m: float
    """Locations this near to the line are projected on it."""
    intervals: list[Interval]
    water_m: NDArray
    """At even steps from end to end. Empty where nothing gives it."""
    is_water_assumed: bool
    flow_sign: int
    """1 if the water flows on along the line, -1 if back, 0 if across it or nobody knows."""
    crossed: dict[str, list[Span]]
    """By layer."""
    source: Any = None
    """The row of the source that it was drawn for."""
    extent: Span | None = None
    """That source's whole length, projected."""
    compliance: Span | None = None
    compliance_offset_m: float = 0.0
    """How far the point of compliance lies from the line."""
    beside: tuple[Span, ...] = ()
    """The buildings on that source that the line misses, projected."""


class Ground:
    """A result, ready to be cut many times."""

    def __init__(self, result: Result) -> None:
        self._result = result
        table = (
            result.tables["intervals"] if "intervals" in result.tables else build("intervals", [])
        )
        given = Rows(table)
        self._is_used = given.holds("exceeds") & ~given.holds("is_set_aside")
        ratios = given["worst_ratio"].astype(float)
        times = np.where(self._is_used, np.where(np.isnan(ratios), 1.0, ratios), np.nan)
        self._intervals = Rows(table.assign(times_limit=times))
        self._xy = np.column_stack([given["x_m"], given["y_m"]]).astype(float)
        self._rows: dict[str, list[Any]] = {}

    @cached_property
    def source_ids(self) -> list[str]:
        """Those that have a section, the worst first."""
        sources = self._result.sources
        return [
            it.source_id for it in tuples(worst_first(sources)) if it.compartment in _IN_THE_GROUND
        ]

    def through(self, source_id: str) -> Section:
        """Along the flow through its worst borehole, from upstream to the point of compliance."""
        if source_id not in self.source_ids:
            problem = fault(
                "no_section",
                "there is no source in soil or groundwater named {name!r}",
                "non esiste una sorgente nel suolo o in falda di nome {name!r}",
                "Choose another source, or draw a line.",
                "Scegliere un'altra sorgente, o tracciare una linea.",
                name=source_id,
            )
            raise InputError(problem)
        source = next(it for it in self._records("sources") if it.source_id == source_id)
        extents = {it.kind: it for it in self._records("extents") if it.source_id == source_id}
        corners, centre = shapely.get_coordinates(extents["flow"].geometry), self._centre(source)
        ahead = (corners[1] - corners[0]) / np.hypot(*(corners[1] - corners[0]))
        body = (corners[:2] - centre) @ ahead
        path = (shapely.get_coordinates(extents["compliance"].geometry) - centre) @ ahead
        has_flow = pd.notna(extents["flow"].bearing_deg)
        reached = np.concatenate([body, path]) if has_flow else body
        margin = max(_MARGIN * np.ptp(reached), _LEAST_MARGIN_M)
        start, end = reached.min() - margin, reached.max() + margin
        section = self.along(shapely.LineString([centre + start * ahead, centre + end * ahead]))
        return replace(
            section,
            water_m=section.water_m if len(section.water_m) else self._depth_used(source_id),
            beside=self._beside(source, section.line),
            flow_sign=int(has_flow),
            source=source,
            extent=Span(*(body - start)),
            compliance=Span(*(path - start)) if has_flow else None,
            compliance_offset_m=section.line.distance(
                shapely.get_point(extents["compliance"].geometry, -1)
            ),
        )

    def along(self, line: BaseGeometry) -> Section:
        line = _one_line(line)
        reach = round_up(max(0.6 * self._spacing_m, line.length / 40), _REACH_STEPS)
        steps = np.linspace(0, line.length, _WATER_POINTS)
        layers = ("site", "sources", "buildings", "paving", "rivers")
        return Section(
            line,
            reach,
            self._near(line, reach),
            self._water_at(shapely.get_coordinates(shapely.line_interpolate_point(line, steps))),
            bool(self._intervals.holds("is_water_assumed").any()),
            self._flow_sign(line),
            {name: self._crossed(name, line) for name in layers},
        )

    def _records(self, name: str) -> list[Any]:
        if name not in self._rows:
            layer = self._result.layers.get(name)
            self._rows[name] = [] if layer is None else tuples(layer)
        return self._rows[name]

    def _beside(self, source: Any, line: shapely.LineString) -> tuple[Span, ...]:
        spans = []
        for row in self._records("buildings"):
            if row.geometry.intersects(source.geometry) and not row.geometry.intersects(line):
                corners = shapely.points(shapely.get_coordinates(row.geometry))
                along = shapely.line_locate_point(line, corners)
                spans.append(Span(along.min(), along.max(), row))
        return tuple(spans)

    def _centre(self, source: Any) -> NDArray:
        rows = self._intervals.take(self._is_used)
        if source.compartment == "groundwater":
            is_own = rows["medium"] == "groundwater"
        else:
            is_own = (rows["medium"] == "soil") & (rows["top_m"] < source.bottom_m)
            is_own &= rows["bottom_m"] > source.top_m
        own = rows.positions[is_own]
        own = own[shapely.intersects_xy(source.geometry, *self._xy[own].T)]
        if not len(own):
            return shapely.get_coordinates(source.geometry.representative_point())[0]
        return self._xy[own[np.nan_to_num(self._intervals["worst_ratio"][own]).argmax()]]

    @cached_property
    def _spacing_m(self) -> float:
        count = max(len(self._intervals.distinct("location")), 1)
        return float(np.sqrt(sum(it.geometry.area for it in self._records("site")) / count))

    def _near(self, line: shapely.LineString, reach: float) -> list[Interval]:
        """Not those beyond its ends, which would all be drawn there."""
        west, south, east, north = line.buffer(reach).bounds
        near = np.flatnonzero(
            ((self._xy >= (west, south)) & (self._xy <= (east, north))).all(axis=1)
        )
        points = shapely.points(self._xy[near])
        along, offset = shapely.line_locate_point(line, points), shapely.distance(line, points)
        is_beside = (along > _TOUCH_M) & (along < line.length - _TOUCH_M)
        kept = (offset <= reach) & (is_beside | (offset < _TOUCH_M))
        rows = self._intervals.take(near[kept])
        columns = [rows[name] for name in Interval._fields[:-3]]
        columns += [INTERVALS.classes(rows), along[kept], offset[kept]]
        return list(map(Interval, *(it.tolist() for it in columns)))

    def _water_at(self, xy: NDArray) -> NDArray:
        if self._water is None:
            return np.empty(0)
        if np.ptp(self._water.values) == 0:
            return np.full(len(xy), self._water.values[0])
        return self._water.at(xy)

    @cached_property
    def _water(self) -> Levels | None:
        """Through the depths that the screening took at each location."""
        depths = self._intervals["water_m"].astype(float)
        known = np.flatnonzero(~np.isnan(depths))
        if not len(known):
            return None
        known = known if np.ptp(depths[known]) else known[:1]
        return Levels.of(self._xy[known], depths[known])

    def _depth_used(self, source_id: str) -> NDArray:
        table = self._result.tables["parameters"]
        is_own = table["source_id"].eq(source_id) & table["name"].eq("groundwater.depth_m")
        return table["value"][is_own].dropna().to_numpy(float)[:1].repeat(2)

    def _flow_sign(self, line: shapely.LineString) -> int:
        bearings = {
            it.flow_to_deg for it in self._records("subareas") if it.geometry.intersects(line)
        }
        step = np.subtract(line.coords[-1], line.coords[0]) / line.length
        shares = [step @ axes(it)[0] if pd.notna(it) else 0.0 for it in bearings]
        signs = {int(np.sign(share)) if abs(share) >= 0.5 else 0 for share in shares}
        return signs.pop() if len(signs) == 1 else 0

    def _crossed(self, name: str, line: shapely.LineString) -> list[Span]:
        if not (rows := self._records(name)):
            return []
        spans = []
        shapes = np.array([it.geometry for it in rows], object)
        for index in np.flatnonzero(shapely.intersects(line, shapes)):
            spans += [Span(a, b, rows[index]) for a, b in _stretches(line, shapes[index])]
        if name == "sources":
            return [it for it in spans if it.row.compartment in _IN_THE_GROUND]
        return spans


def _stretches(line: shapely.LineString, shape: BaseGeometry) -> list[list[float]]:
    """Leg by leg, since a line that turns back may pass a place twice."""
    corners, before = shapely.get_coordinates(line), 0.0
    found: list[list[float]] = []
    legs = np.stack([corners[:-1], corners[1:]], axis=1)
    for leg, origin in zip(shapely.linestrings(legs), corners, strict=False):
        parts = map(shapely.get_coordinates, parts_of([shapely.intersection(leg, shape)]))
        ends = (np.hypot(*(it - origin).T) for it in parts if len(it))
        for start, end in sorted((before + it.min(), before + it.max()) for it in ends):
            if found and start - found[-1][1] < _TOUCH_M:
                found[-1][1] = end
            else:
                found.append([start, end])
        before += leg.length
    return found


def _one_line(shape: BaseGeometry) -> shapely.LineString:
    if shape.geom_type == "MultiLineString":
        shape = shapely.line_merge(shape, directed=True)
    if shape.geom_type != "LineString" or not _TOUCH_M < shape.length < np.inf:
        problem = fault(
            "no_section_line",
            "a cross-section needs one unbroken line of some length",
            "una sezione richiede una sola linea continua, di lunghezza non nulla",
            "Draw it through two or more points.",
            "Tracciarla per due o più punti.",
        )
        raise InputError(problem)
    return shapely.remove_repeated_points(shapely.force_2d(shape))
