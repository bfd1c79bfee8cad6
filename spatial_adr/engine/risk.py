"""The forward model: from concentrations to risks, and whether they pass (§4.1 to §4.4)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from spatial_adr.engine import partition
from spatial_adr.engine.exposure import unit_risks
from spatial_adr.engine.mixture import Mixture
from spatial_adr.engine.pathways import PATHWAYS
from spatial_adr.engine.properties import known_or, lacks_route, with_borrowed_toxicity
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.transport import factors as transport
from spatial_adr.engine.transport.factors import Link
from spatial_adr.engine.units import Array, Values, anywhere

AT_LIMIT = 1 + 1e-9
"""A ratio up to this passes, so that a source cleaned to its target is not failed by rounding."""


@dataclass(frozen=True)
class Term:
    """One pathway, for every component."""

    pathway: str
    link: Link
    applies: Array
    concentration: Array
    """At the receptor."""
    potencies: dict[str, Array]
    """Each effect (cancer, toxic, water) of a concentration of 1."""
    is_borrowed: Array
    """Where the potencies come from the other route or stand in for a limit: not reported."""

    def potency(self, effect: str, borrowed: bool = False) -> Array:
        """NaN where the pathway does not apply, or the potency is not of the kind asked for."""
        return np.where(self.counts(borrowed), self.potencies[effect], np.nan)

    def counts(self, borrowed: bool) -> Array:
        """Where the pathway applies, with a potency of that kind."""
        if not self.borrows:
            return np.False_ if borrowed else self.applies
        return self.applies & (self.is_borrowed == borrowed)

    @cached_property
    def borrows(self) -> bool:
        return anywhere(self.is_borrowed & self.applies)

    def risk(self, effect: str, borrowed: bool = False) -> Array:
        """Cancer risk (4.1.4), hazard quotient (4.1.5) or risk to water (4.3.1), dimensionless."""
        return self.concentration * self.potency(effect, borrowed)

    @property
    def basis(self) -> Array:
        """What gave each component's concentration: the model, or the medium that was measured."""
        link = self.link
        found = np.where(link.is_measured, link.basis, transport.MODEL)
        return np.where(self.concentration == link.ceiling, link.ceiling_basis, found)

    @cached_property
    def is_lost(self) -> Array:
        """Where the concentration at the receptor is unknown."""
        lost = np.isnan(self.concentration)
        return lost if anywhere(lost) else np.False_

    @cached_property
    def known_concentration(self) -> Array:
        return self.concentration if self.is_lost is np.False_ else np.fmax(self.concentration, 0.0)

    @cached_property
    def is_unknown(self) -> Array:
        """Where something reaches the receptor, or may, and its effect cannot be told."""
        no_potency = self.applies
        for potency in self.potencies.values():
            no_potency = no_potency & np.isnan(potency)
        unknown = self.applies & self.is_lost
        if not anywhere(no_potency):
            return unknown
        return unknown | (no_potency & (self.concentration != 0))


@dataclass(frozen=True)
class Criterion:
    """One effect by one group of pathways, and what is acceptable of it."""

    group: str
    effect: str
    terms: list[Term]
    mixture: Mixture
    each_limit: Array
    total_limit: Array | None
    sum_name: str | None = None
    """Of a legal limit on several substances together."""

    def has(self, term: Term) -> bool:
        return any(term is member for member in self.terms)

    def _sum(self, borrowed: bool) -> Array:
        """Over the pathways, with 0 for what does not exist."""
        total = np.zeros(len(self.mixture.share))
        for term in self.terms:
            if not anywhere(counts := term.counts(borrowed)):
                continue
            potency = np.fmax(np.where(counts, term.potencies[self.effect], 0.0), 0.0)
            if anywhere(potency):
                total = np.add(total, term.known_concentration * potency, order="F")
        return total

    @cached_property
    def values(self) -> Array:
        """Of each component, summed over the pathways (4.1.6), dimensionless."""
        return self._sum(borrowed=False)

    @cached_property
    def borrowed(self) -> Array:
        """What the routes that have no toxicity value would add with the other route's."""
        return self._sum(borrowed=True)

    @cached_property
    def exists(self) -> Array:
        """Where at least one pathway gives a figure."""
        missing = (np.isnan(term.potency(self.effect)) | term.is_lost for term in self.terms)
        return ~reduce(np.logical_and, missing)

    @cached_property
    def figures(self) -> Array:
        return np.where(self.exists, self.values, np.nan)

    @cached_property
    def figure(self) -> Array:
        """The sum for people (4.1.8) or the greatest for water, dimensionless. NaN if none."""
        is_summed = self.total_limit is not None
        figure = self.mixture.total(self.values) if is_summed else self.values.max(axis=-1)
        # Only a figure of 0 may be none at all.
        return (
            np.where(self.exists.any(axis=-1), figure, np.nan) if anywhere(figure == 0) else figure
        )

    def ratio_of(self, values: Array) -> Array:
        """The worst of `values`, singly and in all, over its limit (§4.4), dimensionless."""
        ratio = np.maximum.reduce(values / self.each_limit, axis=-1)
        if self.total_limit is None:
            return ratio
        return np.maximum(ratio, self.mixture.total(values / self.total_limit))

    @cached_property
    def ratio(self) -> Array:
        return self.ratio_of(self.values)

    @cached_property
    def is_in_doubt(self) -> Array:
        """Whether it passes only for want of a route's toxicity values."""
        if not any(it.borrows for it in self.terms) or not anywhere(self.borrowed):
            return np.False_
        return (self.ratio <= AT_LIMIT) & (self.ratio_of(self.values + self.borrowed) > AT_LIMIT)


