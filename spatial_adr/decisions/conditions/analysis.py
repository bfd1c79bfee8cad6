"""The `conditions` table: what each source and its objectives rest on."""

from collections.abc import Iterator, Sequence
from typing import Any

from spatial_adr.assessment.source import SourceStudy, trial_of
from spatial_adr.assessment.trial import Trial
from spatial_adr.decisions.conditions.land_use import as_homes, rests_on_its_use
from spatial_adr.decisions.conditions.of_a_source import lifted
from spatial_adr.results import build
from spatial_adr.results.result import Part
from spatial_adr.site.prepare import Prepared
from spatial_adr.text import Text
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.status import status_of

STEP = Text("Trying the site without each condition", "Verifica dei vincoli")


def analyse(site: Assessed) -> Part:
    """A source that fails is not tried: its rows say what its objectives assume."""
    prepared = site.prepared.muted()
    homes = list(as_homes(prepared, site.studies))
    rows = [row for it in site.studies for row in _of_source(prepared, it, homes)]
    if elsewhere := [trial for under, trial in homes if not under]:
        rows.append(_row(None, "land_use", elsewhere, frozenset()))
    return Part(tables={"conditions": build("conditions", rows)})


def check(prepared: Prepared) -> None:
    """It has no input of its own."""


def _of_source(
    prepared: Prepared, study: SourceStudy, homes: Sequence[tuple[list[str], Trial]]
) -> Iterator[dict[str, Any]]:
    name, lacking = study.source.source_id, frozenset(study.assessment.gaps)
    if rests_on_its_use(study.source.subarea):
        yield _row(name, "land_use", [trial for under, trial in homes if name in under], lacking)
    for it in lifted(prepared, study):
        trials = [] if study.assessment.figures["fails"] else [trial_of(it.prepared, it.source)]
        row = _row(name, it.condition, trials, lacking)
        if it.is_credited or any(trial.fails for trial in trials):
            yield row


def _row(
    source_id: str | None, condition: str, trials: Sequence[Trial], lacking: frozenset[str]
) -> dict[str, Any]:
    """`lacking` are the substances that cannot be calculated even with the condition."""
    row = {"source_id": source_id, "condition": condition, "decisive": False}
    if not trials:
        return row
    fails, unknown = any(it.fails for it in trials), {n for it in trials for n in it.lacking}
    return row | {
        "ratio": max((it.ratio for it in trials if it.ratio >= 0), default=None),
        "status": status_of(fails, bool(unknown)),
        "decisive": fails or not unknown <= lacking,
    }
