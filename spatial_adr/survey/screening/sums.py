"""Limits on sums: adding up their members in each sample, detected ones only."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from spatial_adr.substances import Sum

_ROUNDING = 1 + 1e-9
NOT_ANALYSED = -1


def is_above(value: NDArray, limit: NDArray | float) -> NDArray[np.bool_]:
    """A result equal to its limit does not exceed, whatever a change of unit did to it."""
    return value > limit * _ROUNDING


@dataclass(frozen=True)
class Amounts:
    """One substance in every sample."""

    row: NDArray[np.int64]
    """A row of the results that reports it, or NOT_ANALYSED."""
    detected: NDArray[np.bool_]
    value: NDArray[np.float64]
    """The highest detected result, else the highest detection limit, else NaN."""

    @classmethod
    def of(
        cls, rows: NDArray, samples: NDArray, values: NDArray, detected: NDArray, count: int
    ) -> Amounts:
        """From the `rows` of one substance. The other arrays cover all results."""
        row, value = np.full(count, NOT_ANALYSED), np.full(count, np.nan)
        found = np.zeros(count, bool)
        where = samples[rows]
        if np.bincount(where).max(initial=0) > 1:
            # Of several results in one sample the last written stays, so the weightiest goes last.
            order = np.lexsort((np.nan_to_num(values[rows]), detected[rows]))
            rows, where = rows[order], where[order]
        row[where], found[where], value[where] = rows, detected[rows], values[rows]
        return cls(row, found, value)

    @property
    def analysed(self) -> NDArray[np.bool_]:
        return self.row != NOT_ANALYSED

    @property
    def counted(self) -> NDArray[np.float64]:
        return np.where(self.detected, self.value, 0.0)

    def times(self, factor: float) -> Amounts:
        return Amounts(self.row, self.detected, self.value * factor)

    def plus(self, other: Amounts) -> Amounts:
        """Where nothing is detected, the sum is under the highest of the detection limits."""
        detected = self.detected | other.detected
        value = np.where(detected, self.counted + other.counted, np.fmax(self.value, other.value))
        return Amounts(np.where(self.analysed, self.row, other.row), detected, value)

    def outweighs(self, other: Amounts) -> NDArray[np.bool_]:
        return self.analysed & (~other.analysed | is_above(self.counted, other.counted))

    def replaced(self, where: NDArray, other: Amounts) -> Amounts:
        return Amounts(
            np.where(where, other.row, self.row),
            np.where(where, other.detected, self.detected),
            np.where(where, other.value, self.value),
        )


@dataclass(frozen=True)
class Total:
    """A sum, worked out in every sample."""

    amounts: Amounts
    """The laboratory's own figure, or the added one where `added`."""
    added: NDArray[np.bool_]
    """The samples that get a new row for it."""
    of_concern: Mapping[str, NDArray[np.bool_]]
    """The members that its exceedance makes of concern."""
    explained: NDArray[np.bool_]
    """Where members are assessed in its place."""


def add_up(rule: Sum, limit: float, amounts: Mapping[str, Amounts]) -> Total | None:
    """The total of `rule`, or None if none of its members was analysed."""
    ways = [found for way in rule.ways if (found := [name for name in way if name in amounts])]
    if not ways:
        return None
    weighed = [[amounts[name].times(rule.weights.get(name, 1)) for name in way] for way in ways]
    own, best_way = _greatest([reduce(Amounts.plus, way) for way in weighed])
    given = amounts.get(rule.name)
    added = own.detected if rule.kind == "sum" else own.analysed
    if given is not None:
        added = added & own.outweighs(given)
    total = own if given is None else given.replaced(added, own)
    if rule.kind == "isomers":
        return Total(total, added, {}, np.zeros_like(added))
    exceeds = is_above(total.counted, limit)
    of_concern = {
        name: exceeds & np.isin(best_way, [i for i, way in enumerate(ways) if name in way])
        for name in rule.members
        if name in amounts
    }
    return Total(total, added, of_concern, exceeds & is_above(own.counted, limit))


def _greatest(totals: list[Amounts]) -> tuple[Amounts, NDArray[np.int64]]:
    best, which = totals[0], np.zeros(len(totals[0].row), int)
    for index, total in enumerate(totals[1:], start=1):
        better = total.outweighs(best)
        best, which = best.replaced(better, total), np.where(better, index, which)
    return best, which
