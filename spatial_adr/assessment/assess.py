"""A source's full assessment, as tables and figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from spatial_adr.assessment.case import Case
from spatial_adr.assessment.cautions.missing import Gaps, gaps_of, merged
from spatial_adr.assessment.cautions.results import cautions
from spatial_adr.assessment.checks import check_case
from spatial_adr.assessment.components import Components, components_of
from spatial_adr.assessment.outcome import figures_of
from spatial_adr.assessment.scenes import Scene, kept_scenes
from spatial_adr.assessment.tables.extras import trace_extras
from spatial_adr.assessment.tables.hydrocarbons import hydrocarbon_rows
from spatial_adr.assessment.tables.risk import risk_rows
from spatial_adr.assessment.tables.targets import (
    Row,
    substance_ratios,
    target_rows,
    targets_of,
)
from spatial_adr.assessment.tables.workings import factor_rows, listed_parameters, used_rows
from spatial_adr.project.declaration import Value
from spatial_adr.results import of_one_source
from spatial_adr.text import Notices

TABLES = ("risk", "targets", "hydrocarbons", "factors", "parameters")


class _Worked(NamedTuple):
    targets: list[Row]
    hydrocarbons: list[list[Any]]
    notices: Notices


def _table(name: str) -> cached_property[pd.DataFrame]:
    return cached_property(lambda self: of_one_source(name, self.rows(name)))


@dataclass(frozen=True, eq=False)
class Assessment:
    """Targets, tables and warnings are worked out when they are asked for: a trial needs none."""

    scenes: list[Scene]
    components: Components
    read: Mapping[str, Value]
    """The keys that the steps before have read."""
    figures: dict[str, Any]
    """Each figure is the worst over the settings."""
    setting_gaps: dict[str, Gaps]
    has_data: bool = True
    members: Callable[[list[Row]], list[Row]] | None = None
    """Gives the targets of the substances that indicators stand for."""

    risk, targets, hydrocarbons, factors, parameters = map(_table, TABLES)

    @cached_property
    def gaps(self) -> Gaps:
        return merged(self.setting_gaps.values())

    @cached_property
    def setting_figures(self) -> dict[str, dict[str, Any]]:
        return {
            it.name: figures_of([it], self.components, self.setting_gaps[it.name])
            if self.has_data
            else self.figures
            for it in self.scenes
        }

    @cached_property
    def ratios(self) -> dict[str, float]:
        """By substance, its worst figure over what is acceptable. NaN where it has none."""
        return substance_ratios(self.scenes, self.components)

    @property
    def notices(self) -> Notices:
        return self._worked.notices

    def rows(self, table: str) -> list[Any]:
        """Of one of TABLES."""
        if table == "risk":
            return risk_rows(self.scenes)
        scenes, components, worked = self.scenes, self.components, self._worked
        match table:
            case "targets":
                return worked.targets + (self.members(worked.targets) if self.members else [])
            case "hydrocarbons":
                return worked.hydrocarbons
            case "factors":
                return factor_rows(scenes, components)
        return used_rows(self.read, scenes)

    @cached_property
    def _worked(self) -> _Worked:
        """It reads keys and traces values that the other tables list, so it comes before them."""
        scenes, components = self.scenes, self.components
        if not components.names:
            return _Worked([], [], Notices())
        for scene in scenes:
            trace_extras(scene)
        found = targets_of(scenes, components)
        targets = target_rows(scenes, components, found, self.gaps)
        ranges = hydrocarbon_rows(scenes[0].parameters, components, found)
        return _Worked(targets, ranges, cautions(scenes, components, targets, self.gaps))


def assess(case: Case) -> Assessment:
    """Concentrations and parameters are single values here. `evaluate` takes arrays."""
    check_case(case)
    found = figured(case)
    found.rows("targets")  # Shares of a target that cannot be met are refused here.
    return found


def figured(case: Case) -> Assessment:
    """The same of a case that has been checked, with nothing but its figures worked out yet."""
    components = components_of(case)
    scenes = kept_scenes(case, components)
    gaps = {scene.name: gaps_of(scene, components) for scene in scenes}
    figures = figures_of(scenes, components, merged(gaps.values()))
    return Assessment(scenes, components, listed_parameters(case.parameters), figures, gaps)
