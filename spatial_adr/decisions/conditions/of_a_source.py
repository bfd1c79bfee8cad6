"""What is true of a source today and need not stay so, each with the source without it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.engine.pathways import closed_by_paving
from spatial_adr.engine.source import open_fraction
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.zoning import FUTURE_USE
from spatial_adr.sources.model import AIR, Source

_PAVED, _PAVED_LATER = "soil.paved_fraction", "receptors.future_paved_fraction"


class Lifted(NamedTuple):
    condition: str
    prepared: Prepared
    source: Source
    is_credited: bool = True
    """False for what is assumed of every site, which is worth a line only where it decides."""


def lifted(prepared: Prepared, study: SourceStudy) -> Iterator[Lifted]:
    source, p = study.source, study.case.parameters.overridden({})

    def without(condition: str, values: dict[str, Any], is_credited: bool = True) -> Lifted:
        changed = {key: Value(value, Origin.DERIVED) for key, value in values.items()}
        return Lifted(condition, prepared, source.with_values(changed), is_credited)

    media = {it["medium"] for it in study.measured}
    if open_fraction(p) < 1 or closed_by_paving(p):
        yield without("paving", {_PAVED: 0.0, _PAVED_LATER: 0.0})
    if p[FUTURE_USE] is None and ("buildings" in prepared.study.layers or "indoor_air" in media):
        yield without("buildings", {FUTURE_USE: p["land_use"], _PAVED_LATER: p[_PAVED]})
    if p["exposure.excluded_pathways"]:
        yield without("excluded_pathways", {"exposure.excluded_pathways": []})
    if source.compartment == AIR:
        return
    if media:
        yield Lifted("measurements", replace(prepared, measured=prepared.measured[:0]), source)
    if not p["exposure.drinking_water"]:
        yield without("water_not_drunk", {"exposure.drinking_water": True}, is_credited=False)
    if source.compartment != "groundwater" and not p["exposure.construction_work"]:
        yield without("no_digging", {"exposure.construction_work": True}, is_credited=False)
