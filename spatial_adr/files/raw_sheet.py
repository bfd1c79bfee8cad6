"""A sheet's cells as found. Each distinct value is held, and so parsed, only once."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import DTypeLike

from spatial_adr.errors import Fault, InputError
from spatial_adr.text import Text, joined, phrase

if TYPE_CHECKING:
    from pyproj import CRS

Cell = str | float | datetime

_INVISIBLE = re.compile("[\0\x1a\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_RAISED = re.compile(r"(?<=[0-9])(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺])")


def tidy(text: str) -> str:
    """Text without the differences that cannot be seen."""
    if not (text.isascii() and text.isprintable()):
        # Normalising lowers raised digits, which would turn 12 with a footnote ¹ into 121.
        text = unicodedata.normalize("NFKC", _RAISED.sub("^", _INVISIBLE.sub("", text)))
    return " ".join(text.split())


def as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return f"{cell:.15g}"


def signed(sign: str, cell: Cell) -> str:
    """A number with < or > before it. An exponent keeps its point from passing for thousands."""
    return f"{sign}{cell:.15e}" if isinstance(cell, float) else f"{sign}{cell}"


def objects(items: Iterable[Any]) -> np.ndarray:
    return np.fromiter(items, dtype=object)


@dataclass(frozen=True)
class Cells:
    """A run of cells: `values[codes]`. Every one of `values` occurs."""

    codes: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, codes: np.ndarray, values: np.ndarray) -> Cells:
        if len(codes) and codes[0] == codes[-1] and _is_constant(codes):
            return cls.repeat(values[codes[0]], len(codes))
        if len(values) > len(codes):
            compact, used = pd.factorize(codes)
            return cls(compact.astype(np.int32), values[used])
        occurs = np.zeros(len(values), bool)
        occurs[codes] = True
        used = np.flatnonzero(occurs)
        if len(used) and used[-1] - used[0] < len(used) and codes.min() >= 0:
            # A text file's column has a stretch of the pool to itself.
            return cls(np.subtract(codes, used[0], dtype=np.int32), values[used])
        return cls((np.cumsum(occurs, dtype=np.int32) - 1).take(codes), values[occurs])

    @classmethod
    def repeat(cls, value: Cell, count: int) -> Cells:
        return cls(np.broadcast_to(np.int32(0), count), objects([value] * bool(count)))

    @classmethod
    def listed(cls, values: Sequence[Cell]) -> Cells:
        return cls(np.arange(len(values), dtype=np.int32), objects(values))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, position: int) -> str:
        return as_text(self.values[self.codes[position]])

    def take(self, positions: np.ndarray) -> Cells:
        return Cells.of(self.codes[positions], self.values)

    def map(self, function: Callable[[str], Any], dtype: DTypeLike = object) -> np.ndarray:
        """`function` of each cell's text."""
        mapped = (function(as_text(value)) for value in self.values)
        return self.spread(np.fromiter(mapped, dtype=dtype, count=len(self.values)))

    def satisfy(self, test: Callable[[str], object]) -> np.ndarray:
        return self.map(lambda text: bool(test(text)), bool)

    def equal(self, text: str) -> np.ndarray:
        return self.spread(self.values == text)

    def spread(self, by_value: np.ndarray) -> np.ndarray:
        """From an entry for each of `values` to one for each cell."""
        # Most tests hold for every cell or for none.
        if len(by_value) == 1 or (by_value.dtype != object and _is_constant(by_value)):
            return np.full(len(self), by_value[:1], by_value.dtype)
        return by_value.take(self.codes)

    def only(self, mask: np.ndarray) -> Cells:
        """These cells where `mask` holds, and blanks elsewhere."""
        if mask.all():
            return self
        if not mask.any():
            return Cells.repeat("", len(self))
        return Cells.of(
            np.where(mask, self.codes + 1, 0), np.concatenate([objects([""]), self.values])
        )

    def renamed(self, function: Callable[[str], str] = str) -> Cells:
        """`function` of each cell's text, with one code for equal outcomes."""
        merged, values = pd.factorize(objects(function(as_text(value)) for value in self.values))
        if len(values) == len(self.values):
            return Cells(self.codes, values)
        return Cells(self.spread(merged.astype(np.int32)), values)

    def otherwise(self, other: Cells) -> Cells:
        """These cells, with `other`'s in place of the blank ones."""
        is_blank = self.values == ""
        if is_blank.all() or not is_blank.any():
            return other if is_blank.all() else self
        codes = np.where(self.blank, other.codes + len(self.values), self.codes)
        return Cells.of(codes, np.concatenate([self.values, other.values]))

    def followed_by(self, other: Cells) -> Cells:
        codes = np.concatenate([self.codes, other.codes + len(self.values)])
        return Cells(codes, np.concatenate([self.values, other.values]))

    @property
    def blank(self) -> np.ndarray:
        return self.equal("")

    def categorical(self) -> pd.Categorical:
        distinct = self.renamed()
        order = np.argsort(distinct.values)
        codes = distinct.spread(np.argsort(order).astype(np.min_scalar_type(-1 - len(order))))
        return pd.Categorical.from_codes(codes, pd.Index(distinct.values[order], dtype=str))


