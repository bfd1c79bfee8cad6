"""The results of all tables as one: each at its location, in its sample, and counted once."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from pandas.api.types import union_categoricals

from spatial_adr.files.notation.depths import split_name
from spatial_adr.files.notation.names import loose_key, name_key, spellings
from spatial_adr.files.raw_sheet import Cells, combinations, objects
from spatial_adr.survey.reading.lab_terms import without_kind, without_replicate
from spatial_adr.text import Notices, listing


def stacked(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Unlike `concat`, this keeps text columns categorical."""
    frames = [frame for frame in frames if len(frame)] or frames[:1]
    if len(frames) == 1:
        return frames[0]
    return pd.DataFrame(
        {
            name: union_categoricals([frame[name] for frame in frames], sort_categories=True)
            if isinstance(dtype, pd.CategoricalDtype)
            else np.concatenate([frame[name] for frame in frames])
            for name, dtype in frames[0].dtypes.items()
        }
    )


def cells_of(column: pd.Series) -> Cells:
    return Cells.of(column.cat.codes.to_numpy(), column.cat.categories.to_numpy(object))


def location_names(
    written: Sequence[str], located: Mapping[str, str], notices: Notices
) -> dict[str, str]:
    """Each spelling's location. "S1 DUP" and "S1-C2" are at S1, unless they have points too."""
    known = {**spellings(written), **located}
    names, replicates = {}, []
    for name in written:
        key = name_key(name)
        if key not in located and (parent := _parent(name, located)):
            key = parent
            replicates.append(f"{name} → {known[key]}")
        names[name] = known[key]
    if replicates:
        notices.warn(
            "sample_at_location",
            "These samples were placed at the location that their name gives: {names}.",
            "Questi campioni sono stati collocati nel punto indicato dal loro nome: {names}.",
            names=listing(sorted(replicates)),
        )
    return names


def _parent(name: str, located: Mapping[str, str]) -> str:
    keys = (name_key(without_replicate(it)) for it in (name, without_kind(name)))
    return next((key for key in keys if key in located), "")


def unplaced_hint(names: Sequence[str], points: GeoDataFrame) -> list[str]:
    """Each name with the located one that it resembles."""
    similar = {loose_key(name): name for name in points["location"]}
    guesses = (
        similar.get(loose_key(it)) or similar.get(loose_key(split_name(it)[0])) for it in names
    )
    return [
        f"{name} ({guess}?)" if guess else name for name, guess in zip(names, guesses, strict=True)
    ]


def with_strata(results: pd.DataFrame, locations: GeoDataFrame) -> pd.DataFrame:
    """A well's aquifer may be given in the table of locations, as GWSDAT does."""
    strata = cells_of(results["stratum"])
    if "stratum" in locations:
        of_well = locations["stratum"].fillna("").to_dict()
        wells = cells_of(results["location"]).renamed(lambda name: of_well.get(name, ""))
        in_water = (results["medium"] == "groundwater").to_numpy()
        strata = strata.otherwise(wells.only(in_water))
    spelt = spellings(strata.renamed().values)
    return results.assign(stratum=strata.renamed(lambda name: spelt[name_key(name)]).categorical())


def with_sample_ids(results: pd.DataFrame) -> pd.DataFrame:
    """An id that tells any two samples apart, and does not depend on the order of the rows."""
    named, drawn = ["location", "sample"], ["medium", "top_m", "bottom_m", "date"]
    numbers, first = combinations(*(results[name] for name in (*named, *drawn)))
    samples = results[[*named, *drawn]].take(first)
    parts = _described(samples[named], _sample_name), _described(samples[drawn], _how_drawn)
    ids = [
        f"{name} {how}" if name and how else name or how for name, how in zip(*parts, strict=True)
    ]
    return results.assign(sample=Cells(numbers, objects(ids)).categorical())


def _described(rows: pd.DataFrame, describe: Callable[..., str]) -> np.ndarray:
    """`describe` of each row's cells, worked out once for rows that are alike."""
    numbers, first = combinations(*(column for _, column in rows.items()))
    columns = (column.to_numpy()[first].tolist() for _, column in rows.items())
    return objects(map(describe, *columns))[numbers]


def _sample_name(location: str, name: str) -> str:
    is_own = name != location and name_key(name) != name_key(location)
    return f"{location} ({name})".lstrip() if is_own else location


def _how_drawn(medium: str, top: float, bottom: float, date: object) -> str:
    depths = "-".join(f"{depth:g}" for depth in (top, bottom) if depth >= 0)
    parts = (
        depths and f"{depths} m",
        "" if medium in ("soil", "groundwater") else medium,
        str(date or "").removesuffix(" 00:00:00"),
    )
    return " ".join(part for part in parts if part)


def without_duplicates(
    results: pd.DataFrame, notices: Notices
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The results, and those that only repeat another."""
    numbers, first = combinations(
        *(cells_of(results[n]) for n in ("sample", "stratum", "substance"))
    )
    repeated = np.zeros(len(results), bool)
    if len(first) < len(results):
        suspects = np.bincount(numbers)[numbers] > 1
        compared = results.loc[suspects, ["value", "detected"]].assign(number=numbers[suspects])
        repeated[suspects] = compared.duplicated()
        differing = (first[numbers] != np.arange(len(results))) & ~repeated
        if differing.any():
            notices.warn(
                "repeated_results",
                "Some samples have several results for one substance, of which the highest "
                "counts: {samples}.",
                "Alcuni campioni hanno più risultati per una sostanza, dei quali vale il più "
                "alto: {samples}.",
                samples=listing(sorted(set(results["sample"][differing]))),
            )
    kept = results[~repeated] if repeated.any() else results
    return kept, results[repeated]
