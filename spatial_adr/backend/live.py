"""The warm path: the project is read once, and each edit of a source assesses only that."""

import gc
import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import shapely
from geopandas import GeoDataFrame
from pyproj import CRS
from shapely.geometry.base import BaseGeometry

from spatial_adr import pipeline
from spatial_adr.assessment.source import SourceStudy, study_source
from spatial_adr.backend.caller import PANEL, Caller, Values
from spatial_adr.backend.project_files import project_of, that_decide
from spatial_adr.backend.views.figure import wkt_of
from spatial_adr.backend.views.findings import Found
from spatial_adr.backend.views.source_view import Shown, records, source_view
from spatial_adr.backend.views.words import words_in
from spatial_adr.files.checksums import input_files
from spatial_adr.files.layers.georeferencing import to_working
from spatial_adr.files.layers.shapes import conform
from spatial_adr.results import build
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.drawn import drawn_source
from spatial_adr.sources.model import Source
from spatial_adr.sources.tilings import Tilings
from spatial_adr.text import Notices
from spatial_adr.verdict.conclusion import hot_spot_rows
from spatial_adr.verdict.judge import judge
from spatial_adr.verdict.point_list import point_rows
from spatial_adr.verdict.status import judged

_TABLES = ("risk", "targets", "parameters")
_parsed = cache(CRS)
_tilings = lru_cache(maxsize=1)(Tilings)
_last: dict[str, tuple[list[Path], list[Any], Prepared]] = {}


def wake(caller: Caller) -> None:
    """Importing this module was the work."""


def frame(caller: Caller, values: Values) -> dict[str, Any]:
    study = prepared_for(values).study
    return {"crs": wkt_of(study.crs), "north_deg": study.north_deg}


def assess(
    caller: Caller, values: Values, wkb: str, crs: str, fields: Values, with_tables: bool = True
) -> dict[str, Any]:
    """One polygon with its `fields`, as fast as the mouse: with no hot spots or open points.

    The tables take as long again, so they are asked for only while one is on the screen.
    """
    prepared, notices = prepared_for(values), Notices()
    source = replace(_drawn(prepared, wkb, crs, fields, notices), tiling=None)
    done = study_source(prepared, source, notices)
    figures = judged(done.assessment.figures)
    shown = _shown(caller, prepared, done, figures, notices, {}, _TABLES if with_tables else ())
    return source_view(shown, words_in(caller.language))


def weigh(caller: Caller, values: Values, wkb: str, crs: str, fields: Values) -> dict[str, Any]:
    """The same through all the steps of a run, but for those that need the other sources."""
    prepared, notices = prepared_for(values), Notices()
    done = study_source(prepared, _drawn(prepared, wkb, crs, fields, notices), notices)
    verdict = judge(prepared, [done], _tilings(prepared))
    own = [point for point in verdict.points if point.source_id == done.source.source_id]
    wells = build("compliance_wells", list(verdict.compliance.features(own)), prepared.study.crs)
    found = {
        "open_points": point_rows(prepared.study, own),
        "hot_spots": list(hot_spot_rows(done)),
        "compliance_wells": records(wells),
    }
    shown = _shown(caller, prepared, done, verdict.of(done), notices, found, _TABLES)
    return source_view(shown, words_in(caller.language))


def _drawn(prepared: Prepared, wkb: str, crs: str, fields: Values, notices: Notices) -> Source:
    geometry = _in_working_crs(shapely.from_wkb(wkb), crs, prepared.study.crs, notices)
    name = str(fields.get("source_id") or fields.get("name") or "?")
    place = (PANEL, name)
    return drawn_source(prepared, name, geometry, fields, place, notices, _tilings(prepared))


def _shown(
    caller: Caller,
    prepared: Prepared,
    done: SourceStudy,
    figures: Mapping[str, Any],
    notices: Notices,
    found: Found,
    tables: Iterable[str],
) -> Shown:
    source, head = done.source, f"{done.source.source_id}: "
    frames = {name: getattr(done.assessment, name) for name in tables}
    names = source.results.distinct("location")
    return Shown(
        source={**vars(source), **done.measures, **figures},
        tables={"concentrations": done.concentrations, **frames},
        used=done.case.parameters,
        outlines=[{"kind": kind, **vars(outline)} for kind, outline in done.outlines.items()],
        boreholes=dict(zip(names, prepared.study.points_of(names), strict=True)),
        crs=prepared.study.crs,
        warnings=[notice.text.say(caller.language).removeprefix(head) for notice in notices],
        found=found,
    )


def _in_working_crs(
    polygon: BaseGeometry, crs: str, working: CRS | None, notices: Notices
) -> BaseGeometry:
    """Repaired and reprojected as a run would do with its layer."""
    own = _parsed(crs) if crs and working else working
    if own == working and polygon.is_valid and polygon.area and not polygon.has_z:
        return polygon
    drawn = GeoDataFrame(geometry=[polygon], crs=own)
    drawn = to_working(conform(drawn, "polygon", PANEL, notices), working, PANEL, notices)
    return drawn.geometry.iloc[0]


def prepared_for(values: Values) -> Prepared:
    """Read again when a value has changed, or a file on disk."""
    values = that_decide(values)
    key = json.dumps(values, sort_keys=True)
    if key not in _last or _last[key][1] != _stamps(_last[key][0]):
        _last.clear()
        project = project_of(values)
        files = input_files(project)
        _last[key] = (files, _stamps(files), pipeline.prepare(project))
        # Else the collector walks all of pandas and scipy in the middle of an edit.
        gc.unfreeze()
        gc.collect()
        gc.freeze()
    return _last[key][2]


def _stamps(files: list[Path]) -> list[Any]:
    found = (file.stat() for file in files if file.is_file())
    return [(status.st_mtime_ns, status.st_size) for status in found]
