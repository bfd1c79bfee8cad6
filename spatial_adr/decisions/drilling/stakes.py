"""The ground in and round the failing sources, and what the survey says of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.decisions.plan_cells import goals
from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.survey.screening.compartments import soil_intervals

AQUIFER_M = 0.5
"""Weighs an area of groundwater against a volume of soil: the water in 2 m of a sandy aquifer."""
_LEAST_RATIO, _MOST_RATIO, _JUST_UNDER = 0.01, 100.0, 0.9
_MOST_IN_A_TILE = 200
_LEAST_PAIRS, _LEAST_CORRELATION = 6, 0.6


@dataclass(frozen=True, eq=False)
class Stake:
    study: SourceStudy

    @property
    def compartment(self) -> str:
        return self.study.source.compartment

    @cached_property
    def thickness_m(self) -> float:
        top, bottom = (self.study.measures[it] for it in ("top_m", "bottom_m"))
        return AQUIFER_M if top is None or bottom is None or np.isnan(top) else bottom - top

    @property
    def volume_m3(self) -> float:
        return self.study.source.geometry.area * self.thickness_m

    @cached_property
    def goals(self) -> dict[str, float]:
        """By substance, where there is a figure to clean to."""
        return {
            name: it["goal"] for name, it in goals(self.study).items() if 0 < it["goal"] < np.inf
        }

    @cached_property
    def spacing_m(self) -> float:
        source = self.study.source
        return np.sqrt(source.geometry.area / len(source.results.distinct("place")))

    @cached_property
    def ground(self) -> BaseGeometry:
        """The source and the ring of cells round it, into which it may grow."""
        source = self.study.source
        return source.geometry.buffer(self.spacing_m).intersection(source.subarea.geometry)


def failing(studies: Sequence[SourceStudy]) -> list[Stake]:
    """The largest first. One with typed concentrations is dug whole, whatever is sampled."""
    found = (
        Stake(it)
        for it in studies
        if it.assessment.figures["fails"]
        and len(it.source.findings)
        and not it.source.typed_concentrations
    )
    return sorted((it for it in found if len(it.goals)), key=lambda it: -it.volume_m3)


def tiles(stakes: Sequence[Stake], xy: NDArray) -> Iterator[tuple[BaseGeometry, list[Stake]]]:
    """Their ground, in pieces with few enough of the locations `xy` to be modelled at once."""
    for piece in polygons(shapely.union_all([it.ground for it in stakes])):
        for tile in _halved(piece, xy):
            if own := [it for it in stakes if it.ground.intersection(tile).area]:
                yield tile, own


def _halved(area: BaseGeometry, xy: NDArray) -> Iterator[BaseGeometry]:
    inside = np.unique(xy[shapely.contains_xy(area, *xy.T)], axis=0)
    if len(inside) <= _MOST_IN_A_TILE:
        yield area
        return
    axis = int(np.argmax(np.ptp(inside, axis=0)))
    for side in (axis, axis + 2):
        bounds = list(area.bounds)
        bounds[side] = (inside[:, axis].min() + inside[:, axis].max()) / 2
        if half := polygons(area.intersection(shapely.box(*bounds))):
            yield from _halved(shapely.union_all(half), inside)


def log_ratios(prepared: Prepared, stakes: Sequence[Stake]) -> pd.Series:
    """By place, its worst result over the objective, in the compartment of these sources.

    A place that was not analysed for the worst substance, or stops short, cannot say "clean".
    """
    found = Rows.stacked(
        (it.study.source.findings for it in stakes), ("stratum", "top_m", "bottom_m")
    )
    rows = _against_goals(prepared, stakes, compartment := stakes[0].compartment)
    if compartment == "groundwater":
        rows = rows[rows.has("stratum", *found["stratum"])]
    ratio = np.where(rows.among(found.index), rows["ratio"], np.minimum(rows["ratio"], _JUST_UNDER))
    if not len(rows):
        return pd.Series(ratio)
    could_see = rows["substance"] == rows["substance"][ratio.argmax()]
    if compartment != "groundwater":
        single_depth = prepared.study.project.delineation.single_depth
        top = soil_intervals(found, single_depth)[0].min()
        could_see &= soil_intervals(rows, single_depth)[1] >= top
    worst = _log_of_the_worst(rows, ratio)
    return worst[(worst > 0) | (np.bincount(rows.numbered("place")[1], could_see) > 0)]


def _log_of_the_worst(rows: Rows, ratio: NDArray) -> pd.Series:
    """By place."""
    places, place = rows.numbered("place")
    worst = np.zeros(len(places))
    np.maximum.at(worst, place, ratio)
    return pd.Series(np.log(worst), places.astype(str))


def hints(prepared: Prepared, stakes: Sequence[Stake], known: pd.Series) -> pd.Series:
    """For boreholes that stop in the surface soil, the deep soil's `known` values by regression.

    None unless the two soils go together: over a leaking tank the surface is clean.
    """
    if stakes[0].compartment != "deep_soil":
        return known[:0]
    rows = _against_goals(prepared, stakes, "surface_soil")
    surface = _log_of_the_worst(rows, rows["ratio"])
    both = pd.concat([surface, known], axis=1, join="inner")
    if len(both) < _LEAST_PAIRS or not both.corr().to_numpy()[0, 1] >= _LEAST_CORRELATION:
        return known[:0]
    slope, intercept = np.polyfit(surface[both.index], known[both.index], deg=1)
    return slope * surface.drop(both.index) + intercept


def _against_goals(prepared: Prepared, stakes: Sequence[Stake], compartment: str) -> Rows:
    """The conclusive results of their substances, whose `ratio` is now to the lowest objective."""
    goal: dict[str, float] = {}
    for name, value in (entry for it in stakes for entry in it.goals.items()):
        goal[name] = min(value, goal.get(name, value))
    rows = prepared.rows.where(compartment=compartment)
    rows = rows[rows.has("substance", *goal) & ~rows["inconclusive"]]
    ratio = rows["value"] / np.array([goal[name] for name in rows["substance"]])
    return rows.assign(ratio=np.nan_to_num(ratio).clip(_LEAST_RATIO, _MOST_RATIO))
