"""The subareas, with the evidence for them, or what was tried on a site left whole."""

import pandas as pd

from spatial_adr.publish.figures.site_maps import subarea_map
from spatial_adr.publish.figures.subareas import ground_bars, level_boxes
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.words import capital
from spatial_adr.results.result import Result
from spatial_adr.text import Text, joined, phrase

_MOST_PANELS, _MOST_ROWS = 6, 36
_EVIDENCE = Text("The evidence for the subareas", "Criteri di suddivisione in subaree")
_HEADERS = (
    Text("Criterion", "Criterio"),
    Text("What it gave", "Esito"),
    Text("Subareas after it", "Subaree risultanti"),
    Text("Variance of concentrations explained", "Varianza delle concentrazioni spiegata"),
)
_DIVIDED = Text(
    "The site is divided into subareas, as its geology, its contamination or its land use allow "
    "(APAT, 3.1.1.b). Each has its own limits, parameters and sources.",
    "Il sito è suddiviso in subaree, in base alla geologia, alla contaminazione o alla "
    "destinazione d'uso (APAT, 3.1.1.b). Ognuna ha limiti, parametri e sorgenti propri.",
)
_BY_LEVEL = Text(
    "Zones by level are areas of like contamination (D.Lgs 152/2006, Part IV, Title V, Annex 1). "
    "Their borders shorten no leaching path, and ground that passes only in such zones is an open "
    "point.",
    "Le zone per livello sono aree a contaminazione omogenea (D.Lgs 152/2006, Parte IV, Titolo V, "
    "Allegato 1). I loro confini non accorciano i percorsi di lisciviazione, e un'area accettabile "
    "solo perché così suddivisa costituisce un punto aperto.",
)
_WHOLE = Text(
    "Subareas were sought (APAT, 3.1.1.b) and none was found, so the site is assessed as one area.",
    "La ricerca di subaree (APAT, 3.1.1.b) non ne ha individuate: il sito è valutato come area "
    "unica.",
)
_VARIANCE = Text(
    "The variance is that of the logarithms of the substances that exceed. The share explained is "
    "the part of it that lies between the subareas.",
    "La varianza è quella dei logaritmi delle sostanze che superano le CSC. La quota spiegata è la "
    "parte dovuta alle differenze tra le subaree.",
)
_FITTED = Text(
    "Zones by level were fitted to these same results, which raises it.",
    "Le zone per livello sono ricavate dagli stessi risultati, il che la accresce.",
)


def write_subareas(doc: Document, result: Result) -> None:
    subareas, tables = result.layers["subareas"], result.tables
    names, is_by_level = list(subareas["subarea_id"]), (subareas["criterion"] == "level").any()
    if len(names) > 1:
        doc.lead(joined([_DIVIDED, _BY_LEVEL if is_by_level else None], " "))
        doc.figure(Text("The subareas", "Subaree"), subarea_map(result, doc.words))
        doc.frame(
            Text("The subareas, and why each is apart", "Subaree e criterio di suddivisione"),
            subareas,
            ["subarea_id", "criterion", "description", "land_use", "area_m2"],
        )
    elif "splits" in tables:
        doc.text(_WHOLE)
    if {"splits", "subarea_levels", "subarea_ground"} & tables.keys():
        with doc.annex(_EVIDENCE) as annex:
            _evidence(doc, result, names, is_by_level)
        doc.text("{it} has the evidence.", "I riscontri sono nell'{it}.", it=annex)


def _evidence(doc: Document, result: Result, names: list[str], is_by_level: bool) -> None:
    tables = result.tables
    if "splits" in tables:
        _criteria(doc, tables["splits"])
    if "subarea_levels" in tables:
        _levels(doc, tables["subarea_levels"], names)
        doc.note(joined([_VARIANCE, _FITTED if is_by_level else None], " "))
    if "subarea_ground" in tables:
        _ground(doc, tables["subarea_ground"], names, result.project.delineation.class_column)


def _criteria(doc: Document, splits: pd.DataFrame) -> None:
    rows = [
        [
            capital(doc.words.code("criterion", row.criterion)),
            capital(doc.message(Text(row.note_en, row.note_it))),
            row.n_subareas,
            Cell(f"{row.explained:.0%}" if pd.notna(row.explained) else None, is_figure=True),
        ]
        for row in tuples(splits)
    ]
    count = len(_HEADERS) if splits["divided"].any() else 2
    caption = Text("The criteria, in the order tried", "Criteri, nell'ordine di applicazione")
    doc.table(caption, _HEADERS[:count], (row[:count] for row in rows))


def _levels(doc: Document, levels: pd.DataFrame, names: list[str]) -> None:
    variables = _worst_first(levels)
    shown = variables[: min(_MOST_PANELS, 2 * max(_MOST_ROWS // len(names), 1))]
    caption = Text(
        "The subareas side by side: range, quartiles and median of each location's highest result, "
        "with the number of locations. A non-detect is at its detection limit",
        "Subaree a confronto: intervallo, quartili e mediana del massimo di ogni punto, con il "
        "numero dei punti. I valori non rilevati sono posti al limite di rilevabilità",
    )
    rest = phrase(
        "The worst {shown} of {count}: tables.xlsx has them all",
        "I {shown} casi peggiori su {count}: sono tutti in tables.xlsx",
        shown=len(shown),
        count=len(variables),
    )
    caption = joined([caption, rest if len(shown) < len(variables) else None], ". ")
    doc.figure(caption, level_boxes(shown, names, doc.words))


def _worst_first(levels: pd.DataFrame) -> list[pd.DataFrame]:
    """The rows of each compartment and substance. Those with too few results come last."""
    ranked = levels.assign(
        is_few=levels["explained"].isna(), ratio=-levels["upper_quartile"] / levels["limit"]
    ).sort_values(["is_few", "ratio"], kind="stable")
    groups = ranked.groupby(["compartment", "substance"], sort=False, observed=True)
    return [rows for _, rows in groups]


def _ground(doc: Document, ground: pd.DataFrame, names: list[str], column: str | None) -> None:
    caption = Text(
        "The boreholes of each subarea, by their ground above the water table",
        "I sondaggi di ogni subarea, per classe di terreno nell'insaturo",
    )
    if pd.notna(share := ground["explained"].iloc[0]):
        caption = phrase(
            "{caption}. Variance of the classes explained: {share}",
            "{caption}. Varianza delle classi spiegata: {share}",
            caption=caption,
            share=f"{share:.0%}",
        )
    doc.figure(caption, ground_bars(ground, names, doc.words, column))
