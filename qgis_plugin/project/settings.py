"""The keys of the project file, kept inside the QGIS project."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, QStandardPaths, pyqtSignal

from ..language import language, tr
from .drawings.unedited import SUBAREAS, is_automatic
from .references import FILE, LAYER, files_in, replaced, to_file

_SCOPE = "spatial_adr"
_SUFFIX = "_adr"


def stored_values(project: QgsProject) -> dict[str, Any]:
    values = _with_paths(json.loads(project.readEntry(_SCOPE, "values", "{}")[0]), project.readPath)
    # Projects with no format took delineated subareas to turn the automatic division on.
    is_earlier, subareas = not project.readEntry(_SCOPE, "format")[1], values.get(SUBAREAS, {})
    if is_earlier and is_automatic(subareas, project):
        is_filled = project.mapLayer(subareas[LAYER]).featureCount()
        return {**values, "delineation.subareas": "auto"} if is_filled else values
    return values


def completed(values: Mapping[str, Any], project: QgsProject) -> dict[str, Any]:
    """Outputs are in the language of QGIS, and titled as the job is, unless the user chose."""
    return {"language": language(), "name": default_name(values, project), **values}


def default_name(values: Mapping[str, Any], project: QgsProject) -> str:
    table = next((file.stem for file in files_in(values.get("inputs.samples"))), "")
    return project.title() or project.baseName() or table or tr("Site", "Sito")


def _with_paths(values: Mapping[str, Any], convert: Callable[[str], str]) -> dict[str, Any]:
    return replaced(dict(values), lambda it: to_file(convert(it[FILE])) if FILE in it else it)


def documents_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return Path(documents) / "spatial_adr"


def unused(folder: Path, pattern: str) -> Path:
    """The first of the names that `pattern` gives with 1, 2, 3... that is not in `folder`."""
    return next(path for n in count(1) if not (path := folder / pattern.format(n)).exists())


def vacant(path: Path) -> Path:
    """`path`, or the like with a number if that is taken."""
    names = (f"{path.stem}-{n}{path.suffix}" if n > 1 else path.name for n in count(1))
    return next(it for it in map(path.with_name, names) if not it.exists())


def next_run(folder: Path) -> Path:
    numbers = (path.name.removeprefix("run-") for path in folder.glob("run-*"))
    return folder / f"run-{max((int(n) for n in numbers if n.isdecimal()), default=0) + 1:03}"


class Settings(QObject):
    """`values` go by dotted key. A key that the user left alone is absent."""

    changed = pyqtSignal()
    reset = pyqtSignal()
    """Another QGIS project, or another project file, has taken their place."""
    saving = pyqtSignal()
    """QGIS is saving the project, and has not yet written where its layers are."""

    def __init__(self, project: QgsProject, parent: QObject) -> None:
        super().__init__(parent)
        self.project = project
        self.values: dict[str, Any] = {}
        self._chosen = self._own = ""
        self._read()
        project.readProject.connect(self._read)
        project.cleared.connect(self._read)
        # Paths are stored relative to the project, which "Save as" moves.
        project.writeProject.connect(self._save)

    def close(self) -> None:
        self.project.readProject.disconnect(self._read)
        self.project.cleared.disconnect(self._read)
        self.project.writeProject.disconnect(self._save)

    def set(self, key: str, value: Any) -> None:
        self.update({key: value})

    def update(self, changes: Mapping[str, Any]) -> None:
        """As one change. None empties a setting."""
        if all(value == self.values.get(key) for key, value in changes.items()):
            return
        for key, value in changes.items():
            self.values[key] = value
            if value is None:
                del self.values[key]
        self._write()
        self.changed.emit()

    def replace(self, values: Mapping[str, Any]) -> None:
        self.values = dict(values)
        self._write()
        self.reset.emit()
        self.changed.emit()

    def layer(self, key: str) -> QgsMapLayer | None:
        return self.project.mapLayer(self.values.get(key, {}).get(LAYER, ""))

    @property
    def is_saved(self) -> bool:
        return bool(self.project.fileName() and self.project.absolutePath())

    @property
    def own_folder(self) -> Path:
        """Where the drawings go: beside the project, or in Documents until that is saved."""
        if self.is_saved:
            return Path(self.project.absolutePath()) / f"{self.project.baseName()}{_SUFFIX}"
        return self.former_folder or unused(documents_folder(), "site-{}")

    @property
    def former_folder(self) -> Path | None:
        """The own folder that was last used, under whatever name the project then had."""
        return Path(self._own) if self._own else None

    @property
    def folder(self) -> Path:
        """Where the runs go."""
        return Path(self._chosen) if self._chosen else self.own_folder

    def choose_folder(self, folder: str) -> None:
        self._chosen = "" if Path(folder) == self.own_folder else folder
        self._write()

    def use_own_folder(self, folder: Path | None = None) -> Path:
        """Create it, and remember it. `folder` is for a project that is not saved."""
        folder = self.own_folder if self.is_saved or folder is None else folder
        folder.mkdir(parents=True, exist_ok=True)
        if not self._own:
            self._own = str(folder)
            self._write()
        return folder

    def settle(self, values: Mapping[str, Any]) -> None:
        """The job is now in its own folder, where `values` find their files."""
        self.values, self._own = dict(values), str(self.own_folder)
        self._write()
        self.changed.emit()

    def _read(self) -> None:
        self.values = stored_values(self.project)
        folder, own = (self.project.readEntry(_SCOPE, it) for it in ("folder", "own_folder"))
        self._chosen, self._own = self.project.readPath(folder[0]), self.project.readPath(own[0])
        if not own[1] and _was_proposed(Path(self._chosen)):
            self._chosen, self._own = "", self._chosen
        self.reset.emit()
        self.changed.emit()

    def _save(self) -> None:
        self.saving.emit()
        self._write()

    def _write(self) -> None:
        # A project that has nothing to do with the plugin stays free of it.
        if self.values or self._chosen or self._own or self.project.readEntry(_SCOPE, "values")[0]:
            portable = _with_paths(self.values, self.project.writePath)
            self.project.writeEntry(_SCOPE, "format", "1")
            self.project.writeEntry(_SCOPE, "values", json.dumps(portable))
            self.project.writeEntry(_SCOPE, "folder", self.project.writePath(self._chosen))
            self.project.writeEntry(_SCOPE, "own_folder", self.project.writePath(self._own))


def _was_proposed(folder: Path) -> bool:
    """The first release stored one folder, and not whether the user had chosen it."""
    return folder.name.endswith(_SUFFIX) or folder.parent.name == documents_folder().name
