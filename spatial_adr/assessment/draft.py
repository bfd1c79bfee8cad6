"""A source as the engine takes it, with the other ways in which it must be read."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from spatial_adr.assessment.case import ON_LAND, Case, Setting
from spatial_adr.assessment.measurements import Measurements
from spatial_adr.assessment.settings import VAPOUR, only, settings, through_the_water
from spatial_adr.assessment.wells_in_place import wells_in_place
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.concentrations import Summary, summarise
from spatial_adr.sources.measure import Measured, measure, surroundings
from spatial_adr.sources.model import AIR, Source
from spatial_adr.text import Notices, Text

_AS_ONE = Text("of surface and deep soil together", "di suolo superficiale e profondo insieme")
_AT_THE_WELL = Text("measured in a compliance well", "misurata in un piezometro di conformità")
_KEPT = ("indoor_air", "leachate")
_THE_LIMIT = frozenset({"groundwater"})


@dataclass(frozen=True)
class Draft:
    source: Source
    geometry: Measured
    case: Case
    measurements: Measurements | None
    """None where the survey has no gas, air or leaching test."""
    wells_in_place: tuple[str, ...]
    """The compliance wells that replace its modelled pathway."""


def source_parameters(prepared: Prepared, source: Source, is_trial: bool = True) -> Parameters:
    """The subarea's values, those derived for this source, and what was typed for it."""
    origin = Origin.USER if source.method == "drawn" else Origin.DERIVED
    # The engine takes gas and air as measured over groundwater that holds nothing.
    compartment = "groundwater" if source.compartment == AIR else source.compartment
    own = {**source.overrides, "source.compartment": Value(compartment, origin)}
    found = surroundings(prepared.conditions, source, is_trial)
    return source.subarea.parameters.filled(found).overridden(own)


def summaries_of(
    prepared: Prepared, source: Source, parameters: Parameters, notices: Notices
) -> list[Summary]:
    """A concentration typed for a substance replaces its statistic."""
    substances, typed = prepared.study.substances, source.typed_concentrations
    found = summarise(source.results, substances, parameters, notices)
    return [it for it in found if it["substance"] not in typed] + [
        {
            "substance": name,
            "cas": substances.by_name["cas"][name],
            "representative": value,
            "unit": "mg/L" if source.compartment == "groundwater" else "mg/kg",
            "method": "user",
            "assessed": True,
        }
        for name, value in typed.items()
    ]


def representatives(summaries: Iterable[Summary]) -> dict[str, float]:
    return {it["substance"]: float(it["representative"]) for it in summaries if it["assessed"]}


def draft_of(
    prepared: Prepared,
    source: Source,
    concentrations: Mapping[str, float],
    parameters: Parameters | None = None,
) -> Draft:
    parameters = source_parameters(prepared, source) if parameters is None else parameters
    draft = _as_it_lies(prepared, source, concentrations, parameters)
    case = draft.case
    if source.compartment != AIR and (
        local := prepared.conditions.flow.local(source.body, parameters)
    ):
        turned = source.with_values(local)
        other = _as_it_lies(
            prepared, turned, concentrations, source_parameters(prepared, turned)
        ).case
        case = case.with_reading("local_flow", other, through_the_water(other.all_settings()))
    if draft.measurements and draft.measurements.unprobed:
        case = _with_unprobed(prepared, case, draft.case, draft.measurements)
    if draft.measurements:
        case = _with_basements(case, draft.case, draft.measurements)
    if source.compartment != AIR and not parameters.is_typed("river.distance_m"):
        case = _with_further_rivers(prepared, source, case, draft.case)
    if found := _at_compliance_wells(prepared, source, concentrations):
        here = {"source.compliance_distance_m": Value(0.0, Origin.MEASURED, _AT_THE_WELL)}
        other = replace(draft.case, concentrations=found, measured={})
        case = case.with_reading("compliance_well", other, [Setting("on_site", here, _THE_LIMIT)])
    if source.stacked and parameters["options.soils_leach_together"]:
        other = _both_soils(prepared, draft)
        case = case.with_reading("both_soils", other, through_the_water(other.all_settings()))
    return replace(draft, case=case)


def _as_it_lies(
    prepared: Prepared, source: Source, concentrations: Mapping[str, float], parameters: Parameters
) -> Draft:
    study = prepared.study
    geometry = measure(study, source, parameters)
    parameters = parameters.filled(geometry.values, keep_record=True)
    found = settings(study, source, parameters)
    if wells := wells_in_place(prepared, source, concentrations, parameters):
        found = tuple(
            it if it.place else next(only([it], ON_LAND - {"groundwater"})) for it in found
        )
    case, measured = Case(parameters, study.substances, concentrations, found), None
    if len(prepared.measured):
        measured = Measurements(prepared, source, parameters, concentrations)
        case = _with_measurements(case, measured)
    return Draft(source, geometry, case, measured, wells)


