"""Surface soil, deep soil and groundwater: which results belong to which."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.text import Notices, Text

COMPARTMENTS = ("surface_soil", "deep_soil", "groundwater")
SURFACE_DEPTH_M = 1.0
_DEPTH = "groundwater.depth_m"
Columns = Any
"""A DataFrame, or whatever else gives a column for its name."""


def soil_intervals(results: Columns, single_depth: str) -> tuple[NDArray, NDArray]:
    """The top and bottom that each sample stands for. One depth alone would have no thickness."""
    top, bottom = np.asarray(results["top_m"], float), np.asarray(results["bottom_m"], float)
    if not (is_single := ~(bottom > top)).any():
        return top, bottom
    start = np.floor(top) if single_depth == "metre" else top - 0.5
    start, end = start.clip(0).round(6), (start + 1).round(6)
    return np.where(is_single, start, top), np.where(is_single, end, bottom)


def by_compartment(results: pd.DataFrame, single_depth: str) -> pd.DataFrame:
    """Soil and groundwater results with their compartment. A sample across 1 m is in both soils."""
    top, bottom = soil_intervals(results, single_depth)
    is_soil = (results["medium"] == "soil").to_numpy()
    rows = [
        np.flatnonzero(is_soil & (top < SURFACE_DEPTH_M)),
        np.flatnonzero(is_soil & (bottom > SURFACE_DEPTH_M)),
        np.flatnonzero(results["medium"] == "groundwater"),
    ]
    codes = np.repeat(range(len(rows)), [len(index) for index in rows])
    chosen = results.take(np.concatenate(rows)).reset_index(drop=True)
    return chosen.assign(compartment=pd.Categorical.from_codes(codes, list(COMPARTMENTS)))


def depth_range(compartment: str, parameters: Mapping[str, Any]) -> tuple[float, float]:
    """The top and bottom of a soil compartment."""
    water_table = parameters[_DEPTH]
    if compartment == "surface_soil":
        return 0.0, min(SURFACE_DEPTH_M, water_table)
    return SURFACE_DEPTH_M, water_table


def with_water_table(parameters: Parameters, results: pd.DataFrame, notices: Notices) -> Parameters:
    """Where its depth is unknown, put the water table under every soil sample."""
    if _DEPTH in parameters.given:
        return parameters
    soil = results.loc[results["medium"] == "soil", ["top_m", "bottom_m"]]
    deepest = soil_intervals(soil, parameters["delineation.single_depth"])[1].max(initial=0.0)
    default = parameters[_DEPTH]
    notices.warn(
        "no_water_table",
        "The depth of the water table is unknown: {depth} m is assumed, the deeper of {default} m "
        "and the deepest soil sample. Give groundwater.depth_m or inputs.heads.",
        "La soggiacenza della falda non è nota: si assumono {depth} m, il maggiore tra {default} m "
        "e il campione di suolo più profondo. Indicare groundwater.depth_m o inputs.heads.",
        depth=float(max(default, deepest)),
        default=float(default),
    )
    if deepest <= default:
        return parameters
    note = Text("assumed at the deepest soil sample", "assunta al campione di suolo più profondo")
    return parameters.filled({_DEPTH: Value(float(deepest), Origin.DEFAULT, note)})


def is_saturated(screened: Columns) -> NDArray:
    """Soil results that have no part above the water table at their own borehole."""
    top = np.asarray(screened["top_m"], float)
    is_deep = np.asarray(screened["compartment"] == "deep_soil")
    is_soil = np.asarray(screened["compartment"] != "groundwater")
    top = np.where(is_deep, np.maximum(top, SURFACE_DEPTH_M), top)
    # An assumed water table lies under every sample's interval, so it sets nothing aside.
    return is_soil & (top >= np.asarray(screened["water_m"]))
