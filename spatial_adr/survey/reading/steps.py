"""The steps that turn one table's cells into results."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from spatial_adr.errors import InputError, Problems
from spatial_adr.files.layers.xy_columns import coordinates_of
from spatial_adr.files.notation.lab_results import Kind
from spatial_adr.files.notation.units import length_factor
from spatial_adr.files.raw_sheet import Cells, combinations
from spatial_adr.substances.names import cas_number
from spatial_adr.survey.locations import Positions
from spatial_adr.survey.reading import (
    controls,
    conversion,
    extracts,
    free_product,
    identity,
    intervals,
    lab_terms,
    media,
    multipliers,
    periods,
    relevance,
    selection,
    values,
)
from spatial_adr.survey.reading.batch import Batch, Context
from spatial_adr.survey.reading.roles import read_roles
from spatial_adr.text import Notices, listing


@dataclass
class Reading:
    """All that one table gave. Locations are still as they were written."""

    results: pd.DataFrame
    written: Callable[[np.ndarray], np.ndarray]
    """The cell and the unit of the results at some positions."""
    heads: pd.DataFrame
    withheld: list[pd.DataFrame]
    product: list[pd.DataFrame]
    aside: list[pd.DataFrame]
    faults: list[InputError]
    """Of the rows that could not be used."""
    positions: Positions | None = None
    withheld_positions: Positions | None = None
    roles: dict[str, str] = field(default_factory=dict)


def read_batch(batch: Batch, context: Context) -> Reading:
    """For a caller that can keep no account of lost rows: any that cannot be used is an error."""
    reading = read_usable(batch, context)
    if reading.faults:
        raise InputError.of(reading.faults)
    return reading


def read_usable(batch: Batch, context: Context) -> Reading:
    """Raises only for what the whole table gets wrong, and then with the rows' faults too."""
    problems, positions = Problems(), None
    selection.name_results(batch, context)
    if not context.is_skipped(batch.table.grid.sheet):
        problems.found += values.unread_qualifiers(batch)
    named = batch.copy()
    selection.leave_out_unwanted(batch, context)
    controls.leave_out(batch, context)
    periods.date_results(batch, context)
    roles = _roles(batch, context)
    with problems.gather():
        positions = _positions(batch, context)
    with problems.gather():
        reading = _read(batch, context)
    if problems.found:
        raise InputError.of([*problems.found, *batch.faults])
    _report_unread(batch, context)
    reading.positions, reading.roles = positions, roles
    reading.product.append(free_product.in_margins(named, batch, context))
    if batch.left_out:
        _add_left_out(reading, _left_out_of(named, batch), replace(context, notices=Notices()))
    return reading


def _left_out_of(named: Batch, batch: Batch) -> Batch:
    reasons, places = zip(*batch.left_out, strict=True)
    codes = pd.Series(np.repeat(range(len(places)), list(map(len, places))), np.concatenate(places))
    rest = replace(named.copy(), aside=[])
    rest.keep(np.isin(rest.places, codes.index))
    rest.texts["left_out"] = Cells.listed(reasons).take(codes[rest.places].to_numpy())
    return rest


def _add_left_out(reading: Reading, rest: Batch, context: Context) -> None:
    """What the user left out, and the blanks, are read as far as they can be."""
    controls.leave_out(rest, context)
    periods.date_results(rest, context)
    with suppress(InputError):
        reading.withheld_positions = _positions(rest, context)
    try:
        found = _read(rest, context)
    except InputError:
        rest.set_aside(np.ones(len(rest), bool), "unusable_value")
    else:
        reading.withheld += [controls.without_clean(it, context) for it in found.withheld]
        reading.product += found.product
    reading.aside += rest.aside


def _read(batch: Batch, context: Context) -> Reading:
    understand(batch, context)
    product = free_product.take_rows(batch)
    heads = _take_heads(batch, context)
    media.leave_out_other_media(batch, context)
    selection.refuse_unnamed(batch)
    conversion.gather_units(batch, context)
    values.set_aside_words(batch, context)
    relevance.leave_out_other_quantities(batch)
    conversion.refuse_unusable_units(batch)
    media.settle_media(batch, context)
    periods.choose_by_medium(batch, context)
    results = _results(batch, context)
    reasons, withheld = batch["left_out"].otherwise(batch["withheld"]), []
    used = reasons.blank
    if not used.all():
        withheld.append(results[~used].assign(reason=reasons.take(~used).map(str)))
        batch.account(~used, reasons, np.ones(len(batch), bool))
        results = results[used].reset_index(drop=True)
        batch.keep(used)
    withheld += multipliers.tried(batch, results, context)
    return Reading(results, batch.written, heads, withheld, [product], batch.aside, batch.faults)


def understand(batch: Batch, context: Context) -> None:
    """Give each result its stated medium, its substance and its kind."""
    media.read_stated_media(batch, context)
    identity.identify(batch, context)
    relevance.judge(batch, context)
    values.read_kinds(batch, context)


