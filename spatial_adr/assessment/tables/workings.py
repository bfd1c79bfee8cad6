"""The `factors` and `parameters` tables: all that is needed to redo a number.

The first setting is listed in full, and the others where they differ from it.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import isfinite
from numbers import Real
from typing import Any

import numpy as np

from spatial_adr.assessment.components import Components
from spatial_adr.assessment.scenes import Scene
from spatial_adr.engine.exposure import uses_air_concentration
from spatial_adr.engine.pathways import PATHWAYS
from spatial_adr.engine.units import Array, anywhere
from spatial_adr.project.declaration import Value
from spatial_adr.project.model import declarations
from spatial_adr.project.parameters import Parameters, in_declared_order
from spatial_adr.results.codes.factors import FACTORS

_ALWAYS_LISTED = (
    "land_use",
    "profile",
    "source.flow_length_m",
    "source.flow_width_m",
    "source.wind_length_m",
    "source.wind_width_m",
    "source.compliance_distance_m",
)
_FLAGS, _NUMBERS = (bool, np.bool_), (float, Real, np.ndarray)
_INTAKE_UNITS = {"mg/kg": "kg/kg/day", "mg/L": "L/kg/day", "mg/m³": "m³/kg/day"}


def factor_rows(scenes: Sequence[Scene], components: Components) -> list[tuple[Any, ...]]:
    first = scenes[0].trace.values
    rows: list[tuple[Any, ...]] = []
    for scene in scenes:
        for key, value in scene.trace.values.items():
            if scene is scenes[0] or not _is_same(value, first.get(key, ())):
                rows += _factor_rows(scene, components, key, value)
    return rows


def _is_same(one: Array, other: Array) -> bool:
    return one is other or (
        np.shape(one) == np.shape(other)
        and not anywhere((one != other) & ~(np.isnan(one) & np.isnan(other)))
    )


def _factor_rows(
    scene: Scene, components: Components, key: str, value: Array
) -> Iterator[tuple[Any, ...]]:
    pathway, _, name = key.rpartition(":")
    unit = FACTORS[name].unit
    if name == "saturation" and scene.parameters["source.compartment"] == "groundwater":
        unit = "mg/L"
    if pathway and not uses_air_concentration(scene.parameters, pathway):
        unit = _INTAKE_UNITS[PATHWAYS[pathway].unit]
    about = pathway or None, name
    values = (value := np.asarray(value)).ravel().tolist()
    if value.ndim == 0 or (pathway and len(set(values)) == 1):
        if isfinite(values[0]):
            yield scene.name, None, None, *about, values[0], unit
        return
    shown = np.isfinite(value)
    if FACTORS[name].of_vapour:
        shown &= scene.properties["volatile"]
    for k in shown.nonzero()[0].tolist():
        yield scene.name, components.names[k], components.fractions[k], *about, values[k], unit


def listed_parameters(given: Parameters) -> dict[str, Value]:
    """`given` is the case's own, on which the steps before have read their keys."""
    for key in _ALWAYS_LISTED:
        given.explain(key)
    return given.used()


def used_rows(before: Mapping[str, Value], scenes: Sequence[Scene]) -> list[tuple[Any, ...]]:
    read = {**before, **scenes[0].parameters.used()}
    first = {key: read[key] for key in in_declared_order(read)}
    rows = [
        row for key, found in first.items() for row in parameter_rows(scenes[0].name, key, found)
    ]
    for scene in scenes[1:]:
        for key, found in scene.parameters.used().items():
            if first.get(key) != found:
                rows += parameter_rows(scene.name, key, found)
    return rows


def parameter_rows(setting: str, key: str, found: Value) -> Iterator[tuple[Any, ...]]:
    if key.startswith("inputs."):
        return
    note = (found.note.en, found.note.it) if found.note else (None, None)
    about = declarations()[key].about.unit, found.origin.value, *note
    for number, text in _entries(found.value):
        yield setting, key, number, text, *about


def _entries(value: Any, label: str | None = None) -> Iterator[tuple[float, str | None]]:
    """A value as numbers and words. One given by substance has an entry for each."""
    if isinstance(value, _FLAGS):
        yield np.nan, str(value).lower()
    elif isinstance(value, _NUMBERS):
        yield float(value), label
    elif isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _entries(inner, f"{label}: {name}" if label else name)
    elif isinstance(value, list | tuple):
        yield np.nan, "; ".join(map(str, value))
    else:
        yield np.nan, str(value)
