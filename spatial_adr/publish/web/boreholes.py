"""Every screened result, packed small enough for a page with thousands of boreholes."""

import base64
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from spatial_adr.files.raw_sheet import combinations
from spatial_adr.publish.web.layers import plain
from spatial_adr.publish.words import Words

_FLAGS = {"detected": 1, "exceeds": 2, "inconclusive": 4}
_SAMPLE = ["location", "compartment", "top_m", "bottom_m", "date", "sample"]


def borehole_data(results: pd.DataFrame, words: Words) -> dict[str, Any]:
    """Results in binary columns, sample by sample. `start` has each sample's first row."""
    sample = _sample_numbers(results)
    order = np.argsort(sample, kind="stable")
    start = np.flatnonzero(np.diff(sample[order], prepend=-1))
    samples = results[_SAMPLE].take(order[start])
    # Few pairs of substance and limit occur, so one small number stands for both.
    substances = pd.factorize(results["substance"], sort=True)[0]
    limits, distinct = pd.factorize(results["limit"], sort=True)
    test, pairs = pd.factorize(
        substances * (len(distinct) + 1) + limits % (len(distinct) + 1), sort=True
    )
    a_row = np.empty(len(pairs), int)
    a_row[test] = np.arange(len(test))
    tests = results[["substance", "limit"]].take(a_row)
    flags = sum(results[name].to_numpy(np.uint8) * bit for name, bit in _FLAGS.items())
    return {
        "location": plain(samples["location"]),
        "compartment": plain(samples["compartment"]),
        "heading": _headings(samples, words),
        "start": [*start.tolist(), len(order)],
        "substance": plain(tests["substance"]),
        "name": [words.substance(name) for name in tests["substance"]],
        "limit": plain(tests["limit"]),
        "test": _packed(test.astype(np.uint16)[order], "<u2"),
        "value": _packed(results["value"].to_numpy()[order], "<f4"),
        "flags": _packed(np.asarray(flags)[order], "u1"),
    }


def _sample_numbers(results: pd.DataFrame) -> NDArray:
    """Each row's sample, numbered in sorted order. Only one row of each is sorted."""
    numbers, first = combinations(*(results[name] for name in _SAMPLE))
    groups = results[_SAMPLE].take(first).groupby(_SAMPLE, observed=True, dropna=False)
    return groups.ngroup().to_numpy()[numbers]


def _headings(samples: pd.DataFrame, words: Words) -> list[str]:
    """The depth and the date."""
    groups = samples.groupby(["top_m", "bottom_m", "date"], dropna=False, sort=False)
    said = []
    for top, bottom, date in groups.head(1)[["top_m", "bottom_m", "date"]].to_numpy(object):
        depth = "–".join(words.number(d) for d in dict.fromkeys((top, bottom)) if pd.notna(d))
        parts = (depth and f"{depth} m", pd.notna(date) and words.cell("date", date))
        said.append(" ".join(part for part in parts if part))
    return [said[index] for index in groups.ngroup().tolist()]


def _packed(values: ArrayLike, kind: str) -> str:
    return base64.b64encode(np.asarray(values).astype(kind).tobytes()).decode()
