"""What a scenario changes: its files, and the land use with its limits."""

from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatial_adr.assessment import Case, Setting
from spatial_adr.decisions.quantities import Cut
from spatial_adr.errors import InputError, fault
from spatial_adr.files.layers.fields import Fields
from spatial_adr.files.layers.georeferencing import to_working
from spatial_adr.files.layers.read import read_layer
from spatial_adr.files.notation.units import length_factor
from spatial_adr.files.tables.vocabulary import aliases
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.keys.analyses.decisions import Scenario
from spatial_adr.project.paths import file_of
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.prepare import Prepared, stacked
from spatial_adr.site.screening import screened_again, values_of
from spatial_adr.site.zoning import FUTURE_USE

_OFF_SITE = "source.receptor_distance_m"
_KEY = "decisions.scenarios"
_OUTSIDE = fault(
    "outside_site",
    "no polygon lies in the site",
    "nessun poligono ricade nel sito",
    "Move it, or check its CRS.",
    "Spostarlo, o verificarne il sistema di riferimento.",
)
_NO_DEPTH = fault(
    "no_depth",
    "the excavation has no depth",
    "lo scavo non ha una profondità",
    "Give a positive depth_m field, or the scenario's excavation_depth_m.",
    "Indicare un campo depth_m positivo, o excavation_depth_m nello scenario.",
)


@dataclass(frozen=True)
class Changes:
    scenario: Scenario
    paving: BaseGeometry
    cuts: list[Cut]


def read_changes(study: Study, scenario: Scenario) -> Changes:
    paving = study.boundary if scenario.pave_all else shapely.Polygon()
    if scenario.paving:
        paving = _read(study, scenario.paving).union_all()
    cracks = scenario.paving_crack_fraction
    if scenario.paves and cracks is None and study.project.soil.paving_crack_fraction == 1:
        found = fault(
            "no_crack_fraction",
            "the paving of the scenario {name!r} has no crack fraction",
            "la pavimentazione dello scenario {name!r} non ha una frazione di fratture",
            "Give it paving_crack_fraction, under 1: at 1, paving earns no credit.",
            "Indicare paving_crack_fraction, inferiore a 1: con 1 non ha effetto.",
            name=scenario.name,
        )
        raise InputError(found, file=study.project.path, key=_KEY)
    cuts = _read_cuts(study, scenario.excavation, scenario) if scenario.excavation else []
    return Changes(scenario, paving, cuts)


def with_land_use(prepared: Prepared, land_use: str) -> Prepared:
    """The same subareas under another use, with their results held to its limits."""
    subareas = [_used_as(prepared, it, land_use) for it in prepared.subareas]
    alike: dict[str, list[Subarea]] = defaultdict(list)
    for subarea in subareas:
        alike[repr(values_of(subarea))].append(subarea)

    def screened_anew(rows: pd.DataFrame) -> pd.DataFrame:
        parts = [
            (rows[rows["subarea_id"].isin([it.subarea_id for it in own])], own[0])
            for own in alike.values()
        ]
        return stacked([screened_again(prepared.study, *part) for part in parts])

    screened, sidelined = map(screened_anew, (prepared.screened, prepared.sidelined))
    return replace(prepared, subareas=subareas, sidelined=sidelined).with_screened(screened)


def _used_as(prepared: Prepared, subarea: Subarea, land_use: str) -> Subarea:
    """It is the future use too, so that the ground is also assessed unpaved and built on."""
    old, use = subarea.parameters, Value(land_use, Origin.USER)
    setting = Setting("on_site", {"land_use": use, FUTURE_USE: use})
    new = Case(old, prepared.study.substances, {}).parameters_of(setting)
    kept = {key: value for key, value in old.given.items() if key == _OFF_SITE}
    return replace(subarea, parameters=new.overridden(kept))


def _read(study: Study, path: Path) -> GeoDataFrame:
    frame = read_layer(path, "polygon", study.project.crs, study.notices)
    frame = to_working(frame, study.crs, path, study.notices, near=study.boundary)
    if not frame.intersection(study.boundary).area.any():
        raise InputError(_OUTSIDE, file=file_of(path)).about(_KEY)
    return frame


def _read_cuts(study: Study, path: Path, scenario: Scenario) -> list[Cut]:
    """From the surface down, the deepest first. Ground under two polygons is dug once."""
    frame = _read(study, path)
    fields = Fields(frame, path, aliases(depth="depth, bottom, profondita, fondo scavo"))
    unit = length_factor(fields.unit("depth")) if "depth" in fields else None
    depths = fields.numbers("depth") * (unit or 1.0)
    depths = np.where(np.isnan(depths), scenario.excavation_depth_m or np.nan, depths)
    for position in np.flatnonzero(~(depths > 0)):
        raise fields.error(int(position), _NO_DEPTH, "depth").about(_KEY)
    cuts, dug = [], shapely.Polygon()
    for position in np.argsort(-depths, kind="stable"):
        shape = frame.geometry.iloc[position]
        if (rest := shape.difference(dug)).area:
            cuts.append(Cut(rest, 0.0, float(depths[position])))
        dug = dug.union(shape)
    return cuts
