"""What each key is worth if it is left empty, given the other values and the layers."""

from spatial_adr.backend.caller import Caller, Values
from spatial_adr.backend.forms.shapes import value_text
from spatial_adr.backend.live import prepared_for
from spatial_adr.backend.project_files import project_of
from spatial_adr.errors import InputError
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.model import declarations
from spatial_adr.project.parameters import Parameters
from spatial_adr.text import Text, phrase

_SPLIT = "delineation.subareas"
_EXTENTS = ("flow_length_m", "flow_width_m", "wind_length_m", "wind_width_m")
_OF_EACH_SOURCE = {
    f"source.{name}"
    for name in (*_EXTENTS, "top_m", "bottom_m", "compliance_distance_m", "compartment")
}


def defaults(caller: Caller, values: Values, inherited: bool = False) -> dict[str, Text | str]:
    """A feature's empty field has the project's own value `inherited`."""
    values = _usable(values)
    typed, found = Parameters.of(project_of(values)).given, _from_layers(values)
    texts = {}
    for key in declarations():
        others = {name: value for name, value in typed.items() if inherited or name != key}
        texts[key] = _text(Parameters(others).filled(found), key)
    return texts | {_SPLIT: _split_if_unsaid(values)}


def _split_if_unsaid(values: Values) -> Text | str:
    """Criteria turn the division on, whatever the declared default."""
    others = {key: value for key, value in values.items() if key != _SPLIT}
    return value_text(_SPLIT, project_of(others).delineation.subareas)


def _usable(values: Values) -> Values:
    """One mistyped value must not blank the defaults of all the others."""
    try:
        project_of(values)
    except InputError as error:
        faulty = {problem.key for problem in error.problems}
        return {key: value for key, value in values.items() if key not in faulty}
    return values


def _from_layers(values: Values) -> dict[str, Value]:
    try:
        prepared = prepared_for(values)
    except InputError:
        return {}  # The run will say why.
    return dict(prepared.conditions.for_area(prepared.study.boundary, None))


def _text(parameters: Parameters, key: str) -> Text | str:
    try:
        found = parameters.explain(key)
    except InputError:
        return ""
    if any(not parameters.is_typed(name) for name in _OF_EACH_SOURCE & {key, *parameters.used()}):
        return Text("for each source", "per ogni sorgente")
    text = value_text(key, found.value)
    if text and found.origin in (Origin.MEASURED, Origin.DERIVED):
        return phrase("{text} · from the data", "{text} · dai dati", text=text)
    return text
