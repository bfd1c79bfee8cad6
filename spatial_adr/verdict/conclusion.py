"""The verdict as layers: first of the sources and wells, and after the analyses, of the areas."""

from collections.abc import Iterator, Sequence
from typing import Any

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.assessment.tables.sources import RISKS
from spatial_adr.assessment.tables.targets import unit_of
from spatial_adr.results import build
from spatial_adr.results.result import Part
from spatial_adr.site.prepare import Prepared
from spatial_adr.verdict.areas import area_layers
from spatial_adr.verdict.judge import Verdict
from spatial_adr.verdict.point_list import point_rows, warn_of_idle_entries
from spatial_adr.verdict.receptors import place_layers
from spatial_adr.verdict.status import judged


def verdict_layers(prepared: Prepared, studies: Sequence[SourceStudy], verdict: Verdict) -> Part:
    crs, compliance = prepared.study.crs, verdict.compliance
    layers = {
        "sources": build("sources", [source_row(it, verdict.of(it)) for it in studies], crs),
        "hot_spots": build("hot_spots", [row for it in studies for row in hot_spot_rows(it)], crs),
        "compliance_wells": build(
            "compliance_wells", list(compliance.features(verdict.points)), crs
        ),
        **place_layers(prepared.study, studies, verdict.points),
    }
    tables = (
        {"compliance_results": build("compliance_results", compliance.results)}
        if compliance.results
        else {}
    )
    return Part(layers, tables, points=tuple(verdict.points))


def conclude(prepared: Prepared, made: Part) -> Part:
    rows = point_rows(prepared.study, made.points)
    warn_of_idle_entries(prepared.study, made.points, rows)
    wells, targets = made.layers["compliance_wells"], made.tables.get("targets")
    areas = area_layers(prepared, made.sources, wells, made.points, targets)
    return areas + Part({"open_points": build("open_points", rows, prepared.study.crs)})


def source_row(study: SourceStudy, verdict: dict[str, Any]) -> dict[str, Any]:
    source = study.source
    return {
        "source_id": source.source_id,
        "subarea_id": source.subarea.subarea_id,
        "compartment": source.compartment,
        "method": source.method,
        "n_locations": len(source.results.distinct("place")),
        **study.measures,
        **verdict,
        "geometry": source.geometry,
    }


def hot_spot_rows(study: SourceStudy) -> Iterator[dict[str, Any]]:
    source = study.source
    for number, spot in enumerate(study.hot_spots, 1):
        figures = study.assessment.setting_figures
        own = [it for name, it in figures.items() if name.startswith(f"hot_spot_{number}/")]
        rows = spot.draft.source.results
        yield {
            **spot.draft.geometry.measures,
            **judged(max(own, key=lambda it: it["worst_ratio"] or 0.0)),
            **{name: max(filter(None, (it[name] for it in own)), default=None) for name in RISKS},
            "hot_spot_id": f"{source.source_id}-H{number}",
            "source_id": source.source_id,
            "subarea_id": source.subarea.subarea_id,
            "compartment": source.compartment,
            "substance": spot.substance,
            "locations": "; ".join(rows.where(substance=spot.substance).distinct("location")),
            "representative": spot.draft.case.concentrations[spot.substance],
            "unit": unit_of(study.case.parameters),
            "geometry": spot.draft.source.geometry,
        }
