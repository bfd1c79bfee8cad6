"""What is known to be unknown, and is no result to hold to a limit."""

from collections.abc import Iterator

import numpy as np
import shapely

from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.site.screening import subarea_of
from spatial_adr.text import listing
from spatial_adr.verdict.evidence.suspects import points_of
from spatial_adr.verdict.points import Point


def of_the_files(prepared: Prepared) -> Iterator[Point]:
    survey, screened = prepared.study.survey, prepared.rows
    for medium, rows in Rows.of(survey.free_product).assign(substance="").groups("medium"):
        yield from _at_locations(prepared, "free_product", str(medium), rows)
    aside = Rows.of(survey.set_aside)
    yield from _at_locations(
        prepared, "unread", "results", aside[aside["could_matter"].astype(bool)]
    )
    is_held = ~np.isnan(screened["limit"]) & ~screened["is_sum"]
    yield from points_of("above_range", screened[is_held & screened["above_range"]], True)


def of_the_ground(prepared: Prepared, has_sources: bool) -> Iterator[Point]:
    """Ground that nobody sampled is unknown, not clean."""
    rows, study = prepared.rows, prepared.study
    held = rows[~np.isnan(rows["limit"])]
    soil = held.where(medium="soil")
    if not len(held) and not has_sources:
        yield Point("nothing_screened", "results", "", True)
    elif (
        not (study.survey.results["medium"] == "soil").any()
        and not (study.survey.withheld["medium"] == "soil").any()
    ):
        yield from [Point("groundwater_only", "soil", "", False)] if len(held) else ()
    else:
        sampled = shapely.multipoints(study.xy_of(soil.distinct("location")))
        owners = set(soil.distinct("subarea_id"))
        bare = [it for it in prepared.subareas if it.subarea_id not in owners]
        _warn(prepared, [it.subarea_id for it in bare])
        yield from (
            Point("unsampled", "soil", it.subarea_id, True, it.subarea_id, geometry=it.geometry)
            for it in bare
        )
        at_the_surface = soil.where(compartment="surface_soil").distinct("subarea_id")
        yield from (
            Point("no_surface_soil", "soil", "", False, it.subarea_id, geometry=it.geometry)
            for it in prepared.subareas
            if it.subarea_id in owners.difference(at_the_surface)
        )
        yield from _of_parcels(prepared, sampled, {it.subarea_id for it in bare})


def _of_parcels(prepared: Prepared, sampled: shapely.Geometry, bare: set[str]) -> Iterator[Point]:
    parcels = sorted(polygons(prepared.study.boundary), key=lambda it: it.bounds)
    for number, parcel in enumerate(parcels, 1):
        for area in prepared.subareas if not parcel.dwithin(sampled, SAME_PLACE_M) else ():
            share = area.geometry.intersection(parcel)
            if area.subarea_id not in bare and share.area > SAME_PLACE_M * share.length:
                yield Point(
                    "unsampled_parcel", "soil", str(number), True, area.subarea_id, geometry=share
                )


def _warn(prepared: Prepared, names: list[str]) -> None:
    if names:
        prepared.study.notices.warn(
            "subarea_without_data",
            "No soil result could be compared with a limit in {names}.",
            "Nessun risultato nei suoli è confrontabile con le CSC in {names}.",
            names=listing(names),
        )


def _at_locations(prepared: Prepared, code: str, medium: str, rows: Rows) -> Iterator[Point]:
    """They block, in the nearest subarea, unless they were skipped or lie far from the site."""
    if not len(rows):
        return iter(())
    study, points = prepared.study, prepared.study.points_of(rows["location"])
    owners = np.array([it.subarea_id for it in prepared.subareas])[
        subarea_of(points, prepared.subareas)
    ]
    owners = np.where(shapely.is_missing(points), "", owners)
    is_far = shapely.distance(study.boundary, points) > study.project.verdict.off_site_distance_m
    named = Rows.of(rows.frame("location", "substance").astype(object).fillna(""))
    return points_of(
        code,
        named.assign(medium=medium, subarea_id=owners),
        ~is_far & ~rows.has("reason", "skipped"),
    )
