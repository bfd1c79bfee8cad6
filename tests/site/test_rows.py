"""Rows against pandas, as a peer, on seeded random tables."""

import numpy as np
import pandas as pd
import pytest

from spatial_adr.site.rows import Rows


def table(random, count):
    words = [f"S{it}" for it in random.permutation(random.choice([3, 40, 300]))]
    drawn = random.choice(np.array([*words, None], object), count)
    columns = {
        "coded": pd.Categorical(drawn, words),
        "plain": pd.Series(drawn, dtype=object).to_numpy(),
        "value": random.random(count),
    }
    return pd.DataFrame(columns, random.permutation(count) + 7)


def picks(seed):
    random = np.random.default_rng(seed)
    frame = table(random, random.choice([0, 1, 30, 900]))
    rows = Rows.of(frame)
    yield rows, frame
    for _ in range(3):
        count = len(frame)
        keys = random.random(count) < 0.7, random.permutation(count)[:200], slice(1, 150)
        key = keys[random.integers(3)]
        rows, frame = rows[key], frame.iloc[key]
        yield rows, frame
        extra = random.random(len(frame))
        rows, frame = rows.assign(value=extra, kind="a"), frame.assign(value=extra, kind="a")


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("name", ["coded", "plain"])
def test_picks_give_what_a_data_frame_gives(seed, name):
    for rows, frame in picks(seed):
        words = frame[name].astype(object)
        assert len(rows) == len(frame)
        assert rows.index.tolist() == frame.index.tolist()
        assert rows["value"].tolist() == frame["value"].tolist()
        assert [it if pd.notna(it) else "" for it in rows[name]] == words.fillna("").tolist()
        assert rows.has(name, "S1", "S20", "other").tolist() == words.isin(["S1", "S20"]).tolist()
        groups = [(word, own.index.tolist()) for word, own in rows.groups(name)]
        expected = [(word, own.index.tolist()) for word, own in words.groupby(words)]
        assert groups[: len(expected)] == expected
        missing = [row for _, index in groups[len(expected) :] for row in index]
        assert missing == words.index[words.isna()].tolist()


def test_stacked_rows_keep_their_indices_and_own_columns():
    rows = Rows.of(pd.DataFrame({"name": ["b", "a", "c"]}, [5, 6, 7]))
    both = Rows.stacked([rows[2:].assign(name="z"), rows[:0], rows[:2]], ["name"])
    assert both.frame("name")["name"].to_dict() == {7: "z", 5: "b", 6: "a"}
    assert both.among([6, 7]).tolist() == [True, False, True]
