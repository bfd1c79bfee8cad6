"""Rows of an input that a filter or a selection in the GIS kept from the analysis."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from textwrap import shorten

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.project.keys.verdict import LeftOut
from spatial_adr.site.prepare import Prepared
from spatial_adr.text import Text, joined, phrase
from spatial_adr.verdict.points import Point

CODE = "rows_left_out"
_ONLY_CHOOSES = "site"
"""To pick the boundary from a cadastre hides no evidence: what lies outside it is still read."""
_MOST_LETTERS = 160


def of_hidden_rows(prepared: Prepared, studies: Sequence[SourceStudy]) -> Iterator[Point]:
    """Nobody can say where they lie or what they hold, so they put every area in doubt."""
    for entry in prepared.study.project.left_out or ():
        said = _said(entry)
        prepared.study.notices.warn(CODE, "{said}", "{said}", said=said)
        blocks, words = entry.input != _ONLY_CHOOSES, joined([said, _criterion(entry)], " ")
        point = Point(CODE, entry.input, _mark(entry), blocks, words=words)
        yield from (replace(point, subarea_id=it.subarea_id) for it in prepared.subareas)
        for source in (it.source for it in studies if blocks):
            yield replace(point, subarea_id=source.subarea.subarea_id, source_id=source.source_id)


def _mark(entry: LeftOut) -> str:
    """So that the reason for one filter does not pass to another, or to more rows."""
    return sha256(f"{entry.rows}\n{entry.filter}\n{entry.selection}".encode()).hexdigest()[:6]


def _said(entry: LeftOut) -> Text:
    return phrase(
        "{cause} of “{layer}” leaves {rows} of its {total} rows out of the analysis.",
        "{cause} di “{layer}” esclude dall'analisi {rows} righe su {total}.",
        cause=Text("The selection", "La selezione")
        if entry.selection
        else Text("The filter", "Il filtro"),
        layer=entry.layer,
        rows=entry.rows,
        total=entry.total,
    )


def _criterion(entry: LeftOut) -> Text | None:
    test = shorten(entry.filter, _MOST_LETTERS, placeholder=" …")
    return phrase("The filter is: {test}.", "Il filtro è: {test}.", test=test) if test else None
