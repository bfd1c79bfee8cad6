"""Drill the proposals on made-up sites whose truth is known, and as many boreholes at random.

python scripts/benchmark_drilling.py [SITES] prints the table of docs/decisions.md.
"""

import json
import sys
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from numpy.typing import NDArray
from scipy.stats import wilcoxon

from spatial_adr import pipeline
from spatial_adr.assessment.source import study_source
from spatial_adr.decisions.drilling.programme import next_samples
from spatial_adr.decisions.ground import ground_of
from spatial_adr.decisions.plan_cells import against_goals, plan_cells
from spatial_adr.project.load import load_project
from spatial_adr.results.result import Part
from spatial_adr.sources.delineate import delineate
from spatial_adr.verdict.assessed import Assessed
from spatial_adr.verdict.judge import judge

ORIGIN, SIZE_M = np.array([500_000.0, 5_000_000.0]), np.array([200.0, 120.0])
WATER_M = 4
LIMIT = 2.0
"""Benzene's in industrial soil, in mg/kg. It is the objective too, since any more fails."""
FIRST_SURVEY, PROPOSED, FIRST_SEED = (6, 4), 12, 100
_STEP_M = 2.0
_KEYS = {
    "format": 1,
    "land_use": "industrial",
    "crs": "EPSG:32632",
    "inputs.samples": "samples.csv",
    "inputs.site": "site.gpkg",
    "groundwater.depth_m": WATER_M,
    "groundwater.flow_to_deg": 90,
    "wind.from_deg": 0,
    "decisions.next_samples": PROPOSED,
}
Hole = tuple[str, NDArray, float, float]
"""Its name, place, and the depths between which it is sampled each metre."""


@dataclass(frozen=True)
class Truth:
    """One to three oval spills that fade with depth, in ground that varies over 10 to 60 m."""

    seed: int

    def at(self, xy: NDArray, top: int) -> NDArray:
        """mg/kg in the metre under `top`."""
        random, level = np.random.default_rng([self.seed, 0]), np.zeros(len(xy))
        for _ in range(random.integers(1, 4)):
            centre, radii = random.uniform(0.15, 0.85, 2) * SIZE_M, random.uniform(20, 50, 2)
            turn, fading = random.uniform(0, np.pi), random.uniform(0.08, 0.25)
            frame = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
            apart = (((xy - centre) @ frame / radii) ** 2).sum(axis=1)
            level = np.maximum(level, 10 * np.exp(-apart / 2) * (1 - fading * top))
        bearings, lengths = random.uniform(0, 2 * np.pi, 24), random.uniform(10, 60, 24)
        waves = np.array([np.cos(bearings), np.sin(bearings)]) * 2 * np.pi / lengths
        noise = np.cos(xy @ waves + random.uniform(0, 2 * np.pi, 24) + top / 2).sum(axis=1)
        return 0.01 * np.exp(level + 0.7 * noise / np.sqrt(12))

    @cached_property
    def nodes(self) -> NDArray:
        steps = (np.arange(_STEP_M / 2, size, _STEP_M) for size in SIZE_M)
        return np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2)

    @cached_property
    def is_above(self) -> NDArray:
        """By metre of depth and node."""
        return np.array([self.at(self.nodes, top) > LIMIT for top in range(WATER_M)])

    def first_survey(self, stops_short: bool) -> list[Hole]:
        """A loose grid. If it stops short, half of it ends at 1 or 2 m."""
        random, cell = np.random.default_rng([self.seed, 1]), SIZE_M / FIRST_SURVEY
        corners = np.indices(FIRST_SURVEY).reshape(2, -1).T
        xy = (corners + random.uniform(0.1, 0.9, corners.shape)) * cell
        depths = random.choice([1, 2, WATER_M, WATER_M] if stops_short else [WATER_M], len(xy))
        return [(f"S{k}", at, 0, depths[k]) for k, at in enumerate(xy)]

    def at_random(self, count: int) -> list[Hole]:
        """Each goes down to the water table."""
        xy = np.random.default_rng([self.seed, 2]).uniform(1, SIZE_M - 1, (count, 2))
        return [(f"R{k}", at, 0, WATER_M) for k, at in enumerate(xy)]

    def assessed(self, holes: list[Hole], folder: Path) -> Assessed:
        """The steps of a run up to the verdict."""
        rows = [
            [name, *(xy + ORIGIN), top, top + 1, "soil", "Benzene", self.at(xy[None], top).item()]
            for name, xy, start, end in holes
            for top in range(int(start), int(np.ceil(end)))
        ]
        columns = ["location", "x", "y", "top_m", "bottom_m", "medium", "substance", "value"]
        table = pd.DataFrame(rows, columns=columns).assign(unit="mg/kg").round(5)
        table.to_csv(folder / "samples.csv", index=False)
        site = GeoDataFrame(geometry=[shapely.box(*ORIGIN, *(ORIGIN + SIZE_M))], crs=32632)
        site.to_file(folder / "site.gpkg")
        lines = (f"{key} = {json.dumps(value)}" for key, value in _KEYS.items())
        (folder / "site.toml").write_text("\n".join(lines), encoding="utf-8")
        prepared = pipeline.prepare(load_project(folder / "site.toml"))
        delineation = delineate(prepared)
        studies = [study_source(prepared, it) for it in delineation.sources]
        verdict = judge(prepared, studies, delineation.tilings, with_notes=False)
        return Assessed(prepared, delineation, studies, verdict, Part())

    def scores(self, site: Assessed) -> dict[str, float]:
        """The errors of the plan `above_target`, as shares of the true volume."""
        cells, is_dug = [], np.zeros_like(self.is_above)
        for study in (it for it in site.studies if it.assessment.figures["fails"]):
            ground = ground_of(site.prepared.study, study)
            found = against_goals(ground)
            cells += plan_cells(ground, found, to_goal=True)
        for cell in cells:
            inside = shapely.contains_xy(cell["geometry"], *(self.nodes + ORIGIN).T)
            is_dug[round(cell["top_m"]) : round(cell["bottom_m"])] |= inside
        true_m3 = self.is_above.sum() * _STEP_M**2
        return {
            "is_open": any(it.is_blocking for it in site.verdict.points),
            "volume_error": abs(sum(it["volume_m3"] for it in cells) / true_m3 - 1),
            "misjudged": (is_dug != self.is_above).sum() / self.is_above.sum(),
        }


