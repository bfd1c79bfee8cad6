"""A source measured again for each drawn direction of flow and wind."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment import Setting
from spatial_adr.assessment.settings import settings
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.measure import measure_extents, measure_plan, wells_for
from spatial_adr.sources.model import Source
from spatial_adr.uncertainty.keys import FLOW, WIND
from spatial_adr.uncertainty.possible import Draws

STEP_DEG = 2.0
"""Directions are measured this far apart, counting from the one in force."""
_RIVER = "river.distance_m"
_SIZES = {
    FLOW: ("source.flow_length_m", "source.flow_width_m", "source.compliance_distance_m"),
    WIND: ("source.wind_length_m", "source.wind_width_m"),
}
OF_THE_FLOW = (*_SIZES[FLOW], _RIVER)


@dataclass(frozen=True)
class Turned:
    """What a group of draws share: the receptors and the river that the plume reaches."""

    sizes: Draws
    """For all the draws, not only the group's."""
    settings: tuple[Setting, ...] | None = None
    values: dict[str, Value] = field(default_factory=dict)

    def geometry(self, rows: NDArray) -> Draws:
        return {key: values[rows] for key, values in self.sizes.items()}


class Turner:
    def __init__(self, prepared: Prepared, source: Source, parameters: Parameters) -> None:
        self._prepared, self._source, self._parameters = prepared, source, parameters
        self._plan, self._reached = cache(self._measured), cache(self._in_reach)

    def sizes(self, draws: Draws) -> Draws:
        """The extents and distance of each draw. What the user typed stays."""
        found = {}
        for key in (key for key in _SIZES if key in draws):
            bearings, which = self._bearings(key, draws[key])
            plans = [self._plan(key, bearing) for bearing in bearings]
            for name in (name for name in _SIZES[key] if not self._parameters.is_typed(name)):
                found[name] = np.array([plan[name].value for plan in plans])[which]
        return found

    def groups(self, draws: Draws, count: int) -> Iterator[tuple[NDArray, Turned]]:
        sizes = self.sizes(draws)
        if FLOW not in draws:
            yield np.arange(count), Turned(sizes)
            return
        bearings, which = self._bearings(FLOW, draws[FLOW])
        reached = [self._reached(bearing) for bearing in bearings]
        to_river = np.array([distance for _, _, distance in reached])[which]
        # Directions that reach the same places and the same river can be evaluated together.
        kinds = [([it.name for it in found], river) for found, river, _ in reached]
        first = np.array([kinds.index(kind) for kind in kinds])[which]
        for index in np.unique(first):
            found, river, distance = reached[index]
            own = sizes if np.isnan(distance) else sizes | {_RIVER: to_river}
            yield np.flatnonzero(first == index), Turned(own, found, river)

    def _bearings(self, key: str, values: NDArray) -> tuple[NDArray, NDArray]:
        start = self._parameters[key] or 0.0
        stepped = (start + STEP_DEG * np.round((values - start) / STEP_DEG)) % 360
        return np.unique(stepped, return_inverse=True)

    def _towards(self, key: str, bearing: float) -> Parameters:
        return self._parameters.overridden({key: Value(bearing, Origin.USER)})

    def _measured(self, key: str, bearing: float) -> dict[str, Value]:
        study, source = self._prepared.study, self._source
        turned = self._towards(key, bearing)
        if key == WIND:
            return measure_extents(study, source.body, turned).values
        return measure_plan(
            study, source.subarea, source.body, turned, wells_for(study, source)
        ).values

    def _in_reach(self, bearing: float) -> tuple[tuple[Setting, ...], dict[str, Value], float]:
        """For one direction of flow: the settings, the river's values, and the distance to it."""
        turned = self._towards(FLOW, bearing)
        reached = self._prepared.conditions.surroundings.river(self._source.body, turned)
        found = {_RIVER: Value(None, Origin.DERIVED), **reached}
        in_force = turned.filled(found)
        river = {key: in_force.explain(key) for key in found}
        distance = np.nan if in_force[_RIVER] is None else river.pop(_RIVER).value
        return settings(self._prepared.study, self._source, turned), river, distance
