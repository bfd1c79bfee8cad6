"""The room that is left on a drawing, so that no label or box covers another."""

from collections.abc import Iterable
from math import ceil, floor

import numpy as np
import shapely
from numpy.typing import NDArray

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

_CELL = 0.5
_STRIDE, _COARSE = 3, 8
_LEAST_LEADER = 3.0
_COVERING_COST, _CROSSING_COST, _GRAZING_COST = 70.0, 14.0, 40.0
"""In millimetres of leader: to cover what should show, to cross a leader, to touch a mark."""
_TRIED = 300
_SHARES = np.linspace(0, 1, 60)
"""The points along a leader that are looked at."""


class Space:
    def __init__(self, width: float, height: float) -> None:
        shape = floor(height / _CELL), floor(width / _CELL)
        self._taken, self._written, self._leaders = (np.zeros(shape, bool) for _ in range(3))
        self._marks, self._precious = np.zeros(shape, bool), np.zeros(shape, bool)
        self._taken[[0, 1, -2, -1]] = self._taken[:, [0, 1, -2, -1]] = True

    def is_free(self, box: Box) -> bool:
        rows, columns = _cells(box)
        height, width = self._taken.shape
        is_inside = box[0] >= 0 and box[1] >= 0 and rows.stop <= height and columns.stop <= width
        return is_inside and not np.count_nonzero(self._taken[rows, columns])

    def take(self, box: Box) -> None:
        """For writing, which no leader may cross."""
        cells = _cells(box)
        self._taken[cells] = self._written[cells] = True

    def take_first(self, boxes: Iterable[Box]) -> Box | None:
        if found := next(filter(self.is_free, boxes), None):
            self.take(found)
        return found

    def take_points(self, xy: NDArray, size: float) -> None:
        reach = _CELL * np.arange(-round(size / 2 / _CELL), round(size / 2 / _CELL) + 1)
        x, y = xy.T[..., None, None]
        cells = self._cells_at(x + reach, y + reach[:, None])
        self._taken.put(cells, True)
        self._marks.put(cells, True)

    def spare(self, areas: NDArray) -> None:
        """Boxes keep off them where that is cheap."""
        rows, columns = (np.arange(it) // _COARSE for it in self._precious.shape)
        x, y = np.meshgrid(*((np.unique(it) + 0.5) * _COARSE * _CELL for it in (columns, rows)))
        is_inside = np.zeros(x.size, bool)
        is_inside[
            shapely.STRtree(shapely.points(x.ravel(), y.ravel())).query(areas, "contains")[1]
        ] = True
        self._precious |= is_inside.reshape(x.shape)[np.ix_(rows, columns)]

    def call_out(
        self, x: float, y: float, width: float, height: float, reaches: Iterable[float]
    ) -> Box | None:
        """A free box near the point, with a leader to it that crosses no writing.

        It is sought within each of the `reaches` in turn.
        """
        for reach in reaches:
            corners, costs = self._candidates(x, y, width, height, reach)
            ends = np.clip((x, y), corners, corners + np.array([width, height]))
            steps = (ends - (x, y)).T[..., None]
            cells = self._cells_at(x + _SHARES * steps[0], y + _SHARES * steps[1])
            away = _SHARES * np.hypot(*steps) > 2
            costs = costs + _CROSSING_COST * (self._leaders.take(cells) & away).any(axis=1)
            costs += _GRAZING_COST * (self._marks.take(cells) & away).any(axis=1)
            costs[(self._written.take(cells) & away).any(axis=1)] = np.inf
            if len(costs) and np.isfinite(costs[best := costs.argmin()]):
                left, top = corners[best].tolist()
                self.take((left - 0.5, top - 0.5, left + width + 0.5, top + height + 0.5))
                self._take_leader(np.array([x, y]), ends[best])
                return left, top, left + width, top + height
        return None

    def _candidates(
        self, x: float, y: float, width: float, height: float, reach: float
    ) -> tuple[NDArray, NDArray]:
        """The top left corners of the cheapest free boxes, and their costs."""
        window = _cells(
            (x - reach - width, y - reach - height, x + reach + width, y + reach + height)
        )
        size = ceil(height / _CELL), ceil(width / _CELL)
        is_free = _sums(self._taken[window], size) == 0
        covered = _sums(self._precious[window], size) / (size[0] * size[1])
        tops, lefts = (
            _CELL * (side.start + _STRIDE * np.arange(count))
            for side, count in zip(window, is_free.shape, strict=True)
        )
        across, down = np.clip(x, lefts, lefts + width) - x, np.clip(y, tops, tops + height) - y
        gaps = np.sqrt(across**2 + down[:, None] ** 2)
        # Between boxes whose edges are as near, the one that faces the point.
        askew = np.sqrt((lefts + width / 2 - x) ** 2 + (tops + height / 2 - y)[:, None] ** 2)
        costs = np.where(
            gaps < _LEAST_LEADER, np.inf, gaps + 0.2 * askew + _COVERING_COST * covered
        )
        costs, free = costs[is_free], np.flatnonzero(is_free)
        best = np.argsort(costs, kind="stable")[: _TRIED * 7]
        best = np.concatenate([best[: _TRIED // 2], best[_TRIED // 2 :: 11]])
        rows, columns = np.divmod(free[best], len(lefts))
        return np.column_stack([lefts[columns], tops[rows]]), costs[best]

    def _take_leader(self, start: NDArray, end: NDArray) -> None:
        points = np.linspace(start, end, ceil(2 * np.hypot(*(end - start)) / _CELL) + 1)
        x, y = points.T
        self._taken.put(self._cells_at(x, y), True)
        for across, down in ((0, 0), (_CELL, 0), (0, _CELL)):
            self._leaders.put(self._cells_at(x + across, y + down), True)

    def _cells_at(self, x: NDArray, y: NDArray) -> NDArray:
        """Counted row by row. A point off the drawing has the nearest."""
        height, width = self._taken.shape
        rows = np.minimum(np.maximum(y / _CELL, 0), height - 1).astype(int)
        return rows * width + np.minimum(np.maximum(x / _CELL, 0), width - 1).astype(int)


def around(x: float, y: float, width: float, height: float) -> Box:
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def _cells(box: Box) -> tuple[slice, slice]:
    left, top, right, bottom = box
    return (
        slice(floor(top / _CELL) if top > 0 else 0, ceil(bottom / _CELL) if bottom > 0 else 0),
        slice(floor(left / _CELL) if left > 0 else 0, ceil(right / _CELL) if right > 0 else 0),
    )


def _sums(grid: NDArray, size: tuple[int, int]) -> NDArray:
    """Over the boxes of that size whose corners are a stride apart."""
    rows, columns = size
    down = np.zeros((grid.shape[0] + 1, grid.shape[1]), np.int16)
    grid.cumsum(axis=0, dtype=np.int16, out=down[1:])
    bands = down[rows::_STRIDE] - down[:-rows:_STRIDE]
    across = np.zeros((len(bands), grid.shape[1] + 1), np.int32)
    bands.cumsum(axis=1, dtype=np.int32, out=across[:, 1:])
    return across[:, columns::_STRIDE] - across[:, :-columns:_STRIDE]
