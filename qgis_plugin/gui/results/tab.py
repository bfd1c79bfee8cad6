"""The last run: its verdict, warnings and files, and the source that is clicked."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QPoint, Qt, QUrl, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QPushButton, QStackedWidget, QWidget

from ...canvas.overlay import Overlay
from ...canvas.tools import PickTool
from ...engine.child import EngineError
from ...language import tr
from ...printing.layouts import ATLAS, print_layouts
from ...project.contents import fields_of
from ...project.drawings.drawn import PREFIXES
from ...project.results import layers as results
from ...session import Session
from ..dialogs.proposals import ProposalsDialog, export_for_gps, gps_files
from ..widgets import button, column, narrow, notice, row, say
from .cell_choice import CellDialog
from .findings import STALE_COLOUR, Page, visit
from .section import SectionWindow
from .source_view import SourceView, Verdict, status_html


class ResultsTab(QWidget):
    run_wanted = pyqtSignal()

    def __init__(self, session: Session, overlay: Overlay) -> None:
        super().__init__()
        self.session, self.overlay = session, overlay
        self.tool, self.cell_tool = (PickTool(session.iface.mapCanvas()) for _ in range(2))
        self._picked: int | None = None
        self._ids: list[str] = []
        self._run: Mapping[str, Any] | None = None
        self._folder: Path | None = None
        self._is_stale = self._wants_proposals = False
        self.verdict, self.links, self.overview = Verdict(), QLabel(), Page()
        self.links.setOpenExternalLinks(True)
        self.links.setWordWrap(True)
        self.links.setTextFormat(Qt.TextFormat.RichText)
        self.section = SectionWindow(self, session, overlay)
        self.which = narrow(QComboBox())
        self.view, self._pages = SourceView(), QStackedWidget()
        self._pages.addWidget(self.overview)
        self._pages.addWidget(self.view)
        self.left_out = notice()
        column(self, self.verdict, self.left_out, *self._buttons(), self._pages)
        self._connect()
        self._reopen()

    def _buttons(self) -> tuple[QHBoxLayout, QHBoxLayout]:
        tip = tr("Click a source or an open point", "Clicca una sorgente o un punto aperto")
        self.pick = self._tool_button(
            self.tool, tr("Identify", "Interroga"), "mActionIdentify.svg", tip
        )
        tip = tr(
            "Click a cell, to put it into a source or take it out",
            "Clicca una cella, per includerla in una sorgente o escluderla",
        )
        self.cell = self._tool_button(
            self.cell_tool, tr("Cell", "Cella"), "mActionSelectPolygon.svg", tip
        )
        tip = tr(
            "Layouts to edit: a plan of the site, and an atlas of the sources",
            "Layout modificabili: la planimetria del sito e l'atlante delle sorgenti",
        )
        self.print = button(tr("Print…", "Stampa…"), "mActionFilePrint.svg", self._print, tip)
        tip = tr(
            "A cross-section through a source, or along a line that you draw",
            "Una sezione attraverso una sorgente, o lungo una linea che tracci",
        )
        self.cut = button(tr("Section", "Sezione"), "mActionCaptureLine.svg", self._cut, tip)
        lines = row(self.links, self.print), row(self.which, self.pick, self.cell, self.cut)
        for line in lines:
            line.setStretch(0, 1)
        return lines

    def _tool_button(self, tool: PickTool, title: str, icon: str, tip: str) -> QPushButton:
        def arm() -> None:
            self.session.iface.mapCanvas().setMapTool(tool)
            made.setChecked(True)

        made = button(title, icon, arm, tip)
        made.setCheckable(True)
        tool.setButton(made)
        return made

    def _connect(self) -> None:
        self._visit = partial(visit, self, self.session, self.overlay)
        self.tool.clicked.connect(self._pick)
        self.cell_tool.clicked.connect(self._pick_cell)
        self.which.activated.connect(self._choose)
        self.overview.source_clicked.connect(lambda index: self._choose(index + 1))
        self.overview.action_clicked.connect(self._act)
        for page in (self.overview, self.view.summary):
            page.finding_clicked.connect(self._visit)
        self.session.freshness.checked.connect(self._follow_freshness)
        self.session.settings.reset.connect(self._reopen)

    def show_run(self, run: Mapping[str, Any] | None) -> None:
        self._run, self._folder = run, results.loaded_folder(self.session.project)
        self._ids = [source["id"] for source in run["sources"]] if run else []
        self.which.clear()
        self.which.addItems([tr("The whole site", "Tutto il sito"), *self._ids])
        buttons = (self.print, self.pick, self.cell, self.cut)
        for widget in (self.verdict, self.links, self.which, *buttons):
            widget.setVisible(run is not None)
        if run is not None:
            self._show_proposals()
            self.section.offer([it["id"] for it in run["sources"] if it["has_section"]])
        self._choose(0)
        self._show_overview()

    def _show_overview(self) -> None:
        run, folder = self._run, results.loaded_folder(self.session.project)
        self._is_stale = self.session.freshness.is_stale
        if run is None or folder is None:
            self.overview.show_page(
                tr("No results yet.", "Ancora nessun risultato."), (), "", False
            )
            say(self.left_out)
            return
        self.verdict.show_status(self._title(run), run["status"], self._is_stale)
        self.links.setText(_links(folder))
        say(self.left_out, *run["left_out"])
        sources = _legal(run, self._is_stale) + _sources(run, self._is_stale) + _actions(folder)
        self.overview.show_page(sources, run["lists"], _warnings(run["warnings"]), self._is_stale)

    def _title(self, run: Mapping[str, Any]) -> str:
        """The first release named a site with no name after the folder of its run."""
        is_folder = re.fullmatch(r"run-\d+", run["title"])
        return self.session.values()["name"] if is_folder else run["title"]

    def _follow_freshness(self) -> None:
        if self._folder != results.loaded_folder(self.session.project):
            self._reopen()
        elif self._is_stale != self.session.freshness.is_stale:
            self._show_overview()
            if self.view.source:
                self.view.show_source(self.view.source, self._is_stale)

    def _act(self, action: str) -> None:
        if action == "propose":
            dialog = ProposalsDialog(self, self.session)
            dialog.accepted.connect(self._propose)
            dialog.open()
        elif (folder := results.loaded_folder(self.session.project)) and gps_files(folder):
            export_for_gps(self, self.session, folder)

    def _propose(self) -> None:
        self._wants_proposals = True
        self.run_wanted.emit()

    def _show_proposals(self) -> None:
        """Their layer comes unticked, unless the run was made for them."""
        project = self.session.project
        layer = results.result_layer(project, "next_samples")
        if self._wants_proposals and layer is not None:
            project.layerTreeRoot().findLayer(layer.id()).setItemVisibilityChecked(True)
        self._wants_proposals = False

    def _cut(self) -> None:
        self.section.open_at(self.which.currentText())

    def _print(self) -> None:
        project = self.session.project
        if self._run and results.loaded_folder(project):
            results.describe(project, {**self._run, "title": self._title(self._run)})
        with self.session.reporting():
            layouts = print_layouts(self.session.settings, self.session.schema["statuses"])
            for role, layout in reversed(layouts.items()):
                designer = self.session.iface.openLayoutDesigner(layout)
                designer.setAtlasPreviewEnabled(role == ATLAS)

    def showEvent(self, event: object) -> None:
        self._show_figure()

    def _reopen(self) -> None:
        """A saved QGIS project brings its results back."""
        self.show_run(None)
        if folder := results.loaded_folder(self.session.project):
            self.session.warm.ask("overview", {"folder": str(folder)}, self.show_run, self._refuse)

    def hideEvent(self, event: object) -> None:
        if self.session.iface.mapCanvas().mapTool() is self.cell_tool:
            self.session.iface.actionPan().trigger()

    def _under(self, pixel: QPoint, name: str) -> list[dict[str, Any]]:
        layer = results.result_layer(self.session.project, name)
        return [] if layer is None else [fields_of(it) for it in self.tool.under(layer, pixel)]

    def _pick_cell(self, pixel: QPoint) -> None:
        cells = [it for it in self._under(pixel, "cells") if it.get("location")]
        by_compartment = {cell["compartment"]: cell for cell in cells}
        if cells:
            CellDialog(
                self, self.session, [by_compartment[it] for it in PREFIXES if it in by_compartment]
            ).show()
        else:
            self.session.told.emit(
                tr(
                    "There is no borehole's cell here. Drawn sources have none: reshape them.",
                    "Qui non c'è la cella di un sondaggio. Le sorgenti disegnate non ne hanno: "
                    "modificane il contorno.",
                )
            )

    def _pick(self, pixel: QPoint) -> None:
        """An open point that blocks comes before the source that it lies in."""
        ids = [it["point_id"] for it in self._under(pixel, "open_points") if it.get("blocking")]
        if points := [it for it in self.overview.findings if it.get("point_id") in ids]:
            self._visit(points[0])
            return
        layer = results.result_layer(self.session.project, "sources")
        self._picked = None if layer is None else self.tool.next_at(layer, pixel, self._picked)
        if layer is None or self._picked is None:
            self._choose(0)
        elif (source_id := layer.getFeature(self._picked)["source_id"]) in self._ids:
            self._choose(self._ids.index(source_id) + 1)

    def _choose(self, index: int) -> None:
        self.which.setCurrentIndex(index)
        self._pages.setCurrentIndex(min(index, 1))
        self.view.show_note("")
        self._show_figure()
        folder = results.loaded_folder(self.session.project)
        if index and folder:
            arguments = {"folder": str(folder), "source_id": self._ids[index - 1]}
            self.session.warm.ask("inspect", arguments, self._show, self._refuse)
        elif index:
            self.show_run(None)

    def _show(self, source: Mapping[str, Any]) -> None:
        if source["id"] == self.which.currentText():
            self.view.show_source(source, self._is_stale)
            self._show_figure()

    def _refuse(self, error: EngineError) -> None:
        self._pages.setCurrentWidget(self.view)
        self.view.show_note(str(error))

    def _show_figure(self) -> None:
        if self.isVisible():
            self.overlay.show_figure(self.view.source and self.view.source["figure"])


def _links(folder: Path) -> str:
    titles = {
        folder / "map.html": tr("Web map", "Mappa web"),
        folder / "report.docx": tr("Report", "Relazione"),
        folder / "sheets.pdf": tr("Sheets", "Tavole"),
        folder / "tables.xlsx": tr("Workbook", "Tabelle"),
        folder: tr("Folder", "Cartella"),
    }
    return " · ".join(
        f'<a href="{escape(QUrl.fromLocalFile(str(path)).toString())}">{escape(title)}</a>'
        for path, title in titles.items()
        if path.exists()
    )


def _actions(folder: Path) -> str:
    titles = {"propose": tr("Propose boreholes…", "Proponi sondaggi…")}
    if gps_files(folder):
        titles["gps"] = tr("Export for a GPS…", "Esporta per il GPS…")
    links = (f'<a href="action:{action}">{title}</a>' for action, title in titles.items())
    return f"<p>{' · '.join(links)}</p>"


def _sources(run: Mapping[str, Any], is_stale: bool) -> str:
    rows = "".join(
        f'<tr><td bgcolor="{STALE_COLOUR if is_stale else it["status"]["colour"]}" width=8></td>'
        f'<td><a href="source:{index}">{escape(it["id"])}</a></td>'
        f"<td>{status_html(it['status'], is_stale)} "
        f"{it['driver'] and '· '}{escape(it['driver'])}</td></tr>"
        for index, it in enumerate(run["sources"])
    )
    return f"<table cellpadding=2>{rows}</table>"


def _legal(run: Mapping[str, Any], is_stale: bool) -> str:
    """Of the site, and of its subareas where it has several."""
    lines = (f"{escape(it['title'])}: {status_html(it, is_stale)}" for it in run["legal"])
    return f"<p>{'<br>'.join(lines)}</p>" if run["legal"] else ""


def _warnings(texts: list[str]) -> str:
    title = tr("Warnings and assumptions", "Avvertenze e ipotesi")
    paragraphs = "".join(f"<p>{escape(text)}</p>" for text in texts)
    return paragraphs and f"<p><b>{title}</b></p>{paragraphs}"
