"""Layers and tables as they are declared, however few rows they have."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.results.declaration import ADDED, TABLES, column_of

Rows = Sequence[Mapping[str, Any]] | Sequence[Sequence[Any]]
_NULLABLE: dict[str, Any] = {
    "text": object,
    "substance": object,
    "real": float,
    "integer": "Int64",
    "year": "Int64",
    "flag": "boolean",
    "date": "datetime64[ms]",
}
_PLAIN = {"integer": np.int64, "flag": np.bool_}


def build(name: str, rows: Rows, crs: Any = None, *, without: Collection[str] = ()) -> Any:
    """A DataFrame, or for a layer a GeoDataFrame, of the declared columns and no others.

    A row is a mapping, which has `geometry` in a layer and is null in what it lacks, or the
    values in their declared order.
    """
    index = pd.RangeIndex(len(rows))
    columns = _columns(name, rows, index, without)
    if "geometry" not in columns:
        return pd.DataFrame(columns, index, copy=False)
    from geopandas import GeoDataFrame

    shapes = columns.pop("geometry")
    return GeoDataFrame(columns, geometry=shapes, crs=crs)


def of_one_source(name: str, rows: Rows) -> pd.DataFrame:
    """A table as one source's calculation gives it: with no id, and null for what is infinite."""
    index = pd.RangeIndex(len(rows))
    columns = _columns(name, rows, index, ["source_id"])
    for values in columns.values():
        if isinstance(values, np.ndarray) and values.dtype.kind == "f":
            values[np.isinf(values)] = np.nan
    return pd.DataFrame(columns, index, copy=False)


def of_sources(name: str, rows: Mapping[str, Rows]) -> pd.DataFrame:
    """The same of several, by their ids."""
    stacked: list[Any] = [row for own in rows.values() for row in own]
    table = of_one_source(name, stacked)
    table.insert(0, "source_id", [source_id for source_id, own in rows.items() for _ in own])
    return table


def _columns(name: str, rows: Any, index: pd.Index, without: Collection[str]) -> dict[str, Any]:
    names = [column for column in TABLES[name].columns if column not in without]
    names += ["geometry"] if TABLES[name].geometry else []
    if rows and not isinstance(rows[0], Mapping):
        cells: Any = zip(*rows, strict=True)
    else:
        names += [column for column in ADDED[name] if any(column in row for row in rows)]
        cells = ([row.get(column, np.nan) for row in rows] for column in names)
    return {it: _typed(it, values, index) for it, values in zip(names, cells, strict=True)}


def _typed(name: str, values: Sequence[Any], index: pd.Index) -> Any:
    if (column := column_of(name)) is None:
        return list(values)
    if column.type == "real":
        return np.array(values, float)
    if plain := _PLAIN.get(column.type):
        array = np.array(values, None if len(values) else plain)
        if array.dtype == plain:
            return array
    if _NULLABLE[column.type] is not object:
        return pd.array(list(values), _NULLABLE[column.type])
    # Left to infer a type, pandas takes longer than the whole calculation.
    return pd.Series(np.array(values, object), index, dtype=object, copy=False)
