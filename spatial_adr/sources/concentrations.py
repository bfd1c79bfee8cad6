"""A source's results to one representative concentration (CRS) a substance (APAT 2006, 3.1.4)."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.site.rows import Rows
from spatial_adr.sources.cells.witnesses import is_groundwater
from spatial_adr.sources.indicators import indicator_groups, pooled_results
from spatial_adr.statistics import LEAST_FOR_A_LIMIT, Representative, high_outliers, representative
from spatial_adr.substances import SubstanceTable, sums_in_force
from spatial_adr.substances.bands import BANDS
from spatial_adr.survey.screening.caveats import named
from spatial_adr.text import Notices

_UNITS = {"soil": "mg/kg", "groundwater": "mg/L", "leachate": "mg/L", "flux": "mg/m2/s"}
_GAS_UNIT = "mg/m3"
Summary = dict[str, Any]


@dataclass(frozen=True)
class _Series:
    """One substance in one stratum: the highest value at each location."""

    stratum: str
    locations: NDArray
    values: NDArray[np.float64]
    detected: NDArray[np.bool_]


def summarise(
    rows: Rows, substances: SubstanceTable, parameters: Mapping[str, Any], notices: Notices
) -> list[Summary]:
    """The substances of concern among one source's screened `rows`, as rows of `concentrations`."""
    medium = "groundwater" if is_groundwater(rows) else "soil"
    names = _of_concern(rows, substances, medium, parameters)
    summaries = _summaries(rows, names, substances, parameters, notices)
    if parameters["screening.indicators"]:
        _use_indicators(summaries, rows, substances, parameters, notices)
    return _records(summaries, substances, medium)


def summarise_measured(
    rows: Rows, substances: SubstanceTable, parameters: Mapping[str, Any], notices: Notices
) -> list[Summary]:
    """Every known substance in soil gas, air, flux chambers and leaching tests, by medium.

    One that was never detected stands at its detection limit: that too is a measurement.
    """
    records = []
    for medium, own in rows.groups("medium"):
        names = [
            it for it in own[~np.isnan(own["value"])].distinct("substance") if it in substances
        ]
        summaries = _summaries(own, names, substances, parameters, notices)
        records += [it | {"medium": medium} for it in _records(summaries, substances, medium)]
    return records


def representative_of(rows: Rows, parameters: Mapping[str, Any]) -> float:
    """Of the rows of one substance."""
    if len(rows) < LEAST_FOR_A_LIMIT:
        return float(np.fmax.reduce(rows["value"]))
    return max(_summary(series, parameters)["representative"] for _, series in _series(rows))


def location_values(rows: Rows, substance: str) -> pd.DataFrame:
    """The data behind a representative value: location, stratum, value and detected."""
    records = [
        (location, series.stratum, value, detected)
        for _, series in _series(rows.where(substance=substance))
        for location, value, detected in zip(
            series.locations, series.values, series.detected, strict=True
        )
    ]
    return pd.DataFrame(records, columns=["location", "stratum", "value", "detected"])


def _of_concern(
    rows: Rows, substances: SubstanceTable, medium: str, parameters: Mapping[str, Any]
) -> set[str]:
    """A hydrocarbon range includes its fractions, which must not be counted again."""
    names = set(rows["substance"][rows["of_concern"]])
    if not any(name in BANDS for name in names):
        return names
    ranges = [it for it in sums_in_force(substances, medium, parameters) if it.kind == "range"]
    return {
        name
        for name in names
        if {rule.name in names for rule in ranges if name in rule.members} != {True}
    }


def _series(rows: Rows) -> Iterator[tuple[str, _Series]]:
    keys = "substance", "stratum", "place" if "place" in rows else "location"
    (names, name), (strata, stratum), (places, place) = map(rows.numbered, keys)
    detected = rows["detected"]
    values = _with_detection_limits(rows["value"], detected, name)
    group = name * len(strata) + stratum
    spot = group * len(places) + place
    order = np.lexsort((detected, values, spot))
    highest = order[spot[order] != np.append(spot[order][1:], -1)]
    for number in sorted(set(group.tolist())):
        part = highest[group[highest] == number]
        found = (places[place[part]], values[part], detected[part])
        yield str(names[name[part[0]]]), _Series(str(strata[stratum[part[0]]]), *found)


def _with_detection_limits(values: NDArray, detected: NDArray, name: NDArray) -> NDArray:
    """An unknown detection limit is the substance's highest known one, else its lowest detect."""
    values = values.copy()
    for code in set(name[np.isnan(values)].tolist()):
        own, known = name == code, ~np.isnan(values)
        stated = values[own & known & ~detected]
        values[own & ~known] = stated.max() if len(stated) else values[own & known].min()
    return values


