"""Coordinates along and across a bearing."""

import numpy as np
from numpy.typing import NDArray


def axes(bearing_deg: float | NDArray) -> NDArray:
    """Rows: the unit vector along the bearing, and the one to its left.

    `xy @ axes.T` turns map coordinates into (along, across), and `@ axes` turns them back.
    """
    angle = np.radians(bearing_deg)
    east, north = np.sin(angle), np.cos(angle)
    return np.array([[east, north], [-north, east]])


def bearing_of(step: NDArray) -> float:
    """Clockwise from grid north, in degrees."""
    return float(np.degrees(np.arctan2(step[0], step[1])) % 360)
