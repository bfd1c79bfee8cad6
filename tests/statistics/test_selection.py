import numpy as np
import pytest
from scipy import stats

from spatial_adr.results.codes.statistics import METHODS
from spatial_adr.statistics import censored, fit, gamma, high_outliers, lognormal, representative
from spatial_adr.statistics.recommended import for_gamma, for_lognormal, for_nonparametric
from spatial_adr.statistics.selection import censored_limits, upper_limits


def quantiles(distribution, n):
    return distribution.ppf((np.arange(n) + 0.5) / n)


@pytest.mark.parametrize(
    ("table", "spread", "n", "methods"),
    [
        (for_lognormal, 0.49, 10, "student_t modified_t land_h"),
        (for_lognormal, 0.5, 10, "land_h"),
        (for_lognormal, 1.0, 24, "chebyshev_mvue_95"),
        (for_lognormal, 1.0, 25, "land_h"),
        (for_lognormal, 1.5, 19, "chebyshev_mvue_99"),
        (for_lognormal, 1.9, 49, "chebyshev_mvue_95"),
        (for_lognormal, 1.9, 50, "land_h"),
        (for_lognormal, 2.0, 20, "chebyshev_mvue_97.5"),
        (for_lognormal, 2.4, 69, "chebyshev_mvue_95"),
        (for_lognormal, 2.5, 29, "chebyshev_mvue_99 chebyshev_99"),
        (for_lognormal, 2.9, 70, "chebyshev_mvue_95"),
        (for_lognormal, 3.0, 14, "bootstrap_hall"),
        (for_lognormal, 3.4, 99, "chebyshev_mvue_97.5"),
        (for_lognormal, 3.4, 150, "land_h"),
        (for_lognormal, 3.6, 99, "bootstrap_hall"),
        (for_gamma, 0.5, 10, "gamma_approximate"),
        (for_gamma, 0.1, 10, "gamma_adjusted"),
        (for_gamma, 0.09, 14, "bootstrap_t bootstrap_hall"),
        (for_gamma, 0.09, 15, "gamma_adjusted"),
        (for_nonparametric, 0.5, 10, "student_t modified_t"),
        (for_nonparametric, 1.0, 10, "chebyshev_95"),
        (for_nonparametric, 2.0, 49, "chebyshev_99"),
        (for_nonparametric, 2.0, 50, "chebyshev_97.5"),
        (for_nonparametric, 3.0, 10, "chebyshev_99"),
        (for_nonparametric, 3.5, 29, "bootstrap_hall"),
        (for_nonparametric, 3.5, 30, "chebyshev_99"),
        (for_nonparametric, 3.6, 100, "chebyshev_99"),
    ],
)
def test_edges_of_apat_tables_6_to_8(table, spread, n, methods):
    assert table(spread, n) == tuple(methods.split())


@pytest.mark.parametrize(
    ("x", "distribution", "method"),
    [
        (quantiles(stats.norm(100, 10), 20), "normal", "student_t"),
        (quantiles(stats.norm(100, 10), 200), "normal", "student_t"),
        (quantiles(stats.gamma(0.9), 40), "gamma", "gamma_approximate"),
        (quantiles(stats.gamma(0.3), 40), "gamma", "gamma_adjusted"),
        (quantiles(stats.lognorm(1.3), 200), "lognormal", "land_h"),
        ([1] * 24 + [30, 40, 50, 60] * 2, "nonparametric", "chebyshev_99"),
    ],
)
def test_ideal_samples_are_recognised(x, distribution, method):
    found = representative(x)
    assert (found.distribution, found.method) == (distribution, method)


def test_under_ten_values_the_extreme_is_taken():
    assert representative(range(1, 10)).value == 9
    assert representative(range(1, 10), "lower").value == 1
    assert representative(range(1, 11)).value < 10


