"""One source's results as the panel shows them, from a drawn polygon or from results.gpkg."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from pyproj import CRS
from shapely import Point

from spatial_adr.backend.forms.choices import choice_label
from spatial_adr.backend.panel_terms import in_panel_terms
from spatial_adr.backend.views.figure import figure, wkt_of
from spatial_adr.backend.views.findings import Found, lists, of_source
from spatial_adr.backend.views.narrow_risks import Limits, fails, narrow_risks
from spatial_adr.backend.views.words import status_of
from spatial_adr.project.model import declarations
from spatial_adr.publish.words import Words
from spatial_adr.text import Text, listing

Record = dict[str, Any]

RISKS = {
    "cancer_risk": "cancer_risk",
    "hazard_index": "hazard_quotient",
    "groundwater_risk": "groundwater_risk",
}
"""A source's figures, and the columns of the risk table that they come from."""
_RISK = Text("Risk", "Rischio")
_OBJECTIVES = Text("Objectives that it exceeds", "Obiettivi di bonifica superati")
_MORE_RISKS = ("river_risk", "methane_ratio", "peak_year", "failure_probability")
_SIZES = (
    *("area_m2", "flow_length_m", "flow_width_m", "wind_length_m", "wind_width_m"),
    *("top_m", "bottom_m", "compliance_distance_m"),
)
TABLES = {
    "concentrations": "substance medium representative unit n maximum method",
    "risk": "substance pathway cancer_risk hazard_quotient groundwater_risk river_risk year "
    "setting receptor fraction",
    "targets": "substance objective objective_basis target cumulative_target concentration unit "
    "pathway setting",
}
_NARROW: dict[str, dict[str, Text | str]] = {
    "concentrations": {"substance": "", "representative": "CRS", "unit": "", "method": ""},
    "targets": {
        "substance": "",
        "concentration": "CRS",
        "target": "CSR",
        "cumulative_target": "CSR cum.",
        "objective": Text("Objective", "Obiettivo"),
        "unit": "",
    },
    "landfill_eluate": {
        "substance": "",
        "requested_mg_l": Text("Asked\nmg/L", "Richiesto\nmg/L"),
        "highest_eluate_mg_l": Text("Highest\nmg/L", "Massimo\nmg/L"),
        "highest_multiple": Text("Multiple\nallowed", "Multiplo\nammesso"),
    },
    "remediation": {"plan": "", "volume_m3": "m³", "cost_eur": "€", "status": ""},
}
"""The columns that fit the panel, with the manual's symbols for those whose names do not."""
_BASES = {"objective": "objective_basis", "highest_eluate_mg_l": "eluate_basis"}
"""Where such a figure is empty, its basis says why."""
ON_REQUEST = ("landfill_eluate", "landfill_wells", "uncertainty", "sensitivity", "remediation")
"""Tables that a run has only if it was asked for them. All their columns are shown."""


@dataclass(frozen=True)
class Shown:
    source: Record
    """As a row of the layer `sources`."""
    tables: Mapping[str, pd.DataFrame]
    used: Mapping[str, Any]
    """Its parameters, by key."""
    outlines: list[Record]
    """As rows of the layer `extents`."""
    boreholes: Mapping[str, Point]
    crs: CRS | None
    warnings: list[str]
    found: Found
    """The open points, hot spots and compliance wells of the whole site, or of this source."""


def source_view(shown: Shown, words: Words) -> dict[str, Any]:
    """A table that `shown` lacks has its title and no rows."""
    rows = defaultdict(list, {name: records(frame) for name, frame in shown.tables.items()})
    source: Record = {
        name: None if _is_nan(value) else value for name, value in shown.source.items()
    }
    limits, crs = Limits.of(shown.used), wkt_of(shown.crs)
    tables = {name: _table(name, rows[name], words) for name in TABLES}
    tables["risk"]["narrow"] = risks = narrow_risks(rows["risk"], limits, words)
    failing = [
        index
        for index, (name, column) in enumerate(RISKS.items())
        if column in risks["fails_in"] or fails(source[name], limits.total[column])
    ]
    substances = {row["substance"] for row in rows["concentrations"]}
    found = of_source(shown.found, source["source_id"], substances)
    spots = [row["geometry"] for row in found["hot_spots"]]
    warnings = (in_panel_terms(text, words.language) for text in shown.warnings)
    sections = {
        _RISK: list(_risk_rows(source, words)),
        _OBJECTIVES: list(_objectives(rows["targets"], words)),
        Text("Representative concentrations", "Concentrazioni rappresentative"): list(
            _amounts(source, rows["concentrations"], words)
        ),
        Text("Boreholes inside", "Sondaggi interni"): _boreholes(source, shown.boreholes),
        Text("Dimensions", "Dimensioni"): _given(source, _SIZES, words),
        Text("Warnings", "Avvertenze"): [[text[:1].upper() + text[1:]] for text in warnings],
    }
    return {
        "id": source["source_id"],
        "title": f"{source['source_id']}, {words.cell('compartment', source['compartment'])}",
        "status": status_of(source["status"], words),
        "summary": [
            {
                "title": title,
                "rows": lines,
                "failing": failing if title is _RISK else [],
                "is_first": title in (_RISK, _OBJECTIVES),
            }
            for title, lines in sections.items()
            if lines
        ],
        "tables": [
            *tables.values(),
            _parameters(rows["parameters"], words),
            *(_table(it, rows[it], words) for it in ON_REQUEST if rows[it]),
        ],
        "lists": lists(found, crs, words),
        "figure": figure(source["geometry"], shown.outlines, shown.boreholes.values(), spots, crs),
    }


