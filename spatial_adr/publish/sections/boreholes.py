"""The boreholes of a cross-section: which have room, their names and their intervals."""

from math import isnan
from typing import NamedTuple

import numpy as np

from spatial_adr.publish.drawing.keys import AREA, POINT, Key
from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.looks.intervals import INTERVALS
from spatial_adr.publish.looks.palette import FLOW, INK
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.sections.cut import Interval
from spatial_adr.publish.sections.frame import Frame
from spatial_adr.publish.words import Words, capital
from spatial_adr.text import Text

_NAME, _RATIO = Font(6), Font(5.5)
_HALF, _APART, _THINNEST, _LONGEST_NAME = 1.1, 3.4, 0.9, 20.0
_ABOVE_ROOFS = 6.0
_STEM, _SCREEN = Symbol(None, INK, 0.15), Symbol(None, FLOW, 0.7)
_WATER_SAMPLE = Text("Sample of groundwater", "Campione di falda")
_PROBE = Text("Soil gas or air", "Soil gas o aria")
_PROBE_MARK = Symbol("#B4BAC0", width=0.18, size=2.2, shape="triangle")
_SHADES = [*((it.label, it.symbol) for it in INTERVALS.shades), (INTERVALS.other, INTERVALS.symbol)]


class Borehole(NamedTuple):
    name: str
    x: float
    """In millimetres from the start of the line."""
    intervals: list[Interval]


def with_room(intervals: list[Interval], mm_a_metre: float) -> tuple[list[Borehole], int]:
    """From left to right, and the count of the rest. Of two at one spot, the worse is drawn."""
    worst: dict[tuple[object, ...], Interval] = {}
    for row in sorted(intervals, key=lambda it: it.shade):
        depths = (None if isnan(it) else it for it in (row.top_m, row.bottom_m))
        worst.setdefault((row.location, row.medium, *depths), row)
    by_name: dict[str, list[Interval]] = {}
    for row in worst.values():
        by_name.setdefault(row.location, []).append(row)
    kept: list[Borehole] = []
    for own in sorted(
        by_name.values(), key=lambda its: (min(it.shade for it in its), its[0].offset_m)
    ):
        x = own[0].along_m * mm_a_metre
        if all(abs(x - other.x) >= _APART for other in kept):
            kept.append(Borehole(_NAME.shortened(own[0].location, _LONGEST_NAME), x, own))
    return sorted(kept, key=lambda it: it.x), len(by_name) - len(kept)


def name_rows(boreholes: list[Borehole]) -> list[int] | None:
    """The row of each name, or None if two rows are too few and all must stand upright."""
    ends, rows = [-np.inf, -np.inf], []
    for borehole in boreholes:
        half = _NAME.width(borehole.name) / 2 + 0.4
        free = [row for row, end in enumerate(ends) if borehole.x - half >= end]
        if not free:
            return None
        ends[free[0]] = borehole.x + half
        rows.append(free[0])
    return rows


def headroom(boreholes: list[Borehole]) -> float:
    """Above the ground, for the buildings and the names."""
    rows = name_rows(boreholes)
    if rows is None:
        return _ABOVE_ROOFS + max(_NAME.width(it.name) for it in boreholes) + 1
    return _ABOVE_ROOFS + (max(rows, default=0) + 1) * _NAME.height + 1


def draw_boreholes(frame: Frame, boreholes: list[Borehole], words: Words) -> None:
    drawing, rows, stems = frame.drawing, name_rows(boreholes), []
    for index, borehole in enumerate(boreholes):
        x, foot = frame.left + borehole.x, frame.top - _ABOVE_ROOFS
        if rows is None:
            drawing.text(x, foot - 0.4, borehole.name, _NAME, angle=90)
        else:
            drawing.text(
                x, foot - (rows[index] + 0.5) * _NAME.height, borehole.name, _NAME, "middle"
            )
        deepest = max(frame.y(_depths(it)[1]) for it in borehole.intervals)
        stems.append([(x, foot), (x, deepest)])
        frame.space.take((x - _HALF, foot, x + _HALF, deepest))
    drawing.lines(stems, _STEM)
    placed = [(frame.left + hole.x, it) for hole in boreholes for it in hole.intervals]
    for shade in sorted({it.shade for _, it in placed}, reverse=True):
        _draw_intervals(frame, [it for it in placed if it[1].shade == shade], words)
    exceeding = (it for it in placed if it[1].times_limit > 0)
    for x, row in sorted(exceeding, key=lambda it: -it[1].times_limit):
        _write_ratio(frame, x, row, words)


def deepest_m(boreholes: list[Borehole]) -> float:
    return max((_depths(it)[1] for hole in boreholes for it in hole.intervals), default=0.0)


def _depths(row: Interval) -> tuple[float, float]:
    """A well with no depths is drawn a metre under the water."""
    known = [it for it in (row.top_m, row.bottom_m) if not isnan(it)]
    if row.medium == "groundwater" and not known:
        known = [row.water_m + 1]
    return min(known, default=0.0), max(known, default=0.0)


def _draw_intervals(frame: Frame, placed: list[tuple[float, Interval]], words: Words) -> None:
    """Of one shade."""
    label, symbol = _SHADES[placed[0][1].shade]
    soils, screens, waters, probes = [], [], [], []
    for x, row in placed:
        top, bottom = map(frame.y, _depths(row))
        if row.medium == "soil":
            soils.append((x - _HALF, top, x + _HALF, max(bottom, top + _THINNEST)))
        elif row.medium == "groundwater":
            screens += [[(x, top), (x, bottom)]] if bottom > top else []
            waters.append((x, (top + bottom) / 2))
        else:
            probes.append((x, bottom))
    frame.drawing.lines(screens, _SCREEN)
    frame.drawing.boxes(soils, symbol)
    frame.drawing.marks(waters, symbol)
    frame.drawing.marks(probes, _PROBE_MARK)
    if label and (soils or waters):
        frame.sample_keys = {capital(words.say(label)): Key(symbol, AREA)} | frame.sample_keys
    if waters:
        frame.keys[words.say(_WATER_SAMPLE)] = Key(INTERVALS.shades[-1].symbol, POINT)
    if probes:
        frame.keys[words.say(_PROBE)] = Key(_PROBE_MARK, POINT)


def _write_ratio(frame: Frame, x: float, row: Interval, words: Words) -> None:
    text = f"{words.number(row.times_limit, 2)}×"
    top, bottom = map(frame.y, _depths(row))
    step, y = _HALF + 0.9 + _RATIO.width(text) / 2, (top + bottom) / 2
    beside = [(x + step, y), (x - step, y)] if y > frame.top + _RATIO.height / 2 else []
    frame.write([*beside, (x, max(bottom, top + _THINNEST) + 2)], text, _RATIO, is_backed=True)
