"""A case's substances as the engine's last axis, with the site's own values for them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import compress
from operator import is_
from typing import Any, Self

import numpy as np

from spatial_adr.assessment.case import Case, DetectionLimit, Setting
from spatial_adr.engine.exposure import unit_risks
from spatial_adr.engine.mixture import Mixture
from spatial_adr.engine.properties import at_temperature, complete, known_or, with_borrowed_toxicity
from spatial_adr.engine.transport.factors import UNDETECTED
from spatial_adr.engine.units import Array, Values
from spatial_adr.errors import InputError, fault
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances import SubstanceTable, limits, own_limits, speciation
from spatial_adr.substances.basis import as_its_substance

BY_SUBSTANCE = {
    "soil_kd_l_kg": "soil.kd_l_kg",
    "aquifer_kd_l_kg": "groundwater.kd_l_kg",
    "leachate_half_life_days": "soil.leachate_half_life_days",
    "vapour_half_life_days": "soil.vapour_half_life_days",
    "aquifer_half_life_days": "groundwater.half_life_days",
    "mole_fraction": "source.mole_fractions",
    "bioaccessibility": "exposure.bioaccessibility",
    "produce_uptake": "exposure.produce_uptake",
    "river_limit_ug_l": "river.limits_ug_l",
}
"""The engine's properties that a project gives, and their keys."""

_OWN_LIMITS = "screening.limits_groundwater_ug_l"
_MG_A_UG = 1e-3


@dataclass(frozen=True)
class Components:
    table: SubstanceTable
    names: list[str]
    """Of each component's substance, as it was reported."""
    fractions: list[str | None]
    """Where that is a hydrocarbon range."""
    mixture: Mixture
    concentration: Array
    measured: dict[str, Array]
    undetected: dict[str, Array]
    _last: dict[str, tuple[list[Any], Any]] = field(default_factory=dict)
    """What was last worked out of these substances, with the project's values that it took."""

    @property
    def identities(self) -> list[str]:
        """Whose properties each component has."""
        return [fraction or name for name, fraction in zip(self.names, self.fractions, strict=True)]

    @property
    def measurements(self) -> dict[str, Array]:
        """As the engine takes them."""
        return self.measured | {UNDETECTED.format(m): it for m, it in self.undetected.items()}

    def holding(self, concentrations: Values, measured: Mapping[str, Values]) -> Self:
        """The same substances, in other amounts."""
        in_source = np.array([name in concentrations for name in self.names], bool)
        is_same = in_source.tobytes() == self.mixture.in_source.tobytes()
        found = {medium: self._measured(of) for medium, of in measured.items() if of}
        return replace(
            self,
            mixture=self.mixture if is_same else replace(self.mixture, in_source=in_source),
            concentration=_stacked(concentrations.get(name, 0.0) for name in self.names),
            measured={medium: _stacked(values) for medium, values in found.items()},
            undetected={
                medium: np.array([isinstance(value, DetectionLimit) for value in values])
                for medium, values in found.items()
            },
        )

    def _measured(self, found: Values) -> list[Any]:
        """A fraction detected under its own name is assessed there, and not again in its range."""
        values: list[Any] = []
        for name, fraction, share in zip(
            self.names, self.fractions, self.mixture.share, strict=True
        ):
            own = found.get(fraction or "")
            if isinstance(own, DetectionLimit):
                values.append(DetectionLimit(own / share))
            else:
                values.append(found.get(name, np.nan) if own is None else 0.0)
        return values

    def typed(self, p: Values, key: str) -> Array:
        """A key's values by substance, NaN for the rest. A range speaks for its fractions."""
        if not p[key]:
            return np.full(len(self.names), np.nan)
        given = canonical(self.table, p[key], key)
        given = {
            name: given.get(self.table.held_to(name, "soil"), np.nan) for name in self.names
        } | given
        pairs = zip(self.identities, self.names, strict=True)
        values = [given.get(own, given[name]) for own, name in pairs]
        # Draws come, as for any parameter, with a last axis of length 1.
        return _stacked(value[..., 0] if np.ndim(value) else value for value in values)

    def properties(self, p: Values) -> dict[str, Array]:
        gathered = self._unless_known(self._gathered, p, *BY_SUBSTANCE.values(), _OWN_LIMITS)
        return at_temperature(gathered, p["soil.temperature_c"])

    def _unless_known(self, work: Callable[[Values], Any], p: Values, *keys: str) -> Any:
        """Settings and trials nearly always share the values of these keys, and so the result."""
        given = [it for key in keys if (own := p[key]) for it in (key, *own, *own.values())]
        last = self._last.get(work.__name__)
        if last is None or len(given) != len(last[0]) or not all(map(is_, given, last[0])):
            last = self._last[work.__name__] = given, work(p)
        return last[1]

    def _gathered(self, p: Values) -> dict[str, Array]:
        s = self.table.properties(self.identities)
        s |= {name: self.typed(p, key) for name, key in BY_SUBSTANCE.items()}
        s["river_limit_mg_l"] = s["river_limit_ug_l"] * _MG_A_UG
        s["groundwater_limit_mg_l"] = self._groundwater_limits(p)
        s = complete(s)
        if np.isnan(s["groundwater_limit_mg_l"]).any():
            s["groundwater_level_mg_l"] = drinking_levels(self.table, self.identities)
        return s

    def _groundwater_limits(self, p: Values) -> Array:
        found = limits(self.table, self.identities, "groundwater", p)
        if any(self.fractions):
            found = known_or(found, limits(self.table, self.names, "groundwater", p))
        own = own_limits(self.table, "groundwater", p)
        # The legal limit of a fraction is that of the total, so the user's for a total is too.
        totals = [rule for rule in self.table.sums("groundwater") if rule.kind == "range"]
        for k, (name, identity) in enumerate(zip(self.names, self.identities, strict=True)):
            wider = [rule.name for rule in totals if rule.name in own and name in rule.members]
            chosen = next((each for each in (identity, name, *wider) if each in own), None)
            if chosen is not None:
                found[k] = own[chosen] * _MG_A_UG
        return found

    def sum_limits(self, p: Values) -> dict[str, Array]:
        """Each groundwater limit on a sum of which the source holds several parts."""
        if self.mixture.part[-1] == 0 or not p["options.sum_limits"]:
            return {}
        return self._unless_known(self._of_sums, p, _OWN_LIMITS)

    def _of_sums(self, p: Values) -> dict[str, Array]:
        found, parts = dict[str, Array](), self.mixture.part.tolist()
        for rule in self.table.sums("groundwater"):
            is_member = [name == rule.name or name in rule.members for name in self.names]
            if len(set(compress(parts, is_member))) > 1:
                (limit,) = limits(self.table, [rule.name], "groundwater", p)
                found |= {} if np.isnan(limit) else {rule.name: np.where(is_member, limit, np.nan)}
        return found


