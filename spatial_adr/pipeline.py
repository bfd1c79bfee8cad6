"""The steps of a run: survey, site, sources, assessment, verdict, analyses, publish.

Each takes what it needs and returns what it made. Warnings go to the one log of the run.
"""

from collections.abc import Callable, Collection, Iterable
from importlib import import_module
from os import PathLike
from pathlib import Path
from types import ModuleType

from spatial_adr import publish
from spatial_adr.assessment import check_site
from spatial_adr.assessment.source import study_sources
from spatial_adr.assessment.tables.cells import against_objectives
from spatial_adr.assessment.tables.sources import source_frames, substance_tables, survey_tables
from spatial_adr.errors import InputError, blaming, fault
from spatial_adr.files.checksums import checksums, input_files
from spatial_adr.project.load import load_project
from spatial_adr.project.model import Project
from spatial_adr.publish.folder import require_writable, staged
from spatial_adr.results.result import Part, Result
from spatial_adr.site.prepare import Prepared, prepare_study
from spatial_adr.site.read import read_study
from spatial_adr.site.subareas.evidence import split_tables
from spatial_adr.sources.delineate import delineate
from spatial_adr.text import Notices, Progress, Text
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.conclusion import conclude, verdict_layers
from spatial_adr.verdict.judge import judge
from spatial_adr.verdict.undivided import with_the_split_tried

OUTPUTS = ("layers", "map", "report", "workbook", "rasters", "sheets")

# In order, with when each runs. Its folder's `analysis.py` has STEP, `analyse` and `check`.
ANALYSES: dict[str, Callable[[Project, Collection[str]], object]] = {
    "landfill": lambda project, extras: project.inputs.landfill,
    "uncertainty": lambda project, extras: project.uncertainty.model_fields_set,
    "decisions": lambda project, extras: project.decisions.model_fields_set,
    "surfaces": lambda project, extras: "rasters" in extras,
    "decisions.conditions": lambda project, extras: "conditions" in extras,
}


def run(
    project: str | PathLike[str] | Project,
    out: str | PathLike[str] | None = None,
    *,
    outputs: Iterable[str] | str | None = None,
    progress: Progress | None = None,
) -> Result:
    """Assess the project and write its results to `out`, by default `results` beside it.

    `outputs` chooses among layers, map, report, workbook, rasters and sheets; all by default.
    Raises `InputError` for input that cannot be used.
    """
    chosen = chosen_outputs(outputs)
    project = project if isinstance(project, Project) else load_project(project)
    folder = project.path.parent / "results" if out is None else Path(out).absolute()
    inputs = input_files(project)
    require_writable(folder, inputs)
    result = analyse(
        project, rasters="rasters" in chosen, conditions="report" in chosen, progress=progress
    )
    with staged(folder, inputs) as staging:
        publish.write(result, staging, chosen, progress or _quiet)
    result.folder = folder
    return result


def analyse(
    project: Project,
    *,
    rasters: bool = False,
    conditions: bool = False,
    progress: Progress | None = None,
) -> Result:
    """All of a run but the writing."""
    progress = progress or _quiet
    progress(Text("Reading the inputs", "Lettura dei dati"), 0.0)
    sums = checksums(project)
    prepared = prepare(project)
    progress(Text("Delineating the sources", "Delimitazione delle sorgenti"), 0.2)
    delineation = delineate(prepared)
    studies = study_sources(prepared, delineation.sources, progress)
    progress(Text("Weighing the evidence", "Verifica delle evidenze"), 0.5)
    verdict = with_the_split_tried(prepared, studies, judge(prepared, studies, delineation.tilings))
    study = prepared.study
    assessed = source_frames(study.crs, studies)
    cells = against_objectives(delineation.cells, prepared, assessed.tables["targets"])
    made = (
        Part({"samples": delineation.samples, "cells": cells})
        + verdict_layers(prepared, studies, verdict)
        + assessed
        + survey_tables(prepared)
        + split_tables(prepared)
        + Part(prepared.conditions.layers, prepared.conditions.tables)
    )
    extras = ["rasters"] * rasters + ["conditions"] * conditions
    for index, analysis in enumerate(_analyses(project, extras)):
        progress(analysis.STEP, 0.54 + 0.03 * index)
        made += analysis.analyse(Assessed(prepared, delineation, studies, verdict, made, rasters))
    made += conclude(prepared, made) + substance_tables(made, study)
    frames = made.layers, made.tables, made.rasters
    return Result(project, study.crs, *frames, study.notices, sums, study.north_deg)


def check(project: Project) -> Notices:
    """The warnings of a run, or one error with its problems. Nothing is written."""
    prepared = prepare(project)
    delineation = delineate(prepared)
    studies = study_sources(prepared, delineation.sources, _quiet)
    with_the_split_tried(prepared, studies, judge(prepared, studies, delineation.tilings))
    for analysis in _analyses(project, extras=()):
        analysis.check(prepared)
    return prepared.study.notices


def prepare(project: Project) -> Prepared:
    """The survey and the site: the slow part, which does not depend on where the sources are."""
    prepared = prepare_study(read_study(project))
    with blaming(project.path):
        for subarea in prepared.subareas:
            check_site(subarea.parameters, prepared.study.substances)
    return prepared


def chosen_outputs(outputs: Iterable[str] | str | None) -> tuple[str, ...]:
    if outputs is None:
        return OUTPUTS
    names = outputs.split(",") if isinstance(outputs, str) else outputs
    chosen = {name.strip().lower() for name in names} - {""}
    if unknown := sorted(chosen.difference(OUTPUTS)):
        found = fault(
            "unknown_output",
            "there is no output named {name!r}",
            "non esiste un elaborato di nome {name!r}",
            "Choose among {names}.",
            "Scegliere tra {names}.",
            name=unknown[0],
            names=", ".join(OUTPUTS),
        )
        raise InputError(found, where="outputs")
    return tuple(name for name in OUTPUTS if name in chosen)


def _quiet(step: Text, done: float) -> None:
    """The progress of a caller who asked for none."""


def _analyses(project: Project, extras: Collection[str]) -> list[ModuleType]:
    asked = (name for name, is_asked in ANALYSES.items() if is_asked(project, extras))
    return [import_module(f"spatial_adr.{name}.analysis") for name in asked]
