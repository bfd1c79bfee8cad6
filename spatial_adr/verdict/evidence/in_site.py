"""Results in the site that no source assessed."""

from collections.abc import Iterator, Sequence

import shapely
from numpy.typing import NDArray

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources import tilings
from spatial_adr.text import listing
from spatial_adr.verdict.evidence.later import is_leached_again
from spatial_adr.verdict.evidence.suspects import over_limit, points_of
from spatial_adr.verdict.points import Point

Studies = Sequence[SourceStudy]


def without_limit(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    yield from points_of("unknown_substance", left.where(doubt="unknown"), True)
    rows = left.where(doubt="no_limit")
    yield from points_of("no_limit", rows.assign(tried=over_limit(rows)), True)


def saturated_soil(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """A well nearby that was analysed for the substance shows what that soil gives the water."""
    study, rows = (
        prepared.study,
        left[left.has("reason", "under_water_table") | _at_the_fence(prepared, left)],
    )
    if not len(rows):
        return
    wells, reach = _under_the_soil(prepared), study.project.verdict.saturated_soil_distance_m
    for name, own in rows.groups("substance"):
        is_own = wells.has("substance", *study.substances.related(name))
        analysed = wells[is_own & study.is_recent(wells, own)].distinct("location")
        near = shapely.dwithin(
            shapely.multipoints(study.xy_of(analysed)), study.points_of(own["location"]), reach
        )
        yield from points_of("saturated_soil", own, ~near)


def _at_the_fence(prepared: Prepared, rows: Rows) -> NDArray:
    """Saturated soil just off the site, as near as a compliance well would be."""
    study = prepared.study
    found = rows.has("reason", "outside_site") & rows.has("medium", "soil")
    found = found & (rows["top_m"] >= rows["water_m"])
    points = study.points_of(rows["location"][found])
    found[found.copy()] = shapely.dwithin(
        study.boundary, points, study.project.verdict.compliance_well_distance_m
    )
    return found


def _under_the_soil(prepared: Prepared) -> Rows:
    """The conclusive results from the water table's aquifer, save of what comes into the site."""
    study, rows = prepared.study, prepared.well_rows
    aquifers = study.water_table_aquifers(it.aquifer for it in prepared.conditions.flow.campaigns)
    entering = [
        it.name
        for it in prepared.wells.values()
        if it.role == "upstream" and not study.boundary.intersects(it.point)
    ]
    return rows[
        ~rows["inconclusive"] & rows.has("stratum", *aquifers) & ~rows.has("location", *entering)
    ]


def leachate(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    rows = left[(left["medium"] == "leachate") & left.has("reason", "", "not_a_concentration")]
    rows, is_blind = (
        rows.assign(tried=over_limit(rows)),
        rows.has("doubt", "inconclusive"),
    )
    yield from points_of("leachate", rows[~is_blind], True)
    if len(blind := rows[is_blind]):
        is_settled = is_leached_again(prepared, blind)
        yield from points_of("analysed_again", blind[is_settled], False)
        yield from points_of("inconclusive", blind[~is_settled], True)


def chosen_cells(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """The user's reason accepts what a cell that was taken out holds."""
    drawn = {it.source.compartment for it in studies if it.source.method == "drawn"}
    for choice, names in tilings.chosen_cells(prepared):
        if choice.compartment in drawn:
            continue
        own = left.has("location", *names) & left.has("compartment", choice.compartment)
        rows = left.index[own & left.has("doubt", "exceeds") & left.has("reason", "")]
        results = prepared.results_at(names, choice.compartment)
        code = "cell_put_in" if choice.in_source else "cell_taken_out"
        about = choice.compartment, names[0], len(rows) > 0, results["subarea_id"][0]
        yield Point(
            code,
            *about,
            locations=tuple(names),
            reason=choice.reason,
            rows=rows[:0] if choice.in_source else rows,
        )


def outside_drawn_sources(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    drawn = [it.source.compartment for it in studies if it.source.method == "drawn"]
    rows = left[
        left.has("compartment", *drawn) & left.has("reason", "") & left.has("doubt", "exceeds")
    ]
    if len(rows):
        prepared.study.notices.warn(
            "exceedance_outside_sources",
            "Exceedances at {names} lie in no drawn source of their compartment and were not "
            "assessed. Draw a source over them.",
            "I superamenti in {names} non ricadono in alcuna sorgente disegnata della loro matrice "
            "e non sono stati valutati. Disegnare una sorgente che li comprenda.",
            names=listing(sorted(set(rows["location"]))),
        )
    return points_of("outside_sources", rows, True)
