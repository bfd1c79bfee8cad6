"""A sheet for each source: its dimensions, and its cross-section under them."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
import shapely

from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.figures import subjects
from spatial_adr.publish.findings import dimensions_used, objectives_title, worst_first
from spatial_adr.publish.rows import Rows, tuples
from spatial_adr.publish.sections import Ground, section_drawing
from spatial_adr.publish.sheets.page import BODY, Sheet, plan_of, sheet_of
from spatial_adr.publish.sheets.tables import Table
from spatial_adr.publish.sheets.value_boxes import unit_of
from spatial_adr.publish.stated import objective_of, objective_text, precise
from spatial_adr.publish.words import NOTHING, Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

_MOST_SOURCES = 30
_SECTION_DEPTH, _SECTION_TOP = 50.0, 8.0
_DIMENSIONS = {
    "flow_length_m": Text("W, along the flow", "W, lungo la falda"),
    "flow_width_m": Text("Sw, across the flow", "Sw, ortogonale alla falda"),
    "wind_length_m": Text("W', along the wind", "W', lungo il vento"),
    "wind_width_m": Text("Sw', across the wind", "Sw', ortogonale al vento"),
    "compliance_distance_m": Text("x, to the POC", "x, distanza dal POC"),
    "top_m": Text("Top", "Tetto"),
    "bottom_m": Text("Base", "Base"),
    "area_m2": Text("Area (m²)", "Area (m²)"),
}
_RAISED = Text(
    "A figure used may differ from the one measured: a side is raised to 50 m, and a body that "
    "goes on beyond its subarea has its extents and its POC as a whole. The report gives each "
    "one's origin.",
    "I valori di calcolo possono differire dai misurati: un lato è portato ad almeno 50 m, e se il "
    "corpo contaminato prosegue oltre la subarea valgono le estensioni e il POC dell'intero corpo. "
    "L'origine è nella relazione.",
)
_UNDIRECTED = Text(
    "Where the direction of the flow or the wind is unknown, the length is the source's diameter.",
    "Dove la direzione della falda o del vento non è nota, la lunghezza è pari al diametro della "
    "sorgente.",
)


def source_sheets(result: Result, words: Words) -> Iterator[Sheet]:
    ground, chosen = Ground(result), worst_first(result.sources).head(_MOST_SOURCES)
    used = dimensions_used(result)
    for source in tuples(chosen.sort_index()):
        sheet = _drawn(result, words, source, ground)
        dimensions = _dimensions(source, used, words)
        sheet.tables += [
            dimensions,
            objectives(result, words, source.compartment, [source.source_id]),
        ]
        if any(row[2] not in (row[1], NOTHING) for row in dimensions.rows):
            sheet.notes.append(_RAISED)
        extents = subjects.rows_of(result, "extents", source_id=source.source_id)
        if pd.isna(extents["bearing_deg"][extents["kind"] != "compliance"]).any():
            sheet.notes.append(_UNDIRECTED)
        if len(chosen) < len(result.sources):
            sheet.notes.append(
                phrase(
                    "Only the {most} worst of {all} sources have a sheet. The web map draws the "
                    "dimensions of all.",
                    "Hanno una tavola solo le {most} sorgenti peggiori su {all}. La mappa web "
                    "mostra le dimensioni di tutte.",
                    most=len(chosen),
                    all=len(result.sources),
                )
            )
        yield sheet


def _drawn(result: Result, words: Words, source: Any, ground: Ground) -> Sheet:
    around, name = (
        subjects.with_extents(result, source),
        words.code("compartment", source.compartment),
    )
    head = phrase("Source {id}, {name}", "Sorgente {id}, {name}", id=source.source_id, name=name)
    if source.source_id not in ground.source_ids:
        plan = plan_of(result, words, around, margin=12)
        subjects.show_source(plan, source)
        return sheet_of(phrase("{it}: dimensions", "{it}: dimensioni", it=head), plan)
    section = ground.through(source.source_id)
    profile = section_drawing(section, words, BODY[0] - 8, _SECTION_DEPTH, is_to_scale=True)
    size = BODY[0], BODY[1] - profile.height - _SECTION_TOP - 2
    plan = plan_of(result, words, shapely.GeometryCollection([around, section.line]), size)
    subjects.show_source(plan, source, section.line)
    sheet = sheet_of(
        phrase("{it}: dimensions and section", "{it}: dimensioni e sezione", it=head), plan
    )
    sheet.body.text(
        6, size[1] + 4.5, words.say(Text("Section A-A′", "Sezione A-A′")), Font(9, bold=True)
    )
    sheet.body.place(profile, 4, size[1] + _SECTION_TOP)
    return sheet


def _dimensions(source: Any, used: dict[Any, float], words: Words) -> Table:
    """A landfill is calculated cell by cell, and no water leaves a source in air."""
    used = {} if source.compartment == "landfill" else used
    unused = ("flow_length_m", "flow_width_m") if source.compartment == "air" else ()
    rows = [
        [words.say(label), *(words.number(round(it, 1), 4) for it in (value, in_force))]
        for name, label in _DIMENSIONS.items()
        if pd.notna(value := getattr(source, name)) and name not in unused
        for in_force in [used.get((source.source_id, name), float("nan"))]
    ]
    headers: list[Text | str] = ["", Text("Measured", "Misurate"), Text("Used", "Di calcolo")]
    return Table(Text("Dimensions, in metres", "Dimensioni, in metri"), headers, rows, "<>>")


def objectives(result: Result, words: Words, compartment: str, ids: list[str]) -> Table:
    """Of sources in one compartment. Those that are exceeded come first, and are tinted."""
    targets, (unit, factor) = Rows(result.tables["targets"]), unit_of(compartment)
    is_listed = targets.among("source_id", ids) & pd.notna(targets["concentration"])
    if compartment in ("air", "landfill"):
        is_listed &= False
    found = [(it, it.concentration > objective_of(it)) for it in targets.take(is_listed).tuples()]
    found.sort(key=lambda it: not it[1])
    rows = [
        [
            f"{it.source_id}  " * (len(ids) > 1) + words.substance(it.substance),
            precise(words, factor * it.concentration),
            objective_text(words, it, factor),
        ]
        for it, _ in found
    ]
    title = phrase(
        "{what}, in {unit}", "{what}, in {unit}", what=objectives_title(result), unit=unit
    )
    headers: list[Text | str] = [words.column("substance"), "CRS", Text("Objective", "Obiettivo")]
    return Table(title, headers, rows, "<>>", ["unacceptable" if it else None for _, it in found])
