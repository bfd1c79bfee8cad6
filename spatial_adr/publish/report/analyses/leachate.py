"""A landfill's leachate: what it may hold, its way to the point of compliance, and the wells."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.publish.eluate import BASIS, highest_text, is_lower_when_cautious, rounded_down
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import first_only, judged, pathway_from
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.rows import records, tuples
from spatial_adr.publish.stated import objective_of, objective_text, precise
from spatial_adr.publish.totals import ROUNDING, landfills
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

_SUBSTANCE = Text("Substance", "Sostanza")
_AT_COMPLIANCE = Text("At the point of compliance", "Al punto di conformità")
_LIMIT = Text("Limit in groundwater", "Limite in falda")
_WAY = {
    "leachate_mg_l": Text("In the leachate", "Nel percolato"),
    "leaving_mg_l": Text("Under the liner", "Sotto la barriera"),
    **{name: Text(name.upper(), name.upper()) for name in ("sam", "ldf", "lf")},
    "aquifer_mg_l": Text("In the aquifer", "In falda"),
    "daf": Text("DAF", "DAF"),
    "compliance_mg_l": _AT_COMPLIANCE,
    "background_mg_l": Text("Background", "Fondo"),
    "groundwater_limit_mg_l": _LIMIT,
}
_SETTING = [
    *("source_id", "year", "cells", "leakage_m3", "darcy_velocity_m_yr", "mixing_zone_m"),
    *("flow_width_m", "compliance_distance_m"),
]
_DRINKING_WATER = Text(
    "Ammonia and chloride have no CSC. Unless the project gives others, their limits are those "
    "for drinking water (D.Lgs 31/2001; not checked against its text).",
    "Ammoniaca e cloruri non hanno una CSC. Salvo diversa indicazione del progetto valgono i "
    "limiti per le acque potabili (D.Lgs 31/2001; non riscontrati sul testo).",
)
_MOST_WELL_ROWS = 40


def write_limits(doc: Document, result: Result) -> None:
    """For the first chapter: the eluate limits that are asked for, and the leachate's targets."""
    targets = result.tables["targets"]
    targets = targets[targets["source_id"].isin(landfills(result))]
    if (eluate := result.tables.get("landfill_eluate")) is not None:
        _eluate(doc, eluate)
        targets = targets[~targets["substance"].isin(eluate["substance"])]
    if len(targets):
        _targets(doc, targets)


def _eluate(doc: Document, table: pd.DataFrame) -> None:
    doc.heading(doc.words.title("landfill_eluate"), 2)
    doc.lead(
        "Each limit that is asked for is taken as the concentration of the leachate, in every "
        "cell and year. The highest acceptable eluate just meets the groundwater's limit at the "
        "point of compliance, and the limits of risk at every receptor. It is rounded down.",
        "Ogni limite richiesto è assunto come concentrazione del percolato, in ogni lotto e anno. "
        "L'eluato massimo accettabile è quello che rispetta appena il limite in falda al punto di "
        "conformità, e i limiti di rischio a ogni recettore. È arrotondato per difetto.",
    )
    is_cautious = bool(is_lower_when_cautious(table).any())
    headers: list[Text | str] = [
        *(Text("Parameter", "Parametro"), Text("Tabled limit", "Limite tabellare")),
        *(Text("Asked for", "Richiesto"), _AT_COMPLIANCE, _LIMIT),
        *(Text("Highest eluate", "Eluato massimo"), Text("Multiple allowed", "Multiplo ammesso")),
        *[Text("Highest, read unfavourably", "Massimo, ipotesi sfavorevole")] * is_cautious,
        doc.words.column("status"),
    ]
    caption = Text("The eluate limits, in mg/L", "I limiti sull'eluato, in mg/L")
    doc.table(caption, headers, _eluate_rows(doc, table, is_cautious))
    doc.note(f"{doc.say(BASIS)} {doc.say(_DRINKING_WATER)}")


