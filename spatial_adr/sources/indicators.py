"""Indicator substances (APAT 2006, 3.1.6): a few substances stand for their whole class."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.engine.properties import complete
from spatial_adr.site.rows import Rows
from spatial_adr.substances import SubstanceTable
from spatial_adr.survey.screening.caveats import named
from spatial_adr.survey.screening.screen import SAMPLE_KEYS, sample_numbers
from spatial_adr.text import Notices

Row = dict[str, Any]
_PLACE = ["location", "place", "stratum"]


@dataclass(frozen=True)
class Group:
    """An indicator and the substances whose total it carries, itself among them."""

    indicator: str
    members: tuple[str, ...]
    shares: Mapping[str, float]
    """The part of the indicator's target that falls to each substance that takes it from here."""


def indicator_groups(
    concentrations: Mapping[str, float], substances: SubstanceTable, notices: Notices
) -> list[Group]:
    """In each class, the carcinogen and the toxic substance with the highest risk factor.

    A substance with no toxicity value joins no group, so it is still reported as missing.
    """
    factors: dict[str, dict[str, float]] = {}
    for subclass in _subclasses(concentrations, substances):
        indicator = max(subclass, key=subclass.__getitem__)
        # One substance that leads both sub-classes carries them both.
        total = sum(subclass.values())
        shares = {name: factor / total for name, factor in subclass.items()}
        factors[indicator] = shares | factors.get(indicator, {})
    groups, placed = [], set(factors)
    for indicator, shares in factors.items():
        total = sum(shares.values())
        own = {
            name: shares[name] / total for name in shares if name == indicator or name not in placed
        }
        placed.update(own)
        if len(shares) > 1:
            groups.append(Group(indicator, tuple(shares), own))
            _warn(groups[-1], substances, notices)
    return groups


def pooled_results(results: Rows, group: Group) -> Rows:
    """One row a sample, with the total of the group under the name of its indicator."""
    read = dict.fromkeys([*SAMPLE_KEYS, *_PLACE, "substance", "value", "detected"])
    rows = results[results.has("substance", *group.members)].frame(
        *(it for it in read if it in results)
    )
    rows = rows.assign(number=sample_numbers(rows))
    highest = rows.groupby(["number", "substance"])["value"].max()
    firsts = dict.fromkeys(rows.columns.intersection(_PLACE), "first")
    pooled = rows.groupby("number").agg({**firsts, "detected": "any"})
    total = highest.groupby("number").sum(min_count=1)
    return Rows.of(pooled.assign(substance=group.indicator, value=total))


def member_targets(
    targets: Sequence[Row], summaries: Sequence[Row], limits: Mapping[str, float]
) -> list[Row]:
    """For each substance that was not assessed, its share of its indicator's target."""
    by_name = {row["substance"]: row for row in targets}
    return [
        _as_a_member(it, by_name[it["indicator"]], limits.get(it["substance"], np.nan))
        for it in summaries
        if not it["assessed"]
    ]


def _as_a_member(member: Row, indicator: Row, limit: float) -> Row:
    """It falls in step with its indicator's total, down to its own legal limit."""
    basis = indicator["objective_basis"]
    allowed = indicator["cumulative_target" if basis == "legal_limit" else "objective"]
    own = np.float64(allowed) * member["representative"] / indicator["concentration"]
    shared = ("target", "cumulative_target", "target_wet")
    return {
        **{name: indicator[name] for name in ("unit", "pathway", "effect", "setting")},
        **{name: indicator[name] * member["indicator_share"] for name in shared},
        "substance": member["substance"],
        "concentration": member["representative"],
        "limit": limit,
        "objective": limit if own < limit else own,
        "objective_basis": "legal_limit" if own < limit else "risk" if np.isfinite(own) else basis,
    }


def _subclasses(
    concentrations: Mapping[str, float], substances: SubstanceTable
) -> Iterator[dict[str, float]]:
    """The risk factors, concentration times toxicity, of each sub-class. Carcinogens come first."""
    names = sorted(concentrations)
    classes = substances.identities["class"].reindex(names).to_numpy(str)
    amounts = np.array([concentrations[name] for name in names])
    for toxicity in _toxicities(complete(substances.properties(names))):
        factors = amounts * toxicity
        for kind in sorted(set(classes) - {"other"}):
            chosen = np.flatnonzero((classes == kind) & (factors > 0))
            if len(chosen):
                yield {names[i]: float(factors[i]) for i in chosen}


def _toxicities(known: Mapping[str, NDArray]) -> tuple[NDArray, NDArray]:
    """The highest slope factor and the inverse of the lowest reference dose, by any route."""
    slope = np.fmax(known["slope_oral"], known["slope_inhalation"])
    return slope, 1 / np.fmin(known["rfd_oral"], known["rfd_inhalation"])


def _warn(group: Group, substances: SubstanceTable, notices: Notices) -> None:
    notices.warn(
        "indicator",
        "{indicator} is assessed as the indicator of {others}, at their total concentration. "
        "Only its own mobility and groundwater limit are used.",
        "{indicator} è valutato come indicatore di {others}, con la loro concentrazione totale. "
        "Si usano solo la sua mobilità e la sua CSC in falda.",
        indicator=named(substances, {group.indicator}),
        others=named(substances, set(group.members) - {group.indicator}),
    )
