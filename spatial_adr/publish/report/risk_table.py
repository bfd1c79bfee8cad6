"""The table of the sources' risks, each set against what is acceptable."""

from collections.abc import Iterable

from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.common import judged
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import precise
from spatial_adr.publish.totals import acceptable, cancer_fails, exceeds
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing

_FIGURES = ("cancer_risk", "hazard_index", "groundwater_risk", "river_risk")


def write_risk_table(doc: Document, result: Result, caption: Text, labels: Iterable[int]) -> None:
    """`labels` are those of the rows of `sources` to show."""
    sources = result.sources
    figures = [name for name in _FIGURES if has_values(sources, name)]
    above = {name: exceeds(result, sources, name) for name in figures}
    above["cancer_risk"] = cancer_fails(result)
    rows = {
        label: [
            Cell(source.source_id, bold=True),
            doc.cell("compartment", source.compartment),
            round(source.area_m2),
            *(judged(getattr(source, name), above[name][k]) for name in figures),
            doc.cell("status", source.status),
        ]
        for k, (label, source) in enumerate(zip(sources.index, tuples(sources), strict=True))
    }
    headers = map(doc.words.column, ("source_id", "compartment", "area_m2", *figures, "status"))
    doc.table(caption, list(headers), (rows[label] for label in labels))
    doc.note(
        "Acceptable: a cancer risk of {one} for each substance and {all} in all, a hazard index "
        "of {hazard}, and water within its limit (a risk of 1). A dash means that there is no "
        "figure, never that it is zero.",
        "Soglie di accettabilità: rischio cancerogeno {one} per singola sostanza e {all} cumulato, "
        "indice di pericolo {hazard}, acque entro il limite (rischio pari a 1). Il trattino indica "
        "un valore assente, mai un valore nullo.",
        one=_acceptable(doc, result, "cancer_risk"),
        all=_acceptable(doc, result, "total_cancer_risk"),
        hazard=_acceptable(doc, result, "hazard_index"),
    )


def _acceptable(doc: Document, result: Result, name: str) -> str:
    """It may differ between sources, as for a landfill."""
    ids = result.sources["source_id"]
    groups = ids.groupby(acceptable(result, name, ids))
    if len(groups) == 1:
        return precise(doc.words, next(iter(groups.groups)))
    return " / ".join(
        f"{precise(doc.words, value)} ({doc.say(listing(held, 3))})" for value, held in groups
    )
