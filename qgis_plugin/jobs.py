"""The panel's long actions: run, publish, delineate, and exchange with a project file."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from .canvas.frame import show_site
from .engine.child import IsCancelled, Progress
from .engine.client import call_once
from .language import tr
from .printing.layouts import add_footers
from .project import boreholes, exchange, groups
from .project.drawings import delineated, drawn, unedited
from .project.results import layers as results
from .project.results.freshness import write_record
from .project.settings import documents_folder, next_run, unused
from .session import Session

LAYERS = ["layers"]
_WITH_RASTERS = [*LAYERS, "rasters"]
EVERYTHING = [*_WITH_RASTERS, "map", "report", "workbook", "sheets"]


class Jobs(QObject):
    ran = pyqtSignal(object)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.settings = session.settings

    def run(self, outputs: list[str]) -> None:
        """Each run has a new folder, so no file that QGIS, Word or Excel has open is written."""
        if outputs == LAYERS and results.has_rasters(self.session.project):
            outputs = _WITH_RASTERS  # Or those on the map would be of another run.
        with self.session.reporting():
            self._save_drawings()
            own = self.settings.use_own_folder()
            folder, record = next_run(self.settings.folder), self.session.freshness.record()
            with _removed_on_failure(folder):
                values = self.session.with_files(self.session.values(), folder / "inputs")
            arguments = {"values": values, "path": str(folder / "site.toml"), "outputs": outputs}

            def work(progress: Progress, is_cancelled: IsCancelled) -> Any:
                with _removed_on_failure(folder):
                    run = call_once("run", arguments, progress, is_cancelled)
                    write_record(Path(run["folder"]), record)
                    return run

            title = tr("Risk analysis", "Analisi di rischio")
            self.session.start(title, work, lambda run: self._show_run(run, own))

    def delineate(self, kind: drawn.Kind, done: Callable[[], None], afresh: bool = False) -> None:
        """Beside what was drawn by hand or, `afresh`, in a new layer that takes its place."""
        name, title = kind.key.partition(".")[2], self.session.label_of(kind.key)
        path = unused(self.session.scratch, "delineated-{}.gpkg")

        def adopt(answer: dict[str, Any]) -> None:
            if not answer["counts"][f"drawn_{name}"]:
                none = tr("No result exceeds its limit.", "Nessun superamento delle CSC.")
                self.session.told.emit(none)
                return
            found = groups.open_vector(f"{path}|layername=drawn_{name}", title)
            with self.session.reporting():
                layer = drawn.layer_of(self.settings, kind)
                if afresh or layer is None or not unedited.is_own(layer):
                    layer = drawn.create(self.settings, kind, title, found.crs())
                delineated.fill(layer, kind.key, found)
                done()

        with self.session.reporting():
            self._save_drawings()
            values = self.session.values_with({kind.key: None})
            only = [f"drawn_{name}"]
            arguments = {"values": values, "stage": name, "path": str(path), "only": only}
            self.session.start(title, lambda *watch: call_once("stage", arguments, *watch), adopt)

    def _save_drawings(self) -> None:
        self.session.keeper.gather()
        drawn.save_edits(self.settings)

    def export(self, path: Path) -> None:
        """Layers that are not plain files are copied into a folder beside the project file."""
        with self.session.reporting():
            copies = path.with_name(f"{path.stem}_inputs")
            values = self.session.with_files(self.session.values(), copies)
            saved = tr("Saved {path}", "Salvato {path}", path=path)
            arguments = {"values": values, "path": str(path)}
            ask = self.session.warm.ask
            ask("save", arguments, lambda answer: self.session.told.emit(saved), self.session.fail)

    def load(self, path: Path) -> None:
        self.session.warm.ask("load", {"path": str(path)}, self._take, self.session.fail)

    def open_demo(self, name: str) -> None:
        """A copy of a sample, in a QGIS project of its own, run at once."""

        def show(values: dict[str, Any]) -> None:
            self.settings.use_own_folder(folder)
            self._take(values)
            self.run(LAYERS)

        folder = unused(documents_folder(), f"demo-{name}-{{}}")
        is_empty = not (
            self.session.project.count() or self.settings.values or self.settings.is_saved
        )
        if is_empty or self.session.iface.newProject(True):
            arguments = {"name": name, "folder": str(folder)}
            self.session.warm.ask("demo", arguments, show, self.session.fail)

    def _take(self, values: dict[str, Any]) -> None:
        titles = {entry["key"]: entry["label"] for entry in self.session.schema["inputs"]}
        self.settings.replace(exchange.with_layers(values, titles, self.session.project))

    def _show_run(self, run: dict[str, Any], own: Path) -> None:
        project = self.session.project
        is_first = results.loaded_folder(project) is None
        boreholes.remove(project)
        was_empty = not project.count()
        results.load(project, run)
        add_footers(project)
        if is_first and (site := results.result_layer(project, "site")) is not None:
            show_site(self.session.iface.mapCanvas(), site, was_empty)
        with self.session.reporting():
            self.session.keeper.gather(own)
            delineated.follow_results(self.settings)
        self.ran.emit(run)
        self.session.freshness.check()


@contextmanager
def _removed_on_failure(folder: Path) -> Iterator[None]:
    try:
        yield
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
