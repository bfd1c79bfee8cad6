"""Numbering the combinations of cells, against pandas."""

import numpy as np
import pandas as pd

from spatial_adr.files.raw_sheet import Cells, combinations


def test_combinations_are_numbered_as_pandas_numbers_groups():
    draw = np.random.default_rng(0)
    for count, kinds in zip([1, 5, 50, 500] * 10, draw.integers(1, 300, 40), strict=True):
        frame = pd.DataFrame(draw.integers(kinds, size=(count, 6)) * 1.0).replace(0.0, np.nan)
        frame = frame.sample(2 * count, replace=True, random_state=0, ignore_index=True)
        frame = frame.take(np.arange(2 * count).repeat(1 + kinds % 3)).reset_index(drop=True)
        texts = Cells.listed(frame[0].map(str).tolist()).renamed()
        runs = texts, frame[1].astype("category"), frame[2], *frame.to_numpy().T[3:]
        numbers, first = combinations(*runs)
        expected = frame.groupby(list(frame), dropna=False, sort=False).ngroup()
        assert numbers.tolist() == expected.tolist()
        assert first.tolist() == expected.drop_duplicates().index.tolist()
