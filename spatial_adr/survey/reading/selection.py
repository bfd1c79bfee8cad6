"""Which location each result is from, and which rows the user wants."""

import numpy as np

from spatial_adr.errors import fault
from spatial_adr.files.notation.depths import split_name
from spatial_adr.files.notation.lab_results import Kind, parse_result
from spatial_adr.files.notation.names import name_key
from spatial_adr.files.notation.numbers import Numerals
from spatial_adr.files.raw_sheet import Cells, combinations
from spatial_adr.files.tables.vocabulary import fold
from spatial_adr.survey.reading.batch import Batch, Context
from spatial_adr.survey.reading.identity import known_as
from spatial_adr.text import listing

_MERGED_ROLES = ("location", "sample", "top", "bottom", "date", "medium", "kind", "stratum")
_ROUNDING_M = 0.51
_FAR_M = 2_000.0


def name_results(batch: Batch, context: Context) -> None:
    """Give each result its `location`, and set aside the rows that are no samples."""
    table = batch.table
    role = next((role for role in ("location", "sample", "name") if role in table), None)
    if role:
        batch.texts["location"] = batch[role]
    elif table.has_coordinates:
        batch.texts["location"] = batch.texts["nameless"] = _by_coordinates(batch)
    elif name := table.grid.sheet or context.default_location:
        batch.texts["location"] = Cells.repeat(name, len(batch))
    else:
        found = listing((repr(header) for header in table.headers if header), 12)
        problem = fault(
            "missing_column",
            "there is no column for the location",
            "non c'è una colonna per il punto di prelievo",
            'Name it under [columns], as in location = "...". The headers are {found}.',
            'Indicarla in [columns], come location = "...". Le intestazioni sono {found}.',
            found=found,
        )
        raise table.grid.error(problem).about("columns.location")
    _leave_out_headings(batch, context)
    _fill_merged(batch, context)
    if context.settings.depth_in_name:
        _split_depths(batch)
    if table.has_coordinates and batch["location"].blank.any():
        batch.texts["location"] = batch["location"].otherwise(_by_coordinates(batch))


def _by_coordinates(batch: Batch) -> Cells:
    numbers, first = combinations(batch["x"], batch["y"])
    x, y = batch["x"], batch["y"]
    return Cells.listed([f"{x[k]} {y[k]}".strip() for k in first]).take(numbers)


def _leave_out_headings(batch: Batch, context: Context) -> None:
    """In a long table: headings of groups, and rows of limits or totals."""
    if batch.layout != "long":
        return
    blank = batch["value"].blank
    for role in ("sign", "qualifier", "detected", "not_detected", "detection_limit"):
        blank = blank & batch[role].blank
    heading = blank & (batch["location"].blank | (batch["substance"].blank & batch["cas"].blank))
    batch.remarks += [*batch["substance"].take(heading).renamed().values]
    batch.set_aside(heading, "note")
    unplaced = batch["x"].blank & batch["top"].blank
    is_nameless = batch["substance"].blank & batch["cas"].blank
    labels = batch["location"].renamed(lambda name: context.label_of(name) or "")
    is_summary = labels.equal("summary")
    if is_summary.any():
        unplaced |= is_statistic(batch["x"].otherwise(batch["top"]), is_summary)
    labels = labels.only(unplaced | is_nameless)
    for label in ("limit", "summary"):
        mask = labels.equal(label)
        if mask.any():
            batch.set_aside(mask, label)
            labels = labels.take(~mask)


def is_statistic(places: Cells, labelled: np.ndarray) -> np.ndarray:
    """Which rows named like a total have, for their x or depth, a statistic of the others'.

    A borehole may be called MAX, but then it lies at a place of its own among the rest.
    """
    numerals = Numerals.of(places.values)
    found = np.zeros(len(places), bool)
    for mark in ".,":
        figures = places.spread(numerals.read(mark))
        others = figures[~labelled & ~np.isnan(figures)]
        if len(np.unique(others)) > 1 or (len(others) > 1 and others[0] < _FAR_M):
            ways = (np.sum, np.mean, np.median, np.min, np.max, len)
            statistics = [way(it) for way in ways for it in (others, np.unique(others))]
            found |= np.abs(figures[:, None] - statistics).min(axis=1) < _ROUNDING_M
            found |= np.abs(figures - np.median(others)) > _FAR_M + np.ptp(others)
    return found & labelled


