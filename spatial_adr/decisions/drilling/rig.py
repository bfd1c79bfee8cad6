"""How deep each kind of work goes, from the water table and what was found round about."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from spatial_adr.decisions.drilling.proposal import Proposal
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.cells.witnesses import findings_of
from spatial_adr.sources.model import Source
from spatial_adr.survey.screening.compartments import soil_intervals
from spatial_adr.verdict.assessed import Assessed

SCREEN_M = 3.0
"""Of a well, under the water table."""
_PROBE_M, _PROBE_ABOVE_WATER_M = 1.5, 0.5
_INTO_CLEAN_SOIL_M = 2.0
_NEIGHBOURS = 6


def to_analyse(source: Source) -> set[str]:
    """Its substances of concern. A sum is worked out from them."""
    return set(source.results["substance"][source.results["of_concern"]])


def sought(prepared: Prepared, in_water: bool) -> set[str]:
    """For ground with no result: what exceeds in that medium, or else all that was analysed."""
    rows = prepared.screened
    rows = rows[rows["medium"].eq("groundwater") == in_water]
    is_screened = rows["limit"].notna() & ~rows["is_sum"]
    return set(rows["substance"][rows["of_concern"]]) or set(rows["substance"][is_screened])


class Rig:
    """Makes the proposals for new places, which then lack only their reason."""

    def __init__(self, given: Assessed) -> None:
        self._prepared, self._points = given.prepared, given.verdict.points

    def water_at(self, xy: NDArray) -> float:
        """As at the nearest borehole of its subarea, or else the subarea's own."""
        prepared, point = self._prepared, shapely.Point(xy)
        area = min(prepared.subareas, key=lambda it: it.geometry.distance(point))
        own = self._levels.where(subarea_id=area.subarea_id)
        if not len(own):
            return area.parameters.overridden({})["groundwater.depth_m"]
        return float(own["water_m"][self._nearest(own["location"], xy)[0]])

    def borehole(
        self, xy: NDArray, compartment: str, substances: Iterable[str], to_water: bool = False
    ) -> Proposal:
        """From the surface to well under the nearest exceedances, where their base is known."""
        depth = self.water_at(xy)
        if not to_water and len(self._bases):
            bases = self._bases.iloc[self._nearest(self._bases.index, xy)[:_NEIGHBOURS]]
            depth = min(depth, bases.max() + _INTO_CLEAN_SOIL_M)
        return Proposal("borehole", xy, compartment, 0.0, depth, frozenset(substances))

    def well(self, xy: NDArray, substances: Iterable[str], kind: str = "well") -> Proposal:
        water = self.water_at(xy)
        return Proposal(kind, xy, "groundwater", water, water + SCREEN_M, frozenset(substances))

    def probe(self, xy: NDArray, substances: Iterable[str]) -> Proposal:
        water = self.water_at(xy)
        depth = min(_PROBE_M, max(water - _PROBE_ABOVE_WATER_M, water / 2))
        return Proposal("gas_probe", xy, "air", depth, depth, frozenset(substances))

    def _nearest(self, names: Iterable[str], xy: NDArray) -> NDArray:
        return np.argsort(np.hypot(*(self._prepared.study.xy_of(names) - xy).T), kind="stable")

    @cached_property
    def _levels(self) -> Rows:
        rows = self._prepared.rows[~np.isnan(self._prepared.rows["water_m"])]
        return rows[np.sort(np.unique(rows.numbered("location")[1], return_index=True)[1])]

    @cached_property
    def _bases(self) -> pd.Series:
        """By location, the bottom of its deepest exceedance. Infinite where that is open."""
        found = findings_of(self._prepared.rows).where(medium="soil")
        bottoms = soil_intervals(found, self._prepared.study.project.delineation.single_depth)[1]
        bases = pd.Series(bottoms).groupby(found["location"].astype(str)).max()
        is_open = [
            name for it in self._points if it.code == "open_at_depth" for name in it.locations
        ]
        return bases.mask(bases.index.isin(is_open), np.inf)
