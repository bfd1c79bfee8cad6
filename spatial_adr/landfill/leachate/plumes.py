"""The groups of a landfill's cells that are assessed alone, so that a tight cell dilutes none."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment.settings import settings
from spatial_adr.landfill.bodies import grouped
from spatial_adr.landfill.leachate.mixing import DISTANCE, LENGTH, WIDTH
from spatial_adr.landfill.leachate.outline import bands, is_ragged, measure
from spatial_adr.landfill.leachate.yearly import cell_water
from spatial_adr.landfill.model import Cell, Landfill, Plume
from spatial_adr.project.keys.landfill.cell import CELL
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.model import Study
from spatial_adr.sources.model import Source

_TOUCHING_M = 0.5
_SLIVER = 1e-4
_MOST_FOR_EVERY_GROUP = 5
_Zone = frozenset[int]


def plumes_of(study: Study, source: Source, landfill: Landfill) -> list[Plume]:
    """All the cells first, then ever fewer."""
    p, cells = landfill.parameters.overridden({}), landfill.cells
    names = tuple(cell.name for cell in cells)
    found = [Plume(names, source.geometry, partial(settings, study, source, landfill.parameters))]
    for geometry, group in _parts(landfill, p):
        own = p.filled(measure(study, replace(source, geometry=geometry), p).values)
        held = {names[k]: _share_in(geometry, cells[k]) for k in group}
        found.append(
            Plume(
                tuple(name for name, share in held.items() if share),
                geometry,
                partial(settings, study, replace(source, geometry=geometry), own),
                own[LENGTH] / p[LENGTH],
                own[WIDTH] / p[WIDTH],
                own[DISTANCE] - p[DISTANCE],
                {name: share for name, share in held.items() if 0 < share < 1},
            )
        )
    return found


def _parts(landfill: Landfill, p: Parameters) -> Iterator[tuple[BaseGeometry, list[int]]]:
    """Each group of cells, and the bulk of it where a ragged zone would widen it."""

    def outline(group: Iterable[int]) -> BaseGeometry:
        return shapely.union_all([landfill.cells[k].geometry for k in group])

    zones, everything = _zones(landfill), frozenset(range(len(landfill.cells)))
    ragged = [zone for zone in zones if is_ragged(outline(zone))]
    groups = {everything, *_groups(landfill, zones)}
    for group in sorted(groups, key=lambda it: (-len(it), sorted(it))):
        rows = sorted(group)
        if group != everything:
            yield outline(rows), rows
        if any(zone <= group for zone in ragged):
            yield from ((band, rows) for band in bands(outline(rows), p))


def _share_in(geometry: BaseGeometry, cell: Cell) -> float:
    share = geometry.intersection(cell.geometry).area / cell.geometry.area
    return share if _SLIVER < share < 1 - _SLIVER else float(round(share))


def _groups(landfill: Landfill, zones: Sequence[_Zone]) -> Iterator[_Zone]:
    """Every group of a few zones. Of many: each, and the first so many by age and by load."""
    for size in range(1, len(zones)) if len(zones) <= _MOST_FOR_EVERY_GROUP else (1,):
        yield from (frozenset().union(*some) for some in combinations(zones, size))
    for rank in (_first_year, _less_load):
        ranked = sorted(zones, key=lambda zone: rank(landfill, landfill.cells[min(zone)]))
        yield from (frozenset().union(*ranked[:count]) for count in range(2, len(zones)))


def _first_year(landfill: Landfill, cell: Cell) -> float:
    return cell.parameters[CELL + "first_year"]


def _less_load(landfill: Landfill, cell: Cell) -> float:
    highest = np.array([it.value or np.inf for it in landfill.leachate.values()])
    return -np.max(cell_water(landfill, cell).arriving_g / highest) / cell.geometry.area


def _zones(landfill: Landfill) -> list[_Zone]:
    """Cells that touch and are alike are one: a line drawn through a cell changes nothing."""
    cells: Sequence[Cell] = landfill.cells
    labels = grouped(
        [cell.geometry for cell in cells],
        _TOUCHING_M,
        lambda one, other: _are_alike(landfill, cells[one], cells[other]),
    )
    return [frozenset(np.flatnonzero(labels == it).tolist()) for it in np.unique(labels)]


def _are_alike(landfill: Landfill, one: Cell, other: Cell) -> bool:
    keys = (one.own | other.own) - {CELL + "waste_t_yr", CELL + "leachate_points"}
    built = [cell.parameters.overridden({}) for cell in (one, other)]
    return (
        all(built[0][key] == built[1][key] for key in keys)
        and one.holds_head == other.holds_head
        and np.allclose(one.waste_t / one.geometry.area, other.waste_t / other.geometry.area, 1e-3)
        and landfill.initial_mg_l(one) == landfill.initial_mg_l(other)
    )
