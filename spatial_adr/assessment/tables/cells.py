"""Each cell's own results over the objectives of its source."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame

from spatial_adr.site.prepare import Prepared

_READ = ("location", "substance", "value", "detected")


def against_objectives(
    cells: GeoDataFrame, prepared: Prepared, targets: pd.DataFrame
) -> GeoDataFrame:
    """The worst ratio and its substance. Null unless the cell is shown to be over or under."""
    goals, inside = _goals(targets), np.flatnonzero(cells["source_id"].notna())
    if not (len(inside) and goals):
        return cells
    names, ratios = np.full(len(cells), np.nan, object), np.full(len(cells), np.nan)
    about = (cells[it].to_numpy(object)[inside] for it in ("location", "compartment", "source_id"))
    of_source = defaultdict(list)
    for index, locations, *source in zip(inside, *about, strict=True):
        of_source[tuple(source)].append((index, locations.split("; ")))
    for (compartment, source_id), own in of_source.items():
        wanted = goals.get(source_id, {})
        rows = prepared.results_at({name for _, it in own for name in it}, compartment)
        rows, results = rows[rows.has("substance", *wanted)], defaultdict(list)
        for location, *result in zip(*(rows[it].tolist() for it in _READ), strict=True):
            results[location].append(result)
        for index, locations in own:
            ratios[index], names[index] = _worst(
                [it for at in locations for it in results[at]], wanted
            )
    return cells.assign(substance=pd.Series(names, cells.index, object), objective_ratio=ratios)


def _goals(targets: pd.DataFrame) -> dict[str, dict[str, float]]:
    """By source and substance. Infinite where nothing limits it, and NaN where it is unknown."""
    held, found = targets[targets["concentration"].notna()], defaultdict[str, dict](dict)
    goals = held["objective"].mask(held["objective_basis"].eq("no_limit"), np.inf).to_numpy(float)
    for source_id, name, goal in zip(held["source_id"], held["substance"], goals, strict=True):
        found[source_id][name] = goal
    return found


@np.errstate(all="ignore")
def _worst(results: list[list[Any]], goals: dict[str, float]) -> tuple[float, Any]:
    """A cell that is over is so whatever else is unknown.

    To be under, it must have been analysed for each of the source's substances, with a detection
    limit under an objective that is known.
    """
    unseen, rated, is_doubtful = {name for name in goals if goals[name] != np.inf}, [], False
    for name, value, detected in results:
        ratio = value / goals[name]
        unseen.discard(name)
        is_doubtful |= not (ratio <= 1 or goals[name] == np.inf)
        rated += [(ratio, name)] if ratio <= 1 or (detected and ratio > 1) else []
    worst = max(rated, default=(np.nan, np.nan))
    return worst if worst[0] > 1 or not (unseen or is_doubtful) else (np.nan, np.nan)
