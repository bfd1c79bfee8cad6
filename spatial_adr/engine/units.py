"""Conversions, and the types that the engine's functions share."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any
"""A float or an ndarray."""
Values: TypeAlias = Mapping[str, Any]

DAYS_A_YEAR = 365.0
HOURS_A_DAY = 24.0
SECONDS_AN_HOUR = 3600.0
SECONDS_A_DAY = HOURS_A_DAY * SECONDS_AN_HOUR
SECONDS_A_YEAR = DAYS_A_YEAR * SECONDS_A_DAY
LITRES_A_M3 = 1e3
M2_A_CM2 = 1e-4
KG_A_MG = 1e-6

TINY = 1e-30
"""Stands in for a divisor of zero where the equation has a finite limit."""


def anywhere(values: Array) -> bool:
    """As `np.any`, which on a few values takes longer than the equation that it guards."""
    return bool(np.count_nonzero(values) if isinstance(values, np.ndarray) else values)