def _with_measurements(case: Case, measured: Measurements) -> Case:
    found = [measured.of(setting) for setting in case.settings]
    if measured.source.compartment == AIR and "indoor_air" in measured.outdoors:
        # The air was taken in a building that the layer does not have.
        found[0] = Setting("on_site", {}, VAPOUR)
    parameters = case.parameters.filled(measured.values, keep_record=True)
    return replace(case, parameters=parameters, settings=tuple(found), measured=measured.outdoors)


def _with_unprobed(prepared: Prepared, case: Case, plain: Case, measured: Measurements) -> Case:
    """Away from the probes the model holds, at no more than the whole source's concentration."""
    concentrations = dict(plain.concentrations)
    for name, rows in measured.unprobed.items():
        rest = summarise(rows, prepared.study.substances, plain.parameters, Notices())
        if rest and name not in measured.source.typed_concentrations:
            highest = max(it["representative"] for it in rest)
            concentrations[name] = min(concentrations[name], highest)
    breathed = (it for it in plain.all_settings() if it.kind != "plume" and any(only([it], VAPOUR)))
    own = (
        replace(
            it,
            measured=measured.without(plain.measured if it.measured is None else it.measured, it),
        )
        for it in only(breathed, ON_LAND - {"groundwater", "drinking_water"})
    )
    return case.with_reading("unprobed", replace(plain, concentrations=concentrations), own)


def _with_basements(case: Case, plain: Case, measured: Measurements) -> Case:
    """A basement under all the probes keeps the model, unless its own air was measured."""
    own = [
        replace(it, measured={key: of for key, of in (it.measured or {}).items() if key in _KEPT})
        for it in plain.settings
        if measured.passes_under_the_probes(it)
    ]
    return case.with_reading("basement", plain, own) if own else case


def _with_further_rivers(prepared: Prepared, source: Source, case: Case, plain: Case) -> Case:
    """Each with its own values, and none of the first one's."""
    around = prepared.conditions.surroundings
    found = list(around.rivers_met(source.body, plain.parameters)) if len(around.rivers) > 1 else []
    own = source.subarea.parameters.overridden(source.overrides)
    for number, values in enumerate(found[1:], 2):
        of_this = own.filled(values)
        values = {key: of_this.explain(key) for key in (*found[0], *values)}
        other = replace(plain, parameters=plain.parameters.overridden(values))
        river = (it for it in other.all_settings() if it.name == "river")
        case = case.with_reading(f"river_{number}", other, river)
    return case


def _at_compliance_wells(
    prepared: Prepared, source: Source, names: Collection[str]
) -> dict[str, float]:
    """What its own compliance wells measured, which no statistic or model may lower."""
    if source.compartment != "groundwater":
        return {}
    wells = [name for name, well in prepared.wells.items() if well.role == "compliance"]
    rows = source.results[source.results["of_concern"] & source.results.has("location", *wells)]
    highest = {name: np.fmax.reduce(own["value"]) for name, own in rows.groups("substance")}
    return {name: highest[name] for name in names if name in highest}


def _both_soils(prepared: Prepared, draft: Draft) -> Case:
    """The substances of both soils leach from the whole thickness, at the greater concentration."""
    source, own = draft.source, draft.case.concentrations
    cases, shape = [draft.case], source.body
    greater: dict[str, float] = {}
    for other in source.stacked:
        parameters = source_parameters(prepared, other)
        found = representatives(summaries_of(prepared, other, parameters, Notices()))
        cases.append(_as_it_lies(prepared, other, found, parameters).case)
        shape = shape.union(other.body)
        for name in own.keys() & found.keys():
            greater[name] = max(own[name], found[name], greater.get(name, 0.0))
    depths = {
        key: Value(extreme(it.parameters[key] for it in cases), Origin.DERIVED, _AS_ONE)
        for key, extreme in (("source.top_m", min), ("source.bottom_m", max))
    }
    whole = replace(source.with_values(depths), beyond=shape)
    concentrations = {name: greater[name] for name in own if name in greater}
    case = _as_it_lies(prepared, whole, concentrations, source_parameters(prepared, whole)).case
    tests = [it.measured.get("leachate", {}) for it in cases]
    leachate = {
        name: max(it[name] for it in tests) for name in greater if all(name in it for it in tests)
    }
    plain = tuple(replace(it, measured=None) for it in case.settings)
    return replace(case, settings=plain, measured={"leachate": leachate})
