"""One polygon, a source or a hot spot, under drawn values, with its other readings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment import Case, Outcome, Setting, evaluate
from spatial_adr.assessment.draft import (
    Draft,
    representatives,
    source_parameters,
    summaries_of,
)
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.prepare import Prepared
from spatial_adr.text import Notices
from spatial_adr.uncertainty.directions import OF_THE_FLOW, Turned, Turner
from spatial_adr.uncertainty.keys import CONCENTRATION, FLOW, split
from spatial_adr.uncertainty.models import as_typed, by_substance, stretched
from spatial_adr.uncertainty.possible import BOTTOM, DEPTH, TOP, Draws, above_water

_DRAWS_AT_ONCE = 50_000
_OF_THE_WELLS = (DEPTH, "groundwater.gradient")


class DrawnPolygon:
    """A draw stands where a typed value would: it replaces what a reading had measured."""

    def __init__(self, prepared: Prepared, draft: Draft) -> None:
        self._prepared, self.source = prepared, draft.source
        self._parameters = draft.case.parameters.overridden({})
        self.case = replace(draft.case, settings=tuple(map(self._pinned, draft.case.settings)))
        self._turner = Turner(prepared, self.source, self._parameters)

    def evaluate(self, draws: Draws, count: int, resampled: frozenset[str]) -> Outcome:
        """The concentrations of the `resampled` substances are means of its locations."""
        order, parts = [], []
        of_both = self._both_soils.sizes(draws) if self._both_soils else {}
        for rows, turned in self._turner.groups(draws, count):
            for start in range(0, len(rows), _DRAWS_AT_ONCE):
                order.append(batch := rows[start : start + _DRAWS_AT_ONCE])
                own = {key: values[batch] for key, values in draws.items()}
                sizes = {key: as_typed(values[batch]) for key, values in of_both.items()}
                case = self._case(turned.geometry(batch) | own, turned)
                settings = (self._setting(it, case, own, sizes, resampled) for it in case.settings)
                outcome = evaluate(replace(case, settings=tuple(settings)))
                parts.append(stretched(outcome, len(batch)))
        back = np.argsort(np.concatenate(order))
        return Outcome(*(np.concatenate(column)[back] for column in zip(*parts, strict=True)))

    def _pinned(self, setting: Setting) -> Setting:
        """The local flow is that of the wells round it, whichever direction is drawn."""
        if not setting.name.startswith("local_flow/"):
            return setting
        own = {key: self._parameters.explain(key) for key in (FLOW, *OF_THE_FLOW)}
        return replace(setting, values=own | dict(setting.values))

    @cached_property
    def _both_soils(self) -> Turner | None:
        if not any(it.name.startswith("both_soils/") for it in self.case.settings):
            return None
        body = shapely.union_all([it.body for it in (self.source, *self.source.stacked)])
        return Turner(self._prepared, replace(self.source, beyond=body), self._parameters)

    @cached_property
    def _in_the_other_soil(self) -> dict[str, float]:
        found: dict[str, float] = defaultdict(float)
        for other in self.source.stacked:
            parameters = source_parameters(self._prepared, other)
            table = summaries_of(self._prepared, other, parameters, Notices())
            for name, value in representatives(table).items():
                found[name] = max(found[name], value)
        return found

    def _case(self, draws: Draws, turned: Turned) -> Case:
        concentrations, values = dict(self.case.concentrations), dict(turned.values)
        named: dict[str, dict[str, NDArray]] = defaultdict(dict)
        for key, drawn in draws.items():
            stem, name = split(key)
            if stem == CONCENTRATION:
                concentrations[name] = drawn
            elif name:
                named[stem][name] = drawn[:, None]
            else:
                values[key] = as_typed(drawn)
        for stem, by_name in named.items():
            typed = by_substance(self.case.substances, self._parameters, stem)
            values[stem] = Value(typed | by_name, Origin.USER)
        parameters = self._parameters.overridden(values)
        return replace(
            self.case,
            parameters=parameters.overridden(_cut_by_the_water(parameters)),
            concentrations=concentrations,
            settings=(*self._reached(turned),),
            measured=_leached(self.case.measured, self.case.concentrations, concentrations),
        )

    def _reached(self, turned: Turned) -> Iterator[Setting]:
        """Each setting that was there keeps its own measurements and pathways."""
        if turned.settings is None:
            yield from self.case.settings
            return
        known = {it.name: it for it in self.case.settings}
        yield from (known.get(it.name, it) for it in turned.settings)
        yield from (it for it in self.case.settings if it.is_reading)

    def _setting(
        self,
        setting: Setting,
        case: Case,
        draws: Draws,
        sizes: Mapping[str, Value],
        resampled: frozenset[str],
    ) -> Setting:
        before, after = self.case.concentrations, case.concentrations
        if setting.concentrations is not None:
            before = setting.concentrations
            after = {
                name: self._amount(setting, name, case.concentrations[name], name in resampled)
                if f"{CONCENTRATION}.{name}" in draws
                else value
                for name, value in before.items()
            }
            setting = replace(setting, concentrations=after)
        if setting.measured is not None:
            setting = replace(setting, measured=_leached(setting.measured, before, after))
        if not setting.is_reading:
            return setting
        values = {
            key: it
            for key, it in setting.values.items()
            if not (key in _OF_THE_WELLS and key in draws and it.origin is not Origin.USER)
        }
        if setting.name.startswith("both_soils/"):
            own = {key: it for key, it in sizes.items() if key not in draws}
            if setting.kind == "well":  # Its distance is to that well.
                own.pop("source.compliance_distance_m", None)
            values |= own | _cut_by_the_water(case.parameters.overridden(values))
        return replace(setting, values=values)

    def _amount(self, setting: Setting, name: str, drawn: NDArray, is_a_mean: bool) -> NDArray:
        """A reading's own concentration, when that of the polygon is drawn."""
        reading = setting.name.partition("/")[0]
        own, whole = (setting.concentrations or {})[name], self.case.concentrations[name]
        if reading == "both_soils":
            return np.maximum(drawn, self._in_the_other_soil[name])
        if reading == "compliance_well":
            return np.full_like(drawn, own)
        if own == whole:
            return drawn
        return np.minimum(drawn, own) if is_a_mean else drawn * own / whole


def _cut_by_the_water(p: Parameters) -> dict[str, Value]:
    if p["source.compartment"] == "groundwater":
        return {}
    bottom, depth = above_water(p[TOP], p[BOTTOM], p[DEPTH])
    return {BOTTOM: Value(bottom, Origin.DERIVED), DEPTH: replace(p.explain(DEPTH), value=depth)}


def _leached(measured: Mapping, before: Mapping, after: Mapping) -> Mapping:
    """A leaching test gives a share of the soil's concentration. Gas and air stay as measured."""
    if "leachate" not in measured:
        return measured
    scaled = {
        name: value * after[name] / before[name] if np.ndim(after.get(name, 0.0)) else value
        for name, value in measured["leachate"].items()
    }
    return {**measured, "leachate": scaled}
