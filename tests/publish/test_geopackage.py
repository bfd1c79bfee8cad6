import json
import os
import subprocess
from pathlib import Path

import pyogrio
import pytest

import spatial_adr
from spatial_adr.publish.looks.palette import STATUS
from tests.conftest import missing
from tests.sites import box, soil, write_site

QGIS_PYTHON = os.environ.get("SPATIAL_ADR_QGIS_PYTHON", "/usr/bin/python3")
NAMES = {"Sant'Anna": "unacceptable", "</qgis>": "acceptable", "=1+1": "incomplete"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    rows = [soil("A", 30, 50, 900), soil("B", 90, 50, 0.5), soil("C", 150, 50, "<20", 1, 2)]
    drawn = [
        (box(60 * i, 0, 60 * i + 59, 100), {"compartment": "surface_soil", "name": name})
        for i, name in enumerate(NAMES)
    ]
    project = write_site(tmp_path_factory.mktemp("site"), rows, {"language": "it"}, sources=drawn)
    return spatial_adr.run(project, outputs="layers").folder


def in_qgis(results, tmp_path):
    environment = {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path), "PATH": os.defpath}
    probe = [QGIS_PYTHON, "-c", "import qgis.core"]
    if not Path(QGIS_PYTHON).exists() or subprocess.call(probe, env=environment):
        missing("no Python with QGIS: set SPATIAL_ADR_QGIS_PYTHON")
    script = Path(__file__).with_name("describe_in_qgis.py")
    command = [QGIS_PYTHON, script, results / "results.gpkg"]
    return json.loads(subprocess.check_output(command, env=environment))


def test_plain_qgis_opens_it_styled_labelled_and_with_readable_names(results, tmp_path):
    layers = in_qgis(results, tmp_path)
    assert layers["sources"]["features"] == [
        {"colours": [STATUS[status].lower()], "parts": 1 + (status == "incomplete"), "label": name}
        for name, status in NAMES.items()
    ]
    points = {point["label"]: point["colours"] for point in layers["samples"]["features"]}
    assert points == {
        "A": [STATUS["unacceptable"].lower()],
        "B": ["#ffffff"],
        "C": [STATUS["incomplete"].lower()],
    }
    assert layers["sources"]["aliases"]["hazard_index"] == "Indice di pericolo"
    assert layers["risk"]["aliases"]["pathway"] == "Percorso"


def test_qgis_shows_one_scenario_at_first_and_has_a_switch_for_any_name(tmp_path):
    project = write_site(tmp_path, [soil("A", 30, 50, 900), soil("B", 90, 50, 0.05)])
    with project.open("a", encoding="utf-8") as stream:
        stream.write(r"""
[[decisions.scenarios]]
name = "Sant'Anna \\n"
land_use = "residential"
""")
    layer = in_qgis(spatial_adr.run(project, outputs="layers").folder, tmp_path)["scenario_sources"]
    failing = [STATUS["unacceptable"].lower()]
    assert [feature["colours"] for feature in layer["features"]] == [failing, []]
    assert [feature["colours"] for feature in layer["all_on"]] == [failing, failing]


def test_what_is_unknown_is_null_and_codes_stay_english(results):
    sources = pyogrio.read_dataframe(results / "results.gpkg", layer="sources")
    assert dict(zip(sources["source_id"], sources["status"], strict=True)) == NAMES
    assert sources["cancer_risk"].isna().tolist() == [False, True, True]


def test_the_same_input_gives_the_same_record_and_map(results, tmp_path):
    project = results.parent / "site.toml"
    first, second = (spatial_adr.run(project, tmp_path / n, outputs="map").folder for n in "ab")
    for name in ("run.json", "map.html"):
        assert (first / name).read_bytes() == (second / name).read_bytes()
    record = json.loads((first / "run.json").read_bytes())
    assert set(record["checksums"]) == {"site.toml", "samples.csv", "site.gpkg", "sources.gpkg"}
    assert record["options"]["inputs"]["samples"] == ["samples.csv"]
