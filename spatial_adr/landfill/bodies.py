"""Cells that lie together are one landfill, and each landfill is a source."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.landfill.leachate.outline import measure
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.geometry.thiessen import components
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.measure import Measured, surroundings
from spatial_adr.sources.model import Source
from spatial_adr.text import Text

COMPARTMENT = "landfill"

_CRITERION = Text("APAT 2005, 8.2.1 and 8.3", "APAT 2005, 8.2.1 e 8.3")
_FOR_LANDFILLS = {
    # To the site method, the aquifer under the landfill is a source in groundwater.
    "source.compartment": Value("groundwater", Origin.DERIVED),
    "options.acceptable_total_cancer_risk": Value(1e-6, Origin.DEFAULT, _CRITERION),
    "options.indoor_and_outdoor": Value("sum", Origin.DEFAULT, _CRITERION),
    "delineation.minimum_area": Value(
        False,
        Origin.DEFAULT,
        Text(
            "a greater width would dilute the leakage",
            "una larghezza maggiore diluirebbe le perdite",
        ),
    ),
    "building.pressure_difference_pa": Value(
        4.0,
        Origin.DEFAULT,
        Text("the US EPA's default (recalled)", "valore predefinito US EPA (non verificato)"),
    ),
}


@dataclass(frozen=True)
class Body:
    source: Source
    rows: list[int]
    """Of its cells, in their layer."""
    measured: Measured
    parameters: Parameters


def bodies_of(prepared: Prepared) -> list[Body]:
    """Numbered in the order of their first cells."""
    study = prepared.study
    shapes = study.layers["landfill"].geometry.to_numpy()
    labels = grouped(shapes, study.project.landfill.separation_m)
    rows = [np.flatnonzero(labels == it).tolist() for it in dict.fromkeys(labels)]
    return [
        _body(prepared, f"LF{number}", own, shapely.union_all(shapes[own]))
        for number, own in enumerate(rows, 1)
    ]


def grouped(
    shapes: Sequence[BaseGeometry],
    gap_m: float,
    go_together: Callable[[int, int], bool] | None = None,
) -> NDArray:
    """A label for each shape, the same for those that a chain of such gaps links."""
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", gap_m)
    if go_together:
        pairs = pairs[:, [one < other and go_together(one, other) for one, other in pairs.T]]
    return components(len(shapes), *pairs)


def _body(prepared: Prepared, source_id: str, rows: list[int], geometry: BaseGeometry) -> Body:
    subarea = max(prepared.subareas, key=lambda it: it.geometry.intersection(geometry).area)
    source = Source(source_id, subarea, "groundwater", geometry, "drawn", prepared.rows[:0])
    p = subarea.parameters.filled(surroundings(prepared.conditions, source) | _FOR_LANDFILLS)
    measured = measure(prepared.study, source, p)
    return Body(source, rows, measured, p.filled(measured.values, keep_record=True))
