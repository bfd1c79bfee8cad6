"""The properties of the substances, with their source."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import Any

import pandas as pd

from spatial_adr.publish.report.cells import Cell, Row
from spatial_adr.publish.report.common import in_chunks, numbered
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import precise, unit_text
from spatial_adr.results.result import Result
from spatial_adr.substances import PROPERTIES
from spatial_adr.text import Text

TITLE = Text("Substance values", "Proprietà delle sostanze")

_ACROSS = 5
_UNCHECKED = "recalled"

Keys = dict[tuple[str, str], str]


def write(doc: Document, result: Result) -> None:
    table = result.tables["substances"]
    if table.empty:
        return
    if (table["evidence"] != "user").any():
        doc.text(
            "Values that the user did not supply come from the program's own table, which is "
            "not the ISS-INAIL database.",
            "I valori non forniti dall'utente provengono dalla tabella inclusa nel programma, "
            "che non è la banca dati ISS-INAIL.",
        )
    doc.lead(
        "The letter after a value gives its source. Values that were not checked against a "
        "text are in grey italics.",
        "La lettera dopo il valore ne indica la fonte. I valori non verificati su un testo "
        "sono in corsivo grigio.",
    )
    # The line of the law that holds each limit would make a source of its own. The workbook has it.
    table = table.assign(source=table["source"].str.replace(r", n\. \w+$", "", regex=True))
    pairs = dict.fromkeys(zip(table["source"], table["evidence"], strict=True))
    keys = {pair: _letter(number) for number, pair in enumerate(pairs)}
    numbers = result.tables["substance_names"].set_index("substance")["cas"]
    title = Text("Properties, toxicity and limits", "Proprietà, tossicità e limiti")
    for caption, names in numbered(
        doc, title, in_chunks(table["substance"].unique().tolist(), _ACROSS)
    ):
        headers = [
            doc.words.column("property"),
            doc.words.column("unit"),
            *map(doc.words.substance, names),
        ]
        doc.table(
            caption,
            headers,
            _rows(doc, table, numbers, names, keys),
        )
    doc.table(
        Text("Where the values come from", "Fonti dei valori"),
        ["", doc.words.column("source"), doc.words.column("evidence")],
        (
            [key, doc.words.citation(source), doc.words.code("evidence", evidence)]
            for (source, evidence), key in keys.items()
        ),
    )


def _letter(number: int) -> str:
    rounds, place = divmod(number, len(ascii_lowercase))
    return ascii_lowercase[place] + (str(rounds) if rounds else "")


def _rows(
    doc: Document, table: pd.DataFrame, numbers: pd.Series, names: Sequence[str], keys: Keys
) -> Iterator[Row]:
    found = {
        (row.substance, row.property): row for row in tuples(table[table["substance"].isin(names)])
    }
    yield ["CAS", "", *(Cell(numbers.get(name) or None, is_figure=True) for name in names)]
    for column, about in PROPERTIES.items():
        rows = [found.get((name, column)) for name in names]
        if any(rows):
            yield [
                about.label,
                unit_text(doc.words, about.unit),
                *(_cell(doc, row, keys) for row in rows),
            ]


def _cell(doc: Document, row: Any, keys: Keys) -> Cell:
    if row is None or pd.isna(row.value):
        return Cell(None)
    is_flag = PROPERTIES[row.property].is_flag
    text = doc.words.cell("", bool(row.value)) if is_flag else precise(doc.words, row.value)
    tone = "default" if row.evidence == _UNCHECKED else None
    return Cell(text, tone, is_figure=True, mark=keys[row.source, row.evidence])
