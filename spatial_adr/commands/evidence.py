"""The compliance wells and the open points, on the terminal."""

from typing import Any

import pandas as pd
from rich.console import Console
from rich.text import Text

from spatial_adr.commands.terminal import Voice, grid, print_hanging
from spatial_adr.publish.findings import STATES, next_step, open_points
from spatial_adr.publish.rows import tuples
from spatial_adr.results.result import Result

_UG_A_MG = 1000.0
_MOST_WELLS = 15
_ORDER = ("unacceptable", "incomplete", "not_assessed", "acceptable", "upstream")


def print_wells(terminal: Console, result: Result, voice: Voice) -> None:
    wells = result.layers["compliance_wells"]
    if wells.empty:
        return
    title = voice.say(
        "Compliance wells, each with its worst substance in µg/L",
        "Piezometri di conformità, con la sostanza peggiore in µg/L",
    )
    terminal.print(Text(f"\n{title}", "bold"))
    left = voice.say("Well Status Substance", "Punto Esito Sostanza").split()
    table = grid(left, voice.say("Measured Limit Modelled", "Misura Limite Modello").split())
    ranked = wells.assign(rank=wells["status"].map(_ORDER.index))
    ranked = ranked.sort_values(["rank", "ratio"], ascending=[True, False])
    for well in tuples(ranked.head(_MOST_WELLS)):
        is_known = pd.notna(well.substance)
        measured, *others = (
            voice.figure(_UG_A_MG * it) for it in (well.measured, well.limit, well.modelled)
        )
        table.add_row(
            well.location,
            voice.status(well.status),
            voice.code("substance", well.substance) if is_known else "",
            "<" * (is_known and not well.detected) + measured,
            *others,
        )
    terminal.print(table)
    if (rest := len(wells) - _MOST_WELLS) > 0:
        more = "{n} more are in compliance_wells.", "Altri {n} sono in compliance_wells."
        terminal.print(voice.say(*more, n=rest))


def print_open_points(terminal: Console, result: Result, voice: Voice) -> None:
    points = open_points(result)
    if points.empty:
        return
    terminal.print(Text(f"\n{voice.glossary.title('open_points')}", "bold"))
    for point in tuples(points):
        state = STATES[point.state].say(voice.language)
        look = (state.upper(), "bold yellow") if point.state == "blocking" else (state, "")
        # The id is to be copied into [[accepted]], so it is never broken.
        terminal.print(
            Text.assemble(f"{point.number}. ", look, f"  {point.point_id}"), soft_wrap=True
        )
        print_hanging(terminal, _explained(point, voice), 3, 0)
    if (points["state"] == "blocking").any():
        how = voice.say(
            "A point that the authority has settled goes in [[accepted]], with its id and the "
            "reason.",
            "Un punto concordato con l'ente va indicato in [[accepted]], con codice e motivazione.",
        )
        print_hanging(terminal, how, 0, 0)


def _explained(point: Any, voice: Voice) -> str:
    unknown = getattr(point, f"unknown_{voice.language}")
    return f"{unknown} {next_step(point).say(voice.language)}"
