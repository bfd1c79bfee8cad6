"""Every substance against its legal limit, and the results that were set aside."""

from collections.abc import Iterator
from math import inf, isnan, nan
from typing import Any, NamedTuple

import pandas as pd

from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.common import first_only, has_survey, judged
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import as_regulated
from spatial_adr.publish.words import capital
from spatial_adr.results import CODES
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing, phrase

TITLE = Text("Data and screening", "Dati e confronto con le CSC")

_SCREENING = (
    Text("Substance", "Sostanza"),
    Text("Results used", "Risultati utilizzati"),
    Text("Detected", "Rilevati"),
    Text("Highest detected", "Massimo rilevato"),
    Text("Limit (CSC)", "CSC"),
    Text("Above it", "Superamenti"),
    Text("Inconclusive", "Non conclusivi"),
)
_ASIDE = (
    Text("Reason", "Motivo"),
    Text("Results", "Risultati"),
    Text("Known to be above a limit", "Di cui oltre un limite"),
    Text("Substances", "Sostanze"),
    Text("Locations", "Punti"),
)
_DOUBT = "a"


def write(doc: Document, result: Result) -> None:
    if not has_survey(result):
        return
    doc.text(
        "A result exceeds when it is detected and above the legal limit (CSC) for its land use. "
        "One that is not detected, with a detection limit above the legal limit, is inconclusive. "
        "Surface soil is 0 to 1 m, deep soil from 1 m to the water table, and a sample across 1 m "
        "counts in both. tables.xlsx lists the results.",
        "Si ha un superamento quando la sostanza è rilevata oltre la CSC della destinazione d'uso. "
        "Un risultato inferiore al limite di rilevabilità non è conclusivo se tale limite supera "
        "la CSC. Il suolo superficiale comprende il primo metro, quello profondo arriva alla "
        "falda; un campione a cavallo conta in entrambi. I risultati sono elencati in tables.xlsx.",
    )
    _set_aside(doc, result.tables["set_aside"])
    table, doubtful = _tally(result.tables["results"]), _doubtful(result)
    for compartment in CODES["compartment"]:
        if len(rows := table[table["compartment"] == compartment]):
            _compartment(doc, compartment, rows, doubtful, len(result.layers["subareas"]) > 1)


def _set_aside(doc: Document, aside: pd.DataFrame) -> None:
    def named(rows: pd.DataFrame, column: str) -> Text:
        names = (doc.words.code(column, str(name)) for name in rows[column].dropna().unique())
        return listing(filter(None, names), 6)

    lines = []
    aside = aside.assign(above=aside["exceeds"].eq(True)).sort_values(
        "above", ascending=False, kind="stable"
    )
    for why, rows in aside.groupby(f"reason_{doc.words.language}", observed=True):
        above = int(rows["above"].sum())
        names = named(rows, "substance"), named(rows, "location")
        lines.append([capital(str(why)), len(rows), judged(above or None, above > 0), *names])
    doc.table(Text("Results set aside", "Risultati esclusi"), _ASIDE, lines)


class _Doubts(NamedTuple):
    """The substances of which the results used are not all that is known."""

    present: set[str]
    exceeding: set[str]
    """Those of them that may be above a limit too."""


def _doubtful(result: Result) -> _Doubts:
    aside, points = result.tables["set_aside"], result.layers["open_points"]
    is_within = (aside["value"] <= aside["limit"]).fillna(False).astype(bool)
    in_points = points.loc[points["source_id"].isna(), "substance"].dropna()
    exceeding = {
        *aside.loc[~is_within, "substance"].dropna(),
        *(name for names in in_points for name in names.split("; ")),
        *result.tables.get("measured", {"substance": ()})["substance"],
    }
    is_absent = aside["detected"].eq(False).fillna(False).astype(bool)
    return _Doubts({*exceeding, *aside.loc[~is_absent, "substance"].dropna()}, exceeding)


