"""What to treat in each unacceptable source, and what is then left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.decisions.floors import volume_under
from spatial_adr.decisions.footprint import Steps, steps
from spatial_adr.decisions.ground import ground_of
from spatial_adr.decisions.outlook import Outlook, Row, Variant, outlook_of
from spatial_adr.decisions.plan_cells import against_goals, plan_cells
from spatial_adr.decisions.plan_warnings import warn_of_plans
from spatial_adr.results import build
from spatial_adr.results.result import Part, worst_status
from spatial_adr.site.groundwater.compliance import is_in_plume
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.bodies import substances_of
from spatial_adr.sources.model import AIR, Source
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.status import status_of
from spatial_adr.verdict.undivided import with_points_of_zones


@dataclass(frozen=True)
class _Plan:
    """The first `count` cells of a source's steps."""

    steps: Steps
    count: int
    found: list[Row]
    """The source's results against their goals."""

    @classmethod
    def both(cls, prepared: Prepared, study: SourceStudy) -> list[Self]:
        ground = ground_of(prepared.study, study)
        found = against_goals(ground)
        above = chosen = Steps(prepared, ground, plan_cells(ground, found, to_goal=True))
        if above.enough() is None:
            chosen = Steps(prepared, ground, plan_cells(ground, found, to_goal=False))
        enough = chosen.enough() or len(chosen.cells)
        return [cls(above, len(above.cells), found), cls(chosen, enough, found)]

    @property
    def about(self) -> Row:
        source = self.steps.ground.source
        return {"source_id": source.source_id, "compartment": source.compartment}

    def row(self, outlook: Outlook) -> Row:
        remains = self.steps.remains(self.count)
        floors = outlook.floors.get(remains.ground.source.source_id)
        return {
            **self.about,
            **self.steps.amounts(self.count),
            **_verdict(outlook, remains.ground.study),
            **self._worst_left(),
            "unbounded_m3": None if floors is None else volume_under(remains, floors) or None,
            "site_status": outlook.summary["status"],
        }

    def _worst_left(self) -> Row:
        remains = self.steps.remains(self.count)
        left = [it for it in self.found if it["row"] < 0 or not remains.is_gone[it["row"]]]
        if not (left and remains.source):
            return {}
        named = {f"left_{it}": left[0][it] for it in ("location", "substance", "concentration")}
        return named | {"left_ratio": left[0]["goal_ratio"], "unit": left[0]["unit"]}


def remediation(given: Assessed) -> Part:
    prepared, crs = given.prepared.muted(), given.prepared.study.crs
    failing = [
        it
        for it in given.studies
        if it.assessment.figures["fails"] and it.source.compartment != AIR
    ]
    pairs = [_Plan.both(prepared, it) for it in failing]
    above, sufficient = ([pair[k] for pair in pairs] for k in (0, 1))
    outlooks = [_carried_out(given, prepared, above)] * 2 if pairs else []
    if any((one.steps, one.count) != (other.steps, other.count) for one, other in pairs):
        outlooks[1] = _carried_out(given, prepared, sufficient)
    cells, rows, curve = [], [], []
    for pair in pairs:
        for name, plan, outlook in zip(("above_target", "sufficient"), pair, outlooks, strict=True):
            rows.append(plan.row(outlook) | {"plan": name})
            cells += [it | plan.about | {"plan": name} for it in plan.steps.cells[: plan.count]]
        curve += _curve(pair[1], rows[-1])
    tables = {"remediation": build("remediation", rows)}
    tables["remediation_curve"] = build("remediation_curve", curve)
    warn_of_plans(given, tables["remediation"], outlooks[1] if outlooks else None)
    return Part({"remediation_cells": build("remediation_cells", cells, crs)}, tables)


def _carried_out(given: Assessed, prepared: Prepared, plans: Sequence[_Plan]) -> Outlook:
    remains = [plan.steps.remains(plan.count) for plan in plans]
    in_soil = (it for it in remains if it.ground.source.compartment != "groundwater")
    cuts = [cut for it in in_soil for cut in it.cuts]
    sources = given.delineation.sources
    outlook = outlook_of(given, Variant(prepared, sources, given.studies, None, remains, cuts))
    return replace(outlook, verdict=with_points_of_zones(outlook.verdict, given.verdict))


def _curve(plan: _Plan, row: Row) -> list[Row]:
    """What stands in the way of the plan keeps every other step from passing too."""
    counts = sorted({*steps(len(plan.steps.cells)), *plan.steps.tried, plan.count})
    found = [
        row
        if count == plan.count
        else plan.about | plan.steps.amounts(count) | plan.steps.at(count)
        for count in counts
    ]
    return [it | {"status": worst_status([it["status"], row["status"]])} for it in found]


def _verdict(outlook: Outlook, before: SourceStudy) -> Row:
    """Of what is left, the gas over it, the points at its locations and the wells in its plume."""
    source, old = before.source, {it.source.source_id for it in outlook.given.studies}
    own = [it for it in outlook.studies if _is_left_of(it.source, source, old)]
    ids = {source.source_id, *(it.source.source_id for it in own)}
    locations = set(source.results["location"])
    points = [
        it
        for it in outlook.blocking
        if it.source_id in ids or (not it.source_id and locations.intersection(it.locations))
    ]
    wells = [row for row in outlook.failing_wells if _may_feed(outlook.prepared, before, row)]
    figures = [it.assessment.figures for it in own] + [_at_the_well(row) for row in wells]
    worst = max(figures, key=lambda it: it["worst_ratio"] or 0.0, default={})
    status = status_of(any(it["fails"] for it in figures), bool(points))
    return worst | {"status": status} | outlook.obstacles(points, wells)


def _is_left_of(new: Source, old: Source, old_ids: set[str]) -> bool:
    is_its_gas = new.source_id not in old_ids and new.geometry.intersects(old.geometry)
    return is_its_gas or new.source_id == old.source_id


def _may_feed(prepared: Prepared, study: SourceStudy, well: Row) -> bool:
    source, site = study.source, prepared.study
    if site.substances.related(well["substance"]).isdisjoint(substances_of(source)):
        return False
    flow_to = study.case.parameters.overridden({})["groundwater.flow_to_deg"]
    bearings = [it.values.get("groundwater.flow_to_deg") for it in study.case.settings]
    return flow_to is None or any(
        is_in_plume(site.points[well["location"]], source.body, bearing)
        for bearing in {flow_to, *(it.value for it in bearings if it)}
    )


def _at_the_well(row: Row) -> Row:
    figures = dict.fromkeys(("groundwater_risk", "worst_ratio"), row["ratio"])
    driver = {"driver_substance": row["substance"], "driver_pathway": "groundwater"}
    return figures | driver | {"fails": True}
