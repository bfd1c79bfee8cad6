"""Names of locations, which are the same when they differ only by spaces or case."""

import re
from collections.abc import Iterable
from functools import lru_cache

from spatial_adr.files.raw_sheet import tidy

_DASHES = str.maketrans("‐‑‒–—−", "------")


@lru_cache(maxsize=65536)
def name_key(text: str) -> str:
    """A space between two digits is kept: "S1 1" is not "S11"."""
    if text.isascii() and text.isalnum():
        return text.lower()
    bare = plain_name(tidy(text).translate(_DASHES))
    return re.sub(r"(?<!\d) | (?!\d)", "", bare).casefold()


def plain_name(text: str) -> str:
    """A borehole's number without the decimals that an export gave it."""
    return text[:-2] if text.endswith((".0", ",0")) and text[:-2].isdecimal() else text


def spellings(names: Iterable[str]) -> dict[str, str]:
    """One spelling for each key, whatever the order of the rows: the shortest, capitals first."""
    ordered = sorted(set(names), key=lambda name: (len(name), name), reverse=True)
    return {name_key(name): plain_name(name) for name in ordered}


def loose_key(text: str) -> str:
    """Equal for MW-01 and MW1. It serves to suggest, never to match."""
    return "".join(part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+", text.casefold()))