Run: TypeAlias = Cells | np.ndarray | pd.Series


def combinations(*runs: Run) -> tuple[np.ndarray, np.ndarray]:
    """Number the distinct combinations of `runs`: each position's number, each number's first."""
    count = len(runs[0])
    arrays = [_comparable(it) for it in runs if not isinstance(it, Cells) or len(it.values) > 1]
    is_new = np.zeros(count, bool)
    is_new[:1] = True
    for array in arrays:
        is_new[1:] |= array[1:] != array[:-1]
    starts = np.flatnonzero(is_new)
    if len(starts) > count // 2:
        return _numbered(arrays, count)
    # The rows of one sample mostly follow one another, and then the first stands for them all.
    numbers, first = _numbered([array.take(starts) for array in arrays], len(starts))
    return numbers.repeat(np.diff(starts, append=count)), starts[first]


def _comparable(run: Run) -> np.ndarray:
    """Whole numbers that are equal where the cells are. All missing values are alike."""
    if isinstance(run, pd.Series):
        run = run.array.codes if isinstance(run.array, pd.Categorical) else run.to_numpy()
    if isinstance(run, Cells):
        return run.codes
    if run.dtype.kind == "f":
        # Adding 0 makes the two zeros one.
        return np.where(np.isnan(run), np.nan, run + np.float64(0)).view(np.int64)
    if run.dtype.kind == "M":
        return run.view(np.int64)
    return run if run.dtype.kind in "iub" else pd.factorize(run)[0]


def _numbered(arrays: list[np.ndarray], count: int) -> tuple[np.ndarray, np.ndarray]:
    if count < 2:
        return np.zeros(count, np.int64), np.arange(count)
    keys, size = np.zeros(count, np.int64), 1
    for codes, span in map(_narrowed, arrays):
        if size * span > 2**62:
            keys, size = _narrowed(keys)
        if span > 1:
            keys, size = (keys * span + codes if size > 1 else codes), size * span
    if size > 2 * count:
        keys, size = _narrowed(keys)
    first = np.full(size, count)
    first[keys[::-1]] = np.arange(count - 1, -1, -1)
    first = first[first < count]
    if len(first) == count:
        return np.arange(count), np.arange(count)
    first.sort()
    numbers = np.empty(size, np.int64)
    numbers[keys[first]] = np.arange(len(first))
    return numbers.take(keys), first


def _narrowed(array: np.ndarray) -> tuple[np.ndarray, int]:
    """As codes from 0, with a number that they stay under: at most twice as many as there are."""
    low, high = int(array.min()), int(array.max())
    if high - low < 2 * len(array):
        return np.subtract(array, low, dtype=np.int64), high - low + 1
    # With no hint pandas makes room for as many values as cells, which is slow where few differ.
    codes, distinct = pd.factorize(array, size_hint=1024)
    return codes, len(distinct)


def _is_constant(values: np.ndarray) -> bool:
    return len(values) > 0 and bool((values == values[0]).all())


