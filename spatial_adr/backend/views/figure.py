"""What the plugin paints over the map for one source."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.axes import axes
from spatial_adr.text import Text, phrase

_SYMBOLS = {"flow": ("W", "Sw"), "wind": ("W'", "Sw'")}


def wkt_of(crs: CRS | None) -> str:
    return "" if crs is None else crs.to_wkt()


def rings_of(shape: BaseGeometry) -> list[Any]:
    return [shapely.get_coordinates(it) for it in shapely.get_rings(shapely.get_parts(shape))]


def figure(
    source: BaseGeometry,
    outlines: list[dict[str, Any]],
    boreholes: Iterable[BaseGeometry],
    hot_spots: list[BaseGeometry],
    crs: str,
) -> dict[str, Any]:
    centre = shapely.get_coordinates(source.centroid)[0]
    return {
        "crs": crs,
        "boreholes": shapely.get_coordinates(list(boreholes)),
        "hot_spots": [ring for it in hot_spots for ring in rings_of(it)],
        "outlines": [
            _outline(row, centre)
            for row in (SimpleNamespace(**outline) for outline in outlines)
            if row.geometry is not None and row.geometry.length > 0
        ],
    }


def _outline(row: Any, centre: NDArray) -> dict[str, Any]:
    points = shapely.get_coordinates(row.geometry)
    if row.kind not in _SYMBOLS:
        captions = [{"text": _metres("x", row.length_m), "sides": [points[[0, -1]]]}]
        return {"kind": row.kind, "points": points, "arrow": None, "captions": captions}
    has_bearing = row.bearing_deg is not None
    return {
        "kind": row.kind,
        "points": points,
        "arrow": [centre, centre + axes(row.bearing_deg)[0]] if has_bearing else None,
        "captions": list(_captions(row, points, has_bearing)),
    }


def _captions(row: Any, ring: NDArray, has_bearing: bool) -> Iterator[dict[str, Any]]:
    """Each dimension may be written on either of its two sides, which run clockwise."""
    sides = np.array(list(pairwise(ring[::-1] if shapely.LinearRing(ring).is_ccw else ring)))
    steps = sides[:2, 1] - sides[:2, 0]
    # With no direction, the length is the longer side.
    reach = np.abs(steps @ axes(row.bearing_deg)[0]) if has_bearing else np.hypot(*steps.T)
    along = int(reach.argmax())
    for symbol, size, first in zip(
        _SYMBOLS[row.kind], (row.length_m, row.width_m), (along, 1 - along), strict=True
    ):
        yield {"text": _metres(symbol, size), "sides": sides[first::2]}


def _metres(symbol: str, length: float) -> Text:
    return phrase("{s} = {n} m", "{s} = {n} m", s=symbol, n=round(float(length), 1))
