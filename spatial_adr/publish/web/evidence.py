"""What the page tells of open points, compliance wells and exceedances that were set aside."""

from typing import Any

import pandas as pd

from spatial_adr.publish.looks.layers import look_of
from spatial_adr.publish.looks.verdict import is_ringed
from spatial_adr.publish.rows import records
from spatial_adr.publish.web.cards import rows_by
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_STATES = ("blocking", "accepted", "note")
_IN_A_WELL = {
    "limit": Text("Limit", "CSC"),
    "measured": Text("Found", "Misura"),
    "modelled": Text("Model", "Modello"),
    "upstream": Text("Inflow", "Monte"),
}
_UG_A_MG = 1000


def point_cards(result: Result, words: Words, is_public: bool) -> list[dict[str, Any]]:
    """In the order of the layer. Their sentences hold locations and figures: none is public."""
    layer, look = result.layers["open_points"], look_of("open_points")
    cards: list[dict[str, Any]] = []
    ringed = is_ringed(layer).tolist()
    for row, shade in zip(records(layer), look.classes(layer), strict=True):
        card = {
            "number": len(cards) + 1,
            "isRinged": ringed[len(cards)],
            "title": words.code("code", row["code"]),
            "state": _STATES[shade],
            "stateName": words.say(look.shades[shade].label),
            "sources": _names(row["source_id"]),
            "substance": ", ".join(map(words.substance, _names(row["substance"]))),
        }
        details = {
            "id": row["point_id"],
            "locations": _names(row["locations"]),
            "unknown": row[f"unknown_{words.language}"],
            "closing": row[f"closing_{words.language}"],
            "reason": row["reason"] if row["accepted"] else None,
        }
        cards.append(card if is_public else card | details)
    return cards


def well_cards(result: Result, words: Words) -> list[dict[str, Any]]:
    """In the order of the layer."""
    results = rows_by(result.tables.get("compliance_results"), "location")
    return [
        {
            "location": well["location"],
            "status": well["status"],
            "substance": words.substance(well["substance"]) if well["exceeds"] is True else "",
            "facts": [
                [words.column(it), words.cell(it, well[it])]
                for it in ("role", "is_named", "distance_m")
            ],
            "titles": ["µg/L", *map(words.say, _IN_A_WELL.values())],
            "rows": [_measured(row, words) for row in results[well["location"]]],
        }
        for well in records(result.layers["compliance_wells"])
    ]


def exceedances_set_aside(result: Result, words: Words) -> dict[str, list[dict[str, Any]]]:
    """By location, the highest of each substance, so that such a borehole does not look clean."""
    aside = result.tables["set_aside"]
    rows = aside[aside["exceeds"].eq(True) & aside["location"].notna()]
    keys = ["location", "medium", "substance", "reason"]
    highest = rows.sort_values("value").drop_duplicates(keys, keep="last")
    return {
        location: [_aside(row, words) for row in own]
        for location, own in rows_by(highest, "location").items()
    }


def _measured(row: dict[str, Any], words: Words) -> dict[str, Any]:
    cells = {it: words.number(row[it] * _UG_A_MG) for it in _IN_A_WELL}
    if not row["detected"]:
        cells["measured"] = f"< {cells['measured']}"
    return {
        "name": words.substance(row["substance"]),
        "fails": bool(row["exceeds"]),
        "incomplete": bool(not row["exceeds"] and row["measured"] > row["limit"]),
        "cells": list(cells.values()),
    }


def _aside(row: dict[str, Any], words: Words) -> dict[str, Any]:
    in_water = row["medium"] == "groundwater"
    factor, unit = (_UG_A_MG, "µg/L") if in_water else (1, "mg/kg")
    figure = f"{words.number(row['value'] * factor, 4)} {unit}"
    reason = row[f"reason_{words.language}"]
    return {
        "substance": row["substance"],
        "inWater": in_water,
        "text": f"{words.substance(row['substance'])}, {figure}: {reason}",
    }


def _names(joined: Any) -> list[str]:
    return [] if pd.isna(joined) else joined.split("; ")
