"""The site is assessed whole, with all its rows, unless the user says otherwise. Made-up data."""

import zipfile

import pytest
from driving import (
    at,
    box,
    click,
    click_link,
    command_line,
    delineate,
    dialog_of,
    draw,
    draw_polygon,
    idle,
    is_stale,
    look_at_origin,
    memory_layer,
    message,
    open_tab,
    page,
    pick,
    pixels_of,
    press_ok,
    problem,
    reopen,
    run,
    screen,
    table,
    texts,
)
from qgis.core import (
    QgsLayoutExporter,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.utils import iface
from spatial_adr_qgis.project.layer_files import filtered, set_source
from spatial_adr_qgis.project.references import to_layer
from spatial_adr_qgis.project.results.layers import result_layer

project = QgsProject.instance()
NUMBERS = ("site", "subareas", "sources", "concentrations", "risk", "targets", "open_points")
SPLIT = "delineation.subareas"


@pytest.fixture
def boreholes(panel, tmp_path):
    """Benzene in the west and lead in the east, which the automatic division would part."""
    iface.mainWindow().setFixedSize(1366, 768)
    fields = "location:string&field=top_m:double&field=bottom_m:double"
    fields += "&field=Benzene (mg/kg):double&field=Lead (mg/kg):double"
    rows = [
        (at(x, y), f"S{3 * i + j + 1}", 0, 1, 12 if i == 0 else 0.01, 5000 if i == 3 else 10)
        for i, x in enumerate((-120, -60, 60, 120))
        for j, y in enumerate((-100, 0, 100))
    ]
    return saved_site(panel, tmp_path, f"Point?crs=EPSG:32632&field={fields}", rows)


def saved_site(panel, folder, definition, rows):
    boreholes = saved(memory_layer("sondaggi", definition, rows), folder)
    site = memory_layer("confine", "Polygon?crs=EPSG:32632", [(box(-150, -150, 150, 150),)])
    inputs = {"inputs.samples": [to_layer(boreholes)], "inputs.site": to_layer(saved(site, folder))}
    panel.session.settings.replace({"land_use": "industrial", **inputs})
    idle(panel)
    look_at_origin()
    return boreholes


def saved(layer, folder):
    name, options = layer.name(), QgsVectorFileWriter.SaveVectorOptions()
    path = str(folder / f"{name}.gpkg")
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, project.transformContext(), options)
    project.removeMapLayer(layer)
    return project.addMapLayer(QgsVectorLayer(path, name))


def numbers(folder):
    return {name: table(folder, name) for name in NUMBERS}


def statuses(folder):
    return {row["status"] for name in NUMBERS[:3] for row in table(folder, name)}


def layouts(panel):
    """The atlas, if there are sources, and the plan."""
    click(open_tab(panel, "results").print)
    for designer in iface.openLayoutDesigners():
        designer.close()
    return sorted(project.layoutManager().printLayouts(), key=lambda it: it.name())


def test_delineating_subareas_changes_no_number_and_freezes_no_setting(panel, boreholes):
    settings = panel.session.settings
    before, typed = numbers(run(panel)), dict(settings.values)
    layer = delineate(panel, "subareas")
    assert [it.geometry().area() for it in layer.getFeatures()] == pytest.approx([300 * 300])
    assert settings.values == {**typed, "inputs.subareas": to_layer(layer)}
    assert "unica subarea" in message(panel)
    assert not is_stale(panel)
    screen("30-one-subarea")
    assert numbers(run(panel)) == before

    pick(open_tab(panel, "data").editors["land_use"].box, "residenziale")
    homes = numbers(run(panel))
    assert homes["site"][0]["hazard_index"] > 2 * before["site"][0]["hazard_index"]
    settings.set("inputs.subareas", None)
    assert numbers(run(panel)) == homes


def test_the_one_subarea_is_split_by_hand(panel, boreholes):
    delineate(panel, "subareas")
    look_at_origin(180)
    iface.actionSplitFeatures().trigger()
    draw_polygon([at(50, -165), at(50, 165)])
    areas = table(run(panel), "subareas")
    assert sorted(it["subarea_id"] for it in areas) == ["A1", "A2"]
    assert sorted(it["area_m2"] for it in areas) == pytest.approx([30_000, 60_000], rel=0.02)


def test_dividing_is_an_act_of_its_own_and_a_setting_that_can_be_undone(panel, boreholes, tmp_path):
    settings = panel.session.settings
    layer = delineate(panel, "subareas")
    assert panel.banner.action.text() == "Suddividi in automatico…"
    click(panel.banner.action)
    dialog = dialog_of(panel.workspace.drawing)
    idle(panel)
    screen("31-divide", dialog)
    press_ok(dialog)
    idle(panel)
    assert (settings.values[SPLIT], layer.featureCount()) == ("auto", 2)
    assert "delineation.split_by" not in settings.values, "no tick was changed"
    assert len(table(run(panel), "subareas")) == 2

    # As the second release saved it: the delineated layer alone turned the division on.
    settings.set(SPLIT, None)
    assert project.write(str(tmp_path / "job.qgs"))
    stored = (tmp_path / "job.qgs").read_text()
    (line,) = (it for it in stored.splitlines() if "format" in it and ">1</" in it)
    (tmp_path / "job.qgs").write_text(stored.replace(line, ""))
    reopen(panel, tmp_path / "job.qgs")
    assert settings.values[SPLIT] == "auto"

    settings.set(SPLIT, None)
    assert project.write()
    reopen(panel, tmp_path / "job.qgs")
    assert len(table(run(panel), "subareas")) == 1
    assert settings.layer("inputs.subareas").featureCount() == 1


