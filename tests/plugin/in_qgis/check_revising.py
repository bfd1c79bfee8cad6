"""Delineating, and editing what was delineated or drawn."""

import pytest
from driving import (
    at,
    box,
    click,
    click_map,
    column,
    delineate,
    dialog_of,
    drag,
    draw,
    draw_polygon,
    grab_vertex,
    idle,
    is_stale,
    look_at_origin,
    memory_layer,
    message,
    open_tab,
    pick,
    press_ok,
    problem,
    run,
    small_site,
    table,
)
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

SOIL, WATER = "Source in surface soil", "Source in groundwater"
NUMBERS = ("sources", "subareas", "concentrations", "risk", "targets")


def choose_use(panel, use):
    pick(open_tab(panel, "data").editors["land_use"].box, use)
    idle(panel)


def move_vertex(start, end):
    grab_vertex(start)
    click_map(end)


def with_plan(panel):
    """Three uses, whose borders meet in a T at (40, 0)."""
    zones = [
        (box(-150, -150, 40, 150), "industrial"),
        (box(40, 0, 150, 150), "residential"),
        (box(40, -150, 150, 0), "recreational"),
    ]
    plan = memory_layer("plan", "Polygon?crs=EPSG:32632&field=land_use:string", zones)
    panel.session.settings.set("inputs.land_use", {"$layer": plan.id(), "selected": False})


def test_the_land_use_box_still_rules_after_editing_delineated_subareas(panel):
    small_site(panel)
    layer = delineate(panel, "subareas")
    move_vertex(at(150, 150), at(158, 158))
    assert layer.isModified()
    choose_use(panel, "residential")
    (delineated,) = table(run(panel), "sources")
    panel.session.settings.set("inputs.subareas", None)
    folder = run(panel)
    assert table(folder, "subareas")[0]["land_use"] == "residential"
    assert delineated["hazard_index"] == pytest.approx(table(folder, "sources")[0]["hazard_index"])


def test_a_land_use_that_outranks_the_box_is_named_under_it(panel):
    small_site(panel)
    tab = draw(panel, "Subarea", box(-155, -155, 155, 155))
    click(tab.form)
    form = dialog_of(tab)
    pick(form.findChild(type(panel.workspace.parameters)).editors["land_use"].box, "residential")
    press_ok(form)
    note = open_tab(panel, "data").other_uses
    idle(panel)
    assert note.isVisible()
    assert "A1 is residential, by its form" in note.text()
    choose_use(panel, "residential")
    assert not note.isVisible()


def test_delineating_the_demo_changes_no_result_and_an_edit_moves_no_border(panel):
    panel.demo.trigger()
    idle(panel)
    settings = panel.session.settings
    for key in [key for key in settings.values if key.startswith(("uncertainty.", "decisions."))]:
        settings.set(key, None)
    before = run(panel)
    sources = delineate(panel, "sources")
    assert sources.featureCount() == len(table(before, "sources"))
    subareas = delineate(panel, "subareas")
    assert not is_stale(panel)
    after = run(panel)
    for name in NUMBERS:
        assert table(after, name) == table(before, name), name
    assert subareas.featureCount() == len(table(before, "subareas"))
    for feature in sources.getFeatures():
        sources.changeAttributeValue(
            feature.id(), sources.fields().indexOf("source_id"), f"{feature['source_id']}a"
        )
    edited = run(panel)
    assert {row["method"] for row in table(edited, "sources")} == {"drawn"}
    assert [row["geom"] for row in table(edited, "subareas")] == [
        row["geom"] for row in table(before, "subareas")
    ]


def test_unedited_sources_follow_the_settings_and_edited_ones_stay(panel):
    """With S2 under the limit, the source is the cell of S1: the square west of x = 0."""
    samples = small_site(panel)
    panel.session.settings.set("delineation.neighbour_rule", False)
    layer = delineate(panel, "sources")
    samples.startEditing()
    samples.changeAttributeValue(2, 3, 0.01)
    assert table(run(panel), "sources")[0]["area_m2"] == pytest.approx(150 * 300)
    assert [it.geometry().area() for it in layer.getFeatures()] == pytest.approx([150 * 300])
    assert not is_stale(panel)
    look_at_origin()
    click(open_tab(panel, "drawing").reshape)
    move_vertex(at(0, 150), at(-50, 150))
    assert is_stale(panel)
    layer.undoStack().undo()
    assert not is_stale(panel)
    layer.undoStack().redo()
    (source,) = table(run(panel), "sources")
    assert (source["method"], source["area_m2"]) == ("drawn", pytest.approx(125 * 300, rel=0.01))


def test_delineating_keeps_what_was_drawn_and_tells_compartments_apart(panel):
    small_site(panel)
    draw(panel, WATER, box(-100, 60, -40, 120))
    layer = delineate(panel, "sources")
    assert column(layer, "source_id") == ["GW1", "SS1"]
    assert [row["method"] for row in table(run(panel), "sources")] == ["thiessen", "drawn"]
    assert layer.labelsEnabled()
    assert layer.labeling().settings().fieldName == "source_id"
    lines = {it.symbol().symbolLayer(0).strokeStyle() for it in layer.renderer().categories()}
    assert len(lines) == 4


