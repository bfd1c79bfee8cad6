"""A plan of the site, or of a part of it, built layer by layer."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod, sqrt
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from numpy.typing import ArrayLike, NDArray

from spatial_adr.publish.drawing import furniture
from spatial_adr.publish.drawing.keys import AREA, Key
from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.drawing.names import (
    Callout,
    Name,
    beside,
    call_out,
    within,
    write_apart,
    write_name,
)
from spatial_adr.publish.drawing.paper import WHITE, Drawing, parts_of
from spatial_adr.publish.drawing.space import Space
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.palette import FLOW, INK, WIND, raster_scale
from spatial_adr.publish.looks.symbols import Look, Symbol
from spatial_adr.publish.rows import Rows
from spatial_adr.publish.words import Words, capital
from spatial_adr.results.result import Raster, Result
from spatial_adr.text import Text

_ROOM_A_MARK, _ROOM_A_NAME = 250, 110
"""In mm². With less, marks are drawn smaller, and names are left out."""
_DUST = 0.6
"""Marks that had to shrink more than this are too many for a name to keep off them."""
_LONGEST_NAME, _MOST_LEADERS, _LONG_LEADER = 38.0, 20, 12.0
_BUILT = Look(30, Symbol("#D9DDE1", "#6B7580", 0.2, opacity=0.45))


class Plan:
    def __init__(
        self,
        result: Result,
        words: Words,
        centre: Sequence[float],
        size: tuple[float, float],
        metres_a_mm: float,
    ) -> None:
        self.result, self.words, self.size, self.metres_a_mm = result, words, size, metres_a_mm
        half = np.multiply(size, metres_a_mm / 2)
        self.window = shapely.box(*(centre - half), *(centre + half))
        shapely.prepare(self.window)
        self.space = Space(*size)
        self.keys: dict[str, Key] = {}
        self.headings: list[Name] = []
        """Placed before the boxes, and the other names after them."""
        self.unnamed = 0
        self.unplaced: list[Callout] = []
        self._corner = centre + half * (-1, 1)
        self._names: list[Name] = []
        self._painted: list[tuple[float, Drawing]] = []
        self._arrows = [furniture.Arrow(result.north_deg, "N", INK)]

    def on_paper(self, xy: ArrayLike) -> NDArray:
        return (np.asarray(xy) - self._corner) * (1, -1) / self.metres_a_mm

    def in_view(self, layer: GeoDataFrame | Rows) -> Rows:
        rows = Rows.of(layer)
        return rows.take(shapely.intersects(self.window, rows["geometry"]))

    def layer(
        self,
        layer: str | GeoDataFrame | Rows,
        look: Look | None = None,
        title: Text | str | None = None,
    ) -> None:
        """A layer of the result by name, or any frame with its look."""
        if isinstance(layer, str):
            if layer not in self.result.layers:
                return
            look, title = (
                look or look_of(layer),
                self.words.title(layer) if title is None else title,
            )
            layer = self.result.layers[layer]
        look, name = (
            look or look_of(""),
            self.words.say(title) if isinstance(title, Text) else title,
        )
        if not len(seen := self.in_view(layer)):
            return
        classes, shapes = look.classes(seen), seen["geometry"]
        shades = [*((each.label, each.symbol) for each in look.shades), (look.other, look.symbol)]
        shrink = min(max((prod(self.size) / _ROOM_A_MARK / len(seen)) ** 0.4, 0.25), 1)
        for index in sorted(set(classes.tolist())):
            label, symbol = shades[index]
            said = ": ".join(filter(None, [name, self.words.say(label) if label else ""]))
            # The first shade is the worst, and lies on top.
            self.shapes(shapes[classes == index], symbol, look.order - index / 100, said, shrink)
        if look.label and look.label in seen:
            order = np.argsort(classes, kind="stable")
            radii = [shrink * 0.4 * shades[it][1].size for it in classes[order].tolist()]
            self._name(seen.take(order), look.label, radii, look.symbol)

    def shapes(
        self, shapes: ArrayLike, symbol: Symbol, order: float, key: str = "", shrink: float = 1
    ) -> None:
        parts = parts_of(shapes)
        drawing, dimensions = Drawing(*self.size), shapely.get_dimensions(parts).max(initial=-1)
        if dimensions == 0:
            symbol = replace(symbol, size=0.85 * symbol.size, width=min(symbol.width, 0.35))
            xy = self.on_paper(shapely.get_coordinates(parts))
            xy = xy[((xy >= 0) & (xy <= self.size)).all(axis=1)]
            width = round(symbol.width * shrink, 2)
            drawing.marks(xy, replace(symbol, size=symbol.size * shrink, width=width))
            if shrink > _DUST:
                self.space.take_points(xy, symbol.size * shrink)
        elif dimensions == 2 and symbol.dash and not symbol.fill:
            # A border drawn from both sides would fill its own gaps.
            borders = shapely.transform(shapely.boundary(parts), self.on_paper)
            edges = shapely.line_merge(shapely.union_all(borders, grid_size=0.01))
            _draw_clipped(drawing, shapely.get_parts(edges), symbol)
        else:
            _draw_clipped(drawing, shapely.transform(parts, self.on_paper), symbol)
        self._painted.append((order, drawing))
        if key and drawing.items:
            self.keys[capital(key)] = Key(symbol, int(dimensions))

    def boundary(self) -> None:
        """One that was only drawn round the data must not pass for the property's."""
        is_given = self.result.layers["site"]["boundary_origin"].iloc[0] == "user"
        given = Text("Site boundary", "Confine del sito")
        guessed = Text("Site boundary, assumed", "Confine del sito, presunto")
        self.layer("site", title=given if is_given else guessed)

    def outline(self) -> None:
        """The site's boundary, with the buildings and rivers by which a reader finds the way."""
        self.boundary()
        self.layer("buildings", _BUILT)
        self.layer("rivers")

    def raster(self, raster: Raster) -> None:
        """As runs of cells of one class."""
        scale, drawing = raster_scale(raster), Drawing(*self.size)
        classes = np.where(
            np.isnan(raster.values), -1, np.searchsorted(scale.breaks, raster.values)
        )
        labels = [f"{span} {raster.unit}" for span in scale.spans(self.words.number)]
        for index, (label, colour) in enumerate(
            zip(labels or [raster.unit], scale.colours, strict=True)
        ):
            rows, edges = np.nonzero(np.diff(classes == index, axis=1, prepend=False, append=False))
            cells = np.column_stack([edges, -rows - np.arange(len(rows)) % 2])
            corners = self.on_paper(
                np.array([raster.west, raster.north]) + raster.cell_size_m * cells
            )
            symbol = Symbol(colour, width=0, opacity=0.75)
            drawing.boxes(corners.clip(0, self.size), symbol)
            self.keys[label] = Key(symbol, AREA)
        self._painted.append((-np.inf, drawing))

    def directions(self, flow_to_deg: float | None, wind_from_deg: float | None) -> None:
        """Both arrows point where the water or the air goes."""
        if flow_to_deg is not None and pd.notna(flow_to_deg):
            name = self.words.say(Text("flow", "falda"))
            self._arrows.append(furniture.Arrow(flow_to_deg, name, FLOW))
        if wind_from_deg is not None and pd.notna(wind_from_deg):
            towards = wind_from_deg + 180 + self.result.north_deg
            name = self.words.say(Text("wind", "vento"))
            self._arrows.append(furniture.Arrow(towards, name, WIND))

    def drawn(self, callouts: Sequence[Callout] = ()) -> Drawing:
        """What finds no room is then in `unplaced` if a box, and counted in `unnamed` if a name."""
        drawing, space = Drawing(*self.size), self.space
        for _, part in sorted(self._painted, key=lambda it: it[0]):
            drawing.items += part.items
        furniture.direction_arrows(drawing, space, self._arrows)
        furniture.scale_bar(drawing, space, self.metres_a_mm, self.words)
        furniture.coordinates(drawing, space, self.window.bounds)
        self._write(drawing, self.headings)
        boxed = self._call_out(drawing, callouts)
        # A location may be in several layers.
        names = {(it.text, it.of or id(it)): it for it in reversed(self._names)}
        self._write(drawing, [it for it in reversed(names.values()) if it.text not in boxed])
        for name in (it for it in names.values() if boxed.get(it.text, 0) > _LONG_LEADER):
            write_name(drawing, space, name)
        return drawing

    def _call_out(self, drawing: Drawing, callouts: Sequence[Callout]) -> dict[str, float]:
        """By location, the length of its leader."""
        leaders = {}
        for callout in callouts:
            xy, size = self.on_paper(callout.xy), (callout.box.width, callout.box.height)
            if box := call_out(drawing, self.space, xy[0], xy[1], size):
                drawing.place(callout.box, *box[:2])
                leaders[callout.location] = np.hypot(*(xy.clip(box[:2], box[2:]) - xy))
            else:
                self.unplaced.append(callout)
        return leaders

    def _write(self, drawing: Drawing, names: Sequence[Name]) -> None:
        crowded = [it for it in names if not write_name(drawing, self.space, it) and it.of]
        apart = crowded if len(crowded) <= _MOST_LEADERS else []
        self.unnamed += len(crowded) - sum(write_apart(drawing, self.space, it) for it in apart)

    def _name(self, rows: Rows, column: str, radii: list[float], symbol: Symbol) -> None:
        if len(rows) > prod(self.size) / _ROOM_A_NAME:
            self.unnamed += len(rows)
            return
        seen = shapely.clip_by_rect(rows["geometry"], *self.window.bounds)
        named = np.flatnonzero(pd.notna(rows[column]) & ~shapely.is_empty(seen))
        shapes = shapely.transform(seen[named], self.on_paper)
        measures = (
            shapely.get_dimensions(shapes).tolist(),
            shapely.area(shapes).tolist(),
            shapely.get_coordinates(shapely.point_on_surface(shapes)).tolist(),
        )
        values = rows[column].tolist()
        for index, *shape in zip(named.tolist(), shapes, *measures, strict=True):
            text = self.words.cell(column, values[index])
            self._names.append(_name_of(text, _Shape(*shape), column, radii[index], symbol))


