"""The project file as a whole."""

from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import PrivateAttr

from spatial_adr.project.declaration import Declaration, Table, declarations_of, parameter, subtable
from spatial_adr.project.keys.analyses.decisions import Decisions
from spatial_adr.project.keys.analyses.surfaces import Surfaces
from spatial_adr.project.keys.analyses.uncertainty import Uncertainty
from spatial_adr.project.keys.delineation import Delineation
from spatial_adr.project.keys.exposure import Exposure
from spatial_adr.project.keys.inputs import Inputs
from spatial_adr.project.keys.landfill.general import Landfill
from spatial_adr.project.keys.measurements import Measurements
from spatial_adr.project.keys.options import Options
from spatial_adr.project.keys.outputs import Outputs
from spatial_adr.project.keys.reading import Columns, Samples
from spatial_adr.project.keys.receptors import Receptors
from spatial_adr.project.keys.report import Report
from spatial_adr.project.keys.screening import Screening
from spatial_adr.project.keys.site.building import Building
from spatial_adr.project.keys.site.groundwater import Groundwater
from spatial_adr.project.keys.site.river import River
from spatial_adr.project.keys.site.soil import Soil
from spatial_adr.project.keys.site.wind import Wind
from spatial_adr.project.keys.source import Source
from spatial_adr.project.keys.statistics import Statistics
from spatial_adr.project.keys.verdict import Accepted, LeftOut, Verdict
from spatial_adr.project.quantities import LandUse
from spatial_adr.text import Text

FORMAT = 1


class Project(Table):
    title = Text("Project", "Progetto")

    format: int = parameter("Format of this file", "Formato del file", FORMAT, ge=1, advanced=True)
    name: str = parameter("Name of the site", "Nome del sito", "")
    land_use: LandUse = parameter(
        "Land use",
        "Destinazione d'uso",
        "residential",
        help=Text(
            "Sets the limits and the people exposed.", "Determina le CSC e i recettori esposti."
        ),
    )
    profile: Literal["apat-2008", "apat-2006", "dm-31-2015"] = parameter(
        "Revision of the manual",
        "Riferimento metodologico",
        "apat-2008",
        help=Text(
            "dm-31-2015 is apat-2008 with that decree's rules for filling stations.",
            "dm-31-2015 è apat-2008 con i criteri semplificati per i punti vendita carburanti.",
        ),
    )
    language: Literal["en", "it"] = parameter(
        "Language of the map, report and workbook", "Lingua di mappa, relazione e tabelle", "en"
    )
    crs: str | None = parameter(
        "Coordinate system of inputs that carry none",
        "Sistema di riferimento dei dati che non lo indicano",
        help=Text(
            'Such as "EPSG:32632", or "local" for a site grid in metres.',
            'Ad esempio "EPSG:32632", o "local" per una griglia di cantiere in metri.',
        ),
    )
    seed: int = parameter(
        "Seed of random draws", "Seme delle estrazioni casuali", 1, ge=0, advanced=True
    )
    accepted: list[Accepted] | None = parameter(
        "Open points settled with the authority",
        "Punti aperti concordati con l'ente di controllo",
        help=Text(
            "Each has the `point` as the results name it, and the `reason` that the report prints.",
            "Ognuno ha il codice `point` dei risultati e la motivazione `reason` per la relazione.",
        ),
        advanced=True,
    )
    left_out: list[LeftOut] | None = parameter(
        "Rows that the input files lack",
        "Righe che mancano nei file di input",
        help=Text(
            "QGIS writes these for a layer's filter or selection, with `input`, `layer`, `rows` "
            "and `total`. Each is an open point.",
            "Le scrive QGIS per il filtro o la selezione di un layer, con `input`, `layer`, `rows` "
            "e `total`. Ognuna è un punto aperto.",
        ),
        advanced=True,
    )

    inputs: Inputs = subtable(Inputs)
    columns: Columns = subtable(Columns)
    samples: Samples = subtable(Samples)
    screening: Screening = subtable(Screening)
    delineation: Delineation = subtable(Delineation)
    statistics: Statistics = subtable(Statistics)
    measurements: Measurements = subtable(Measurements)
    receptors: Receptors = subtable(Receptors)
    source: Source = subtable(Source)
    soil: Soil = subtable(Soil)
    groundwater: Groundwater = subtable(Groundwater)
    river: River = subtable(River)
    wind: Wind = subtable(Wind)
    building: Building = subtable(Building)
    exposure: Exposure = subtable(Exposure)
    options: Options = subtable(Options)
    verdict: Verdict = subtable(Verdict)
    landfill: Landfill = subtable(Landfill)
    uncertainty: Uncertainty = subtable(Uncertainty)
    decisions: Decisions = subtable(Decisions)
    surfaces: Surfaces = subtable(Surfaces)
    report: Report = subtable(Report)
    outputs: Outputs = subtable(Outputs)

    _path: Path = PrivateAttr(default=Path("project.toml"))

    @property
    def path(self) -> Path:
        """The file that it was read from."""
        return self._path


@cache
def declarations() -> dict[str, Declaration]:
    """Every key of the project file, by its dotted name."""
    return {declaration.key: declaration for declaration in declarations_of(Project)}
