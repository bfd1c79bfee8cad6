"""The `hydrocarbons` table: targets for C≤12, C>12 and the total, from the critical fraction."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from spatial_adr.assessment.components import Components
from spatial_adr.assessment.tables.targets import Targets, unit_of
from spatial_adr.engine.units import Array, Values


def hydrocarbon_rows(p: Values, components: Components, targets: Targets) -> list[list[Any]]:
    return [
        row
        for name, members in _ranges(p, components).items()
        for row in _rows(name, np.array(members), p, components, targets)
    ]


def _ranges(p: Values, components: Components) -> dict[str, list[int]]:
    """The components of each range: as reported, or as the laboratory's fractions add up."""
    present = np.flatnonzero(components.mixture.in_source & (components.concentration > 0)).tolist()
    found: dict[str, list[int]] = {}
    for k in present:
        if components.fractions[k]:
            found.setdefault(components.names[k], []).append(k)
    media = ["groundwater"] if p["source.compartment"] == "groundwater" else ["soil", "groundwater"]
    for rule in (rule for medium in media for rule in components.table.sums(medium)):
        if rule.kind == "range" and rule.name not in found:
            holds = rule.members
            members = [k for k in present if components.names[k] in holds]
            if members and members not in found.values():
                found[rule.name] = members
    return found


def _rows(
    name: str, members: Array, p: Values, components: Components, targets: Targets
) -> Iterator[list[Any]]:
    mixture = components.mixture
    reported, within = components.concentration[members], mixture.share[members]
    total = np.sum(reported * within * mixture.weight[members])
    # The range reaches a fraction's target when all of it is scaled alike.
    allowed = targets.own[members] * total / reported
    cumulative = np.min(targets.cumulative[members] * total / reported)
    critical = np.argmin(allowed) if np.isfinite(allowed).any() else None
    for j, k in enumerate(members):
        yield [
            name,
            components.identities[k],
            reported[j] * within[j] / total,
            targets.own[k] * within[j],
            allowed.min(),
            cumulative,
            unit_of(p),
            j == critical,
        ]
