"""The direction, gradient and depth of the groundwater under an area."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.errors import InputError, fault
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.derived_values import Findings, flow_side, lying_in
from spatial_adr.site.geometry.axes import bearing_of
from spatial_adr.site.groundwater import doubts
from spatial_adr.site.groundwater.campaigns import Campaign
from spatial_adr.site.groundwater.doubts import DIRECTION, GRADIENT
from spatial_adr.site.groundwater.plane import (
    Fit,
    Mesh,
    fit_plane,
    mean_bearing,
    spread_deg,
    turn_deg,
)
from spatial_adr.site.groundwater.water_table import WaterTable, water_table
from spatial_adr.site.model import Study
from spatial_adr.text import Text, formatted, phrase

DEPTH = "groundwater.depth_m"
_LEAST_GRADIENT = 1e-5
_LEAST_CELLS = 9


@dataclass(frozen=True)
class Flow:
    study: Study
    campaigns: Sequence[Campaign]

    def fits(self, area: BaseGeometry, is_site: bool) -> list[Fit]:
        """One for each campaign. The site's take in the wells around it too."""
        fits = []
        for index, campaign in enumerate(self.campaigns):
            used = ~np.isnan(campaign.head_m)
            if campaign.wells is None or not is_site:
                used &= lying_in(campaign.xy, area, campaign.cell_size_m, _LEAST_CELLS)
            fits.append(self._plane(index, used))
        return fits

    def _plane(self, index: int, used: np.ndarray) -> Fit:
        """Through the points `used` of one campaign."""
        if (key := (index, np.packbits(used).tobytes())) not in self._planes:
            campaign = self.campaigns[index]
            self._planes[key] = fit_plane(campaign.xy[used], campaign.head_m[used])
        return self._planes[key]

    @cached_property
    def _planes(self) -> dict[tuple[int, bytes], Fit]:
        """By the campaign and the points used, which trials and hot spots mostly share."""
        return {}

    def directions_by_campaign(self, area: BaseGeometry) -> list[float]:
        """From its own wells, or else the site's."""
        for place, is_site in ((area, False), (self.study.boundary, True)):
            fits = self.fits(place, is_site)
            if found := [it.flow_to_deg for it in fits if it.outcome == "fitted"]:
                return found
        return []

    def find(self, found: Findings, area: BaseGeometry, subarea_id: str | None) -> None:
        """A subarea with too few wells of its own has the site's flow."""
        fits = self.fits(area, subarea_id is None)
        if subarea_id is not None and not any(fit.outcome == "fitted" for fit in fits):
            fits, subarea_id = self.fits(self.study.boundary, True), None
        if fits:
            self._from_heads(found, fits, doubts.place_name(subarea_id))
            self._depth(found, area)
        self._from_arrows(found, area)

    @cached_property
    def water_table(self) -> WaterTable:
        return water_table(self.study, self.campaigns)

    def varies_in_depth(self, parameters: Parameters) -> bool:
        """A typed or assumed water table is level."""
        found = parameters.given.get(DEPTH)
        return bool(found and found.origin is Origin.MEASURED and self.water_table.sheets)

    def local(self, shape: BaseGeometry, parameters: Parameters) -> dict[str, Value]:
        """The direction and gradient of the wells round `shape`, where they point elsewhere."""
        in_force = parameters.overridden({})[DIRECTION]
        fits = [it for it in self._fits_round(shape) if it.outcome == "fitted"]
        if in_force is None or not fits:
            return {}
        directions = np.array([fit.flow_to_deg for fit in fits])
        bearing = mean_bearing(directions)
        if bearing is None:
            bearing = float(directions[np.abs(turn_deg(in_force, directions)).argmax()])
        if abs(turn_deg(in_force, bearing)) <= self.study.project.verdict.local_flow_deg:
            return {}
        note = Text("plane through the wells round it", "piano interpolante i pozzi circostanti")
        extreme = min if flow_side(self.study.project) == "lower" else max
        found = {DIRECTION: Value(bearing, Origin.DERIVED, note)}
        if not parameters.is_typed(GRADIENT):
            found[GRADIENT] = Value(extreme(it.gradient for it in fits), Origin.MEASURED, note)
        return found

    def _fits_round(self, shape: BaseGeometry) -> Iterator[Fit]:
        for index, (campaign, mesh) in enumerate(zip(self.campaigns, self._meshes, strict=True)):
            known = np.flatnonzero(~np.isnan(campaign.head_m))
            if mesh is None:
                reach = shape.buffer(1.5 * campaign.cell_size_m)
                near = shapely.intersects_xy(reach, *campaign.xy[known].T)
            else:
                near = mesh.corners_round(shape)
            used = np.zeros(len(campaign.head_m), bool)
            used[known[near]] = True
            yield self._plane(index, used)

    @cached_property
    def _meshes(self) -> list[Mesh | None]:
        return [
            None if it.wells is None else Mesh(it.xy[~np.isnan(it.head_m)]) for it in self.campaigns
        ]

    def _from_heads(self, found: Findings, fits: Sequence[Fit], place: Text) -> None:
        named = list(zip((campaign.name for campaign in self.campaigns), fits, strict=True))
        directions = np.array([fit.flow_to_deg for fit in fits if fit.outcome == "fitted"])
        mean = mean_bearing(directions) if len(directions) else None
        doubts.of_fits(found, named, mean, place)
        if mean is not None:
            note = phrase(
                "plane through the heads of {place}; campaigns: {n}, spread: {spread}°",
                "piano interpolante i livelli, {place}; campagne: {n}, escursione: {spread}°",
                place=place,
                n=len(directions),
                spread=round(spread_deg(directions)),
            )
            found.values[DIRECTION] = Value(mean, Origin.DERIVED, note)
            found.measurements[DIRECTION] = directions
        gradients = np.array([fit.gradient for fit in fits if not np.isnan(fit.gradient)])
        if len(gradients):
            of = phrase(
                "the campaigns' gradients in {place}",
                "gradienti delle campagne, {place}",
                place=place,
            )
            project = self.study.project
            found.measure(
                GRADIENT, gradients.clip(_LEAST_GRADIENT), flow_side(project), of, project.seed
            )

    def _depth(self, found: Findings, area: BaseGeometry) -> None:
        """From the wells in the area, else those in the site, else any."""
        for place in (area, self.study.boundary, None):
            names, wells, cells = self._depths(place)
            if len(wells) or len(cells):
                break
        else:
            return
        if len(wells):
            of = Text("each well's shallowest level", "soggiacenze minime dei pozzi")
            found.measure(DEPTH, wells, "lower", of, self.study.project.seed)
        else:
            of = Text("the terrain less the head raster", "terreno meno raster piezometrico")
            found.map_extreme(DEPTH, cells, "lower", of)
        if (least := (wells if len(wells) else cells).min()) <= 0:
            found.discard(DEPTH)
            at = (
                phrase(" at {well}", " in {well}", well=names[wells.argmin()]) if len(wells) else ""
            )
            file = (self.study.project.inputs.heads or [self.study.project.path])[0]
            problem = fault(
                "water_above_ground",
                "the water stands {height} m above the ground{at}",
                "la falda risulta {height} m sopra il piano campagna{at}",
                "Check that levels and elevations share a datum, or type {depth}.",
                "Verificare che livelli e quote abbiano lo stesso riferimento, o indicare {depth}.",
                height=formatted(abs(least), ".2f"),
                at=at,
                depth=DEPTH,
            )
            found.errors[DEPTH] = InputError(problem, file=file).about(DEPTH)

    def _depths(self, area: BaseGeometry | None) -> tuple[list[str], np.ndarray, np.ndarray]:
        """The wells, each one's shallowest level, and the depths in the rasters' cells."""
        least: dict[str, float] = {}
        cells = [np.empty(0)]
        for campaign in self.campaigns:
            used = ~np.isnan(campaign.depth_m)
            if area is not None:
                used &= lying_in(campaign.xy, area, campaign.cell_size_m)
            if campaign.wells is None:
                cells.append(campaign.depth_m[used])
                continue
            for well, depth in zip(campaign.wells[used], campaign.depth_m[used], strict=True):
                least[well] = min(depth, least.get(well, depth))
        names = sorted(least)
        return names, np.array([least[name] for name in names]), np.concatenate(cells)

    def _from_arrows(self, found: Findings, area: BaseGeometry) -> None:
        """A drawn arrow is the user's own word, so it outranks the fit."""
        if "flow_arrow" not in self.study.layers:
            return
        arrows = self.study.layers["flow_arrow"].geometry
        own = arrows[arrows.centroid.intersects(area)]
        bearings = [self._bearing(line) for line in (own if len(own) else arrows)]
        if (mean := mean_bearing(bearings)) is None:
            file = self.study.project.inputs.flow_arrow
            problem = fault(
                "opposed_arrows",
                "its arrows point opposite ways",
                "le sue frecce hanno versi opposti",
                "Draw each from upstream to downstream, as one line with no arrowhead.",
                "Disegnare ciascuna da monte a valle, come una sola linea senza punta.",
            )
            found.errors[DIRECTION] = InputError(problem, file=file).about("inputs.flow_arrow")
            return
        found.notices.pop(DIRECTION, None)
        if DIRECTION in found.values:
            doubts.of_disagreement(found.notices[DIRECTION], mean, found.values[DIRECTION].value)
        note = Text("from the drawn arrow", "dalla freccia disegnata")
        found.values[DIRECTION] = Value(mean, Origin.DERIVED, note)

    def _bearing(self, arrow: BaseGeometry) -> float:
        """From the first point of the longest stroke to the point farthest from it."""
        xy = shapely.get_coordinates(max(shapely.get_parts(arrow), key=lambda part: part.length))
        steps = xy - xy[0]
        reach = np.hypot(*steps.T)
        # A stroke may end in a barb, which is short beside the shaft.
        return bearing_of(steps[reach.argmax()])
