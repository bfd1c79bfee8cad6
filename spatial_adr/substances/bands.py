"""Hydrocarbon bands: the carbons that each holds, how it is written, and what it is assessed as."""

import re
from itertools import combinations
from typing import NamedTuple

from spatial_adr.substances.names import words_of

ALIPHATIC, AROMATIC, BOTH = 1, 2, 3
LIGHT, HEAVY, TOTAL = "Hydrocarbons C<=12", "Hydrocarbons C>12", "Total hydrocarbons"
VOLATILE, EXTRACTABLE = "Hydrocarbons C6-C10", "Hydrocarbons C10-C40"
_FIRST, _LAST, _BEYOND = 5, 44, 99


class Band(NamedTuple):
    """Hydrocarbons of one family or of both, between two carbon numbers as they are printed."""

    families: int
    low: int
    high: int

    @property
    def width(self) -> int:
        return self.high - self.low

    def overlap(self, other: "Band") -> int:
        """How many carbon numbers they share."""
        (families, low, high), (others, start, end) = self, other
        shared = (high if high < end else end) - (low if low > start else start)
        return shared if shared > 0 and families & others else 0

    def holds(self, other: "Band") -> bool:
        return not other.families & ~self.families and self.overlap(other) == other.width


LEGAL_RANGES = {
    HEAVY: Band(BOTH, 12, _BEYOND),
    LIGHT: Band(BOTH, 0, 12),
    EXTRACTABLE: Band(BOTH, 10, 40),
    TOTAL: Band(BOTH, 0, _BEYOND),
}
"""What each legal limit is a limit on."""

_FAMILY_NAMES = {
    ALIPHATIC: ("Aliphatics", "Alifatici"),
    AROMATIC: ("Aromatics", "Aromatici"),
    BOTH: ("Hydrocarbons", "Idrocarburi"),
}
_TPHCWG = {
    f"{_FAMILY_NAMES[family][0]} EC{low}-{high}": Band(family, low, high)
    for family, second in ((ALIPHATIC, 6), (AROMATIC, 7))
    for low, high in ((5, second), (second, 8), (8, 10), (10, 12), (12, 16), (16, 21), (21, 35))
}
_MADEP = {
    f"{_FAMILY_NAMES[family][0]} C{low}-C{high}": Band(family, low, high)
    for family, spans in (
        (ALIPHATIC, ((5, 8), (9, 12), (9, 18), (13, 18), (19, 36))),
        (AROMATIC, ((9, 10), (11, 12), (11, 22), (13, 22))),
    )
    for low, high in spans
}
FRACTIONS = _TPHCWG | _MADEP
"""The bands that have properties and toxicity of their own."""

_NAMED = {
    LIGHT: Band(BOTH, _FIRST, 12),
    HEAVY: Band(BOTH, 12, _LAST),
    TOTAL: Band(BOTH, _FIRST, _LAST),
    VOLATILE: Band(BOTH, 6, 10),
    EXTRACTABLE: Band(BOTH, 10, 40),
    "Total aliphatics": Band(ALIPHATIC, _FIRST, _LAST),
    "Total aromatics": Band(AROMATIC, _FIRST, _LAST),
    **FRACTIONS,
}
_SAME_AS = {
    Band(BOTH, 6, 12): LIGHT,
    **{Band(BOTH, low, 40): HEAVY for low in (12, 13)},
    **{Band(BOTH, low, 40): TOTAL for low in (5, 6)},
    **{band: name for name, band in _NAMED.items()},
}
OTHER_BANDS = {
    f"{en} C{low}-C{high}": (Band(family, low, high), f"{it} C{low}-C{high}")
    for family, (en, it) in _FAMILY_NAMES.items()
    for low, high in combinations([*range(4, _LAST + 1), 50, 60, 70], 2)
    if (family, low, high) not in _SAME_AS
}
"""Every other band that a laboratory could report, with its Italian name."""
BANDS = _NAMED | {name: band for name, (band, _) in OTHER_BANDS.items()}
_NAME_OF = {band: name for name, band in BANDS.items()} | _SAME_AS

_LIGHTER = ["Aliphatics C5-C8", "Aliphatics C9-C18", "Aromatics C9-C10"]
_HEAVIER = ["Aliphatics C9-C18", "Aliphatics C19-C36", "Aromatics C11-C22"]
RANGES = {
    VOLATILE: _LIGHTER,
    LIGHT: [*_LIGHTER, "Aromatics C11-C22"],
    HEAVY: _HEAVIER,
    EXTRACTABLE: [*_HEAVIER, "Aromatics C9-C10"],
    TOTAL: [*_LIGHTER, "Aliphatics C19-C36", "Aromatics C11-C22"],
}
"""The MADEP fractions that overlap each of the usual ranges."""


def fractions_of(name: str) -> list[str]:
    """MADEP's fractions that overlap an undivided band, or TPHCWG's for a band of one family."""
    if name in RANGES or name in FRACTIONS:
        return list(RANGES.get(name, [name]))
    band = BANDS[name]
    scheme = RANGES[TOTAL] if band.families == BOTH else _TPHCWG
    return [fraction for fraction in scheme if _reach(fraction).overlap(band)]


def _reach(fraction: str) -> Band:
    """The lightest and the heaviest fraction also stand for what lies beyond them."""
    family, low, high = FRACTIONS[fraction]
    low -= fraction in _MADEP
    return Band(family, 0 if low <= _FIRST else low, _BEYOND if high > 21 else high)


