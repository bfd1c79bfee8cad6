"""The `cells` layer: the ground of a compartment, cut so that each piece has one source or none."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.partition import polygons
from spatial_adr.site.geometry.thiessen import ROUNDING_M, SAME_PLACE_M
from spatial_adr.sources.cells.tiling import Patch, Tiling

_PRECEDENCE = ("exceeds", "user", "enclosed", "neighbours")
Piece = tuple[BaseGeometry, list[str], str | None, str | None]
"""A polygon with its locations, its source and the rule that put it there."""


def cell_rows(
    tiling: Tiling, sources: Mapping[str, Patch], known: Mapping[str, bool]
) -> Iterator[dict[str, Any]]:
    """`known` says which locations exceed, of those with a result held to a limit."""
    pieces = list(_whole(tiling, sources) if tiling.is_uniform else _cut(tiling, sources))
    areas = shapely.area([piece[0] for piece in pieces]).tolist()
    for (polygon, names, source_id, rule), area in zip(pieces, areas, strict=True):
        yield {
            "location": "; ".join(names),
            "compartment": tiling.compartment,
            "subarea_id": tiling.area.subarea_id,
            "exceeds": max((known[name] for name in names if name in known), default=None),
            "source_id": source_id,
            "rule": rule,
            "area_m2": area,
            "geometry": polygon,
        }


def _whole(tiling: Tiling, sources: Mapping[str, Patch]) -> Iterator[Piece]:
    owners = {
        id(cell.polygon): (name, cell.rule) for name, it in sources.items() for cell in it.cells
    }
    for polygon, names in zip(tiling.base.polygons, tiling.base.names, strict=True):
        source_id, rule = owners.get(id(polygon), (None, None))
        yield polygon, names, source_id, rule


def _cut(tiling: Tiling, sources: Mapping[str, Patch]) -> Iterator[Piece]:
    """A location that could not have seen an exceedance loses its ground to it."""
    for name, patch in sources.items():
        yield from _of_source(tiling, name, patch)
    shapes = np.array([patch.geometry for patch in sources.values()], object)
    rests, near = tiling.base.polygons.copy(), defaultdict(list)
    for source, cell in shapely.STRtree(rests).query(shapes, "intersects").T.tolist():
        near[cell].append(source)
    for cell, own in near.items():
        rests[cell] = _areal(rests[cell].difference(shapely.union_all(shapes[own])))
    for index in np.flatnonzero(~shapely.is_empty(rests)):
        yield rests[index], tiling.base.names[index], None, None


def _of_source(tiling: Tiling, source_id: str, patch: Patch) -> Iterator[Piece]:
    """Each location keeps its own cell, and then the exceedances share out the rest."""
    cells = sorted(patch.cells, key=lambda cell: (_PRECEDENCE.index(cell.rule), cell.polygon.area))
    rules: dict[tuple[Any, ...], str] = {}
    owner: dict[str, tuple[Any, ...]] = {}
    claims: list[tuple[tuple[Any, ...], BaseGeometry]] = []
    for cell in cells:
        if (key := tuple(cell.locations)) and owner.keys().isdisjoint(key):
            rules[key] = cell.rule
            owner |= dict.fromkeys(key, key)
            claims.append((key, tiling.base.polygons[tiling.base.cell_of[key[0]]]))
    for number, cell in enumerate(cells):
        claimant = next((owner[name] for name in cell.locations if name in owner), (number,))
        rules.setdefault(claimant, cell.rule)
        claims.append((claimant, cell.polygon))
    left = patch.geometry
    shares: dict[tuple[Any, ...], list[BaseGeometry]] = {key: [] for key in rules}
    for claimant, polygon in claims:
        if not left.is_empty and not (share := _areal(left.intersection(polygon))).is_empty:
            shares[claimant].append(share)
            left = _areal(left.difference(polygon))
    for key, parts in shares.items():
        if parts:
            names = [name for name in key if isinstance(name, str)]
            yield shapely.union_all(parts, grid_size=ROUNDING_M), names, source_id, rules[key]


def _areal(shape: BaseGeometry) -> BaseGeometry:
    """Without the lines and hairlines that rounding leaves."""
    return shapely.union_all(
        [it for it in polygons(shape) if it.area > SAME_PLACE_M**2 * it.length]
    )
