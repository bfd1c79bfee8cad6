"""Which column is which, from headers in any case, with or without a unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache

from spatial_adr.files.notation.numbers import PLAIN
from spatial_adr.files.notation.units import concentration_unit
from spatial_adr.files.raw_sheet import tidy
from spatial_adr.text import Text, phrase

Aliases = Mapping[str, Sequence[str]]
Match = tuple[str, tuple[int, int]]

_WORD = re.compile(r"[^\W_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_BRACKETS = re.compile(r"(.+?)\s*(?:\(([^()]*(?:\([^()]*\)[^()]*)?)\)|\[([^\[\]]*)\])[\s*:]*")
_OTHER_UNIT = re.compile(
    r"(.+?)[ _,]+(?:in )?((?:[ck]?m[/_](?:s|h|d|yr|anno)|kn|kt|knots|nodi|mph|deg|gradi|°|%"
    r"|g[/_]cm3|kg[/_]m3|mbg[ls]|maod|masl|mslm|[cm]?m|ft|feet|metri|metres|meters)"
    r"(?:[ _.]+(?:dal?|bg[ls]|aod|asl|p\.? ?c|s\.?l\.?m)\b.*)?)",
    re.IGNORECASE,
)
# Words that say how a coordinate or a depth is measured, not which one it is.
_NOISE = re.compile(
    r"\b(?:coord\w*|utm\w*|wgs ?84|wgs|etr[sf]\w*|ed ?50|rdn\w*|gb|gauss|boaga|roma ?40|epsg|fuso"
    r"|zone|osgb\w*|bng|\d\d+[nt]?|dd|di|del|della|dal|of|the)\b"
)

_GUESS = 1000
_NAMING_WORDS = (
    re.compile(r"\b(?:nome|name|descrizione|denominazione|sigla)\b"),
    re.compile(r"\b(?:codice|cod|code|id|identificativo|ref|reference|no|n)\b"),
)


def aliases(**headers: str) -> dict[str, list[str]]:
    """Each role's headers, from a list with commas."""
    return {role: [name.strip() for name in names.split(",")] for role, names in headers.items()}


AXES = aliases(
    x="""
        x, est, east, easting, eastings, x coord, xcoord, loca nate, hole nate, point x, x est,
        est x, longitude, longitudine, lon, long, lng, longitude measure, location longitude,
        activity location longitude measure, location longitude standardized, e""",
    y="""
        y, nord, north, northing, northings, y coord, ycoord, loca natn, hole natn, point y, y nord,
        nord y, latitude, latitudine, lat, latitude measure, location latitude,
        activity location latitude measure, location latitude standardized, n""",
)
"""The headers of coordinates, which make a layer of any table."""


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """Lower-case words with no accents or punctuation."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text)
        text = "".join(part for part in parts if not unicodedata.combining(part))
    return " ".join(_WORD.findall(_CAMEL_HUMP.sub(" ", text).casefold()))


def _squeezed(text: str) -> str:
    return fold(text).replace(" ", "")


def split_concentration(header: str) -> tuple[str, str]:
    """A header's name, and the unit of concentration that ends it, if one does."""
    for gap in re.finditer(r"[ _,.:-]+|(?=[(\[%])", header[:200]):
        name, unit = header[: gap.start()], header[gap.end() :]
        if name and name.count("(") == name.count(")") and concentration_unit(unit):
            return name.removesuffix(" in"), re.sub(r"^[(\[](.*)[)\]]$", r"\1", unit)
    return header, ""


@lru_cache(maxsize=65536)
def split_unit(header: str) -> tuple[str, str]:
    """A header's name, and its unit or whatever else ends it in brackets."""
    name, unit = split_concentration(header)
    if unit:
        return name, unit
    if found := _BRACKETS.fullmatch(header) or _OTHER_UNIT.fullmatch(header):
        return found[1], next((part for part in found.groups()[1:] if part), "").strip()
    return header, ""


class Vocabulary:
    """The headers by which each role is known. Earlier ones win."""

    def __init__(self, aliases: Aliases, chosen: Mapping[str, str] | None = None) -> None:
        self.chosen = {role: tidy(header) for role, header in (chosen or {}).items()}
        self._known: dict[str, tuple[str, int]] = {}
        self._roles: dict[str, Match | None] = {}
        for role, names in aliases.items():
            for rank, name in enumerate([*names, role]):
                self._known.setdefault(_squeezed(name) or name, (role, rank))

    def forget(self, header: str, role: str) -> None:
        """A header that the project uses otherwise no longer has this role by its words."""
        if self._known.get(_squeezed(header), ("",))[0] == role:
            del self._known[_squeezed(header)]
            self._roles.clear()

    def role(self, header: str) -> Match | None:
        """The role of a header, and a rank that is lower for a surer match."""
        if header not in self._roles:
            self._roles[header] = self._role(header)
        return self._roles[header]

    def _role(self, header: str) -> Match | None:
        if not header or len(header) > 200:
            return None
        for role, name in self.chosen.items():
            if header == name or _squeezed(header) == (_squeezed(name) or None):
                return role, (-1, header != name)
        if PLAIN(header):
            return None
        name, unit = split_unit(header)
        exact = 0 if concentration_unit(unit) or len(unit) <= 2 else 1
        forms = ((header, 0), (name, exact), (_NOISE.sub("", fold(name)), 1))
        for form, looseness in forms:
            if known := self._known.get(_squeezed(form) or form):
                return known[0], (known[1], looseness)
        # "Nome sostanza" is the substance, but only for want of better; "Codice sostanza" less so.
        for penalty, word in enumerate(_NAMING_WORDS, 1):
            bare = word.sub("", forms[-1][0]).replace(" ", "")
            if len(bare) > 3 and (known := self._known.get(bare)):
                return known[0], (_GUESS * penalty + known[1], 1)
        return None

    def role_name(self, header: str) -> str:
        """Empty for a header that has no role."""
        return (self.role(header) or ("",))[0]

    def is_sure(self, header: str) -> bool:
        """Whether a header has a role in so many words: "Result ID" and "Value (CSC)" have not."""
        found = self.role(header)
        return found is not None and (
            found[1][0] < 0 or (found[1] < (_GUESS, 0) and not found[1][1])
        )

    def matches(self, headers: Sequence[str]) -> dict[str, list[int]]:
        """For each role, its best column and then the others that surely have it."""
        ranked = sorted((it, j) for j, header in enumerate(headers) if (it := self.role(header)))
        found: dict[str, list[int]] = {}
        for (role, _), j in ranked:
            if role not in found or self.is_sure(headers[j]):
                found.setdefault(role, []).append(j)
        return found

    def candidates(self, headers: Sequence[str]) -> dict[str, list[int]]:
        """For each role, the columns that fit it best: more than one if they fit equally."""
        ranked: dict[str, list[tuple[tuple[int, int], int]]] = {}
        for column, header in enumerate(headers):
            if match := self.role(header):
                ranked.setdefault(match[0], []).append((match[1], column))
        return {
            role: [column for rank, column in found if rank == min(found)[0]]
            for role, found in ranked.items()
        }


def nearest(name: str, known: Sequence[str]) -> Text:
    """A suggestion to end a message with, or nothing."""
    folded = {fold(other): other for other in known if other}
    close = get_close_matches(fold(name), folded, n=1)
    if not close:
        return Text("", "")
    return phrase(" Did you mean {name!r}?", " Si intendeva {name!r}?", name=folded[close[0]])