def _eluate_rows(doc: Document, table: pd.DataFrame, is_cautious: bool) -> Iterator[Row]:
    for band, rows in _by_source(table):
        yield from band
        for row in tuples(rows):
            yield [
                doc.words.substance(str(row.substance)),
                *(row.tabled_mg_l, row.requested_mg_l),
                *(row.compliance_mg_l, row.groundwater_limit_mg_l),
                Cell(highest_text(doc.words, row), bold=True, is_figure=True),
                rounded_down(row.highest_multiple),
                *[rounded_down(row.cautious_eluate_mg_l)] * is_cautious,
                doc.cell("status", row.status),
            ]


def _targets(doc: Document, targets: pd.DataFrame) -> None:
    doc.heading(Text("Acceptable leachate", "Concentrazioni accettabili nel percolato"), 2)
    doc.lead(
        "Each is the leachate's concentration times the acceptable risk over the calculated one, "
        "by the strictest pathway. Where risks add up, it is their sum that counts (APAT 2005, "
        "equation 8.8). The gas has no such figure.",
        "Sono la concentrazione nel percolato per il rapporto tra rischio accettabile e calcolato, "
        "sul percorso più restrittivo. Dove i rischi si cumulano conta la loro somma (APAT 2005, "
        "equazione 8.8). Per il biogas non sono calcolate.",
    )
    headers = [
        *(_SUBSTANCE, _WAY["leachate_mg_l"], Text("Acceptable alone", "Accettabile da sola")),
        *(
            Text("By pathway", "Percorso critico"),
            Text("With the others (CRA)", "Con le altre (CRA)"),
        ),
    ]
    caption = Text("What the leachate may hold, in mg/L", "Le CRA del percolato, in mg/L")
    doc.table(caption, headers, _target_rows(doc, targets))


def _target_rows(doc: Document, targets: pd.DataFrame) -> Iterator[Row]:
    words = doc.words
    for band, rows in _by_source(targets):
        yield from band
        for row in tuples(rows):
            route = pathway_from(doc, "landfill", row.pathway), words.cell("setting", row.setting)
            yield [
                words.substance(str(row.substance)),
                judged(row.concentration, row.concentration > objective_of(row) * ROUNDING),
                Cell(precise(words, row.target), is_figure=True),
                "; ".join(route) * isinstance(row.pathway, str),
                Cell(objective_text(words, row), bold=True, is_figure=True),
            ]


def _by_source(table: pd.DataFrame) -> Iterator[tuple[list[Band], pd.DataFrame]]:
    """Each one's rows, after a band with its name if there are several."""
    groups = table.groupby("source_id", sort=False)
    for name, rows in groups:
        yield [Band(str(name))] * (len(groups) > 1), rows


def write_way(doc: Document, result: Result) -> None:
    """Every factor of each substance, in the year in which most reaches the point of compliance."""
    rows = result.tables["landfill_leachate"]
    rows = rows[rows["year"] >= (result.project.landfill.assessed_from_year or 0)]
    highest = rows["compliance_mg_l"].fillna(-1).groupby([rows["source_id"], rows["substance"]])
    peaks = rows.loc[highest.idxmax()].sort_index()
    doc.lead(
        "The aquifer takes the leachate times LF = SAM / LDF, with LDF = 1 + v·δgw·Sw/Lf. The "
        "plume then divides it by DAF, over the distance x. The risk is what arrives, over the "
        "limit less any background.",
        "In falda si ha il percolato per LF = SAM / LDF, con LDF = 1 + v·δgw·Sw/Lf. Il trasporto "
        "lungo la distanza x lo divide poi per DAF. Il rischio è il rapporto tra quanto arriva e "
        "il limite, diminuito dell'eventuale fondo.",
    )
    idle = {"leaving_mg_l"} if _is_same(peaks["leaving_mg_l"], peaks["leachate_mg_l"]) else set()
    shown = [name for name in _WAY if has_values(peaks, name) and name not in idle]
    caption = Text(
        "From the leachate to the point of compliance in each substance's peak year, in mg/L",
        "Dal percolato al punto di conformità nell'anno di picco di ogni sostanza, in mg/L",
    )
    headers = [_SUBSTANCE, *(_WAY[name] for name in shown), Text("Risk", "Rischio")]
    doc.table(caption, headers, _way_rows(doc, peaks, shown))
    if "landfill_eluate" not in result.tables:
        doc.note(_DRINKING_WATER)


