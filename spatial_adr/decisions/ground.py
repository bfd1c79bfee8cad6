"""A source's results with the ground that each speaks for, and what is left once some is gone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.decisions.quantities import WHOLE, Cut, dug_between, is_covered, is_dug
from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M, places, thiessen_cells
from spatial_adr.site.model import Study
from spatial_adr.site.rows import Rows
from spatial_adr.sources.cells.witnesses import is_finding, witnesses
from spatial_adr.sources.model import Source
from spatial_adr.survey.screening.compartments import depth_range, soil_intervals


@dataclass(frozen=True, eq=False)
class Ground:
    study: SourceStudy
    cells: NDArray
    """Distinct polygons in the source. Those of different substances may overlap."""
    cell_of: NDArray
    """This and the depths are by row of the source's results. Depths are NaN in groundwater."""
    tops: NDArray
    bottoms: NDArray
    depths: tuple[float, float]
    """Of the whole source, with every exceedance."""

    @property
    def source(self) -> Source:
        return self.study.source

    @cached_property
    def is_finding(self) -> NDArray:
        return is_finding(self.source.results)

    @cached_property
    def locations(self) -> NDArray:
        return self.source.results["location"].astype(str)

    def cells_at(self, rows: NDArray) -> BaseGeometry:
        return shapely.union_all(self.cells[np.unique(self.cell_of[rows])])


@dataclass(frozen=True, eq=False)
class Remains:
    """A source after some cuts."""

    ground: Ground
    cuts: Sequence[Cut]

    @cached_property
    def is_gone(self) -> NDArray:
        """By row. An exceedance speaks for its whole cell, so it goes only with all of that."""
        ground, gone = self.ground, self.ground.is_finding.copy()
        gone[gone] = is_dug(
            self.cuts, ground.cells[ground.cell_of[gone]], ground.tops[gone], ground.bottoms[gone]
        )
        return gone

    @property
    def gone(self) -> Rows:
        return self.ground.source.results[self.is_gone]

    @cached_property
    def source(self) -> Source | None:
        """What is left of it. Clean backfill is no sample, and dilutes no statistic."""
        ground, source = self.ground, self.ground.source
        stays, through = ground.is_finding & ~self.is_gone, dug_between(self.cuts, *ground.depths)
        if not (self.is_gone.any() or source.geometry.intersection(through).area):
            return source
        if ground.is_finding.any() and not (stays.any() or source.typed_concentrations):
            return None
        held = ground.cells_at(stays)
        geometry = source.geometry.difference(self._cleared(held, through))
        geometry = _without_slivers(geometry)
        if geometry.is_empty:
            return source if stays.any() else None
        is_left = ~is_covered(ground.cells, source.geometry.difference(geometry))[ground.cell_of]
        is_left |= np.isin(ground.locations, ground.locations[stays])
        return replace(
            source,
            geometry=geometry,
            results=source.results[is_left & ~self.is_gone],
            beyond=_still_beyond(source, geometry),
            borderless=source.borderless and source.borderless.without(self.gone.index),
        )

    @property
    def partly_dug(self) -> list[str]:
        """The locations whose exceedance stays though the cuts take some of its ground."""
        ground = self.ground
        touched = np.zeros(len(ground.cell_of), bool)
        for cut in self.cuts:
            share = shapely.area(shapely.intersection(ground.cells, cut.geometry))
            is_met = share > (1 - WHOLE) * shapely.area(ground.cells)
            touched |= is_met[ground.cell_of] & (ground.tops < cut.bottom_m)
        return sorted(set(ground.locations[ground.is_finding & ~self.is_gone & touched]))

    def _cleared(self, held: BaseGeometry, through: BaseGeometry) -> BaseGeometry:
        """What is dug through all its depth, and the cells in which nothing is left to exceed."""
        ground = self.ground
        dug = is_covered(ground.cells, through)
        if not ground.source.typed_concentrations:
            dug[ground.cell_of[self.is_gone]] = True
        return shapely.union_all(ground.cells[dug]).difference(held).union(through)


def ground_of(site: Study, study: SourceStudy) -> Ground:
    source, p = study.source, study.case.parameters.overridden({})
    results, single_depth = source.results, p["delineation.single_depth"]
    cells, cell_of = _distinct(_cells(site, source, single_depth))
    cells = _within(cells if len(cells) else np.array([source.geometry]), source.geometry)
    if source.compartment == "groundwater":
        unknown = np.full(len(results), np.nan)
        return Ground(study, cells, cell_of, unknown, unknown, (np.nan, np.nan))
    tops, bottoms = soil_intervals(results, single_depth)
    intervals = tops, np.minimum(bottoms, results["water_m"])
    tops, bottoms = np.clip(intervals, *depth_range(source.compartment, p))
    found = is_finding(results)
    top = tops[found].min(initial=p["source.top_m"])
    bottom = bottoms[found].max(initial=p["source.bottom_m"])
    return Ground(study, cells, cell_of, tops, bottoms, (top, bottom))


def _cells(site: Study, source: Source, single_depth: str) -> NDArray:
    """By row. An exceedance has its cell among the locations that could have seen it."""
    rows, found = source.results, is_finding(source.results)
    if source.typed_concentrations or not len(rows):
        return np.full(len(rows), source.geometry, object)
    if source.method == "drawn" or source.tiling is None:
        return _drawn_cells(site, source, single_depth)
    base = source.tiling.base
    cells = base.polygons[[base.cell_of[name] for name in rows["location"]]]
    cells[found] = source.tiling.cells_of(rows[found])
    return cells


def _drawn_cells(site: Study, source: Source, single_depth: str) -> NDArray:
    """Its own locations share all of a drawn polygon."""
    rows = source.results
    names, location = rows.numbered("location")
    xy = site.xy_of(names)

    def among(mask: NDArray) -> NDArray:
        centres, place = places(xy[mask])
        found = np.empty(len(names), object)
        found[mask] = thiessen_cells(centres, source.geometry)[place]
        return found[location]

    cells = among(np.ones(len(names), bool))
    numbers, masks = witnesses(rows, site.substances, single_depth)
    for number, mask in enumerate(masks):
        if not mask.all():
            own = rows.among([row for row, it in numbers.items() if it == number])
            cells[own] = among(mask)[own]
    return cells


def _distinct(cells: NDArray) -> tuple[NDArray, NDArray]:
    ids = np.array([id(cell) for cell in cells], np.int64)
    codes = pd.factorize(ids)[0]
    return cells[np.unique(codes, return_index=True)[1]], codes


def _within(cells: NDArray, area: BaseGeometry) -> NDArray:
    """A location with no cell of its own in the source has one that reaches out of it."""
    cells = cells.copy()
    for index in np.flatnonzero(~shapely.covers(area.buffer(SAME_PLACE_M), cells)):
        cells[index] = shapely.union_all(polygons(cells[index].intersection(area)))
    return cells


def _still_beyond(source: Source, left: BaseGeometry) -> BaseGeometry | None:
    """The rest of its body across a border, where that still touches it."""
    if source.beyond is None:
        return None
    rest = polygons(_without_slivers(source.beyond.difference(source.geometry)))
    touching = [part for part in rest if part.dwithin(left, SAME_PLACE_M)]
    return shapely.union_all(touching) if touching else None


def _without_slivers(geometry: BaseGeometry) -> BaseGeometry:
    """Rounding leaves hairlines along the edges of a cell, which would keep the old extents."""
    inner = geometry.buffer(-SAME_PLACE_M, join_style="mitre")
    return inner.buffer(SAME_PLACE_M, join_style="mitre")
