"""The distance from a source to the point of compliance (APAT 2006, 4.3)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.axes import axes
from spatial_adr.site.geometry.extents import hull_corners

_GRAZE_M = 1e-4
"""An edge that spans less than this across the flow runs along it: sliding by is no crossing."""
_PARALLEL = 1e-4
"""In radians. A direction that was fitted to levels is never exactly that of a fence."""
_EDGES_AT_ONCE = 256
_KEPT = 256
"""Trials measure one shape again and again, and draws measure it in many directions."""
_WIDENING = 0.5
"""A plume spreads this much each way for a metre of travel: two σ, with αy = x/30."""


@dataclass(frozen=True)
class Compliance:
    distance: float
    line: shapely.LineString
    well: int | None = None
    """The position, among the wells given, the named ones last, of the one measured to."""


def compliance(
    source: BaseGeometry,
    boundary: BaseGeometry,
    flow_to_deg: float | None,
    wells: Iterable[BaseGeometry] = (),
    named: Iterable[BaseGeometry] = (),
) -> Compliance:
    """To the boundary along the flow, or to a nearer well downstream.

    A `named` compliance well in the plume's path takes the boundary's place, near or far.
    """
    wells, in_its_path = list(wells), False
    lines: dict[int | None, shapely.LineString] = {}
    for index, well in enumerate([*wells, *named]):
        if flow_to_deg is None or is_downstream(well, source, flow_to_deg):
            lines[index] = shapely.shortest_line(source, well)
            if (
                index >= len(wells)
                and flow_to_deg is not None
                and _is_in_core(well, source, flow_to_deg)
            ):
                lines[index], in_its_path = _along_the_flow(lines[index], flow_to_deg), True
    if not in_its_path:
        lines[None] = _to_boundary(source, boundary, flow_to_deg)
    nearest = min(lines, key=lambda key: lines[key].length)
    length = lines[nearest].length
    return Compliance(length if length > _GRAZE_M else 0.0, lines[nearest], nearest)


def _is_in_core(well: BaseGeometry, source: BaseGeometry, flow_to_deg: float) -> bool:
    """Within one σ of the plume. Further out a well would pass whatever lay on the axis."""
    aside, ahead = _position(well, source, flow_to_deg)
    return aside <= _WIDENING / 2 * ahead + _GRAZE_M


def _along_the_flow(line: shapely.LineString, flow_to_deg: float) -> shapely.LineString:
    """The model dilutes along the axis, so the way aside does not count."""
    (start, end), direction = shapely.get_coordinates(line), axes(flow_to_deg)[0]
    return shapely.LineString([start, start + max((end - start) @ direction, 0.0) * direction])


@lru_cache(maxsize=_KEPT)
def _to_boundary(
    source: BaseGeometry, boundary: BaseGeometry, flow_to_deg: float | None
) -> shapely.LineString:
    if (inside := _part_inside(source, boundary)).area == 0:
        return shapely.LineString([source.representative_point()] * 2)
    if flow_to_deg is None:
        return shapely.shortest_line(inside, boundary.boundary)
    frame, centre = axes(flow_to_deg), shapely.get_coordinates(inside)[0]
    fronts, exits = (_leading_edges(shape, frame, centre) for shape in (inside, boundary))
    steps = [
        _first_contact(fronts[start : start + _EDGES_AT_ONCE], exits)
        for start in range(0, len(fronts), _EDGES_AT_ONCE)
    ]
    gap, along, across = min(steps, default=(np.inf, 0.0, 0.0))
    if np.isinf(gap):  # Only a sliver on the boundary meets no edge of it.
        return shapely.shortest_line(inside, boundary.boundary)
    return shapely.linestrings(np.array([[along, across], [along + gap, across]]) @ frame + centre)


@lru_cache(maxsize=_KEPT)
def _part_inside(source: BaseGeometry, boundary: BaseGeometry) -> BaseGeometry:
    return source if boundary.covers(source) else source.intersection(boundary)


@lru_cache(maxsize=_KEPT)
def _edges(area: BaseGeometry) -> NDArray:
    """As [edge, end, (x, y)], with the area on their left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    xy, ring = shapely.get_coordinates(rings, return_index=True)
    return np.stack([xy[:-1], xy[1:]], axis=1)[ring[:-1] == ring[1:]]


