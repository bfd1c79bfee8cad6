"""Each parameter of a source at its two ends, and the ratio that each end gives."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatial_adr.assessment import Outcome
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.model import declarations
from spatial_adr.site.rows import Rows
from spatial_adr.uncertainty import keys, sensitivity, summary
from spatial_adr.uncertainty.models import Model
from spatial_adr.uncertainty.possible import Draws


def swings(
    used: Rows, model: Model, draws: Draws, outcome: Outcome | None, ratio: float
) -> list[dict[str, Any]]:
    """`used` is the table of parameters, and `outcome` that of the draws."""
    values = _measurable(used, model) | {key: model.value(key) for key in draws}
    ends = {key: _ends(model, key, value, draws) for key, value in values.items()}
    moved = model.vary({key: it for key, it in ends.items() if key not in draws})
    moved |= {key: model.evaluate({key: ends[key]}).worst_ratio for key in draws}
    together = summary.rank_correlations(draws, outcome.worst_ratio) if outcome else {}
    shown = {key: it % 360 if key in keys.DIRECTIONS else it for key, it in ends.items()}
    return [
        {
            **keys.named(key),
            "origin": value.origin.value,
            "low_value": shown[key][0],
            "value": np.nan if value.value is None else value.value,
            "high_value": shown[key][1],
            "low_ratio": moved[key][0],
            "ratio": ratio,
            "high_ratio": moved[key][1],
            "rank_correlation": together.get(key, np.nan),
        }
        for key, value in values.items()
    ]


def _ends(model: Model, key: str, value: Value, draws: Draws) -> NDArray:
    """A drawn parameter's 5th and 95th percentile, and another's plausible ends."""
    if key in draws:
        ends, centre = np.quantile(draws[key], [0.05, 0.95]), float(np.median(draws[key]))
    else:
        ends, centre = sensitivity.plausible_ends(key, value.value), value.value
    return sensitivity.possible_ends(ends, centre, key, model.allows)


def _measurable(used: Rows, model: Model) -> dict[str, Value]:
    """The site's own numbers that the run used, less those that follow from others of them."""
    used = used[used.has("source_id", model.source.source_id) & (used["value"].astype(float) > 0)]
    found = {}
    for setting, name in dict.fromkeys(zip(used["setting"], used["name"], strict=True)):
        declaration = declarations().get(name)
        if not (declaration and name.startswith(sensitivity.MEASURABLE)):
            continue
        if float not in declaration.types or name.endswith("air_content"):
            continue
        key = f"{name}.{setting.removeprefix('cell:')}" if setting.startswith("cell:") else name
        value = model.governing_value(key)
        is_result = value.origin is Origin.DERIVED and name not in model.parameters.given
        if value.value and not is_result:
            found[key] = value
    directions = {key: model.value(key) for key in keys.DIRECTIONS if model.takes(key)}
    return found | {key: value for key, value in directions.items() if value.value is not None}
