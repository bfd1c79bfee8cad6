"""From the working CRS to the plane that the browser draws in."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pydantic_core import from_json
from pyproj import Transformer

if TYPE_CHECKING:
    from pyproj import CRS

WEB_MERCATOR = "EPSG:3857"
_POINT, _POLYGON = shapely.GeometryType.POINT.value, shapely.GeometryType.POLYGON.value
_MULTIPOLYGON = shapely.GeometryType.MULTIPOLYGON.value


@dataclass(frozen=True)
class View:
    """Web Mercator, which tiles need and which has true north up; a local grid stays as it is."""

    crs: CRS | None
    centre: shapely.Point

    @cached_property
    def origin(self) -> NDArray:
        """Coordinates in the page count from here, which halves their digits."""
        return self._project(shapely.get_coordinates(self.centre))[0].round()

    def places(self, geometries: NDArray) -> list[list[float]]:
        """All their points, in one list."""
        return self._in_page(shapely.get_coordinates(geometries)).tolist()

    def geojson(self, geometries: NDArray) -> list[dict[str, Any]]:
        """Points and single rings, which are most, skip GEOS: it writes numbers slowly."""
        kinds, sole = shapely.get_type_id(geometries), geometries.copy()
        is_multi = (kinds == _MULTIPOLYGON) & (shapely.get_num_geometries(geometries) == 1)
        sole[is_multi] = shapely.get_geometry(geometries[is_multi], 0)
        is_plain = np.isin(shapely.get_type_id(sole), (_POINT, _POLYGON)) & ~shapely.is_empty(sole)
        is_plain &= shapely.get_num_interior_rings(sole) == 0
        others = shapely.to_geojson(shapely.transform(geometries[~is_plain], self._in_page))
        points, shapes = self.places(sole[is_plain]), np.empty(len(sole), object)
        ends = shapely.get_num_coordinates(sole[is_plain]).cumsum().tolist()
        shapes[~is_plain] = list(map(from_json, others))
        shapes[is_plain] = [
            _plain_shape(kind, points[start:end])
            for kind, (start, end) in zip(
                kinds[is_plain].tolist(), pairwise([0, *ends]), strict=True
            )
        ]
        return shapes.tolist()

    def bounds(self, projected: tuple[float, float, float, float]) -> list[list[float]]:
        """South-west and north-east corners, of bounds that are in the view's own CRS."""
        return (np.reshape(projected, (2, 2)) - self.origin).round(2).tolist()

    @cached_property
    def _transformer(self) -> Transformer:
        return Transformer.from_crs(self.crs, WEB_MERCATOR, always_xy=True)

    def _in_page(self, xy: NDArray) -> NDArray:
        return (self._project(xy) - self.origin).round(2)

    def _project(self, xy: NDArray) -> NDArray:
        return xy if self.crs is None else np.column_stack(self._transformer.transform(*xy.T))


def _plain_shape(kind: int, points: list[list[float]]) -> dict[str, Any]:
    if kind == _POINT:
        return {"type": "Point", "coordinates": points[0]}
    if kind == _POLYGON:
        return {"type": "Polygon", "coordinates": [points]}
    return {"type": "MultiPolygon", "coordinates": [[points]]}
