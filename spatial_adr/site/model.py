"""A project with its files read, and a part of its site. Geometry is in the working CRS."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pandas import DataFrame

from spatial_adr.files.notation.names import name_key
from spatial_adr.site.geometry.thiessen import places
from spatial_adr.survey.aquifers import uppermost
from spatial_adr.text import Notices

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from pyproj import CRS
    from shapely.geometry.base import BaseGeometry

    from spatial_adr.project.model import Project
    from spatial_adr.project.parameters import Parameters
    from spatial_adr.site.rows import Rows
    from spatial_adr.substances import SubstanceTable
    from spatial_adr.survey.model import Survey


_TWINS_M = 0.5


@dataclass(frozen=True, eq=False)
class Study:
    """A project with its files read."""

    project: Project
    substances: SubstanceTable
    survey: Survey
    crs: CRS | None
    """None on a local grid."""
    north_deg: float
    """Bearing of true north on the grid: add it to a true bearing to get a grid bearing."""
    boundary: BaseGeometry
    locations: GeoDataFrame
    """Every located point by name, those outside the site too."""
    layers: Mapping[str, GeoDataFrame]
    """The vector inputs by their key in [inputs]."""
    notices: Notices
    withheld_points: Mapping[str, BaseGeometry] = field(default_factory=dict)
    """Of the locations that have only withheld results. They shape nothing."""
    networks: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)
    """The cells built so far, which trials and scenarios meet again."""

    def muted(self) -> Study:
        """For trials, whose warnings nobody reads. It keeps what has been worked out."""
        quiet = copy(self)
        vars(quiet)["notices"] = Notices()
        return quiet

    def points_of(self, names: Iterable[str]) -> NDArray:
        """None for a name with no coordinates."""
        return np.fromiter(map(self.points.get, names), object)

    def xy_of(self, names: Iterable[str]) -> NDArray:
        return shapely.get_coordinates(self.points_of(names))

    @cached_property
    def places(self) -> dict[str, str]:
        """For each location, the first name among its twins: a resampled hole is never exact."""
        names = np.array(sorted(self.points), object)
        place = places(self.xy_of(names), _TWINS_M)[1] if len(names) else np.zeros(0, int)
        return dict(zip(names, names[np.unique(place, return_index=True)[1]][place], strict=True))

    def is_recent(self, rows: DataFrame | Rows, exceedances: Rows) -> NDArray:
        """Which rows are not much older than the latest exceedance. With no date, none is old."""
        if not len(exceedances):
            return np.ones(len(rows), bool)
        age = np.fmax.reduce(exceedances["date"]) - np.asarray(rows["date"])
        return ~(np.floor(age / np.timedelta64(1, "D")) > 365.25 * self.project.verdict.recent_yr)

    def water_table_aquifers(self, of_the_levels: Iterable[str] = ()) -> set[str]:
        """The `stratum` of the wells that soil leaches to. One with none is taken to be such."""
        return set(self._uppermost(tuple(of_the_levels)))

    @cached_property
    def _uppermost(self) -> Callable[[tuple[str, ...]], set[str]]:
        return cache(self._water_table_aquifers)

    def _water_table_aquifers(self, of_the_levels: tuple[str, ...]) -> set[str]:
        names = {aquifer for found in self._analyses.values() for _, aquifer in found}
        chosen = self.project.measurements.aquifer
        top = name_key(chosen) if chosen else uppermost([*names, *of_the_levels], self._in_wells)
        return {"", *(name for name in names if name_key(name) == top)}

    def wells_that_see(self, substances: Iterable[str], aquifers: Collection[str]) -> GeoSeries:
        """The named compliance wells, less those sampled for other substances or aquifers alone."""
        if (key := (frozenset(substances), frozenset(aquifers))) not in self._seeing:
            self._seeing[key] = self._wells_that_see(*key)
        return self._seeing[key]

    @cached_property
    def _seeing(self) -> dict[tuple[frozenset[str], frozenset[str]], GeoSeries]:
        return {}

    def _wells_that_see(self, substances: Iterable[str], aquifers: Collection[str]) -> GeoSeries:
        wells = self.named_wells["compliance"]
        related = {it for name in substances for it in self.substances.related(name)}
        wanted = set(product(related, aquifers))
        blind = [it for it in wells.index if wanted.isdisjoint(self._analyses.get(it, wanted))]
        return wells.drop(blind) if blind and wanted else wells

    @cached_property
    def _analyses(self) -> dict[str, set[tuple[str, str]]]:
        """By well, each substance and aquifer that it has a result of."""
        found: dict[str, set[tuple[str, str]]] = {}
        columns = (self._in_wells[it] for it in ("location", "substance", "stratum"))
        for well, substance, aquifer in zip(*columns, strict=True):
            found.setdefault(well, set()).add((substance, aquifer))
        return found

    @cached_property
    def _in_wells(self) -> DataFrame:
        return self.survey.results[self.survey.results["medium"] == "groundwater"]

    @cached_property
    def named_wells(self) -> dict[str, GeoSeries]:
        """By the role that the user gave them: compliance or upstream."""
        points, roles = self.locations.geometry, self.locations.get("role")
        return {
            role: points[:0] if roles is None else points[roles == role]
            for role in ("compliance", "upstream")
        }

    @cached_property
    def points(self) -> dict[str, BaseGeometry]:
        own = zip(self.locations.index, self.locations.geometry.to_numpy(), strict=True)
        return {**self.withheld_points, **dict(own)}


@dataclass(frozen=True)
class Subarea:
    """A part of the site with its own parameters and limits."""

    subarea_id: str
    geometry: BaseGeometry
    criterion: str
    parameters: Parameters
    description: str = ""
