"""A well's concentration against time, beside the limit."""

from collections.abc import Callable, Sequence
from math import ceil, floor, log10
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.drawing.keys import POINT, STROKE, Key
from spatial_adr.publish.drawing.lettering import GREY, Font
from spatial_adr.publish.drawing.paper import WHITE, Drawing
from spatial_adr.publish.drawing.scales import round_up, ticks
from spatial_adr.publish.looks.palette import EDGES, FLOW, INK, STATUS
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.words import Words, capital
from spatial_adr.results.result import Result
from spatial_adr.text import Text

UG_A_MG = 1000.0
METHOD = Text(
    "Mann-Kendall test, from 4 campaigns on: a trend is stated at a one-sided p of 0.05, and "
    "called probable at 0.10. A pair of results counts only if detection limits leave its order "
    "certain. Campaigns outside the project's dates count too. A trend changes no verdict.",
    "Test di Mann-Kendall, con almeno 4 campagne: la tendenza è dichiarata per p (a una coda) fino "
    "a 0,05, ed è detta probabile fino a 0,10. Una coppia di risultati conta solo se i limiti di "
    "rilevabilità ne lasciano certo l'ordine. Sono incluse le campagne esterne al periodo di "
    "calcolo. La tendenza non modifica l'esito.",
)
_SMALL = Font(5.5, GREY)
_LIMIT = Symbol(None, STATUS["unacceptable"], 0.3, dash=True)
_LINE, _GRID = Symbol(None, "#7C8791", 0.2), Symbol(None, "#DDE2E6", 0.12)
_ASIDE = Symbol("#E9ECEF", width=0)
_MARKS = {
    Text("Above the limit", "Oltre la CSC"): Symbol(STATUS["unacceptable"], width=0.12, size=1.5),
    Text("Within it", "Entro la CSC"): Symbol(FLOW, width=0.12, size=1.5),
    Text("Under the detection limit", "Sotto il limite di rilevabilità"): Symbol(
        WHITE, width=0.18, size=1.7, shape="triangle"
    ),
}
_MONTHS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200)
_WIDE_RANGE = 25

Series = tuple[Any, pd.DataFrame]
"""A row of `trends`, and its rows of `time_series`."""


def ranked_trends(result: Result) -> pd.DataFrame:
    """Those that rise first, and then by how far they went over their limit."""
    trends = result.tables["trends"]
    keys = trends.assign(
        rises=trends["trend"].str.endswith("rising"), ratio=trends["maximum"] / trends["limit"]
    )
    return trends.loc[keys.sort_values(["rises", "ratio"], ascending=False, kind="stable").index]


def worst_series(result: Result, most: int) -> list[Series]:
    if "trends" not in result.tables:
        return []
    groups = result.tables["time_series"].groupby(["location", "substance"])
    rows = tuples(ranked_trends(result).head(most))
    return [(it, groups.get_group((it.location, it.substance))) for it in rows]


def trend_text(trend: Any, words: Words) -> str:
    said = words.code("trend", trend.trend)
    return said if pd.isna(trend.p_value) else f"{said} ({p_text(trend.p_value, words, 'p ')})"


def p_text(p_value: float, words: Words, name: str = "") -> str:
    if p_value < 0.001:
        return f"{name}< {words.number(0.001)}"
    return f"{name}{'= ' if name else ''}{words.number(p_value, 2)}"


def trend_keys(words: Words) -> dict[str, Key]:
    marks = {words.say(name): Key(symbol, POINT) for name, symbol in _MARKS.items()}
    aside = words.say(Text("Outside the project's dates", "Fuori dal periodo di calcolo"))
    return marks | {words.column("limit"): Key(_LIMIT, STROKE), aside: Key(_ASIDE)}


def trend_grid(
    series: Sequence[Series], words: Words, columns: int, size: tuple[float, float]
) -> Drawing:
    """`size` is that of one chart."""
    drawing = Drawing(columns * size[0], ceil(len(series) / columns) * size[1])
    for index, one in enumerate(series):
        row, column = divmod(index, columns)
        drawing.place(trend_chart(one, words, size), column * size[0], row * size[1])
    return drawing


