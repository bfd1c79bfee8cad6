"""Units of concentration and of length, as people spell them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    kind: str
    """solid (to mg/kg), liquid (mg/L), gas (mg/m³), flux (mg/m²/s), ratio or volume_ratio (ppm)."""
    factor: float
    wet: bool = False
    """Whether it is said to be of the sample as received rather than of dry matter."""


_MASS_MG = {"pg": 1e-9, "ng": 1e-6, "ug": 1e-3, "mg": 1.0, "g": 1e3}
_PER = {
    "kg": ("solid", 1.0),
    "g": ("solid", 1e3),
    "100g": ("solid", 10.0),
    "l": ("liquid", 1.0),
    "dm3": ("liquid", 1.0),
    "ml": ("liquid", 1e3),
    "m3": ("gas", 1.0),
    "m2/s": ("flux", 1.0),
    "m2/min": ("flux", 1 / 60),
    "m2/h": ("flux", 1 / 3600),
    "m2/d": ("flux", 1 / 86400),
}
_RATIOS = {
    "ppm": Unit("ratio", 1.0),
    "ppb": Unit("ratio", 1e-3),
    "ppmv": Unit("volume_ratio", 1.0),
    "ppbv": Unit("volume_ratio", 1e-3),
    "%v/v": Unit("volume_ratio", 1e4),
    "%vol": Unit("volume_ratio", 1e4),
    **dict.fromkeys(("%", "%w/w", "%p/p", "%m/m", "wt%", "%wt", "%byweight"), Unit("solid", 1e4)),
}
_DRY = (
    r"(?:su(?:l|lla)? ?)?(?:s\.? ?s\.?|sost(?:anza|\.)? ?secca|secco)|m\.s\.?|d\.? ?[wms]\.?"
    r"|dry(?: \w+\.?)?|(?:air[ -])?dried"
)
_WET = r"(?:sul? ?)?(?:t\.? ?q\.?|tal quale)|w\.?w\.?|wet(?: \w+)?|as received"
_BASIS = re.compile(rf"(?<=[a-z%3)])[ _,(-]*(?:{_DRY}|(?P<wet>{_WET}))\)?$")
# Of the prefixes only micro is outside ASCII, so it is the one that a wrong encoding mangles.
_MICRO = re.compile(r"^(?:[âî]?[μ?\ufffd]|î1⁄4|micro|mc)(?=g)")
# What the result is expressed as: mg/l CaCO3, mg N/l, mg/kg as Pb, ng I-TEQ/kg.
_SPECIES = (
    r"(?:n-)?(?:cac[o0]3|hco3|[nsp]o[234]|nh[34]|o2|p2o5|sio2|cn|cl|sn|pb|cr|[cfnps])(?:-[nps])?"
)
_EXPRESSED_AS = re.compile(
    rf" ?\(?(?:(?:i|who)-? ?)?teq?\)?| \(?(?:as ?|come |di )[\w-]+\)?$|[ -]\(?{_SPECIES}\)?$"
    rf"|(?<=/l){_SPECIES}$|(?<=g)[ -]?\(?{_SPECIES}\)?(?= ?/)"
)
_SPELLINGS = (
    (r"[\^()\[\]]", ""),
    (r"^([mun]g)(kg|l)(?=[-−]1)", r"\1 \2"),
    (r"[ .·*_]+(kg|g|l|m|s|h|d|min)[-−]([123])", r"/\1\2"),
    (r"(?<=[a-z])1\b", ""),
    (r"_| per |(?<=g)[ .](?=[klm])", "/"),
    (r"\bn?mc\b|\bnm3", "m3"),
    (r"\bmq\b", "m2"),
    (r"(?<=m2)[ .·*x-]*(?=[a-z])", "/"),
    (r"\s|\.$", ""),
    (r"/(?:lt|litro|litre|liter)$", "/l"),
    (r"/sec$", "/s"),
    (r"/(?:hr|ora)$", "/h"),
    (r"/(?:day|giorno)$", "/d"),
)
_LENGTHS = {
    **dict.fromkeys(("m", "mt", "metri", "metro", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("mbgl", "mbgs", "maod", "masl", "mslm", "mpc"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
    **dict.fromkeys(("inch", "inches"), 0.0254),
    **{"cm": 0.01, "mm": 0.001, "km": 1000.0},
}


@lru_cache(maxsize=4096)
def concentration_unit(text: str) -> Unit | None:
    """None for anything that is not a unit of concentration or flux."""
    text = unicodedata.normalize("NFKC", text).casefold().strip(" *")
    if not re.search("[gp%]", text):  # Every unit has one of these, and a figure or a date none.
        return None
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text)
    basis = _BASIS.search(text)
    text = _EXPRESSED_AS.sub("", _MICRO.sub("u", text[: basis.start()] if basis else text))
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    wet = bool(basis and basis["wet"])
    if text in _RATIOS:
        return _RATIOS[text]._replace(wet=wet)
    mass, _, per = text.partition("/")
    if mass not in _MASS_MG or per not in _PER:
        return None
    kind, factor = _PER[per]
    return Unit(kind, _MASS_MG[mass] * factor, wet)


def length_factor(text: str) -> float | None:
    """Metres in the unit that `text` names, as in "cm" or "m dal p.c."."""
    words = ["inch"] if text.casefold() == "in" else re.findall(r"[a-z]+", text.casefold())
    return next((_LENGTHS[word] for word in words if word in _LENGTHS), None)
