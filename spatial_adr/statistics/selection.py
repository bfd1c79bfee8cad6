"""From a set of measurements to the one value that stands for them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import nan
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from spatial_adr.statistics import bootstrap, censored, fit, gamma, lognormal, moments, recommended
from spatial_adr.statistics.censored import Flags
from spatial_adr.statistics.moments import Sample

LEAST_FOR_A_LIMIT = 10
_LEAST_DETECTS = 6
"""Fewer cannot be tested for a distribution, nor carry a Kaplan-Meier estimate."""
_LEVELS = {"95": 0.95, "97.5": 0.975, "99": 0.99}
_SAME = 1e-5
"""Values this close differ only by rounding, and no distribution can be fitted to them."""


@dataclass(frozen=True)
class Representative:
    value: float
    n: int
    minimum: float
    maximum: float
    mean: float
    distribution: str
    method: str
    limit: float = nan
    """The 95% confidence limit of the mean, before it is held within the data."""


def representative(
    values: ArrayLike,
    side: Literal["upper", "lower"] = "upper",
    detected: ArrayLike | None = None,
    *,
    kaplan_meier: bool = False,
    seed: int = 0,
) -> Representative:
    """The extreme on `side` of under 10 values; else the confidence limit, capped at the extreme.

    Non-detects come at their detection limit. `kaplan_meier` treats them as censored instead,
    for an upper limit with enough detects.
    """
    x = np.asarray(values, dtype=float).ravel()
    if x.size == 0 or not np.isfinite(x).all():
        raise ValueError("a representative value needs at least one value, and all finite")
    order = np.argsort(x)
    found = np.ones(x.size, bool) if detected is None else np.asarray(detected, bool)[order]
    x = x[order]
    low, high = float(x[0]), float(x[-1])
    value, method = (high, "maximum") if side == "upper" else (low, "minimum")
    extreme = Representative(value, x.size, low, high, float(x.mean()), "not_tested", method)
    if x.size < LEAST_FOR_A_LIMIT or not _varies(x):
        return extreme
    if side == "lower":
        distribution, method, limit = _lower_limit(x)
    elif kaplan_meier and _can_be_censored(x, found):
        distribution, method, limit = _censored_limit(x, found, seed)
        extreme = replace(extreme, mean=censored.kaplan_meier(x, found)[0])
    else:
        distribution, method, limit = _upper_limit(x, seed)
    tested = replace(extreme, distribution=distribution, limit=limit)
    return replace(tested, value=limit, method=method) if low <= limit <= high else tested


@cache
def upper_limits(seed: int = 0) -> dict[str, Callable[[Sample], float]]:
    """Every upper limit of the decision tree, by the code under which it is reported."""
    return {
        "student_t": moments.student_t,
        "modified_t": moments.modified_t,
        "land_h": lognormal.land_h,
        "gamma_approximate": gamma.gamma_approximate,
        "gamma_adjusted": gamma.gamma_adjusted,
        "bootstrap_t": partial(bootstrap.bootstrap_t, seed=seed),
        "bootstrap_hall": partial(bootstrap.bootstrap_hall, seed=seed),
        **_at_each_level("chebyshev", moments.chebyshev),
        **_at_each_level("chebyshev_mvue", lognormal.chebyshev_mvue),
    }


def censored_limits(seed: int = 0) -> dict[str, Callable[[Sample, Flags], float]]:
    """The same for the Kaplan-Meier estimate."""
    return {
        "km_t": censored.km_t,
        "km_bootstrap_t": partial(censored.km_bootstrap_t, seed=seed),
        **_at_each_level("km_chebyshev", censored.km_chebyshev),
    }


def _at_each_level(code: str, limit: Callable[..., float]) -> dict[str, Callable[..., float]]:
    return {f"{code}_{name}": partial(limit, confidence=level) for name, level in _LEVELS.items()}


def _upper_limit(x: Sample, seed: int) -> tuple[str, str, float]:
    distribution = fit.distribution_of(x)
    functions = upper_limits(seed)
    limits = {method: functions[method](x) for method in _methods(x, distribution)}
    method = max(limits, key=limits.__getitem__)
    return distribution, method, limits[method]


def _methods(x: Sample, distribution: str) -> recommended.Methods:
    if distribution == "normal":
        return ("student_t",)
    if distribution == "gamma":
        return recommended.for_gamma(gamma.corrected_shape(x), x.size)
    if distribution == "lognormal":
        return recommended.for_lognormal(_sigma(x), x.size)
    if x[0] > 0:
        return recommended.for_nonparametric(_sigma(x), x.size)
    # Zeros have no logarithm, yet are more skewed than the rest shows.
    return ("chebyshev_95", *recommended.for_nonparametric(_sigma(x), x.size))


def _lower_limit(x: Sample) -> tuple[str, str, float]:
    """Minus the upper limit of the negated data (APAT 2006, 3.1.1.a), which have no logarithm."""
    if fit.is_normal(x):
        return "normal", "student_t", -moments.student_t(-x)
    return "nonparametric", "chebyshev_95", -moments.chebyshev(-x)


def _can_be_censored(x: Sample, detected: Flags) -> bool:
    return _LEAST_DETECTS <= detected.sum() < x.size and _varies(x[detected])


def _censored_limit(x: Sample, detected: Flags, seed: int) -> tuple[str, str, float]:
    """ProUCL 3 has no rule for this: table 3.1-8 is followed, on the skewness of the detects."""
    detects = x[detected]
    if fit.is_normal(detects):
        distribution, plain = "normal", "student_t"
    else:
        distribution = "nonparametric"
        plain = recommended.for_nonparametric(_sigma(detects), x.size)[0]
    method = {"student_t": "km_t", "bootstrap_hall": "km_bootstrap_t"}.get(plain, f"km_{plain}")
    return distribution, method, censored_limits(seed)[method](x, detected)


def _sigma(x: Sample) -> float:
    logs = np.log(x[x > 0])
    return float(logs.std(ddof=1)) if logs.size > 1 else 0.0


def _varies(x: Sample) -> bool:
    """Of sorted values."""
    return bool(x[-1] - x[0] > _SAME * max(-x[0], x[-1]))
