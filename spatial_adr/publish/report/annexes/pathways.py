"""Exposure and risks, pathway by pathway and added up."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from spatial_adr.publish.report.annexes import equations
from spatial_adr.publish.report.annexes.exposure import write_exposure
from spatial_adr.publish.report.annexes.transport import write_equations
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import (
    by_source,
    component_name,
    first_only,
    grouped,
    is_given,
    judged,
    rows_by,
    source_name,
)
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.report.risk_table import write_risk_table
from spatial_adr.publish.stated import unit_text
from spatial_adr.publish.totals import EFFECTS, exceeds, group_totals, risk_rows
from spatial_adr.publish.words import capital
from spatial_adr.results import COLUMNS
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

TITLE = Text("Exposure and risks", "Esposizione e rischi")

_TOTALS = {
    "single_cancer_risk": COLUMNS["single_cancer_risk"].label,
    "cancer_risk": Text("Cancer risk in all", "Rischio cancerogeno cumulato"),
    "hazard_index": Text("Hazard index", "Indice di pericolo"),
}
_FIGURES: dict[str, Text | str] = {
    "cancer_risk": "R",
    "hazard_quotient": "HQ",
    "water": Text("C/limit", "C/limite"),
}
_CRS_UNITS = {"surface_soil": "mg/kg", "deep_soil": "mg/kg", "groundwater": "mg/L"}
_NAMES = Text("Substance", "Sostanza"), Text("Pathway", "Percorso")
_STEPS = {"concentration": "CRS", "transport_factor": "FT", "exposure_concentration": "C"}
_NOT_CALCULATED = Text("not calculated", "non calcolato")


def write(doc: Document, result: Result) -> None:
    if len(result.sources):
        caption = Text("The risks of every source", "Rischi di tutte le sorgenti")
        write_risk_table(doc, result, caption, result.sources.index)
    if result.tables["risk"].empty:
        return
    doc.text(
        "C is the concentration at the receptor: the CRS times the transport factor FT, unless it "
        "comes from a measurement. R is the cancer risk and HQ the hazard quotient. Water is "
        "compared with its limit: the CSC at the point of compliance, the quality standard in a "
        "river. Pathways and substances add up within a group, and the worst group is the source's "
        "figure (APAT, 4.2). Figures above their limit are shaded. A route for which a substance "
        "has no toxicity value is listed only where that matters.",
        "C è la concentrazione al punto di esposizione: la CRS per il fattore di trasporto FT, se "
        "non deriva da una misura. R è il rischio cancerogeno e HQ il quoziente di pericolo. Le "
        "acque sono confrontate con il loro limite: la CSC al punto di conformità, lo standard di "
        "qualità nel corso d'acqua. Percorsi e sostanze si cumulano entro un gruppo, e per la "
        "sorgente vale il gruppo peggiore (APAT, 4.2). I valori oltre il limite sono evidenziati. "
        "Una via priva di parametri tossicologici è elencata solo se la lacuna è rilevante.",
    )
    caption = Text("Equations of exposure and risk", "Equazioni di esposizione e rischio")
    write_equations(doc, result, caption, equations.RISK)
    doc.note(
        "AT is ATc for cancer, which adds up over the age groups, and ED for toxic effects.",
        "AT vale ATc per gli effetti cancerogeni, che si sommano sulle fasce d'età, e ED per "
        "quelli tossici.",
    )
    write_exposure(doc, result)
    totals = rows_by(_judged_totals(result))
    for source, rows in by_source(result, _judged_rows(result)):
        doc.heading(source_name(doc, source), 2)
        _totals(doc, source, totals.get(source.source_id, []))
        _pathways(doc, source, rows)


def _judged_rows(result: Result) -> pd.DataFrame:
    risk = risk_rows(result)
    risk = risk[risk["is_missing"] | risk[list(EFFECTS)].notna().any(axis=1)].copy()
    risk["water"] = risk["groundwater_risk"].fillna(risk["river_risk"])
    return risk.assign(**{f"{name}_above": exceeds(result, risk, name) for name in _FIGURES})


def _judged_totals(result: Result) -> pd.DataFrame:
    totals = group_totals(result)
    return totals.assign(
        **{f"{it}_above": exceeds(result, totals, it, is_total=True) for it in _TOTALS}
    )


def _marked(row: Any, name: str) -> Cell:
    return judged(getattr(row, name), getattr(row, f"{name}_above"))


def _totals(doc: Document, source: Any, totals: Sequence[Any]) -> None:
    words = doc.words
    doc.table(
        phrase(
            "{id}: risks to people, added up", "{id}: rischi sanitari cumulati", id=source.source_id
        ),
        [words.column("setting"), words.column("group"), *_TOTALS.values()],
        first_only(
            [
                capital(words.code("setting", row.setting)),
                words.code("group", row.group),
                *(_marked(row, name) for name in _TOTALS),
            ]
            for row in totals
        ),
    )


def _pathways(doc: Document, source: Any, rows: Sequence[Any]) -> None:
    def filled(names: Any) -> list[str]:
        return [it for it in names if any(is_given(getattr(row, it, None)) for row in rows)]

    steps, years = filled(_STEPS), filled(["year"])
    figures = filled(_FIGURES) or ["hazard_quotient"]
    headers: list[Text | str] = [
        *_NAMES,
        *(_STEPS[it] for it in steps),
        Text("Unit of C", "Unità di C"),
    ]
    doc.table(
        phrase(
            "{id}: risks by substance and pathway{unit}",
            "{id}: rischi per sostanza e percorso{unit}",
            id=source.source_id,
            unit=f" (CRS in {unit})" if (unit := _CRS_UNITS.get(source.compartment)) else "",
        ),
        [*headers, *map(doc.words.column, years), *(_FIGURES[name] for name in figures)],
        first_only(_pathway_rows(doc, rows, steps, years, figures)),
    )


def _pathway_rows(
    doc: Document, rows: Sequence[Any], steps: list[str], years: list[str], figures: list[str]
) -> Iterator[Row]:
    words = doc.words
    for setting, own in grouped(rows, "setting").items():
        people = dict.fromkeys(row.receptor for row in own if is_given(row.receptor))
        receptors = ", ".join(words.code("receptor", name) for name in people)
        name = words.code("setting", setting)
        yield Band(capital(name if name.endswith(receptors) else f"{name} ({receptors})"))
        for row in own:
            pathway = words.code("pathway", row.pathway)
            if isinstance(row.basis, str) and row.basis != "model":
                pathway += f" ({words.code('basis', row.basis)})"
            cells = [_marked(row, name) for name in figures]
            if row.is_missing:
                cells = [Cell(_NOT_CALCULATED, "incomplete", span=len(figures), is_figure=True)]
            yield [
                component_name(doc, row.substance, row.fraction),
                pathway,
                *(getattr(row, name) for name in steps),
                unit_text(words, row.exposure_unit),
                *(doc.cell(name, row.year) for name in years),
                *cells,
            ]
