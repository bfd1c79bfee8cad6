"""Dates: day first, ISO, with the month's name in Italian or English, or Excel's serials."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from spatial_adr.files.notation.lab_results import is_missing
from spatial_adr.files.notation.numbers import Numerals
from spatial_adr.files.raw_sheet import Cell, Cells

_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "gen feb mar apr mag giu lug ago set ott nov dic",
    )
    for number, name in enumerate(names.split(), 1)
}
_TIME = re.compile(
    r"(?:(?<=\d)t|,? (?:ore )?)(\d{1,2})[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)? ?([ap]m)?"
    r" ?(?:z|utc|[-+]\d\d:?\d\d)?$"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d{1,2})(?:[-/. ](\d{1,2}))?")
_YEAR_LAST = re.compile(r"(\d{1,2})[-/. ](\d{1,2})[-/. ](\d{4}|\d\d)")
_DAY_AND_NAME = re.compile(
    r"(?:(\d{1,2})(?:st|nd|rd|th|°)?[-/. ]*)?([a-z]{3,})[-/., ]*(\d{4}|\d\d)"
)
_NAME_AND_DAY = re.compile(r"([a-z]{3,})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})")
_SERIAL_ZERO = datetime(1899, 12, 30)
_SERIALS = (10_000, 80_000)
"""From 1927 to 2119: a smaller number is more likely a year or the number of a campaign."""


@dataclass(frozen=True)
class Dates:
    values: np.ndarray
    """One for each cell, NaT where it is blank or unreadable."""
    unreadable: np.ndarray
    assumed: str
    """A date whose order nothing settled, if there is one."""


def read_dates(cells: Cells, order: str | None = None) -> Dates:
    """The column's own dates decide between day and month first; else `order`; else day first."""
    day = _array([_parse(cell, False) for cell in cells.values])
    month = day.copy()
    for i, cell in enumerate(cells.values):
        if isinstance(cell, str) and _YEAR_LAST.match(cell):
            month[i] = _array([_parse(cell, True)])[0]
    only_day, only_month = np.isnat(month) > np.isnat(day), np.isnat(day) > np.isnat(month)
    two_way = cells.values[(day != month) & ~np.isnat(day) & ~np.isnat(month)]
    if only_day.any() != only_month.any():
        order = "day_first" if only_day.any() else "month_first"
    values = month if order == "month_first" else day
    unreadable = np.isnat(values) & ~np.fromiter(map(is_missing, cells.values), bool)
    assumed = two_way[0] if order is None and len(two_way) else ""
    return Dates(cells.spread(values), cells.spread(unreadable), assumed)


def _array(moments: list[datetime | None]) -> np.ndarray:
    return np.array(moments, dtype="datetime64[s]")


def _parse(cell: Cell, month_first: bool) -> datetime | None:
    if isinstance(cell, datetime):
        return cell
    try:
        written = _written(cell.casefold(), month_first) if isinstance(cell, str) else None
        return written or _from_number(cell)
    except (ValueError, KeyError):
        return None


def _from_number(cell: Cell) -> datetime | None:
    numerals = Numerals.of([cell])
    for number in (float(numerals.point[0]), float(numerals.comma[0])):
        if _SERIALS[0] <= number <= _SERIALS[1]:
            return _SERIAL_ZERO + timedelta(seconds=round(number * 86400))
        if 19_000_101 <= number <= 21_001_231:
            return datetime.strptime(f"{number:.0f}", "%Y%m%d")
    return None


def _written(text: str, month_first: bool) -> datetime | None:
    clock = timedelta()
    if time := _TIME.search(text):
        hour = int(time[1]) % 12 + 12 * (time[4] == "pm") if time[4] else int(time[1])
        clock = timedelta(hours=hour, minutes=int(time[2]), seconds=int(time[3] or 0))
        text = text[: time.start()]
    parts = _year_month_day(text, month_first)
    if parts is None:
        return None
    year, month, day = parts
    century = 0 if year > 99 else 2000 if year < 70 else 1900
    return datetime(year + century, month, day) + clock


def _year_month_day(text: str, month_first: bool) -> tuple[int, int, int] | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return int(found[1]), int(found[2]), int(found[3] or 1)
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, found.groups())
        return (year, first, second) if month_first else (year, second, first)
    if found := re.fullmatch(r"(\d{1,2})[-/](\d{4})", text):
        return int(found[2]), int(found[1]), 1
    if found := _DAY_AND_NAME.fullmatch(text):
        return int(found[3]), _MONTHS[found[2][:3]], int(found[1] or 1)
    if found := _NAME_AND_DAY.fullmatch(text):
        return int(found[3]), _MONTHS[found[1][:3]], int(found[2])
    return None
