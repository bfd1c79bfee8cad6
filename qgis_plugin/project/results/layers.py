"""The results as a group of layers. A new run changes their data, and never replaces them."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsExpressionContextUtils,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QFileInfo

from .. import groups
from ..layer_files import file_of, filtered, set_source
from ..settings import stored_values
from . import styles

FOR_PRINT = "spatial_adr/for_print"
"""Marks a second view of a result, whose style the layouts gave it."""
_NAME, _TITLE = "spatial_adr/result", "spatial_adr/title"
_FILE = "results.gpkg"

Item = Mapping[str, Any]
"""The engine's word on a layer: name, title, group, shown and raster."""


def is_result(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(_NAME))


def result_layers(project: QgsProject) -> list[QgsMapLayer]:
    return [layer for layer in project.mapLayers().values() if is_result(layer)]


def result_layer(project: QgsProject, name: str, for_print: bool = False) -> QgsMapLayer | None:
    named = (it for it in result_layers(project) if it.customProperty(_NAME) == name)
    return next((it for it in named if bool(it.customProperty(FOR_PRINT)) == for_print), None)


def loaded_folder(project: QgsProject) -> Path | None:
    files = (file_of(it) for it in result_layers(project) if isinstance(it, QgsVectorLayer))
    return next((file.parent for file in files if file is not None), None)


def has_rasters(project: QgsProject) -> bool:
    return any(isinstance(layer, QgsRasterLayer) for layer in result_layers(project))


def load(project: QgsProject, run: Mapping[str, Any]) -> None:
    folder, items = Path(run["folder"]), {item["name"]: item for item in run["layers"]}
    for layer in result_layers(project):
        if item := items.get(layer.customProperty(_NAME)):
            _renew(layer, _open(folder, item))
        else:
            _vacate(project, layer)
    group, above = groups.group(project, groups.RESULTS), None
    for name, item in items.items():
        if (layer := result_layer(project, name)) is None:
            layer = _add(project, group, _open(folder, item), item, above)
        above = layer
    for child in group.findGroups():
        if not child.findLayers():
            group.removeChildNode(child)
    group.setExpanded(True)
    describe(project, run)
    # A legend of what the map shows keeps its classes until it is told to look again.
    for layout in project.layoutManager().printLayouts():
        layout.refresh()


def describe(project: QgsProject, run: Mapping[str, Any]) -> None:
    """For title blocks, which then follow each run."""
    texts = {
        "site": run["title"],
        "verdict": run["status"]["label"],
        "left_out": " ".join(run["left_out"]),
        "date": QFileInfo(str(Path(run["folder"], _FILE))).lastModified().toString("yyyy-MM-dd"),
        "author": stored_values(project).get("report.author", ""),
    }
    for name, text in texts.items():
        if project.customVariables().get(f"spatial_adr_{name}", "") != text:
            QgsExpressionContextUtils.setProjectVariable(project, f"spatial_adr_{name}", text)


def release(project: QgsProject, folder: Path) -> bool:
    """Let go of the results in `folder`, so that they can be replaced. True if any were held."""
    own = folder.resolve()
    files = ((layer, file_of(layer)) for layer in project.mapLayers().values())
    holding = [
        layer
        for layer, file in files
        if file and (file.resolve() == own / _FILE or file.resolve().parent == own / "rasters")
    ]
    for layer in holding:
        _vacate(project, layer)
    return bool(holding)


def _add(
    project: QgsProject,
    group: QgsLayerTreeGroup,
    layer: QgsMapLayer,
    item: Item,
    above: QgsMapLayer | None,
) -> QgsMapLayer:
    """Under the layer that the engine lists before it."""
    parent = group.findGroup(item["group"]) if item["group"] else group
    if parent is None:
        parent = group.addGroup(item["group"])
        parent.setExpanded(False)
    ids = [node.layerId() if hasattr(node, "layerId") else "" for node in parent.children()]
    place = ids.index(above.id()) + 1 if above is not None and above.id() in ids else 0
    styles.mark_as_given(layer)
    groups.add(project, parent, layer, item["shown"], place)
    parent.findLayer(layer.id()).setExpanded(item["name"] == "sources")
    return layer


def _renew(layer: QgsMapLayer, fresh: QgsMapLayer) -> None:
    is_as_given = styles.is_as_given(layer)
    if isinstance(layer, QgsVectorLayer):
        _set_features(layer, fresh.source(), "ogr")
        styles.take_fields(layer, fresh)
    else:
        set_source(layer, fresh.source(), "gdal")
    if layer.name() == layer.customProperty(_TITLE):
        layer.setName(fresh.name())
        layer.setCustomProperty(_TITLE, fresh.name())
    if is_as_given:
        styles.take_over(layer, fresh)
    elif not layer.customProperty(FOR_PRINT):
        styles.complete(layer, fresh)
    layer.triggerRepaint()


def _vacate(project: QgsProject, layer: QgsMapLayer) -> None:
    """A layer that a run lacks waits, empty, for one that has it. A raster cannot be empty."""
    if not (is_result(layer) and isinstance(layer, QgsVectorLayer)):
        project.removeMapLayer(layer)
        return
    fields, crs = layer.fields(), layer.crs()
    _set_features(layer, QgsWkbTypes.displayString(layer.wkbType()), "memory", fields)
    layer.setCrs(crs)
    layer.setCustomProperty(groups.NO_DATA_TO_LOSE, 1)


def _set_features(layer: QgsVectorLayer, source: str, provider: str, fields: Any = ()) -> None:
    if layer.isEditable():
        layer.rollBack()  # Or edits to the last run's rows would pass for this run's.
    subset, renderer = layer.subsetString(), layer.renderer() and layer.renderer().clone()
    set_source(layer, filtered(source, subset) if provider == "ogr" else source, provider)
    if fields:
        layer.dataProvider().addAttributes(fields.toList())
        layer.updateFields()
    if subset and provider != "ogr":
        layer.setSubsetString(subset)
    if renderer:
        layer.setRenderer(renderer)
    layer.setReadOnly(True)


def _open(folder: Path, item: Item) -> QgsMapLayer:
    if item["raster"]:
        options = QgsRasterLayer.LayerOptions()
        options.skipCrsValidation = True
        layer = QgsRasterLayer(str(folder / item["raster"]), item["title"], "gdal", options)
    else:
        layer = groups.open_vector(f"{folder / _FILE}|layername={item['name']}", item["title"])
        layer.setReadOnly(True)
    layer.setCustomProperty(_NAME, item["name"])
    layer.setCustomProperty(_TITLE, item["title"])
    return layer
