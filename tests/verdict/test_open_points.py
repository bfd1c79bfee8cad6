"""Each rule on the least site that shows it, beside the same site where it must not block."""

import pytest

from spatial_adr import InputError, pipeline
from spatial_adr.verdict.evidence import ledger
from tests.sites import codes
from tests.verdict.support import (
    NO_LEACHING,
    blocking,
    box,
    closed,
    dated,
    gas,
    judged,
    leachate,
    points,
    ring,
    soil,
    water,
    worst,
)

CLEAN = ring(soil)


def accepted(point, reason="Agreed"):
    return f'[[accepted]]\npoint = "{point}"\nreason = "{reason}"\n'


def test_a_clean_site_has_no_point(tmp_path):
    result = judged(tmp_path, CLEAN)
    assert (result.status, points(result)) == ("acceptable", {})


@pytest.mark.parametrize(("limit", "blocks"), [("<1001", False), ("<90000", True)])
def test_a_high_detection_limit_is_tried_at_that_limit(tmp_path, limit, blocks):
    result = judged(tmp_path / "a", closed(limit, "Lead"), NO_LEACHING)
    assert points(result) == {"inconclusive:soil:Lead": blocks}
    found = judged(tmp_path / "b", closed(limit[1:], "Lead"), NO_LEACHING)
    assert result.layers["open_points"]["ratio"].item() == pytest.approx(worst(found))
    assert result.status == ("incomplete" if blocks else "acceptable")


def test_a_high_detection_limit_at_the_fence_blocks(tmp_path):
    result = judged(tmp_path, [*CLEAN, water("P", 402, 100, "<5")])
    assert blocking(result) == {"inconclusive:groundwater:Benzene"}
    assert result.layers["compliance_wells"]["status"].tolist() == ["incomplete"]


def test_an_accepted_point_stops_blocking_and_keeps_its_reason(tmp_path):
    result = judged(tmp_path, closed("<50"), extra=accepted("inconclusive:soil:benzene", "=1+1"))
    point = result.layers["open_points"].iloc[0]
    assert (result.status, point["blocking"], point["accepted"], point["reason"]) == (
        "acceptable",
        False,
        True,
        "=1+1",
    )
    assert "accepted_matches_nothing" not in codes(result)


@pytest.mark.parametrize(
    ("point", "second"),
    [("no_data:groundwater:GW1", "incomplete"), ("no_data:groundwater", "acceptable")],
)
def test_the_reason_for_one_drawn_source_does_not_pass_to_another(tmp_path, point, second):
    drawn = [
        (box(x, 20, x + 40, 60), {"compartment": "groundwater", "source_id": name})
        for x, name in ((200, "GW1"), (300, "GW2"))
    ]
    result = judged(tmp_path, CLEAN, extra=accepted(point), sources=drawn)
    assert list(result.layers["sources"]["status"]) == ["acceptable", second]
    assert {"no_data:groundwater:GW1", "no_data:groundwater:GW2"} <= set(points(result))


def test_a_failing_figure_cannot_be_accepted(tmp_path):
    result = judged(
        tmp_path, closed(50), extra=accepted("inconclusive:soil:Benzene") + accepted("SS1")
    )
    assert result.status == "unacceptable"
    assert "accepted_matches_nothing" in codes(result)


def test_a_reason_is_needed(tmp_path):
    with pytest.raises(InputError, match="reason"):
        judged(tmp_path, CLEAN, extra=accepted("a:b", " "))


def test_many_like_points_are_one_row_and_can_be_accepted_as_one(tmp_path):
    rows = [*CLEAN, *(soil("C0", 50, 100, 3, substance=f"Qwertyl {name}") for name in "ABCDEFG")]
    assert points(judged(tmp_path / "a", rows)) == {"unknown_substance:soil": True}
    assert (
        judged(tmp_path / "b", rows, extra=accepted("unknown_substance:soil")).status
        == "acceptable"
    )
    assert (
        judged(tmp_path / "c", rows, extra=accepted("unknown_substance:soil:Qwertyl A")).status
        == "incomplete"
    )


@pytest.mark.parametrize(
    ("value", "keys", "expected"),
    [
        (3, {}, {"unknown_substance:soil:Qwertyl": True}),
        ("<3", {}, {}),
        (3, {"samples.skip": ["Qwertyl"]}, {"skipped:soil:Qwertyl": False}),
    ],
)
def test_an_unknown_name_blocks_until_it_is_skipped(tmp_path, value, keys, expected):
    rows = [*CLEAN, soil("C0", 50, 100, value, substance="Qwertyl")]
    assert points(judged(tmp_path, rows, keys)) == expected


