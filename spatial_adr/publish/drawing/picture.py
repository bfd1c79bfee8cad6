"""A drawing as a PNG for the report, or as a matplotlib figure for the plugin."""

from cmath import rect
from functools import cache, lru_cache, partial
from itertools import accumulate
from math import radians
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib import path as outlines
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.ft2font import FT2Font
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from spatial_adr.publish.drawing.lettering import BASELINE, MM_A_POINT, font_file
from spatial_adr.publish.drawing.paper import SHARE_BEFORE, Drawing, Label, Path, dashes_of
from spatial_adr.publish.drawing.png import encode
from spatial_adr.publish.looks.symbols import Symbol

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MM_AN_INCH = 25.4
_DPI = 180
_CODES = np.array([outlines.Path.MOVETO, outlines.Path.LINETO, outlines.Path.CLOSEPOLY], np.uint8)
_NO_LINE = Symbol(width=0)
_GLYPH_SIZE = 512
"""So large that hinting moves nothing."""


def figure_of(drawing: Drawing) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure((drawing.width / _MM_AN_INCH, drawing.height / _MM_AN_INCH), _DPI)
    FigureCanvasAgg(figure)
    figure.add_artist(Painted(drawing))
    return figure


class Painted(Artist):
    """One artist for it all, with texts as outlines: matplotlib's own take ten times as long."""

    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self.drawing = drawing

    def draw(self, renderer: Any) -> None:
        _paint(self.drawing, renderer)


def png_of(drawing: Drawing) -> bytes:
    """On white."""
    width, height = (round(it / _MM_AN_INCH * _DPI) for it in (drawing.width, drawing.height))
    renderer = RendererAgg(width, height, _DPI)
    pixels = np.asarray(renderer.buffer_rgba())
    pixels.fill(255)
    _paint(drawing, renderer)
    return encode(pixels)


def _paint(drawing: Drawing, renderer: Any) -> None:
    scale = renderer.points_to_pixels(1 / MM_A_POINT)
    to_page = Affine2D().scale(scale, -scale).translate(0, drawing.height * scale)
    pen_for = cache(partial(_pen, renderer))
    for item in drawing.items:
        if isinstance(item, Path):
            symbol, shape = item.symbol, outlines.Path(item.xy, _CODES[item.steps])
            fill = to_rgba(symbol.fill, symbol.opacity) if symbol.fill else None
        else:
            symbol, shape, fill = _NO_LINE, _text(item), to_rgba(item.font.colour)
        renderer.draw_path(pen_for(symbol), shape, to_page, fill)


def _pen(renderer: Any, symbol: Symbol) -> Any:
    pen = renderer.new_gc()
    pen.set_snap(False)
    pen.set_foreground(symbol.stroke)
    pen.set_linewidth(symbol.width / MM_A_POINT)
    pen.set_capstyle("round")
    if dashes := dashes_of(symbol):
        pen.set_dashes(0, [it / MM_A_POINT for it in dashes])
    return pen


def _text(label: Label) -> outlines.Path:
    points, codes, length = _line(label.text, label.font.bold)
    turn = rect(label.font.size * MM_A_POINT, -radians(label.angle))
    start = complex(-SHARE_BEFORE[label.anchor] * length, BASELINE) * turn
    placed = points * turn + (start + complex(label.x, label.y))
    return outlines.Path(placed.view(float).reshape(-1, 2), codes)


@lru_cache(1024)
def _line(text: str, bold: bool) -> tuple[NDArray, NDArray, float]:
    """As `_glyph`, for letters side by side."""
    points, codes, advances = zip(*(_glyph(it, bold) for it in text), strict=True)
    *starts, length = accumulate(advances, initial=0.0)
    shifts = np.array(starts).repeat(list(map(len, codes)))
    return np.concatenate(points) + shifts, np.concatenate(codes), length


@cache
def _glyph(letter: str, bold: bool) -> tuple[NDArray, NDArray, float]:
    """Its outline as complex numbers with y downwards, and its advance, in sizes of the font."""
    font = _font(bold)
    glyph = font.load_char(ord(letter if font.get_char_index(ord(letter)) else "\ufffd"))
    points, codes = font.get_path()
    advance = glyph.linearHoriAdvance / 65536 / _GLYPH_SIZE
    return points @ (1, -1j) / _GLYPH_SIZE, codes.astype(np.uint8), advance


@cache
def _font(bold: bool) -> FT2Font:
    font = FT2Font(str(font_file(bold)))
    font.set_size(_GLYPH_SIZE, 72)
    return font
