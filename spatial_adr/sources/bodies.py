"""Sources that are one body: across a subarea's border, or one above the other."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.thiessen import SAME_PLACE_M, components
from spatial_adr.site.model import Study
from spatial_adr.sources.cells.tiling import Tiling
from spatial_adr.sources.model import Source

_SOILS = {"surface_soil", "deep_soil"}


def joined_up(sources: Sequence[Source]) -> list[Source]:
    """Each with the rest of its body, and the sources of the other soil that overlap it."""
    names = [substances_of(source) for source in sources]
    shapes = np.array([source.geometry for source in sources], object)
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", SAME_PLACE_M).T if sources else ()
    sharing = [(i, j) for i, j in pairs if names[i] & names[j]]
    across = np.array(
        [(i, j) for i, j in sharing if _meet_at_a_border(sources[i], sources[j])], int
    )
    body = components(len(sources), *across.reshape(-1, 2).T)
    whole = []
    for index, source in enumerate(sources):
        others = [
            sources[k].geometry for k in np.flatnonzero(body == body[index]).tolist() if k != index
        ]
        whole.append(with_body(source, names[index], others))
    stacked: list[list[Source]] = [[] for _ in whole]
    for i, j in sharing:
        stacked[i] += [whole[j]] if _lie_stacked(whole[i], whole[j]) else []
    return [replace(it, stacked=tuple(own)) for it, own in zip(whole, stacked, strict=True)]


def substances_of(source: Source) -> set[str]:
    return {*source.found, *source.typed_concentrations}


def aquifers_of(study: Study, source: Source) -> set[str]:
    """Those that its plume runs in."""
    own = set(source.findings["stratum"]) if source.compartment == "groundwater" else None
    return own or study.water_table_aquifers()


def with_body(
    source: Source, names: Iterable[str], touching: Sequence[BaseGeometry] = ()
) -> Source:
    """A border ends no cell, so the body also has what these substances would form without it."""
    parts = list(touching)
    if source.borderless is not None and source.method != "drawn":
        parts += _without_borders(source.borderless, source, set(names))
    if not parts:
        return replace(source, beyond=None)
    body = shapely.union_all(parts)
    rest = body.difference(source.geometry.buffer(SAME_PLACE_M, join_style="mitre"))
    return replace(source, beyond=body if rest.area else None)


def _without_borders(tiling: Tiling, source: Source, names: set[str]) -> list[BaseGeometry]:
    own = set(source.findings["location"])
    patches = tiling.patches_of(frozenset(names))
    return [patch.geometry for patch in patches if not own.isdisjoint(patch.locations)]


def _meet_at_a_border(one: Source, other: Source) -> bool:
    return one.compartment == other.compartment and one.subarea is not other.subarea


def _lie_stacked(one: Source, other: Source) -> bool:
    if {one.compartment, other.compartment} != _SOILS:
        return False
    overlap = one.geometry.intersection(other.geometry)
    return overlap.area > SAME_PLACE_M * overlap.length
