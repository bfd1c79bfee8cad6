"""The sources that each substance of a source would form alone, and their concentrations."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.draft import Draft
from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.cells.tiling import Tiling
from spatial_adr.sources.cells.witnesses import is_finding
from spatial_adr.sources.concentrations import representative_of
from spatial_adr.statistics import LEAST_FOR_A_LIMIT


@dataclass(frozen=True, eq=False)
class Spot:
    substance: str
    geometry: BaseGeometry
    rows: NDArray
    """Their positions among the source's results."""
    places: frozenset[str]
    value: float

    def adds_to(self, other: Self) -> bool:
        """Whether it covers most of the other, or both are small and would form one source."""
        if max(len(self.places), len(other.places)) < LEAST_FOR_A_LIMIT:
            return self.geometry.dwithin(other.geometry, SAME_PLACE_M)
        return 2 * len(self.places & other.places) >= len(other.places)


class Spots:
    def __init__(self, prepared: Prepared, draft: Draft, tiling: Tiling) -> None:
        self._study, self._tiling, self._source = prepared.study, tiling, draft.source
        self._parameters, self._rows = draft.case.parameters, draft.source.results
        self._is_found = is_finding(self._rows)
        names, location = self._rows.numbered("location")
        self._is_bare = prepared.conditions.surroundings.is_bare(names)[location]

    def is_alike_throughout(self) -> bool:
        """Whether each substance alone would form this very source."""
        source, tiling = self._source, self._tiling
        if source.method == "drawn" or tiling.chosen or not tiling.is_uniform:
            return False
        if 0 < self._is_bare[self._is_found].sum() < self._is_found.sum():
            return False
        names, places = source.findings["substance"], source.findings["place"]
        is_whole = len(set(zip(names, places, strict=True))) == len(set(names)) * len(set(places))
        return is_whole and len(polygons(source.geometry)) == 1

    def of(self, name: str) -> Iterator[Spot]:
        """Also those of its exceedances in bare ground, which no paving beside them covers."""
        rows = np.flatnonzero(self._rows.has("substance", name))
        found = rows[self._is_found[rows]]
        yield from self._formed_by(name, found, rows)
        if 0 < len(bare := found[self._is_bare[found]]) < len(found):
            yield from self._formed_by(name, bare, rows)

    def _formed_by(self, name: str, found: NDArray, rows: NDArray) -> Iterator[Spot]:
        own = self._rows[rows]
        for patch in self._tiling.patches(self._rows[found]):
            if (shape := self._in_the_source(patch.geometry)).area:
                is_inside = own.has("location", *patch.locations)
                if not self._tiling.is_uniform:
                    # A location that bounds nothing may lie in a spot with no cell of its own.
                    points = self._study.points_of(own["location"])
                    is_inside |= shapely.contains_properly(shape, points)
                value = representative_of(inside := own[is_inside], self._parameters)
                yield Spot(name, shape, rows[is_inside], frozenset(inside["place"]), value)

    def _in_the_source(self, shape: BaseGeometry) -> BaseGeometry:
        whole = self._source.geometry
        shapely.prepare(whole)
        if shape is whole or whole.covers(shape):
            return shape
        return shapely.union_all(polygons(shape.intersection(whole)))
