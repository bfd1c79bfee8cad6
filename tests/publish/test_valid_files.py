"""The GeoPackage against GDAL's validator of the standard, and its styles as XML."""

import os
import sqlite3
import subprocess
from contextlib import closing

import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
from defusedxml.ElementTree import fromstring
from geopandas import GeoDataFrame

from spatial_adr.publish.layers.geopackage import write_geopackage, write_styled
from spatial_adr.publish.words import Words
from spatial_adr.publish.xml_nodes import as_xml, node
from tests.conftest import missing
from tests.sites import analyse, sample_result, soil

GDAL_PYTHON = os.environ.get("SPATIAL_ADR_QGIS_PYTHON", "/usr/bin/python3")


def assert_valid(path):
    """With --extra it checks each value against its column's type."""
    validator = ["-m", "osgeo_utils.samples.validate_gpkg", "-k", "--extra", "--warning-as-error"]
    try:
        done = subprocess.run([GDAL_PYTHON, "-I", *validator, path], capture_output=True, text=True)
    except FileNotFoundError:
        done = None
    if done is None or "No module named" in done.stderr:
        missing("no Python with GDAL's validate_gpkg: install python3-gdal")
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize("name", ["depot", "landfill"])
def test_the_samples_results_are_valid(name, tmp_path):
    write_geopackage(sample_result(name), tmp_path / "results.gpkg")
    assert_valid(tmp_path / "results.gpkg")


def test_results_on_a_local_grid_with_no_source_are_valid(tmp_path):
    result = analyse(tmp_path, [soil("A", 30, 50, 0.01)], {"crs": "local"})
    write_geopackage(result, tmp_path / "results.gpkg")
    assert_valid(tmp_path / "results.gpkg")


def test_a_date_keeps_its_day_and_hour(tmp_path):
    dates = pd.Series(["2024-03-31 00:00", None, "2024-10-27 02:30"], dtype="datetime64[s]")
    write_styled({"dates": pd.DataFrame({"date": dates})}, tmp_path / "d.gpkg", Words.of("en"))
    assert_valid(tmp_path / "d.gpkg")
    with closing(sqlite3.connect(tmp_path / "d.gpkg")) as database:
        written = [date for (date,) in database.execute("SELECT date FROM dates")]
    assert written == ["2024-03-31T00:00:00.000Z", None, "2024-10-27T02:30:00.000Z"]


@pytest.mark.parametrize("count", [0, 1, 51, 52, 4000])
def test_the_spatial_index_finds_what_geos_finds_and_survives_an_edit(count, tmp_path):
    """4000 boxes need three levels. SQLite's own rtreecheck judges the nodes."""
    corners = np.random.default_rng(count).uniform(0, 900, (count, 2)) + np.array([5e5, 5e6])
    shapes = np.append(shapely.box(*corners.T, *(corners + 20).T), [None, shapely.Polygon()])
    layer, path = (
        GeoDataFrame({"n": range(count + 2)}, geometry=shapes, crs=32632),
        tmp_path / "b.gpkg",
    )
    write_styled({"boxes": layer}, path, Words.of("en"))
    pyogrio.write_dataframe(layer[:-2], path, "boxes", append=True, promote_to_multi=True)
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT rtreecheck('rtree_boxes_geom')").fetchone() == ("ok",)
    assert pyogrio.read_info(path, "boxes")["features"] == 2 * count + 2
    for west, south in corners[:5] + 20:
        window = (west, south, west + 150, south + 90)
        found = pyogrio.read_dataframe(path, "boxes", bbox=window)["n"]
        assert (
            sorted(found)
            == np.flatnonzero(layer.intersects(shapely.box(*window))).repeat(2).tolist()
        )


def test_gdal_reads_back_names_nulls_and_heights(tmp_path):
    names = ["'); DROP TABLE samples; --", None, "nan"]
    shapes = shapely.from_wkt(["POINT Z (1 2 3)", "MULTIPOINT (4 5, 6 7)", None])
    given = {'a "name"': names, "exceeds": [True, None, False], "value": [np.inf, np.nan, 0.0]}
    write_styled(
        {"samples": GeoDataFrame(given, geometry=shapes)}, tmp_path / "p.gpkg", Words.of("en")
    )
    read = pyogrio.read_dataframe(tmp_path / "p.gpkg", "samples")
    assert read['a "name"'].dropna().to_dict() == {0: names[0], 2: "nan"}
    assert read["exceeds"].dropna().to_dict() == {0: True, 2: False}
    assert read["value"].dropna().to_dict() == {0: np.inf, 2: 0}
    assert (
        read.geometry[0].equals_exact(shapely.multipoints([(1, 2, 3)]), 0)
        and read.geometry[0].has_z
    )
    assert read.geometry[1].equals(shapes[1]) and read.geometry[2] is None


@pytest.mark.parametrize(("fids", "keys"), [([9, 4], [9, 4]), (["a", "a"], [1, 2])])
def test_a_users_own_fields_are_kept_whatever_they_are_called(fids, keys, tmp_path):
    given = {"FID": fids, "geom": [2**60 + 1, 0], "year": ["old", "new"], "Year": [b"\x00", None]}
    layer = GeoDataFrame(
        pd.DataFrame(given, dtype=object).infer_objects(),
        geometry=shapely.points([(1, 2), (3, 4)]),
        crs=32632,
    )
    write_styled({"own": layer.astype({"year": object})}, tmp_path / "o.gpkg", Words.of("en"))
    assert_valid(tmp_path / "o.gpkg")
    with closing(sqlite3.connect(tmp_path / "o.gpkg")) as database:
        query = (
            "SELECT fid, geom_, year, Year_ FROM own JOIN rtree_own_geom ON id = fid ORDER BY minx"
        )
        rows = database.execute(query).fetchall()
    assert rows == list(zip(keys, given["geom"], given["year"], given["Year"], strict=True))


def test_a_style_is_well_formed_whatever_a_name_holds():
    assert fromstring(as_xml(node("rule", label='<a> & "è"\x0b\n'))).get("label") == '<a> & "è" \n'
