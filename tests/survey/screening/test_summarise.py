import numpy as np
import pandas as pd
import pytest
from scipy import stats

from spatial_adr.assessment import Case, assess
from spatial_adr.site.rows import Rows
from spatial_adr.sources.concentrations import location_values, summarise_measured
from spatial_adr.sources.indicators import member_targets

LEAD = [90, 95, 100, 105, 110, 115, 120, 125, 130, 135]


def student(values):
    return np.mean(values) + stats.t.ppf(0.95, len(values) - 1) * stats.sem(values)


def test_each_location_counts_once_with_its_highest_value_clean_ones_too(lab):
    samples = [{"Lead": value, "Zinc": 1} for value in LEAD] + [{"location": "S9", "Lead": 3}]
    table = lab.summarise(samples)
    assert list(table.index) == ["Lead"]
    assert list(table.loc["Lead", ["n", "maximum", "unit", "cas"]]) == [
        10,
        135,
        "mg/kg",
        "7439-92-1",
    ]
    assert table.at["Lead", "representative"] == pytest.approx(student(LEAD))
    assert sorted(location_values(Rows.of(lab.screen(samples)), "Lead")["value"]) == LEAD


def test_ten_samples_of_one_borehole_are_one_location(lab):
    table = lab.summarise([{"location": "A", "Lead": value} for value in LEAD])
    assert list(table.loc["Lead", ["n", "representative", "method"]]) == [1, 135, "maximum"]
    assert "Lead" in lab.said("single_location")


def test_non_detects_count_at_their_limit(lab):
    table = lab.summarise([{"Lead": f"<{value}" if value < 100 else value} for value in LEAD])
    assert table.at["Lead", "n_detected"] == 8
    assert table.at["Lead", "representative"] == pytest.approx(student(LEAD))


def test_an_unknown_detection_limit_is_not_zero(lab):
    table = lab.summarise([{"Lead": 200}, {"Lead": "<10"}, {"Lead": "<"}])
    assert table.at["Lead", "mean"] == pytest.approx(220 / 3)
    assert "Lead" in lab.said("unknown_detection_limit")


def test_a_detection_limit_that_sets_the_value_is_pointed_out(lab):
    assert lab.summarise([{"Lead": 200}, {"Lead": "<500"}]).at["Lead", "representative"] == 500
    assert "Lead" in lab.said("highest_is_not_detected")


def test_kaplan_meier_on_request(lab):
    """Limits above every detect say nothing, so the estimate is that of the detects."""
    samples = [{"Lead": value} for value in [*LEAD, "<900", "<900"]]
    table = lab.summarise(samples, keys={"statistics.non_detects": "kaplan_meier"})
    assert table.at["Lead", "method"] == "km_t"
    expected = np.mean(LEAD) + stats.t.ppf(0.95, 11) * stats.sem(LEAD)
    assert table.at["Lead", "representative"] == pytest.approx(expected)


def test_the_maximum_on_request(lab):
    keys = {"statistics.representative": "maximum"}
    assert lab.summarise([{"Lead": v} for v in LEAD], keys=keys).at["Lead", "representative"] == 135


def test_the_highest_stratum_governs(lab):
    samples = [{"stratum": "sand", "Lead": value} for value in LEAD]
    table = lab.summarise([*samples, {"location": "S0", "stratum": "fill", "Lead": 130}])
    assert list(table.loc["Lead", ["stratum", "n", "representative"]]) == ["fill", 1, 130]


def test_an_outlier_is_named_and_kept(lab):
    table = lab.summarise([{"Lead": value} for value in [*LEAD, 9000]])
    assert list(table.loc["Lead", ["outliers", "n"]]) == ["S10", 11]


def test_fractions_are_not_assessed_beside_their_range(lab):
    table = lab.summarise([{"Hydrocarbons C>12": 500}, {"Aliphatics C19-C36": 900}])
    assert table["representative"].to_dict() == {"Hydrocarbons C>12": 900}


def test_a_clean_source_gives_an_empty_table(lab):
    assert lab.summarise([{"Lead": 1}])["representative"].tolist() == []


def test_measured_media_need_no_limit(lab):
    rows = lab.rows([{"Benzene": 3, "Toluene": "<0.1", "Radon": 5, "Styrene": "<"}])
    table = summarise_measured(
        Rows.of(rows.assign(medium="soil_gas")), lab.substances, lab.parameters(), lab.notices
    )
    assert pd.DataFrame(table)[["substance", "representative", "unit"]].to_numpy().tolist() == [
        ["Benzene", 3, "mg/m3"],
        ["Toluene", 0.1, "mg/m3"],
    ]


def test_an_indicator_carries_the_total_of_each_sample(lab):
    """Risk factors by APAT 3.1.6: copper 400/0.04 and zinc 900/0.3, so 10 to 3."""
    samples = [{"Copper": 400, "Zinc": 200}, {"Copper": 130, "Zinc": 900, "Total chromium": 999}]
    table = lab.summarise(samples, keys={"screening.indicators": True})
    assessed = table.loc[table["assessed"], "representative"].to_dict()
    assert assessed == {"Copper": 1030, "Total chromium": 999}
    assert table.at["Zinc", "indicator"] == "Copper"
    assert table.loc[["Copper", "Zinc"], "indicator_share"].tolist() == pytest.approx(
        [10 / 13, 3 / 13]
    )


def test_members_take_their_share_of_the_indicators_target(lab):
    keys = {"screening.indicators": True, "source.compartment": "surface_soil"}
    table = lab.summarise([{"Copper": 400, "Zinc": 900}], keys=keys).reset_index()
    targets = assess(Case(lab.parameters(keys), lab.substances, {"Copper": 1300})).targets
    records = (it.to_dict("records") for it in (targets, table))
    (zinc,) = member_targets(*records, {"Copper": 120, "Zinc": 150})
    assert zinc["substance"] == "Zinc"
    assert zinc["target"] == pytest.approx(targets["target"].item() * 3 / 13)


def test_carcinogens_and_toxic_substances_each_have_an_indicator(lab):
    sample = {"Benzene": 1, "Ethylbenzene": 2, "Xylenes": 500}
    table = lab.summarise([sample], keys={"screening.indicators": True})
    assert table.loc[table["assessed"], "representative"].to_dict() == {
        "Benzene": 3,
        "Xylenes": 503,
    }
