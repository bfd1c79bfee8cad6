"""The title block. What the project's [report] does not give is a marked place to write in."""

from spatial_adr.project.model import declarations
from spatial_adr.publish.drawing.lettering import GREY, Font
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.findings import site_name
from spatial_adr.publish.looks.palette import INK
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import Text
from spatial_adr.version import __version__

SUBJECT = Text("Site-specific risk analysis", "Analisi di rischio sanitario-ambientale")
_TO_FILL_IN = Text("[to be filled in]", "[da compilare]")
_CAPTION, _PLAIN, _BLANK = Font(5, GREY), Font(7), Font(7, "#8A949E")
_STRONG, _TITLE = Font(8, bold=True), Font(10, bold=True)
_RULE = Symbol(None, INK, 0.2)
_MOST_LINES, _SIGNING = 4, 5

Field = tuple[float, str, str, Font]
"""Its share of the row, its caption, and its words."""


def title_block(
    result: Result,
    words: Words,
    width: float,
    title: str,
    scale: float | None,
    place: tuple[int, int],
) -> Drawing:
    def given(key: str, share: float = 1) -> Field:
        caption = words.say(declarations()[f"report.{key}"].about.label)
        text = (getattr(result.project.report, key) or "").strip()
        return share, caption, text or words.say(_TO_FILL_IN), _PLAIN if text else _BLANK

    def own(share: float, en: str, it: str, text: str, font: Font = _PLAIN) -> Field:
        return share, words.say(Text(en, it)), text, font

    ratio = f"1:{words.number(round(scale))}" if scale else "–"
    rows = [
        [given("client")],
        [own(1, "Site", "Sito", site_name(result), _STRONG)],
        [given("address")],
        [(1.0, words.say(SUBJECT), title, _TITLE)],
        [
            own(0.25, "Sheet", "Tavola", f"{place[0]} / {place[1]}", _STRONG),
            own(0.3, "Scale, on A3", "Scala, in formato A3", ratio, _STRONG),
            given("issue", 0.45),
        ],
        [given("author", 0.55), own(0.45, "Stamp and signature", "Timbro e firma", "")],
    ]
    block = Drawing(width, 0)
    for row in rows:
        _add_row(block, row, _SIGNING if row is rows[-1] else 1)
    credit = f"{_system(result, words)} · spatial_adr {__version__} · {result.project.profile}"
    block.text(1.5, block.height + 2, _CAPTION.shortened(credit, width - 3), _CAPTION)
    block.height += 4
    block.lines([[(0, 0), (width, 0)]], Symbol(None, INK, 0.5))
    return block


def _add_row(block: Drawing, fields: list[Field], least_lines: int) -> None:
    left, top, bottom, edges = 0.0, block.height, 0.0, []
    for share, caption, text, font in fields:
        width = share * block.width
        block.text(left + 1.5, top + 1.9, _CAPTION.shortened(caption, width - 3), _CAPTION)
        most = max(_MOST_LINES, least_lines)
        lines = [it for line in text.splitlines() for it in font.wrapped(line, width - 3, most)]
        lines = lines if len(lines) <= most else font.wrapped(text, width - 3, most)
        end = block.paragraph(left + 1.5, top + 3.2, lines, font)
        bottom = max(bottom, end + 0.9, top + 4.1 + least_lines * font.height)
        edges.append((left, left + width))
        left += width
    block.boxes([(start, top, end, bottom) for start, end in edges], _RULE)
    block.height = bottom


def _system(result: Result, words: Words) -> str:
    if result.crs is None:
        return words.say(Text("Local grid, in metres", "Coordinate locali, in metri"))
    return result.crs.name
