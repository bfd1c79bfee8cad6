"""Results that a later one has taken the place of."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.substances import SubstanceTable
from spatial_adr.survey.screening.compartments import soil_intervals

_IN_USE = ("outside_site", "under_water_table")


def is_superseded(
    prepared: Prepared, rows: Rows, by_any: bool = False, conclusively: bool = False
) -> NDArray:
    """Whether a later result is of that place, aquifer and middle depth, and gives a figure.

    `by_any` that is not earlier, for a result that is itself rejected. `conclusively` asks for
    the substance itself, with a detection limit under the legal one.
    """
    used, table = _in_use(prepared, rows, conclusively), prepared.study.substances
    names = [[it] if conclusively else [it, *_members(table, it)] for it in rows["substance"]]
    return _has_later(prepared, rows, names, used, by_any)


def is_leached_again(prepared: Prepared, blind: Rows) -> NDArray:
    """The same for the leaching tests that are inconclusive, of which `blind` must be all."""
    used = prepared.measured_rows.where(reason="")
    used = used[~np.isnan(used["value"]) & ~used.among(blind.index)]
    return _has_later(prepared, blind, [[it] for it in blind["substance"]], [used])


class _Taken(NamedTuple):
    place: str
    medium: str
    aquifer: str
    top: float
    bottom: float
    day: float
    """NaN where there is no date."""

    def follows(self, other: "_Taken", by_any: bool) -> bool:
        """Of two from one place, medium and aquifer."""
        middle = (other.top + other.bottom) / 2
        if self.medium in ("soil", "leachate") and (middle > self.bottom or middle < self.top):
            return False
        return not self.day < other.day if by_any else self.day > other.day


def _has_later(
    prepared: Prepared, rows: Rows, names: list[list[str]], used: list[Rows], by_any: bool = False
) -> NDArray:
    known, wanted = defaultdict(list), {name for own in names for name in own}
    for part in (it[it.has("substance", *wanted)] for it in used):
        for name, taken in zip(part["substance"], _described(prepared, part), strict=True):
            known[name, taken[:3]].append(taken)
    found = (
        any(it.follows(asked, by_any) for name in own for it in known.get((name, asked[:3]), ()))
        for asked, own in zip(_described(prepared, rows), names, strict=True)
    )
    return np.fromiter(found, bool)


def _in_use(prepared: Prepared, asked: Rows, conclusively: bool) -> list[Rows]:
    aside, measured = prepared.sidelined_rows, prepared.measured_rows
    parts = [prepared.rows, aside[aside.has("reason", *_IN_USE)]]
    if conclusively:
        parts = [it[~it["inconclusive"] & ~np.isnan(it["limit"])] for it in parts]
    else:
        parts.append(measured[measured.has("reason", "", *_IN_USE)])
    places = asked.distinct("place")
    return [it[it.has("place", *places) & ~np.isnan(it["value"])] for it in parts]


def _described(prepared: Prepared, rows: Rows) -> Iterator[_Taken]:
    top, bottom = soil_intervals(rows, prepared.study.project.delineation.single_depth)
    aquifer = np.where(rows.has("medium", "groundwater"), rows["stratum"], "")
    days = (rows["date"] - np.datetime64(0, "s")) / np.timedelta64(1, "D")
    return map(_Taken, rows["place"], rows["medium"], aquifer, top, bottom, days)


def _members(substances: SubstanceTable, name: str) -> list[str]:
    """A sum has no row where none of its members was detected."""
    rules = (rule for table in substances.sums_by_table.values() for rule in table)
    return [member for rule in rules if rule.name == name for member in rule.members]