def _roles(batch: Batch, context: Context) -> dict[str, str]:
    if "role" not in batch.texts:
        return {}
    first = combinations(batch["location"], batch["role"])[1]
    roles = read_roles(batch["role"].take(first), batch.file, context.notices)
    return {batch["location"][k]: role for k, role in zip(first, roles, strict=True) if role}


def _positions(batch: Batch, context: Context) -> Positions | None:
    if not batch.table.has_coordinates or not len(batch):
        return None
    # One line of the table for each location and position that its results give.
    _, first = combinations(batch["location"], batch["x"], batch["y"])
    lines = replace(batch.table, indices=batch.i[first])
    xy, crs = coordinates_of(lines, context.default_crs, context.notices)
    return Positions(batch["location"].take(first).map(str), xy, crs, lines)


def _take_heads(batch: Batch, context: Context) -> pd.DataFrame:
    """GWSDAT lists water levels among the substances, as GW."""
    is_head = batch["substance"].satisfy(lab_terms.is_head)
    unusable = (batch.figures["kind"] != Kind.DETECTED) | batch.is_left_out
    batch.set_aside(is_head & unusable, "not_a_concentration")
    outside = periods.is_outside(batch.figures["date"], context.settings, "groundwater")
    batch.leave_out(batch["substance"].satisfy(lab_terms.is_head) & outside, "outside_dates")
    is_head = batch["substance"].satisfy(lab_terms.is_head)
    levels = batch["numeral"].only(is_head)
    metres = batch["unit"].map(lambda text: length_factor(text) or 1.0, float)
    heads = pd.DataFrame(
        {
            "location": batch["location"].take(is_head).map(str),
            "date": batch.figures["date"][is_head],
            "head_m": (batch.numbers(levels, "value") * metres)[is_head],
            "file": batch.file,
            "row": batch.rows[is_head],
        }
    )
    batch.keep(~is_head)
    return heads


def _results(batch: Batch, context: Context) -> pd.DataFrame:
    problems = Problems()
    with problems.gather():
        figures = multipliers.with_exponents(batch, values.read_figures(batch, context), context)
        figures = conversion.converted(batch, figures, context)
    with problems.gather():
        top, bottom = intervals.read_depths(batch, context)
    problems.raise_any()
    batch.discard(extracts.repeat_an_eluate(batch, figures), "not_a_concentration")
    usable = batch["refused"].blank
    if not usable.all():
        batch.drop_refused()
        figures, top, bottom = figures[usable], top[usable], bottom[usable]
    texts = {role: batch[role].categorical() for role in ("location", "sample", "medium")}
    return pd.DataFrame(
        {
            **texts,
            "top_m": top,
            "bottom_m": bottom,
            "date": batch.figures["date"],
            "screen_m": intervals.read_screens(batch),
            "stratum": batch["stratum"].categorical(),
            "substance": batch["canonical"].categorical(),
            "value": _rounded(figures),
            "detected": batch.figures["kind"] != Kind.BELOW,
            "above_range": batch.figures["kind"] == Kind.ABOVE,
            "file": Cells.repeat(batch.file, len(batch)).categorical(),
            "row": batch.rows,
        },
        copy=False,
    )


def _rounded(figures: np.ndarray) -> np.ndarray:
    """To 13 digits, so that a result equal to its limit stays so in any unit."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(12 - np.floor(np.log10(figures)), 0, 22)
        return np.where(figures > 0, np.round(figures * scale) / scale, figures)


def _report_unread(batch: Batch, context: Context) -> None:
    # A name with a CAS number of its own is another substance, however alike.
    numbered = batch["cas"].satisfy(cas_number)
    unknown = sorted(batch["canonical"].take(~batch.figures["known"] & ~numbered).values)
    near = [
        it for it in identity.with_suggestions(unknown, context.substances) if it.endswith("?)")
    ]
    if near:
        context.notices.warn(
            "near_miss",
            "{file}: these names are not known, and were not taken for the substances that they "
            "resemble: {names}. If one is the same, say so in samples.names.",
            "{file}: questi nomi non sono noti, e non sono stati assimilati alle sostanze simili: "
            "{names}. Se coincidono, indicarlo in samples.names.",
            file=batch.file,
            names=listing(near, 20),
        )
    if batch.unread_columns:
        context.notices.warn(
            "not_substances",
            "{file}: these are not known substances and have no unit of concentration, so they "
            "were not read: {names}. If one is a contaminant, give its unit or samples.names.",
            "{file}: questi non sono sostanze note e non hanno un'unità di concentrazione, quindi "
            "non sono stati letti: {names}. Per un contaminante, indicare l'unità o samples.names.",
            file=batch.file,
            names=listing(identity.with_suggestions(batch.unread_columns, context.substances), 20),
        )
