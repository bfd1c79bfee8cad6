"""One source: its verdict, and its tables. The engine words and rounds everything."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QStackedWidget, QTabWidget, QWidget

from ...language import tr
from ..widgets import column, icon_button, label, narrow, row
from .findings import STALE_COLOUR, Page
from .table import FAILING, FAILING_INK, Table

_WINDOW = QSize(1100, 600)


def status_html(status: Mapping[str, str], is_stale: bool) -> str:
    tag = "s" if is_stale else "b"
    return f"<{tag}>{escape(status['label'])}</{tag}>"


class Verdict(QLabel):
    """A band in the colour of a status."""

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setTextFormat(Qt.TextFormat.RichText)
        self.hide()

    def show_status(self, title: str, status: Mapping[str, str], is_stale: bool = False) -> None:
        again = f" ({tr('out of date', 'non aggiornato')})" if is_stale else ""
        self.setText(f"{escape(title)}: {status_html(status, is_stale)}{again}")
        colour = STALE_COLOUR if is_stale else status["colour"]
        band = f"border-left: 10px solid {colour}; background: palette(base)"
        if (sheet := f"QLabel {{{band}; padding: 6px}}") != self.styleSheet():
            self.setStyleSheet(sheet)
        self.show()


class SourceView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.source: Mapping[str, Any] | None = None
        self._is_stale = False
        self.note, self.verdict = label(), Verdict()
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.page = narrow(QComboBox())
        self.summary, self.table = Page(), Table()
        self._pages = QStackedWidget()
        self._pages.addWidget(self.summary)
        self._pages.addWidget(self.table)
        self.page.activated.connect(self._show_page)
        tip = tr("Open in a window", "Apri in una finestra")
        self.enlarge = icon_button("mActionZoomFullExtent.svg", tip, self._open_window)
        chooser = row(self.page, self.enlarge)
        column(self, self.note, self.verdict, chooser, self._pages, margin=0)

    def show_note(self, text: str) -> None:
        """In place of the figures, which must not outlive the source they were for."""
        self.source = None
        self.note.setText(text)
        self._swap()

    def show_source(self, source: Mapping[str, Any], is_stale: bool = False) -> None:
        self.source, self._is_stale = source, is_stale
        self.verdict.show_status(source["title"], source["status"], is_stale)
        titles = [tr("Summary", "Riepilogo"), *(table["title"] for table in source["tables"])]
        if titles != [self.page.itemText(n) for n in range(self.page.count())]:
            chosen = self.page.currentText()
            self.page.clear()
            self.page.addItems(titles)
            self.page.setCurrentIndex(max(self.page.findText(chosen), 0))
        self._show_page()
        self._swap()

    def _open_window(self) -> None:
        """The tables are wider than a panel."""
        source, tabs = self.source or {}, QTabWidget(self)
        tabs.setWindowFlag(Qt.WindowType.Window)
        tabs.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        tabs.setWindowTitle(source["title"])
        tabs.resize(_WINDOW)
        for table in source["tables"]:
            page = Table()
            page.resize(_WINDOW)
            page.fill(table)
            tabs.addTab(page, table["title"])
        tabs.setCurrentIndex(self.page.currentIndex() - 1)
        tabs.show()

    def _swap(self) -> None:
        self.verdict.setEnabled(True)
        self.note.setVisible(self.source is None)
        for widget in (self.verdict, self.page, self.enlarge, self._pages):
            widget.setVisible(self.source is not None)

    def _show_page(self) -> None:
        index, source = self.page.currentIndex(), self.source or {}
        self._pages.setCurrentIndex(min(index, 1))
        if index:
            table = source["tables"][index - 1]
            self.table.fill(table.get("narrow", table))
        else:
            before, after = (
                _sections([it for it in source["summary"] if it["is_first"] == is_first])
                for is_first in (True, False)
            )
            self.summary.show_page(before, source["lists"], after, self._is_stale)


def _sections(sections: Sequence[Mapping[str, Any]]) -> str:
    html = "<table cellpadding=2 width=100%>"
    for section in sections:
        html += f"<tr><td colspan=2><b>{escape(section['title'])}</b></td></tr>"
        for index, cells in enumerate(section["rows"]):
            span = " colspan=2" if len(cells) == 1 else ""
            if index in section["failing"]:
                span += f' bgcolor="{FAILING}" style="color: {FAILING_INK}; font-weight: bold"'
            html += f"<tr>{''.join(f'<td{span}>{escape(cell)}</td>' for cell in cells)}</tr>"
    return html + "</table>"
