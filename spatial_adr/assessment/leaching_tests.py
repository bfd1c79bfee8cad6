"""Which soil sample a leaching test was made on."""

import numpy as np
import pandas as pd

from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.survey.screening.compartments import soil_intervals

_KEYS = ["place", "substance"]
_LEAST_INSIDE = 0.5
"""Of a test's interval, in the sample's."""


def leached_shares(prepared: Prepared, tests: pd.DataFrame, findings: Rows) -> pd.Series:
    """Leachate over soil, for the tests whose own sample is among the `findings`.

    A test that may as well be of a clean sample speaks for none. Of several that exceed, the
    least concentration counts.
    """
    soil = prepared.screened
    soil = soil[soil["medium"].eq("soil") & soil["place"].isin(findings.distinct("place"))]
    pairs = (
        _described(prepared, tests)
        .reset_index(names="test")
        .merge(_described(prepared, soil), on=_KEYS, suffixes=("", "_soil"))
    )
    own = _likeliest(pairs, 365.25 * prepared.study.project.verdict.recent_yr)
    exceeding = set(zip(findings["sample"], findings["substance"], strict=True))
    exceeds = [it in exceeding for it in zip(own["sample_soil"], own["substance"], strict=True)]
    groups = own.assign(exceeds=exceeds, share=own["value"] / own["value_soil"]).groupby("test")
    return groups["share"].max()[groups["exceeds"].all().astype(bool)]


def _described(prepared: Prepared, rows: pd.DataFrame) -> pd.DataFrame:
    top, bottom = soil_intervals(rows, prepared.study.project.delineation.single_depth)
    texts = {key: rows[key].to_numpy(str) for key in (*_KEYS, "sample")}
    # The laboratory's name for it stands in brackets in its id, after the location.
    names = [
        sample.removeprefix(location).partition("(")[2].rpartition(")")[0]
        for sample, location in zip(rows["sample"], rows["location"], strict=True)
    ]
    return rows[["value", "date"]].assign(**texts, name=names, top=top, bottom=bottom)


def _likeliest(pairs: pd.DataFrame, most_days: float) -> pd.DataFrame:
    """For each test, the samples that agree best in name, then in date, then in depth."""
    shared = np.minimum(pairs["bottom"], pairs["bottom_soil"]) - np.maximum(
        pairs["top"], pairs["top_soil"]
    )
    whole = np.maximum(pairs["bottom"], pairs["bottom_soil"]) - np.minimum(
        pairs["top"], pairs["top_soil"]
    )
    days = (pairs["date"] - pairs["date_soil"]).dt.days.abs()
    is_apart = (shared < _LEAST_INSIDE * (pairs["bottom"] - pairs["top"])) | (days > most_days)
    scores = {
        "by_name": pairs["name"].eq(pairs["name_soil"]) & pairs["name"].ne(""),
        "by_date": -days.fillna(most_days),
        "by_depth": (shared / whole).fillna(0.0).round(6),
    }
    pairs = pairs.assign(**scores)[~is_apart]
    for score in scores:
        pairs = pairs[pairs[score] == pairs.groupby("test")[score].transform("max")]
    return pairs
