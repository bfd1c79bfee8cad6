"""What follows for each result of one medium, once its sums are known."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spatial_adr.substances import SubstanceTable, Sum
from spatial_adr.survey.screening.hydrocarbons import Ranges
from spatial_adr.survey.screening.sums import Total, is_above

_CLOSER = {
    "Xylenes": ("p-Xylene", "m+p-Xylene"),
    "m+p-Xylene": ("p-Xylene",),
    "Benzo(b+j)fluoranthene": ("Benzo(b)fluoranthene",),
    "Benzo(b+k)fluoranthene": ("Benzo(k)fluoranthene",),
}
"""These borrow the limit of the first, unless the sample has one of these closer measures."""
_NO_ROWS = np.zeros(0, int)

Columns = dict[str, NDArray]


@dataclass(frozen=True)
class Rows:
    """The results of one medium, sums included."""

    substance: NDArray[np.integer]
    """As positions among the names that have their limits listed."""
    value: NDArray[np.float64]
    detected: NDArray[np.bool_]
    samples: NDArray[np.int64]
    rows_of: Mapping[str, NDArray[np.int64]]

    def at(self, name: str, in_sample: NDArray[np.bool_] | None = None) -> NDArray[np.int64]:
        """The rows of `name`, in the samples that are marked."""
        rows = self.rows_of.get(name, _NO_ROWS)
        return rows if in_sample is None else rows[in_sample[self.samples[rows]]]

    def samples_with(self, names: Iterable[str]) -> NDArray[np.bool_]:
        found = np.zeros(self.samples.max(initial=-1) + 1, bool)
        for name in names:
            found[self.samples[self.at(name)]] = True
        return found


class Flags:
    """Each row's limit, whatever answers for it, and what is then in doubt or of concern."""

    def __init__(self, rows: Rows, limit_of: Mapping[str, float]) -> None:
        self.rows, self.limit_of = rows, limit_of
        self.value = rows.value
        self.limit = np.array(list(limit_of.values())).take(rows.substance)
        self._answers = ["", *limit_of]
        self._answer = np.zeros(len(self.value), np.int32)
        self._doubtful, self._spared, self._assessed, self._wide = np.zeros(
            (4, len(self.value)), bool
        )

    def _answered(self, rows: NDArray[np.int64], name: str) -> None:
        self._answer[rows] = self._answers.index(name)

    def share_limits(self, rules: Iterable[Sum]) -> None:
        """A member with no limit of its own is shown against its group's."""
        for rule in rules:
            for name in self.rows.rows_of.keys() & rule.members:
                rows, limit = (
                    self.rows.at(name),
                    self.limit_of[rule.name] / rule.weights.get(name, 1),
                )
                if np.isnan(self.limit_of[name]) and not self.limit[rows[0]] <= limit:
                    self.limit[rows] = limit
                    self._answered(rows, rule.name)
                    self._spared[rows] |= rule.kind == "isomers"

    def hold_bands(self, ranges: Ranges) -> None:
        for name, legal in ranges.held_to.items():
            self.limit[self.rows.at(name)] = self.limit_of[legal]
            self._answered(self.rows.at(name), legal)
        for name, where in ranges.released.items():
            self.limit[self.rows.at(name, where)] = np.nan
        for name, where in ranges.superseded.items():
            self.spare(name, where)
        for (name, legal), where in ranges.doubtful.items():
            rows = self.rows.at(name, where)
            self._wide[rows] = True
            within = rows[~is_above(self.value[rows], self.limit[rows])]
            self.limit[within] = np.nan
            self._answered(within, legal)

    def return_borrowed_limits(self, own: Collection[str]) -> None:
        for name in _CLOSER.keys() & self.rows.rows_of.keys() - set(own):
            if not np.isnan(self.limit_of[name] + self.limit_of[_CLOSER[name][0]]):
                for closer in reversed(_CLOSER[name]):
                    rows = self.rows.at(name, self.rows.samples_with([closer]))
                    self.limit[rows] = np.nan
                    self._answered(rows, closer)

    def weigh_wider_measures(self, table: SubstanceTable, own: Collection[str]) -> None:
        """Free cyanide answers for total cyanide, which is in doubt if it may hold too much."""
        for name in table.parts.keys() & self.rows.rows_of.keys() - set(own):
            rows = self.rows.at(name)
            rows = rows[(self._answer[rows] == 0) & ~is_above(self.value[rows], self.limit[rows])]
            self._weigh(rows, {part: _forms(table, part) for part in table.parts[name]})

    def _weigh(self, rows: NDArray[np.int64], parts: Mapping[str, list[str]]) -> None:
        """Of the parts that were not measured, the one with the lowest limit answers."""
        lacking = {
            part: ~self.rows.samples_with(forms)[self.rows.samples[rows]]
            for part, forms in parts.items()
        }
        unlimited = [part for part in parts if np.isnan(self.limit_of[part])]
        has_no_limit = np.isnan(self.limit[rows])
        is_open = np.any([np.zeros_like(has_no_limit), *(lacking[it] for it in unlimited)], axis=0)
        self._answered(rows[has_no_limit & ~is_open], next(iter(parts)))
        limited = [part for part in parts if part not in unlimited]
        for part in sorted(limited, key=self.limit_of.__getitem__, reverse=True):
            in_doubt = lacking[part] & is_above(self.value[rows], self.limit_of[part])
            self._doubtful[rows[in_doubt]] = True
            self._answered(rows[in_doubt & has_no_limit], part)

    def spare(self, name: str, where: NDArray[np.bool_]) -> None:
        """Something else is assessed in its place."""
        self._spared[self.rows.at(name, where)] = True

    def follow(self, name: str, total: Total) -> None:
        self.spare(name, total.explained)
        for member, where in total.of_concern.items():
            self._assessed[self.rows.at(member, where)] = True

    def columns(self) -> Columns:
        """`answered_by` counts the names from 1, and is 0 for none."""
        detected = self.rows.detected
        above = is_above(self.value, self.limit)
        of_concern = (above & ~self._spared | self._assessed) & detected
        return {
            "limit": self.limit,
            "ratio": self.value / self.limit,
            "exceeds": above & detected,
            "inconclusive": above & ~detected | self._doubtful | self._wide & ~of_concern,
            "of_concern": of_concern,
            "answered_by": self._answer,
        }


def _forms(table: SubstanceTable, name: str) -> list[str]:
    """The substance, and the isomers that add up to it."""
    rules = (it for it in table.sums("soil") if it.name == name and it.kind == "isomers")
    return [name, *(member for rule in rules for member in rule.members)]


def involved(table: SubstanceTable, present: Collection[str]) -> set[str]:
    """The names whose limits the flags of these substances depend on."""
    wider = (table.parts.get(name, ()) + _CLOSER.get(name, ()) for name in present)
    return {part for parts in wider for part in parts}
