"""What the panel tells, shows and asks before and after a run."""

from driving import (
    CASES,
    box,
    click,
    column,
    dialog_of,
    draw,
    idle,
    is_pointed_at,
    open_tab,
    pick,
    press_ok,
    problem,
    run,
    site_from_file,
    small_site,
    table,
    type_in,
    write_lab,
)
from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMessageBox, QPlainTextEdit, QTextBrowser
from qgis.utils import iface
from spatial_adr_qgis.project.boreholes import preview_layer
from spatial_adr_qgis.project.drawings.drawn import set_fields

project = QgsProject.instance()


def refused(panel):
    click(panel.workspace.run)
    idle(panel)
    QTest.qWait(100)
    return problem(panel)


def test_an_error_goes_to_its_field_however_that_is_hidden(panel):
    small_site(panel)
    panel.session.settings.set("building.crack_fraction", 7)
    text = refused(panel)
    assert panel.session.label_of("building.crack_fraction") in text
    assert not any(word in text for word in ("building.", "toml", "run-0", "key"))
    assert is_pointed_at(panel, panel.workspace.parameters.editors["building.crack_fraction"])


def test_an_error_in_a_drawing_names_and_selects_it(panel):
    small_site(panel)
    draw(panel, "Source in surface soil", box(-60, -30, 60, 30))
    tab = draw(panel, "Source in deep soil", box(-60, -30, 60, 30))
    layer = iface.activeLayer()
    set_fields(layer, tab.live.feature_id, {"soil.foc": 7.0})
    open_tab(panel, "data")
    text = refused(panel)
    assert text.startswith("“Drawn sources”, DS1")
    assert ".gpkg" not in text
    assert tab.isVisible()
    assert [feature["source_id"] for feature in layer.selectedFeatures()] == ["DS1"]


def test_a_table_shows_its_boreholes_once_its_crs_is_picked(panel, tmp_path):
    data = open_tab(panel, "data")
    panel.session.settings.set("inputs.samples", [{"$file": str(write_lab(tmp_path / "lab.csv"))}])
    assert "Choose the coordinate system" in refused(panel)
    editor = data.editors["crs"]
    assert is_pointed_at(panel, editor)
    editor.picker.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
    idle(panel)
    assert panel.session.settings.values["crs"] == "EPSG:32632"
    layer = preview_layer(project)
    states = {feature["location"]: feature["state"] for feature in layer.getFeatures()}
    assert states == {"S1": "above", "S2": "above", "S3": "within"}
    assert iface.mapCanvas().extent().contains(layer.extent())
    write_lab(tmp_path / "lab.csv", benzene=0.01)
    panel.session.watch.poll()
    idle(panel)
    assert column(layer, "state") == ["above", "within", "within"]
    editor.local.click()
    assert panel.session.settings.values["crs"] == "local"
    folder = run(panel)
    assert preview_layer(project) is None
    assert table(folder, "site")[0]["name"] == "lab"
    results = panel.workspace.results
    assert "run-0" not in results.verdict.text()


def test_a_filter_that_leaves_samples_out_is_told_before_and_after_the_run(panel):
    small_site(panel).setSubsetString("location <> 'S1'")
    idle(panel)
    told = "The filter of “boreholes” leaves 1 of its 3 rows out of the analysis."
    assert panel.workspace.data.left_out.isVisible()
    assert panel.workspace.data.left_out.text() == told
    folder = run(panel)
    assert panel.workspace.results.left_out.isVisible()
    assert panel.workspace.results.left_out.text() == told
    assert "boreholes_without_1_of_3_rows.gpkg" in (folder / "run.json").read_text()


def test_the_landfills_groups_wait_for_a_landfill(panel):
    small_site(panel)
    forms = open_tab(panel, "parameters")
    boxes = [
        box for box, form in forms.forms.items() if next(iter(form.editors)).startswith("landfill.")
    ]
    assert boxes
    assert not any(box.isVisible() for box in boxes)
    assert panel.workspace.data.editors["inputs.waste"].isHidden()
    panel.session.settings.set("inputs.landfill", panel.session.settings.values["inputs.site"])
    assert any(box.isVisible() for box in boxes)
    assert not panel.workspace.data.editors["inputs.waste"].isHidden()


def test_the_risks_fit_the_panel_and_those_that_fail_are_marked(panel):
    small_site(panel)
    rows = table(run(panel), "risk")
    results = panel.workspace.results
    pick(results.which, "SS1")
    idle(panel)
    results.view.page.setCurrentIndex(2)
    results.view.page.activated.emit(2)
    QTest.qWait(50)
    shown = results.view.table
    assert shown.horizontalHeader().length() <= shown.viewport().width()
    assert [shown.horizontalHeaderItem(j).text() for j in (1, 2, 3)] == ["R", "HQ", "Rgw"]
    start = next(
        i for i in range(shown.rowCount()) if shown.item(i, 0).text().startswith("Benzene")
    )
    for j, (name, limit) in enumerate(
        (("cancer_risk", 1e-6), ("hazard_quotient", 1), ("groundwater_risk", 1)), 1
    ):
        cells = (shown.item(i, j) for i in range(start + 1, shown.rowCount()))
        marked = [it for it in cells if it is not None and it.font().bold()]
        assert len(marked) == sum((row[name] or 0) > limit for row in rows), name
    assert any((row["groundwater_risk"] or 0) > 1 for row in rows)


def test_a_loaded_file_replaces_the_settings_only_if_the_user_agrees(panel, tmp_path):
    site_from_file(panel, tmp_path)
    type_in(open_tab(panel, "parameters").editors["groundwater.flow_to_deg"], "200")
    for role, expected in (
        (QMessageBox.ButtonRole.RejectRole, 200),
        (QMessageBox.ButtonRole.AcceptRole, 30),
    ):
        panel.ask_to_load(CASES / "rectangle/site.toml")
        question = dialog_of(panel)
        click(next(it for it in question.buttons() if question.buttonRole(it) == role))
        idle(panel)
        assert panel.session.settings.values["groundwater.flow_to_deg"] == expected


def test_the_sites_history_keeps_its_paragraphs(panel):
    forms = open_tab(panel, "parameters")
    forms.search.setText("report.history")
    click(forms.editors["report.history"].button)
    dialog = dialog_of(panel)
    dialog.findChild(QPlainTextEdit).setPlainText("A depot.\n\nThen a yard.")
    press_ok(dialog)
    forms.search.clear()
    assert panel.session.settings.values["report.history"] == "A depot.\n\nThen a yard."


def test_help_opens(panel):
    panel.help.trigger()
    assert "Save As" in dialog_of(panel).findChild(QTextBrowser).toPlainText()
