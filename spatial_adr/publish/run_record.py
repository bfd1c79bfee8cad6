"""run.json: what was run, on which files, what it left open and what it warned of."""

import json
import math
from collections.abc import Collection
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic_core import to_jsonable_python

from spatial_adr.project.paths import relative_to
from spatial_adr.publish.findings import legal_status
from spatial_adr.publish.rows import records
from spatial_adr.results.result import Result
from spatial_adr.version import __version__

FORMAT = 1
"""Of the folder of results."""
_OF_THE_VERDICT = ("open_points", "hot_spots", "compliance_wells")
_LIBRARIES = ("numpy", "scipy", "pandas", "shapely", "pyproj", "pyogrio")


def write_run_record(result: Result, path: Path, outputs: Collection[str]) -> None:
    """It holds no time of day, so the same input gives the same file."""
    project = result.project
    record = {
        "format": FORMAT,
        "version": __version__,
        "libraries": {name: version(name) for name in _LIBRARIES},
        "project": project.path.name,
        "status": result.status,
        "legal_status": legal_status(result),
        "crs": result.crs.to_string() if result.crs else "local",
        "seed": project.seed,
        "outputs": list(outputs),
        "checksums": result.checksums,
        "options": _portable(project.model_dump(exclude_unset=True), project.path.parent),
        "rows": records(result.tables["row_counts"])[0],
        **{name: _rows(result.layers[name]) for name in _OF_THE_VERDICT},
        "warnings": result.warnings,
    }
    path.write_text(json.dumps(record, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


def _rows(layer: pd.DataFrame) -> list[dict[str, Any]]:
    """Its attributes. JSON has no word for what is missing or infinite but null."""
    rows = [
        {name: None if pd.isna(it) or it == math.inf else it for name, it in row.items()}
        for row in records(layer.drop(columns="geometry"))
    ]
    return to_jsonable_python(rows)


def _portable(value: Any, folder: Path) -> Any:
    if isinstance(value, dict):
        return {key: _portable(item, folder) for key, item in value.items()}
    if isinstance(value, list):
        return [_portable(item, folder) for item in value]
    return relative_to(value, folder) if isinstance(value, Path) else to_jsonable_python(value)
