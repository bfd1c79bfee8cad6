"""Which cells share an edge, against the ridges of Qhull's Voronoi diagram as a peer."""

import numpy as np
import pytest
import shapely
from scipy.spatial import Voronoi

from spatial_adr.site.geometry.thiessen import SAME_PLACE_M, thiessen_cells
from spatial_adr.sources.cells.mosaic import Mosaic

SIDE_M = 600.0


def ridges(xy):
    """Of some length inside the square. Four far points make every ridge finite."""
    far = SIDE_M * np.array([[-9, -9], [-9, 9], [9, -9], [9, 9]])
    diagram, square = Voronoi(np.vstack([xy, far])), shapely.box(0, 0, SIDE_M, SIDE_M)
    is_own = (diagram.ridge_points < len(xy)).all(axis=1)
    lines = shapely.linestrings(diagram.vertices[np.array(diagram.ridge_vertices)[is_own]])
    is_long = shapely.length(shapely.intersection(lines, square)) > SAME_PLACE_M
    pairs = diagram.ridge_points[is_own][is_long].tolist()
    return {(one, other) for pair in pairs for one, other in (pair, pair[::-1])}


@pytest.mark.parametrize("origin", [(0.0, 0.0), (500_000.0, 5_000_000.0)])
@pytest.mark.parametrize("jitter_m", [0.0, 5e-8], ids=["same corners", "rounded apart"])
def test_every_ridge_is_a_side_wherever_the_site_lies(origin, jitter_m):
    random = np.random.default_rng(3)
    xy = random.uniform(0, SIDE_M, (600, 2)).round(2)
    cells = thiessen_cells(xy + origin, shapely.box(*origin, *np.add(origin, SIDE_M)))
    shifts = random.uniform(-jitter_m, jitter_m, (len(xy), 2))
    cells = [shapely.affinity.translate(it, *by) for it, by in zip(cells, shifts, strict=True)]
    sides = Mosaic(np.array(cells, object)).sides(range(len(xy)))
    assert {(one, other) for one, own in sides.items() for other in own} == ridges(xy)
