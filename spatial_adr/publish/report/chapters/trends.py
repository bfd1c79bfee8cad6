"""The wells through time: the worst few as charts, and every trend in an annex."""

from spatial_adr.publish.figures import trends
from spatial_adr.publish.figures.charts import add_legend
from spatial_adr.publish.report.cells import Cell
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.results import CODES
from spatial_adr.results.result import Result
from spatial_adr.text import Text, phrase

_TITLE = Text("The groundwater through time", "Andamento delle concentrazioni in falda")
_MOST_CHARTS, _COLUMNS, _SIZE, _MOST_ROWS = 6, 3, (56.6, 40.0), 300
_HEADERS = (
    Text("Well", "Piezometro"),
    Text("Substance", "Sostanza"),
    Text("Campaigns", "Campagne"),
    Text("Maximum", "Massimo"),
    "CSC",
    "S",
    "p",
    Text("Change a year", "Variazione annua"),
    Text("Trend", "Tendenza"),
)


def write_trends(doc: Document, result: Result) -> None:
    if not (series := trends.worst_series(result, _MOST_CHARTS)):
        return
    with doc.annex(_TITLE) as annex:
        _table(doc, result)
    counts = result.tables["trends"]["trend"].value_counts()
    found = (
        f"{doc.words.code('trend', it)} ({counts[it]})" for it in CODES["trend"] if it in counts
    )
    doc.heading(_TITLE, 2)
    doc.lead(
        "Each well's series of each substance that ever exceeds was tested for a trend: {found}. "
        "{annex} has the method and the figures.",
        "Per ogni piezometro è stata verificata la tendenza delle sostanze con almeno un "
        "superamento. Esito delle serie: {found}. Metodo e valori sono nell'{annex}.",
        found="; ".join(found),
        annex=annex,
    )
    drawing = trends.trend_grid(series, doc.words, _COLUMNS, _SIZE)
    caption = phrase(
        "Concentration against time: {count} of {all} series, the rising and the highest first",
        "Concentrazioni nel tempo: {count} serie su {all}, prima quelle in aumento e le più alte",
        count=len(series),
        all=int(counts.sum()),
    )
    doc.figure(caption, add_legend(drawing, trends.trend_keys(doc.words)))


def _table(doc: Document, result: Result) -> None:
    words, ranked = doc.words, trends.ranked_trends(result)
    doc.text(trends.METHOD)
    rows = [
        [
            it.location,
            words.substance(it.substance),
            it.n,
            *(trends.UG_A_MG * value for value in (it.maximum, it.limit)),
            doc.cell("kendall_s", it.kendall_s),
            Cell(trends.p_text(it.p_value, words), is_figure=True),
            trends.UG_A_MG * it.yearly_change,
            Cell(words.code("trend", it.trend), bold=it.trend.endswith("rising")),
        ]
        for it in tuples(ranked.head(_MOST_ROWS).sort_index())
    ]
    doc.table(Text("Trends, in µg/L", "Tendenze, in µg/L"), _HEADERS, rows)
    doc.note_the_rest(_MOST_ROWS, len(ranked))
    doc.note(
        "S is the number of pairs that rise, less those that fall. The change is Sen's slope, "
        "given where every result was detected.",
        "S è il numero di coppie crescenti meno quelle decrescenti. La variazione è la pendenza di "
        "Sen, riportata se tutti i risultati sono quantificati.",
    )
