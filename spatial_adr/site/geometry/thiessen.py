"""Thiessen cells that are checked to tile the area."""

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

SAME_PLACE_M = 0.01
"""Points closer than this are one place, and an edge shorter than this is a corner."""
ROUNDING_M = 1e-6


def components(count: int, first: NDArray, second: NDArray) -> NDArray:
    """A label for each of `count` things, the same for those that pairs link.

    Labels run from 0, in the order of each group's first member.
    """
    ends, root = np.array([first, second], int), np.arange(count)
    while (ends[0] != ends[1]).any():
        # Each group joins the lowest that it is linked to, and its members follow.
        np.minimum.at(root, ends.max(axis=0), ends.min(axis=0))
        while (root[root] != root).any():
            root = root[root]
        ends = root[ends]
    return (np.cumsum(root == np.arange(count), dtype=np.int32) - 1)[root]


def places(xy: NDArray, within_m: float = SAME_PLACE_M) -> tuple[NDArray, NDArray]:
    """The distinct places among the points, and the place of each point."""
    pairs = KDTree(xy).query_pairs(within_m + ROUNDING_M, output_type="ndarray")
    place = components(len(xy), pairs[:, 0], pairs[:, 1])
    return xy[np.unique(place, return_index=True)[1]], place


def thiessen_cells(xy: NDArray, area: BaseGeometry) -> NDArray:
    """For each of the distinct points, the part of `area` that is nearest to it."""
    # Working near the origin keeps the digits that UTM's millions would use up.
    centre = xy.mean(axis=0)
    local = xy - centre
    corners = np.vstack([local, np.reshape(area.bounds, (2, 2)) - centre])
    frame = shapely.box(*(corners.min(axis=0) - 1), *(corners.max(axis=0) + 1))
    moved = shapely.transform(_checked_cells(local, frame), lambda corner: corner + centre)
    # Moving back rounds corners that nearly coincide, which can twist a ring. Its hull is sound.
    cells = clipped(shapely.convex_hull(moved), area)
    if abs(shapely.area(cells).sum() - area.area) > 1e-6 * area.area:
        raise ArithmeticError("the Thiessen cells do not add up to the area that they should tile")
    return cells


def clipped(cells: NDArray, area: BaseGeometry) -> NDArray:
    """The cells cut to the area, without the lines and points left where they only touch it."""
    shapely.prepare(area)
    cells = cells.copy()
    crossing = ~shapely.contains_properly(area, cells)
    cells[crossing] = shapely.intersection(cells[crossing], area)
    is_area = np.isin(shapely.get_type_id(cells), (3, 6))
    for index in np.flatnonzero(~is_area):
        parts = shapely.get_parts(cells[index])
        cells[index] = shapely.MultiPolygon([part for part in parts if part.area > 0])
    return cells


def _checked_cells(xy: NDArray, frame: shapely.Polygon) -> NDArray:
    """GEOS is quick, but on points that lie on a circle it can be wrong without saying so.

    A convex cell whose corners are all nearest to its own point lies inside the true cell. If all
    do, and together they have the frame's area, they are the true cells.
    """
    tree = KDTree(xy)
    cells = _geos_cells(xy, frame)
    for index in _suspects(cells, xy, tree):
        cells[index] = _cell_by_half_planes(index, xy, tree, frame)
    if abs(shapely.area(cells).sum() - frame.area) > 1e-9 * frame.area:
        cells[:] = [_cell_by_half_planes(index, xy, tree, frame) for index in range(len(xy))]
    return cells


def _geos_cells(xy: NDArray, frame: shapely.Polygon) -> NDArray:
    try:
        diagram = shapely.voronoi_polygons(shapely.multipoints(xy), extend_to=frame, ordered=True)
        cells = shapely.get_parts(diagram)
        if len(cells) == len(xy):
            return clipped(shapely.convex_hull(cells), frame)
    except shapely.errors.GEOSException:
        pass  # Empty cells are suspects, so each is built the slow way.
    return np.full(len(xy), shapely.Polygon(), dtype=object)


def _suspects(cells: NDArray, xy: NDArray, tree: KDTree) -> NDArray:
    corners, owner = shapely.get_coordinates(cells, return_index=True)
    to_owner = np.hypot(*(corners - xy[owner]).T)
    strays = to_owner > tree.query(corners)[0] + ROUNDING_M / 10
    return np.union1d(owner[strays], np.flatnonzero(shapely.is_empty(cells)))


def _cell_by_half_planes(
    index: int, xy: NDArray, tree: KDTree, frame: shapely.Polygon
) -> BaseGeometry:
    """Cut the frame by the bisector of any point that is nearer to a corner, until none is."""
    point = xy[index]
    corners = shapely.get_coordinates(frame)[:-1]
    done = {index}
    while rivals := set(tree.query(corners)[1].tolist()) - done:
        for rival in sorted(rivals):
            corners = _nearer_side(corners, point, xy[rival])
        done |= rivals
    return shapely.multipoints(corners).convex_hull


def _nearer_side(corners: NDArray, point: NDArray, rival: NDArray) -> NDArray:
    beyond = (corners - (point + rival) / 2) @ (rival - point)
    kept = []
    for this in range(len(corners)):
        last = this - 1
        if beyond[last] * beyond[this] < 0:
            share = beyond[last] / (beyond[last] - beyond[this])
            kept.append(corners[last] + share * (corners[this] - corners[last]))
        if beyond[this] <= 0:
            kept.append(corners[this])
    return np.array(kept)
