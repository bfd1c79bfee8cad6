"""The Flow and Wind buttons, and a line that says what their arrow did and undoes it."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import QPushButton, QWidget

from ...canvas.directions import KEYS, Direction
from ...canvas.live import LiveSource
from ...canvas.overlay import Overlay, arrow_icon
from ...language import number_text, tr
from ...session import Session
from ..widgets import button, column, label, row


class DirectionBar(QWidget):
    def __init__(self, session: Session, live: LiveSource, overlay: Overlay) -> None:
        super().__init__()
        self.settings = session.settings
        self.directions = {kind: Direction(kind, session, live, overlay) for kind in KEYS}
        self.buttons = {kind: self._button(kind) for kind in KEYS}
        self._history: list[tuple[str, Any, float]] = []
        """The kind of each drag, and the bearing before it and after."""
        self.text = label()
        self.undo = button(tr("Undo", "Annulla"), "mActionUndo.svg", self._undo)
        line = row(self.text, self.undo)
        line.setStretch(0, 1)
        column(self, line, margin=0)
        self.settings.changed.connect(self._refresh)
        self.settings.reset.connect(self._history.clear)
        self._refresh()

    def disarm(self) -> None:
        for direction in self.directions.values():
            direction.stop()

    def _button(self, kind: str) -> QPushButton:
        direction = self.directions[kind]
        title = tr("Flow", "Falda") if kind == "flow" else tr("Wind", "Vento")
        made = button(title, "", direction.toggle, _instruction(kind))
        made.setIcon(arrow_icon(kind))
        made.setCheckable(True)
        direction.armed_changed.connect(self._refresh)
        direction.turned.connect(lambda degrees: self.text.setText(_bearing(kind, degrees)))
        direction.taken.connect(lambda before, after: self._history.append((kind, before, after)))
        return made

    def _undo(self) -> None:
        kind, before, _ = self._history.pop()
        self.settings.set(KEYS[kind], before)
        self._refresh()

    def _refresh(self) -> None:
        # A bearing that was typed since is not the arrow's to undo.
        while self._history and self._history[-1][2] != self._typed(self._history[-1][0]):
            self._history.pop()
        for kind, direction in self.directions.items():
            self.buttons[kind].setChecked(direction.is_armed)
        armed = [_instruction(kind) for kind, it in self.directions.items() if it.is_armed]
        typed = [
            _bearing(kind, self._typed(kind)) for kind in KEYS if self._typed(kind) is not None
        ]
        self.text.setText(" · ".join(armed or typed))
        self.undo.setVisible(bool(self._history) and not armed)
        self.setVisible(bool(armed or typed))

    def _typed(self, kind: str) -> Any:
        value = self.settings.values.get(KEYS[kind])
        return value if isinstance(value, (int, float)) else None


def _instruction(kind: str) -> str:
    if kind == "flow":
        return tr(
            "Drag, or click two points, the way the water flows.",
            "Trascina, o clicca due punti, nel verso del flusso di falda.",
        )
    return tr(
        "Drag, or click two points, the way the wind blows.",
        "Trascina, o clicca due punti, nel verso in cui soffia il vento.",
    )


def _bearing(kind: str, degrees: float) -> str:
    if kind == "flow":
        return tr("Flow to {n}°", "Falda verso {n}°", n=number_text(degrees))
    return tr("Wind from {n}°", "Vento da {n}°", n=number_text(degrees))
