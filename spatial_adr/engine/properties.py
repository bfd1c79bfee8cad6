"""The properties that the equations need, from those that a substance table gives."""

import numpy as np

from spatial_adr.engine.units import Array, Values

STANDARD_WEIGHT_KG = 70.0
STANDARD_BREATHING_M3_DAY = 20.0

_OPTIONAL = (
    "soil_kd_l_kg",
    "aquifer_kd_l_kg",
    "leachate_half_life_days",
    "vapour_half_life_days",
    "aquifer_half_life_days",
    "mole_fraction",
    "bioaccessibility",
    "produce_uptake",
    "groundwater_limit_mg_l",
    "river_limit_mg_l",
    "giabs",
    "mineral",
)
_STANDARD_K, _ZERO_C_K = 298.15, 273.15
_GAS_CONSTANT_CAL_MOL_K = 1.9872
_LN_2 = np.log(2)


def known_or(value: Array, otherwise: Array) -> Array:
    return np.where(np.isnan(value), otherwise, value)


def complete(table: Values) -> dict[str, Array]:
    """Add what follows from the table, and NaN for each optional value that it lacks."""
    s = {**dict.fromkeys(_OPTIONAL, np.full_like(table["henry"], np.nan)), **table}
    s["inorganic"] = np.isnan(s["koc_l_kg"]) & ~np.isnan(s["kd_l_kg"])
    # A substance that nobody has called involatile keeps its vapour pathways, known or not.
    presumed = ~(s["inorganic"] & np.isnan(s["henry"]))
    s["volatile"] = (known_or(s["volatile"], presumed) > 0) & (s["henry"] != 0)
    s["henry"] = np.where(s["volatile"], s["henry"], known_or(s["henry"], 0.0))
    # Table 3.4-3, note d.
    s["dermal_absorption"] = known_or(s["dermal_absorption"], np.where(s["inorganic"], 0.01, 0.1))
    s |= _inhalation_both_ways(s)
    for route in ("oral", "inhalation"):
        s[f"lacks_{route}"] = np.isnan(s[f"slope_{route}"]) & np.isnan(s[f"rfd_{route}"])
    return s | {"borrowed": _borrowed(s)}


def _inhalation_both_ways(s: Values) -> dict[str, Array]:
    m3_per_kg = STANDARD_BREATHING_M3_DAY / STANDARD_WEIGHT_KG
    slope, unit_risk = s["slope_inhalation"], s["unit_risk_m3_ug"]
    dose, concentration = s["rfd_inhalation"], s["rfc_mg_m3"]
    return {
        "slope_inhalation": known_or(slope, unit_risk * 1e3 / m3_per_kg),
        "unit_risk_m3_ug": known_or(unit_risk, slope * m3_per_kg / 1e3),
        "rfd_inhalation": known_or(dose, concentration * m3_per_kg),
        "rfc_mg_m3": known_or(concentration, dose / m3_per_kg),
    }


def at_temperature(s: dict[str, Array], celsius: Array | None) -> dict[str, Array]:
    """With Henry's constant, dimensionless, moved from 25 °C (US EPA 2001, recalled).

    It stays as it is for a substance that lacks one of the three properties needed.
    """
    if celsius is None:
        return s
    kelvin, critical = celsius + _ZERO_C_K, s["critical_temperature_k"]
    boiling = s["boiling_point_k"] / critical
    exponent = np.select([boiling < 0.57, boiling > 0.71], [0.3, 0.41], 0.74 * boiling - 0.116)
    with np.errstate(all="ignore"):
        heat = s["vaporisation_cal_mol"] * ((1 - kelvin / critical) / (1 - boiling)) ** exponent
        change = np.exp(-heat / _GAS_CONSTANT_CAL_MOL_K * (1 / kelvin - 1 / _STANDARD_K))
    return {**s, "henry": s["henry"] * known_or(change * _STANDARD_K / kelvin, 1.0)}


def lacks_route(s: Values, route: str) -> Array:
    """Whether the route, oral or inhalation, has no toxicity value of either kind."""
    return s[f"lacks_{route}"]


def with_borrowed_toxicity(s: Values) -> dict[str, Array]:
    """Give a route that has no values those of the other route.

    The result is never reported. It shows whether the gap could change the verdict.
    """
    return {**s, **s["borrowed"]}


def _borrowed(s: Values) -> dict[str, Array]:
    filled = dict(s)
    for route, other in (("oral", "inhalation"), ("inhalation", "oral")):
        for kind in ("slope", "rfd"):
            own, lent = s[f"{kind}_{route}"], s[f"{kind}_{other}"]
            filled[f"{kind}_{route}"] = np.where(lacks_route(s, route), lent, own)
    return {key: filled[key] for key in ("slope_oral", "rfd_oral")} | _inhalation_both_ways(filled)


def decay_rate(half_life_days: Array) -> Array:
    """λ (3.3.11), the first-order rate in 1/day; 0 where no half-life is given."""
    return np.fmax(_LN_2 / half_life_days, 0.0)
