"""A source, and the lines that show its dimensions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from spatial_adr.sources.cells.witnesses import findings_of
from spatial_adr.text import Text, phrase

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from spatial_adr.project.declaration import Value
    from spatial_adr.site.model import Subarea
    from spatial_adr.site.rows import Rows
    from spatial_adr.sources.cells.tiling import Tiling

AIR = "air"
"""The compartment of a source that is known only from soil gas or air."""


@dataclass(frozen=True)
class Source:
    """Contaminated ground in one compartment, delineated or drawn."""

    source_id: str
    subarea: Subarea
    compartment: str
    geometry: BaseGeometry
    method: str
    """thiessen, grid, drawn or measured."""
    results: Rows
    """The screened results of its locations that say something of it."""
    typed_concentrations: Mapping[str, float] = field(default_factory=dict)
    overrides: Mapping[str, Value] = field(default_factory=dict)
    tiling: Tiling | None = None
    """The cells among which each of its substances would form a source alone."""
    borderless: Tiling | None = None
    """The same over the whole site, where that has several subareas."""
    beyond: BaseGeometry | None = None
    """The rest of its body, across the borders of its subarea."""
    stacked: tuple[Source, ...] = ()
    """The sources of the other soil, above or under it."""

    @cached_property
    def findings(self) -> Rows:
        return findings_of(self.results)

    @cached_property
    def found(self) -> frozenset[str]:
        """The substances that exceed in it, or are members of a sum that does."""
        return frozenset(self.findings["substance"])

    @cached_property
    def body(self) -> BaseGeometry:
        """All the ground that the water and the wind cross."""
        return self.geometry if self.beyond is None else self.geometry.union(self.beyond)

    def with_values(self, values: Mapping[str, Value]) -> Source:
        """With these in place of its own."""
        return replace(self, overrides={**self.overrides, **values})

    @property
    def place(self) -> Text:
        return phrase("source {name}", "sorgente {name}", name=self.source_id)


@dataclass(frozen=True)
class Outline:
    """A row of the `extents` layer: a rectangle as a closed line, or the line to compliance."""

    geometry: BaseGeometry
    length_m: float
    width_m: float | None
    bearing_deg: float | None
