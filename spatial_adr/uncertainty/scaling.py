"""A case with its values multiplied, each by its own factors, in one pass of the engine."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from numpy.typing import NDArray

from spatial_adr.assessment import Case, Outcome, Setting
from spatial_adr.assessment.components import components_of
from spatial_adr.assessment.on_arrays import outcome_of
from spatial_adr.assessment.scenes import scenes_of
from spatial_adr.project.declaration import Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.uncertainty.models import stretched
from spatial_adr.uncertainty.possible import BOTTOM, DEPTH, TOP, above_water


class _ScaledParameters(Parameters):
    """A value is scaled when it is read, so a default follows the scaled values that it needs."""

    def __init__(self, given: Mapping[str, Value], factors: Mapping[str, NDArray]) -> None:
        super().__init__(given)
        self._factors = factors

    def explain(self, key: str) -> Value:
        if key not in self._read:
            if key in (BOTTOM, DEPTH) and self["source.compartment"] != "groundwater":
                bottom, depth = self._scaled(BOTTOM), self._scaled(DEPTH)
                cut = above_water(self[TOP], bottom.value, depth.value)
                self._read[BOTTOM] = replace(bottom, value=cut[0])
                self._read[DEPTH] = replace(depth, value=cut[1])
            else:
                self._read[key] = self._scaled(key)
        return self._read[key]

    def _scaled(self, key: str) -> Value:
        found = super().explain(key)
        if key not in self._factors or found.value is None:
            return found
        self._read[key] = replace(found, value=found.value * self._factors[key][:, None])
        return self._read[key]


@dataclass(frozen=True)
class _ScaledCase(Case):
    factors: Mapping[str, NDArray] = field(default_factory=dict)

    def parameters_of(self, setting: Setting) -> Parameters:
        return _ScaledParameters(super().parameters_of(setting).given, self.factors)


def scaled_outcome(case: Case, factors: Mapping[str, NDArray]) -> Outcome:
    given = case.parameters, case.substances, case.concentrations, case.settings, case.measured
    scaled = _ScaledCase(*given, factors=factors)
    outcome = outcome_of(scenes_of(scaled, components_of(scaled)))
    return Outcome(*stretched(outcome, len(next(iter(factors.values())))))
