"""The values behind a source's statistics, so that they can be redone."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd
import shapely

from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.common import in_chunks, numbered, rows_by
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import as_regulated, precise
from spatial_adr.results.result import Result
from spatial_adr.text import phrase

_MOST_LOCATIONS = 160
_SUBSTANCES_ACROSS = 7
_KEYS = ["compartment", "location", "substance"]


def highest_results(result: Result) -> dict[str, list[Any]]:
    """By source, each location's highest result of each substance of concern."""
    results, places = (
        result.tables["results"],
        pd.DataFrame(_places(result), columns=["source_id", *_KEYS[:2]]),
    )
    wanted = places.astype(object).merge(
        result.tables["concentrations"][["source_id", "substance"]].astype(object)
    )
    rows = results.loc[
        results["location"].isin(places["location"]),
        [*_KEYS, "value", "detected", "exceeds", "unit"],
    ]
    rows = rows[rows["substance"].isin(wanted["substance"])]
    rows = rows.sort_values(["value", "detected"], na_position="first")
    highest = rows.drop_duplicates(_KEYS, keep="last").astype(dict.fromkeys(_KEYS, object))
    return rows_by(wanted.astype(object).merge(highest, on=_KEYS))


def _places(result: Result) -> Iterator[tuple[str, str, str]]:
    samples, cells = result.layers["samples"], result.layers["cells"]
    drawn = result.sources[result.sources["method"] == "drawn"]
    for source in tuples(drawn):
        own = samples[samples["compartment"] == source.compartment]
        for name in own["location"][shapely.intersects(source.geometry, own.geometry.to_numpy())]:
            yield source.source_id, source.compartment, name
    cells = cells[cells["source_id"].notna() & ~cells["source_id"].isin(drawn["source_id"])]
    for source_id, compartment, names in cells[["source_id", *_KEYS[:2]]].dropna().to_numpy(object):
        # A cell lists its locations with semicolons, which a name may hold too.
        for name in dict.fromkeys([names, *names.split("; ")]):
            yield source_id, compartment, name


def write_locations(doc: Document, source: Any, rows: Sequence[Any], order: Sequence[str]) -> None:
    """`order` is that of the substances."""
    found = {(row.location, row.substance): row for row in rows}
    locations = sorted({name for name, _ in found}, key=lambda name: (len(name), name))
    if len(locations) > _MOST_LOCATIONS:
        doc.note(
            "Its results are too many to print: see tables.xlsx.",
            "I risultati sono troppi per la stampa: si veda tables.xlsx.",
        )
    if not 0 < len(locations) <= _MOST_LOCATIONS:
        return
    unit, scale = as_regulated(rows[0].unit)
    caption = phrase(
        "{id}: each location's highest result, in {unit}. Exceedances are shaded",
        "{id}: risultato più alto di ogni punto, in {unit}. I superamenti sono evidenziati",
        id=source.source_id,
        unit=unit,
    )
    present = {substance for _, substance in found}
    names = [name for name in dict.fromkeys(order) if name in present]
    for part, chunk in numbered(doc, caption, in_chunks(names, _SUBSTANCES_ACROSS)):
        lines: list[list[Any]] = [
            [
                Cell(location, bold=True),
                *(_cell(doc, found.get((location, it)), scale) for it in chunk),
            ]
            for location in locations
        ]
        # A narrow list runs in several columns, side by side.
        across = max(1, min((_SUBSTANCES_ACROSS + 3) // (len(chunk) + 1), len(lines) // 6))
        depth = -(-len(lines) // across)
        lines += [[""] * (len(chunk) + 1)] * (across * depth - len(lines))
        headers = [doc.words.column("location"), *map(doc.words.substance, chunk)] * across
        doc.table(
            part, headers, ([it for line in lines[k::depth] for it in line] for k in range(depth))
        )


def _cell(doc: Document, row: Any, scale: float) -> Cell:
    if row is None:
        return Cell(None)
    if row.detected:
        return Cell(scale * row.value, "unacceptable" if row.exceeds else None, digits=4)
    return Cell(
        f"<{precise(doc.words, scale * row.value)}" if row.value > 0 else "n.d.", is_figure=True
    )
