import pandas as pd
import pytest

from spatial_adr.publish.words import Words
from spatial_adr.results import CODES
from spatial_adr.results.codes.assessment import READINGS
from tests.sites import sample_result

MAY_HOLD_USERS_TEXT = {"name", "text", "subarea_id", "sector", "land_use"}


@pytest.mark.parametrize(
    ("value", "english", "italian"),
    [
        (1250.4, "1,250", "1.250"),
        (0.01234, "0.0123", "0,0123"),
        (1.234e-6, "1.23E-06", "1,23E-06"),
        (999.7, "1,000", "1.000"),
        (1.0004, "1.0004", "1,0004"),
        (0.9996, "0.9996", "0,9996"),
        (1.0, "1", "1"),
        (0.0, "0", "0"),
        (-2.5, "-2.5", "-2,5"),
        (float("nan"), "–", "–"),
        (None, "–", "–"),
    ],
)
def test_numbers(value, english, italian):
    assert [Words.of(language).number(value) for language in ("en", "it")] == [english, italian]


def test_codes_are_translated_and_the_users_text_is_not():
    table = pd.DataFrame(
        {
            "location": ["acceptable"],
            "status": ["acceptable"],
            "setting": ["building:well_1: a"],
            "missing": ["Lead: no Kd or Koc, no toxicity value"],
            "exceeds": [True],
            "note_en": ["no"],
            "note_it": ["nota"],
        }
    )
    assert [it[0] for it in Words.of("it", {"Lead": "Piombo"}).columns(table).values()] == [
        "acceptable",
        "accettabile",
        "edificio well_1: a",
        "Piombo: mancano Kd e Koc, mancano i parametri tossicologici",
        "sì",
        "nota",
    ]


@pytest.mark.parametrize("name", ["depot", "landfill"])
def test_every_code_that_the_samples_give_has_words(name):
    result = sample_result(name)
    frames = result.layers | result.tables
    unsaid = set()
    named_by_user = {f"scenario={it.name}" for it in result.project.decisions.scenarios or ()}
    for frame in frames.values():
        for column in set(frame) & set(CODES) - MAY_HOLD_USERS_TEXT:
            used = {str(code).partition(":")[0] for code in frame[column].dropna()}
            if column.endswith("setting"):
                # Its readings come first, each with a slash. A hot spot has a number.
                parts = {part.rstrip("_0123456789") for code in used for part in code.split("/")}
                used = parts - set(READINGS)
            unsaid |= {f"{column}={code}" for code in used - {*CODES[column], ""}}
    assert unsaid - named_by_user == set()
