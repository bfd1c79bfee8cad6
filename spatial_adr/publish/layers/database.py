"""The tables of a GeoPackage (OGC 12-128r15, version 1.2), written in one SQLite transaction.

GDAL would open the file anew for each, and take five times as long. So it writes one empty layer,
which gives the standard's own tables, the CRS, and the pattern of every table's index and triggers.
"""

import sqlite3
import struct
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import shapely
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from spatial_adr.publish.layers.rtree import packed
from spatial_adr.publish.rows import objects
from spatial_adr.results import TABLES, column_of
from spatial_adr.results.declaration import Column

_PATTERN = "spatial_adr_pattern"
_REGISTERS = ("gpkg_extensions", "gpkg_geometry_columns", "gpkg_ogr_contents", "gpkg_contents")
_DECLARED = {
    "real": "REAL",
    "integer": "INTEGER",
    "year": "INTEGER",
    "flag": "BOOLEAN",
    "date": "DATETIME",
}
_OF_KIND = {"f": "REAL", "i": "INTEGER", "u": "INTEGER", "b": "BOOLEAN", "M": "DATETIME"}
_NARROW = {"int16": "SMALLINT", "int32": "MEDIUMINT", "float32": "FLOAT"}
_ROWS_AT_ONCE = 16
_NULL = float("nan")
"""SQLite stores it as null, and Python hands it over faster than None."""
_LITTLE_ENDIAN, _WITH_ENVELOPE, _EMPTY = 0x01, 0x02, 0x10
_TO_MULTI, _WITH_Z = 3, 1000
"""What each adds to a type's number in well-known binary."""


@contextmanager
def new_geopackage(path: Path, crs: Any) -> Iterator["GeoPackage"]:
    """It replaces the file, whose layers are all in `crs`."""
    path.unlink(missing_ok=True)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")  # A local grid has none.
        pyogrio.write_dataframe(
            GeoDataFrame(geometry=[], crs=crs),
            path,
            layer=_PATTERN,
            driver="GPKG",
            geometry_type="Point",
            # The GDAL of QGIS 3.22 warns of later versions.
            dataset_options={"VERSION": "1.2"},
        )
    with closing(sqlite3.connect(path)) as database, database:
        # A file that is left half written is discarded, so there is nothing to roll back.
        database.executescript("PRAGMA journal_mode = OFF; BEGIN")
        yield GeoPackage(database)


