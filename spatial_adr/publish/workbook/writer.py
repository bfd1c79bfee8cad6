"""Sheets of one look. Text is always written as text, so that `=1+1` is a name and no formula."""

import math
import re
from collections.abc import Mapping, Sequence
from datetime import date
from io import BytesIO
from pathlib import Path
from types import TracebackType
from typing import Any, Self

import numpy as np
import pandas as pd
import xlsxwriter

from spatial_adr.publish.looks.palette import STATUS
from spatial_adr.publish.looks.tints import tint
from spatial_adr.publish.words import Words
from spatial_adr.publish.workbook import bulk
from spatial_adr.text import Text

Tones = Mapping[str, np.ndarray]
_Look = tuple[str | None, str]
"""A tone and a number format."""

_ACCENT = "#1F3A5F"
_LOOKS: dict[str | None, dict[str, Any]] = {
    "header": {
        "bold": True,
        "font_color": "#FFFFFF",
        "bg_color": _ACCENT,
        "text_wrap": True,
        "valign": "vcenter",
        "align": "center",
    },
    "band": {"bold": True, "font_color": _ACCENT, "bg_color": f"#{tint(_ACCENT, 0.1)}"},
    "title": {"bold": True, "font_color": _ACCENT, "font_size": 14},
    "wrapped": {"text_wrap": True},
    "link": {"font_color": "#0563C1", "underline": 1},
    "default": {"italic": True, "font_color": "#5F6B76"},
    **{code: {"bg_color": f"#{tint(colour, 0.35)}"} for code, colour in STATUS.items()},
}
_LONGEST_NAME = 31
_WIDEST, _ABOUT_WIDTH = 70, 100
_TEXT = "text"
_BLANK = None, "General"
_NUMBERS = (float, int, np.number)
_DAY_ZERO = pd.Timestamp("1899-12-30")
_LAST_ROW = 1_048_575


