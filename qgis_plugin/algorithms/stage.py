"""An algorithm that takes layers, runs one stage of the analysis and gives layers."""

from __future__ import annotations

from pathlib import Path
from tempfile import mkdtemp
from typing import Any, ClassVar

from qgis.core import (
    QgsFeatureSink,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingParameterFeatureSink,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ..engine.child import EngineError
from ..language import tr
from ..project.groups import open_vector
from .base import Algorithm, Parameters
from .inputs import inputs


class Stage(Algorithm):
    stage: ClassVar[str]
    takes: ClassVar[tuple[str, ...]]
    required: ClassVar[tuple[str, ...]] = ()
    implies: ClassVar[dict[str, str]] = {}
    """The settings that its name stands for."""

    def gives(self) -> dict[str, tuple[str, str]]:
        """For each output, the engine's layer and its title."""
        raise NotImplementedError

    def initAlgorithm(self, config: object = None) -> None:
        known = inputs()
        for name in self.takes:
            self.addParameter(known[name].parameter(name, optional=name not in self.required))
        title = tr("Project file, for all else", "File di progetto, per tutto il resto")
        self.add_project(title, optional=True)
        for index, (name, (_, title)) in enumerate(self.gives().items()):
            self.addParameter(QgsProcessingParameterFeatureSink(name, title, optional=index > 0))

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where layers may be read."""
        self._folder, known = Path(mkdtemp(dir=QgsProcessingUtils.tempFolder())), inputs()
        given = (name for name in self.takes if parameters.get(name) not in (None, "", []))
        try:
            self._values = {
                known[name].key: known[name].read(self, parameters, name, context, self._folder)
                for name in given
            }
        except EngineError as error:
            raise QgsProcessingException(str(error)) from None
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        path = self._folder / "stage" / "results.gpkg"
        arguments = {
            "stage": self.stage,
            "base": self.parameterAsFile(parameters, "PROJECT", context) or None,
            "values": {**self._values, **self.implies},
            "path": str(path),
            "only": [layer for layer, _ in self.gives().values()],
        }
        outputs = self.call("stage", arguments, feedback)["figures"]
        for name, (layer, title) in self.gives().items():
            source = open_vector(f"{path}|layername={layer}", title)
            if source.isValid():
                outputs[name] = self._copy(source, parameters, name, context)
        return outputs

    def _copy(
        self,
        layer: QgsVectorLayer,
        parameters: Parameters,
        name: str,
        context: QgsProcessingContext,
    ) -> str | None:
        sink, destination = self.parameterAsSink(
            parameters, name, context, layer.fields(), layer.wkbType(), layer.crs()
        )
        if sink is None:
            return None
        for feature in layer.getFeatures():
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise QgsProcessingException(sink.lastError())
        if context.willLoadLayerOnCompletion(destination):
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Styler(layer))
        return destination


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Gives an output the style that the engine embedded in its layer."""

    _alive: ClassVar[set[_Styler]] = set()
    """QGIS keeps only the C++ half of a post-processor."""

    def __init__(self, like: QgsVectorLayer) -> None:
        super().__init__()
        self._style = QDomDocument()
        like.exportNamedStyle(self._style)
        self._alive.add(self)

    def postProcessLayer(self, layer: QgsVectorLayer, *unused: object) -> None:
        layer.importNamedStyle(self._style)
        self._alive.discard(self)
