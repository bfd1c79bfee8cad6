"""Drawings as the pages of a PDF, at their true size and with their font inside."""

import pathlib
from collections.abc import Iterable
from functools import cache, lru_cache, partial
from itertools import groupby
from math import cos, radians, sin

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from spatial_adr.publish.drawing.lettering import BASELINE, MM_A_POINT, font_file
from spatial_adr.publish.drawing.paper import (
    SHARE_BEFORE,
    Drawing,
    Label,
    Path,
    commands,
    dashes_of,
)
from spatial_adr.publish.looks.symbols import Symbol

_STEPS = ("%.2f %.2f m ", "%.2f %.2f l ", "%.2f %.2f l h ")


def write_pdf(
    pages: Iterable[tuple[str, Drawing]], path: pathlib.Path, title: str, author: str
) -> None:
    """Each page has a bookmark of its name. The same drawings give the same file."""
    rl_config.useA85 = False  # That encoding would take a third of the time, and add a quarter.
    file = Canvas(str(path), invariant=True, pageCompression=1, initialFontName=_font(False))
    file.setTitle(title)
    file.setAuthor(author)
    file.setSubject("")
    file.setCreator("spatial_adr")
    lettered = cache(partial(_lettered, file))
    for number, (name, drawing) in enumerate(pages):
        file.setPageSize((drawing.width / MM_A_POINT, drawing.height / MM_A_POINT))
        file.bookmarkPage(f"page{number}")
        file.addOutlineEntry(name, f"page{number}")
        file.transform(1 / MM_A_POINT, 0, 0, -1 / MM_A_POINT, 0, drawing.height / MM_A_POINT)
        file.addLiteral("1 J 1 j")
        for opacity, items in groupby(drawing.items, _opacity):
            file.setFillAlpha(opacity)
            parts = (
                _path(it) if isinstance(it, Path) else _text(it, *lettered(it.text, it.font.bold))
                for it in items
            )
            file.addLiteral("\n".join(parts))
        file.showPage()
    file.save()


@cache
def _font(bold: bool) -> str:
    file = font_file(bold)
    pdfmetrics.registerFont(TTFont(file.stem, str(file)))
    return file.stem


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{it / 255:.3f}" for it in bytes.fromhex(colour[1:]))


def _opacity(item: Path | Label) -> float:
    return item.symbol.opacity if isinstance(item, Path) else 1


def _path(path: Path) -> str:
    pen, paint = _pen(path.symbol)
    return f"{pen} {commands(path, _STEPS)}{paint}"


@lru_cache(1024)
def _pen(symbol: Symbol) -> tuple[str, str]:
    """What goes before a path, and after it."""
    dashes = " ".join(map(str, dashes_of(symbol)))
    pen = f"{_rgb(symbol.stroke)} RG {symbol.width:g} w [{dashes}] 0 d"
    if symbol.fill:
        return f"{pen} {_rgb(symbol.fill)} rg", "B" if symbol.width else "f"
    return pen, "S" if symbol.width else "n"


def _lettered(file: Canvas, text: str, bold: bool) -> tuple[str, float]:
    """The operators that set it from the origin at a size of 1, and its length."""
    line = file.beginText()
    line.setFont(_font(bold), 1)
    line.textOut(text)
    return line.getCode(), line.getX()


def _text(label: Label, operators: str, length: float) -> str:
    size, angle = label.font.size * MM_A_POINT, radians(label.angle)
    across, up, back = size * cos(angle), size * sin(angle), SHARE_BEFORE[label.anchor] * length
    x, y = label.x - back * across + BASELINE * up, label.y + back * up + BASELINE * across
    matrix = f"{across:.5f} {-up:.5f} {-up:.5f} {-across:.5f} {x:.3f} {y:.3f}"
    return f"q {_rgb(label.font.colour)} rg {matrix} cm {operators} Q"
