"""Clean-up targets, CSR: the forward model solved for the concentration (§4.5)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spatial_adr.engine.mixture import Mixture
from spatial_adr.engine.properties import known_or
from spatial_adr.engine.risk import AT_LIMIT, Criterion, Forward
from spatial_adr.engine.units import TINY, Array, anywhere

_WIDEST_BRACKET, _HALVINGS = 1e20, 56
"""For the root of a broken line, to the last digit."""


@dataclass(frozen=True)
class Response:
    """A criterion's figure against the substance's concentration: two straight lines."""

    criterion: Criterion
    slopes: dict[str, Array]
    """By pathway."""
    free: Array
    """The slope of the pathways that saturation does not stop."""
    stopping: Array
    cap: Array

    def at(self, concentration: Array) -> Array:
        """The risk (4.1.1) of so many mg/kg or mg/L: infinite ones too, where nothing limits."""
        free = self.free * np.where(self.free > 0, concentration, 0.0)
        capped = np.minimum(concentration, self.cap)
        return free + self.stopping * np.where(self.stopping > 0, capped, 0.0)

    def solve(self, allowed: Array) -> Array:
        """The mg/kg or mg/L that give the risk `allowed` (4.5.5); infinite if none do."""
        slope = self.free + self.stopping
        with np.errstate(all="ignore"):
            below = allowed / slope
            above = (allowed - self.stopping * self.cap) / self.free
        return np.where(slope > 0, np.where(below <= self.cap, below, above), np.inf)

    def target(self) -> Array:
        total = self.criterion.total_limit
        each = self.criterion.each_limit
        return self.solve(each if total is None else np.minimum(each, total))


def responses(result: Forward, from_measured: bool, cap: Array) -> list[Response]:
    """With `from_measured`, what was measured is taken to fall in step with the source."""
    return [_response(criterion, result, from_measured, cap) for criterion in result.criteria]


def _response(criterion: Criterion, result: Forward, from_measured: bool, cap: Array) -> Response:
    mixture, present = criterion.mixture, result.concentration
    slopes, free, stopping = {}, 0.0, 0.0
    for term in criterion.terms:
        link = term.link
        factor, is_scaled = np.where(link.carries, link.factor, 0.0), np.False_
        if from_measured:
            is_scaled = link.is_measured & (present > 0) & (link.measured > 0)
            factor = np.where(is_scaled, link.measured / np.maximum(present, TINY), factor)
        slope = known_or(factor * term.potency(criterion.effect), 0.0)
        slopes[term.pathway] = slope = slope * mixture.share * mixture.in_source
        stops = link.saturates & ~is_scaled
        free, stopping = free + slope * ~stops, stopping + slope * stops
    return Response(criterion, slopes, free, stopping, cap / mixture.share)


class Lowering(NamedTuple):
    """A sum that fails with every substance at its individual target."""

    response: int
    """Its number."""
    ratio: float
    targets: Array
    """By component, what this sum allows. Infinite where it takes nothing away."""


def lowerings(
    found: Sequence[Response], mixture: Mixture, individual: Array, shares: Array
) -> Iterator[Lowering]:
    """What each sum leaves of the individual targets, in mg/kg or mg/L (4.5.9, 4.5.10).

    A substance with a share, which is NaN for the others, gets at most that share of the limit.
    """
    for index, response in enumerate(found):
        limit = response.criterion.total_limit
        if limit is None:
            continue
        load = mixture.by_substance(response.at(individual) / limit)
        if np.all(load.sum(axis=-1) <= AT_LIMIT):
            continue
        allowed = _apportioned(load, shares)
        lowered = _solved_together(response, mixture, allowed * limit)
        targets = np.where(allowed < load, lowered, np.inf)[mixture.substance]
        yield Lowering(index, float(load.sum()), targets)


def _solved_together(response: Response, mixture: Mixture, allowed: Array) -> Array:
    """By substance. Its fractions move as one, and those that saturate leave room to the rest."""
    slope = mixture.by_substance(response.free + response.stopping)
    low = allowed / np.maximum(slope, TINY)
    if not anywhere(low[mixture.substance] > response.cap):
        return low
    high = low * _WIDEST_BRACKET
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        passes = mixture.by_substance(response.at(middle[mixture.substance])) <= allowed
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return low


def _apportioned(load: Array, shares: Array) -> Array:
    """Cut loads, each a fraction of the limit, so that they add up to 1 at most."""
    is_set = ~np.isnan(shares)
    reserved = np.where(is_set, np.fmin(load, shares), 0.0)
    others = np.where(is_set, 0.0, load)
    left = np.maximum(1 - reserved.sum(axis=-1, keepdims=True), 0.0)
    scale = np.minimum(left / np.maximum(others.sum(axis=-1, keepdims=True), TINY), 1.0)
    is_over = load.sum(axis=-1, keepdims=True) > AT_LIMIT
    return np.where(is_over, reserved + others * scale, load)
