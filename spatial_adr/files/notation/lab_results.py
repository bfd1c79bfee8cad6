"""The ways in which laboratories write a result: 12 ± 3, <0,01, ND<5, <LQ, n.a., >1000."""

import re
from collections.abc import Iterable, Mapping
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spatial_adr.files.notation.numbers import NUMERAL, PLAIN, TWO_WAY, is_plain
from spatial_adr.files.notation.units import concentration_unit
from spatial_adr.files.raw_sheet import Cell, Cells, as_text, objects


class Kind(IntEnum):
    DETECTED = 0
    BELOW = 1
    ABOVE = 2
    NOT_ANALYSED = 3
    QUALITATIVE = 4
    UNREADABLE = 5


class Written(NamedTuple):
    kind: Kind
    numeral: Cell = ""
    unit: str = ""


def word_key(text: str) -> str:
    """Equal for n.d., ND and "n d"."""
    return re.sub(r"[\s./*()]|(?<=[a-z])-(?=[a-z])|^[-–—−_ ]+$", "", text.casefold())


def _keys(words: str) -> frozenset[str]:
    return frozenset(word_key(word) for word in words.split("|"))


TWO_WAY_WORDS = _keys("nd|nr")
"""Mostly not detected (non rilevato), but for some laboratories not determined or reported."""

NOT_DETECTED_WORDS = _keys(
    "bdl|bql|bld|nad|not detected|non detect|none detected|undetected|absent|assente|"
    "assenti|non rilevato|non rilevata|non rilevati|non rilevabile|non rilevabili|n ril|"
    "non quantificabile|nq|below detection limit|below detection|ilq|ild|no asbestos detected|"
    "no asbestos identified|naiis|nfd|no fibres detected|no acm detected|not present|non presente|"
    "negative|negativo|non riscontrato|non rivelato|non rivelabile"
)
NOT_ANALYSED_WORDS = _keys(
    "|\\|na|#na|#nd|nan|null|none|ns|nt|nm|nc|np|is|us|ndp|not analysed|"
    "not analyzed|not tested|not sampled|not measured|not determined|not reported|not requested|"
    "not available|not applicable|no sample|insufficient sample|dry|secco|asciutto|non analizzato|"
    "non analizzata|non analizzati|non determinato|non determinata|non determinabile|"
    "non ricercato|non richiesto|non campionato|non eseguito|non disponibile|non applicabile|n ric"
)
_NO_FIGURE_WORDS = NOT_ANALYSED_WORDS | TWO_WAY_WORDS
_QUALITATIVE_WORDS = _keys(
    "presente|presenti|present|detected|tracce|trace|traces|tr|positivo|positive|napl|lnapl|dnapl|"
    "surnatante|prodotto|free product|chrysotile|amosite|crocidolite|crisotilo"
)
_LIMIT = (
    r"(?:l\.?\s?(?:o|d|di)?\.?\s?[qdr]\.?\s?a?|[mr]?\.?d\.?l|[mp]?\.?[rq]\.?l"
    r"|lim\w*\.?[a-zà .]*|detection limit|reporting limit)\.?"
)
_BELOW = r"<=?|≤|=<|inf(?:\.|eriore)?(?: al?)?|minore di|less than|below"
_ABSENT = r"n\.?\s?[dr]\.?|bdl"
_RESULT = re.compile(
    rf"(?:[*#]*|\[[A-Z]{{1,3}}\])\s?(?:(?P<below>(?:{_ABSENT})?\s?\(?(?:{_BELOW})\s?(?:{_LIMIT}\s?[(=:]?)?"
    rf"|(?:{_ABSENT})\s?\(?)|(?P<above>>=?|≥)|=|~|ca\.?)?\s?(?P<numeral>{NUMERAL})\)?"
    rf"(?:\s?[(\[]?(?:±|\+/?-)\s?{NUMERAL}\s?%?[)\]]?)?(?P<rest>.*)",
    re.IGNORECASE,
)
_BELOW_LIMIT = re.compile(rf"(?:{_ABSENT})?\s?(?:{_BELOW})\s?{_LIMIT}|<", re.IGNORECASE).fullmatch
_PROUCL_MISSING = frozenset((1e31, "1E31", "1e31", "1E+31", "1e+31", "1.00E+31", "1,00E+31"))
_FOOTNOTE = re.compile(r"(?:\s?(?:[*#†‡§°]+|\((?:[*#]+|\d|[a-z])\)|\^\d))+$")
# Letters by which laboratories mark an estimate, a dilution or a deviating sample.
_FLAGS = {
    **dict.fromkeys(("J", "B", "D", "H", "SV", "AA", "AB", "AC", "AD", "+"), Kind.DETECTED),
    **dict.fromkeys(("E", "JB", "BJ", "JD", "DJ", "JH", "J+", "J-", "JN", "NJ"), Kind.DETECTED),
    **dict.fromkeys(("U", "UJ", "U J", "UB", "BU", "UH", "ND"), Kind.BELOW),
}


