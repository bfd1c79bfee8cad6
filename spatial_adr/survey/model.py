"""A project's laboratory results and their locations, with every row accounted for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd
from geopandas import GeoDataFrame

from spatial_adr.survey.reading import free_product
from spatial_adr.survey.reading.reasons import rows_aside

RESULT_TYPES = {
    **dict.fromkeys(("location", "sample", "medium"), "category"),
    **{"top_m": "float64", "bottom_m": "float64", "date": "datetime64[s]"},
    "screen_m": "float32",
    **{"stratum": "category", "substance": "category", "value": "float64"},
    **{"detected": "bool", "above_range": "bool", "file": "category", "row": "int64"},
}
HEAD_TYPES = {"location": "str", "date": "datetime64[s]", "head_m": "float64"}
LEVEL_TYPES = {
    **{"location": "str", "date": "datetime64[s]", "below_ground_m": "float64"},
    **{"ground_m": "float64", "is_strike": "bool", "file": "str", "row": "int64"},
}
LOG_TYPES = {
    **{"location": "str", "top_m": "float64", "bottom_m": "float64"},
    **dict.fromkeys(("description", "legend", "geology", "geology_2", "file"), "str"),
    "row": "int64",
}


def empty_frame(types: Mapping[str, str]) -> pd.DataFrame:
    empty = {dtype: pd.Series(dtype=dtype) for dtype in set(types.values())}
    return pd.DataFrame({name: empty[dtype] for name, dtype in types.items()})


@dataclass(frozen=True)
class Survey:
    results: pd.DataFrame
    """One row a result, in mg/kg, mg/L, mg/m³ or mg/m²/s. A non-detect has its limit or NaN."""
    locations: GeoDataFrame
    """Points by name, in the system that they came in. `role` is compliance, upstream or empty."""
    heads: pd.DataFrame
    """Those that stand among the results."""
    set_aside: pd.DataFrame
    """Every row that is not used. It `could_matter` unless it is harmless, or in `withheld`."""
    withheld: pd.DataFrame
    """The rows set aside that can be read as concentrations: as `results`, with a `reason`."""
    withheld_locations: GeoDataFrame
    """The points of `withheld` that are not among `locations`, in the same system."""
    free_product: pd.DataFrame = field(default_factory=free_product.frame)
    """`reason` is empty, or says why the project left that row out."""
    levels: pd.DataFrame = field(default_factory=lambda: empty_frame(LEVEL_TYPES))
    """Depths to water from boreholes' records: monitoring, and strikes while drilling."""
    logs: pd.DataFrame = field(default_factory=lambda: empty_frame(LOG_TYPES))
    """The strata that each borehole met."""

    @property
    def rows_read(self) -> int:
        """Each cell of results in a wide table counts as a row."""
        return len(self.results) + len(self.heads) + len(self.set_aside)

    @classmethod
    def empty(cls) -> Survey:
        results = empty_frame(RESULT_TYPES)
        index = pd.Index([], name="location", dtype=str)
        points = GeoDataFrame({"role": pd.Series(index=index, dtype=str)}, geometry=[])
        withheld = empty_frame({**RESULT_TYPES, "reason": "str"})
        aside = rows_aside(results, "note")
        return cls(results, points, empty_frame(HEAD_TYPES), aside, withheld, points)
