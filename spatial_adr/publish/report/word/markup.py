"""WordprocessingML for text, tables and fields."""

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np

from spatial_adr.publish.looks.palette import STATUS
from spatial_adr.publish.looks.tints import tint
from spatial_adr.publish.report.word.styles import ACCENT, GREY, TEXT_WIDTH_CM, TWIPS_A_CM
from spatial_adr.publish.xml_nodes import printable

BOLD = "<w:rPr><w:b/></w:rPr>"
PLAIN = '<w:rPr><w:b w:val="0"/><w:sz w:val="20"/></w:rPr>'
BREAK = "<w:r><w:br/></w:r>"
TO_FILL_IN = '<w:rPr><w:rStyle w:val="ToFillIn"/></w:rPr>'

_TWIPS_A_LETTER = 89
_CELL_MARGINS, _SET_OFF = 230, 110
_BOLD_WIDTH = 1.04
_LONGEST_WORD, _LONGEST_LINE = 24, 45
_STRETCH = 2.2
_KEPT_WHOLE = 14
"""A table of up to so many rows of short entries is not split between pages."""
_KEPT_TOGETHER = 8
"""Nor are so many rows under one band, or after one name."""
_RAISED = '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>'
_SMALL = f'<w:rPr><w:color w:val="{GREY}"/><w:sz w:val="14"/></w:rPr>'
_FILLS = {status: tint(colour) for status, colour in STATUS.items()}
_LETTERS = {
    **dict.fromkeys("mwMW%", 1.5),
    **dict.fromkeys("iljtfr.,:;'()/", 0.6),
    **dict.fromkeys("ABCDEGHKNOPQRSUVXY", 1.2),
}
"""Those that are not as wide as a digit."""
_REMEMBERED = 1 << 14


class Set(NamedTuple):
    """A cell as it is set."""

    text: str
    is_number: bool = False
    tone: str | None = None
    bold: bool = False
    span: int = 1
    mark: str = ""
    under: str = ""


def run(text: str, properties: str = "") -> str:
    content = escape(printable(text), quote=False)
    return f'<w:r>{properties}<w:t xml:space="preserve">{content}</w:t></w:r>'


def field_mark(kind: str, properties: str = "") -> str:
    return f'<w:r>{properties}<w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str, properties: str = "") -> str:
    instruction = f'<w:r>{properties}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return field_mark("begin", properties) + instruction + field_mark("separate", properties)


def field(code: str, shown: str, properties: str = "") -> str:
    return field_start(code, properties) + run(shown, properties) + field_mark("end", properties)


def _for_word(*contents: str) -> str:
    """Runs that only Word 2013 and later reads (ECMA-376, part 3)."""
    return "".join(
        f'<w:r><mc:AlternateContent><mc:Choice Requires="w15">{it}</mc:Choice><mc:Fallback/>'
        "</mc:AlternateContent></w:r>"
        for it in contents
    )


# Only a word processor knows the pages. Word fills its table of contents on opening. LibreOffice
# does not, but does fill references to pages that stand outside one, so it is not shown the field.
CONTENTS_START = _for_word(
    '<w:fldChar w:fldCharType="begin"/>',
    r'<w:instrText xml:space="preserve"> TOC \o "1-1" \h </w:instrText>',
    '<w:fldChar w:fldCharType="separate"/>',
)
CONTENTS_END = _for_word('<w:fldChar w:fldCharType="end"/>')


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def banded(status: str) -> str:
    """The properties of a paragraph on a band of the status's colour."""
    colour, fill = STATUS[status].lstrip("#"), tint(STATUS[status], 0.2)
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="{size}" w:space="5" w:color="{ink}"/>'
        for side, size, ink in (("top", 4, fill), ("left", 36, colour), ("bottom", 4, fill))
    )
    return f'<w:keepNext/><w:pBdr>{borders}</w:pBdr>{_shade(fill)}<w:ind w:left="190"/>'


def table(headers: Sequence[str], rows: Sequence[Sequence[Set]]) -> str:
    columns: list[list[Set]] = [[] for _ in headers]
    for row in rows:
        position = 0
        for cell in row:
            if cell.span == 1 and cell.text:
                columns[position].append(cell)
            position += cell.span
    of_numbers = [any(cell.is_number for cell in cells) for cells in columns]
    # Words are set off from the figures on their left, which end at the same edge.
    indents = [_SET_OFF * (left and not own) for left, own in pairwise([False, *of_numbers])]
    widths = _widths(headers, columns, indents)
    edges = list(zip(widths, map(_cell_start, widths), indents, strict=True))
    head = [Set(*it, "header", bold=True) for it in zip(headers, of_numbers, strict=True)]
    is_whole = len(rows) <= _KEPT_WHOLE and not any(it.under for row in rows for it in row)
    body = [_row(head, edges, keeps_next=True, properties="<w:tblHeader/>")]
    tied = _in_short_groups(rows)
    for number, row in enumerate(rows, 1):
        is_tied = is_whole or number in (1, len(rows) - 1) or row[0].tone == "band"
        is_tied |= number in tied
        body.append(_row(row, edges, keeps_next=is_tied and number < len(rows)))
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/>'
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(body)}</w:tbl>"
    )


