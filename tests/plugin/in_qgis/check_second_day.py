"""Running again, reopening, moving and copying a job."""

import os
import shutil

import pytest
from driving import (
    box,
    column,
    draw,
    idle,
    is_stale,
    look_at_origin,
    open_tab,
    reopen,
    run,
    site_from_file,
    small_site,
    table,
    type_in,
    wait_until,
    write_lab,
)
from qgis.core import (
    QgsLayoutItemMap,
    QgsMapThemeCollection,
    QgsPrintLayout,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.utils import iface
from spatial_adr_qgis.project.layer_files import set_source
from spatial_adr_qgis.project.results.layers import loaded_folder, result_layer, result_layers
from spatial_adr_qgis.project.results.styles import is_as_given

SOIL = "Source in surface soil"
project = QgsProject.instance()


def colours(layer):
    """Of each feature, as the map would draw it."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    found = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found.append([it.color().name() for it in renderer.symbolsForFeature(feature, context)])
    renderer.stopRender(context)
    return found


def set_benzene(samples, *values):
    samples.startEditing()
    for index, value in enumerate(values, 1):
        samples.changeAttributeValue(index, 3, value)


def names_in(layer):
    """On disk, whatever the layer shows."""
    return column(QgsVectorLayer(layer.source()), "source_id")


def test_a_run_keeps_the_layers_that_layouts_and_themes_use(panel):
    samples = small_site(panel)
    run(panel)
    ids, sources = {it.id() for it in result_layers(project)}, result_layer(project, "sources")
    sources.setName("My sources")
    sources.setOpacity(0.5)
    shown = result_layer(project, "samples")
    set_source(shown, f"{shown.source()}|subset=location = 'S1'", "ogr")
    layout = QgsPrintLayout(project)
    view = QgsLayoutItemMap(layout)
    layout.addLayoutItem(view)
    view.setLayers([sources])
    state = QgsMapThemeCollection.createThemeFromCurrentState(
        project.layerTreeRoot(), iface.layerTreeView().layerTreeModel()
    )
    project.mapThemeCollection().insert("mine", state)
    set_benzene(samples, 24)
    folder = run(panel)
    assert ids <= {it.id() for it in result_layers(project)}
    assert view.layers() == [sources]
    assert sources in project.mapThemeCollection().mapThemeVisibleLayers("mine")
    assert (sources.name(), sources.opacity()) == ("My sources", 0.5)
    assert column(result_layer(project, "samples"), "location") == ["S1"]
    assert column(sources, "hazard_index") == [table(folder, "sources")[0]["hazard_index"]]
    set_benzene(samples, 0.01, 0.01)
    run(panel)
    extents = result_layer(project, "extents")
    assert (sources.featureCount(), extents.featureCount(), extents.isValid()) == (0, 0, True)
    samples.rollBack()
    run(panel)
    assert extents.featureCount() > 0
    assert colours(sources) == [["#d55e00"]]


def test_an_unsaved_edit_to_a_result_does_not_outlive_its_run(panel):
    small_site(panel)
    run(panel)
    sources = result_layer(project, "sources")
    sources.setReadOnly(False)
    assert sources.startEditing()
    assert sources.changeAttributeValue(1, sources.fields().indexOf("status"), "acceptable")
    run(panel)
    assert column(sources, "status") == ["unacceptable"]
    assert not sources.isEditable()


def test_a_changed_style_is_kept_and_a_new_verdict_is_still_drawn(panel, tmp_path):
    site_from_file(panel, tmp_path)
    draw(panel, SOIL, box(80, -20, 120, 20))  # Over the clean borehole.
    run(panel)
    sources = result_layer(project, "sources")
    assert colours(sources) == [["#009e73"]]
    sources.renderer().rootRule().children()[0].symbol().setColor(QColor("#0000ff"))
    assert project.write(str(tmp_path / "job.qgz"))
    reopen(panel, tmp_path / "job.qgz")
    look_at_origin()
    draw(panel, SOIL, box(-60, -30, 60, 30))
    draw(panel, "Source in groundwater", box(-100, 60, -40, 120))
    run(panel)
    assert colours(result_layer(project, "sources")) == [["#0000ff"], ["#d55e00"], ["#f0e442"]]
    assert is_as_given(result_layer(project, "samples"))


def test_results_are_stale_only_while_the_contents_differ(panel, plugin, tmp_path):
    site_from_file(panel, tmp_path)
    run(panel)
    assert project.write(str(tmp_path / "job.qgz"))
    os.utime(write_lab(tmp_path / "lab.csv"), (1e9, 1e9))
    editor = open_tab(panel, "parameters").editors["groundwater.depth_m"]
    type_in(editor, "7")
    assert is_stale(panel)
    assert panel.session.label_of("groundwater.depth_m") in panel.workspace.stale.text()
    type_in(editor, "")
    draw(panel, SOIL, box(-60, -30, 60, 30))
    assert is_stale(panel)
    iface.activeLayer().undoStack().undo()
    assert not is_stale(panel)
    reopen(panel, tmp_path / "job.qgz")
    assert not is_stale(panel)

    write_lab(tmp_path / "lab.csv", benzene=13)
    wait_until(plugin.marks.ribbon.isVisible, seconds=30)
    reopen(panel, tmp_path / "job.qgz")
    assert is_stale(panel)
    assert "Laboratory results" in panel.workspace.stale.text()
    assert "out of date" in panel.workspace.results.verdict.text()
    assert "#d55e00" not in panel.workspace.results.overview.toHtml().lower()
    group = project.layerTreeRoot().findGroup("AdR results")
    assert plugin.marks.indicator in iface.layerTreeView().indicators(group)
    run(panel)
    assert not is_stale(panel)
    assert not plugin.marks.ribbon.isVisible()


def test_what_was_drawn_and_run_before_the_first_save_moves_with_the_job(panel, tmp_path):
    site_from_file(panel, tmp_path / "here")
    tab = draw(panel, SOIL, box(-60, -30, 60, 30))
    before, documents = table(run(panel), "risk"), panel.session.settings.folder
    assert project.write(str(tmp_path / "here/job.qgz"))
    iface.newProject(False)
    shutil.rmtree(documents)
    reopen(panel, (tmp_path / "here").rename(tmp_path / "là") / "job.qgz")
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert not is_stale(panel)
    assert tab.live.layer.featureCount() == 1
    folder = run(panel)
    assert folder == tmp_path / "là/job_adr/run-002/results"
    assert table(folder, "risk") == before


def test_a_saved_demo_takes_its_data_along(panel, tmp_path):
    panel.jobs.open_demo("landfill")
    idle(panel)
    documents = panel.session.settings.folder
    assert project.write(str(tmp_path / "demo.qgz"))
    iface.newProject(False)
    shutil.rmtree(documents)
    reopen(panel, tmp_path / "demo.qgz")
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert not is_stale(panel)
    assert any(
        box.isVisibleTo(box.parent())
        for box in panel.workspace.parameters.forms
        if "andfill" in box.title()
    )


@pytest.mark.parametrize("how", ["save as", "copy of the file"])
def test_a_variant_never_changes_the_original(panel, tmp_path, how):
    site_from_file(panel, tmp_path)
    draw(panel, SOIL, box(-60, -30, 60, 30))
    run(panel)
    assert project.write(str(tmp_path / "job.qgz"))
    if how == "save as":
        draw(panel, SOIL, box(80, -20, 120, 20))  # Not saved: it is the variant's alone.
        assert project.write(str(tmp_path / "variant.qgz"))
    else:
        reopen(panel, shutil.copy(tmp_path / "job.qgz", tmp_path / "variant.qgz"))
        layer = panel.session.settings.layer("inputs.sources")
        iface.setActiveLayer(layer)
        iface.actionToggleEditing().trigger()  # QGIS's own pencil, which knows no plugin.
        assert "variant_adr" in layer.source()
        look_at_origin()
        draw(panel, SOIL, box(80, -20, 120, 20))
    draw(panel, SOIL, box(-100, 60, -40, 120))
    assert tmp_path / "variant_adr" in run(panel).parents
    assert names_in(panel.session.settings.layer("inputs.sources")) == ["SS1", "SS2", "SS3"]
    reopen(panel, tmp_path / "job.qgz")
    assert names_in(panel.session.settings.layer("inputs.sources")) == ["SS1"]
    assert loaded_folder(project) == tmp_path / "job_adr/run-001/results"
    assert not is_stale(panel)


def test_a_chosen_folder_takes_the_runs_and_not_the_drawings(panel, tmp_path):
    site_from_file(panel, tmp_path)
    panel.session.settings.choose_folder(str(tmp_path / "big_adr"))
    assert project.write(str(tmp_path / "job.qgz"))
    reopen(panel, tmp_path / "job.qgz")
    assert run(panel) == tmp_path / "big_adr/run-001/results"
    assert (tmp_path / "job_adr/drawn/site.gpkg").is_file()
