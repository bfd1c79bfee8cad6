"""The compliance wells: what they measured, beside what comes in and what the model gives."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.site.groundwater.wells import Well
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.substances import limits
from spatial_adr.verdict.plumes import plume_at
from spatial_adr.verdict.points import Point
from spatial_adr.verdict.status import status_of

Row = dict[str, Any]
_FLAGS = ("detected", "exceeds", "inconclusive", "leaves")
_READ = ("location", "substance", "date", "value", "limit", "ratio", *_FLAGS)


@dataclass(frozen=True)
class WellChecks:
    wells: list[Well]
    results: list[Row]
    """For each well its worst substance, and those of the sources or above a limit in any well."""
    assessed: list[int]
    """The exceedances off the site that make it fail. Those on it must be in a source too."""
    notes: list[Point]
    """Of the wells that were not analysed for what the model has exceed in them."""

    def features(self, points: Sequence[Point]) -> Iterator[Row]:
        """A row for each well, with its worst substance."""
        is_open = {
            name
            for it in (*(it for it in points if it.is_blocking), *self.notes)
            if it.medium == "groundwater"
            for name in it.locations
        }
        for well in self.wells:
            own = [row for row in self.results if row["location"] == well.name]
            worst = max(own, key=partial(_gravity, well.name in is_open), default={})
            status = status_of(worst["exceeds"], well.name in is_open) if own else "not_assessed"
            yield worst | {
                **_about(well),
                "status": status if well.role == "compliance" else "upstream",
                "is_named": well.is_named,
                "distance_m": well.distance_m,
                "geometry": well.point,
            }


def compliance_of(
    prepared: Prepared, studies: Sequence[SourceStudy], others: Iterable[Row] = ()
) -> WellChecks:
    """`others` have the `location`, `substance` and `modelled` of an analysis's own plumes."""
    wells = [well for well in prepared.wells.values() if well.role != "beyond"]
    rows, by_name = prepared.well_rows, {well.name: index for index, well in enumerate(wells)}
    rows = rows[rows.has("location", *by_name) & ~np.isnan(rows["limit"])]
    leaving = rows.has("location", *(well.name for well in wells if well.role == "compliance"))
    highest, modelled = (
        _highest(rows.assign(leaves=leaving)),
        _modelled(prepared, studies, wells, others),
    )
    entering: dict[str, float] = {}
    for row in (it for it in highest if it["detected"] and not it["leaves"]):
        entering[row["substance"]] = np.fmax(entering.get(row["substance"], np.nan), row["value"])
    named, results = {*rows["substance"][rows["exceeds"]], *modelled}, []
    worst = {row["location"]: row for row in highest}
    for row in sorted(highest, key=itemgetter("location", "substance")):
        index, name, leaves = by_name[row["location"]], row["substance"], row["leaves"]
        if name in named or (row["inconclusive"] and leaves) or row is worst[row["location"]]:
            results.append(
                {
                    **{
                        it: row[it] for it in ("substance", "detected", "limit", "ratio", "exceeds")
                    },
                    **_about(wells[index]),
                    "date": pd.Timestamp(row["date"]),
                    "measured": row["value"],
                    "modelled": modelled[name][index] if name in modelled and leaves else np.nan,
                    "upstream": entering.get(name, np.nan),
                    "unit": "mg/L",
                }
            )
    failing = rows[leaving & rows["exceeds"]].index.tolist()
    off_site = sorted(it for it in failing if it not in prepared.screened.index)
    return WellChecks(
        wells, results, off_site, list(_not_analysed(prepared, wells, rows, modelled))
    )


def _highest(rows: Rows) -> list[Row]:
    """For each well and substance, the worst last. What was detected outranks what was not."""
    rows = rows.assign(ratio=np.where(np.isnan(rows["ratio"]), 0.0, rows["ratio"]))
    names, substance = rows.numbered("substance")
    order = np.lexsort((substance, rows["ratio"], rows["detected"]))
    pairs = (rows.numbered("location")[1] * len(names) + substance)[order]
    last = len(order) - 1 - np.unique(pairs[::-1], return_index=True)[1]
    columns = [rows[it][order[np.sort(last)]].tolist() for it in _READ]
    return [dict(zip(_READ, row, strict=True)) for row in zip(*columns, strict=True)]


def _gravity(is_open: bool, row: Row) -> tuple[Any, ...]:
    """In a well in doubt, a detection limit above the legal one comes before what passes."""
    return row["exceeds"], is_open and row["ratio"] > 1, row["detected"], row["ratio"]


def _not_analysed(
    prepared: Prepared, wells: list[Well], rows: Rows, modelled: dict[str, np.ndarray]
) -> Iterator[Point]:
    table, analysed = (
        prepared.study.substances,
        {name: set(own["substance"]) for name, own in rows.groups("location")},
    )
    for index, well in enumerate(wells):
        if well.role == "compliance" and well.name in analysed:
            names = [it for it in modelled if table.related(it).isdisjoint(analysed[well.name])]
            p = prepared.subarea(well.subarea_id).parameters.overridden({})
            for name, limit in zip(names, limits(table, names, "groundwater", p), strict=True):
                if (ratio := modelled[name][index] / limit) > 1:
                    about = name, False, well.subarea_id, None, (well.name,)
                    yield Point("well_not_analysed", "groundwater", *about, ratio=ratio)


def of_upstream_wells(prepared: Prepared) -> Iterator[Point]:
    """On the site they make a source as any well does. A note says where it may come from."""
    for well in (it for it in prepared.wells.values() if it.role == "upstream"):
        own = prepared.results_at([well.name], "groundwater")
        is_at_fence = well.distance_m <= prepared.study.project.verdict.compliance_well_distance_m
        for name, rows in own[own["exceeds"]].groups("substance"):
            ratio = np.fmax.reduce(rows["ratio"])
            about = name, is_at_fence and not well.is_upstream, well.subarea_id, None, (well.name,)
            yield Point("upstream_well", "groundwater", *about, ratio=ratio, over_limit=ratio)


def _about(well: Well) -> Row:
    return {"location": well.name, "subarea_id": well.subarea_id, "role": well.role}


def _modelled(
    prepared: Prepared, studies: Sequence[SourceStudy], wells: list[Well], others: Iterable[Row]
) -> dict[str, np.ndarray]:
    """Sources are not added together: the highest shows."""
    found: dict[str, np.ndarray] = {}
    xy = prepared.study.xy_of(well.name for well in wells)
    for study in (it for it in studies if it.case.concentrations and wells):
        for name, values in plume_at(study, xy).items():
            found[name] = np.fmax(found.get(name, np.nan), values)
    for row in others:
        at_well = [row["modelled"] if it.name == row["location"] else np.nan for it in wells]
        found[row["substance"]] = np.fmax(found.get(row["substance"], np.nan), at_well)
    return found
