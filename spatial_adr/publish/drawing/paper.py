"""A drawing: paths and texts in the order that they are painted, from the top left corner."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.looks.palette import INK
from spatial_adr.publish.looks.symbols import Symbol

MOVE, LINE, CLOSE = range(3)
Anchor = Literal["start", "middle", "end"]
SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}
WHITE = "#FFFFFF"
BACKING = Symbol(WHITE, width=0, opacity=0.8)
"""Under a text that lies on other things."""

_DASHES = {"dash": (1.8, 1.0), "dot": (0.01, 0.7), "dash dot": (2.6, 0.7, 0.01, 0.7)}
_CORNERS = np.array([[0, 1], [2, 1], [2, 3], [0, 3]])
_HATCH, _HATCH_STEP = Symbol(None, INK, 0.1), 2.2


def _polygon(corners: int, reaches: ArrayLike = 1.0, turn: float = 0.0) -> NDArray:
    angles = 2 * np.pi * (np.arange(corners) + turn) / corners
    return (np.array([np.sin(angles), -np.cos(angles)]) * np.resize(reaches, corners)).T / 2


_MARKS = {
    "circle": _polygon(24),
    "square": _polygon(4, 1.25, 0.5),
    "diamond": _polygon(4),
    "triangle": _polygon(3, 1.1),
    "star": _polygon(10, (1.1, 0.45)),
}


class Path(NamedTuple):
    xy: NDArray
    steps: NDArray
    """MOVE, LINE or CLOSE, for each point."""
    symbol: Symbol


class Label(NamedTuple):
    x: float
    y: float
    """Of the middle of the line."""
    text: str
    font: Font
    anchor: Anchor = "start"
    angle: float = 0.0
    """In degrees, anticlockwise."""


@dataclass
class Drawing:
    width: float
    height: float
    items: list[Path | Label] = field(default_factory=list)

    def text(
        self, x: float, y: float, text: str, font: Font, anchor: Anchor = "start", angle: float = 0
    ) -> None:
        if not text.isprintable():
            text = "".join(it if it.isprintable() else " " for it in text)
        if text := " ".join(text.split()):
            self.items.append(Label(float(x), float(y), text, font, anchor, angle))

    def paragraph(self, x: float, y: float, lines: Iterable[str], font: Font) -> float:
        """From its top, to the bottom that is returned."""
        for line in lines:
            self.text(x, y + font.height / 2, line, font)
            y += font.height
        return y

    def lines(self, lines: Sequence[Any] | NDArray, symbol: Symbol) -> None:
        """Lines of equally many points."""
        self._alike(np.asarray(lines, float), _unfilled(symbol), LINE)
        if symbol.arrow:
            self.arrowheads(np.asarray(lines, float)[:, -2:], symbol)

    def areas(self, rings: ArrayLike, symbol: Symbol) -> None:
        """Polygons of equally many corners."""
        if len(corners := np.asarray(rings, float)):
            self._alike(np.concatenate([corners, corners[:, :1]], axis=1), symbol, CLOSE)
            if symbol.hatch:
                self._hatch(shapely.polygons(corners))

    def boxes(self, bounds: Sequence[Sequence[float]] | NDArray, symbol: Symbol) -> None:
        """Each is left, top, right and bottom."""
        self.areas(np.asarray(bounds, float).reshape(-1, 4).take(_CORNERS, axis=1), symbol)

    def marks(self, xy: ArrayLike, symbol: Symbol) -> None:
        centres = np.reshape(np.asarray(xy, float), (-1, 1, 2))
        corners = _MARKS[symbol.shape][:: 3 if symbol.shape == "circle" and symbol.size < 1 else 1]
        plain = replace(symbol, hatch=False) if symbol.hatch else symbol
        self.areas(centres + symbol.size * corners, plain)

    def arrowheads(self, last_steps: NDArray, symbol: Symbol) -> None:
        steps = last_steps[:, 1] - last_steps[:, 0]
        is_long = (lengths := np.hypot(*steps.T)) > 1e-6
        back = steps[is_long] / lengths[is_long, None] * (1.2 + 2 * symbol.width)
        tips, aside = last_steps[is_long, 1], 0.35 * back[:, ::-1] * (1, -1)
        heads = np.stack([tips, tips - back + aside, tips - back - aside], axis=1)
        self.areas(heads, Symbol(symbol.stroke, symbol.stroke, symbol.width))

    def shapes(self, geometries: NDArray, symbol: Symbol) -> None:
        """Points, lines and polygons that are in millimetres already."""
        parts = parts_of(geometries)
        parts = parts[~shapely.is_empty(parts)]
        dimensions = shapely.get_dimensions(parts)
        points, lines, areas = (parts[dimensions == it] for it in range(3))
        if len(areas):
            self._parts(shapely.get_rings(shapely.orient_polygons(areas)), symbol, CLOSE)
            if symbol.hatch:
                self._hatch(areas)
        if len(lines):
            self._parts(lines, _unfilled(symbol), LINE)
            if symbol.arrow:
                self.arrowheads(np.array([it.coords[-2:] for it in lines]), symbol)
        if len(points):
            self.marks(shapely.get_coordinates(points), symbol)

    def place(self, other: Drawing, x: float, y: float) -> None:
        step = np.array([x, y])
        self.items += [
            Path(it.xy + step, it.steps, it.symbol)
            if isinstance(it, Path)
            else Label(it.x + x, it.y + y, *it[2:])
            for it in other.items
        ]

    def _alike(self, points: NDArray, symbol: Symbol, last: int) -> None:
        if len(points):
            steps = np.full(points.shape[:2], LINE)
            steps[:, 0], steps[:, -1] = MOVE, last
            self.items.append(Path(points.reshape(-1, 2), steps.ravel(), symbol))

    def _parts(self, lines: NDArray, symbol: Symbol, last: int) -> None:
        xy, part = shapely.get_coordinates(lines, return_index=True)
        if len(xy):
            steps, ends = np.full(len(xy), LINE), np.flatnonzero(part[1:] != part[:-1])
            steps[ends], steps[ends + 1], steps[0], steps[-1] = last, MOVE, MOVE, last
            self.items.append(Path(xy, steps, symbol))

    def _hatch(self, areas: NDArray) -> None:
        """As lines, which every format draws alike."""
        for area in shapely.make_valid(areas):
            left, top, right, bottom = area.bounds
            sums = np.arange((left + top) // _HATCH_STEP, (right + bottom) / _HATCH_STEP)
            ends = [[(it - top, top), (it - bottom, bottom)] for it in sums * _HATCH_STEP]
            if ends:
                cut = shapely.get_parts(area.intersection(shapely.MultiLineString(ends)))
                self._parts(cut[shapely.get_dimensions(cut) == 1], _HATCH, LINE)


def parts_of(geometries: ArrayLike) -> NDArray:
    """Shapely would copy each, even where none has more than one."""
    shapes = np.asarray(geometries, object)
    kinds = shapely.get_type_id(shapes)
    is_single = (kinds >= 0) & (kinds < shapely.GeometryType.MULTIPOINT.value)
    return shapes if is_single.all() else shapely.get_parts(shapes)


def _unfilled(symbol: Symbol) -> Symbol:
    return replace(symbol, fill=None) if symbol.fill else symbol


def dashes_of(symbol: Symbol) -> list[float]:
    """Strokes and gaps, for a line with round ends."""
    pattern = _DASHES[symbol.pattern] if symbol.dash else ()
    return [round(it + index % 2 * 1.4 * symbol.width, 2) for index, it in enumerate(pattern)]


def commands(path: Path, templates: tuple[str, str, str]) -> str:
    """The path as text, with a template of two numbers for each kind of step."""
    return "".join([templates[it] for it in path.steps.tolist()]) % tuple(path.xy.ravel().tolist())
