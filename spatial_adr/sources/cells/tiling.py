"""The ground that exceedances stand for: each has its cell among the locations that bound it."""

from collections.abc import Collection, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Self

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.rows import Rows
from spatial_adr.sources.cells.build import Network, network_of
from spatial_adr.sources.cells.grouping import source_cells
from spatial_adr.sources.cells.mosaic import Mosaic, outline_of
from spatial_adr.sources.cells.witnesses import findings_of, witnesses

THIESSEN = {"delineation.method": Value("thiessen", Origin.DERIVED)}
"""For a trial that takes these cells whatever the project's method."""


@dataclass(frozen=True)
class Cell:
    polygon: BaseGeometry
    locations: list[str]
    rule: str


@dataclass(frozen=True)
class Patch:
    """Touching cells. Those of different substances may overlap."""

    cells: list[Cell]
    geometry: BaseGeometry

    @cached_property
    def locations(self) -> list[str]:
        return sorted({name for cell in self.cells for name in cell.locations})


@dataclass(frozen=True, eq=False)
class Tiling:
    """One compartment of one area."""

    study: Study
    area: Subarea
    rows: Rows
    compliance_wells: Collection[str] = ()
    chosen: Mapping[str, bool] = field(default_factory=dict)
    """The locations whose cell the user put into a source, or took out."""
    _patches: dict[frozenset[str], list[Patch]] = field(default_factory=dict)
    _by_mask: dict[bytes, Network] = field(default_factory=dict)
    _formed: dict[tuple[int, Set[int], Set[int]], list[Patch]] = field(default_factory=dict)

    @cached_property
    def names(self) -> NDArray:
        return self.rows.numbered("location")[0]

    @cached_property
    def compartment(self) -> str:
        return self.rows[:1]["compartment"][0]

    @cached_property
    def base(self) -> Network:
        """The cells of all the locations."""
        return self._network(np.ones(len(self.names), bool))

    @cached_property
    def findings(self) -> Rows:
        found = findings_of(self.rows)
        return found[~found.has("location", *self.taken_out)] if self.chosen else found

    @cached_property
    def taken_out(self) -> list[str]:
        return [name for name, is_in in self.chosen.items() if not is_in]

    @cached_property
    def is_uniform(self) -> bool:
        """Whether every location bounds every exceedance."""
        return all(mask.all() for mask in self._witnesses[1])

    @property
    def inferred(self) -> dict[str, Value]:
        sets = self._witnesses[1]
        return self._network(max(sets, key=np.sum)).inferred if sets else {}

    def locations_in(self, shape: BaseGeometry) -> NDArray:
        return self.names[self._points.query(shape, "intersects")]

    @cached_property
    def _points(self) -> shapely.STRtree:
        return shapely.STRtree(self.study.points_of(self.names))

    def cells_of(self, findings: Rows) -> NDArray:
        """The polygon that each of these findings speaks for."""
        numbers, found = self._sets_of(findings), np.empty(len(findings), object)
        for number in np.unique(numbers):
            network, own = self._network(self._witnesses[1][number]), numbers == number
            found[own] = network.polygons[[network.cell_of[it] for it in findings["location"][own]]]
        return found

    def borders_unsampled_cells(self, findings: Rows) -> bool:
        """Whether one has a cell beside it in which nothing could have seen it."""
        for number in np.unique(numbers := self._sets_of(findings)):
            network = self._network(self._witnesses[1][number])
            own = findings["location"][numbers == number]
            if any(
                it & network.unsampled
                for it in network.mosaic.sides(network.cells_at(own)).values()
            ):
                return True
        return False

    def patches(self, findings: Rows) -> list[Patch]:
        """The sources that these findings form by themselves."""
        numbers, masks, locations = (
            self._sets_of(findings),
            self._witnesses[1],
            findings["location"],
        )
        parts = [
            self._in_network(self._network(masks[number]), locations[numbers == number], locations)
            for number in np.unique(numbers)
        ]
        return parts[0] if len(parts) == 1 else _regrouped([it for part in parts for it in part])

    def patches_of(self, substances: frozenset[str]) -> list[Patch]:
        if substances not in self._patches:
            found = self.findings[self.findings.has("substance", *substances)]
            self._patches[substances] = self.patches(found)
        return self._patches[substances]

    def without(self, rows: NDArray) -> Self:
        """The same cells once these findings are gone, as after digging."""
        rest = replace(self, _patches={})
        kept = self.findings[~self.findings.among(rows)]
        vars(rest).update(findings=kept, _witnesses=self._witnesses)
        return rest

    def sources(self) -> list[Patch]:
        """Of all findings and the user's choices, in the order of their first location's name."""
        patches = self.patches(self.findings)
        held = {name for patch in patches for name in patch.locations}
        added = [name for name, is_in in self.chosen.items() if is_in and name not in held]
        for index in sorted(self.base.cells_at(added)) if added else ():
            polygon = self.base.polygons[index]
            patches.append(Patch([Cell(polygon, self.base.names[index], "user")], polygon))
        patches = _regrouped(patches) if added else patches
        if len(patches) > 1 and self.area.parameters["delineation.grouping"] == "single":
            patches = [_merged(patches)]
        return sorted(patches, key=lambda patch: patch.locations[0])

    @cached_property
    def _witnesses(self) -> tuple[dict[int, int], list[NDArray]]:
        single_depth = self.area.parameters["delineation.single_depth"]
        return witnesses(self.rows, self.study.substances, single_depth)

    def _sets_of(self, findings: Rows) -> NDArray:
        numbers = self._witnesses[0]
        return np.array([numbers[it] for it in findings.index.tolist()], int)

    def _network(self, mask: NDArray) -> Network:
        if (key := mask.tobytes()) not in self._by_mask:
            self._by_mask[key] = network_of(self.study, self.area, self.names[mask])
        return self._by_mask[key]

    def _in_network(self, network: Network, own: NDArray, exceeding: NDArray) -> list[Patch]:
        """Every finding has a say in which clean cells join, but only `own` bring their cells."""
        key = id(network), frozenset(network.cells_at(own)), frozenset(network.cells_at(exceeding))
        if key not in self._formed:
            self._formed[key] = self._formed_by(network, *key[1:])
        return list(self._formed[key])

    def _formed_by(self, network: Network, brought: Set[int], found: Set[int]) -> list[Patch]:
        mosaic, p = network.mosaic, self.area.parameters
        cells_by_rule = partial(
            source_cells,
            mosaic,
            never_outvoted=network.unsampled | network.cells_at(self.compliance_wells),
            kept_out=network.cells_at(self.taken_out),
            neighbour_rule=p["delineation.neighbour_rule"],
            enclosed_rule=p["delineation.enclosed_rule"],
        )
        rules = cells_by_rule(brought)
        if found != brought:
            # What joins without the other findings stays: an exceedance more takes no ground away.
            beside = set().union(*mosaic.touching(brought).values()).difference(found)
            rules |= {it: rule for it, rule in cells_by_rule(found).items() if it in beside}
        return [
            Patch(
                [Cell(network.polygons[k], network.names[k], rules[k]) for k in group],
                mosaic.outline(group),
            )
            for group in mosaic.groups(rules)
        ]


def _merged(patches: list[Patch]) -> Patch:
    if len(patches) == 1:
        return patches[0]
    outline = outline_of(np.array([patch.geometry for patch in patches], object))
    return Patch([cell for patch in patches for cell in patch.cells], outline)


def _regrouped(patches: list[Patch]) -> list[Patch]:
    shapes = np.array([patch.geometry for patch in patches], object)
    groups = Mosaic(shapes).groups(range(len(patches)))
    return [_merged([patches[index] for index in group]) for group in groups]
