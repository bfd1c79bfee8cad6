"""How sure each verdict is, and which parameters drive it."""

from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.figures.tornado import parameter_name, tornado
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text, listing, phrase

_MOST_BARS = 8
_MOST_CHARTS = 20
_LEAST_SWING = 1.05
_MONTE_CARLO = Text(
    "The uncertain parameters were drawn independently, within what is physically possible, and "
    "each draw went through the same model. The legal verdict remains that of the single values. "
    "An incomplete draw has not passed. The intervals show the error of sampling alone.",
    "I parametri incerti sono stati estratti in modo indipendente, entro i limiti fisici, e ogni "
    "estrazione è passata per lo stesso modello. L'esito di legge resta quello dei valori singoli. "
    "Un'estrazione incompleta non è accettabile. Gli intervalli danno l'errore campionario.",
)
_DIFFERENT = Text(
    "A probability can differ from the verdict. The verdict takes each value on its cautious "
    "side, while the draws go through the whole range, so a source that fails may fail in few "
    "draws. One that passes may fail in many, if a distribution reaches beyond the value used.",
    "Una probabilità può discostarsi dall'esito. L'esito assume ogni valore dal lato cautelativo, "
    "mentre le estrazioni ne percorrono tutto il campo: una sorgente non accettabile può quindi "
    "esserlo in poche estrazioni, e una accettabile non esserlo in molte, se una distribuzione va "
    "oltre il valore adottato.",
)
_OF_THE_MEAN = Text(
    "Here the draws take the mean concentration of the locations, resampled, and the verdict "
    "takes its upper confidence limit, which is higher. A low probability is no ground for "
    "leaving the most contaminated cells.",
    "Qui le estrazioni usano la concentrazione media dei punti, ricampionata, mentre l'esito ne "
    "usa il limite superiore di confidenza, che è più alto. Una probabilità bassa non giustifica "
    "il lasciare in posto le celle più contaminate.",
)
_SENSITIVITY = Text(
    "Each parameter is moved alone between the two values shown: the 5th and 95th percentile of "
    "its distribution, or else a conventional range. A bar that crosses 1 changes the verdict. "
    "A star marks the defaults that are most worth measuring.",
    "Ogni parametro varia da solo tra i due valori indicati: il 5° e il 95° percentile della sua "
    "distribuzione, o altrimenti un intervallo convenzionale. Una barra che attraversa 1 cambia "
    "l'esito. La stella indica i valori di default che più conviene misurare.",
)


def write(doc: Document, result: Result) -> None:
    if not {"uncertainty", "sensitivity"} & result.tables.keys():
        return
    doc.heading(Text("Uncertainty", "Incertezza"))
    if "uncertainty" in result.tables:
        _write_draws(doc, result)
    if "sensitivity" in result.tables:
        _write_sensitivity(doc, result.tables["sensitivity"])


def _write_draws(doc: Document, result: Result) -> None:
    table = result.tables["uncertainty"]
    doc.heading("Monte Carlo", 2)
    doc.lead(_MONTE_CARLO)
    caption = phrase(
        "Probability of failing, from {draws} draws with seed {seed}",
        "Probabilità di non accettabilità, da {draws} estrazioni con seme {seed}",
        draws=doc.words.number(table["draws"].max()),
        seed=result.project.seed,
    )
    sources = result.sources[result.sources["failure_probability"].notna()]
    names = ["source_id", "status", "failure_probability"]
    headers: list[Text | str] = [
        *map(doc.words.column, names),
        Text("95% interval", "Intervallo al 95%"),
    ]
    rows = [
        [*doc.cells(names[:2], [[it.source_id, it.status]])[0], *_chances(it, doc.words)]
        for it in tuples(sources)
    ]
    doc.table(caption, headers, rows)
    _explain(doc, sources, result.tables["distributions"])
    columns = ["source_id", "quantity", "p05", "p50", "p95", "p95_low", "p95_high"]
    shown = table[table["quantity"] != "worst_ratio"]
    doc.frame(Text("Percentiles of the risks", "Percentili dei rischi"), shown, columns)
    doc.frame(
        Text("The values drawn", "Valori estratti"),
        _said_once(result.tables["distributions"], doc.words),
        ["name", "source_id", "distribution", "origin", "p05", "p50", "p95"],
    )


