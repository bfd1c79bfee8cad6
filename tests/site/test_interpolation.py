"""Surfaces between wells and groups of linked things, against scipy's."""

import numpy as np
import pytest
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from spatial_adr.site.geometry.thiessen import components
from spatial_adr.site.groundwater.interpolation import linear, thin_plate


@pytest.mark.parametrize(
    ("ours", "scipys"), [(linear, LinearNDInterpolator), (thin_plate, RBFInterpolator)]
)
@pytest.mark.parametrize("count", [3, 12, 300])
def test_surfaces_are_scipys(ours, scipys, count):
    random = np.random.default_rng(count)
    xy, heads = random.uniform(-400, 400, (count, 2)), random.normal(100, 1, count)
    targets = np.vstack([xy * (1 - 1e-9), random.uniform(-500, 500, (500, 2))])
    np.testing.assert_allclose(ours(xy, heads)(targets), scipys(xy, heads)(targets), rtol=1e-8)


def test_groups_are_labelled_as_scipy_labels_them():
    random = np.random.default_rng(0)
    for count in random.integers(1, 200, 100):
        pairs = random.integers(count, size=(2, random.integers(2 * count)))
        links = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(count, count))
        expected = connected_components(links, directed=False)[1]
        assert components(count, *pairs).tolist() == expected.tolist()
