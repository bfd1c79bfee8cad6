"""Names and boxes on a plan, each where it covers no other."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, radians, sin

import numpy as np

from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.drawing.paper import BACKING, Drawing
from spatial_adr.publish.drawing.space import Box, Space, around
from spatial_adr.publish.looks.palette import INK
from spatial_adr.publish.looks.symbols import Symbol

Place = tuple[float, float, float]
"""The middle of a text, and its angle."""
_LEADER = Symbol(None, INK, 0.15)
_BESIDE = ((0, -1), (1, 0), (0, 1), (-1, 0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8))
_ROUND = ((0, 0), (0, -1), (0, 1), (1, 0), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1))


@dataclass(frozen=True)
class Name:
    text: str
    font: Font
    places: Sequence[Place]
    """The best first."""
    backing: Symbol | None = BACKING
    of: tuple[float, float] | None = None
    """The point that a leader goes to, if no place is free."""

    @property
    def size(self) -> tuple[float, float]:
        return size_of(self.text, self.font)


@dataclass(frozen=True, eq=False)
class Callout:
    location: str
    xy: tuple[float, float]
    """In the working CRS."""
    box: Drawing


def size_of(text: str, font: Font) -> tuple[float, float]:
    return font.width(text) + (1.4 if font.bold else 0.2), (
        1.05 if font.bold else 0.8
    ) * font.height


def beside(x: float, y: float, text: str, font: Font, radius: float) -> list[Place]:
    x, y, radius = float(x), float(y), float(radius)
    dx, dy = (it / 2 + radius + 0.8 for it in size_of(text, font))
    return [(x + across * dx, y + down * dy, 0) for across, down in _BESIDE]


def within(x: float, y: float, steps: Sequence[float]) -> list[Place]:
    return [
        (x + 1.6 * step * across, y + step * down, 0) for step in steps for across, down in _ROUND
    ]


def along(start: np.ndarray, end: np.ndarray, inside: np.ndarray) -> list[Place]:
    """Beside a side of a figure, first outside it, and never upside down."""
    (x, y), (dx, dy), (away_x, away_y) = (
        it.tolist() for it in (start, end - start, start - inside)
    )
    outwards = (1 if dy * away_x >= dx * away_y else -1) / (hypot(dx, dy) or 1)
    angle = 100 - (100 - degrees(atan2(-dy, dx))) % 180
    return [
        (x + share * dx + gap * outwards * dy, y + share * dy - gap * outwards * dx, angle)
        for gap in (2.6, 6.4)
        for share in (0.5, 0.3, 0.7)
    ]


def write_name(drawing: Drawing, space: Space, name: Name) -> bool:
    """At the first of its places that is free."""
    width, height = name.size
    for x, y, angle in name.places:
        boxes = _turned(x, y, angle, width, height) if angle else [around(x, y, width, height)]
        if all(map(space.is_free, boxes)):
            for box in boxes:
                space.take(box)
            _write(drawing, name, (x, y, angle))
            return True
    return False


def write_apart(drawing: Drawing, space: Space, name: Name) -> bool:
    """Where there is room, with a leader. That of a minor name is short."""
    reaches = (15.0, 60.0) if name.font.bold else (8.0,)
    if name.of is None or (found := call_out(drawing, space, *name.of, name.size, reaches)) is None:
        return False
    _write(drawing, name, ((found[0] + found[2]) / 2, (found[1] + found[3]) / 2, 0))
    return True


def call_out(
    drawing: Drawing,
    space: Space,
    x: float,
    y: float,
    size: tuple[float, float],
    reaches: Sequence[float] = (45.0, 200.0),
) -> Box | None:
    """Draws the leader, and gives the box that it ends at."""
    if box := space.call_out(x, y, *size, reaches):
        drawing.lines([[(x, y), np.clip((x, y), box[:2], box[2:])]], _LEADER)
    return box


def _write(drawing: Drawing, name: Name, place: Place) -> None:
    x, y, angle = place
    if name.backing:
        across, up = cos(radians(angle)), sin(radians(angle))
        width, height = name.size
        halves = [(a * width / 2, b * height / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        corners = [(a * across + b * up + x, b * across - a * up + y) for a, b in halves]
        drawing.areas([corners], name.backing)
    drawing.text(x, y, name.text, name.font, "middle", angle)


def _turned(x: float, y: float, angle: float, width: float, height: float) -> list[Box]:
    """A turned text takes up a row of small squares."""
    across, up = cos(radians(angle)), sin(radians(angle))
    reaches = np.linspace(height - width, width - height, int(width // 1.2) + 2) / 2
    side = height * (abs(across) + abs(up))
    return [around(x + it * across, y - it * up, side, side) for it in reaches.tolist()]
