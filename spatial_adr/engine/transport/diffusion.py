"""Vapour on its way up through the soil. Resistances are in s/m and add in series."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spatial_adr.engine.properties import decay_rate
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.units import M2_A_CM2, SECONDS_A_DAY, TINY, Array, Values, anywhere

_TORTUOSITY_EXPONENT = 3.33
_GREATEST_EXPONENT = 300.0


def effective_diffusivity(s: Values, water: Array, air: Array, porosity: Array) -> Array:
    """Of a layer, in m²/s (3.3.16)."""
    in_water = s["diffusivity_water_cm2_s"] / np.maximum(s["henry"], TINY)
    scale = M2_A_CM2 / porosity**2
    through_air = s["diffusivity_air_cm2_s"] * (air**_TORTUOSITY_EXPONENT * scale)
    return through_air + in_water * (water**_TORTUOSITY_EXPONENT * scale)


def soil_diffusivity(p: Values, s: Values, trace: Trace = NO_TRACE) -> Array:
    """Ds (3.3.16), in m²/s."""
    contents = p["soil.water_content"], p["soil.air_content"], p["soil.effective_porosity"]
    diffusivity = effective_diffusivity(s, *contents)
    trace("soil_diffusivity", diffusivity / M2_A_CM2)
    return diffusivity


@dataclass(frozen=True)
class Column:
    """The ground between the surface and the top of a source of vapour."""

    depth: Array
    diffusivity: Array
    fringe: Array
    """The thickness of the capillary fringe at its foot; 0 above a source in soil."""
    fringe_diffusivity: Array

    def resistance(self, start: Array = 0.0) -> Array:
        """In s/m from the depth `start` down, fringe and soil in series (3.3.23), no layers."""
        length = np.maximum(self.depth - start, 0.0)
        wet = np.minimum(self.fringe, length)
        return wet / self.fringe_diffusivity + (length - wet) / self.diffusivity


def soil_column(p: Values, s: Values, depth: Array, trace: Trace = NO_TRACE) -> Column:
    diffusivity = soil_diffusivity(p, s, trace)
    return Column(depth, diffusivity, 0.0, diffusivity)


def water_table_column(p: Values, s: Values, trace: Trace = NO_TRACE) -> Column:
    """Down to the water table through the capillary fringe (3.3.23, 3.3.24), in m and m²/s."""
    depth = p["groundwater.depth_m"]
    contents = p["soil.capillary_water_content"], p["soil.capillary_air_content"]
    in_fringe = effective_diffusivity(s, *contents, p["soil.effective_porosity"])
    fringe = np.minimum(p["soil.capillary_thickness_m"], depth)
    column = Column(depth, soil_diffusivity(p, s, trace), fringe, in_fringe)
    if trace.keeps:
        trace("fringe_diffusivity", in_fringe / M2_A_CM2)
        trace("column_diffusivity", depth / column.resistance() / M2_A_CM2)
    return column


def layers(p: Values) -> Iterator[tuple[Array, Array, Array, Array]]:
    """Top, bottom, water content and porosity of each layer and of the wet lens."""
    for layer in p["soil.layers"] or ():
        yield layer.top_m, layer.bottom_m, layer.water_content, layer.effective_porosity
    if p["soil.lens.thickness_m"] is not None:
        top = p["soil.lens.top_m"]
        contents = p["soil.lens.water_content"], p["soil.lens.effective_porosity"]
        yield top, top + p["soil.lens.thickness_m"], *contents


def with_layers(p: Values, s: Values, column: Column, resistance: Array, start: Array) -> Array:
    """`resistance` in s/m, with each layer from `start` to the fringe in place of soil (3.3.23)."""
    for top, bottom, water, porosity in layers(p):
        crossed = np.minimum(bottom, column.depth - column.fringe) - np.maximum(top, start)
        own = effective_diffusivity(s, water, np.maximum(porosity - water, 0.0), porosity)
        added = np.maximum(crossed, 0.0) * (1 / own - 1 / column.diffusivity)
        resistance = np.maximum(resistance + added, 0.0)
    return resistance


def aerobic_survival(
    p: Values, s: Values, column: Column, resistance: Array, start: Array, outlet: Array
) -> Array:
    """The dimensionless share of the flux that escapes first-order decay in aerobic pore water.

    It is the steady solution for that zone between two inert resistances: the rest of
    `resistance` below it, and `outlet`, the slab or the open air, above (DeVaull 2007, recalled).
    """
    rate = decay_rate(s["vapour_half_life_days"]) / SECONDS_A_DAY
    if not anywhere(rate):
        return 1.0
    reach = np.minimum(p["soil.aerobic_depth_m"], column.depth - column.fringe)
    thickness = np.maximum(reach - start, 0.0)
    aerobic = np.minimum(thickness / column.diffusivity, resistance)
    inert = resistance - aerobic
    uptake = thickness * rate * p["soil.water_content"] / np.maximum(s["henry"], TINY)
    phi = np.clip(np.sqrt(uptake * aerobic), TINY, _GREATEST_EXPONENT)
    degraded = (outlet + inert) * np.cosh(phi)
    degraded = degraded + (aerobic + outlet * inert * uptake) * np.sinh(phi) / phi
    return (outlet + resistance) / degraded