def _fill_merged(batch: Batch, context: Context) -> None:
    """Saved as CSV, a merged cell leaves its value in its first row and blanks under it."""
    blank = batch["location"].blank
    if not blank.any():
        return
    is_words = (
        batch["value"].only(blank).satisfy(lambda it: parse_result(it).kind == Kind.UNREADABLE)
    )
    is_contaminant = batch["substance"].only(is_words).satisfy(lambda name: known_as(name, context))
    batch.set_aside(is_words & ~is_contaminant, "note")
    blank = batch["location"].blank
    if not blank.any():
        return
    location = batch["location"].renamed()
    new_line = np.diff(batch.i, prepend=-1) > 0
    repeated = new_line[1:] & ~blank[1:] & (location.codes[1:] == location.codes[:-1])
    if blank[0] or repeated.any():
        return
    new_sample = ~blank | ~batch["sample"].blank | ~batch["top"].blank
    for role in set(_MERGED_ROLES) & set(batch.texts):
        of_sample = role in ("sample", "top", "bottom")
        own = new_sample if of_sample else ~blank | ~batch[role].blank
        batch.texts[role] = batch[role].take(np.maximum.accumulate(own * np.arange(len(batch))))
    numbers, first = combinations(*(batch[role] for role in (*_MERGED_ROLES, "substance")))
    if batch.layout != "long":
        # Two lines for one sample: the second is of another, whose name was left out.
        second = blank & (batch.i != batch.i[first[numbers]])
        batch.texts["location"] = batch["location"].only(~np.isin(batch.i, batch.i[second]))
        if not (blank := blank & ~batch["location"].blank).any():
            return
    context.notices.warn(
        "location_from_above",
        "{file}: results with no location were given the one before, as with merged cells: "
        "{names}.",
        "{file}: ai risultati senza punto è stato assegnato il precedente, come per le celle "
        "unite: {names}.",
        file=batch.file,
        names=batch.named(blank, "location"),
    )


def _split_depths(batch: Batch) -> None:
    location, sample = batch["location"], batch["sample"]
    if "nameless" in batch.texts:
        return
    depths = [cells.renamed(lambda name: split_name(name)[1]) for cells in (sample, location)]
    batch.texts["sample"] = sample.otherwise(location)
    batch.texts["top"] = batch["top"].otherwise(depths[0]).otherwise(depths[1])
    batch.texts["location"] = location.renamed(lambda name: split_name(name)[0])


def _among(cells: Cells, names: list[str]) -> np.ndarray:
    keys = set(map(name_key, names))
    return cells.satisfy(lambda text: name_key(text) in keys)


def leave_out_unwanted(batch: Batch, context: Context) -> None:
    settings, table = context.settings, batch.table
    batch.leave_out(np.full(len(batch), context.is_skipped(table.grid.sheet)), "skipped")
    headers = [fold(text) for text in table.headers]
    filled = {table.index(role): role for role in _MERGED_ROLES if role in table}
    for header, values in (settings.keep or {}).items():
        if fold(header) in headers:
            column = headers.index(fold(header))
            cells = table.grid.column(column, batch.i)
            cells = cells.otherwise(batch[filled[column]]) if column in filled else cells
            batch.leave_out(~_among(cells, values), "not_kept")
    for role in ("location", "sample", "substance") if settings.skip else ():
        batch.leave_out(_among(batch[role], settings.skip or []), "skipped")


def refuse_unnamed(batch: Batch) -> None:
    nameless = batch["substance"].blank
    batch.set_aside(nameless & (batch.figures["kind"] > Kind.ABOVE), "note")
    batch.refuse(
        batch["substance"].blank,
        "no_substance",
        "the result {value} has no substance",
        "il risultato {value} non ha una sostanza",
        "Name it in every row.",
        "Indicarla in ogni riga.",
        "substance",
    )
    batch.refuse(
        batch["location"].blank,
        "no_location",
        "the result has no location",
        "il risultato non ha un punto di prelievo",
        "Write the location in every row.",
        "Indicare il punto in ogni riga.",
        "location",
    )
    batch.drop_refused()
