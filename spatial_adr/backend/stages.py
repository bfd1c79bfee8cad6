"""Single stages of the analysis, written as layers, for Processing and the Delineate button."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
from geopandas import GeoDataFrame

from spatial_adr import pipeline
from spatial_adr.assessment.draft import source_parameters
from spatial_adr.assessment.tables.sources import extents_layer
from spatial_adr.backend.caller import Caller, Values
from spatial_adr.backend.project_files import project_of
from spatial_adr.errors import InputError, blaming, fault
from spatial_adr.project.model import Project
from spatial_adr.publish.layers.geopackage import write_styled
from spatial_adr.publish.words import Words
from spatial_adr.results import build
from spatial_adr.results.result import Result
from spatial_adr.site.groundwater.standalone import flow_alone
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.subareas.evidence import split_tables
from spatial_adr.sources.delineate import delineate
from spatial_adr.sources.drawn import drawn_source
from spatial_adr.sources.measure import Measured, measure_plan
from spatial_adr.text import Text


def stage(
    caller: Caller, stage: str, values: Values, path: str, only: list[str], base: str | None = None
) -> dict[str, Any]:
    """Write the layers and tables named in `only` to the GeoPackage `path`."""
    caller.progress(Text("Calculating", "Calcolo in corso"), 0.1)
    project = project_of({"language": caller.language, **values}, base)
    result = _STAGES[stage](project)
    figures = _flow_figures(result) if stage == "flow" else {}
    frames = {name: it for name, it in (result.layers | result.tables).items() if name in only}
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    write_styled(frames, Path(path), Words(result))
    return {
        "counts": {name: len(it) for name, it in frames.items()},
        "figures": figures,
        "warnings": [notice.text for notice in result.notices],
    }


def _without(project: Project, name: str) -> Project:
    return project.model_copy(update={"inputs": project.inputs.model_copy(update={name: None})})


def _result(prepared: Prepared, **layers: GeoDataFrame) -> Result:
    study = prepared.study
    return Result(study.project, study.crs, layers, notices=study.notices)


def _sources(project: Project) -> Result:
    prepared = pipeline.prepare(_without(project, "sources"))
    found = delineate(prepared)
    sources = build("sources", [vars(source) for source in found.sources], prepared.study.crs)
    drawn = sources[["source_id", "compartment", "geometry"]]
    return _result(prepared, drawn_sources=drawn, cells=found.cells)


def _subareas(project: Project) -> Result:
    prepared = pipeline.prepare(_without(project, "subareas"))
    rows = [vars(it) | {"land_use": it.parameters["land_use"]} for it in prepared.subareas]
    kept = ["subarea_id", "criterion", "description", "land_use", "geometry"]
    result = _result(prepared, drawn_subareas=build("subareas", rows, prepared.study.crs)[kept])
    return replace(result, tables=split_tables(prepared).tables)


def _geometry(project: Project) -> Result:
    """The polygons keep their own fields, and need no compartment."""
    prepared = pipeline.prepare(project)
    study = prepared.study
    polygons = study.layers["sources"]
    ids = polygons["source_id"] if "source_id" in polygons else polygons.index + 1
    measured = {
        index: _measured(prepared, str(name), polygons.loc[index])
        for index, name in zip(polygons.index, ids, strict=True)
    }
    measures = pd.DataFrame([it.measures for it in measured.values()], polygons.index, dtype=float)
    outlines = (
        (str(name), "", it.outlines) for name, it in zip(ids, measured.values(), strict=True)
    )
    extents = extents_layer(study.crs, outlines).drop(columns="compartment")
    if "site" not in study.layers:
        measures["compliance_distance_m"] = float("nan")
        extents = extents[extents["kind"] != "compliance"]
    return _result(prepared, geometry=polygons.assign(source_id=ids, **measures), extents=extents)


def _measured(prepared: Prepared, name: str, feature: pd.Series) -> Measured:
    study, geometry = prepared.study, feature["geometry"]
    keyed = {field: value for field, value in feature.items() if "." in field}
    place = (study.project.inputs.sources or study.project.path, f"source {name}")
    with blaming(*place):
        fields = keyed | {"compartment": "groundwater"}
        source = drawn_source(prepared, name, geometry, fields, place, study.notices)
        parameters, wells = source_parameters(prepared, source), study.named_wells["compliance"]
        return measure_plan(study, source.subarea, geometry, parameters, wells)


def _flow(project: Project) -> Result:
    if not project.inputs.heads:
        found = fault(
            "no_heads",
            "there are no groundwater heads",
            "mancano i livelli di falda",
            "Give them, or a project file that does.",
            "Indicarli, o scegliere un file di progetto che li contenga.",
        )
        raise InputError(found).about("inputs.heads")
    layers, tables, notices = flow_alone(project)
    return Result(
        project, next((it.crs for it in layers.values()), None), layers, tables, {}, notices
    )


def _flow_figures(result: Result) -> dict[str, float | None]:
    """Those of the whole site, or None where the heads show no direction."""
    arrows = result.layers.get("flow_arrows")
    own = [] if arrows is None else arrows[arrows["kind"] == "area"].to_dict("records")
    return {name.upper(): own[0][name] if own else None for name in ("flow_to_deg", "gradient")}


_STAGES: dict[str, Callable[[Project], Result]] = {
    "geometry": _geometry,
    "sources": _sources,
    "subareas": _subareas,
    "flow": _flow,
    "risk": pipeline.analyse,
}
