"""What the user and the authority must be told about an assessment."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from spatial_adr.assessment.cautions.missing import Gaps
from spatial_adr.assessment.cautions.parameters import of_parameters, of_reach
from spatial_adr.assessment.components import Components
from spatial_adr.assessment.scenes import Scene
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.engine.units import anywhere
from spatial_adr.results.codes.assessment import BASES, GAPS, setting_words
from spatial_adr.substances import SubstanceTable
from spatial_adr.text import Notices, Text, listing

_WORTH_A_WORD = 0.01
"""Of what is acceptable: under it, a route with no toxicity value is not mentioned."""

_AT_A_WELL = Text("a drinking well", "a un pozzo idropotabile")
_AT_COMPLIANCE = Text("the point of compliance", "al punto di conformità")
_FLAGS = {
    "source_saturated": (
        "{names} above saturation: free product may be present.",
        "{names} oltre la saturazione: può essere presente prodotto libero.",
    ),
    "mobile_product": (
        "{names} above the residual saturation: free product may flow, which no model here covers.",
        "{names} oltre la saturazione residua: il prodotto libero può migrare, e i modelli non "
        "ne tengono conto.",
    ),
    "below_limit": (
        "the target is under the legal limit (CSC) for {names}.",
        "la CSR individuale o cumulata è inferiore alla CSC per {names}.",
    ),
    "above_saturation": (
        "the target is above saturation for {names}.",
        "la CSR supera la saturazione per {names}.",
    ),
}


def cautions(
    scenes: Sequence[Scene],
    components: Components,
    targets: Sequence[Mapping[str, Any]],
    gaps: Gaps,
) -> Notices:
    notices, table = Notices(), components.table
    _of_gaps(gaps, table, notices)
    for flag, (en, it) in _FLAGS.items():
        if names := [row["substance"] for row in targets if row[flag]]:
            notices.warn(flag, en, it, names=_named(table, names))
    _of_ranges(components, notices)
    _of_measurements(scenes, components, notices)
    of_parameters(scenes[0], notices)
    for scene in scenes:
        _of_routes(scene, components, gaps, notices)
        _of_soil_gas(scene, scene.components, notices)
        _of_plume(scene, components, notices)
        of_reach(scene, notices)
    return notices


def _named(table: SubstanceTable, names: Iterable[str]) -> Text:
    italian = table.italian
    return listing(Text(name, italian.get(name) or name) for name in dict.fromkeys(names))


def _where(components: Components, mask: np.ndarray) -> Text:
    return _named(components.table, (components.names[k] for k in np.flatnonzero(mask)))


def _of_gaps(gaps: Gaps, table: SubstanceTable, notices: Notices) -> None:
    for code, gap in GAPS.items():
        if names := [name for name, codes in gaps.items() if code in codes]:
            notices.warn(
                f"no_{code}",
                "{lack} for {names}: risks are missing, and a target may be too high. {mend}",
                "{lack} per {names}: mancano dei rischi, e la CSR può essere troppo alta. {mend}",
                lack=gap.label,
                names=_named(table, names),
                mend=gap.mend,
            )


def _of_ranges(components: Components, notices: Notices) -> None:
    if anywhere(unsplit := components.mixture.weight < 1):
        notices.warn(
            "no_speciation",
            "no speciation for {names}: the worst fraction stands for all of it. Give "
            "screening.speciation to refine this.",
            "manca la speciazione per {names}: la frazione più critica rappresenta il totale. "
            "Per affinare, indicare screening.speciation.",
            names=_where(components, unsplit),
        )


def _of_routes(scene: Scene, components: Components, gaps: Gaps, notices: Notices) -> None:
    is_listed = np.array([name in gaps for name in components.names])
    for criterion in scene.result.criteria:
        if criterion.effect == "water":
            _of_levels(components, (criterion.borrowed > 0) & ~is_listed, notices)
            continue
        telling = (criterion.borrowed / criterion.each_limit > _WORTH_A_WORD) & ~is_listed
        if anywhere(telling):
            notices.warn(
                "route_left_out",
                "{names}: one route, oral or inhalation, has no toxicity value and is left out of "
                "risks and targets. With the other route's values the verdict would be the same.",
                "{names}: una via, orale o inalatoria, non ha parametri tossicologici ed è esclusa "
                "da rischi e CSR. Con i valori dell'altra via l'esito non cambierebbe.",
                names=_where(components, telling),
            )


def _of_levels(components: Components, tried: np.ndarray, notices: Notices) -> None:
    if anywhere(tried):
        notices.warn(
            "tried_at_a_level",
            "no groundwater limit for {names}: the water stays under the level that a resident "
            "may drink, by the engine's defaults. That level is not a legal limit.",
            "manca la CSC in falda per {names}: l'acqua resta sotto il livello potabile calcolato "
            "con i parametri di default, che non è un limite di legge.",
            names=_where(components, tried),
        )


def _of_measurements(scenes: Sequence[Scene], components: Components, notices: Notices) -> None:
    for medium in dict.fromkeys(medium for it in scenes for medium in it.components.measured):
        unused = np.zeros(len(components.names), bool)
        used = unused.copy()
        for scene in (it for it in scenes if medium in it.components.measured):
            unused |= ~np.isnan(scene.components.measured[medium])
            if here := [term.applies & (term.basis == medium) for term in scene.result.terms]:
                used |= np.any(np.broadcast_arrays(*here), axis=0)
        if used.any():
            notices.warn(
                "measured_in_place",
                "{medium} takes the place of the model for {names}.",
                "{medium} al posto del modello per {names}.",
                medium=BASES[medium],
                names=_where(components, used),
            )
        if anywhere(unused := unused & ~used):
            notices.warn(
                "measured_not_used",
                "{medium} is not used for {names}: its pathways are closed, a measurement is "
                "nearer to the receptor, or its detection limit is above the model.",
                "{medium}: dato non usato per {names}, perché i percorsi non sono attivi, c'è una "
                "misura più vicina al recettore o il limite di rilevabilità supera il modello.",
                medium=BASES[medium],
                names=_where(components, unused),
            )


def _of_soil_gas(scene: Scene, components: Components, notices: Notices) -> None:
    if "soil_gas" not in components.measured:
        return
    depth = scene.parameters.used().get("source.soil_gas_depth_m")
    if depth is not None and depth.origin == "default":
        notices.warn(
            "soil_gas_depth",
            "soil gas is taken to come from {depth} m. Give source.soil_gas_depth_m.",
            "si assume che il soil gas provenga da {depth} m. Indicare source.soil_gas_depth_m.",
            depth=depth.value,
        )


def _of_plume(scene: Scene, components: Components, notices: Notices) -> None:
    traced = scene.trace.values
    if "plume_exact" not in traced or scene.parameters["options.plume_solution"] == "exact":
        return
    term = next(term for term in scene.result.terms if term.pathway == "groundwater")
    with np.errstate(all="ignore"):
        risk = term.risk("water")
        exact = risk * traced["plume_exact"] / traced["plume_domenico"]
    if anywhere(turning := (risk <= AT_LIMIT) & (exact > AT_LIMIT)):
        notices.warn(
            "exact_plume_fails",
            "{names} passes at {point} ({setting}) by Domenico's approximation, and would fail "
            "there by the exact solution (options.plume_solution).",
            "per {names} il limite {point} ({setting}) è rispettato con l'approssimazione di "
            "Domenico, ma non con la soluzione esatta (options.plume_solution).",
            point=_AT_A_WELL if "well:" in scene.name else _AT_COMPLIANCE,
            setting=setting_words(scene.name),
            names=_where(components, turning),
        )
