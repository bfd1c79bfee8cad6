"""The distance from a source to a river."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.groundwater.compliance import compliance

_ROUNDED_M = 500.0
_BANK_M = 5e-4
"""Gives a river drawn as a line two banks for the source to run into."""


@lru_cache(maxsize=64)
def distance_along_flow(
    source: BaseGeometry, river: BaseGeometry, flow_to_deg: float
) -> float | None:
    """How far the source can move with the flow before it meets the river, if it ever does."""
    if source.intersects(river):
        return 0.0
    # Rounded outwards, so that the sources of one site share it.
    bounds = shapely.bounds([source, river]) / _ROUNDED_M
    box = *np.floor(bounds[:, :2].min(axis=0)), *np.ceil(bounds[:, 2:].max(axis=0))
    land, reach = _land_round(river, tuple(it * _ROUNDED_M for it in box))
    distance = compliance(source, land, flow_to_deg).distance
    return round(distance + _BANK_M, 3) if distance < reach else None


@lru_cache(maxsize=16)
def _land_round(river: BaseGeometry, bounds: tuple[float, ...]) -> tuple[BaseGeometry, float]:
    """With a distance that no way to the river exceeds, and every way out of that land does."""
    both = shapely.box(*bounds)
    land = both.buffer(both.length).difference(river.buffer(_BANK_M, quad_segs=1))
    return land, both.length / 2
