"""Bad input in the panel's language and terms."""

import io
import json

import pytest

from spatial_adr.backend.panel_terms import in_panel_terms
from spatial_adr.backend.server import serve
from spatial_adr.project.model import declarations
from spatial_adr.publish.terms import field_name


def reply(method, **arguments):
    replies = io.StringIO()
    serve([json.dumps({"method": method, "arguments": arguments})], replies, "it")
    return json.loads(replies.getvalue().splitlines()[-1])


def test_each_faulty_field_is_named_by_its_label(tmp_path):
    values = {"soil.foc": 7, "wind.speed_m_s": "calm"}
    refused = reply("save", values=values, path=str(tmp_path / "a.toml"))
    assert refused["keys"] == list(values)
    for line, key in zip(refused["error"].splitlines(), values, strict=True):
        assert line.startswith(f"• “{field_name(key, 'it')}”: ")
    assert "virgolette" not in refused["error"]


def test_a_layers_copy_is_named_as_the_layer_and_no_folder_is(tmp_path):
    (tmp_path / "copy.csv").write_text("location,x,y,top_m,Lead (mg/kg)\nS1,500000,5000000,0,3\n")
    values = {"inputs.samples": [{"$file": str(tmp_path / "copy.csv"), "layer": "Sondaggi"}]}
    refused = reply("run", values=values, path=str(tmp_path / "run-001/site.toml"))
    assert refused["error"].startswith("“Sondaggi”: le sue coordinate")
    assert refused["keys"] == ["crs"]


def test_the_users_own_project_file_keeps_its_keys(tmp_path):
    (tmp_path / "mine.toml").write_text("[soil]\nfoc = 7\n")
    refused = reply("load", path=str(tmp_path / "mine.toml"))
    assert "mine.toml, chiave soil.foc: 7 è fuori dai limiti" in refused["error"]


@pytest.mark.parametrize("language", ["en", "it"])
def test_every_dotted_key_in_a_message_becomes_its_label(language):
    for key in (key for key in declarations() if "." in key):
        assert in_panel_terms(f"Give {key}.", language) == f"Give “{field_name(key, language)}”."


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        (
            "Correct the key crs, or the layer.",
            f"Correct “{field_name('crs', 'en')}”, or the layer.",
        ),
        ("Give land_use.", "Give “Land use”."),
        ("Add a field land_use.", "Add a field land_use."),
        ("Did you mean 'soil.foc'?", "Did you mean 'soil.foc'?"),
        ("See lab.csv, or the name.", "See lab.csv, or the name."),
        (
            'Name it under [columns], as in location = "...".',
            "Name it under “Check columns and substances”.",
        ),
    ],
)
def test_only_keys_are_reworded(written, shown):
    assert in_panel_terms(written, "en") == shown
