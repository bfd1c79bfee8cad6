"""The rectangle case is 120 m along the flow to 30° by 60 m, centred in a square of 400 m."""

import processing
import pytest
from driving import CASES, at, box, memory_layer, small_site, table
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProject,
)
from spatial_adr_qgis.project.results.layers import result_layer

RECTANGLE = CASES / "rectangle"
pytestmark = pytest.mark.usefixtures("panel")


def call(name, **parameters):
    return processing.run(f"spatial_adr:{name}", {"OUTPUT": "memory:", **parameters})


def rows(layer):
    return [dict(zip(layer.fields().names(), it.attributes())) for it in layer.getFeatures()]


def test_the_provider_has_the_seven_algorithms_with_help():
    algorithms = QgsApplication.processingRegistry().providerById("spatial_adr").algorithms()
    assert {it.name() for it in algorithms} == {
        *("runproject", "sourcegeometry", "delineatesources", "delineatesubareas"),
        *("flowdirection", "assessrisk", "publish"),
    }
    assert all(len(it.shortHelpString()) > 100 for it in algorithms)


def test_runproject_runs_again_into_the_folder_that_is_loaded(tmp_path):
    given = {"PROJECT": str(RECTANGLE / "site.toml"), "OUTPUT": str(tmp_path / "out")}
    call("runproject", **given, LOAD=True)
    count = QgsProject.instance().count()
    assert call("runproject", **given)["STATUS"] == "unacceptable"
    assert QgsProject.instance().count() == count
    (source,) = rows(result_layer(QgsProject.instance(), "sources"))
    assert (source["flow_length_m"], source["flow_width_m"]) == pytest.approx((120, 60))


def test_sourcegeometry_measures_the_selected_polygons():
    shapes = [(box(-60, -30, 60, 30), "a"), (box(0, 0, 10, 10), "b")]
    layer = memory_layer("shapes", "Polygon?crs=EPSG:32632&field=note:string", shapes)
    site = memory_layer("site", "Polygon?crs=EPSG:32632", [(box(-150, -150, 150, 150),)])
    layer.selectByExpression("note = 'a'")
    selection = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    given = {"SOURCES": selection, "FLOW_TO_DEG": 0, "WIND_FROM_DEG": 270, "EXTENTS": "memory:"}
    outputs = call("sourcegeometry", SITE=site, **given)
    (row,) = rows(outputs["OUTPUT"])
    sizes = ("flow_length_m", "flow_width_m", "wind_length_m", "compliance_distance_m")
    assert [row[name] for name in sizes] == pytest.approx([60, 120, 120, 120], abs=0.01)
    assert row["note"] == "a"
    assert outputs["EXTENTS"].featureCount() == 3
    assert not rows(call("sourcegeometry", **given)["OUTPUT"])[0]["compliance_distance_m"]


def test_delineatesubareas_follows_the_plan(panel):
    samples = small_site(panel)
    zones = [(box(-150, -150, 50, 150), "industrial"), (box(50, -150, 150, 150), "residential")]
    plan = memory_layer("plan", "Polygon?crs=EPSG:32632&field=land_use:string", zones)
    site = panel.session.settings.layer("inputs.site")
    layer = call("delineatesubareas", SAMPLES=samples, SITE=site, PLAN=plan)["OUTPUT"]
    areas = {it["land_use"]: it.geometry().area() for it in layer.getFeatures()}
    assert areas == pytest.approx({"industrial": 200 * 300, "residential": 100 * 300})


def test_flowdirection_finds_a_plane():
    """The head falls by 0.003 eastwards and 0.004 northwards: a 3-4-5 triangle."""
    places = [(0, 0), (100, 0), (0, 100), (100, 100), (40, 60)]
    wells = [(at(x, y), f"P{x}-{y}", 50 - 0.003 * x - 0.004 * y) for x, y in places]
    fields = "field=location:string&field=head_m:double"
    heads = memory_layer("wells", f"Point?crs=EPSG:32632&{fields}", wells)
    outputs = call("flowdirection", HEADS=heads, CONTOURS="memory:")
    assert (outputs["FLOW_TO_DEG"], outputs["GRADIENT"]) == pytest.approx((36.8699, 0.005))
    assert outputs["OUTPUT"].featureCount() > 0
    assert outputs["CONTOURS"].featureCount() > 0


