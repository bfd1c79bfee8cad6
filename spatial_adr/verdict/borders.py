"""A border is a line on a plan: the ground on each side of it is tried with the other's results."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.source import SourceStudy, trial_of
from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.model import Subarea
from spatial_adr.site.prepare import Prepared, stacked
from spatial_adr.site.rows import Rows
from spatial_adr.site.screening import OF_THE_LIMITS, screened_again, values_of
from spatial_adr.sources.cells.tiling import THIESSEN, Tiling
from spatial_adr.sources.cells.witnesses import findings_of, telling
from spatial_adr.sources.model import Source
from spatial_adr.sources.tilings import Tilings
from spatial_adr.survey.screening.compartments import COMPARTMENTS, is_saturated
from spatial_adr.verdict.points import Point

_LEAST_M2 = 1.0
_OF_THE_GROUND = (*OF_THE_LIMITS, "soil.", "building.", "exposure.", "options.")


def across_borders(
    prepared: Prepared, tilings: Tilings, studies: Sequence[SourceStudy]
) -> Iterator[Point]:
    off_site = prepared.sidelined_rows.where(reason="outside_site", medium="soil")
    off_site = off_site[~is_saturated(off_site)]
    if len(prepared.subareas) == 1 and not off_site["exceeds"].any():
        return
    quiet, by_limits = prepared.muted(), {}
    keys = [repr(values_of(it)) for it in prepared.subareas]
    soil = _all_soil(prepared, off_site) if len(off_site) or len(set(keys)) > 1 else None
    for subarea, key in zip(prepared.subareas, keys, strict=True):
        if key not in by_limits:
            by_limits[key] = list(_soil_tilings(quiet, subarea, soil, len(set(keys)) > 1))
        for tiling in by_limits[key]:
            yield from _nearer_to_a_neighbour(quiet, subarea, tiling)
    for compartment in COMPARTMENTS:
        if borderless := tilings.borderless(compartment):
            yield from _as_if_undivided(quiet, borderless, studies)


def _on_the_same_ground(prepared: Prepared, subarea: Subarea) -> list[str]:
    """The flow is fitted for each subarea, and tells no two grounds apart."""
    own = values_of(subarea, _OF_THE_GROUND)
    return [it.subarea_id for it in prepared.subareas if values_of(it, _OF_THE_GROUND) == own]


def _all_soil(prepared: Prepared, off_site: Rows) -> pd.DataFrame:
    soil = prepared.screened[prepared.rows.has("medium", "soil")]
    if not len(off_site):
        return soil
    return stacked([soil, prepared.sidelined.loc[off_site.index].assign(subarea_id="")])


def _soil_tilings(
    prepared: Prepared, subarea: Subarea, soil: pd.DataFrame | None, limits_differ: bool
) -> Iterator[Tiling]:
    """Of the whole site, with every result held to the limits of `subarea`.

    `soil` is None where the site's own results, as they are, are all there is.
    """
    study, rows = prepared.study, prepared.rows
    if soil is not None:
        rows = Rows.of(
            screened_again(study, soil, subarea) if limits_differ and len(soil) else soil
        )
    site = replace(
        subarea, geometry=study.boundary, parameters=subarea.parameters.overridden(THIESSEN)
    )
    for compartment in ("surface_soil", "deep_soil"):
        if len(own := rows.where(compartment=compartment)):
            yield Tiling(study, site, own)


def _nearer_to_a_neighbour(prepared: Prepared, subarea: Subarea, tiling: Tiling) -> Iterator[Point]:
    """Neighbours on the same ground are tried as one source instead."""
    alike = _on_the_same_ground(prepared, subarea)
    found = tiling.findings[~tiling.findings.has("subarea_id", *alike)]
    cells = tiling.cells_of(found)
    shapely.prepare(subarea.geometry)
    is_near = shapely.intersects(subarea.geometry, cells)
    found, cells = found[is_near], cells[is_near]
    shares = shapely.intersection(cells, subarea.geometry)
    for shape in polygons(
        shapely.union_all(shares[shapely.area(shares) > _LEAST_M2]).buffer(SAME_PLACE_M)
    ):
        own = shapely.intersects(shape, shares) & (shapely.area(shares) > _LEAST_M2)
        rows = found[own]
        source = _source(
            subarea, shapely.union_all(shares[own]), shapely.union_all(cells[own]), rows
        )
        yield from _points("across_border", prepared, source, rows)


def _as_if_undivided(
    prepared: Prepared, tiling: Tiling, studies: Sequence[SourceStudy]
) -> Iterator[Point]:
    """Where a border alone makes a body pass, by parting its results or cutting its cells."""
    compartment = tiling.compartment if len(tiling.rows) else None
    own = [it for it in studies if it.source.compartment == compartment]
    if not own or own[0].source.method == "drawn":
        return
    for patch in tiling.patches(tiling.findings):
        inside = [it for it in own if it.source.results.has("location", *patch.locations).any()]
        if any(it.assessment.figures["fails"] for it in inside):
            continue
        rows = tiling.rows[tiling.rows.has("location", *patch.locations)]
        for area in prepared.subareas:
            alike = _on_the_same_ground(prepared, area)
            known = telling(
                prepared.study,
                rows[rows.has("subarea_id", *alike)],
                area.parameters["delineation.single_depth"],
            )
            share, found = patch.geometry.intersection(area.geometry), findings_of(known)
            if (
                share.area > _LEAST_M2
                and len(found)
                and not known.has("subarea_id", area.subarea_id).all()
            ):
                source = replace(_source(area, share, patch.geometry, known), tiling=tiling)
                yield from (
                    it for it in _points("split_by_border", prepared, source, found) if it.blocks
                )


def _source(area: Subarea, shape: BaseGeometry, body: BaseGeometry, rows: Rows) -> Source:
    shape = shapely.union_all(polygons(shape))
    return Source("", area, rows["compartment"][0], shape, "thiessen", rows, beyond=body)


def _points(code: str, prepared: Prepared, source: Source, found: Rows) -> Iterator[Point]:
    """A depth that this ground does not have above its water says nothing of it."""
    level = source.subarea.parameters.overridden({})["groundwater.depth_m"]
    if not prepared.conditions.flow.varies_in_depth(source.subarea.parameters):
        rows = source.results.assign(water_m=level)
        source = replace(source, results=rows[~is_saturated(rows)])
    if not len(source.findings):
        return
    trial = trial_of(prepared, source)
    if code == "split_by_border":
        trial = replace(trial, lacking=frozenset())
    for name, own in found[found["of_concern"]].groups("substance"):
        names, places = prepared.study.substances.related(name), tuple(sorted(set(own["location"])))
        about = source.compartment, name, trial.counts_against(names), source.subarea.subarea_id
        yield Point(code, *about, None, places, source.geometry, trial.ratio_of(names))
