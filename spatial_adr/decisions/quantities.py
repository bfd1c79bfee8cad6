"""Ground to be treated: what it takes, and its area, volume, mass and cost."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

QUANTITIES = ("area_m2", "volume_m3", "mass_t", "cost_eur")
WHOLE = 0.99
"""A cell counts as dug from this share on: an outline drawn by eye misses a little."""
_DEPTH_ROUNDING_M = 1e-6
_LEAST_M2 = 0.01
_SOIL_PRICES = {
    "decisions.excavation_eur_m3": "volume_m3",
    "decisions.backfill_eur_m3": "volume_m3",
    "decisions.disposal_eur_t": "mass_t",
}
_WATER_PRICES = {"decisions.groundwater_eur_m2": "area_m2"}


@dataclass(frozen=True)
class Cut:
    """An area between two depths. In groundwater it has no depths."""

    geometry: BaseGeometry
    top_m: float = np.nan
    bottom_m: float = np.nan

    def overlapping(self, others: Sequence[Self]) -> list[Self]:
        """Those that share more than an edge with it, in plan."""
        shapes = np.array([it.geometry for it in others], object)
        near = np.flatnonzero(shapely.intersects(self.geometry, shapes))
        shared = shapely.area(shapely.intersection(self.geometry, shapes[near]))
        return [others[index] for index in near[shared > _LEAST_M2]]


def dug_between(cuts: Iterable[Cut], top: float, bottom: float) -> BaseGeometry:
    """Where all of that depth is gone. No comparison with groundwater's NaN holds a cut back."""
    top, bottom = top + _DEPTH_ROUNDING_M, bottom - _DEPTH_ROUNDING_M
    deep_enough = [cut.geometry for cut in cuts if not (cut.top_m > top or cut.bottom_m < bottom)]
    return shapely.union_all(deep_enough)


def is_covered(cells: NDArray, area: BaseGeometry) -> NDArray:
    shapely.prepare(area)
    found = shapely.intersects(area, cells)
    cut = found & ~shapely.covers(area, cells)
    inside = shapely.area(shapely.intersection(cells[cut], area))
    found[cut] = inside >= WHOLE * shapely.area(cells[cut])
    return found


def is_dug(cuts: Sequence[Cut], cells: NDArray, tops: NDArray, bottoms: NDArray) -> NDArray:
    """Whether the cuts take each cell through its own depths."""
    found = np.zeros(len(cells), bool)
    intervals = np.nan_to_num(np.column_stack([tops, bottoms]))
    for interval in np.unique(intervals, axis=0):
        own = np.flatnonzero((intervals == interval).all(axis=1))
        _, first, same = np.unique([id(it) for it in cells[own]], True, True)
        found[own] = is_covered(cells[own[first]], dug_between(cuts, *interval))[same]
    return found


def quantities(cut: Cut, p: Mapping[str, Any], earlier: Sequence[Cut] = ()) -> dict[str, float]:
    """Volume is in place, and mass is moist, as it is weighed. With no price the cost is NaN.

    What `earlier` cuts have taken is not counted again.
    """
    area, volume = cut.geometry.area, cut.geometry.area * (cut.bottom_m - cut.top_m)
    if earlier:
        area = cut.geometry.difference(shapely.union_all([it.geometry for it in earlier])).area
        levels = [depth for it in (cut, *earlier) for depth in (it.top_m, it.bottom_m)]
        for top, bottom in pairwise(np.unique(np.clip(levels, cut.top_m, cut.bottom_m))):
            taken = cut.geometry.intersection(dug_between(earlier, top, bottom))
            volume -= taken.area * (bottom - top)
    tonnes_m3 = p["soil.bulk_density_g_cm3"] + p["soil.water_content"]
    found = {"area_m2": area, "volume_m3": volume, "mass_t": volume * tonnes_m3}
    prices = _WATER_PRICES if np.isnan(volume) else _SOIL_PRICES
    costs = [p[key] * found[basis] for key, basis in prices.items() if p[key] is not None]
    return found | {"cost_eur": sum(costs) if costs else np.nan}


def total(parts: Iterable[Mapping[str, Any]], like: Mapping[str, float]) -> dict[str, float]:
    """The sums. What is unknown in `like` stays unknown, even in a sum of nothing."""
    rows: Sequence[Mapping[str, Any]] = list(parts)
    return {name: sum((row[name] for row in rows), 0 * like[name]) for name in QUANTITIES}
