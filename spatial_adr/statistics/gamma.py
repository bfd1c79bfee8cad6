"""The gamma distribution's shape, and upper confidence limits of its mean."""

from functools import lru_cache

import numpy as np
from scipy.special import digamma, gammaincinv, zeta

from spatial_adr.statistics.moments import CONFIDENCE, Sample

# Grice and Bain (1980), table 2: the significance that gives a true 5% when the shape is estimated.
_SIZES = (5, 10, 20, 40)
_ADJUSTED = (0.0086, 0.0267, 0.0380, 0.0440)


def likeliest_shape(x: Sample) -> Sample:
    """The maximum-likelihood shape along the last axis, by Newton's method from Minka's start."""
    gap = np.log(x.mean(axis=-1)) - np.log(x).mean(axis=-1)
    shape = (3 - gap + np.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap)
    for _ in range(5):
        shape = shape - (np.log(shape) - digamma(shape) - gap) / (1 / shape - zeta(2, shape))
    return shape


def shape_of(x: Sample) -> float:
    """The same of one sample, which its test, the choice of a limit and that limit all ask for."""
    return _shape_of(np.asarray(x, float).tobytes())


@lru_cache(maxsize=1)
def _shape_of(values: bytes) -> float:
    return float(likeliest_shape(np.frombuffer(values)))


def corrected_shape(x: Sample) -> float:
    """The bias-corrected shape, k*."""
    n = x.size
    return (n - 3) * shape_of(x) / n + 2 / (3 * n)


def adjusted_significance(n: int) -> float:
    """Linear in n within the table, and in 1/n beyond it."""
    if n <= _SIZES[-1]:
        return float(np.interp(n, _SIZES, _ADJUSTED))
    nominal = 1 - CONFIDENCE
    return nominal - (nominal - _ADJUSTED[-1]) * _SIZES[-1] / n


def gamma_limit(x: Sample, shape: float, significance: float) -> float:
    """2nk·mean over the chi-square quantile with 2nk degrees of freedom."""
    return float(x.size * shape * x.mean() / gammaincinv(x.size * shape, significance))


def gamma_approximate(x: Sample) -> float:
    return gamma_limit(x, corrected_shape(x), 1 - CONFIDENCE)


def gamma_adjusted(x: Sample) -> float:
    return gamma_limit(x, corrected_shape(x), adjusted_significance(x.size))
