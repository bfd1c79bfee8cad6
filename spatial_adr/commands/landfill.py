"""A landfill on the terminal: the eluate limits that are asked for, and its wells."""

import pandas as pd
from rich.console import Console
from rich.table import Table
from rich.text import Text

from spatial_adr.commands.terminal import Voice, grid, print_hanging
from spatial_adr.publish.eluate import BASIS, highest_text, is_lower_when_cautious, rounded_down
from spatial_adr.publish.rows import records, tuples
from spatial_adr.results.result import Result
from spatial_adr.text import listing

_MOST_WELLS = 15
_FACTORS = ["sam", "ldf", "lf", "daf"]
# The words for a status are too long for 80 columns.
_PASSES = {
    "acceptable": ("ok", "ok", "blue"),
    "incomplete": ("OPEN", "APERTO", "bold yellow"),
    "unacceptable": ("NO", "NO", "bold red"),
}


def print_eluate(terminal: Console, result: Result, voice: Voice) -> None:
    if (table := result.tables.get("landfill_eluate")) is None:
        return
    for source_id, rows in table.groupby("source_id", sort=False):
        title = voice.glossary.title("landfill_eluate")
        terminal.print(Text(f"\n{source_id}: {title} (mg/L)", "bold"))
        terminal.print(_table(rows, voice))
        for line in (*_factors(rows, voice), *_cautious(rows, voice)):
            print_hanging(terminal, line, 0)
    print_hanging(terminal, BASIS.say(voice.language), 0, 0)


def print_monitoring(terminal: Console, result: Result, voice: Voice) -> None:
    if (table := result.tables.get("landfill_wells")) is None:
        return
    title = voice.say(
        "Wells beside the landfill's model, each with its worst substance in mg/L",
        "Piezometri e modello della discarica, con la sostanza peggiore in mg/L",
    )
    terminal.print(Text(f"\n{title}", "bold"))
    ranked = table.sort_values(["detected", "ratio", "modelled"], ascending=False)
    worst, words = ranked.drop_duplicates("location"), voice.glossary
    left = voice.say("Well Position Substance", "Punto Posizione Sostanza").split()
    shown = grid(left, voice.say("Measured Modelled Limit", "Misura Modello Limite").split())
    for well in tuples(worst.head(_MOST_WELLS)):
        shown.add_row(
            *(str(well.location), words.cell("position", well.position)),
            words.substance(str(well.substance)),
            "<" * (not well.detected) + words.number(well.measured),
            *map(words.number, (well.modelled, well.limit)),
        )
    terminal.print(shown)
    if (rest := len(worst) - _MOST_WELLS) > 0:
        more = "{n} more are in landfill_wells.", "Altri {n} sono in landfill_wells."
        terminal.print(voice.say(*more, n=rest))


def _table(rows: pd.DataFrame, voice: Voice) -> Table:
    words = voice.glossary
    headers = voice.say(
        "Asked\nfor|At the\nPOC|Its\nlimit|Highest\neluate|Multiple\nallowed|Status",
        "Richiesto|Al\nPOC|Limite\nin falda|Eluato\nmassimo|Multiplo\nammesso|Esito",
    )
    table = grid([voice.say("Parameter", "Parametro")], headers.split("|"), padding=(0, 0))
    for column in table.columns[1:]:
        column.no_wrap = True
    for row in tuples(rows):
        en, it, style = _PASSES[str(row.status)]
        figures = row.requested_mg_l, row.compliance_mg_l, row.groundwater_limit_mg_l
        table.add_row(
            words.substance(str(row.substance)),
            *map(words.number, figures),
            highest_text(words, row),
            words.number(rounded_down(row.highest_multiple)),
            Text(voice.say(en, it), style),
        )
    return table


def _factors(rows: pd.DataFrame, voice: Voice) -> list[str]:
    """One line, unless the parameters differ: they may decay, or peak in different years."""
    words = voice.glossary
    said = [
        "; ".join(f"{name.upper()} {words.number(it, 4)}" for name, it in own.items())
        for own in records(rows[_FACTORS])
    ]
    groups = rows["substance"].map(words.substance).groupby(said, sort=False)
    rule = voice.say(
        "POC (point of compliance) = eluate past the liner × LF/DAF; LF = SAM/LDF.",
        "POC (punto di conformità) = eluato oltre la barriera × LF/DAF; LF = SAM/LDF.",
    )
    if len(groups) == 1:
        return [f"{said[0]}.", rule]
    named = ((words.say(listing(names, len(rows))), figures) for figures, names in groups)
    return [*(f"{names}: {figures}." for names, figures in named), rule]


def _cautious(rows: pd.DataFrame, voice: Voice) -> list[str]:
    lower = rows[is_lower_when_cautious(rows)]
    shares = (lower["cautious_eluate_mg_l"] / lower["highest_eluate_mg_l"]).dropna()
    if shares.empty:
        return []
    line = voice.say(
        "Read unfavourably (see the open points), the highest eluate is up to {n} times lower.",
        "Nell'ipotesi sfavorevole (si vedano i punti aperti) l'eluato massimo è fino a {n} volte "
        "più basso.",
        n=voice.glossary.number(1 / shares.min()),
    )
    return [line]
