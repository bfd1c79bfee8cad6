"""The verdict alone, on arrays: for random draws and for rasters."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from spatial_adr.assessment.blocks import blocks, leading_shape
from spatial_adr.assessment.case import Case
from spatial_adr.assessment.components import components_of
from spatial_adr.assessment.scenes import Scene, scenes_of
from spatial_adr.engine.risk import AT_LIMIT, Criterion, water_at_source
from spatial_adr.engine.transport.plume import plume_factor
from spatial_adr.engine.units import Array, anywhere

FIGURES = ("cancer_risk", "hazard_index", "groundwater_risk", "river_risk")


@dataclass(frozen=True)
class Outcome:
    """Arrays over the leading axes. A figure is NaN where there is none."""

    cancer_risk: Array
    hazard_index: Array
    groundwater_risk: Array
    river_risk: Array
    worst_ratio: Array
    """The greatest of each figure, of one substance or in all, over what is acceptable."""
    fails: Array
    incomplete: Array
    """Something could not be calculated, whether or not the source fails without it."""


def figure_of(criterion: Criterion) -> str:
    """Which of FIGURES it contributes to."""
    names = {"cancer": "cancer_risk", "toxic": "hazard_index"}
    return names.get(criterion.effect, f"{criterion.group}_risk")


def evaluate(case: Case) -> Outcome:
    """Nothing is checked here: a draw may well lie where a typed value would be refused."""
    shape = leading_shape(case)
    kinds = (float,) * (len(FIGURES) + 1) + (bool, bool)
    arrays = [np.empty(shape, kind) for kind in kinds]
    for where, block in blocks(case, shape):
        outcome = outcome_of(scenes_of(block, components_of(block)))
        for array, values in zip(arrays, vars(outcome).values(), strict=True):
            array[where] = values
    return Outcome(*arrays)


def outcome_of(scenes: Iterable[Scene]) -> Outcome:
    results = [scene.result for scene in scenes]
    criteria = [criterion for result in results for criterion in result.criteria]
    figures = dict.fromkeys(FIGURES, np.nan)
    for criterion in criteria:
        name = figure_of(criterion)
        figures[name] = np.fmax(figures[name], criterion.figure)
    ratio = reduce(np.maximum, (criterion.ratio for criterion in criteria), 0.0)
    unknown = (term.is_unknown for result in results for term in result.terms)
    gaps = [it.any(axis=-1) for it in unknown if anywhere(it)]
    gaps += [criterion.is_in_doubt for criterion in criteria]
    return Outcome(
        **figures,
        worst_ratio=np.where(np.isnan(reduce(np.fmax, figures.values())), np.nan, ratio),
        fails=np.greater(ratio, AT_LIMIT),
        incomplete=reduce(np.logical_or, gaps, np.False_),
    )


def plume_concentration(
    case: Case, distance: Array, offset: Array, over_limit: bool = False
) -> dict[str, Array]:
    """Each substance's mg/L at `distance` downstream of the source and `offset` from its axis.

    A source in soil reaches the plume by leaching. NaN where a property is missing.
    With `over_limit`, each is divided by its groundwater limit.
    """
    components = components_of(case)
    p, mixture = case.parameters.overridden({}), components.mixture
    s = components.properties(p)
    at_source = water_at_source(p, s, mixture, components.concentration, components.measurements)
    where = np.asarray(distance, float)[..., None], np.asarray(offset, float)[..., None]
    found = at_source * plume_factor(p, s, *where)
    found = mixture.by_substance(found / s["groundwater_limit_mg_l"] if over_limit else found)
    return {name: found[..., k] for k, name in enumerate(case.concentrations)}
