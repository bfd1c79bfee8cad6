"""The investigation: when it was made, and what it found above the legal limits."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.publish.report.annexes import screening
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import first_only, has_survey, write_given
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import as_regulated
from spatial_adr.publish.words import capital
from spatial_adr.results import CODES
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

_HEADERS = (
    Text("Substance", "Sostanza"),
    "CSC",
    Text("Locations above it", "Punti oltre la CSC"),
    Text("Highest", "Massimo"),
    Text("At", "Nel punto"),
    Text("Times the CSC", "Volte la CSC"),
)
_DATES = {
    "soil": Text("Soil sampled", "Campionamento dei terreni"),
    "groundwater": Text("Groundwater sampled", "Campionamento delle acque sotterranee"),
}


def write(doc: Document, result: Result) -> None:
    if not has_survey(result):
        return
    results, counts = result.tables["results"], result.tables["row_counts"].iloc[0]
    doc.heading(Text("The investigation", "Indagini di caratterizzazione"))
    doc.text(
        "Laboratory results read: {rows_read}. Used: {used}, from {points} locations in soil or "
        "groundwater. Set aside: {set_aside}. {annex} has the account of them.",
        "Risultati analitici disponibili: {rows_read}. Utilizzati: {used}, da {points} punti di "
        "indagine nei terreni o in falda. Esclusi: {set_aside}. Il dettaglio è nell'{annex}.",
        **{name: doc.words.number(int(count)) for name, count in counts.items()},
        points=doc.words.number(result.layers["samples"]["location"].nunique()),
        annex=doc.annex_of(screening.TITLE),
    )
    sampled = {medium: results.loc[results["medium"] == medium, "date"] for medium in _DATES}
    for medium, dates in sampled.items():
        if len(dates):
            doc.given(_DATES[medium], _period(doc, dates))
    if (others := result.tables.get("measured_dates")) is not None:
        for code, dates in others.groupby("medium", observed=True)["date"]:
            name = doc.words.code("medium", str(code))
            doc.given(
                phrase("Sampling of {it}", "Campionamento di {it}", it=name), _period(doc, dates)
            )
    write_given(doc, result, "validation")
    if len(sampled["soil"]):
        doc.text(
            "Results in soil must refer to the whole dry sample, its stones up to 2 cm included "
            "(D.Lgs 152/2006, Part IV, Title V, Annex 2). They were used as the laboratory gave "
            "them: whoever signs must check that on the certificates.",
            "Le concentrazioni nei terreni devono essere riferite alla totalità del materiale "
            "secco, comprensivo dello scheletro fino a 2 cm (D.Lgs 152/2006, Parte IV, Titolo V, "
            "Allegato 2). Sono state usate come fornite dal laboratorio: chi firma deve "
            "verificarlo sui rapporti di prova.",
        )
    _exceedances(doc, results[results["exceeds"]])
    for notice in (it for it in result.notices if it.code == "drinking_water_limit"):
        doc.text(doc.message(notice.text))
    _doubts(doc, result)


def _period(doc: Document, dates: pd.Series) -> str | None:
    known = dates.dropna()
    if known.empty:
        return None
    first, last = (doc.words.cell("date", it) for it in (known.min(), known.max()))
    span = phrase("from {a} to {b}", "dal {a} al {b}", a=first, b=last) if first != last else first
    rest = Text("; some results have no date", "; alcuni risultati sono privi di data")
    return doc.say(span) + doc.say(rest) * (len(known) < len(dates)) + "."


def _exceedances(doc: Document, rows: pd.DataFrame) -> None:
    if rows.empty:
        return
    doc.lead(
        "The substances of concern are those above their legal limit (CSC) in a source, and the "
        "detected members of a sum that is.",
        "I contaminanti indice sono le sostanze che superano la CSC in una sorgente, e i "
        "componenti rilevati delle sommatorie che la superano.",
    )
    caption = Text("Exceedances on the site", "Superamenti delle CSC nel sito")
    doc.table(caption, _HEADERS, first_only(_rows(doc, rows)))


def _rows(doc: Document, rows: pd.DataFrame) -> Iterator[Row]:
    keys = ["compartment", "substance", "limit"]
    rows = rows.assign(n=rows.groupby(keys, observed=True)["location"].transform("nunique"))
    worst = rows.sort_values("ratio", ascending=False).drop_duplicates(keys)
    worst = worst.assign(top=worst.groupby(keys[:2], observed=True)["ratio"].transform("max"))
    worst = worst.sort_values(["top", "substance", "limit"], ascending=[False, True, True])
    for compartment in CODES["compartment"]:
        if len(own := worst[worst["compartment"] == compartment]):
            unit, scale = as_regulated(own["unit"].iloc[0])
            yield Band(f"{capital(doc.words.code('compartment', compartment))} ({unit})")
            for row in tuples(own):
                name, highest = (
                    doc.words.substance(row.substance),
                    Cell(scale * row.value, digits=4),
                )
                yield [name, scale * row.limit, row.n, highest, row.location, row.ratio]


def _doubts(doc: Document, result: Result) -> None:
    """What the table of exceedances does not show."""
    if count := int(result.tables["set_aside"]["exceeds"].eq(True).sum()):
        doc.text(
            "Results that were set aside and are above a limit: {count}. They are in no source, "
            "and {annex} says why.",
            "Risultati esclusi che superano un limite: {count}. Non rientrano in alcuna sorgente, "
            "per i motivi indicati nell'{annex}.",
            count=count,
            annex=doc.annex_of(screening.TITLE),
        )
    if result.tables["results"]["inconclusive"].any():
        doc.text(
            "Some results are inconclusive: they neither exceed the legal limit nor are shown to "
            "be within it. They are among the open points.",
            "Alcuni risultati non sono conclusivi: non provano né il superamento né il rispetto "
            "della CSC. Figurano tra i punti aperti.",
        )