def _is_same(one: pd.Series, other: pd.Series) -> bool:
    return not ((one - other).abs() > 1e-9 * other).any()


def _way_rows(doc: Document, peaks: pd.DataFrame, shown: list[str]) -> Iterator[Row]:
    for _, rows in peaks.groupby(_SETTING, dropna=False, sort=False):
        yield Band(_setting(doc, rows.iloc[0]))
        for row in records(rows):
            risk = judged(row["groundwater_risk"], row["groundwater_risk"] > ROUNDING)
            yield [doc.words.substance(row["substance"]), *(row[name] for name in shown), risk]


def _setting(doc: Document, row: pd.Series) -> Text:
    cells = f" ({row['cells']})" if isinstance(row["cells"], str) else ""
    leakage, velocity, depth, width, distance = (precise(doc.words, row[it]) for it in _SETTING[3:])
    return phrase(
        "{name}, {year}: Lf = {lf} m³/yr; v = {v} m/yr; δgw = {d} m; Sw = {w} m; x = {x} m",
        "{name}, {year}: Lf = {lf} m³/anno; v = {v} m/anno; δgw = {d} m; Sw = {w} m; x = {x} m",
        name=row["source_id"] + cells,
        year=str(row["year"]),
        lf=leakage,
        v=velocity,
        d=depth,
        w=width,
        x=distance,
    )


def write_of_the_cells(doc: Document, result: Result) -> None:
    if (table := result.tables.get("landfill_cell_leachate")) is None:
        return
    columns = ["cell", "substance", "leachate_mg_l", "n", "method", "is_own", "locations"]
    doc.table(
        Text(
            "The leachate of each cell. One with no analyses of its own takes the highest",
            "Il percolato di ogni lotto. A chi non ha analisi proprie si attribuisce il più alto",
        ),
        [doc.words.column(name) for name in columns],
        first_only(doc.cells(columns, table[columns].to_numpy(object))),
    )


def write_wells(doc: Document, result: Result) -> None:
    if (table := result.tables.get("landfill_wells")) is None:
        return
    headers: list[Text | str] = [
        *(Text("Well", "Piezometro"), doc.words.column("position"), _SUBSTANCE),
        *(Text("Measured", "Misurato"), Text("Modelled", "Modello")),
        *(Text("Upstream", "A monte"), _LIMIT),
    ]
    caption = Text(
        "The highest result of each well, beside what the model adds there that year, in mg/L",
        "Il massimo di ogni piezometro, e il contributo simulato lì in quell'anno, in mg/L",
    )
    shown = table.loc[table["ratio"].fillna(0).nlargest(_MOST_WELL_ROWS).index].sort_index()
    doc.table(caption, headers, first_only(_well_rows(doc, shown), 2))
    if len(shown) < len(table):
        doc.note(
            "The {most} of {count} that are highest against their limit. tables.xlsx has them all.",
            "I {most} più alti rispetto al limite, su {count}. Sono tutti in tables.xlsx.",
            most=len(shown),
            count=len(table),
        )


def _well_rows(doc: Document, table: pd.DataFrame) -> Iterator[Row]:
    words = doc.words
    for band, rows in _by_source(table):
        yield from band
        for row in tuples(rows):
            measured = "< " * (not row.detected) + words.number(row.measured)
            yield [
                *(row.location, words.cell("position", row.position)),
                words.substance(str(row.substance)),
                Cell(measured, "unacceptable" if row.exceeds else None, is_figure=True),
                *(row.modelled, row.upstream, row.limit),
            ]
