"""A result's names, codes and numbers as a reader of its language expects them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from spatial_adr.project.model import declarations
from spatial_adr.publish import citations
from spatial_adr.publish.rows import array_of
from spatial_adr.results import CODES, COLUMNS, TABLES, column_of
from spatial_adr.results.codes.assessment import GAPS, SETTINGS, setting_words
from spatial_adr.text import Text, listing

if TYPE_CHECKING:
    from spatial_adr.results.result import Result

NOTHING = "–"
_YES, _NO = Text("yes", "sì"), Text("no", "no")
_ITALIAN_MARKS = str.maketrans(",.", ".,")
_NO_DATA = Text("no data in the source", "nessun dato nella sorgente")
_GAPS = {text.en: text for text in (*(gap.label for gap in GAPS.values()), _NO_DATA)}
_ROOT_KEYS = ("land_use", "profile", "seed")
_WHOLE = (int, np.integer)
UNGROUPED = ("year", "row")


class Words:
    def __init__(self, result: Result) -> None:
        names = result.tables.get("substance_names")
        self.language: str = result.project.language
        self._italian: Mapping[str, str] = (
            {} if names is None else dict(zip(names["substance"], names["name_it"], strict=True))
        )

    @classmethod
    def of(cls, language: str, names_it: Mapping[str, str] | None = None) -> Words:
        """Without a result. `names_it` are the Italian names of substances."""
        words = cls.__new__(cls)
        words.language, words._italian = language, names_it or {}
        return words

    def say(self, text: Text) -> str:
        return text.say(self.language)

    def title(self, name: str) -> str:
        return self.say(TABLES[name].title) if name in TABLES else _plain(name)

    def column(self, name: str) -> str:
        return self.say(column.label) if (column := column_of(name)) else _plain(name)

    def substance(self, name: str) -> str:
        if "; " in name:
            return "; ".join(map(self.substance, name.split("; ")))
        italian = self._italian.get(name)
        return italian if self.language == "it" and isinstance(italian, str) and italian else name

    def code(self, column: str, value: str) -> str:
        """A code in words. Text that is no code is the user's, and stays as it is."""
        codes = CODES.get(column, {})
        if value in codes:
            return self.say(codes[value])
        if column in COLUMNS and COLUMNS[column].type == "substance":
            return self.substance(value)
        if column == "quantity" and value in COLUMNS:
            return self.column(value)
        if column == "campaign" and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            return "/".join(value.split("-")[::-1]) if self.language == "it" else value
        if column in ("source", "missing"):
            return self.missing(value) if column == "missing" else self.citation(value)
        if column == "name" and value in declarations() and ("." in value or value in _ROOT_KEYS):
            return self.say(declarations()[value].about.label)
        if column == "land_use" and "; " in value:
            return ", ".join(self.code(column, part) for part in value.split("; "))
        kind, colon, name = value.partition(":")
        if column.endswith("setting") and ("/" in kind or (colon and kind in SETTINGS)):
            return self.say(setting_words(value))
        if colon and column.endswith("setting") and kind in codes:
            noun = self.say(codes[kind])
            return name if name.casefold().startswith(f"{noun} ") else f"{noun} {name}"
        return value

    def listed(self, joined: object, most: int = 8) -> str:
        """A cell that lists names with semicolons, cut short with a count of the rest."""
        names = joined.split("; ") if isinstance(joined, str) else []
        return self.say(listing(names, most))

    def citation(self, text: str) -> str:
        return citations.in_italian(text) if self.language == "it" else text

    def missing(self, text: str) -> str:
        parts = []
        for part in text.split("; "):
            name, colon, causes = part.rpartition(": ")
            said = (self.say(_GAPS[c]) if c in _GAPS else c for c in causes.split(", "))
            parts.append(self.substance(name) + colon + ", ".join(said))
        return "; ".join(parts)

    def number(self, value: Any, digits: int = 3) -> str:
        """`digits` significant figures, but all of a whole part up to a million."""
        if value is None or value is pd.NA or value != value:
            return NOTHING
        is_whole = isinstance(value, _WHOLE)
        return _said(value if is_whole else float(value), digits, self.language)

    def cell(self, column: str, value: Any) -> str:
        if isinstance(value, str):
            return self.code(column, str(value))
        if value is None or pd.isna(value):
            return NOTHING
        if isinstance(value, bool | np.bool_):
            return self.say(_YES if value else _NO)
        if isinstance(value, (float, Real)):
            if column.endswith(UNGROUPED):
                return f"{float(value):.0f}"
            return self.number(value, 5 if column == "head_m" else 3)
        if isinstance(value, date):
            return f"{value:%d/%m/%Y}" if self.language == "it" else f"{value:%Y-%m-%d}"
        return self.code(column, str(value))

    def columns(self, table: pd.DataFrame) -> dict[str, Any]:
        """Codes and flags in words, numbers and dates as they are, one of each _en and _it."""
        given = {str(name): array_of(it) for name, it in table.items() if name != "geometry"}
        columns = {}
        for name, values in given.items():
            stem, _, language = name.rpartition("_")
            if f"{stem}_en" in given and f"{stem}_it" in given and language in ("en", "it"):
                if language == self.language:
                    columns[stem] = values
            elif f"{name}_{self.language}" not in given or f"{name}_en" not in given:
                columns[name] = self._worded(name, values)
        return columns

    def _worded(self, name: str, values: Any) -> Any:
        if values.dtype.kind in "iufM":
            return values
        codes, distinct = pd.factorize(values)
        said = [
            self.cell(name, it) if isinstance(it, str | bool | np.bool_) else it
            for it in distinct.tolist()
        ]
        return np.array([*said, None], object)[codes]


@lru_cache(1 << 14, typed=True)
def _said(value: float, digits: int, language: str) -> str:
    shown = _figure(value, digits)
    if language != "it":
        return shown
    return shown.translate(_ITALIAN_MARKS) if "," in shown else shown.replace(".", ",")


def _figure(value: float, digits: int) -> str:
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    size = abs(float(f"{value:.{digits}g}"))
    if size == 1 and abs(value - 1) > 1e-6 and value > 0 and digits < 6:
        # A risk just beside its limit, or a probability just short of 1, is not rounded to it.
        return _figure(value, digits + 1)
    if isinstance(value, _WHOLE) or 10**digits <= size < 1e7:
        return f"{float(value):,.0f}"
    if size == 0 or 1e-3 <= size < 1e7:
        return f"{math.copysign(size, value) + 0.0:,.12g}"
    return f"{value:.{digits - 1}E}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _plain(name: str) -> str:
    """What is not declared, such as a field of the user's own layer."""
    return name.replace("_", " ").capitalize()