def _leading_edges(area: BaseGeometry, frame: NDArray, centre: NDArray) -> NDArray:
    """The edges that face downstream, as [edge, end, (along, across)] with `across` rising."""
    edges = ((_edges(area) - centre).reshape(-1, 2) @ frame.T).reshape(-1, 2, 2)
    along, across = (edges[:, 1] - edges[:, 0]).T
    return edges[across > np.maximum(_GRAZE_M, _PARALLEL * np.abs(along))]


def _first_contact(fronts: NDArray, exits: NDArray) -> tuple[float, float, float]:
    """The least gap from a front edge to an exit edge ahead of it, and where it starts."""
    low = np.maximum(fronts[:, None, 0, 1], exits[None, :, 0, 1])
    high = np.minimum(fronts[:, None, 1, 1], exits[None, :, 1, 1])
    front, exit_ = np.nonzero(high - low > _GRAZE_M)
    # The gap between two straight edges is least at one end of their overlap.
    across = np.array([low[front, exit_], high[front, exit_]])
    along = _along_at(fronts[front], across)
    gaps = _along_at(exits[exit_], across) - along
    step = exits[exit_, 1] - exits[exit_, 0]
    is_ahead = (gaps[0] + gaps[1]) / 2 * step[:, 1] / np.hypot(*step.T) > -_GRAZE_M
    if not is_ahead.any():
        return np.inf, 0.0, 0.0
    least = np.unravel_index(np.argmin(np.where(is_ahead, gaps, np.inf)), gaps.shape)
    return max(float(gaps[least]), 0.0), float(along[least]), float(across[least])


def _along_at(edges: NDArray, across: NDArray) -> NDArray:
    start, step = edges[:, 0], edges[:, 1] - edges[:, 0]
    return start[:, 0] + (across - start[:, 1]) * step[:, 0] / step[:, 1]


def is_downstream(well: BaseGeometry, source: BaseGeometry, flow_to_deg: float) -> bool:
    """In the source, in its path, or beside that path and past the source's nearest point."""
    direction = axes(flow_to_deg)[0]
    end, step, reach = _way_to(well, source)
    if step @ direction > _GRAZE_M:
        return True
    return bool(shapely.intersects(source, shapely.linestrings([end, end - reach * direction])))


@lru_cache(maxsize=_KEPT)
def _way_to(well: BaseGeometry, source: BaseGeometry) -> tuple[NDArray, NDArray, float]:
    """Its nearest point, the step there from the source, and a length that spans them both."""
    start, end = shapely.get_coordinates(shapely.shortest_line(source, well))
    return end, end - start, source.length + source.distance(well) + source.envelope.length


def is_in_plume(
    shape: BaseGeometry, source: BaseGeometry, flow_to_deg: float, margin_m: float = 0.0
) -> bool:
    """Downstream, and no further aside than the plume has spread by then and `margin_m`."""
    aside, ahead = _position(shape, source, flow_to_deg)
    is_within = aside <= _WIDENING * ahead + margin_m + _GRAZE_M
    return is_within and is_downstream(shape, source, flow_to_deg)


def _position(shape: BaseGeometry, source: BaseGeometry, flow_to_deg: float) -> tuple[float, float]:
    """How far it lies aside of the source's width, and past its front."""
    frame = axes(flow_to_deg).T
    (along, across), (own_along, own_across) = (
        (hull_corners(it) @ frame).T.tolist() for it in (shape, source)
    )
    aside = max(min(across) - max(own_across), min(own_across) - max(across))
    return aside, max(max(along) - max(own_along), 0.0)


def from_the_front(
    source: BaseGeometry, flow_to_deg: float, xy: NDArray
) -> tuple[NDArray, NDArray]:
    """How far points lie past the source's downstream edge, and aside of its axis.

    Beside the source the first is 0, and upstream of it NaN.
    """
    frame = axes(flow_to_deg).T
    own_along, own_across = (shapely.get_coordinates(source) @ frame).T
    along, across = (xy @ frame).T
    distance = np.where(along < own_along.min(), np.nan, np.maximum(along - own_along.max(), 0.0))
    return distance, across - (own_across.min() + own_across.max()) / 2
