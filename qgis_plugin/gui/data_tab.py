"""The site, its input layers and files, and the working folder."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ..canvas.frame import show_site
from ..engine.child import EngineError
from ..language import tr
from ..project import boreholes
from ..project.omissions import omission_texts
from ..project.results.layers import loaded_folder
from ..project.settings import default_name
from ..session import Session
from .dialogs.columns import ColumnsDialog
from .dialogs.eluate import EluateDialog
from .dialogs.report import ReportDialog
from .forms.form import Form
from .widgets import button, column, label, notice, say, scrolling

_SAMPLES = "inputs.samples"
_SITE = ("name", "land_use", "profile")
_MAIN = ("inputs.locations", "inputs.site")
_LANDFILL = ("landfill", "stacks", "waste", "leachate", "landfill_gas")
_READING = (_SAMPLES, "inputs.substances", "columns.", "samples.")


class DataTab(QWidget):
    run_wanted = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._recognised: dict[str, Any] | None = None
        sections = session.schema["sections"]
        left = {it["key"]: it for section in sections for it in section["entries"]}
        inputs = {it["key"]: it for it in session.schema["inputs"]}
        site = Form(left[key] for key in _SITE)
        samples = Form([inputs.pop(_SAMPLES)])
        main = Form([left["crs"], *(inputs.pop(key) for key in _MAIN)])
        landfill = Form(inputs.pop(f"inputs.{name}") for name in _LANDFILL)
        self.forms = [site, samples, main, Form(inputs.values()), landfill]
        self.editors = {key: it for form in self.forms for key, it in form.editors.items()}
        self.found, self.other_uses, self.left_out, self.unplaced = (
            label(),
            notice(),
            notice(),
            notice(),
        )
        title = tr("Check columns and substances…", "Verifica colonne e sostanze…")
        self.check = button(title, "mActionOpenTable.svg", self._check)
        title = tr("Details for the report…", "Dati per la relazione…")
        self.report = button(title, "mActionFormView.svg", self.open_report)
        title = tr("Higher eluate limits…", "Deroga ai limiti sull'eluato…")
        self.eluate = button(title, "mActionCalculateField.svg", self._ask_eluate)
        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        parts = (
            *(site, self.other_uses, samples, self.found, self.check, self.left_out),
            *(main, self.unplaced),
            _folded(tr("Other layers and files", "Altri layer e file"), self.forms[3]),
            _folded(tr("Landfill", "Discarica"), self.eluate, landfill),
            self.report,
            label(tr("Folder for the runs", "Cartella dei calcoli")),
        )
        column(self, scrolling(*parts, self.folder))
        self._connect()

    def _connect(self) -> None:
        settings = self.session.settings
        for form in self.forms:
            form.edited.connect(settings.set)
        line = self.folder.lineEdit()
        line.editingFinished.connect(self._take_folder)
        # The signal comes at every key too, and half a path is no folder.
        self.folder.fileChanged.connect(lambda: None if line.hasFocus() else self._take_folder())
        self.session.inputs_changed.connect(self._refresh)
        self.session.keeper.moved.connect(self._refresh)
        self.session.watch.files_changed.connect(self._read_again)
        self._refresh()

    def showEvent(self, event: object) -> None:
        self._refresh()

    def point_at(self, key: str) -> None:
        next(form for form in self.forms if key in form.editors).point_at(key)

    def open_report(self) -> None:
        ReportDialog(self, self.session).open()

    def _ask_eluate(self) -> None:
        def show(blank: Mapping[str, Any]) -> None:
            dialog = EluateDialog(self, self.session, blank)
            dialog.accepted.connect(self.run_wanted)
            dialog.open()

        self.session.ask("eluate_form", {}, show, self.session.fail)

    def _read_again(self) -> None:
        self._recognised = None
        self._refresh()

    def _take_folder(self) -> None:
        if self.folder.filePath() != str(self.session.settings.folder):
            self.session.settings.choose_folder(self.folder.filePath())

    def _refresh(self) -> None:
        settings = self.session.settings
        for form in self.forms:
            form.show_values(settings.values)
        self.folder.blockSignals(True)
        self.folder.setFilePath(str(settings.folder))
        self.folder.blockSignals(False)
        for widget in (self.found, self.check):
            widget.setVisible(_SAMPLES in settings.values)
        self.editors["name"].set_default(default_name(settings.values, settings.project))
        cells, *rest = self.forms[-1].editors
        given = [key for key in rest if cells in settings.values or key in settings.values]
        self.forms[-1].show_only([cells, *given])
        say(self.left_out, *omission_texts(settings.values, settings.project))
        if _SAMPLES in settings.values:
            self._recognise()
            self._survey()
        else:
            self._show_no_survey("")

    def _survey(self) -> None:
        """Reading it all is slow, so it is asked for only where its answer would be seen."""
        values = self.session.settings.values
        is_wanted = self.isVisible() or boreholes.preview_layer(self.session.project) is not None

        def show(answer: Any) -> None:
            if values is self.session.settings.values and _SAMPLES in values:
                if isinstance(answer, EngineError):
                    self._show_no_survey(str(answer))
                else:
                    self._show_survey(answer)

        if is_wanted and self.session.task is None:
            self.session.ask("survey", {}, show, show)

    def _show_survey(self, survey: Mapping[str, Any]) -> None:
        project = self.session.project
        say(self.unplaced)
        say(self.other_uses, survey["other_uses"])
        if loaded_folder(project) is None and self.session.task is None:
            is_new, is_alone = boreholes.preview_layer(project) is None, not project.count()
            layer = boreholes.show(project, survey)
            if is_new and layer.featureCount():
                show_site(self.session.iface.mapCanvas(), layer, is_alone)

    def _show_no_survey(self, cause: str) -> None:
        say(self.other_uses)
        say(self.unplaced, cause)
        boreholes.remove(self.session.project)

    def _recognise(self) -> None:
        try:
            values = self.session.live_values()
        except EngineError as error:
            self._recognised = None
            self.found.setText(str(error) if _SAMPLES in error.keys else "")
            return
        reading = {key: value for key, value in values.items() if key.startswith(_READING)}
        if reading != self._recognised:
            self._recognised = reading
            self.found.setText(tr("Reading the table…", "Lettura della tabella…"))
            self.session.ask("recognise", {}, self._show_found, self._refuse)

    def _show_found(self, found: Mapping[str, Any]) -> None:
        self.found.setText(found["summary"])

    def _refuse(self, error: EngineError) -> None:
        self.found.setText(str(error))

    def _check(self) -> None:
        def show(found: Mapping[str, Any]) -> None:
            self._show_found(found)
            ColumnsDialog(self, self.session, found).open()

        self.session.ask("recognise", {}, show, self.session.fail)


def _folded(title: str, *parts: QWidget) -> QgsCollapsibleGroupBoxBasic:
    box = QgsCollapsibleGroupBoxBasic(title)
    column(box, *parts)
    box.setCollapsed(True)
    return box
