"""The verdict on the terminal: the conclusion, what fails and why, and what is still open."""

import pandas as pd
from rich.console import Console
from rich.table import Table
from rich.text import Text

from spatial_adr.commands.evidence import print_open_points, print_wells
from spatial_adr.commands.landfill import print_eluate, print_monitoring
from spatial_adr.commands.reasons import evidence_of, in_a_line, reasons_of
from spatial_adr.commands.terminal import (
    ENGLISH,
    FIGURES,
    Voice,
    console,
    grid,
    print_each,
    print_hanging,
)
from spatial_adr.publish import findings
from spatial_adr.publish.rows import records, tuples
from spatial_adr.results.result import Result

# The glossary's Italian names are too long for 80 columns.
_BRIEF = ("Rischio R", "Indice HI", "Rischio falda", "Rischio fiume")
_MOST_EXPLAINED = 10


def print_summary(result: Result, voice: Voice = ENGLISH) -> None:
    terminal, name = console(), findings.site_name(result)
    terminal.print(Text.assemble("\n", (name, "bold"), ": ", voice.status(result.status)))
    for said in (findings.headline(result), *findings.grounds(result, voice.glossary)):
        print_hanging(terminal, said.say(voice.language), 0)
    if len(result.sources):
        _print_sources(terminal, result, voice)
    print_eluate(terminal, result, voice)
    print_wells(terminal, result, voice)
    print_monitoring(terminal, result, voice)
    print_open_points(terminal, result, voice)
    folder = voice.say("Results are in {it}", "I risultati sono in {it}", it=result.folder)
    terminal.print(f"\n{_accounts(result, voice)}{folder}", soft_wrap=True)


def _print_sources(terminal: Console, result: Result, voice: Voice) -> None:
    sources = findings.worst_first(result.sources)
    points = findings.holding_up(findings.open_points(result))
    terminal.print()
    terminal.print(_overview(sources, voice))
    failing = tuples(sources[sources["status"] != "acceptable"])
    evidence = evidence_of(result)
    for source in failing[:_MOST_EXPLAINED]:
        heading = f" ({voice.words('compartment', source.compartment)})"
        terminal.print(Text.assemble("\n", (source.source_id, "bold"), heading))
        print_each(terminal, reasons_of(source, evidence, points.get(source.source_id, []), voice))
    if others := failing[_MOST_EXPLAINED:]:
        heading = voice.say("The others, by their cause:", "Le altre, con la causa principale:")
        terminal.print(f"\n{heading}")
        print_each(terminal, [in_a_line(it, points.get(it.source_id, []), voice) for it in others])


def _overview(sources: pd.DataFrame, voice: Voice) -> Table:
    names = voice.say("Source Compartment Status", "Sorgente Matrice Esito").split()
    shown = [column for column in FIGURES if sources[column].notna().any()]
    brief = dict(zip(FIGURES, _BRIEF, strict=True)) if voice.language == "it" else {}
    titles = ["Area m²", *(brief.get(column) or voice.title(column) for column in shown)]
    table = grid(names, (title.replace(" ", "\n", 1) for title in titles), padding=(0, 0))
    for source in records(sources):
        table.add_row(
            source["source_id"],
            voice.words("compartment", source["compartment"]).removeprefix("suolo "),
            voice.status(source["status"]),
            voice.marks(f"{source['area_m2']:,.0f}"),
            *(voice.figure(source[column]) for column in shown),
        )
    return table


def _accounts(result: Result, voice: Voice) -> str:
    counts, aside = result.tables["row_counts"].iloc[0], result.tables["set_aside"]
    if not counts["rows_read"]:
        return ""
    n, of = (voice.marks(f"{counts[name]:,}") for name in ("used", "rows_read"))
    used = voice.say(
        "Laboratory results: {n} used of {of}",
        "Risultati di laboratorio: {n} usati su {of}",
        n=n,
        of=of,
    )
    tally = aside["exceeds"].eq(True).groupby(aside[f"reason_{voice.language}"], observed=True)
    reasons = ""
    for why, size, above in tally.agg(["size", "sum"]).sort_values("size")[::-1].itertuples():
        exceeding = voice.say(" ({n} above a limit)", " ({n} oltre un limite)", n=above)
        reasons += f"  {voice.marks(f'{size:,}')}: {why}{exceeding * bool(above)}\n"
    rest = voice.say("the table set_aside lists the rest", "gli altri sono nella tabella set_aside")
    return f"{used}; {rest}\n{reasons}" if reasons else f"{used}.\n"
