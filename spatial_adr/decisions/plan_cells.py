"""The cells of a plan: what each holds against its objective, and the ground that it takes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from spatial_adr.decisions.ground import Ground
from spatial_adr.decisions.quantities import Cut, dug_between, quantities
from spatial_adr.site.geometry.partition import polygons

Row = dict[str, Any]


def goals(targets: pd.DataFrame) -> pd.DataFrame:
    """With `goal`, the figure to clean to: the objective, or the target where that is unknown."""
    goal = targets["objective"].fillna(targets["cumulative_target"])
    return targets.assign(goal=goal.mask(targets["objective_basis"].eq("no_limit"), np.inf))


def against_goals(ground: Ground, targets: pd.DataFrame) -> pd.DataFrame:
    """Each result of concern or typed concentration, worst first. `row` is -1 for a typed one.

    A result within the legal limit is of no concern, however low the target.
    """
    results, typed = ground.source.results, ground.source.typed_concentrations
    columns = {
        "row": np.arange(len(results)),
        "location": ground.locations,
        "substance": results["substance"].astype(str),
        "concentration": results["value"],
    }
    rows = pd.DataFrame(columns)[results["of_concern"]]
    if typed:
        own = pd.DataFrame([(-1, "", *it) for it in typed.items()], columns=rows.columns)
        rows = pd.concat([it for it in (own, rows[~rows["substance"].isin(typed)]) if len(it)])
    known = targets.set_index("substance")[["cumulative_target", "objective", "goal", "unit"]]
    rows = rows.join(known, on="substance", how="inner")
    rows["target_ratio"] = rows["concentration"] / rows["cumulative_target"]
    rows["goal_ratio"] = rows["concentration"] / rows["goal"]
    return rows.sort_values(["goal_ratio", "substance", "location"], ascending=[False, True, True])


def plan_cells(ground: Ground, found: pd.DataFrame, to_goal: bool) -> list[Row]:
    """Worst first: the depths above the goal, or every exceedance's cell through the source.

    Cells of different substances may overlap, and ground is counted where it is first dug.
    """
    p, cells = ground.study.case.parameters.overridden({}), list[Row]()
    for cell in sorted(_cells(ground, found, to_goal), key=_worst_first):
        cut = cell["cut"]
        if earlier := cut.overlapping([it["cut"] for it in cells]):
            rest = polygons(cut.geometry.difference(dug_between(earlier, cut.top_m, cut.bottom_m)))
            if not rest:
                continue
            cell["geometry"] = shapely.union_all(rest)
        cells.append({**vars(cut), **cell, **quantities(cut, p, earlier), "rank": len(cells) + 1})
    return cells


def _worst_first(cell: Row) -> tuple[float, float, str]:
    """Of equals, the smaller."""
    ratio = np.nan_to_num(cell.get("goal_ratio", 0.0))
    return -ratio, round(cell["cut"].geometry.area, 3), cell["location"]


def _cells(ground: Ground, found: pd.DataFrame, to_goal: bool) -> Iterator[Row]:
    chosen = found[found["goal_ratio"] > 1] if to_goal else found
    records = chosen.to_dict("records")
    if ground.source.typed_concentrations:
        cut, names = Cut(ground.source.geometry, *ground.depths), np.unique(ground.locations)
        yield from (it | {"location": "; ".join(names), "cut": cut} for it in records[:1])
        return
    is_chosen = ground.is_finding.copy()
    if to_goal:
        is_chosen = _with_their_sums(ground, chosen["row"].to_numpy(int))
    group, worst = _groups(ground), dict[int, Row]()
    for record in records:
        worst.setdefault(group[record["row"]], record)
    for number in np.unique(group[is_chosen]):
        own = is_chosen & (group == number)
        depths = (ground.tops[own].min(), ground.bottoms[own].max()) if to_goal else ground.depths
        named = "; ".join(np.unique(ground.locations[group == number]))
        cut = Cut(ground.cells_at(own), *depths)
        yield worst.get(number, {}) | {"location": named, "cut": cut}


def _with_their_sums(ground: Ground, rows: NDArray) -> NDArray:
    """A sum that exceeds has no target of its own, and goes with its sample."""
    results = ground.source.results
    sample = results.numbered("location")[1] * len(results) + results.numbered("sample")[1]
    is_chosen = ground.is_finding & ~results["of_concern"]
    is_chosen &= np.isin(sample, sample[rows])
    is_chosen[rows] = True
    return is_chosen


def _groups(ground: Ground) -> NDArray:
    """By row, one number for each place, or for each square of a grid."""
    tiling = ground.source.tiling
    if tiling is None or ground.source.method != "grid":
        return pd.factorize(ground.source.results["place"])[0]
    return np.array([tiling.base.cell_of[name] for name in ground.locations], int)
