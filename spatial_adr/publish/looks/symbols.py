"""How a layer looks, said once for QGIS and the web map. Sizes are in millimetres."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.publish.looks.palette import INK, STATUS, Scale
from spatial_adr.publish.rows import Rows
from spatial_adr.results import CODES
from spatial_adr.text import Text, as_text


@dataclass(frozen=True)
class Symbol:
    fill: str | None = None
    stroke: str = INK
    width: float = 0.3
    dash: bool = False
    size: float = 2.4
    shape: str = "circle"
    hatch: bool = False
    opacity: float = 1.0
    """Of the fill."""
    arrow: bool = False
    pattern: str = "dash"
    """Of a line with `dash`: dash, dot or dash dot."""


@dataclass(frozen=True)
class Shade:
    """The features with one value."""

    label: Text
    symbol: Symbol
    value: str | bool | tuple[float, float]
    """A pair stands for the figures above the first and up to the second."""
    column: str | None = None
    """Where it is not the look's own. Of two shades that hold a feature, the first has it."""
    visible: bool = True

    def holds(self, values: NDArray) -> NDArray:
        if isinstance(self.value, tuple):
            figures = values.astype(float)
            return (figures > self.value[0]) & (figures <= self.value[1])
        return values == self.value


@dataclass(frozen=True)
class Look:
    order: int
    """Higher is drawn on top."""
    symbol: Symbol
    """For the features that no shade holds."""
    by: str | None = None
    shades: tuple[Shade, ...] = ()
    label: str | None = None
    visible: bool = True
    other: Text | None = None
    """What the legend calls the features that no shade holds."""
    public: bool = False
    """Whether it tells nothing of single samples, and so may be on the public map."""

    def classes(self, layer: pd.DataFrame | Rows) -> NDArray:
        """For each feature the position of its shade, or one past the last."""
        rows, found = Rows.of(layer), np.full(len(layer), len(self.shades))
        for index, shade in reversed(list(enumerate(self.shades))):
            if (column := shade.column or self.by) and column in rows:
                found[shade.holds(rows[column])] = index
        return found


def by_code(column: str, symbols: Mapping[str, Symbol]) -> tuple[Shade, ...]:
    """A shade for each of these codes of a column, called by its words."""
    return tuple(Shade(CODES[column][code], symbol, code) for code, symbol in symbols.items())


def by_scale(scale: Scale, symbol: Symbol) -> tuple[Shade, ...]:
    """A shade for each class of a scale whose breaks are whole numbers, the highest first."""
    spans = pairwise((-inf, *scale.breaks, inf))
    classes = zip(scale.spans("{:g}".format), scale.colours, spans, strict=True)
    return tuple(
        Shade(as_text(label), replace(symbol, fill=colour), span) for label, colour, span in classes
    )[::-1]


def by_status(**fields: Any) -> tuple[Shade, ...]:
    """A shade for each status, with these fields of its symbol."""
    symbols = {it: Symbol(STATUS[it], hatch=it == "incomplete", **fields) for it in CODES["status"]}
    return by_code("status", symbols)
