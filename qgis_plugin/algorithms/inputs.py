"""The algorithms' parameters, each standing for a key of the project file."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..language import tr
from ..project.references import to_file
from ..project.snapshots import layer_as_file, part_as_file
from .base import Parameters

_TYPES = QgsProcessing.SourceType


@dataclass
class Input:
    """As text, unless a subclass says otherwise."""

    key: str
    title: str

    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(name, self.title, optional=optional)

    def read(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Parameters,
        name: str,
        context: QgsProcessingContext,
        folder: Path,
    ) -> Any:
        return algorithm.parameterAsString(parameters, name, context)


class Number(Input):
    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        double = QgsProcessingParameterNumber.Type.Double
        return QgsProcessingParameterNumber(name, self.title, double, optional=optional)

    def read(self, algorithm: Any, parameters: Any, name: str, context: Any, folder: Path) -> Any:
        return algorithm.parameterAsDouble(parameters, name, context)


@dataclass
class Count(Input):
    least: int

    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        whole = QgsProcessingParameterNumber.Type.Integer
        return QgsProcessingParameterNumber(
            name, self.title, whole, optional=optional, minValue=self.least
        )

    def read(self, algorithm: Any, parameters: Any, name: str, context: Any, folder: Path) -> Any:
        return algorithm.parameterAsInt(parameters, name, context)


@dataclass
class Choice(Input):
    choices: dict[str, str]

    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        labels = list(self.choices.values())
        return QgsProcessingParameterEnum(name, self.title, labels, optional=optional)

    def read(self, algorithm: Any, parameters: Any, name: str, context: Any, folder: Path) -> Any:
        return list(self.choices)[algorithm.parameterAsEnum(parameters, name, context)]


class Choices(Choice):
    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        labels = list(self.choices.values())
        return QgsProcessingParameterEnum(name, self.title, labels, True, optional=optional)

    def read(self, algorithm: Any, parameters: Any, name: str, context: Any, folder: Path) -> Any:
        codes = list(self.choices)
        return [codes[it] for it in algorithm.parameterAsEnums(parameters, name, context)]


@dataclass
class Layer(Input):
    holds: Any = _TYPES.TypeVectorPolygon

    def parameter(self, name: str, optional: bool) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(
            name, self.title, [self.holds], optional=optional
        )

    def read(self, algorithm: Any, parameters: Any, name: str, context: Any, folder: Path) -> Any:
        given = parameters[name]
        if isinstance(given, str) and Path(given).is_file():
            return to_file(Path(given).absolute())
        source = algorithm.parameterAsSource(parameters, name, context)
        is_part = isinstance(given, QgsProcessingFeatureSourceDefinition)
        whole = {name: given.source if is_part else given}
        layer = algorithm.parameterAsVectorLayer(whole, name, context)
        if source is None or layer is None:
            raise QgsProcessingException(algorithm.invalidSourceError(parameters, name))
        if is_part:
            return part_as_file(layer, source, folder)
        return layer_as_file(layer, False, folder)


def inputs() -> dict[str, Input]:
    table = _TYPES.TypeVector
    uses = {
        "residential": tr("Residential", "Residenziale"),
        "recreational": tr("Recreational", "Ricreativo"),
        "industrial": tr("Industrial", "Industriale"),
        "agricultural": tr("Agricultural", "Agricolo"),
    }
    cells = {"thiessen": tr("Thiessen", "Thiessen"), "grid": tr("Grid", "Maglia")}
    criteria = {
        "land_use": tr("Land use", "Destinazione d'uso"),
        "geology": tr("Geology", "Geologia"),
        "contamination": tr("Kind of contamination", "Tipo di contaminazione"),
        "level": tr("Level of contamination", "Livello di contaminazione"),
    }
    zones = tr("Number of zones by level", "Numero di zone per livello")
    ground = tr("Column that classes the ground", "Colonna con la classe del terreno")
    flow = tr(
        "Groundwater flows to [°, grid north]", "La falda scorre verso [°, nord cartografico]"
    )
    wind = tr("Wind blows from [°, true north]", "Il vento proviene da [°, nord geografico]")
    crs = tr("CRS of inputs that carry none", "SR dei dati che non lo indicano")
    return {
        "SOURCES": Layer("inputs.sources", tr("Sources", "Sorgenti")),
        "SAMPLES": Layer(
            "inputs.samples", tr("Laboratory results", "Risultati di laboratorio"), table
        ),
        "LOCATIONS": Layer(
            "inputs.locations", tr("Sampling locations", "Punti di campionamento"), table
        ),
        "HEADS": Layer("inputs.heads", tr("Groundwater heads", "Livelli piezometrici"), table),
        "SITE": Layer("inputs.site", tr("Site boundary", "Confine del sito")),
        "SUBAREAS": Layer("inputs.subareas", tr("Subareas", "Subaree")),
        "PLAN": Layer("inputs.land_use", tr("Land-use plan", "Piano delle destinazioni d'uso")),
        "GEOLOGY": Layer("inputs.geology", tr("Geology", "Geologia")),
        "LOGS": Layer("inputs.logs", tr("Borehole logs", "Stratigrafie dei sondaggi"), table),
        "SPLIT_BY": Choices("delineation.split_by", tr("Criteria", "Criteri"), criteria),
        "LEVEL_ZONES": Count("delineation.level_zones", zones, 2),
        "CLASS_COLUMN": Input("delineation.class_column", ground),
        "LAND_USE": Choice("land_use", tr("Land use", "Destinazione d'uso"), uses),
        "METHOD": Choice("delineation.method", tr("Kind of cells", "Tipo di celle"), cells),
        "DEPTH_M": Number("groundwater.depth_m", tr("Depth to water [m]", "Soggiacenza [m]")),
        "FLOW_TO_DEG": Number("groundwater.flow_to_deg", flow),
        "WIND_FROM_DEG": Number("wind.from_deg", wind),
        "CRS": Input("crs", f"{crs} (EPSG:32632, local)"),
    }
