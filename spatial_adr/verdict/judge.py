"""From the evidence and the assessments to the open points, and the status of each source."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.tilings import Tilings
from spatial_adr.verdict.assumptions import taken_for_granted
from spatial_adr.verdict.borders import across_borders
from spatial_adr.verdict.evidence import inconclusive, unscreened
from spatial_adr.verdict.evidence.hidden_rows import of_hidden_rows
from spatial_adr.verdict.evidence.ledger import account
from spatial_adr.verdict.plumes import added_up, in_one_river
from spatial_adr.verdict.points import Point, settled
from spatial_adr.verdict.status import judged
from spatial_adr.verdict.trials import points_of_source
from spatial_adr.verdict.wells import WellChecks, compliance_of, of_upstream_wells


@dataclass(frozen=True)
class Verdict:
    points: list[Point]
    compliance: WellChecks

    def of(self, study: SourceStudy) -> dict[str, Any]:
        return judged(study.assessment.figures, self.is_open(study))

    def is_open(self, study: SourceStudy) -> bool:
        return study.source.source_id in self._blocked

    @cached_property
    def _blocked(self) -> set[str | None]:
        return {it.source_id for it in self.points if it.is_blocking}


def judge(
    prepared: Prepared,
    studies: Sequence[SourceStudy],
    tilings: Tilings | None = None,
    with_notes: bool = True,
) -> Verdict:
    study, compliance = prepared.study, compliance_of(prepared, studies)
    points = [
        *account(prepared, studies, compliance.assessed, with_notes),
        *unscreened.of_the_files(prepared),
        *of_hidden_rows(prepared, studies),
        *inconclusive.without_a_stated_limit(prepared, studies),
        *unscreened.of_the_ground(prepared, bool(studies) or "landfill" in study.layers),
        *of_upstream_wells(prepared),
        *compliance.notes,
        *across_borders(prepared, tilings or Tilings(prepared), studies),
        *added_up(studies),
        *in_one_river(studies),
        *(point for it in studies for point in _of_a_source(prepared, it, with_notes)),
    ]
    return Verdict(settled(points, study.project), compliance)


def judge_source(
    prepared: Prepared, study: SourceStudy, with_notes: bool = True
) -> tuple[dict[str, Any], list[Point]]:
    """One source's figures and status, with the points that need no other source."""
    points = settled(_of_a_source(prepared, study, with_notes), prepared.study.project)
    return judged(study.assessment.figures, any(it.is_blocking for it in points)), points


def _of_a_source(prepared: Prepared, study: SourceStudy, with_notes: bool) -> list[Point]:
    return [*points_of_source(prepared, study, with_notes), *taken_for_granted(prepared, study)]
