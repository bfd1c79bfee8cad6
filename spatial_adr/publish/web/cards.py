"""What a click on a source tells: its verdict, dimensions, drivers and targets."""

from collections import defaultdict
from types import SimpleNamespace
from typing import Any

import pandas as pd

from spatial_adr.publish.rows import records
from spatial_adr.publish.stated import objective_of, objective_text, precise, unit_text
from spatial_adr.publish.web.phrases import PHRASES
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result

_RISKS = ("cancer_risk", "hazard_index", "groundwater_risk")
_PAIRS = {
    "by_flow": ("flow_length_m", "flow_width_m", "×"),
    "by_wind": ("wind_length_m", "wind_width_m", "×"),
    "depth": ("top_m", "bottom_m", "–"),
}
_SIZES = ("area_m2", "compliance_distance_m", "n_locations", "subarea_id", "method")
_OF_THE_GROUND = ("flow_length_m", "flow_width_m", "n_locations")
_SAID_ELSEWHERE = {
    *("source_id", "compartment", "status", "missing", "geometry", "worst_ratio"),
    *("driver_substance", "driver_pathway", "driver_setting", *_RISKS, *_SIZES),
    *(column for pair in _PAIRS.values() for column in pair[:2]),
}


def source_cards(result: Result, words: Words, is_public: bool) -> list[dict[str, Any]]:
    """In the order of the `sources` layer."""
    targets = rows_by(result.tables["targets"], "source_id")
    measured = rows_by(None if is_public else result.tables.get("measured"), "source_id")
    return [
        _card(source, targets[source["source_id"]], words, is_public)
        | {"measured": [_measurement(row, words) for row in measured[source["source_id"]]]}
        for source in records(result.sources)
    ]


def rows_by(table: pd.DataFrame | None, column: str) -> dict[str, list[dict[str, Any]]]:
    found = defaultdict(list)
    for row in () if table is None else records(table):
        found[row[column]].append(row)
    return found


def _measurement(row: dict[str, Any], words: Words) -> list[str]:
    name = f"{words.substance(row['substance'])}, {words.code('medium', row['medium'])}"
    sign = "" if row["n_detected"] else "< "
    return [name, f"{sign}{words.number(row['representative'])} {unit_text(words, row['unit'])}"]


def _card(
    source: dict[str, Any], targets: list[dict[str, Any]], words: Words, is_public: bool
) -> dict[str, Any]:
    given = {name: value for name, value in source.items() if pd.notna(value)}
    if source["compartment"] == "air":
        # It has no concentration in the ground, and no water leaves it.
        given, targets = {it: v for it, v in given.items() if it not in _OF_THE_GROUND}, []
    further = [name for name in given if name not in _SAID_ELSEWHERE]
    rows = sorted(targets, key=lambda row: -(_finite(row["ratio"]) or 0))
    listed = [_target(it, words, is_public, source["compartment"] == "groundwater") for it in rows]
    return {
        "id": source["source_id"],
        "compartment": source["compartment"],
        "status": source["status"],
        "substance": words.substance(given.get("driver_substance", "")),
        "driver": _driver(given, words),
        "missing": words.missing(given["missing"]) if "missing" in given else None,
        "figures": {name: _finite(v) for name, v in given.items() if isinstance(v, int | float)},
        "risks": [[words.column(n), words.cell(n, source[n])] for n in (*_RISKS, *further)],
        "sizes": _sizes(given, words),
        "targets": sorted(listed, key=lambda it: not it["fails"]),
    }


def _driver(source: dict[str, Any], words: Words) -> str:
    columns = ("driver_substance", "driver_pathway", "driver_setting")
    return ", ".join(words.code(column, source[column]) for column in columns if column in source)


def _sizes(source: dict[str, Any], words: Words) -> list[list[str]]:
    pairs = []
    for name, (*columns, sign) in _PAIRS.items():
        if all(it in source for it in columns):
            sizes = (round(source[it], 2 if name == "depth" else 1) for it in columns)
            said = f" {sign} ".join(words.number(it, 4) for it in sizes)
            pairs.append([words.say(PHRASES[name]), said])
    return pairs + [[words.column(n), words.cell(n, source[n])] for n in _SIZES if n in source]


def _target(row: dict[str, Any], words: Words, is_public: bool, in_water: bool) -> dict[str, Any]:
    """A representative concentration is often one sample's, so the public gets none.

    Nor does it get the objective, which may be that very concentration.
    """
    unit, factor = ("µg/L", 1000) if in_water else (row["unit"], 1)
    found = [] if is_public else [precise(words, factor * row["concentration"])]
    target = SimpleNamespace(**row)
    goal = objective_text(words, target, factor)
    if is_public:
        goal = precise(words, factor * row["cumulative_target"])
    is_above = row["concentration"] > objective_of(target) or (_finite(row["ratio"]) or 0) > 1
    return {
        "substance": row["substance"],
        "name": words.substance(row["substance"]),
        "unit": unit,
        "ratio": None if is_public else _finite(row["ratio"]),
        "fails": bool(is_above),
        "incomplete": pd.notna(row.get("missing")),
        "cells": [
            *found,
            precise(words, factor * row["target"]),
            goal,
        ],
        "pathway": words.cell("pathway", row["pathway"]),
    }


def _finite(value: Any) -> float | None:
    return float(value) if pd.notna(value) and abs(value) != float("inf") else None
