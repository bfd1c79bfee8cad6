"""tables.xlsx: every table of a result, with real numbers, filters and exceedances marked."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish import findings
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.stated import NO_OBJECTIVE, choice_text, objective_of, unit_text
from spatial_adr.publish.totals import (
    EFFECTS,
    ROUNDING,
    cancer_fails,
    exceeds,
    group_totals,
    risk_rows,
)
from spatial_adr.publish.words import Words
from spatial_adr.publish.workbook.risknet import write_risknet_inputs
from spatial_adr.publish.workbook.writer import Book, Tones
from spatial_adr.results import TABLES
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase
from spatial_adr.version import __version__

MOST_RESULTS = 50_000
"""Beyond this, only exceeding and inconclusive results are listed: Excel is slow to fill."""

_FIRST = (
    "landfill_eluate",
    *("sources", "open_points", "hot_spots", "compliance_wells", "compliance_results", "targets"),
    *("conditions", "subareas", "concentrations", "measured", "totals", "risk"),
    *("hydrocarbons", "factors", "parameters", "substances", "results", "set_aside"),
)
_OWN_HEADERS = {
    "parameters": {"key": Text("Key", "Chiave")},
    "set_aside": {"text": Text("As it was given", "Dato originale")},
}
_SCREENED_IN = {"soil": "mg/kg", "groundwater": "mg/L"}
_BUT_SET_ASIDE = Text("only in a result that was set aside", "solo in un risultato escluso")


def write_workbook(result: Result, path: Path) -> None:
    words = Words(result)
    with Book(path, words) as book:
        book.contents(_about(result, words))
        for name, table in _tables(result):
            shown, tones = _worded(words, name, table), _tones(result, name, table)
            own = _OWN_HEADERS.get(name, {})
            headers = [words.say(own[it]) if it in own else words.column(it) for it in shown]
            if name == "samples":
                tones = {**tones, **_mark_set_aside(result, words, shown)}
            book.table(words.title(name), shown, headers, tones, _remark(result, name, table))
            if name == "parameters":
                write_risknet_inputs(book, result)
        warnings = {"text": np.array([words.say(notice.text) for notice in result.notices], object)}
        book.table(words.title("warnings"), warnings, [words.title("warnings")])
        files = {
            "file": np.array(list(result.checksums), object),
            "checksum": np.array(list(result.checksums.values()), object),
        }
        book.table(words.say(Text("Input files", "File di input")), files, ["File", "SHA-256"])


def _about(result: Result, words: Words) -> list[tuple[str, str, str | None]]:
    """The label, value and tone of each line at the head of the first sheet."""
    project, why = result.project, findings.grounds(result, words)
    return [
        (words.title("site"), findings.site_name(result), None),
        (words.column("status"), words.code("status", result.status), result.status),
        (words.say(Text("Conclusion", "Conclusione")), words.say(findings.headline(result)), None),
        *(("", words.say(text), None) for text in why),
        (words.say(Text("Profile", "Profilo")), project.profile, None),
        (words.say(Text("Program", "Programma")), f"spatial_adr {__version__}", None),
    ]


def _tables(result: Result) -> Iterator[tuple[str, pd.DataFrame]]:
    layers = {
        name: pd.DataFrame(layer)
        for name, layer in result.layers.items()
        if TABLES[name].only_in != "gpkg"
    }
    points = result.layers["samples"].geometry
    layers["samples"] = layers["samples"].assign(x=points.x, y=points.y)
    found = {**layers, **result.tables, "totals": group_totals(result)}
    if len(results := found["results"]) > MOST_RESULTS:
        found["results"] = results[results["exceeds"] | results["inconclusive"]].head(MOST_RESULTS)
    for name in dict.fromkeys([*_FIRST, *found]):
        is_wanted = name in found and TABLES[name].only_in != "gpkg"
        if is_wanted and (len(found[name]) or name == "sources"):
            yield name, found[name]


def _remark(result: Result, name: str, table: pd.DataFrame) -> Text | None:
    if name != "results" or len(table) == len(result.tables[name]):
        return None
    return phrase(
        "Only exceeding and inconclusive results, up to {most}, of {count} in all",
        "Solo superamenti e risultati non conclusivi, fino a {most}, su {count} in totale",
        most=MOST_RESULTS,
        count=len(result.tables[name]),
    )


def _worded(words: Words, name: str, table: pd.DataFrame) -> dict[str, Any]:
    if name == "set_aside":
        unit = table["medium"].astype(object).map(_SCREENED_IN).where(table["value"].notna())
        table = table.copy()
        table.insert(list(table).index("value") + 1, "unit", unit)
    shown = words.columns(table)
    if name == "parameters":
        shown["text"] = _each(table["text"], lambda text: choice_text(words, text))
        shown["key"] = _each(table["name"], lambda key: key if key in declarations() else None)
    if "unit" in shown:
        shown["unit"] = _each(table["unit"], lambda unit: unit_text(words, unit))
    if "objective_basis" in table and "objective" in table:
        reasons = table["objective_basis"].map({k: words.say(it) for k, it in NO_OBJECTIVE.items()})
        shown["objective"] = (
            reasons.astype(object).where(reasons.notna(), table["objective"]).to_numpy()
        )
    if name == "landfill_eluate":
        has_figure = table["eluate_basis"] == "risk"
        highest = table["highest_eluate_mg_l"].to_numpy(object)
        shown["highest_eluate_mg_l"] = np.where(has_figure, highest, shown.pop("eluate_basis"))
    return {it: own for it, own in shown.items() if not len(own) or _has_values(own)}


def _has_values(column: Any) -> bool:
    known = np.asarray(column)[~pd.isna(column)]
    return any(it != "" for it in known) if known.dtype == object else len(known) > 0


def _mark_set_aside(result: Result, words: Words, shown: dict[str, Any]) -> Tones:
    """A location must not read as clean where its exceedance was only left out."""
    samples, aside = result.layers["samples"], result.tables["set_aside"]
    known = set(map(tuple, aside.loc[aside["exceeds"].eq(True), ["location", "medium"]].to_numpy()))
    media = np.where(samples["compartment"] == "groundwater", "groundwater", "soil")
    is_hidden = np.array([it in known for it in zip(samples["location"], media, strict=True)], bool)
    is_hidden &= ~samples["exceeds"].fillna(False).to_numpy(bool)
    if not is_hidden.any():
        return {}
    shown["exceeds"] = np.where(is_hidden, words.say(_BUT_SET_ASIDE), shown["exceeds"])
    return {"exceeds": _marked(is_hidden, "incomplete")}


def _each(column: pd.Series, say: Callable[[str], str | None]) -> np.ndarray:
    codes, values = pd.factorize(column)
    return np.array([*map(say, values), None], object)[codes]


def _marked(mask: object, tone: str = "unacceptable") -> np.ndarray:
    return np.array([None, tone], object)[np.asarray(mask, int)]


def _tones(result: Result, name: str, table: pd.DataFrame) -> Tones:
    """For some columns, the tone of each row."""
    tones = {"status": table["status"].to_numpy(object)} if "status" in table else {}
    if "missing" in table:
        tones["missing"] = _marked(table["missing"].notna(), "incomplete")
    if name in ("risk", "sources", "totals", "hot_spots"):
        for column in (c for c in (*EFFECTS, "hazard_index", "single_cancer_risk") if c in table):
            tones[column] = _marked(exceeds(result, table, column, is_total=name != "risk"))
    return tones | _own_tones(result, name, table)


def _own_tones(result: Result, name: str, table: pd.DataFrame) -> dict[str, np.ndarray]:
    match name:
        case "risk":
            return {"pathway": _marked(risk_rows(result)["is_missing"], "incomplete")}
        case "sources":
            return {"cancer_risk": _marked(cancer_fails(result))}
        case "targets" if "ratio" in table:
            is_above = [it.concentration > objective_of(it) * ROUNDING for it in tuples(table)]
            return {
                "concentration": _marked(is_above),
                "ratio": _marked(exceeds(result, table, "ratio")),
            }
        case "open_points":
            return dict.fromkeys(("point_id", "blocking"), _marked(table["blocking"], "incomplete"))
        case "compliance_results" | "compliance_wells" | "landfill_wells":
            return {"measured": _marked(table["exceeds"].fillna(False))}
        case "set_aside":
            return {"value": _marked(table["exceeds"].eq(True).fillna(False), "incomplete")}
        case "results":
            unsure = _marked(table["inconclusive"], "incomplete")
            return dict.fromkeys(
                ("value", "ratio"), np.where(table["exceeds"], "unacceptable", unsure)
            )
        case "samples":
            return {"worst_ratio": _marked(table["exceeds"].fillna(False))}
        case "parameters":
            return dict.fromkeys(
                ("value", "text"), _marked(table["origin"] == "default", "default")
            )
    return {}
