"""Vapour in a building above a source, after Johnson and Ettinger (§3.3.3)."""

import numpy as np
from scipy.special import exprel

from spatial_adr.engine.partition import pore_water_factor
from spatial_adr.engine.source import mass_flux
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.transport import diffusion
from spatial_adr.engine.transport.diffusion import Column
from spatial_adr.engine.units import (
    LITRES_A_M3,
    M2_A_CM2,
    SECONDS_AN_HOUR,
    TINY,
    Array,
    Values,
    anywhere,
)

_AIR_VISCOSITY_PA_S = 1.81e-5
_L_MIN_IN_M3_S = 60 * LITRES_A_M3


def ventilation(p: Values) -> Array:
    """Lb·ER (3.3.29), in m/s: the air that passes over each square metre of floor."""
    return p["building.volume_to_area_m"] * p["building.air_changes_per_h"] / SECONDS_AN_HOUR


def crack_radius(p: Values) -> Array:
    """Of the one crack round the floor's edge, in m (Johnson and Ettinger 1991, recalled)."""
    return p["building.crack_fraction"] * p["building.entry_area_m2"] / p["building.perimeter_m"]


def soil_gas_flow(p: Values) -> Array:
    """Qs in m³/s: given, or Nazaroff's flow to a cylinder (Johnson and Ettinger 1991, recalled)."""
    if p["building.soil_gas_flow_l_min"] is not None:
        return p["building.soil_gas_flow_l_min"] / _L_MIN_IN_M3_S
    suction = p["building.pressure_difference_pa"]
    if not anywhere(suction):
        return 0.0
    # The formula needs the crack to lie deeper than its own radius.
    shape = np.log(2 * np.maximum(p["building.foundation_depth_m"] / crack_radius(p), 1.0))
    permeability = p["soil.vapour_permeability_cm2"] * M2_A_CM2
    flow = 2 * np.pi * suction * permeability * p["building.perimeter_m"]
    return flow / (_AIR_VISCOSITY_PA_S * shape)


def _outlet_resistance(p: Values, s: Values, trace: Trace) -> Array:
    """Soil gas under the slab over the flux into the building, in s/m."""
    water, air = p["building.crack_water_content"], p["building.crack_air_content"]
    porosity = water + air if p["options.indoor_model"] == "rbca" else p["soil.effective_porosity"]
    in_cracks = diffusion.effective_diffusivity(s, water, air, porosity)
    trace("crack_diffusivity", in_cracks / M2_A_CM2)
    slab = p["building.slab_thickness_m"] / (p["building.crack_fraction"] * in_cracks)
    flow = soil_gas_flow(p)
    if not anywhere(flow):
        return slab + 1 / ventilation(p)
    trace("soil_gas_flow", flow * _L_MIN_IN_M3_S)
    # No more can be drawn in than leaves, or indoor air would be stronger than the soil gas.
    inflow = np.minimum(flow / p["building.entry_area_m2"], ventilation(p))
    peclet = trace("peclet", slab * inflow)
    return slab * exprel(-peclet) + np.exp(-peclet) / ventilation(p)


def _soil_resistance(p: Values, s: Values, column: Column) -> Array:
    """LT/D. The models differ in where LT starts, and over what depth D is averaged."""
    base, model = p["building.foundation_depth_m"], p["options.indoor_model"]
    resistance = column.resistance(base if model == "epa" else 0.0)
    if model == "apat":
        resistance = resistance * np.maximum(1 - base / np.maximum(column.depth, TINY), 0.0)
    return diffusion.with_layers(p, s, column, resistance, base)


def attenuation(p: Values, s: Values, column: Column, trace: Trace = NO_TRACE) -> Array:
    """α, dimensionless: indoor air over gas at the column's foot. Without convection, (3.3.29)."""
    outlet, soil = _outlet_resistance(p, s, trace), _soil_resistance(p, s, column)
    base = p["building.foundation_depth_m"]
    survival = diffusion.aerobic_survival(p, s, column, soil, base, outlet)
    if np.ndim(survival):
        trace("indoor_biodegradation", survival)
    return trace("indoor_attenuation", survival / (ventilation(p) * (outlet + soil)))


def soil_gas_attenuation(p: Values, s: Values, depth: Array) -> Array:
    """α (3.3.29), dimensionless, for gas `depth` m under ground level; 0 is just under the slab."""
    return attenuation(p, s, diffusion.soil_column(p, s, depth))


def vapour_from_soil(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """VFsesp, in (mg/m³)/(mg/kg) (3.3.29, 3.3.32)."""
    column = diffusion.soil_column(p, s, p["source.top_m"], trace)
    soil_gas = LITRES_A_M3 * s["henry"] * pore_water_factor(p, s, trace)
    diffusive = trace("indoor_diffusive", soil_gas * attenuation(p, s, column, trace))
    return np.minimum(diffusive, trace("indoor_mass_limit", mass_flux(p) / ventilation(p)))


def vapour_from_groundwater(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """VFwesp, in (mg/m³)/(mg/L) (3.3.34)."""
    column = diffusion.water_table_column(p, s, trace)
    return LITRES_A_M3 * s["henry"] * attenuation(p, s, column, trace)
