"""The limits and the hydrocarbon speciation in force, given the land use and [screening]."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.errors import InputError, Problems, fault
from spatial_adr.substances.bands import BANDS, FRACTIONS, RANGES, fractions_of
from spatial_adr.substances.basis import as_its_substance
from spatial_adr.substances.table import SubstanceTable, Sum

_MG_PER_UG = 1e-3
_OWN_LIMITS = {
    "soil": "screening.limits_soil_mg_kg",
    "groundwater": "screening.limits_groundwater_ug_l",
}
_SOIL_LIMITS = {
    "industrial": ("limit_soil_b_mg_kg",),
    "agricultural": ("limit_agricultural_mg_kg", "limit_soil_a_mg_kg"),
}
_SPECIATION = "screening.speciation"


def limits(
    table: SubstanceTable, names: Iterable[str], medium: str, parameters: Mapping[str, Any]
) -> NDArray[np.float64]:
    """The limit (CSC) of each name in soil (mg/kg) or groundwater (mg/L); NaN if it has none."""
    names = list(names)
    wider = [table.held_to(name, medium) for name in names]
    properties = table.properties([*names, *wider])
    by_use = [_first_known(properties, columns) for columns in limit_columns(medium, parameters)]
    legal, borrowed = np.fmin.reduce(by_use).reshape(2, -1)
    own = own_limits(table, medium, parameters)
    rows = zip(names, wider, np.where(np.isnan(legal), borrowed, legal), strict=True)
    found = np.array([own.get(name, own.get(other, limit)) for name, other, limit in rows])
    return found * _MG_PER_UG if medium == "groundwater" else found


def limit_columns(medium: str, parameters: Mapping[str, Any]) -> list[tuple[str, ...]]:
    """For the present use and any future one, the properties that hold the legal limit.

    Within a use the first that has a value counts; between uses, the lower limit.
    """
    if medium == "groundwater":
        return [("limit_groundwater_ug_l",)]
    return [_SOIL_LIMITS.get(use, ("limit_soil_a_mg_kg",)) for use in _land_uses(parameters)]


def _land_uses(parameters: Mapping[str, Any]) -> list[str]:
    return [
        use for key in ("land_use", "receptors.future_land_use") if (use := parameters.get(key))
    ]


def _first_known(properties: Mapping[str, NDArray], columns: tuple[str, ...]) -> NDArray:
    first, last = properties[columns[0]], properties[columns[-1]]
    return np.where(np.isnan(first), last, first)


def sums_in_force(table: SubstanceTable, medium: str, parameters: Mapping[str, Any]) -> list[Sum]:
    """The sums that have a limit in soil or groundwater, each after its members."""
    uses = _land_uses(parameters) if medium == "soil" else [medium]
    tables = ["agricultural" if use == "agricultural" else medium for use in uses]
    rules = list(dict.fromkeys(rule for name in tables for rule in table.sums(name)))
    found = limits(table, [rule.name for rule in rules], medium, parameters)
    return [rule for rule, limit in zip(rules, found, strict=True) if not np.isnan(limit)]


def own_limits(
    table: SubstanceTable, medium: str, parameters: Mapping[str, Any]
) -> dict[str, float]:
    """The limits that the project sets, by canonical name, in the unit of their key."""
    return _by_substance(table, parameters[_OWN_LIMITS[medium]] or {}, _OWN_LIMITS[medium])


def speciation(
    table: SubstanceTable, name: str, parameters: Mapping[str, Any]
) -> dict[str, float] | None:
    """The share of each fraction in the hydrocarbon range `name`, where the user gave them."""
    given = _by_substance(table, parameters[_SPECIATION] or {}, _SPECIATION).get(name)
    if given is None:
        return None
    where = f'{_SPECIATION}."{name}"'
    if name not in BANDS or name in FRACTIONS:
        problem = fault(
            "not_a_range",
            "{name} is not a hydrocarbon range",
            "{name} non è una classe di idrocarburi",
            "The ranges are {ranges}.",
            "Le classi sono {ranges}.",
            name=name,
            ranges=", ".join(RANGES),
        )
        raise InputError(problem, where=where, key=_SPECIATION)
    proportions = _by_substance(table, given, _SPECIATION, where)
    for fraction in proportions:
        is_a_band = table.assessed_as(fraction) != [fraction]
        if is_a_band or table.class_of(fraction) != "hydrocarbons":
            problem = fault(
                "not_a_fraction",
                "{fraction} is not a hydrocarbon fraction",
                "{fraction} non è una frazione idrocarburica",
                "Use fractions such as {usual}.",
                "Usare frazioni come {usual}.",
                fraction=fraction,
                usual=", ".join(fractions_of(name)),
            )
            raise InputError(problem, where=where, key=_SPECIATION)
    total = sum(proportions.values())
    if total <= 0:
        problem = fault(
            "empty_speciation",
            "The proportions add up to 0",
            "La somma delle proporzioni è 0",
            "Give at least one fraction.",
            "Indicare almeno una frazione.",
        )
        raise InputError(problem, where=where, key=_SPECIATION)
    return {fraction: share / total for fraction, share in proportions.items() if share > 0}


def check_screening(table: SubstanceTable, parameters: Mapping[str, Any]) -> None:
    """Refuse names in [screening] that would otherwise have no effect."""
    problems = Problems()
    for medium in _OWN_LIMITS:
        with problems.gather():
            own_limits(table, medium, parameters)
    for name in parameters[_SPECIATION] or {}:
        with problems.gather():
            speciation(table, table.require(name, _SPECIATION, _SPECIATION), parameters)
    problems.raise_any()


def _by_substance(
    table: SubstanceTable, typed: Mapping[str, Any], key: str, where: str = ""
) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in typed.items():
        substance = table.require(name, where or key, key)
        if substance in found:
            problem = fault(
                "repeated_substance",
                "{substance} is given twice",
                "{substance} compare due volte",
                "Keep one of them.",
                "Mantenere una sola voce.",
                substance=substance,
            )
            raise InputError(problem, where=where or key, key=key)
        found[substance] = as_its_substance(value, substance, name, key)
    return found
