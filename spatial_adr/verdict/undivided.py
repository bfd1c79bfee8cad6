"""A split is held against the site without it: where it turns the verdict, that is said.

Zones by level are drawn round the very results that they are judged on, and change neither the
ground nor its use. So they earn no green that the same ground would not have as one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.source import SourceStudy, study_sources
from spatial_adr.errors import InputError
from spatial_adr.results.codes.site import STATUSES
from spatial_adr.results.result import Part
from spatial_adr.site.model import Subarea
from spatial_adr.site.prepare import Prepared, divided_otherwise
from spatial_adr.site.subareas.divide import whole_site
from spatial_adr.sources.delineate import delineate
from spatial_adr.text import Text
from spatial_adr.verdict.areas import area_outcomes
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.conclusion import source_row
from spatial_adr.verdict.judge import Verdict, judge
from spatial_adr.verdict.points import Point, settled
from spatial_adr.verdict.status import status_of
from spatial_adr.verdict.trials import quick_trial_of

_PASSES, _FAILS = status_of(False, False), status_of(True, False)
_LEAST_M2 = 1.0
_CODE = "passes_in_zones"


@dataclass(frozen=True, eq=False)
class Judged:
    prepared: Prepared
    studies: Sequence[SourceStudy]
    verdict: Verdict

    @cached_property
    def statuses(self) -> dict[str | None, str]:
        """Of the subareas, and under None of the site."""
        verdict = self.verdict
        sources = (source_row(it, verdict.of(it)) for it in self.studies)
        wells = verdict.compliance.features(verdict.points)
        found = area_outcomes(self.prepared, sources, wells, verdict.points)
        return {name: it["status"] for name, it in found.items()}

    @property
    def status(self) -> str:
        return self.statuses[None]


def with_the_split_tried(
    prepared: Prepared, studies: Sequence[SourceStudy], verdict: Verdict
) -> Verdict:
    """Of subareas that the survey gave. Those that the user drew have their own reasons."""
    division = prepared.division
    if len(prepared.subareas) < 2 or not (division.attempts or division.without_levels):
        return verdict
    split, coarse = Judged(prepared.muted(), studies, verdict), None
    if division.without_levels and _PASSES in split.statuses.values():
        coarse = _judged(divided_otherwise(prepared, division.without_levels))
        split = replace(split, verdict=held_against(split, coarse))
    is_whole = coarse is not None and len(coarse.prepared.subareas) == 1
    whole = coarse.status if coarse and is_whole else _status_as_one(prepared, split.status)
    if whole not in (None, split.status):
        prepared.study.notices.warn(
            "split_turns_verdict",
            "The split into subareas changes the verdict on the survey: it is {split} as divided, "
            "and {whole} as one area. The authority must agree to the split (APAT 2006, 3.1.1.b).",
            "La suddivisione in subaree cambia l'esito dell'indagine: {split} con le subaree, "
            "{whole} come area unica. La suddivisione va concordata con l'ente di controllo (APAT "
            "2006, 3.1.1.b).",
            split=STATUSES[split.status],
            whole=STATUSES[str(whole)],
        )
    return split.verdict


def held_against(split: Judged, coarse: Judged) -> Verdict:
    """The verdict in zones, with a point wherever the `coarse` site without them does not pass."""
    added = settled(_turned(split, coarse), split.prepared.study.project)
    return replace(split.verdict, points=[*split.verdict.points, *added])


def without_levels(given: Assessed) -> Assessed:
    """For an analysis to be repeated on. Its layers and tables are not made again."""
    prepared = divided_otherwise(given.prepared, given.prepared.division.without_levels)
    found = delineate(prepared)
    studies = study_sources(prepared, found.sources, _quiet)
    verdict = judge(prepared, studies, found.tilings, with_notes=False)
    return Assessed(prepared, found, studies, verdict, Part())


def with_points_of_zones(verdict: Verdict, before: Verdict) -> Verdict:
    """After works in the failing zones, what stood against the passing ones still stands."""
    kept = (it for it in before.points if it.code == _CODE)
    return replace(verdict, points=[*verdict.points, *kept])


def _judged(prepared: Prepared) -> Judged:
    found = delineate(prepared)
    studies = study_sources(prepared, found.sources, _quiet)
    return Judged(prepared, studies, judge(prepared, studies, found.tilings, with_notes=False))


def _quiet(step: Text, done: float) -> None:
    """A comparison is no step of the run."""


def _status_as_one(prepared: Prepared, divided: str) -> str | None:
    """None where the site cannot be one area, as when only its parts have a value that it needs."""
    try:
        whole = divided_otherwise(prepared, [whole_site(prepared.conditions)])
        # Most contaminated sites fail either way, which their first failing source settles.
        if divided == _FAILS and any(
            quick_trial_of(whole, it).fails for it in delineate(whole).sources
        ):
            return _FAILS
        return _judged(whole).status
    except InputError:
        return None


def _turned(split: Judged, coarse: Judged) -> Iterator[Point]:
    """What stops the same ground as one must stop some zone that it lies in."""
    accepted = {
        it.subarea_id for it in split.verdict.points if it.code == "split_by_border" and it.blocks
    }
    blocking = {it.point_id for it in split.verdict.points if it.is_blocking and not it.subarea_id}
    for obstacle, shape in _obstacles(coarse, blocking):
        zones = _zones_at(shape, split.prepared.subareas)
        if all(split.statuses[it.subarea_id] == _PASSES for it in zones):
            for zone in (it for it in zones if it.subarea_id not in accepted):
                yield replace(obstacle, subarea_id=zone.subarea_id, geometry=shape & zone.geometry)


def _obstacles(coarse: Judged, kept: set[str]) -> Iterator[tuple[Point, BaseGeometry]]:
    """Its failing sources and blocking points; or else its areas, as where a well fails.

    The points that are `kept` block the whole site however it is divided.
    """
    prepared, boundary, named = coarse.prepared, coarse.prepared.study.boundary, set()
    for study in (it for it in coarse.studies if it.assessment.figures["fails"]):
        figures, source = study.assessment.figures, study.source
        named.add(source.subarea.subarea_id)
        about = source.compartment, figures["driver_substance"] or "", figures["worst_ratio"]
        yield _obstacle(*about), source.geometry
    for point in (it for it in coarse.verdict.points if it.is_blocking):
        if not point.subarea_id and point.point_id in kept:
            continue
        named.add(point.subarea_id or "")
        area = prepared.subarea(point.subarea_id).geometry if point.subarea_id else boundary
        places = shapely.multipoints(prepared.study.xy_of(point.locations))
        shape = places if point.geometry is None else point.geometry
        yield _obstacle(point.medium, "", point.ratio), shape if shape.intersects(area) else area
    for subarea in (it for it in prepared.subareas if it.subarea_id not in named):
        if coarse.statuses[subarea.subarea_id] != _PASSES:
            yield _obstacle("groundwater", "", None), subarea.geometry


def _obstacle(medium: str, substance: str, ratio: float | None) -> Point:
    return Point(_CODE, medium, substance, True, ratio=ratio or float("nan"))


def _zones_at(shape: BaseGeometry, subareas: Sequence[Subarea]) -> list[Subarea]:
    covered = [it for it in subareas if (it.geometry & shape).area > _LEAST_M2]
    return covered or [it for it in subareas if it.geometry.intersects(shape)]
