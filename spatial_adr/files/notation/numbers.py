"""Numbers with either decimal mark and any thousands mark."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import repeat
from operator import contains

import numpy as np

from spatial_adr.errors import Fault, InputError, fault
from spatial_adr.files.raw_sheet import Cell, Cells, objects, tidy
from spatial_adr.text import plain

NUMERAL = (
    r"[-+−]?(?:\d(?:[\d.,'’]|\s(?=\d{3}(?!\d)))*|[.,]\d+)"
    r"(?:\s?(?:[eE]|[x×*·]\s?10\^)[-+−]?\d+)?"
)
"""What may be a number, for use inside other patterns."""

_PLAIN = r"(?![1-9]\d{0,2}[.,]\d{3}$)\d{1,30}+(?:[.,]\d++)?"
_BEFORE_OTHER_TEXT = re.compile(rf"\n(?!{_PLAIN}$)", re.MULTILINE | re.ASCII)
PLAIN = re.compile(_PLAIN, re.ASCII).fullmatch
"""Matches the usual number, which can be read in one way only."""

TWO_WAY = re.compile(r"([1-9]\d{0,2})([.,])(\d{3})", re.ASCII).fullmatch
"""Matches the next most usual, whose one mark may be of decimals or of thousands."""

_POWER = re.compile(r"\s?(?:[eE]|[x×*·]\s?10\^)(?=[-+]?\d+$)")
_SHAPES = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '’])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)|[-+]?(?:\d+[{mark}]?\d*|[{mark}]\d+)e[-+]?\d+"
    ).fullmatch
    for mark, group in (".,", ",.")
}


def is_plain(cells: np.ndarray) -> np.ndarray:
    """Which cells are text that `PLAIN` matches."""
    plain = np.fromiter(map(isinstance, cells, repeat(str)), bool)
    texts = cells[plain].tolist()
    # One search of all the texts is several times quicker than a match for each.
    lines = "\n".join(["", *texts])
    others = [found.start() for found in _BEFORE_OTHER_TEXT.finditer(lines)]
    starts = np.cumsum([0, *map(len, texts)]) + np.arange(len(texts) + 1)
    plain[np.flatnonzero(plain)[np.searchsorted(starts, others, side="right") - 1]] = False
    return plain


def _under(text: str, mark: str) -> float:
    """`text` as a number if `mark` is the decimal mark, else NaN."""
    text = _POWER.sub("e", text.replace("−", "-"))
    if not _SHAPES[mark](text):
        return math.nan
    value = float(re.sub(rf"[^-+\de{mark}]", "", text).replace(",", "."))
    return value if math.isfinite(value) else math.nan


def parse_number(text: str, decimal_mark: str | None = None) -> float | None:
    """One number on its own: None for other text, and for 1.250 without a `decimal_mark`."""
    numerals = Numerals.of([tidy(text)])
    if numerals.ambiguous[0] and decimal_mark is None:
        return None
    value = float(numerals.read(decimal_mark or ".")[0])
    return None if math.isnan(value) else value


@dataclass(frozen=True)
class Numerals:
    """Cells read with a decimal point and with a decimal comma: NaN where that cannot be."""

    cells: np.ndarray
    point: np.ndarray
    comma: np.ndarray

    @classmethod
    def of(cls, values: Sequence[Cell] | np.ndarray) -> Numerals:
        cells = objects(values)
        point, comma = np.full((2, len(cells)), np.nan)
        plain = is_plain(cells)
        texts = cells[plain]
        if len(texts):
            line = " ".join(texts)
            read = np.fromiter(map(float, line.replace(",", ".").split()), float)
            for under, other in ((point, ","), (comma, ".")):
                has_other = other in line and np.fromiter(map(contains, texts, repeat(other)), bool)
                under[plain] = np.where(has_other, np.nan, read)
        for i in np.flatnonzero(~plain).tolist():
            cell = cells[i]
            if isinstance(cell, str) and (parts := TWO_WAY(cell)):
                readings = float(f"{parts[1]}.{parts[3]}"), float(parts[1] + parts[3])
                point[i], comma[i] = readings if parts[2] == "." else readings[::-1]
            elif isinstance(cell, str):
                point[i], comma[i] = _under(cell, "."), _under(cell, ",")
            elif not isinstance(cell, datetime) and math.isfinite(cell):
                point[i] = comma[i] = cell
        return cls(cells, point, comma)

    @property
    def ambiguous(self) -> np.ndarray:
        return np.abs(self.point - self.comma) > 0

    @property
    def marks(self) -> set[str]:
        """The decimal marks that some cell proves."""
        point, comma = np.isnan(self.point), np.isnan(self.comma)
        return {mark for mark, only in ((".", comma > point), (",", point > comma)) if only.any()}

    def read(self, mark: str) -> np.ndarray:
        """The numbers. `mark` settles only those that can be read in two ways."""
        first, second = (self.point, self.comma) if mark == "." else (self.comma, self.point)
        return np.where(np.isnan(first), second, first)


@dataclass(frozen=True)
class Notation:
    """How a file writes its numbers, for those that do not show it themselves."""

    setting: str | None
    shown_elsewhere: Callable[[], set[str]]
    separator: str | None = None

    def numbers(self, cells: Cells, error: Callable[[int, Fault], InputError]) -> np.ndarray:
        """The number in each cell of a column, or NaN. `error` places a fault at one of them."""
        numerals = Numerals.of(cells.values)
        ambiguous = numerals.ambiguous
        mark = self._mark(numerals) if ambiguous.any() else "."
        if mark is None:
            i = int(np.argmax(ambiguous))
            low, high = sorted((numerals.point[i], numerals.comma[i]))
            problem = fault(
                "ambiguous_number",
                "{cell} is ambiguous: it may be {low} or {high}, and the rest of the file does "
                "not settle which is the decimal mark",
                "{cell} è ambiguo: può valere {low} o {high}, e il resto del file non chiarisce "
                "quale sia il separatore decimale",
                'Set decimal_mark = "," or "." under [samples].',
                'Indicare decimal_mark = "," o "." in [samples].',
                cell=numerals.cells[i],
                low=plain(low),
                high=plain(high),
            )
            raise error(int(np.argmax(cells.codes == i)), problem).about("samples.decimal_mark")
        return cells.spread(numerals.read(mark))

    def _mark(self, numerals: Numerals) -> str | None:
        own = numerals.marks
        if len(own) == 1:
            return own.pop()
        if self.setting:
            return self.setting
        shown = own | self.shown_elsewhere()
        if len(shown) == 1:
            return None if shown == {"."} and self._suggests_thousands(numerals) else shown.pop()
        return "." if not shown and self._has_fixed_decimals(numerals) else None

    def _suggests_thousands(self, numerals: Numerals) -> bool:
        """Semicolons go with decimal commas, so 1.250 among whole numbers may be one too."""
        return self.separator == ";" and any(str(cell).isdecimal() for cell in numerals.cells)

    def _has_fixed_decimals(self, numerals: Numerals) -> bool:
        """Levels to the millimetre: with commas between fields, every number has three places."""
        numbers = numerals.cells[~np.isnan(numerals.point)]
        dotted = all(isinstance(cell, str) and "." in cell for cell in numbers)
        return self.separator == "," and dotted and len(numbers) >= 3
