"""What every method is given."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PANEL = Path("QGIS panel")
"""Stands for the project file of settings that have none."""

FILE = "$file"

Values = dict[str, Any]
"""By dotted key, with each path as {"$file": path}, and "layer" if it is a layer's copy.

A copy that lacks some of its layer's rows has "left_out" too.
"""


@dataclass(frozen=True)
class Caller:
    language: str
    progress: Callable[[Any, float], None]
