"""Delineate: the subareas or sources that a run would make, as drawings to edit."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QMenu, QPushButton

from ...canvas.overlay import Overlay
from ...jobs import Jobs
from ...language import tr
from ...project.drawings import unedited
from ...project.drawings.drawn import KINDS, SOURCES, SUBAREAS, Kind, layer_of
from ..dialogs.zones import ZonesDialog


class DelineateButton(QPushButton):
    delineated = pyqtSignal(object)
    """With their kind."""

    def __init__(self, jobs: Jobs, overlay: Overlay) -> None:
        super().__init__(tr("Delineate", "Delimita"))
        self.jobs, self.session = jobs, jobs.session
        self.overlay = overlay
        self.setToolTip(
            tr("From the survey, ready to edit", "Dalle indagini, pronte da modificare")
        )
        menu = QMenu(self)
        menu.addAction(tr("Subareas", "Subaree"), lambda: self.start(KINDS[SUBAREAS]))
        menu.addAction(tr("Sources", "Sorgenti"), lambda: self.start(KINDS[SOURCES]))
        menu.addSeparator()
        menu.addAction(_divide_title(), self.choose_criteria)
        self.setMenu(menu)

    def choose_criteria(self) -> None:
        for earlier in self.findChildren(ZonesDialog):
            earlier.reject()
        dialog = ZonesDialog(self, self.session, self.overlay)
        dialog.cover(self.parentWidget())
        dialog.accepted.connect(lambda: self.start(KINDS[SUBAREAS]))
        dialog.show()

    def offer(self, kind: Kind) -> None:
        self.session.offered.emit(
            tr(
                "The results cannot be edited, and nothing of this kind is drawn yet.",
                "I risultati non si modificano, e non c'è ancora un disegno di questo tipo.",
            ),
            tr("Delineate, and reshape", "Delimita e modifica"),
            lambda: self.start(kind),
        )

    def start(self, kind: Kind, afresh: bool = False) -> None:
        """What was drawn by hand stays in force, unless the user gives it up."""
        layer = None if afresh else layer_of(self.session.settings, kind)
        is_theirs = layer is not None and not unedited.is_own(layer)
        has_drawings = is_theirs or (layer is not None and bool(unedited.hand_drawn(layer)))

        def done() -> None:
            self.delineated.emit(kind)
            self._tell(kind, has_drawings)

        if has_drawings and (is_theirs or kind.key == SUBAREAS):
            self._tell(kind, has_drawings)
        elif self.session.task is None:
            self.jobs.delineate(kind, done, afresh)

    def _tell(self, kind: Kind, has_drawings: bool) -> None:
        if has_drawings:
            self.session.offered.emit(
                tr(
                    "What you drew or edited is still in use. Starting afresh sets it aside.",
                    "Ciò che hai disegnato o modificato resta in uso. Ripartendo dalle indagini "
                    "viene messo da parte.",
                ),
                tr("Start afresh from the survey", "Riparti dalle indagini"),
                lambda: self.start(kind, afresh=True),
            )
        elif kind.key == SUBAREAS and self._is_one(kind):
            self.session.offered.emit(
                tr(
                    "The site is one subarea, as in a run. Draw another in it, or cut it with "
                    "QGIS's “{tool}”. Dividing it, by hand or automatically, can change the "
                    "results.",
                    "Il sito è un'unica subarea, come nel calcolo. Disegnane un'altra al suo "
                    "interno, o taglialo con “{tool}” di QGIS. Suddividerlo, a mano o in "
                    "automatico, può cambiare i risultati.",
                    tool=self.session.iface.actionSplitFeatures().iconText(),
                ),
                _divide_title(),
                self.choose_criteria,
            )
        else:
            self.session.told.emit(
                tr(
                    "They stay automatic, and follow each run, until you edit them.",
                    "Restano automatiche, e seguono ogni calcolo, finché non le modifichi.",
                )
            )

    def _is_one(self, kind: Kind) -> bool:
        layer = layer_of(self.session.settings, kind)
        return layer is not None and layer.featureCount() == 1


def _divide_title() -> str:
    return tr("Divide automatically…", "Suddividi in automatico…")
