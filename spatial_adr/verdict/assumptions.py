"""A source that passes, tried without each thing that was taken for granted of it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spatial_adr.assessment.draft import draft_of
from spatial_adr.assessment.source import SourceStudy
from spatial_adr.assessment.trial import tried
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.cells.tiling import THIESSEN, Tiling
from spatial_adr.sources.delineate import source_of
from spatial_adr.sources.tilings import Tilings
from spatial_adr.substances.table import CHROMIUM_VI, TOTAL_CHROMIUM
from spatial_adr.verdict.points import Point
from spatial_adr.verdict.trials import point_of_source, quick_trial_of


def taken_for_granted(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    if not study.assessment.figures["fails"]:
        yield from _chromium_as_hexavalent(prepared, study)
        yield from _without_indicators(prepared, study)
        yield from _out_to_its_witnesses(prepared, study)


def _chromium_as_hexavalent(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    amounts, rows = dict(study.case.concentrations), study.source.results
    if TOTAL_CHROMIUM not in amounts:
        return
    speciated = rows["sample"][rows.has("substance", CHROMIUM_VI) & ~np.isnan(rows["value"])]
    own = study.source.findings.where(substance=TOTAL_CHROMIUM)
    if len(own := own[~own.has("sample", *speciated)]):
        total = min(amounts.pop(TOTAL_CHROMIUM), np.fmax.reduce(own["value"]))
        amounts[CHROMIUM_VI] = max(total, amounts.get(CHROMIUM_VI, 0.0))
        trial = tried(draft_of(prepared, study.source, amounts).case)
        more = {"locations": tuple(sorted(set(own["location"]))), "ratio": trial.ratio}
        yield point_of_source("form_of_chromium", study, TOTAL_CHROMIUM, trial.fails, **more)


def _without_indicators(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    """An indicator is chosen for its toxicity, and another may have the lower limit in water."""
    if not all(it["assessed"] for it in study.summaries):
        plain = study.source.with_values({"screening.indicators": Value(False, Origin.DERIVED)})
        if (trial := quick_trial_of(prepared, plain)).fails:
            yield point_of_source("passes_on_indicators", study, "", True, ratio=trial.ratio)


def _out_to_its_witnesses(prepared: Prepared, study: SourceStudy) -> Iterator[Point]:
    """A square that nobody sampled bounds nothing, so there Thiessen cells are tried."""
    source, grid = study.source, study.source.tiling
    if source.method != "grid" or grid is None:
        return
    found = grid.findings[grid.findings.among(source.results.index)]
    if not grid.borders_unsampled_cells(found):
        return
    area = replace(source.subarea, parameters=source.subarea.parameters.overridden(THIESSEN))
    tiling = Tiling(prepared.study, area, grid.rows, grid.compliance_wells, grid.chosen)
    for patch in tiling.patches(found):
        wider = source_of(prepared, Tilings(prepared), tiling, "", patch)
        wider = replace(wider, overrides=source.overrides, borderless=None)
        if (trial := quick_trial_of(prepared, wider)).fails:
            yield point_of_source("unsampled_cells", study, "", True, ratio=trial.ratio)
