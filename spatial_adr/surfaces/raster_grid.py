"""The north-up grid of a raster."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from spatial_adr import capacity

_CELLS_ACROSS = 200
_ROUND_SIZES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


@dataclass(frozen=True)
class RasterGrid:
    west: float
    north: float
    size: float
    shape: tuple[int, int]

    @classmethod
    def over(cls, bounds: tuple[float, ...], size: float | None, rasters: int) -> RasterGrid:
        """A grid that covers `bounds`, if so many `rasters` on it stay within the stated limit."""
        west, south, east, north = bounds
        size = size or _round_size(max(east - west, north - south) / _CELLS_ACROSS)
        cells = ((east - west) / size + 1) * ((north - south) / size + 1)
        capacity.require("raster_cells", cells * rasters, key="surfaces.cell_size_m")
        west, north = float(np.floor(west / size) * size), float(np.ceil(north / size) * size)
        shape = int(np.ceil((north - south) / size)), int(np.ceil((east - west) / size))
        return cls(west, north, size, shape)

    @cached_property
    def centres(self) -> NDArray[np.float64]:
        """x and y of each cell, row by row from the north."""
        rows, columns = np.indices(self.shape).reshape(2, -1) + 0.5
        return np.column_stack([self.west + columns * self.size, self.north - rows * self.size])

    def empty(self) -> NDArray[np.float32]:
        """No data in every cell, in the order of `centres`."""
        return np.full(self.shape[0] * self.shape[1], np.nan, np.float32)

    def within_bounds(self, shape: BaseGeometry) -> NDArray[np.int64]:
        """The only cells whose centres may lie in `shape`."""
        west, south, east, north = shape.bounds
        x, y = self.centres[: self.shape[1], 0], self.centres[:: self.shape[1], 1]
        rows, columns = (
            np.flatnonzero((y >= south) & (y <= north)),
            np.flatnonzero((x >= west) & (x <= east)),
        )
        return (rows[:, None] * self.shape[1] + columns).ravel()

    def inside(self, shape: BaseGeometry) -> NDArray[np.int64]:
        """The cells whose centres lie in `shape`."""
        near = self.within_bounds(shape)
        return near[shapely.contains_xy(shape, *self.centres[near].T)]

    def holds(self, shape: BaseGeometry) -> NDArray[np.bool_]:
        """For each cell, whether its centre lies in `shape`."""
        found = np.zeros(len(self.centres), bool)
        found[self.inside(shape)] = True
        return found

    def nearest(self, shapes: Sequence[BaseGeometry], cells: NDArray) -> NDArray[np.int64]:
        """For each of `cells` the shape that holds it, else that with the nearest outline."""
        outlines = shapely.segmentize(shapely.boundary(shapes), self.size)
        vertices, shape_of = shapely.get_coordinates(outlines, return_index=True)
        owner = shape_of[KDTree(vertices).query(self.centres[cells])[1]]
        for index, shape in enumerate(shapes):
            owner[self.holds(shape)[cells]] = index
        return owner


def _round_size(least: float) -> float:
    power = 10.0 ** np.floor(np.log10(least))
    return float(next(step * power for step in _ROUND_SIZES if step * power >= least))