def test_a_model_delineates_and_assesses_as_a_run_does(tmp_path):
    project, source = str(CASES / "grid/site.toml"), QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm("chain")
    for name in ("delineatesources", "assessrisk"):
        child = QgsProcessingModelChildAlgorithm(f"spatial_adr:{name}")
        child.setChildId(name)
        child.addParameterSources("PROJECT", [source.fromStaticValue(project)])
        if name == "assessrisk":
            child.addParameterSources(
                "SOURCES", [source.fromChildOutput("delineatesources", "OUTPUT")]
            )
            output = QgsProcessingModelOutput("assessed")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"assessed": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    (destination,) = (it.name() for it in model.destinationParameterDefinitions())
    chained = rows(processing.run(model, {destination: "memory:"})[destination])
    whole = table(call("runproject", PROJECT=project, OUTPUT=str(tmp_path))["OUTPUT"], "sources")
    assert whole
    for column in ("area_m2", "groundwater_risk"):
        assert [it[column] for it in chained] == pytest.approx([it[column] for it in whole])


def test_assessrisk_takes_files_and_gives_tables():
    outputs = call(
        "assessrisk",
        SOURCES=str(RECTANGLE / "source.geojson"),
        SAMPLES=str(RECTANGLE / "samples.csv"),
        SITE=str(RECTANGLE / "site.geojson"),
        CRS="EPSG:32632",
        LAND_USE=2,
        FLOW_TO_DEG=30,
        RISK="memory:",
        TARGETS="memory:",
    )
    assert rows(outputs["OUTPUT"])[0]["compliance_distance_m"] == pytest.approx(140)
    assert "worker" in {row["receptor"] for row in rows(outputs["RISK"])}
    assert [row["substance"] for row in rows(outputs["TARGETS"])] == ["Benzene"]


@pytest.mark.parametrize(
    ("how", "status"),
    [
        ({"selectedFeaturesOnly": True}, "incomplete"),
        ({"featureLimit": 2}, "incomplete"),
        ({"featureLimit": 3}, "acceptable"),
    ],
)
def test_rows_that_processing_leaves_out_keep_a_source_from_green(panel, how, status):
    """The source is over the clean S2, and all three boreholes are clean."""
    samples = small_site(panel)
    samples.dataProvider().changeAttributeValues({1: {3: 0.01}, 2: {3: 0.01}})
    samples.selectByExpression("location <> 'S3'")
    fields = "field=source_id:string&field=compartment:string"
    drawn = [(box(0, -20, 40, 20), "X", "surface_soil")]
    outputs = call(
        "assessrisk",
        SOURCES=memory_layer("sources", f"Polygon?crs=EPSG:32632&{fields}", drawn),
        SAMPLES=QgsProcessingFeatureSourceDefinition(samples.id(), **how),
        SITE=panel.session.settings.layer("inputs.site"),
        LAND_USE=2,
    )
    assert [row["status"] for row in rows(outputs["OUTPUT"])] == [status]


def test_publish_runs_the_panels_settings(panel, tmp_path):
    small_site(panel)
    outputs = call("publish", OUTPUT=str(tmp_path))
    assert "Benzene" in (tmp_path / "map.html").read_text(encoding="utf-8")
    assert outputs["REPORT"] == str(tmp_path / "report.docx")
    assert table(tmp_path, "concentrations")[0]["representative"] == 12


def test_bad_input_is_a_message(tmp_path):
    (tmp_path / "site.toml").write_text("[groundwater]\ndepht_m = 3\n")
    with pytest.raises(QgsProcessingException):
        call("runproject", PROJECT=str(tmp_path / "site.toml"), OUTPUT=str(tmp_path / "out"))
