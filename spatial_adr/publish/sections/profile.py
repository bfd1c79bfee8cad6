"""A cross-section, drawn: the ground level, and depths under it."""

from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.drawing.keys import POINT, STROKE, Key, legend
from spatial_adr.publish.drawing.lettering import GREY, Font
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.drawing.scales import MAP_STEPS, round_up, ticks
from spatial_adr.publish.drawing.space import Space
from spatial_adr.publish.looks.dimensions import COMPLIANCE
from spatial_adr.publish.looks.palette import EDGES, FLOW, INK, STATUS
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.looks.tints import tint
from spatial_adr.publish.looks.verdict import SOURCE_VERDICTS
from spatial_adr.publish.sections import boreholes
from spatial_adr.publish.sections.cut import Section, Span
from spatial_adr.publish.sections.frame import Frame
from spatial_adr.publish.sections.remarks import remarks
from spatial_adr.publish.words import Words
from spatial_adr.text import Text, joined, listing

_LEFT, _RIGHT, _UNDER, _ROOF = 11.0, 4.0, 14.0, 4.2
_PLUME_M = 2.0
_SMALL, _BOLD = Font(6, GREY), Font(7.5, bold=True)
_SOIL, _SATURATED = Symbol("#EFEDE8", width=0), Symbol("#DCECF7", width=0)
_OFF_SITE = Symbol("#FAF9F7", width=0)
_WATER, _RULE = Symbol(None, FLOW, 0.35), Symbol(None, GREY, 0.15)
_BOUNDARY = Symbol(None, INK, 0.3, dash=True, pattern="dash dot")
_BUILDING, _PAVING = Symbol("#D9DDE1", "#7C8791", 0.2), Symbol("#55616C", width=0)
_BESIDE = Symbol(None, "#55616C", 0.25, dash=True)
_RIVER = Symbol("#56B4E9", FLOW, 0.2, size=3, shape="diamond")


def section_drawing(
    section: Section,
    words: Words,
    width: float = 170,
    depth: float = 36,
    is_to_scale: bool = False,
) -> Drawing:
    """`depth` is the most that the ground may take on the paper. To scale, both are round."""
    across = _fitted((width - _LEFT - _RIGHT) / section.line.length, is_to_scale)
    holes, left_out = boreholes.with_room(section.intervals, across)
    bases = [it.row.bottom_m for it in section.crossed["sources"] if pd.notna(it.row.bottom_m)]
    has_plume = any(it.row.compartment == "groundwater" for it in section.crossed["sources"])
    wet = section.water_m.max(initial=0) + 1 + has_plume * _PLUME_M
    deepest = max(wet, 1.05 * max([boreholes.deepest_m(holes), *bases]) + 0.3)
    down, top = _fitted(depth / deepest, is_to_scale), boreholes.headroom(holes)
    length = section.line.length * across
    left, bottom = _LEFT + (width - _LEFT - _RIGHT - length) / 2, top + deepest * down
    drawing = Drawing(width, bottom + (_UNDER if section.extent else _UNDER - 5))
    frame = Frame(drawing, Space(width, bottom), left, top, left + length, bottom, across, down)
    _ground(frame, section)
    named = _sources(frame, section, words)
    _on_the_ground(frame, section, words)
    boreholes.draw_boreholes(frame, holes, words)
    _compliance(frame, section, words)
    _names(frame, section, named, words)
    _axes(frame, section, words)
    _dimensions(frame, section, words)
    keys = legend(frame.sample_keys | frame.keys, width - 4)
    drawing.place(keys, 2, drawing.height)
    said = remarks(section, words, left_out, (across, down), is_to_scale)
    lines = _SMALL.wrapped(said, width - 4)
    drawing.height = drawing.paragraph(2, drawing.height + keys.height + 1, lines, _SMALL) + 1
    return drawing


def _fitted(mm_a_metre: float, is_round: bool) -> float:
    return 1000 / round_up(1000 / mm_a_metre, MAP_STEPS) if is_round else mm_a_metre


def _water_line(frame: Frame, section: Section, span: Span, lower_m: float = 0) -> np.ndarray:
    steps = np.linspace(0, section.line.length, len(section.water_m))
    along = np.array([span.start, *steps[(steps > span.start) & (steps < span.end)], span.end])
    along = along if np.ptp(section.water_m) else along[[0, -1]]
    return np.column_stack(
        [frame.x(along), frame.y(np.interp(along, steps, section.water_m) + lower_m)]
    )


