"""How far each parameter moves a source's worst ratio."""

from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.drawing.keys import STROKE, Key
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.figures import charts
from spatial_adr.publish.figures.charts import LETTERS, LIMIT, SMALL, WIDTH, Scale
from spatial_adr.publish.looks.palette import INK, SERIES
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import unit_text
from spatial_adr.publish.words import Words
from spatial_adr.text import Text

_LEAST_RATIO = 1e-9
_NAMES, _ROW, _BAR = 72.0, 6.4, 2.2
ENDS = {
    "low_ratio": (Text("Low value", "Valore basso"), Symbol(SERIES[4], width=0), -_BAR),
    "high_ratio": (Text("High value", "Valore alto"), Symbol(SERIES[0], width=0), 0),
}
_USED = Symbol(None, INK, 0.25)


def tornado(rows: pd.DataFrame, words: Words) -> Drawing:
    """`rows` are one source's, of the table `sensitivity`."""
    ratio, foot = rows["ratio"].iloc[0], _ROW * len(rows) + 1
    # A ratio of 0 has no place on this scale, so its bar runs to the edge.
    shown = np.append(rows[list(ENDS)].to_numpy(float), [ratio, 1])
    shown = shown[np.isfinite(shown)].clip(min(max(ratio / 1e4, _LEAST_RATIO), 1))
    x = Scale(shown.min() / 1.4, shown.max() * 1.4, _NAMES + 2, WIDTH - 1, "log")
    drawing, middles = Drawing(WIDTH, foot + 9), 0.5 + _ROW * (np.arange(len(rows)) + 0.5)
    charts.x_axis(drawing, x, (0, foot), words)
    for column, (_, symbol, shift) in ENDS.items():
        ends = x.at(rows[column].to_numpy(float))
        bars = np.broadcast_arrays(x.at(ratio), middles + shift, ends, middles + shift + _BAR)
        drawing.boxes(np.column_stack(bars)[np.isfinite(ends)], symbol)
    for value, symbol in ((ratio, _USED), (1, LIMIT)):
        drawing.lines([[(x.of(value), 0), (x.of(value), foot)]], symbol)
    for row, y in zip(tuples(rows), middles, strict=True):
        name = LETTERS.shortened("★ " * row.worth_measuring + parameter_name(row, words), _NAMES)
        span = f"{words.number(row.low_value)} – {words.number(row.high_value)}"
        drawing.text(_NAMES, y - 1.3, name, LETTERS, "end")
        drawing.text(_NAMES, y + 1.4, f"{span}, {words.code('origin', row.origin)}", SMALL, "end")
    drawing.text((x.start + x.end) / 2, foot + 6, words.column("worst_ratio"), LETTERS, "middle")
    keys = {words.say(label): Key(symbol) for label, symbol, _ in ENDS.values()}
    keys[words.say(Text("Value used", "Valore adottato"))] = Key(_USED, STROKE)
    keys[words.say(Text("Limit", "Limite"))] = Key(LIMIT, STROKE)
    return charts.add_legend(drawing, keys)


def parameter_name(row: Any, words: Words) -> str:
    subject = f", {words.substance(row.subject)}" if pd.notna(row.subject) else ""
    unit = unit_text(words, row.unit)
    return words.code("name", row.name) + subject + (f" ({unit})" if unit else "")
