"""Inverse distance weighting, with the square of the distance to the nearest locations."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.spatial import KDTree

NEIGHBOURS = 12
_ON_THE_SPOT_M = 1e-9


def weights(xy: NDArray, targets: NDArray | None = None) -> csr_array:
    """A row for each of `targets`; without them, for each location from the others.

    They depend on the places alone, so substances sampled together share them.
    """
    distance, index = nearest(xy, targets, NEIGHBOURS)
    weight = 1 / np.maximum(distance, _ON_THE_SPOT_M) ** 2
    weight /= weight.sum(axis=1, keepdims=True)
    starts = np.arange(len(index) + 1) * index.shape[1]
    return csr_array((weight.ravel(), index.ravel(), starts), (len(index), len(xy)))


def nearest(xy: NDArray, targets: NDArray | None, most: int) -> tuple[NDArray, NDArray]:
    """Distances and indices of the locations nearest each target, or nearest each location."""
    first = 2 if targets is None else 1
    ranks = list(range(first, min(first + most, len(xy) + 1)))
    return KDTree(xy).query(xy if targets is None else targets, ranks)
