"""What to treat, the risk that is left, and where to drill."""

from dataclasses import replace

import numpy as np
import pandas as pd
import shapely

from spatial_adr.publish.drawing.keys import POINT, STROKE, Key
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.figures import charts
from spatial_adr.publish.figures.charts import LETTERS, LIMIT, TITLE, Scale
from spatial_adr.publish.figures.maps import Map
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.palette import INK, NO_DATA, STATUS
from spatial_adr.publish.looks.symbols import Look, Shade, Symbol, by_status
from spatial_adr.publish.words import Words, capital
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_SOURCES = Look(44, Symbol(None, STATUS["unacceptable"], 0.5), label="source_id")
_ASSESSED = Look(44, Symbol(NO_DATA), "status", by_status(opacity=0.13, width=0.15))
_DRILLED = Look(
    70,
    Symbol("#FFFFFF", width=0.15, size=1.4),
    "exceeds",
    (Shade(Text("above a limit", "oltre le CSC"), Symbol(INK, width=0.15, size=1.4), True),),
    other=Text("others", "altri"),
)


def footprint_map(result: Result, words: Words, compartment: str) -> Drawing:
    cells = result.layers["remediation_cells"]
    cells = cells[cells["compartment"] == compartment]
    sources = result.sources[result.sources["source_id"].isin(cells["source_id"])]
    # A cell of both footprints is drawn as the sufficient one's, which comes last.
    cells = cells.drop_duplicates(["source_id", "location"], keep="last")
    chart = Map(result, words, shapely.box(*sources.total_bounds), height_cm=9)
    chart.outline()
    chart.layer(sources, _SOURCES, words.title("sources"))
    chart.layer(cells, replace(look_of("remediation_cells"), label="rank"), words.column("plan"))
    return chart.finish()


def borehole_map(result: Result, words: Words) -> Drawing:
    chart = Map(result, words)
    chart.outline()
    chart.layer("sources", _ASSESSED)
    chart.layer("samples", _DRILLED, Text("Sampled", "Punti indagati"))
    chart.layer("next_samples", title="")
    return chart.finish()


def risk_curves(curve: pd.DataFrame, words: Words) -> Drawing:
    """A panel for each source."""
    groups = curve.groupby("source_id", sort=False)
    drawing = charts.side_by_side([_curve(str(name), steps, words) for name, steps in groups])
    keys = {
        capital(words.code("status", it)): Key(_step(it), POINT) for it in curve["status"].unique()
    }
    keys[words.say(Text("Limit", "Limite"))] = Key(LIMIT, STROKE)
    return charts.add_legend(drawing, keys)


def _step(status: str) -> Symbol:
    return Symbol(STATUS[status], INK, 0.1, size=1.5)


def _curve(name: str, steps: pd.DataFrame, words: Words) -> Drawing:
    amount = "volume_m3" if steps["volume_m3"].notna().all() else "area_m2"
    is_gone = steps["worst_ratio"].isna() & steps["status"].eq("acceptable")
    steps = steps.assign(ratio=steps["worst_ratio"].mask(is_gone, 0)).dropna(subset="ratio")
    most, worst = np.max(steps[[amount, "ratio"]].to_numpy(float), axis=0, initial=2)
    drawing = Drawing(charts.WIDTH / 2, 46)
    x = Scale(0, most, 13, drawing.width - 5)
    y = Scale(0, 10 ** np.ceil(np.log10(worst)), 36, 6, "log from 1")
    title = f"{name}: {words.column('worst_ratio').lower()}"
    drawing.text(x.start, 2, TITLE.shortened(title, x.end - x.start), TITLE)
    charts.x_axis(drawing, x, (y.end, y.start), words)
    charts.y_axis(drawing, y, (x.start, x.end), words)
    drawing.text((x.start + x.end) / 2, y.start + 6, words.column(amount), LETTERS, "middle")
    drawing.lines([[(x.start, y.of(1)), (x.end, y.of(1))]], LIMIT)
    points = np.column_stack([x.at(steps[amount].to_numpy(float)), y.at(steps["ratio"])])
    if len(points) > 1:
        drawing.lines([points], Symbol(None, INK, 0.25))
    for status in steps["status"].unique():
        drawing.marks(points[steps["status"].eq(status).to_numpy()], _step(status))
    return drawing
