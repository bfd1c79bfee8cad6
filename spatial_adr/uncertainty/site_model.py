"""A source of a site, with its hot spots, as a function from drawn values to its verdict."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment import Outcome
from spatial_adr.assessment.hot_spots import hot_spots
from spatial_adr.assessment.source import SourceStudy
from spatial_adr.engine.units import TINY
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.concentrations import location_values
from spatial_adr.sources.model import AIR, Source
from spatial_adr.statistics import LEAST_FOR_A_LIMIT
from spatial_adr.uncertainty.distributions import resampled_means
from spatial_adr.uncertainty.keys import CONCENTRATION, DIRECTIONS, FLOW, split
from spatial_adr.uncertainty.models import Model
from spatial_adr.uncertainty.possible import Draws
from spatial_adr.uncertainty.readings import DrawnPolygon
from spatial_adr.uncertainty.scaling import scaled_outcome

_COULD_FAIL = 0.01
"""The ratio from which a hot spot that passes is followed through the draws."""


class SiteModel(Model):
    def __init__(self, prepared: Prepared, study: SourceStudy) -> None:
        super().__init__(prepared, study.source, study.case.parameters)
        self.case, self._study = study.case, study
        self._whole = DrawnPolygon(prepared, study.draft)
        self._spots = [DrawnPolygon(prepared, it.draft) for it in study.hot_spots]
        self._resampled: dict[str, list[float]] = {}
        """By substance, the means that `measurements` has given out."""

    def takes(self, key: str) -> bool:
        stem, name = split(key)
        if stem == CONCENTRATION:
            return name in self.case.concentrations
        return not (stem.startswith("landfill.") or (key, self.source.compartment) == (FLOW, AIR))

    def value(self, key: str) -> Value:
        stem, name = split(key)
        if stem == CONCENTRATION:
            return Value(self.case.concentrations[name], Origin.MEASURED)
        return super().value(key)

    def governing_value(self, key: str) -> Value:
        return self._governing.explain(key)

    def measurements(self, key: str) -> list[float]:
        stem, name = split(key)
        if stem != CONCENTRATION:
            return super().measurements(key)
        is_pooled = any(it.get("indicator") == name for it in self._study.summaries)
        if not (is_pooled or name in self.source.typed_concentrations):
            self._resampled[name] = self._means(self.source, name)
        return self._resampled.get(name, [])

    def evaluate(self, draws: Draws) -> Outcome:
        count, resampled = len(next(iter(draws.values()))), frozenset(self._resampled)
        return self._with_spots(
            lambda polygon: polygon.evaluate(self._for(polygon, draws), count, resampled)
        )

    def vary(self, ends: Mapping[str, NDArray]) -> dict[str, NDArray]:
        """Each setting's own value moves in proportion, as a building's height must."""
        found = super().vary({key: it for key, it in ends.items() if key in DIRECTIONS})
        if names := [key for key in ends if key not in found]:
            factors = np.ones((len(names), len(names), 2))
            for index, key in enumerate(names):
                factors[index, index] = ends[key] / self.governing_value(key).value
            by_key = dict(zip(names, factors.reshape(len(names), -1), strict=True))
            outcome = self._with_spots(lambda polygon: scaled_outcome(polygon.case, by_key))
            found |= dict(zip(names, outcome.worst_ratio.reshape(-1, 2), strict=True))
        return found

    def _with_spots(self, outcome_of: Callable[[DrawnPolygon], Outcome]) -> Outcome:
        """As in the verdict, a hot spot governs where it fails."""
        outcome = outcome_of(self._whole)
        for spot in self._spots:
            outcome = _worse(outcome, outcome_of(spot))
        for spot in () if outcome.fails.all() else self._other_spots:
            outcome = _worse(outcome, outcome_of(spot))
        return outcome

    @cached_property
    def _other_spots(self) -> list[DrawnPolygon]:
        """Those that the verdict does not name, and that may govern at the lowest mean drawn."""
        study, case = self._study, self._study.draft.case
        lowest = {name: min(means) for name, means in self._resampled.items() if means}
        diluted = replace(case, concentrations={**case.concentrations, **lowest})
        draft = replace(study.draft, case=diluted)
        named = [(it.substance, it.draft.source.geometry) for it in study.hot_spots]
        return [
            DrawnPolygon(self.prepared, it.draft)
            for it in hot_spots(self.prepared, draft, study.summaries, _COULD_FAIL)
            if (it.substance, it.draft.source.geometry) not in named
        ]

    @cached_property
    def _governing(self) -> Parameters:
        driver = self._study.assessment.figures["driver_setting"]
        found = (each for each in self.case.all_settings() if each.name == driver)
        return self.case.parameters_of(next(found, self.case.settings[0]))

    def _for(self, polygon: DrawnPolygon, draws: Draws) -> Draws:
        """A hot spot's concentration moves in proportion, or is the mean of its own locations."""
        if polygon is self._whole:
            return draws
        found = {key: it for key, it in draws.items() if split(key)[0] != CONCENTRATION}
        for name, own in polygon.case.concentrations.items():
            if (drawn := draws.get(key := f"{CONCENTRATION}.{name}")) is None:
                continue
            if name not in self._resampled:
                found[key] = drawn * own / max(self.case.concentrations[name], TINY)
            elif means := self._means(polygon.source, name):
                found[key] = np.interp(drawn, np.sort(self._resampled[name]), np.sort(means))
        return found

    def _means(self, source: Source, name: str) -> list[float]:
        """None where there are so few locations that APAT takes the maximum: so does each draw."""
        strata = location_values(source.results, name).dropna().groupby("stratum")["value"]
        if not len(strata) or strata.size().min() < LEAST_FOR_A_LIMIT:
            return []
        values = strata.get_group(strata.mean().idxmax()).to_numpy()
        return resampled_means(values, self.prepared.study.project.seed)


def _worse(whole: Outcome, spot: Outcome) -> Outcome:
    figures = {
        name: np.where(spot.fails, np.fmax(values, getattr(spot, name)), values)
        for name, values in vars(whole).items()
    }
    return replace(whole, **figures)
