"""The `subareas` and `site` layers, each with the worst of its sources, wells and open points."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.assessment.tables.sources import RISKS
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.project.parameters import Parameters
from spatial_adr.results import build
from spatial_adr.results.result import Part, worst_status
from spatial_adr.site.model import Subarea
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.substances import own_limits
from spatial_adr.substances.drinking_water import without_a_csc
from spatial_adr.verdict.points import Point
from spatial_adr.verdict.status import legal_status_of, status_of

Row = dict[str, Any]
_DIRECTIONS = {
    "flow_to_deg": "groundwater.flow_to_deg",
    "gradient": "groundwater.gradient",
    "wind_from_deg": "wind.from_deg",
}


def area_layers(
    prepared: Prepared,
    sources: pd.DataFrame,
    wells: pd.DataFrame,
    points: Sequence[Point],
    targets: pd.DataFrame | None = None,
) -> Part:
    study = prepared.study
    wells = wells[(wells["role"] == "compliance") & wells["exceeds"].fillna(False).astype(bool)]
    found = area_outcomes(prepared, sources.to_dict("records"), wells.to_dict("records"), points)
    rows = [_about(it) | found[it.subarea_id] for it in prepared.subareas]
    no_csc = _held_to_no_csc(prepared)
    exceeding = _with_exceedances(prepared, points, no_csc)
    # Art. 240 speaks of soil and groundwater: a landfill alone has no status under it.
    is_surveyed = bool(len(prepared.screened) or "sources" in study.layers or exceeding)
    shown = _shown_by_sources(sources, targets, no_csc) | _shown_by_wells(prepared, wells, no_csc)
    for row in rows if is_surveyed else ():
        name = row["subarea_id"]
        row["legal_status"] = _legal_status(row["status"], name in exceeding, name in shown)
    derived = prepared.conditions.for_area(study.boundary, None)
    whole = Subarea("site", study.boundary, "site", Parameters.of(study.project).filled(derived))
    site = _about(whole) | found[None]
    site["name"] = study.project.name or _name_from(study.project.path)
    site["boundary_origin"] = "user" if "site" in study.layers else "derived"
    if is_surveyed:
        site["legal_status"] = _legal_status(site["status"], bool(exceeding), bool(shown))
    layers = {"subareas": rows, "site": [site]}
    return Part({name: build(name, own, study.crs) for name, own in layers.items()})


def area_outcomes(
    prepared: Prepared, sources: Iterable[Any], wells: Iterable[Any], points: Sequence[Point]
) -> dict[str | None, Row]:
    """The use, figures and status of each subarea, and under None of the site.

    `sources` and `wells` are rows of their layers.
    """
    failing = (it for it in wells if it["role"] == "compliance" and it.get("exceeds"))
    parts = [
        *sources,
        *(it | dict.fromkeys(("groundwater_risk", "worst_ratio"), it["ratio"]) for it in failing),
    ]
    blocked = {point.subarea_id for point in points if point.is_blocking}
    found: dict[str | None, Row] = {}
    for area in prepared.subareas:
        own = [it for it in parts if it["subarea_id"] == area.subarea_id]
        use = {"land_use": area.parameters["land_use"]}
        found[area.subarea_id] = _worst(own, area.subarea_id in blocked) | use
    uses = "; ".join(dict.fromkeys(it["land_use"] for it in found.values()))
    return found | {None: _worst(list(found.values()), bool(blocked)) | {"land_use": uses}}


def _worst(parts: Sequence[Row], is_open: bool) -> Row:
    figures = np.array([[it.get(name) for name in RISKS] for it in parts], float)
    highest = np.fmax.reduce(figures.reshape(-1, len(RISKS)), initial=np.nan)
    status = worst_status([status_of(False, is_open), *(it["status"] for it in parts)])
    return dict(zip(RISKS, highest, strict=True)) | {"status": status}


def _legal_status(status: str, exceeds: bool, is_shown: bool) -> str | None:
    return None if status == "unacceptable" and not is_shown else legal_status_of(status, exceeds)


def _held_to_no_csc(prepared: Prepared) -> set[str]:
    """A limit that the project gives stands for a CSC, as one that the authority has agreed."""
    table = prepared.study.substances
    own = own_limits(table, "groundwater", Parameters.of(prepared.study.project))
    return without_a_csc(table) - own.keys()


def _shown_by_sources(
    sources: pd.DataFrame, targets: pd.DataFrame | None, no_csc: set[str]
) -> set[str]:
    """A landfill's model, which may be of waste yet to come, shows no contamination."""
    found = sources[(sources["compartment"] != "landfill") & (sources["status"] == "unacceptable")]
    if no_csc and targets is not None:
        others = targets[~targets["substance"].isin(no_csc)]
        fails = others[["ratio", "sum_ratio"]].astype(float).max(axis=1) > AT_LIMIT
        is_excused = found["compartment"].eq("groundwater") & found["driver_substance"].isin(no_csc)
        found = found[~is_excused | found["source_id"].isin(others["source_id"][fails])]
    return set(found["subarea_id"])


def _shown_by_wells(prepared: Prepared, failing: pd.DataFrame, no_csc: set[str]) -> set[str]:
    above = _above_a_csc(prepared.well_rows, no_csc)["location"]
    return set(failing["subarea_id"][failing["location"].isin(above)])


def _above_a_csc(rows: Rows, no_csc: set[str]) -> Rows:
    rows = rows[rows["exceeds"]]
    return rows[~(rows.has("substance", *no_csc) & rows.has("medium", "groundwater"))]


def _with_exceedances(
    prepared: Prepared, points: Sequence[Point], no_csc: set[str]
) -> set[str | None]:
    """The subareas with a result above a CSC. None stands for one that lies in no subarea."""
    found = set(_above_a_csc(prepared.rows, no_csc)["subarea_id"])
    # What was set aside counts for as long as it keeps a point open.
    places = set(_above_a_csc(prepared.sidelined_rows, no_csc)["location"])
    found |= {it.subarea_id for it in points if it.is_blocking and places & set(it.locations)}
    return found


def _name_from(path: Path) -> str:
    return (path.stem == "site" and path.parent.name) or path.stem


def _about(area: Subarea) -> Row:
    given = area.parameters.given
    return {
        "subarea_id": area.subarea_id,
        "criterion": area.criterion,
        "description": area.description,
        "area_m2": area.geometry.area,
        **{column: given[key].value for column, key in _DIRECTIONS.items() if key in given},
        "geometry": area.geometry,
    }
