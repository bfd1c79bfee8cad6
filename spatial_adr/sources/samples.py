"""What the screening says of each location, in each compartment."""

from typing import Any

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from spatial_adr.results import TABLES
from spatial_adr.site.model import Study
from spatial_adr.site.rows import Rows


def screened_locations(study: Study, rows: Rows) -> GeoDataFrame:
    """The `samples` layer, from the surface soil to the deep."""
    compartments, compartment = rows.numbered("compartment")
    names, location = rows.numbered("location")
    group = (len(compartments) - 1 - compartment) * len(names) + location
    table = worst_by_group(rows, group, "location", "compartment", "subarea_id")
    points = study.points_of(table["location"].tolist())
    return GeoDataFrame(table[list(TABLES["samples"].columns)], geometry=points, crs=study.crs)


def worst_by_group(rows: Rows, group: NDArray, *kept: str) -> pd.DataFrame:
    """For each number of `group`, its detected result that is highest against its limit.

    A tie goes by name, not row order. `exceeds` is null where nothing could be held to a limit.
    """
    count = group.max(initial=-1) + 1
    ratio = np.where(rows["detected"], np.fmax(rows["ratio"], -1), -1)
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, group, ratio)
    at = np.flatnonzero(ratio == highest[group])
    at = at[np.lexsort((rows[at].numbered("substance")[1], group[at]))]
    at = at[np.diff(group[at], prepend=-1) > 0]
    worst, is_rated = rows[at], ratio[at] >= 0

    def has(flags: NDArray) -> NDArray:
        return np.bincount(group[flags], minlength=count)[group[at]] > 0

    is_known = has(~np.isnan(rows["limit"]) & ~rows["inconclusive"])
    columns: dict[str, Any] = {
        **{name: worst[name] for name in kept},
        "exceeds": pd.arrays.BooleanArray(has(rows["exceeds"]), ~is_known),
        "inconclusive": has(rows["inconclusive"]),
        "worst_substance": np.where(is_rated, worst["substance"], np.nan),
        "worst_ratio": np.where(is_rated, ratio[at], np.nan),
    }
    return pd.DataFrame(columns)
