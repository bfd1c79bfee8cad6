import shutil
from pathlib import Path

import pytest
from driving import (
    CASES,
    at,
    click,
    click_map,
    command_line,
    dialog_of,
    first_layer_box,
    idle,
    is_pointed_at,
    is_stale,
    memory_layer,
    open_tab,
    pick,
    press_ok,
    problem,
    run,
    small_site,
    table,
    type_in,
    wait_until,
)
from qgis.core import QgsProject, QgsVectorLayer, QgsVectorLayerJoinInfo
from qgis.utils import iface
from spatial_adr_qgis.project.results.layers import is_result, loaded_folder, result_layer

NUMBERS = ("sources", "concentrations", "risk", "targets")


def representative(folder):
    return {row["substance"]: row["representative"] for row in table(folder, "concentrations")}


def test_the_demo_opens_in_one_click_as_styled_layers_and_publishes(panel):
    panel.demo.trigger()
    idle(panel)
    project = QgsProject.instance()
    assert not problem(panel)
    layers = [layer for layer in project.mapLayers().values() if is_result(layer)]
    assert all(layer.isValid() for layer in layers)
    sources = result_layer(project, "sources")
    assert sources.renderer().type() != "singleSymbol"
    assert sources.labelsEnabled()
    assert iface.mapCanvas().extent().contains(sources.extent())
    first = loaded_folder(project)
    published = run(panel, "publish")
    again = [layer for layer in project.mapLayers().values() if is_result(layer)]
    rasters = [layer for layer in again if layer.providerType() == "gdal"]
    assert [layer.name() for layer in again].count("Sources") == 1
    assert all(layer.isValid() for layer in again)
    assert {layer.renderer().type() for layer in rasters} == {"singlebandpseudocolor"}
    for name in ("map.html", "report.docx", "sheets.pdf", "tables.xlsx"):
        assert (published / name).stat().st_size > 0
        assert name in panel.workspace.results.links.text()
    # The demo's own project file, which never went through the panel.
    command_line("run", first.parents[1] / "data/site.toml", "--outputs", "layers")
    assert table(first.parents[1] / "data/results", "risk") == table(published, "risk")


def test_a_clicked_source_shows_its_tables_and_the_origin_of_each_parameter(panel):
    small_site(panel)
    type_in(open_tab(panel, "parameters").editors["groundwater.depth_m"], "4,5")
    run(panel)
    results = panel.workspace.results
    click(results.pick)
    click_map(at(0, 0))
    idle(panel)
    tables = {it["title"]: it["rows"] for it in results.view.source["tables"]}
    assert len(tables) >= 4
    pick(results.view.page, "Parameters")
    rows = {row[0]: row[1:] for row in tables["Parameters"]}
    assert results.view.table.rowCount() == len(tables["Parameters"])
    depth = panel.workspace.parameters.forms
    label = next(
        f.entries["groundwater.depth_m"]["label"]
        for f in depth.values()
        if "groundwater.depth_m" in f.entries
    )
    assert rows[label][0] == "4.5 m"
    assert "user" in rows[label][1].lower()
    click_map(at(140, 0))
    assert results.view.source is None


def test_an_exported_project_file_gives_the_same_numbers_and_loads_back(panel, tmp_path):
    small_site(panel)
    editors = open_tab(panel, "parameters").editors
    type_in(editors["groundwater.conductivity_m_s"], "2,5e-5")
    panel.session.settings.set("soil.kd_l_kg", {"Benzene": 0.5})
    panel.session.settings.set("name", 'L\'"Àrea" \\ 1')
    before = dict(panel.session.settings.values)
    by_panel = run(panel)
    panel.jobs.export(tmp_path / "site.toml")
    idle(panel)
    command_line("run", tmp_path / "site.toml", "--outputs", "layers")
    for name in NUMBERS:
        assert table(tmp_path / "results", name) == table(by_panel, name)
    panel.session.settings.replace({})
    panel.jobs.load(tmp_path / "site.toml")
    idle(panel)
    loaded = panel.session.settings.values
    assert all(loaded[key] == value for key, value in before.items() if "inputs" not in key)
    assert editors["groundwater.conductivity_m_s"].line.text() == "2.5e-05"
    assert table(run(panel), "risk") == table(by_panel, "risk")


def test_the_settings_move_with_the_qgis_project(panel, tmp_path):
    shutil.copytree(CASES / "rectangle", tmp_path / "here")
    panel.jobs.load(tmp_path / "here/site.toml")
    idle(panel)
    project = QgsProject.instance()
    assert project.write(str(tmp_path / "here/map.qgz"))
    before = table(run(panel), "risk")
    assert project.write()
    iface.newProject(False)
    assert panel.session.settings.values == {}
    (tmp_path / "here").rename(tmp_path / "là")
    assert project.read(str(tmp_path / "là/map.qgz"))
    idle(panel)
    assert panel.workspace.parameters.editors["groundwater.flow_to_deg"].value() == 30
    assert "SS1" in panel.workspace.results.overview.toPlainText()
    folder = run(panel)
    assert tmp_path / "là" in folder.parents
    assert table(folder, "risk") == before


