"""A case tried for its outcome alone, substance by substance."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment.case import ON_LAND, Case, Setting
from spatial_adr.assessment.cautions.missing import gaps_of
from spatial_adr.assessment.components import components_of, drinking_levels
from spatial_adr.assessment.on_arrays import outcome_of
from spatial_adr.assessment.scenes import kept_scenes
from spatial_adr.engine.risk import AT_LIMIT, Criterion
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances import SubstanceTable

_TELLING_SHARE = 0.01


@dataclass(frozen=True)
class Trial:
    fails: bool
    ratio: float
    by_substance: dict[str, float]
    """The worst figure of each, over what is acceptable for one substance."""
    lacking: frozenset[str]
    """The substances of which something that could matter was not calculated."""

    def ratio_of(self, names: Iterable[str]) -> float:
        return max((self.by_substance.get(name, 0.0) for name in names), default=0.0)

    def counts_against(self, names: Iterable[str]) -> bool:
        """Whether these substances fail, add to a sum that does, or could not be tried."""
        names = set(names)
        is_untried = bool(names & self.lacking) or names.isdisjoint(self.by_substance)
        ratio = self.ratio_of(names)
        in_the_sum = ratio > 0 and ratio >= _TELLING_SHARE * self.ratio_of(self.by_substance)
        return is_untried or ratio > AT_LIMIT or (self.fails_as_a_sum and in_the_sum)

    @property
    def fails_as_a_sum(self) -> bool:
        return self.fails and self.ratio_of(self.by_substance) <= AT_LIMIT


def tried(case: Case, with_stand_ins: bool = False) -> Trial:
    """`with_stand_ins` counts borrowed toxicity values and levels in each substance's ratio."""
    components = components_of(case)
    if not components.names:
        return Trial(False, np.nan, {}, frozenset())
    scenes = kept_scenes(case, components)
    names = list(dict.fromkeys(components.names))
    worst, criteria = np.zeros(len(names)), [it for scene in scenes for it in scene.result.criteria]
    ratio = float(
        np.max([it.ratio for it in criteria], initial=0.0) or outcome_of(scenes).worst_ratio
    )
    for criterion in criteria:
        values = criterion.values + criterion.borrowed if with_stand_ins else criterion.values
        worst = np.maximum(worst, _by_substance(criterion, values / criterion.each_limit))
    lacking = frozenset(name for scene in scenes for name in gaps_of(scene, components))
    by_substance = dict(zip(names, worst.tolist(), strict=True))
    return Trial(ratio > AT_LIMIT, ratio, by_substance, lacking)


def _by_substance(criterion: Criterion, ratios: NDArray) -> NDArray:
    """A range's fractions add up, save where each has a limit of its own."""
    if criterion.total_limit is None:
        return np.maximum.reduceat(ratios, criterion.mixture.substance_starts)
    return criterion.mixture.by_substance(ratios)


@lru_cache(maxsize=64)
def screening_levels(
    table: SubstanceTable, names: tuple[str, ...], medium: str, land_use: str
) -> NDArray:
    """For substances with no limit: the mg/kg or mg/L that just pass with default parameters.

    NaN where none can be calculated. Leaching counts for organics alone: by default parameters
    the iron and manganese of any natural soil would fail it.
    """
    if medium != "soil":
        return drinking_levels(table, names)
    given = {"land_use": land_use, "source.compartment": "surface_soil"}
    p = Parameters({key: Value(value, Origin.DEFAULT) for key, value in given.items()})
    case = Case(p, table, dict.fromkeys(names, 1.0))
    on_land = replace(case, settings=(Setting("on_site", {}, ON_LAND - {"groundwater"}),))
    leached, touched = (list(tried(it, True).by_substance.values()) for it in (case, on_land))
    ratios = np.where(np.isnan(table.properties(names)["koc_l_kg"]), touched, leached)
    return 1 / np.where(ratios > 0, ratios, np.nan)
