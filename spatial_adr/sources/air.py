"""Soil gas and air that no source accounts for: each is assessed where it was taken."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.model import Study
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.receptors import Place, places
from spatial_adr.site.rows import Rows
from spatial_adr.sources.model import AIR, Source

GASES = ("soil_gas", "flux", "outdoor_air", "indoor_air")
_BESIDE_A_BUILDING_M = 3.0
"""Indoors a position is taken at the door, or from a plan."""


def buildings_of(study: Study, points: NDArray) -> list[Place | None]:
    """The building that each point is in."""
    built = [it for it in places(study) if it.has_indoor]
    found: list[Place | None] = [None] * len(points)
    tree = shapely.STRtree([it.geometry for it in built])
    for point, index in (
        tree.query_nearest(points, _BESIDE_A_BUILDING_M, all_matches=False).T
        if built and len(points)
        else ()
    ):
        found[point] = built[index]
    return found


def air_sources(
    prepared: Prepared, sources: Sequence[Source], next_id: Callable[[], str]
) -> list[Source]:
    study, rows = prepared.study, prepared.measured_rows
    rows = rows[rows["detected"] & rows.has("medium", *GASES) & rows.has("reason", "")]
    rows = rows[np.array([it in study.substances for it in rows["substance"]], bool)]
    points = study.points_of(rows["location"])
    inside = np.zeros(len(rows), bool)
    for source in sources if len(rows) else ():
        inside |= shapely.dwithin(source.geometry, points, SAME_PLACE_M)
    if "buildings" in study.layers:
        homeless = np.array([it is None for it in buildings_of(study, points)], bool)
        inside &= ~(homeless & rows.has("medium", "indoor_air"))
    return around(prepared, rows[~inside], next_id)


def around(prepared: Prepared, rows: Rows, next_id: Callable[[], str]) -> list[Source]:
    """A source for each group of points that lie within a probe's reach of one another."""
    names = rows.numbered("location")[0]
    points = prepared.study.points_of(names)
    radius = max(prepared.study.project.verdict.probe_distance_m / 2, 1.0)
    shapes = polygons(shapely.union_all(shapely.buffer(points, radius, quad_segs=8)))
    found = []
    for shape in sorted(shapes, key=lambda it: names[shapely.intersects(it, points)][0]):
        first = points[shapely.intersects(shape, points)][0]
        area = min(prepared.subareas, key=lambda it: it.geometry.distance(first))
        if area.geometry.intersects(first):
            shape = shapely.union_all(polygons(shape & prepared.study.boundary))
        found.append(Source(next_id(), area, AIR, shape, "measured", prepared.rows[:0]))
    return found
