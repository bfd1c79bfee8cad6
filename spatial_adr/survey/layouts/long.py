"""Long tables, with a row for each result. Dates may head several columns of results."""

import re
from dataclasses import replace

import numpy as np

from spatial_adr.files.notation.dates import read_dates
from spatial_adr.files.notation.lab_results import is_result
from spatial_adr.files.raw_sheet import Cells, Grid
from spatial_adr.files.tables.headed import HeadedTable, Header, headed_table, row_text
from spatial_adr.files.tables.vocabulary import fold
from spatial_adr.survey.layouts import factor_columns, result_columns, unread, unread_figures
from spatial_adr.survey.layouts.captions import captions_in, with_captions
from spatial_adr.survey.layouts.result_columns import Columns
from spatial_adr.survey.layouts.unread import FLAG_ROLES
from spatial_adr.survey.reading import lab_terms
from spatial_adr.survey.reading.batch import Batch, Context
from spatial_adr.survey.reading.identity import known_as

_NAMES_A_METHOD = re.compile(
    r"(?:eres|elrg) (?:lmth|meth|tnam)|cnmt meth"
    r"|.*\b(?:meth?od\w*|test|prova|analisi|prep\w*|gruppo|group|suite)\b.*"
).fullmatch
_IS_THE_METHOD = re.compile(r"meth|metod").search
_NAMES_A_REMARK = re.compile(r"\b(?:not[ae]s?|comment\w*|rem|remarks?|osservazioni)\b").search
_MOST_HEADINGS = 20_000


def dated_columns(header: Header) -> list[int]:
    dates = read_dates(Cells.listed(header.texts), "day_first")
    return np.flatnonzero(~np.isnat(dates.values)).tolist()


def long_batch(grid: Grid, header: Header, context: Context) -> Batch:
    table = headed_table(grid, header, context.settings)
    dated = [] if "value" in table else dated_columns(header)
    table = _captioned(table, header, dated or [table.index("value")], context)
    if not grid.is_ags:
        table = unread.with_roles_by_content(table, context)
    columns = _filled_columns(table, context)
    table = replace(table, columns={role: found[0] for role, found in columns.items()})
    others = [] if grid.is_ags else _other_columns(table, columns, context)
    factors = {} if grid.is_ags else factor_columns.of_long_table(table, others)
    named = [j for j in others if lab_terms.multiplier_named(table.headers[j])]
    others = [
        j for j in others if j not in named or not any(it.endswith(f" {j}") for it in factors)
    ]
    if dated:
        lines, j = np.repeat(np.arange(len(table)), len(dated)), np.tile(dated, len(table))
        results = {"value": table.grid.at(table.indices[lines], j)}
        results["date"] = Cells.listed(header.texts).take(j)
        is_read = np.ones(len(j), bool)
    else:
        lines, j, results, is_read = _results(table, columns, others)
    of_rows = _row_texts(table, columns, results["value"].take(np.arange(len(table))), context)
    of_rows |= factors
    is_further = np.arange(len(lines)) >= (len(lines) if dated else len(table))
    texts = (
        {
            role: cells.take(lines).only(~is_further | (role.split()[0] not in FLAG_ROLES))
            for role, cells in of_rows.items()
        }
        if len(lines) > len(table)
        else of_rows
    )
    notation = table.notation(np.flatnonzero(np.bincount(j)).tolist())
    remarks = [text for _, text in table.notes]
    batch = Batch("long", table, table.indices[lines], j, texts | results, notation, remarks)
    for row, text in table.notes:
        batch.note_line(grid.row_number(row), text, "note")
    if not grid.is_ags:
        others = [it for it in others if it not in j[is_read]]
        batch.suspects += unread.suspects(batch, others, context)
        unread_figures.refuse_higher_results(batch, np.where(is_read, -1, j))
        unread_figures.refuse_zeros_beside_limits(batch, others)
        unread_figures.refuse_results_elsewhere(batch, others)
    return batch


def _other_columns(table: HeadedTable, columns: Columns, context: Context) -> list[int]:
    """Those with no role, and those after the first that are headed as results."""
    spare = [
        j
        for j in columns.get("value", [])[1:]
        if not context.is_skipped(table.headers[j]) and not fold(table.headers[j]).endswith(" rval")
    ]
    return sorted({*unread.unread_columns(table, context), *spare})


def _filled_columns(table: HeadedTable, context: Context) -> Columns:
    """An export has many columns for one thing, and leaves most of them empty."""
    columns, matches = {}, context.vocabulary.matches(table.headers)
    for role, best in table.columns.items():
        found = dict.fromkeys([best, *matches.get(role, ())])
        filled = [j for j in found if table.grid.codes[table.indices, j].any()]
        if role in FLAG_ROLES:
            filled = [j for j in filled if not context.is_skipped(table.headers[j])]
        is_chosen = role in context.vocabulary.chosen
        if filled or role not in FLAG_ROLES:
            columns[role] = [best] if not filled or (is_chosen and role == "unit") else filled
    return columns


