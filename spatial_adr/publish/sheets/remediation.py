"""What to remediate, for each compartment that has a source which fails."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatial_adr.publish.drawing.plan import Plan
from spatial_adr.publish.figures import subjects
from spatial_adr.publish.findings import worst_first
from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.palette import INK, NO_DATA, OBJECTIVE
from spatial_adr.publish.looks.symbols import Look, Symbol
from spatial_adr.publish.looks.verdict import BY_OBJECTIVE
from spatial_adr.publish.rows import Rows, tuples
from spatial_adr.publish.sheets.page import Sheet, plan_of, sheet_of
from spatial_adr.publish.sheets.sources import objectives
from spatial_adr.publish.sheets.tables import Table
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.survey.screening.compartments import COMPARTMENTS
from spatial_adr.text import Text, listing, phrase

_WHOLE = Look(22, Symbol(OBJECTIVE.colours[2], width=0, opacity=0.85))
_UNKNOWN = Look(21, Symbol(NO_DATA, "#7C8791", 0.2, opacity=0.5))
_SITE_IN_VIEW = 12
"""A site up to so many times as large as what fails is drawn whole."""
_DRILLED = Look(70, Symbol(INK, "#FFFFFF", 0.15, size=1.6), label="location")
_PLANNED = Text(
    "The sufficient footprint is what to treat so that the figures pass. This is no design of "
    "the works: the report says what is left.",
    "L'area sufficiente è quella da trattare per riportare entro i limiti il rischio calcolato. "
    "Non è un progetto di bonifica: la relazione indica che cosa resta.",
)
_UNPLANNED = Text(
    "With no plan calculated, the cells above an objective are shown, or "
    "the whole source if it has none. A volume takes the source's whole thickness. This is no "
    "design of the works.",
    "In assenza di un intervento calcolato sono indicate le celle oltre "
    "un obiettivo, o l'intera sorgente se non ne ha. Il volume considera tutto lo spessore della "
    "sorgente. Non è un progetto di bonifica.",
)


def remediation_sheets(result: Result, words: Words) -> Iterator[Sheet]:
    failing = worst_first(result.sources[result.sources["status"] == "unacceptable"])
    for compartment in (it for it in COMPARTMENTS if it in set(failing["compartment"])):
        yield _sheet(result, words, compartment, failing[failing["compartment"] == compartment])


def _sheet(result: Result, words: Words, compartment: str, sources: GeoDataFrame) -> Sheet:
    around, site = shapely.box(*sources.total_bounds), result.layers["site"].geometry.iloc[0]
    if site.area < _SITE_IN_VIEW * around.area:
        plan = plan_of(result, words, around.union(site))
    else:
        plan = plan_of(result, words, around, margin=40)
    subjects.show_directions(plan)
    ids, cells = list(sources["source_id"]), result.layers.get("remediation_cells")
    planned = set() if cells is None else set(cells["source_id"]) & set(ids)
    if cells is not None:
        look = replace(look_of("remediation_cells"), order=23)
        own = Rows(cells)
        own = own.take(own.among("source_id", ids))
        own = own.take(np.argsort(own["plan"] != "sufficient", kind="stable"))
        first = np.unique(shapely.to_wkb(own["geometry"]), return_index=True)[1]
        plan.layer(own.take(np.sort(first)), look, words.column("plan"))
    rows = _unplanned(plan, Rows(sources).take(np.array([it not in planned for it in ids])))
    subjects.show_sources(plan, sources, is_filled=False)
    samples = subjects.rows_of(result, "samples", compartment=compartment)
    inside = shapely.STRtree(sources.geometry.to_numpy()).query(samples["geometry"], "intersects")[
        0
    ]
    plan.layer(samples.take(np.unique(inside)), _DRILLED, Text("Location", "Punto di indagine"))
    plan.outline()
    name = words.code("compartment", compartment)
    sheet = sheet_of(phrase("What to remediate: {it}", "Aree da bonificare: {it}", it=name), plan)
    sheet.tables += [
        _amounts(result, words, planned, rows),
        objectives(result, words, compartment, ids),
    ]
    sheet.notes += [_PLANNED] * bool(planned) + [_UNPLANNED] * bool(rows)
    sheet.notes += _still_failing(result, words, planned)
    return sheet


def _unplanned(plan: Plan, sources: Rows) -> list[list[str]]:
    """Draws them, and gives their rows of the table."""
    words, cells = plan.words, Rows(plan.result.layers["cells"])
    cells = cells.take(cells.among("source_id", sources["source_id"]))
    above = cells.take(cells["objective_ratio"] > 1)
    whole = sources.take(~sources.among("source_id", above["source_id"]))
    plan.layer(above, replace(BY_OBJECTIVE, order=22), subjects.OF_OBJECTIVE)
    plan.layer(whole, _WHOLE, Text("The whole source", "Intera sorgente"))
    unknown = cells.take(
        pd.isna(cells["objective_ratio"]) & cells.among("source_id", above["source_id"])
    )
    plan.layer(unknown, _UNKNOWN, Text("Cell that cannot be compared", "Cella non confrontabile"))
    names = [words.code("plan", "above_target"), words.say(Text("whole source", "intera sorgente"))]
    rows = []
    for it in sources.tuples():
        own = above.where(source_id=it.source_id)["geometry"]
        area = shapely.area(own).sum() if len(own) else it.geometry.area
        in_soil = it.compartment in ("surface_soil", "deep_soil")
        volume = area * (it.bottom_m - it.top_m) if in_soil else None
        rows.append([it.source_id, names[not len(own)], words.number(area), words.number(volume)])
    return rows


def _plans(result: Result, ids: set[str]) -> list:
    table = result.tables.get("remediation")
    return [] if table is None else [it for it in tuples(table) if it.source_id in ids]


def _amounts(result: Result, words: Words, planned: set[str], others: list[list[str]]) -> Table:
    # Two plans that coincide are one row, or they would be added up.
    plans = sorted(_plans(result, planned), key=lambda it: (it.source_id, it.plan == "sufficient"))
    amounts = {
        (it.source_id, words.number(it.area_m2), words.number(it.volume_m3)): it.plan
        for it in plans
    }
    rows = [[name, words.code("plan", plan), *sizes] for (name, *sizes), plan in amounts.items()]
    headers = ["", words.column("plan"), "m²", "m³"]
    return Table(Text("Quantities", "Quantità"), headers, rows + others, "<<>>")


def _still_failing(result: Result, words: Words, planned: set[str]) -> list[Text]:
    left = [
        f"{it.source_id} ({words.code('status', it.status)})"
        for it in _plans(result, planned)
        if it.plan == "sufficient" and it.status != "acceptable"
    ]
    note = phrase(
        "The verdict afterwards is not yet favourable in {it}. The report says why.",
        "Dopo l'intervento l'esito non è ancora favorevole in {it}. Si veda la relazione.",
        it=listing(left),
    )
    return [note] if left else []