def canonical(table: SubstanceTable, typed: Mapping[str, Any], key: str) -> dict[str, Any]:
    """The entries of a key that is given by substance, in the substances' own names and mass."""
    found = {}
    for name, value in typed.items():
        substance = table.require(name, key=key)
        if substance in found:
            twice = fault(
                "given_twice",
                "{name} is given twice",
                "{name} compare due volte",
                "Keep one.",
                "Tenerne una.",
                name=substance,
            )
            raise InputError(twice, key=key)
        found[substance] = as_its_substance(value, substance, name, key)
    return found


def components_of(case: Case) -> Components:
    """Every substance of any setting, in the amounts of the case itself."""
    table, names = case.substances, dict.fromkeys(_reported(case))
    opened = tuple((name, *_opened(table, name, case.parameters)) for name in names)
    return _empty(table, opened).holding(case.concentrations, usable(case, case.measured))


@lru_cache(maxsize=512)
def _empty(table: SubstanceTable, opened: tuple[tuple[Any, ...], ...]) -> Components:
    names, fractions, substance, part, share = [], [], [], [], []
    for number, (name, *own) in enumerate(opened):
        for fraction, proportion, is_new in own:
            names.append(name)
            fractions.append(fraction)
            substance.append(number)
            part.append(is_new)
            share.append(proportion)
    parts = np.cumsum(part, dtype=int) - 1
    mixture = Mixture(np.array(substance, int), parts, np.array(share), np.ones(len(names), bool))
    return Components(table, names, fractions, mixture, None, {}, {})


def usable(case: Case, measured: Mapping[str, Values]) -> dict[str, Values]:
    """Groundwater does not leach."""
    in_water = case.parameters["source.compartment"] == "groundwater"
    return {
        medium: of for medium, of in measured.items() if not (in_water and medium == "leachate")
    }


def _reported(case: Case) -> Iterator[str]:
    holders: list[Case | Setting] = [case, *case.settings]
    for each in holders:
        yield from each.concentrations or ()
        for found in usable(case, each.measured or {}).values():
            yield from (name for name, it in found.items() if not isinstance(it, DetectionLimit))


def drinking_levels(table: SubstanceTable, names: Iterable[str]) -> Array:
    """The mg/L that a resident may drink with default parameters. NaN with no toxicity value."""
    p = Parameters({"source.compartment": Value("groundwater", Origin.DEFAULT)})
    s = with_borrowed_toxicity(complete(table.properties(names)))
    cancer, toxic = unit_risks(p, s, "drinking_water")
    return np.fmin(
        p["options.acceptable_cancer_risk"] / cancer, p["options.acceptable_hazard_index"] / toxic
    )


def _opened(table: SubstanceTable, name: str, p: Values) -> list[tuple[str | None, float, bool]]:
    """Each fraction, its share, and whether it adds to those before it or stands in for them."""
    candidates = table.assessed_as(name)
    if candidates == [name]:
        return [(None, 1.0, True)]
    if shares := speciation(table, name, p):
        return [(fraction, share, True) for fraction, share in shares.items()]
    return [(fraction, 1.0, k == 0) for k, fraction in enumerate(candidates)]


def _stacked(values: Iterable[Any]) -> Array:
    columns = list(values)
    if all(isinstance(column, float) or not np.ndim(column) for column in columns):
        return np.array(columns, float)
    return np.asfortranarray(np.stack(np.broadcast_arrays(*columns), axis=-1, dtype=float))