def parse_result(cell: Cell, words: Mapping[str, Kind] | None = None) -> Written:
    """What a cell says. `words` are the user's own, by their `word_key`."""
    if words and (kind := words.get(word_key(as_text(cell)))) is not None:
        return Written(kind)
    if cell in _PROUCL_MISSING:
        return Written(Kind.NOT_ANALYSED)
    if isinstance(cell, float) or (isinstance(cell, str) and (PLAIN(cell) or TWO_WAY(cell))):
        return Written(Kind.DETECTED, cell)
    if not isinstance(cell, str):
        return Written(Kind.UNREADABLE)
    if found := _RESULT.fullmatch(cell):
        return _numeric(found)
    return Written(_word_kind(cell))


def parse_results(
    cells: Cells, words: Mapping[str, Kind] | None = None
) -> tuple[np.ndarray, Cells, Cells]:
    """The kind, the numeral and the unit of each cell. Plain numbers, the bulk, need no parsing."""
    values = cells.values
    kinds = np.zeros(len(values), np.int8)
    numerals, units = values.copy(), np.zeros(len(values), np.int32)
    found = {"": 0}
    # The user's words may be codes such as 9999.
    takes_numbers = any(PLAIN(word.lstrip("-")) for word in words or ())
    for k in np.flatnonzero(~is_plain(values) | takes_numbers).tolist():
        kinds[k], numerals[k], unit = parse_result(values[k], words)
        units[k] = found.setdefault(unit, len(found))
    own_units = Cells.of(cells.spread(units), objects(found))
    return cells.spread(kinds), Cells(cells.codes, numerals), own_units


def _numeric(found: re.Match[str]) -> Written:
    kind = Kind.BELOW if found["below"] else Kind.ABOVE if found["above"] else Kind.DETECTED
    numeral, rest = found["numeral"], found["rest"]
    # 10² is a power, and any other raised digit a footnote.
    if not (numeral == "10" and rest.startswith("^")):
        rest = _FOOTNOTE.sub("", rest).strip()
    if rest in _FLAGS:
        return Written(max(kind, _FLAGS[rest]), numeral)
    if rest and concentration_unit(rest) is None:
        return Written(Kind.UNREADABLE)
    return Written(kind, numeral, rest)


def _word_kind(text: str) -> Kind:
    key = word_key(text)
    if key in NOT_ANALYSED_WORDS:
        return Kind.NOT_ANALYSED
    if key in NOT_DETECTED_WORDS or key in TWO_WAY_WORDS or _BELOW_LIMIT(text.rstrip("* ")):
        return Kind.BELOW
    return Kind.QUALITATIVE if key in _QUALITATIVE_WORDS else Kind.UNREADABLE


@lru_cache(maxsize=16384, typed=True)
def is_result(cell: Cell) -> bool:
    """Whether a cell holds a figure, or says that there was too little to measure."""
    return parse_result(cell).kind <= Kind.ABOVE


def is_missing(cell: Cell) -> bool:
    """Whether a cell that should hold a number says that there is none."""
    return isinstance(cell, str) and word_key(cell) in _NO_FIGURE_WORDS


def legend(notes: Iterable[str]) -> dict[str, Kind]:
    """What the file's own notes say that n.d. and n.r. stand for."""
    meanings: dict[str, Kind] = {}
    for note in notes:
        for word, meaning in re.findall(r"(?i)\b(n\.?\s?[dr])\.?\s?[=:]\s?(no[nt] \w+)", note):
            if (kind := _word_kind(meaning)) in (Kind.BELOW, Kind.NOT_ANALYSED):
                meanings[word_key(word)] = kind
    return meanings
