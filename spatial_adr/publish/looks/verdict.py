"""The look of what the verdict rests on: sources, their cells, hot spots, wells and open points."""

from dataclasses import replace

import numpy as np
import shapely
from geopandas import GeoDataFrame

from spatial_adr.publish.looks.palette import EDGES, FLOW, HOT_SPOT, INK, NO_DATA, OBJECTIVE, STATUS
from spatial_adr.publish.looks.symbols import Look, Shade, Symbol, by_scale, by_status
from spatial_adr.publish.rows import Rows
from spatial_adr.results.result import STATUSES
from spatial_adr.text import Text

SOURCE_VERDICTS = {
    "unacceptable": Text("Source: unacceptable", "Sorgente: rischio non accettabile"),
    "incomplete": Text("Source: incomplete", "Sorgente: esito incompleto"),
    "acceptable": Text("Source: acceptable", "Sorgente: rischio accettabile"),
}
_LEGIBLE_SHARE = 0.2
_MOST_RINGS = (25, 5)
"""Of a point that blocks, and of one that was accepted."""
_PATTERNS = {"deep_soil": "dash", "groundwater": "dot", "air": "dash dot"}
_SOURCES = tuple(
    replace(it, symbol=replace(it.symbol, stroke=EDGES.get(str(it.value), INK)))
    for it in by_status(width=0.7, opacity=0.6)
)
# Rings, in which the borehole's own symbol still shows.
_RING = Symbol("#FFFFFF", width=0.3, size=4.4, opacity=0.9)
_POINTS = (
    Shade(Text("blocks", "bloccante"), replace(_RING, fill=STATUS["incomplete"]), True),
    Shade(Text("accepted", "accettato"), replace(_RING, stroke=FLOW, width=0.5), True, "accepted"),
    Shade(Text("note", "nota"), replace(_RING, stroke="#7C8791"), False, visible=False),
)

LOOKS = {
    "sources": Look(40, Symbol(NO_DATA), "status", _SOURCES, "source_id", public=True),
    "hot_spots": Look(47, Symbol(None, HOT_SPOT, 0.6), label="hot_spot_id"),
    "open_points": Look(66, Symbol(NO_DATA), "blocking", _POINTS),
    "compliance_wells": Look(
        76, Symbol(NO_DATA), "status", by_status(size=4.4, shape="diamond"), "location"
    ),
}
BY_OBJECTIVE = Look(
    41,
    Symbol(NO_DATA, "#FFFFFF", 0.12, opacity=0.85),
    "objective_ratio",
    by_scale(OBJECTIVE, Symbol(None, "#FFFFFF", 0.12, opacity=0.85)),
    other=Text("cannot be compared", "non confrontabile"),
)
"""For the cells that are in a source."""


def outline_in(compartment: str, symbol: Symbol) -> Symbol:
    """Sources lie over one another, so the line tells the compartment."""
    pattern = _PATTERNS.get(compartment)
    return replace(symbol, dash=True, pattern=pattern) if pattern else symbol


def is_ringed(points: GeoDataFrame) -> np.ndarray:
    """The open points that a map marks unasked. Rings round most boreholes would hide it."""
    places = shapely.get_num_coordinates(points.geometry.to_numpy())
    blocks, is_accepted = (points[it].to_numpy(bool) for it in ("blocking", "accepted"))
    return places <= np.select([blocks, is_accepted], _MOST_RINGS, -1)


def own_ground(sources: Rows) -> np.ndarray:
    """Where a source's name goes: on the part that it shares with no other, if that is enough."""
    shapes = sources["geometry"]
    own = shapes.copy()
    for one, other in shapely.STRtree(shapes).query(shapes, "intersects").T:
        if one != other:
            own[one] = own[one].difference(shapes[other])
    return np.where(shapely.area(own) > _LEGIBLE_SHARE * shapely.area(shapes), own, shapes)


def uncovered(sources: Rows) -> np.ndarray:
    """What shows of each source from above, with the worst on top and then the smallest.

    Two fills would mix into the colour of neither verdict.
    """
    shapes = sources["geometry"]
    severity = [STATUSES.index(status) for status in sources["status"]]
    height = np.argsort(np.lexsort((-shapely.area(shapes), severity)))
    seen = shapes.copy()
    for under, over in shapely.STRtree(shapes).query(shapes, "intersects").T:
        if height[over] > height[under]:
            seen[under] = seen[under].difference(shapes[over])
    return seen
