"""Values worth a second look. They are flagged and never dropped (APAT 2006, 3.1.4, 2.c)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

_LEAST_VALUES = 5
_FAR_OUT = 3.0


def high_outliers(values: ArrayLike) -> NDArray[np.bool_]:
    """Which values lie beyond Tukey's outer fence, three interquartile ranges above Q3."""
    values = np.asarray(values, dtype=float)
    if values.size < _LEAST_VALUES:
        return np.zeros(values.shape, dtype=bool)
    last = values.size - 1
    lower, upper = np.interp([last / 4, 3 * last / 4], np.arange(last + 1), np.sort(values))
    # With most values at one detection limit there is no spread to judge by.
    return (values > upper + _FAR_OUT * (upper - lower)) & (upper > lower)
