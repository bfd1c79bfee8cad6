"""From the source to each receptor, by the models or from what was measured on the way."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spatial_adr.engine.pathways import OF_THE_RIVER
from spatial_adr.engine.produce import produce_factor
from spatial_adr.engine.source import is_off_site
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.transport import indoor, leaching, off_site_air, outdoor
from spatial_adr.engine.transport.plume import plume_factor
from spatial_adr.engine.transport.river import river_factor
from spatial_adr.engine.units import Array, Values, anywhere

MODEL = "model"
UNDETECTED = "{}_undetected"
"""Beside a medium's values: above 0 where the value is a detection limit."""


class Link(NamedTuple):
    """How the concentration at a receptor follows from the source, or from a measurement."""

    factor: Array
    """The transport factor of the models."""
    carries: Array = True
    """Which substances take this way."""
    saturates: bool = False
    is_measured: Array = False
    measured: Array = 0.0
    """The concentration at the receptor, where it follows from a measurement."""
    basis: Array = MODEL
    """The medium that was measured, by substance."""
    ceiling: Array = np.inf
    """What non-detects allow at the receptor. It lowers a risk, and so never raises a target."""
    ceiling_basis: Array = MODEL

    def times(self, factor: Array) -> Link:
        measured = self.measured * factor if anywhere(self.is_measured) else 0.0
        ceiling = self.ceiling
        if anywhere(ceiling < np.inf):
            ceiling = np.where(np.isinf(ceiling), np.inf, np.nan_to_num(ceiling, posinf=0) * factor)
        kept = self.carries, self.saturates, self.is_measured
        return Link(self.factor * factor, *kept, measured, self.basis, ceiling, self.ceiling_basis)

    def preferring(self, medium: str, measured: Values, factor: Array) -> Link:
        """Put `factor` times what was measured in the medium in place of what it had."""
        values = measured[medium] * factor
        is_limit = np.greater(measured.get(UNDETECTED.format(medium), 0.0), 0)
        given = ~np.isnan(measured[medium]) & ~is_limit
        ceiling = np.where(given, np.inf, self.ceiling)
        is_lower = is_limit & (values < ceiling)
        return self._replace(
            is_measured=self.is_measured | given,
            measured=np.where(given, values, self.measured),
            basis=np.where(_in_any_draw(given), medium, self.basis),
            ceiling=np.where(is_lower, values, ceiling),
            ceiling_basis=np.where(_in_any_draw(is_lower), medium, self.ceiling_basis),
        )


def _in_any_draw(mask: Array) -> Array:
    return mask.reshape(-1, mask.shape[-1]).any(axis=0)


def links(
    p: Values, s: Values, measured: Values, pathways: Iterable[str], trace: Trace = NO_TRACE
) -> dict[str, Link]:
    """The link of each pathway. `measured` holds concentrations by medium."""
    ways = _Ways(p, s, measured, trace)
    return {name: ways.river if name in OF_THE_RIVER else getattr(ways, name) for name in pathways}


def under_source(p: Values, s: Values, measured: Values, trace: Trace = NO_TRACE) -> Link:
    """To the groundwater at the source's downstream edge: LF (3.3.3), in (mg/L)/(mg/kg), or 1."""
    if p["source.compartment"] == "groundwater":
        return Link(1.0)
    link = Link(leaching.leachate_factor(p, s, trace), saturates=True)
    if "leachate" in measured:
        link = link.preferring("leachate", measured, 1.0)
    link = link.times(leaching.leachate_to_groundwater(p, s, trace))
    trace("leaching_factor", link.factor)
    return link


class _Ways:
    """An attribute for each pathway, so that the steps they share are calculated once."""

    soil_ingestion = dermal = Link(1.0)

    def __init__(self, p: Values, s: Values, measured: Values, trace: Trace) -> None:
        self.p, self.s, self.measured, self.trace = p, s, measured, trace
        self.route = p["source.receptor_route"] if is_off_site(p) else None

    @cached_property
    def _water(self) -> Link:
        return under_source(self.p, self.s, self.measured, self.trace)

    def _downstream(self, distance_key: str) -> Array:
        return plume_factor(self.p, self.s, self.p[distance_key])

    @property
    def groundwater(self) -> Link:
        return self._water.times(self._downstream("source.compliance_distance_m"))

    @property
    def drinking_water(self) -> Link:
        at_well = self._downstream("groundwater.well_distance_m")
        return self._water.times(self.trace("plume_at_well", at_well))

    @cached_property
    def river(self) -> Link:
        return self._water.times(river_factor(self.p, self.s, self.trace))

    @property
    def produce(self) -> Link:
        return Link(produce_factor(self.p, self.s, self.trace))

    @cached_property
    def _downwind(self) -> Array:
        if self.route != "wind":
            return 1.0
        return off_site_air.dispersion_factor(
            self.p, self.p["source.receptor_distance_m"], self.trace
        )

    @cached_property
    def outdoor_dust(self) -> Link:
        return Link(outdoor.dust(self.p) * self._downwind)

    @property
    def indoor_dust(self) -> Link:
        """PEFin = PEF·Fi (3.3.40), in (mg/m³)/(mg/kg)."""
        return self.outdoor_dust.times(self.p["building.dust_fraction"])

    @cached_property
    def outdoor_vapour(self) -> Link:
        link = self._modelled_vapour(outdoor)
        if self.route == "plume":
            return link
        return self._measured_vapour(link, "outdoor", outdoor).times(self._downwind)

    @property
    def indoor_vapour(self) -> Link:
        if self.route == "wind":
            # Downwind, a building holds the air that it is ventilated with.
            return self.outdoor_vapour
        link = self._modelled_vapour(indoor)
        if self.route != "plume":
            return self._measured_vapour(link, "indoor", indoor)
        is_sampled = "indoor_air" in self.measured
        return link.preferring("indoor_air", self.measured, 1.0) if is_sampled else link

    def _modelled_vapour(self, place: Array) -> Link:
        """`place` is the module, indoor or outdoor."""
        p, s, volatile = self.p, self.s, self.s["volatile"]
        if not anywhere(volatile):
            return Link(np.nan, carries=volatile)
        if self.route != "plume" and p["source.compartment"] != "groundwater":
            return Link(place.vapour_from_soil(p, s, self.trace), volatile, saturates=True)
        water = self._water
        if self.route == "plume":
            under = self._downstream("source.receptor_distance_m")
            water = water.times(self.trace("plume_at_receptor", under))
        link = water.times(place.vapour_from_groundwater(p, s, self.trace))
        measured = link.is_measured & volatile
        return link._replace(carries=volatile, saturates=True, is_measured=measured)

    def _measured_vapour(self, link: Link, name: str, place: Array) -> Link:
        """The measurement nearest to the receptor wins. A chamber says little of a building."""
        order = ("flux", "soil_gas") if name == "indoor" else ("soil_gas", "flux")
        for medium in (*order, f"{name}_air"):
            if medium not in self.measured:
                continue
            factor = 1.0
            if medium == "flux":
                factor = self.trace(f"flux_to_{name}", 1 / place.ventilation(self.p))
            elif medium == "soil_gas":
                factor = self.p[f"options.soil_gas_{name}_attenuation"]
                if factor is None:
                    depth = self.p["source.soil_gas_depth_m"]
                    factor = place.soil_gas_attenuation(self.p, self.s, depth)
                self.trace(f"soil_gas_to_{name}", factor)
            link = link.preferring(medium, self.measured, factor)
        return link
