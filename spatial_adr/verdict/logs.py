"""A texture that the logs gave, tried as a coarser one where no log shows the source's ground."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike, NDArray

from spatial_adr.assessment.source import SourceStudy, trial_of
from spatial_adr.errors import InputError
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.soil.boreholes import LOG_REACH_M, WELL_LOGGED
from spatial_adr.site.soil.texture import coarsest
from spatial_adr.sources.model import Source
from spatial_adr.verdict.points import Point

_TEXTURE = "soil.texture"


def of_unlogged_ground(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    """The unseen ground may be of the default texture, or of the coarsest logged on the site."""
    source, logs = study.source, prepared.conditions.soil_tests.boreholes
    if logs is None or study.assessment.figures["fails"]:
        return
    logs, own = logs.dropna(subset="texture"), study.case.parameters.explain(_TEXTURE)
    worst = coarsest([own.value, Parameters()[_TEXTURE], *logs["texture"]])
    if worst == own.value or not _is_from_logs(prepared, source, own):
        return
    names = source.findings.numbered("location")[0]
    places = prepared.study.points_of(names) if len(names) else [source.geometry]
    if not (is_unseen := ~_near_a_whole_log(logs, places)).any():
        return
    coarser = source.with_values({_TEXTURE: Value(worst, Origin.DERIVED)})
    try:
        trial = trial_of(prepared, coarser)
        blocks, ratio = trial.fails, trial.ratio
    except InputError:
        # A typed water content or porosity may not fit that texture, so nothing can be tried.
        blocks, ratio = True, np.nan
    about = source.compartment, "", blocks, source.subarea.subarea_id, source.source_id
    locations = tuple(names[is_unseen]) if len(names) else ()
    yield Point("unlogged", *about, locations, None if locations else source.geometry, ratio)


def _is_from_logs(prepared: Prepared, source: Source, texture: Value) -> bool:
    mapped = prepared.conditions.zoning.findings(source.subarea.geometry).values
    return texture.origin is Origin.DERIVED and _TEXTURE not in mapped


def _near_a_whole_log(logs: pd.DataFrame, places: ArrayLike) -> NDArray:
    whole = shapely.union_all(logs["geometry"][logs["logged_share"] >= WELL_LOGGED].to_numpy())
    return shapely.dwithin(whole, np.asarray(places, object), LOG_REACH_M)
