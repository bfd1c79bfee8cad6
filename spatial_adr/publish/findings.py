"""The conclusion in the law's words, and why: the same in every output.

Nothing here may call clean what was only set aside, lies off the site, or is inconclusive.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish import eluate
from spatial_adr.publish.rows import Rows, records, tuples
from spatial_adr.publish.words import Words
from spatial_adr.results.result import STATUSES, Result
from spatial_adr.text import Text, joined, listing, phrase

_OF_THE_RISK = {
    "unacceptable": Text("The risk is unacceptable", "Il rischio non è accettabile"),
    "incomplete": Text("The analysis is incomplete", "L'analisi è incompleta"),
    "acceptable": Text("The risk is acceptable", "Il rischio è accettabile"),
}
_IN_LAW = {
    "contaminated": ("e", Text("the site is contaminated", "il sito è contaminato")),
    "potentially_contaminated": (
        "d",
        Text(
            "the site remains potentially contaminated", "il sito resta potenzialmente contaminato"
        ),
    ),
    "not_contaminated": ("f", Text("the site is not contaminated", "il sito non è contaminato")),
}
_UNDECIDED = Text(
    "the risk cannot be declared acceptable", "il rischio non può essere dichiarato accettabile"
)
_PARTIAL = {
    "groundwater_only": Text(
        "This covers the groundwater alone: the soil was not investigated.",
        "L'esito riguarda le sole acque sotterranee: i terreni non sono stati indagati.",
    ),
    "leachate_only": Text(
        "Of the landfill it covers the leachate: the gas was not assessed.",
        "Della discarica è valutato il solo percolato, e non il biogas.",
    ),
}
_NOT_ABOUT_RESULTS = ("groundwater_only",)

STATES = {
    "blocking": Text("blocks the verdict", "sospende l'esito"),
    "accepted": Text("accepted", "accettato"),
    "note": Text("note", "nota"),
}
"""Of an open point."""


def site_name(result: Result) -> str:
    return result.layers["site"]["name"].iloc[0]


def legal_status(result: Result) -> str | None:
    code = records(result.layers["site"])[0].get("legal_status")
    return code if isinstance(code, str) else None


def conclusion(result: Result) -> tuple[Text, Text | None]:
    """With no full stop, and the article of the law that has its words."""
    said = _OF_THE_RISK[result.status]
    if not (code := legal_status(result)):
        return joined([said, _UNDECIDED if result.status == "incomplete" else None], ": "), None
    letter, status = _IN_LAW[code]
    article = phrase(
        "D.Lgs 152/2006, art. 240(1)({letter})",
        "D.Lgs 152/2006, art. 240, c. 1, lett. {letter}",
        letter=letter,
    )
    return joined([said, status], ": "), article


def scope(result: Result) -> list[Text]:
    """What the conclusion does not cover."""
    codes = set(result.layers["open_points"]["code"])
    return [said for code, said in _PARTIAL.items() if code in codes]


def headline(result: Result) -> Text:
    """The conclusion as one sentence, and its scope as a second."""
    said, article = conclusion(result)
    cited: list[Text | str] = [" (", article, ")"] if article else []
    return joined([joined([said, *cited, "."], ""), *scope(result)], " ")


def grounds(result: Result, words: Words) -> list[Text]:
    """Why the site has its status: its sources, whom they reach, its wells and open points."""
    return [
        *_of_sources(result),
        *of_places(result),
        *eluate.outcome(result, words),
        *_of_wells(result, words),
        *_of_points(result, words),
    ]


def of_places(result: Result, most: int = 8) -> Iterator[Text]:
    """The buildings and receptors at which the risk is not acceptable."""
    layers = (result.layers[it] for it in ("buildings", "receptors") if it in result.layers)
    names = [name for it in layers for name in it["name"][it["status"] == "unacceptable"].dropna()]
    if names:
        yield phrase(
            "The risk is not acceptable at: {names}.",
            "Bersagli con rischio non accettabile: {names}.",
            names=listing(names, most),
        )


def objectives_title(result: Result) -> Text:
    """A site that is not contaminated has nothing to clean up."""
    if result.status == "acceptable":
        return Text("Risk threshold concentrations", "Concentrazioni soglia di rischio")
    return Text("Clean-up objectives", "Obiettivi di bonifica")


def dimensions_used(result: Result) -> dict[tuple[str, str], float]:
    """By source and column of `sources`, what the engine took in place of the measure."""
    rows = Rows(result.tables["parameters"])
    used: dict[tuple[str, str], float] = {}
    for source_id, name, value in zip(
        rows["source_id"], rows["name"], rows["value"].tolist(), strict=True
    ):
        if name.startswith("source.") and pd.notna(value):
            used.setdefault((source_id, name.removeprefix("source.")), value)
    return used


def hot_spots_of(result: Result, words: Words, source_id: str) -> list[str]:
    """Each with its substance."""
    spots = Rows(result.layers["hot_spots"]).where(source_id=source_id)
    own = zip(spots["hot_spot_id"], spots["substance"], strict=True)
    return [f"{name} ({words.substance(substance)})" for name, substance in own]


def next_step(point: Any) -> Text:
    """For a row of `open_points`: the user's reason where one is given, else how to close it."""
    if point.state != "blocking" and isinstance(point.reason, str) and point.reason:
        return phrase("Reason: {it}", "Motivazione: {it}", it=point.reason)
    return Text(point.closing_en, point.closing_it)


