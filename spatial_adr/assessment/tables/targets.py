"""The `targets` table: a row for each substance, with the least target over the settings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from spatial_adr.assessment.cautions.missing import Gaps, described
from spatial_adr.assessment.components import Components
from spatial_adr.assessment.outcome import leading_pathway
from spatial_adr.assessment.scenes import Scene
from spatial_adr.assessment.tables.objectives import (
    allowed_by_risk,
    highest_concentrations,
    objective_of,
    possible_concentrations,
)
from spatial_adr.engine import partition
from spatial_adr.engine.risk import AT_LIMIT, product_fractions, saturation_cap
from spatial_adr.engine.targets import Lowering, Response, lowerings, responses
from spatial_adr.engine.units import TINY, Array, Values
from spatial_adr.errors import InputError, fault
from spatial_adr.results import TABLES
from spatial_adr.substances import limits
from spatial_adr.substances.bands import BANDS, FRACTIONS, HEAVY, LIGHT, belongs_to

Row = dict[str, Any]
_SHARES = "options.target_shares"
_COLUMNS = [name for name in TABLES["targets"].columns if name != "source_id"]


@dataclass(frozen=True)
class Targets:
    """Arrays by component, as concentrations of the component's whole substance."""

    found: list[tuple[Scene, Response]]
    by_response: Array
    own: Array
    """What this component alone would allow."""
    individual: Array
    cumulative: Array
    lowerings: list[Lowering]
    allowed: Array
    """By substance, with each sum shared out by need."""
    saturation: Array
    is_mobile: Array


def unit_of(p: Values) -> str:
    return "mg/L" if p["source.compartment"] == "groundwater" else "mg/kg"


def targets_of(scenes: Sequence[Scene], components: Components) -> Targets:
    p, s, mixture = scenes[0].parameters, scenes[0].properties, components.mixture
    found = [(scene, each) for scene in scenes for each in _responses(scene, components)]
    unlimited = np.full(len(components.names), np.inf)
    by_response = np.array([*(response.target() for _, response in found), unlimited])
    own = by_response.min(axis=0)
    individual = mixture.least_of_substance(own)
    shares = _shares(p, components)
    lowered = list(lowerings([each for _, each in found], mixture, individual, shares))
    cumulative = np.min([individual, *(it.targets for it in lowered)], axis=0)
    fractions = product_fractions(p, s, mixture, scenes[0].result.concentration)
    trace = scenes[0].trace
    if p["options.raoult"]:
        trace("mole_fraction", fractions)
    saturation = trace("saturation", partition.saturation(p, s, fractions))
    mobility = trace("mobility_threshold", partition.mobility_threshold(p, s, fractions))
    # The substances share the pores: it is their product together that may flow.
    excess = scenes[0].result.concentration - saturation
    filling = np.fmax(excess / np.maximum(mobility - saturation, TINY), 0.0)
    is_mobile = (filling > 0) & (mixture.total(filling) > 1)
    saturation = saturation / mixture.share
    possible = possible_concentrations(scenes[0], saturation)
    allowed = allowed_by_risk(
        found, components, highest_concentrations(scenes), possible, shares, cumulative
    )
    return Targets(
        found, by_response, own, individual, cumulative, lowered, allowed, saturation, is_mobile
    )


def _responses(scene: Scene, components: Components) -> list[Response]:
    p, cap = scene.parameters, np.inf
    if p["options.saturation_in_targets"]:
        cap = saturation_cap(p, scene.properties, components.mixture, scene.result.concentration)
    from_measured = bool(scene.components.measured) and p["options.targets_from_measured"]
    return responses(scene.result, from_measured, cap)


def _shares(p: Values, components: Components) -> Array:
    """By substance."""
    mixture = components.mixture
    shares = mixture.by_substance(components.typed(p, _SHARES) * mixture.share)
    if np.nansum(shares) * AT_LIMIT >= 1 and np.isnan(shares).any():
        left = components.names[int(np.argmax(np.isnan(shares)[mixture.substance]))]
        found = fault(
            "no_share_left",
            "they leave nothing for {name}",
            "non lasciano nulla per {name}",
            "Lower them, or give every substance a share.",
            "Ridurle, o assegnare una quota a ogni sostanza.",
            name=left,
        )
        raise InputError(found, key=_SHARES)
    return shares