@pytest.mark.parametrize(
    ("value", "keys", "blocks"),
    [
        (5, {}, False),
        (5e4, {}, True),
        (5e4, {"screening.limits_groundwater_ug_l.Molybdenum": 6e4}, False),
    ],
)
def test_a_substance_with_no_limit_is_held_to_a_level(tmp_path, value, keys, blocks):
    """Molybdenum's RfD of 0.005 mg/kg/day lets a child drink 78 µg/L."""
    rows = [*CLEAN, water("P", 200, 100, value, "Molybdenum"), water("P", 200, 100, 9e4, "Calcium")]
    assert blocking(judged(tmp_path, rows, keys)) == (
        {"no_limit:groundwater:Molybdenum"} if blocks else set()
    )


@pytest.mark.parametrize(
    ("well", "blocks"),
    [
        (water("P", 149, 100, "<0.1"), False),
        (water("P", 151, 100, "<0.1"), True),
        (water("P", 101, 100, "<0.1", "Toluene"), True),
    ],
)
def test_a_well_nearby_answers_for_saturated_soil(tmp_path, well, blocks):
    result = judged(tmp_path, [*CLEAN, soil("A", 100, 100, 90, 3, 4), well])
    assert points(result) == {"saturated_soil:soil:Benzene": blocks}


@pytest.mark.parametrize(
    ("later", "blocks"),
    [
        (soil("A bis", 100, 100, 0.5), False),
        (soil("A", 100, 100, 0.5, 1, 2), True),
        (soil("A", 100, 100, 20, substance="Lead"), True),
        (soil("B", 110, 100, 0.5), True),
    ],
)
def test_an_old_exceedance_needs_a_later_result_at_its_place_and_depth(tmp_path, later, blocks):
    rows = [
        dated(soil("A", 100, 100, 90), "2015-05-01"),
        *(dated(it, "2024-05-01") for it in (later, *CLEAN)),
    ]
    result = judged(tmp_path, rows, {"samples.from_date": "2020-01-01"})
    assert points(result) == {"outside_dates:soil:Benzene": blocks}


def test_an_earlier_result_does_not_answer_for_a_later_one(tmp_path):
    rows = [
        dated(soil("A", 100, 100, 90), "2024-05-01"),
        dated(soil("A", 100, 100, 0.5), "2015-05-01"),
    ]
    assert blocking(judged(tmp_path, rows, {"samples.to_date": "2020-01-01"})) == {
        "outside_dates:soil:Benzene"
    }


def test_keep_hides_nothing(tmp_path):
    result = judged(tmp_path, [*CLEAN, water("P", 200, 100, 90)], {"samples.keep.medium": ["soil"]})
    assert blocking(result) == {"not_kept:groundwater:Benzene"}


def test_rows_hidden_in_the_gis_block_everywhere_until_that_filter_is_accepted(tmp_path):
    def run(name, rows=2, of="samples", test="year = 2024", more=""):
        entry = f'input = "{of}"\nlayer = "lab"\nrows = {rows}\ntotal = 9\nfilter = "{test}"\n'
        more = f"[[left_out]]\n{entry}{more}"
        return judged(tmp_path / name, closed("1001", "Lead"), NO_LEACHING, extra=more)

    result = run("hidden")
    (point,) = blocking(result)
    for layer in ("site", "subareas", "sources"):
        assert result.layers[layer]["status"].tolist() == ["incomplete"]
    assert "2 of its 9 rows" in result.layers["open_points"]["unknown_en"].iloc[0]
    settled = run("settled", more=accepted(point))
    assert (settled.status, "rows_left_out" in codes(settled)) == ("acceptable", True)
    assert run("more", rows=3, more=accepted(point)).status == "incomplete"
    assert run("other", test="year = 2023", more=accepted(point)).status == "incomplete"
    assert run("boundary", of="site").status == "acceptable"


def test_a_result_above_the_methods_range_blocks(tmp_path):
    assert blocking(judged(tmp_path, closed(">500", "Lead"))) == {"above_range:soil:Lead"}


