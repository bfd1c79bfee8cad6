"""What makes the report one to sign: the law's words, the objectives and the conditions."""

import pytest

from spatial_adr import pipeline
from spatial_adr.project.load import load_project
from tests.publish.report.reading import Report, fill_of, records, workbook
from tests.verdict.support import NO_LEACHING, closed, judged, soil

pytestmark = pytest.mark.usefixtures("no_figures")


def number(text):
    return float(text.split()[0].replace(",", ""))


@pytest.mark.parametrize(
    ("rows", "words", "letter"),
    [
        (closed(50), "the site is contaminated", "e"),
        (closed(1501, "Zinc"), "the site is not contaminated", "f"),
        (
            [*closed(1501, "Zinc"), soil("X", 300, 100, 900, 14, 15)],
            "the site remains potentially contaminated",
            "d",
        ),
    ],
)
def test_the_cover_and_the_first_chapter_conclude_in_the_words_of_article_240(
    tmp_path, rows, words, letter
):
    cover, first = Report(judged(tmp_path, rows), tmp_path).styled("Verdict")
    assert cover == first
    assert cover.endswith(f"{words}.D.Lgs 152/2006, art. 240(1)({letter})")


def test_a_target_under_the_legal_limit_is_not_printed_as_the_objective(tmp_path):
    """Benzene's limit in industrial soil is 2 mg/kg (Annex 5, table 1, column B)."""
    result = judged(tmp_path, closed(50))
    report = Report(result, tmp_path)
    assert result.tables["targets"]["target"].iloc[0] < 1
    assert report.table("The objectives")[2][:4] == ["Benzene", "2", "50", "2 a"]
    assert "(a) Raised to the legal limit" in report.text
    assert records(workbook(result, tmp_path)["Clean-up targets"])[0]["Objective"].value == 2


def test_a_target_over_a_kilogram_a_kilogram_reads_no_limit(tmp_path):
    keys = {"exposure.excluded_pathways": ["groundwater", "soil_ingestion"]}
    result = judged(tmp_path, closed(1501, "Zinc"), keys)
    assert result.tables["targets"]["target"].iloc[0] > 1e6
    assert Report(result, tmp_path).table("The objectives")[2][3] == "no limit a"
    sheet = workbook(result, tmp_path)["Clean-up targets"]
    assert records(sheet)[0]["Objective"].value == "no limit"


def test_a_source_that_passes_is_within_its_objectives_and_the_sum_is_shown(tmp_path):
    """Both add to one hazard index. At their own targets each gives 1, so it is 2."""
    rows = [*closed(4000, "Lead"), *closed(1600, "Zinc")]
    result = judged(tmp_path, rows, NO_LEACHING)
    report = Report(result, tmp_path)
    sums = {row[0]: row[1:] for row in report.table("The sums that lower")[2:]}
    target, term, excess, lowered = map(number, sums["Lead"])
    assert (term, number(sums["Zinc"][1])) == pytest.approx((1, 1), rel=1e-3)
    assert "lowered for a sum (hazard index, outdoor" in report.table("The objectives")[2][4]
    assert "Clean-up objectives" not in report.styled("Heading2")
    assert (excess, lowered) == pytest.approx((2, target / 2), rel=1e-3)
    assert result.status == "acceptable" and lowered < 4000
    for texts, cells in zip(
        *(it("The objectives")[2:] for it in (report.table, report.cells)), strict=True
    ):
        assert number(texts[2]) <= number(texts[3]) and fill_of(cells[2]) is None


def test_a_verdict_that_rests_on_the_paving_says_so_and_asks_for_its_upkeep(tmp_path):
    keys = NO_LEACHING | {"soil.paved_fraction": 1, "soil.paving_stops_contact": True}
    project = judged(tmp_path, closed(20_000, "Lead"), keys).project
    report = Report(pipeline.analyse(load_project(project.path), conditions=True), tmp_path)
    rows = {row[0]: row for row in report.table("What the verdict rests on")}
    assert rows["The paving is kept sound"][1::2] == ["SS1", "unacceptable"]
    assert "Inspect the paving, and keep it whole (SS1)." in report.text


def test_what_is_given_is_printed_and_the_rest_is_a_place_to_write_in(tmp_path):
    keys = {"report.client": "Acme <&> Sons", "report.history": "A depot.\nClosed since."}
    lines = Report(judged(tmp_path, closed(50), keys), tmp_path).text.splitlines()
    assert {"Client: Acme <&> Sons", "History of the site: A depot.", "Closed since."} <= set(lines)
    for label in ("Author", "Validation by the agency", "Soil sampled", "Use in the town plan"):
        assert f"{label}: [to be filled in]" in lines


@pytest.mark.parametrize("is_capped", [False, True])
def test_the_solubility_cap_is_a_departure_only_where_it_is_not_applied(tmp_path, is_capped):
    result = judged(tmp_path, closed(50), {"options.limit_to_saturation": is_capped})
    assert ("not capped at the solubility" in Report(result, tmp_path).text) != is_capped
