"""What a reader must know about a screening: what it left out, and which limits it rests on."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.substances import SubstanceTable, limit_columns, own_limits
from spatial_adr.substances.drinking_water import without_a_csc
from spatial_adr.substances.table import CHROMIUM_III, TOTAL_CHROMIUM, Record
from spatial_adr.survey.screening.flags import Columns
from spatial_adr.survey.screening.sums import is_above
from spatial_adr.text import Notices, Text, listing

_IN = {"soil": Text("soil", "nel suolo"), "groundwater": Text("groundwater", "in falda")}
_LONG_LIST = 40
_WORDS = {
    "not_screened": (
        "Not screened in {medium}, for want of a limit: {names}. [screening] can give one.",
        "Non confrontati {medium}, perché privi di CSC: {names}. Si può indicare in [screening].",
    ),
    "name_not_known": (
        "Not screened in {medium}, as the name is not known: {names} (see samples.names).",
        "Non confrontati {medium}, perché il nome non è riconosciuto: {names} (vedere "
        "samples.names).",
    ),
    "inconclusive": (
        "Inconclusive in {medium}, with a detection limit above the legal limit: {names}.",
        "Esito non conclusivo {medium}, con limite di rilevabilità superiore alla CSC: {names}.",
    ),
    "wider_measure": (
        "Inconclusive in {medium}: {names} above the limit of a part that was not measured, as "
        "free cyanide is of total cyanide.",
        "Esito non conclusivo {medium}: {names} oltre la CSC di una frazione che non è stata "
        "misurata, come i cianuri liberi rispetto ai totali.",
    ),
    "own_limit": (
        "In {medium} the project's own limits replace the legal ones for: {names}.",
        "I limiti del progetto sostituiscono le CSC {medium} per: {names}.",
    ),
    "recalled_limit": (
        "These limits in {medium} were recalled, not read in the law; check them: {names}.",
        "Queste CSC {medium} sono citate a memoria e vanno verificate sulla norma: {names}.",
    ),
    "drinking_water_limit": (
        "These have no CSC in {medium}, and are held to the values for drinking water of D.Lgs "
        "31/2001 (recalled), as APAT 2005, 8.2.1 asks of a landfill: {names}.",
        "Queste sostanze non hanno una CSC {medium}: si applicano i valori per le acque potabili "
        "del D.Lgs 31/2001 (citati a memoria), come chiede per le discariche APAT 2005, 8.2.1: "
        "{names}.",
    ),
    "borrowed_limit": (
        "In {medium} these are held to the limit of one isomer that they include: {names}.",
        "Per {names} si applica {medium} la CSC di uno degli isomeri.",
    ),
    "proposed_limit": (
        "In {medium} the limits that the ISS proposed (DM 31/2015) are applied to: {names}.",
        "Si applicano {medium} i limiti proposti dall'ISS (DM 31/2015) a: {names}.",
    ),
    "chromium_as_trivalent": (
        "In {medium} total chromium is assessed as {names} where chromium VI is within its limit.",
        "Dove il cromo VI rispetta la CSC {medium}, il cromo totale è valutato come {names}.",
    ),
    "chromium_not_speciated": (
        "{names} exceeds in {medium} where chromium VI is high or was not measured, and has no "
        "toxicity value. Analyse for chromium VI there.",
        "{names} supera la CSC {medium} dove il cromo VI è elevato o non è stato misurato, e non "
        "ha parametri tossicologici. Determinare il cromo VI in quei punti.",
    ),
    "not_in_agricultural_table": (
        "DM 46/2019 has no limit in {medium} for these, so column A is used: {names}.",
        "Il DM 46/2019 non ha una CSC {medium} per questi, e si usa la colonna A: {names}.",
    ),
}


def warn_of_screening(
    screened: Columns,
    names: Sequence[str],
    medium: str,
    substances: SubstanceTable,
    parameters: Mapping[str, Any],
    notices: Notices,
) -> None:
    """`screened` holds the rows of one medium, whose substances are positions in `names`."""

    def among(chosen: NDArray[np.bool_]) -> set[str]:
        return set(compress(names, np.bincount(screened["substance"][chosen]).tolist()))

    has_limit, inconclusive = ~np.isnan(screened["limit"]), screened["inconclusive"]
    held, own = among(has_limit), own_limits(substances, medium, parameters)
    cited = _cited_limits(substances, held - own.keys(), medium, parameters)
    is_unseen = is_above(screened["ratio"], 1.0) & ~screened["detected"]
    drunk = (held - own.keys()) & without_a_csc(substances) if medium == "groundwater" else set()
    unscreened = among(~has_limit & (screened["answered_by"] == 0)) - held
    concerned = {
        "not_screened": {name for name in unscreened if name in substances},
        "name_not_known": {name for name in unscreened if name not in substances},
        "inconclusive": among(inconclusive & is_unseen),
        "wider_measure": among(inconclusive & ~is_unseen),
        "own_limit": held & own.keys(),
        "recalled_limit": {it.substance for it in cited if it.evidence == "recalled"} - drunk,
        "drinking_water_limit": drunk,
        "borrowed_limit": {it.substance for it in cited if it.evidence == "surrogate"},
        "proposed_limit": {it.substance for it in cited if it.source.startswith("DM 31/2015")},
        "chromium_as_trivalent": among(screened["is_sum"]) & {CHROMIUM_III},
    }
    if not substances.has_toxicity(TOTAL_CHROMIUM):
        concerned["chromium_not_speciated"] = among(screened["of_concern"]) & {TOTAL_CHROMIUM}
    if parameters["land_use"] == "agricultural":
        from_column_a = {it.substance for it in cited if it.property == "limit_soil_a_mg_kg"}
        concerned["not_in_agricultural_table"] = from_column_a
    for code, found in concerned.items():
        if found:
            notices.warn(code, *_WORDS[code], medium=_IN[medium], names=named(substances, found))


def named(substances: SubstanceTable, names: set[str], most: int = _LONG_LIST) -> Text:
    """A list of substances, each language with its own names."""
    italian = substances.italian
    english = sorted(names, key=lambda name: (name not in substances, name))
    return listing((Text(name, italian.get(name, name)) for name in english), most)


def _cited_limits(
    substances: SubstanceTable, names: set[str], medium: str, parameters: Mapping[str, Any]
) -> list[Record]:
    """The record of the limit that each substance was held to."""
    records, cited = substances.limit_records, []
    uses = limit_columns(medium, parameters)
    for name in names:
        known = ([records[name, it] for it in use if (name, it) in records] for use in uses)
        cited += sorted((own[0] for own in known if own), key=lambda it: it.value)[:1]
    return cited
