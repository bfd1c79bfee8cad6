"""The layers that the user draws in. Each is a GeoPackage of its own, which no run touches."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ... import compat
from ...engine.child import EngineError
from ...language import tr
from .. import groups
from ..contents import fields_of
from ..references import LAYER, Reference, layer_ids, to_layer
from ..results.layers import result_layer
from ..settings import Settings
from ..snapshots import write_features
from . import looks
from .unedited import SOURCES, SUBAREAS, compartment_of, is_own

SCENARIOS, _EXCAVATION = "decisions.scenarios", "excavation"
PREFIXES = {"surface_soil": "SS", "deep_soil": "DS", "groundwater": "GW"}


@dataclass(frozen=True)
class Kind:
    """What is drawn for one key of the project."""

    key: str
    colour: str
    name_field: str
    prefix: str
    has_required_fields: bool = False
    geometry: str = "MultiPolygon"


KINDS = {
    kind.key: kind
    for kind in (
        Kind(SOURCES, "#4527a0", "source_id", ""),
        Kind(SUBAREAS, "#00796b", "subarea_id", "A"),
        Kind("inputs.landfill", "#6d4c41", "cell", "L", True),
        Kind("inputs.stacks", "#d84315", "name", "T", True, "Point"),
        Kind("inputs.site", "#212121", "name", "S"),
        Kind(SCENARIOS, "#b8860b", "name", "E", True),
    )
}


def reference_of(settings: Settings, kind: Kind) -> Reference:
    """Empty if there is none. An excavation is that of the last scenario with a layer for one."""
    if kind.key != SCENARIOS:
        return settings.values.get(kind.key, {})
    dug = (scenario.get(_EXCAVATION, {}) for scenario in settings.values.get(SCENARIOS, [])[::-1])
    return next((reference for reference in dug if LAYER in reference), {})


def layer_of(settings: Settings, kind: Kind) -> QgsVectorLayer | None:
    return settings.project.mapLayer(reference_of(settings, kind).get(LAYER, ""))


def create(
    settings: Settings, kind: Kind, title: str, crs: QgsCoordinateReferenceSystem
) -> QgsVectorLayer:
    """An empty layer, which becomes the input."""
    like = groups.open_vector(kind.geometry, title, "memory")
    like.setCrs(crs)
    names = [kind.name_field, *(["compartment"] if kind.key == SOURCES else [])]
    like.dataProvider().addAttributes([compat.field(name, str) for name in names])
    like.updateFields()
    path = write_features(like, [], kind.key.partition(".")[2], settings.use_own_folder() / "drawn")
    layer = groups.open_vector(str(path), title)
    _adopt(settings, kind, layer)
    return layer


def _set_aside(settings: Settings, kind: Kind) -> None:
    """The layer in use is hidden, never removed."""
    if (old := layer_of(settings, kind)) is not None:
        settings.project.layerTreeRoot().findLayer(old.id()).setItemVisibilityChecked(False)
        if is_own(old):
            old.commitChanges()
            old.setName(tr("{name} (not used)", "{name} (non usato)", name=old.name()))


def _adopt(settings: Settings, kind: Kind, layer: QgsVectorLayer) -> None:
    """Make `layer` the input."""
    project = settings.project
    _set_aside(settings, kind)
    dress(layer, kind)
    layer.setCustomProperty(groups.ROLE, groups.DRAWN)
    groups.add(project, groups.group(project, groups.DRAWN), layer, shown=True)
    project.layerTreeRoot().findLayer(layer.id()).setExpanded(kind.key == SOURCES)
    if kind.key == SCENARIOS:
        others = [it for it in settings.values.get(SCENARIOS, []) if it.get("name") != layer.name()]
        settings.set(SCENARIOS, [*others, {"name": layer.name(), _EXCAVATION: to_layer(layer)}])
    else:
        settings.set(kind.key, to_layer(layer))


def dress(layer: QgsVectorLayer, kind: Kind) -> None:
    if kind.key == SOURCES and layer.fields().indexOf("compartment") >= 0:
        looks.outline_by_compartment(layer)
    else:
        looks.outline(layer, kind.colour)
    if kind.key != "inputs.site" and layer.fields().indexOf(kind.name_field) >= 0:
        looks.label_with(layer, kind.name_field, kind.colour)


def free_name(settings: Settings, layer: QgsVectorLayer, kind: Kind, prefix: str) -> str:
    """A new source avoids the names of the results too, since both are on the map."""
    assessed = result_layer(settings.project, "sources") if kind.key == SOURCES else None
    features = chain(layer.getFeatures(), () if assessed is None else assessed.getFeatures())
    taken = {fields_of(feature).get(kind.name_field) for feature in features}
    return next(name for n in count(1) if (name := f"{prefix}{n}") not in taken)


def name_twins(settings: Settings, layer: QgsVectorLayer, kind: Kind) -> None:
    """Splitting and pasting repeat a name. Saved features of the user's own layer keep theirs."""
    seen, index = set(), layer.fields().indexOf(kind.name_field)
    for feature in sorted(layer.getFeatures(), key=lambda it: (it.id() < 0, abs(it.id()))):
        name = fields_of(feature).get(kind.name_field)
        if name and name in seen and (feature.id() < 0 or is_own(layer)):
            name = free_name(
                settings, layer, kind, PREFIXES.get(compartment_of(feature), kind.prefix)
            )
            layer.startEditing()
            layer.beginEditCommand(tr("Give it a name of its own", "Assegna un nome distinto"))
            layer.changeAttributeValue(feature.id(), index, name)
            layer.endEditCommand()
            name_twins(settings, layer, kind)
            return
        seen.add(name)


