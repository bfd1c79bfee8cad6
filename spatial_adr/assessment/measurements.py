"""Gas, air and leaching tests, each speaking only where it was taken."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import itemgetter

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from spatial_adr.assessment.case import DetectionLimit, Setting
from spatial_adr.assessment.leaching_tests import leached_shares
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.receptors import places
from spatial_adr.site.rows import Rows
from spatial_adr.sources.air import GASES, buildings_of
from spatial_adr.sources.cells.witnesses import findings_of
from spatial_adr.sources.concentrations import Summary, summarise_measured
from spatial_adr.sources.model import Source
from spatial_adr.survey.screening.compartments import soil_intervals
from spatial_adr.text import Notices, Text

Amounts = dict[str, dict[str, float]]
"""By medium, then by substance."""
_WHOLE = 0.99
_BESIDE_M = 1.0
"""A probe this far under a source's base, or over a basement's floor, is still in the vapour."""


@dataclass(frozen=True)
class Measurements:
    """What was measured for one source, whose substances of concern are at `concentrations`."""

    prepared: Prepared
    source: Source
    parameters: Parameters
    concentrations: Mapping[str, float]
    notices: Notices = field(default_factory=Notices)

    @cached_property
    def probes(self) -> pd.DataFrame:
        """The gas and air results that count, with `speaks`, `building` and `point`.

        One speaks for the exceedances of its substance in reach of it. One that does not still
        counts if it found something inside the source.
        """
        rows, study = self._usable(GASES), self.prepared.study
        points = study.points_of(rows["location"])
        building = np.array([it and it.name for it in buildings_of(study, points)], object)
        is_indoors = rows["medium"].eq("indoor_air").to_numpy()
        building[~is_indoors] = None
        speaks = np.zeros(len(rows), bool)
        for name in self.concentrations:
            own = rows["substance"].isin(self._names_of(name)).to_numpy()
            own = own & self._could_show(name, rows)
            speaks[own] |= shapely.dwithin(self._ground_of(name), points[own], self._reach)
        speaks &= ~(is_indoors & ("buildings" in study.layers)) & pd.isna(building)
        is_found = rows["detected"].to_numpy() & shapely.dwithin(
            self.source.geometry, points, SAME_PLACE_M
        )
        is_ours = rows["substance"].isin(
            [it for name in self.concentrations for it in self._names_of(name)]
        )
        is_current = rows["detected"] | study.is_recent(rows, self.source.findings)
        counts = speaks | is_found | (pd.notna(building) & (is_ours & is_current).to_numpy())
        return rows.assign(speaks=speaks, building=building, point=points)[counts]

    @cached_property
    def tests(self) -> pd.DataFrame:
        """The leaching tests of its own exceeding samples, with `share`: leachate over soil."""
        rows = self._usable(("leachate",))
        if not len(rows) or self.source.compartment == "groundwater":
            return rows[:0].assign(share=np.nan)
        shares = leached_shares(self.prepared, rows, self.source.findings)
        return rows.assign(share=shares).dropna(subset="share")

    @cached_property
    def outdoors(self) -> Amounts:
        """For the source as a whole."""
        return self._gas(self.probes[self.probes["building"].isna()]) | self._leachate

    def of(self, setting: Setting) -> Setting:
        """A building has its own air, and of stray detections those in reach of it."""
        if setting.kind not in ("building", "plume") or not len(self.probes):
            return setting
        rows, study = self.probes, self.prepared.study
        shape = next(it.geometry for it in places(study) if it.name == setting.place)
        reach = self.parameters["receptors.building_distance_m"]
        is_near = shapely.dwithin(shape, rows["point"].to_numpy(), reach) & rows["medium"].ne(
            "indoor_air"
        )
        counts = rows["building"].eq(setting.place)
        if setting.kind == "building":
            counts |= rows["speaks"] | (is_near & rows["detected"])
        return replace(
            setting, measured=self._gas(rows[counts], rows.index[is_near]) | self._leachate
        )

    def passes_under_the_probes(self, setting: Setting) -> bool:
        """Whether vapour reaches that basement from deeper than all that was measured outside."""
        rows = self.probes[self.probes["speaks"]]
        if setting.kind != "building" or not len(rows):
            return False
        floor = self.parameters.overridden(setting.values)["building.foundation_depth_m"]
        shape = next(it.geometry for it in places(self.prepared.study) if it.name == setting.place)
        depths = rows["top_m"].where(rows["medium"].eq("soil_gas"), 0.0)
        is_under_the_slab = shapely.contains_properly(shape, rows["point"].to_numpy())
        return bool(((depths < floor - _BESIDE_M) & ~is_under_the_slab).all())

    @cached_property
    def unprobed(self) -> dict[str, Rows]:
        """By substance measured outdoors, the rows out of reach, if any of them exceeds."""
        found, outdoors = {}, self.probes[self.probes["building"].isna()]
        for name in self.concentrations if len(outdoors) else ():
            if len(own := outdoors[outdoors["substance"].isin(self._names_of(name))]):
                rows = self.source.results.where(substance=name)
                own, points = own[own["speaks"]], self.prepared.study.points_of(rows["location"])
                rows = rows[~self._is_probed(own, points)] if len(own) else rows
                if len(findings_of(rows)) or not self._covers_what_was_typed(name, own):
                    found[name] = rows
        return found

    def without(self, amounts: Mapping[str, Mapping[str, float]], setting: Setting) -> Amounts:
        """Less what the probes say of the substances that they do not cover."""
        names = {it for name in self.unprobed for it in self._names_of(name)}
        kept = ("leachate", "indoor_air") if setting.place else ("leachate",)
        return {
            medium: {name: it for name, it in found.items() if medium in kept or name not in names}
            for medium, found in amounts.items()
        }

    @property
    def values(self) -> dict[str, Value]:
        depths = self.probes.loc[self.probes["medium"] == "soil_gas", "top_m"].dropna()
        note = Text("the shallowest probe that counts", "la più superficiale tra le sonde usate")
        return (
            {"source.soil_gas_depth_m": Value(float(depths.min()), Origin.MEASURED, note)}
            if len(depths)
            else {}
        )

    def table(self, used: list[Mapping[str, Mapping[str, float]]]) -> list[Summary]:
        """The `measured` table. Its representative value is the highest that a setting `used`."""
        rows = Rows.of(pd.concat([self.probes, self.tests]) if len(self.tests) else self.probes)
        found, substances = [], self.prepared.study.substances
        for row in summarise_measured(rows, substances, self.parameters, self.notices):
            medium, name = row["medium"], row["substance"]
            if values := [it[medium][name] for it in used if name in it.get(medium, ())]:
                found.append(row | {"representative": float(max(values))})
        return found

    def _usable(self, media: tuple[str, ...]) -> pd.DataFrame:
        """A non-detect with no detection limit measures nothing."""
        rows = self.prepared.measured
        rows = rows[rows["medium"].isin(media) & rows["reason"].eq("") & rows["value"].notna()]
        return rows[rows["substance"].isin(self.prepared.study.substances.identities.index)]

    @property
    def _reach(self) -> float:
        return self.prepared.study.project.verdict.probe_distance_m + SAME_PLACE_M

    def _names_of(self, name: str) -> list[str]:
        return [name, *self.prepared.study.substances.assessed_as(name)]

    def _could_show(self, name: str, rows: pd.DataFrame) -> NDArray:
        """Not one from long before the exceedances, nor one from under them: vapour rises."""
        found, study = self.source.findings.where(substance=name), self.prepared.study
        base = np.inf
        if len(found) and self.source.compartment != "groundwater":
            base = soil_intervals(found, study.project.delineation.single_depth)[1].max()
        is_under = rows["medium"].eq("soil_gas") & (rows["top_m"] > base + _BESIDE_M)
        return study.is_recent(rows, found) & ~is_under.to_numpy()

    def _ground_of(self, name: str) -> shapely.Geometry:
        """Its exceeding locations; or, for a typed concentration, the whole polygon."""
        if name in self.source.typed_concentrations:
            return self.source.geometry
        found = self.source.findings.where(substance=name)
        return shapely.multipoints(self.prepared.study.xy_of(found["location"]))

    def _is_probed(self, probes: pd.DataFrame, points: NDArray) -> NDArray:
        """A hydrocarbon range is covered where each of its fractions that was measured is."""
        nets = (
            shapely.multipoints(own.to_numpy())
            for _, own in probes.groupby("substance", observed=True)["point"]
        )
        return np.all([shapely.dwithin(net, points, self._reach) for net in nets], axis=0)

    def _covers_what_was_typed(self, name: str, probes: pd.DataFrame) -> bool:
        if name not in self.source.typed_concentrations:
            return not self._ground_of(name).is_empty
        covered = shapely.multipoints(probes["point"].to_numpy()).buffer(self._reach)
        return covered.intersection(self.source.geometry).area >= _WHOLE * self.source.geometry.area

    def _gas(self, rows: pd.DataFrame, undiluted: Collection[int] = ()) -> Amounts:
        """The statistic of those that speak, and no less than any other or `undiluted` one."""
        found: Amounts = {}
        if not len(rows):
            return found
        table = summarise_measured(
            Rows.of(rows)[rows["speaks"].to_numpy()],
            self.prepared.study.substances,
            self.parameters,
            Notices(),
        )
        pooled = map(itemgetter("medium", "substance", "representative", "n_detected"), table)
        alone = rows[~rows["speaks"] | (rows.index.isin(undiluted) & rows["detected"])]
        for medium, name, value, detected in (
            *pooled,
            *alone[["medium", "substance", "value", "detected"]].to_numpy(),
        ):
            _keep_highest(found.setdefault(medium, {}), name, value, detected)
        return found

    @cached_property
    def _leachate(self) -> Amounts:
        found: dict[str, float] = {}
        for name, share, detected in self.tests[["substance", "share", "detected"]].to_numpy():
            if name in self.concentrations:
                _keep_highest(found, name, share * self.concentrations[name], detected)
        return {"leachate": found} if found else {}


def _keep_highest(found: dict[str, float], name: str, value: float, detected: bool) -> None:
    """It is a detection limit only if nothing was detected."""
    old = found.get(name, DetectionLimit(0.0))
    found[name] = (float if detected or not isinstance(old, DetectionLimit) else DetectionLimit)(
        max(old, value)
    )
