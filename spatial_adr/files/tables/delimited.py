"""Text tables in any usual encoding and with any usual separator."""

import codecs
import csv
import io
import re
import warnings
from collections import Counter
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from spatial_adr import capacity
from spatial_adr.errors import InputError, fault
from spatial_adr.files.on_disk import EMPTY
from spatial_adr.files.raw_sheet import Grid, combinations, row_place, tidy

_SEPARATORS = ("\t", ";", ",", "|")
_SAMPLE_LINES = 200
_TRIAL_ROWS = 20_000
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t;,]*(?=\n)', re.IGNORECASE)
_LINE = re.compile(r".+\n?|\n")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
# Western text has an accent here and there. Other scripts fill whole words with high bytes.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4,}|(?:[\x81-\x9f][\x40-\x7e]){3}")


def decode(data: bytes, file: Path) -> str:
    """The text of `data`, with plain line ends."""
    text = data.decode(_encoding(data), "surrogateescape" if b"\0" not in data[:400] else "replace")
    if not text.isascii() and re.search("[\udc80-\udcff]", text):
        _refuse_other_scripts(data, file)
        text = text.translate(_STRAY_BYTES)
    if len(re.findall("[\1-\10\16-\31\ufffd]", text[:2000])) > 100:
        problem = fault(
            "not_a_table",
            "it is not a table",
            "non è una tabella",
            "Give a CSV, xlsx, xls or ods file.",
            "Fornire un file CSV, xlsx, xls o ods.",
        )
        raise InputError(problem, file=file)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\0", "") if "\0" in text else text


def _refuse_other_scripts(data: bytes, file: Path) -> None:
    for run in _OTHER_SCRIPT.finditer(data):
        is_padding = run.group().count(0xA0) > len(run.group()) / 2
        if "\ufffd" in run.group().decode("utf-8", "replace") and not is_padding:
            line = data.count(b"\n", 0, run.start()) + 1
            problem = fault(
                "unknown_encoding",
                "it is not a table, or its encoding is not UTF-8, UTF-16 or Windows-1252",
                "non è una tabella, o la sua codifica non è UTF-8, UTF-16 o Windows-1252",
                "Save it as CSV UTF-8.",
                "Salvarlo come CSV UTF-8.",
            )
            raise InputError(problem, file=file, where=row_place(line))


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 3:
            return encoding
    # Excel's "CSV (MS-DOS)" shows itself by its micro sign, or by the à of "Profondità".
    return "cp850" if re.search(rb"\xe6g/|it\x85", data[:100_000]) else "utf-8-sig"


def read_delimited(text: str, file: Path) -> Grid:
    lines = text.count("\n") + 1
    capacity.require("rows", lines - 1, file)
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared.group(1), text[declared.end() :]
    else:
        separator = _separator(text)
    if not text or text.isspace():
        raise InputError(EMPTY, file=file)
    counts = tuple(len(row) for row in _first_rows(text, separator))
    try:
        frame = _parse(text, separator, max(counts, default=1), lines, file)
    except (pd.errors.ParserError, pd.errors.ParserWarning):
        frame = _parse_ragged(text, separator, lines, file)
    return replace(_grid(frame, separator, file), separator=separator, field_counts=counts)


def _first_rows(text: str, separator: str) -> list[list[str]]:
    lines = (line[0] for line in _LINE.finditer(text, 0, 2_000_000))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        return list(islice(reader, _SAMPLE_LINES))
    except csv.Error:
        return []


def _separator(text: str) -> str:
    """The one that gives many rows of one width, and a row of many words to head them."""

    def fit(separator: str) -> int:
        rows = [row for row in _first_rows(text, separator) if len(row) > 1]
        if not rows:
            return 0
        width, count = Counter(map(len, rows)).most_common(1)[0]
        words = (sum(cell[:1].isalpha() for cell in row) for row in rows if len(row) >= width)
        return count * (1 + min(width, max(words)))

    best = max(_SEPARATORS, key=fit)
    return best if fit(best) else " "


