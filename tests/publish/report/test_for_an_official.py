"""What a reader of the Italian report, who has no project file, must be able to follow."""

import re
from dataclasses import replace

import pytest

from spatial_adr import pipeline
from spatial_adr.project.load import load_project
from spatial_adr.project.model import declarations
from spatial_adr.publish.citations import in_italian
from spatial_adr.publish.figures.site_maps import source_map
from spatial_adr.publish.report.word import markup
from spatial_adr.publish.report.word.markup import Set
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.sheets.title_block import title_block
from spatial_adr.publish.terms import in_words
from spatial_adr.publish.words import Words
from spatial_adr.results.codes.points import POINTS
from spatial_adr.sample_sites import sample_folder
from spatial_adr.substances.bundled import bundled_table
from tests.publish.report.reading import Report, W, fill_of, places, text_of
from tests.sites import analyse, soil

_KEYS = {key for key in declarations() if "." in key or "_" in key}


def keys_in(text):
    return _KEYS & set(re.findall(r"[a-z_]+(?:\.\w+)*", text)) | set(
        re.findall(r"\[+[a-z_.]+\]+", text)
    )


@pytest.fixture(scope="module")
def station():
    return pipeline.analyse(load_project(sample_folder("station") / "site.toml"))


@pytest.fixture(scope="module")
def reports(depot, station, tmp_path_factory):
    found = {}
    for name, result in (("depot", depot), ("station", station)):
        result = replace(result, project=result.project.model_copy(update={"language": "it"}))
        found[name] = Report(result, tmp_path_factory.mktemp(name))
    return found


@pytest.mark.parametrize("name", ["depot", "station"])
def test_the_italian_has_no_key_and_no_english(reports, name):
    text = reports[name].text
    assert keys_in(text) == set()
    assert re.findall(r"\b(?:the|that|as|and|from|feature|aliphatic)\b", text) == []


def test_what_was_not_given_is_asked_for_in_words(tmp_path, no_figures):
    rows = [soil("A", 10, 20, 900), soil("B", 50, 20, 0.01), soil("C", 30, 60, 0.01)]
    result = analyse(tmp_path, rows, site=None)
    assert "inputs.site" in keys_in(" ".join(result.warnings))
    text = Report(result, tmp_path).text
    assert keys_in(text) == set()
    assert f"“{declarations()['inputs.site'].about.label.en}”" in text


def test_every_open_point_can_be_said_without_a_key():
    for words in POINTS.values():
        assert keys_in(in_words(f"{words.unknown.it} {words.closing.it}", "it")) == set()
    own = "Il campo land_use di soil.csv, in [zona] e in S.1"
    assert in_words(own, "it") == own


def test_every_bundled_citation_is_in_italian():
    table = bundled_table()
    said = map(in_italian, table.provenance(table.italian)["source"].dropna().unique())
    english = r"\b(as|at|and|or|from|its|copies|draft|guide|workbook|aliphatic|aromatic|oxide)\b"
    assert [it for it in said if re.search(english, it)] == []
    assert in_italian("RSL 2024-11 (IRIS); as Benzo(a)pyrene × 0.01 (ATSDR 2022)") == (
        "RSL 2024-11 (IRIS); come Benzo(a)pirene × 0,01 (ATSDR 2022)"
    )
    assert in_italian("APAT 2006, tab. 3.4-3, d") == "APAT 2006, tab. 3.4-3, d"


def test_a_sum_in_water_shows_its_term(reports):
    """At its target the aromatics alone give the limit, and the aliphatics add their ratio."""
    report = reports["station"]
    ratios = [
        float(row[-1].replace(",", "."))
        for row in report.table("SS1: rischi per sostanza")
        if len(row) > 1 and row[1] == "protezione della falda"
    ]
    term = report.table("Rischi cumulati che riducono")[-1][2]
    assert float(term.replace(",", ".")) == pytest.approx(sum(ratios) / max(ratios), rel=1e-3)


def test_no_fraction_has_a_target_that_cannot_exist(reports):
    rows = reports["station"].table("Idrocarburi: la CSR")[1:]
    assert [row[4].split() == [">", "1", "kg/kg"] for row in rows] == [True, True, False]


def test_groundwater_is_in_the_unit_of_the_law_and_monitored_for_what_it_limits(reports):
    report = reports["station"]
    assert report.table("GW1: concentrazioni rappresentative")[1][-2:] == ["347", "µg/L"]
    (sampling,) = (it for it in report.styled("ListBullet") if it.startswith("Campionare i piez"))
    assert "Idrocarburi totali" in sampling
    assert "C>12" not in sampling


def test_pathways_that_paving_closes_are_named(reports):
    assert "percorsi: ingestione di suolo, contatto dermico, polveri." in reports["station"].text
    assert "la pavimentazione è continua" not in reports["depot"].text


def test_a_note_does_not_ask_for_what_was_done(depot):
    """The wells were analysed for benzene, and not for hydrocarbons."""
    points = depot.layers["open_points"].query("code == 'saturated_soil'")
    closing = dict(zip(points["substance"], points["closing_en"], strict=True))
    assert closing["Benzene"].startswith("Nothing more is needed")
    assert closing["Hydrocarbons C>12"].startswith("Analyse the groundwater")


def test_plans_that_coincide_are_one_row(reports):
    rows = reports["depot"].table("Quantità ed esito")[1:]
    assert [row[:2] for row in rows] == [
        [name, "le due coincidono"] for name in ("SS2", "DS1", "GW1", "GW2")
    ]


def test_the_notes_to_the_objectives_are_lettered_without_a_gap(reports):
    note = next(it for it in reports["depot"].styled("Note") if "(a) Posto pari" in it)
    assert re.findall(r"\((\w)\) ", note) == list("abcd")


def test_each_receptor_that_fails_shows_the_figure_for_which_it_does(reports):
    """The houses are under 1E-05 in all, and above 1E-06 for benzene alone."""
    rows = reports["depot"].cells("Recettori")[1:]
    assert {text_of(row[0]): [bool(fill_of(it)) for it in row[4:7]] for row in rows} == {
        "Case Nuove": [True, False, False],
        "Pozzo della cascina": [True, True, True],
        "Falegnameria": [False, False, False],
    }


def test_the_well_at_which_x_ends_is_on_the_plan_of_a_soil_source(depot):
    (source,) = tuples(depot.sources.query("source_id == 'DS1'"))
    assert "PZ13" in places(source_map(depot, Words(depot), source, None))


def test_a_short_group_of_rows_stays_on_one_page():
    def group(size):
        return [[Set("band", tone="band")], *[[Set("name")]] * size]

    rows = markup.table(["head"], [*group(12), *group(3), *group(12)]).split("<w:tr>")[2:]
    assert ["keepNext" in it for it in rows[11:17]] == [False, False, True, True, True, False]


def test_the_signature_is_never_alone_on_its_page(reports):
    body = list(reports["station"].body)
    place = next(k for k, it in enumerate(body) if "Timbro e firma" in text_of(it))
    assert body[place - 1].find(f"{W}pPr/{W}keepNext") is not None


def test_the_title_block_keeps_the_lines_of_a_name(station):
    report = station.project.report.model_copy(update={"author": "Nome\nOrdine n. 0"})
    result = replace(station, project=station.project.model_copy(update={"report": report}))
    said = places(title_block(result, Words(result), 90, "Tavola", 500, (1, 1)))
    assert said["Nome"][1] < said["Ordine n. 0"][1]
