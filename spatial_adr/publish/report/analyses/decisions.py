"""What to treat, the scenarios side by side, and where to drill next."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish.figures.decisions import borehole_map, footprint_map, risk_curves
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.common import in_chunks
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import records
from spatial_adr.publish.words import NOTHING, Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

_AMOUNTS = ["area_m2", "volume_m3", "mass_t", "cost_eur"]
_OBSTACLES = ["failing_wells", "blocking_points"]
_CURVES_A_FIGURE, _MOST_CURVES, _SCENARIOS_A_TABLE = 8, 24, 4
_REMEDIATION = Text(
    "Two footprints are given for each unacceptable source: every cell with a result above its "
    "objective, which is never under the legal limit, and the worst cells up to the first at "
    "which the source passes. The verdict beside each is that of a new assessment of what is left, "
    "with its own extents and statistics. Volumes are in place, without clean cover or side "
    "slopes.",
    "Per ogni sorgente non accettabile sono date due aree di intervento: tutte le celle con un "
    "risultato oltre l'obiettivo di bonifica, mai inferiore alla CSC, e le celle peggiori fino a "
    "quella che rende la sorgente accettabile. "
    "L'esito è quello di una nuova analisi di ciò che resta, con le sue "
    "dimensioni e statistiche. I volumi sono in banco, senza copertura pulita né scarpate.",
)
_SCENARIOS = Text(
    "Each scenario is a new assessment of the same results. Another land use changes the legal "
    "limits, so its sources are outlined and numbered anew. An excavation removes a result only "
    "if it takes its whole cell and depth, and leaves groundwater as it is. The cost is that of "
    "digging alone.",
    "Ogni scenario è una nuova analisi degli stessi risultati. Un'altra destinazione d'uso cambia "
    "le CSC: le sorgenti sono delimitate e numerate di nuovo. Uno scavo elimina un risultato solo "
    "se ne comprende l'intera cella e profondità, e non modifica la falda. Il costo è quello del "
    "solo scavo.",
)
_NOTHING_LEFT = Text(
    "Acceptable with no figure: nothing above a legal limit is left that can reach a receptor.",
    "Accettabile senza valore: non resta nulla oltre le CSC che possa raggiungere un bersaglio.",
)
_BOREHOLES = Text(
    "First comes the work that closes blocking open points, then that which could turn a verdict "
    "or change the volume to treat most. Chances and expected volumes are rough, and only set the "
    "order. New places lie inside the site and outside buildings; buried services and access were "
    "not considered. Sample each metre, and go on down while the soil is contaminated.",
    "Precedono le indagini che chiudono i punti aperti che sospendono l'esito; seguono quelle che "
    "più possono cambiare un esito o il volume da bonificare. Probabilità e volumi attesi sono "
    "indicativi, e stabiliscono solo l'ordine. I nuovi punti sono interni al sito ed esterni agli "
    "edifici; non si è tenuto conto di sottoservizi e accessi. Campionare ogni metro, e proseguire "
    "finché il terreno è contaminato.",
)
_BOTH = Text("both, which coincide", "le due coincidono")
_MOST_SUBSTANCES = 4


def write(doc: Document, result: Result) -> None:
    if "remediation" in result.tables:
        _write_remediation(doc, result)
    if "scenarios" in result.tables:
        _write_scenarios(doc, result)
    if "next_samples" in result.layers:
        _write_boreholes(doc, result)


def _write_remediation(doc: Document, result: Result) -> None:
    plans, cells = result.tables["remediation"], result.layers["remediation_cells"]
    doc.heading(doc.words.title("remediation"))
    if not len(plans):
        doc.text("No source has a plan.", "Nessuna sorgente ha un intervento calcolato.")
        return
    doc.lead(_REMEDIATION)
    caption = Text("Quantities, and the verdict afterwards", "Quantità ed esito dopo l'intervento")
    distinct = _once_each(doc, plans)
    doc.frame(
        caption, distinct, ["source_id", "plan", "n_cells", *_AMOUNTS, "worst_ratio", "status"]
    )
    _explain_gaps(doc, plans)
    _write_what_is_left(doc, distinct, plans[plans["plan"] == "sufficient"])
    _write_prices(doc, result)
    for compartment in cells["compartment"].unique():
        caption = phrase(
            "Cells to treat, numbered from the worst: {name}",
            "Celle da trattare, numerate dalla peggiore: {name}",
            name=doc.words.code("compartment", compartment),
        )
        doc.figure(caption, footprint_map(result, doc.words, compartment))
    curve = result.tables["remediation_curve"]
    worst = curve[curve["n_cells"] == 0].nlargest(_MOST_CURVES, "worst_ratio")["source_id"]
    for ids in in_chunks(list(worst), _CURVES_A_FIGURE):
        doc.figure(
            Text(
                "The risk left as cells are treated", "Rischio residuo al procedere della bonifica"
            ),
            risk_curves(curve[curve["source_id"].isin(ids)], doc.words),
        )
    columns = ["source_id", "rank", "location", "substance", "goal_ratio", "top_m", "bottom_m"]
    caption = Text("The cells above the objective", "Celle oltre l'obiettivo di bonifica")
    doc.frame(caption, cells[cells["plan"] == "above_target"], [*columns, *_AMOUNTS[:2]])


def _once_each(doc: Document, plans: pd.DataFrame) -> pd.DataFrame:
    """A source's two plans are one row where all that is told of them is the same."""
    told = [tuple(map(str, row)) for row in plans.drop(columns="plan").to_numpy(object)]
    names = [
        doc.say(_BOTH) if told.count(it) > 1 else plan
        for it, plan in zip(told, plans["plan"], strict=True)
    ]
    return plans.assign(plan=names)[[told.index(it) == k for k, it in enumerate(told)]]


