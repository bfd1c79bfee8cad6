"""The first chapter: the conclusion in the law's words, the objectives and the open points."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from spatial_adr.publish import findings
from spatial_adr.publish.report.analyses.leachate import write_limits
from spatial_adr.publish.report.annexes import pathways
from spatial_adr.publish.report.chapters.objectives import write_objectives
from spatial_adr.publish.report.chapters.open_points import write_open_points
from spatial_adr.publish.report.common import route, source_name, write_conclusion
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.report.risk_table import write_risk_table
from spatial_adr.publish.rows import tuples
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing, phrase

_IN_LAW = {
    "contaminated": Text(
        "A site is contaminated where the risk threshold concentrations (CSR) are exceeded. At the "
        "point of compliance those of the groundwater are the legal limits (CSC) themselves. Once "
        "this analysis is approved, a project of remediation or of safety measures is due within "
        "six months (art. 242(7)).",
        "Un sito è contaminato quando sono superate le concentrazioni soglia di rischio (CSR), che "
        "per le acque sotterranee al punto di conformità coincidono con le concentrazioni soglia "
        "di contaminazione (CSC). Entro sei mesi dall'approvazione del presente documento va "
        "presentato il progetto operativo di bonifica o di messa in sicurezza (art. 242, c. 7).",
    ),
    "potentially_contaminated": Text(
        "A site is potentially contaminated where a legal limit (CSC) is exceeded and the risk "
        "analysis has yet to settle whether the risk threshold concentrations (CSR) are too. The "
        "procedure cannot be closed until the open points below are.",
        "Un sito è potenzialmente contaminato quando è superata una concentrazione soglia di "
        "contaminazione (CSC) e l'analisi di rischio non ha ancora stabilito se lo siano anche le "
        "concentrazioni soglia di rischio (CSR). Per concludere il procedimento vanno chiusi i "
        "punti aperti che seguono.",
    ),
    "not_contaminated": Text(
        "A site is not contaminated where its concentrations are under the legal limits (CSC) or, "
        "if above them, under the risk threshold concentrations (CSR). The authority may then "
        "close the procedure, and may prescribe monitoring (art. 242(5)).",
        "Un sito non è contaminato quando le concentrazioni sono inferiori alle concentrazioni "
        "soglia di contaminazione (CSC) o, se superiori, alle concentrazioni soglia di rischio "
        "(CSR). La conferenza di servizi può allora dichiarare concluso il procedimento, e "
        "prescrivere un monitoraggio (art. 242, c. 5).",
    ),
}
_A_PROPOSAL = Text(
    "This conclusion is a proposal: the competent authority decides.",
    "La conclusione è una proposta: la decisione spetta all'autorità competente.",
)
_MOST_LISTED, _MOST_EXPLAINED = 20, 8


def write(doc: Document, result: Result) -> None:
    doc.heading(Text("Conclusions", "Conclusioni"), new_page=True)
    write_conclusion(doc, result)
    doc.bullets(findings.grounds(result, doc.words))
    in_law = _IN_LAW.get(findings.legal_status(result) or "")
    doc.text(" ".join(map(doc.say, filter(None, [in_law, _A_PROPOSAL]))))
    if len(subareas := result.layers["subareas"]) > 1:
        columns = ["subarea_id", "land_use", "area_m2", "status", "legal_status"]
        doc.frame(Text("The conclusion by subarea", "Conclusione per subarea"), subareas, columns)
        for notice in (it for it in result.notices if it.code == "split_turns_verdict"):
            doc.text(doc.message(notice.text))
    if len(result.sources):
        _sources(doc, result)
    write_limits(doc, result)
    write_objectives(doc, result)
    write_open_points(doc, result)


def _sources(doc: Document, result: Result) -> None:
    ranked, count = findings.worst_first(result.sources), len(result.sources)
    caption = Text("The sources and their risks", "Sorgenti e rischi calcolati")
    write_risk_table(doc, result, caption, ranked.index[:_MOST_LISTED])
    if count > _MOST_LISTED:
        doc.note(
            "The worst {most} of {count}. {annex} has them all.",
            "Le {most} peggiori su {count}. Sono tutte nell'{annex}.",
            most=_MOST_LISTED,
            count=count,
            annex=doc.annex_of(pathways.TITLE),
        )
    points = findings.holding_up(findings.open_points(result))
    for source in tuples(ranked[ranked["status"] != "acceptable"].head(_MOST_EXPLAINED)):
        said = map(doc.say, _reasons(doc, result, source, points.get(source.source_id, [])))
        doc.bullets([f"{source_name(doc, source)}. {' '.join(said)}"])


def _reasons(doc: Document, result: Result, source: Any, points: list[Any]) -> Iterator[Text]:
    words, targets = doc.words, result.tables["targets"]
    if source.status == "unacceptable":
        yield phrase(
            "The worst figure is {ratio} times what is acceptable, led by {substance} ({route}).",
            "Il caso peggiore è pari a {ratio} volte il valore accettabile, per {substance} "
            "({route}).",
            ratio=words.number(source.worst_ratio),
            substance=words.cell("driver_substance", source.driver_substance),
            route=route(doc, source.compartment, source.driver_pathway, source.driver_setting),
        )
    if source.status == "unacceptable" and has_values(targets, "ratio"):
        own = targets[(targets["source_id"] == source.source_id) & (targets["ratio"] > 1 + 1e-9)]
        own = own.sort_values("ratio", ascending=False)
        if others := [
            words.substance(it) for it in own["substance"] if it != source.driver_substance
        ]:
            yield phrase(
                "Also above their limits: {names}.",
                "Oltre i limiti anche: {names}.",
                names=listing(others),
            )
    if spots := findings.hot_spots_of(result, words, source.source_id):
        yield phrase("Hot spots: {it}.", "Hot spot: {it}.", it=listing(spots, 4))
    if source.status == "incomplete" and pd.notna(source.worst_ratio):
        yield Text(
            "What was calculated is within the limits.", "Quanto calcolato rispetta i limiti."
        )
    if pd.notna(source.missing):
        what = words.missing(source.missing)
        yield phrase("Not calculated: {what}.", "Non calcolato: {what}.", what=what)
    if points:
        numbers = listing(point.number for point in points)
        yield phrase("Open points: no. {it}.", "Punti aperti: n. {it}.", it=numbers)
