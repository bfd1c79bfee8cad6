"""The plume downstream of a source (§3.3.1.b)."""

from dataclasses import dataclass

import numpy as np

from spatial_adr.engine.partition import aquifer_sorption
from spatial_adr.engine.properties import decay_rate
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.transport import domenico
from spatial_adr.engine.units import DAYS_A_YEAR, TINY, Array, Values, anywhere


@dataclass(frozen=True)
class Plume:
    """A plume as seen from a point `distance` downstream and `offset` aside of its axis."""

    distance: Array
    offset: Array
    width: Array
    height: Array
    """Of the source together with its mirror image; infinite where it cannot spread down."""
    dispersivities: tuple[Array, Array, Array]
    decay: Array
    travel: Array
    least_down: Array = 0.0
    """The share that is left when it has spread through the whole aquifer."""

    def across(self, travel: Array) -> Array:
        """The dimensionless dilution sideways and down after `travel` m: the erfs of (3.3.11)."""
        _, transverse, vertical = self.dispersivities
        sideways = domenico.spreading(self.width, transverse, travel, self.offset)
        return sideways * np.maximum(
            domenico.spreading(self.height, vertical, travel), self.least_down
        )

    def steady(self) -> Array:
        """1/DAF, dimensionless (3.3.11, 3.3.12)."""
        decayed = domenico.decay_term(self.distance, self.dispersivities[0], self.decay)
        return decayed * self.across(self.distance)

    def by_domenico(self) -> Array:
        if not anywhere(self.travel != np.inf):
            return self.steady()
        along = self.distance, self.dispersivities[0], self.decay, self.travel
        return self.steady() * domenico.front(*along)

    def exactly(self) -> Array:
        along = self.distance, self.dispersivities[0], self.decay, self.travel
        return domenico.exact(*along, self.across)


def plume_at(p: Values, s: Values, distance: Array, offset: Array = 0.0) -> Plume:
    distance = np.maximum(distance, 0.0)
    rate, years = decay_rate(s["aquifer_half_life_days"]), p["groundwater.plume_time_yr"]
    decay: Array = 0.0
    travel = np.inf
    if anywhere(rate):
        decay = np.where(rate > 0, rate * DAYS_A_YEAR / velocity(p, s), 0.0)
    if years is not None:
        travel = years * velocity(p, s)
    size = p["source.flow_width_m"], _height(p)
    return Plume(distance, offset, *size, _dispersivities(p, distance), decay, travel, _filled(p))


def velocity(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """Of the substance: ve/R, in m/yr (3.2.10, 3.3.13)."""
    aquifer = p["groundwater.bulk_density_g_cm3"], p["groundwater.total_porosity"]
    slowed = trace("retardation", domenico.retardation(aquifer_sorption(p, s), *aquifer))
    water = p["groundwater.darcy_velocity_m_yr"] / p["groundwater.effective_porosity"]
    return np.maximum(water, TINY) / slowed


def _dispersivities(p: Values, distance: Array) -> tuple[Array, Array, Array]:
    def given_or(axis: str, default: Array) -> Array:
        given = p[f"groundwater.{axis}_dispersivity_m"]
        return default if given is None else given

    along = given_or("longitudinal", distance / 10)
    return along, given_or("transverse", along / 3), given_or("vertical", along / 20)


def _height(p: Values) -> Array:
    """The water table reflects the plume, as if the source were twice as high, save in daf1."""
    model = p["options.plume_model"]
    if model == "daf3":
        return np.inf
    return p["groundwater.mixing_zone_m"] * (1 if model == "daf1" else 2)


def _filled(p: Values) -> Array:
    """An aquifer holds no more clean water than lies under the mixing zone."""
    aquifer = p["groundwater.thickness_m"] if p["options.plume_model"] == "auto" else None
    return 0.0 if aquifer is None else np.minimum(p["groundwater.mixing_zone_m"] / aquifer, 1.0)


def plume_factor(p: Values, s: Values, distance: Array, offset: Array = 0.0) -> Array:
    """1/DAF (3.3.10), dimensionless, by the solution that the project chose. Distances in m."""
    plume = plume_at(p, s, distance, offset)
    return plume.exactly() if p["options.plume_solution"] == "exact" else plume.by_domenico()


def trace_compliance(p: Values, s: Values, share_at_limit: Array, trace: Trace) -> None:
    """Both solutions at the point of compliance, and when the plume gets there.

    `share_at_limit` is the groundwater limit over the concentration at the source.
    """
    plume = plume_at(p, s, p["source.compliance_distance_m"])
    trace("plume_domenico", plume.by_domenico())
    if not anywhere(plume.distance):
        return
    trace("plume_exact", plume.exactly())
    along = plume.distance, plume.dispersivities[0], plume.decay
    speed = velocity(p, s, trace)
    trace("arrival_time", domenico.travel_to_reach(0.5, *along) / speed)
    share = share_at_limit / np.maximum(plume.steady(), TINY)
    trace("time_to_limit", domenico.travel_to_reach(share, *along) / speed)
