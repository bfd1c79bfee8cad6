"""What could not be calculated, by name and cause."""

from collections.abc import Iterable, Iterator

import numpy as np

from spatial_adr.assessment.components import Components
from spatial_adr.assessment.scenes import Scene
from spatial_adr.engine.pathways import OF_THE_RIVER, PATHWAYS
from spatial_adr.engine.properties import lacks_route
from spatial_adr.engine.risk import AT_LIMIT, Criterion, Term
from spatial_adr.engine.units import anywhere
from spatial_adr.results.codes.assessment import GAPS

Gaps = dict[str, list[str]]
"""By substance, the codes of what it lacks."""

_TELLING_SHARE = 0.01


def gaps_of(scene: Scene, components: Components) -> Gaps:
    found = [
        (k, code)
        for term in scene.result.terms
        if anywhere(term.is_unknown)
        for k in np.flatnonzero(term.is_unknown).tolist()
        for code in _causes(scene, term, k)
    ]
    for criterion in scene.result.criteria:
        found += _doubts(criterion)
    return merged({components.names[k]: [code]} for k, code in sorted(found))


def merged(many: Iterable[Gaps]) -> Gaps:
    found: Gaps = {}
    for gaps in many:
        for name, codes in gaps.items():
            found[name] = list(dict.fromkeys([*found.get(name, ()), *codes]))
    return found


def described(codes: Iterable[str]) -> str:
    return ", ".join(GAPS[code].label.en for code in codes)


def summary(gaps: Gaps) -> str | None:
    return "; ".join(f"{name}: {described(codes)}" for name, codes in gaps.items()) or None


def _causes(scene: Scene, term: Term, k: int) -> Iterator[str]:
    s = scene.properties
    if np.isnan(scene.result.concentration[k]):
        yield "concentration"
    elif np.isnan(np.broadcast_to(term.concentration, s["henry"].shape)[k]):
        yield from _transport_causes(scene, term.pathway, k)
    if PATHWAYS[term.pathway].route == "limit":
        if np.isnan(term.potencies["water"][k]):
            yield f"{term.pathway}_limit"
    elif lacks_route(s, "oral")[k] and lacks_route(s, "inhalation")[k]:
        yield "toxicity"
    elif term.pathway == "bathing_dermal" and np.isnan(s["skin_permeability_cm_h"][k]):
        yield "skin_permeability"


def _transport_causes(scene: Scene, pathway: str, k: int) -> list[str]:
    p = scene.parameters

    def lacks(*names: str) -> bool:
        return all(np.isnan(scene.properties[name][k]) for name in names)

    in_soil, is_vapour = p["source.compartment"] != "groundwater", pathway.endswith("vapour")
    unsorbed = lacks("kd_l_kg", "koc_l_kg")
    is_retarded = p["groundwater.plume_time_yr"] is not None or not lacks("aquifer_half_life_days")
    causes = {
        "kd": unsorbed
        and ((in_soil and lacks("soil_kd_l_kg")) or (is_retarded and lacks("aquifer_kd_l_kg"))),
        "henry": (in_soil or is_vapour) and lacks("henry"),
        "diffusivity": is_vapour
        and (lacks("diffusivity_air_cm2_s") or lacks("diffusivity_water_cm2_s")),
        "plant_uptake": pathway == "produce",
        "river_flow": pathway in OF_THE_RIVER and p["river.flow_m3_s"] is None,
    }
    return [code for code, holds in causes.items() if holds]


def _doubts(criterion: Criterion) -> Iterator[tuple[int, str]]:
    """What would matter if it had its stand-in: the other route's toxicity, or a level."""
    if not any(term.borrows for term in criterion.terms):
        return
    could_tell = anywhere(criterion.borrowed / criterion.each_limit > AT_LIMIT)
    if not (could_tell or criterion.is_in_doubt):
        return
    for term in criterion.terms:
        added = term.risk(criterion.effect, borrowed=True)
        telling = added / criterion.each_limit > AT_LIMIT
        if criterion.is_in_doubt and criterion.total_limit is not None:
            telling |= added >= _TELLING_SHARE * np.max(criterion.borrowed)
        for k in np.flatnonzero(telling):
            route = PATHWAYS[term.pathway].route
            yield int(k), f"{term.pathway}_limit" if route == "limit" else f"{route}_toxicity"
