"""An open point: something that is not known, and whether it stands in the way of a verdict."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import nan
from typing import Any

from shapely.geometry.base import BaseGeometry

from spatial_adr.project.model import Project
from spatial_adr.text import Text


@dataclass(frozen=True)
class Point:
    """One finding of a rule. The layer joins like ones."""

    code: str
    """Its words are in `results.codes.points`."""
    medium: str
    subject: str
    """The substance, or whatever else the point is about. It may be empty."""
    blocks: bool
    """Before anything is accepted."""
    subarea_id: str | None = None
    """None for a point of the whole site."""
    source_id: str | None = None
    locations: tuple[str, ...] = ()
    geometry: BaseGeometry | None = None
    """Where it is, if not at its locations."""
    ratio: float = nan
    """The worst figure of the unfavourable reading, over what is acceptable."""
    reason: str | None = None
    """Why it was accepted."""
    rows: Any = ()
    """The index of the results that it accounts for."""
    over_limit: float = nan
    """The highest of them that was detected, over its legal limit."""
    drawing: str = ""
    """The drawn source that its id names, so that its reason does not pass to another."""
    words: Text | None = None
    """What it is about, where its subject is a mere id."""

    @property
    def kind_id(self) -> str:
        return f"{self.code}:{self.medium}"

    @property
    def point_id(self) -> str:
        name = self.subject or self.drawing
        return f"{self.kind_id}:{name}" if name else self.kind_id

    @property
    def is_blocking(self) -> bool:
        return self.blocks and self.reason is None


def settled(points: Iterable[Point], project: Project) -> list[Point]:
    """With the project's reasons. An entry names one point, or all of a code and medium."""
    reasons = {same_id(entry.point): entry.reason for entry in project.accepted or ()}
    found = []
    for point in points:
        reason = reasons.get(same_id(point.point_id)) or reasons.get(same_id(point.kind_id))
        found.append(replace(point, reason=reason) if reason and not point.reason else point)
    return found


def same_id(point_id: str) -> str:
    return ":".join(part.strip() for part in point_id.casefold().split(":"))
