"""The engine's sources and subareas as drawings, which follow each run until they are edited."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)

from ... import compat
from ..contents import features_digest, fields_of
from ..results.layers import result_layer
from ..settings import Settings
from . import drawn, unedited

# Not the land use, nor any other value: a field that is filled outranks the panel.
_COPIED = {
    drawn.SOURCES: ("source_id", "compartment"),
    drawn.SUBAREAS: ("subarea_id", "criterion", "description"),
}
_SAME_PLACE_M = 0.001


def follow_results(settings: Settings) -> None:
    for key in _COPIED:
        layer = settings.layer(key)
        found = result_layer(settings.project, key.partition(".")[2])
        is_theirs = not (unedited.is_own(layer) and unedited.was_delineated(layer))
        # Under a filter, the hidden features would be added a second time.
        if layer is not None and not (found is None or is_theirs or layer.subsetString()):
            fill(layer, key, found)


def fill(layer: QgsVectorLayer, key: str, found: QgsVectorLayer) -> None:
    """Put the features of `found` wherever `layer` has none that were drawn by hand."""
    drawn.save(layer)
    provider = layer.dataProvider()
    absent = [name for name in _COPIED[key] if layer.fields().indexOf(name) < 0]
    if absent:
        provider.addAttributes([compat.field(name, str) for name in absent])
        layer.updateFields()
    kept = unedited.by_compartment(unedited.hand_drawn(layer))
    wanted = set(drawn.PREFIXES if key == drawn.SOURCES else [""]) - kept.keys()
    old = [it for it in layer.getFeatures() if unedited.compartment_of(it) not in kept]
    new = _copies(found, wanted, layer, key)
    if features_digest(old) != features_digest(new):
        provider.deleteFeatures([feature.id() for feature in old])
        provider.addFeatures(new)
        layer.updateExtents()
        layer.dataChanged.emit()
        layer.triggerRepaint()
    unedited.remember(layer, but=kept)


def _copies(
    found: QgsVectorLayer, wanted: set[str], layer: QgsVectorLayer, key: str
) -> list[QgsFeature]:
    features = [it for it in found.getFeatures() if unedited.compartment_of(it) in wanted]
    shapes = [feature.geometry() for feature in features]
    if key == drawn.SUBAREAS:
        _share_vertices(shapes)
    transform = QgsCoordinateTransform(found.crs(), layer.crs(), QgsProject.instance())
    copies = []
    for feature, shape in zip(features, shapes):
        copy, fields = QgsFeature(layer.fields()), fields_of(feature)
        if len(features) == 1 and fields.get("criterion") == "none":
            fields = {"subarea_id": "A1"}  # Once split, no part of it may pass for the whole site.
        shape.transform(transform)
        copy.setGeometry(shape)
        for name in fields.keys() & _COPIED[key]:
            copy[name] = fields[name]
        copies.append(copy)
    return copies


def _share_vertices(shapes: Sequence[QgsGeometry]) -> None:
    """QGIS moves a border in both its subareas only where both have the very same vertex."""
    near = _SAME_PLACE_M**2
    for shape in shapes:
        for point in [QgsPointXY(vertex) for vertex in shape.vertices()]:
            for other in (it for it in shapes if it is not shape):
                _, index, _, _, to_vertex = other.closestVertex(point)
                to_side, _, after, _ = other.closestSegmentWithContext(point, 0)
                if 0 < to_vertex < near:
                    other.moveVertex(point.x(), point.y(), index)
                elif to_vertex and to_side < near:
                    other.insertVertex(point.x(), point.y(), after)