def _ground(frame: Frame, section: Section) -> None:
    on_site = [
        (frame.x(a), frame.top, frame.x(b), frame.bottom) for a, b, _ in section.crossed["site"]
    ]
    frame.drawing.boxes([(frame.left, frame.top, frame.right, frame.bottom)], _OFF_SITE)
    frame.drawing.boxes(on_site, _SOIL)
    if len(section.water_m):
        water = _water_line(frame, section, Span(0, section.line.length))
        floor = [(frame.right, frame.bottom), (frame.left, frame.bottom)]
        frame.drawing.areas([[*water, *floor]], _SATURATED)


def _sources(frame: Frame, section: Section, words: Words) -> list[tuple[Any, np.ndarray]]:
    """Each with its outline on the paper, the section's own first."""
    own = getattr(section.source, "source_id", None)
    drawn = []
    for span in sorted(section.crossed["sources"], key=lambda it: it.row.source_id == own):
        status, is_main = span.row.status, own in (None, span.row.source_id)
        fill = f"#{tint(STATUS[status], 0.24 if is_main else 0.11)}"
        symbol = Symbol(
            fill, EDGES[status], 0.45 if is_main else 0.15, hatch=status == "incomplete"
        )
        if (outline := _outline(frame, section, span)) is not None:
            frame.drawing.areas([outline], symbol)
            name = words.say(SOURCE_VERDICTS[status])
            frame.keys[name] = Key(symbol)
            drawn.append((span.row, outline))
    if section.extent and sum(it.row.source_id == own for it in section.crossed["sources"]):
        _projected(frame, section, section.extent, words)
    return drawn[::-1]


def _projected(frame: Frame, section: Section, extent: Span, words: Words) -> None:
    """Where the source is longer beside the line than on it."""
    own = [it for it in section.crossed["sources"] if it.row.source_id == section.source.source_id]
    missed = extent.end - extent.start - sum(it.end - it.start for it in own)
    outline = _outline(frame, section, extent._replace(row=section.source))
    if outline is not None and missed * frame.across > 1:
        symbol = Symbol(None, EDGES[section.source.status], 0.25, dash=True)
        frame.drawing.areas([outline], symbol)
        frame.keys[words.say(Text("Source, projected", "Sorgente, in proiezione"))] = Key(symbol)


def _outline(frame: Frame, section: Section, span: Span) -> np.ndarray | None:
    if span.row.compartment != "groundwater":
        (left, right), top = frame.x(np.array(span[:2])), frame.y(span.row.top_m)
        bottom = max(frame.y(span.row.bottom_m), top + 0.9)
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
    if not len(section.water_m):
        return None
    upper, lower = (_water_line(frame, section, span, it) for it in (0, _PLUME_M))
    return np.vstack([upper, lower[::-1]])


def _on_the_ground(frame: Frame, section: Section, words: Words) -> None:
    drawing, top, crossed = frame.drawing, frame.top, section.crossed
    if len(section.water_m):
        symbol = replace(_WATER, dash=section.is_water_assumed)
        drawing.lines([_water_line(frame, section, Span(0, section.line.length))], symbol)
        name = Text("Water table, assumed", "Falda, livello assunto")
        name = name if section.is_water_assumed else Text("Water table", "Livello di falda")
        frame.keys[words.say(name)] = Key(symbol, STROKE)
    # Boreholes often leave no room for its name on the roof.
    names = (_SMALL.shortened(it.row.name, 20) for it in section.beside if pd.notna(it.row.name))
    beside = joined(
        [Text("Building, projected", "Edificio, in proiezione"), listing(names, 2)], ": "
    )
    for spans, height, symbol, name in (
        (section.beside, _ROOF, _BESIDE, beside),
        (crossed["buildings"], _ROOF, _BUILDING, Text("Building", "Edificio")),
        (crossed["paving"], 0.7, _PAVING, Text("Paving", "Pavimentazione")),
    ):
        if spans:
            drawing.boxes(
                [(frame.x(a), top - height, frame.x(b), top) for a, b, _ in spans], symbol
            )
            frame.keys[words.say(name)] = Key(symbol)
    drawing.lines([[(frame.left, top), (frame.right, top)]], Symbol(None, INK, 0.35))
    if rivers := crossed["rivers"]:
        drawing.marks([(frame.x((a + b) / 2), top) for a, b, _ in rivers], _RIVER)
        frame.keys[words.say(Text("River", "Corso d'acqua"))] = Key(_RIVER, POINT)
    ends = [
        it for span in crossed["site"] for it in span[:2] if 1e-3 < it < section.line.length - 1e-3
    ]
    if ends:
        drawing.lines(
            [[(frame.x(it), top - 5), (frame.x(it), frame.bottom)] for it in ends], _BOUNDARY
        )
        frame.keys[words.say(Text("Site boundary", "Confine del sito"))] = Key(_BOUNDARY, STROKE)


