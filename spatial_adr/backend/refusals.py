"""Bad input as the panel says it: by its fields and layers, and with the field to go to."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from spatial_adr.backend.caller import FILE, Values
from spatial_adr.backend.panel_terms import in_panel_terms
from spatial_adr.backend.project_files import references
from spatial_adr.errors import InputError
from spatial_adr.project.model import declarations
from spatial_adr.project.paths import file_of
from spatial_adr.publish.terms import field_name
from spatial_adr.text import Text

_CHOOSE_PART = Text(
    "Add the one that you want to the QGIS project, and choose that layer.",
    "Aggiungi al progetto QGIS quello che serve, e scegli quel layer.",
)
# Where the library's mend is a line to write in a project file: the panel's, and its field.
_MENDS = {
    "no_crs": (
        Text(
            "Choose the coordinate system, or tick Local for a site grid.",
            "Scegli il sistema di riferimento, o spunta Locale per una griglia di cantiere.",
        ),
        "crs",
    ),
    "no_samples": (
        Text("Choose the laboratory's file.", "Scegli il file del laboratorio."),
        "inputs.samples",
    ),
    "ambiguous_number": (
        Text("Choose the decimal mark.", "Scegli il separatore decimale."),
        "samples.decimal_mark",
    ),
    "not_a_number": (
        Text(
            "Give a number, with no unit and no thousands mark.",
            "Indica un numero, senza unità di misura né separatore delle migliaia.",
        ),
        None,
    ),
    "several_layers": (_CHOOSE_PART, None),
    "several_sheets": (_CHOOSE_PART, None),
}
_NAME_FIELDS = ("source_id", "subarea_id", "cell", "name")


def refusal(error: InputError, values: Values, language: str) -> dict[str, Any]:
    """In `keys`, a feature at fault follows its layer's key, as in "inputs.sources#SS2"."""
    lines, keys = zip(*(_problem(it, values, language) for it in error.problems), strict=True)
    lines = tuple(dict.fromkeys(lines))
    text = lines[0] if len(lines) == 1 else "\n".join(f"• {line}" for line in lines)
    return {"error": text, "details": error.say(language), "keys": [key for key in keys if key]}


def _problem(problem: InputError, values: Values, language: str) -> tuple[str, str | None]:
    mend, key = _MENDS.get(problem.code, (problem.fault.mend, None))
    holder, reference = _input_of(problem.file, values)
    key = key or problem.key or holder
    place = in_panel_terms(problem.place.say(language), language)
    if holder and (name := _feature_name(problem)):
        place, key = re.sub(r"(feature|elemento) \d+", lambda _: name, place), f"{holder}#{name}"
    if holder:
        place = ", ".join(filter(None, (f"“{_shown_name(reference)}”", place)))
    elif problem.file and not _is_the_panel(problem.file):
        place = ", ".join(filter(None, (problem.file, place)))
    elif not place and key in declarations():
        place = f"“{field_name(str(key), language)}”"
    cause = problem.fault.cause.say(language)
    said = f"{cause}{'' if cause.endswith(('.', '?')) else '.'} {mend.say(language)}".strip()
    said = in_panel_terms(_without_folders(said, values), language)
    return f"{place}: {said}" if place else said[:1].upper() + said[1:], key


def _is_the_panel(file: str) -> bool:
    """Its settings go through a project file that the user knows nothing of."""
    return Path(file).suffix in ("", ".toml") and not Path(file).is_dir()


def _input_of(file: str | None, values: Values) -> tuple[str | None, Mapping[str, str]]:
    wanted = file and file_of(Path(file)).resolve()
    for key, value in values.items():
        for reference in references(value):
            if file_of(Path(reference[FILE])).resolve() == wanted:
                return key, reference
    return None, {}


def _shown_name(reference: Mapping[str, str]) -> str:
    """A layer's copy is in a folder that goes when the run fails."""
    return reference.get("layer") or file_of(Path(reference[FILE])).name


def _without_folders(text: str, values: Values) -> str:
    for reference in references(values):
        text = text.replace(str(file_of(Path(reference[FILE]))), _shown_name(reference))
    return text


def _feature_name(problem: InputError) -> str | None:
    """Its number is that in a copy, which the user never sees."""
    number, file = re.search(r"feature (\d+)", problem.place.en), Path(problem.file or "")
    if not (number and file.suffix == ".gpkg" and file.is_file()):
        return None
    import pyogrio

    rows = pyogrio.read_dataframe(file, read_geometry=False).iloc[int(number[1]) - 1 :][:1]
    names = (name for field in _NAME_FIELDS if field in rows for name in rows[field].dropna())
    return next(map(str, names), None)
