"""A coordinate system in which metres on the map are metres on the ground."""

import numpy as np
import shapely
from geopandas import GeoDataFrame
from numpy.typing import NDArray
from pyproj import CRS, Geod, Transformer
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

SCALE_TOLERANCE = 0.002
LONE_LOCATION_MARGIN_M = 25.0
"""With no spacing to go by, half the side of APAT's least exposure area."""
_STEP_M = 100.0


def working_crs(frame: GeoDataFrame) -> CRS | None:
    """The layer's own CRS where it is true to scale there, else the local UTM zone."""
    if frame.crs is None:
        return None
    crs = frame.crs.to_2d()
    x, y = np.median(shapely.get_coordinates(frame.geometry.to_numpy()), axis=0)
    if _is_metric_map(crs) and _scale_error(crs, x, y) <= SCALE_TOLERANCE:
        return crs
    longitude, latitude = Transformer.from_crs(crs, 4326, always_xy=True).transform(x, y)
    zone = int((longitude + 180) // 6) % 60 + 1
    return CRS.from_epsg((32600 if latitude >= 0 else 32700) + zone)


def north_deg(crs: CRS | None, point: shapely.Point) -> float:
    """The bearing of true north on the grid."""
    if crs is None:
        return 0.0
    azimuth, _ = _on_ground(crs, point.x, point.y, 0.0, _STEP_M)
    return -azimuth


def hull_boundary(xy: NDArray) -> BaseGeometry:
    """The hull of the locations, widened by half their median spacing."""
    points = np.unique(np.round(xy, 2), axis=0)
    margin = LONE_LOCATION_MARGIN_M
    if len(points) > 1:
        margin = float(np.median(KDTree(points).query(points, [2])[0])) / 2
    return shapely.multipoints(xy).convex_hull.buffer(margin)


def _is_metric_map(crs: CRS) -> bool:
    axes = crs.axis_info
    in_metres = all(axis.unit_conversion_factor == 1 for axis in axes)
    return crs.is_projected and in_metres and {a.direction for a in axes} == {"east", "north"}


def _scale_error(crs: CRS, x: float, y: float) -> float:
    steps = ((_STEP_M, 0.0), (0.0, _STEP_M))
    return max(abs(_STEP_M / _on_ground(crs, x, y, *step)[1] - 1) for step in steps)


def _on_ground(crs: CRS, x: float, y: float, east: float, north: float) -> tuple[float, float]:
    """True azimuth and length of a step on the map.

    Measured on the ellipsoid, since PROJ's scale factors take Web Mercator's sphere at its word.
    """
    to_degrees = Transformer.from_crs(crs, 4326, always_xy=True)
    start, end = to_degrees.transform(x, y), to_degrees.transform(x + east, y + north)
    azimuth, _, length = Geod(ellps="WGS84").inv(*start, *end)
    return azimuth, length
