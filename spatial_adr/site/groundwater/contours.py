"""Lines of equal head between the wells."""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.thiessen import places
from spatial_adr.site.groundwater.interpolation import linear, thin_plate

_NODES = 120
_LINES = 12
_MOST_SPLINE_POINTS = 400


def head_contours(xy: NDArray, heads: NDArray) -> list[tuple[float, BaseGeometry]]:
    """Each round level with its line. Nothing is drawn outside the hull of the points."""
    from contourpy import contour_generator

    xy, place = places(xy)
    heads = np.bincount(place, heads) / np.bincount(place)
    x, y = np.meshgrid(*np.linspace(xy.min(axis=0), xy.max(axis=0), _NODES).T)
    surface = _interpolated(xy, heads, np.column_stack([x.ravel(), y.ravel()]))
    tracer = contour_generator(x, y, surface.reshape(x.shape))
    hull = shapely.multipoints(xy).convex_hull
    tolerance = np.ptp(xy, axis=0).max() / _NODES / 20
    contours = []
    for level in round_levels(heads.min(), heads.max()):
        lines = shapely.MultiLineString(list(tracer.lines(level))).simplify(tolerance)
        parts = [part for part in shapely.get_parts(lines.intersection(hull)) if part.length]
        if parts:
            contours.append((float(level), shapely.MultiLineString(parts)))
    return contours


def round_levels(low: float, high: float) -> NDArray:
    """Up to a dozen levels, 1, 2 or 5 times a power of ten apart."""
    rough = max((high - low) / _LINES, 0.01)
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(rough))
    step = steps[steps >= rough][0]
    return np.round(np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step, 6)


def _interpolated(xy: NDArray, heads: NDArray, nodes: NDArray) -> NDArray:
    """A thin-plate spline honours each well and keeps a plane a plane. A raster needs none."""
    centre = xy.mean(axis=0)
    method = thin_plate if len(xy) <= _MOST_SPLINE_POINTS else linear
    return method(xy - centre, heads)(nodes - centre)
