"""A source's size along and across a direction: W and Sw, W' and Sw'."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.axes import axes, bearing_of

MINIMUM_AREA_M2 = 2500.0
MINIMUM_SIDE_M = 50.0
"""The least exposure area and its side (APAT 2006, 3.1)."""
_RING = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])


@dataclass(frozen=True)
class Extent:
    length: float
    width: float
    outline: shapely.LineString
    bearing_deg: float | None


@lru_cache(maxsize=256)
def extent(geometry: BaseGeometry, bearing_deg: float | None, square: bool = True) -> Extent:
    """The projections on a bearing and its normal.

    With no bearing the length is the diameter, and so is the width when `square`.
    """
    corners = hull_corners(geometry)
    frame = axes(_diameter_bearing(corners) if bearing_deg is None else bearing_deg)
    turned = (corners - corners[0]) @ frame.T
    least, most = turned.min(axis=0), turned.max(axis=0)
    length, width = most - least
    if bearing_deg is None and square:
        width = length
    ring = (least + most) / 2 + _RING * [length / 2, width / 2]
    outline = shapely.linestrings(ring @ frame + corners[0])
    return Extent(float(length), float(width), outline, bearing_deg)


def is_small(geometry: BaseGeometry) -> bool:
    """Under the least exposure area, by more than the rounding of its coordinates."""
    return geometry.area < MINIMUM_AREA_M2 - 0.01


@lru_cache(maxsize=256)
def hull_corners(geometry: BaseGeometry) -> NDArray:
    return shapely.get_coordinates(geometry.convex_hull)


def _diameter_bearing(corners: NDArray) -> float:
    farthest = [corners[np.argmax(np.hypot(*(corners - c).T))] - c for c in corners]
    return bearing_of(max(farthest, key=lambda step: step @ step))