class GeoPackage:
    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        (self._srs_id,) = database.execute("SELECT srs_id FROM gpkg_contents").fetchone()
        self._extension = database.execute(
            "SELECT column_name, extension_name, definition, scope FROM gpkg_extensions "
            "WHERE table_name = ?",
            [_PATTERN],
        ).fetchone()
        self._triggers: dict[str, str] = dict(
            database.execute(
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?",
                [_PATTERN],
            )
        )
        for table in (_PATTERN, f"rtree_{_PATTERN}_geom"):
            self._on(table, "DROP TABLE {table}")
        for table in _REGISTERS:
            self._on(table, "DELETE FROM {table}")

    def add(self, name: str, title: str, frame: pd.DataFrame, kind: str | None) -> None:
        """`kind` is the type of its geometries, and None for a table without."""
        given = {str(it): own for it, own in frame.items() if it != "geometry"}
        ids = _ids(given, len(frame))
        fields = {
            free: _field(own, column_of(it) if name in TABLES else None)
            for free, (it, own) in zip(_free_names(given), given.items(), strict=True)
        }
        if kind is None:
            self._register(name, "attributes", title, [None] * 4, 0)
        else:
            shapes = frame.geometry.to_numpy()
            bounds = shapely.bounds(shapes)[:, [0, 2, 1, 3]]
            blobs = _blobs(shapes, bounds, self._srs_id, kind.startswith("Multi"))
            fields = {"geom": (kind.upper(), blobs), **fields}
            self._index(name, title, ids, bounds)
            has_z = 2 * bool(shapely.has_z(shapes).any())  # 2 allows heights, and 1 demands them.
            self._note("gpkg_geometry_columns", name, "geom", kind.upper(), self._srs_id, has_z, 0)
        columns = "".join(f", {_quoted(it)} {own}" for it, (own, _) in fields.items())
        key = '"fid" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL'
        self.database.execute(f"CREATE TABLE {_quoted(name)} ({key}{columns})")
        self._insert(name, ids.tolist(), *(own for _, own in fields.values()))
        self._note("gpkg_ogr_contents", name, len(frame))
        # Last, since those of the index call functions that only a GIS provides.
        for trigger, statement in self._triggers.items():
            if kind or not trigger.startswith("rtree"):
                self.database.execute(_renamed(statement, name))

    def _index(self, name: str, title: str, ids: NDArray, bounds: NDArray) -> None:
        """`bounds` are west, east, south and north."""
        placed = np.flatnonzero(~np.isnan(bounds[:, 0]))
        sides = bounds[placed].T.tolist()
        extent = [it(own, default=None) for it, own in zip((min, max) * 2, sides, strict=True)]
        self._register(name, "features", title, extent, self._srs_id)
        index = f"rtree_{name}_geom"
        self._on(index, "CREATE VIRTUAL TABLE {table} USING rtree(id, minx, maxx, miny, maxy)")
        try:
            self._pack(index, ids[placed], bounds[placed])
        except sqlite3.OperationalError:
            # In its defensive mode, as on macOS, SQLite lets nobody else write the nodes.
            self._insert(index, ids[placed].tolist(), *sides)
        self._note("gpkg_extensions", name, *self._extension)

    def _pack(self, index: str, ids: NDArray, bounds: NDArray) -> None:
        (root,) = self._on(f"{index}_node", "SELECT data FROM {table}").fetchone()
        self._on(f"{index}_node", "DELETE FROM {table}")
        for suffix, rows in packed(ids, bounds, len(root))._asdict().items():
            numbers = sorted(rows)
            self._insert(f"{index}_{suffix}", numbers, [rows[it] for it in numbers])

    def _register(self, name: str, kind: str, title: str, extent: list[Any], srs_id: int) -> None:
        self.database.execute(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, "
            "max_x, min_y, max_y, srs_id) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (name, kind, name, title, *extent, srs_id),
        )

    def _note(self, table: str, *row: Any) -> None:
        self._insert(table, *([it] for it in row))

    def _insert(self, table: str, *columns: Sequence[Any]) -> None:
        """Many rows to a statement, which takes half the time of one each."""
        cells: list[Any] = [None] * (len(columns) * len(columns[0]))
        for place, column in enumerate(columns):
            cells[place :: len(columns)] = column
        row, step = f"({','.join('?' * len(columns))})", _ROWS_AT_ONCE * len(columns)
        for start in range(0, len(cells), step):
            some = cells[start : start + step]
            rows = ",".join([row] * (len(some) // len(columns)))
            self._on(table, "INSERT INTO {table} VALUES {marks}", some, marks=rows)

    def _on(
        self, table: str, statement: str, values: Sequence[Any] = (), marks: str = ""
    ) -> sqlite3.Cursor:
        """SQL binds values and no names, so a table's is quoted here. `marks` are placeholders."""
        return self.database.execute(statement.format(table=_quoted(table), marks=marks), values)


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _renamed(trigger: str, name: str) -> str:
    """The pattern's name stands in it as a text, and within quoted names."""
    as_text = "'{}'".format(name.replace("'", "''"))
    parts = (it.replace(_PATTERN, _quoted(name)[1:-1]) for it in trigger.split(f"'{_PATTERN}'"))
    return as_text.join(parts)


def _ids(columns: dict[str, pd.Series], count: int) -> NDArray:
    """A user's layer may bring its own, which are then taken out of its `columns`."""
    for name, own in columns.items():
        if name.lower() == "fid" and own.dtype.kind == "i" and own.is_unique and not own.hasnans:
            return columns.pop(name).to_numpy(np.int64)
    return np.arange(1, count + 1)


def _free_names(names: Iterable[str]) -> Iterator[str]:
    """SQLite knows no upper or lower case, and two names are the table's own."""
    taken = {"fid", "geom"}
    for name in names:
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        yield name


def _field(column: pd.Series, declared: Column | None) -> tuple[str, list[Any]]:
    """Its type and values. Nulls may have made floats or objects of what was declared otherwise."""
    if declared and column.dtype in (float, object):
        kind = _DECLARED.get(declared.type, "TEXT")
    else:
        dtype = column.infer_objects().dtype if column.dtype == object else column.dtype
        kind = _NARROW.get(dtype.name.lower()) or _OF_KIND.get(dtype.kind, "TEXT")
    if kind == "DATETIME":
        # A GeoPackage's times must be in UTC. A laboratory's have no zone, and keep their digits.
        times = pd.to_datetime(column, utc=True).dt.tz_localize(None).to_numpy()
        said = np.datetime_as_string(times, "ms", "UTC").tolist()
        return kind, [_NULL if it == "NaT" else it for it in said]
    if kind != "TEXT":
        # A column of integers or flags stores a whole float as an integer.
        is_plain = isinstance(column.dtype, np.dtype) and column.dtype.kind in "iuf"
        return kind, (
            column.to_numpy() if is_plain else column.to_numpy(float, na_value=_NULL)
        ).tolist()
    values = objects(column)
    if not declared and pd.api.types.infer_dtype(values) == "bytes":
        return "BLOB", values
    return kind, [_NULL if it is None else str(it) for it in values]


def _blobs(shapes: NDArray, bounds: NDArray, srs_id: int, is_multi: bool) -> list[bytes | None]:
    """Each geometry as the standard's header and its well-known binary (clause 2.1.3)."""
    bare, framed, empty = (
        struct.pack("<2sBBi", b"GP", 0, _LITTLE_ENDIAN | flags, srs_id)
        for flags in (0, _WITH_ENVELOPE, _EMPTY)
    )
    envelopes = np.ascontiguousarray(bounds, "<f8").view("V32").ravel().tolist()
    binaries = shapely.to_wkb(shapes, byte_order=1, flavor="iso").tolist()
    blobs: list[bytes | None] = []
    for binary, envelope, is_empty in zip(
        binaries, envelopes, shapely.is_empty(shapes).tolist(), strict=True
    ):
        if binary is not None:
            number = int.from_bytes(binary[1:5], "little")
            if is_multi and number % _WITH_Z <= _TO_MULTI:
                number += _TO_MULTI
                binary = struct.pack("<BII", 1, number, not is_empty) + binary * (not is_empty)
            is_point = number % _WITH_Z == 1
            binary = (empty if is_empty else bare if is_point else framed + envelope) + binary
        blobs.append(binary)
    return blobs
