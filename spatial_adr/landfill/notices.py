"""What the reader must know of a landfill's inputs, and of its results."""

from collections.abc import Iterable

import numpy as np

from spatial_adr.landfill.gas.exposure import EXPLOSIVE_MG_M3, of_unknown_toxicity
from spatial_adr.landfill.gas.migration import is_carried_far
from spatial_adr.landfill.history import History
from spatial_adr.landfill.model import Cell, Landfill
from spatial_adr.project.keys.landfill.cell import CELL
from spatial_adr.site.model import Study
from spatial_adr.survey.screening.caveats import named
from spatial_adr.text import Notices, Text, listing

_OUTSIDE_SHARE = 0.01

_WARNINGS = {
    "liner_not_given": Text(
        "a cell whose liner is not given has none: {names}.",
        "un lotto di cui non è indicata la barriera di fondo ne è considerato privo: {names}.",
    ),
    "no_cap": Text(
        "as in the manual, all the gas of a cell with no cap leaves by the surface, and none is "
        "collected or moves sideways: {names}.",
        "come nel manuale, il biogas di un lotto senza copertura esce tutto dalla superficie, "
        "senza captazione né migrazione laterale: {names}.",
    ),
    "composition_assumed": Text(
        "municipal waste was assumed in each cell whose composition is not given: {names}.",
        "si assumono rifiuti urbani nei lotti di cui manca la composizione: {names}.",
    ),
    "base_in_groundwater": Text(
        "groundwater that flows through the waste is not modelled, though a cell's base is at or "
        "under the water table: {names}.",
        "il flusso di falda attraverso i rifiuti non è simulato, benché il fondo di un lotto sia "
        "al livello della falda o più in basso: {names}.",
    ),
    "cells_outside_site": Text(
        "a cell reaches outside the site's boundary: {names}.",
        "un lotto esce dal confine del sito: {names}.",
    ),
    "nothing_burns": Text(
        "no gas is collected without flares or engines in inputs.stacks, though a cell has a "
        "collection efficiency: {names}.",
        "senza torce o motori in inputs.stacks non si capta biogas, benché un lotto abbia "
        "un'efficienza di captazione: {names}.",
    ),
    "leakage_above_rain": Text(
        "at the head that was given, a cell leaks more than the rain that enters it: {names}. "
        "Leave leachate_head_m out to limit the leakage to the rain.",
        "con il battente indicato, un lotto perde più dell'acqua che vi si infiltra: {names}. "
        "Omettere il battente (leachate_head_m) per limitare le perdite all'infiltrazione.",
    ),
    "uneven_leakage": Text(
        "the manual dilutes the leakage across the whole landfill. These cells give more when "
        "they are assessed alone, and that figure counts: {names}.",
        "il manuale diluisce le perdite su tutta la discarica. Questi lotti danno un valore più "
        "alto se valutati da soli, ed è quello che conta: {names}.",
    ),
    "soil_gas_carried_far": Text(
        "equation 5.50 loses no gas to the surface, and carries it through the ground further "
        "than is plausible. Its figures count, and are probably far too high, at {names}.",
        "l'equazione 5.50 non prevede perdite verso la superficie, e porta il biogas nel suolo "
        "più lontano di quanto sia verosimile. I suoi valori contano, ma sono probabilmente "
        "molto sovrastimati, presso {names}.",
    ),
    "stacks_idle": Text(
        "these stacks burn no gas in any year: {names}.",
        "questi camini non ricevono biogas in nessun anno: {names}.",
    ),
    "explosive_soil_gas": Text(
        "methane in the ground passes its lower explosive limit at {names}.",
        "il metano nel suolo supera il limite inferiore di esplosività presso {names}.",
    ),
}


def warn_of_inputs(study: Study, landfill: Landfill, notices: Notices) -> None:
    for cell_test in _cell_tests(study, landfill):
        _warn(notices, *cell_test)
    if landfill.rose is None:
        notices.warn(
            "no_wind_rose",
            "with no wind record, every receptor is taken to be downwind all year.",
            "in mancanza di dati del vento, ogni recettore è considerato sempre sottovento.",
        )


def warn_of_results(history: History, notices: Notices) -> None:
    landfill, waters = history.landfill, history.leachate.cells
    flowing = list(zip(landfill.cells, waters, strict=True))
    drained = (c.name for c, water in flowing if np.any(water.leakage_m3 > water.infiltration_m3))
    _warn(notices, "leakage_above_rain", drained)
    _warn(notices, "uneven_leakage", _governing_alone(history))
    far = (
        it.receptor.setting.place
        for it in history.exposures
        if it.receptor.is_mapped and is_carried_far(landfill, it.receptor, it.soil_gas_mg_m3)
    )
    _warn(notices, "soil_gas_carried_far", far)
    burning = zip(landfill.stacks, history.gas.burnt_m3, strict=True)
    _warn(notices, "stacks_idle", (stack.name for stack, burnt in burning if not burnt.any()))
    explosive = (
        each.receptor.setting.name.rpartition(":")[2]
        for each in history.exposures
        if np.ndim(each.soil_gas_mg_m3)
        and history.peak(each.soil_gas_mg_m3[:, 0]) > EXPLOSIVE_MG_M3
    )
    _warn(notices, "explosive_soil_gas", explosive)
    if unknown := set(of_unknown_toxicity(landfill, history.gas)):
        notices.warn(
            "gas_toxicity_unknown",
            "these gases have no inhalation toxicity value, so their risk is unknown: {names}.",
            "questi gas non hanno valori di tossicità per inalazione, e il rischio è ignoto: "
            "{names}.",
            names=named(landfill.gases, unknown),
        )
    if np.any((history.water.worst_ratio > 1) & ~landfill.is_assessed[:, 0]):
        notices.warn(
            "earlier_years_fail",
            "groundwater fails in years before landfill.assessed_from_year, which do not count. "
            "What leaked then may still be on its way.",
            "la falda non rispetta i limiti in anni precedenti landfill.assessed_from_year, che "
            "non contano. Le perdite di allora possono essere ancora in transito.",
        )


def _warn(notices: Notices, code: str, names: Iterable[str]) -> None:
    if found := list(names):
        notices.warn(code, _WARNINGS[code].en, _WARNINGS[code].it, names=listing(found))


def _cell_tests(study: Study, landfill: Landfill) -> list[tuple[str, list[str]]]:
    def faults(cell: Cell) -> dict[str, bool]:
        p, outside = cell.parameters, cell.geometry.difference(study.boundary)
        is_described = p.is_typed(CELL + "rapid_fraction") or not cell.undescribed_t.any()
        return {
            "liner_not_given": not p.is_typed(CELL + "liner"),
            "no_cap": p[CELL + "cap"] == "none",
            "composition_assumed": not is_described,
            "base_in_groundwater": cell.is_submerged,
            "cells_outside_site": outside.area > _OUTSIDE_SHARE * cell.geometry.area,
            "nothing_burns": not landfill.stacks
            and p.is_typed(CELL + "collection_efficiency")
            and p[CELL + "collection_efficiency"] > 0,
        }

    found = {cell.name: faults(cell) for cell in landfill.cells}
    return [(code, [name for name, it in found.items() if it.get(code)]) for code in _WARNINGS]


def _governing_alone(history: History) -> list[str]:
    peaks = np.nan_to_num([history.peak(it.worst_ratio) for it in history.by_plume])
    plume = history.landfill.plumes[int(np.argmax(peaks))]
    return plume.labels if history.landfill.alone(plume) else []
