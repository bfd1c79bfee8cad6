"""The sums of risks that lower the targets, term by term."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import by_source, rows_by, source_name
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.stated import as_regulated
from spatial_adr.publish.totals import ROUNDING, acceptable, risk_rows
from spatial_adr.results.result import Result
from spatial_adr.substances.bundled import bundled_table
from spatial_adr.text import Text

TARGETS = Text("Target (CSR)", "CSR individuale"), Text("Cumulative target", "CSR cumulata")

_SUMS = {
    "cancer": Text("cancer risk", "rischio cancerogeno"),
    "toxic": Text("hazard index", "indice di pericolo"),
    "water": Text("limit on a sum in water", "sommatoria nelle acque"),
}
_ADDED = {
    "cancer": ("cancer_risk", "total_cancer_risk"),
    "toxic": ("hazard_quotient", "hazard_index"),
}
"""The column of `risk` that is added, and the name of its limit."""
_HEADERS = (
    Text("Substance", "Sostanza"),
    TARGETS[0],
    Text("Its term of the sum", "Contributo alla somma"),
    Text("The sum over its limit", "Fattore di riduzione"),
    TARGETS[1],
)


def kind_of_sum(doc: Document, target: Any) -> str:
    return f"{doc.say(_SUMS[target.sum_effect])}, {doc.words.code('group', target.sum_group)}"


def write_sums(doc: Document, result: Result, targets: pd.DataFrame) -> None:
    if not (targets["sum_ratio"] > ROUNDING).any():
        return
    doc.lead(
        "With every substance at its own target, these sums would be above their limit. A term is "
        "the substance's risk in that setting, times its target over its CRS, over the sum's "
        "limit. Each target is divided by the total (APAT, 4.5.9 and 4.5.10), unless shares were "
        "given or a fraction saturates.",
        "Con ogni sostanza alla propria CSR individuale, i rischi cumulati che seguono "
        "supererebbero il limite. Il contributo è il rischio della sostanza in quello scenario, "
        "per CSR/CRS, diviso per il limite. Ogni CSR è divisa per la somma dei contributi (APAT, "
        "4.5.9 e 4.5.10), salvo quote assegnate o frazioni a saturazione.",
    )
    caption = Text("The sums that lower the targets", "Rischi cumulati che riducono le CSR")
    doc.table(caption, _HEADERS, _rows(doc, result, targets))


def _rows(doc: Document, result: Result, targets: pd.DataFrame) -> Iterator[Row]:
    risks, ids = rows_by(risk_rows(result)), result.sources["source_id"]
    limits = {
        effect: dict(zip(ids, acceptable(result, name, ids), strict=True))
        for effect, (_, name) in _ADDED.items()
    }
    for source, own in by_source(result, targets):
        unit, scale = as_regulated(own[0].unit)
        sums: dict[tuple[Any, ...], list[Any]] = {}
        for row in (it for it in own if it.sum_ratio > ROUNDING):
            # The water may have several sums, which only their figure tells apart.
            which = row.sum_ratio if row.sum_effect == "water" else None
            sums.setdefault((row.sum_setting, row.sum_group, row.sum_effect, which), []).append(row)
        for (setting, _, effect, _), lowered in sums.items():
            name = f"{kind_of_sum(doc, lowered[0])}; {doc.words.code('setting', setting)}"
            yield Band(f"{source_name(doc, source)} ({unit}): {name}")
            rows = risks.get(source.source_id, [])
            if effect == "water":
                terms = _terms_in_water(lowered, own, rows)
            else:
                limit = limits[effect][source.source_id]
                terms = _terms(lowered[0], own, rows, _ADDED[effect][0], limit)
            names = {it.substance for it in lowered}
            for row in (it for it in own if it.substance in names or it.substance in terms):
                # One that a worse sum lowers adds to this one all the same.
                after = row.sum_ratio, scale * row.cumulative_target
                after = after if row.substance in names else (math.nan, math.nan)
                figures = scale * row.target, terms.get(row.substance, math.nan), *after
                yield [doc.words.substance(row.substance), *(Cell(it, digits=4) for it in figures)]


def _terms_in_water(lowered: list[Any], targets: list[Any], risks: list[Any]) -> dict[str, float]:
    """Concentrations add up, against the limit that the sum's own row was held to."""
    first, rules = lowered[0], bundled_table().sums("groundwater")
    for row in risks:
        if (row.basis, row.setting, row.group) != ("sum", first.sum_setting, first.sum_group):
            continue
        names = {it.substance for it in lowered}
        names.update(*(rule.members for rule in rules if rule.name == row.substance))
        ratio = row.groundwater_risk if row.groundwater_risk > 0 else row.river_risk
        members = [it for it in targets if it.substance in names]
        limit = row.exposure_concentration / ratio if ratio > 0 else math.nan
        if terms := _terms(first, members, risks, "exposure_concentration", limit):
            return terms
    return {}


def _terms(
    lowered: Any, targets: list[Any], risks: list[Any], column: str, limit: float
) -> dict[str, float]:
    """By substance. None where they miss the total: the risk is then not in step with the CRS."""
    terms = {}
    for target in targets:
        wanted = target.substance, lowered.sum_setting, lowered.sum_group
        rows = [it for it in risks if (it.substance, it.setting, it.group) == wanted]
        risk = sum(getattr(it, column) for it in rows if getattr(it, column) > 0)
        # A fraction's row has only its share of the range.
        whole = (it.concentration for it in rows if not isinstance(it.fraction, str))
        concentration = next(whole, target.concentration)
        if risk and concentration > 0:
            terms[target.substance] = risk * target.target / concentration / limit
    return terms if math.isclose(sum(terms.values()), lowered.sum_ratio, rel_tol=1e-3) else {}
