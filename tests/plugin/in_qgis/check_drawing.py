"""Expected sizes follow from the shapes that are drawn, to within a pixel or two."""

import math

import pytest
from driving import (
    at,
    box,
    click,
    click_map,
    delineate,
    dialog_of,
    drag,
    draw_polygon,
    figures,
    grab_vertex,
    idle,
    memory_layer,
    open_tab,
    pick,
    press_ok,
    problem,
    run,
    small_site,
    table,
    towards,
    type_in,
    wait_until,
)
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.utils import iface
from spatial_adr_qgis.gui.forms.compound import RecordEditor
from spatial_adr_qgis.project.results.layers import result_layer

PIXELS_M = 1.2


def extents(tab):
    captions = (it["text"] for o in tab.view.source["figure"]["outlines"] for it in o["captions"])
    return {symbol: float(size) for symbol, _, size, _ in map(str.split, captions)}


def boreholes(tab):
    assert tab.view.source, tab.view.note.text()
    return len(tab.view.source["figure"]["boreholes"])


@pytest.fixture
def tab(panel):
    """With a source of 120 m west to east by 60 m, over S1 and S2."""
    small_site(panel)
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Source in surface soil")
    click(tab.draw)
    draw_polygon(box(-60, -30, 60, 30))
    idle(panel)
    assert tab.view.source, tab.view.note.text()
    return tab


def turn(panel, button, bearing):
    click(button)
    idle(panel)
    drag(at(0, 0), towards(bearing, 120))
    idle(panel)


def test_a_drawn_source_shows_its_boreholes_concentration_and_verdict(panel, tab):
    assert tab.view.source["id"] == "SS1"
    assert boreholes(tab) == 2
    assert "S1, S2" in tab.view.summary.toPlainText()
    assert figures(tab.view)["Benzene"].startswith("12 mg/kg")  # The greater of 12 and 4.
    assert tab.view.source["status"]["code"] == "unacceptable"
    assert panel.overlay.figure is tab.view.source["figure"]


def test_the_rectangles_follow_the_arrows(panel, tab):
    turn(panel, tab.flow, 90)
    turn(panel, tab.wind, 180)
    values = panel.session.settings.values
    assert (values["groundwater.flow_to_deg"], values["wind.from_deg"]) == (90, 0)
    expected = {"W": 120, "Sw": 60, "W'": 60, "Sw'": 120, "x": 90}
    assert extents(tab) == pytest.approx(expected, abs=PIXELS_M)
    turn(panel, tab.flow, 30)
    sine, cosine = math.sin(math.radians(30)), math.cos(math.radians(30))
    assert extents(tab)["W"] == pytest.approx(120 * sine + 60 * cosine, abs=PIXELS_M)
    assert extents(tab)["Sw"] == pytest.approx(120 * cosine + 60 * sine, abs=PIXELS_M)


def test_an_arrow_on_a_map_in_degrees_is_still_a_bearing_on_the_ground(panel, tab):
    """At 45° north a degree east is cos 45° of a degree north, so the diagonal bears 35°."""
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    iface.mapCanvas().setExtent(QgsRectangle(8.997, 45.150, 9.003, 45.156))
    click(tab.flow)
    idle(panel)
    drag((9.0, 45.153), (9.002, 45.155))
    assert panel.session.settings.values["groundwater.flow_to_deg"] == pytest.approx(35, abs=1)


def test_moving_a_vertex_takes_in_another_borehole_and_undo_lets_it_go(panel, tab):
    layer = panel.session.settings.layer("inputs.sources")
    click(tab.reshape)
    grab_vertex(at(60, 30))
    answers = []
    tab.live.assessed.connect(answers.append)
    click_map(at(145, 10))
    idle(panel)
    assert (boreholes(tab), len(answers)) == (3, 1)
    layer.undoStack().undo()
    idle(panel)
    assert boreholes(tab) == 2


def test_a_run_gives_the_figures_that_were_shown_while_drawing(panel, tab):
    turn(panel, tab.flow, 30)
    live = tab.view.source
    folder = run(panel)
    click(panel.workspace.results.pick)
    click_map(at(0, 0))
    idle(panel)
    clicked = panel.workspace.results.view.source
    assert [row["method"] for row in table(folder, "sources")] == ["drawn"]
    assert clicked["tables"] == live["tables"]
    assert clicked["summary"] == live["summary"]


def test_a_concentration_typed_in_the_form_replaces_the_boreholes(panel, tab):
    click(tab.form)
    form = dialog_of(tab)
    editors = form.findChild(type(panel.workspace.parameters)).editors
    click(editors["source.concentrations_mg_kg"].button)
    inner = dialog_of(form)
    name, value = inner.findChildren(type(editors["$name"]))
    type_in(name, "Benzene")
    type_in(value, "2,5")
    press_ok(inner)
    press_ok(form)
    idle(panel)
    assert figures(tab.view)["Benzene"].startswith("2.5 mg/kg")
    assert table(run(panel), "concentrations")[0]["representative"] == 2.5


def test_a_source_with_no_data_is_not_acceptable(panel, tab):
    pick(tab.what, "Source in groundwater")
    click(tab.draw)
    draw_polygon(box(-100, 60, -40, 120))
    idle(panel)
    assert tab.view.source["id"] == "GW1"
    assert tab.view.source["status"]["code"] == "incomplete"
    assert figures(tab.view)["Cancer risk"] == "–"


def test_a_source_outside_the_site_is_refused_and_leaves_no_figures(panel, tab):
    draw_polygon(box(152, -30, 159, 30))
    idle(panel)
    assert "outside the site" in tab.view.note.text()
    assert tab.view.source is None
    assert panel.overlay.figure is None


