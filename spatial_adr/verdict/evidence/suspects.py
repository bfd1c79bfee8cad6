"""The results that a verdict must answer for."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.assessment.trial import screening_levels
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.site.screening import subarea_of
from spatial_adr.substances import limits
from spatial_adr.survey.screening.sums import is_above
from spatial_adr.verdict.points import Point

_WHERE = ("location", "place", "medium", "compartment", "stratum", "subarea_id")
_TEXTS = (*_WHERE, "substance", "reason")
_NUMBERS = ("top_m", "bottom_m", "water_m", "value", "limit")
_OF_A_POINT = ("medium", "substance", "subarea_id", "source_id", "blocks")


def suspects(prepared: Prepared) -> Rows:
    """Of all rows read. `doubt` is exceeds, inconclusive, unknown, no_limit or gas."""
    parts = [
        _screened(prepared, prepared.rows).assign(reason=""),
        _screened(prepared, prepared.sidelined_rows),
        _other_media(prepared).assign(compartment="", water_m=np.nan),
    ]
    parts = [it.assign(**{name: _or_blank(it[name]) for name in _TEXTS}) for it in parts]
    return Rows.stacked(parts, (*_TEXTS, *_NUMBERS, "date", "doubt"))


def _or_blank(words: NDArray) -> NDArray:
    return np.where(pd.isna(words), "", words.astype(object))


def points_of(code: str, rows: Rows, blocks: bool | NDArray) -> Iterator[Point]:
    """One for each substance and subarea of the suspects."""
    if not len(rows):
        return
    defaults = {"source_id": "", "tried": np.nan, "doubt": "", "value": np.nan, "limit": np.nan}
    rows = rows.assign(
        blocks=blocks, **{key: it for key, it in defaults.items() if key not in rows}
    )
    groups = defaultdict(list)
    for position, key in enumerate(zip(*(rows[it].tolist() for it in _OF_A_POINT), strict=True)):
        groups[key].append(position)
    for (medium, name, subarea_id, source_id, is_blocking), at in sorted(groups.items()):
        own = rows[np.array(at)]
        about = medium, name, bool(is_blocking), subarea_id or None, source_id or None
        over = over_limit(own)[own["doubt"] == "exceeds"]
        yield Point(
            code,
            *about,
            tuple(own.distinct("location")),
            ratio=np.fmax.reduce(own["tried"]),
            rows=own.index,
            over_limit=np.fmax.reduce(over, initial=np.nan),
        )


def over_limit(rows: Rows) -> NDArray:
    with np.errstate(all="ignore"):
        return rows["value"] / rows["limit"]


def is_placed(prepared: Prepared, rows: Rows) -> NDArray:
    return np.array([it in prepared.study.points for it in rows["location"]], bool)


def _screened(prepared: Prepared, rows: Rows) -> Rows:
    is_unscreened = rows["detected"] & np.isnan(rows["limit"]) & rows.has("answered_by", "")
    rows = rows[rows["exceeds"] | rows["inconclusive"] | is_unscreened]
    doubt = np.where(rows["exceeds"], "exceeds", "inconclusive").astype(object)
    bare, level = ~(rows["exceeds"] | rows["inconclusive"]), rows["limit"].copy()
    for medium, subarea in product(rows[bare].distinct("medium"), prepared.subareas):
        own = bare & rows.has("medium", medium) & rows.has("subarea_id", subarea.subarea_id)
        if own.any():
            p = subarea.parameters.overridden({})
            uses = {use for key in ("land_use", "receptors.future_land_use") if (use := p[key])}
            doubt[own], level[own] = _without_limit(prepared, rows[own], medium, uses)
    rows = rows.assign(doubt=doubt, limit=level)[doubt != ""]
    return rows.assign(subarea_id=np.where(is_placed(prepared, rows), rows["subarea_id"], ""))


def _without_limit(
    prepared: Prepared, rows: Rows, medium: str, uses: set[str]
) -> tuple[NDArray, NDArray]:
    """The doubt about each detection that has no legal limit, and the level that stands in."""
    table = prepared.study.substances
    names, codes = rows.numbered("substance")
    is_known, level = np.array([it in table for it in names]), np.full(len(names), np.nan)
    if known := tuple(names[is_known]):
        level[is_known] = np.fmin.reduce(
            [screening_levels(table, known, medium, it) for it in uses]
        )
    is_harmless = np.isnan(level) & [table.is_bulk(name) for name in names]
    kinds = np.where(is_known, np.where(is_harmless, "", "no_limit"), "unknown").astype(object)
    return np.where(rows["value"] <= level[codes], "", kinds[codes]), level[codes]


def _other_media(prepared: Prepared) -> Rows:
    """Gas and air have no legal limit, so every detection counts. Leachate has groundwater's."""
    rows, table = prepared.measured_rows, prepared.study.substances
    rows = rows[rows["detected"] | (rows.has("medium", "leachate") & rows.has("reason", ""))]
    if not len(rows):
        return rows.assign(doubt="", limit=np.nan, subarea_id="")
    nearest = subarea_of(prepared.study.points_of(rows["location"]), prepared.subareas)
    ids = np.array([it.subarea_id for it in prepared.subareas], object)
    limit, is_leachate = np.full(len(rows), np.nan), rows.has("medium", "leachate")
    for index, subarea in enumerate(prepared.subareas):
        own = is_leachate & (nearest == index)
        limit[own] = limits(
            table, rows["substance"][own], "groundwater", subarea.parameters.overridden({})
        )
    doubt = np.where(
        is_leachate, np.where(is_above(rows["value"], limit), "exceeds", ""), "gas"
    ).astype(object)
    doubt[~rows["detected"] & (doubt == "exceeds")] = "inconclusive"
    is_unknown = np.array([it not in table for it in rows["substance"]])
    bare = rows["detected"] & ((is_leachate & np.isnan(limit)) | is_unknown)
    if bare.any():
        doubt[bare], limit[bare] = _without_limit(
            prepared, rows[bare], "groundwater", {"residential"}
        )
    owners = np.where(is_placed(prepared, rows), ids[nearest], "")
    return rows.assign(doubt=doubt, limit=limit, subarea_id=owners)[doubt != ""]
