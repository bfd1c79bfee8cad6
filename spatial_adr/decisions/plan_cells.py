"""The cells of a plan: what each holds against its objective, and the ground that it takes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.decisions.ground import Ground
from spatial_adr.decisions.quantities import Cut, dug_between, quantities
from spatial_adr.site.geometry.partition import polygons

Row = dict[str, Any]


def goals(study: SourceStudy) -> dict[str, Row]:
    """By substance. `goal` is the figure to clean to: the objective, or else the target."""
    found = {}
    for row in study.assessment.rows("targets"):
        target, objective = (_finite(row[it]) for it in ("cumulative_target", "objective"))
        goal = target if np.isnan(objective) else objective
        found[row["substance"]] = {
            "cumulative_target": target,
            "objective": objective,
            "goal": np.inf if row["objective_basis"] == "no_limit" else goal,
            "unit": row["unit"],
        }
    return found


def _finite(value: float) -> np.float64:
    return np.float64(value if np.isfinite(value) else np.nan)


@np.errstate(all="ignore")
def against_goals(ground: Ground) -> list[Row]:
    """Each result of concern or typed concentration, worst first. `row` is -1 for a typed one.

    A result within the legal limit is of no concern, however low the target.
    """
    results, typed = ground.source.results, ground.source.typed_concentrations
    at = np.flatnonzero(results["of_concern"] & ~results.has("substance", *typed))
    measured = zip(at, *(results[it][at] for it in ("location", "substance", "value")), strict=True)
    known, found = goals(ground.study), []
    for row, location, name, value in (*((-1, "", *it) for it in typed.items()), *measured):
        if own := known.get(name):
            about = {"row": row, "location": location, "substance": name, "concentration": value}
            ratios = value / own["cumulative_target"], value / own["goal"]
            found.append(
                about | own | dict(zip(("target_ratio", "goal_ratio"), ratios, strict=True))
            )
    return sorted(
        found, key=lambda it: (-np.fmax(it["goal_ratio"], -1.0), it["substance"], it["location"])
    )


def plan_cells(ground: Ground, found: list[Row], to_goal: bool) -> list[Row]:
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


def _cells(ground: Ground, found: list[Row], to_goal: bool) -> Iterator[Row]:
    records = [it for it in found if it["goal_ratio"] > 1 or not to_goal]
    if ground.source.typed_concentrations:
        cut, names = Cut(ground.source.geometry, *ground.depths), np.unique(ground.locations)
        yield from (it | {"location": "; ".join(names), "cut": cut} for it in records[:1])
        return
    is_chosen = ground.is_finding.copy()
    if to_goal:
        is_chosen = _with_their_sums(ground, np.array([it["row"] for it in records], int))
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
