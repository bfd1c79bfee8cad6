"""What is done once there are results: accept, print, divide, and take a change back."""

import os

from driving import (
    RIGHT,
    at,
    box,
    click,
    click_link,
    click_map,
    column,
    dialog_of,
    drag,
    draw,
    first_layer_box,
    idle,
    is_stale,
    look_at_origin,
    open_tab,
    pick,
    press_ok,
    problem,
    reopen,
    run,
    site_from_file,
    small_site,
    table,
    write_lab,
)
from qgis.core import (
    QgsLayoutExporter,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.utils import iface
from spatial_adr_qgis.project.results.layers import result_layer

WATER = "Source in groundwater"
project = QgsProject.instance()


def legend_colours(layout):
    """In the printed strip beside the map, from 217 mm across and down to 70 mm."""
    image = QgsLayoutExporter(layout).renderPageToImage(0, dpi=127)
    return {image.pixelColor(x, y).name() for x in range(1085, 1150) for y in range(50, 350)}


def test_a_reason_stays_with_its_source_and_the_printed_legend_follows_the_run(panel):
    small_site(panel)
    draw(panel, WATER, box(-100, 60, -40, 120))
    run(panel)
    results = panel.workspace.results
    click_link(results.overview, "Source with no data")
    dialog = dialog_of(results)
    assert dialog.height() > results.height()
    dialog.reason.setPlainText("No aquifer here")
    press_ok(dialog)
    run(panel)
    click(results.print)
    for designer in iface.openLayoutDesigners():
        designer.close()
    plan = project.layoutManager().layoutByName("AdR: plan of the site")
    green, yellow = "#009e73", "#f0e442"
    assert legend_colours(plan) & {green, yellow} == {green}
    look_at_origin()
    draw(panel, WATER, box(40, 60, 100, 120))
    statuses = {row["source_id"]: row["status"] for row in table(run(panel), "sources")}
    assert (statuses["GW1"], statuses["GW2"]) == ("acceptable", "incomplete")
    assert legend_colours(plan) & {green, yellow} == {green, yellow}


def test_an_arrow_dragged_before_the_engine_answers_is_taken(panel):
    small_site(panel)
    tab = open_tab(panel, "drawing")
    click(tab.flow)
    drag(at(0, 0), at(100, 0))
    idle(panel)
    assert panel.session.settings.values["groundwater.flow_to_deg"] == 90
    assert not tab.flow.isChecked()


def test_two_clicks_are_an_arrow_and_a_stray_click_is_not(panel):
    small_site(panel)
    tab, settings = open_tab(panel, "drawing"), panel.session.settings
    for give, bearing in (
        (lambda: click_map(at(0, -100)), 180),
        (lambda: drag(at(50, 50), at(-50, 50)), 270),
        (lambda: [click_map(at(9, 9), RIGHT), click_map(at(50, 50)), click_map(at(50, 99))], 0),
    ):
        click(tab.flow)
        idle(panel)
        click_map(at(0, 0))
        assert tab.flow.isChecked()
        give()
        assert settings.values["groundwater.flow_to_deg"] == bearing
        assert not tab.flow.isChecked()


def test_a_file_is_judged_by_its_content_and_its_error_goes_when_it_is_back(panel, tmp_path):
    site_from_file(panel, tmp_path)
    run(panel)
    lab = tmp_path / "lab.csv"
    lab.rename(tmp_path / "away")
    assert is_stale(panel)
    click(panel.workspace.run)
    idle(panel)
    assert "lab.csv" in problem(panel)
    (tmp_path / "away").rename(lab)
    assert not is_stale(panel)
    assert not problem(panel)
    assert project.write(str(tmp_path / "job.qgz"))
    before = lab.stat()
    write_lab(lab, benzene=92)
    os.utime(lab, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert lab.stat().st_size == before.st_size
    reopen(panel, tmp_path / "job.qgz")
    assert is_stale(panel)


def test_the_key_of_a_geopackage_is_not_taken_for_a_substance(panel, tmp_path):
    samples, path = small_site(panel), str(tmp_path / "lab.gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(samples, path, project.transformContext(), options)
    layer = project.addMapLayer(QgsVectorLayer(f"{path}|subset=location <> 'S2'", "lab"))
    assert "fid" in layer.fields().names()
    pick(first_layer_box(panel.workspace.data.editors["inputs.samples"]).box, "lab")
    run(panel)
    assert column(result_layer(project, "samples"), "location") == ["S1", "S3"]
    assert "not known substances" not in panel.workspace.results.overview.toPlainText()
