"""One source with typed concentrations and no map."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from typing import Any

import pandas as pd

from spatial_adr.assessment.assess import TABLES, Assessment, assess
from spatial_adr.assessment.case import Case
from spatial_adr.assessment.components import canonical
from spatial_adr.errors import InputError, Problems, blaming, fault
from spatial_adr.project.keys.source import MEASURED_KEYS
from spatial_adr.project.load import load_project, project_from
from spatial_adr.project.model import Project
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances import SubstanceTable, check_screening, load_substances
from spatial_adr.text import Notices, Text, listing
from spatial_adr.verdict.status import judged

_OF_THE_MODELS = ("soil.", "groundwater.", "wind.", "building.", "exposure.", "river.")
_IN_SOIL, _IN_WATER = "source.concentrations_mg_kg", "source.concentrations_mg_l"


@dataclass(frozen=True)
class Calculation:
    """The results for one source. The tables have the columns that they have in a run."""

    name: str
    verdict: dict[str, Any]
    risk: pd.DataFrame
    targets: pd.DataFrame
    hydrocarbons: pd.DataFrame
    factors: pd.DataFrame
    parameters: pd.DataFrame
    warnings: list[str]
    notices: Notices = field(default_factory=Notices, repr=False, compare=False)

    @property
    def status(self) -> str:
        """unacceptable, incomplete or acceptable."""
        return str(self.verdict["status"])


def calculate(case: str | PathLike[str] | Mapping[str, Any]) -> Calculation:
    """Assess the source of a case file, or of a mapping with the same tables.

    Paths in a mapping are relative to the working directory. Bad input raises InputError.
    """
    is_mapping = isinstance(case, Mapping)
    project = project_from(case, "case") if isinstance(case, Mapping) else load_project(case)
    notices = Notices()
    substances = _substances(project, notices)
    with blaming("case" if is_mapping else str(case)):
        assessment = assess(_case(project, substances))
        notices.extend(assessment.notices)
    _warn_of_idle_keys(project, assessment, notices)
    name = project.name or project.path.stem
    tables = {table: getattr(assessment, table) for table in TABLES}
    for table in tables.values():
        table.insert(0, "source_id", name)
    said = list(map(str, notices))
    return Calculation(name, judged(assessment.figures), warnings=said, notices=notices, **tables)


def _warn_of_idle_keys(project: Project, assessment: Assessment, notices: Notices) -> None:
    used = {*assessment.parameters["name"], "exposure.construction_work"}
    typed = (key for key in Parameters.of(project).given if key.startswith(_OF_THE_MODELS))
    if idle := [key for key in typed if key not in used]:
        notices.warn(
            "keys_not_used",
            "no pathway of this source uses {keys}.",
            "nessun percorso di questa sorgente usa {keys}.",
            keys=listing(idle),
        )


def _substances(project: Project, notices: Notices) -> SubstanceTable:
    if project.inputs.substances is None:
        return load_substances()
    from spatial_adr.substances.user_table.read import read_substances

    return read_substances(project.inputs.substances, notices, settings=project.samples)


def _case(project: Project, substances: SubstanceTable) -> Case:
    # Read on a copy, so that the concentrations are not listed again among the parameters.
    p, problems = Parameters.of(project), Problems()
    typed: dict[str, dict[str, float]] = {}
    for key in (_IN_SOIL, _IN_WATER, *MEASURED_KEYS.values()):
        with problems.gather():
            typed[key] = canonical(substances, p[key] or {}, key)
    with problems.gather():
        check_screening(substances, p)
    problems.raise_any()
    key = _check_source(p, typed)
    measured = {medium: typed[key] for medium, key in MEASURED_KEYS.items() if typed[key]}
    return Case(Parameters.of(project), substances, typed[key], measured=measured)


def _check_source(p: Parameters, typed: Mapping[str, Mapping[str, float]]) -> str:
    """The key that holds the source's concentrations."""
    compartment = p["source.compartment"]
    in_water = compartment == "groundwater"
    key = _IN_WATER if in_water else _IN_SOIL
    for other in (_IN_SOIL, MEASURED_KEYS["leachate"]) if in_water else (_IN_WATER,):
        if typed[other] and compartment is not None:
            found = fault(
                "other_compartment",
                "it does not belong to a source in {name}",
                "non si applica a una sorgente in {name}",
                "Use [{key}], or change the compartment.",
                "Usare [{key}], o cambiare matrice.",
                name=Text(compartment.replace("_", " "), compartment),
                key=key,
            )
            raise InputError(found, key=other)
    if not any(typed.values()):
        found = fault(
            "no_concentrations",
            "the source has no concentrations",
            "la sorgente non ha concentrazioni",
            "List them under [{key}]. For a survey with samples use `spatial-adr run`.",
            "Elencarle in [{key}]. Per un'indagine con campioni usare `spatial-adr run`.",
            key=key,
        )
        raise InputError(found, key=key)
    if p["river.distance_m"] is None and any(name.startswith("river.") for name in p.given):
        found = fault(
            "missing_key",
            "it is missing",
            "manca",
            "Give the distance along the flow, or remove [river].",
            "Indicare la distanza lungo il flusso, o eliminare [river].",
        )
        raise InputError(found, key="river.distance_m")
    return key
