"""The rasters of a run: concentrations, the indicative risk from them, and the plumes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.errors import blaming
from spatial_adr.results import build
from spatial_adr.results.result import Part
from spatial_adr.site.model import Study
from spatial_adr.surfaces.concentration import LEAST_LOCATIONS, Network, Surface
from spatial_adr.surfaces.naming import add_raster
from spatial_adr.surfaces.plume_maps import add_plumes
from spatial_adr.surfaces.raster_grid import RasterGrid
from spatial_adr.surfaces.risk import ACCEPTABLE, cell_risks
from spatial_adr.survey.screening.caveats import named
from spatial_adr.survey.screening.compartments import COMPARTMENTS
from spatial_adr.text import Text, phrase
from spatial_adr.verdict.assessed import Assessed

_IN = {
    "surface_soil": Text("in surface soil", "nel suolo superficiale"),
    "deep_soil": Text("in deep soil", "nel suolo profondo"),
    "groundwater": Text("in groundwater", "in falda"),
}
_FIGURES = {
    "cancer_risk": Text("Indicative cancer risk", "Rischio cancerogeno indicativo"),
    "hazard_index": Text("Indicative hazard index", "Indice di pericolo indicativo"),
}


STEP = Text("Interpolating the surfaces", "Interpolazione delle superfici")


def analyse(given: Assessed) -> Part:
    made, study = Part(), given.prepared.study
    if studies := [each for each in given.studies if len(each.concentrations)]:
        with blaming(study.project.path):
            _add_interpolated(made, study, given.prepared.screened, studies)
            add_plumes(made, study, studies)
    return made


def _add_interpolated(
    result: Part, study: Study, screened: pd.DataFrame, studies: Sequence[SourceStudy]
) -> None:
    settings = study.project.surfaces
    wanted = {(it.source.compartment, row["substance"]) for it in studies for row in it.summaries}
    grid = RasterGrid.over(study.boundary.bounds, settings.cell_size_m, len(wanted))
    canvas = _Canvas(result, study, grid, grid.holds(study.boundary))
    fits = []
    for compartment in COMPARTMENTS:
        if names := {name for where, name in wanted if where == compartment}:
            chosen = (screened["compartment"] == compartment) & screened["substance"].isin(names)
            surfaces = canvas.add_concentrations(compartment, _Highest.of(screened, chosen), names)
            own = [each for each in studies if each.source.compartment == compartment]
            canvas.add_risks(compartment, own, surfaces)
            about = {"compartment": compartment, "method": settings.method}
            fits += [{**about, "substance": name, **it.fit} for name, it in surfaces.items()]
    if fits:
        result.tables["cross_validation"] = build("cross_validation", fits)


@dataclass(frozen=True)
class _Highest:
    """Each location counts with its highest result, and a non-detect with its limit."""

    locations: pd.Index
    values: dict[str, NDArray]
    """By substance, at each location. NaN where it was not analysed."""
    limits: dict[str, float]
    """The lowest, of the substances that have one."""

    @classmethod
    def of(cls, screened: pd.DataFrame, chosen: pd.Series) -> Self:
        rows = np.flatnonzero(chosen)
        location, substance = (pd.Categorical(screened[it]) for it in ("location", "substance"))
        at, of = (cells.codes[rows].astype(int) for cells in (location, substance))
        shape = len(substance.categories), len(location.categories)
        table, limits = np.full(shape, -np.inf), np.full(shape[0], np.nan)
        # An unknown detection limit is 0 here, which a surface lifts to the lowest known value.
        values = np.fmax(screened["value"].to_numpy()[rows], 0.0)
        np.maximum.at(table.ravel(), of * shape[1] + at, values)
        np.fmin.at(limits, of, screened["limit"].to_numpy()[rows])
        sampled = np.flatnonzero(np.bincount(at))
        found = {substance.categories[k]: k for k in np.flatnonzero(np.bincount(of))}
        own = {name: table[k, sampled] for name, k in sorted(found.items())}
        return cls(
            location.categories[sampled],
            {name: np.where(it < 0, np.nan, it) for name, it in own.items()},
            {name: float(limits[k]) for name, k in found.items() if not np.isnan(limits[k])},
        )


@dataclass(frozen=True)
class _Canvas:
    result: Part
    study: Study
    grid: RasterGrid
    in_site: NDArray[np.bool_]
    _last: dict[bytes, Network] = field(default_factory=dict)

    def add_concentrations(
        self, compartment: str, highest: _Highest, names: set[str]
    ) -> dict[str, Surface]:
        surfaces = dict(self._interpolated(highest))
        for name, surface in surfaces.items():
            said = named(self.study.substances, {name})
            add_raster(
                self.result,
                f"concentration {compartment} {name}",
                self.grid,
                surface.values,
                quantity="concentration",
                unit="mg/L" if compartment == "groundwater" else "mg/kg",
                label=phrase("{it} {where}", "{it} {where}", it=said, where=_IN[compartment]),
                compartment=compartment,
                substance=name,
                tags={"method": self.study.project.surfaces.method, **surface.fit}
                | ({"limit": highest.limits[name]} if name in highest.limits else {}),
            )
        self._warn(compartment, names, surfaces)
        return surfaces

    def add_risks(
        self, compartment: str, studies: Sequence[SourceStudy], surfaces: Mapping[str, Surface]
    ) -> None:
        risks = {name: self.grid.empty() for name in ACCEPTABLE}
        for each, cells in self._cells_by_source(studies):
            for name, values in cell_risks(each.case, self._seen_by(each, cells, surfaces)).items():
                risks[name][cells] = values
        for name, key in ACCEPTABLE.items():
            add_raster(
                self.result,
                f"indicative {name} {compartment}",
                self.grid,
                risks[name],
                quantity=name,
                unit="",
                label=phrase(
                    "{it} {where}", "{it} {where}", it=_FIGURES[name], where=_IN[compartment]
                ),
                compartment=compartment,
                tags={"limit": min(each.case.parameters[key] for each in studies)},
            )

    def _interpolated(self, highest: _Highest) -> Iterator[tuple[str, Surface]]:
        xy = self.study.xy_of(highest.locations.tolist())
        # By place and not by name, so that ties between neighbours never hang on the input.
        order = np.lexsort(xy.T)
        for name, values in highest.values.items():
            sampled = order[~np.isnan(values[order])]
            network = self._network(xy[sampled])
            if len(network) >= LEAST_LOCATIONS and np.nanmax(values) > 0:
                yield name, network.surface(values[sampled], self.study.project.surfaces.method)

    def _network(self, xy: NDArray) -> Network:
        """The last alone is kept: its weights are large, and most substances share them."""
        if (key := xy.tobytes()) not in self._last:
            self._last.clear()
            self._last[key] = Network(xy, self.grid, self.in_site)
        return self._last[key]

    def _cells_by_source(
        self, studies: Sequence[SourceStudy]
    ) -> Iterator[tuple[SourceStudy, NDArray[np.int64]]]:
        """Each cell goes to the nearest source of its subarea, whose parameters hold there."""
        subareas = {each.source.subarea.subarea_id: each.source.subarea for each in studies}
        for name, subarea in subareas.items():
            own = [each for each in studies if each.source.subarea.subarea_id == name]
            cells = self.grid.inside(subarea.geometry)
            owner = self.grid.nearest([each.source.geometry for each in own], cells)
            for index in np.unique(owner):
                yield own[index], cells[owner == index]

    def _seen_by(
        self, study: SourceStudy, cells: NDArray, surfaces: Mapping[str, Surface]
    ) -> dict[str, NDArray]:
        """The source's substances. One with no surface has its representative value inside it."""
        source, found = study.source, {}
        for name, representative in map(itemgetter("substance", "representative"), study.summaries):
            if name in surfaces and name not in source.typed_concentrations:
                found[name] = surfaces[name].values[cells]
            else:
                found[name] = np.where(
                    self.grid.holds(source.geometry)[cells], representative, np.nan
                )
        return found

    def _warn(self, compartment: str, names: set[str], surfaces: Mapping[str, Surface]) -> None:
        def warn(code: str, about: set[str], en: str, it: str) -> None:
            if about:
                said = named(self.study.substances, about)
                self.study.notices.warn(code, en, it, names=said, where=_IN[compartment])

        warn(
            "not_interpolated",
            names - surfaces.keys(),
            "No concentration raster {where} for {names}: it takes three locations.",
            "Nessun raster di concentrazione {where} per {names}: servono tre punti.",
        )
        warn(
            "poor_interpolation",
            {name for name, surface in surfaces.items() if surface.fit["explained"] <= 0},
            "The rasters of {names} {where} predict a left-out location no better than the mean.",
            "I raster di {names} {where} sono poco attendibili: in validazione incrociata non "
            "fanno meglio della media.",
        )
