"""From each substance's target to its objective, with the sums that lower it."""

import math
from collections.abc import Iterator
from string import ascii_lowercase
from typing import Any

import pandas as pd

from spatial_adr.publish.report.annexes.sums import TARGETS, kind_of_sum, write_sums
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import by_source, first_only, is_given, route, source_name
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.stated import as_regulated, objective_of, objective_text
from spatial_adr.publish.totals import ROUNDING
from spatial_adr.results.result import STATUSES, Result
from spatial_adr.text import Text

TITLE = Text("Targets and objectives", "CSR e obiettivi di bonifica")

_SUBSTANCE, _OBJECTIVE = Text("Substance", "Sostanza"), Text("Objective", "Obiettivo")
_SET_BY = Text("Governing pathway", "Percorso critico")
_MARKS = {
    "a": Text(
        "Raised to the legal limit (CSC): its target, or its share of a sum, is lower. At this "
        "objective the calculated risk may still be above its limit.",
        "Posto pari alla CSC, perché la CSR, o la quota di rischio cumulato disponibile, darebbe "
        "un valore inferiore: a tale concentrazione il rischio può restare oltre il limite.",
    ),
    "b": Text(
        "Above saturation: free product may be present below it.",
        "Oltre la saturazione: può esservi prodotto libero anche a concentrazioni inferiori.",
    ),
    "c": Text(
        "It rests only on what could be calculated, and may be too high.",
        "Basato solo su quanto è stato possibile calcolare: può essere troppo alto.",
    ),
    "d": Text(
        "No possible concentration, up to 1 kg/kg or the solubility, would give an unacceptable "
        "risk.",
        "Nessuna concentrazione possibile, fino a 1 kg/kg o alla solubilità, darebbe un rischio "
        "non accettabile.",
    ),
    "e": Text(
        "The CRS is the highest among the source's readings, such as its hot spots.",
        "La CRS è la più alta tra le configurazioni della sorgente, hot spot compresi.",
    ),
    "f": Text(
        "Equal to the CRS: it need not be lowered, but a sum with the others leaves it no room.",
        "Pari alla CRS: la sostanza non va ridotta, ma il rischio cumulato non le lascia margine.",
    ),
    "g": Text(
        "Found in gas or air alone, and counted in the source's risk.",
        "Rilevata solo nel soil gas o in aria, e conteggiata nel rischio della sorgente.",
    ),
}
_BY_A_SUM = Text("; lowered for a sum", "; ridotto per cumulo")
_SHADED = Text("A CRS above its objective is shaded.", "È evidenziata la CRS oltre l'obiettivo.")
_PURE_MG_KG = 1e6
_FRACTIONS = [
    "source_id",
    "range",
    "fraction",
    "share",
    "fraction_target",
    "critical",
    "target",
    "unit",
]


def in_soil_or_water(result: Result) -> pd.DataFrame:
    """The rows of `targets` but those of landfills and sources in air: neither is cleaned."""
    targets, sources = result.tables["targets"], result.sources
    others = sources.loc[sources["compartment"].isin(["air", "landfill"]), "source_id"]
    return targets[~targets["source_id"].isin(others)]


def write(doc: Document, result: Result) -> None:
    if (targets := in_soil_or_water(result)).empty:
        return
    doc.lead(
        "A target (CSR) is the concentration at which a substance alone just meets its strictest "
        "limit: the CRS divided by its worst risk over that limit. The cumulative target lowers it "
        "until the sums pass too (APAT, 4.5). The objective is the figure to clean to. In it a "
        "substance takes no more of a sum than it needs, and the rest goes to the others; it is "
        "never under the legal limit (CSC). Soil is in dry weight.",
        "La CSR individuale è la concentrazione a cui la singola sostanza raggiunge il limite più "
        "restrittivo: la CRS divisa per il peggior rapporto tra rischio e limite. La CSR cumulata "
        "la riduce finché è accettabile anche il rischio cumulato (APAT, 4.5). L'obiettivo è il "
        "valore da raggiungere: ogni sostanza impegna solo la quota di rischio che le occorre, e "
        "il resto va alle altre; non è mai inferiore alla CSC. I terreni sono riferiti al secco.",
    )
    caption = Text("The targets of each source", "CSR e obiettivi di bonifica, per sorgente")
    write_table(doc, result, caption, targets, with_targets=True)
    if has_values(targets, "sum_ratio"):
        write_sums(doc, result, targets)
    if "hydrocarbons" in result.tables:
        _hydrocarbons(doc, result.tables["hydrocarbons"])