@dataclass(frozen=True)
class Grid:
    """One sheet, or a part of one. Code 0 is the blank cell."""

    path: Path
    codes: np.ndarray
    pool: np.ndarray
    sheet: str = ""
    """Empty where the file has only one."""
    separator: str = ""
    field_counts: tuple[int, ...] = ()
    """How many fields the first lines of a text file have."""
    crs: CRS | None = None
    """That of the columns x and y, which a point layer's geometry gave."""
    turned: bool = False
    sheet_rows: np.ndarray | None = None
    """Which rows of the sheet these are, from 0, where some are left out."""
    sheet_columns: np.ndarray | None = None
    is_ags: bool = False
    """Whether it is a group of an AGS file, whose headings and units are its first two rows."""

    @classmethod
    def of(cls, path: Path, rows: Sequence[Sequence[Any]], sheet: str = "") -> Grid:
        index: dict[Any, int] = {"": 0}
        codes = np.zeros((len(rows), max(map(len, rows), default=0)), np.int32)
        for i, row in enumerate(rows):
            codes[i, : len(row)] = [index.setdefault(cell, len(index)) for cell in row]
        pool = [tidy(cell) if isinstance(cell, str) else cell for cell in index]
        return cls.coded(path, codes, pool, sheet)

    @classmethod
    def coded(cls, path: Path, codes: np.ndarray, pool: Sequence[Any], sheet: str = "") -> Grid:
        """`pool` holds tidy cells, and starts with the blank one."""
        cells = objects(pool)
        if (is_blank := cells == "")[1:].any():
            codes[is_blank[codes]] = 0
        return cls(path, codes, cells, sheet)

    @property
    def shape(self) -> tuple[int, int]:
        return self.codes.shape[0], self.codes.shape[1]

    @property
    def name(self) -> str:
        return f"{self.path.name} [{self.sheet}]" if self.sheet else self.path.name

    def transposed(self) -> Grid:
        return replace(self, codes=self.codes.T, turned=not self.turned)

    def part(self, start: int, stop: int) -> Grid:
        return replace(
            self,
            codes=self.codes[start:stop],
            field_counts=self.field_counts[start:stop],
            sheet_rows=_on_sheet(np.arange(start, stop), self.sheet_rows),
        )

    def with_column(self, cells: Cells) -> Grid:
        added = np.where(cells.blank, 0, cells.codes + len(self.pool)).astype(np.int32)
        codes = np.column_stack([self.codes, added])
        return replace(self, codes=codes, pool=np.concatenate([self.pool, cells.values]))

    def row_numbers(self, i: np.ndarray, j: np.ndarray) -> np.ndarray:
        return _on_sheet(j if self.turned else i, self.sheet_rows) + 1

    def row_number(self, i: int, j: int = 0) -> int:
        """The number by which the user knows the row of a cell."""
        return int(self.row_numbers(np.array(i), np.array(j)))

    def cell(self, i: int, j: int) -> Cell:
        return self.pool[self.codes[i, j]]

    def row(self, i: int) -> list[str]:
        """The texts of a row, which are blank outside the sheet."""
        if not 0 <= i < self.shape[0]:
            return [""] * self.shape[1]
        return [as_text(cell) for cell in self.pool[self.codes[i]]]

    def column(self, j: int, rows: np.ndarray | slice = slice(None)) -> Cells:
        return Cells.of(self.codes[rows, j], self.pool)

    def at(self, i: np.ndarray, j: np.ndarray) -> Cells:
        return Cells.of(self.codes[i, j], self.pool)

    def where(self, i: int | None = None, j: int | None = None) -> Text:
        """A place in the words of the user's spreadsheet."""
        row, column = (j, i) if self.turned else (i, j)
        letters = (
            "" if column is None else column_letters(int(_on_sheet(column, self.sheet_columns)))
        )
        parts = (
            self.sheet and sheet_place(self.sheet),
            "" if row is None else row_place(int(_on_sheet(row, self.sheet_rows)) + 1),
            letters and phrase("column {c}", "colonna {c}", c=letters),
        )
        return joined(parts)

    def error(self, problem: Fault, i: int | None = None, j: int | None = None) -> InputError:
        return InputError(problem, file=self.path, where=self.where(i, j))


def _on_sheet(positions: np.ndarray | int, kept: np.ndarray | None) -> np.ndarray:
    return np.asarray(positions) if kept is None else kept.take(positions, mode="clip")


def sheet_place(name: str) -> Text:
    return phrase("sheet {name}", "foglio {name}", name=name)


def row_place(number: int | str) -> Text:
    return Text(f"row {number}", f"riga {number}")


def column_letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)
