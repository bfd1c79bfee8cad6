"""What is kept between calculations never stands in for one with other values."""

from spatial_adr.assessment import Case, assess
from spatial_adr.assessment.trial import tried
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances import load_substances


def case(compartment, concentrations, keys=None):
    given = {"source.compartment": compartment, **(keys or {})}
    values = {key: Value(value, Origin.USER) for key, value in given.items()}
    return Case(Parameters(values), load_substances(), concentrations)


def test_a_table_by_substance_that_is_changed_in_place_takes_effect():
    sorption = {"Lead": 100.0}
    risks = []
    for sorption["Lead"] in (100.0, 10_000.0):
        found = assess(case("deep_soil", {"Lead": 500.0}, {"soil.kd_l_kg": sorption}))
        risks.append(found.figures["groundwater_risk"])
    # By 3.3.4 the leachate falls with Kd, less the small share of the pore water.
    assert 99 < risks[0] / risks[1] <= 100


def test_a_reading_that_brings_a_substance_is_assessed_as_if_nothing_had_been_tried():
    def with_toluene(first):
        other = case("deep_soil", {"Benzene": 1.0, "Toluene": 90.0})
        return assess(first.with_reading("other", other, other.settings))

    known = case("deep_soil", {"Benzene": 5.0})
    assert list(tried(known).by_substance) == ["Benzene"]
    after, fresh = with_toluene(known), with_toluene(case("deep_soil", {"Benzene": 5.0}))
    assert after.targets["substance"].tolist() == ["Benzene", "Toluene"]
    assert after.targets.equals(fresh.targets)
    assert after.risk.equals(fresh.risk)
