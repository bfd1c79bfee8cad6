"""Rows and shapes read the quick way, against pandas and GEOS reading the same."""

import json

import numpy as np
import pandas as pd
import shapely

from spatial_adr.publish.rows import Rows, records, tuples
from spatial_adr.publish.web.view import View

FRAME = pd.DataFrame(
    {
        "name": ["a", None, "b", "a"],
        "kind": pd.Categorical(["x", "y", None, "x"]),
        "flag": pd.array([True, None, False, True], "boolean"),
        "loose": pd.Series([np.True_, pd.NA, np.nan, False], dtype=object),
        "count": pd.array([1, 2, None, 4], "Int64"),
        "value": [0.5, np.nan, 2.0, 3.0],
        "date": pd.to_datetime(["2024-03-31", None, "2024-10-27", None]),
    }
).set_axis([7, 5, 3, 1])


def test_rows_are_those_that_pandas_lists():
    assert repr(records(FRAME)) == repr(FRAME.to_dict("records"))
    for own, theirs in zip(tuples(FRAME), FRAME.itertuples(index=False), strict=True):
        assert list(map(str, own)) == list(map(str, theirs))


def test_what_is_missing_is_neither_true_nor_equal_to_a_value():
    rows = Rows(FRAME)
    assert rows.holds("flag").tolist() == [True, False, False, True]
    assert rows.holds("loose").tolist() == [True, False, False, False]
    assert rows.where(flag=False)["name"].tolist() == ["b"]
    assert [it.value for it in rows.where(name="a", kind="x").take([1]).tuples()] == [3.0]
    assert (rows.distinct("kind"), rows.distinct("value")) == (["x", "y"], [0.5, 2.0, 3.0])


def test_each_kind_of_shape_is_the_geojson_of_geos():
    ring, hole = "(0 0, 9 0, 9 9, 0 0)", "(5 1, 8 1, 8 4, 5 1)"
    texts = [
        *("POINT (1 2)", "MULTIPOINT (1 2, 3 4)", "LINESTRING (0 0, 1 1)", "POLYGON EMPTY"),
        *(f"POLYGON ({ring})", f"POLYGON ({ring}, {hole})", f"MULTIPOLYGON (({ring}))"),
        *(f"MULTIPOLYGON (({ring}, {hole}))", f"MULTIPOLYGON (({hole}), ((0 5, 1 5, 1 6, 0 5)))"),
    ]
    shapes, view = shapely.from_wkt(texts), View(None, shapely.Point(0, 0))
    for chosen in (shapes, shapes[::-1], shapes[:1], shapes[1:2]):
        assert view.geojson(chosen) == list(map(json.loads, shapely.to_geojson(chosen)))