def test_after_delineating_afresh_the_tool_is_on_the_new_layer(panel):
    small_site(panel)
    tab = draw(panel, SOIL, box(-60, -30, 60, 30))
    old = delineate(panel, "sources")
    click(panel.banner.action)
    idle(panel)
    new = panel.session.settings.layer("inputs.sources")
    assert (iface.activeLayer(), old.isEditable()) == (new, False)
    assert tab.reshape.isChecked()
    move_vertex(at(-150, 150), at(-120, 120))
    assert new.isModified()


def test_changing_the_compartment_reaches_the_armed_tool(panel):
    small_site(panel)
    tab = draw(panel, SOIL, box(-60, -30, 60, 30))
    pick(tab.what, WATER)
    draw_polygon(box(-100, 60, -40, 120))
    pick(tab.what, "Subarea")
    draw_polygon(box(0, 60, 100, 120))
    layer = panel.session.settings.layer("inputs.sources")
    found = {it["source_id"]: it["compartment"] for it in layer.getFeatures()}
    assert found == {"SS1": "surface_soil", "GW1": "groundwater"}
    assert column(panel.session.settings.layer("inputs.subareas"), "subarea_id") == ["A1"]


@pytest.mark.parametrize("is_delineated", [False, True])
def test_the_halves_of_a_split_source_have_names_of_their_own(panel, is_delineated):
    small_site(panel)
    if is_delineated:
        delineate(panel, "sources")
    else:
        draw(panel, SOIL, box(-60, -30, 60, 30))
    iface.actionSplitFeatures().trigger()
    draw_polygon([at(0, -156), at(0, 156)])
    assert column(iface.activeLayer(), "source_id") == ["SS1", "SS2"]
    iface.activeLayer().undoStack().undo()  # The new name alone.
    assert sorted(row["source_id"] for row in table(run(panel), "sources")) == ["SS1", "SS2"]


def test_flow_shows_that_it_is_armed_takes_one_arrow_and_can_be_undone(panel):
    small_site(panel)
    tab, settings = open_tab(panel, "drawing"), panel.session.settings
    iface.actionPan().trigger()
    before = iface.mapCanvas().mapTool()
    for end in (at(100, 0), at(0, 100)):
        click(tab.flow)
        idle(panel)
        assert tab.flow.isChecked()
        drag(at(0, 0), end)
        assert not tab.flow.isChecked()
        assert iface.mapCanvas().mapTool() is before
    assert tab.arrows.text.text() == "Flow to 0°"
    click(tab.arrows.undo)
    assert settings.values["groundwater.flow_to_deg"] == 90
    click(tab.arrows.undo)
    assert "groundwater.flow_to_deg" not in settings.values
    for leave in (
        lambda: QTest.keyClick(iface.mapCanvas(), Qt.Key.Key_Escape),
        lambda: click(tab.flow),
        lambda: open_tab(panel, "data"),
    ):
        click(tab.flow)
        idle(panel)
        leave()
        assert iface.mapCanvas().mapTool() is before


def test_a_shared_border_moves_in_every_subarea_that_has_it(panel):
    small_site(panel)
    with_plan(panel)
    panel.session.settings.set("delineation.subareas", "auto")
    layer = delineate(panel, "subareas")
    move_vertex(at(40, 0), at(70, 0))
    areas = sorted(feature.geometry().area() for feature in layer.getFeatures())
    # Each eastern subarea gives up a triangle of 30 m by 150 m.
    assert areas == pytest.approx([14_250, 14_250, 61_500], rel=0.01)
    assert sum(areas) == pytest.approx(300 * 300)
    iface.actionPan().trigger()
    assert not QgsProject.instance().topologicalEditing()
    assert not QgsProject.instance().snappingConfig().enabled()


def test_reshape_on_a_fresh_run_offers_to_delineate(panel):
    small_site(panel)
    run(panel)
    tab = open_tab(panel, "drawing")
    pick(tab.what, SOIL)
    click(tab.reshape)
    assert message(panel)
    assert not problem(panel)
    click(panel.banner.action)
    idle(panel)
    look_at_origin()
    move_vertex(at(-150, 150), at(-120, 120))
    idle(panel)
    assert tab.view.source["id"] == "SS1"


def test_an_unsaved_new_feature_of_a_geopackage_is_used(panel, tmp_path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    path = str(tmp_path / "boreholes.gpkg")
    QgsVectorFileWriter.writeAsVectorFormatV3(
        small_site(panel), path, QgsCoordinateTransformContext(), options
    )
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(path, "saved", "ogr"))
    panel.session.settings.set("inputs.samples", [{"$layer": layer.id(), "selected": False}])
    layer.startEditing()
    point = QgsGeometry.fromPointXY(QgsPointXY(*at(0, 40)))
    feature = QgsFeature(
        QgsVectorLayerUtils.createFeature(layer, point, {1: "S4", 2: 0, 3: 1, 4: 77})
    )
    assert not isinstance(feature["fid"], int)
    layer.addFeature(feature)
    assert table(run(panel), "concentrations")[0]["maximum"] == 77
    assert layer.commitChanges()
    assert not is_stale(panel)