def _parse(text: str, separator: str, width: int, lines: int, file: Path) -> pd.DataFrame:
    capacity.require("table_cells", lines * width, file)
    data = text.encode("utf-8", "replace")
    if lines < 2 * _TRIAL_ROWS:
        return _read_csv(data, separator, width, object)
    # Categories are much the quickest for a column that repeats itself, and slow for others.
    trial = _read_csv(data, separator, width, object, _TRIAL_ROWS)
    types: dict[object, object] = {
        j: "category" if _repeats_itself(trial[j], lines) else object for j in trial
    }
    frame = _read_csv(data, separator, width, types)
    # From 3.1, pandas makes numbers of the categories of a column that has no word in it.
    kinds = {j: frame[j].cat.categories.inferred_type for j in frame if types[j] == "category"}
    if lost := {j: object for j, kind in kinds.items() if kind != "string"}:
        return _read_csv(data, separator, width, types | lost)
    return frame


def _repeats_itself(first: pd.Series, lines: int) -> bool:
    """By a column's first cells. Results of four digits repeat only among many more rows."""
    counts = np.bincount(pd.factorize(first.to_numpy())[0] + 1)[1:]
    # Chao's estimate of the cells not yet seen, from those seen once and twice.
    unseen = (counts == 1).sum() ** 2 / (2 * (counts == 2).sum() + 2)
    return bool(len(counts) < len(first) / 3 or len(counts) + unseen < lines / 10)


def _read_csv(
    data: bytes, separator: str, width: int, types: object, rows: int | None = None
) -> pd.DataFrame:
    with warnings.catch_warnings():
        warnings.simplefilter("error", pd.errors.ParserWarning)
        return pd.read_csv(
            io.BytesIO(data),
            nrows=rows,
            sep=separator,
            names=range(max(width, 1)),
            index_col=False,
            dtype=types,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )


def _parse_ragged(text: str, separator: str, lines: int, file: Path) -> pd.DataFrame:
    """A later line is wider than the first ones, or a quote is never closed."""
    width = max(line.count(separator) for line in text.split("\n")) + 1
    try:
        return _parse(text, separator, width, lines, file)
    except (pd.errors.ParserError, pd.errors.ParserWarning) as error:
        found = re.search(r"(?:row|line) (\d+)", str(error))
        raise _open_quote(file, int(found.group(1)) if found else None) from None


def _grid(frame: pd.DataFrame, separator: str, file: Path) -> Grid:
    codes = np.empty(frame.shape, np.int32, order="F")
    pool = [""]
    for j, cells in frame.items():
        column, values = _factorised(cells)
        joined = "".join(values)
        if "\n" in joined:
            _refuse_swallowed_rows(column, values, separator, codes.shape[1], file)
        codes[:, j] = column + len(pool)
        codes[column < 0, j] = 0
        if joined.isascii() and joined.isprintable():
            pool += [tidy(value) if " " in value else value for value in values]
        else:
            pool += map(tidy, values)
    return Grid.coded(file, codes, pool)


def _factorised(cells: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's code, and the distinct cells in the order in which they first come."""
    if not isinstance(coded := cells.array, pd.Categorical):
        return pd.factorize(cells.to_numpy(), size_hint=1024)
    numbers, first = combinations(coded.codes)
    # A missing cell's code, -1, takes the blank.
    return numbers, np.append(coded.categories.to_numpy(object), "")[coded.codes[first]]


def _refuse_swallowed_rows(
    column: np.ndarray, values: np.ndarray, separator: str, width: int, file: Path
) -> None:
    """Two stray quotes make one cell of all the rows between them."""
    for code, value in enumerate(values):
        if "\n" in value and len(re.findall(rf"{re.escape(separator)}(?! )", value)) >= width - 1:
            raise _open_quote(file, int(np.argmax(column == code)))


def _open_quote(file: Path, row: int | None) -> InputError:
    where = None if row is None else row_place(row + 1)
    problem = fault(
        "open_quote",
        'a quote (") is opened and not closed',
        'le virgolette (") sono aperte e non chiuse',
        "Close or remove the quote.",
        "Chiuderle o eliminarle.",
    )
    return InputError(problem, file=file, where=where)
