"""Why a source is not acceptable, in lines for the terminal."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.commands.terminal import Voice
from spatial_adr.publish.rows import Rows
from spatial_adr.publish.stated import NO_OBJECTIVE, as_regulated, objective_of
from spatial_adr.results.result import Result
from spatial_adr.text import listing

_SUMS = {
    "cancer_risk": ("cancer_risk", "options.acceptable_total_cancer_risk"),
    "hazard_index": ("hazard_quotient", "options.acceptable_hazard_index"),
}
_MOST_SUBSTANCES = 5


def evidence_of(result: Result) -> dict[str, Rows]:
    """The tables that the reasons come from."""
    tables = {it: result.tables[it] for it in ("targets", "risk", "parameters")}
    return {name: Rows(it) for name, it in (tables | {"spots": result.layers["hot_spots"]}).items()}


def reasons_of(
    source: Any, evidence: Mapping[str, Rows], points: Sequence[Any], voice: Voice
) -> list[str]:
    """`points` are the open points that block it."""

    def own(name: str) -> Rows:
        return evidence[name].where(source_id=source.source_id)

    lines = []
    if source.status == "unacceptable":
        targets, risk, used = map(own, ("targets", "risk", "parameters"))
        lines = [*_over_objective(source, targets, voice), *_over_limit(source, risk, used, voice)]
        if not any(voice.code("substance", str(source.driver_substance)) in it for it in lines):
            lines.insert(0, _worst(source, voice))
        lines += [_hot_spot(spot, voice) for spot in own("spots").tuples()]
    if pd.notna(source.missing):
        gaps = voice.code("missing", source.missing)
        lines.append(voice.say("Could not be calculated: {it}", "Non calcolabile: {it}", it=gaps))
    return [*lines, *_still_open(points, voice)]


def in_a_line(source: Any, points: Sequence[Any], voice: Voice) -> str:
    reasons = list(_still_open(points, voice)) or [voice.code("missing", str(source.missing))]
    fails = source.status == "unacceptable"
    return f"{source.source_id}: {_driver(source, voice) if fails else reasons[0]}"


def _still_open(points: Sequence[Any], voice: Voice) -> Iterator[str]:
    if points:
        numbers = listing(point.number for point in points)
        titles = "; ".join(dict.fromkeys(voice.glossary.code("code", it.code) for it in points))
        yield voice.say("Open points {n}: {it}", "Punti aperti {n}: {it}", n=numbers, it=titles)


def _driver(source: Any, voice: Voice) -> str:
    return _route(source.driver_substance, source.driver_pathway, source.driver_setting, voice)


def _worst(source: Any, voice: Voice) -> str:
    return f"{_driver(source, voice)}: {_times(source.worst_ratio, voice)}"


def _times(ratio: float, voice: Voice) -> str:
    return voice.say(
        "{it} times what is acceptable",
        "{it} volte il valore accettabile",
        it=voice.glossary.number(ratio),
    )


def _hot_spot(spot: Any, voice: Voice) -> str:
    unit, scale = _as_regulated(spot, spot.unit)
    return voice.say(
        "Hot spot {id}: {substance}, {value} {unit} on {area} m² ({where}), {times}",
        "Hot spot {id}: {substance}, {value} {unit} su {area} m² ({where}), {times}",
        id=spot.hot_spot_id,
        substance=voice.code("substance", spot.substance),
        where=voice.glossary.listed(spot.locations, 4),
        value=voice.figure(scale * spot.representative),
        unit=unit,
        area=voice.marks(f"{spot.area_m2:,.0f}"),
        times=_times(spot.worst_ratio, voice),
    )


def _over_objective(source: Any, targets: Rows, voice: Voice) -> Iterator[str]:
    """What fails by itself, and what must come down for a sum to pass."""
    rows = sorted(targets.tuples(), key=lambda it: math.inf if pd.isna(it.ratio) else -it.ratio)
    failing = [it for it in rows if it.ratio > 1 or it.concentration > objective_of(it)]
    for row in failing[:_MOST_SUBSTANCES]:
        route = _route(row.substance, row.pathway, row.setting, voice)
        if pd.isna(row.concentration):
            # It was measured in gas or air alone.
            yield f"{route}: {_times(row.ratio, voice)}"
        else:
            unit, scale = _as_regulated(source, row.unit)
            held = f"{voice.figure(scale * row.concentration)} {unit}"
            yield f"{route}: {held}, {_objective(row, scale, voice)}"
    if rest := [voice.code("substance", it.substance) for it in failing[_MOST_SUBSTANCES:]]:
        yield voice.say("Also {rest}", "Inoltre {rest}", rest=listing(rest))


def _as_regulated(source: Any, unit: str) -> tuple[str, float]:
    """Groundwater is in µg/L, as its limits and the wells are."""
    return as_regulated(unit) if source.compartment == "groundwater" else (unit, 1.0)


def _objective(row: Any, scale: float, voice: Voice) -> str:
    basis = getattr(row, "objective_basis", None)
    if basis in NO_OBJECTIVE:
        return voice.say("objective: {it}", "obiettivo: {it}", it=NO_OBJECTIVE[basis])
    raised = voice.say(" (the legal limit)", " (la CSC)") * (basis == "legal_limit")
    return (
        voice.say("objective {it}", "obiettivo {it}", it=voice.figure(scale * objective_of(row)))
        + raised
    )


def _over_limit(source: Any, risk: Rows, parameters: Rows, voice: Voice) -> Iterator[str]:
    """A target names only the pathway that governs, which can hide a failing sum for people."""
    for total, (column, key) in _SUMS.items():
        limit = min(parameters.where(name=key).distinct("value"), default=math.inf)
        if getattr(source, total) > limit:
            groups = list(zip(risk["setting"], risk["group"].astype(str), strict=True))
            figures = np.nan_to_num(risk[column]).tolist()
            sums: dict[object, float] = defaultdict(float)
            for group, figure in zip(groups, figures, strict=True):
                sums[group] += figure
            top = max(range(len(risk)), key=lambda row: (sums[groups[row]], figures[row]))
            yield voice.say(
                "{what} in all, above {limit}: mostly {route}",
                "{what} in totale, oltre {limit}: soprattutto {route}",
                what=f"{voice.title(total)} {voice.figure(getattr(source, total))}",
                limit=voice.marks(f"{limit:g}"),
                route=_route(
                    risk["substance"][top], risk["pathway"][top], risk["setting"][top], voice
                ),
            )


def _route(substance: object, pathway: object, setting: object, voice: Voice) -> str:
    name, way = voice.code("substance", str(substance)), voice.words("pathway", str(pathway))
    route = f"{name} {voice.say('by', 'per')} {way}"
    place = voice.glossary.code("setting", str(setting))
    return route if setting == "on_site" else f"{route} ({place})"
