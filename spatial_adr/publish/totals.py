"""The rows of the risk table set against what is acceptable, for the report and the workbook."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from math import fsum, isnan, nan
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.rows import Rows
from spatial_adr.results.result import Result

EFFECTS = ("cancer_risk", "hazard_quotient", "groundwater_risk", "river_risk")
ROUNDING = 1 + 1e-9
_GROUP = ("source_id", "setting", "group")
_SUMS = ("cancer_risk", "hazard_index", "single_cancer_risk")


def landfills(result: Result) -> np.ndarray:
    """The ids of the sources that are landfills."""
    return Rows(result.sources).where(compartment="landfill")["source_id"]


def acceptable(result: Result, name: str, source_ids: pd.Series) -> np.ndarray:
    """`options.acceptable_<name>` as it held for each of the sources."""
    key = f"acceptable_{name}"
    rows = Rows(result.tables["parameters"]).where(name=f"options.{key}")
    rows = rows.take(pd.notna(rows["value"]))
    first = dict(zip(rows["source_id"][::-1], rows["value"][::-1], strict=True))
    default = getattr(result.project.options, key)
    return np.array([first.get(it, default) for it in source_ids.tolist()], float)


def exceeds(result: Result, frame: pd.DataFrame, column: str, is_total: bool = False) -> np.ndarray:
    """Where a figure of a table with `source_id` is above its limit."""
    limit: float | np.ndarray = 1.0
    if column.endswith("cancer_risk"):
        name = "total_cancer_risk" if is_total and column == "cancer_risk" else "cancer_risk"
        limit = acceptable(result, name, frame["source_id"])
    elif column.startswith("hazard"):
        limit = acceptable(result, "hazard_index", frame["source_id"])
    return frame[column].to_numpy(float) > limit * ROUNDING


def risk_rows(result: Result) -> pd.DataFrame:
    """The risk table with every column of EFFECTS, and `is_missing` where a row was needed."""
    risk, targets = result.tables["risk"], Rows(result.tables["targets"])
    absent = [name for name in (*EFFECTS, "fraction", "group", "basis") if name not in risk]
    lacking = set()
    if "missing" in targets:
        lacking = set(_each(targets.take(pd.notna(targets["missing"])), "source_id", "substance"))
    rows = Rows(risk)
    is_missing = np.array([it in lacking for it in _each(rows, "source_id", "substance")], bool)
    for name in (it for it in EFFECTS if it in rows):
        is_missing &= pd.isna(rows[name])
    return risk.assign(**dict.fromkeys(absent, np.nan), is_missing=is_missing)


def group_totals(result: Result) -> pd.DataFrame:
    """Each source's sums by setting and group of pathways, with the greatest of one substance.

    A landfill has none: its rows are peaks of different years, which do not add up.
    """
    return pd.DataFrame(_totals(result), columns=[*_GROUP, *_SUMS]).astype(
        dict.fromkeys(_SUMS, float)
    )


def cancer_fails(result: Result) -> np.ndarray:
    """For each source, whether its cancer risk is too high: in all, or for one substance."""
    sources, singles = result.sources, defaultdict(list)
    for source_id, *_, single in _totals(result):
        singles[source_id].append(single)
    ids = sources["source_id"]
    worst = np.array([_of_known(max, singles[it]) for it in ids], float)
    in_all = exceeds(result, sources, "cancer_risk", is_total=True)
    return in_all | (worst > acceptable(result, "cancer_risk", ids) * ROUNDING)


def _totals(result: Result) -> list[tuple[Any, ...]]:
    """The rows of `group_totals`."""
    risk = Rows(result.tables["risk"])
    risk = risk.take(~risk.among("source_id", landfills(result)))
    groups: dict[tuple[str, ...], dict[str, list[Any]]] = {}
    for *group, substance, cancer, hazard in _each(risk, *_GROUP, "substance", *EFFECTS[:2]):
        if isinstance(group[-1], str):
            groups.setdefault(tuple(group), {}).setdefault(substance, []).append((cancer, hazard))
    totals = []
    for key, substances in groups.items():
        cancers, hazards = (
            [_of_known(fsum, [it[effect] for it in own]) for own in substances.values()]
            for effect in range(2)
        )
        figures = _of_known(fsum, cancers), _of_known(fsum, hazards), _of_known(max, cancers)
        if not all(map(isnan, figures)):
            totals.append((*key, *figures))
    return totals


def _each(rows: Rows, *names: str) -> Iterator[tuple[Any, ...]]:
    """Row by row, these columns. One that is absent is null."""
    columns = (rows[it].tolist() if it in rows else [nan] * len(rows) for it in names)
    return zip(*columns, strict=True)


def _of_known(join: Callable[[list[float]], float], figures: list[float]) -> float:
    """Null where all are, and never zero."""
    known = [it for it in figures if it is not None and not isnan(it)]
    return join(known) if known else nan
