"""What a layer's filter or selection keeps from the analysis."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from qgis.core import QgsFeatureSource, QgsMapLayer, QgsProject, QgsVectorLayer

from ..language import tr
from .contents import digest
from .layer_files import unfiltered
from .references import layer_ids

Omission = dict[str, Any]
"""An entry of the project file's `left_out`, but for its input. Empty if all rows are used."""


def omission_of(layer: QgsMapLayer | None, is_selection: bool) -> Omission:
    if not (isinstance(layer, QgsVectorLayer) and (is_selection or layer.subsetString())):
        return {}
    return omission_beside(layer, layer.selectedFeatureIds() if is_selection else None)


def omission_beside(layer: QgsVectorLayer, chosen: Collection[int] | None) -> Omission:
    """`chosen` are the ids of the features in use, or None for all that the layer shows."""
    shown, rows, causes = _count(layer), 0, {}
    if layer.subsetString():
        whole = unfiltered(layer)
        # By the providers, since only one of the two layers has the unsaved edits.
        rows = _count(whole.dataProvider()) - _count(layer.dataProvider())
        causes["filter"] = layer.subsetString()
    total = shown + rows
    if chosen is not None and (unselected := shown - len(chosen)):
        rows += unselected
        causes["selection"] = digest(sorted(chosen))[:12]
    return {"layer": layer.name(), "rows": rows, "total": total, **causes} if rows > 0 else {}


def _count(source: QgsFeatureSource) -> int:
    """A web service may not know."""
    known = source.featureCount()
    return known if known >= 0 else len(source.allFeatureIds())


def name_of_copy(layer: QgsVectorLayer, omission: Omission) -> str:
    """The report lists its input files, so a part of a layer is not named as the whole."""
    if not omission:
        return layer.name()
    return tr(
        "{layer} without {rows} of {total} rows",
        "{layer} senza {rows} righe su {total}",
        **omission,
    )


def omission_texts(values: Mapping[str, Any], project: QgsProject) -> list[str]:
    used = layer_ids(dict(values)).items()
    found = (omission_of(project.mapLayer(it), is_selection) for it, is_selection in used)
    return [_text(it) for it in found if it]


def _text(omission: Omission) -> str:
    is_filter = "selection" not in omission
    return tr(
        "{cause} of “{layer}” leaves {rows} of its {total} rows out of the analysis.",
        "{cause} di “{layer}” esclude dall'analisi {rows} righe su {total}.",
        cause=tr("The filter", "Il filtro") if is_filter else tr("The selection", "La selezione"),
        **omission,
    )