def _tally(results: pd.DataFrame) -> pd.DataFrame:
    """A row for each compartment, substance, limit and subarea."""
    keys = ["compartment", "substance", "limit", "subarea_id"]
    rows = results[[*keys, "detected", "exceeds", "inconclusive"]]
    groups = rows.assign(highest=results["value"].where(results["detected"])).groupby(
        keys, observed=True, dropna=False
    )
    table = groups[["detected", "exceeds", "inconclusive"]].sum()
    table = table.assign(n=groups.size(), highest=groups["highest"].max()).reset_index()
    return table.astype({"substance": str, "subarea_id": object})


def _compartment(
    doc: Document, compartment: str, rows: pd.DataFrame, doubts: _Doubts, is_split: bool
) -> None:
    name = doc.words.code("compartment", compartment)
    unit, scale = as_regulated("mg/L" if compartment == "groundwater" else "mg/kg")
    caption = phrase(
        "Results against the legal limits: {name}, in {unit}",
        "Risultati a confronto con le CSC: {name}, in {unit}",
        name=name,
        unit=unit,
    )
    found = set(rows.loc[rows["detected"] > 0, "substance"])
    doubtful = doubts.exceeding | (doubts.present - found)
    is_listed = rows["substance"].isin(
        {*found, *doubtful, *rows["substance"][rows["inconclusive"] > 0]}
    )
    shown = rows.assign(highest=rows["highest"] * scale, limit=rows["limit"] * scale)[is_listed]
    headers: list[Text | str] = [*_SCREENING, *[doc.words.title("subareas")] * is_split]
    lines = (line[: len(headers)] for line in _screened(doc, shown, doubtful))
    doc.heading(capital(name), 2)
    doc.table(caption, headers, first_only(lines) if len(shown) else ())
    if shown["substance"].isin(doubtful).any():
        doc.note(
            "({mark}) More is known of it than this row shows: see the results set aside, the "
            "other measured media and the open points.",
            "({mark}) La riga non esaurisce i dati sulla sostanza: si vedano i risultati esclusi, "
            "le altre matrici misurate e i punti aperti.",
            mark=_DOUBT,
        )
    if absent := sorted(map(doc.words.substance, rows.loc[~is_listed, "substance"].unique())):
        doc.note(
            "Never detected in {where}: {names}.",
            "Mai rilevati ({where}): {names}.",
            where=name,
            names="; ".join(absent),
        )
    if shown["limit"].isna().any():
        doc.note(
            "A substance with no legal limit counts in its sum, or is held to a calculated level; "
            "above that it is an open point.",
            "Una sostanza priva di CSC conta nella sua sommatoria, o è confrontata con un livello "
            "calcolato, oltre il quale diventa un punto aperto.",
        )


def _screened(doc: Document, rows: pd.DataFrame, doubtful: set[str]) -> Iterator[list[Any]]:
    """A row for each substance and limit, those with exceedances first."""
    groups: dict[tuple[str, float], list[Any]] = {}
    for row in tuples(rows):
        groups.setdefault((row.substance, inf if isnan(row.limit) else row.limit), []).append(row)
    exceeding, named = set(rows["substance"][rows["exceeds"] > 0]), doc.words.substance
    for key in sorted(groups, key=lambda it: (it[0] not in exceeding, named(it[0]), it[1])):
        own, substance, has_limit = groups[key], key[0], key[1] < inf
        above, unsure = sum(it.exceeds for it in own), sum(it.inconclusive for it in own)
        highest = max((it.highest for it in own if not isnan(it.highest)), default=nan)
        subareas = "; ".join(it.subarea_id for it in own if pd.notna(it.subarea_id))
        yield [
            Cell(named(substance), mark=_DOUBT * (substance in doubtful)),
            sum(it.n for it in own),
            sum(it.detected for it in own),
            judged(highest, above > 0, 4),
            own[0].limit,
            judged(above, above > 0) if has_limit else None,
            Cell(unsure, "incomplete" if unsure else None) if has_limit or unsure else None,
            doc.words.listed(subareas, 4),
        ]