def belongs_to(name: str, legal: str) -> bool:
    """Whether the band counts towards that range's limit: at least half of it lies there.

    The two MADEP fractions that straddle C12 count on both sides.
    """
    band, overlap = BANDS[name], BANDS[name].overlap(LEGAL_RANGES[legal])
    return overlap > 0 if name in FRACTIONS else 2 * overlap >= band.width


def may_lie_in(name: str, legal: str) -> bool:
    """Whether much of the band could be in that range. By custom, C10-C40 is all heavy."""
    band = BANDS[name]
    reaches = band.low < 10 and legal != EXTRACTABLE and band.overlap(LEGAL_RANGES[legal]) > 0
    return reaches or belongs_to(name, legal)


_CARBON = r"(?:ec|nc|c)\s*"
_SPAN = re.compile(
    rf"{_CARBON}>?\s*(\d\d?)\s*(?:(?:[-–—÷_/]|to|a)\s*<?=?\s*(?:{_CARBON})?|{_CARBON})(\d\d?)(?!\d)"
    r"|(\d\d?)\s*<=?\s*c\s*<=?\s*(\d\d?)(?!\d)"
)
_OPEN_ENDED = re.compile(rf"(?:{_CARBON})?([<>])\s*=?\s*(?:{_CARBON})?(\d\d?)(?!\d)")
_FAMILIES = {
    ALIPHATIC: re.compile(r"al|ali|aliph|aliphatics?|alifatic[aeio]"),
    AROMATIC: re.compile(r"ar|aro|arom|aromatics?|aromatic[aeio]"),
}
_OF_HYDROCARBONS = re.compile(
    r"tph\d?|tphcwg|cwg|tpch|trh|phc|thc|hc|hydrocarbons?|idrocarbur[io]|petroleum|petrolifer[io]"
    r"|[ev]ph|[gdpolm]ros?|mineral[ei]?|oils?|olio?|diesel|gasoline|petrol|kerosene|madep"
)
_BESIDE = re.compile(
    r"total[ei]?|tot|sum|somma(toria)?|of|and|e|[<>]|band(ed|ing)?|fractions?|frazion[ei]|range"
    r"|organics|volatil[ei]|extractable|estraibil[ei]|light|heavy|legger[ie]|pesant[ei]|lube|motor"
    r"|dw|w|aq|dissolved|hs|eh|cu|1d|2d|[12]|ms|gc|fid|by|with|silica|gel|clean(ed)?|up|calc"
    r"|indice|index|di|gcfid|espress[io]|come|as|n|esano|hexane|con|da|idrocarburic[ah]e?"
)
_ITS_ONE_MEMBER = re.compile(r"(?<=7) ?\(benzene\)|(?<=8) ?\(toluene\)")
_WITHOUT_CARBONS = {
    VOLATILE: re.compile(r"\bGRO\b|\bPRO\b|(?i:(?:gasoline|petrol) range|as gasoline)"),
    EXTRACTABLE: re.compile(
        r"\b(eph|dro)\b|diesel range|as diesel|extractable|mineral oil|olio? min", re.IGNORECASE
    ),
    LIGHT: re.compile(r"\bvph\b|volatile petroleum", re.IGNORECASE),
}


def band_named(text: str) -> str | None:
    """The band in "Ali >C16-21", "TPH (C10 - C40)" or ">EC5-EC7_ARO". Other words rule it out."""
    lowered = text.casefold().replace("≤", "<").replace("≥", ">")
    span = _SPAN.search(lowered)
    open_ended = None if span else _OPEN_ENDED.search(lowered)
    lowered = lowered.replace("(ar)", "") if not span else lowered  # As received.
    rest = _ITS_ONE_MEMBER.sub(" ", lowered) if span else lowered
    words = words_of(_OPEN_ENDED.sub(" ", _SPAN.sub(" ", rest)))
    families = {family for family, form in _FAMILIES.items() if any(map(form.fullmatch, words))}
    forms = (*_FAMILIES.values(), _OF_HYDROCARBONS, _BESIDE)
    if not all(any(form.fullmatch(word) for form in forms) for word in words):
        return None
    is_said = bool(families) or any(map(_OF_HYDROCARBONS.fullmatch, words))
    family = sum(families) or BOTH
    if span:
        low, high = map(int, filter(None, span.groups()))
        # A bare C10-12 is as likely the name of a sample.
        is_said |= span[0].count("c") == 2 or ">" in lowered
    elif open_ended and "c" in open_ended[0]:
        carbon = int(open_ended[2])
        low, high = (_FIRST, carbon) if open_ended[1] == "<" else (carbon, _LAST)
    else:
        return _named_without_carbons(text, words, family) if is_said else None
    return _NAME_OF.get(Band(family, low, high)) if is_said else None


def _named_without_carbons(text: str, words: list[str], family: int) -> str | None:
    if any(word.isdigit() or word in "<>" for word in words):
        return None
    usual = next((name for name, form in _WITHOUT_CARBONS.items() if form.search(text)), None)
    if usual:
        return _NAME_OF.get(BANDS[usual]._replace(families=family))
    is_total = {"tph", "tphcwg", "trh", "petroleum"} & set(words) or (
        {"aliphatics", "aromatics"} <= set(words)
    )
    is_part = {"light", "heavy", "diesel", "gasoline", "petrol", "kerosene", "oil"} & set(words)
    return _NAME_OF[Band(family, _FIRST, _LAST)] if is_total and not is_part else None
