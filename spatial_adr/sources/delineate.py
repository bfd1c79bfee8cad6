"""Sources: drawn where the user drew any in a compartment, else grouped from cells."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from geopandas import GeoDataFrame

from spatial_adr.results import build
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.air import air_sources
from spatial_adr.sources.bodies import joined_up
from spatial_adr.sources.cells.layer import cell_rows
from spatial_adr.sources.cells.tiling import Patch, Tiling
from spatial_adr.sources.cells.witnesses import telling
from spatial_adr.sources.drawn import drawn_sources
from spatial_adr.sources.model import AIR, Source
from spatial_adr.sources.samples import screened_locations
from spatial_adr.sources.tilings import Tilings
from spatial_adr.survey.screening.compartments import COMPARTMENTS

_PREFIXES = dict(zip((*COMPARTMENTS, AIR), ("SS", "DS", "GW", "SG"), strict=True))


@dataclass(frozen=True)
class Delineation:
    prepared: Prepared
    sources: list[Source]
    tilings: Tilings
    patches: list[tuple[Tiling, dict[str, Patch]]]
    """Of the compartments with no drawn source, by their source's id."""

    @cached_property
    def samples(self) -> GeoDataFrame:
        return screened_locations(self.prepared.study, self.prepared.rows)

    @cached_property
    def cells(self) -> GeoDataFrame:
        known = self.samples[["compartment", "location", "exceeds"]].dropna()
        exceeds: dict[str, dict[str, bool]] = defaultdict(dict)
        for compartment, location, value in known.to_numpy(object).tolist():
            exceeds[compartment][location] = bool(value)
        rows = [
            row
            for tiling, patches in self.patches
            for row in cell_rows(tiling, patches, exceeds[tiling.compartment])
        ]
        return build("cells", rows, self.prepared.study.crs)


def delineate(prepared: Prepared) -> Delineation:
    ids, tilings, patches = _Ids(), Tilings(prepared), []
    sources = drawn_sources(prepared, tilings, ids.take, ids.taken)
    drawn = {source.compartment for source in sources}
    for compartment in (name for name in COMPARTMENTS if name not in drawn):
        for subarea in prepared.subareas:
            if len((tiling := tilings.of(subarea, compartment)).rows):
                # Numbered by their first location's name, which no order of rows moves.
                own = {ids.take(compartment): patch for patch in tiling.sources()}
                patches.append((tiling, own))
                sources += [source_of(prepared, tilings, tiling, *it) for it in own.items()]
    sources = joined_up(sorted(sources, key=lambda source: COMPARTMENTS.index(source.compartment)))
    sources += air_sources(prepared, sources, lambda: ids.take(AIR))
    return Delineation(prepared, sources, tilings, patches)


def source_of(
    prepared: Prepared, tilings: Tilings, tiling: Tiling, source_id: str, patch: Patch
) -> Source:
    compartment, area, locations = tiling.compartment, tiling.area, patch.locations
    if not tiling.is_uniform:
        # A location that bounds nothing may lie in the source with no cell of its own.
        inside = set(tiling.locations_in(patch.geometry.buffer(-SAME_PLACE_M)))
        locations = sorted(inside.difference(tiling.taken_out).union(locations))
    rows = prepared.results_at(locations, compartment)
    return Source(
        source_id,
        area,
        compartment,
        patch.geometry,
        area.parameters["delineation.method"],
        telling(prepared.study, rows, area.parameters["delineation.single_depth"]),
        overrides=tiling.inferred,
        tiling=tiling,
        borderless=tilings.borderless(compartment),
    )


class _Ids:
    """SS1, SS2, DS1 and so on, passing over the names that the user gave."""

    def __init__(self) -> None:
        self.taken: set[str] = set()
        self._numbers: dict[str, Iterator[int]] = {name: count(1) for name in _PREFIXES}

    def take(self, compartment: str) -> str:
        names = (f"{_PREFIXES[compartment]}{number}" for number in self._numbers[compartment])
        return next(name for name in names if name not in self.taken)