def _summaries(
    rows: Rows,
    names: Collection[str],
    substances: SubstanceTable,
    parameters: Mapping[str, Any],
    notices: Notices,
) -> dict[str, Summary]:
    """Each substance in the stratum where it is highest."""
    rows = rows[rows.has("substance", *names)]
    best: dict[str, Summary] = {}
    for name, series in _series(rows):
        summary = _summary(series, parameters)
        if name not in best or summary["representative"] > best[name]["representative"]:
            best[name] = summary
    _warn(best, set(rows["substance"][np.isnan(rows["value"])]), substances, notices)
    return best


def _summary(series: _Series, parameters: Mapping[str, Any]) -> Summary:
    values, detected = series.values, series.detected
    is_censored = parameters["statistics.non_detects"] == "kaplan_meier"
    found, is_outlier = _statistics(
        values.tobytes(), detected.tobytes(), is_censored, parameters["seed"]
    )
    takes_maximum = parameters["statistics.representative"] == "maximum"
    return {
        "n": found.n,
        "n_detected": int(np.count_nonzero(detected)),
        "maximum": found.maximum,
        "mean": found.mean,
        "representative": found.maximum if takes_maximum else found.value,
        "distribution": found.distribution,
        "method": "maximum" if takes_maximum else found.method,
        "ucl": found.limit,
        "stratum": series.stratum,
        "outliers": "; ".join(series.locations[is_outlier & detected].tolist()),
        "indicator": "",
        "assessed": True,
        "tops_at_detection_limit": max(values[detected].tolist(), default=np.inf) < found.maximum,
    }


@lru_cache(maxsize=4096)
def _statistics(
    values: bytes, detected: bytes, kaplan_meier: bool, seed: int
) -> tuple[Representative, NDArray]:
    """Trials and edits meet the same values again and again."""
    x, flags = np.frombuffer(values), np.frombuffer(detected, bool)
    return representative(x, detected=flags, kaplan_meier=kaplan_meier, seed=seed), high_outliers(x)


def _warn(
    summaries: Mapping[str, Summary],
    without_limit: set[str],
    substances: SubstanceTable,
    notices: Notices,
) -> None:
    def warn(code: str, names: set[str], en: str, it: str) -> None:
        if names:
            notices.warn(code, en, it, names=named(substances, names))

    warn(
        "single_location",
        {name for name, summary in summaries.items() if summary["n"] == 1},
        "one location alone gives the concentration of {names}. APAT 3.1.4 asks for more.",
        "un solo punto determina la concentrazione di {names}. I criteri APAT (3.1.4) ne "
        "richiedono più d'uno.",
    )
    warn(
        "highest_is_not_detected",
        {name for name, summary in summaries.items() if summary["tops_at_detection_limit"]},
        "the highest value of {names} is a detection limit, not a detected result.",
        "il valore più alto di {names} è un limite di rilevabilità, non un valore rilevato.",
    )
    warn(
        "unknown_detection_limit",
        without_limit,
        "non-detects of {names} give no detection limit. They count at the highest one given, "
        "else at the lowest detected result.",
        "alcuni non rilevati di {names} non hanno un limite di rilevabilità. Si assume il più alto "
        "tra quelli indicati, altrimenti il più basso valore rilevato.",
    )


def _use_indicators(
    summaries: dict[str, Summary],
    rows: Rows,
    substances: SubstanceTable,
    parameters: Mapping[str, Any],
    notices: Notices,
) -> None:
    """Give each indicator the total of its sub-class, and leave the other members unassessed."""
    own = {name: summary["representative"] for name, summary in summaries.items()}
    for group in indicator_groups(own, substances, notices):
        pooled = pooled_results(rows, group)
        total = _summaries(pooled, [group.indicator], substances, parameters, Notices())
        summaries[group.indicator] = total[group.indicator]
        for name, share in group.shares.items():
            summaries[name].update(
                indicator=group.indicator, indicator_share=share, assessed=name == group.indicator
            )


def _records(
    summaries: Mapping[str, Summary], substances: SubstanceTable, medium: str
) -> list[Summary]:
    cas, unit = substances.by_name["cas"], _UNITS.get(medium, _GAS_UNIT)
    return [
        {"substance": name, "cas": cas.get(name, ""), "unit": unit, **summary}
        for name, summary in summaries.items()
    ]