def test_hidden_rows_keep_the_site_from_green_and_are_told_wherever_the_verdict_goes(
    panel, boreholes, tmp_path
):
    boreholes.setSubsetString('"Benzene (mg/kg)" < 1 AND "Lead (mg/kg)" < 100')
    told = "Il filtro di “sondaggi” esclude dall'analisi 6 righe su 12."
    folder, results = run(panel), panel.workspace.results
    assert statuses(folder) == {"incomplete"}
    assert told in [row["note_it"] for row in table(folder, "warnings")]
    screen("32-hidden-rows")
    (plan,) = layouts(panel)
    assert {told, "Esito del sito: incompleto"} <= set(texts(plan))
    command_line("run", folder.parent / "site.toml", "--out", tmp_path / "a", "--outputs", "layers")
    assert statuses(tmp_path / "a") == {"incomplete"}

    click_link(results.overview, "Righe nascoste in QGIS")
    dialog = dialog_of(results)
    dialog.reason.setPlainText("Terreno già asportato")
    screen("33-hidden-rows-point", dialog)
    press_ok(dialog)
    folder = run(panel, "publish")
    assert statuses(folder) == {"acceptable"}
    assert results.left_out.text() == told
    assert {told, "Esito del sito: accettabile"} <= set(texts(plan))
    page(plan, "34-plan-hidden-rows")
    with zipfile.ZipFile(folder / "report.docx") as report:
        said = report.read("word/document.xml").decode()
    assert "6 righe su 12" in said
    assert "Terreno già asportato" in said

    boreholes.setSubsetString("location IN ('S4', 'S5', 'S6', 'S7', 'S8', 'S9')")
    assert is_stale(panel), "the same rows, but the reason was for another filter"
    boreholes.setSubsetString("")
    run(panel)
    assert not results.left_out.isVisible()
    assert not any("esclude" in text for text in texts(plan))


def test_a_filter_on_drawings_never_makes_one_by_hand_vanish(panel, boreholes):
    def set_filter(test):
        layer.commitChanges()
        set_source(layer, filtered(layer.source(), test), "ogr")

    layer = delineate(panel, "sources")
    set_filter("source_id = 'SS1'")
    assert [it["method"] for it in table(run(panel), "sources")] == ["thiessen"] * 2
    set_filter("")
    assert layer.featureCount() == 2
    look_at_origin()
    draw(panel, "Sorgente in falda", box(-40, -40, 40, 40))
    set_filter("compartment <> 'groundwater'")
    click(panel.workspace.run)
    assert "Il filtro di “Sorgenti disegnate” nasconde" in problem(panel)


def test_a_layout_has_its_furniture_and_keeps_the_users_edits(panel, boreholes):
    run(panel)
    for layout in layouts(panel):
        layout.atlas().beginRender()
        layout.atlas().first()
        image = page(layout, "36-furniture")
        view, legend, north = map(layout.itemById, ("Mappa", "Legenda", "Nord"))
        bar = layout.itemById("Barra di scala")
        assert {it.linkedMap() for it in (legend, north, bar)} == {view}
        assert legend.sceneBoundingRect().bottom() < north.sceneBoundingRect().top()
        assert len(pixels_of(image, north, "#22303c")) > 100
        assert len(pixels_of(image, bar, "#000000")) > 100
        assert pixels_of(image, legend, "#d55e00")
        layout.atlas().endRender()
        layout.itemById("Titolo").setText("Tavola 3")
    boreholes.setSubsetString("location <> 'S5' AND location <> 'S6'")
    run(panel)
    for layout in layouts(panel):
        assert "Tavola 3" in texts(layout)
        assert "Il filtro di “sondaggi” esclude dall'analisi 2 righe su 12." in texts(layout)


def test_a_layout_of_an_earlier_release_gains_the_line_on_hidden_rows_once(panel, boreholes):
    run(panel)
    plan = layouts(panel)[-1]
    plan.removeLayoutItem(plan.itemById("Righe escluse"))
    boreholes.setSubsetString("location <> 'S5' AND location <> 'S6'")
    run(panel)
    assert plan.itemById("Righe escluse") is None, "the user deleted it"
    plan.removeCustomProperty("spatial_adr/has_footer")
    run(panel)
    assert texts(plan).count("Il filtro di “sondaggi” esclude dall'analisi 2 righe su 12.") == 1


def test_no_name_is_printed_over_a_borehole(panel, boreholes):
    """Each clean borehole is under the end of a name that would stand in its plot's middle."""
    centres = [(x - 7 - y / 100, y - 1.5 - x / 120) for x in (-60, 60) for y in (-100, 0, 100)]
    plots = [(box(x - 25, y - 25, x + 25, y + 25), f"Lotto{n}") for n, (x, y) in enumerate(centres)]
    areas = memory_layer("zone", "Polygon?crs=EPSG:32632&field=subarea_id:string", plots)
    panel.session.settings.set("inputs.subareas", to_layer(areas))
    run(panel)
    plan = layouts(panel)[-1]
    page(plan, "35-plan-names")
    view = plan.itemById("Mappa")
    named = QgsLayoutExporter(plan).renderPageToImage(0, dpi=254)
    for layer in view.layers():
        layer.setLabelsEnabled(layer is result_layer(project, "samples", for_print=True))
    plan.refresh()
    bare = QgsLayoutExporter(plan).renderPageToImage(0, dpi=254)
    assert named != bare
    for feature in boreholes.getFeatures():
        place = view.mapToScene(view.mapToItemCoords(feature.geometry().asPoint().toQPointF()))
        square = round(10 * place.x()) - 4, round(10 * place.y()) - 4, 8, 8
        assert named.copy(*square) == bare.copy(*square), feature["location"]