def trial(seed: int, stops_short: bool, folder: Path) -> pd.DataFrame:
    """A row for the first survey, and for each way to add to it. Wells and probes yield no soil."""
    truth = Truth(seed)
    holes = truth.first_survey(stops_short)
    first = truth.assessed(holes, folder)
    proposals = next_samples(first).layers["next_samples"]
    drilled = [
        (it.location, np.array([it.x_m, it.y_m]) - ORIGIN, it.top_m, it.depth_m)
        for it in proposals[proposals["compartment"].str.endswith("soil")].itertuples()
    ]
    results = {
        "First survey": first,
        "At random": truth.assessed(holes + truth.at_random(len(drilled)), folder),
        "As proposed": truth.assessed(holes + drilled, folder),
    }
    return pd.DataFrame({name: truth.scores(it) for name, it in results.items()}).T.astype(float)


def main(count: int) -> None:
    print("| First survey | Then | Sites with a blocking point | Volume | Misjudged |")
    print("|---|---|---|---|---|")
    for stops_short, title in ((True, "Half stops short"), (False, "All to the water")):
        with tempfile.TemporaryDirectory() as folder:
            seeds = range(FIRST_SEED, FIRST_SEED + count)
            found = pd.concat({it: trial(it, stops_short, Path(folder)) for it in seeds})
        for way, own in found.groupby(level=1, sort=False):
            errors = " | ".join(f"{own[it].mean():.0%}" for it in ("volume_error", "misjudged"))
            print(f"| {title} | {way} | {own['is_open'].sum():.0f} | {errors} |")
        gain = found.xs("At random", level=1) - found.xs("As proposed", level=1)
        for name in ("volume_error", "misjudged"):
            chance = wilcoxon(gain[name]).pvalue
            print(f"{name}: nearer at {(gain[name] > 0).sum()} of {count}, p = {chance:.2g}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 30)
