"""Surfaces through values at wells. scipy.interpolate takes longer to import than these to run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

Surface = Callable[[NDArray], NDArray]


def linear(xy: NDArray, values: NDArray) -> Surface:
    """A plane in each triangle between the points, and NaN outside them all."""
    mesh = Delaunay(xy)

    def at(targets: NDArray) -> NDArray:
        triangle = mesh.find_simplex(targets)
        affine, corners = mesh.transform[triangle], values[mesh.simplices[triangle]]
        shares = np.einsum("nij,nj->ni", affine[:, :2], targets - affine[:, 2])
        rise = (shares * (corners[:, :2] - corners[:, 2:])).sum(axis=1)
        return np.where(triangle < 0, np.nan, corners[:, 2] + rise)

    return at


def thin_plate(xy: NDArray, values: NDArray) -> Surface:
    """The smoothest surface through the points. It keeps a plane a plane."""
    # The spline is the same at any scale, and its equations are best conditioned near 1.
    centre, size = xy.mean(axis=0), np.ptp(xy, axis=0).max()
    knots = (xy - centre) / size

    def terms(points: NDArray) -> NDArray:
        squares = cdist(points, knots, "sqeuclidean")
        bending = squares * np.log(np.where(squares > 0, squares, 1.0))
        return np.column_stack([bending, np.ones(len(points)), points])

    own = terms(knots)
    balance = np.pad(own[:, -3:].T, ((0, 0), (0, 3)))
    weights = np.linalg.solve(np.vstack([own, balance]), np.pad(values, (0, 3)))
    return lambda targets: terms((targets - centre) / size) @ weights
