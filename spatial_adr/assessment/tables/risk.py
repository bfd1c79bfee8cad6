"""The `risk` table: a row for each setting, substance and pathway."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from spatial_adr.assessment.components import Components
from spatial_adr.assessment.scenes import Scene
from spatial_adr.engine.pathways import PATHWAYS
from spatial_adr.engine.risk import Term
from spatial_adr.engine.transport.factors import MODEL
from spatial_adr.engine.units import Array, anywhere

_WATERS = {"groundwater": "point_of_compliance", "river": "river"}


def risk_rows(scenes: Sequence[Scene]) -> list[list[Any]]:
    rows = []
    for scene in scenes:
        components = scene.components
        shown = _shown(scene, components)
        found = [
            row
            for term in scene.result.terms
            if anywhere(shown[term.pathway])
            for row in _rows(scene, term, components, shown[term.pathway])
        ]
        rows += [row for _, row in sorted(found, key=lambda numbered: numbered[0])]
        rows += _sum_rows(scene)
    return rows


def _rows(
    scene: Scene, term: Term, components: Components, shown: Array
) -> Iterator[tuple[int, list[Any]]]:
    """Each with the number of its part, by which they are ordered."""
    link, pathway, mixture = term.link, term.pathway, components.mixture
    in_source = np.where(mixture.in_source, scene.result.concentration, np.nan)
    with np.errstate(all="ignore"):
        factor = np.where(
            (basis := term.basis) == MODEL, link.factor, term.concentration / in_source
        )
    risks = {effect: term.risk(effect) for effect in term.potencies}
    columns = (
        in_source,
        factor,
        term.concentration,
        risks.get("cancer", np.nan),
        risks.get("toxic", np.nan),
        *(risks["water"] if pathway == water else np.nan for water in _WATERS),
    )
    table = np.empty((len(columns), len(in_source)))
    for index, column in enumerate(columns):
        table[index] = column
    numbers, basis = table.T.tolist(), np.full(in_source.shape, basis).tolist()
    receptor = _WATERS.get(pathway) or scene.parameters["exposure.receptor"]
    group = next(each.group for each in scene.result.criteria if each.has(term))
    for k in np.flatnonzero(shown).tolist():
        names = scene.name, receptor, components.names[k], components.fractions[k], pathway
        values = *numbers[k][:3], PATHWAYS[pathway].unit, *numbers[k][3:]
        yield mixture.part[k], [*names, group, basis[k], *values]


def _shown(scene: Scene, components: Components) -> dict[str, Array]:
    """By pathway. Of the fractions that stand in for a range, those that give a figure."""
    mixture, terms = components.mixture, scene.result.terms
    if not any(components.fractions):
        return {term.pathway: term.applies for term in terms}
    worst = {term.pathway: (mixture.weight == 1) | term.is_unknown for term in terms}
    for criterion in scene.result.criteria:
        greatest = mixture.by_part(criterion.values)[mixture.part]
        found = np.flatnonzero((criterion.values == greatest) & criterion.exists)
        firsts = found[np.diff(mixture.part[found], prepend=-1) > 0]
        for term in criterion.terms:
            worst[term.pathway][firsts] = True
    is_fraction = np.array([fraction is not None for fraction in components.fractions])
    for term in terms:
        is_measured_apart = is_fraction & term.link.is_measured & (term.concentration == 0)
        worst[term.pathway] &= term.applies & ~is_measured_apart
    return worst


def _sum_rows(scene: Scene) -> Iterator[list[Any]]:
    for criterion in scene.result.criteria:
        if criterion.sum_name is not None:
            (term,) = criterion.terms
            at_compliance = criterion.figure / np.nanmax(term.potencies["water"])
            names = scene.name, _WATERS["groundwater"], criterion.sum_name, None, "groundwater"
            arriving = np.nan, np.nan, at_compliance, PATHWAYS["groundwater"].unit
            yield [
                *names,
                criterion.group,
                "sum",
                *arriving,
                np.nan,
                np.nan,
                criterion.figure,
                np.nan,
            ]
