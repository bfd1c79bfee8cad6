"""What the draws say, and how far chance may have moved it."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment import Outcome
from spatial_adr.assessment.on_arrays import FIGURES

_Z_95 = 1.959964


def probabilities(outcome: Outcome, is_open: bool = False) -> dict[str, float]:
    """The share of draws that fail. No draw passes while an open point blocks the source.

    An incomplete draw may fail, so it counts towards the upper end of the interval.
    """
    count, share = len(outcome.fails), float(outcome.fails.mean())
    unknown = (outcome.incomplete | is_open) & ~outcome.fails
    return {
        "failure_probability": share,
        "failure_probability_low": _wilson(share, count)[0],
        "failure_probability_high": _wilson(float((unknown | outcome.fails).mean()), count)[1],
        "incomplete_share": float(unknown.mean()),
    }


def _wilson(share: float, count: int) -> tuple[float, float]:
    """The 95% interval of a share, which holds at 0 and 1 too."""
    pull = _Z_95**2 / count
    centre = (share + pull / 2) / (1 + pull)
    half = _Z_95 * np.sqrt(share * (1 - share) / count + pull / (4 * count)) / (1 + pull)
    return round(centre - half, 12) + 0.0, round(centre + half, 12)


def percentiles(outcome: Outcome) -> Iterator[dict[str, Any]]:
    """With the 95% interval of the 95th percentile, from the ranks that enclose it."""
    for name in (*FIGURES, "worst_ratio"):
        values = getattr(outcome, name)
        if np.isnan(values).all():
            continue
        # A figure that only some draws have, such as a river's, is nil in the others.
        values = np.nan_to_num(values, nan=0.0)
        margin = _Z_95 * np.sqrt(0.95 * 0.05 / len(values))
        shares = {"p05": 0.05, "p50": 0.5, "p95": 0.95}
        shares |= {"p95_low": max(0.95 - margin, 0), "p95_high": min(0.95 + margin, 1)}
        found = dict(zip(shares, np.quantile(values, list(shares.values())), strict=True))
        yield {"quantity": name, "draws": len(values), "mean": values.mean(), **found}


def rank_correlations(draws: Mapping[str, NDArray], results: NDArray) -> dict[str, float]:
    """Spearman's, of each parameter with the results. NaN where either does not vary."""
    columns = np.array([*draws.values(), results], float)
    *own, ranks = map(_centred_ranks, columns[:, ~np.isnan(columns).any(axis=0)])
    with np.errstate(invalid="ignore"):
        found = [float(it @ ranks / np.sqrt((it @ it) * (ranks @ ranks))) for it in own]
    return dict(zip(draws, found, strict=True))


def _centred_ranks(values: NDArray) -> NDArray:
    """Equal values share the mean of their ranks."""
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (counts.cumsum() - (counts + len(values)) / 2)[which]
