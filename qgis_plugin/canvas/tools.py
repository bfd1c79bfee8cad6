"""Drag an arrow, click along a line, and click a source."""

from __future__ import annotations

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QLineF, QPoint, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ..compat import GeometryType
from .overlay import INK

_SHORTEST_PX = 8
_REACH_PX = 3


class ArrowTool(QgsMapTool):
    """Drag from the tail to the tip, or click one and then the other."""

    dragged = pyqtSignal(QLineF, bool)
    """The arrow in pixels, and whether it is finished."""
    dropped = pyqtSignal()
    """The arrow was given up."""
    escaped = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        # On the map, which may be zoomed between two clicks.
        self._pressed: QgsPointXY | None = None
        self._clicked: QgsPointXY | None = None
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = event.mapPoint()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if (line := self._line(event)) is not None:
            self.dragged.emit(line, False)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        line = self._line(event) if event.button() == Qt.MouseButton.LeftButton else None
        self._pressed, self._clicked = None, self._pressed if line is None else None
        if line is None:
            self.dropped.emit()
        else:
            self.dragged.emit(line, True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()

    def deactivate(self) -> None:
        self._pressed = self._clicked = None
        super().deactivate()

    def _line(self, event: QgsMapMouseEvent) -> QLineF | None:
        """A drag outranks an earlier click, and a mere click has no direction."""
        tails = (it for it in (self._pressed, self._clicked) if it is not None)
        tip = QPointF(event.pixelPoint())
        lines = (QLineF(QPointF(self.toCanvasCoordinates(it)), tip) for it in tails)
        return next((line for line in lines if line.length() >= _SHORTEST_PX), None)


class LineTool(QgsMapTool):
    drawn = pyqtSignal(list)
    """Two corners or more, in the map's CRS."""
    escaped = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._corners: list[QgsPointXY] = []
        self._band: QgsRubberBand | None = None
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._band is not None:
            self._band.setToGeometry(QgsGeometry.fromPolylineXY([*self._corners, event.mapPoint()]))

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._add(event.mapPoint())
        elif len(self._corners) > 1:
            self.drawn.emit(self._corners)
        else:
            self.escaped.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()

    def deactivate(self) -> None:
        if self._band is not None:
            self.canvas().scene().removeItem(self._band)
        self._corners, self._band = [], None
        super().deactivate()

    def _add(self, corner: QgsPointXY) -> None:
        self._corners.append(corner)
        if self._band is None:
            self._band = QgsRubberBand(self.canvas(), GeometryType.LineGeometry)
            self._band.setColor(QColor(INK))
            self._band.setWidth(2)


class PickTool(QgsMapTool):
    clicked = pyqtSignal(QPoint)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        self.clicked.emit(event.pixelPoint())

    def under(self, layer: QgsVectorLayer, pixel: QPoint) -> list[QgsFeature]:
        """Those within a few pixels, the nearest last."""
        is_point = layer.geometryType() == GeometryType.PointGeometry
        reach = QPoint(_REACH_PX, _REACH_PX) * (2 if is_point else 1)
        corners = (self.toLayerCoordinates(layer, it) for it in (pixel - reach, pixel + reach))
        request = QgsFeatureRequest(QgsRectangle(*corners))
        request.setFlags(QgsFeatureRequest.Flag.ExactIntersect)
        here = QgsGeometry.fromPointXY(self.toLayerCoordinates(layer, pixel))
        return sorted(layer.getFeatures(request), key=lambda it: -it.geometry().distance(here))

    def next_at(self, layer: QgsVectorLayer, pixel: QPoint, current: int | None) -> int | None:
        """The feature under `pixel`. Where several overlap, each click gives the next."""
        ids = sorted(feature.id() for feature in self.under(layer, pixel))
        if not ids:
            return None
        return ids[(ids.index(current) + 1) % len(ids)] if current in ids else ids[0]
