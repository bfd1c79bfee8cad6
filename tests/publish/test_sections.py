"""Sections of a site whose distances can be read off its layout. The water flows east."""

from xml.etree import ElementTree

import pytest
import shapely

from spatial_adr import InputError
from spatial_adr.publish.drawing.paper import Label
from spatial_adr.publish.drawing.svg import svg_of
from spatial_adr.publish.sections import Ground, section_drawing
from spatial_adr.publish.sections.boreholes import with_room
from spatial_adr.publish.words import Words
from tests.sites import EAST, NORTH, analyse, box, soil, water

AWKWARD = "</text>&$x$"
ROWS = [
    *(soil("P1", 30, 50, 900), soil("P1", 30, 50, 0.5, 1, 2), soil("P1", 30, 50, 640, 4, 5)),
    *(soil(AWKWARD, 100, 50, 0.5), soil("P3", 170, 50, "<20"), water("W", 203, 50, 0.1)),
]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    buildings = [(box(120, 40, 150, 60), {"name": "Shed"})]
    return analyse(tmp_path_factory.mktemp("site"), ROWS, buildings=buildings)


def line(*points):
    return shapely.LineString([(EAST + x, NORTH + y) for x, y in points])


def spans(section, layer, shift=0):
    return [round(end + shift, 6) for span in section.crossed[layer] for end in span[:2]]


def test_a_sources_section_runs_downstream_from_it_to_the_point_of_compliance(result):
    section = Ground(result).through("SS1")
    (west, y), (east, _) = shapely.get_coordinates(section.line) - (EAST, NORTH)
    assert west < 0 and east > 200 and y == pytest.approx(50)
    assert spans(section, "sources", west) == [0, 65]
    assert spans(section, "buildings", west) == [120, 150]
    assert [it + west for it in section.compliance[:2]] == pytest.approx([65, 200])
    assert set(section.water_m) == {3} and not section.is_water_assumed


def test_a_building_on_the_source_is_drawn_though_the_line_misses_it(tmp_path):
    buildings = [
        (box(10, 70, 40, 90), {"name": "Office"}),
        (box(150, 70, 180, 90), {"name": "Far"}),
    ]
    result = analyse(tmp_path, ROWS, buildings=buildings)
    section = Ground(result).through("SS1")
    west, (span,) = section.line.coords[0][0] - EAST, section.beside
    assert [it + west for it in span[:2]] == pytest.approx([10, 40])
    drawn = svg_of(section_drawing(section, Words(result)))
    assert "Building, projected: Office" in drawn and "Far" not in drawn


def test_each_interval_has_its_own_class_and_none_set_aside_looks_clean(result):
    section = Ground(result).along(line((0, 50), (210, 50)))
    holes, _ = with_room(section.intervals, 1)
    assert [(it.name, round(it.x)) for it in holes] == [
        ("P1", 30),
        (AWKWARD, 100),
        ("P3", 170),
        ("W", 203),
    ]
    texts = {
        it.text for it in section_drawing(section, Words(result)).items if isinstance(it, Label)
    }
    assert {"450×", "> 100 × CSC", "Above a limit, set aside", "Inconclusive", "Shed"} <= texts


def test_of_boreholes_at_one_spot_the_worse_is_drawn(result):
    holes, hidden = with_room(Ground(result).along(line((210, 50), (0, 50))).intervals, 0.001)
    assert ([it.name for it in holes], hidden) == (["P1"], 3)


def test_a_line_that_turns_back_meets_the_source_twice(result):
    section = Ground(result).along(line((10, 10), (110, 10), (110, 30), (10, 30)))
    assert spans(section, "sources") == [0, 55, 165, 220]
    assert section.flow_sign == 0
    assert Ground(result).along(line((100, 10), (0, 20))).flow_sign == -1


def test_names_stay_text_and_a_line_far_away_is_drawn_empty(result):
    page = ElementTree.fromstring(
        svg_of(section_drawing(Ground(result).through("SS1"), Words(result)))
    )
    assert {AWKWARD, "W = 65 m", "x = 135 m", "POC"} <= {it.text for it in page}
    assert Ground(result).along(line((900, 0), (990, 0))).intervals == []
    far = section_drawing(Ground(result).along(line((900, 0), (990, 0))), Words(result))
    assert "Within the limits" not in svg_of(far) and "Water table" in svg_of(far)


@pytest.mark.parametrize("where", ["SS9", line((5, 5), (5, 5)), box(0, 0, 9, 9)])
def test_what_is_no_source_and_no_line_is_refused(result, where):
    with pytest.raises(InputError, match=r"no source|unbroken line"):
        (Ground(result).through if isinstance(where, str) else Ground(result).along)(where)
