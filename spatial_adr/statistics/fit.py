"""Which distribution a sample follows, by ProUCL 3's tests at 5%. Samples come sorted."""

from functools import cache
from math import exp, log, sqrt

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import gammainc, ndtr, ndtri

from spatial_adr.statistics import critical_values
from spatial_adr.statistics.gamma import shape_of
from spatial_adr.statistics.moments import CONFIDENCE, Sample

_MOST_FOR_SHAPIRO = 50
_LILLIEFORS = 0.886
_LOG_SHAPES = np.log(critical_values.SHAPES)


def distribution_of(x: Sample) -> str:
    """The first of normal, gamma and lognormal that is not rejected, else nonparametric."""
    if is_normal(x):
        return "normal"
    if x[0] > 0 and is_gamma(x):
        return "gamma"
    if x[0] > 0 and is_normal(np.log(x)):
        return "lognormal"
    return "nonparametric"


def is_normal(x: Sample) -> bool:
    n = x.size
    if n <= _MOST_FOR_SHAPIRO:
        return shapiro_wilk(x) >= critical_shapiro_wilk(n)
    distance = kolmogorov_smirnov(ndtr((x - x.mean()) / x.std(ddof=1)))
    return bool(distance <= _LILLIEFORS / sqrt(n))


def is_gamma(x: Sample) -> bool:
    """Either test is enough: ProUCL calls that approximately gamma, and treats it as gamma."""
    shape = shape_of(x)
    fitted = gamma_probabilities(x, np.asarray(shape))
    most_anderson, most_distance = critical_gamma(x.size, shape)
    return bool(
        anderson_darling(fitted) <= most_anderson or kolmogorov_smirnov(fitted) <= most_distance
    )


def shapiro_wilk(x: Sample) -> float:
    """W for 6 values or more, with Royston's (1992) coefficients."""
    deviations = x - x.mean()
    return float((_royston_weights(x.size) @ deviations) ** 2 / (deviations @ deviations))


@cache
def _royston_weights(n: int) -> Sample:
    scores = ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))
    ends = scores[-2:] / np.linalg.norm(scores) + [
        polyval(1 / sqrt(n), [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633]),
        polyval(1 / sqrt(n), [0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056]),
    ]
    middle = scores[2:-2] * sqrt(1 - 2 * ends @ ends) / np.linalg.norm(scores[2:-2])
    return np.concatenate([-ends[::-1], middle, ends])


@cache
def critical_shapiro_wilk(n: int) -> float:
    """The W under which normality is rejected, from Royston's normalising transformations."""
    z = float(ndtri(CONFIDENCE))
    if n <= 11:
        centre = polyval(n, [0.5440, -0.39978, 0.025054, -0.0006714])
        spread = exp(polyval(n, [1.3822, -0.77857, 0.062767, -0.0020322]))
        return 1 - exp(0.459 * n - 2.273 - exp(-centre - z * spread))
    centre = polyval(log(n), [-1.5861, -0.31082, -0.083751, 0.0038915])
    spread = exp(polyval(log(n), [-0.4803, -0.082676, 0.0030302]))
    return 1 - exp(centre + z * spread)


def gamma_probabilities(x: Sample, shape: Sample) -> Sample:
    """Each value's probability under the gamma distribution fitted along the last axis."""
    shape = shape[..., None]
    return gammainc(shape, x * shape / x.mean(axis=-1, keepdims=True))


def kolmogorov_smirnov(probabilities: Sample) -> Sample:
    n = probabilities.shape[-1]
    return np.abs(probabilities - (np.arange(n) + 0.5) / n).max(axis=-1) + 0.5 / n


def anderson_darling(probabilities: Sample) -> Sample:
    n = probabilities.shape[-1]
    inside = np.clip(probabilities, 1e-300, 1 - 1e-16)
    logs = np.log(inside) + np.log1p(-inside[..., ::-1])
    return -n - logs @ (2.0 * np.arange(n) + 1) / n


def critical_gamma(n: int, shape: float) -> tuple[float, float]:
    """The critical Anderson-Darling and Kolmogorov-Smirnov statistics, between simulated ones."""
    anderson, distance = (np.interp(log(shape), _LOG_SHAPES, it) for it in _critical_by_shape(n))
    return float(anderson), float(distance) / sqrt(n)


@cache
def _critical_by_shape(n: int) -> list[list[float]]:
    tables = critical_values.ANDERSON_DARLING, critical_values.KOLMOGOROV_SMIRNOV_ROOT_N
    sizes = np.log(critical_values.SIZES)
    return [[np.interp(log(n), sizes, it) for it in np.transpose(table)] for table in tables]