@dataclass(frozen=True)
class Forward:
    """All that follows from a source for one receptor."""

    terms: list[Term]
    criteria: list[Criterion]
    concentration: Array
    """Of each component in the source."""


def forward(
    p: Values,
    s: Values,
    mixture: Mixture,
    concentration: Array,
    measured: Values,
    pathways: Iterable[str],
    trace: Trace = NO_TRACE,
) -> Forward:
    """`concentration` and `measured` give each component the value of its whole substance."""
    whole = concentration * mixture.share
    capped = whole
    if p["options.limit_to_saturation"]:
        capped = np.minimum(whole, saturation_cap(p, s, mixture, whole))
    borrowing = with_borrowed_toxicity(s)
    terms = []
    for pathway, link in transport.links(p, s, mixture.shared(measured), pathways, trace).items():
        route = PATHWAYS[pathway].route
        if route == "limit":
            limit, level = s[f"{pathway}_limit_mg_l"], s.get(f"{pathway}_level_mg_l", np.nan)
            potencies, is_borrowed = {"water": 1 / known_or(limit, level)}, np.isnan(limit)
        else:
            cancer, toxic = unit_risks(p, borrowing, pathway, trace)
            potencies, is_borrowed = {"cancer": cancer, "toxic": toxic}, lacks_route(s, route)
        applies = (link.carries & mixture.in_source) | link.is_measured
        arriving = at_receptor(link, capped if link.saturates else whole)
        terms.append(Term(pathway, link, applies, arriving, potencies, is_borrowed))
    return Forward(terms, list(_criteria(p, terms, mixture)), whole)


def at_receptor(link: Link, concentration: Array) -> Array:
    """Cpoe = FT·Cs (4.1.3), or what was measured, in mg/kg, mg/L or mg/m³ by pathway."""
    # Column order makes the sums over a few substances, which follow, several times faster.
    modelled = np.multiply(link.factor, concentration, order="F")
    if anywhere(concentration == 0) and anywhere(np.isnan(link.factor)):
        # Nothing in the source gives nothing at the receptor, whatever the factor may be.
        modelled = np.where(concentration == 0, 0.0, modelled)
    if anywhere(link.is_measured):
        modelled = np.where(link.is_measured, link.measured, modelled)
    if not anywhere(is_bounded := link.ceiling < np.inf):
        return modelled
    return np.where(is_bounded, np.fmin(modelled, link.ceiling), modelled)


def water_at_source(
    p: Values, s: Values, mixture: Mixture, concentration: Array, measured: Values
) -> Array:
    """Each component's mg/L in the groundwater at the source's downstream edge (3.3.2)."""
    whole = concentration * mixture.share
    link = transport.under_source(p, s, mixture.shared(measured))
    if link.saturates and p["options.limit_to_saturation"]:
        whole = np.minimum(whole, saturation_cap(p, s, mixture, whole))
    return at_receptor(link, whole)


def product_fractions(p: Values, s: Values, mixture: Mixture, concentration: Array) -> Array:
    """MF (3.3.5) of Raoult's law, dimensionless. Dissolved concentrations do not tell it."""
    if not p["options.raoult"]:
        return 1.0
    if p["source.compartment"] == "groundwater":
        return known_or(s["mole_fraction"], 1.0)
    return known_or(
        s["mole_fraction"], partition.mole_fractions(p, s, concentration, mixture.weight)
    )


def saturation_cap(p: Values, s: Values, mixture: Mixture, concentration: Array) -> Array:
    """The mg/kg or mg/L that vapour and leaching see at most (§4.5.4); infinite if unknown."""
    fractions = product_fractions(p, s, mixture, concentration)
    return known_or(partition.saturation(p, s, fractions), np.inf)


def _criteria(p: Values, terms: list[Term], mixture: Mixture) -> Iterator[Criterion]:
    groups: dict[str, list[Term]] = {}
    for term in terms:
        group = PATHWAYS[term.pathway].group
        if group == "indoor" and "outdoor" in groups and p["options.indoor_and_outdoor"] == "sum":
            group = "outdoor"
        groups.setdefault(group, []).append(term)
    for group, members in groups.items():
        for effect in members[0].potencies:
            yield Criterion(group, effect, members, mixture, *_limits(p, effect))


def with_sum_limits(result: Forward, mixture: Mixture, sums: Values) -> Forward:
    """Add limits on sums at the point of compliance. Each is NaN for what it does not hold."""
    added = [
        Criterion(
            "groundwater",
            "water",
            [replace(term, potencies={"water": 1 / limit}, is_borrowed=np.False_)],
            mixture,
            1.0,
            1.0,
            name,
        )
        for term in result.terms
        if term.pathway == "groundwater"
        for name, limit in sums.items()
    ]
    return replace(result, criteria=[*result.criteria, *added])


def _limits(p: Values, effect: str) -> tuple[Array, Array | None]:
    if effect == "cancer":
        return p["options.acceptable_cancer_risk"], p["options.acceptable_total_cancer_risk"]
    if effect == "toxic":
        return p["options.acceptable_hazard_index"], p["options.acceptable_hazard_index"]
    return 1.0, None
