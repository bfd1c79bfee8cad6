"""The current source's rectangles, dimensions, boreholes and arrows, painted over the map."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsCsException, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import (
    QColor,
    QFontMetricsF,
    QIcon,
    QPainter,
    QPainterPath,
    QPen,
    QPixmap,
    QPolygonF,
    QTransform,
)

from .frame import to_map

COLOURS = {
    "flow": "#0072B2",
    "wind": "#A04C87",
    "compliance": "#424242",
    "borehole": "#4527a0",
    "hot_spot": "#772F00",
}
INK = "#22303C"
_HALO = QColor(255, 255, 255, 220)
_ARROW_PX, _HEAD_PX, _GAP_PX = 60, 12, 11


class Overlay(QgsMapCanvasItem):
    """Not a layer, so nothing has to be rendered again when it changes."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.figure: Mapping[str, Any] | None = None
        self.zones: Mapping[str, Any] | None = None
        self.trace: Mapping[str, Any] | None = None
        self._dragged: tuple[str, QLineF] | None = None
        self.setZValue(50)

    def show_figure(self, figure: Mapping[str, Any] | None) -> None:
        self.figure = figure
        self.update()

    def show_zones(self, zones: Mapping[str, Any] | None) -> None:
        """Subareas that are being tried, each in the colour of its verdict."""
        self.zones = zones
        self.update()

    def show_trace(self, trace: Mapping[str, Any] | None) -> None:
        """The line of a cross-section."""
        self.trace = trace
        self.update()

    def show_dragged(self, kind: str, line: QLineF | None) -> None:
        self._dragged = None if line is None else (kind, line)
        self.update()

    def updatePosition(self) -> None:
        self.prepareGeometryChange()

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, self._canvas.width(), self._canvas.height())

    def paint(self, painter: QPainter, *unused: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        try:
            if self.zones:
                self._paint_zones(painter, self.zones)
            elif self.figure:
                self._paint_figure(painter, self.figure)
            if self.trace:
                _trace(painter, self._placer(self.trace["crs"])(self.trace["points"]))
        except QgsCsException:
            return  # The map's CRS cannot show the site.
        if self._dragged:
            _arrow(painter, self._dragged[1], COLOURS[self._dragged[0]])

    def _paint_zones(self, painter: QPainter, found: Mapping[str, Any]) -> None:
        on_screen = self._placer(found["crs"])
        for zone in found["zones"]:
            path, colour = QPainterPath(), QColor(zone["status"]["colour"])
            for ring in zone["rings"]:
                path.addPolygon(QPolygonF(on_screen(ring)))
            colour.setAlpha(120)
            # The colours of an earlier run must not show through as another verdict.
            painter.fillPath(path, QColor(255, 255, 255, 110))
            painter.fillPath(path, colour)
            _stroke(painter, path, INK)
        for zone in found["zones"]:
            _name(painter, zone["id"], *on_screen([zone["centre"]]))

    def _paint_figure(self, painter: QPainter, figure: Mapping[str, Any]) -> None:
        on_screen = self._placer(figure["crs"])
        rings = QPainterPath()
        for point in on_screen(figure["boreholes"]):
            rings.addEllipse(point, 6, 6)
        _stroke(painter, rings, COLOURS["borehole"])
        for ring in figure["hot_spots"]:
            path = QPainterPath()
            path.addPolygon(QPolygonF(on_screen(ring)))
            _stroke(painter, path, COLOURS["hot_spot"])
        taken: list[QPolygonF] = []
        for outline in figure["outlines"]:
            colour, path = COLOURS[outline["kind"]], QPainterPath()
            path.addPolygon(QPolygonF(on_screen(outline["points"])))
            _stroke(painter, path, colour, is_dashed=outline["kind"] != "flow")
            if outline["arrow"] and (self._dragged or [None])[0] != outline["kind"]:
                shaft = QLineF(*on_screen(outline["arrow"]))
                shaft.setLength(_ARROW_PX)
                _arrow(painter, shaft, colour)
        # The distance x has one place for its caption, so it chooses first.
        for outline in sorted(figure["outlines"], key=lambda it: it["kind"] != "compliance"):
            for caption in outline["captions"]:
                sides = [QLineF(*on_screen(side)) for side in caption["sides"]]
                _caption(painter, caption["text"], sides, COLOURS[outline["kind"]], taken)

    def _placer(self, crs: str) -> Callable[[Iterable[Sequence[float]]], list[QPointF]]:
        """From points in that CRS to the screen."""
        transform = to_map(QgsCoordinateReferenceSystem.fromWkt(crs), self._canvas).transform
        return lambda points: [
            self.toCanvasCoordinates(transform(QgsPointXY(*xy))) for xy in points
        ]


def arrow_icon(kind: str) -> QIcon:
    pixmap = QPixmap(24, 24)
    pixmap.fill(Qt.GlobalColor.transparent)
    painter = QPainter(pixmap)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _arrow(painter, QLineF(3, 21, 21, 3), COLOURS[kind])
    painter.end()
    return QIcon(pixmap)


def _stroke(painter: QPainter, path: QPainterPath, colour: str, is_dashed: bool = False) -> None:
    style = Qt.PenStyle.DashLine if is_dashed else Qt.PenStyle.SolidLine
    painter.strokePath(path, QPen(_HALO, 4))
    painter.strokePath(path, QPen(QColor(colour), 2, style))


def _trace(painter: QPainter, points: Sequence[QPointF]) -> None:
    path = QPainterPath()
    path.addPolygon(QPolygonF(points))
    _stroke(painter, path, INK)
    _name(painter, "A", points[0])
    _name(painter, "A'", points[-1])


def _name(painter: QPainter, text: str, centre: QPointF) -> None:
    half = QPointF(1000, 0)
    _caption(painter, text, [QLineF(centre - half, centre + half).translated(0, _GAP_PX)], INK, [])


def _arrow(painter: QPainter, shaft: QLineF, colour: str) -> None:
    path = QPainterPath(shaft.p1())
    path.lineTo(shaft.p2())
    for turn in (155, -155):
        path.moveTo(shaft.p2())
        path.lineTo(shaft.p2() + QLineF.fromPolar(_HEAD_PX, shaft.angle() + turn).p2())
    _stroke(painter, path, colour)


def _caption(
    painter: QPainter, text: str, sides: Sequence[QLineF], colour: str, taken: list[QPolygonF]
) -> None:
    """Along the first of `sides`, or the next where that one is taken. Sides run clockwise."""
    font = painter.font()
    font.setBold(True)
    letters = QFontMetricsF(font).tightBoundingRect(text)
    plate = letters.translated(-letters.center()).adjusted(-3, -2, 3, 2)
    places = [_beside(side, plate.width()) for side in sides]
    place = min(places, key=lambda it: sum(map(it.map(QPolygonF(plate)).intersects, taken)))
    taken.append(place.map(QPolygonF(plate)))
    painter.save()
    painter.setTransform(place, True)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(_HALO)
    painter.drawRoundedRect(plate, 3, 3)
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(-letters.center(), text)
    painter.restore()


def _beside(side: QLineF, text_width: float) -> QTransform:
    place = side.center() + QLineF.fromPolar(_GAP_PX, side.angle() + 90).p2()
    if side.length() < text_width:
        place += QLineF.fromPolar((text_width - side.length()) / 2, side.angle()).p2()
    upright = side.angle() + (180 if math.cos(math.radians(side.angle())) < 0 else 0)
    return QTransform().translate(place.x(), place.y()).rotate(-upright)
