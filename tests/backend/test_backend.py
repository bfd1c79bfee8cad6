"""The engine's side of the pipe, without QGIS."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from spatial_adr.backend import live, project_files
from spatial_adr.backend.caller import Caller
from spatial_adr.backend.forms import defaults, describe
from spatial_adr.project.load import load_project
from spatial_adr.project.model import declarations
from spatial_adr.version import __version__
from tests.plugin.launch import ROOT

CALLER = Caller("en", lambda step, done: None)
EDITORS = {
    "number",
    "integer",
    "text",
    "choice",
    "path",
    "crs",
    "paragraphs",
    "list",
    "map",
    "record",
}


def kinds_in(shape):
    yield shape["kind"]
    for part in (shape.get("name"), shape.get("item")):
        yield from kinds_in(part) if part else ()
    for entry in shape.get("entries", ()):
        yield from kinds_in(entry["shape"])


def test_the_server_answers_in_order_and_outlives_errors(tmp_path):
    (tmp_path / "però.toml").write_text('name = "Città"', encoding="utf-8")
    requests = [
        {"method": "load", "arguments": {"path": str(tmp_path / "absent.toml")}},
        {"method": "load", "arguments": {}},
        {"method": "load", "arguments": {"path": str(tmp_path / "però.toml")}},
    ]
    lines = "".join(f"{json.dumps(request)}\n" for request in requests)
    command = [sys.executable, "-m", "spatial_adr.backend", "it"]
    done = subprocess.run(command, input=lines, capture_output=True, text=True, cwd=ROOT)
    greeting, refused, failed, answered = map(json.loads, done.stdout.splitlines())
    assert greeting == {"version": __version__}
    assert "absent.toml" in refused["error"]
    assert not refused["details"]
    assert failed["error"].startswith("Errore del motore")
    assert "Traceback" in failed["details"]
    assert answered["result"]["name"] == "Città"
    assert done.returncode == 0


def test_every_key_of_a_project_has_an_editor():
    schema = describe.describe(CALLER)
    entries = [*schema["inputs"], *(it for part in schema["sections"] for it in part["entries"])]
    left_out = declarations().keys() - {entry["key"] for entry in entries}
    # A run refuses these: they describe the one source of `calc`.
    assert all(key == "format" or key.startswith("source.") for key in left_out)
    assert {kind for entry in entries for kind in kinds_in(entry["shape"])} <= EDITORS


@pytest.mark.parametrize("sample", ["depot", "landfill", "station", "eluate"])
def test_a_project_file_survives_the_panel(sample, tmp_path):
    original = ROOT / "sample_data" / sample / "site.toml"
    values = json.loads(json.dumps(project_files.load(CALLER, str(original))))
    project_files.save(CALLER, values, str(tmp_path / "site.toml"))

    def content(path):
        dump = load_project(path).model_dump()
        return json.dumps(dump, default=lambda it: os.path.normpath(str(it)))

    assert content(tmp_path / "site.toml") == content(original)


def test_users_text_stays_text_in_the_project_file(tmp_path):
    text = 'a"\n[inputs]\\n\t\x7f é 😀'
    values = {"name": text, "samples.names": {text: "Lead"}, "samples.from_date": "2020-01-31"}
    project_files.save(CALLER, values, str(tmp_path / "site.toml"))
    written = tomllib.loads((tmp_path / "site.toml").read_text(encoding="utf-8"))
    assert (written["name"], written["samples"]["names"]) == (text, {text: "Lead"})


def test_the_default_of_a_typed_key_is_not_the_typed_value():
    """APAT 2006, table 5.2, puts the water table at 3 m."""
    values = {"groundwater.depth_m": 7.5}
    assert defaults.defaults(CALLER, values)["groundwater.depth_m"].it == "3"
    assert defaults.defaults(CALLER, values, inherited=True)["groundwater.depth_m"].it == "7,5"


def test_the_default_of_the_division_follows_its_criteria():
    key, criteria = "delineation.subareas", {"delineation.split_by": ["level"]}
    assert defaults.defaults(CALLER, {key: "auto"})[key].it == "nessuna"
    assert defaults.defaults(CALLER, {key: "none", **criteria})[key].it == "automatica"


def test_the_warm_project_is_read_again_when_its_file_changes(tmp_path):
    file = Path(tmp_path / "lab.csv")
    table = "location,x,y,top_m,bottom_m,Benzene (mg/kg)\nS1,500000,5000000,0,1,{}\n"
    values = {"crs": "EPSG:32632", "inputs.samples": [{"$file": str(file)}]}
    file.write_text(table.format(12))
    first = live.prepared_for(values)
    assert live.prepared_for({**values, "report.client": "Anyone"}) is first
    file.write_text(table.format(345))
    assert live.prepared_for(values).screened["value"].tolist() == [345]
