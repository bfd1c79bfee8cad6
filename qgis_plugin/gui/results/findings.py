"""Open points, hot spots and compliance wells: listed, shown on the map, and accepted."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import Qt, QUrl, pyqtSignal
from qgis.PyQt.QtWidgets import QPlainTextEdit, QTextBrowser, QWidget

from ...canvas.frame import zoom_to
from ...canvas.overlay import Overlay
from ...language import tr
from ...session import Session
from ..widgets import Dialog, label

Finding = Mapping[str, Any]
"""title, text, colour, crs and places. An open point adds point_id, unknown, closing, reason."""

ACCEPTED = "accepted"
STALE_COLOUR = "#B4BAC0"


class Page(QTextBrowser):
    """Text in which each finding is a link."""

    finding_clicked = pyqtSignal(object)
    source_clicked = pyqtSignal(int)
    action_clicked = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.findings: list[Finding] = []
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)

    def show_page(
        self, before: str, lists: Sequence[Mapping[str, Any]], after: str, is_stale: bool
    ) -> None:
        """`lists` have a title and findings, and go between the two pieces of HTML."""
        self.findings, html = [], before
        for part in lists:
            html += f"<p><b>{escape(part['title'])}</b></p><table cellpadding=2 width=100%>"
            for it in part["findings"]:
                link = f'<a href="finding:{len(self.findings)}">{escape(it["title"])}</a>'
                swatch = f'<td bgcolor="{STALE_COLOUR if is_stale else it["colour"]}" width=8></td>'
                html += f"<tr>{swatch}<td>{link}<br>{escape(it['text'])}</td></tr>"
                self.findings.append(it)
            html += "</table>"
        bar, policies = self.verticalScrollBar(), Qt.ScrollBarPolicy
        place = bar.value()
        # Or the text is laid out twice: without the bar, and again once it proves too long.
        if bar.isVisible():
            self.setVerticalScrollBarPolicy(policies.ScrollBarAlwaysOn)
        self.setHtml(html + after)
        self.setVerticalScrollBarPolicy(policies.ScrollBarAsNeeded)
        bar.setValue(place)

    def _follow(self, url: QUrl) -> None:
        if url.scheme() == "finding":
            self.finding_clicked.emit(self.findings[int(url.path())])
        elif url.scheme() == "action":
            self.action_clicked.emit(url.path())
        else:
            self.source_clicked.emit(int(url.path()))


def visit(parent: QWidget, session: Session, overlay: Overlay, finding: Finding) -> None:
    """Zoom to it and ring it. An open point then asks for the reason to accept it."""
    crs = QgsCoordinateReferenceSystem.fromWkt(finding["crs"])
    places = QgsGeometry.fromMultiPointXY([QgsPointXY(*xy) for xy in finding["places"]])
    zoom_to(session.iface.mapCanvas(), places.boundingBox(), crs, 1.6)
    ringed = {"crs": finding["crs"], "boreholes": finding["places"]}
    overlay.show_figure({**ringed, "outlines": [], "hot_spots": []})
    for earlier in parent.window().findChildren(OpenPointDialog):
        earlier.reject()
    if "point_id" in finding:
        OpenPointDialog(parent, session, finding).show()


class ReasonDialog(Dialog):
    """Over the panel and not modal, so that the map stays in view and at hand."""

    def __init__(self, parent: QWidget, session: Session, title: str, *parts: QWidget) -> None:
        self.reason = QPlainTextEdit()
        self.reason.setTabChangesFocus(True)
        self.reason.setMinimumHeight(50)
        super().__init__(parent, title, *parts, self.reason)
        self.session = session
        self.cover(parent)
        self.reason.setFocus()
        session.settings.reset.connect(self.reject)

    def reason_text(self) -> str:
        return " ".join(self.reason.toPlainText().split())


class OpenPointDialog(ReasonDialog):
    def __init__(self, parent: QWidget, session: Session, point: Finding) -> None:
        self._point_id = point["point_id"]
        asked = tr(
            "Reason for accepting it, as agreed with the authority. The report prints it. "
            "Leave it empty to keep the point open.",
            "Motivazione per accettarlo, come concordata con gli enti: la relazione la riporta. "
            "Lasciala vuota per tenere il punto aperto.",
        )
        closing = tr("How to close it: {text}", "Come chiuderlo: {text}", text=point["closing"])
        reach = tr(
            "It will hold for all that has the code {id}, now or in later runs.",
            "Varrà per tutto ciò che ha il codice {id}, ora e nei prossimi calcoli.",
            id=self._point_id,
        )
        texts = (point["title"], point["unknown"], closing, f"{asked} {reach}")
        parts = [label(text) for text in texts]
        parts[0].setStyleSheet("font-weight: bold")
        parts[1].setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        super().__init__(parent, session, tr("Open point", "Punto aperto"), *parts)
        self._entry = self._own_entry(bool(point["reason"]))
        self.reason.setPlainText(self._entry["reason"] if self._entry else "")
        self.accepted.connect(self._store)

    def _own_entry(self, was_accepted: bool) -> Mapping[str, str] | None:
        """Its own, or the one for all of its kind that accepted it."""
        entries = {_plain(it.get("point", "")): it for it in self._entries()}
        kind = ":".join(_plain(self._point_id).split(":")[:2])
        return entries.get(_plain(self._point_id)) or (entries.get(kind) if was_accepted else None)

    def _entries(self) -> list[Mapping[str, str]]:
        return self.session.settings.values.get(ACCEPTED, [])

    def _store(self) -> None:
        point = self._entry["point"] if self._entry else self._point_id
        own = [{"point": point, "reason": self.reason_text()}] if self.reason_text() else []
        others = [it for it in self._entries() if it.get("point") != point]
        if own != ([self._entry] if self._entry else []):
            self.session.settings.set(ACCEPTED, [*others, *own] or None)


def _plain(point_id: str) -> str:
    return ":".join(part.strip() for part in point_id.casefold().split(":"))