def _in_short_groups(rows: Sequence[Sequence[Set]]) -> set[int]:
    """The rows that would lose their band or their name at the top of a page."""
    bands = [k for k, row in enumerate(rows) if row[0].tone == "band"]
    named = [k for k, row in enumerate(rows) if row[0].text]
    return {
        k
        for starts in (bands, named)
        for start, end in pairwise([*starts, len(rows)])
        if end - start <= _KEPT_TOGETHER
        for k in range(start + 1, end)
    }


def _widths(
    headers: Sequence[str], columns: Sequence[Sequence[Set]], indents: list[int]
) -> list[int]:
    """Each column holds its longest word, then most of its entries on one line, then all."""
    needs = np.array([_letters(*column) for column in zip(headers, columns, strict=True)]).T
    least, usual, most = np.maximum.accumulate(needs * _TWIPS_A_LETTER + _CELL_MARGINS + indents)
    page = TEXT_WIDTH_CM * TWIPS_A_CM
    if least.sum() >= page:
        return (least * page / least.sum()).round().astype(int).tolist()
    for low, high in ((least, usual), (usual, most)):
        if high.sum() >= page:
            share = (page - low.sum()) / (high - low).sum()
            return (low + share * (high - low)).round().astype(int).tolist()
    # A table of two or three short columns is not stretched across the page.
    stretched = page if page < _STRETCH * most.sum() else max(1.3 * most.sum(), page / 2)
    return (most + (stretched - most.sum()) / len(most)).round().astype(int).tolist()


@lru_cache(_REMEMBERED)
def _length(text: str) -> tuple[float, float]:
    """Of the whole and of its longest word, in digits' widths: near enough for Arial."""
    words = [sum(map(_LETTERS.get, word, repeat(1.0))) for word in text.split()] or [1.0]
    return sum(words) + 0.6 * (len(words) - 1), max(words)


def _letters(header: str, cells: Sequence[Set]) -> tuple[float, float, float]:
    lengths = sorted([_length(cell.text + cell.mark) for cell in cells]) or [(1.0, 1.0)]
    word = _BOLD_WIDTH * max([word for _, word in lengths])
    usual = max(_BOLD_WIDTH * lengths[int(0.92 * len(lengths))][0], len(header) / 3)
    return (
        max(min(word, _LONGEST_WORD), 1.1 * _length(header)[1]),
        min(usual, _LONGEST_LINE),
        max(_BOLD_WIDTH * lengths[-1][0], len(header) / 1.8),
    )


def _row(
    cells: Sequence[Set], edges: list[tuple[int, str, int]], keeps_next: bool, properties: str = ""
) -> str:
    """`edges` are each column's width, the start of its cells, and its indent."""
    parts: list[str] = []
    position = 0
    for cell in cells:
        _, start, indent = edges[position]
        if cell.span > 1:
            start = _cell_start(sum(it[0] for it in edges[position : position + cell.span]))
        parts += start, _cell(cell, keeps_next, indent)
        position += cell.span
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(parts)}</w:tr>"


def _cell_start(width: int) -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>'


def _cell(cell: Set, keeps_next: bool, indent: int) -> str:
    """All that follows its width."""
    text, is_number, tone, bold, span, mark, under = cell
    before, font, after = _setting(is_number, tone, bold, span, keeps_next, indent)
    content = run(text, font) if text else ""
    if mark:
        content += run(f" {mark}", _RAISED)
    if under:
        content += BREAK + run(under, _SMALL)
    return f"{before}{content}{after}"


@cache
def _setting(
    is_number: bool, tone: str | None, bold: bool, span: int, keeps_next: bool, indent: int
) -> tuple[str, str, str]:
    """What goes before a cell's runs, their properties, and what goes after."""
    fill, font = _look(tone, bold)
    spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    middle = '<w:vAlign w:val="center"/>' * (tone == "header")
    side = "center" if span > 1 else "right"
    layout = "<w:keepNext/>" * keeps_next + f'<w:ind w:left="{indent}"/>' * bool(indent)
    layout += f'<w:jc w:val="{side}"/>' * is_number
    start, end = paragraph("TableText", "\0", layout).split("\0")
    return f"{spanned}{fill}{middle}</w:tcPr>{start}", font, f"{end}</w:tc>"


def _look(tone: str | None, is_bold: bool) -> tuple[str, str]:
    """A cell's shading, and the properties of its text."""
    fill, colour = {
        "header": (ACCENT, "FFFFFF"),
        "band": (tint(ACCENT, 0.1), ACCENT),
        "default": (None, GREY),
    }.get(tone or "", (_FILLS.get(tone or ""), None))
    font = "<w:b/>" * (is_bold or tone == "unacceptable") + "<w:i/>" * (tone == "default")
    font += f'<w:color w:val="{colour}"/>' if colour else ""
    return _shade(fill) if fill else "", font and f"<w:rPr>{font}</w:rPr>"


def _shade(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
