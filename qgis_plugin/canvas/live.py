"""The drawn source that the user is working on, assessed again at every edit."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..engine.child import EngineError
from ..project.contents import fields_of
from ..project.drawings.drawn import SOURCES
from ..session import Session

_PAUSE_MS = 400


class LiveSource(QObject):
    assessed = pyqtSignal(object)
    """The engine's answer, or None when there is no current source."""
    weighed = pyqtSignal(object)
    """The same once the user pauses, with the evidence that is too slow to follow each edit."""
    refused = pyqtSignal(object)
    outdated = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.layer: QgsVectorLayer | None = None
        self.feature_id: int | None = None
        self._preview: dict[str, float] = {}
        self._asked = self._shown = 0
        self._is_saving = False
        self._shape = b""
        # One edit sends several signals; they end in one request.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._assess)
        self.with_tables = False
        """Whether each edit is to bring them, which takes longer."""
        self._question: dict[str, Any] = {}
        self._is_put = False
        """Whether that question has been put since anything but the source itself changed."""
        self.pause = QTimer(self)
        self.pause.setSingleShot(True)
        self.pause.timeout.connect(self._weigh)
        session.inputs_changed.connect(self._follow_settings)
        session.project.layersRemoved.connect(self._follow_settings)
        self._follow_settings()

    def choose(self, feature_id: int | None) -> None:
        self.feature_id = feature_id
        self._refresh()

    def preview(self, values: dict[str, float]) -> None:
        """Try `values` on this source alone, which spares reading the project again."""
        self._preview = values
        self._assess()

    def end_preview(self) -> None:
        self._preview = {}
        self._refresh()

    def _follow_settings(self) -> None:
        layer = self.session.settings.layer(SOURCES)
        if layer is not self.layer:
            self.layer, self.feature_id = layer, None
            if layer is not None:
                layer.geometryChanged.connect(self._reshaped)
                for signal in (layer.featureAdded, layer.attributeValueChanged):
                    signal.connect(self._edited)
                layer.selectionChanged.connect(self._selected)
                layer.beforeCommitChanges.connect(self._saving)
                layer.committedFeaturesAdded.connect(self._saved)
                for signal in (layer.featureDeleted, layer.afterRollBack, layer.updatedFields):
                    signal.connect(self._refresh)
                layer.dataChanged.connect(self._look_again)
        self._refresh()

    def _refresh(self) -> None:
        self._is_put = False
        self._look_again()

    def _look_again(self) -> None:
        self._soon.start(0)

    def _edited(self, feature_id: int) -> None:
        if self.sender() is self.layer and not self._is_saving:
            self.choose(feature_id)

    def _reshaped(self, feature_id: int) -> None:
        """At once, so that the engine works while QGIS draws the map again."""
        if self.sender() is self.layer:
            self.feature_id = feature_id
            self._assess()

    def _selected(self) -> None:
        if self.sender() is self.layer and self.sender().selectedFeatureCount() == 1:
            self.choose(self.sender().selectedFeatureIds()[0])

    def _saving(self) -> None:
        """QGIS announces every new feature again as it saves, which is no edit."""
        self._is_saving = True
        self._refresh()

    def _saved(self, layer_id: str, features: list[QgsFeature]) -> None:
        """Saving gives new features their final ids."""
        same = (it.id() for it in features if bytes(it.geometry().asWkb()) == self._shape)
        if self.feature_id is not None and self.feature_id < 0:
            self.choose(next(same, None))

    def _feature(self) -> QgsFeature | None:
        if self.layer is None or self.feature_id is None:
            return None
        feature = self.layer.getFeature(self.feature_id)
        return feature if feature.isValid() and feature.hasGeometry() else None

    def _current_question(self) -> dict[str, Any]:
        """Empty when there is no current source."""
        if (feature := self._feature()) is None or self.layer is None:
            return {}
        geometry = feature.geometry()
        self._shape = bytes(geometry.asWkb())
        geometry.convertToStraightSegment()
        return {
            "wkb": bytes(geometry.asWkb()).hex(),
            "crs": self.layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED),
            "fields": {**fields_of(feature), **self._preview},
        }

    def _assess(self) -> None:
        self._is_saving = False
        question = self._current_question()
        if self._is_put and question == self._question:
            return
        self._question, self._is_put = question, True
        self._asked = turn = self._asked + 1
        self.pause.stop()
        if not question:
            self.feature_id = None
            self._answer(turn, None)
            return
        self.outdated.emit()

        def answer(outcome: Any) -> None:
            self._answer(turn, outcome)

        self.session.ask(
            "assess", {**self._question, "with_tables": self.with_tables}, answer, answer
        )

    def _answer(self, turn: int, outcome: Any) -> None:
        if turn > self._shown:
            self._shown = turn
            (self.refused if isinstance(outcome, EngineError) else self.assessed).emit(outcome)
            if turn < self._asked:
                self.outdated.emit()
            elif isinstance(outcome, dict) and not self._preview:
                self.pause.start(_PAUSE_MS)

    def _weigh(self) -> None:
        turn = self._asked

        def answer(outcome: Any) -> None:
            if turn == self._asked:
                (self.refused if isinstance(outcome, EngineError) else self.weighed).emit(outcome)

        self.session.ask("weigh", self._question, answer, answer, is_slow=True)
