"""The stages of the analysis, for use in models."""

from __future__ import annotations

from typing import ClassVar

from qgis.core import QgsProcessingOutputNumber

from ..language import tr
from .stage import Stage

_SURVEY = ("SAMPLES", "LOCATIONS", "SITE", "LAND_USE", "DEPTH_M")
_DIRECTIONS = ("FLOW_TO_DEG", "WIND_FROM_DEG")


def _with_project(text: str) -> str:
    return f"<p>{text}</p><p>" + tr(
        "What you leave empty comes from the project file, if you give one, and else takes its "
        "default.</p>",
        "Ciò che lasci vuoto viene dal file di progetto, se ne indichi uno, altrimenti assume il "
        "valore predefinito.</p>",
    )


class SourceGeometry(Stage):
    stage = "geometry"
    takes = ("SOURCES", "SITE", *_DIRECTIONS, "CRS")
    required = ("SOURCES",)

    def displayName(self) -> str:
        return tr("Measure sources", "Misura le sorgenti")

    def shortHelpString(self) -> str:
        return _with_project(
            tr(
                "The area of each polygon, its length and width along the groundwater's flow (W, "
                "Sw) and the wind (W′, Sw′), and its distance to the site boundary along the flow. "
                "With no direction, the polygon's diameter stands in.",
                "L'area di ogni poligono, le sue estensioni secondo il flusso di falda (W, Sw) e "
                "il vento (W′, Sw′), e la distanza dal confine del sito lungo il flusso. Senza "
                "direzione si usa il diametro del poligono.",
            )
        )

    def gives(self) -> dict[str, tuple[str, str]]:
        return {
            "OUTPUT": ("geometry", tr("Measured sources", "Sorgenti misurate")),
            "EXTENTS": ("extents", tr("Extents", "Estensioni")),
        }


class DelineateSources(Stage):
    stage = "sources"
    takes = (*_SURVEY, "SUBAREAS", "METHOD", "CRS")

    def displayName(self) -> str:
        return tr("Delineate sources", "Delimita le sorgenti")

    def shortHelpString(self) -> str:
        return _with_project(
            tr(
                "Compares the results with the legal limits of the land use, gives each location "
                "a Thiessen or grid cell, and joins the cells that exceed into sources in surface "
                "soil, deep soil and groundwater. Edit them, and pass them to Assess the risk.",
                "Confronta le analisi con le CSC della destinazione d'uso, assegna a ogni punto un "
                "poligono di Thiessen o una cella, e unisce quelle non conformi in sorgenti nel "
                "suolo superficiale, nel suolo profondo e in falda. Puoi modificarle e passarle a "
                "Valuta il rischio.",
            )
        )

    def gives(self) -> dict[str, tuple[str, str]]:
        return {
            "OUTPUT": ("drawn_sources", tr("Sources", "Sorgenti")),
            "CELLS": ("cells", tr("Cells", "Celle")),
        }


class DelineateSubareas(Stage):
    stage = "subareas"
    takes = (*_SURVEY, "PLAN", "GEOLOGY", "LOGS", "SPLIT_BY", "LEVEL_ZONES", "CLASS_COLUMN", "CRS")
    implies: ClassVar[dict[str, str]] = {"delineation.subareas": "auto"}

    def displayName(self) -> str:
        return tr("Delineate subareas", "Delimita le subaree")

    def shortHelpString(self) -> str:
        return _with_project(
            tr(
                "Splits the site where the land use, the geology or the kind of contamination "
                "differs (APAT 2006, 3.1.1.b). Each subarea names the criterion that made it. "
                "Choose the criteria to add the level of contamination, or to take the geology "
                "from the boreholes. With no number of zones, the data choose it.",
                "Suddivide il sito dove cambiano la destinazione d'uso, la geologia o il tipo di "
                "contaminazione (APAT 2006, 3.1.1.b). Ogni subarea riporta il criterio seguito. "
                "Scegli i criteri per aggiungere il livello di contaminazione, o per ricavare la "
                "geologia dai sondaggi. Se manca, il numero di zone si ricava dai dati.",
            )
        )

    def gives(self) -> dict[str, tuple[str, str]]:
        return {
            "OUTPUT": ("drawn_subareas", tr("Subareas", "Subaree")),
            "SPLITS": ("splits", tr("What each criterion did", "Esito di ogni criterio")),
        }


class FlowDirection(Stage):
    stage = "flow"
    takes = ("HEADS", "SITE", "CRS")

    def displayName(self) -> str:
        return tr("Groundwater flow direction", "Direzione del flusso di falda")

    def shortHelpString(self) -> str:
        return _with_project(
            tr(
                "Fits a plane to the heads of each campaign, and gives the direction of flow, the "
                "gradient and the contours. The table needs location, x, y and head_m, and a date "
                "if there are several campaigns.",
                "Adatta un piano ai livelli di ogni campagna e restituisce la direzione del "
                "flusso, il gradiente e le isopieze. Nella tabella servono punto, x, y e quota, e "
                "la data se le campagne sono più d'una.",
            )
        )

    def gives(self) -> dict[str, tuple[str, str]]:
        return {
            "OUTPUT": ("flow_arrows", tr("Flow arrows", "Frecce del flusso")),
            "CONTOURS": ("head_contours", tr("Contours", "Isopieze")),
        }

    def initAlgorithm(self, config: object = None) -> None:
        super().initAlgorithm(config)
        self.addOutput(QgsProcessingOutputNumber("FLOW_TO_DEG", tr("Flows to", "Scorre verso")))
        self.addOutput(QgsProcessingOutputNumber("GRADIENT", tr("Gradient", "Gradiente")))


class AssessRisk(Stage):
    stage = "risk"
    takes = ("SOURCES", *_SURVEY, "SUBAREAS", *_DIRECTIONS, "CRS")

    def displayName(self) -> str:
        return tr("Assess the risk", "Valuta il rischio")

    def shortHelpString(self) -> str:
        return _with_project(
            tr(
                "The risks, verdict and remediation targets of each source. Sources need a field "
                "<tt>compartment</tt>: surface_soil, deep_soil or groundwater. In a compartment "
                "with none, they are delineated from the results.",
                "Rischi, esito e CSR di ogni sorgente. Alle sorgenti serve un campo "
                "<tt>compartment</tt>: surface_soil, deep_soil o groundwater. Nelle matrici in cui "
                "mancano, sono delimitate dalle analisi.",
            )
        )

    def gives(self) -> dict[str, tuple[str, str]]:
        return {
            "OUTPUT": ("sources", tr("Assessed sources", "Sorgenti valutate")),
            "RISK": ("risk", tr("Risk by substance and pathway", "Rischio per sostanza e via")),
            "TARGETS": ("targets", tr("Remediation targets", "CSR")),
        }
