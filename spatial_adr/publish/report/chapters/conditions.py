"""The conditions on which the verdict rests, and the monitoring that follows."""

from collections.abc import Iterable, Iterator

import pandas as pd
import shapely

from spatial_adr.publish.report.common import first_only, is_given, is_landfill_alone, write_given
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.words import capital
from spatial_adr.results.result import Result
from spatial_adr.substances.bands import BANDS, TOTAL
from spatial_adr.text import Text, joined, listing, phrase

_HEADERS = (
    Text("Condition", "Vincolo"),
    Text("Source", "Sorgente"),
    Text("Without it: times what is acceptable", "Senza il vincolo: volte il valore accettabile"),
    Text("Verdict without it", "Esito senza il vincolo"),
)
_THE_REST = Text("the rest of the site", "resto del sito")
_MOST_ROWS = 25
_NEAR_M = 15
_UPKEEP = {
    "paving": Text(
        "Inspect the paving, and keep it whole ({ids}).",
        "Ispezionare la pavimentazione e mantenerla integra ({ids}).",
    ),
    "buildings": Text(
        "Repeat the analysis before any new building or basement ({ids}).",
        "Ripetere l'analisi prima di realizzare nuovi edifici o locali interrati ({ids}).",
    ),
    "land_use": Text(
        "Record the limit on use in the town plan and its certificates ({ids}).",
        "Riportare la limitazione d'uso negli strumenti urbanistici e nel certificato di "
        "destinazione urbanistica ({ids}).",
    ),
    "excluded_pathways": Text(
        "Check that what closes the excluded pathways is still in place ({ids}).",
        "Verificare che permangano le misure che interrompono i percorsi esclusi ({ids}).",
    ),
    "water_not_drunk": Text(
        "Allow no well for drinking water on the site ({ids}).",
        "Non consentire nel sito l'emungimento a scopo potabile ({ids}).",
    ),
    "no_digging": Text(
        "Allow digging only with a safety plan that knows of the contamination ({ids}).",
        "Consentire scavi solo con un piano di sicurezza che tenga conto della contaminazione "
        "({ids}).",
    ),
}
_MEASURED_VAPOUR = ("soil_gas", "flux", "indoor_air", "outdoor_air")


def write(doc: Document, result: Result) -> None:
    tried = result.tables.get("conditions", pd.DataFrame(columns=["condition", "decisive"]))
    decisive = tried[tried["decisive"].astype(bool)]
    doc.heading(Text("Conditions and monitoring", "Vincoli e monitoraggio"))
    doc.text(
        "The verdict and the objectives hold for the site as it was assessed: its use, its "
        "buildings and its paving. If those change, the analysis must be repeated.",
        "L'esito e gli obiettivi valgono per il sito così come è stato valutato: destinazione "
        "d'uso, edifici e pavimentazioni. Se questi cambiano, l'analisi va ripetuta.",
    )
    if len(tried):
        failing = result.sources.loc[result.sources["status"] == "unacceptable", "source_id"]
        _conditions(doc, tried, decisive, failing)
    proposals = [*_of_the_water(doc, result), *_of_the_air(result), *_upkeep(decisive)]
    if proposals:
        doc.heading(Text("Proposed monitoring", "Monitoraggio e prescrizioni proposti"), 2)
        doc.bullets(proposals)
    if proposals or result.project.report.monitoring or is_landfill_alone(result):
        write_given(doc, result, "monitoring")


def _conditions(
    doc: Document, tried: pd.DataFrame, decisive: pd.DataFrame, failing: pd.Series
) -> None:
    if len(decisive):
        doc.lead(
            "The site was assessed again without each condition. What follows is within the "
            "limits only as long as the condition holds.",
            "Il sito è stato rivalutato togliendo un vincolo alla volta. Quanto segue è "
            "accettabile solo finché il vincolo è rispettato.",
        )
        caption = Text("What the verdict rests on", "Vincoli da cui dipende l'esito")
        shown = decisive.sort_values("condition", kind="stable").head(_MOST_ROWS)
        doc.table(caption, _HEADERS, first_only(_rows(doc, shown)))
        doc.note_the_rest(_MOST_ROWS, len(decisive))
    others = tried[~tried["decisive"].astype(bool) & tried["source_id"].notna()]
    if len(assumed := others[others["source_id"].isin(failing)]):
        doc.lead(
            "The risks and objectives of the sources that fail assume that:",
            "I rischi e gli obiettivi delle sorgenti non accettabili presuppongono quanto segue:",
        )
        doc.bullets(f"{it}." for it in map(capital, _by_condition(doc, assumed)))
    if len(idle := others[~others["source_id"].isin(failing)]):
        doc.text(
            "Conditions without which the source's verdict is the same: {names}.",
            "Vincoli verificati, e non determinanti per l'esito: {names}.",
            names="; ".join(_by_condition(doc, idle)),
        )


def _by_condition(doc: Document, rows: pd.DataFrame) -> Iterator[str]:
    for code, ids in rows.groupby("condition", sort=False, observed=True)["source_id"]:
        yield f"{doc.words.code('condition', str(code))} ({doc.say(listing(ids))})"


