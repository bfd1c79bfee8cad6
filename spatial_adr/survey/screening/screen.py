"""Results against the legal limits (CSC): what exceeds, and what must then be assessed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.files.raw_sheet import combinations
from spatial_adr.substances import (
    CLASSES,
    SubstanceTable,
    Sum,
    check_screening,
    limits,
    own_limits,
    sums_in_force,
)
from spatial_adr.substances.table import CHROMIUM_III, CHROMIUM_VI, TOTAL_CHROMIUM
from spatial_adr.survey.screening.caveats import warn_of_screening
from spatial_adr.survey.screening.chromium import trivalent
from spatial_adr.survey.screening.flags import Columns, Flags, Rows, involved
from spatial_adr.survey.screening.hydrocarbons import add_up_ranges
from spatial_adr.survey.screening.sums import Amounts, Total, add_up
from spatial_adr.text import Notices

SAMPLE_KEYS = ["compartment", "location", "sample", "top_m", "bottom_m", "date"]

_MEDIA = ("soil", "groundwater")
_CLASSES = tuple(CLASSES)
_CHROMIUM = (TOTAL_CHROMIUM, CHROMIUM_III, CHROMIUM_VI)


def screen(
    results: pd.DataFrame,
    substances: SubstanceTable,
    parameters: Mapping[str, Any],
    notices: Notices | None,
) -> pd.DataFrame:
    """`results` and a row for each sum, with their limit and what follows from it.

    `answered_by` names the row or limit that answers for a result with no limit of its own.
    A trial, whose warnings nobody would read, gives no `notices`.
    """
    check_screening(substances, parameters)
    rules = {medium: sums_in_force(substances, medium, parameters) for medium in _MEDIA}
    substance = pd.Categorical(results["substance"])
    present = substance.categories.tolist()
    sums = {rule.name for found in rules.values() for rule in found}
    names = sorted({*present, *sums, *_CHROMIUM, *involved(substances, {*present, *sums})})
    position = {name: k for k, name in enumerate(names)}
    codes = np.array([position[name] for name in present], np.min_scalar_type(-len(names)))
    given = _Given(results, codes.take(substance.codes), sample_numbers(results), position)
    is_water = (results["compartment"] == "groundwater").to_numpy(bool)
    media = [it for it in zip(_MEDIA, (~is_water, is_water), strict=True) if it[1].any()]
    parts = []
    for medium, chosen in media or [("soil", is_water)]:
        limit_of = dict(zip(names, limits(substances, names, medium, parameters), strict=True))
        own = own_limits(substances, medium, parameters)
        parts.append(_Medium(substances, rules[medium], limit_of, own).screen(given, chosen))
        if media and notices is not None:
            warn_of_screening(parts[-1], names, medium, substances, parameters, notices)
    return _frame(results, parts, names, substances)


def _frame(
    results: pd.DataFrame, parts: list[Columns], names: list[str], substances: SubstanceTable
) -> pd.DataFrame:
    """A sum takes its place, depth and file from one of its members."""
    columns: dict[str, Any] = dict(parts[0])
    if len(parts) > 1:
        columns = {key: np.concatenate([part[key] for part in parts]) for key in columns}
    classes = np.array([_CLASSES.index(substances.class_of(name)) for name in names], np.int8)
    columns["substance_class"] = classes.take(columns["substance"])
    coded = {"substance": names, "answered_by": ["", *names], "substance_class": _CLASSES}
    for key, words in coded.items():
        columns[key] = pd.Categorical.from_codes(columns[key], dtype=_categories(tuple(words)))
    screened = results.take(columns.pop("source"))
    screened.index = pd.RangeIndex(len(screened))
    return screened.assign(**columns)


@lru_cache(maxsize=64)
def _categories(words: tuple[str, ...]) -> pd.CategoricalDtype:
    """Frames that share one are also quicker to join."""
    return pd.CategoricalDtype(list(words))


def sample_numbers(results: pd.DataFrame) -> NDArray[np.int64]:
    """The same number for the rows of one sample, from 0 up.

    Bottles of one place, depth and known day that share no substance are one, under any name.
    """
    columns = {key: results[key] for key in (*SAMPLE_KEYS, "stratum") if key in results}
    numbers, first = combinations(*(it for key, it in columns.items() if key != "stratum"))
    drawn, places = combinations(
        *(it.take(first) for key, it in columns.items() if key != "sample")
    )
    if len(places) == len(first):
        return numbers
    substance = combinations(results["substance"])[0]
    held = combinations(numbers, substance)[1]
    where = drawn[numbers[held]]
    pairs = combinations(where, substance[held])[0]
    is_apart = np.isin(drawn, where[np.bincount(pairs)[pairs] > 1])
    is_apart |= columns["date"].isna().to_numpy()[first] if "date" in columns else True
    return pd.factorize(np.where(is_apart, -1 - np.arange(len(first)), drawn))[0][numbers]


@dataclass(frozen=True)
class _Given:
    """The results of both media."""

    frame: pd.DataFrame
    substance: NDArray[np.integer]
    samples: NDArray[np.int64]
    position: Mapping[str, int]
    """Each name's code in `substance`."""

    def rows(self, chosen: NDArray[np.bool_]) -> Rows:
        own = slice(None) if chosen.all() else chosen
        substance = self.substance[own]
        value, detected = self.frame["value"].to_numpy(float), self.frame["detected"].to_numpy(bool)
        ends = np.cumsum(np.bincount(substance)).tolist()
        order = np.argsort(substance, kind="stable")
        spans = zip(self.position, [0, *ends], ends, strict=False)
        rows_of = {name: order[start:end] for name, start, end in spans if end > start}
        return Rows(substance, value[own], detected[own], self.samples[own], rows_of)


