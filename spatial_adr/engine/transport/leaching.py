"""From the soil to the groundwater under it (§3.3.1.a). Metres and years."""

import numpy as np

from spatial_adr.engine.partition import pore_water_factor, soil_capacity
from spatial_adr.engine.properties import decay_rate
from spatial_adr.engine.source import open_fraction, thickness
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.transport import liner
from spatial_adr.engine.units import DAYS_A_YEAR, SECONDS_A_YEAR, TINY, Array, Values, anywhere


def net_infiltration(p: Values) -> Array:
    """What paving (3.2.8) and liner let through, in m/yr."""
    infiltration = p["soil.infiltration_cm_yr"] / 100 * open_fraction(p)
    if p["soil.liner.conductivity_m_s"] is None:
        return infiltration
    return np.minimum(infiltration, liner.greatest_flux(p) * SECONDS_A_YEAR)


def mixing_zone_depth(length: Array, infiltration: Array, darcy: Array, aquifer: Array) -> Array:
    """δgw in m: dispersion, with αz = W/200, and the push of the infiltrating water (3.1.5)."""
    pushed = -np.expm1(-length * infiltration / np.maximum(darcy * aquifer, TINY))
    return np.minimum(aquifer, 0.1 * length + aquifer * pushed)


def dilution(infiltration: Array, length: Array, darcy: Array, mixing_depth: Array) -> Array:
    """1/LDF (3.3.8), dimensionless, from lengths in m and flows in m/yr."""
    leachate = infiltration * length
    return leachate / np.maximum(leachate + darcy * mixing_depth, TINY)


def soil_attenuation(source_thickness: Array, top_to_water: Array) -> Array:
    """SAM (3.3.7), dimensionless."""
    return source_thickness / np.maximum(top_to_water, source_thickness)


def leachate_factor(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """The leachate that leaves the source, in (mg/L)/(mg/kg) (3.3.4, 3.3.6)."""
    return pore_water_factor(p, s, trace) * _depletion(p, s, trace)


def _depletion(p: Values, s: Values, trace: Trace) -> Array:
    """Both options account for the same finite mass, so the lower counts and not their product."""
    by_mass, by_time = p["options.leachate_mass_limit"], p["options.leachate_time_averaging"]
    if not (by_mass or by_time):
        return 1.0
    water = net_infiltration(p) * p["options.leaching_time_yr"]
    flushes = np.maximum(water / (soil_capacity(p, s) * thickness(p)), TINY)
    left = 1.0
    if by_mass:
        left = trace("leachate_mass_limit", np.minimum(1 / flushes, 1.0))
    if by_time:
        # With SAM the mass is spread down to the water table, and so runs down more slowly.
        flushes = flushes * _spreading(p)
        left = np.minimum(left, trace("time_averaging", -np.expm1(-flushes) / flushes))
    return left


def _spreading(p: Values) -> Array:
    if not p["options.soil_attenuation"]:
        return 1.0
    return soil_attenuation(thickness(p), p["groundwater.depth_m"] - p["source.top_m"])


def _biodegradation(p: Values, s: Values, infiltration: Array, trace: Trace) -> Array:
    """BDF: decay over the retarded travel from the source's base (Connor et al. 1997, recalled)."""
    rate = decay_rate(s["leachate_half_life_days"]) * DAYS_A_YEAR
    if not anywhere(rate):
        return 1.0
    fall = np.maximum(p["groundwater.depth_m"] - p["source.bottom_m"], 0.0)
    years = fall * soil_capacity(p, s) / np.maximum(infiltration, TINY)
    return trace("leachate_biodegradation", np.where(rate > 0, np.exp(-rate * years), 1.0))


def leachate_to_groundwater(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """Groundwater under the source over its leachate, dimensionless: SAM/LDF (3.3.3) times BDF."""
    infiltration = net_infiltration(p)
    trace("net_infiltration", 100 * infiltration)
    diluted = dilution(
        infiltration,
        p["source.flow_length_m"],
        p["groundwater.darcy_velocity_m_yr"],
        p["groundwater.mixing_zone_m"],
    )
    spread = trace("soil_attenuation", _spreading(p))
    return spread * trace("leachate_dilution", diluted) * _biodegradation(p, s, infiltration, trace)
