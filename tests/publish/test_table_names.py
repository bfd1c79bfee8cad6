"""A layer's name stays text in the GeoPackage's statements. GDAL, as a peer, reads it back."""

import pyogrio
import pytest
import shapely
from geopandas import GeoDataFrame

from spatial_adr.publish.layers.database import new_geopackage


@pytest.mark.parametrize("name", ['a "b"', "l'area", "{table}; DROP TABLE gpkg_contents"])
def test_a_layer_of_any_name_is_read_back(tmp_path, name):
    layer = GeoDataFrame({"n": [1, 2]}, geometry=shapely.points([[0, 0], [9, 9]]), crs=32632)
    with new_geopackage(tmp_path / "odd.gpkg", layer.crs) as file:
        file.add(name, name, layer, "Point")
    found = pyogrio.read_dataframe(tmp_path / "odd.gpkg", layer=name, bbox=(5, 5, 10, 10))
    assert found["n"].tolist() == [2]
