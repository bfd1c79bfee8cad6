"""What is not known, in the first chapter."""

from collections.abc import Iterator

import pandas as pd

from spatial_adr.publish.findings import next_step, open_points
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.document import Document
from spatial_adr.publish.rows import tuples
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_BANDS = {
    "blocking": Text(
        "To be closed: the risk cannot be called acceptable while they are open",
        "Da chiudere: finché sono aperti il rischio non può dirsi accettabile",
    ),
    "accepted": Text("Accepted, for the reason given", "Accettati, con la relativa motivazione"),
    "note": Text("Notes, which do not block the verdict", "Note, che non sospendono l'esito"),
}


def write_open_points(doc: Document, result: Result) -> None:
    points, words = open_points(result), doc.words
    doc.heading(words.title("open_points"), 2)
    if points.empty:
        doc.text("There are none.", "Non ve ne sono.")
        return
    doc.lead(
        "An open point is something that the evidence leaves unknown. Where it could be "
        "calculated, the unfavourable reading was tried.",
        "Sono le incertezze che i dati disponibili non risolvono. Dove possibile è stata "
        "calcolata l'ipotesi sfavorevole.",
    )
    headers: list[Text | str] = [
        Text("No.", "N."),
        words.column("unknown"),
        words.column("closing"),
    ]
    if points["reason"].notna().any():
        headers[-1] = Text("How to close it, or the reason", "Come chiuderlo, o motivazione")
    doc.table(Text("The open points", "Punti aperti"), headers, _rows(doc, points))


def _rows(doc: Document, points: pd.DataFrame) -> Iterator[Row]:
    for state, own in points.groupby("state", sort=False):
        yield Band(_BANDS[str(state)])
        for point in tuples(own):
            number = Cell(point.number, "incomplete" if state == "blocking" else None, bold=True)
            unknown = doc.message(Text(point.unknown_en, point.unknown_it))
            step = next_step(point)
            is_ours = step.en == point.closing_en
            yield [
                number,
                Cell(unknown, under=point.point_id),
                doc.message(step) if is_ours else step,
            ]
