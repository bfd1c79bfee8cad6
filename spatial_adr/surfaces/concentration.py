"""Concentrations between the locations. Their logarithms are interpolated, as they span decades."""

from dataclasses import asdict, dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from spatial_adr.site.geometry.thiessen import places
from spatial_adr.site.working_crs import hull_boundary
from spatial_adr.surfaces import inverse_distance, kriging
from spatial_adr.surfaces.raster_grid import RasterGrid
from spatial_adr.surfaces.variogram import fit_variogram

LEAST_LOCATIONS = 3


@dataclass(frozen=True)
class Surface:
    values: NDArray[np.float32]
    """In the order of the grid's centres."""
    fit: dict[str, float]
    """The leave-one-out error, and the variogram if there is one."""


class Network:
    """A set of locations and the cells that they speak for: those in the site and in their hull."""

    def __init__(self, xy: NDArray, grid: RasterGrid, in_site: NDArray[np.bool_]) -> None:
        self._xy, self._place = places(xy)
        self._grid, self._in_site = grid, in_site

    def __len__(self) -> int:
        return len(self._xy)

    def surface(self, concentrations: NDArray, method: str) -> Surface:
        """Locations in one spot count once, at the highest of their concentrations."""
        highest = np.zeros(len(self))
        np.maximum.at(highest, self._place, concentrations)
        logs = np.log10(np.maximum(highest, highest[highest > 0].min()))
        if method == "kriging":
            variogram = fit_variogram(self._xy, logs)
            targets, fit = self._grid.centres[self._cells], asdict(variogram)
            estimates = kriging.krige(self._xy, logs, variogram, targets)
            left_out = kriging.left_out(self._xy, logs, variogram)
        else:
            (estimates, left_out), fit = (each @ logs for each in self._weights), {}
        values = self._grid.empty()
        values[self._cells] = np.exp(estimates * np.log(10))
        return Surface(values, _errors(logs, left_out) | fit)

    @cached_property
    def _cells(self) -> NDArray[np.int64]:
        in_hull = self._grid.inside(hull_boundary(self._xy))
        return in_hull[self._in_site[in_hull]]

    @cached_property
    def _weights(self) -> list[csr_array]:
        targets = (self._grid.centres[self._cells], None)
        return [inverse_distance.weights(self._xy, each) for each in targets]


def _errors(logs: NDArray, left_out: NDArray) -> dict[str, float]:
    errors = left_out - logs
    squared = float(np.mean(errors**2))
    return {
        "n": len(logs),
        "rmse_log10": squared**0.5,
        "bias_log10": float(errors.mean()),
        "explained": 1 - squared / float(logs.var()) if np.ptp(logs) else np.nan,
    }
