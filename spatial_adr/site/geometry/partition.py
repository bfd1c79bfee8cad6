"""Cutting an area into pieces that tile it, and mending the slivers."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.extents import MINIMUM_AREA_M2, is_small
from spatial_adr.site.geometry.thiessen import ROUNDING_M, SAME_PLACE_M

_THIN_M = 10.0
"""What is nowhere this wide is taken for a mismatch between two drawings."""


@dataclass(frozen=True)
class Piece:
    geometry: BaseGeometry
    label: Any


def polygons(geometry: BaseGeometry) -> list[BaseGeometry]:
    """The parts that have an area."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.area > SAME_PLACE_M**2]


def joined(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Their union, with the hairline gaps of rounding closed."""
    return shapely.union_all(shapes, grid_size=ROUNDING_M)


def is_thin(geometry: BaseGeometry) -> bool:
    return bool(geometry.buffer(-_THIN_M / 2).is_empty)


def is_sliver(geometry: BaseGeometry) -> bool:
    return is_small(geometry) or is_thin(geometry)


def overlay(area: BaseGeometry, covers: Sequence[Piece]) -> list[Piece]:
    """The area in connected pieces, labelled by the first cover over each, or None."""
    if not covers:
        return [Piece(part, None) for part in polygons(area)]
    shapes = [cover.geometry for cover in covers]
    lines = joined(list(shapely.boundary([area, *shapes])))
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    faces = faces[shapely.contains(area, shapely.point_on_surface(faces))]
    face, cover = shapely.STRtree(shapes).query(shapely.point_on_surface(faces), "within")
    first = np.full(len(faces), len(covers))
    np.minimum.at(first, face, cover)
    labels = [*(cover.label for cover in covers), None]
    return dissolved([Piece(shape, labels[i]) for shape, i in zip(faces, first, strict=True)])


def dissolved(pieces: Sequence[Piece]) -> list[Piece]:
    """Neighbours with the same label as one."""
    shapes: dict[Hashable, list[BaseGeometry]] = {}
    for piece in pieces:
        shapes.setdefault(piece.label, []).append(piece.geometry)
    return [Piece(part, label) for label, own in shapes.items() for part in polygons(joined(own))]


def simplified(pieces: Sequence[Piece], tolerance: float) -> list[Piece]:
    """With fewer corners on the borders between them. The outline stays as it is."""
    shapes = np.array([piece.geometry for piece in pieces])
    if len(pieces) < 2 or not shapely.coverage_is_valid(shapes):
        return list(pieces)
    shapes = shapely.coverage_simplify(shapes, tolerance, simplify_boundary=False)
    return [replace(piece, geometry=shape) for piece, shape in zip(pieces, shapes, strict=True)]


def merged(
    pieces: Sequence[Piece],
    must_go: Callable[[Piece], bool],
    alike: Callable[[Any, Any], bool] = lambda one, other: True,
) -> list[Piece]:
    """Each piece that must go, smallest first, joins the neighbour with the longest border.

    Neighbours whose label is `alike` come first. A piece with no neighbour stays.
    """
    kept = {index: (piece, must_go(piece)) for index, piece in enumerate(pieces)}
    while going := [index for index, (_, goes) in kept.items() if goes]:
        index = min(going, key=lambda index: kept[index][0].geometry.area)
        piece = kept.pop(index)[0]
        borders = _borders(piece.geometry, {i: it.geometry for i, (it, _) in kept.items()})
        if not borders:
            kept[index] = (piece, False)
            continue
        index = max(borders, key=lambda i: (alike(piece.label, kept[i][0].label), borders[i]))
        host = kept[index][0]
        host = replace(host, geometry=joined([host.geometry, piece.geometry]))
        kept[index] = (host, must_go(host))
    return [piece for piece, _ in kept.values()]


def grown(shape: BaseGeometry, within: BaseGeometry) -> BaseGeometry:
    """Widened evenly, inside `within`, until it has the least area."""

    def widened(distance: float) -> BaseGeometry:
        parts = polygons(shape.buffer(distance, join_style="mitre", mitre_limit=2) & within)
        return joined([part for part in parts if part.intersects(shape)])

    low, high = 0.0, within.length
    while high - low > SAME_PLACE_M:
        middle = (low + high) / 2
        low, high = (middle, high) if widened(middle).area < MINIMUM_AREA_M2 + 1 else (low, middle)
    return widened(high)


def _borders(shape: BaseGeometry, others: dict[int, BaseGeometry]) -> dict[int, float]:
    """The length of border that `shape` shares with each of its neighbours."""
    shapes = np.array(list(others.values()), object)
    near = np.flatnonzero(shapely.dwithin(shape, shapes, 10 * ROUNDING_M))
    lengths = shared_length(np.full(len(near), shape), shapes[near], 10 * ROUNDING_M).round(3)
    pairs = zip(np.array(list(others), int)[near].tolist(), lengths.tolist(), strict=True)
    return {index: length for index, length in pairs if length > SAME_PLACE_M}


def shared_length(one: NDArray, other: NDArray, within_m: float = ROUNDING_M) -> NDArray:
    """For each pair of polygons, how much of the other's outline runs along the first.

    It is measured near the origin: among UTM's millions GEOS may round so thin a buffer away.
    """
    origins = shapely.bounds(one)[:, :2]

    def moved(shapes: NDArray) -> NDArray:
        xy, index = shapely.get_coordinates(shapes, return_index=True)
        return shapely.set_coordinates(shapes.copy(), xy - origins[index])

    widened = shapely.buffer(moved(one), within_m, quad_segs=1)
    return shapely.length(shapely.intersection(widened, shapely.boundary(moved(other))))
