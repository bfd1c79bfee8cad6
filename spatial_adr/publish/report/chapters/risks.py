"""Where the risk falls: on buildings and receptors, at hot spots and at the point of compliance."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.publish.figures.site_maps import receptor_map
from spatial_adr.publish.report.annexes import pathways
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.chapters.trends import write_trends
from spatial_adr.publish.report.chapters.wells import has_wells, write_wells
from spatial_adr.publish.report.common import pathway_from
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.rows import records, tuples
from spatial_adr.publish.stated import as_regulated
from spatial_adr.publish.totals import acceptable
from spatial_adr.results.result import STATUSES, Result
from spatial_adr.text import Text, listing

_PLACES = [
    *("name", "land_use", "source_id", "distance_m"),
    *("cancer_risk", "hazard_index", "groundwater_risk", "status"),
]
_WORST = Text("Worst source", "Sorgente peggiore")
_HOT_SPOTS = (
    "Hot spot",
    Text("Substance", "Sostanza"),
    Text("Locations", "Punti"),
    "Area (m²)",
    "CRS",
    Text("Times what is acceptable", "Volte il valore accettabile"),
    Text("Pathway", "Percorso"),
)
_NOT_ASSESSED = Text(
    "Not assessed: no indoor pathway was calculated, as the building lies off the site and beyond "
    "the reach given to the vapours, or its use has none. That does not show it to be unexposed.",
    "Non valutato: non è stato calcolato alcun percorso indoor, perché l'edificio è esterno al "
    "sito e oltre la distanza assunta per i vapori, o perché il suo uso non ne prevede. Ciò non "
    "esclude un'esposizione.",
)
_MOST_PLACES, _MOST_HOT_SPOTS = 25, 25


def write(doc: Document, result: Result) -> None:
    places = [name for name in ("buildings", "receptors") if len(result.layers.get(name, ()))]
    is_assessed, spots = len(result.tables["risk"]) > 0, result.layers["hot_spots"]
    if not (is_assessed or has_wells(result)):
        return
    doc.heading(Text("Risks", "Valutazione del rischio"))
    if is_assessed:
        doc.text(
            "A source's risk is that of the worst way in which it reaches people or water. {annex} "
            "has each substance and pathway.",
            "Il rischio di una sorgente è quello del suo scenario di esposizione più gravoso. Il "
            "dettaglio per sostanza e percorso è nell'{annex}.",
            annex=doc.annex_of(pathways.TITLE),
        )
    if is_assessed and places:
        doc.keep_with_next()
        _places(doc, result, places)
    if len(spots):
        _hot_spots(doc, spots)
    write_wells(doc, result)
    write_trends(doc, result)


def _places(doc: Document, result: Result, names: list[str]) -> None:
    doc.heading(Text("Buildings and receptors", "Edifici e recettori"), 2)
    caption = Text(
        "Sources, buildings, receptors and wells by verdict, and the open points",
        "Esito di sorgenti, edifici, recettori e piezometri, e punti aperti",
    )
    doc.figure(caption, receptor_map(result, doc.words))
    for name in names:
        layer = result.layers[name]
        ranks = layer["status"].map({status: -1 - k for k, status in enumerate(STATUSES)})
        shown = layer.loc[ranks.sort_values(kind="stable").index[:_MOST_PLACES]]
        columns = [column for column in _PLACES if has_values(layer, column)]
        headers = [_WORST if it == "source_id" else doc.words.column(it) for it in columns]
        rows = doc.cells(columns, shown[columns].to_numpy(object))
        for row, failing in zip(rows, _failing(result, shown), strict=True):
            for column in failing:
                row[columns.index(column)].tone = "unacceptable"
        doc.table(doc.words.title(name), headers, rows)
        doc.note_the_rest(_MOST_PLACES, len(layer))
    doc.note(
        "Each figure is the highest over all the sources in reach, and may not be that of the "
        "worst source. A place that is acceptable with no figure is reached by no substance that "
        "has a toxicity value for inhalation. One near an open point is at best incomplete. A "
        "cancer risk fails under the limit for all substances if one alone is above its own.",
        "Ogni valore è il più alto tra tutte le sorgenti vicine, e può non essere quello della "
        "sorgente peggiore. Un bersaglio accettabile privo di valori non è raggiunto da sostanze "
        "dotate di parametri tossicologici inalatori. Presso un punto aperto l'esito è al più "
        "incompleto. Il rischio cancerogeno non è accettabile, anche sotto la soglia cumulata, se "
        "una sostanza supera quella individuale.",
    )
    if any(result.layers[name]["status"].eq("not_assessed").any() for name in names):
        doc.note(_NOT_ASSESSED)


def _failing(result: Result, places: pd.DataFrame) -> Iterator[list[str]]:
    """For each place, the figures for which it is unacceptable."""
    in_all, hazard, single = (
        acceptable(result, name, places["source_id"])
        for name in ("total_cancer_risk", "hazard_index", "cancer_risk")
    )
    for k, place in enumerate(records(places)):
        limits = {"cancer_risk": in_all[k], "hazard_index": hazard[k], "groundwater_risk": 1}
        above = [name for name, limit in limits.items() if (place.get(name) or 0) > limit]
        # With no sum too high, it is one substance's cancer risk that fails.
        if not above and (place.get("cancer_risk") or 0) > single[k]:
            above = ["cancer_risk"]
        yield above if place["status"] == "unacceptable" else []


def _hot_spots(doc: Document, spots: pd.DataFrame) -> None:
    words, rows = doc.words, []
    doc.heading(words.title("hot_spots"), 2)
    doc.lead(
        "A substance is also assessed on the source that it would form alone, so that clean ground "
        "cannot dilute it. These fail, and set that substance's risk in their source.",
        "Ogni sostanza è valutata anche sulla sorgente che formerebbe da sola, perché i punti in "
        "cui è conforme non la diluiscano. Gli hot spot che seguono non sono accettabili, e "
        "determinano il rischio di quella sostanza nella loro sorgente.",
    )
    for spot in tuples(spots.nlargest(_MOST_HOT_SPOTS, "worst_ratio")):
        unit, scale = as_regulated(spot.unit)
        rows.append(
            [
                Cell(spot.hot_spot_id, bold=True),
                words.substance(spot.substance),
                listing(sorted(spot.locations.split("; "), key=lambda it: (len(it), it)), 6),
                round(spot.area_m2),
                Cell(f"{words.number(scale * spot.representative, 4)}\u00a0{unit}", is_figure=True),
                Cell(spot.worst_ratio, spot.status),
                pathway_from(doc, spot.compartment, spot.driver_pathway),
            ]
        )
    doc.table(Text("The hot spots", "Hot spot"), _HOT_SPOTS, rows)
    doc.note_the_rest(_MOST_HOT_SPOTS, len(spots))
