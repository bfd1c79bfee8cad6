"""The groundwater as it was measured: at the point of compliance, and over time."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from spatial_adr.publish.findings import open_points
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import rows_by
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import precise
from spatial_adr.results.result import Result
from spatial_adr.text import Text, joined, listing, phrase

_UG_A_MG = 1000.0
_HEADERS = (
    Text("Substance", "Sostanza"),
    Text("Date", "Data"),
    Text("Measured", "Misurata"),
    Text("Limit", "Limite"),
    Text("Modelled", "Da modello"),
    Text("Highest upstream", "Massima a monte"),
)
_MOST_ROWS = 30
_LEAST_MODELLED = 1e-3
"""Of the limit. The far edge of a plume has figures that mean nothing."""
_MODELLED = Text(
    "Modelled: the highest at the well among the plumes of all sources, leaching soil included, "
    "each at its CRS over its whole width.",
    "Da modello: il valore più alto al piezometro tra i pennacchi di tutte le sorgenti, terreni "
    "compresi, ciascuna alla propria CRS su tutta la larghezza.",
)
_NO_SUBSTITUTE = Text(
    "A well within the limits does not overrule the model, which looks ahead to the steady plume.",
    "Un piezometro conforme non sostituisce il modello, che descrive il pennacchio a regime.",
)
_ALL_RESULTS = Text("Results at the point of compliance", "Risultati al punto di conformità")


def has_wells(result: Result) -> bool:
    return len(result.layers["compliance_wells"]) > 0 or len(result.tables.get("trends", ())) > 0


def write_wells(doc: Document, result: Result) -> None:
    if len(wells := result.layers["compliance_wells"]):
        doc.heading(Text("The point of compliance", "Punto di conformità"), 2)
        results = result.tables.get("compliance_results", wells.iloc[:0])
        _compliance(doc, wells.assign(points=_points_at(result, wells)), results)
        is_replaced = result.layers["open_points"]["code"].eq("wells_in_place").any()
        is_clean = results["role"].eq("compliance") & results["exceeds"].eq(False)
        is_outrun = (is_clean & (results["modelled"] > results["limit"])).any()
        notes = [_MODELLED] * bool(results["modelled"].notna().any())
        notes += [_NO_SUBSTITUTE] * bool(is_outrun and not is_replaced)
        if notes:
            doc.note(joined(notes, " "))


def _points_at(result: Result, wells: pd.DataFrame) -> list[list[int]]:
    """For each well, the numbers of the open points that its verdict leaves out or rests on."""
    points = open_points(result).dropna(subset="locations")
    names = {it.number: f"; {it.locations}; " for it in tuples(points) if it.state != "note"}
    return [[n for n in names if f"; {well}; " in names[n]] for well in wells["location"]]


def _compliance(doc: Document, wells: pd.DataFrame, results: pd.DataFrame) -> None:
    doc.lead(
        "In a compliance well the groundwater must be within the legal limits (D.Lgs 152/2006, "
        "Annex 1; APAT, 4.3), whatever the model gives. Wells upstream show what comes in. Each "
        "figure is the highest result.",
        "Nei piezometri di conformità le acque sotterranee devono rispettare le CSC (D.Lgs "
        "152/2006, Allegato 1; APAT, 4.3), qualunque sia l'esito del modello. I piezometri di "
        "monte mostrano la qualità delle acque in ingresso. È riportato il risultato più alto.",
    )
    caption = Text("The wells at the boundary, in µg/L", "Piezometri al confine del sito, in µg/L")
    if len(results) <= _MOST_ROWS:
        doc.table(caption, _HEADERS, _rows(doc, wells, results))
        return
    doc.table(caption, _HEADERS, _rows(doc, wells, wells.dropna(subset="substance")))
    with doc.annex(_ALL_RESULTS) as annex:
        doc.table(caption, _HEADERS, _rows(doc, wells, results))
    doc.note(
        "The worst substance of each well. {it} has the others.",
        "La sostanza peggiore di ogni piezometro. Le altre sono nell'{it}.",
        it=annex,
    )


def _rows(doc: Document, wells: pd.DataFrame, results: pd.DataFrame) -> Iterator[Row]:
    words, by_well = doc.words, rows_by(results, "location")
    for well in tuples(wells.sort_values("role", kind="stable")):
        status = words.code("status", well.status)
        role = phrase("compliance well: {it}", "piezometro di conformità: {it}", it=status)
        if not (is_leaving := well.role == "compliance"):
            role = Text("upstream well", "piezometro di monte")
        numbers = phrase("open points: no. {it}", "punti aperti: n. {it}", it=listing(well.points))
        yield Band(joined([joined([well.location, role]), numbers if well.points else None], "; "))
        for row in by_well.get(well.location, ()):
            is_above = bool(row.exceeds) and is_leaving
            is_unsure = not row.detected and row.measured > row.limit
            tone = "unacceptable" if is_above else "incomplete" if is_unsure else None
            measured = precise(words, _UG_A_MG * row.measured)
            if not row.detected:
                measured = f"<{measured}" if row.measured > 0 else "n.d."
            yield [
                words.substance(row.substance),
                words.cell("date", row.date),
                Cell(measured, tone, bold=bool(row.exceeds), is_figure=True),
                _UG_A_MG * row.limit,
                *([_modelled(doc, row), _UG_A_MG * row.upstream] if is_leaving else [None, None]),
            ]


def _modelled(doc: Document, row: Any) -> Cell:
    if row.modelled < (least := _LEAST_MODELLED * row.limit):
        return Cell(f"<{precise(doc.words, _UG_A_MG * least)}", is_figure=True)
    return Cell(_UG_A_MG * row.modelled)