@dataclass(frozen=True)
class _Medium:
    table: SubstanceTable
    rules: list[Sum]
    limit_of: dict[str, float]
    own: Collection[str]
    """The substances whose limit the project sets."""

    def screen(self, given: _Given, chosen: NDArray[np.bool_]) -> Columns:
        """The `chosen` results and then their sums. `source` is the given row that each repeats."""
        rows, source = given.rows(chosen), np.flatnonzero(chosen)
        amounts = self._amounts(rows)
        sums = [rule for rule in self.rules if rule.kind != "range"]
        in_force = {rule.name for rule in self.rules if rule.kind == "range"}
        ranges = add_up_ranges(in_force, self.limit_of, amounts)
        totals = dict(ranges.totals)
        for rule in sums:
            if total := add_up(rule, self.limit_of[rule.name], amounts):
                totals[rule.name], amounts[rule.name] = total, total.amounts
        is_toxic = self.table.has_toxicity(TOTAL_CHROMIUM)
        if chromium := None if is_toxic else trivalent(given.frame, source, self.limit_of, amounts):
            totals[CHROMIUM_III] = chromium[0]

        rows = _with_sums(rows, totals, given.position)
        flags = Flags(rows, self.limit_of)
        flags.share_limits(sums)
        flags.hold_bands(ranges)
        flags.return_borrowed_limits(self.own)
        flags.weigh_wider_measures(self.table, self.own)
        for name, total in totals.items():
            flags.follow(name, total)
        if chromium:
            flags.spare(TOTAL_CHROMIUM, chromium[1])
        members = (source[total.amounts.row[total.added]] for total in totals.values())
        return {
            "source": np.concatenate([source, *members]),
            **{"substance": rows.substance, "value": rows.value, "detected": rows.detected},
            "is_sum": np.repeat([False, True], [len(source), len(rows.value) - len(source)]),
            **flags.columns(),
        }

    def _amounts(self, rows: Rows) -> dict[str, Amounts]:
        """Of the substances that some sum needs."""
        arrays = rows.samples, rows.value, rows.detected, rows.samples.max(initial=-1) + 1
        return {
            name: Amounts.of(own, *arrays)
            for name, own in rows.rows_of.items()
            if name in _CHROMIUM or any(name == it.name or name in it.members for it in self.rules)
        }


def _with_sums(rows: Rows, totals: Mapping[str, Total], position: Mapping[str, int]) -> Rows:
    parts = [(rows.substance, rows.value, rows.detected, rows.samples)]
    rows_of, count = dict(rows.rows_of), len(rows.value)
    for name, total in totals.items():
        if len(samples := np.flatnonzero(total.added)):
            codes = np.full(len(samples), position[name], rows.substance.dtype)
            amounts = total.amounts
            parts.append((codes, amounts.value[samples], amounts.detected[samples], samples))
            rows_of[name] = np.append(rows.at(name), count + np.arange(len(samples)))
            count += len(samples)
    substance, value, detected, samples = map(np.concatenate, zip(*parts, strict=True))
    return Rows(substance, value, detected, samples, rows_of)
