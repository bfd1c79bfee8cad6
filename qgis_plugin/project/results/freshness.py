"""Whether the results on the map are those of the inputs, judged by what the inputs hold."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...engine.location import plugin_version
from ..contents import digest, features_digest, file_digest, stamp
from ..drawings.unedited import in_force
from ..layer_files import file_of
from ..omissions import omission_of
from ..references import FILE, LAYER, LAYER_MARK, SELECTED, Reference, replaced
from ..snapshots import is_read_as_table, used_features
from ..watch import Watch
from .layers import is_result, loaded_folder

ENGINE = "$engine"
"""Among the keys that changed, it stands for the version."""
STALE_VARIABLE = "spatial_adr_stale"
"""Of the project, for print layouts."""
_OF_THE_WORDING = ("report.", "outputs.")
"""These change what is published, and no result."""
_RECORD = "inputs.json"
_SETTLE_MS = 200


def write_record(results: Path, record: Mapping[str, Any]) -> None:
    (results.parent / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")


def read_record(results: Path) -> dict[str, Any]:
    """Empty for a run that the panel did not make, or made before it kept one."""
    try:
        return json.loads((results.parent / _RECORD).read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


class Freshness(QObject):
    checked = pyqtSignal()

    def __init__(self, watch: Watch) -> None:
        super().__init__(watch)
        self.settings, self.project, self._watch = watch.settings, watch.project, watch
        self.changed_keys: list[str] = []
        self.is_unknown = self.is_reworded = False
        self._layers: dict[tuple[str, bool], str] = {}
        self._files: dict[Path, tuple[object, str]] = {}
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.setInterval(_SETTLE_MS)
        self._soon.timeout.connect(self.check)
        watch.layers_changed.connect(self._forget)
        self.settings.changed.connect(self._soon.start)
        self.settings.reset.connect(self._forget_all)
        self.project.layersAdded.connect(self._follow_results)
        self._follow_results(list(self.project.mapLayers().values()))

    def close(self) -> None:
        self._soon.stop()
        self.project.layersAdded.disconnect(self._follow_results)

    @property
    def is_stale(self) -> bool:
        return bool(self.changed_keys)

    def record(self) -> dict[str, Any]:
        """Of the inputs as they are now, to be kept with a run."""
        self._watch.poll()
        return {"digests": self._digests()}

    def _follow_results(self, layers: list[QgsMapLayer]) -> None:
        """Processing loads results too."""
        for layer in filter(is_result, layers):
            layer.dataSourceChanged.connect(self._soon.start)
        self._soon.start()

    def check(self) -> None:
        self._soon.stop()
        folder = loaded_folder(self.project) if self.settings.values else None
        then = read_record(folder).get("digests") if folder else None
        now = self._digests() if then else {}
        keys = [key for key in {**then, **now} if then.get(key) != now.get(key)] if then else []
        self.changed_keys = [key for key in keys if not key.startswith(_OF_THE_WORDING)]
        self.is_unknown = bool(folder) and not then
        is_published = folder is not None and (folder / "report.docx").exists()
        self.is_reworded = is_published and keys != self.changed_keys
        self.checked.emit()

    def _forget(self, ids: list[str]) -> None:
        self._layers = {key: it for key, it in self._layers.items() if key[0] not in ids}
        self._soon.start()

    def _forget_all(self) -> None:
        self._layers, self._files = {}, {}

    def _digests(self) -> dict[str, str]:
        values = replaced(in_force(self.settings.values, self.project), self._content)
        return {key: digest(it) for key, it in {**values, ENGINE: plugin_version()}.items()}

    def _content(self, reference: Reference) -> Any:
        if FILE in reference:
            path, _, part = reference[FILE].partition(LAYER_MARK)
            return [self._of_file(Path(path)), part]
        layer = self.project.mapLayer(reference[LAYER])
        if layer is None or not layer.isValid():
            return None
        file, is_selection = file_of(layer), reference[SELECTED]
        if not isinstance(layer, QgsVectorLayer):
            return self._of_file(file) if file else layer.source()
        if file and not is_selection and is_read_as_table(layer):
            return [self._of_file(file), layer.source().partition(LAYER_MARK)[2]]
        if (key := (layer.id(), is_selection)) not in self._layers:
            self._layers[key] = _layer_digest(layer, is_selection)
        return [self._layers[key], layer.crs().authid() or layer.crs().toProj()]

    def _of_file(self, path: Path) -> str:
        now = stamp(path)
        if path not in self._files or self._files[path][0] != now or not self._files[path][1]:
            self._files[path] = (now, file_digest(path))
        return self._files[path][1]


def _layer_digest(layer: QgsVectorLayer, is_selection: bool) -> str:
    """With what is hidden, since more hidden rows open their point again."""
    used = features_digest(used_features(layer, is_selection))
    omission = omission_of(layer, is_selection)
    return digest([used, {**omission, "layer": None}]) if omission else used
