"""The equations of transport, and each source's intermediate values."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from spatial_adr.publish.report.annexes import equations
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import (
    by_source,
    component_name,
    in_chunks,
    numbered,
    source_name,
)
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.stated import precise, unit_text
from spatial_adr.publish.words import capital
from spatial_adr.results.codes.factors import FACTORS
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

TITLE = Text("Transport factors", "Fattori di trasporto")

_ACROSS = 5
_FIRST = Text("Factor", "Fattore"), Text("Symbol", "Simbolo"), Text("Unit", "Unità")
_FOR_ALL = Text(" (for all)", " (per tutte)")
_OF_SOIL = ("mobility_threshold",)
_AS_TABULATED = ("slope_oral", "rfd_oral")


def write(doc: Document, result: Result) -> None:
    factors = result.tables.get("factors")
    if factors is None or factors.empty:
        return
    doc.text(
        "The transport factor (FT) of a pathway is the concentration at the receptor over that "
        "in the source: the product of the factors that lie between them. It is listed with "
        "the risks. Its steps follow here, source by source. A later setting lists only what "
        "differs from the first.",
        "Il fattore di trasporto (FT) di un percorso è il rapporto tra la concentrazione al punto "
        "di esposizione e quella in sorgente: il prodotto dei fattori interposti. È riportato "
        "insieme ai rischi. Ne seguono qui i passaggi, per ogni sorgente. Gli scenari dopo il "
        "primo riportano solo ciò che cambia.",
    )
    write_equations(
        doc, result, Text("Equations of transport", "Equazioni di trasporto"), equations.TRANSPORT
    )
    doc.note(
        "In cm, g and s, as in the manual, whose numbers are the references. p is the paved share. "
        "A bar separates alternatives: for a source in soil, and for one in groundwater.",
        "In cm, g e s, come nel manuale, cui rimandano i riferimenti. p è la quota pavimentata. La "
        "barra separa le alternative: sorgente nel suolo e sorgente in falda.",
    )
    steps = factors[factors["pathway"].isna() & ~factors["name"].isin(_AS_TABULATED)]
    for source, rows in by_source(result, _without_bystanders(steps, result.tables["risk"])):
        caption = phrase(
            "{name}: steps of transport",
            "{name}: passaggi del trasporto",
            name=source_name(doc, source),
        )
        if source.compartment == "groundwater":
            rows = [it for it in rows if it.name not in _OF_SOIL]
        _matrix(doc, caption, rows)


def _without_bystanders(steps: pd.DataFrame, risk: pd.DataFrame) -> pd.DataFrame:
    """A hot spot has the factors of all its source's substances, and the risks of a few."""
    keys = ["source_id", "setting", "substance"]
    is_assessed = pd.MultiIndex.from_frame(steps[keys]).isin(pd.MultiIndex.from_frame(risk[keys]))
    is_of_spot = steps["setting"].astype(str).str.startswith("hot_spot")
    return steps[is_assessed | ~is_of_spot | steps["substance"].isna()]


def write_equations(
    doc: Document, result: Result, caption: Text, listed: Sequence[equations.Equation]
) -> None:
    present = {
        *result.tables["risk"]["pathway"].unique(),
        *(result.tables["factors"]["name"].unique() if "factors" in result.tables else ()),
    }
    doc.table(
        caption,
        ["", Text("Equation", "Equazione"), Text("Reference", "Riferimento")],
        (
            [each.label, each.formula, each.reference]
            for each in listed
            if present & set(each.needs.split())
        ),
    )


def _matrix(doc: Document, caption: Text, rows: Sequence[Any]) -> None:
    values: dict[str, dict[tuple[str, str], dict[str | None, float]]] = {}
    for row in rows:
        name = (
            component_name(doc, row.substance, row.fraction)
            if isinstance(row.substance, str)
            else None
        )
        values.setdefault(row.setting, {}).setdefault((row.name, row.unit), {})[name] = row.value
    names = dict.fromkeys(n for of in values.values() for found in of.values() for n in found if n)
    chunks = in_chunks(list(names) or [doc.words.column("value")], _ACROSS)
    for part, chunk in numbered(doc, caption, chunks):
        doc.table(part, [*_FIRST, *chunk], _rows(doc, values, chunk))


def _rows(doc: Document, values: dict[str, Any], names: Sequence[str]) -> Iterator[Row]:
    for setting, factors in values.items():
        rows: list[Row] = []
        own = {each for found in factors.values() for each in found if each}
        if setting.startswith("hot_spot") and own and own.isdisjoint(names):
            continue
        for (name, unit), found in factors.items():
            cells = [Cell(found.get(each), digits=4) for each in names]
            if None in found:
                shared = precise(doc.words, found[None]) + doc.say(_FOR_ALL) * (len(names) > 1)
                cells = [Cell(shared, span=len(names), is_figure=True)]
            elif not any(each in found for each in names):
                continue
            symbol = FACTORS[name].symbol if name in FACTORS else ""
            rows.append([doc.words.code("name", name), symbol, unit_text(doc.words, unit), *cells])
        if rows and len(values) > 1:
            yield Band(capital(doc.words.code("setting", setting)))
        yield from rows