def test_a_row_that_no_rule_accounts_for_blocks(tmp_path, monkeypatch):
    rows = [*CLEAN, soil("A", 100, 100, 90, 3, 4), water("P", 100, 100, "<0.1")]
    monkeypatch.setattr(ledger, "_rules", lambda with_notes: ())
    assert blocking(judged(tmp_path, rows)) == {"not_assessed:soil:Benzene"}


def test_a_source_that_is_lost_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "study_sources", lambda *arguments: [])
    assert blocking(judged(tmp_path, closed(50))) == {"not_assessed:soil:Benzene"}


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (500, {"off_site_well": True}),
        (700, {"off_site_well": False}),
        (-60, {"upstream_well": False}),
    ],
)
def test_a_well_off_the_site_blocks_only_downstream_and_near(tmp_path, x, expected):
    layer = judged(tmp_path, [*CLEAN, water("P", x, 100, 90)]).layers["open_points"]
    assert dict(zip(layer["code"], layer["blocking"], strict=True)) == expected


@pytest.mark.parametrize(("x", "blocks"), [(402, True), (900, False)])
def test_soil_beyond_the_fence_is_tried_on_the_ground_nearest_to_it(tmp_path, x, blocks):
    result = judged(tmp_path, [*CLEAN, soil("N", x, 100, 90)])
    assert points(result)["outside_site:soil:Benzene"] is False
    assert blocking(result) == ({"across_border:surface_soil:Benzene"} if blocks else set())


@pytest.mark.parametrize(("value", "blocks"), [(1e-6, False), (2, True)])
def test_air_off_the_site_blocks_where_it_would_fail(tmp_path, value, blocks):
    result = judged(tmp_path, [*CLEAN, gas("N", 420, 100, value, "indoor_air")])
    assert points(result) == {"off_site_air:indoor_air:Benzene": blocks}


def test_a_leaching_test_of_soil_that_does_not_exceed_is_not_lost_in_another_source(tmp_path):
    rows = [*closed(1001, "Lead"), soil("A", 100, 100, 0.5), leachate("A", 100, 100, 80)]
    assert blocking(judged(tmp_path, rows, NO_LEACHING)) == {"leachate:leachate:Benzene"}


def chosen(location, in_source):
    entry = f'location = "{location}", compartment = "surface_soil", in_source = {in_source}'
    return f'delineation.cells = [{{ {entry}, reason = "Dug in 2020" }}]'


def test_a_cell_taken_out_is_an_accepted_point(tmp_path):
    result = judged(tmp_path, closed(50), extra=chosen("a", "false"))
    point = result.layers["open_points"].iloc[0]
    assert (result.status, len(result.sources)) == ("acceptable", 0)
    assert (point["code"], point["accepted"], point["reason"]) == (
        "cell_taken_out",
        True,
        "Dug in 2020",
    )


def test_a_cell_put_in_widens_the_source(tmp_path):
    result = judged(tmp_path, closed(50), extra=chosen("C0", "true"))
    cells = result.layers["cells"].dropna(subset="source_id")
    assert dict(zip(cells["location"], cells["rule"], strict=True)) == {
        "A": "exceeds",
        "C0": "user",
    }
    assert result.sources["area_m2"].item() == pytest.approx(cells["area_m2"].sum())


def test_a_cell_that_does_not_exist_is_refused(tmp_path):
    with pytest.raises(InputError, match="'Z9' has no result in surface_soil") as error:
        judged(tmp_path, closed(50), extra=chosen("Z9", "false"))
    assert error.value.key == "delineation.cells"


def test_a_building_on_doubtful_ground_is_not_green(tmp_path):
    buildings = [(box(95, 95, 105, 105), {"name": "Shed"}), (box(5, 5, 15, 15), {"name": "Gate"})]
    result = judged(tmp_path, closed("<50"), buildings=buildings)
    assert result.layers["buildings"]["status"].tolist() == ["incomplete", "not_reached"]


@pytest.mark.parametrize(
    ("again", "status"),
    [
        (("<0.1", "2025-06-01"), "acceptable"),
        (("<0.1", "2024-06-01"), "incomplete"),
        (("<3", "2025-06-01"), "incomplete"),
        (("n.d.", "2025-06-01"), "incomplete"),
    ],
)
def test_analysing_again_with_a_lower_limit_closes_the_point(tmp_path, again, status):
    results = (("<5", "2025-01-01"), again)
    rows = [*ring(water), *(dated(water("P", 399, 100, value), day) for value, day in results)]
    assert judged(tmp_path, rows).status == status