def _results(
    table: HeadedTable, columns: Columns, others: list[int]
) -> tuple[np.ndarray, np.ndarray, dict[str, Cells], np.ndarray]:
    """Each result's line of the table, its column, its value and units, and whether it is read."""
    first, *further = result_columns.sources(table, columns)
    lines, j, texts = np.arange(len(table)), first.columns, first.texts
    count = len(table) + sum(int((~it.value.blank).sum()) for it in further)
    others = [k for k in others if not any(k in it.columns[:1] for it in further)]
    for source in (*further, *unread_figures.higher_results(table, first, columns, others)):
        own = np.flatnonzero(~source.value.blank)
        lines, j = np.append(lines, own), np.append(j, source.columns[own])
        texts = {role: texts[role].followed_by(it.take(own)) for role, it in source.texts.items()}
    return lines, j, texts, np.arange(len(lines)) < count


def _row_texts(
    table: HeadedTable, columns: Columns, values: Cells, context: Context
) -> dict[str, Cells]:
    """What each row says. A role's further columns are told apart by a number after it."""
    texts = {role: table.cells(role) for role in table.columns if role != "value"}
    for role in (*FLAG_ROLES, "medium_detail", "kind"):
        texts |= {f"{role} {j}": table.cells(j) for j in columns.get(role, [])[1:]}
    texts |= {f"qualifier {j}": table.cells(j) for j in columns.get("value_text", ())}
    texts |= {
        # A test's name may differ between two reports of one analysis, and its method cannot.
        f"method {j}{'' if _IS_THE_METHOD(fold(header)) else ' name'}": table.cells(j)
        for j, header in enumerate(table.headers)
        if j == table.columns.get("result_type")
        or (_NAMES_A_METHOD(fold(header)) and j != table.columns.get("substance"))
    }
    texts |= {
        f"remark {j}": table.cells(j)
        for j, header in enumerate(table.headers)
        if _NAMES_A_REMARK(fold(header)) and not context.is_skipped(header)
    }
    texts |= result_columns.detection_limits(table, columns)
    texts |= result_columns.doubtful_flags(table, columns, values)
    return unread.named_tests(table, context) | texts | _sections(table, context)


def _sections(table: HeadedTable, context: Context) -> dict[str, Cells]:
    """The heading over each row, such as "Test di cessione", as far as its sample goes."""
    grid = table.grid
    lone = np.flatnonzero(np.count_nonzero(grid.codes, axis=1) == 1)
    starts = {i: row_text(grid, i) for i in lone[:_MOST_HEADINGS].tolist()}
    if not any(map(lab_terms.mentions_leaching, starts.values())):
        return {}
    starts = {i: text for i, text in starts.items() if not known_as(text, context)}
    starts |= {i: starts.get(i, "") for i, _ in table.notes}
    names = [table.cells(role) for role in ("location", "sample", "top") if role in table]
    sections, current, sample, before = [], "", None, int(table.indices[0]) - 2
    for k, i in enumerate(table.indices.tolist()):
        for line in range(before + 1, i + 1):
            current, sample = (starts[line], None) if line in starts else (current, sample)
        own, before = [cells[k] for cells in names], i
        if any(own) and i not in starts:
            current, sample = current if sample in (None, own) else "", own
        sections.append(current)
    return {"section": Cells.listed(sections).renamed()}


def _captioned(
    table: HeadedTable, header: Header, values: list[int], context: Context
) -> HeadedTable:
    """A certificate names its sample in captions, which may come again further down."""
    grid = table.grid
    others = np.array([i for i, _ in table.notes], int)
    if "location" not in table and "sample" not in table and "x" not in table:
        empty = ~grid.column(values[0], table.indices).satisfy(is_result)
        label = grid.column(table.index("substance" if "substance" in table else "cas"))
        labelled = label.satisfy(lambda text: bool(context.vocabulary.role(text.split(":")[0])))
        suspects = table.indices[empty | labelled[table.indices]].tolist()
        captions = [i for i in suspects if captions_in(grid, i, context.vocabulary)]
        notes = [(i, row_text(grid, i)) for i in captions]
        table = replace(
            table,
            indices=table.indices[~np.isin(table.indices, captions)],
            notes=table.notes + notes,
        )
        others = np.union1d(others, captions).astype(int)
    return with_captions(table, others[others != header.row], context.vocabulary)