def _write_what_is_left(doc: Document, plans: pd.DataFrame, sufficient: pd.DataFrame) -> None:
    left = ["left_location", "left_substance", "left_concentration", "unit", "left_ratio"]
    shown = [*left, "unbounded_m3"]
    doc.frame(
        Text("What each plan leaves", "Contaminazione residua dopo ogni intervento"),
        plans.dropna(subset=shown, how="all"),
        ["source_id", "plan", *shown],
    )
    doc.text(
        "With every sufficient plan carried out, the verdict of the site would be: {status}.",
        "Eseguiti tutti gli interventi sufficienti, l'esito del sito sarebbe: {status}.",
        status=doc.words.code("status", sufficient["site_status"].iloc[0]),
    )
    _write_obstacles(doc, (sufficient.set_index("source_id")))


def _write_obstacles(doc: Document, verdicts: pd.DataFrame) -> None:
    if lines := list(_obstacles(doc, verdicts)):
        doc.lead("These would still stand in the way:", "Resterebbero da risolvere:")
        doc.bullets(lines)


def _obstacles(doc: Document, verdicts: pd.DataFrame) -> Iterator[str]:
    """For each row that has any, the wells that fail and the kinds of point that block."""
    for name, row in verdicts[_OBSTACLES].fillna("").iterrows():
        codes = dict.fromkeys(it.partition(":")[0] for it in row["blocking_points"].split("; "))
        said = [doc.words.code("code", code) for code in codes if code]
        if wells := row["failing_wells"]:
            said.insert(0, f"{doc.words.column('failing_wells')} ({wells})")
        if said:
            yield f"{name}: {'; '.join(said)}."


def _write_prices(doc: Document, result: Result) -> None:
    prices = []
    for name, value in result.project.decisions:
        if "_eur_" in name:
            about = declarations()[f"decisions.{name}"].about
            unpriced = doc.words.say(Text("not given, and left out", "non indicato, e non incluso"))
            price = unpriced if value is None else f"{doc.words.number(value, 6)} {about.unit}"
            prices.append(f"{doc.words.say(about.label)}: {price}")
    doc.note("; ".join(prices) + ".")


