"""What several chapters need."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish import findings
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.results.codes.assessment import reading_words
from spatial_adr.results.result import Result
from spatial_adr.text import Text, joined

T = TypeVar("T")


def has_survey(result: Result) -> bool:
    return bool(result.tables["row_counts"]["rows_read"].sum())


def is_landfill_alone(result: Result) -> bool:
    """The law and the manual for contaminated sites then do not apply."""
    return set(result.sources["compartment"]) == {"landfill"} and not has_survey(result)


def write_given(doc: Document, result: Result, *keys: str) -> None:
    """These keys of [report], each after its label."""
    for key in keys:
        doc.given(declarations()[f"report.{key}"].about.label, getattr(result.project.report, key))


def write_conclusion(doc: Document, result: Result) -> None:
    said, article = findings.conclusion(result)
    statement = joined([joined([said, "."], ""), *findings.scope(result)], " ")
    doc.verdict(result.status, statement, article or "")


def is_given(value: Any) -> bool:
    return not (value is None or value is pd.NA or value != value or value == "")


def grouped(rows: Iterable[Any], column: str) -> dict[Any, list[Any]]:
    found: dict[Any, list[Any]] = {}
    for row in rows:
        found.setdefault(getattr(row, column), []).append(row)
    return found


def rows_by(table: pd.DataFrame | None, column: str = "source_id") -> dict[Any, list[Any]]:
    """Its rows as named tuples. A frame for each of a hundred sources would take far longer."""
    return {} if table is None else grouped(tuples(table), column)


def by_source(result: Result, table: pd.DataFrame | None) -> Iterator[tuple[Any, list[Any]]]:
    """Each source that has rows in `table`, in the order of the layer."""
    parts = rows_by(table)
    for source in tuples(result.sources):
        if source.source_id in parts:
            yield source, parts[source.source_id]


def source_name(doc: Document, source: Any) -> str:
    return f"{source.source_id}, {doc.words.code('compartment', source.compartment)}"


def component_name(doc: Document, substance: str, fraction: object) -> str:
    """A fraction follows its range, cut to the carbon numbers: C>12: Aliphatics C9-C18."""
    name = doc.words.substance(substance)
    if not isinstance(fraction, str):
        return name
    carbons = re.search(r"\bC[<>≤\d]\S*", name)
    return f"{carbons[0] if carbons else name}: {doc.words.substance(fraction)}"


def judged(value: float | None, is_above: bool, digits: int = 3) -> Cell:
    return Cell(value, "unacceptable" if is_above else None, digits=digits)


def in_chunks(items: Sequence[T], most: int) -> Iterator[Sequence[T]]:
    """As few and as even as may be, for a table with too many columns for the page."""
    count = -(-len(items) // most)
    for chunk in range(count):
        yield items[-(-chunk * len(items) // count) : -(-(chunk + 1) * len(items) // count)]


def first_only(rows: Iterable[Any], columns: int = 1) -> Iterator[Any]:
    """Blank the leading cells of a row that repeats those of the row above."""
    above = None
    for row in rows:
        is_row = isinstance(row, list)
        lead = row[:columns] if is_row else None
        yield [""] * columns + row[columns:] if is_row and lead == above else row
        above = lead


def pathway_from(doc: Document, compartment: str, pathway: str) -> str:
    """A source above the water table has not been found in the groundwater: it leaches to it."""
    if pathway == "groundwater" and compartment != "groundwater":
        return doc.say(Text("leaching to groundwater", "lisciviazione in falda"))
    return doc.words.cell("pathway", pathway)


def route(doc: Document, compartment: str, pathway: str, setting: object) -> str:
    """The pathway and its setting. Water at the point of compliance is not said to be on site."""
    place = setting if isinstance(setting, str) else ""
    if pathway == "groundwater" and place.rpartition("/")[2] == "on_site":
        where = doc.say(reading_words(place.rpartition("/")[0]))
    else:
        where = doc.words.code("setting", place)
    return "; ".join(filter(None, [pathway_from(doc, compartment, pathway), where]))


def numbered(doc: Document, caption: Text, chunks: Iterable[T]) -> Iterator[tuple[str, T]]:
    """Each part of a table that was cut to fit the page, with a caption that counts it."""
    parts = list(chunks)
    for number, part in enumerate(parts, 1):
        yield doc.say(caption) + f" ({number}/{len(parts)})" * (len(parts) > 1), part
