"""A source's extents, depths and distance to the point of compliance."""

from dataclasses import dataclass, replace
from math import isclose

import numpy as np
from geopandas import GeoSeries
from shapely.geometry.base import BaseGeometry

from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.conditions import Conditions
from spatial_adr.site.geometry.extents import MINIMUM_SIDE_M, Extent, extent
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.groundwater.compliance import compliance
from spatial_adr.site.groundwater.flow import DEPTH
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.receptors import drinking_wells
from spatial_adr.sources.bodies import aquifers_of, substances_of
from spatial_adr.sources.model import AIR, Outline, Source
from spatial_adr.survey.screening.compartments import SURFACE_DEPTH_M, depth_range, soil_intervals
from spatial_adr.text import Text, phrase

_MEASURED = Text("measured on the source's polygon", "misurata sul poligono della sorgente")
_OF_THE_BODY = Text(
    "measured on the whole body, across the subarea's border",
    "misurata sull'intero corpo contaminato, oltre il confine della subarea",
)
_UNDIRECTED = Text(
    "from the polygon's diameter, as the direction is unknown",
    "dal diametro del poligono, poiché la direzione non è nota",
)


@dataclass(frozen=True)
class Measured:
    measures: dict[str, float | None]
    """As measured, by their columns in the `sources` layer."""
    outlines: dict[str, Outline]
    values: dict[str, Value]
    """As the engine takes them, by their keys."""


def measure(study: Study, source: Source, parameters: Parameters) -> Measured:
    """The layers show its own extents. The engine takes those of its body."""
    plan = measure_plan(
        study, source.subarea, source.geometry, parameters, wells_for(study, source)
    )
    if source.beyond is not None:
        plan = _as_one_body(study, source, parameters, plan)
    depths = {f"source.{name}": value for name, value in _depths(source, parameters).items()}
    depths |= {key: source.overrides[key] for key in depths.keys() & source.overrides.keys()}
    in_force = parameters.filled(depths)
    measures = {
        name: in_force[f"source.{name}"] if depths else None for name in ("top_m", "bottom_m")
    }
    return Measured(plan.measures | measures, plan.outlines, plan.values | depths)


def _as_one_body(study: Study, source: Source, parameters: Parameters, own: Measured) -> Measured:
    body = measure_plan(study, source.subarea, source.body, parameters, wells_for(study, source))
    values = {
        key: it
        if isclose(it.value, own.values[key].value, rel_tol=1e-5, abs_tol=1e-8)
        else replace(it, note=_OF_THE_BODY)
        for key, it in body.values.items()
    }
    distance = {"compliance_distance_m": body.measures["compliance_distance_m"]}
    return Measured(
        own.measures | distance, own.outlines | {"compliance": body.outlines["compliance"]}, values
    )


def surroundings(
    conditions: Conditions, source: Source, is_trial: bool = False
) -> dict[str, Value]:
    """What the paving, the rivers and the water table say of it."""
    parameters, around = (
        source.subarea.parameters.overridden(source.overrides),
        conditions.surroundings,
    )
    name = "" if is_trial else source.source_id
    found = around.paving(source.geometry)
    if source.compartment != AIR:
        found |= around.to_river(name, source.body, parameters)
    if conditions.flow.varies_in_depth(parameters):
        found[DEPTH] = _least_depth(conditions, source, parameters)
    return found


def _least_depth(conditions: Conditions, source: Source, parameters: Parameters) -> Value:
    """Where the water elsewhere under it is above its own exceedances, it lies at their base."""
    least = conditions.flow.water_table.least_depth_in(source.geometry)
    if (found := exceeding_depths(source, parameters)) and found[1] > least:
        note = Text("at the base of the source", "alla base della sorgente")
        return Value(found[1], Origin.MEASURED, note)
    return Value(
        least, Origin.MEASURED, Text("the least under the source", "la minima sotto la sorgente")
    )


def exceeding_depths(source: Source, parameters: Parameters) -> tuple[float, float] | None:
    rows = source.results
    if source.compartment == "groundwater" or not (exceeds := rows["exceeds"]).any():
        return None
    tops, bottoms = soil_intervals(rows, parameters["delineation.single_depth"])
    tops, bottom = tops[exceeds], np.minimum(bottoms, rows["water_m"])[exceeds].max()
    is_surface = source.compartment == "surface_soil"
    return float(tops.min()), float(min(bottom, SURFACE_DEPTH_M) if is_surface else bottom)