def _compliance(frame: Frame, section: Section, words: Words) -> None:
    if section.compliance is None or not len(section.water_m):
        return
    x, y = _water_line(frame, section, Span(0, section.compliance.end))[-1]
    mark = replace(COMPLIANCE, size=2.2)
    frame.drawing.marks([x, y], mark)
    frame.space.take((x - 1.2, y - 1.2, x + 1.2, y + 1.2))
    frame.keys[words.say(Text("Point of compliance", "Punto di conformità"))] = Key(mark, POINT)
    is_aside = section.compliance_offset_m > section.reach_m
    text, font = (
        words.say(Text("POC, projected", "POC, proiettato")) if is_aside else "POC",
        Font(6.5, bold=True),
    )
    step = font.width(text) / 2 + 2
    steps = product((-2, 2.4, 6), (step, -step, step + 3, -step - 3))
    frame.write([(x + dx, y + dy) for dy, dx in steps], text, font, is_backed=True)


def _names(
    frame: Frame, section: Section, sources: list[tuple[Any, np.ndarray]], words: Words
) -> None:
    shares = sorted(np.linspace(0.04, 0.96, 24).tolist(), key=lambda it: abs(it - 0.5))
    for row, outline in sources:
        (left, top), (right, bottom) = outline.min(axis=0).tolist(), outline.max(axis=0).tolist()
        font = replace(_BOLD, colour=EDGES[row.status])
        levels = [(top + bottom) / 2, bottom + 1.8] if bottom - top > 2.5 else [bottom + 1.8]
        places = [(left + it * (right - left), y) for y in levels for it in shares]
        frame.write(places, font.shortened(row.source_id, 30), font)
    for start, end, row in section.crossed["buildings"]:
        name = row.name if isinstance(row.name, str) else ""
        if (room := (end - start) * frame.across - _SMALL.width(name) - 1) > 0:
            middle = frame.x((start + end) / 2)
            frame.write(
                [(middle + (it - 0.5) * room, frame.top - 2.3) for it in shares], name, _SMALL
            )
    if section.flow_sign:
        text = words.say(Text("flow", "flusso"))
        text = f"{text} →" if section.flow_sign > 0 else f"← {text}"
        places = [(x, frame.bottom - 2) for x in np.arange(frame.left + 8, frame.right - 8, 4)]
        frame.write(places, text, Font(7, FLOW, bold=True))


def _axes(frame: Frame, section: Section, words: Words) -> None:
    drawing, left, bottom = frame.drawing, frame.left, frame.bottom
    depths = ticks(0, (bottom - frame.top) / frame.down, (bottom - frame.top) / 5)
    distances = ticks(0, section.line.length, (frame.right - left) / 14)
    marks = [[(left - 1, frame.y(it)), (left, frame.y(it))] for it in depths]
    marks += [[(frame.x(it), bottom), (frame.x(it), bottom + 1)] for it in distances]
    drawing.lines(marks, _RULE)
    drawing.boxes([(left, frame.top, frame.right, bottom)], _RULE)
    for depth in depths:
        drawing.text(left - 1.5, frame.y(depth), words.number(depth), _SMALL, "end")
    for distance in distances:
        text = words.number(distance, 6) + " m" * (distance == distances[-1])
        drawing.text(frame.x(distance), bottom + 2.6, text, _SMALL, "middle")
    title = words.say(Text("depth (m)", "m da p.c."))
    drawing.text(left - 8.5, (frame.top + bottom) / 2, title, _SMALL, "middle", 90)
    drawing.text(left - 1.5, frame.top - 4, "A", _BOLD, "end")
    drawing.text(frame.right + 0.3, frame.top - 4, "A′", _BOLD)


def _dimensions(frame: Frame, section: Section, words: Words) -> None:
    if section.extent is None:
        return
    source, y, free_until = section.source, frame.bottom + 7.1, np.inf
    sizes = [(section.extent, "W", source.flow_length_m, FLOW)]
    if section.compliance:
        sizes.append((section.compliance, "x", source.compliance_distance_m, INK))
    for span, symbol, size, colour in reversed(sizes):
        left, right = frame.x(span.start), frame.x(span.end)
        bars = [[(left, y), (right, y)], *([(it, y - 0.9), (it, y + 0.9)] for it in (left, right))]
        frame.drawing.lines(bars, Symbol(None, colour, 0.3))
        text, font = f"{symbol} = {words.number(round(size, 1), 4)} m", Font(7, colour, bold=True)
        start = min((left + right - font.width(text)) / 2, free_until - font.width(text))
        frame.drawing.text(start, y + 2.8, text, font)
        free_until, y = start - 3, y - 0.6