class Book:
    def __init__(self, path: Path, words: Words) -> None:
        self.words = words
        self._path, self._made = path, BytesIO()
        self._file = xlsxwriter.Workbook(self._made, {"in_memory": True})
        self._tables: dict[int, list[bulk.Cells]] = {}
        self._formats: dict[_Look, Any] = {}
        self._contents: Any = None
        self._line = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._file.close()
        if error is None:
            bulk.save(self._made, self._tables, self._path)

    def contents(self, about: Sequence[tuple[str, str, str | None]]) -> None:
        """The first sheet, to which each later one adds its link."""
        sheet = self._contents = self.sheet(self.words.say(Text("Contents", "Indice")))
        sheet.set_column(0, 0, 34)
        sheet.set_column(1, 1, _ABOUT_WIDTH)
        sheet.hide_gridlines(2)
        self.write(
            sheet,
            0,
            0,
            Text("Site-specific risk analysis", "Analisi di rischio sanitario-ambientale"),
            "title",
        )
        for row, (label, value, tone) in enumerate(about, 2):
            self.write(sheet, row, 0, label, "band")
            self.write(sheet, row, 1, value, tone or "wrapped")
            sheet.set_row(row, 15 * math.ceil(len(value) / _ABOUT_WIDTH + 0.05))
        note = Text(
            "An empty cell is a figure that does not exist or could not be calculated, never a "
            "zero.",
            "Una cella vuota è un valore che non esiste o non è calcolabile, mai uno zero.",
        )
        self.write(sheet, len(about) + 3, 0, note, "default")
        self._line = len(about) + 5

    def sheet(self, title: str, remark: Text | None = None) -> Any:
        name = re.sub(r"[\[\]:*?/\\]", " ", title)[:_LONGEST_NAME].strip("' ")
        taken = {each.name.lower() for each in self._file.worksheets()}
        if name.lower() in taken:
            name = f"{name[: _LONGEST_NAME - 3]} {len(taken)}"
        sheet = self._file.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        if self._contents is not None:
            address = "internal:'{}'!A1".format(name.replace("'", "''"))
            self._contents.write_url(self._line, 0, address, self._format("link", _TEXT), title)
            self.write(self._contents, self._line, 1, remark)
            self._line += 1
        return sheet

    def table(
        self,
        title: str,
        shown: Mapping[str, Any],
        headers: Sequence[str],
        tones: Tones | None = None,
        remark: Text | None = None,
    ) -> None:
        """`shown` has an array for each column."""
        sheet = self.sheet(title, remark)
        looks: dict[_Look, int] = {}
        columns = [
            self._cells(it[:_LAST_ROW], (tones or {}).get(name), looks)
            for name, it in shown.items()
        ]
        count = len(columns[0].rows)
        sheet.set_row(0, 46)
        for place, (cells, header) in enumerate(zip(columns, headers, strict=True)):
            sheet.set_column(place, place, _width(cells.values, header))
            self.write(sheet, 0, place, header, "header")
        if count:
            self._tables[len(self._file.worksheets())] = columns
            for look, place in looks.items():
                sheet.write_blank(1, place, None, self._format(*look))
        sheet.freeze_panes(1, int(len(headers) > 2))
        sheet.autofilter(0, 0, max(count, 1), len(headers) - 1)
        sheet.repeat_rows(0)

    def write(self, sheet: Any, row: int, column: int, value: Any, tone: str | None = None) -> None:
        held, number = self._held(value)
        if isinstance(held, str):
            # XlsxWriter would take this one shape of text for its own markup.
            text = f"{held} " if held.startswith("<r>") and held.endswith("</r>") else held
            sheet.write_string(row, column, text, self._format(tone, number))
        elif held is not None:
            sheet.write_number(row, column, held, self._format(tone, number))
        elif tone is not None:
            sheet.write_blank(row, column, None, self._format(tone))

    def _held(self, value: Any) -> tuple[float | str | None, str]:
        """What a cell holds for it, and its number format."""
        if isinstance(value, str):
            return (value, _TEXT) if value else _BLANK
        if isinstance(value, _NUMBERS):
            return (float(value), _number_format(float(value))) if math.isfinite(value) else _BLANK
        if isinstance(value, date) and value is not pd.NaT:
            days = (pd.Timestamp(value).tz_localize(None) - _DAY_ZERO) / pd.Timedelta(days=1)
            return days, "dd/mm/yyyy" if self.words.language == "it" else "yyyy-mm-dd"
        return self._held(self.words.say(value)) if isinstance(value, Text) else _BLANK

    def _cells(self, column: Any, tones: np.ndarray | None, looks: dict[_Look, int]) -> bulk.Cells:
        """Each distinct value in each of its tones, once. New formats are added to `looks`."""
        rows, values = pd.factorize(column, use_na_sentinel=False)
        held = [self._held(it) for it in values.tolist()]
        cells: list[tuple[Any, str | None]] = [(it, None) for it in held]
        if tones is not None:
            shade_codes, shades = pd.factorize(tones[: len(column)])
            names = [None, *shades]
            rows, pairs = pd.factorize(rows * len(names) + shade_codes + 1)
            cells = [
                (held[pair // len(names)], names[pair % len(names)]) for pair in pairs.tolist()
            ]
        formats = [looks.setdefault((tone, number), len(looks)) for (_, number), tone in cells]
        return bulk.Cells(rows, formats, [value for (value, _), _ in cells])

    def _format(self, tone: str | None, number: str = "General") -> Any:
        if (tone, number) not in self._formats:
            # With nothing of its own, a format would leave no number in the row of samples.
            look = {"valign": "top", **_LOOKS.get(tone, {}), "num_format": number}
            if number == _TEXT:
                look |= {"num_format": "General", "indent": int(tone not in ("header", "title"))}
            self._formats[tone, number] = self._file.add_format(look)
        return self._formats[tone, number]


def _number_format(value: float) -> str:
    """About four digits on show. The cell keeps them all."""
    size = abs(value)
    if size >= 1e7 or 0 < size < 1e-3:
        return "0.00E+00"
    if value == float(f"{value:.5g}") or value == int(value):
        return "General"
    decimals = 3 - math.floor(math.log10(size))
    return "0." + "0" * decimals if decimals > 0 else "0"


def _width(values: Sequence[float | str | None], header: str) -> float:
    sample = (it for it in values[:2000] if it is not None)
    longest = max((len(it) if isinstance(it, str) else 10 for it in sample), default=0)
    word = max(map(len, header.split()), default=0)
    widest = _WIDEST if longest < 2 * _WIDEST else 3 * _WIDEST
    return min(max(longest + 3, word + 4, len(header) / 2.4 + 3), widest)