def _chances(source: Any, words: Words) -> list[Cell]:
    """Where some draws could not pass, the probability is only a least one."""
    share, low, high = (
        words.number(getattr(source, f"failure_probability{end}")) for end in ("", "_low", "_high")
    )
    if source.incomplete_share:
        unknown = Text("not known", "non nota")
        least = phrase("at least {it}", "almeno {it}", it=share)
        share = words.say(least if source.failure_probability else unknown)
    return [Cell(share, is_figure=True), Cell(f"{low} – {high}", is_figure=True)]


def _explain(doc: Document, sources: pd.DataFrame, drawn: pd.DataFrame) -> None:
    doc.text(_DIFFERENT)
    if (drawn["name"].eq("concentration") & drawn["origin"].eq("measured")).any():
        doc.text(_OF_THE_MEAN)
    is_likely = sources["failure_probability"] >= 0.5
    if len(unlike := sources["source_id"][is_likely != sources["status"].eq("unacceptable")]):
        doc.text(
            "Most draws disagree with the verdict for {names}. The verdict stands.",
            "Per {names} la maggior parte delle estrazioni si discosta dall'esito, che resta "
            "valido.",
            names=listing(unlike),
        )
    if len(left_open := sources["source_id"][sources["incomplete_share"] > 0]):
        doc.text(
            "For {names} the draws that do not fail have not passed either: an open point or a "
            "missing value stands in the way, and no draw covers what is not known.",
            "Per {names} le estrazioni senza superamenti non sono comunque accettabili: resta un "
            "punto aperto o un valore mancante, che nessuna estrazione rappresenta.",
            names=listing(left_open),
        )


def _said_once(distributions: pd.DataFrame, words: Words) -> pd.DataFrame:
    """One row for the sources that drew the same."""
    named = distributions.assign(name=[parameter_name(row, words) for row in tuples(distributions)])
    same = ["name", "distribution", "origin", "p05", "p50", "p95"]
    return named.groupby(same)["source_id"].agg(", ".join).reset_index()


def _write_sensitivity(doc: Document, table: pd.DataFrame) -> None:
    doc.heading(doc.words.title("sensitivity"), 2)
    doc.lead(_SENSITIVITY)
    is_moved = (
        (table["swing"] < _LEAST_SWING).eq(False).groupby(table["source_id"]).transform("any")
    )
    if len(steady := table.loc[~is_moved, "source_id"].unique()):
        doc.text(
            "No parameter moves the result of {ids} by as much as 5%.",
            "Nessun parametro sposta il risultato di {ids} di almeno il 5%.",
            ids=listing(steady),
        )
    groups = list(table[is_moved].groupby("source_id", sort=False))
    # On a large site, the sources nearest to the limit are those whose verdict is in play.
    closest = sorted(groups, key=lambda it: abs(np.log(max(it[1]["ratio"].iloc[0], 1e-30))))
    charted = {source_id for source_id, _ in closest[:_MOST_CHARTS]}
    for source_id, rows in (group for group in groups if group[0] in charted):
        caption = phrase("What drives {id}", "{id}: sensibilità ai parametri", id=source_id)
        is_shown = (np.arange(len(rows)) < _MOST_BARS) | rows["worth_measuring"]
        doc.figure(caption, tornado(rows[is_shown], doc.words))
    doc.frame(
        Text("The defaults most worth measuring", "Valori di default che più conviene misurare"),
        table[table["worth_measuring"]],
        ["source_id", "name", "subject", "value", "unit", "swing", "changes_verdict"],
    )
