"""From a read study to screened results: all that a source needs, wherever it is drawn."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.errors import InputError, blaming, fault
from spatial_adr.site.conditions import Conditions, read_conditions
from spatial_adr.site.groundwater.wells import Well, boundary_wells
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.rows import Rows
from spatial_adr.site.screening import lie_in, screened_by_subarea, with_places
from spatial_adr.site.subareas.divide import Division, divide
from spatial_adr.survey.screening import set_aside
from spatial_adr.survey.screening.compartments import is_saturated, soil_intervals, with_water_table
from spatial_adr.text import Notices

_ROUND_A_LANDFILL_M = 1000.0
_SCREENED_MEDIA = ["soil", "groundwater"]


@dataclass(frozen=True, eq=False)
class Prepared:
    """Every result that was read is in one of the three frames, under an index of its own."""

    study: Study
    conditions: Conditions
    subareas: list[Subarea]
    screened: pd.DataFrame
    """Soil and groundwater results in the site, with their subarea, compartment and limit."""
    sidelined: pd.DataFrame
    """Those that can be in no source, screened all the same, each with its `reason`."""
    measured: pd.DataFrame
    """Results of the other media, such as soil gas. Those with no `reason` are in the site."""
    division: Division
    """How the subareas came about."""

    def results_at(self, locations: Iterable[str], compartment: str) -> Rows:
        found = [self._by_location[it] for it in locations if it in self._by_location]
        return self.rows[np.concatenate([np.zeros(0, int), *found])].where(compartment=compartment)

    def locations_in(self, geometry: BaseGeometry) -> pd.Index:
        return self.study.locations.index[lie_in(self.study, geometry)]

    def subarea(self, subarea_id: str) -> Subarea:
        return next(it for it in self.subareas if it.subarea_id == subarea_id)

    def with_screened(self, screened: pd.DataFrame) -> Self:
        """With other results in the site, as under another land use or in a trial."""
        frames = _numbered(screened, self.sidelined, self.measured)
        return replace(self, screened=frames[0], sidelined=frames[1], measured=frames[2])

    def muted(self) -> Self:
        """For trials, whose warnings would be taken to be about the site as it is."""
        quiet, study = copy(self), self.study.muted()
        around = replace(self.conditions.surroundings, study=study)
        vars(quiet).update(study=study, conditions=replace(self.conditions, surroundings=around))
        return quiet

    @cached_property
    def rows(self) -> Rows:
        """`screened`, to pick from."""
        return Rows.of(self.screened)

    @cached_property
    def sidelined_rows(self) -> Rows:
        return Rows.of(self.sidelined)

    @cached_property
    def measured_rows(self) -> Rows:
        return Rows.of(self.measured)

    @cached_property
    def well_rows(self) -> Rows:
        return Rows.of(self.well_results)

    @cached_property
    def well_results(self) -> pd.DataFrame:
        """The groundwater results in use, on the site and off it."""
        aside = self.sidelined_rows
        is_off_site = aside.has("reason", "outside_site") & aside.has("medium", "groundwater")
        in_site = self.screened[self.rows.has("medium", "groundwater")]
        return stacked([in_site, self.sidelined[is_off_site]]) if is_off_site.any() else in_site

    @cached_property
    def wells(self) -> dict[str, Well]:
        sampled = self.well_results["location"].unique()
        return boundary_wells(self.study, self.conditions.flow, self.subareas, sampled)

    def deepest_sample(self, place: str, substance: str) -> float:
        """How deep the soil is known for the substance there, or 0.

        That is three quarters down the deepest sample, so that a duplicate closes nothing.
        """
        deepest = 0.0
        for places, names, bottoms in self._deepest:
            if place in places and substance in names:
                deepest = max(deepest, bottoms[places[place], names[substance]])
        return deepest

    @cached_property
    def _deepest(self) -> list[tuple[dict[str, int], dict[str, int], NDArray]]:
        """Under the water table only clean samples count: an exceedance there closes nothing."""
        under, found = self.sidelined_rows.where(reason="under_water_table"), []
        for rows in (self.rows, under[~under["exceeds"]]):
            (places, place), (names, name) = rows.numbered("place"), rows.numbered("substance")
            top, bottom = soil_intervals(rows, self.study.project.delineation.single_depth)
            counts = rows.has("medium", "soil") & ~rows["inconclusive"]
            bottoms = np.zeros((len(places), len(names)))
            depths = np.nan_to_num((top + 3 * bottom) / 4 * counts)
            np.maximum.at(bottoms.ravel(), place * len(names) + name, depths)
            found.append((dict(zip(places, count())), dict(zip(names, count())), bottoms))
        return found

    @cached_property
    def _by_location(self) -> dict[str, NDArray]:
        return self.rows.positions("location")


def prepare_study(study: Study) -> Prepared:
    results, left_out = _inside_site(study)
    return _prepared(study, read_conditions(study), results, left_out)


def divided_otherwise(prepared: Prepared, subareas: list[Subarea]) -> Prepared:
    """The same study in other subareas, for a comparison: it gives no warnings."""
    quiet = prepared.muted()
    return _prepared(quiet.study, quiet.conditions, *_inside_site(quiet.study), Division(subareas))


def _prepared(
    study: Study,
    conditions: Conditions,
    results: pd.DataFrame,
    left_out: pd.DataFrame,
    division: Division | None = None,
) -> Prepared:
    def screen(
        rows: pd.DataFrame, areas: Sequence[Subarea], notices: Notices | None
    ) -> pd.DataFrame:
        return screened_by_subarea(study, conditions.flow, rows, areas, notices)

    def watered(areas: Sequence[Subarea], notices: Notices) -> list[Subarea]:
        # One water table is assumed for the whole site, so that a split cannot move it.
        return [
            replace(it, parameters=with_water_table(it.parameters, results, notices))
            for it in areas
        ]

    def trial(areas: Sequence[Subarea]) -> pd.DataFrame:
        rows = screen(results, watered(areas, Notices()), None)
        return rows[~is_saturated(rows)]

    with blaming(study.project.path):
        division = division or divide(study, conditions, trial)
        subareas = watered(division.subareas, study.notices)
        screened = screen(results, subareas, study.notices)
        outside = (
            screen(left_out, subareas, None) if len(left_out) else screened[:0].assign(reason="")
        )
    under = is_saturated(screened)
    saturated = set_aside.under_water_table(screened, under)
    others = [_other_media(study, rows) for rows in (results, left_out)]
    frames = _numbered(
        screened[~under] if under.any() else screened,
        stacked([outside, saturated]),
        stacked([others[0].assign(reason=""), others[1]]),
    )
    set_aside.warn(frames[1], left_out, study.notices)
    return Prepared(study, conditions, subareas, frames[0], frames[1], frames[2], division)


def stacked(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """With their indices. An empty frame does not loosen the types of the others."""
    return pd.concat([rows for rows in frames if len(rows)] or frames[:1])


def _other_media(study: Study, results: pd.DataFrame) -> pd.DataFrame:
    """Without the oxygen and carbon dioxide that come with every sample of gas."""
    rows, table = results[~results["medium"].isin(_SCREENED_MEDIA)], study.substances
    inert = [
        it for it in rows["substance"].unique() if table.is_bulk(it) and not table.has_toxicity(it)
    ]
    return rows[rows["medium"].eq("leachate") | ~rows["substance"].isin(inert)]


def _numbered(*frames: pd.DataFrame) -> list[pd.DataFrame]:
    ends = np.cumsum([len(rows) for rows in frames])
    return [
        rows.set_axis(pd.RangeIndex(end - len(rows), end))
        for rows, end in zip(frames, ends, strict=True)
    ]


def _inside_site(study: Study) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The results in the site; and those outside it or withheld, with the reason."""
    results, withheld = (
        with_places(study, it) for it in (study.survey.results, study.survey.withheld)
    )
    inside = results["location"].isin(study.locations.index[lie_in(study, study.boundary)])
    distance = 0.0 if inside.any() else study.locations.distance(study.boundary).min()
    # A landfill is assessed with no sample of its own, and its wells may all lie past the fence.
    if len(results) and distance > (_ROUND_A_LANDFILL_M if "landfill" in study.layers else 0):
        found = fault(
            "nothing_in_site",
            "no location with results lies inside the site; the nearest is {m:,} m away",
            "nessun punto con risultati ricade nel sito; il più vicino dista {m} m",
            "Check the coordinates, their coordinate system (the key crs) and the boundary.",
            "Verificare le coordinate, il sistema di riferimento (chiave crs) e il confine.",
            m=round(distance),
        )
        raise InputError(found, file=study.project.inputs.site).about("crs")
    left_out = stacked(
        [results[~inside].assign(reason="outside_site"), withheld.astype({"reason": str})]
    )
    return results if inside.all() else results[inside], left_out