def write_table(
    doc: Document, result: Result, caption: Text, targets: pd.DataFrame, with_targets: bool
) -> None:
    """With the notes to its marks."""
    whole = result.tables["concentrations"].groupby(["source_id", "substance"])["representative"]
    keys = pd.MultiIndex.from_frame(targets[["source_id", "substance"]])
    is_higher = targets["concentration"].to_numpy(float) > whole.max().reindex(keys) * ROUNDING
    targets = targets.assign(is_higher=is_higher.to_numpy())
    headers: list[Text | str] = [
        _SUBSTANCE,
        "CSC",
        "CRS",
        *TARGETS * with_targets,
        _OBJECTIVE,
        _SET_BY,
    ]
    rows = list(_rows(doc, result, targets, with_targets))
    cells = [it for row in rows if isinstance(row, list) for it in row if isinstance(it, Cell)]
    used = sorted({mark for cell in cells for mark in cell.mark.split()})
    letters = dict(zip(used, ascii_lowercase, strict=False))
    for cell in cells:
        cell.mark = " ".join(letters[it] for it in cell.mark.split())
    doc.table(caption, headers, rows)
    notes = [doc.say(_SHADED)] * any(cell.tone for cell in cells)
    notes += [f"({letter}) {doc.say(_MARKS[mark])}" for mark, letter in letters.items()]
    if notes:
        doc.note("  ".join(notes))


def _rows(
    doc: Document, result: Result, targets: pd.DataFrame, with_targets: bool
) -> Iterator[Row]:
    listed = list(by_source(result, targets))
    if not with_targets:
        listed.sort(key=lambda it: -STATUSES.index(it[0].status))
    for source, rows in listed:
        unit, scale = as_regulated(rows[0].unit)
        yield Band(
            f"{source_name(doc, source)} ({unit}): {doc.words.code('status', source.status)}"
        )
        for row in rows:
            is_above = row.concentration > objective_of(row) * ROUNDING
            tone = "unacceptable" if is_above and source.status == "unacceptable" else None
            objective = objective_text(doc.words, row, scale)
            steps = (row.target, row.cumulative_target) if with_targets else ()
            yield [
                doc.words.substance(row.substance),
                scale * getattr(row, "limit", math.nan),
                Cell(scale * row.concentration, tone, digits=4, mark="e" * row.is_higher),
                *(Cell(scale * it, digits=4) for it in steps),
                Cell(objective, bold=True, mark=_marks(row), is_figure=True),
                _cause(doc, source, row),
            ]


def _marks(row: Any) -> str:
    basis = getattr(row, "objective_basis", None)
    flags = {
        "a": basis == "legal_limit",
        "b": objective_of(row) > getattr(row, "saturation", math.nan),
        "c": is_given(getattr(row, "missing", None)),
        "d": basis == "no_limit",
        "f": _is_held(row),
        "g": basis == "unknown" and not is_given(row.concentration) and is_given(row.ratio),
    }
    return " ".join(mark for mark, holds in flags.items() if holds)


def _is_lowered(row: Any) -> bool:
    return bool(
        getattr(row, "objective_basis", None) == "risk" and row.target > row.objective * ROUNDING
    )


def _is_held(row: Any) -> bool:
    return _is_lowered(row) and math.isclose(row.objective, row.concentration, rel_tol=1e-4)


def _cause(doc: Document, source: Any, row: Any) -> str:
    if not is_given(row.pathway):
        return ""
    said = route(doc, source.compartment, row.pathway, getattr(row, "setting", None))
    fraction = getattr(row, "fraction", None)
    said += f"; {doc.words.substance(fraction)}" if isinstance(fraction, str) else ""
    if not _is_lowered(row):
        return said
    is_named = is_given(getattr(row, "sum_effect", None))
    return said + doc.say(_BY_A_SUM) + (f" ({kind_of_sum(doc, row)})" if is_named else "")


def _hydrocarbons(doc: Document, table: pd.DataFrame) -> None:
    rows = doc.cells(_FRACTIONS, table[_FRACTIONS].to_numpy(object), 4)
    for row in (it for it in rows if it[_FRACTIONS.index("unit")].value == "mg/kg"):
        for cell in (it for it in row if isinstance(it.value, float) and it.value > _PURE_MG_KG):
            cell.value, cell.is_figure = ">\u00a01\u00a0kg/kg", True
    doc.table(
        Text(
            "Hydrocarbons: each range's target is that of its critical fraction over its share",
            "Idrocarburi: la CSR di ogni classe è quella della frazione critica divisa per la sua "
            "quota",
        ),
        [doc.words.column(name) for name in _FRACTIONS],
        first_only(rows, 2),
    )
