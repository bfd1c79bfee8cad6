"""The ways in which a source reaches people."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from spatial_adr.assessment import Setting
from spatial_adr.assessment.case import ON_LAND
from spatial_adr.engine.pathways import OF_THE_RIVER, PATHWAYS
from spatial_adr.engine.properties import complete
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.groundwater.compliance import is_downstream, is_in_plume
from spatial_adr.site.model import Study
from spatial_adr.site.receptors import Place, places
from spatial_adr.site.zoning import FUTURE_USE
from spatial_adr.sources.bodies import substances_of
from spatial_adr.sources.model import AIR, Source
from spatial_adr.substances import SubstanceTable
from spatial_adr.text import Text

_INDOOR = frozenset(name for name, pathway in PATHWAYS.items() if pathway.group == "indoor")
_OF_A_WELL = frozenset({"drinking_water", "groundwater"})
_OF_LEACHING = _OF_A_WELL | OF_THE_RIVER
VAPOUR = frozenset({"outdoor_vapour", "indoor_vapour"})
_AIR = frozenset({"indoor_air", "outdoor_air"})
_MEASURED = Text("shortest distance from the source", "distanza minima dalla sorgente")
_FUTURE = Text("future use", "uso futuro")


def settings(study: Study, source: Source, parameters: Parameters) -> tuple[Setting, ...]:
    """With no buildings layer, a building is assumed to stand on the source."""
    found = [Setting("on_site", {}, ON_LAND - _INDOOR if "buildings" in study.layers else ON_LAND)]
    if future := parameters[FUTURE_USE]:
        use = Value(future, parameters.explain(FUTURE_USE).origin, _FUTURE)
        paved = replace(parameters.explain("receptors.future_paved_fraction"), note=_FUTURE)
        values = {"land_use": use, "soil.paved_fraction": paved}
        # The air measured today says nothing of a building that is yet to come.
        found.append(Setting("future_use", values, ON_LAND, _AIR))
    for place in in_reach(study, source, parameters):
        found += _reaching(place, source, parameters)
    if source.compartment == AIR:
        return tuple(only((it for it in found if it.kind != "plume"), VAPOUR))
    return tuple(found)


def only(found: Iterable[Setting], pathways: frozenset[str]) -> Iterator[Setting]:
    """Those with any of the pathways, without their others."""
    for setting in found:
        if kept := pathways & (ON_LAND if setting.pathways is None else setting.pathways):
            yield replace(setting, pathways=kept)


def through_the_water(found: Iterable[Setting]) -> Iterator[Setting]:
    """What the source brings by way of the groundwater."""
    for setting in found:
        yield from [setting] if setting.kind == "plume" else only([setting], _OF_LEACHING)


def in_reach(study: Study, source: Source, parameters: Parameters) -> list[Place]:
    """The buildings near the source or over its plume, and every receptor."""
    known, reach = places(study), parameters["receptors.building_distance_m"]
    shapely.prepare(source.geometry)
    near = shapely.dwithin(source.geometry, np.array([it.geometry for it in known], object), reach)
    flow_to, body = parameters["groundwater.flow_to_deg"], source.body
    has_plume = source.compartment != AIR and _has_vapour(study, source)
    return [
        place
        for place, is_near in zip(known, near, strict=True)
        if is_near
        or place.layer == "receptors"
        or (has_plume and (flow_to is None or is_in_plume(place.geometry, body, flow_to, reach)))
    ]


def _has_vapour(study: Study, source: Source) -> bool:
    if "buildings" not in study.layers:
        return True
    return any(_is_volatile(study.substances, name) for name in substances_of(source))


@lru_cache(maxsize=1024)
def _is_volatile(table: SubstanceTable, name: str) -> bool:
    return bool(complete(table.properties(table.assessed_as(name)))["volatile"].any())


def _reaching(place: Place, source: Source, p: Parameters) -> Iterator[Setting]:
    flow_to, body = p["groundwater.flow_to_deg"], source.body
    is_below = flow_to is None or is_downstream(place.geometry, body, flow_to)
    distance = Value(body.distance(place.geometry), Origin.DERIVED, _MEASURED)
    if place.kind == "drinking_well":
        if is_below:
            yield Setting(f"well:{place.name}", _at_a_well(place, distance), _OF_A_WELL)
        return
    values = _values(place, source, p)
    is_near = source.geometry.distance(place.geometry) <= p["receptors.building_distance_m"]
    is_lived_in = place.has_indoor and values["land_use"].value != "recreational"
    if is_near and is_lived_in:
        yield Setting(f"building:{place.name}", values, _INDOOR)
    values = values | {"source.receptor_distance_m": distance}
    if place.layer == "receptors":
        yield Setting(f"receptor:{place.name}", values | _route("wind"), ON_LAND - _OF_A_WELL)
    if (
        is_below
        and distance.value > 0
        and (place.layer == "receptors" or (is_lived_in and not is_near))
    ):
        pathways = ON_LAND - _OF_A_WELL if place.layer == "receptors" else _INDOOR
        yield Setting(f"plume:{place.name}", values | _route("plume"), pathways)


def _values(place: Place, source: Source, parameters: Parameters) -> dict[str, Value]:
    is_beside = source.subarea.geometry.intersects(place.geometry.representative_point())
    use = place.land_use or (parameters.explain("land_use") if is_beside else place.ground_use)
    return {"land_use": use} | place.values(parameters.overridden({"land_use": use}))


def _route(name: str) -> dict[str, Value]:
    return {"source.receptor_route": Value(name, Origin.DERIVED)}


def _at_a_well(well: Place, distance: Value) -> dict[str, Value]:
    note = Text("a drinking well", "pozzo idropotabile")
    own = well.land_use if well.land_use and well.land_use.origin is Origin.USER else None
    return {
        "land_use": own or Value("residential", Origin.DEFAULT, note),
        "exposure.drinking_water": Value(True, Origin.DERIVED, note),
        "groundwater.well_distance_m": distance,
        "source.compliance_distance_m": distance,
        **well.overrides,
    }