class _Shape(NamedTuple):
    geometry: shapely.Geometry
    dimensions: int
    area: float
    middle: list[float]


def _name_of(text: str, shape: _Shape, column: str, radius: float, symbol: Symbol) -> Name:
    dimensions, is_id = shape.dimensions, column.endswith("_id")
    colour = FLOW if dimensions == 1 else symbol.stroke if is_id and not symbol.fill else INK
    font = Font(7 if is_id else 5.8, colour, bold=is_id)
    text = font.shortened(text, _LONGEST_NAME)
    if dimensions == 1:
        spots = shapely.line_interpolate_point(
            shape.geometry, (0.5, 0.3, 0.7, 0.1, 0.9), normalized=True
        )
        return Name(
            text,
            font,
            [(x, y, 0) for x, y in shapely.get_coordinates(spots).tolist()],
            Symbol(WHITE, width=0),
        )
    x, y = shape.middle
    if shape.area < 2 * font.width(text) * font.height:
        radius = sqrt(shape.area) / 2 if dimensions else radius
        return Name(text, font, beside(x, y, text, font, radius), of=(x, y))
    return Name(text, font, within(x, y, (2.8, 5.5) if is_id else (2.8,)), of=(x, y))


def _draw_clipped(drawing: Drawing, parts: NDArray, symbol: Symbol) -> None:
    """What the frame cuts gets no outline along the frame, and no arrowhead there."""
    frame, bounds = (0, 0, drawing.width, drawing.height), shapely.bounds(parts)
    is_whole = ((bounds[:, :2] >= 0) & (bounds[:, 2:] <= frame[2:])).all(axis=1)
    if is_whole.any():
        drawing.shapes(parts[is_whole], symbol)
    if len(cut := parts[~is_whole]):
        is_area = shapely.get_dimensions(cut) == 2
        if symbol.fill:
            drawing.shapes(shapely.clip_by_rect(cut[is_area], *frame), replace(symbol, width=0))
        edges = np.where(is_area, shapely.boundary(cut), cut)
        drawing.shapes(shapely.clip_by_rect(edges, *frame), replace(symbol, arrow=False))
