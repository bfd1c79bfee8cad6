"""The sheet of the verdict: sources, buildings, receptors, wells and open points."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.publish import findings
from spatial_adr.publish.figures import subjects
from spatial_adr.publish.looks.verdict import is_ringed
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.sheets.page import Sheet, plan_of, sheet_of
from spatial_adr.publish.sheets.tables import Table
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing, phrase

_RISKS = {"cancer_risk": "R", "hazard_index": "HI", "groundwater_risk": "Rgw", "river_risk": "Rsw"}
_SYMBOLS = Text(
    "R: cancer risk. HI: hazard index. Rgw, Rsw: groundwater and river over their limit. Where "
    "sources overlap, the worst shows.",
    "R: rischio cancerogeno. HI: indice di pericolo. Rgw, Rsw: rapporto con il limite in falda e "
    "nel corso d'acqua. Dove le sorgenti si sovrappongono prevale la peggiore.",
)


def risk_sheets(result: Result, words: Words) -> Iterator[Sheet]:
    plan = plan_of(result, words, subjects.all_that_matters(result))
    subjects.show_directions(plan)
    subjects.show_risk(plan)
    sheet = sheet_of(Text("The risk", "Carta del rischio"), plan)
    sheet.conclusion = result.status, words.say(findings.headline(result))
    sheet.tables += [_sources(result, words), _wells(result, words), _points(result, words)]
    sheet.notes += [_SYMBOLS] if len(result.sources) else findings.grounds(result, words)
    points = findings.open_points(result)
    unmarked = points["number"][
        points["state"].ne("note") & ~is_ringed(result.layers["open_points"])
    ]
    if len(unmarked):
        sheet.notes.append(
            phrase(
                "Open points with too many locations to mark: n. {it}. The report lists them.",
                "Punti aperti non segnati perché relativi a molti punti di indagine: n. {it}. "
                "Si veda la relazione.",
                it=listing(unmarked),
            )
        )
    yield sheet


def _sources(result: Result, words: Words) -> Table:
    sources = findings.worst_first(result.sources)
    risks = [it for it in _RISKS if sources[it].notna().any()]
    rows = [
        [
            it.source_id,
            words.cell("driver_substance", it.driver_substance),
            *(words.number(getattr(it, name)) for name in risks),
        ]
        for it in tuples(sources)
    ]
    headers: list[Text | str] = [
        "",
        Text("Driven by", "Determinante"),
        *(_RISKS[it] for it in risks),
    ]
    sides = "<<" + ">" * len(risks)
    return Table(Text("Sources", "Sorgenti"), headers, rows, sides, list(sources["status"]))


def _wells(result: Result, words: Words) -> Table:
    rows = [
        [it.location, words.substance(it.substance), f"{words.number(it.ratio)} × CSC"]
        for it in tuples(findings.failing_wells(result))
    ]
    title = Text("Compliance wells that fail", "Piezometri di conformità oltre le CSC")
    return Table(title, [], rows, "<<>", ["unacceptable"] * len(rows))


def _points(result: Result, words: Words) -> Table:
    points = tuples(findings.open_points(result).query("state != 'note'"))
    rows = [
        [
            f"n. {it.number}",
            words.code("code", it.code),
            words.substance(it.substance) if pd.notna(it.substance) else "",
        ]
        for it in points
    ]
    tones = ["incomplete" if it.blocking else None for it in points]
    title = Text(
        "Open points: blocking (yellow) or accepted",
        "Punti aperti: da chiudere (gialli) o accettati",
    )
    return Table(title, [], rows, "<<<", tones)
