"""Made-up substances with round properties, and a short way to assess a source of them."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

from spatial_adr.assessment import Case, assess
from spatial_adr.assessment.assess import TABLES
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.load import project_from, put
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances.user_table.read import read_substances
from spatial_adr.text import Notices
from spatial_adr.verdict.status import judged

YEAR_S = 365 * 86400

# Solvent in the default loamy sand: B = θw + ρ·Koc·foc + H·θa, and D in cm²/s by 3.3.16.
CAPACITY = 0.103 + 1.7 * 100 * 0.01 + 0.2 * 0.25
PORE_WATER = 1.7 / CAPACITY


def approx(expected, rel=1e-6, abs=0, nan_ok=False):
    """With no absolute tolerance, under which any two small risks would be equal."""
    return pytest.approx(expected, rel=rel, abs=abs, nan_ok=nan_ok)


def diffusivity(water, air, porosity=0.353):
    return (0.08 * air**3.33 + 1e-5 / 0.2 * water**3.33) / porosity**2


SOIL_D = diffusivity(0.103, 0.25)
CRACK_D = diffusivity(0.12, 0.26)


@cache
def substances():
    return read_substances(Path(__file__).with_name("made_up_substances.csv"), Notices())


def case(compartment, concentrations, keys=None, **more):
    content = {}
    for key, value in {"source.compartment": compartment, **(keys or {})}.items():
        put(content, key, value)
    parameters = Parameters.of(project_from(content, "case.toml"))
    return Case(parameters, substances(), concentrations, **more)


def run(compartment, concentrations, keys=None, **more):
    return with_verdict(assess(case(compartment, concentrations, keys, **more)))


def with_verdict(found):
    by_setting = {name: judged(it) for name, it in found.setting_figures.items()}
    parts = {name: getattr(found, name) for name in (*TABLES, "figures", "gaps", "notices")}
    return SimpleNamespace(**parts, verdict=judged(found.figures), setting_verdicts=by_setting)


def typed(values):
    return {key: Value(value, Origin.USER) for key, value in values.items()}


def only(table, **wanted):
    for column, value in wanted.items():
        table = table[table[column] == value]
    assert len(table) == 1, table
    return table.iloc[0]


def row(result, pathway, **wanted):
    return only(result.risk, pathway=pathway, **wanted)


def factor(result, name, **wanted):
    return only(result.factors, name=name, **wanted)["value"]


def codes(result):
    return {notice.code for notice in result.notices}
