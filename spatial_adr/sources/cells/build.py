"""The cells of one subarea and compartment, by the project's method."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spatial_adr import capacity
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.geometry.parcels import by_parcel
from spatial_adr.site.geometry.thiessen import places, thiessen_cells
from spatial_adr.site.model import Study, Subarea
from spatial_adr.sources.cells.mosaic import Mosaic
from spatial_adr.sources.cells.squares import Squares, grid_cells, infer_grid, off_centre_share
from spatial_adr.text import Text

_GRID_KEYS = ("delineation.cell_size_m", "delineation.grid_origin", "delineation.grid_rotation_deg")


@dataclass(frozen=True)
class Network:
    """The cells of some locations. A cell of a grid may have several, or none."""

    polygons: NDArray
    cell_of: dict[str, int]
    """By location."""
    inferred: dict[str, Value]
    """The values of a grid that the user did not give."""
    arbitrary_size_m: float | None = None
    """Of an inferred grid that the locations do not lie on."""

    def cells_at(self, locations: Iterable[str]) -> set[int]:
        return {self.cell_of[name] for name in locations if name in self.cell_of}

    @cached_property
    def unsampled(self) -> set[int]:
        return set(range(len(self.polygons))) - self.cells_at(self.cell_of)

    @cached_property
    def names(self) -> list[list[str]]:
        found: list[list[str]] = [[] for _ in self.polygons]
        for location, index in self.cell_of.items():
            found[index].append(location)
        return found

    @cached_property
    def mosaic(self) -> Mosaic:
        return Mosaic(self.polygons)


def network_of(study: Study, area: Subarea, locations: Iterable[str]) -> Network:
    is_grid, names = area.parameters["delineation.method"] == "grid", tuple(locations)
    key = area.geometry, names, is_grid and repr([area.parameters[it] for it in _GRID_KEYS])
    if (network := study.networks.get(key)) is None:
        network = study.networks[key] = _built(study, area, names, is_grid)
    if network.arbitrary_size_m:
        study.notices.warn(
            "irregular_grid",
            "The locations do not lie on a regular grid, so the inferred one ({size} m cells) is "
            "arbitrary. Give its size, origin and rotation, or use Thiessen cells.",
            "I punti non sono disposti su una griglia regolare: quella ricavata (maglie di {size} "
            "m) è arbitraria. Indicarne lato, origine e rotazione, o usare i poligoni di Thiessen.",
            size=network.arbitrary_size_m,
        )
    return network


def _built(study: Study, area: Subarea, locations: Sequence[str], is_grid: bool) -> Network:
    """Cells stay in their own parcel, so one with no location gets none."""
    xy = study.xy_of(locations)
    inferred: dict[str, Value] = {}
    if is_grid:
        grid, inferred = _grid(study, area, xy)
    parts: list[NDArray] = []
    cell = np.zeros(len(xy), int)
    for parcel, own in by_parcel(study.boundary, area.geometry, xy):
        if is_grid:
            polygons, index = grid_cells(grid, xy[own], parcel)
        else:
            centres, index = places(xy[own])
            polygons = thiessen_cells(centres, parcel)
        cell[own] = index + sum(map(len, parts))
        parts.append(polygons)
    size = grid.cell_size_m if inferred and off_centre_share(grid, xy) > 0.25 else None
    cell_of = dict(zip(locations, cell.tolist(), strict=True))
    return Network(np.concatenate(parts), cell_of, inferred, size)


def _grid(study: Study, subarea: Subarea, xy: NDArray) -> tuple[Squares, dict[str, Value]]:
    given = [subarea.parameters[key] for key in _GRID_KEYS]
    grid = infer_grid(xy, *given)
    count = np.prod(grid.span(subarea.geometry)[1])
    capacity.require("grid_cells", count, study.project.path, key=_GRID_KEYS[0])
    found = (grid.cell_size_m, list(grid.origin), grid.rotation_deg)
    note = Text("from the layout of the locations", "dalla disposizione dei punti")
    inferred = {
        key: Value(value, Origin.DERIVED, note)
        for key, typed, value in zip(_GRID_KEYS, given, found, strict=True)
        if typed is None
    }
    return grid, inferred
