"""Choose how the site is divided, and see the subareas and their verdicts on the map."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any

from qgis.PyQt.QtWidgets import QDialogButtonBox, QTextBrowser, QWidget

from ...canvas.overlay import Overlay
from ...engine.child import EngineError
from ...language import tr
from ...project.drawings.drawn import SUBAREAS
from ...session import Session
from ..forms.form import Form
from ..results.source_view import Verdict, status_html
from .base import SettingsDialog

CRITERIA, COUNT, COLUMN = (
    f"delineation.{name}" for name in ("split_by", "level_zones", "class_column")
)
_NEEDS = {COUNT: "level", COLUMN: "geology"}


class ZonesDialog(SettingsDialog):
    """Over the panel and not modal, so that the map stays in view and at hand."""

    def __init__(self, parent: QWidget, session: Session, overlay: Overlay) -> None:
        self.overlay, self.found = overlay, None
        self.form = Form(_entries(session), is_roomy=True)
        self.verdict, self.page = Verdict(), QTextBrowser()
        super().__init__(
            parent, session, tr("Subareas", "Subaree"), self.form, self.verdict, self.page
        )
        self.ok = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok.setText(tr("Divide the site", "Suddividi il sito"))
        values = session.settings.values
        self.form.show_values({CRITERIA: _usual_criteria(values), **values})
        self.form.edited.connect(self._try)
        session.inputs_changed.connect(self._follow_inputs)
        self.finished.connect(lambda: overlay.show_zones(None))
        self._try()

    def changes(self) -> dict[str, Any]:
        values = self.form.values()
        unused = [key for key, needed in _NEEDS.items() if needed not in (values[CRITERIA] or ())]
        if values[CRITERIA] == _usual_criteria({**self.session.settings.values, **values}):
            unused.append(CRITERIA)  # Left to the default, they take in a map that comes later.
        return {**values, **dict.fromkeys(unused), "delineation.subareas": "auto"}

    def _follow_inputs(self) -> None:
        if self.isVisible():
            self._try()

    def _try(self) -> None:
        criteria = self.form.values()[CRITERIA] or ()
        self.form.show_only([CRITERIA, *(key for key in _NEEDS if _NEEDS[key] in criteria)])
        self.ok.setEnabled(bool(criteria))
        if criteria:
            self._show_note(tr("Dividing and assessing…", "Suddivisione e calcolo in corso…"))
            self.try_out("zones", self._show, without=[SUBAREAS])
        else:
            self.forget()
            self._show_note(tr("Tick a criterion.", "Spunta almeno un criterio."))

    def _show_note(self, text: str) -> None:
        """The zones and verdicts of other criteria go at once."""
        self.found = None
        self.verdict.hide()
        self.page.setPlainText(text)
        self.overlay.show_zones(None)

    def _show(self, found: Any) -> None:
        if isinstance(found, EngineError):
            self._show_note(str(found))
            return
        self.found = found
        self.verdict.show_status(tr("The site", "Il sito"), found["status"])
        rows = "".join(
            f'<tr><td bgcolor="{it["status"]["colour"]}" width=8></td>'
            f"<td>{escape(it['id'])}: {status_html(it['status'], False)}<br>"
            f"{escape(it['text'])}</td></tr>"
            for it in found["zones"]
        )
        notes = "".join(f"<p>{escape(note)}</p>" for note in found["notes"])
        self.page.setHtml(f"<table cellpadding=2>{rows}</table>{notes}")
        self.overlay.show_zones(found)


def _usual_criteria(values: Mapping[str, Any]) -> list[str]:
    """To name geology is to ask for that of the boreholes, where nothing else gives it."""
    has_geology = any(map(values.get, ("inputs.geology", "inputs.logs", COLUMN)))
    return ["land_use", *["geology"] * has_geology, "contamination"]


def _entries(session: Session) -> list[dict[str, Any]]:
    """The number is picked from a list, so that each pick is tried at once."""
    criteria, count, column = (session.entries()[key] for key in (CRITERIA, COUNT, COLUMN))
    bounds = count["shape"]["bounds"]
    counts = [(n, str(n)) for n in range(bounds["ge"], bounds["le"] + 1)]
    listed = {"shape": {"kind": "choice", "choices": counts}}
    return [criteria, count | listed | {"default": tr("from the data", "dai dati")}, column]
