"""The direction and gradient of groundwater flow, from heads."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from scipy.spatial import Delaunay, QhullError
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.axes import axes, bearing_of

LEAST_WELLS = 3
FLAT_M = 0.02
"""A smaller fall across the wells is within the error of a dip meter and of levelling."""
NO_TREND_DEG = 30.0
"""A direction with a greater standard error is no direction."""
_COLLINEAR = 0.05
"""The wells' spread across their own line, over their spread along it."""
_READING_ERROR_M = FLAT_M / 4


@dataclass(frozen=True)
class Fit:
    """A plane through the heads of one campaign. What could not be found is NaN."""

    outcome: str
    """fitted, too_few, collinear, flat or no_trend."""
    n_wells: int
    flow_to_deg: float = np.nan
    gradient: float = np.nan
    r_squared: float = np.nan
    rmse_m: float = np.nan
    direction_error_deg: float = np.nan


class Mesh:
    """The triangles between wells."""

    def __init__(self, xy: NDArray) -> None:
        try:
            self._corners = Delaunay(xy - xy[:1]).simplices
        except (QhullError, ValueError):
            self._corners = np.empty((0, 3), int)
        self._tree = shapely.STRtree(shapely.polygons(xy[self._corners]))
        self.corners_round = lru_cache(maxsize=64)(self._corners_round)

    def _corners_round(self, shape: BaseGeometry) -> NDArray:
        """The wells of the triangles that it lies in; outside them all, of the nearest."""
        triangles = self._tree.query(shape, "intersects")
        return np.unique(
            self._corners[triangles if len(triangles) else self._tree.query_nearest(shape)]
        )


def fit_plane(xy: NDArray, heads: NDArray) -> Fit:
    """By least squares. A direction is given only where the wells determine one."""
    count = len(heads)
    if len(set(map(tuple, xy.round(2).tolist()))) < LEAST_WELLS:
        return Fit("too_few", count)
    local = xy - xy.mean(axis=0)
    along, across = np.linalg.svd(local, compute_uv=False)
    if across < _COLLINEAR * along:
        return Fit("collinear", count)
    downhill, residuals = plane_through(xy, heads)
    gradient = float(np.hypot(*downhill))
    if np.ptp(heads) < FLAT_M - 1e-9:
        return Fit("flat", count, gradient=gradient)
    squares = float(residuals @ residuals)
    quality = 1 - squares / (count * float(heads.var())), np.sqrt(squares / count)
    noise = max(np.sqrt(squares / max(count - LEAST_WELLS, 1)), _READING_ERROR_M)
    error = _direction_error(local, downhill, noise)
    if error > NO_TREND_DEG:
        return Fit("no_trend", count, np.nan, np.nan, *quality, error)
    return Fit("fitted", count, bearing_of(downhill), gradient, *quality, error)


def local_gradients(xy: NDArray, heads: NDArray) -> NDArray:
    """At each well, the downhill (east, north) slope of a plane through it and its neighbours."""
    slopes = np.full((len(heads), 2), np.nan)
    try:
        start, neighbours = Delaunay(xy - xy.mean(axis=0)).vertex_neighbor_vertices
    except QhullError:
        return slopes
    for well in range(len(heads)):
        near = np.append(neighbours[start[well] : start[well + 1]], well)
        if len(near) >= LEAST_WELLS:
            slopes[well] = plane_through(xy[near], heads[near])[0]
    return slopes


def turn_deg(start: ArrayLike, end: ArrayLike) -> NDArray:
    """The shorter turn from one bearing to another, positive clockwise."""
    return (np.subtract(end, start) + 180) % 360 - 180


def mean_bearing(bearings: ArrayLike) -> float | None:
    """The circular mean, or None where the bearings disagree too much to have one."""
    mean = axes(np.asarray(bearings, float))[0].mean(axis=1)
    return round(bearing_of(mean), 9) % 360 if np.hypot(*mean) >= 0.5 else None


def spread_deg(bearings: ArrayLike) -> float:
    """The narrowest arc that holds all the bearings."""
    ordered = np.sort(np.mod(bearings, 360))
    return float(360 - np.diff(ordered, append=ordered[0] + 360).max())


def plane_through(xy: NDArray, heads: NDArray) -> tuple[NDArray, NDArray]:
    """Its downhill (east, north) slope, and how far each head lies above it."""
    local, rise = xy - xy.mean(axis=0), heads - heads.mean()
    slope = np.linalg.lstsq(local, rise, rcond=None)[0]
    return -slope, rise - local @ slope


def _direction_error(local: NDArray, downhill: NDArray, noise: float) -> float:
    """The standard error of the slope across the flow, as an angle against the slope along it."""
    across = axes(bearing_of(downhill))[1]
    error = noise * np.sqrt(across @ np.linalg.solve(local.T @ local, across))
    return float(np.degrees(np.arctan2(error, np.hypot(*downhill))))
