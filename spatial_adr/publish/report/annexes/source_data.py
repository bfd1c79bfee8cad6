"""Each source: its dimensions, its map, its statistics and the results behind them."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from spatial_adr.publish.figures.site_maps import source_map
from spatial_adr.publish.findings import dimensions_used, worst_first
from spatial_adr.publish.report.annexes.locations import highest_results, write_locations
from spatial_adr.publish.report.annexes.readings import write_readings
from spatial_adr.publish.report.cells import Cell, Row
from spatial_adr.publish.report.common import is_given, rows_by, source_name
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.sections import Ground, Section, section_drawing
from spatial_adr.publish.stated import as_regulated, unit_text
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

TITLE = Text("The sources in detail", "Schede delle sorgenti")

_DIMENSIONS = {
    "area_m2": Text("Area (m²)", "Area (m²)"),
    "flow_length_m": Text("W (m)", "W (m)"),
    "flow_width_m": Text("Sw (m)", "Sw (m)"),
    "wind_length_m": Text("W' (m)", "W' (m)"),
    "wind_width_m": Text("Sw' (m)", "Sw' (m)"),
    "top_m": Text("Top (m)", "Tetto (m)"),
    "bottom_m": Text("Base (m)", "Base (m)"),
    "compliance_distance_m": Text("x (m)", "x (m)"),
}
_USED = Text("as used", "di calcolo")
_WHY_USED = Text(
    "A figure used differs from the measure where a side is raised to 50 m, where a body goes on "
    "in a source of the next subarea, or where it was given: the parameters say which. The sources "
    "of one body share its point of compliance. ",
    "Il valore di calcolo differisce dal misurato se un lato è portato a 50 m, se il corpo "
    "contaminato prosegue in una sorgente della subarea vicina, o se è stato assegnato: l'origine "
    "è tra i parametri. Le sorgenti di uno stesso corpo ne condividono il punto di conformità. ",
)
_STATISTICS = [
    *("substance", "medium", "stratum", "n", "n_detected", "maximum", "ucl", "distribution"),
    *("method", "representative", "unit", "indicator"),
]
_CONCENTRATIONS = ("maximum", "ucl", "representative")
_MOST_DRAWN, _DRAWN_OF_MANY = 12, 3
"""A site with more sources has the figures of its worst few: sheets.pdf is for the rest."""


def surveyed(result: Result) -> pd.DataFrame:
    """The sources but the landfills, which have a chapter of their own."""
    return result.sources[result.sources["compartment"] != "landfill"]


def write(doc: Document, result: Result) -> None:
    if (sources := surveyed(result)).empty:
        return
    doc.text(
        "Each location counts with its highest result. Unless the table names another method, the "
        "representative concentration (CRS) is the maximum under 10 locations, and from 10 on the "
        "95% upper confidence limit of the mean (UCL), but never more than the maximum (APAT, "
        "3.1.4).",
        "Ogni punto conta con il suo risultato più alto. Salvo diverso metodo indicato in tabella, "
        "la concentrazione rappresentativa (CRS) è il massimo con meno di 10 punti; da 10 in su è "
        "l'UCL 95% della media, mai oltre il massimo (APAT, 3.1.4).",
    )
    write_dimensions(doc, result, sources)
    drawn, ground = _drawn(doc, sources), Ground(result)
    write_readings(doc, result)
    results = highest_results(result)
    statistics, measured = (
        rows_by(result.tables.get(name)) for name in ("concentrations", "measured")
    )
    for source in tuples(sources):
        doc.heading(source_name(doc, source), 2)
        if source.source_id in drawn:
            _figures(doc, result, source, ground)
        own = statistics.get(source.source_id, [])
        _statistics(
            doc,
            source,
            Text("representative concentrations", "concentrazioni rappresentative"),
            own,
        )
        others = measured.get(source.source_id, [])
        _statistics(doc, source, Text("other measured media", "altre matrici misurate"), others)
        write_locations(
            doc, source, results.get(source.source_id, []), [it.substance for it in own]
        )


def write_dimensions(doc: Document, result: Result, sources: pd.DataFrame) -> None:
    known = [name for name in _DIMENSIONS if has_values(sources, name)]
    named = ["source_id", "compartment"] + ["subarea_id"] * (len(result.layers["subareas"]) > 1)
    used, is_changed = dimensions_used(result), False
    rows: list[Row] = []
    for values in sources[[*named, *known]].to_numpy(object):
        rows += doc.cells([*named, *known], [values], 4)
        measured = dict(zip(known, values[len(named) :], strict=True))
        if changed := _in_their_place(values[0], measured, used):
            rows.append([Cell(""), Cell(_USED), *[Cell("")] * (len(named) - 2), *changed])
            is_changed = True
    doc.table(
        Text("The sources' dimensions, as measured", "Geometria delle sorgenti"),
        [*map(doc.words.column, named), *(_DIMENSIONS[name] for name in known)],
        rows,
    )
    methods = ", ".join(doc.words.code("method", it) for it in sources["method"].unique())
    doc.note(
        "W and Sw are the extents along and across the groundwater flow, W' and Sw' along and "
        "across the wind, and x is the distance to the point of compliance. {used}Outlines: "
        "{methods}.",
        "W e Sw sono le estensioni parallela e ortogonale al flusso di falda, W' e Sw' quelle "
        "rispetto al vento, x è la distanza dal punto di conformità. {used}Perimetrazione: "
        "{methods}.",
        used=_WHY_USED if is_changed else "",
        methods=methods,
    )


def _in_their_place(source_id: str, measured: dict[str, Any], used: dict[Any, float]) -> list[Cell]:
    """Each figure that the engine took and that is not the measured one. None if all are."""
    changed = {
        name: used[source_id, name]
        for name, value in measured.items()
        if (source_id, name) in used
        and is_given(value)
        and not math.isclose(used[source_id, name], value, rel_tol=1e-3, abs_tol=5e-3)
    }
    cells = [
        Cell(changed[it], digits=4, bold=True) if it in changed else Cell("") for it in measured
    ]
    return cells if changed else []


def write_section(doc: Document, result: Result, source_id: str) -> None:
    """Nothing for a source that has none."""
    if source_id in (ground := Ground(result)).source_ids:
        _section(doc, ground.through(source_id))


def _section(doc: Document, section: Section) -> None:
    what = Text("section A-A′, along the flow", "sezione A-A′, lungo il flusso di falda")
    if section.compliance is None:
        what = Text("section A-A′", "sezione A-A′")
    doc.figure(_of(section.source, what), section_drawing(section, doc.words))


def _drawn(doc: Document, sources: pd.DataFrame) -> set[str]:
    if len(sources) <= _MOST_DRAWN:
        return set(sources["source_id"])
    doc.note(
        "Only the {count} worst sources are drawn here. The web map shows them all.",
        "Sono qui raffigurate solo le {count} sorgenti peggiori. La mappa web le mostra tutte.",
        count=_DRAWN_OF_MANY,
    )
    return set(worst_first(sources)["source_id"].head(_DRAWN_OF_MANY))


def _figures(doc: Document, result: Result, source: Any, ground: Ground) -> None:
    what = Text("outline and extents", "perimetro ed estensioni")
    if pd.notna(source.compliance_distance_m):
        what = Text(
            "outline, extents and point of compliance",
            "perimetro, estensioni e punto di conformità",
        )
    section = ground.through(source.source_id) if source.source_id in ground.source_ids else None
    doc.figure(_of(source, what), source_map(result, doc.words, source, section and section.line))
    if section:
        _section(doc, section)


def _of(source: Any, what: Text) -> Text:
    return phrase("{id}: {what}", "{id}: {what}", id=source.source_id, what=what)


def _statistics(doc: Document, source: Any, what: Text, rows: Sequence[Any]) -> None:
    shown = [name for name in _STATISTICS if any(is_given(getattr(it, name, None)) for it in rows)]
    doc.table(_of(source, what), list(map(doc.words.column, shown)), _lines(doc, rows, shown))
    flagged = [row for row in rows if is_given(row.outliers)]
    if found := "; ".join(
        f"{doc.words.substance(it.substance)} ({doc.words.listed(it.outliers, 20)})"
        for it in flagged
    ):
        doc.note(
            "Locations with outliers, all kept: {it}.",
            "Punti con valori anomali, tutti mantenuti: {it}.",
            it=found,
        )


def _lines(doc: Document, rows: Sequence[Any], columns: list[str]) -> Iterator[Row]:
    for row in rows:
        unit, scale = as_regulated(row.unit)
        values = {it: getattr(row, it) for it in columns}
        values |= {it: scale * values[it] for it in _CONCENTRATIONS if is_given(values.get(it))}
        yield [
            Cell(unit_text(doc.words, unit)) if name == "unit" else doc.cell(name, value, 4)
            for name, value in values.items()
        ]
