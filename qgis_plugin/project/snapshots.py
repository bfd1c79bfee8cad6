"""From layers, as QGIS shows them, to files that the engine can read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSource,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ..engine.child import EngineError
from ..language import tr
from .contents import ROW_IDS
from .drawings.unedited import hand_drawn, in_force, is_own
from .omissions import Omission, name_of_copy, omission_beside, omission_of
from .references import FILE, LAYER, LAYER_MARK, SELECTED, Reference, replaced
from .settings import vacant

_SHEETS = (".xlsx", ".xls", ".ods")
_TEXTS = (".csv", ".tsv", ".txt")
_DATABASES = (".gpkg", ".sqlite")


def with_files(values: Mapping[str, Any], project: QgsProject, folder: Path) -> dict[str, Any]:
    """`values` with every layer as a file. Those that need a copy get one in `folder`."""

    def as_file(key: str, reference: Reference) -> Reference:
        if FILE in reference:
            return reference
        try:
            return layer_as_file(_opened(project, reference), reference[SELECTED], folder)
        except EngineError as error:
            error.keys = (key,)
            raise

    used = in_force(values, project)
    return {key: replaced(value, partial(as_file, key)) for key, value in used.items()}


def _opened(project: QgsProject, reference: Reference) -> QgsMapLayer:
    layer = project.mapLayer(reference[LAYER])
    if layer is None or not layer.isValid():
        raise EngineError(
            tr(
                "The layer has been removed, or its file cannot be opened. Choose it again.",
                "Il layer è stato rimosso, o il suo file non si apre. Sceglilo di nuovo.",
            )
        )
    return layer


def layer_as_file(layer: QgsMapLayer, selected: bool, folder: Path) -> Reference:
    omission = omission_of(layer, selected)
    return _reference(_layer_file(layer, selected, folder, omission), layer, omission)


def part_as_file(layer: QgsVectorLayer, part: QgsFeatureSource, folder: Path) -> Reference:
    """`part` is what Processing gives of the layer: a selection, a limit or a filter of its own."""
    features = sorted(part.getFeatures(), key=lambda feature: feature.id())
    omission = omission_beside(layer, [feature.id() for feature in features])
    file = write_features(part, features, name_of_copy(layer, omission), folder)
    return _reference(str(file), layer, omission)


def _reference(file: str, layer: QgsMapLayer, omission: Omission) -> Reference:
    return {FILE: file, "layer": layer.name(), "left_out": omission}


def _layer_file(layer: QgsMapLayer, selected: bool, folder: Path, omission: Omission) -> str:
    own = _own_file(layer)
    if not isinstance(layer, QgsVectorLayer):
        return own or layer.source()
    if own and not selected and _shows_its_file(layer):
        return own
    if selected and not layer.selectedFeatureCount():
        raise EngineError(
            tr(
                "Only the selected features of “{name}” are to be used, and none is selected.",
                "Di “{name}” vanno usati solo gli elementi selezionati, ma non ce ne sono.",
                name=layer.name(),
            )
        )
    features = [_unnumbered(it, layer) for it in used_features(layer, selected)]
    if omission and not features:
        raise EngineError(
            tr(
                "The filter of “{name}” hides all that there is to use. Change it or remove it.",
                "Il filtro di “{name}” nasconde tutto ciò che va usato. Modificalo o toglilo.",
                name=layer.name(),
            )
        )
    # A selection has no order of its own; that of the file is by id.
    ordered = sorted(features, key=lambda feature: (feature.id() < 0, abs(feature.id())))
    return str(write_features(layer, ordered, name_of_copy(layer, omission), folder))


def used_features(layer: QgsVectorLayer, selected: bool) -> Iterable[QgsFeature]:
    if selected:
        return layer.getSelectedFeatures()
    return hand_drawn(layer) if is_own(layer) else layer.getFeatures()


def _unnumbered(feature: QgsFeature, layer: QgsVectorLayer) -> QgsFeature:
    """Until a feature is saved, its key holds words such as "Autogenerate", which are no number."""
    for index in layer.primaryKeyAttributes() if feature.id() < 0 else ():
        if layer.fields().at(index).isNumeric() and not isinstance(feature[index], int):
            feature.setAttribute(index, None)
    return feature


def write_features(
    like: QgsFeatureSource, features: Iterable[QgsFeature], name: str, folder: Path
) -> Path:
    """A new GeoPackage in `folder`, with the fields, geometry type and CRS of `like`."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"[^\w-]+", "_", name).strip("_") or "layer"
    path = vacant(folder / f"{stem}.gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", "features"
    # A key is no data: unsaved and merged features repeat it, and it would pass for a substance.
    options.layerOptions = ["FID=spatial_adr_fid", "SPATIAL_INDEX=NO"]
    fields, context = like.fields(), QgsCoordinateTransformContext()
    keys = [n for n, it in enumerate(fields.names()) if it in ROW_IDS][::-1]
    for key in keys:
        fields.remove(key)
    writer = QgsVectorFileWriter.create(
        str(path), fields, like.wkbType(), like.sourceCrs(), context, options
    )
    is_written = not writer.hasError() and all(
        writer.addFeature(_without(feature, keys)) for feature in features
    )
    cause = writer.errorMessage()
    del writer  # Closes the file.
    if not is_written:
        message = tr("{path} cannot be written: ", "Impossibile scrivere {path}: ", path=path)
        raise EngineError(message + cause)
    return path


def _without(feature: QgsFeature, indices: Iterable[int]) -> QgsFeature:
    for index in indices:
        feature.deleteAttribute(index)
    return feature


def _own_file(layer: QgsMapLayer) -> str | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = Path(parts.get("path") or "")
    if not path.is_file() or parts.get("layerId") or "|geometrytype=" in layer.source():
        return None
    is_named = parts.get("layerName") and path.suffix.lower() in (*_SHEETS, *_DATABASES)
    if parts.get("layerName") not in (None, "", path.stem) and not is_named:
        return None
    return f"{path}{LAYER_MARK}{parts['layerName']}" if is_named else str(path)


def is_read_as_table(layer: QgsVectorLayer) -> bool:
    """Whether the engine reads the layer's spreadsheet or text file, whatever QGIS makes of it."""
    file = Path((_own_file(layer) or "").partition(LAYER_MARK)[0])
    return file.suffix.lower() in (*_SHEETS, *_TEXTS) and _shows_its_file(layer)


def _shows_its_file(layer: QgsVectorLayer) -> bool:
    """Then the engine reads the file itself, and knows better than QGIS what "<0,5" means."""
    provider = layer.dataProvider()
    file = Path((_own_file(layer) or "").partition(LAYER_MARK)[0])
    is_text = layer.providerType() == "delimitedtext" or file.suffix.lower() in _TEXTS
    return not (
        layer.isModified()
        or is_own(layer)  # A run keeps the drawing as it was then.
        or layer.subsetString()
        or layer.fields().names() != provider.fields().names()
        or layer.crs() != provider.crs()
        or (is_text and layer.isSpatial())  # Only QGIS knows its x, y and CRS.
        or _has_pending_writes(file)
    )


def _has_pending_writes(file: Path) -> bool:
    """QGIS writes to a GeoPackage through a log, so the file's checksum may lag behind."""
    log = Path(f"{file}-wal")
    return log.is_file() and log.stat().st_size > 0
