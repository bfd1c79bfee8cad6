"""Plumes of one compartment that reach one point of compliance, tried as their sum."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment import plume_concentration
from spatial_adr.assessment.source import SourceStudy
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.site.geometry.axes import axes
from spatial_adr.site.geometry.thiessen import components
from spatial_adr.site.groundwater.compliance import from_the_front
from spatial_adr.verdict.points import Point

_FLOW, _DISTANCE = "groundwater.flow_to_deg", "source.compliance_distance_m"
_WORTH_A_NOTE = 0.1
"""Of the limit, for the sum; and of the sum, for all but its largest part."""
_MOST_FOR_PAIRS = 30


def plume_at(study: SourceStudy, xy: NDArray) -> dict[str, NDArray]:
    """Each substance's mg/L at the points. With no direction, as if each lay on its axis."""
    flow_to, body = study.case.parameters.overridden({})[_FLOW], study.source.body
    if flow_to is None:
        return _along(study, shapely.distance(body, shapely.points(xy)), np.zeros(len(xy)))
    return _along(study, *from_the_front(body, flow_to, xy))


def _along(
    study: SourceStudy, distance: NDArray, offset: NDArray, over_limit: bool = False
) -> dict[str, NDArray]:
    """Nothing goes upstream, where the distance is NaN."""
    found = plume_concentration(study.case, np.fmax(distance, 0.0), offset, over_limit)
    return {name: np.where(np.isnan(distance), 0.0, values) for name, values in found.items()}


def added_up(studies: Sequence[SourceStudy]) -> Iterator[Point]:
    reaching = [it for it in studies if it.assessment.figures["groundwater_risk"]]
    for compartment in dict.fromkeys(it.source.compartment for it in reaching):
        own = [it for it in reaching if it.source.compartment == compartment]
        if len(own) > 1:
            yield from _of_compartment(own)


def sum_at(studies: Sequence[SourceStudy], xy: NDArray, name: str) -> NDArray:
    """Over its limit, from the sources of one compartment that pass by themselves."""
    found = [_capped(it, xy) for it in studies]
    return _by_body(_parts(found, name, len(xy)), _bodies(studies)).sum(axis=0)


def _parts(found: Sequence[dict[str, NDArray]], name: str, count: int) -> NDArray:
    """A source that fails by itself needs no sum."""
    parts = np.zeros((len(found), count))
    for row, ratios in enumerate(found):
        if name in ratios:
            parts[row] = np.fmax(ratios[name], 0.0)
    parts[parts.max(axis=1) > AT_LIMIT] = 0.0
    return parts


def _by_body(parts: NDArray, bodies: NDArray) -> NDArray:
    """The parts of one body are one plume."""
    order = np.argsort(bodies)
    return np.maximum.reduceat(parts[order], np.unique(bodies[order], return_index=True)[1])


def in_one_river(studies: Sequence[SourceStudy]) -> Iterator[Point]:
    """Their loads mix in it, wherever each comes in."""
    groups: dict[tuple[str, Any], list[SourceStudy]] = defaultdict(list)
    for it in (it for it in studies if it.assessment.figures["river_risk"]):
        note = it.case.parameters.overridden({}).explain("river.distance_m").note
        groups[it.source.compartment, note and note.en.rpartition(",")[0]].append(it)
    for own in (it for it in groups.values() if len(it) > 1):
        found, bodies = [_in_the_river(it) for it in own], _bodies(own)
        for name in dict.fromkeys(name for ratios in found for name in ratios):
            parts = _parts(found, name, 1)
            if (total := float(_by_body(parts, bodies).sum())) > AT_LIMIT:
                xy = point_of_compliance(own[int(parts.argmax())])
                yield from _points(own, name, parts[:, 0], total, xy)


def _in_the_river(study: SourceStudy) -> dict[str, NDArray]:
    found, assessment = dict[str, NDArray](), study.assessment
    for term in (it for scene in assessment.scenes for it in scene.result.terms):
        if term.pathway == "river":
            for name, ratio in zip(assessment.components.names, term.risk("water"), strict=True):
                found[name] = np.fmax(found.get(name, np.nan), [ratio])
    return dict(sorted(found.items()))


def _of_compartment(studies: Sequence[SourceStudy]) -> Iterator[Point]:
    ends = np.array([point_of_compliance(it) for it in studies])
    between = combinations(ends, 2) if len(ends) <= _MOST_FOR_PAIRS else ()
    # Side by side, two plumes are highest between their axes.
    xy = np.array([*ends, *((one + other) / 2 for one, other in between)])
    found = [_capped(it, xy) for it in studies]
    bodies = _bodies(studies)
    for name in dict.fromkeys(name for ratios in found for name in ratios):
        parts = _parts(found, name, len(xy))
        by_body = _by_body(parts, bodies)
        total = by_body.sum(axis=0)
        is_shared = (total > AT_LIMIT) | (by_body.max(axis=0) < (1 - _WORTH_A_NOTE) * total)
        at = int(np.argmax(total * is_shared))
        if is_shared[at] and total[at] >= _WORTH_A_NOTE:
            yield from _points(studies, name, parts[:, at], float(total[at]), xy[at])


def _points(
    studies: Sequence[SourceStudy], name: str, parts: NDArray, total: float, xy: NDArray
) -> Iterator[Point]:
    for study, part in zip(studies, parts, strict=True):
        if part > _WORTH_A_NOTE**2 * total:
            source = study.source
            about = source.compartment, name, total > AT_LIMIT, source.subarea.subarea_id
            yield Point("plumes_add_up", *about, source.source_id, (), shapely.Point(xy), total)


def _capped(study: SourceStudy, xy: NDArray) -> dict[str, NDArray]:
    """Over the limit, and no more than at its own point of compliance. With no direction, that."""
    p = study.case.parameters.overridden({})
    where = np.full(len(xy), p[_DISTANCE]), np.zeros(len(xy))
    distance, offset = (
        where if p[_FLOW] is None else from_the_front(study.source.body, p[_FLOW], xy)
    )
    found = _along(study, np.append(distance, p[_DISTANCE]), np.append(offset, 0.0), True)
    return {name: np.minimum(values[:-1], values[-1]) for name, values in found.items()}


def point_of_compliance(study: SourceStudy) -> NDArray:
    """On the plume's axis."""
    p = study.case.parameters.overridden({})
    frame = axes(p[_FLOW] or 0.0)
    along, across = (shapely.get_coordinates(study.source.body) @ frame.T).T
    return np.array([along.max() + p[_DISTANCE], (across.min() + across.max()) / 2]) @ frame


def _bodies(studies: Sequence[SourceStudy]) -> NDArray:
    inside = [it.source.geometry.representative_point() for it in studies]
    pairs = shapely.STRtree(inside).query([it.source.body for it in studies], "contains")
    is_split = np.array([it.source.beyond is not None for it in studies])
    return components(len(studies), *pairs[:, is_split[pairs[0]]])
