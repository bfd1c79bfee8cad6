"""The parameters of the calculation, with their origin."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import first_only, rows_by
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import choice_text, number_text, unit_text
from spatial_adr.publish.words import Words, capital
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing

TITLE = Text("Parameters", "Parametri")

_HEADERS = (
    Text("Parameter", "Parametro"),
    Text("Value", "Valore"),
    Text("Unit", "Unità"),
    Text("Origin", "Origine"),
    Text("Sources", "Sorgenti"),
)
_DITTO = Text("the same", "idem")
_THESE = Text("all of these", "tutte")
_ALL = Text("all", "tutte")
_MEASURED = ["subarea_id", "name", "n", "minimum", "maximum", "method", "value"]


def write(doc: Document, result: Result) -> None:
    table = result.tables["parameters"]
    if table.empty:
        return
    doc.lead(
        "These are the values that the calculation used. Defaults, which were neither measured "
        "nor given for this site, are in grey italics. A value marked for all sources holds "
        "wherever it is needed.",
        "Sono i valori usati nel calcolo. Quelli di default, non misurati né indicati per "
        "questo sito, sono in corsivo grigio. Un valore riferito a tutte le sorgenti vale "
        "ovunque sia necessario.",
    )
    is_first = table["setting"] == table.groupby("source_id")["setting"].transform("first")
    table = _with_stated(doc.words, table)
    first = _holders(tuples(table[is_first]))
    caption = Text("The parameters used", "Parametri utilizzati")
    doc.table(caption, _HEADERS, _without_repeats(_first_rows(doc, first)))
    if "site_measurements" in result.tables:
        caption = Text("Parameters taken from measurements", "Parametri ricavati dalle misure")
        doc.frame(caption, result.tables["site_measurements"], _MEASURED, 4)
    if not is_first.all():
        doc.heading(Text("Other settings", "Altri scenari"), 2)
        doc.lead(
            "A setting is one way in which a source reaches people or water. Each takes the "
            "values above, save for these.",
            "Ogni scenario di esposizione usa i valori della prima tabella, salvo quelli che "
            "seguono.",
        )
        caption = Text("What differs in each setting", "Parametri specifici di ogni scenario")
        doc.table(caption, _HEADERS, _without_repeats(_other_rows(doc, table[~is_first], first)))


class _Stated(NamedTuple):
    """One value of a key."""

    of: str
    """The substance, for a key that is given by substance."""
    value: str
    unit: str
    origin: str
    note: str | None


Holders = dict[str, dict[_Stated, list[str]]]
"""By key, in the order of declaration: each distinct value, and the sources that have it."""


def _holders(rows: Iterable[Any]) -> Holders:
    found = Holders()
    for row in rows:
        found.setdefault(row.name, {}).setdefault(row.stated, []).append(row.source_id)
    return {key: found[key] for key in declarations() if key in found}


def _with_stated(words: Words, table: pd.DataFrame) -> pd.DataFrame:
    """Most sources share most values, so each is put in words once."""

    @cache
    def stated(name: str, value: Any, text: Any, unit: Any, origin: str, note: Any) -> _Stated:
        said = choice_text(words, text) if text else ""
        of, shown = ("", said) if value is None else (said, number_text(words, name, value))
        return _Stated(of, shown, unit_text(words, unit), origin, note)

    own = table[["name", "value", "text", "unit", "origin", f"note_{words.language}"]]
    rows = own.astype(object).where(own.notna(), None).to_numpy()
    values = pd.Series([stated(*row) for row in rows], table.index, object)
    return table[["source_id", "setting", "name"]].assign(stated=values)


def _row(doc: Document, key: str, stated: _Stated, sources: str) -> Row:
    about, tone = declarations()[key].about, "default" if stated.origin == "default" else None
    note = stated.note and doc.message(stated.note)
    origin = ": ".join(filter(None, [capital(doc.words.code("origin", stated.origin)), note]))
    label = (
        doc.say(about.label)
        + f", {about.symbol}" * bool(about.symbol)
        + f": {stated.of}" * bool(stated.of)
    )
    return [
        label,
        Cell(stated.value, tone, is_figure=True),
        stated.unit,
        Cell(origin, tone),
        sources,
    ]


def _without_repeats(rows: Iterable[Row]) -> Iterator[Row]:
    """A key's name is printed once, and so is an origin that the row above has too."""
    above = None
    for row in first_only(rows):
        origin = row[3] if isinstance(row, list) and len(row) > 1 else None
        if origin is not None and origin == above and not row[0] and ":" in origin.value:
            row = [*row[:3], replace(origin, value=_DITTO), *row[4:]]
        above = origin
        yield row


def _first_rows(doc: Document, holders: Holders) -> Iterator[Row]:
    section = None
    for key, values in holders.items():
        if declarations()[key].table.title != section:
            yield Band(section := declarations()[key].table.title)
        for stated, ids in values.items():
            is_shared = len(ids) > 1 and sum(other.of == stated.of for other in values) == 1
            yield _row(doc, key, stated, doc.say(_ALL) if is_shared else ", ".join(ids))


def _other_rows(doc: Document, table: pd.DataFrame, first: Holders) -> Iterator[Row]:
    """A setting's many defaults share one row."""
    for setting, rows in rows_by(table, "setting").items():
        reaching = doc.say(listing(dict.fromkeys(row.source_id for row in rows), 12))
        yield Band(f"{capital(doc.words.code('setting', str(setting)))} ({reaching})")
        everyone, defaults = {row.source_id for row in rows}, []
        for key, values in _holders(rows).items():
            for stated, ids in values.items():
                # A source that is not listed keeps its first setting's value, or needs none.
                others = {
                    id_
                    for other, held in first.get(key, {}).items()
                    if other.value != stated.value
                    for id_ in held
                }
                is_shared = len(values) == 1 and not others & (everyone - set(ids))
                if stated.origin != "default":
                    yield _row(
                        doc,
                        key,
                        stated,
                        doc.say(_THESE) if is_shared and len(ids) > 1 else ", ".join(ids),
                    )
                    continue
                label = doc.say(declarations()[key].about.label)
                text = f"{label}: {stated.value} {stated.unit}".rstrip()
                defaults.append(text if is_shared else f"{text} ({', '.join(ids)})")
        if defaults:
            yield [Cell(f"Default. {'; '.join(defaults)}.", "default", span=len(_HEADERS))]