def trend_chart(series: Series, words: Words, size: tuple[float, float]) -> Drawing:
    (trend, rows), drawing = series, Drawing(*size)
    plot = 10.0, 9.5, size[0] - 4, size[1] - 6
    values, limit = UG_A_MG * rows["value"].to_numpy(float), UG_A_MG * trend.limit
    x = _time_axis(drawing, plot, rows["date"], words)
    _shade_set_aside(drawing, plot, x, rows["is_set_aside"].to_numpy(bool))
    y = _value_axis(drawing, plot, np.append(values, limit), words)
    if pd.notna(limit):
        drawing.lines([[(plot[0], y(limit)), (plot[2], y(limit))]], _LIMIT)
        font = Font(5.5, EDGES["unacceptable"])
        drawing.text(plot[2], 5.8, f"CSC {words.number(limit)}", font, "end")
    xy, detected = np.column_stack([x, y(values)]), rows["detected"].to_numpy(bool)
    drawing.lines([xy], _LINE)
    kinds = np.where(detected, np.where(rows["exceeds"], 0, 1), 2)
    for kind, symbol in enumerate(_MARKS.values()):
        drawing.marks(xy[kinds == kind], symbol)
    title, name = Font(7, bold=True), f"{trend.location} · {words.substance(trend.substance)}"
    drawing.text(1, 2.4, f"{title.shortened(name, size[0] - 16)} (µg/L)", title)
    font = Font(5.8, EDGES["unacceptable"] if trend.trend.endswith("rising") else INK)
    drawing.text(1, 5.8, font.shortened(capital(trend_text(trend, words)), size[0] - 15), font)
    return drawing


def _shade_set_aside(
    drawing: Drawing, plot: Sequence[float], x: np.ndarray, is_set_aside: np.ndarray
) -> None:
    edges = np.array([plot[0], *(x[1:] + x[:-1]) / 2, plot[2]])
    ends = edges[np.diff(is_set_aside, prepend=False, append=False)].reshape(-1, 2)
    drawing.boxes([(left, plot[1], right, plot[3]) for left, right in ends], _ASIDE)


def _value_axis(
    drawing: Drawing, plot: Sequence[float], values: np.ndarray, words: Words
) -> Callable[[Any], Any]:
    """Logarithmic where the figures are far apart. One that is unknown lies on the floor."""
    left, top, right, bottom = plot
    known = values[values > 0] if (values > 0).any() else np.ones(1)
    if is_log := known.max() > _WIDE_RANGE * known.min():
        drawing.text(1.5, (top + bottom) / 2, "log", _SMALL, "middle", 90)
        low, high = floor(log10(known.min()) + 1e-9), ceil(log10(known.max()) - 1e-9)
        marks = [10.0**it for it in range(low, high + 1, ceil((high - low) / 5))]
    else:
        step = round_up(known.max() / 5)
        low, high = 0, step * ceil(1.03 * known.max() / step)
        marks = ticks(0, high, high / step)

    def y(value: Any) -> Any:
        place = np.log10(np.fmax(value, 10.0**low)) if is_log else np.fmax(value, 0)
        return bottom - (place - low) / (high - low) * (bottom - top)

    drawing.lines([[(left, y(it)), (right, y(it))] for it in marks], _GRID)
    for mark in marks:
        drawing.text(left - 1, y(mark), words.number(mark), _SMALL, "end")
    return y


def _time_axis(
    drawing: Drawing, plot: Sequence[float], days: pd.Series, words: Words
) -> np.ndarray:
    left, _, right, bottom = plot
    dates = days.to_numpy("datetime64[D]")
    first, last = dates[0].astype("datetime64[M]"), dates[-1].astype("datetime64[M]") + 1
    months = np.arange(first, last + 1)
    step = next((it for it in _MONTHS if len(months) / it <= (right - left) / 11), _MONTHS[-1])

    def x(when: np.ndarray) -> np.ndarray:
        start, end = first.astype(dates.dtype), last.astype(dates.dtype)
        return left + (when.astype(dates.dtype) - start) / (end - start) * (right - left)

    marks = months[months.astype(int) % step == 0]
    stubs = [[(it, bottom), (it, bottom + 0.9)] for it in x(marks)]
    drawing.lines([[(left, bottom), (right, bottom)], *stubs], _LINE)
    form = "%Y" if step >= 12 else "%m/%Y" if words.language == "it" else "%Y-%m"
    for at, mark in zip(x(marks), marks.tolist(), strict=True):
        drawing.text(at, bottom + 2.4, mark.strftime(form), _SMALL, "middle")
    return x(dates)