def _write_scenarios(doc: Document, result: Result) -> None:
    table, words = result.tables["scenarios"].dropna(axis=1, how="all"), doc.words
    doc.heading(words.title("scenarios"))
    doc.lead(_SCENARIOS)
    for chunk in in_chunks(records(table), _SCENARIOS_A_TABLE):
        headers = ["", *(words.code("scenario", row["scenario"]) for row in chunk)]
        rows = [
            [words.column(column), *(_cell(doc, column, row[column]) for row in chunk)]
            for column in table.columns.drop(["scenario", *_OBSTACLES], errors="ignore")
        ]
        doc.table(Text("The scenarios side by side", "Scenari a confronto"), headers, rows)
    named = result.tables["scenarios"].set_index("scenario")
    _write_obstacles(doc, (named.rename(lambda name: words.code("scenario", name))))
    columns = ["scenario", "source_id", "area_m2", "worst_ratio", "driver_substance"]
    doc.frame(
        words.title("scenario_sources"),
        result.layers["scenario_sources"],
        [*columns, "driver_pathway", "status"],
    )
    _explain_gaps(doc, result.layers["scenario_sources"])


def _explain_gaps(doc: Document, verdicts: pd.DataFrame) -> None:
    if (verdicts["worst_ratio"].isna() & verdicts["status"].eq("acceptable")).any():
        doc.note(_NOTHING_LEFT)


def _cell(doc: Document, column: str, value: object) -> Cell:
    tone = str(value) if column == "status" else None
    return Cell(doc.words.cell(column, None if pd.isna(value) else value), tone)


def _write_boreholes(doc: Document, result: Result) -> None:
    points, title = result.layers["next_samples"], doc.words.title("next_samples")
    doc.heading(title)
    if not len(points):
        doc.text("No new borehole is proposed.", "Non si propongono nuovi sondaggi.")
        return
    doc.lead(_BOREHOLES)
    doc.figure(title, borehole_map(result, doc.words))
    words, columns = doc.words, ["rank", "location", "kind", "x_m", "y_m", "depth_m", "substance"]
    rows = [
        [
            *(doc.cell(name, row[name]) for name in columns[:3]),
            *(Cell(f"{row[axis]:.0f}", is_figure=True) for axis in ("x_m", "y_m")),
            Cell(_depths(words, row["top_m"], row["depth_m"]), is_figure=True),
            words.listed(words.code("substance", row["substance"] or ""), _MOST_SUBSTANCES),
        ]
        for row in records(points)
    ]
    headers: list[Text | str] = [Text("No.", "N."), *map(words.column, columns[1:])]
    doc.table(Text("What, where and how deep", "Tipo, ubicazione e profondità"), headers, rows)
    _write_reasons(doc, points)
    for notice in (it for it in result.notices if it.code == "too_few_proposals"):
        doc.text(doc.message(notice.text))
    _write_what_stays_open(doc, points, result.layers["open_points"])


def _depths(words: Words, *depths: float) -> str:
    known = dict.fromkeys(words.number(it) for it in depths if pd.notna(it))
    return "–".join(known) or NOTHING


def _write_reasons(doc: Document, points: pd.DataFrame) -> None:
    """Once for all the proposals that share one."""
    said = points.assign(reason=points[f"reason_{doc.words.language}"])
    said = said[["rank", "source_id", "reason"]].fillna("")
    rows = [
        [", ".join(map(str, own["rank"])), str(source_id), doc.message(str(reason))]
        for (source_id, reason), own in said.groupby(["source_id", "reason"], sort=False)
    ]
    headers: list[Text | str] = [
        Text("No.", "N."),
        doc.words.column("source_id"),
        Text("Why", "Perché"),
    ]
    doc.table(Text("What each is for", "Scopo di ciascuna indagine"), headers, rows)


def _write_what_stays_open(doc: Document, points: pd.DataFrame, open_points: pd.DataFrame) -> None:
    served = {name for cell in points["closes"].dropna() for name in cell.split("; ")}
    left = open_points[open_points["blocking"] & ~open_points["point_id"].isin(served)]
    if len(left):
        doc.text(
            "No proposal addresses these blocking points, whose own entries say how to close "
            "them: {names}.",
            "Nessuna indagine proposta riguarda questi punti aperti, le cui schede indicano come "
            "chiuderli: {names}.",
            names="; ".join(doc.words.code("code", it) for it in left["code"].unique()),
        )