def form_command() -> str:
    """Its name on the undo stack."""
    return tr("Fill in the form", "Compila la scheda")


def set_fields(layer: QgsVectorLayer, feature_id: int, values: Mapping[str, Any]) -> None:
    """One step of undo. A field is added when first given a value."""
    _refuse_rounding(layer, values)
    layer.startEditing()
    layer.beginEditCommand(form_command())
    for name, value in values.items():
        if value is not None and layer.fields().indexOf(name) < 0:
            layer.addAttribute(compat.field(name, type(value)))
        if (index := layer.fields().indexOf(name)) >= 0:
            layer.changeAttributeValue(feature_id, index, value)
    if feature_id < 0:
        # On saving, QGIS 3.22 empties the fields that are newer than an unsaved feature.
        renewed = layer.getFeature(feature_id)
        layer.deleteFeature(feature_id)
        layer.addFeature(renewed)
    layer.endEditCommand()


def _refuse_rounding(layer: QgsVectorLayer, values: Mapping[str, Any]) -> None:
    for field in layer.fields():
        value = values.get(field.name())
        if isinstance(value, float) and value % 1 and "int" in field.typeName().lower():
            raise EngineError(
                tr(
                    "The form was not saved: the field {name} holds whole numbers only. "
                    "Replace it with a decimal field.",
                    "Scheda non salvata: il campo {name} accetta solo numeri interi. "
                    "Sostituiscilo con un campo decimale.",
                    name=field.name(),
                )
            )


def save_edits(settings: Settings) -> None:
    """Write the plugin's own layers to disk, and leave them open for editing."""
    for kind in KINDS.values():
        if (layer := layer_of(settings, kind)) is not None and is_own(layer):
            name_twins(settings, layer, kind)
    for layer in filter(is_own, map(settings.project.mapLayer, layer_ids(settings.values))):
        save(layer)


def save(layer: QgsVectorLayer) -> None:
    if layer.isModified() and not layer.commitChanges(False):
        message = tr("“{name}” cannot be saved: ", "“{name}” non si salva: ", name=layer.name())
        raise EngineError(message + " ".join(layer.commitErrors()))
