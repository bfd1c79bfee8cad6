import numpy as np
import pytest
from pykrige.ok import OrdinaryKriging
from scipy.spatial.distance import cdist

from spatial_adr.errors import InputError
from spatial_adr.surfaces import inverse_distance, kriging
from spatial_adr.surfaces.concentration import Network
from spatial_adr.surfaces.raster_grid import RasterGrid
from spatial_adr.surfaces.variogram import Variogram, fit_variogram

VARIOGRAM = Variogram(nugget=0.1, sill=1.0, range_m=200.0)
METHODS = ["inverse_distance", "kriging"]


def field(n, seed=0):
    """A draw of the random field that VARIOGRAM describes, at UTM-sized coordinates."""
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 1000, (n, 2)) + np.array([5e5, 5e6])
    covariance = VARIOGRAM.sill - VARIOGRAM(cdist(xy, xy))
    return xy, np.linalg.cholesky(covariance) @ random.normal(size=n)


def pykrige(xy, values, targets, **options):
    parameters = {"nugget": 0.1, "sill": 1.0, "range": 200.0}
    model = OrdinaryKriging(*xy.T, values, "exponential", parameters)
    return np.asarray(model.execute("points", *targets.T, **options)[0])


@pytest.mark.parametrize(
    ("n", "options"), [(80, {}), (600, {"n_closest_points": 16, "backend": "loop"})]
)
def test_kriging_agrees_with_pykrige(n, options):
    xy, values = field(n)
    targets = np.vstack([field(200, seed=1)[0], xy[:3]])
    found = kriging.krige(xy, values, VARIOGRAM, targets)
    assert found == pytest.approx(pykrige(xy, values, targets, **options), abs=1e-8)


@pytest.mark.parametrize("n", [30, 600])
def test_cross_validation_is_kriging_without_the_location(n):
    xy, values = field(n)
    found = kriging.left_out(xy, values, VARIOGRAM)
    for i in range(5):
        rest = np.arange(n) != i
        assert found[i] == pytest.approx(
            kriging.krige(xy[rest], values[rest], VARIOGRAM, xy[[i]])[0]
        )


def test_the_fit_finds_the_variogram_that_made_the_data():
    fits = [fit_variogram(*field(500, seed)) for seed in range(9)]
    assert np.median([fit.sill for fit in fits]) == pytest.approx(1, rel=0.15)
    assert np.median([fit.range_m for fit in fits]) == pytest.approx(200, rel=0.25)
    assert np.median([fit.nugget for fit in fits]) == pytest.approx(0.1, abs=0.06)


def test_inverse_distance_worked_out():
    xy, values = np.array([[0.0, 0], [3, 0], [7, 0]]), np.array([10.0, 20, 40])
    found = inverse_distance.weights(xy, np.array([[1.0, 0], [3, 0]])) @ values
    assert found == pytest.approx([(10 + 20 / 4 + 40 / 36) / (1 + 1 / 4 + 1 / 36), 20])
    left_out = inverse_distance.weights(xy) @ values
    assert left_out[1] == pytest.approx((10 / 9 + 40 / 16) / (1 / 9 + 1 / 16))


def surface(xy, values, method):
    grid = RasterGrid.over((-100, -100, 200, 200), 10, 1)
    network = Network(np.array(xy, float), grid, np.ones(len(grid.centres), bool))
    found = network.surface(np.array(values, float), method).values
    return dict(zip(map(tuple, grid.centres), found, strict=True))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("xy", "values", "highest"),
    [
        ([(5, 5), (5, 5), (55, 5), (5, 55)], [7, 900, 10, 0], 900),
        ([(5, 5), (25, 5), (45, 5)], [3, 3, 3], 3),
        ([(5, 5), (25, 5), (45, 5)], [1e-6, 1, 1e6], 1e-6),
    ],
)
def test_a_surface_honours_its_data_and_stops_where_they_do(method, xy, values, highest):
    found = surface(xy, values, method)
    assert found[5, 5] == pytest.approx(highest, rel=1e-6)
    assert np.isnan(found[195, 195])
    assert np.nanmin(list(found.values())) > 0


def test_a_tiny_cell_is_refused_before_memory_is_asked_for():
    with pytest.raises(InputError, match=r"surfaces\.cell_size_m.*raster cells"):
        RasterGrid.over((0, 0, 500, 500), 0.001, 1)