def wells_for(study: Study, source: Source) -> GeoSeries:
    """The named compliance wells that could see it."""
    if not len(named := study.named_wells["compliance"]):
        return named
    # A landfill names no substance, and may leak any.
    names = substances_of(source) or study.survey.results["substance"].unique()
    return study.wells_that_see(names, aquifers_of(study, source))


def measure_plan(
    study: Study,
    subarea: Subarea,
    geometry: BaseGeometry,
    parameters: Parameters,
    named: GeoSeries,
) -> Measured:
    """What can be measured on the map alone. `named` are the compliance wells that count."""
    plan = measure_extents(study, geometry, parameters)
    plan.outlines["compliance"], distance = _compliance(study, subarea, geometry, parameters, named)
    plan.measures["compliance_distance_m"] = distance.value
    plan.values["source.compliance_distance_m"] = distance
    return plan


def measure_extents(study: Study, geometry: BaseGeometry, parameters: Parameters) -> Measured:
    measures: dict[str, float | None] = {"area_m2": geometry.area}
    outlines, values = {}, {}
    is_raised = parameters["delineation.minimum_area"]
    for kind, size in _extents(study, geometry, parameters).items():
        outlines[kind] = Outline(size.outline, size.length, size.width, size.bearing_deg)
        for name, length in ((f"{kind}_length_m", size.length), (f"{kind}_width_m", size.width)):
            measures[name] = length
            values[f"source.{name}"] = _side(length, size, is_raised)
    return Measured(measures, outlines, values)


def _extents(study: Study, geometry: BaseGeometry, parameters: Parameters) -> dict[str, Extent]:
    wind_from = parameters["wind.from_deg"]
    wind_to = None if wind_from is None else (wind_from + 180 + study.north_deg) % 360
    flow_to = parameters["groundwater.flow_to_deg"]
    square = flow_to is None and parameters["delineation.unknown_flow_width"] == "diameter"
    return {"flow": extent(geometry, flow_to, square), "wind": extent(geometry, wind_to)}


def _side(length: float, size: Extent, is_raised: bool) -> Value:
    if is_raised and length < MINIMUM_SIDE_M - SAME_PLACE_M:
        note = phrase(
            "{length} m as measured, raised to the least side of an exposure area",
            "{length} m misurati, aumentati al lato minimo dell'area di esposizione",
            length=length,
        )
        return Value(MINIMUM_SIDE_M, Origin.DERIVED, note)
    return Value(length, Origin.DERIVED, _UNDIRECTED if size.bearing_deg is None else _MEASURED)


def _compliance(
    study: Study, subarea: Subarea, geometry: BaseGeometry, parameters: Parameters, named: GeoSeries
) -> tuple[Outline, Value]:
    at_site = parameters["delineation.compliance_boundary"] == "site"
    flow_to = parameters["groundwater.flow_to_deg"]
    wells = drinking_wells(study)
    boundary = study.boundary if at_site else subarea.geometry
    found = compliance(geometry, boundary, flow_to, wells.array, named.array)
    edge = Text("site", "del sito") if at_site else Text("subarea", "della subarea")
    if found.well is not None and found.well >= len(wells):
        name = named.index[found.well - len(wells)]
        note = phrase(
            "to the compliance well {name}", "al piezometro di conformità {name}", name=name
        )
    elif found.well is not None:
        name = wells.index[found.well]
        note = phrase("to the drinking well {name}", "al pozzo idropotabile {name}", name=name)
    elif flow_to is None:
        note = phrase(
            "shortest distance to the {edge} boundary, as the flow direction is unknown",
            "distanza minima dal confine {edge}, poiché la direzione di falda non è nota",
            edge=edge,
        )
    else:
        note = phrase(
            "along the flow to the {edge} boundary",
            "lungo il flusso fino al confine {edge}",
            edge=edge,
        )
    outline = Outline(found.line, found.distance, None, flow_to)
    return outline, Value(found.distance, Origin.DERIVED, note)


def _depths(source: Source, parameters: Parameters) -> dict[str, Value]:
    """From the shallowest to the deepest exceedance, within the compartment."""
    if source.compartment in ("groundwater", AIR):
        return {}
    top, bottom = depth_range(source.compartment, parameters)
    note = Text("the whole compartment", "l'intero spessore della matrice")
    if found := exceeding_depths(source, parameters):
        top, bottom = max(top, found[0]), min(bottom, found[1])
        note = Text("from the depths of the exceedances", "dalle profondità dei superamenti")
    return {
        "top_m": Value(float(top), Origin.DERIVED, note),
        "bottom_m": Value(float(bottom), Origin.DERIVED, note),
    }