def test_only_the_selected_samples_are_used(panel):
    samples = small_site(panel)
    click(first_layer_box(panel.workspace.data.editors["inputs.samples"]).selected)
    click(panel.workspace.run)
    assert "none is selected" in problem(panel)
    samples.selectByExpression("location <> 'S1'")
    folder = run(panel)
    assert representative(folder) == {"Benzene": 4}
    (point,) = (it for it in table(folder, "open_points") if it["code"] == "rows_left_out")
    assert point["blocking"]
    assert point["unknown_en"].startswith("The selection of “boreholes” leaves 1 of its 3 rows")


def test_a_joined_table_and_unsaved_edits_are_used(panel):
    samples = small_site(panel)
    definition = "None?field=location:string&field=Lead (mg/kg):double"
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(memory_layer("metals", definition, [(None, "S2", 1234.5)]))
    join.setJoinFieldName("location")
    join.setTargetFieldName("location")
    join.setPrefix("")
    assert samples.addJoin(join)
    samples.startEditing()
    samples.changeAttributeValue(1, 3, 20.125)
    assert representative(run(panel)) == {"Benzene": 20.125, "Lead": 1234.5}


def test_a_spreadsheet_that_is_loaded_is_read_by_the_engine_itself(panel):
    layer = QgsVectorLayer(str(CASES / "italian-lab/analisi.csv"), "lab", "ogr")
    QgsProject.instance().addMapLayer(layer)
    pick(first_layer_box(open_tab(panel, "data").editors["inputs.samples"]).box, "lab")
    (file,) = panel.session.live_values()["inputs.samples"]
    assert Path(file["$file"]) == CASES / "italian-lab/analisi.csv"


def test_columns_and_names_that_are_not_recognised_can_be_confirmed(panel):
    small_site(panel)
    fields = "field=buco:string&field=top_m:double&field=substance:string&field=value:double"
    rows = [(at(0, 0), "S1", 0.5, "Benzene", 12), (at(0, 0), "S1", 0.5, "Sostanza X", 2000)]
    memory_layer("odd", f"Point?crs=EPSG:32632&{fields}", rows)
    data = panel.workspace.data
    pick(first_layer_box(data.editors["inputs.samples"]).box, "odd")
    idle(panel)
    click(data.check)
    dialog = dialog_of(data)
    assert dialog.forms["columns"].editors["columns.substance"].box.currentText() == "(substance)"
    pick(dialog.forms["columns"].editors["columns.location"].box, "buco")
    idle(panel)
    assert "Not recognised: Sostanza X" in dialog.summary.text()
    pick(dialog.forms["samples.names"].editors["Sostanza X"].box, "Lead")
    type_in(dialog.forms["samples"].editors["samples.unit"], "mg/kg")
    idle(panel)
    assert dialog.summary.text() == "Substances recognised: 2."
    press_ok(dialog)
    assert representative(run(panel)) == {"Benzene": 12, "Lead": 2000}


def test_the_forms_show_units_and_defaults_that_follow_the_texture(panel):
    forms = open_tab(panel, "parameters")
    idle(panel)
    shown = forms.editors["soil.water_content"].line.placeholderText()
    pick(forms.editors["soil.texture"].box, "clay")
    idle(panel)
    assert forms.editors["soil.water_content"].line.placeholderText() not in ("", shown)
    forms.search.setText("flow_to")
    assert [key for key, it in forms.editors.items() if it.isVisible()] == [
        "groundwater.flow_to_deg"
    ]
    forms.search.clear()


@pytest.mark.parametrize("text", ["3 m", "-1", "12,000", "nan"])
def test_a_bad_number_stops_the_run_and_never_becomes_the_default(panel, text):
    small_site(panel)
    editor = open_tab(panel, "parameters").editors["groundwater.depth_m"]
    type_in(editor, text)
    assert not editor.is_valid()
    click(panel.workspace.run)
    idle(panel)
    assert panel.session.label_of("groundwater.depth_m") in problem(panel)
    assert not list(panel.session.settings.folder.glob("run-*"))


def test_a_removed_layer_stops_the_run_and_no_other_takes_its_place(panel):
    small_site(panel)
    memory_layer("another", "Polygon?crs=EPSG:32632", [])
    QgsProject.instance().removeMapLayer(panel.session.settings.layer("inputs.site"))
    assert panel.workspace.data.editors["inputs.site"].box.currentText() == "(removed)"
    open_tab(panel, "drawing")
    click(panel.workspace.run)
    idle(panel)
    assert problem(panel).startswith("“Site boundary”: The layer has been removed")
    assert is_pointed_at(panel, panel.workspace.data.editors["inputs.site"])
    assert "removed" not in panel.workspace.data.found.text()


def test_cancel_keeps_the_results_before_and_changes_are_flagged(panel):
    samples = small_site(panel)
    kept = run(panel)
    assert not is_stale(panel)
    samples.startEditing()
    samples.changeAttributeValue(1, 3, 99)
    assert is_stale(panel)
    click(panel.workspace.publish)
    wait_until(lambda: panel.task_bar.step.text() == "Reading the inputs")
    click(panel.task_bar.cancel)
    idle(panel)
    assert loaded_folder(QgsProject.instance()) == kept
    assert list(panel.session.settings.folder.glob("run-*")) == [kept.parent]
    assert panel.workspace.run.isEnabled()
    assert panel.workspace.stale.isVisible()
