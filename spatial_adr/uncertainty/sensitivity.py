"""How far each parameter, moved alone, moves the verdict."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.project.declaration import Origin
from spatial_adr.uncertainty.keys import DIRECTIONS, physical_range, split
from spatial_adr.uncertainty.possible import Draws

MEASURABLE = ("soil.", "groundwater.", "wind.", "building.", "river.", "landfill.")
_USUAL_FACTOR = 2.0
_TURN_DEG = 20.0
_STEPS = np.linspace(1, 0, 11)
_WORTH_MEASURING = 3
_TELLING_SWING = 1.2
# Our choice of how wrong an unmeasured value may well be, by a word in its key.
_FACTORS = {
    "conductivity": 10.0,
    "permeability": 10.0,
    "foc": 3.0,
    "darcy": 3.0,
    "gradient": 3.0,
    "building.crack_fraction": 3.0,
    "content": 1.5,
    "depth": 1.5,
    "fraction": 1.5,
    "rainfall": 1.25,
    "porosity": 1.15,
    "density": 1.15,
}


def plausible_ends(key: str, value: float) -> NDArray:
    """A low and a high value of a parameter that has no distribution."""
    if key in DIRECTIONS:
        return value + np.array([-_TURN_DEG, _TURN_DEG])
    stem = split(key)[0]
    factor = next((factor for word, factor in _FACTORS.items() if word in stem), _USUAL_FACTOR)
    return np.clip([value / factor, value * factor], *physical_range(key))


def possible_ends(
    ends: NDArray, value: float, key: str, allows: Callable[[Draws], NDArray]
) -> NDArray:
    """Each end, drawn in towards `value` until it is possible."""
    trials = value + (ends[:, None] - value) * _STEPS
    answers = np.ravel(allows({key: trials.ravel()}))
    is_allowed = np.broadcast_to(answers, trials.size).reshape(2, -1)
    return trials[[0, 1], (is_allowed | (_STEPS == 0)).argmax(axis=1)]


def ranked(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The rows that move the result, widest first, with the defaults most worth measuring."""
    found = [row | _swing(row) for row in rows]
    found = [it for it in found if it["swing"] > 1.001 or abs(it["rank_correlation"]) > 0.1]
    found.sort(key=lambda it: (-np.fmax(it["swing"], -1.0), it["name"]))
    guesses = [it for it in found if _is_a_telling_guess(it)][:_WORTH_MEASURING]
    return [row | {"worth_measuring": any(row is it for it in guesses)} for row in found]


def _swing(row: dict[str, Any]) -> dict[str, Any]:
    ratios = [row[it] for it in ("low_ratio", "ratio", "high_ratio")]
    least, most = np.fmin.reduce(ratios), np.fmax.reduce(ratios)
    swing = most / np.maximum(least, np.finfo(float).tiny ** 0.5)
    return {"swing": swing, "changes_verdict": bool(least <= 1 < most)}


def _is_a_telling_guess(row: dict[str, Any]) -> bool:
    is_guess = row["origin"] in (Origin.DEFAULT, Origin.TEXTURE)
    tells = row["swing"] >= _TELLING_SWING or row["changes_verdict"]
    return is_guess and row["name"].startswith(MEASURABLE) and tells
