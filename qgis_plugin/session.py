"""What the tabs of the panel share: the settings, the warm engine, and the one running task."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from .engine.child import Cancelled, EngineError
from .engine.task import Task, Work
from .engine.warm import WarmEngine
from .language import NAME, tr
from .project.dossier import Dossier
from .project.drawings.unedited import SOURCES, in_force
from .project.references import layer_ids
from .project.settings import completed
from .project.snapshots import with_files


class Session(QObject):
    inputs_changed = pyqtSignal()
    """A setting, or a layer or file that the settings refer to, other than the drawn sources."""
    task_changed = pyqtSignal(object)
    told = pyqtSignal(str)
    offered = pyqtSignal(str, str, object)
    """A message, the words on its button, and what that button does."""
    failed = pyqtSignal(object)

    def __init__(self, iface: Any, dossier: Dossier, parent: QObject) -> None:
        super().__init__(parent)
        self.iface, self.project, self.settings = iface, dossier.project, dossier.settings
        self.keeper, self.watch, self.freshness = dossier.keeper, dossier.watch, dossier.freshness
        self.warm = WarmEngine(self)
        self.patient = WarmEngine(self)
        """For slow questions, which an edit must never wait behind."""
        self.task: Task | None = None
        self._is_for_project = False
        self.schema: dict[str, Any] = {}
        """The engine's declarations, once it has started."""
        self._scratch = TemporaryDirectory(prefix="spatial_adr_")
        self.scratch = Path(self._scratch.name)
        self._files: dict[str, tuple[Any, Any]] = {}
        # One edit of a layer sends several signals.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.inputs_changed)
        self.settings.changed.connect(self.inputs_changed)
        self.settings.reset.connect(self._leave_project)
        dossier.watch.layers_changed.connect(self._forget)
        dossier.watch.files_changed.connect(self.inputs_changed)

    def close(self) -> None:
        self._soon.stop()
        self.warm.stop()
        self.patient.stop()
        if self.task is not None:
            self.task.ended.disconnect()
            self.task.cancel()
        # Windows will not delete a file that QGIS has yet to close.
        with suppress(OSError):
            self._scratch.cleanup()

    def values(self) -> dict[str, Any]:
        return completed(self.settings.values, self.project)

    def live_values(self) -> dict[str, Any]:
        """The settings for the warm engine. A layer is copied again only when it has changed."""
        values = self.values()
        # With samples and a boundary, what the engine prepares can do without the sources.
        if "inputs.samples" in values and "inputs.site" in values:
            values.pop(SOURCES, None)
        used = in_force(values, self.project)
        return {key: self._as_files(key, value) for key, value in used.items()}

    def values_with(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """All that a run would be given, were `changes` stored. None empties a setting."""
        stored = self.values()
        values = {key: it for key, it in {**stored, **changes}.items() if it is not None}
        used = in_force(values, self.project)
        # A layer that is in no setting is not watched, so no copy of it can be kept.
        new = {key: it for key, it in used.items() if it != stored.get(key)}
        kept = {key: self._as_files(key, it) for key, it in used.items() if key not in new}
        return kept | self.with_files(new, self.scratch)

    def _as_files(self, key: str, value: Any) -> Any:
        if key not in self._files or self._files[key][0] != value:
            self._files[key] = (value, self.with_files({key: value}, self.scratch)[key])
        return self._files[key][1]

    def with_files(self, values: Mapping[str, Any], folder: Path) -> dict[str, Any]:
        """A layer that will not do is told of by its field."""
        try:
            return with_files(values, self.project, folder)
        except EngineError as error:
            field = self.label_of(*error.keys)
            raise EngineError(f"“{field}”: {error}", error.details, error.keys) from None

    def entries(self) -> dict[str, dict[str, Any]]:
        """The engine's description of each key."""
        groups = (self.schema["inputs"], *(it["entries"] for it in self.schema["sections"]))
        return {entry["key"]: entry for group in groups for entry in group}

    def label_of(self, key: str) -> str:
        """The words beside its field."""
        return self.entries().get(key, {}).get("label", key)

    def ask(
        self,
        method: str,
        arguments: dict[str, Any],
        done: Callable[[Any], None],
        failed: Callable[[EngineError], None],
        is_slow: bool = False,
        changes: Mapping[str, Any] | None = None,
    ) -> None:
        """Ask a warm engine about the project as it stands, or as it would with `changes`."""
        try:
            values = self.live_values() if changes is None else self.values_with(changes)
            engine = self.patient if is_slow else self.warm
            engine.ask(method, {"values": values, **arguments}, done, failed)
        except EngineError as error:
            failed(error)

    def start(
        self, title: str, work: Work, done: Callable[[Any], None], for_project: bool = True
    ) -> None:
        def end(outcome: Any) -> None:
            self.task = None
            self.task_changed.emit(None)
            if isinstance(outcome, EngineError):
                self.fail(outcome)
            elif not isinstance(outcome, Cancelled):
                done(outcome)

        if not for_project:
            self.patient.stop()  # It may hold the files of an engine that is being replaced.
        self.task, self._is_for_project = Task(title, work), for_project
        self.task.ended.connect(end)
        self.task_changed.emit(self.task)
        QgsApplication.taskManager().addTask(self.task)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except EngineError as error:
            self.fail(error)
        except OSError as error:
            message = tr(
                "{file} cannot be written: {cause}. Choose another working folder.",
                "Impossibile scrivere {file}: {cause}. Scegli un'altra cartella di lavoro.",
                file=error.filename,
                cause=error.strerror,
            )
            self.fail(EngineError(message))

    def fail(self, error: EngineError) -> None:
        log(error)
        self.failed.emit(error)

    def _leave_project(self) -> None:
        """Work for one project must not land in the next."""
        self._files.clear()
        if self.task is not None and self._is_for_project:
            self.task.cancel()

    def _forget(self, ids: list[str]) -> None:
        touched = {key for key, it in self.settings.values.items() if layer_ids(it).keys() & ids}
        self._files = {k: it for k, it in self._files.items() if not layer_ids(it[0]).keys() & ids}
        if touched - {SOURCES}:
            self._soon.start(0)


def log(error: EngineError) -> None:
    QgsMessageLog.logMessage(f"{error}\n{error.details}".strip(), NAME, Qgis.MessageLevel.Warning)
