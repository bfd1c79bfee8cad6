"""How an open point is worded."""

from typing import NamedTuple

from spatial_adr.text import Text


class Wording(NamedTuple):
    title: Text
    unknown: Text
    """A template, which may name {what}, {medium}, {where}, {sources} and {areas}."""
    closing: Text
    of_a_substance: bool
    settled: Text | None
    """In place of `closing`, where it is a mere note because that has been done."""


POINTS: dict[str, Wording] = {}


def point(code: str, *words: str, of_a_substance: bool = True, settled: Text | None = None) -> None:
    """The title, what is unknown and how to close it: each in English, then in Italian."""
    title, unknown, closing = map(Text, words[::2], words[1::2])
    POINTS[code] = Wording(title, unknown, closing, of_a_substance, settled)
