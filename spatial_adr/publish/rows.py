"""A frame's rows and columns as plain tuples and arrays.

Publishing looks into small frames thousands of times, and pandas takes about a millisecond to
filter one or to list its rows.
"""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray


def tuples(frame: pd.DataFrame) -> list[Any]:
    """Its rows as named tuples, without the index."""
    return list(map(_row_type(*frame.columns.tolist())._make, frame.to_numpy(object).tolist()))


def records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    """Its rows as dictionaries of Python's own types."""
    names, rows = frame.columns.tolist(), frame.to_numpy(object).tolist()
    return [dict(zip(names, map(_native, row), strict=True)) for row in rows]


def array_of(column: pd.Series) -> Any:
    """Numpy's array where that loses nothing, since all is faster on it. Else that of pandas."""
    is_plain = isinstance(column.dtype, np.dtype | pd.StringDtype) and column.dtype.kind != "M"
    return np.asarray(column.array) if is_plain else column.array


class Rows:
    """Some rows of a frame. A column is read when it is first asked for."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame
        self._columns: dict[str, NDArray] = {}
        self.positions: NDArray = np.arange(len(frame))

    @classmethod
    def of(cls, table: pd.DataFrame | Rows) -> Rows:
        return table if isinstance(table, Rows) else cls(table)

    def __len__(self) -> int:
        return len(self.positions)

    def __contains__(self, name: object) -> bool:
        return name in self._frame.columns

    def __getitem__(self, name: str) -> NDArray:
        """Among objects, what is missing is None, which equals no value."""
        if name not in self._columns:
            values = np.asarray(self._frame[name].array)
            is_loose = values.dtype == object and name != "geometry"
            self._columns[name] = with_none(values) if is_loose else values
        return self._columns[name][self.positions]

    def take(self, chosen: ArrayLike) -> Rows:
        """By a mask, or by places among these rows."""
        rows = Rows.__new__(Rows)
        vars(rows).update(vars(self), positions=self.positions[np.asarray(chosen)])
        return rows

    def where(self, **wanted: object) -> Rows:
        rows = self
        for name, value in wanted.items():
            rows = rows.take(rows[name] == value)
        return rows

    def among(self, name: str, values: Iterable[object]) -> NDArray:
        """Where the column has one of the values."""
        return np.fromiter(map(set(values).__contains__, self[name].tolist()), bool, len(self))

    def holds(self, flag: str) -> NDArray:
        """Where it is true, and neither false nor unknown."""
        return self[flag] == 1

    def distinct(self, name: str) -> list[Any]:
        """Its values in the order that they appear, without what is missing."""
        return [it for it in dict.fromkeys(self[name].tolist()) if it is not None and it == it]

    def tuples(self) -> list[Any]:
        return tuples(self._frame.take(self.positions))


def objects(column: pd.Series) -> list[Any]:
    """Its values, with None for each null."""
    return with_none(np.asarray(column.array, object)).tolist()


def with_none(values: NDArray) -> NDArray:
    """Objects, with None for each kind of null."""
    return np.where(pd.isna(values), np.array(None), values)


def _native(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else None if value is pd.NA else value


@cache
def _row_type(*names: str) -> Any:
    return namedtuple("Row", names, rename=True)
