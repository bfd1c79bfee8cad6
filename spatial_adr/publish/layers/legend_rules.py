"""Which symbol QGIS gives each feature: the rules of a layer's legend, and their switches."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import isfinite

import pandas as pd

from spatial_adr.publish.looks.symbols import Look, Shade, Symbol
from spatial_adr.publish.looks.verdict import BY_OBJECTIVE, outline_in
from spatial_adr.publish.rows import Rows
from spatial_adr.publish.words import Words
from spatial_adr.publish.xml_nodes import Node, child, node
from spatial_adr.results import CODES
from spatial_adr.text import Text

SOURCE_LAYERS = ("sources", "scenario_sources")
_OTHER = Text("other", "altro")
_IN_A_SOURCE = '"source_id" IS NOT NULL'

Group = tuple[Node, Rows, Look]


def rule_renderer(
    name: str, table: Rows, look: Look, words: Words, drawn: Callable[[str, Symbol], Node]
) -> Node:
    renderer = node("renderer-v2", type="RuleRenderer", symbollevels="0")
    rules, symbols = child(renderer, "rules", key="root"), child(renderer, "symbols")
    for parent, rows, own in _groups(rules, name, table, look, words):
        is_source = name in SOURCE_LAYERS and len(rows)
        compartment = rows["compartment"][0] if is_source else ""
        for attributes, symbol in _rules(rows, own, words):
            number = str(len(symbols))
            child(parent, "rule", attributes, symbol=number, key=f"rule{number}")
            if compartment == "groundwater" and len(rows) < len(table):
                symbol = _beneath(symbol)
            symbols.append(drawn(number, outline_in(compartment, symbol)))
    if look.by in table and look.shades:
        # The worst is drawn last, so that a pass in one compartment hides no failure in another.
        ranks = " ".join(f"WHEN {_test(look, it)} THEN {i}" for i, it in enumerate(look.shades))
        renderer.set("enableorderby", "1")
        clause = child(child(renderer, "orderby"), "orderByClause", asc="0")
        clause.text = f"CASE {ranks} ELSE 0.5 END"
    return renderer


def _beneath(symbol: Symbol) -> Symbol:
    """A plume lies under sources in soil, and two fills would mix into a colour of neither."""
    return replace(symbol, stroke=symbol.fill or symbol.stroke, width=0.9, opacity=0.12)


def _opaque(look: Look) -> Look:
    """The source's fill lies under its cells, and would turn their blue to grey."""
    shades = tuple(replace(it, symbol=replace(it.symbol, opacity=1.0)) for it in look.shades)
    return replace(look, symbol=replace(look.symbol, opacity=1.0), shades=shades)


def _groups(rules: Node, name: str, table: Rows, look: Look, words: Words) -> Iterator[Group]:
    """Cells and scenarios cover one another, so of each only one set starts on."""
    if name == "scenario_sources" and len(table):
        for index, scenario in enumerate(table.distinct("scenario")):
            rows = table.where(scenario=scenario)
            label, test = words.code("scenario", str(scenario)), _equals("scenario", str(scenario))
            yield from _compartments(_switch(rules, label, test, index == 0), rows, look, words)
        return
    yield from _compartments(rules, table, look, words, is_one_on=name == "cells")
    if name == "cells" and BY_OBJECTIVE.by in table and table.distinct("source_id"):
        rows = table.take(pd.notna(table["source_id"]))
        # They would hide the sources of another compartment.
        is_on = len(rows.distinct("compartment")) == 1
        group = _switch(rules, words.column(str(BY_OBJECTIVE.by)), _IN_A_SOURCE, is_on)
        yield from _compartments(group, rows, _opaque(BY_OBJECTIVE), words, is_one_on=True)


def _compartments(
    parent: Node, table: Rows, look: Look, words: Words, is_one_on: bool = False
) -> Iterator[Group]:
    found = table.distinct("compartment") if "compartment" in table else []
    present = [code for code in CODES["compartment"] if code in found]
    if len(present) < 2:
        yield parent, table, look
        return
    for code in present:
        label, is_on = words.code("compartment", code), code == present[0] or not is_one_on
        group = _switch(parent, label, _equals("compartment", code), is_on)
        yield group, table.where(compartment=code), look


def _switch(parent: Node, label: str, test: str, is_on: bool) -> Node:
    """A rule that holds others, with a tick box in the legend."""
    key = f"{parent.get('key')}_{len(parent)}"
    return child(parent, "rule", key=key, label=label, filter=test, checkstate=str(int(is_on)))


def _rules(rows: Rows, look: Look, words: Words) -> Iterator[tuple[dict[str, str], Symbol]]:
    """Only the shades that occur, to keep the legend short."""
    present = set(look.classes(rows).tolist())
    for index, shade in enumerate(look.shades):
        if index in present:
            # QGIS draws every rule that holds, where the first alone should.
            rivals = (_test(look, it) for it in look.shades[:index] if it.column != shade.column)
            test = " AND ".join([_test(look, shade), *(f"NOT coalesce({it}, 0)" for it in rivals)])
            about = {"label": words.say(shade.label), "filter": test}
            yield about | {"checkstate": str(int(shade.visible))}, shade.symbol
    if present <= {len(look.shades)}:
        yield {"label": words.say(look.other) if look.other and len(rows) else ""}, look.symbol
    elif len(look.shades) in present:
        yield {"label": words.say(look.other or _OTHER), "filter": "ELSE"}, look.symbol


def _test(look: Look, shade: Shade) -> str:
    column, value = shade.column or look.by, shade.value
    if isinstance(value, bool):
        return f'"{column}"' if value else f'NOT "{column}"'
    if isinstance(value, tuple):
        bounds = zip((">", "<="), value, strict=True)
        return " AND ".join(f'"{column}" {sign} {it:g}' for sign, it in bounds if isfinite(it))
    return _equals(column, value)


def _equals(column: str | None, value: str) -> str:
    quoted = value.replace("\\", "\\\\").replace("'", "''")
    return f"\"{column}\" = '{quoted}'"
