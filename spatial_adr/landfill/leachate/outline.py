"""The width across which leakage is diluted, where the outline would overstate it."""

from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.geometry.axes import axes
from spatial_adr.site.geometry.extents import extent
from spatial_adr.site.model import Study
from spatial_adr.sources.measure import Measured, measure_plan, wells_for
from spatial_adr.sources.model import Outline, Source
from spatial_adr.text import Text

_FLOW = "groundwater.flow_to_deg"
_NARROWEST = Text(
    "with the flow where it dilutes least, as its direction is unknown",
    "con il flusso nella direzione che diluisce meno, poiché quella reale non è nota",
)
_NEARLY_CONVEX = 0.9
_STREAMLINES = 400
_LEVELS = (0.5, 0.25, 0.1)
"""Of the longest path of the flow under the waste."""
_TELLING = 1.1
_MOST_BANDS = 4


def measure(study: Study, source: Source, p: Parameters) -> Measured:
    """For a source in soil the greatest width is the cautious one. For a landfill the least is."""
    geometry = source.geometry
    found = measure_plan(study, source.subarea, geometry, p, wells_for(study, source))
    if p[_FLOW] is not None or p.is_typed("delineation.unknown_flow_width"):
        return found
    size = extent(geometry, _narrowest_bearing(geometry))
    sizes = {"flow_length_m": size.length, "flow_width_m": size.width}
    values = {f"source.{name}": Value(it, Origin.DERIVED, _NARROWEST) for name, it in sizes.items()}
    outline = Outline(size.outline, size.length, size.width, None)
    return Measured(
        found.measures | sizes, found.outlines | {"flow": outline}, found.values | values
    )


def is_ragged(geometry: BaseGeometry) -> bool:
    return geometry.area < _NEARLY_CONVEX * geometry.convex_hull.area


def bands(geometry: BaseGeometry, p: Parameters) -> list[BaseGeometry]:
    """The strips along the flow that hold its bulk, without its tails and outlying patches."""
    frame = axes(_narrowest_bearing(geometry) if p[_FLOW] is None else p[_FLOW])
    along, across = (shapely.get_coordinates(geometry) @ frame.T).T
    ends = along.min() - 1, along.max() + 1
    # With an edge at each corner, a band ends just where the outline steps.
    edges = np.unique(
        np.round([*across, *np.linspace(across.min(), across.max(), _STREAMLINES)], 3)
    )
    middles = (edges[1:] + edges[:-1]) / 2
    lines = np.stack([np.column_stack([np.full_like(middles, it), middles]) for it in ends], axis=1)
    paths = shapely.length(shapely.intersection(shapely.linestrings(lines @ frame), geometry))
    found = {}
    for first, last in dict.fromkeys(_runs(paths)):
        box = shapely.box(ends[0], edges[first], ends[1], edges[last])
        band = _areas_of(geometry.intersection(shapely.transform(box, lambda xy: xy @ frame)))
        if band.area / (edges[last] - edges[first]) > _TELLING * geometry.area / np.ptp(across):
            found[first, last] = band
    return sorted(found.values(), key=lambda it: -it.area)[:_MOST_BANDS]


def _runs(paths: NDArray) -> Iterator[tuple[int, int]]:
    for level in _LEVELS:
        steps = np.flatnonzero(np.diff(paths >= level * paths.max(), prepend=False, append=False))
        yield from zip(steps[::2].tolist(), steps[1::2].tolist(), strict=True)


def _areas_of(geometry: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([it for it in shapely.get_parts(geometry) if it.area > 0])


def _narrowest_bearing(geometry: BaseGeometry) -> float:
    """A convex outline is narrowest across one of its own sides."""
    corners = shapely.get_coordinates(geometry.convex_hull)
    bearings = np.degrees(np.arctan2(*np.diff(corners, axis=0).T)) % 180
    return float(min(bearings, key=lambda it: np.ptp(corners @ axes(it)[1])))
