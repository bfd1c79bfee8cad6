"""Results that were withheld, or taken off the site."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment.source import trial_of
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.receptors import drinking_wells
from spatial_adr.site.rows import Rows
from spatial_adr.sources.air import around
from spatial_adr.verdict.evidence.in_site import Studies
from spatial_adr.verdict.evidence.later import is_superseded
from spatial_adr.verdict.evidence.suspects import is_placed, over_limit, points_of
from spatial_adr.verdict.points import Point

_SAME_WELL_M = 25.0
"""A receptor is often put on the map by eye."""
_DROPPED = ("outside_dates", "not_kept", "rejected")


def withheld(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """To skip is the user's own decision. What is dropped otherwise needs a later result."""
    yield from points_of("skipped", left.where(reason="skipped"), False)
    for reason in _DROPPED:
        if len(rows := left.where(reason=reason)):
            is_settled = is_superseded(prepared, rows, by_any=reason == "rejected")
            blocks = ~is_settled & ~_is_far(prepared, rows)
            if (is_gas := blocks & rows.has("doubt", "gas")).any():
                blocks[is_gas] = _fails_alone(prepared, rows[is_gas])
            yield from points_of(reason, rows, blocks)


def in_doubt(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """A blank that exceeds may be a sample of the site, and a factor may not be in its result."""
    blanks = left.where(reason="quality_control")
    exceeds = blanks.has("doubt", "exceeds", "no_limit")
    yield from points_of("control_sample", blanks, exceeds & ~_is_far(prepared, blanks))
    rows = left.where(reason="multiplied")
    blocks = ~_is_far(prepared, rows) & ~rows.has("doubt", "unknown")
    if (is_gas := blocks & rows.has("doubt", "gas")).any():
        blocks[is_gas] = _fails_alone(prepared, rows[is_gas])
    yield from points_of("multiplied", rows, blocks)


def unplaced(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    yield from points_of("no_coordinates", left.where(reason="no_coordinates"), True)
    rows = left[left.has("reason", "unusable_depth", "no_location", "not_analysed")]
    yield from points_of("unread", rows, ~_is_far(prepared, rows))


def off_site_wells(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """A compliance well's exceedances have failed already, and its other doubts are the site's."""
    rows = left[left.has("reason", "outside_site") & left.has("medium", "groundwater")]
    reach = prepared.study.project.verdict.off_site_distance_m
    for name, own in rows.groups("location"):
        well, own = prepared.wells[name], own.assign(tried=over_limit(own))
        if well.role == "upstream":
            yield from points_of("upstream_well", own, not well.is_upstream)
        elif well.role == "beyond":
            is_drunk = drinking_wells(prepared.study).dwithin(well.point, _SAME_WELL_M).any()
            yield from points_of("off_site_well", own, bool(well.distance_m <= reach or is_drunk))


def off_site_soil(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """The ground of the site that is nearest to it is tried with it, as across any border."""
    rows = left[left.has("reason", "outside_site") & left.has("medium", "soil", "leachate")]
    return points_of("outside_site", rows, False)


def off_site_air(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """It may not come from the site, so where it would fail it blocks."""
    rows = left[left.has("reason", "outside_site") & left.has("doubt", "gas")]
    blocks = ~_is_far(prepared, rows)
    if blocks.any():
        blocks[blocks.copy()] = _fails_alone(prepared, rows[blocks])
    return points_of("off_site_air", rows, blocks)


def _is_far(prepared: Prepared, rows: Rows) -> NDArray:
    study = prepared.study
    distances = shapely.distance(study.boundary, study.points_of(rows["location"]))
    return np.asarray(distances > study.project.verdict.off_site_distance_m)


def _fails_alone(prepared: Prepared, rows: Rows) -> NDArray:
    """Gas and air results, each group assessed by itself. With no place, nothing can be tried."""
    placed = is_placed(prepared, rows)
    alone = replace(prepared, measured=prepared.measured.loc[rows.index[placed]].assign(reason=""))
    fails = ~placed
    for source in around(alone, alone.measured_rows, str):
        if not prepared.study.boundary.intersects(source.geometry.representative_point()):
            source = replace(source, overrides={"land_use": Value("residential", Origin.DEFAULT)})
        trial = trial_of(alone, source)
        inside = shapely.intersects(source.geometry, prepared.study.points_of(rows["location"]))
        fails |= inside & [trial.counts_against([name]) for name in rows["substance"]]
    return fails
