"""Some rows of a table of results, read as plain arrays.

A verdict picks from the results thousands of times, a few rows at once. A DataFrame copies every
column for each pick. Here a pick is a list of positions, and a column is read when it is asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray


class _Words:
    """A column of text as numbers, in alphabetical order. The last word is the missing one."""

    def __init__(self, column: Any) -> None:
        if isinstance(column, pd.Categorical):
            codes, words = column.codes, np.asarray(column.categories, object)
        else:
            codes, words = pd.factorize(np.asarray(column, object))
        order = sorted(range(len(words)), key=words.tolist().__getitem__)
        rank = np.argsort([*order, len(words)]).astype(np.min_scalar_type(len(words)))
        self.codes, self.words = rank.take(codes), np.append(words[order], np.nan)

    @cached_property
    def code_of(self) -> dict[Any, int]:
        return {word: code for code, word in enumerate(self.words[:-1])}


class _Table:
    def __init__(self, columns: pd.DataFrame | Mapping[str, NDArray], index: Any) -> None:
        self.columns, self.index = columns, np.asarray(index)
        self._read: dict[str, NDArray | _Words] = {}

    def __getitem__(self, name: str) -> NDArray | _Words:
        if name not in self._read:
            column = self.columns[name]
            if column.dtype.kind != "O":
                self._read[name] = np.asarray(column)
            else:
                self._read[name] = _Words(getattr(column, "array", column))
        return self._read[name]


class Rows:
    """`rows[name]` is a column, which cannot be written to. A mask or positions give fewer rows."""

    def __init__(self, table: _Table, at: NDArray | None, own: dict[str, NDArray]) -> None:
        self._table, self._at, self._own = table, at, own
        self._read = dict(own)

    @classmethod
    def of(cls, frame: pd.DataFrame) -> Rows:
        return cls(_Table(frame, frame.index), None, {})

    @classmethod
    def stacked(cls, parts: Iterable[Rows], names: Iterable[str]) -> Rows:
        """Those columns of them all, with their indices."""
        parts = list(parts)
        filled = [it for it in parts if len(it)] or parts[:1]
        columns = {name: np.concatenate([it[name] for it in filled]) for name in names}
        return cls(_Table(columns, np.concatenate([it.index for it in filled])), None, {})

    def __len__(self) -> int:
        return len(self._table.index if self._at is None else self._at)

    def __contains__(self, name: str) -> bool:
        return name in self._own or name in self._table.columns

    @overload
    def __getitem__(self, key: str) -> NDArray: ...
    @overload
    def __getitem__(self, key: NDArray | slice) -> Rows: ...
    def __getitem__(self, key: str | NDArray | slice) -> NDArray | Rows:
        if not isinstance(key, str):
            own = {name: it[key] for name, it in self._own.items()}
            return Rows(self._table, self._positions(key), own)
        if key not in self._read:
            if isinstance(column := self._table[key], _Words):
                self._read[key] = column.words.take(self._picked(column.codes))
            else:
                self._read[key] = self._picked(column).view()
            self._read[key].setflags(write=False)
        return self._read[key]

    @property
    def index(self) -> NDArray:
        return self._picked(self._table.index)

    def frame(self, *names: str) -> pd.DataFrame:
        return pd.DataFrame({name: self[name] for name in names}, self.index)

    def assign(self, **columns: Any) -> Rows:
        """With these columns added or replaced. A single value holds for every row."""
        own = {name: _column(it, len(self)) for name, it in columns.items()}
        return Rows(self._table, self._at, self._own | own)

    def has(self, name: str, *words: Any) -> NDArray:
        """Which rows have one of these words in the column."""
        column, codes = self._coded(name)
        is_asked = np.zeros(len(column.words), bool)
        is_asked[[column.code_of[it] for it in words if it in column.code_of]] = True
        return is_asked.take(codes)

    def where(self, **words: Any) -> Rows:
        """Those that have these words in these columns."""
        rows = self
        for name, word in words.items():
            rows = rows[rows.has(name, word)]
        return rows

    def among(self, index: Any) -> NDArray:
        """Which rows have one of these indices."""
        return np.isin(self.index, np.asarray(index, int))

    def numbered(self, name: str) -> tuple[NDArray, NDArray]:
        """The column's distinct words in alphabetical order, and each row's number among them."""
        column, codes = self._coded(name)
        if len(codes) < len(column.words):
            used = np.array(sorted(set(codes.tolist())), codes.dtype)
            return column.words[used], used.searchsorted(codes)
        numbers, is_used = codes.astype(np.intp), np.zeros(len(column.words), bool)
        is_used[numbers] = True
        if is_used[:-1].all():
            return column.words[is_used], numbers
        return column.words[is_used], (is_used.cumsum() - 1).take(numbers)

    def distinct(self, name: str) -> list[Any]:
        return self.numbered(name)[0].tolist()

    def positions(self, name: str) -> dict[Any, NDArray]:
        """Of the rows of each word, in alphabetical order."""
        words, numbers = self.numbered(name)
        order = np.argsort(numbers.astype(np.min_scalar_type(len(words))), kind="stable")
        ends = np.bincount(numbers).cumsum().tolist()
        spans = zip(words, [0, *ends], ends, strict=False)
        return {word: order[start:end] for word, start, end in spans}

    def groups(self, name: str) -> Iterator[tuple[Any, Rows]]:
        return ((word, self[at]) for word, at in self.positions(name).items())

    def _positions(self, key: NDArray | slice) -> NDArray:
        if self._at is not None:
            return self._at[key]
        if isinstance(key, slice):
            return np.arange(*key.indices(len(self)))
        return np.flatnonzero(key) if key.dtype == bool else key

    def _coded(self, name: str) -> tuple[_Words, NDArray]:
        column = self._own[name] if name in self._own else self._table[name]
        if isinstance(column, _Words):
            return column, self._picked(column.codes)
        column = _Words(self[name])
        return column, column.codes

    def _picked(self, column: NDArray) -> NDArray:
        return column if self._at is None else column.take(self._at)


def _column(values: Any, count: int) -> NDArray:
    if np.ndim(values):
        return np.asarray(values)
    return np.full(count, values, object if isinstance(values, str) else None)
