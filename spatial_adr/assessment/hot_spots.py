"""Each substance on the source that it would form alone, so that no other can dilute it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from spatial_adr.assessment.draft import Draft, draft_of
from spatial_adr.assessment.spots import Spot, Spots
from spatial_adr.assessment.trial import Trial, tried
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.engine.source import open_fraction
from spatial_adr.engine.units import TINY
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.bodies import with_body
from spatial_adr.sources.concentrations import Summary

_WORSE = 1 + 1e-6
_TELLING = 0.01
"""Of what is acceptable: a substance under it takes no part in a sum."""
_MOST_OF_A_SUBSTANCE = 3
"""Of one that passes in its source. Of one that fails there anyway, the worst alone is kept."""


@dataclass(frozen=True)
class HotSpot:
    substance: str
    draft: Draft
    trial: Trial


def hot_spots(
    prepared: Prepared, draft: Draft, summaries: Sequence[Summary], above: float = AT_LIMIT
) -> list[HotSpot]:
    """Those that fail, and are worse than the source, whose concentrations are in `summaries`.

    With a lower `above`, also those that would fail if their ratio rose from that to 1.
    """
    tiling, gain = draft.source.tiling, _greatest_gain(draft)
    peaks = {it["substance"]: it.get("maximum", np.nan) for it in summaries}
    is_diluted = any(
        peak > draft.case.concentrations.get(name, 0.0) for name, peak in peaks.items()
    )
    if tiling is None or (gain == 1 and not is_diluted):
        return []
    if (ground := Spots(prepared, draft, tiling)).is_alike_throughout():
        return []
    search = _Search(prepared, draft, tried(draft.case), gain, above)
    peaks = {
        name: peak for name, peak in peaks.items() if name not in draft.source.typed_concentrations
    }
    if sum(map(search.bound, peaks, peaks.values())) <= above:
        return []
    least = above * (1.0 if search.whole.fails else _TELLING)
    spots = {
        name: sorted(ground.of(name), key=lambda spot: -spot.value)
        for name, peak in peaks.items()
        if search.bound(name, peak) > least
    }
    found = [it for own in spots.values() for it in search.alone(own)]
    if not (found or search.whole.fails):
        found = list(islice(search.together([it for own in spots.values() for it in own]), 1))
    return sorted(found, key=lambda it: (-_rounded(it.trial.ratio), it.substance))


@dataclass(frozen=True)
class _Search:
    prepared: Prepared
    draft: Draft
    whole: Trial
    gain: float
    above: float

    def bound(self, name: str, value: float) -> float:
        """No less than the substance's ratio in a spot with that concentration."""
        own = self.draft.case.concentrations.get(name)
        if own is None or np.isinf(self.gain):
            return np.inf
        return self.whole.by_substance[name] * self.gain * value / max(own, TINY)

    def alone(self, spots: list[Spot]) -> list[HotSpot]:
        """The worst among those of one substance, which come with the highest first."""
        before = self.whole.ratio_of(spot.substance for spot in spots[:1])
        least, most = (
            max(self.above, before * _WORSE),
            1 if before > self.above else _MOST_OF_A_SUBSTANCE,
        )
        found: list[HotSpot] = []
        for spot in spots:
            if self.bound(spot.substance, spot.value) <= least:
                break
            if (assessed := self._assessed(spot)).trial.ratio > least:
                found = sorted([*found, assessed], key=lambda it: -_rounded(it.trial.ratio))[:most]
                least = found[-1].trial.ratio * _WORSE if len(found) == most else least
        return found

    def together(self, spots: list[Spot]) -> Iterator[HotSpot]:
        """Spots that each pass, and fail with the other substances on the same ground."""
        for spot in spots:
            beside = [it for it in spots if it.substance != spot.substance and it.adds_to(spot)]
            if beside and sum(self.bound(it.substance, it.value) for it in (spot, *beside)) > 1:
                assessed = self._assessed(spot, beside)
                yield from [assessed] if assessed.trial.fails_as_a_sum else ()

    def _assessed(self, spot: Spot, beside: Sequence[Spot] = ()) -> HotSpot:
        """The substances beside it add to its risk, and leave its depths alone."""
        whole = self.draft.source
        rows = whole.results[np.concatenate([it.rows for it in (spot, *beside)])]
        rows = rows.assign(exceeds=rows["exceeds"] & (np.arange(len(rows)) < len(spot.rows)))
        stacked = tuple(it for it in whole.stacked if it.geometry.intersects(spot.geometry))
        source = replace(whole, geometry=spot.geometry, results=rows, stacked=stacked)
        values = {it.substance: it.value for it in sorted([spot, *beside], key=lambda it: it.value)}
        alone = draft_of(self.prepared, with_body(source, [spot.substance]), values)
        return HotSpot(spot.substance, alone, tried(alone.case))


def _rounded(ratio: float) -> float:
    """So that the last digits of a coordinate decide no order."""
    return float(f"{ratio:.5g}")


def _greatest_gain(draft: Draft) -> float:
    """How much worse than the source a part of it can be at the same concentration."""
    measured, p = draft.measurements, draft.case.parameters.overridden({})
    if measured and (len(measured.probes) or len(measured.tests)):
        return np.inf
    is_mapped = p.explain("soil.paved_fraction").origin == "derived"
    return 1 / max(open_fraction(p), TINY) if is_mapped else 1.0
