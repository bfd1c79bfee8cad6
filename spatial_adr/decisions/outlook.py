"""A site with other values and other evidence, judged as the site itself is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
import shapely

from spatial_adr.assessment.source import SourceStudy, study_source
from spatial_adr.decisions.backfill import backfilled
from spatial_adr.decisions.floors import open_floors, points_under
from spatial_adr.decisions.ground import Remains
from spatial_adr.decisions.quantities import Cut
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.air import air_sources
from spatial_adr.sources.bodies import joined_up
from spatial_adr.sources.model import AIR, Source
from spatial_adr.sources.tilings import Tilings
from spatial_adr.verdict.areas import area_outcomes
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.conclusion import source_row
from spatial_adr.verdict.evidence.suspects import suspects
from spatial_adr.verdict.judge import Verdict, judge
from spatial_adr.verdict.point_list import point_rows
from spatial_adr.verdict.points import Point, settled
from spatial_adr.verdict.status import status_of

Row = dict[str, Any]


@dataclass(frozen=True)
class Variant:
    """What is to be judged. Of the `known` studies, those whose source is unchanged are reused."""

    prepared: Prepared
    sources: Sequence[Source]
    known: Sequence[SourceStudy]
    tilings: Tilings | None = None
    remains: Sequence[Remains] = ()
    cuts: Sequence[Cut] = ()
    """All that is dug of the soil, outside the sources too."""
    revise: Callable[[Source], Source] = lambda source: source


@dataclass(frozen=True, eq=False)
class Outlook:
    given: Assessed
    prepared: Prepared
    studies: Sequence[SourceStudy]
    verdict: Verdict
    floors: Mapping[str, Rows]
    """By source, the dug results that nothing bounds from below."""
    dug_away: Sequence[Source] = ()

    @cached_property
    def blocking(self) -> list[Point]:
        """Nothing here changes a landfill, whose points therefore stand."""
        others = self.given.made.points[len(self.given.verdict.points) :]
        return [it for it in (*self.verdict.points, *others) if it.is_blocking]

    @cached_property
    def failing_wells(self) -> list[Row]:
        results = self.verdict.compliance.results
        return [row for row in results if row["role"] == "compliance" and row["exceeds"]]

    @cached_property
    def sources(self) -> list[Row]:
        """One that is dug away stays listed while a point about it blocks."""
        is_open = {it.source_id for it in self.blocking}
        made, first = self.given.made.sources, len(self.given.studies)
        return [
            *(source_row(it, self.verdict.of(it)) for it in self.studies),
            *(_without_figures(it) for it in self.dug_away if it.source_id in is_open),
            *(made[first:].to_dict("records") if len(made) > first else ()),
        ]

    @cached_property
    def summary(self) -> Row:
        wells = self.verdict.compliance.features(self.blocking)
        statuses = [it["status"] for it in self.sources]
        return {
            **area_outcomes(self.prepared, self.sources, wells, self.blocking)[None],
            "n_sources": len(statuses),
            **{f"n_{it}": statuses.count(it) for it in ("unacceptable", "incomplete")},
            **self.obstacles(self.blocking, self.failing_wells),
        }

    def obstacles(self, points: Sequence[Point], wells: Sequence[Row]) -> Row:
        ids = [row["point_id"] for row in point_rows(self.prepared.study, points)]
        return {
            "blocking_points": "; ".join(ids) or None,
            "failing_wells": "; ".join(sorted({row["location"] for row in wells})) or None,
        }


def as_it_is(given: Assessed) -> Outlook:
    return Outlook(given, given.prepared, given.studies, given.verdict, {})


def outlook_of(given: Assessed, variant: Variant) -> Outlook:
    before, remains = variant.prepared, [it for it in variant.remains if _is_changed(it)]
    doubts = suspects(before).index.tolist() if variant.cuts else []
    prepared = backfilled(before, remains, variant.cuts, doubts)
    sources = _after_digging(prepared, variant.sources, remains) if remains else variant.sources
    is_same = prepared.measured is before.measured
    known = {id(it.source): it for it in variant.known if is_same}
    studies = [
        known.get(id(source)) or study_source(prepared, source)
        for source in map(variant.revise, sources)
    ]
    tilings = variant.tilings if prepared is before else None
    verdict = judge(prepared, studies, tilings, with_notes=False)
    floors, under = {}, list[Point]()
    for it in remains:
        source = variant.revise(it.ground.source)
        floors[source.source_id] = open_floors(before, it)
        under += points_under(prepared, it, floors[source.source_id], source)
    verdict = replace(verdict, points=[*verdict.points, *settled(under, before.study.project)])
    dug_away = [it.ground.source for it in remains if it.source is None]
    return Outlook(given, prepared, studies, verdict, floors, dug_away)


def _is_changed(remains: Remains) -> bool:
    return remains.source is not remains.ground.source


def _after_digging(
    prepared: Prepared, sources: Sequence[Source], remains: Sequence[Remains]
) -> list[Source]:
    """Bodies and stacked soils are found again, and so is the gas that no source accounts for."""
    left = {it.ground.source.source_id: it.source for it in remains}
    gone = np.concatenate([it.gone.index for it in remains])
    dug = shapely.union_all([it.ground.source.geometry for it in remains])
    grounds = [left.get(it.source_id, it) for it in sources if it.compartment != AIR]
    kept = [it for it in grounds if it is not None]
    pruned = [replace(it, borderless=it.borderless and it.borderless.without(gone)) for it in kept]
    found = [
        new if old.source_id in left or _leans_on(old, left, dug) else old
        for old, new in zip(kept, joined_up(pruned), strict=True)
    ]
    return [*found, *_air(prepared, sources, found)]


def _leans_on(source: Source, changed: Mapping[str, Any], dug: shapely.Geometry) -> bool:
    is_stacked = any(it.source_id in changed for it in source.stacked)
    return is_stacked or (source.beyond is not None and source.beyond.intersects(dug))


def _air(prepared: Prepared, before: Sequence[Source], after: Sequence[Source]) -> Iterator[Source]:
    """Those that were there keep their names."""
    taken = {it.source_id for it in before}
    names = (name for number in count(1) if (name := f"SG{number}") not in taken)
    old = [it for it in before if it.compartment == AIR]
    for source in air_sources(prepared, after, str) if len(prepared.measured) else ():
        same = (it for it in old if it.geometry.equals(source.geometry))
        yield next(same, None) or replace(source, source_id=next(names))


def _without_figures(source: Source) -> Row:
    return {
        "source_id": source.source_id,
        "subarea_id": source.subarea.subarea_id,
        "compartment": source.compartment,
        "area_m2": source.geometry.area,
        "status": status_of(fails=False, is_open=True),
        "geometry": source.geometry,
    }
