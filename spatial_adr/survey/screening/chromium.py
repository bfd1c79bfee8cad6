"""Total chromium has no toxicity of its own. It is chromium III where chromium VI is low."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.files.raw_sheet import combinations
from spatial_adr.substances.table import CHROMIUM_III, CHROMIUM_VI, TOTAL_CHROMIUM
from spatial_adr.survey.screening.sums import Amounts, Total, is_above

_PLACE = ["compartment", "location", "stratum"]


def trivalent(
    results: pd.DataFrame,
    source: NDArray[np.int64],
    limit_of: Mapping[str, float],
    amounts: Mapping[str, Amounts],
) -> tuple[Total, NDArray[np.bool_]] | None:
    """Chromium III, and the samples in which it is assessed in place of the total.

    None unless that happens somewhere. Totals under the limit then count as chromium III too,
    which they cannot be less than, so that they bound its source and enter its statistics.
    `source` is the row of `results` for each that `amounts` counts.
    """
    total, hexavalent = amounts.get(TOTAL_CHROMIUM), amounts.get(CHROMIUM_VI)
    if total is None or hexavalent is None:
        return None
    exceeds = is_above(total.counted, limit_of[TOTAL_CHROMIUM])
    if not exceeds.any():
        return None
    is_high = hexavalent.analysed & is_above(hexavalent.value, limit_of[CHROMIUM_VI])
    rows = source[np.append(total.row, hexavalent.row)]
    places = combinations(*(results[key].take(rows) for key in _PLACE if key in results))[0]
    of_total, of_hexavalent = np.split(places, 2)
    # A sample that holds little chromium at all says nothing of the form of one that holds much.
    is_telling = hexavalent.analysed & (exceeds | ~total.analysed)
    low_here = np.isin(of_total, np.setdiff1d(of_hexavalent[is_telling], of_hexavalent[is_high]))
    is_low = np.where(hexavalent.analysed, ~is_high, low_here)
    replaced = exceeds & is_low
    if not replaced.any():
        return None
    added = total.analysed & (is_low | ~exceeds)
    if (given := amounts.get(CHROMIUM_III)) is not None:
        added &= total.outweighs(given)
    return Total(total, added, {CHROMIUM_III: replaced}, np.zeros_like(added)), replaced
