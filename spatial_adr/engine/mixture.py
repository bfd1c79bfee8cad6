"""The last axis: substances, with each hydrocarbon range opened into its fractions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spatial_adr.engine.units import Array, Values


@dataclass(frozen=True)
class Mixture:
    """Arrays with an element for each component. Those of one substance lie side by side."""

    substance: Array
    """Counts the substances as they were reported."""
    part: Array
    """Counts what adds up. Components of one part are alternatives, of which the worst counts."""
    share: Array
    """Of its substance's concentration."""
    in_source: Array
    """False for a substance known only from gas, air or leachate."""

    @cached_property
    def _part_starts(self) -> Array:
        return _starts(self.part)

    @cached_property
    def _alternatives(self) -> list[int]:
        return sorted(set(range(len(self.part))).difference(self._part_starts.tolist()))

    @cached_property
    def substance_starts(self) -> Array:
        return _starts(self.substance)

    @cached_property
    def _first_parts(self) -> Array:
        return self.part[self.substance_starts]

    @cached_property
    def weight(self) -> Array:
        """Makes the alternatives of a part count once between them."""
        return 1 / np.bincount(self.part)[self.part]

    def shared(self, measured: Values) -> dict[str, Array]:
        """Each component's share of what was measured of its substance, by medium."""
        return {medium: values * self.share for medium, values in measured.items()}

    def by_part(self, values: Array) -> Array:
        if not self._alternatives:
            return values
        if values.ndim == 1:
            return np.maximum.reduceat(values, self._part_starts)
        worst = values[..., self._part_starts]
        for k in self._alternatives:
            worst[..., self.part[k]] = np.maximum(worst[..., self.part[k]], values[..., k])
        return worst

    def by_substance(self, values: Array) -> Array:
        return np.add.reduceat(self.by_part(values), self._first_parts, axis=-1)

    def total(self, values: Array) -> Array:
        """The sum over substances (4.1.7), dimensionless."""
        return np.add.reduce(self.by_part(values), axis=-1)

    def least_of_substance(self, values: Array) -> Array:
        """For each component, the least value among those of its substance."""
        return np.minimum.reduceat(values, self.substance_starts, axis=-1)[..., self.substance]


def _starts(counts: Array) -> Array:
    """Where each number begins, of those that rise from 0 in steps of 0 or 1."""
    return counts.searchsorted(np.arange(counts[-1] + 1 if len(counts) else 0))
