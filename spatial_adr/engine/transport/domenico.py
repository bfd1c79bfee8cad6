"""The terms of a plume from a plane source of constant strength, in uniform flow.

Time enters as `travel`, the distance v·t/R that the substance has moved with the water, and decay
as `decay`, the rate λ·R/v for each metre of that travel. Lengths are in m.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import erf, erfc, erfcinv

from spatial_adr.engine.units import TINY, Array, anywhere

_NODES = 64
_TAIL = 30.0
"""Travel times less likely than exp(-30) are left out of the exact solution's integral."""
_ELEMENTS_AT_ONCE = 250_000


def retardation(kd: Array, density: Array, porosity: Array) -> Array:
    """R (3.3.13), dimensionless, from Kd in L/kg and the density in g/cm³."""
    return 1 + kd * density / porosity


def _speed_up(dispersivity: Array, decay: Array) -> Array:
    """Decay removes the slowest molecules, so that those which arrive are the faster by this."""
    return np.sqrt(1 + 4 * decay * dispersivity)


def decay_term(distance: Array, dispersivity: Array, decay: Array) -> Array:
    """The exponential of (3.3.11), dimensionless, in a form that holds at a dispersivity of 0."""
    return np.exp(-2 * decay * distance / (1 + _speed_up(dispersivity, decay)))


def spreading(width: Array, dispersivity: Array, distance: Array, offset: Array = 0.0) -> Array:
    """Dilution across a strip, dimensionless: on its axis, erf(w/(4√(α·x))) of (3.3.11)."""
    scale = np.maximum(2 * np.sqrt(dispersivity * distance), TINY)
    if not anywhere(offset):
        return erf(width / 2 / scale)
    aside = np.abs(offset)
    return (erfc((aside - width / 2) / scale) - erfc((aside + width / 2) / scale)) / 2


def front(distance: Array, dispersivity: Array, decay: Array, travel: Array) -> Array:
    """The dimensionless share of the steady plume that has arrived (Domenico 1987, recalled)."""
    ahead = distance - travel * _speed_up(dispersivity, decay)
    arrived = erfc(ahead / np.maximum(2 * np.sqrt(dispersivity * travel), TINY)) / 2
    return np.where(distance > 0, arrived, 1.0)


def travel_to_reach(share: Array, distance: Array, dispersivity: Array, decay: Array) -> Array:
    """The inverse of `front` (Domenico 1987, recalled), in m. NaN for a share never reached."""
    lead = erfcinv(2 * np.where(share < 1, share, np.nan)) * np.sqrt(dispersivity)
    speed = _speed_up(dispersivity, decay)
    return ((np.sqrt(lead**2 + speed * distance) - lead) / speed) ** 2


@cache
def _quadrature() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(_NODES)


def exact(
    distance: Array,
    dispersivity: Array,
    decay: Array,
    travel: Array,
    across: Callable[[Array], Array],
) -> Array:
    """The exact C/C0 of a patch source, dimensionless (Wexler 1992, recalled).

    Domenico takes the sideways dilution, `across`, at the mean travel. This averages it over the
    inverse Gaussian distribution of the travels that end at `distance`, up to `travel`.
    """
    speed = _speed_up(dispersivity, decay)
    mean = np.maximum(distance, TINY) / speed
    peclet = np.clip(speed * distance / np.maximum(dispersivity, TINY), TINY, None)
    reach = 2 * np.arcsinh(np.sqrt(_TAIL / peclet))
    end = np.clip(np.log(travel / mean), -reach, reach)
    half, middle = (end + reach) / 2, (end - reach) / 2

    at_source = across(0.0 * mean)
    shape = np.broadcast_shapes(np.shape(half), np.shape(at_source))
    step = max(1, _ELEMENTS_AT_ONCE // max(1, int(np.prod(shape))))
    nodes, weights = (each.reshape(-1, *[1] * len(shape)) for each in _quadrature())
    total = 0.0
    for start in range(0, _NODES, step):
        u = middle + half * nodes[start : start + step]
        density = np.exp(-u / 2 - peclet * np.sinh(u / 2) ** 2)
        total += np.sum(weights[start : start + step] * density * across(mean * np.exp(u)), axis=0)
    arrived = total * half * np.sqrt(peclet / (4 * np.pi))
    return np.where(distance > 0, decay_term(distance, dispersivity, decay) * arrived, at_source)