def _rows(doc: Document, rows: pd.DataFrame) -> Iterator[list[object]]:
    for row in tuples(rows):
        condition = capital(doc.words.code("condition", row.condition))
        where = row.source_id if is_given(row.source_id) else _THE_REST
        yield [condition, where, row.ratio, doc.cell("status", row.status)]


def _upkeep(decisive: pd.DataFrame) -> Iterator[Text]:
    for code, words in _UPKEEP.items():
        if len(own := decisive[decisive["condition"] == code]):
            yield phrase(
                words.en,
                words.it,
                ids=joined(
                    [
                        listing(own["source_id"].dropna()),
                        _THE_REST if own["source_id"].isna().any() else None,
                    ]
                ),
            )


def _of_the_water(doc: Document, result: Result) -> Iterator[Text]:
    risk, points = result.tables["risk"], result.layers["open_points"]
    wells = result.layers["compliance_wells"]
    wells = wells[wells["role"] == "compliance"]
    for point in tuples(points[points["code"] == "wells_in_place"]):
        yield phrase(
            "Monitoring is a duty: the wells {wells} take the place of the model between {ids} and "
            "the point of compliance (DM 31/2015, Annex 2, 2.1 and 2.2). The verdict holds only "
            "while they stay within the legal limits.",
            "Il monitoraggio è obbligatorio: i piezometri {wells} sostituiscono il modello tra "
            "{ids} e il punto di conformità (DM 31/2015, Allegato 2, 2.1 e 2.2). L'esito vale solo "
            "finché vi sono rispettate le CSC.",
            wells=doc.words.listed(point.locations, 20),
            ids=doc.words.listed(point.source_id, 20),
        )
    names = _substances(doc, _in_the_water(result, risk, wells))
    if names and len(wells):
        yield phrase(
            "Sample the compliance wells ({wells}) for: {names}. Measure the water levels each "
            "time.",
            "Campionare i piezometri di conformità ({wells}) per: {names}. Rilevare ogni volta i "
            "livelli piezometrici.",
            wells=listing(wells["location"], 20),
            names=names,
        )
        if unwatched := _unwatched(result, wells):
            yield phrase(
                "No compliance well stands near the point of compliance of {ids}. Drill one there, "
                "and sample it too.",
                "Nessun piezometro di conformità si trova presso il punto di conformità di {ids}. "
                "Realizzarne uno, da includere nel monitoraggio.",
                ids=listing(unwatched),
            )
    elif names:
        yield phrase(
            "No well stands at the point of compliance. Drill one there, downstream of the "
            "sources, and sample it for: {names}.",
            "Nessun piezometro si trova al punto di conformità. Realizzarne uno a valle "
            "idrogeologica delle sorgenti, e campionarlo per: {names}.",
            names=names,
        )


def _unwatched(result: Result, wells: pd.DataFrame) -> list[str]:
    """Sources in or failing for groundwater, with no well within half their width of their POC."""
    sources, extents = result.sources.set_index("source_id"), result.layers["extents"]
    matters = sources["compartment"].eq("groundwater") | (sources["groundwater_risk"] > 1)
    lines = extents[extents["kind"].eq("compliance") & extents["source_id"].map(matters)]
    ends = shapely.get_point(lines.geometry.to_numpy(), -1)
    distances = shapely.distance(ends, shapely.union_all(wells.geometry.to_numpy()))
    reach = (lines["source_id"].map(sources["flow_width_m"]) / 2).clip(lower=_NEAR_M)
    return list(lines["source_id"][distances > reach])


def _in_the_water(result: Result, risk: pd.DataFrame, wells: pd.DataFrame) -> list[str]:
    """What exceeds in the wells, then what the model brings to the boundary, from the worst."""
    results = result.tables["results"]
    exceeding = results[results["exceeds"]]
    measured = result.tables.get("compliance_results", wells)
    found = [
        *measured.loc[measured["exceeds"].eq(True), "substance"],
        *exceeding.loc[exceeding["compartment"] == "groundwater", "substance"],
    ]
    if has_values(risk, "groundwater_risk"):
        reaching = risk.dropna(subset="groundwater_risk")
        modelled = reaching.sort_values("groundwater_risk", ascending=False)["substance"]
        # In water the law limits the total of hydrocarbons, and not the soil's ranges.
        found += [TOTAL if it in BANDS else it for it in modelled]
    return found


def _of_the_air(result: Result) -> Iterator[Text]:
    risk = result.tables["risk"]
    if "basis" in risk and len(own := risk[risk["basis"].isin(_MEASURED_VAPOUR)]):
        yield phrase(
            "Repeat the measurements of soil gas or air at {ids} in different seasons, since they "
            "take the place of the model.",
            "Ripetere in stagioni diverse le misure di soil gas o di aria su {ids}, poiché "
            "sostituiscono il modello.",
            ids=listing(own["source_id"].unique()),
        )


def _substances(doc: Document, names: Iterable[str]) -> str:
    return doc.say(listing(map(doc.words.substance, dict.fromkeys(names)), 15))
