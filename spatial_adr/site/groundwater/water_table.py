"""The water table as a surface: its depth under any point."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.files.layers.fields import Fields
from spatial_adr.files.rasters import read_surface
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M, places
from spatial_adr.site.groundwater.campaigns import Campaign
from spatial_adr.site.groundwater.interpolation import Surface, linear
from spatial_adr.site.groundwater.levels import WELL_FIELDS, well_facts
from spatial_adr.site.model import Study

_MOST_CELLS = 5000
_OUTLINE_STEPS = 400


@dataclass(frozen=True)
class Levels:
    """Values at points: linear between them, and level beyond the outermost."""

    xy: NDArray
    values: NDArray

    @classmethod
    def of(cls, xy: NDArray, values: NDArray) -> Self:
        """Of several values at one place, the least."""
        centres, place = places(xy)
        return cls(centres, pd.Series(values).groupby(place).min().to_numpy())

    def at(self, xy: NDArray) -> NDArray:
        return self._interpolator(xy - self.xy.mean(axis=0))

    def least_in(self, area: BaseGeometry) -> float:
        outline = area.boundary.segmentize(area.length / _OUTLINE_STEPS)
        inside = self.values[shapely.intersects_xy(area, *self.xy.T)]
        return float(inside.min(initial=self.at(shapely.get_coordinates(outline)).min()))

    @cached_property
    def _interpolator(self) -> Surface:
        local = self.xy - self.xy.mean(axis=0)
        hull = shapely.multipoints(local).convex_hull
        if hull.area <= SAME_PLACE_M * hull.length:
            axis = np.linalg.svd(local, full_matrices=False)[2][0]
            order = np.argsort(local @ axis)
            return lambda xy: np.interp(xy @ axis, (local @ axis)[order], self.values[order])
        inside = linear(local, self.values)

        def nearest_inside(xy: NDArray) -> NDArray:
            found = inside(xy * (1 - 1e-9))
            if (beyond := np.isnan(found)).any():
                ways = shapely.shortest_line(hull, shapely.points(xy[beyond]))
                found[beyond] = inside(shapely.get_coordinates(ways)[::2] * (1 - 1e-9))
            return found

        return nearest_inside


@dataclass(frozen=True, eq=False)
class WaterTable:
    """At its shallowest, in metres under the ground."""

    sheets: list[Levels]

    def depth_at(self, xy: NDArray) -> NDArray:
        return np.min([sheet.at(xy) for sheet in self.sheets], axis=0).round(6)

    def least_depth_in(self, area: BaseGeometry) -> float:
        return _least_depth(self, area)


@lru_cache(maxsize=64)
def _least_depth(table: WaterTable, area: BaseGeometry) -> float:
    """Each trial of a source asks again."""
    return round(min(sheet.least_in(area) for sheet in table.sheets), 6)


def water_table(study: Study, campaigns: Sequence[Campaign]) -> WaterTable:
    """From the wells if any gives a depth, else from the rasters."""
    in_wells = [it for it in campaigns if it.wells is not None]
    depths = [_under_ground(it.xy, it.depth_m) for it in in_wells]
    if not any(len(values) for _, values in depths):
        cells = (_under_ground(it.xy, it.depth_m) for it in campaigns if it.wells is None)
        return WaterTable([Levels(*_thinned(*it)) for it in cells if len(it[1])])
    xy, heads = np.vstack([it.xy for it in in_wells]), np.hstack([it.head_m for it in in_wells])
    if (known := ~np.isnan(heads)).any():
        # Between the wells the ground may rise or dip while the water does not.
        highest = Levels.of(xy[known], -heads[known])
        depths += [_under_ground(at, level + highest.at(at)) for at, level in _ground(study)]
    return WaterTable(
        [Levels.of(np.vstack([at for at, _ in depths]), np.hstack([d for _, d in depths]))]
    )


def _ground(study: Study) -> list[tuple[NDArray, NDArray]]:
    """Elevations of the ground: at the locations, and in the cells of the terrain."""
    project, xy = study.project, shapely.get_coordinates(study.locations.geometry.to_numpy())
    fields = Fields(study.locations, project.inputs.locations or project.path, WELL_FIELDS)
    found = [(xy, level) for name, level in well_facts(fields).items() if name == "ground_m"]
    if path := project.inputs.terrain:
        terrain = read_surface(path, study.boundary, study.crs, project.crs, study.notices)
        found += [(xy, terrain.at(xy)), _thinned(*terrain.cells())]
    return [(at, level) for at, level in found if len(at)]


def _under_ground(xy: NDArray, depths: NDArray) -> tuple[NDArray, NDArray]:
    return xy[depths > 0], depths[depths > 0]


def _thinned(xy: NDArray, values: NDArray) -> tuple[NDArray, NDArray]:
    step = max(1, -(-len(values) // _MOST_CELLS))
    return xy[::step], values[::step]
