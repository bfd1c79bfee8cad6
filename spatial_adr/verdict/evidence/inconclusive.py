"""Non-detects that do not show a result to be within its limit, and their unfavourable reading."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment.source import study_source, trial_of
from spatial_adr.assessment.trial import Trial
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.site.prepare import Prepared, stacked
from spatial_adr.site.rows import Rows
from spatial_adr.site.screening import screened_again
from spatial_adr.sources.bodies import joined_up
from spatial_adr.sources.delineate import source_of
from spatial_adr.sources.model import Source
from spatial_adr.sources.tilings import Tilings
from spatial_adr.verdict.evidence.in_site import Studies
from spatial_adr.verdict.evidence.later import is_superseded
from spatial_adr.verdict.evidence.suspects import over_limit, points_of
from spatial_adr.verdict.plumes import added_up
from spatial_adr.verdict.points import Point, settled
from spatial_adr.verdict.trials import quick_trial_of

_WHERE = ("subarea_id", "compartment", "location")


def _in_doubt(left: Rows) -> Rows:
    rows = left[left.has("doubt", "inconclusive") & left.has("reason", "", "outside_site")]
    return rows[rows.has("medium", "soil", "groundwater")]


def analysed_again(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """A later result that could show the limit settles what an earlier one could not."""
    if len(rows := _in_doubt(left)):
        is_settled = is_superseded(prepared, rows, conclusively=True)
        yield from points_of("analysed_again", rows[is_settled], False)


def tried_unless_accepted(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    """For a status alone, which no trial can change once every one of them is accepted."""
    points = list(points_of("inconclusive", _in_doubt(left), True))
    if any(it.is_blocking for it in settled(points, prepared.study.project)):
        return tried_at_their_limit(prepared, studies, left)
    return iter(points)


def tried_at_their_limit(prepared: Prepared, studies: Studies, left: Rows) -> Iterator[Point]:
    if not len(rows := _in_doubt(left)):
        return
    at_fence = [name for name, well in prepared.wells.items() if well.role == "compliance"]
    is_at_fence = rows.has("location", *at_fence) & rows.has("medium", "groundwater")
    asked, related = (
        _with_what_they_hide(prepared, rows[~is_at_fence]),
        prepared.study.substances.related,
    )
    trial = _as_detected(prepared.muted(), asked)
    sources = _sources(trial, asked)
    trials = [quick_trial_of(trial, it, asked["tried_as"][_is_in(it, asked)]) for it in sources]
    in_a_sum = _adding_up(trial, studies, sources, trials)
    blocks, ratios = np.ones(len(rows), bool), np.where(is_at_fence, over_limit(rows), np.nan)
    for source, found in zip(sources, trials, strict=True):
        for name, own in asked[_is_in(source, asked)].groups("tried_as"):
            at, names = rows.among(own.index), related(name)
            adds_up = any((source.source_id, it) in in_a_sum for it in names)
            blocks[at], ratios[at] = found.counts_against(names) or adds_up, found.ratio_of(names)
    owners = np.full(len(rows), "", object)
    for study in studies:
        owners[_is_in(study.source, rows)] = study.source.source_id
    yield from points_of("inconclusive", rows.assign(tried=ratios, source_id=owners), blocks)


def _with_what_they_hide(prepared: Prepared, rows: Rows) -> Rows:
    """One with no limit of its own is tried as the substance that it was screened for."""
    standing_for = prepared.screened["answered_by"].reindex(rows.index).to_numpy(object)
    is_other = (standing_for != "") & np.isnan(rows["limit"])
    return rows.assign(tried_as=np.where(is_other, standing_for, rows["substance"]))


def without_a_stated_limit(prepared: Prepared, studies: Studies) -> Iterator[Point]:
    """ "n.d." may as well mean not determined, so the sources that pass are tried without them."""
    rows, is_unstated = prepared.rows, np.isnan(prepared.rows["value"])
    if not len(rows := rows[is_unstated & ~np.isnan(rows["limit"]) & ~rows["is_sum"]]):
        return
    names, blocking = rows.distinct("substance"), set()
    passing = [
        it.source.findings
        for it in studies
        if it.source.method in ("thiessen", "grid") and not it.assessment.figures["fails"]
    ]
    if any(it.has("substance", *names).any() for it in passing):
        trial = prepared.muted().with_screened(prepared.screened[~is_unstated])
        for source in _sources(trial, Rows.stacked(passing, _WHERE)):
            found = replace(trial_of(trial, source), lacking=frozenset())
            against = (it for it in found.by_substance if found.counts_against([it]))
            blocking |= {(source.compartment, name) for name in against}
    keys = zip(rows["compartment"], rows["substance"], strict=True)
    yield from points_of("no_detection_limit", rows, np.array([it in blocking for it in keys]))


def _is_in(source: Source, rows: Rows) -> NDArray:
    is_inside = rows.has("location", *source.results.distinct("location"))
    return is_inside & rows.has("compartment", source.compartment)


def _adding_up(
    prepared: Prepared, studies: Studies, sources: list[Source], trials: list[Trial]
) -> set[tuple[str | None, str]]:
    """The sources and substances that pass as tried, and fail with the other plumes."""
    passing = [it for it, trial in zip(sources, trials, strict=True) if not trial.fails]
    if not passing:
        return set()
    others = [it for it in studies if not any(_is_within(it.source, new) for new in sources)]
    most = sum(it.ratio for it in trials if not it.fails)
    most += sum(it.assessment.figures["groundwater_risk"] or 0.0 for it in others)
    if len(passing) + len(others) < 2 or most <= AT_LIMIT:
        return set()
    points = added_up([*others, *(study_source(prepared, it) for it in passing)])
    return {(it.source_id, it.subject) for it in points if it.blocks}


def _is_within(source: Source, other: Source) -> bool:
    inside = source.geometry.representative_point()
    return source.compartment == other.compartment and other.geometry.intersects(inside)


def _as_detected(prepared: Prepared, asked: Rows) -> Prepared:
    """Only the samples that change are screened again."""
    screened = prepared.screened
    is_touched = prepared.rows.has("sample", *screened["sample"][asked.index].unique())
    rows = screened[is_touched].astype({"substance": object})
    rows.loc[asked.index, "detected"] = True
    rows.loc[asked.index, "substance"] = asked["tried_as"]
    parts = [
        screened_again(prepared.study, own, prepared.subarea(name))
        for name, own in rows.groupby("subarea_id", observed=True)
    ]
    return prepared.with_screened(
        stacked([screened[~is_touched], *parts]).astype({"substance": "category"})
    )


def _sources(trial: Prepared, asked: Rows) -> list[Source]:
    """Those that the locations would then be in, by cells also where the user drew the sources."""
    tilings = Tilings(trial)
    found: list[Source] = []
    for subarea_id, rows in asked.groups("subarea_id"):
        for compartment, own in rows.groups("compartment"):
            tiling, names = tilings.of(trial.subarea(subarea_id), compartment), set(own["location"])
            for patch in (it for it in tiling.sources() if names.intersection(it.locations)):
                found.append(source_of(trial, tilings, tiling, f"#{len(found)}", patch))
    return joined_up(found)
