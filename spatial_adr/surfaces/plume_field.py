"""A source's plume on the map, by the equation that gives its point-of-compliance value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment import Case, plume_concentration
from spatial_adr.site.geometry.axes import axes
from spatial_adr.substances import limits

FAINTEST = 0.1
"""Of the limit. Under it a cell is left empty."""
_STEPS_ALONG, _STEPS_ACROSS = 81, 161
_AXIS = _STEPS_ACROSS // 2


@dataclass(frozen=True)
class Contour:
    substance: str
    line: BaseGeometry
    length_m: float
    """Along the axis, from the source's downstream edge."""
    cut_short: bool


@dataclass(frozen=True)
class SourcePlume:
    """Distances run from the source's downstream edge, and offsets from the middle of its width."""

    case: Case
    limits: Mapping[str, float]
    """Of the substances that leave the source above them. Only these are drawn."""
    geometry: BaseGeometry
    bearing_deg: float
    reach_m: float

    def concentrations(self, points: NDArray) -> tuple[NDArray, dict[str, NDArray]]:
        """Which of `points` lie in the plume, and each substance's mg/L there."""
        inside = np.flatnonzero(shapely.contains_xy(self.footprint, *points.T))
        distance, offset = ((points[inside] - self._origin) @ axes(self.bearing_deg).T).T
        return inside, plume_concentration(self.case, np.maximum(distance, 0), offset)

    def contours(self) -> Iterator[Contour]:
        from contourpy import contour_generator

        distance, offset, ratios = self._fan
        for name, ratio in ratios.items():
            # The line lies within a step of the nodes that are above the limit.
            rows, columns = (np.flatnonzero((ratio > 1).any(axis=k)) for k in (1, 0))
            near = np.s_[
                : rows.max(initial=0) + 2,
                max(columns.min(initial=_AXIS) - 1, 0) : columns.max(initial=_AXIS) + 2,
            ]
            tracer = contour_generator(
                distance[near], offset[near], _logs(ratio[near]), line_type="Separate"
            )
            parts = [shapely.linestrings(self._on_map(np.asarray(it))) for it in tracer.lines(0.0)]
            line = shapely.multilinestrings(parts) if parts else shapely.MultiLineString()
            axis = _logs(ratio[:, _AXIS])
            length = np.interp(0.0, -np.minimum.accumulate(axis), distance[:, 0])
            yield Contour(name, line, float(length), bool(axis[-1] > 0))

    @cached_property
    def footprint(self) -> BaseGeometry:
        """The source, the ground between it and its downstream edge, and all that is not faint."""
        distance, offset, ratios = self._fan
        shown = np.any([ratio > FAINTEST / 2 for ratio in ratios.values()], axis=0)
        # Those between two others across the flow add nothing to a hull.
        shown[:, 1:-1] &= ~(shown[:, :-2] & shown[:, 2:])
        plume = self._on_map(np.column_stack([distance[shown], offset[shown]]))
        corners = self._corners @ axes(self.bearing_deg).T
        swept = np.column_stack([np.full(len(corners), corners[:, 0].max()), corners[:, 1]])
        behind = shapely.multipoints([*self._corners, *swept @ axes(self.bearing_deg)])
        return shapely.linestrings(plume).convex_hull | behind.convex_hull

    @cached_property
    def _fan(self) -> tuple[NDArray, NDArray, dict[str, NDArray]]:
        """Concentration over limit, on a mesh that widens and coarsens downstream."""
        along = self.reach_m * np.linspace(0, 1, _STEPS_ALONG)[:, None] ** 2
        half_width = self.case.parameters["source.flow_width_m"] + 1.5 * along
        distance, offset = np.broadcast_arrays(
            along, half_width * np.linspace(-1, 1, _STEPS_ACROSS)
        )
        # A plume is the same on both sides of its axis.
        found = plume_concentration(self.case, along, offset[:, _AXIS:])
        mirrored = np.abs(np.arange(_STEPS_ACROSS) - _AXIS)
        ratios = {name: (found[name] / it).take(mirrored, 1) for name, it in self.limits.items()}
        return distance, offset, ratios

    @cached_property
    def _corners(self) -> NDArray:
        return shapely.get_coordinates(self.geometry.convex_hull)

    @cached_property
    def _origin(self) -> NDArray:
        along, across = (self._corners @ axes(self.bearing_deg).T).T
        return np.array([along.max(), (across.min() + across.max()) / 2]) @ axes(self.bearing_deg)

    def _on_map(self, turned: NDArray) -> NDArray:
        return self._origin + turned @ axes(self.bearing_deg)


def _logs(ratios: NDArray) -> NDArray:
    return np.log(np.maximum(ratios, 1e-30))


def exceeding_at_source(case: Case) -> dict[str, float]:
    """The groundwater limit of each substance that is above it where it leaves the source."""
    if not case.concentrations:
        return {}
    at_edge = plume_concentration(case, 0.0, 0.0)
    found = limits(case.substances, at_edge, "groundwater", case.parameters)
    pairs = zip(at_edge.items(), found, strict=True)
    return {name: float(limit) for (name, value), limit in pairs if value > limit}


def plume_of(case: Case, geometry: BaseGeometry, reach_m: float) -> SourcePlume | None:
    """None where the flow has no known direction, or nothing leaves above its limit."""
    bearing, exceeding = case.parameters["groundwater.flow_to_deg"], exceeding_at_source(case)
    if bearing is None or not exceeding:
        return None
    reach_m = max(reach_m, case.parameters["source.compliance_distance_m"])
    return SourcePlume(case, exceeding, geometry, bearing, reach_m)
