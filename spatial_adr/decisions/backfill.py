"""The site's evidence once some of its ground is gone."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.decisions.ground import Remains
from spatial_adr.decisions.quantities import Cut, is_dug
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.air import GASES
from spatial_adr.sources.cells.tiling import Tiling
from spatial_adr.sources.cells.witnesses import findings_of, is_finding
from spatial_adr.survey.screening.compartments import depth_range, soil_intervals

_FLAGS = ("detected", "exceeds", "of_concern", "inconclusive", "above_range")


def backfilled(
    prepared: Prepared, remains: Sequence[Remains], cuts: Sequence[Cut], doubts: Sequence[int]
) -> Prepared:
    """What was dug is within its limit, and so still bounds what is left.

    `doubts` are the rows behind open points. Those in soil go as an exceedance would.
    """
    gone = [row for it in remains for row in it.gone.index]
    rows = prepared.screened
    is_gone = rows.index.isin([*gone, *_dug_doubts(prepared, cuts, doubts)])
    if not is_gone.any():
        return prepared
    clean = {name: rows[name].to_numpy(bool) & ~is_gone for name in _FLAGS}
    value = np.where(is_gone, np.fmin(rows["value"], rows["limit"]), rows["value"])
    after = rows.assign(**clean, value=value, ratio=value / rows["limit"])
    return replace(without_their_measurements(prepared, remains), screened=after)


def without_their_measurements(prepared: Prepared, remains: Sequence[Remains]) -> Prepared:
    """Less the leaching tests of dug samples, and the gas that only they can account for."""
    rows = prepared.measured_rows
    if not len(rows) or not any(it.is_gone.any() for it in remains):
        return prepared
    single_depth = prepared.study.project.delineation.single_depth
    found = findings_of(prepared.rows)
    is_gone = found.among(np.concatenate([it.gone.index for it in remains]))
    gone, left = found[is_gone], found[~is_gone]
    is_void = _is_test_of(rows, gone, single_depth) & ~_is_test_of(rows, left, single_depth)
    is_gas = rows.has("medium", *GASES) & rows["detected"]
    for name in rows[is_gas].distinct("substance"):
        own = is_gas & rows.has("substance", name)
        names = prepared.study.substances.related(name)
        before, after = (
            _deepest_in_reach(prepared, rows[own], it[it.has("substance", *names)])
            for it in (gone, left)
        )
        # A probe under the pit's floor may be drawing on what lies deeper.
        is_void[own] = (before >= np.nan_to_num(rows["top_m"][own])) & np.isneginf(after)
    is_void &= rows.has("reason", "")
    return replace(prepared, measured=prepared.measured[~is_void]) if is_void.any() else prepared


def _is_test_of(rows: Rows, samples: Rows, single_depth: str) -> NDArray:
    """A test with no depth may be of any sample at its place."""
    found = np.zeros(len(rows), bool)
    samples = samples.where(medium="soil")
    (tops, bottoms), (top, bottom) = (soil_intervals(it, single_depth) for it in (samples, rows))
    for index in np.flatnonzero(rows["medium"] == "leachate"):
        is_same = samples.has("place", rows["place"][index])
        is_same &= samples.has("substance", rows["substance"][index])
        found[index] = (is_same & ~((tops >= bottom[index]) | (bottoms <= top[index]))).any()
    return found


def _deepest_in_reach(prepared: Prepared, probes: Rows, found: Rows) -> NDArray:
    """The base of the deepest of these exceedances that each probe speaks for, if any."""
    study = prepared.study
    points = study.points_of(probes["location"]), study.points_of(found["location"])
    reach = study.project.verdict.probe_distance_m
    probe, result = shapely.STRtree(points[1]).query(points[0], "dwithin", reach)
    bottoms = soil_intervals(found, study.project.delineation.single_depth)[1]
    deepest = np.full(len(probes), -np.inf)
    np.maximum.at(deepest, probe, np.where(found["medium"] == "soil", bottoms, np.inf)[result])
    return deepest


def _dug_doubts(prepared: Prepared, cuts: Sequence[Cut], doubts: Sequence[int]) -> list[int]:
    """Each has its cell among the locations that were analysed for it."""
    rows, study = prepared.rows, prepared.study
    asked = rows[rows.among(doubts) & rows.has("medium", "soil") & ~is_finding(rows)]
    pit = shapely.union_all([cut.geometry for cut in cuts])
    asked, found = asked[shapely.intersects(pit, study.points_of(asked["location"]))], []
    for subarea_id, compartment in set(zip(asked["subarea_id"], asked["compartment"], strict=True)):
        subarea = prepared.subarea(subarea_id)
        p = subarea.parameters.overridden({})
        own, around = (
            it.where(subarea_id=subarea_id, compartment=compartment) for it in (asked, rows)
        )
        is_own = around.among(own.index)
        around = around.assign(
            exceeds=is_own, of_concern=False, inconclusive=around["inconclusive"] & ~is_own
        )
        tops, bottoms = soil_intervals(own, p["delineation.single_depth"])
        top, bottom = depth_range(compartment, p)
        ends = own["water_m"] if compartment == "deep_soil" else np.minimum(own["water_m"], bottom)
        cells = Tiling(study, subarea, around).cells_of(own)
        found += list(own.index[is_dug(cuts, cells, tops.clip(top), np.minimum(bottoms, ends))])
    return found
