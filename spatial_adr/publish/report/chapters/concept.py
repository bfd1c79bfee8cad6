"""The conceptual model: the subareas, the groundwater and the wind, and the pathways."""

import pandas as pd

from spatial_adr.publish.figures.concept import conceptual_model
from spatial_adr.publish.report.annexes import flow_and_wind
from spatial_adr.publish.report.chapters.subareas import write_subareas
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import Rows
from spatial_adr.results.result import Result
from spatial_adr.text import Text, joined, listing, phrase

_COMPASS = Text(
    "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW",
    "N NNE NE ENE E ESE SE SSE S SSO SO OSO O ONO NO NNO",
)
_CLOSED_BY_PAVING = {
    ("soil.paving_stops_contact", "soil_ingestion"): Text(
        "soil ingestion, skin contact", "ingestione di suolo, contatto dermico"
    ),
    ("soil.paving_stops_dust", "outdoor_dust"): Text("dust", "polveri"),
}


def write(doc: Document, result: Result) -> None:
    doc.heading(Text("Conceptual model", "Modello concettuale"))
    doc.text(_directions(doc, result))
    write_subareas(doc, result)
    if len(result.tables["risk"]):
        doc.lead(
            "The diagram shows every pathway that was assessed, coloured by its worst result. "
            "Pathways that pass on their own are also added up, and may fail together.",
            "Lo schema mostra tutti i percorsi valutati, colorati secondo il risultato peggiore. I "
            "percorsi singolarmente accettabili sono anche cumulati, e nel complesso possono non "
            "esserlo.",
        )
        caption = Text("Sources, pathways and receptors", "Sorgenti, percorsi e bersagli")
        doc.figure(caption, conceptual_model(result, doc.words))
        _write_what_paving_closes(doc, result)


def _write_what_paving_closes(doc: Document, result: Result) -> None:
    """A pathway that the diagram lacks must not pass for an oversight."""
    parameters, risk = Rows(result.tables["parameters"]), Rows(result.tables["risk"])
    paved = parameters.where(name="soil.paved_fraction", value=1).distinct("source_id")
    closures: dict[Text, list[Text]] = {}
    for (key, pathway), what in _CLOSED_BY_PAVING.items():
        closed = parameters.where(name=key, text="true").distinct("source_id")
        reached = risk.where(pathway=pathway).distinct("source_id")
        if ids := [it for it in closed if it in paved and it not in reached]:
            closures.setdefault(listing(ids), []).append(what)
    for sources, pathways in closures.items():
        doc.text(
            "{ids}: the paving is whole, and closes these pathways: {what}.",
            "{ids}: la pavimentazione è continua, e interrompe questi percorsi: {what}.",
            ids=sources,
            what=joined(pathways),
        )


def _directions(doc: Document, result: Result) -> Text:
    subareas, parameters = result.layers["subareas"], result.tables["parameters"]
    depth = _span(doc, parameters.loc[parameters["name"] == "groundwater.depth_m", "value"])
    flow, wind = (_bearings(doc, subareas[it]) for it in ("flow_to_deg", "wind_from_deg"))
    sentences = [
        depth
        and phrase(
            "The water table is taken at a depth of {it} m.",
            "Si assume una soggiacenza della falda di {it} m.",
            it=depth,
        ),
        phrase("The groundwater flows towards {it}.", "La falda defluisce verso {it}.", it=flow)
        if flow
        else Text("The direction of flow is not known.", "La direzione di falda non è nota."),
        phrase("The wind is from {it}.", "Il vento prevalente proviene da {it}.", it=wind)
        if wind
        else Text("The prevailing wind is not known.", "Il vento prevalente non è noto."),
        phrase("See {it}.", "Si veda l'{it}.", it=doc.annex_of(flow_and_wind.TITLE)),
    ]
    return joined(sentences, " ")


def _bearings(doc: Document, degrees: pd.Series) -> str:
    """By point of the compass, as in "ESE (115°, 117°)"."""
    names = doc.say(_COMPASS).split()
    found: dict[str, list[str]] = {}
    for it in sorted({round(it) % 360 for it in degrees.dropna()}):
        found.setdefault(names[round(it * len(names) / 360) % len(names)], []).append(f"{it}°")
    return ", ".join(f"{name} ({doc.say(listing(own, 4))})" for name, own in found.items())


def _span(doc: Document, values: pd.Series) -> str:
    """One value, or the least and the greatest."""
    known = values.dropna()
    ends = (known.min(), known.max()) if len(known) else ()
    return "–".join(dict.fromkeys(map(doc.words.number, ends)))
