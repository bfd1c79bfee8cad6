"""Free product in a well or in soil: a row, a column, or a word in a result or a remark."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from spatial_adr.files.notation.dates import read_dates
from spatial_adr.files.notation.flags import truth
from spatial_adr.files.notation.lab_results import Kind, is_result, parse_result
from spatial_adr.files.notation.numbers import parse_number
from spatial_adr.files.notation.units import length_factor
from spatial_adr.files.raw_sheet import Cell, Cells, as_text
from spatial_adr.files.tables.headed import HeadedTable
from spatial_adr.files.tables.vocabulary import fold, split_unit
from spatial_adr.survey.reading.batch import Batch, Context

TYPES = {
    **{"location": "str", "date": "datetime64[s]", "text": "str", "thickness_m": "float64"},
    **{"file": "str", "row": "int64", "reason": "str", "medium": "str"},
}

_PRODUCT = (
    r"(?:[ld]?napls?|psh|s(?:u|ov)r?a?natante|sovranatante|sheens?|iridescen\w+|vel[oi]|velatura"
    r"|(?:free|separate)(?: phase)?(?: product| oil| hydrocarbons?)|(?:free|separate) phase"
    r"|floating product|prodotto (?:libero|surnatante|puro|in galleggiamento)"
    r"|(?:oil|tar|product|fuel|diesel) (?:saturated|soaked)|free tar|fase oleosa"
    r"|(?:saturated|soaked) (?:with|in) (?:oil|tar|product|fuel|diesel|hydrocarbons?)"
    r"|(?:satur|impregnat|intris|imbibit)[oaie] (?:di|da)"
    r" (?:prodotto|idrocarburi|olio|gasolio|catrame)"
    r"|(?:prodotto in )?fase (?:libera|separata))"
)
_BARE = r"(?:prodotto|product)"
_MEASURE = (
    r"(?:spessore|thickness|apparente?|measured|misurato|presenza|presence|presente?|observed|di"
    r"|del|of|si|no|y|n|m|cm|mm|ft|in)"
)
_LEVEL = r"(?:depth|soggiacenza|profondita|livello|level|quota|elevation|to|top)"
_MAY_SAY = re.compile(f"{_PRODUCT}|{_BARE}").search
"""Few files pass this, which spares the others compiling the long patterns below."""
_NAMES = (
    rf"(?:(?:{_MEASURE}|{_LEVEL}) )*(?:{_PRODUCT} ?)+(?: (?:{_MEASURE}|{_LEVEL}))*"
    rf"|(?:(?:{_MEASURE}|{_LEVEL}) )+{_BARE}(?: {_MEASURE})*|{_BARE}(?: (?:{_MEASURE}|{_LEVEL}))+"
)
_MENTION = rf"\b(?:{_PRODUCT}|presenza di prodotto|product present)\b|^prodotto$"
# Only a denial next to the word counts: "not sampled due to LNAPL" reports some.
_FILLER = (
    r"(?:visible|visual|measurable|evidence|signs?|traces?|of|or|nor|and|odou?rs?|hydrocarbons?"
    rf"|oily?|di|tracci?[ae]|presenza|evidenz[ae]|odor[ei]|la|o|e|ne|prodotto|{_PRODUCT})"
)
_DENIED = (
    r"\b(?:no|non|senza|assenza|assent[ei]|nessun[ao]?|without|absence|free of"
    rf"|non (?:si |e )?(?:rilev|riscontr|osserv|present)\w+)(?: {_FILLER})+\b"
    rf"|\b(?:{_FILLER} )+(?:assent[ei]|absent|none|nd|n d|no$|0$"
    r"|(?:was |is )?no[nt] (?:rilev|riscontr|osserv|present|detect|observ|encounter|found)\w*)"
)
# What a log says of the ground itself, and a laboratory of its extract.
_OF_THE_GROUND = (
    r"\b(?:vel[oi]|velatura)\b(?! (?:di |d )?(?:ole|oli|idrocarb|prodott|gasoli|benzin|iridesc))"
    r"|\b(?:silky|metallic|vitreous|glassy|waxy) sheen|\b(?:su|da|ne|de)l s\w+natante"
)
_DESCRIBING_ROLES = ("sample", "medium", "medium_detail", "kind", "stratum", "qualifier")
_WITH_UNIT = re.compile(r"(\d+(?:[.,]\d+)?) ?([cm]?m|ft|in)\b")


def is_named(name: str) -> bool:
    """Whether a header or a substance's name stands for free product."""
    if len(name) >= 80 or not _MAY_SAY(fold(name)):
        return False
    return bool(re.fullmatch(_NAMES, re.sub(r"(?: \d+)+$", "", fold(name))))


