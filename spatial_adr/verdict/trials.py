"""The unfavourable readings of one source."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from spatial_adr.assessment.draft import (
    draft_of,
)
from spatial_adr.assessment.source import SourceStudy, drafted, trial_of, with_hot_spots
from spatial_adr.assessment.trial import Trial, tried
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.measure import exceeding_depths
from spatial_adr.sources.model import AIR, Source
from spatial_adr.survey.screening.compartments import SURFACE_DEPTH_M, depth_range, soil_intervals
from spatial_adr.verdict.logs import of_unlogged_ground
from spatial_adr.verdict.points import Point

_FLOW, _DEPTH = "groundwater.flow_to_deg", "groundwater.depth_m"
_SPAN = ("source.top_m", "source.bottom_m")
_LEAST_PROBES = 3


def quick_trial_of(prepared: Prepared, source: Source, names: Iterable[str] = ()) -> Trial:
    """For the outcome alone: one that fails whole, for all `names`, needs no hot spots."""
    draft, summaries = drafted(prepared, source)
    whole = tried(draft.case)
    is_settled = whole.fails and all(whole.ratio_of([it]) > AT_LIMIT for it in names)
    return whole if is_settled else tried(with_hot_spots(prepared, draft, summaries)[1])


def points_of_source(
    prepared: Prepared, study: SourceStudy, with_notes: bool = True
) -> Iterator[Point]:
    """A note changes no status, so a search that asks for many may leave them out."""
    yield from _not_calculated(study)
    if study.source.compartment == AIR:
        return
    yield from _typed_under_the_survey(prepared, study)
    yield from _typed_depths(prepared, study)
    yield from _open_at_depth(prepared, study)
    yield from of_unlogged_ground(prepared, study)
    if not with_notes:
        return
    yield from _few_probes(study)
    if study.draft.wells_in_place:
        yield point_of_source(
            "wells_in_place", study, "", False, locations=study.draft.wells_in_place
        )
    if study.assessment.figures["fails"]:
        yield from _above_solubility(study)
    elif study.case.concentrations:
        yield from _on_the_maximum(prepared, study)
        yield from _turned(prepared, study)


def point_of_source(
    code: str, study: SourceStudy, subject: str, blocks: bool, **more: Any
) -> Point:
    source = study.source
    more["geometry"] = None if more.get("locations") else source.geometry
    if blocks and source.method == "drawn":
        more["drawing"] = source.source_id
    about = source.compartment, subject, blocks, source.subarea.subarea_id, source.source_id
    return Point(code, *about, **more)


def _not_calculated(study: SourceStudy) -> Iterator[Point]:
    gaps = study.assessment.gaps
    for name, codes in gaps.items():
        yield point_of_source(
            "no_water_limit" if codes == ["groundwater_limit"] else "not_calculated",
            study,
            name,
            True,
        )
    if study.assessment.figures["lacks"] and not gaps:
        yield point_of_source("no_data", study, "", True)


def _typed_under_the_survey(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    source = study.source
    if not (typed := source.typed_concentrations):
        return
    found = source.findings
    higher = [
        name
        for name, value in typed.items()
        if (found["value"][found["substance"] == name] > value).any()
    ]
    if higher:
        trial = trial_of(
            prepared,
            replace(
                source,
                typed_concentrations={name: it for name, it in typed.items() if name not in higher},
            ),
        )
        for name in higher:
            names = prepared.study.substances.related(name)
            places = tuple(sorted(set(found["location"][found["substance"] == name])))
            yield point_of_source(
                "typed_under_survey",
                study,
                name,
                trial.counts_against(names),
                locations=places,
                ratio=trial.ratio_of(names),
            )


def _typed_depths(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    source, p = study.source, study.case.parameters.overridden({})
    if not any(map(p.is_typed, _SPAN)) or not (found := exceeding_depths(source, p)):
        return
    least, most = depth_range(source.compartment, p)
    top, bottom = min(p[_SPAN[0]], max(found[0], least)), max(p[_SPAN[1]], min(found[1], most))
    if (top, bottom) != (p[_SPAN[0]], p[_SPAN[1]]):
        values = {key: Value(it, Origin.USER) for key, it in zip(_SPAN, (top, bottom), strict=True)}
        trial = trial_of(prepared, source.with_values(values))
        yield point_of_source("typed_depths", study, "", trial.fails, ratio=trial.ratio)


def _open_at_depth(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    source, p = study.source, study.case.parameters.overridden({})
    if source.compartment == "groundwater" or not len(rows := deepest_exceeding(prepared, study)):
        return
    base = Value(max(p[_DEPTH], rows["water_m"].min()), Origin.DERIVED)
    ratios, trial = study.assessment.ratios, None
    for name, own in rows.groups("substance"):
        names = prepared.study.substances.related(name)
        ratio = np.fmax.reduce([np.nan, *(ratios[it] for it in ratios if it in names)])
        blocks = bool(ratio > AT_LIMIT)
        if not blocks:
            deeper = source.with_values({"source.bottom_m": base, _DEPTH: base})
            trial = trial or replace(trial_of(prepared, deeper), lacking=frozenset())
            blocks, ratio = trial.counts_against(names), trial.ratio_of(names)
        places = tuple(own.distinct("location"))
        yield point_of_source("open_at_depth", study, name, blocks, locations=places, ratio=ratio)


def deepest_exceeding(prepared: Prepared, study: SourceStudy) -> Rows:
    """The exceedances above the water that no deeper result closes."""
    rows, single_depth = study.source.findings, prepared.study.project.delineation.single_depth
    bottom = soil_intervals(rows, single_depth)[1]
    is_open = rows["of_concern"] & (bottom < rows["water_m"])
    if study.source.compartment == "surface_soil":
        is_open &= bottom <= SURFACE_DEPTH_M
    rows = rows[is_open]
    known = map(prepared.deepest_sample, rows["place"], rows["substance"])
    return rows[np.fromiter(known, float) <= bottom[is_open]]


def _few_probes(study: SourceStudy) -> Iterator[Point]:
    if measured := study.draft.measurements:
        rows = measured.probes[
            measured.probes["speaks"] & measured.probes["medium"].isin(["soil_gas", "flux"])
        ]
        if 0 < rows["place"].nunique() < _LEAST_PROBES:
            yield point_of_source(
                "few_probes", study, "", False, locations=tuple(sorted(set(rows["location"])))
            )


def _above_solubility(study: SourceStudy) -> Iterator[Point]:
    names = [
        it["substance"] for it in study.assessment.rows("targets") if it.get("source_saturated")
    ]
    ratios = study.assessment.ratios
    if names and not any(ratio > AT_LIMIT for name, ratio in ratios.items() if name not in names):
        capped = tried(
            study.case.with_values({"options.limit_to_saturation": Value(True, Origin.DERIVED)})
        )
        for name in names if not capped.fails else ():
            yield point_of_source("above_solubility", study, name, False, ratio=capped.ratio)


def _on_the_maximum(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    if peaks := {
        it["substance"]: it["maximum"]
        for it in study.summaries
        if it["assessed"] and it.get("maximum", 0.0) > it["representative"]
    }:
        trial = tried(draft_of(prepared, study.source, {**study.case.concentrations, **peaks}).case)
        for name in peaks if trial.fails else ():
            if replace(trial, lacking=frozenset()).counts_against([name]):
                yield point_of_source(
                    "passes_on_ucl", study, name, False, ratio=trial.ratio_of([name])
                )


def _turned(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    bearing, margin = (
        study.case.parameters.overridden({})[_FLOW],
        prepared.study.project.verdict.flow_margin_deg,
    )
    if bearing is None or not margin or study.assessment.figures["groundwater_risk"] is None:
        return
    sources = (
        study.source.with_values({_FLOW: Value((bearing + turn) % 360, Origin.DERIVED)})
        for turn in (-margin, margin)
    )
    trials = [tried(draft_of(prepared, it, study.case.concentrations).case) for it in sources]
    if any(trial.fails for trial in trials):
        yield point_of_source(
            "flow_direction", study, "", False, ratio=max(trial.ratio for trial in trials)
        )