def test_both_limits_of_a_normal_sample_match_scipy():
    x = quantiles(stats.norm(5, 1), 12)
    low, high = stats.t.interval(0.9, 11, x.mean(), stats.sem(x))
    assert representative(x, "lower").value == pytest.approx(low)
    assert representative(x).value == pytest.approx(high)


def test_a_limit_beyond_the_data_is_capped():
    x = [1] * 9 + [1000]
    upper, lower = representative(x), representative(x, "lower")
    assert (upper.value, upper.method) == (1000, "maximum")
    assert upper.limit == pytest.approx(np.mean(x) + np.sqrt(99) * stats.sem(x))
    assert (lower.value, lower.method) == (1, "minimum")


@pytest.mark.parametrize("n", [6, 10, 11, 12, 30, 50])
def test_shapiro_wilk_agrees_with_scipy(n):
    random = np.random.default_rng(n)
    for _ in range(60):
        x = np.sort(random.gamma(3, size=n))
        theirs = stats.shapiro(x)
        assert fit.shapiro_wilk(x) == pytest.approx(theirs.statistic, rel=1e-6)
        assert fit.is_normal(x) == (theirs.pvalue >= 0.05)


@pytest.mark.parametrize(("shape", "n"), [(0.15, 12), (0.7, 35), (8, 70)])
def test_each_gamma_test_rejects_one_true_gamma_sample_in_twenty(shape, n):
    x = np.sort(np.random.default_rng(1).gamma(shape, size=(4000, n)), axis=1)
    fitted = fit.gamma_probabilities(x, gamma.likeliest_shape(x))
    statistics = (fit.anderson_darling(fitted), fit.kolmogorov_smirnov(fitted))
    for statistic, critical in zip(statistics, fit.critical_gamma(n, shape), strict=True):
        assert (statistic > critical).mean() == pytest.approx(0.05, abs=0.012)


def test_land_approaches_cox_in_a_large_sample():
    logs = quantiles(stats.norm(0, 1.5), 20_000)
    v = logs.var(ddof=1)
    cox = np.exp(v / 2 + stats.norm.ppf(0.95) * np.sqrt((v + v**2 / 2) / logs.size))
    assert lognormal.land_h(np.exp(logs)) == pytest.approx(cox, rel=1e-3)


def test_kaplan_meier_without_non_detects_is_the_plain_mean():
    x = np.array([1.0, 2, 2, 5, 9, 30])
    assert censored.kaplan_meier(x, x > 0) == pytest.approx((x.mean(), stats.sem(x)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kaplan_meier", [False, True])
def test_any_sample_gives_a_value_within_it_whatever_its_order_or_unit(kaplan_meier):
    random = np.random.default_rng(7)
    methods = set()
    for _ in range(250):
        n = int(random.integers(10, 160))
        x = random.lognormal(0, random.uniform(0.05, 5), n)
        floor = np.quantile(x, random.choice([0, 0, 0.3, 0.9, 1]))
        x, detected, order = np.maximum(x, floor), x >= floor, random.permutation(n)
        found = representative(x, detected=detected, kaplan_meier=kaplan_meier)
        again = representative(1e3 * x[order], detected=detected[order], kaplan_meier=kaplan_meier)
        assert found.minimum <= found.value <= found.maximum
        assert again.value == pytest.approx(1e3 * found.value, rel=1e-6)
        methods.add(found.method)
    assert len(methods) > 8


def test_zeros_do_not_lower_the_limit_below_chebyshev():
    x = np.array([0.0] * 8 + [10, 10.5, 11, 11.5])
    assert representative(x).limit == pytest.approx(x.mean() + np.sqrt(19) * stats.sem(x))


def test_only_far_values_are_outliers():
    assert list(high_outliers([1, 2, 3, 4, 11])) == [False] * 4 + [True]
    assert not high_outliers([1, 2, 3, 4, 10]).any()


def test_every_method_has_a_label():
    assert set(METHODS) == {*upper_limits(), *censored_limits(), "maximum", "minimum"}
