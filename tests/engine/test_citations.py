"""Each equation of the engine can be found in its source, and says its units."""

import ast
import re

from tests.source_code import modules

NOT_EQUATIONS = {
    "exposure": "ages_of uses_air_concentration",
    "mixture": "weight shared by_part by_substance substance_starts least_of_substance",
    "pathways": "open_pathways closed_by_paving",
    "properties": "known_or complete lacks_route with_borrowed_toxicity",
    "risk": "basis potency counts borrows is_lost known_concentration is_unknown has borrowed "
    "exists figures ratio is_in_doubt forward with_sum_limits",
    "source": "is_dug_up is_off_site is_sealed",
    "targets": "target responses",
    "units": "anywhere",
    "diffusion": "soil_column layers",
    "factors": "times preferring links",
    "plume": "by_domenico exactly plume_at trace_compliance",
}
"""These choose, arrange or pass on what the equations give."""

SOURCE = re.compile(
    r"\(\d\.\d\.\d+|[ §]\d\.\d\.\d+\)|§\d\.\d|table \d\.\d-\d+|landfill manual \d\.\d+"
    r"|(\b(19|20)\d\d|ASTM E\d+),? \(?recalled"
)
UNIT = re.compile(r"dimensionless|\bin m\b|\b(mg|kg|L|m[²³]?|s|1)/(kg|L|m[²³]?|s|yr|day)\b")
# The last numbered equation of each section of the 2006 manual.
LAST_EQUATION = {"3.1": 6, "3.2": 21, "3.3": 43, "4.1": 8, "4.3": 1, "4.5": 12}


def public_functions():
    for path, tree in modules("spatial_adr/engine").items():
        classes = [it for it in tree.body if isinstance(it, ast.ClassDef) and it.name[0] != "_"]
        for node in (node for scope in (tree, *classes) for node in scope.body):
            if isinstance(node, ast.FunctionDef) and node.name[0] != "_":
                module = path.removesuffix(".py").rpartition("/")[2]
                yield f"{module}.{node.name}", ast.get_docstring(node) or ""


EXEMPT = {f"{module}.{name}" for module, names in NOT_EQUATIONS.items() for name in names.split()}
EQUATIONS = [(name, doc) for name, doc in public_functions() if name not in EXEMPT]


def test_each_equation_gives_its_source():
    assert [name for name, doc in EQUATIONS if not SOURCE.search(doc)] == []


def test_each_equation_gives_its_units():
    assert [name for name, doc in EQUATIONS if not UNIT.search(doc)] == []


def test_the_manual_has_each_cited_equation():
    pattern = r"(?<![§\d.])(\d\.\d)\.(\d+)"
    cited = {found for _, doc in EQUATIONS for found in re.findall(pattern, doc)}
    assert len(cited) > 30
    assert [it for it in cited if int(it[1]) > LAST_EQUATION.get(it[0], 0)] == []


def test_no_exemption_outlives_its_function():
    assert EXEMPT - {name for name, _ in public_functions()} == set()
