"""The box beside a borehole that has its exceedances."""

from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.drawing.lettering import GREY, Font
from spatial_adr.publish.drawing.names import Callout
from spatial_adr.publish.drawing.paper import WHITE, Drawing
from spatial_adr.publish.figures.trends import UG_A_MG
from spatial_adr.publish.looks.palette import INK
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.rows import Rows, tuples
from spatial_adr.publish.stated import precise
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import phrase

_BODY, _SOFT, _NAME = Font(5.5), Font(5.5, GREY), Font(6, bold=True)
_ROW, _PAD, _GAP, _LONGEST = 2.45, 0.8, 1.3, 35.0
_MOST_ROWS, _MOST_DEPTHS = 10, 3
_COLUMNS = ["location", "substance", "top_m", "bottom_m", "date", "value", "limit", "ratio"]


def unit_of(compartment: str) -> tuple[str, float]:
    """The one that the law states its limits in, and the factor to it."""
    return ("µg/L", UG_A_MG) if compartment == "groundwater" else ("mg/kg", 1.0)


def exceedances(result: Result, compartment: str) -> pd.DataFrame:
    """The worst first: in soil the highest at each depth, and in a well the highest of all."""
    results = result.tables["results"]
    rows = results.loc[results["exceeds"] & results["compartment"].eq(compartment), _COLUMNS]
    rows = rows.astype({"location": object, "substance": object})
    keys = ["location", "substance"]
    if compartment != "groundwater":
        keys += ["top_m", "bottom_m"]
    elif (wells := result.tables.get("compliance_results")) is not None:
        # Those beyond the fence are not among the site's results.
        beyond = wells[wells["exceeds"] & ~wells["location"].isin(rows["location"])]
        parts = [rows, beyond.rename(columns={"measured": "value"}).reindex(columns=_COLUMNS)]
        rows = pd.concat([it for it in parts if len(it)] or parts[:1], ignore_index=True)
    return rows.sort_values(["ratio", *keys], ascending=False).drop_duplicates(keys)


def callouts(
    result: Result, words: Words, compartment: str, rows: pd.DataFrame, most: int
) -> list[Callout]:
    """Of the worst locations."""
    places = Rows(result.tables["intervals"])
    xy = dict(
        zip(
            places["location"][::-1],
            np.column_stack([places["x_m"], places["y_m"]])[::-1].tolist(),
            strict=True,
        )
    )
    by_name: dict[str, list[Any]] = {}
    for row in tuples(rows):
        by_name.setdefault(row.location, []).append(row)
    return [
        Callout(name, tuple(xy[name]), _box(name, own, words, compartment))
        for name, own in list(by_name.items())[:most]
    ]


def _box(name: str, rows: list[Any], words: Words, compartment: str) -> Drawing:
    (unit, factor), name = unit_of(compartment), _NAME.shortened(name, _LONGEST)
    depths, lines = _lines(rows, words, compartment, factor)
    if len(depths) == 1:
        unit, depths = " · ".join(filter(None, (depths[0], unit))), []
    lines = [["", *depths], *lines] if depths else lines
    widths = [max(map(_BODY.width, column)) + _GAP for column in zip(*lines, strict=True)]
    width = max(sum(widths) - _GAP, _NAME.width(name) + _GAP + _SOFT.width(unit)) + 2 * _PAD
    box = Drawing(width, _ROW * (len(lines) + 1) + 1)
    box.boxes([(0, 0, width, box.height)], Symbol(WHITE, width=0))
    box.boxes([(0, 0, width, _ROW + 0.4)], Symbol("#E4E7EA", width=0))
    box.boxes([(0, 0, width, box.height)], Symbol(None, INK, 0.15))
    box.text(_PAD, _ROW / 2 + 0.25, name, _NAME)
    box.text(width - _PAD, _ROW / 2 + 0.25, unit, _SOFT, "end")
    for index, line in enumerate(lines):
        y, font = _ROW * (index + 1.5) + 0.7, _SOFT if depths and not index else _BODY
        box.text(_PAD, y, line[0], font)
        for column in range(1, len(line)):
            box.text(width - _PAD - sum(widths[column + 1 :]), y, line[column], font, "end")
    return box


def _lines(
    rows: list[Any], words: Words, compartment: str, factor: float
) -> tuple[list[str], list[list[str]]]:
    """A column for each depth if they are few. Else a line for each result, and no headings."""
    found = [
        (
            _BODY.shortened(words.substance(it.substance), _LONGEST),
            _when(it, words, compartment),
            precise(words, factor * it.value, 5),
        )
        for it in rows
    ]
    downwards = np.argsort([it.top_m for it in rows], kind="stable")
    depths = list(dict.fromkeys(found[it][1] for it in downwards))
    if len(depths) <= (1 if compartment == "groundwater" else _MOST_DEPTHS):
        table: dict[str, list[str]] = {}
        for row, (name, depth, value) in zip(rows, found, strict=True):
            line = table.setdefault(row.substance, [name, *[""] * len(depths)])
            line[1 + depths.index(depth)] = line[1 + depths.index(depth)] or value
        lines = list(table.values())
    else:
        depths, lines = [], [list(it) for it in found]
    if len(lines) <= _MOST_ROWS:
        return depths, sorted(lines)
    more = phrase("and {n} lower", "e altri {n} minori", n=len(lines) - _MOST_ROWS + 1)
    return depths, [*sorted(lines[: _MOST_ROWS - 1]), [words.say(more), *[""] * len(lines[0][1:])]]


def _when(row: Any, words: Words, compartment: str) -> str:
    """The depth of a soil, or the day of a water."""
    if compartment == "groundwater":
        return "" if pd.isna(row.date) else words.cell("date", row.date)
    depths = (words.number(it) for it in dict.fromkeys((row.top_m, row.bottom_m)) if pd.notna(it))
    return f"{'–'.join(depths)} m"
