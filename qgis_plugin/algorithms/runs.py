"""Algorithms that run a whole project into a folder."""

from __future__ import annotations

from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
)

from ..engine.child import EngineError
from ..language import tr
from ..printing.layouts import add_footers
from ..project.results import layers as results
from ..project.settings import completed, stored_values, unused
from ..project.snapshots import with_files
from .base import Algorithm, Parameters


class _Run(Algorithm):
    files: ClassVar[dict[str, str]] = {
        "RESULTS": "results.gpkg",
        "MAP": "map.html",
        "REPORT": "report.docx",
        "SHEETS": "sheets.pdf",
        "WORKBOOK": "tables.xlsx",
    }

    def add_outputs(self) -> None:
        title = tr("Load the results", "Carica i risultati")
        self.addParameter(QgsProcessingParameterBoolean("LOAD", title, defaultValue=False))
        title = tr("Folder of the results", "Cartella dei risultati")
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", title))
        for name, file in self.files.items():
            self.addOutput(QgsProcessingOutputFile(name, file))
        self.addOutput(QgsProcessingOutputString("STATUS", tr("Verdict", "Esito")))

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where the project may be touched."""
        self._folder = Path(self.parameterAsString(parameters, "OUTPUT", context)).absolute()
        self._arguments = self.project_arguments(parameters, context)
        project = context.project()
        # Files that are loaded cannot be replaced.
        was_loaded = project is not None and results.release(project, self._folder)
        self._is_loaded = was_loaded or self.parameterAsBool(parameters, "LOAD", context)
        return True

    def project_arguments(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> dict[str, Any]:
        return {"path": self.parameterAsFile(parameters, "PROJECT", context)}

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        self._run = self.call("run", {**self._arguments, "out": str(self._folder)}, feedback)
        for source in self._run["sources"]:
            feedback.pushInfo(f"{source['id']}: {source['status']['label']}. {source['driver']}")
        paths = {name: str(self._folder / file) for name, file in self.files.items()}
        return {"OUTPUT": str(self._folder), "STATUS": self._run["status"]["code"], **paths}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        if self._is_loaded and context.project() is not None:
            results.load(context.project(), self._run)
            add_footers(context.project())
        return {}


class RunProject(_Run):
    def displayName(self) -> str:
        return tr("Run a project file", "Esegui un file di progetto")

    def shortHelpString(self) -> str:
        return tr(
            "The whole risk analysis of a project file, as <tt>spatial-adr run</tt> does it. The "
            "folder receives results.gpkg, the rasters, the web map, the report, the sheets and "
            "the workbook. Earlier results in it are replaced, and loaded again if they were on "
            "the map.",
            "L'intera analisi di rischio di un file di progetto, come <tt>spatial-adr run</tt>. La "
            "cartella riceve results.gpkg, raster, mappa web, relazione, tavole e tabelle. I "
            "risultati precedenti sono sostituiti, e ricaricati se erano sulla mappa.",
        )

    def initAlgorithm(self, config: object = None) -> None:
        self.add_project(tr("Project file", "File di progetto"), optional=False)
        self.add_outputs()


class Publish(_Run):
    def displayName(self) -> str:
        return tr("Publish the web map and the report", "Pubblica la mappa web e la relazione")

    def shortHelpString(self) -> str:
        return tr(
            "Runs the settings of the Spatial AdR panel, which are saved in the QGIS project, and "
            "writes the web map, the report and the workbook with the layers. The project file "
            "that was run is kept in the folder. With a project file, it runs that instead.",
            "Esegue le impostazioni del pannello Spatial AdR, salvate nel progetto QGIS, e scrive "
            "mappa web, relazione e tabelle insieme ai layer. Il file di progetto eseguito resta "
            "nella cartella. Se indichi un file di progetto, esegue quello.",
        )

    def initAlgorithm(self, config: object = None) -> None:
        title = tr("Project file, in place of the panel", "File di progetto, al posto del pannello")
        self.add_project(title, optional=True)
        self.add_outputs()

    def project_arguments(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> dict[str, Any]:
        if self.parameterAsFile(parameters, "PROJECT", context):
            return super().project_arguments(parameters, context)
        values = {} if context.project() is None else stored_values(context.project())
        if not values:
            raise QgsProcessingException(
                tr(
                    "The QGIS project has no Spatial AdR settings. Give a project file.",
                    "Il progetto QGIS non ha impostazioni di Spatial AdR. Indica un file.",
                )
            )
        folder = unused(self._folder, "project-{}")
        try:
            values = with_files(
                completed(values, context.project()), context.project(), folder / "inputs"
            )
        except (EngineError, OSError) as error:
            raise QgsProcessingException(str(error)) from None
        return {"path": str(folder / "site.toml"), "values": values}
