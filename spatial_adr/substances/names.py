"""Recognising a substance from what a laboratory prints. Spelling may vary; meaning may not."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

_CAS = re.compile(r"0*(\d{2,7})-(\d{2})-(\d)")
_DASH = re.compile(r"\s*[-‐‑–]\s*")
_SIGNS = str.maketrans({"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "≤": "<", "≥": ">"})
_WORD = re.compile(r"[^\W_]+|[<>]")
_WORDS = {"alfa": "alpha", "orto": "o", "ortho": "o", "meta": "m", "para": "p", "and": ""}
_SPELLINGS = {
    "ethene": "ethylene",
    "oetene": "oetilene",
    **dict.fromkeys(("sulph", "solf"), "sulf"),
    "ammi": "ami",
    **dict.fromkeys(("terziario", "terziar", "tertiary"), "ter"),
    **dict.fromkeys(("terzbut", "tertbut"), "terbut"),
    "tertam": "teram",
}
_SPELT = re.compile("|".join(_SPELLINGS))
_HARMLESS = (
    re.compile(
        r"^\s*btexs?\s*-|\(w\)|\b(dissolved|diss|filtered|disciolt[oi]|filtrat[oi])\b", re.I
    ),
    re.compile(r"\b(total[ei]?|tot|sum( of)?|detected|somma(toria)?( d\w+)?)\b", re.I),
)
"""Dropped in turn, since "total" does matter in a few names."""
_GLOSSED = re.compile(r"(.+?)\s*[(\[](?:(?:espress[oi] )?come |as )?([^()\[\]]+)[)\]]\W*", re.I)
_PLACE = (
    r"(?:\d'?(?:,\d'?)*|cis|trans|alpha|alfa|beta|gamma|delta|sec|tert|ort?h?o|meta|para|[omp])"
)
_INVERTED = re.compile(
    rf"(.+), (\S+-)|(.+?\w)[ ,(-]+({_PLACE}(?:[ ,+&/-]+{_PLACE})*)[-) ]*", re.IGNORECASE
)
_RING_PLACES = {"o": ("2", "1,2"), "m": ("3", "1,3"), "p": ("4", "1,4")}
_ON_A_RING = re.compile(r"(o|m|p)(?:rth?o|eta|ara)?[ -]+(?![omp]\b)([^\W\d]{4}.*)", re.IGNORECASE)
_RING_LETTERS = {number: letter for letter, both in _RING_PLACES.items() for number in both}
_NUMBERED_ON_A_RING = re.compile(r"((?:1,)?[234])[ -]+([^\W\d]{4,})")
_NOT_ELEMENTS = {"CO"}
"""Carbon monoxide differs from cobalt by its case alone."""


def words_of(name: str) -> list[str]:
    """Its words and numbers, without case or accents. `<` and `>` carry meaning and stay."""
    text = name.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.translate(_SIGNS))
        text = "".join(c for c in text if not unicodedata.combining(c))
    return _WORD.findall(text)


def normalise(name: str) -> str:
    """The name without case, accents, spaces or punctuation."""
    key = "".join([_WORDS.get(word, word) for word in words_of(name)])
    return _SPELT.sub(lambda found: _SPELLINGS[found[0]], key)


def cas_number(text: object) -> str | None:
    """The CAS number that `text` is, without leading zeros. Other codes give None."""
    text = str(text).strip()
    found = text[-1:].isdigit() and (_CAS.fullmatch(text) or _CAS.fullmatch(_DASH.sub("-", text)))
    return "-".join(found.groups()) if found else None


def has_check_digit(cas: str) -> bool:
    """Whether the last digit is the one that the others call for."""
    *digits, check = map(int, cas.replace("-", ""))
    return sum(place * digit for place, digit in enumerate(reversed(digits), 1)) % 10 == check


class NameIndex:
    """Every accepted spelling and CAS number, with the substance that it names."""

    def __init__(
        self, spellings: Iterable[tuple[str, str]], symbols: Mapping[str, str] | None = None
    ) -> None:
        """Where two substances share a spelling, the first keeps it.

        `symbols` count only in their own case: Mg is magnesium, and mg is not.
        """
        self.spellings, self.symbols = tuple(spellings), dict(symbols or {})
        self._substance_of: dict[str, str] = {}
        for spelling, substance in dict.fromkeys(self.spellings):
            if key := cas_number(spelling) or normalise(spelling):
                self._substance_of.setdefault(key, substance)

    def find(self, name: str) -> str | None:
        if name.strip() in _NOT_ELEMENTS:
            return next((found for spelt, found in self.spellings if spelt == name.strip()), None)
        plainer = list(_plainer(name))
        found = next(filter(None, map(self.exact, plainer)), None)
        return found or next(filter(None, map(self._rephrased, plainer)), None)

    def exact(self, name: str) -> str | None:
        found = self._substance_of.get(cas_number(name) or normalise(name))
        return found or self.symbols.get(name.strip())

    def _rephrased(self, name: str) -> str | None:
        """Read "Dichloroethane, 1,2-", "o-Chlorotoluene", and "Piombo (Pb)" if its halves agree."""
        if inverted := _INVERTED.fullmatch(name.strip()):
            stem, places = filter(None, inverted.groups())
            if found := self._placed(f"{places}-{stem}"):
                return found
        if glossed := _GLOSSED.fullmatch(name.strip()):
            outer = self.find(glossed[1])
            if outer and outer == self._placed(glossed[2]):
                return outer
        return self._placed(name.strip())

    def _placed(self, name: str) -> str | None:
        """Ortho, meta and para are also written as numbers."""
        lettered = _ON_A_RING.fullmatch(name)
        others = [it + lettered[2] for it in _RING_PLACES[lettered[1].lower()]] if lettered else []
        numbered = _NUMBERED_ON_A_RING.fullmatch(name)
        others += [_RING_LETTERS[numbered[1]] + "-" + numbered[2]] if numbered else []
        return next(filter(None, map(self.exact, [name, *others])), None)


def _plainer(name: str) -> Iterator[str]:
    yield name
    for harmless in _HARMLESS:
        if harmless.search(name):
            name = re.sub(r"\(\s*\)", "", harmless.sub(" ", name))
            yield name
