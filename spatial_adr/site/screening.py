"""Results put in their place and subarea, and held to that subarea's limits."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.groundwater.flow import DEPTH, Flow
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.zoning import sensitivity_rank
from spatial_adr.survey.screening.compartments import by_compartment
from spatial_adr.survey.screening.screen import screen
from spatial_adr.text import Notices

OF_THE_LIMITS = ("land_use", "receptors.future_land_use", "screening.")


def lie_in(study: Study, geometry: BaseGeometry) -> NDArray:
    """A location on the outline is inside."""
    shapely.prepare(geometry)
    return shapely.dwithin(geometry, study.locations.geometry.to_numpy(), SAME_PLACE_M)


def with_places(study: Study, results: pd.DataFrame) -> pd.DataFrame:
    """Adds `place`: one name for all the locations at one point, whatever they are called."""
    names = results["location"].astype("category")
    of_name = pd.Categorical([study.places.get(name, name) for name in names.cat.categories])
    return results.assign(place=of_name[names.cat.codes.to_numpy()])


def screened_by_subarea(
    study: Study,
    flow: Flow,
    results: pd.DataFrame,
    subareas: Sequence[Subarea],
    notices: Notices | None,
) -> pd.DataFrame:
    """Each with its compartment, limit and subarea, and the depth of the water at its borehole."""
    names = results["location"].astype("category")
    points = study.points_of(names.cat.categories)
    owner = subarea_of(points, subareas)[names.cat.codes]
    results = results.assign(water_m=_water_depths(flow, points, subareas)[owner, names.cat.codes])
    # A withheld sample with no depth may be of any, and is listed with the surface soil.
    results["top_m"] = results["top_m"].mask(
        results["top_m"].isna() & results["medium"].eq("soil"), 0.0
    )
    ids, parts = [subarea.subarea_id for subarea in subareas], []
    for index, subarea in enumerate(subareas):
        own = results if len(subareas) == 1 else results[owner == index]
        rows = by_compartment(own, subarea.parameters["delineation.single_depth"])
        rows = screen(rows, study.substances, subarea.parameters, notices)
        parts.append(
            rows.assign(subarea_id=pd.Categorical.from_codes(np.full(len(rows), index), ids))
        )
    return pd.concat(parts, ignore_index=True)


def values_of(subarea: Subarea, prefixes: tuple[str, ...] = OF_THE_LIMITS) -> dict[str, Any]:
    """Its use, and what it was given under those keys. By default, all that sets its limits."""
    given = subarea.parameters.given
    found = {key: given[key].value for key in sorted(given) if key.startswith(prefixes)}
    return found | {"land_use": subarea.parameters.overridden({})["land_use"]}


def screened_again(study: Study, rows: pd.DataFrame, subarea: Subarea) -> pd.DataFrame:
    """Rows of any subarea, held to this one's limits. Their sums are added up anew."""
    return screen(rows[~rows["is_sum"]], study.substances, subarea.parameters, None)


def subarea_of(points: NDArray, subareas: Sequence[Subarea]) -> NDArray:
    """The nearest, and on a border the first. With no coordinates, that of the lowest limits."""
    distances = np.round([shapely.distance(it.geometry, points) for it in subareas], 5)
    ranks = np.array([[sensitivity_rank(it.parameters["land_use"])] for it in subareas])
    return np.where(np.isnan(distances), ranks, distances).argmin(axis=0)


def _water_depths(flow: Flow, points: NDArray, subareas: Sequence[Subarea]) -> NDArray:
    """By subarea and point."""
    depths = np.array([np.full(len(points), it.parameters[DEPTH], float) for it in subareas])
    varying, placed = (
        [flow.varies_in_depth(it.parameters) for it in subareas],
        ~shapely.is_missing(points),
    )
    if any(varying) and placed.any():
        depths[np.ix_(varying, placed)] = flow.water_table.depth_at(shapely.get_coordinates(points))
    return depths
