"""Which locations could have seen an exceedance, and so may bound it or count beside it."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from spatial_adr.site.model import Study
from spatial_adr.site.rows import Rows
from spatial_adr.substances import SubstanceTable
from spatial_adr.substances.bands import BANDS, BOTH, LEGAL_RANGES, LIGHT, Band
from spatial_adr.survey.screening.compartments import soil_intervals
from spatial_adr.survey.screening.overlaps import covers

_ROUNDING_M = 1e-6


def findings_of(rows: Rows) -> Rows:
    """The exceedances, and the members of a sum that exceeds."""
    return rows[is_finding(rows)]


def is_finding(rows: Rows) -> NDArray:
    return rows["exceeds"] | rows["of_concern"]


def is_groundwater(rows: Rows) -> bool:
    """Of the rows of one compartment."""
    return len(rows) > 0 and rows[:1]["compartment"][0] == "groundwater"


def _sampled(rows: Rows, single_depth: str) -> tuple[NDArray, NDArray, NDArray]:
    """The aquifer's number, top and bottom of each row of one compartment. Soil has no aquifer."""
    if is_groundwater(rows):
        return rows.numbered("stratum")[1], np.zeros(len(rows)), np.ones(len(rows))
    return np.zeros(len(rows), int), *soil_intervals(rows, single_depth)


def witnesses(
    rows: Rows, substances: SubstanceTable, single_depth: str
) -> tuple[dict[int, int], list[NDArray]]:
    """Sets of locations, as masks over their sorted names; and by each finding's index, its set.

    A location is in it if it was analysed for the substance, in that aquifer, to under the top of
    the finding, with a detection limit that would have shown it.
    """
    aquifer, top, bottom = _sampled(rows, single_depth)
    names, location = rows.numbered("location")
    place = np.zeros(len(names), int)
    place[location] = rows.numbered("place")[1]
    of_substance, is_conclusive = rows.positions("substance"), ~rows["inconclusive"]

    @cache
    def reach(substance: str, stratum: int) -> NDArray:
        own = np.concatenate(list(_speaking_of(substance, rows, of_substance, substances)))
        own = own[is_conclusive[own] & (aquifer[own] == stratum)]
        deepest = np.full(len(names), -np.inf)
        np.maximum.at(deepest, place[location[own]], bottom[own])
        return deepest[place]

    sets: dict[bytes, int] = {}

    @cache
    def number(substance: str, stratum: int, depth: float) -> int:
        return sets.setdefault(
            (reach(substance, stratum) > depth + _ROUNDING_M).tobytes(), len(sets)
        )

    at = np.flatnonzero(is_finding(rows))
    numbers = map(number, rows[at]["substance"], aquifer[at].tolist(), top[at].tolist())
    return dict(zip(rows[at].index.tolist(), numbers, strict=True)), [
        np.frombuffer(mask, bool) for mask in sets
    ]


def _speaking_of(
    name: str, rows: Rows, of_substance: dict[str, NDArray], substances: SubstanceTable
) -> Iterator[NDArray]:
    """Its own rows, its members' if it is a sum, and a laboratory's total too low to hide it."""
    yield _of_a_range(name, rows, of_substance) if name in LEGAL_RANGES else of_substance[name]
    for rule in (it for table in substances.sums_by_table.values() for it in table):
        if rule.name == name and name not in LEGAL_RANGES:
            yield from (of_substance[member] for member in rule.members if member in of_substance)
        elif name in rule.members and rule.name in of_substance:
            totals, limit = of_substance[rule.name], rows["limit"][of_substance[name][0]]
            is_low = ~(rows["value"][totals] > limit)
            yield totals[is_low & ~rows["is_sum"][totals]]


def _of_a_range(name: str, rows: Rows, of_substance: dict[str, NDArray]) -> NDArray:
    """Bands speak for a range where they span its core, or take in all that made it exceed."""
    own, samples = of_substance[name], rows.numbered("sample")[1]
    is_added = rows["is_sum"]
    bands = [it for it in of_substance if it in BANDS and it != name]
    analysed = np.zeros((samples.max() + 1, len(bands)), bool)
    for column, band in enumerate(bands):
        analysed[samples[of_substance[band]], column] = ~is_added[of_substance[band]]
    core = Band(BOTH, 8, 10) if name == LIGHT else Band(BOTH, 16, 21)
    exceeding = samples[own[is_added[own] & is_finding(rows)[own]]]
    is_found = np.isin(samples, exceeding) & rows["detected"] & ~is_added
    needed = np.array([is_found[of_substance[it]].any() for it in bands], bool)
    has_the_same = analysed[:, needed].all(axis=1) & needed.any()
    is_spanned = (covers(bands, analysed, core) | has_the_same)[samples]
    inside = (it for it in bands if BANDS[it].overlap(LEGAL_RANGES[name]))
    at = np.concatenate([own, *(of_substance[it] for it in inside)])
    return np.union1d(at[is_spanned[at]], own[~is_added[own] | is_finding(rows)[own]])


def telling(study: Study, rows: Rows, single_depth: str) -> Rows:
    """A source's rows, less those from another aquifer or short of the nearest exceedance."""
    aquifer, top, bottom = _sampled(rows, single_depth)
    is_found = is_finding(rows)
    if not is_found.any() or (not aquifer.any() and bottom.min() > top[is_found].max()):
        return rows
    kept, place = np.ones(len(rows), bool), rows.numbered("place")[1]
    for own in rows.positions("substance").values():
        if len(found := own[is_found[own]]):
            deepest, first = np.zeros(place.max() + 1), np.full(place.max() + 1, np.inf)
            np.maximum.at(deepest, place[own], bottom[own])
            np.minimum.at(first, place[found], top[found])
            kept[own] = (aquifer[own, None] == np.unique(aquifer[found])).any(axis=1)
            if len(short := own[deepest[place[own]] <= top[found].max()]):
                hot, asked = (study.xy_of(rows["location"][it]) for it in (found, short))
                nearest = place[found[KDTree(hot).query(asked)[1]]]
                kept[short] &= deepest[place[short]] > first[nearest] + _ROUNDING_M
    return rows[kept]
