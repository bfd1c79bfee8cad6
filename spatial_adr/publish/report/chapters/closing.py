"""Warnings, assumptions and departures from the manual, and the place to sign."""

from spatial_adr.publish.report.chapters.departures import departures
from spatial_adr.publish.report.common import is_landfill_alone
from spatial_adr.publish.report.document import Document
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_ASSUMPTIONS = (
    Text(
        "Each source is uniform at its representative concentration. The risks of different "
        "sources are not added together; where their plumes meet, the sum is an open point.",
        "Ogni sorgente è uniforme, alla sua concentrazione rappresentativa. I rischi di sorgenti "
        "diverse non si cumulano; se i pennacchi si sovrappongono, la somma è un punto aperto.",
    ),
    Text(
        "The models are those of a tier 2 analysis: homogeneous ground, steady flow and chronic "
        "exposure. Substances do not turn into others.",
        "I modelli sono quelli di un'analisi di livello 2: terreno omogeneo, flusso stazionario ed "
        "esposizione cronica. Non si considerano prodotti di degradazione.",
    ),
    Text(
        "What could not be calculated is left blank and never counted as zero. A toxicity value "
        "missing for one route makes a source incomplete if the other route's value would fail it.",
        "Ciò che non è calcolabile resta vuoto e non vale mai zero. Se manca il parametro "
        "tossicologico di una via di esposizione, l'esito è incompleto qualora quello dell'altra "
        "via renda il rischio non accettabile.",
    ),
)
_WARNINGS = Text("Warnings", "Avvertenze")
_MOST_WARNINGS = 15


def write(doc: Document, result: Result) -> None:
    doc.heading(
        Text("Warnings, assumptions and departures", "Avvertenze, assunzioni e scostamenti")
    )
    _warnings(doc, [doc.message(notice.text) for notice in result.notices])
    if len(result.sources) and not is_landfill_alone(result):
        doc.heading(Text("Assumptions", "Assunzioni"), 2)
        doc.bullets(_ASSUMPTIONS)
        doc.heading(Text("Departures from the manual", "Scostamenti dal manuale"), 2)
        doc.bullets(departures(result))
    # Nobody signs a page that has nothing else on it.
    doc.keep_with_next()
    line = "_" * 24
    doc.text(
        "Place and date {line}      Signed {line}",
        "Luogo e data {line}      Timbro e firma {line}",
        line=line,
        style="Signature",
    )


def _warnings(doc: Document, texts: list[str]) -> None:
    doc.heading(_WARNINGS, 2)
    if not texts:
        doc.text("The run gave no warning.", "L'elaborazione non ha prodotto avvertenze.")
    elif len(texts) <= _MOST_WARNINGS:
        doc.bullets(texts)
    else:
        with doc.annex(_WARNINGS) as annex:
            doc.bullets(texts)
        doc.text(
            "The verdict must be read with the {count} warnings in {annex}.",
            "L'esito va letto insieme alle {count} avvertenze dell'{annex}.",
            count=len(texts),
            annex=annex,
        )
