"""One source from its polygon and results to its risks and targets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from spatial_adr.assessment import Assessment, Case
from spatial_adr.assessment.assess import figured
from spatial_adr.assessment.checks import check_case
from spatial_adr.assessment.draft import (
    Draft,
    draft_of,
    representatives,
    source_parameters,
    summaries_of,
)
from spatial_adr.assessment.hot_spots import HotSpot, hot_spots
from spatial_adr.assessment.trial import Trial, tried
from spatial_adr.errors import Problems, blaming
from spatial_adr.results import of_one_source
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.concentrations import Summary
from spatial_adr.sources.indicators import Row, member_targets
from spatial_adr.sources.model import AIR, Outline, Source
from spatial_adr.text import Notices, Progress, Text


@dataclass(frozen=True)
class SourceStudy:
    """A source, measured, summarised and assessed."""

    draft: Draft
    summaries: list[Summary]
    hot_spots: list[HotSpot]
    case: Case
    """With every other reading, the hot spots among them."""
    assessment: Assessment
    measured: list[Summary]
    """Representative values of the other media, such as soil gas."""

    @property
    def source(self) -> Source:
        return self.draft.source

    @property
    def concentrations(self) -> pd.DataFrame:
        return of_one_source("concentrations", self.summaries)

    @property
    def measures(self) -> Mapping[str, float | None]:
        """Area, extents and depths as measured, by their columns in the `sources` layer."""
        unused = {"compliance_distance_m": None} if self.source.compartment == AIR else {}
        return self.draft.geometry.measures | unused

    @property
    def outlines(self) -> Mapping[str, Outline]:
        """The `flow` and `wind` rectangles and the `compliance` line."""
        found = self.draft.geometry.outlines
        return {"wind": found["wind"]} if self.source.compartment == AIR else found


def study_sources(
    prepared: Prepared, sources: Sequence[Source], progress: Progress
) -> list[SourceStudy]:
    """Raises one error with the faults of them all."""
    problems, studies = Problems(), []
    for index, source in enumerate(sources):
        step = Text("Assessing the sources", "Valutazione delle sorgenti")
        progress(step, 0.3 + 0.2 * index / len(sources))
        with problems.gather():
            studies.append(study_source(prepared, source, prepared.study.notices))
    problems.raise_any()
    return studies


def study_source(prepared: Prepared, source: Source, notices: Notices | None = None) -> SourceStudy:
    """Measure, summarise and assess. Warnings go to `notices`, headed by the source's id."""
    own = Notices()
    with blaming(prepared.study.project.path, source.place):
        draft, summaries = drafted(prepared, source, own, is_trial=notices is None)
        spots, case = with_hot_spots(prepared, draft, summaries)
        assessment = replace(figured(case), members=_members(source, summaries))
        measured = []
        if (found := draft.measurements) and (len(found.probes) or len(found.tests)):
            used = [case.measured, *(it.measured or {} for it in draft.case.settings)]
            measured = found.table(used)
            own.extend(found.notices)
        if np.isnan(source.results["limit"]).all() and not (case.concentrations or measured):
            assessment = _without_data(assessment, own)
        if notices is not None:
            notices.extend([*own, *assessment.notices], about=source.source_id)
    return SourceStudy(draft, summaries, spots, case, assessment, measured)


def drafted(
    prepared: Prepared, source: Source, notices: Notices | None = None, is_trial: bool = True
) -> tuple[Draft, list[Summary]]:
    """The source as a whole, and its concentrations."""
    parameters = source_parameters(prepared, source, is_trial)
    summaries = summaries_of(prepared, source, parameters, notices or Notices())
    return draft_of(prepared, source, representatives(summaries), parameters), summaries


def with_hot_spots(
    prepared: Prepared, draft: Draft, summaries: Sequence[Summary]
) -> tuple[list[HotSpot], Case]:
    """Those of the substances in `summaries`, and the case that holds them all."""
    check_case(draft.case)
    case, spots = draft.case, hot_spots(prepared, draft, summaries)
    for number, spot in enumerate(spots, 1):
        case = case.with_reading(
            f"hot_spot_{number}", spot.draft.case, spot.draft.case.all_settings()
        )
    return spots, case


def trial_of(prepared: Prepared, source: Source) -> Trial:
    """By the same rules as any source, its hot spots included."""
    return tried(with_hot_spots(prepared, *drafted(prepared, source))[1])


def _members(source: Source, summaries: list[Summary]) -> Callable[[list[Row]], list[Row]] | None:
    if all(it["assessed"] for it in summaries):
        return None
    limits = {
        name: np.fmin.reduce(own["limit"]) for name, own in source.results.groups("substance")
    }
    return partial(member_targets, summaries=summaries, limits=limits)


def _without_data(assessment: Assessment, notices: Notices) -> Assessment:
    """Nothing of concern was found only because nothing was looked at."""
    notices.warn(
        "source_without_data",
        "no screened result of its compartment lies inside it, and it has no typed concentration.",
        "non contiene risultati della sua matrice confrontabili con le CSC, né concentrazioni "
        "inserite dall'utente.",
    )
    unknown = {
        **dict.fromkeys(assessment.figures),
        "fails": False,
        "lacks": True,
        "missing": "no data in the source",
    }
    return replace(assessment, figures=unknown, has_data=False)
