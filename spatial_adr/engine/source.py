"""What several pathways need to know of the source itself."""

import numpy as np

from spatial_adr.engine.units import LITRES_A_M3, SECONDS_A_YEAR, TINY, Array, Values, anywhere

_WHOLLY_PAVED = 0.999


def thickness(p: Values) -> Array:
    """ds (3.1.3), in m."""
    return np.maximum(p["source.bottom_m"] - p["source.top_m"], TINY)


def open_fraction(p: Values) -> Array:
    """ηout (3.2.8), dimensionless: the share of the area that is bare, or a crack in the paving."""
    return 1 - p["soil.paved_fraction"] * (1 - p["soil.paving_crack_fraction"])


def is_sealed(p: Values) -> bool:
    """Whether paving covers all of it, but for the slivers that drawing leaves."""
    return bool(np.all(p["soil.paved_fraction"] >= _WHOLLY_PAVED)) and not is_dug_up(p)


def mass_flux(p: Values) -> Array:
    """The soil under the surface over the averaging time, in kg/m²/s (3.3.17, 3.3.32)."""
    mass = LITRES_A_M3 * p["soil.bulk_density_g_cm3"] * thickness(p)
    return mass / (p["options.vapour_time_yr"] * SECONDS_A_YEAR)


def is_dug_up(p: Values) -> bool:
    """Construction workers meet deep soil as if it lay at the surface."""
    return bool(p["exposure.receptor"] == "construction_worker")


def is_off_site(p: Values) -> bool:
    return anywhere(p["source.receptor_distance_m"] > 0)
