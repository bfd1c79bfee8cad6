"""Monte Carlo and sensitivity for every source of a result."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr import capacity
from spatial_adr.assessment import Outcome
from spatial_adr.errors import InputError, Problems, blaming, fault
from spatial_adr.project.declaration import Origin
from spatial_adr.project.keys.analyses.uncertainty import Distribution
from spatial_adr.project.parameters import Parameters
from spatial_adr.results.result import Part
from spatial_adr.site.model import Study
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.text import Notices, Text, joined, listing
from spatial_adr.uncertainty import keys, sensitivity, summary
from spatial_adr.uncertainty.distributions import quantile_function, require_possible
from spatial_adr.uncertainty.models import Model
from spatial_adr.uncertainty.possible import Draws, draw
from spatial_adr.uncertainty.site_model import SiteModel
from spatial_adr.uncertainty.swings import swings
from spatial_adr.verdict.assessed import Assessed

STEP = Text("Drawing the uncertain values", "Estrazione dei valori incerti")
_KEY = "uncertainty.parameters"
_WHERE = Text(f"key {_KEY}", f"chiave {_KEY}")
_MANY_REDRAWN = 0.05
Tables = dict[str, list[dict[str, Any]]]


def analyse(given: Assessed) -> Part:
    study, sources = given.prepared.study, given.made.sources
    asked, wanted = Parameters.of(study.project), asked_distributions(study)
    blocked = {it.source_id for it in given.made.points if it.is_blocking}
    ratios = dict(zip(sources["source_id"], sources["worst_ratio"], strict=True))
    found: Tables = defaultdict(list)
    chances, used = {}, Rows.of(given.made.tables["parameters"])
    for model in [*(SiteModel(given.prepared, it) for it in given.studies), *given.made.models]:
        source_id, notices = model.source.source_id, Notices()
        if pd.isna(ratio := ratios[source_id]):
            continue
        with blaming(study.project.path, joined([_WHERE, model.source.place]), _KEY):
            draws, outcome = _simulate(found, model, wanted, asked["uncertainty.draws"], notices)
        if outcome:
            chances[source_id] = summary.probabilities(outcome, source_id in blocked)
        if asked["uncertainty.sensitivity"]:
            rows = swings(used, model, draws, outcome, ratio)
            _append(found, "sensitivity", source_id, sensitivity.ranked(rows))
        study.notices.extend(notices, about=source_id)
    added = pd.DataFrame([chances.get(it, {}) for it in sources["source_id"]], sources.index)
    tables = {name: pd.DataFrame(rows) for name, rows in found.items()}
    made = Part(tables=tables, revised={"sources": sources.assign(**added)})
    if asked["uncertainty.draws"] and len(sources):
        _warn_of_idle(made, wanted, study.notices)
    return made


def check(prepared: Prepared) -> None:
    asked_distributions(prepared.study)


def asked_distributions(study: Study) -> list[Distribution]:
    """The user's distributions, checked, with their substances under their own names."""
    project, problems = study.project, Problems()
    count = Parameters.of(project)["uncertainty.draws"]
    capacity.require("draws", count, project.path, key="uncertainty.draws")
    found: dict[str, Distribution] = {}
    for given in project.uncertainty.parameters or ():
        with problems.gather(), blaming(project.path, _WHERE, _KEY):
            key = keys.canonical(given.key, study.substances)
            if key in found:
                raise InputError(
                    fault(
                        "two_distributions",
                        "{key} has two distributions",
                        "{key} ha due distribuzioni",
                        "Keep one.",
                        "Tenerne una.",
                        key=key,
                    )
                )
            found[key] = given.model_copy(update={"key": key})
            require_possible(found[key])
    problems.raise_any()
    return list(found.values())


