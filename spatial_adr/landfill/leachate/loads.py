"""How near each substance of the leachate comes to what is acceptable, in its worst year."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from spatial_adr.assessment.components import components_of
from spatial_adr.assessment.scenes import scenes_of
from spatial_adr.landfill.leachate.mixing import Mix


def loads_of(mixes: Sequence[Mix]) -> pd.DataFrame:
    """By substance: its `own` worst ratio, and with that of any sum that it adds to, `summed`.

    The leachate over `summed` is the acceptable concentration of equation 8.8.
    """
    landfill = mixes[0].landfill
    own = summed = np.zeros(len(landfill.leachate))
    for mix in mixes:
        case = mix.case(landfill.is_assessed[:, 0])
        components = components_of(case)
        for scene in scenes_of(case, components):
            for criterion in scene.result.criteria:
                ratios = np.atleast_2d(criterion.values / criterion.each_limit)
                each = np.maximum.reduceat(ratios, components.mixture.substance_starts, axis=-1)
                own = np.maximum(own, each.max(axis=0))
                if criterion.total_limit is not None:
                    total = np.atleast_1d(criterion.ratio)[:, None]
                    summed = np.maximum(summed, (total * (each > 0)).max(axis=0))
    return pd.DataFrame({"own": own, "summed": np.maximum(own, summed)}, list(landfill.leachate))
