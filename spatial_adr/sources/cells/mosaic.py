"""How cells lie to one another. Each answer is worked out once, when it is first asked for."""

from collections.abc import Collection, Iterable
from functools import cached_property

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.partition import shared_length
from spatial_adr.site.geometry.thiessen import ROUNDING_M, SAME_PLACE_M

Group = tuple[int, ...]
"""The numbers of some cells, rising."""
_FEWEST_IN_A_RING = 3


def outline_of(cells: NDArray) -> BaseGeometry:
    # Snapping closes the hairline gaps that rounding leaves between neighbours.
    return shapely.union_all(cells, grid_size=ROUNDING_M)


class Mosaic:
    def __init__(self, cells: NDArray) -> None:
        self.cells = cells
        self._touching: dict[int, set[int]] = {}
        self._sides: dict[int, set[int]] = {}
        self._outlines: dict[Group, BaseGeometry] = {}
        self._enclosed: dict[Group, set[int]] = {}

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.cells)

    def touching(self, cells: Collection[int]) -> dict[int, set[int]]:
        """For each, those that meet it, if only at a corner."""
        if new := [it for it in cells if it not in self._touching]:
            pairs = self._tree.query(self.cells[new], "dwithin", SAME_PLACE_M)
            self._touching |= _others(new, *pairs)
        return {it: self._touching[it] for it in cells}

    def sides(self, cells: Collection[int]) -> dict[int, set[int]]:
        """For each, those that share an edge with it."""
        if new := [it for it in cells if it not in self._sides]:
            own, other = self._tree.query(self.cells[new], "dwithin", ROUNDING_M)
            is_edge = self._share_an_edge(np.array(new)[own], other)
            self._sides |= _others(new, own[is_edge], other[is_edge])
        return {it: self._sides[it] for it in cells}

    def _share_an_edge(self, one: NDArray, other: NDArray) -> NDArray:
        """Most neighbours have an edge with the very same ends. The rest are measured."""
        pairs = np.minimum(one, other) * len(self.cells) + np.maximum(one, other)
        found = self._twins[self._twins.searchsorted(pairs)] == pairs
        if len(asked := np.flatnonzero(~found & (one != other))):
            found[asked] = shared_length(*self.cells[[one[asked], other[asked]]]) > SAME_PLACE_M
        return found

    @cached_property
    def _twins(self) -> NDArray:
        """Those pairs as sorted numbers, with a last one that no pair has."""
        count = len(self.cells)
        is_one_ring = (shapely.get_type_id(self.cells) == shapely.GeometryType.POLYGON) & (
            shapely.get_num_interior_rings(self.cells) == 0
        )
        xy, index = shapely.get_coordinates(self.cells[is_one_ring], return_index=True)
        points, cell = xy[:, 0] + 1j * xy[:, 1], np.flatnonzero(is_one_ring)[index]
        is_edge = (cell[1:] == cell[:-1]) & (np.abs(np.diff(points)) > SAME_PLACE_M)
        corner = pd.factorize(points)[0]
        start, end, owner = corner[:-1][is_edge], corner[1:][is_edge], cell[1:][is_edge]
        edges = np.minimum(start, end) * len(corner) + np.maximum(start, end)
        order = np.argsort(edges, kind="stable")
        is_twin, owner = np.diff(edges[order]) == 0, owner[order]
        return np.sort(np.append(owner[:-1][is_twin] * count + owner[1:][is_twin], count**2))

    def groups(self, cells: Collection[int]) -> list[Group]:
        """Of those that touch, in the order of their first cell."""
        touching, left, found = self.touching(cells), set(cells), []
        for first in sorted(cells):
            reached = left & {first}
            group: list[int] = []
            while reached:
                left -= reached
                group += reached
                reached = left & set().union(*(touching[it] for it in reached))
            found += [tuple(sorted(group))] if group else []
        return found

    def outline(self, group: Group) -> BaseGeometry:
        if group not in self._outlines:
            self._outlines[group] = outline_of(self.cells[list(group)])
        return self._outlines[group]

    def enclosed_by(self, group: Group) -> set[int]:
        """The cells in its holes. Corners that touch close a ring."""
        if len(group) < _FEWEST_IN_A_RING:
            return set()
        if group not in self._enclosed:
            widened = self.outline(group).buffer(SAME_PLACE_M / 2, quad_segs=2)
            rings = (ring for part in shapely.get_parts(widened) for ring in part.interiors)
            self._enclosed[group] = self._inside(map(shapely.Polygon, rings))
        return self._enclosed[group]

    def _inside(self, holes: Iterable[BaseGeometry]) -> set[int]:
        found: set[int] = set()
        for hole in holes:
            near = self._tree.query(hole)
            is_inside = shapely.contains(hole, shapely.point_on_surface(self.cells[near]))
            found.update(near[is_inside].tolist())
        return found


def _others(cells: list[int], own: NDArray, other: NDArray) -> dict[int, set[int]]:
    found: dict[int, set[int]] = {it: set() for it in cells}
    for position, cell in zip(own.tolist(), other.tolist(), strict=True):
        if cell != cells[position]:
            found[cells[position]].add(cell)
    return found