def _simulate(
    result: Tables, model: Model, wanted: list[Distribution], count: int, notices: Notices
) -> tuple[Draws, Outcome | None]:
    chosen = list(_distributions(model, wanted, notices)) if count else []
    if not chosen:
        return {}, None
    quantiles = {given.key: quantile_function(given) for given, _ in chosen}
    draws, redrawn = draw(quantiles, count, model.prepared.study.project.seed, model.allows)
    if redrawn > _MANY_REDRAWN:
        notices.warn(
            "draws_redrawn",
            "{share}% of the draws were impossible together, and were drawn again.",
            "il {share}% delle estrazioni era fisicamente incoerente ed è stato ripetuto.",
            share=round(100 * redrawn),
        )
    outcome, source_id = model.evaluate(draws), model.source.source_id
    _append(result, "uncertainty", source_id, list(summary.percentiles(outcome)))
    rows = [_described(given, origin, draws[given.key]) for given, origin in chosen]
    _append(result, "distributions", source_id, rows)
    return draws, outcome


def _distributions(
    model: Model, wanted: list[Distribution], notices: Notices
) -> Iterator[tuple[Distribution, Origin]]:
    """Those that apply to the model, with the mean or the measurements that they leave to it."""
    asked = _for_each_substance(model, wanted)
    for given in (given for given in asked if model.takes(given.key)):
        if given.distribution == "measurements" and not given.values:
            if values := model.measurements(given.key):
                yield given.model_copy(update={"values": values}), Origin.MEASURED
            elif not given.key.startswith(keys.CONCENTRATION):
                notices.warn(
                    "no_measurements",
                    "{key} has no measurements here, so it is the same in every draw.",
                    "{key} non ha misure qui: è uguale in ogni estrazione.",
                    key=given.key,
                )
        elif given.sd is not None and given.mean is None:
            centre = model.value(given.key).value
            if centre is None or (centre <= 0 and given.distribution == "lognormal"):
                raise InputError(
                    fault(
                        "no_mean",
                        "{key} has no value to centre on",
                        "{key} non ha un valore su cui centrare la distribuzione",
                        "Give its mean.",
                        "Indicarne la media.",
                        key=given.key,
                    )
                )
            yield given.model_copy(update={"mean": float(centre)}), Origin.USER
        else:
            yield given, Origin.USER
    taken = {given.key for given in asked}
    for default in model.defaults():
        if not taken & {default.key, keys.split(default.key)[0]}:
            yield default, Origin.DEFAULT


def _for_each_substance(model: Model, wanted: list[Distribution]) -> list[Distribution]:
    """A bare `concentration` speaks for each substance that has no distribution of its own."""
    found = {given.key: given for given in wanted}
    if (every := found.pop(keys.CONCENTRATION, None)) and isinstance(model, SiteModel):
        for key in (f"{keys.CONCENTRATION}.{name}" for name in model.case.concentrations):
            found.setdefault(key, every.model_copy(update={"key": key}))
    return list(found.values())


def _described(given: Distribution, origin: Origin, values: np.ndarray) -> dict[str, Any]:
    figures = given.model_dump(include={"mean", "sd", "minimum", "mode", "maximum"})
    shown = np.quantile(values, [0.05, 0.5, 0.95])
    shown = shown % 360 if given.key in keys.DIRECTIONS else shown
    return {
        **keys.named(given.key),
        "distribution": given.distribution,
        "origin": origin.value,
        **{name: np.nan if value is None else value for name, value in figures.items()},
        **dict(zip(("p05", "p50", "p95"), shown, strict=True)),
    }


def _append(tables: Tables, name: str, source_id: str, rows: list[dict[str, Any]]) -> None:
    for row in rows:
        tables[name].append({"source_id": source_id, **row})


def _warn_of_idle(result: Part, wanted: list[Distribution], notices: Notices) -> None:
    if "distributions" not in result.tables:
        notices.warn(
            "nothing_drawn",
            "No distribution applies to any source: see uncertainty.parameters.",
            "Nessuna distribuzione si applica alle sorgenti: vedere uncertainty.parameters.",
        )
    elif "sensitivity" in result.tables:
        moving = set(result.tables["sensitivity"]["name"])
        if idle := [it.key for it in wanted if keys.split(it.key)[0] not in moving]:
            notices.warn(
                "distribution_idle",
                "The distribution of {names} moves no source's governing figure. Another pathway "
                "may govern, or a typed value may stand in for it.",
                "La distribuzione di {names} non sposta il valore determinante di alcuna sorgente. "
                "Può prevalere un altro percorso, o sostituirla un valore inserito.",
                names=listing(idle),
            )