def is_mentioned(text: str, in_soil: bool = False) -> bool:
    if len(text) < 3 or not _MAY_SAY(fold(text)) or not re.search(_MENTION, fold(text)):
        return False
    parts = (fold(part) for part in re.split("[;,.] ", text))
    parts = (re.sub(_OF_THE_GROUND, "", part) if in_soil else part for part in parts)
    return any(re.search(_MENTION, re.sub(_DENIED, "", part)) for part in parts)


def _medium(is_soil: bool) -> str:
    return "soil" if is_soil else "groundwater"


def frame(rows: Collection[tuple[object, ...]] = ()) -> pd.DataFrame:
    return _typed(rows) if rows else _empty().copy()


def _typed(rows: Collection[tuple[object, ...]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=list(TYPES)).astype(TYPES)


@cache
def _empty() -> pd.DataFrame:
    return _typed(())


def thickness_m(cell: Cell, name: str, unit: str = "") -> float:
    """What a cell under the product's `name` says: 0 for none, NaN for some of no known size."""
    text = as_text(cell)
    if own := _WITH_UNIT.fullmatch(text):
        cell, unit = own[1], own[2]
    kind, numeral, _ = parse_result(cell)
    if kind in (Kind.BELOW, Kind.NOT_ANALYSED) or truth(text) is False:
        return 0.0
    if kind > Kind.ABOVE:
        is_denied = re.match(r"(?:no[nt]?|nessun\w*|senza|assenza|nil)\b", fold(text))
        return 0.0 if is_denied and not is_mentioned(text) else np.nan
    # A thickness is small, so a mark before three digits is a decimal one.
    number = (
        numeral if isinstance(numeral, float) else parse_number(str(numeral).replace(",", "."), ".")
    )
    factor = length_factor(unit or split_unit(name)[1])
    if number is None or (number and re.search(rf"\b{_LEVEL}\b", fold(name))):
        return np.nan
    return number * (factor or np.nan) if number > 0 else 0.0


def take_rows(batch: Batch) -> pd.DataFrame:
    """Take out the results that are of free product, or say that there is some in place of one."""
    named = batch["substance"].satisfy(is_named)
    worded = batch["value"].only(batch.figures["kind"] >= Kind.QUALITATIVE).satisfy(is_mentioned)
    taken = named | worded
    if not taken.any():
        return frame()
    rows, values, found = batch.rows, batch["value"], []
    for k, written in zip(np.flatnonzero(taken).tolist(), batch.written(taken), strict=True):
        name, size = batch["substance"][k], np.nan
        if named[k]:
            size = thickness_m(values.values[values.codes[k]], name, batch["unit"][k])
        if size != 0 and batch.figures["kind"][k] != Kind.BELOW:
            text = f"{name}: {written}" if named[k] else values[k]
            at = (batch["location"][k], batch.figures["date"][k])
            about = (batch["left_out"][k], _medium(batch["medium"][k] == "soil"))
            found.append((*at, text, size, batch.file, rows[k], *about))
    batch.set_aside(taken, "free_product")
    return frame(found)


def in_margins(named: Batch, read: Batch, context: Context) -> pd.DataFrame:
    """Free product in columns and remarks, also of a well that was not sampled because of it."""
    table = named.table
    names = [role for role in ("location", "sample", "name") if role in table]
    lines = table if named.body is None else replace(table, indices=named.body)
    results = np.flatnonzero(np.bincount(named.j)).tolist()
    taken = {*table.columns.values(), *results}
    taken -= {table.index(it) for it in _DESCRIBING_ROLES if it in table and it not in names[:1]}
    columns = [j for j in range(len(table.headers)) if j not in taken and any(_in_column(lines, j))]
    is_noted = any(_MAY_SAY(fold(text)) for text in named.remarks)
    idle = np.zeros(len(lines), bool) if lines is table else ~np.isin(lines.indices, table.indices)
    if not len(lines) or not (columns or is_noted or idle.any()):
        return frame()
    first = np.unique(named.i, return_index=True)[1]
    own = pd.Series(named["location"].take(first).map(str), named.i[first]).reindex(lines.indices)
    locations = Cells.listed(own.fillna("").tolist())
    locations = locations.otherwise(lines.cells(names[0])) if names else locations
    dated = lines.cells("date") if "date" in table else Cells.repeat("", len(lines))
    dates = read_dates(dated, context.settings.date_order).values
    of_soil = ~lines.cells("top").blank if "top" in table else np.zeros(len(lines), bool)
    of_soil &= ~np.isin(lines.indices, read.i[read["medium"].equal("groundwater")])
    found = [in_columns(lines, columns, locations, dates, of_soil)]
    if idle.any():
        rest = replace(lines, indices=lines.indices[idle])
        found.append(in_columns(rest, results, locations.take(idle), dates[idle]))
    rows, notes = pd.concat(found), _in_notes(named, bool(of_soil.any()))
    rows = pd.concat([rows, notes[~notes["location"].isin(rows["location"])]])
    return rows[rows["location"] != ""]


def _in_notes(batch: Batch, is_soil: bool) -> pd.DataFrame:
    """A footnote counts for the locations that it names. A legend names none."""
    found = [
        (name, None, text[:120], np.nan, batch.file, 0, "", _medium(is_soil))
        for text in batch.remarks
        if is_mentioned(text, is_soil)
        for name in batch["location"].renamed().values
        if re.search(r"[^\W\d].", name) and f" {fold(name)} " in f" {fold(text)} "
    ]
    return frame(found)


def in_columns(
    table: HeadedTable,
    columns: Collection[int],
    locations: Cells,
    dates: np.ndarray,
    of_soil: np.ndarray | None = None,
) -> pd.DataFrame:
    """What `columns` say in the table's rows. `of_soil` marks those that are of no well."""
    found, of_soil = [], np.zeros(len(table), bool) if of_soil is None else of_soil
    for j in columns:
        cells, is_product = table.cells(j), is_named(table.headers[j])
        for k, text, size in _in_column(table, j):
            if is_product or not of_soil[k] or is_mentioned(cells[k], in_soil=True):
                row = int(table.grid.row_numbers(table.indices[k], np.array(j)))
                where = (table.grid.name, row, "", _medium(of_soil[k]))
                found.append((locations[k], dates[k], text, size, *where))
    return frame(found).drop_duplicates(["location", "date", "text"])


def _in_column(table: HeadedTable, j: int) -> Iterator[tuple[int, str, float]]:
    cells, header = table.cells(j), table.headers[j]
    if is_named(header):
        unit = table.unit(j)
        sizes = cells.spread(np.array([thickness_m(it, header, unit) for it in cells.values]))
        # A row of units is no reading.
        sizes[cells.satisfy(lambda text: length_factor(text) and not re.search(r"\d", text))] = 0
        for k in np.flatnonzero(sizes != 0).tolist():
            yield k, f"{header}: {cells[k]}", float(sizes[k])
        return
    mentions = cells.satisfy(lambda text: text[-1:] > "9" or " " in text)
    mentions = cells.only(mentions).satisfy(lambda text: is_mentioned(text) and not is_result(text))
    for k in np.flatnonzero(mentions).tolist():
        yield k, cells[k][:120], np.nan
