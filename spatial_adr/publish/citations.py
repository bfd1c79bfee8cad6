"""The sources of the bundled substance values, in Italian. Titles of publications stay."""

import re
from functools import lru_cache

from spatial_adr.substances.bundled import bundled_table

_SURROGATE = re.compile(r"as (?P<name>.+?)(?P<factor> × .+)?")
_OF_THE_ELEMENT = re.compile(r"(?<=\d) as (?=N × )")
_DECIMAL_POINT = re.compile(r"(?<![\w.-])(\d+)\.(?=\d+(?:$| ))")
_PHRASES = {
    "from its levels for leaching and tap water": "dai suoi livelli per lisciviazione e acqua "
    "potabile",
    "copies disagree: 0.2 or 0.02": "le copie discordano: 0,2 o 0,02",
    "TPH aliphatic low": "idrocarburi alifatici leggeri",
    "TPH aliphatic medium": "idrocarburi alifatici medi",
    "TPH aliphatic high": "idrocarburi alifatici pesanti",
    "TPH aromatic medium": "idrocarburi aromatici medi",
    "TPH aromatic high": "idrocarburi aromatici pesanti",
    "tributyltin oxide": "ossido di tributilstagno",
    "MADEP, aliphatic": "MADEP, alifatici",
    "MADEP, aromatic": "MADEP, aromatici",
    "(ATSDR draft)": "(ATSDR, bozza)",
    "(user guide)": "(guida all'uso)",
    "(RPF or TEF)": "(RPF o TEF)",
    "Johnson and Ettinger workbook": "Johnson & Ettinger, foglio di calcolo",
    "Handbooks": "Manuali",
    ", at 20 °C": ", a 20 °C",
}
_ANY_PHRASE = re.compile("|".join(map(re.escape, _PHRASES)))


@lru_cache(1024)
def in_italian(citation: str) -> str:
    first, *remarks = _ANY_PHRASE.sub(lambda it: _PHRASES[it[0]], citation).split("; ")
    return "; ".join([first, *map(_remark, remarks)])


def _remark(text: str) -> str:
    if found := _SURROGATE.fullmatch(text):
        name = bundled_table().italian.get(found["name"]) or found["name"]
        return f"come {name}" + _DECIMAL_POINT.sub(r"\1,", found["factor"] or "")
    if _OF_THE_ELEMENT.search(text):
        return _DECIMAL_POINT.sub(r"\1,", _OF_THE_ELEMENT.sub(" come ", text))
    return text