def substance_ratios(scenes: Sequence[Scene], components: Components) -> dict[str, float]:
    if not components.names:
        return {}
    starts = components.mixture.substance_starts
    worst = np.fmax.reduceat(_worst(_loads(scenes), len(components.names)), starts)
    return dict(zip(dict.fromkeys(components.names), worst.tolist(), strict=True))


def _loads(scenes: Sequence[Scene]) -> list[Array]:
    return [it.figures / it.each_limit for scene in scenes for it in scene.result.criteria]


def _worst(loads: list[Array], count: int) -> Array:
    return np.fmax.reduce([*loads, np.full(count, np.nan)])


def target_rows(
    scenes: Sequence[Scene], components: Components, targets: Targets, gaps: Gaps
) -> list[Row]:
    p, mixture = scenes[0].parameters, components.mixture
    in_soil = p["source.compartment"] != "groundwater"
    legal = _legal_limits(components, in_soil, p)
    present = highest_concentrations(scenes)
    floors = legal if in_soil else _shared_out(components, legal, targets.allowed)
    loads = _loads(scenes)
    ratios = _worst(loads, len(present))
    rows = []
    for number, name in enumerate(dict.fromkeys(components.names)):
        members = np.flatnonzero(mixture.substance == number)
        k = int(members[np.argmin(targets.own[members])])
        target, cumulative = targets.individual[k], targets.cumulative[k]
        is_finite = bool(np.isfinite(target))
        row = [name, present[k], target, cumulative, unit_of(p)]
        row += _governing(targets, loads, k) if is_finite or ratios[k] > 0 else [None] * 3
        row += [components.fractions[k], np.fmax.reduce(ratios[members])]
        row += [partition.wet_weight(p, target) if in_soil else np.nan, legal[k]]
        row += [cumulative * AT_LIMIT < legal[k], targets.saturation[k]]
        row += [target > targets.saturation[k] and (is_finite or ratios[k] > 0)]
        # With no speciation, only the critical fraction speaks for the range.
        sure = members if mixture.weight[k] == 1 else [k]
        is_mobile = in_soil and targets.is_mobile[members].any()
        row += [is_mobile or np.any(present[sure] > targets.saturation[sure]), is_mobile]
        row += [described(gaps.get(name, ())) or None]
        row += objective_of(targets.allowed[number], floors[k], name in gaps)
        rows.append(dict(zip(_COLUMNS, [*row, *_lowering_sum(targets, k)], strict=True)))
    return rows


def _legal_limits(components: Components, in_soil: bool, p: Values) -> Array:
    """In soil a laboratory's total of hydrocarbons has the limit that it was screened against."""
    table, names = components.table, components.names
    own = limits(table, names, "soil" if in_soil else "groundwater", p)
    homes = [_range_of(name) if in_soil else name for name in names]
    return own if homes == names else np.where(np.isnan(own), limits(table, homes, "soil", p), own)


def _shared_out(components: Components, legal: Array, allowed: Array) -> Array:
    """In groundwater the limit of each hydrocarbon fraction is that of all of them together."""
    amounts = zip(
        components.names, np.minimum(allowed[components.mixture.substance], legal), strict=True
    )
    parts = {name: it for name, it in amounts if name in FRACTIONS and it > 0}
    shares = [parts[it] / sum(parts.values()) if it in parts else 1.0 for it in components.names]
    return legal * shares


def _range_of(name: str) -> str:
    is_total = name in BANDS and name not in FRACTIONS
    return next((it for it in (HEAVY, LIGHT) if is_total and belongs_to(name, it)), name)


def _lowering_sum(targets: Targets, k: int) -> list[Any]:
    """The setting, group, effect and ratio of the sum that sets the cumulative target."""
    if targets.cumulative[k] * AT_LIMIT >= targets.individual[k]:
        return [None, None, None, np.nan]
    worst = min(targets.lowerings, key=lambda it: it.targets[k])
    scene, response = targets.found[worst.response]
    return [scene.name, response.criterion.group, response.criterion.effect, worst.ratio]


def _governing(targets: Targets, loads: list[Array], k: int) -> list[Any]:
    """The pathway, effect and setting that set the target; with none, those of the worst risk."""
    if np.isfinite(targets.own[k]):
        scene, response = targets.found[int(np.argmin(targets.by_response[:, k]))]
        pathway = max(response.slopes, key=lambda name: response.slopes[name][k])
    else:
        scene, response = targets.found[int(np.nanargmax([load[k] for load in loads]))]
        pathway = leading_pathway(response.criterion, k)
    return [pathway, response.criterion.effect, scene.name]