def open_points(result: Result) -> pd.DataFrame:
    """With each one's `number`, as on the maps, and its `state` among STATES."""
    points = pd.DataFrame(result.layers["open_points"]).copy()
    del points["geometry"]
    states = [
        "blocking" if blocks else "accepted" if is_accepted else "note"
        for blocks, is_accepted in zip(points["blocking"], points["accepted"], strict=True)
    ]
    points["number"], points["state"] = (
        range(1, len(points) + 1),
        pd.Series(states, points.index, object),
    )
    return points


def holding_up(points: pd.DataFrame) -> dict[str, list[Any]]:
    """By source, the rows of `open_points` that block it."""
    found: dict[str, list[Any]] = {}
    for point in (it for it in tuples(points) if it.state == "blocking" and pd.notna(it.source_id)):
        for source_id in dict.fromkeys([point.source_id, *point.source_id.split("; ")]):
            found.setdefault(source_id, []).append(point)
    return found


def worst_first(sources: pd.DataFrame) -> pd.DataFrame:
    severity = np.array([STATUSES.index(it) for it in sources["status"].tolist()], int)
    return sources.take(np.lexsort((-sources["worst_ratio"].to_numpy(float), -severity)))


def failing_wells(result: Result) -> pd.DataFrame:
    wells = result.layers["compliance_wells"]
    failing = Rows(wells).where(status="unacceptable")
    return wells.take(failing.positions[np.argsort(-failing["ratio"], kind="stable")])


def _of_sources(result: Result) -> Iterator[Text]:
    sources = worst_first(result.sources)
    if sources.empty:
        yield _without_sources(result)
    elif (sources["status"] == "acceptable").all():
        yield phrase(
            "Every source that was assessed is within the limits of risk: {ids}.",
            "Tutte le sorgenti valutate rispettano i limiti di rischio: {ids}.",
            ids=listing(result.sources["source_id"]),
        )
    for status, en, it in (
        ("unacceptable", "Sources above the limits of risk", "Sorgenti oltre i limiti di rischio"),
        ("incomplete", "Sources held up by an open point", "Sorgenti con esito sospeso"),
    ):
        if len(ids := sources.loc[sources["status"] == status, "source_id"]):
            yield phrase(
                "{what}: {count} of {all} ({ids}).",
                "{what}: {count} su {all} ({ids}).",
                what=Text(en, it),
                count=len(ids),
                all=len(sources),
                ids=listing(ids),
            )


def _without_sources(result: Result) -> Text:
    results, aside = result.tables["results"], result.tables["set_aside"]
    if results["exceeds"].any():
        return Text(
            "Results are above the legal limits (CSC), and are in no assessed source.",
            "Vi sono superamenti delle CSC, che non rientrano in alcuna sorgente valutata.",
        )
    is_in_doubt = (
        results["inconclusive"].any()
        or aside["exceeds"].eq(True).any()
        or result.layers["compliance_wells"]["exceeds"].eq(True).any()
        or not result.layers["open_points"]["code"].isin(_NOT_ABOUT_RESULTS).all()
    )
    if is_in_doubt:
        return Text(
            "No source could be outlined. That does not show all results to be within their "
            "limits: some were set aside, lie off the site, or allow no comparison.",
            "Non è stata delimitata alcuna sorgente. Ciò non prova la conformità di tutti i "
            "risultati: alcuni sono esclusi, esterni al sito o non confrontabili con le CSC.",
        )
    if len(aside):
        return phrase(
            "No source: the results that were used are within their legal limits (CSC). Results "
            "set aside: {count}.",
            "Nessuna sorgente: i risultati utilizzati sono conformi alle CSC. Risultati esclusi: "
            "{count}.",
            count=len(aside),
        )
    return Text(
        "No source: no result exceeds its legal limit (CSC).",
        "Nessuna sorgente: nessun risultato supera le CSC.",
    )


def _of_wells(result: Result, words: Words) -> Iterator[Text]:
    if len(wells := failing_wells(result)):
        worst = wells.iloc[0]
        yield phrase(
            "The groundwater is above its legal limit at the point of compliance, in {names}: "
            "{substance}, up to {ratio} times. That alone makes the risk unacceptable.",
            "Le acque sotterranee superano i limiti al punto di conformità, in {names}: "
            "{substance}, fino a {ratio} volte. Ciò basta a rendere il rischio non accettabile.",
            names=listing(wells["location"]),
            substance=words.substance(worst["substance"]),
            ratio=words.number(worst["ratio"]),
        )


def _of_points(result: Result, words: Words) -> Iterator[Text]:
    points = open_points(result)
    blocking = (
        Text("Open points that still have to be closed", "Punti aperti ancora da chiudere")
        if result.status == "unacceptable"
        else Text("Open points that block the verdict", "Punti aperti che sospendono l'esito")
    )
    accepted = Text(
        "Open points that the project declares settled, with a reason",
        "Punti aperti dichiarati risolti, con motivazione",
    )
    for state, what in (("blocking", blocking), ("accepted", accepted)):
        if len(codes := points.loc[points["state"] == state, "code"]):
            titles = [words.code("code", code) for code in codes.unique()]
            yield phrase(
                "{what}: {count} ({titles}).",
                "{what}: {count} ({titles}).",
                what=what,
                count=len(codes),
                titles="; ".join(title[:1].lower() + title[1:] for title in titles),
            )
