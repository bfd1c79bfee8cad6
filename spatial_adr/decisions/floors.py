"""A pit bounds nothing that the survey did not: what may lie under its floor is tried."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment.source import trial_of
from spatial_adr.decisions.ground import Remains
from spatial_adr.decisions.quantities import Cut, is_dug, quantities
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.model import Source
from spatial_adr.survey.screening.compartments import SURFACE_DEPTH_M
from spatial_adr.verdict.points import Point
from spatial_adr.verdict.trials import deepest_exceeding

_DEPTH = "groundwater.depth_m"


def open_floors(prepared: Prepared, remains: Remains) -> Rows:
    """The dug results that were a borehole's deepest, moved to between the floor and the water."""
    ground, rows = remains.ground, remains.ground.source.results
    if ground.source.compartment == "groundwater":
        return rows[:0].assign(cell=0)
    at = np.flatnonzero(
        remains.is_gone & rows.among(deepest_exceeding(prepared, ground.study).index)
    )
    rows = rows[at].assign(top_m=_floors(remains, at), cell=ground.cell_of[at])
    return rows.assign(bottom_m=rows["water_m"])[rows["top_m"] < rows["water_m"]]


def points_under(
    prepared: Prepared, remains: Remains, floors: Rows, like: Source
) -> Iterator[Point]:
    """`like` is the source with the values that are to hold, as under new paving."""
    is_shallow = floors["top_m"] < SURFACE_DEPTH_M
    for compartment, own in (("surface_soil", is_shallow), ("deep_soil", ~is_shallow)):
        if not len(rows := floors[own]):
            continue
        trial = trial_of(prepared, _under(remains, like, compartment, rows))
        for name, found in rows.groups("substance"):
            names = prepared.study.substances.related(name)
            blocks = replace(trial, lacking=frozenset()).counts_against(names)
            about = like.compartment, name, blocks, like.subarea.subarea_id, like.source_id
            locations = tuple(found.distinct("location"))
            yield Point("open_at_depth", *about, locations, ratio=trial.ratio_of(names))


def volume_under(remains: Remains, floors: Rows) -> float:
    """From those floors down to the water table, in m³."""
    cuts: list[Cut] = []
    volume, p = 0.0, remains.ground.study.case.parameters.overridden({})
    for cell, top, bottom in dict.fromkeys(
        zip(floors["cell"], floors["top_m"], floors["bottom_m"], strict=True)
    ):
        cut = Cut(remains.ground.cells[int(cell)], top, bottom)
        volume += quantities(cut, p, cut.overlapping([*remains.cuts, *cuts]))["volume_m3"]
        cuts.append(cut)
    return volume


def _floors(remains: Remains, at: NDArray) -> NDArray:
    """The depth to which all of each row's cell is dug."""
    ground = remains.ground
    floors, cells = ground.bottoms[at], ground.cells[ground.cell_of[at]]
    for depth in np.unique([cut.bottom_m for cut in remains.cuts]):
        own = np.flatnonzero(floors < depth)
        deeper = np.full(len(own), depth)
        floors[own[is_dug(remains.cuts, cells[own], ground.tops[at][own], deeper)]] = depth
    return floors


def _under(remains: Remains, like: Source, compartment: str, rows: Rows) -> Source:
    ground = remains.ground
    base = max(ground.study.case.parameters.overridden({})[_DEPTH], rows["water_m"].min())
    depths = {"source.top_m": rows["top_m"].min(), "source.bottom_m": base, _DEPTH: base}
    typed = like.typed_concentrations
    return Source(
        like.source_id,
        like.subarea,
        compartment,
        ground.cells_at(ground.source.results.among(rows.index)),
        like.method,
        rows,
        {name: typed[name] for name in rows["substance"] if name in typed},
        {**like.overrides, **{key: Value(float(it), Origin.DERIVED) for key, it in depths.items()}},
    )
