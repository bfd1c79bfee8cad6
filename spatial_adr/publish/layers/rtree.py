"""The nodes of an SQLite R*Tree, made all at once by sorting and tiling.

SQLite takes ten times as long to insert the boxes one by one. The layout of a node is that of
"Implementation Details" in its documentation of the module, which GDAL also writes directly.
"""

import struct
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_HEADER = struct.Struct(">HH")
"""The depth of the tree, in its root alone, and the count of the node's cells."""
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_OUTWARDS = np.array([-np.inf, np.inf] * 2, np.float32)
_ROOT = 1


class Tree(NamedTuple):
    """The rows of its three tables, which have these suffixes."""

    node: dict[int, bytes]
    rowid: dict[int, int]
    """By feature, its leaf."""
    parent: dict[int, int]


def packed(ids: NDArray, bounds: NDArray, node_bytes: int) -> Tree:
    """`bounds` are west, east, south and north."""
    tree, most = Tree({}, {}, {}), (node_bytes - _HEADER.size) // _CELL.itemsize

    def add(number: int, cells: NDArray, depth: int) -> None:
        header = _HEADER.pack(depth * (number == _ROOT), len(cells))
        tree.node[number] = (header + cells.tobytes()).ljust(node_bytes, b"\0")
        (tree.parent if depth else tree.rowid).update(dict.fromkeys(cells["id"].tolist(), number))

    cells, depth = np.empty(len(ids), _CELL), 0
    cells["id"], cells["box"] = ids, _enclosing(bounds)
    while len(cells) > most:
        tiles = _tiles(cells, most)
        cells = np.empty(len(tiles), _CELL)
        for place, tile in enumerate(tiles):
            number, boxes = _ROOT + 1 + len(tree.node), tile["box"]
            cells[place] = number, np.where(_OUTWARDS < 0, boxes.min(axis=0), boxes.max(axis=0))
            add(number, tile, depth)
        depth += 1
    add(_ROOT, cells, depth)
    return tree


def _enclosing(bounds: NDArray) -> NDArray:
    """In single precision, and never smaller."""
    boxes = bounds.astype(np.float32)
    is_inside = np.where(_OUTWARDS < 0, boxes > bounds, boxes < bounds)
    return np.where(is_inside, np.nextafter(boxes, _OUTWARDS), boxes)


def _tiles(cells: NDArray, most: int) -> list[NDArray]:
    """Strips from west to east, each cut from south to north."""
    tiles, eastwards = [], cells[cells["box"][:, 0].argsort(kind="stable")]
    for strip in np.array_split(eastwards, ceil(sqrt(len(cells) / most))):
        northwards = strip[strip["box"][:, 2].argsort(kind="stable")]
        tiles += np.array_split(northwards, ceil(len(strip) / most))
    return tiles