def test_qgis_outlives_the_engine_and_starts_it_again(panel, tab):
    panel.session.warm.engine.child.process.kill()
    wait_until(lambda: "started again" in problem(panel), seconds=30)
    draw_polygon(box(80, -20, 120, 20))
    idle(panel)
    assert (tab.view.source["id"], boreholes(tab)) == ("SS2", 1)
    assert panel.session.settings.layer("inputs.sources").featureCount() == 2


def test_running_again_and_delineating_lose_no_drawn_source(panel, tab):
    drawn = panel.session.settings.layer("inputs.sources")
    first, second = run(panel), run(panel)
    assert first != second
    assert table(first, "sources") == table(second, "sources")
    panel.session.settings.set("delineation.neighbour_rule", False)
    assert delineate(panel, "sources") is drawn
    click(panel.banner.action)  # Start afresh from the survey.
    idle(panel)
    assert panel.session.settings.layer("inputs.sources") is not drawn
    assert drawn.dataProvider().featureCount() == 1
    # The Thiessen cells of S1 and S2: all of the square west of x = 60, halfway to S3.
    (source,) = table(run(panel), "sources")
    assert (source["method"], source["area_m2"]) == ("thiessen", pytest.approx(210 * 300))


def test_a_new_source_takes_no_name_that_the_results_show(panel):
    small_site(panel)
    assert [source["source_id"] for source in table(run(panel), "sources")] == ["SS1"]
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Source in surface soil")
    click(tab.draw)
    draw_polygon(box(-60, -30, 60, 30))
    idle(panel)
    assert tab.view.source["id"] == "SS2"


def test_a_landfill_is_drawn_and_filled_in(panel):
    small_site(panel)
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Landfill cell")
    click(tab.draw)
    draw_polygon(box(-100, 40, 0, 140))
    form = dialog_of(tab)
    editors = form.findChild(type(panel.workspace.parameters)).editors
    typed = {"first_year": "1990", "last_year": "2000", "waste_t_yr": "5000", "base_depth_m": "0"}
    for name, text in typed.items():
        type_in(editors[f"landfill.cell.{name}"], text)
    pick(editors["landfill.cell.liner"].box, "clay")
    press_ok(form)
    folder = run(panel)
    (cell,) = table(folder, "landfill_cells")
    assert cell["area_m2"] == pytest.approx(100 * 100, rel=0.02)
    assert min(row["year"] for row in table(folder, "landfill_years")) == 1990
    assert "LF1" in panel.workspace.results.overview.toPlainText()


def test_decisions_are_switched_on_in_the_forms_and_their_layers_load(panel, tab):
    pick(tab.what, "Excavation, as a scenario")
    click(tab.draw)
    draw_polygon(box(-70, -40, 70, 40))
    form = dialog_of(tab)
    type_in(form.findChild(type(panel.workspace.parameters)).editors["depth_m"], "1")
    press_ok(form)
    editors = open_tab(panel, "parameters").editors
    panel.workspace.parameters.search.setText("uncertain")
    type_in(editors["uncertainty.draws"], "200")
    click(editors["uncertainty.parameters"].button)
    dialog = dialog_of(panel)
    parts = dialog.findChild(RecordEditor).editors
    type_in(parts["key"], "soil.foc")
    pick(parts["distribution"].box, "uniform")
    type_in(parts["minimum"], "0.001")
    type_in(parts["maximum"], "0.02")
    press_ok(dialog)
    panel.workspace.parameters.search.setText("decisions")
    pick(editors["decisions.remediation"].box, "yes")
    type_in(editors["decisions.next_samples"], "3")
    panel.workspace.parameters.search.clear()
    (source,) = table(run(panel), "sources")
    assert 0 < source["failure_probability"] <= 1
    for name in ("remediation_cells", "excavations", "next_samples", "uncertainty", "scenarios"):
        assert result_layer(QgsProject.instance(), name).featureCount() > 0, name
    pick(panel.workspace.results.which, "SS1")
    idle(panel)
    assert len(panel.workspace.results.view.source["tables"]) == 7


def test_a_decimal_is_not_rounded_into_a_field_of_whole_numbers(panel):
    small_site(panel)
    definition = "Polygon?crs=EPSG:32632&field=compartment:string&field=bottom_m:integer"
    layer = memory_layer("mine", definition, [(box(-60, -30, 60, 30), "surface_soil", 1)])
    pick(panel.workspace.data.editors["inputs.sources"].box, "mine")
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Source in surface soil")
    click(tab.form)
    form = dialog_of(tab)
    type_in(form.findChild(type(panel.workspace.parameters)).editors["source.bottom_m"], "0.5")
    press_ok(form)
    assert "whole numbers" in problem(panel)
    assert not layer.isModified()


def test_a_source_is_drawn_on_a_local_grid(panel, tmp_path):
    (tmp_path / "lab.csv").write_text(
        "location,x,y,top_m,bottom_m,Benzene (mg/kg)\nS1,50,50,0,1,12\n"
    )
    panel.session.settings.replace(
        {"crs": "local", "inputs.samples": [{"$file": str(tmp_path / "lab.csv")}]}
    )
    run(panel)
    iface.mapCanvas().setExtent(QgsRectangle(0, 0, 100, 100))
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Source in surface soil")
    click(tab.draw)
    draw_polygon([(20, 30), (80, 30), (80, 70), (20, 70)])
    idle(panel)
    assert boreholes(tab) == 1
    assert table(run(panel), "sources")[0]["area_m2"] == pytest.approx(60 * 40, rel=0.02)
