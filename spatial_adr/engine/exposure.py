"""From a concentration at the receptor to a cancer risk and a hazard quotient (§3.4, §4.1)."""

from functools import reduce

import numpy as np

from spatial_adr.engine.pathways import BATHING, PATHWAYS
from spatial_adr.engine.properties import known_or
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.units import DAYS_A_YEAR, HOURS_A_DAY, KG_A_MG, Array, Values, anywhere

_AGES = {
    "child_and_adult": ("child", "adult"),
    "all_ages": ("child", "adolescent", "adult", "elderly"),
    "child": ("child",),
    "adolescent": ("adolescent",),
    "elderly": ("elderly",),
}
_GROWING = ("child", "adolescent")
_EARLY_YEARS = ((2.0, 7.0), (16.0, 2.0))
"""What each age limit adds to a factor of 1, making 10 under two years and 3 under sixteen."""
_LITRES_A_CM3 = 1e-3
_KG_A_G = 1e-3
_UG_A_MG = 1e3


def ages_of(p: Values) -> tuple[str, ...]:
    """The age groups that the receptor lives through. Every kind of worker is an adult."""
    return _AGES.get(p["exposure.receptor"], ("adult",))


def unit_risks(p: Values, s: Values, pathway: str, trace: Trace = NO_TRACE) -> tuple[Array, Array]:
    """Cancer risk (4.1.4) and hazard quotient (4.1.5) of 1 mg/kg, mg/L or mg/m³, by pathway."""
    ages = ages_of(p)
    daily = {age: _mean_daily_exposure(p, pathway, age) for age in ages}
    lifelong, has_mutagens = 0.0, anywhere(s["mutagen"] > 0)
    for age in ages:
        share = daily[age] * p[f"exposure.{age}.duration_yr"] / p["exposure.lifetime_yr"]
        if has_mutagens:
            share = share * np.where(s["mutagen"] > 0, _mutagen_factor(p, age), 1.0)
        lifelong = lifelong + share
    chronic = _toxic_exposure(p, daily)
    absorbed = _absorption(s, pathway)
    slope, reference = _toxicity(p, s, pathway)
    lifelong = trace(f"{pathway}:cancer_exposure", lifelong * absorbed)
    chronic = trace(f"{pathway}:toxic_exposure", chronic * absorbed)
    return lifelong * slope, chronic / reference


def _mutagen_factor(p: Values, age: str) -> Array:
    """ADAF, dimensionless: one factor while growing, or the mean of the US EPA's bands (2005)."""
    ages = ages_of(p)
    if ages[0] not in _GROWING:
        return 1.0
    if not p["exposure.mutagen_age_bands"]:
        return p["exposure.mutagen_factor"] if age in _GROWING else 1.0
    earlier = ages[: ages.index(age)] if ages[0] == "child" else ("child",)
    start = sum(p[f"exposure.{each}.duration_yr"] for each in earlier)
    years = p[f"exposure.{age}.duration_yr"]
    return 1 + sum(extra * np.clip((end - start) / years, 0, 1) for end, extra in _EARLY_YEARS)


def uses_air_concentration(p: Values, pathway: str) -> bool:
    return PATHWAYS[pathway].route == "inhalation" and p["options.inhalation"] == "concentration"


def _toxic_exposure(p: Values, daily: dict[str, Array]) -> Array:
    if len(daily) > 1 and p["exposure.toxic_receptor"] != "most_critical":
        return daily[p["exposure.toxic_receptor"]]
    return reduce(np.maximum, daily.values())


def _mean_daily_exposure(p: Values, pathway: str, age: str) -> Array:
    """Of the medium, for each kg of body and day of the year; or the share of time spent in it."""
    person = f"exposure.{age}."
    days = p["river.bathing_days_yr"] if pathway in BATHING else p[person + "frequency_days_yr"]
    if uses_air_concentration(p, pathway):
        hours = p[f"{person}{PATHWAYS[pathway].group}_h_day"]
        return hours / HOURS_A_DAY * days / DAYS_A_YEAR
    return _contact(p, pathway, person) * days / DAYS_A_YEAR / p[person + "body_weight_kg"]


def _contact(p: Values, pathway: str, person: str) -> Array:
    """The kg, L or m³ met on a day of exposure (§3.4.1)."""
    match pathway:
        case "soil_ingestion":
            return p[person + "soil_ingestion_mg_day"] * p["exposure.ingested_fraction"] * KG_A_MG
        case "dermal":
            return p[person + "skin_area_cm2"] * p[person + "adherence_mg_cm2"] * KG_A_MG
        case "produce":
            return p[person + "produce_g_day"] * _KG_A_G
        case "drinking_water":
            return p[person + "water_ingestion_l_day"]
        case "bathing_ingestion":
            return p["river.swallowed_l_h"] * p["river.bathing_h_day"]
        case "bathing_dermal":
            return p[person + "body_area_cm2"] * p["river.bathing_h_day"] * _LITRES_A_CM3
    place = person + PATHWAYS[pathway].group
    return p[place + "_inhalation_m3_h"] * p[place + "_h_day"]


def _absorption(s: Values, pathway: str) -> Array:
    match pathway:
        case "soil_ingestion":
            return known_or(s["bioaccessibility"], 1.0)
        case "dermal":
            return s["dermal_absorption"]
        case "bathing_dermal":
            return s["skin_permeability_cm_h"]
    return 1.0


def _toxicity(p: Values, s: Values, pathway: str) -> tuple[Array, Array]:
    if uses_air_concentration(p, pathway):
        return s["unit_risk_m3_ug"] * _UG_A_MG, s["rfc_mg_m3"]
    route = PATHWAYS[pathway].route
    if pathway in ("dermal", "bathing_dermal"):
        # Oral values are for the dose swallowed, and the skin's is absorbed (US EPA, RAGS E, 4.2).
        absorbed = known_or(s["giabs"], 1.0)
        return s["slope_oral"] / absorbed, s["rfd_oral"] * absorbed
    return s[f"slope_{route}"], s[f"rfd_{route}"]
