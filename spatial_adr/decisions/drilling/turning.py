"""Samples that could turn a source's verdict: more locations, or measurements for its models."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment.settings import VAPOUR
from spatial_adr.assessment.source import SourceStudy
from spatial_adr.assessment.trial import tried
from spatial_adr.decisions.drilling.chance import chance_of_failing
from spatial_adr.decisions.drilling.proposal import Proposal
from spatial_adr.decisions.drilling.rig import Rig, to_analyse
from spatial_adr.decisions.drilling.room import Room, covering, infills, nearest_to
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.site.geometry.axes import axes
from spatial_adr.site.groundwater.compliance import is_in_plume
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.air import GASES
from spatial_adr.sources.concentrations import location_values
from spatial_adr.statistics import LEAST_FOR_A_LIMIT
from spatial_adr.text import Text, number, phrase

_FOR_A_DOUBT = 3
_LEAST_PROBES = 3
"""DM 31/2015, Annex 2, 2.3."""
_LEAST_CHANCE = 0.1
_A_MODEL_OVERSTATES, _FOR_TEN_TIMES = 0.5, 0.6
"""The chance given to each measurement that replaces a model, and what is left of it for each
tenfold by which the source fails. Our guess, which only sets the order."""
_EXCLUDED, _FLOW = "exposure.excluded_pathways", "groundwater.flow_to_deg"
_BY_THE_VAPOUR_MODEL = Text(
    "The source fails by modelled vapour, which measured soil gas would replace.",
    "La sorgente non è accettabile per i vapori modellati, che la misura del soil gas "
    "sostituirebbe.",
)
_BY_THE_PLUME_MODEL = Text(
    "The source fails by the modelled plume, and no compliance well lies in its path. One that "
    "complies can replace the model (verdict.wells_replace_model).",
    "La sorgente non è accettabile per il pennacchio modellato, e non ha piezometri di conformità "
    "a valle. Uno conforme può sostituire il modello (verdict.wells_replace_model).",
)

Placing = Callable[[Room], Iterator[Proposal]]


@dataclass(frozen=True)
class Campaign:
    """Samples that tell something only together."""

    study: SourceStudy
    chance: float
    need: str
    parts: list[tuple[Text, Placing]]
    least: int = 1

    def placed(self, room: Room) -> list[Proposal]:
        """Nothing, if some part of it finds no room."""
        ids = frozenset([self.study.source.source_id])
        found = [
            [replace(it, need=self.need, reasons=(reason,), source_ids=ids) for it in place(room)]
            for reason, place in self.parts
        ]
        is_whole = all(len(part) >= self.least for part in found)
        return [it for part in found for it in part] if is_whole else []


def campaign_for(prepared: Prepared, rig: Rig, study: SourceStudy) -> Campaign | None:
    """The likelier of the two ways to turn it, if either is likely enough."""
    if not len(study.source.findings) or not study.assessment.figures["worst_ratio"]:
        return None
    found = [*_more_locations(prepared, rig, study), *_measurements(prepared, rig, study)]
    return max(found, key=lambda it: it.chance, default=None)


def _more_locations(prepared: Prepared, rig: Rig, study: SourceStudy) -> Iterator[Campaign]:
    source, figures = study.source, study.assessment.figures
    if source.typed_concentrations or (figures["fails"] and _rests_on_one_result(study)):
        return
    ratios = {name: it for name, it in study.assessment.ratios.items() if not np.isnan(it)}
    ratios[figures["driver_substance"]] = figures["worst_ratio"]
    values = {it: location_values(source.results, it)["value"].to_numpy(float) for it in ratios}
    if not (count := len(values[figures["driver_substance"]])):
        return
    is_few = figures["fails"] and count < LEAST_FOR_A_LIMIT
    added = LEAST_FOR_A_LIMIT - count if is_few else _FOR_A_DOUBT
    project = prepared.study.project
    series = [(values[name], ratio) for name, ratio in ratios.items() if len(values[name])]
    takes_maximum = study.case.parameters["statistics.representative"] == "maximum"
    chance = chance_of_failing(series, added, takes_maximum, project.seed)
    chance = 1 - chance if figures["fails"] else chance
    if chance >= _LEAST_CHANCE:
        reason = _why_more(figures["worst_ratio"], count if is_few else None, added, chance)
        place = partial(_in_the_gaps, prepared, rig, study, added)
        need = "few_locations" if is_few else "uncertain"
        yield Campaign(study, chance, need, [(reason, place)], added if is_few else 1)


def _rests_on_one_result(study: SourceStudy) -> bool:
    """More locations elsewhere in the source dilute no hot spot and no measurement."""
    if study.hot_spots or any(it.name.startswith("compliance_well/") for it in study.case.settings):
        return True
    risk, driver = study.assessment.risk, study.assessment.figures["driver_pathway"]
    return bool(risk["basis"][risk["pathway"] == driver].isin(GASES).any())


def _why_more(ratio: float, few: int | None, added: int, chance: float) -> Text:
    fields = {"ratio": number(ratio, 3), "added": added, "tenths": min(round(10 * chance), 9)}
    if few:
        return phrase(
            "The source has {few} of the {least} locations that let the UCL replace the maximum. "
            "With {added} more it passes roughly {tenths} times in 10.",
            "La sorgente ha {few} dei {least} punti necessari per usare l'UCL invece del massimo. "
            "Con altri {added} risulta accettabile circa {tenths} volte su 10.",
            few=few,
            least=LEAST_FOR_A_LIMIT,
            **fields,
        )
    return phrase(
        "The worst figure is {ratio} times its limit, and {added} more locations turn the verdict "
        "roughly {tenths} times in 10.",
        "Il valore peggiore è {ratio} volte quello accettabile: altri {added} punti cambiano "
        "l'esito circa {tenths} volte su 10.",
        **fields,
    )


def _in_the_gaps(
    prepared: Prepared, rig: Rig, study: SourceStudy, count: int, room: Room
) -> Iterator[Proposal]:
    source, names = study.source, to_analyse(study.source)
    sampled = prepared.study.xy_of(dict.fromkeys(source.results["location"]))
    for xy in islice(infills(room, source.geometry, sampled), count):
        if source.compartment == "groundwater":
            yield rig.well(xy, names)
        else:
            yield rig.borehole(xy, source.compartment, names)


def _measurements(prepared: Prepared, rig: Rig, study: SourceStudy) -> Iterator[Campaign]:
    """Only if the source would pass without the pathways that nothing has yet measured."""
    figures, risk = study.assessment.figures, study.assessment.risk
    if not figures["fails"]:
        return
    parts: list[tuple[Text, Placing]] = []
    lifted: set[str] = set()
    if (figures["groundwater_risk"] or 0.0) > AT_LIMIT:
        if (fence := _unwatched_exit(prepared, study)) is None:
            return
        parts.append((_BY_THE_PLUME_MODEL, partial(_compliance_well, prepared, rig, study, fence)))
        lifted.add("groundwater")
    if not lifted or _fails_without(study, lifted):
        breathed = risk[risk["pathway"].isin(VAPOUR)]
        harmful = breathed[["cancer_risk", "hazard_quotient"]].max(axis=1) > 0
        if breathed["basis"].isin(GASES).any() or not harmful.any():
            return
        if _fails_without(study, lifted | VAPOUR):
            return
        names = frozenset(breathed["substance"][harmful])
        parts.append((_BY_THE_VAPOUR_MODEL, partial(_probes, prepared, rig, study, names)))
    chance = _A_MODEL_OVERSTATES ** len(parts) * _FOR_TEN_TIMES ** np.log10(figures["worst_ratio"])
    yield Campaign(study, chance, "uncertain", parts)


def _fails_without(study: SourceStudy, pathways: set[str]) -> bool:
    excluded = sorted({*pathways, *(study.case.parameters[_EXCLUDED] or ())})
    return tried(study.case.with_values({_EXCLUDED: Value(excluded, Origin.DERIVED)})).fails


def _unwatched_exit(prepared: Prepared, study: SourceStudy) -> NDArray | None:
    """Where the water from its worst location leaves the site, if no well watches the plume."""
    source, p = study.source, study.case.parameters.overridden({})
    wells = (it for it in prepared.wells.values() if it.role == "compliance")
    if p[_FLOW] is None or any(is_in_plume(it.point, source.body, p[_FLOW]) for it in wells):
        return None
    found, area = source.findings, prepared.study.boundary
    if p["delineation.compliance_boundary"] != "site":
        area = source.subarea.geometry
    start = prepared.study.xy_of([found["location"][np.nan_to_num(found["ratio"]).argmax()]])[0]
    path = shapely.LineString([start, start + axes(p[_FLOW])[0] * area.length])
    exits = shapely.get_coordinates(path.intersection(area.boundary))
    return exits[np.argmin(np.hypot(*(exits - start).T))] if len(exits) else None


def _compliance_well(
    prepared: Prepared, rig: Rig, study: SourceStudy, fence: NDArray, room: Room
) -> Iterator[Proposal]:
    for xy in nearest_to(room, fence, prepared.study.project.verdict.compliance_well_distance_m):
        yield rig.well(xy, to_analyse(study.source), "compliance_well")


def _probes(
    prepared: Prepared, rig: Rig, study: SourceStudy, names: frozenset[str], room: Room
) -> Iterator[Proposal]:
    """Enough to speak for every location that exceeds for these substances."""
    found, reach = (
        study.source.findings,
        prepared.study.project.verdict.probe_distance_m,
    )
    own = found[found.has("substance", *names)]
    targets = prepared.study.xy_of(dict.fromkeys((own if len(own) else found)["location"]))
    places = [xy for xy, _ in covering(room, targets, reach)]
    near = study.source.geometry.intersection(shapely.multipoints(targets).buffer(reach))
    more = infills(room, near, np.reshape(places, (-1, 2)))
    for xy in [*places, *islice(more, max(_LEAST_PROBES - len(places), 0))]:
        yield rig.probe(xy, names)
