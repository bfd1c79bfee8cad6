"""The concentrations to clean to: every sum shared out by what each substance needs of it.

The manual lowers all targets of a sum alike (4.5.10), even those of substances that lie far
under them. A source can then pass and yet exceed a target. Here it cannot.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from spatial_adr.engine.mixture import Mixture
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.engine.targets import Response
from spatial_adr.engine.units import TINY, Array

_HALVINGS = 44
_FIFTEEN = np.arange(1.0, 16.0)[:, None, None]
_FULL = 1 - 1e-7
"""A sum above this has no room left."""


@dataclass(frozen=True)
class Amounts:
    """By substance, in mg/kg or mg/L."""

    own: Array
    """In the source as a whole."""
    highest: Array
    """In any reading of it, such as a hot spot."""
    possible: Array
    allotted: Array
    """What a share that the user gave allows."""


@dataclass(frozen=True)
class _Sums:
    """Responses in rows, as shares of their sums' limits."""

    mixture: Mixture
    own: Array
    free: Array
    stopping: Array
    cap: Array
    now: Array

    def at(self, concentration: Array) -> Array:
        """By sum and substance. Cleaning never gives more than there is now."""
        spread = concentration[..., self.mixture.substance]
        load = self.free * spread + self.stopping * np.minimum(spread, self.cap)
        eased = np.where(spread <= self.own, np.minimum(load, self.now), load)
        return self.mixture.by_substance(eased)

    def only(self, rows: Array) -> Self:
        kept = {name: getattr(self, name)[rows] for name in ("free", "stopping", "cap", "now")}
        return replace(self, **kept)


def objectives(
    found: Sequence[tuple[Response, Array]], mixture: Mixture, amounts: Amounts, shares: Array
) -> Array:
    """By substance, in mg/kg or mg/L, and at most what is possible (after 4.5.9).

    Each response comes with the components' concentrations at which it was calculated.
    """
    own = amounts.own[mixture.substance]
    responses = [_no_lower_than_found(it, np.where(at > 0, at, own)) for it, at in found]
    most = np.maximum(amounts.possible, amounts.highest)
    alone = np.minimum(_alone(responses, mixture, own), most)
    sums = _sums(responses, mixture, own)
    sums = sums.only(sums.at(alone).sum(axis=-1) > AT_LIMIT)
    if not len(sums.free):
        return alone
    needed = np.minimum(amounts.highest, alone)
    result = _lowered(sums, needed, shares)
    most = np.where(np.isnan(shares), alone, np.maximum(result, amounts.allotted))
    for wanted in (needed, alone):
        result = _raised(sums, result, np.minimum(wanted, most))
    return result


def _no_lower_than_found(response: Response, concentration: Array) -> Response:
    """What was measured above the model must fall in step with the source."""
    excess = np.maximum(response.criterion.values - response.at(concentration), 0.0)
    return replace(response, free=response.free + excess / np.maximum(concentration, TINY))


def _alone(responses: Sequence[Response], mixture: Mixture, own: Array) -> Array:
    """What each substance could have with no other there."""
    least = np.full(len(own), np.inf)
    for response in responses:
        criterion = response.criterion
        limit = np.minimum(criterion.each_limit, criterion.total_limit or np.inf)
        passes = criterion.values <= limit * AT_LIMIT
        least = np.minimum(least, np.maximum(response.target(), own * passes))
    return mixture.least_of_substance(least)[mixture.substance_starts]


def _sums(responses: Sequence[Response], mixture: Mixture, own: Array) -> _Sums:
    summed = [it for it in responses if it.criterion.total_limit is not None]

    def rows(of: Callable[[Response], Array]) -> Array:
        return np.array([of(it) + 0 * own for it in summed]).reshape(-1, len(own))

    limit = rows(lambda it: it.criterion.total_limit)
    free, stopping = rows(lambda it: it.free), rows(lambda it: it.stopping)
    now, cap = rows(lambda it: it.criterion.values), rows(lambda it: it.cap)
    return _Sums(mixture, own, free / limit, stopping / limit, cap, now / limit)


def _lowered(sums: _Sums, concentration: Array, shares: Array) -> Array:
    """Until every sum passes, the worst first. Only the greatest loads of a sum are cut."""
    for _ in sums.free:
        loads = sums.at(concentration)
        worst = int(np.argmax(loads.sum(axis=-1)))
        if loads[worst].sum() <= AT_LIMIT:
            break
        one, allowed = sums.only(np.array([worst])), _levelled(loads[worst], shares)
        cut = _reaching(one, allowed, concentration)
        concentration = np.where(allowed < loads[worst], cut, concentration)
    return concentration


def _levelled(loads: Array, shares: Array) -> Array:
    """Cut to one level, at which they add up to 1. A load with a share is cut to that."""
    is_free = np.isnan(shares)
    allowed = np.fmin(loads, shares)
    rising = np.sort(loads[is_free])
    left = max(1 - allowed[~is_free].sum(), 0.0) - (np.cumsum(rising) - rising)
    levels = left / np.arange(len(rising), 0, -1)
    level = next((it for it, load in zip(levels, rising, strict=True) if load > it), np.inf)
    return np.where(is_free, np.minimum(loads, level), allowed)


def _reaching(one: _Sums, allowed: Array, above: Array) -> Array:
    """The concentrations, under those `above`, at which each load of one sum is as allowed."""
    low = allowed / np.maximum(one.mixture.by_substance(one.free + one.stopping)[0], TINY)
    low, high = np.minimum(low, above), above
    if np.all(one.at(low)[0] >= allowed * _FULL):
        return low
    for _ in range(_HALVINGS):
        middle = np.sqrt(low) * np.sqrt(high)
        passes = one.at(middle)[0] <= allowed
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return low


def _raised(sums: _Sums, concentration: Array, wanted: Array) -> Array:
    """Share out the room that is left. A substance stops when a sum that it is in is full."""
    for _ in concentration:
        gain = sums.at(wanted) - (loads := sums.at(concentration))
        is_full = loads.sum(axis=-1) >= _FULL
        step = np.where((gain[is_full] > 0).any(axis=0), 0.0, wanted - concentration)
        reached = np.where(step > 0, wanted, concentration)
        if not (is_over := sums.at(reached).sum(axis=-1) > AT_LIMIT).any():
            return reached
        share = _share_that_fits(sums.only(is_over), concentration, step)
        concentration, before = concentration + share * step, wanted
        # One whose load leaps at the next step has no room either, though its sum is not full.
        leaps = sums.at(concentration + 1e-9 * step) - sums.at(concentration) > 1 - _FULL
        wanted = np.where(leaps.any(axis=0), concentration, before)
    return concentration


def _share_that_fits(sums: _Sums, start: Array, step: Array) -> float:
    """By halving, with the points of four halvings tried at once."""
    low, width = 0.0, 1.0
    for _ in range(_HALVINGS // 4):
        width /= 16
        tried = start + (low + width * _FIFTEEN) * step
        fits = sums.at(tried).sum(axis=-1).max(axis=-1) <= 1
        low += width * np.logical_and.accumulate(fits).sum()
    return low
