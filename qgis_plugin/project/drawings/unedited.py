"""Delineated features stay automatic until they are edited.

A run is not given them, and delineates for itself. So they change no result and freeze no setting.
Sources are automatic a compartment at a time, since that is how drawn ones replace them.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any

from qgis.core import QgsFeature, QgsMapLayer, QgsProject, QgsVectorLayer

from ..contents import features_digest, fields_of
from ..groups import DRAWN, ROLE
from ..layer_files import unfiltered
from ..references import LAYER, SELECTED

SOURCES, SUBAREAS = "inputs.sources", "inputs.subareas"
_DIGESTS = "spatial_adr/delineated"


def is_own(layer: QgsMapLayer | None) -> bool:
    """Whether the plugin made it for drawing in."""
    return layer is not None and layer.customProperty(ROLE) == DRAWN


def was_delineated(layer: QgsVectorLayer) -> bool:
    return bool(layer.customProperty(_DIGESTS))


def compartment_of(feature: QgsFeature) -> str:
    """Empty for a subarea."""
    return str(fields_of(feature).get("compartment", ""))


def by_compartment(features: Iterable[QgsFeature]) -> dict[str, list[QgsFeature]]:
    found: dict[str, list[QgsFeature]] = {}
    for feature in features:
        found.setdefault(compartment_of(feature), []).append(feature)
    return found


def hand_drawn(layer: QgsVectorLayer) -> list[QgsFeature]:
    """The features that a run takes as they are."""
    known = json.loads(layer.customProperty(_DIGESTS) or "{}")
    return [
        feature
        for name, features in by_compartment(layer.getFeatures()).items()
        if name not in known or known[name] != features_digest(features)
        for feature in features
    ]


def remember(layer: QgsVectorLayer, but: Iterable[str]) -> None:
    """All compartments `but` these are automatic as they stand. These may be undone to it."""
    known, found = json.loads(layer.customProperty(_DIGESTS) or "{}"), layer.getFeatures()
    for name, features in by_compartment(found).items():
        if name not in but:
            known[name] = features_digest(features)
    layer.setCustomProperty(_DIGESTS, json.dumps(known))


def is_automatic(reference: Any, project: QgsProject) -> bool:
    """Whether it is to a layer of drawings in which nothing is drawn by hand."""
    layer = project.mapLayer(reference.get(LAYER, "")) if isinstance(reference, dict) else None
    if layer is None or not is_own(layer) or not layer.isValid():
        return False
    # A filter neither edits what it hides, nor makes it automatic.
    whole = unfiltered(layer) if layer.subsetString() and not layer.isModified() else layer
    return not (reference.get(SELECTED) or hand_drawn(whole))


def in_force(values: Mapping[str, Any], project: QgsProject) -> dict[str, Any]:
    return {key: value for key, value in values.items() if not is_automatic(value, project)}
