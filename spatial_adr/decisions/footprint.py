"""How many of the worst cells must be treated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from spatial_adr.assessment.assess import figured
from spatial_adr.assessment.source import drafted, study_source, with_hot_spots
from spatial_adr.decisions.backfill import without_their_measurements
from spatial_adr.decisions.floors import open_floors, points_under
from spatial_adr.decisions.ground import Ground, Remains
from spatial_adr.decisions.plan_cells import Row
from spatial_adr.decisions.quantities import Cut, quantities, total
from spatial_adr.site.prepare import Prepared
from spatial_adr.verdict.judge import judge_source
from spatial_adr.verdict.points import Point, settled
from spatial_adr.verdict.status import judged, status_of

MOST_STEPS = 24


@dataclass(eq=False)
class Steps:
    """A source's cells in the order in which they are treated, while no other source is."""

    prepared: Prepared
    ground: Ground
    cells: list[Row]
    tried: dict[int, Row] = field(default_factory=dict)
    _remains: dict[int, Remains] = field(default_factory=dict)

    def remains(self, count: int) -> Remains:
        if count not in self._remains:
            self._remains[count] = Remains(self.ground, [it["cut"] for it in self.cells[:count]])
        return self._remains[count]

    def amounts(self, count: int) -> Row:
        return {"n_cells": count, **total(self.cells[:count], self._whole)}

    def at(self, count: int) -> Row:
        """The figures and status of what is left."""
        if count not in self.tried:
            untreated = judged(self.ground.study.assessment.figures)
            self.tried[count] = self._judged(self.remains(count)) if count else untreated
        return self.tried[count]

    def enough(self) -> int | None:
        """With no step that passes, the first that only lacks data: digging would not supply it."""
        count = len(self.cells)
        passing = fewest(count, lambda n: self.at(n)["status"] == "acceptable")
        return passing or fewest(count, lambda n: self.at(n)["status"] == "incomplete")

    @cached_property
    def _whole(self) -> dict[str, float]:
        cut = Cut(self.ground.source.geometry, *self.ground.depths)
        return quantities(cut, self.ground.study.case.parameters.overridden({}))

    def _judged(self, remains: Remains) -> Row:
        """Other substances' hot spots, and open points, are sought only once the rest passes."""
        prepared = without_their_measurements(self.prepared, [remains])
        figures, points = Row(), list[Point]()
        if left := remains.source:
            driver = self.ground.study.assessment.figures["driver_substance"]
            draft, summaries = drafted(prepared, left)
            own = [it for it in summaries if it["substance"] == driver]
            figures = figured(with_hot_spots(prepared, draft, own)[1]).figures
            if figures["fails"]:
                return judged(figures)
            figures, points = judge_source(prepared, study_source(prepared, left), False)
            if figures["status"] == "unacceptable":
                return figures
        floors = open_floors(self.prepared, remains)
        under = points_under(prepared, remains, floors, self.ground.source)
        points += settled(under, prepared.study.project)
        return figures | {"status": status_of(False, any(it.is_blocking for it in points))}


def steps(count: int) -> list[int]:
    """The numbers of cells to try: each from 0 to `count`, or an even choice if they are many."""
    return np.linspace(0, count, min(count, MOST_STEPS) + 1).round().astype(int).tolist()


def fewest(count: int, is_enough: Callable[[int], bool]) -> int | None:
    """A number of cells that is enough while one less is not, or None if no step is.

    Risk need not fall at each step: under 10 locations the maximum replaces the UCL. So the steps
    are walked in order, and only the gap before the first that is enough is halved.
    """
    low = -1
    for high in steps(count):
        if is_enough(high):
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (low, middle) if is_enough(middle) else (middle, high)
            return high
        low = high
    return None