def records(frame: pd.DataFrame) -> list[Record]:
    """With None for each of pandas's nulls."""
    cells = frame.to_numpy(object, copy=True)
    cells[pd.isna(cells)] = None
    names = frame.columns.tolist()
    return [dict(zip(names, row, strict=True)) for row in cells.tolist()]


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def driver(source: Record, words: Words) -> str:
    """The substance and pathway that govern a source."""
    names = (name for name in ("substance", "pathway") if source.get(f"driver_{name}"))
    return ", ".join(words.cell(name, source[f"driver_{name}"]) for name in names)


def _risk_rows(source: Record, words: Words) -> Iterator[list[Any]]:
    yield from ([words.column(name), words.cell(name, source[name])] for name in RISKS)
    yield from _given(source, _MORE_RISKS, words)
    if governing := driver(source, words):
        yield [Text("Governed by", "Determinato da"), governing]
    yield from _given(source, ("driver_setting", "missing"), words)


def _given(source: Record, names: Sequence[str], words: Words) -> list[list[str]]:
    present = (name for name in names if source.get(name) not in (None, ""))
    return [[words.column(name), words.cell(name, source[name])] for name in present]


def _amounts(source: Record, concentrations: list[Record], words: Words) -> Iterator[list[Any]]:
    for row in concentrations:
        name, amount, method = (
            words.cell(column, row[column]) for column in ("substance", "representative", "method")
        )
        yield [name, f"{amount} {row['unit']} ({method})"]
    if not concentrations and source["status"] == "acceptable":
        yield [Text("No result is above its limit.", "Nessun superamento delle CSC.")]


def _objectives(targets: list[Record], words: Words) -> Iterator[list[str]]:
    for row in targets:
        if row.get("objective") is not None and (row["concentration"] or 0) > row["objective"]:
            amount, basis = (words.cell(it, row[it]) for it in ("objective", "objective_basis"))
            yield [words.substance(row["substance"]), f"{amount} {row['unit']} ({basis})"]


def _boreholes(source: Record, boreholes: Iterable[str]) -> list[list[Text]]:
    if source["compartment"] == "landfill":
        return []
    names = sorted(boreholes)
    return [[listing(names, most=60) if names else Text("None", "Nessuno")]]


def _table(name: str, rows: list[Record], words: Words) -> dict[str, Any]:
    """Without the columns that are empty for this source."""
    other = "_it" if words.language == "en" else "_en"
    own = [it for it in next(iter(rows), ()) if it != "source_id" and not it.endswith(other)]
    wanted = TABLES[name].split() if name in TABLES else own
    columns = [it for it in wanted if any(row.get(_BASES.get(it, it)) is not None for row in rows)]
    header = [words.column(column) for column in columns]
    cells = [[_cell(row, column, words) for column in columns] for row in rows]
    table: dict[str, Any] = {"title": words.title(name), "header": header, "rows": cells}
    short = {
        columns.index(it): symbol for it, symbol in _NARROW.get(name, {}).items() if it in columns
    }
    if "objective" in columns and "cumulative_target" in columns:
        del short[columns.index("cumulative_target")]  # There is room for one of the two.
    table = _with_narrow(table, short)
    if name == "landfill_eluate" and short:
        failing = (i for i, row in enumerate(rows) if row["status"] == "unacceptable")
        table["narrow"]["failing"] = [(i, 1) for i in failing]
    return table


def _cell(row: Record, column: str, words: Words) -> str:
    shown = _BASES.get(column, column) if row[column] is None else column
    return words.cell(shown, row[shown])


def _with_narrow(table: dict[str, Any], short: Mapping[int, Text | str]) -> dict[str, Any]:
    narrow = {
        "header": [symbol or table["header"][j] for j, symbol in short.items()],
        "tips": [table["header"][j] for j in short],
        "rows": [[cells[j] for j in short] for cells in table["rows"]],
    }
    return table | {"narrow": narrow} if short else table


def _parameters(rows: list[Record], words: Words) -> dict[str, Any]:
    table = {
        "title": words.title("parameters"),
        "header": [words.column(name) for name in ("name", "value", "origin", "setting", "note")],
        "rows": [_parameter(row, words) for row in rows],
    }
    # A value that differs from one receptor to the next needs its setting beside it.
    has_settings = len({row.get("setting") for row in rows} - {None}) > 1
    return _with_narrow(table, dict.fromkeys(range(4 if has_settings else 3), ""))


def _parameter(row: Record, words: Words) -> list[Any]:
    declared = declarations().get(row["name"])
    number = None if row["value"] is None else _value(row["name"], row["value"], words)
    code = {"true": True, "false": False}.get(row.get("text") or "", row.get("text"))
    text = "" if code in (None, "") else words.say(choice_label(row["name"], code))
    return [
        declared.about.label if declared else row["name"],
        " ".join(filter(None, (text, number, (row["unit"] or "").strip("-")))),
        words.cell("origin", row["origin"]),
        words.cell("setting", row.get("setting")),
        row.get(f"note_{words.language}") or "",
    ]


def _value(key: str, value: float, words: Words) -> str:
    return words.cell("year", value) if key.endswith("year") else words.number(value, digits=4)
