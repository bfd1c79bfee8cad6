"""How wide a text is set in DejaVu Sans, known without loading the font."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from pathlib import Path

from spatial_adr.publish.looks.palette import INK

MM_A_POINT = 25.4 / 72
BASELINE = 0.36
"""Under the middle of a line of text, in its sizes."""
GREY = "#55616C"

# The font's advances in its sizes, each rounded up to a twentieth.
_REGULAR = {
    **{0.3: "'IJijl′", 0.35: " ,./:;\\|·", 0.4: "()-[]ft", 0.45: "!r²³", 0.5: '"*_`°–'},
    **{0.55: "?csz", 0.6: "FLkvxy", 0.65: "$0123456789EPSTYabdeghnopqu{}µ", 0.7: "ABCKRVXZ"},
    **{0.75: "NU", 0.8: "&DGHOQ", 0.85: "#+<=>^w~×≤", 0.9: "M"},
}
_BOLD = {
    **{0.35: " 'ijl′", 0.4: ",./:;IJ\\|·", 0.45: "-f²³", 0.5: "!()[]_`rt°–", 0.55: '"*'},
    **{0.6: "?csz", 0.65: "Lx", 0.7: "$0123456789EFTaekovy", 0.75: "CPSYZbdghnpqu{}µ"},
    **{0.8: "ABKRVX", 0.85: "#+<=>DGHNU^~×≤", 0.9: "&OQ", 0.95: "w", 1.05: "@M…%m"},
}
_WIDEST = (1.0, 1.15)
_ADVANCES = [
    {letter: advance for advance, letters in table.items() for letter in letters}
    for table in (_REGULAR, _BOLD)
]


@dataclass(frozen=True)
class Font:
    size: float = 6.5
    """In points."""
    colour: str = INK
    bold: bool = False

    @property
    def height(self) -> float:
        """Of a line, in millimetres."""
        return 1.25 * self.size * MM_A_POINT

    def width(self, text: str) -> float:
        return _advance(text, self.bold) * self.size * MM_A_POINT

    def shortened(self, text: str, width: float) -> str:
        """Cut in the middle, since names that start alike differ at their ends."""
        text = " ".join(text.split())
        if self.width(text) <= width:
            return text
        for kept in range(min(len(text), int(4 * width)), 0, -1):
            cut = f"{text[: kept - kept // 3]}…{text[len(text) - kept // 3 :]}"
            if self.width(cut) <= width:
                return cut
        return "…"

    def wrapped(self, text: str, width: float, most: int | None = None) -> list[str]:
        lines: list[str] = []
        for word in text.split():
            if lines and (len(lines) == most or self.width(f"{lines[-1]} {word}") <= width):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return [self.shortened(line, width) for line in lines]


def font_file(bold: bool) -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf")


@lru_cache(maxsize=8192)
def _advance(text: str, bold: bool) -> float:
    if text.isascii():
        return sum(map(_ADVANCES[bold].get, text, repeat(_WIDEST[bold])))
    letters = (it for it in unicodedata.normalize("NFD", text) if not unicodedata.combining(it))
    return sum(_ADVANCES[bold].get(letter, _WIDEST[bold]) for letter in letters)
