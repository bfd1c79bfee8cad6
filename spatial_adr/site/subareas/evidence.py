"""The evidence for the subareas: what each criterion did, and how the zones differ."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from spatial_adr.results import build
from spatial_adr.results.result import Part
from spatial_adr.site.model import Subarea
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.subareas.drawn import Draft
from spatial_adr.site.subareas.levels import LEAST_LOCATIONS, Levels, levels_of
from spatial_adr.site.subareas.zones.choice import explained

_QUANTILES = {
    "minimum": 0,
    "lower_quartile": 0.25,
    "median": 0.5,
    "upper_quartile": 0.75,
    "maximum": 1,
}


def split_tables(prepared: Prepared) -> Part:
    """Nothing for a site that nobody tried to divide."""
    attempts, is_divided = prepared.division.attempts, len(prepared.subareas) > 1
    levels = levels_of(prepared.screened) if is_divided else None
    rows = {
        "splits": list(_splits(prepared, levels)) if attempts else [],
        "subarea_levels": list(_levels(prepared, levels)) if levels else [],
        "subarea_ground": list(_ground(prepared)) if is_divided else [],
    }
    return Part(tables={name: build(name, own) for name, own in rows.items() if own})


def _owners(points: NDArray, areas: Sequence[Draft | Subarea]) -> NDArray:
    return np.round([shapely.distance(it.geometry, points) for it in areas], 5).argmin(axis=0)


def _splits(prepared: Prepared, levels: Levels | None) -> Iterator[dict[str, Any]]:
    for attempt in prepared.division.attempts:
        share = np.nan
        if levels and attempt.has_divided:
            owners = _owners(prepared.study.points_of(levels.logs.index), attempt.drafts)
            share = explained(levels.weighted, owners)
        yield {
            "criterion": attempt.criterion,
            "divided": attempt.has_divided,
            "n_subareas": len(attempt.drafts),
            "explained": share,
            "note_en": attempt.note.en,
            "note_it": attempt.note.it,
        }


def _levels(prepared: Prepared, levels: Levels) -> Iterator[dict[str, Any]]:
    rows, areas = prepared.screened, prepared.subareas
    owners = _owners(prepared.study.points_of(levels.logs.index), areas)
    limits = (
        rows.groupby(["subarea_id", "compartment", "substance"], observed=True)["limit"]
        .min()
        .to_dict()
    )
    all_values = levels.values[levels.logs.columns].to_numpy().T
    for variable, logs, values in zip(
        levels.logs, levels.logs.to_numpy().T, all_values, strict=True
    ):
        # A handful of results is "explained" by any borders that happen to part them.
        share = (
            explained(logs[:, None], owners)
            if np.isfinite(logs).sum() >= LEAST_LOCATIONS
            else np.nan
        )
        for index in np.unique(owners[~np.isnan(values)]):
            own, name = values[(owners == index) & ~np.isnan(values)], areas[index].subarea_id
            yield {
                "subarea_id": name,
                "compartment": variable[0],
                "substance": variable[1],
                "n": len(own),
                **dict(zip(_QUANTILES, np.quantile(own, [*_QUANTILES.values()]), strict=True)),
                "limit": limits.get((name, *variable)),
                "unit": "mg/L" if variable[0] == "groundwater" else "mg/kg",
                "explained": share,
            }


def _ground(prepared: Prepared) -> Iterator[dict[str, Any]]:
    boreholes = prepared.conditions.soil_tests.boreholes
    if boreholes is None or not len(classed := boreholes.dropna(subset="ground")):
        return
    owners = _owners(classed["geometry"].to_numpy(object), prepared.subareas)
    share = explained(pd.get_dummies(classed["ground"]).to_numpy(float), owners)
    for (index, ground), count in classed.groupby([owners, "ground"]).size().items():
        area = prepared.subareas[index]
        texture = area.parameters.given.get("soil.texture")
        yield {
            "subarea_id": area.subarea_id,
            "ground": ground,
            "n": count,
            "texture": texture.value if texture else None,
            "explained": share,
        }
