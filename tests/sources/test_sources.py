"""Pictures of 10 m cells: X exceeds, . is clean, ? has no sample. Answers are read off them."""

import numpy as np
import pytest
import shapely
from scipy import ndimage
from shapely.affinity import rotate, translate

from spatial_adr.sources.cells.grouping import source_cells
from spatial_adr.sources.cells.mosaic import Mosaic
from tests.sites import analyse
from tests.verdict.support import judged, soil

MARKS = {"exceeds": "X", "enclosed": "e", "neighbours": "n", None: "."}


def grouped(picture, turn, **options):
    rows = picture.split()
    marks = np.array(list("".join(rows)))
    squares = [
        shapely.box(10 * x, 10 * y, 10 * x + 10, 10 * y + 10)
        for y in range(len(rows))
        for x in range(len(rows[0]))
    ]
    cells = np.array([translate(rotate(cell, turn, (0, 0)), 5e5, 5e6) for cell in squares])
    mosaic = Mosaic(cells)
    exceeding, unsampled = (set(np.flatnonzero(marks == it).tolist()) for it in "X?")
    found = source_cells(mosaic, exceeding, never_outvoted=unsampled, **options)
    rules = np.array([MARKS[found.get(k)] for k in range(len(cells))]).reshape(len(rows), -1)
    areas = [round(mosaic.outline(group).area / 100) for group in mosaic.groups(found)]
    return " ".join("".join(row) for row in rules), areas


@pytest.mark.parametrize("turn", [0, 17.3, 45])
@pytest.mark.parametrize(
    ("picture", "rules", "sizes"),
    [
        ("..... .X... ..X.. .....", "..... .X... ..X.. .....", [2]),
        ("..... .X.X. .....", "..... .X.X. .....", [1, 1]),
        ("XXXX X.?X XXXX", "XXXX XeeX XXXX", [12]),
        ("??X?? ?X?X? ??X??", "..X.. .XeX. ..X..", [5]),
        ("..... .X.X. .XXX. .....", "..... .XnX. .XXX. .....", [6]),
        ("..... .X?X. .XXX. .....", "..... .X.X. .XXX. .....", [5]),
        ("...... .X.X.. .X.X.. .XXX.. ......", "...... .X.X.. .XnX.. .XXX.. ......", [8]),
        ("X.X ... ...", "XnX ... ...", [3]),
        ("... ...", "... ...", []),
    ],
    ids=[
        "a corner joins",
        "half is no majority",
        "enclosed, clean or unsampled",
        "enclosed by corners",
        "three of four",
        "unsampled is never outvoted",
        "one pass only",
        "a joined cell bridges",
        "clean",
    ],
)
def test_rules(picture, rules, sizes, turn):
    assert grouped(picture, turn) == (rules, sizes)


def test_the_neighbour_rule_can_be_switched_off():
    assert grouped("X.X ... ...", 0, neighbour_rule=False) == ("X.X ... ...", [1, 1])


@pytest.mark.parametrize("seed", range(10))
def test_groups_and_holes_are_those_of_image_labelling(seed):
    """scipy.ndimage is the peer: cells join at corners, and so a hole leaks only by an edge."""
    marks = np.random.default_rng(seed).random((9, 9)) < 0.45
    squares = [shapely.box(x, y, x + 1, y + 1) for y in range(9) for x in range(9)]
    mosaic = Mosaic(np.array([rotate(it, 31, (0, 0)) for it in squares]))
    exceeding = set(np.flatnonzero(marks).tolist())
    labels, count = ndimage.label(marks, np.ones((3, 3)))
    expected = [tuple(np.flatnonzero(labels == it)) for it in range(1, count + 1)]
    assert mosaic.groups(exceeding) == expected
    filled = source_cells(mosaic, exceeding, neighbour_rule=False)
    assert set(filled) == set(np.flatnonzero(ndimage.binary_fill_holes(marks)))


def test_single_grouping_makes_one_source_of_distant_cells(tmp_path):
    rows = [soil(f"S{k}", 50 + 75 * k, 100, 5 if k in (0, 4) else "<0.01") for k in range(5)]
    apart = judged(tmp_path, rows).sources["area_m2"]
    single = judged(tmp_path, rows, {"delineation.grouping": "single"}).sources["area_m2"]
    assert apart.tolist() == pytest.approx([87.5 * 200] * 2)
    assert single.tolist() == pytest.approx([175 * 200])


def test_an_exceedance_of_another_substance_takes_no_ground_from_a_source(tmp_path):
    """X is outvoted among the three that were analysed for benzene, which share the whole site."""
    places = {"A": (60, 80), "B": (140, 80), "X": (100, 55)}
    places |= {f"C{x}": (x, 15) for x in range(20, 200, 20)}
    benzene = [
        soil(it, *places[it], value) for it, value in zip("ABX", (50, 50, 0.01), strict=True)
    ]
    for lead_at_x in (10, 5000):
        lead = [
            soil(name, *xy, lead_at_x if name == "X" else 10, substance="Lead")
            for name, xy in places.items()
        ]
        sources = analyse(tmp_path / str(lead_at_x), [*benzene, *lead]).sources
        assert sources["area_m2"].tolist() == pytest.approx([200 * 100])
