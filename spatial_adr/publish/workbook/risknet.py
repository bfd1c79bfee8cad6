"""The sheet of each source's inputs, grouped as in Risk-net and in its units.

The grouping and the units are as recalled: the program was not at hand.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import choice_text, unit_text
from spatial_adr.publish.totals import group_totals, landfills
from spatial_adr.publish.words import Words
from spatial_adr.publish.workbook.writer import Book
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_SECTIONS = {
    Text("Conceptual model", "Modello concettuale"): (
        "land_use",
        "source.compartment",
        "exposure.receptor",
        "exposure.toxic_receptor",
    ),
    Text("Geometry of the source", "Geometria della sorgente"): ("source.", "groundwater.depth_m"),
    Text("Unsaturated zone", "Zona insatura"): ("soil.",),
    Text("Saturated zone", "Zona satura"): ("groundwater.",),
    Text("Outdoor air", "Ambiente outdoor"): ("wind.",),
    Text("Indoor air", "Ambiente indoor"): ("building.",),
    Text("Exposure", "Parametri di esposizione"): ("exposure.",),
    Text("Options of the calculation", "Opzioni di calcolo"): ("options.",),
}
_SECONDS_A_YEAR = 365 * 86400
_CONVERSIONS = {
    "groundwater.darcy_velocity_m_yr": ("m/s", 1 / _SECONDS_A_YEAR),
    "soil.rainfall_mm_yr": ("cm/yr", 0.1),
    "building.air_changes_per_h": ("1/s", 1 / 3600),
    "building.pressure_difference_pa": ("g/(cm·s²)", 10.0),
}
_REMARK = Text(
    "A column for each source and setting. Grey italics are defaults; an empty cell was not needed",
    "Una colonna per sorgente e scenario. In corsivo grigio i default; le celle vuote non servono",
)
_FIGURES = {"cancer_risk": "R", "hazard_index": "HI"}
_LEAD = 3

Column = tuple[str, str]
"""A source and one of its settings."""


class Line(NamedTuple):
    label: Text | str
    symbol: str = ""
    unit: str = ""
    cells: Mapping[Column, tuple[Any, str | None]] | None = None
    """Each value with its tone. None for a heading."""


def write_risknet_inputs(book: Book, result: Result) -> None:
    """Risk-net has no river and no landfill, so those are left out."""
    words, risk = book.words, result.tables["risk"]
    risk = risk[~risk["source_id"].isin(landfills(result)) & (risk["setting"] != "river")]
    columns = list(dict.fromkeys(zip(risk["source_id"], risk["setting"], strict=True)))
    if not columns:
        return
    sheet = book.sheet(words.say(Text("Risk-net inputs", "Input per Risk-net")), _REMARK)
    for column, width in enumerate((58, 10, 13)):
        sheet.set_column(column, column, width)
    sheet.set_column(_LEAD, _LEAD + len(columns), 17)
    sheet.set_row(0, 48)
    sheet.freeze_panes(1, _LEAD)
    lead = [Text("Parameter", "Parametro"), Text("Symbol", "Simbolo"), words.column("unit")]
    names = [f"{source}\n{words.code('setting', setting)}" for source, setting in columns]
    for column, header in enumerate([*lead, *names]):
        book.write(sheet, 0, column, header, "header")
    lines = [
        *_parameters(words, result, columns),
        *_substances(words, result, columns),
        *_risks(words, result, risk),
    ]
    for row, line in enumerate(lines, 1):
        tone = "band" if line.cells is None else None
        cells = [(text, tone) for text in (line.label, line.symbol, unit_text(words, line.unit))]
        cells += [(line.cells or {}).get(column, (None, tone)) for column in columns]
        for column, (value, look) in enumerate(cells):
            if value is not None or look:
                book.write(sheet, row, column, value, look)


def _parameters(words: Words, result: Result, columns: list[Column]) -> Iterator[Line]:
    table = result.tables["parameters"]
    first = table.groupby("source_id")["setting"].first().to_dict()
    found: dict[str, dict[str, dict[Column, tuple[Any, str | None]]]] = {}
    for row in tuples(table):
        text = choice_text(words, row.text) if isinstance(row.text, str) else ""
        scale = _CONVERSIONS.get(row.name, ("", 1.0))[1]
        of, value = ("", text) if pd.isna(row.value) else (text, row.value * scale)
        cell = value, "default" if row.origin == "default" else None
        found.setdefault(row.name, {}).setdefault(of, {})[row.source_id, row.setting] = cell
    left = [key for key in declarations() if key in found]
    for title, starts in _SECTIONS.items():
        keys = [key for key in left if key.startswith(starts)]
        left = [key for key in left if key not in keys]
        yield from [Line(title)] * bool(keys)
        for key in keys:
            about = declarations()[key].about
            for of, cells in found[key].items():
                inherited = {
                    at: cells[at[0], first[at[0]]]
                    for at in columns
                    if (at[0], first[at[0]]) in cells
                }
                label = ": ".join(filter(None, [words.say(about.label), of]))
                yield Line(
                    label, about.symbol, _CONVERSIONS.get(key, (about.unit,))[0], inherited | cells
                )


def _substances(words: Words, result: Result, columns: list[Column]) -> Iterator[Line]:
    """Risk-net takes hydrocarbons by fraction, as the risk table has them."""
    risk = result.tables["risk"].dropna(subset="concentration")
    units = result.tables["targets"].groupby("source_id")["unit"].first().to_dict()
    yield Line(Text("Concentrations in the source", "Concentrazioni rappresentative in sorgente"))
    found: dict[tuple[Any, ...], dict[Column, tuple[Any, str | None]]] = {}
    for row in tuples(risk):
        fraction = row.fraction if isinstance(row.fraction, str) else None
        of = found.setdefault((row.substance, fraction, units.get(row.source_id)), {})
        of[row.source_id, row.setting] = row.concentration, None
    for (name, fraction, unit), cells in found.items():
        label = ": ".join(
            words.substance(each) for each in (name, fraction) if isinstance(each, str)
        )
        if cells.keys() & set(columns):
            yield Line(label, "CRS", unit, cells)
    measured = result.tables.get("measured", pd.DataFrame(columns=["medium", "substance", "unit"]))
    for (medium, name, unit), rows in measured.groupby(
        ["medium", "substance", "unit"], observed=True
    ):
        values = dict(zip(rows["source_id"], rows["representative"], strict=True))
        label = f"{words.substance(name)}: {words.code('medium', medium)}"
        yield Line(
            label, "", unit, {at: (values[at[0]], None) for at in columns if at[0] in values}
        )


def _risks(words: Words, result: Result, risk: pd.DataFrame) -> Iterator[Line]:
    yield Line(Text("Results to compare", "Risultati da confrontare"))
    for group, rows in group_totals(result).groupby("group", sort=False):
        for name, symbol in _FIGURES.items():
            keys = zip(rows["source_id"], rows["setting"], strict=True)
            cells = {at: (value, None) for at, value in zip(keys, rows[name], strict=True)}
            yield Line(
                f"{words.column(name)}, {words.code('group', str(group))}", symbol, "", cells
            )
    water = risk.groupby(["source_id", "setting"])["groundwater_risk"].max()
    yield Line(
        words.column("groundwater_risk"),
        "Rgw",
        "",
        {at: (value, None) for at, value in water.items()},
    )
