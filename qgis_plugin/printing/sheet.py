"""An A4 sheet, and the items that go on it. Lengths are in millimetres."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsRectangle,
    QgsScaleBarSettings,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont

from .. import compat

Box = tuple[float, float, float, float]
"""Left, top, width and height."""

_ARROW = '<path d="M50 92V30" stroke="{0}" stroke-width="7"/><path d="M50 4 68 40H32Z" fill="{0}"/>'
_NEEDLE = (
    '<path d="M50 4 72 92 50 74Z" fill="{0}" stroke="{0}" stroke-width="3"/>'
    '<path d="M50 4 28 92 50 74Z" fill="#fff" stroke="{0}" stroke-width="3"/>'
)


class Sheet:
    """Each item has an id, which names it in the layout's list of items."""

    def __init__(self, layout: QgsPrintLayout) -> None:
        self.layout = layout

    @classmethod
    def blank(cls, project: QgsProject, name: str) -> Sheet:
        layout = QgsPrintLayout(project)
        layout.initializeDefaults()
        layout.setName(name)
        return cls(layout)

    def map(
        self, name: str, box: Box, layers: Sequence[QgsMapLayer], site: QgsMapLayer
    ) -> QgsLayoutItemMap:
        item = self._put(QgsLayoutItemMap(self.layout), name, box, is_framed=True)
        item.setCrs(site.crs())
        item.setExtent(QgsRectangle(0, 0, *box[2:]))  # Zooming keeps the shape that it has.
        item.zoomToExtent(site.extent().scaled(1.12))
        item.setLayers(layers)
        item.setKeepLayerSet(True)
        self.layout.setReferenceMap(item)
        return item

    def text(self, name: str, box: Box, text: str, size: float = 8, **look: Any) -> Any:
        """`look` may have is_bold, is_framed, is_centred, is_at_top and colour."""
        item = self._put(QgsLayoutItemLabel(self.layout), name, box, look.get("is_framed", False))
        item.setText(text)
        compat.set_label_font(
            item, _font(size, look.get("is_bold", False)), QColor(look.get("colour", "#000"))
        )
        item.setMarginX(0 if look.get("is_centred") else 2)
        item.setMarginY(0.5)
        flags = Qt.AlignmentFlag
        item.setVAlign(flags.AlignTop if look.get("is_at_top") else flags.AlignVCenter)
        item.setHAlign(flags.AlignHCenter if look.get("is_centred") else flags.AlignLeft)
        return item

    def frame(self, name: str, box: Box) -> None:
        self.text(name, box, "", is_framed=True).setLocked(True)

    def north(self, name: str, box: Box, of: QgsLayoutItemMap, colour: str) -> None:
        """The grid's."""
        self._picture(name, box, _NEEDLE.format(colour)).setLinkedMap(of)

    def arrow(self, name: str, box: Box, bearing: str, colour: str, of: QgsLayoutItemMap) -> None:
        """`bearing` is an expression. Where it is null there is no arrow."""
        turn = f"coalesce(map_get(item_variables('{of.id()}'), 'map_rotation'), 0)"
        # Turned inside its picture: an item that an expression turns drifts at each reopening.
        rotate = f"coalesce('rotate(' || ({bearing} + {turn}) || ' 50 50)', 'scale(0)')"
        item = self._picture(name, box, f'<g transform="param(turn)">{_ARROW.format(colour)}</g>')
        item.setSvgDynamicParameters({"turn": QgsProperty.fromExpression(rotate)})

    def scale_bar(self, name: str, box: Box, of: QgsLayoutItemMap) -> None:
        item = QgsLayoutItemScaleBar(self.layout)
        item.setLinkedMap(of)
        item.applyDefaultSettings()
        item.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
        item.setUnitLabel("m")
        item.setNumberOfSegments(2)
        item.setNumberOfSegmentsLeft(0)
        item.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
        item.setMinimumBarWidth(box[2] / 2.6)
        item.setMaximumBarWidth(box[2])
        item.setHeight(1.5)
        item.setLabelBarSpace(1)
        text = item.textFormat()
        text.setFont(_font(7))
        text.setSize(7)
        item.setTextFormat(text)
        self._put(item, name, box)

    def legend(
        self, name: str, box: Box, of: QgsLayoutItemMap, layers: Sequence[QgsMapLayer]
    ) -> None:
        """Of `layers` alone, and of those only what the map shows."""
        item, styles = QgsLayoutItemLegend(self.layout), QgsLegendStyle.Style
        self._put(item, name, box).setLinkedMap(of)
        item.setAutoUpdateModel(False)
        root = item.model().rootGroup()
        root.removeAllChildren()
        # Those with no heading come first, or they would seem to be under another's.
        for layer in sorted(layers, key=_is_single, reverse=True):
            node, is_single = root.addLayer(layer), _is_single(layer)
            QgsLegendRenderer.setNodeLegendStyle(
                node, styles.Hidden if is_single else styles.Subgroup
            )
        for style, is_bold in ((styles.Subgroup, True), (styles.SymbolLabel, False)):
            compat.set_legend_font(item, style, _font(7.5, is_bold))
        item.setStyleMargin(styles.Subgroup, QgsLegendStyle.Side.Top, 1.6)
        item.setStyleMargin(styles.Symbol, QgsLegendStyle.Side.Top, 0.9)
        item.setSymbolHeight(2.6)
        item.setBackgroundEnabled(False)
        item.setLegendFilterByMapEnabled(True)

    def _picture(self, name: str, box: Box, paths: str) -> QgsLayoutItemPicture:
        """Embedded, so that it prints on any machine."""
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{paths}</svg>'
        item = self._put(QgsLayoutItemPicture(self.layout), name, box)
        source = f"base64:{b64encode(svg.encode()).decode()}"
        item.setPicturePath(source, QgsLayoutItemPicture.Format.FormatSVG)
        return item

    def _put(self, item: QgsLayoutItem, name: str, box: Box, is_framed: bool = False) -> Any:
        item.setId(name)
        self.layout.addLayoutItem(item)
        item.attemptMove(QgsLayoutPoint(*box[:2]))
        item.attemptResize(QgsLayoutSize(*box[2:]))
        item.setFrameEnabled(is_framed)
        item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
        return item


def _is_single(layer: QgsMapLayer) -> bool:
    """Its one symbol bears its name. An empty layer may gain classes at a later run."""
    labels = [item.label() or layer.name() for item in layer.renderer().legendSymbolItems()]
    return labels == [layer.name()] and layer.featureCount() > 0


def _font(size: float, is_bold: bool = False) -> QFont:
    font = QFont("Arial")
    font.setPointSizeF(size)
    font.setBold(is_bold)
    return font
