"""Representative values of the soil tests in an area (APAT 2006, 3.2.1)."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatial_adr.errors import InputError, Problems, blaming, fault
from spatial_adr.files.rasters import is_raster, read_surface
from spatial_adr.files.raw_sheet import row_place
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.keys.site.textures import TEXTURES, texture_label
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.derived_values import Findings, Side, flow_side, lying_in
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.model import Study
from spatial_adr.site.soil.boreholes import WELL_LOGGED
from spatial_adr.site.soil.read import (
    GRAINS,
    GRAVIMETRIC,
    fine_earth,
    raster_values,
    read_soil_tests,
)
from spatial_adr.site.soil.texture import coarsest, usda_texture
from spatial_adr.site.table_points import in_working_crs, with_known_places
from spatial_adr.statistics import representative
from spatial_adr.text import Text, listing, phrase

_KEY = "inputs.soil_tests"
_WATER = "soil.water_content"
_SIDES: dict[str, Side] = {
    "soil.foc": "lower",
    "groundwater.foc": "lower",
    "groundwater.thickness_m": "lower",
    "soil.bulk_density_g_cm3": "upper",
    "soil.rainfall_mm_yr": "upper",
}
_SITE_WIDE = ("groundwater.conductivity_m_s", "groundwater.thickness_m", "soil.rainfall_mm_yr")
_TEXTURE = "soil.texture"
_FEW = 10
_NO_TESTS = pd.DataFrame({"geometry": []})


class Ground(NamedTuple):
    area: BaseGeometry
    alike: BaseGeometry
    """The part of the site that has the same soil."""


class _Rows(NamedTuple):
    """Some tests or raster cells."""

    columns: dict[str, NDArray]
    of: Text | None
    """Which tests they are. Raster cells have none."""

    def by_place(self, key: str, side: Side) -> NDArray:
        """The extreme at each place."""
        names, place = np.unique(self.columns["place"], return_inverse=True)
        extremes = np.full(len(names), np.nan)
        (np.fmin if side == "lower" else np.fmax).at(extremes, place, self.columns[key])
        return extremes


@dataclass(frozen=True)
class _Measured:
    """The tests and the rasters' cells, as arrays: each subarea of each trial looks into them."""

    tests: dict[str, NDArray]
    maps: list[tuple[dict[str, NDArray], float]]
    site: BaseGeometry

    def rows(self, key: str, ground: Ground) -> _Rows | None:
        """The tests in the area, else its raster cells, else tests elsewhere."""
        known = ~np.isnan(self.tests[key]) if key in self.tests else np.zeros(0, int)
        tests = _those(self.tests, known)
        shapes = tests["geometry"]
        if len(shapes) and (own := _meeting(shapes, ground.area)).any():
            return _Rows(_those(tests, own), Text("the tests in the area", "prove nell'area"))
        for cells, size in (it for it in self.maps if key in it[0]):
            if (
                own := lying_in(np.column_stack([cells["x"], cells["y"]]), ground.area, size)
            ).any():
                return _Rows(_those(cells, own), None)
        if not len(shapes):
            return None
        if not (on_site := _meeting(shapes, self.site)).any():
            return _Rows(tests, Text("the tests outside the site", "prove esterne al sito"))
        usable = on_site if key in _SITE_WIDE else _meeting(shapes, ground.alike)
        elsewhere = Text("the tests elsewhere on the site", "prove nel resto del sito")
        return _Rows(_those(tests, usable), elsewhere) if usable.any() else None

    def by_volume(self, density: float) -> "_Measured":
        maps = [(_by_volume(cells, density), size) for cells, size in self.maps]
        return _Measured(_by_volume(self.tests, density), maps, self.site)


@dataclass
class SoilTests:
    study: Study
    tests: pd.DataFrame
    """A row for each point or polygon: its place, its geometry and a column for each key."""
    maps: list[tuple[pd.DataFrame, float]]
    """Cells of rasters, with x, y and a column for each key, and their size."""
    boreholes: pd.DataFrame | None = None
    """Their logs, where the project asks for them."""

    def find(self, found: Findings, ground: Ground, typed: Parameters) -> None:
        logged = None if _TEXTURE in found.values else self._logged_texture(found, ground)
        if not len(self.tests) and not self.maps:
            return
        project = self.study.project
        self._texture(found, ground)
        if logged:
            _keep_if_coarser(found, logged)
        sides = _SIDES | {"groundwater.conductivity_m_s": flow_side(project)}
        for key, side in sides.items():
            self._record(found, key, self._measured.rows(key, ground), side)
        self._water(found, ground, typed.filled(found.values))

    @cached_property
    def _measured(self) -> _Measured:
        maps = [(_columns(cells), size) for cells, size in self.maps]
        return _Measured(_columns(self.tests), maps, self.study.boundary)

    def _record(self, found: Findings, key: str, rows: _Rows | None, side: Side) -> None:
        if rows and rows.of is None:
            found.map_extreme(key, rows.columns[key], side, Text("the raster", "raster"))
        elif rows and rows.of:
            found.measure(key, rows.by_place(key, side), side, rows.of, self.study.project.seed)

    def _logged_texture(self, found: Findings, ground: Ground) -> Value | None:
        """The coarsest of the boreholes in the area, else of those on like ground.

        Words are no measurements, so however many there are they earn no confidence limit.
        """
        if self.boreholes is None:
            return None
        logs = self.boreholes.dropna(subset="is_unread")
        shapes = logs["geometry"].to_numpy(object)
        near = next(
            (logs[met] for area in ground if (met := _meeting(shapes, area)).any()), logs[:0]
        )
        if not len(own := near.dropna(subset="texture")):
            return None
        texture = coarsest(own["texture"])
        # A stratum that could not be read may be anything: it earns nothing finer than the default.
        if near["is_unread"].any() and coarsest([texture, Parameters()[_TEXTURE]]) != texture:
            return None
        note = phrase(
            "coarsest logged above the water table, at {names} (n = {n})",
            "la più grossolana nell'insaturo secondo le stratigrafie, in {names} (n = {n})",
            names=listing(own.index[own["texture"] == texture], 3),
            n=len(own),
        )
        if own["logged_share"].max() < WELL_LOGGED and texture != coarsest(TEXTURES):
            found.notices[_TEXTURE].warn(
                "logs_shallow",
                "The texture {texture} rests on descriptions of under half of the unsaturated "
                "zone. Give whole logs in inputs.logs, or type soil.texture.",
                "La tessitura {texture} si basa su descrizioni di meno di metà dell'insaturo. "
                "Fornire le stratigrafie complete in inputs.logs, o indicare soil.texture.",
                texture=texture_label(texture),
            )
        found.values[_TEXTURE] = Value(texture, Origin.DERIVED, note)
        return found.values[_TEXTURE]

    def _texture(self, found: Findings, ground: Ground) -> None:
        """The coarsest under 10 locations, else that of the UCL of sand and the LCL of clay."""
        if not (rows := self._measured.rows("sand", ground)):
            return
        columns, of = rows
        is_mapped = _TEXTURE in found.values
        if is_mapped and of is not None and not _meeting(columns["geometry"], ground.area).any():
            return
        if of is None or len(set(columns["place"])) < _FEW:
            pairs = np.unique(np.column_stack([columns["sand"], columns["clay"]]).round(6), axis=0)
            texture = coarsest({usda_texture(*pair) for pair in pairs})
            en, it = "coarsest texture of {of}", "tessitura più grossolana: {of}"
        else:
            seed = self.study.project.seed
            sand = representative(rows.by_place("sand", "upper"), "upper", seed=seed).value
            clay = representative(rows.by_place("clay", "lower"), "lower", seed=seed).value
            texture = usda_texture(sand, min(clay, 100 - sand))
            en = "UCL of sand and LCL of clay in {of}"
            it = "UCL della sabbia e LCL dell'argilla: {of}"
        note = phrase(en, it, of=of or Text("the raster", "raster"))
        found.values[_TEXTURE] = Value(texture, Origin.MEASURED, note)

    def _water(self, found: Findings, ground: Ground, parameters: Parameters) -> None:
        """Moisture by mass becomes moisture by volume through the dry bulk density."""
        density = parameters["soil.bulk_density_g_cm3"]
        self._record(found, _WATER, self._measured.by_volume(density).rows(_WATER, ground), "lower")
        porosity = parameters["soil.effective_porosity"]
        if _WATER in found.values and not 0 < found.values[_WATER].value < porosity:
            found.notices[_WATER].warn(
                "water_content_unused",
                "The measured water content, {water} by volume, does not fit in an effective "
                "porosity of {porosity}, so the texture's was used. Check its unit, or type "
                "soil.effective_porosity.",
                "Il contenuto d'acqua misurato, {water} in volume, non è compatibile con una "
                "porosità efficace di {porosity}: si usa quello della tessitura. Verificarne "
                "l'unità, o indicare soil.effective_porosity.",
                water=found.discard(_WATER).value,
                porosity=porosity,
            )


def _keep_if_coarser(found: Findings, logged: Value) -> None:
    """Grain sizes refine a log, but a sample of clay does not make clay of a logged sand."""
    tested = found.values[_TEXTURE].value
    kinds = [TEXTURES[it].infiltration_coefficient for it in (tested, logged.value)]
    if kinds[0] < kinds[1]:
        found.values[_TEXTURE] = logged
        found.notices[_TEXTURE].warn(
            "logs_coarser",
            "The soil tests give {tested}, but the logs show {logged} above the water table, which "
            "was used. If the tests stand for the unsaturated zone, type soil.texture.",
            "Le prove indicano {tested}, ma le stratigrafie mostrano {logged} nell'insaturo, e si "
            "usa questa. Se le prove rappresentano l'insaturo, indicare soil.texture.",
            tested=texture_label(tested),
            logged=texture_label(logged.value),
        )


def site_soil_tests(study: Study) -> SoilTests:
    problems, tables, rasters = Problems(), [], {}
    for path in study.project.inputs.soil_tests or []:
        with problems.gather(), blaming(None, key=_KEY):
            if is_raster(path):
                rasters[path] = _raster(path, study)
            else:
                sheets = read_soil_tests(path, study.project, study.notices)
                tables += [_placed(in_working_crs(it, path, study), path, study) for it in sheets]
    problems.raise_any()
    tests = pd.concat(tables, ignore_index=True) if tables else _NO_TESTS
    return SoilTests(study, tests, _with_grains_joined(rasters))


def _placed(tests: pd.DataFrame, path: Path, study: Study) -> pd.DataFrame:
    tests = with_known_places(tests if "location" in tests else tests.assign(location=""), study)
    if len(lost := tests[tests["geometry"].isna()]):
        problem = fault(
            "no_coordinates",
            "the location {name!r} has no coordinates",
            "il punto {name!r} non ha coordinate",
            "Give x and y, or spell it as the samples do.",
            "Indicare x e y, o scriverne il nome come nei campioni.",
            name=lost["location"].iloc[0],
        )
        raise InputError(problem, file=path, where=row_place(lost["row"].iloc[0]))
    return tests


def _raster(path: Path, study: Study) -> tuple[pd.DataFrame, float]:
    surface = read_surface(path, study.boundary, study.crs, study.project.crs, study.notices)
    xy, values = surface.cells()
    key, values = raster_values(f"{surface.name} {surface.unit}", values, path)
    return pd.DataFrame({"x": xy[:, 0], "y": xy[:, 1], key: values}), surface.cell_size_m


def _with_grains_joined(
    rasters: dict[Path, tuple[pd.DataFrame, float]],
) -> list[tuple[pd.DataFrame, float]]:
    """A texture takes two rasters or three, on the same cells."""
    grains = {path: it for path, it in rasters.items() if it[0].columns[-1] in GRAINS}
    maps = [it for path, it in rasters.items() if path not in grains]
    if not grains:
        return maps
    columns = [cells.round({"x": 2, "y": 2}).set_index(["x", "y"]) for cells, _ in grains.values()]
    joined = pd.concat(columns, axis=1, join="inner")
    shares, wrong = fine_earth(joined.loc[:, ~joined.columns.duplicated()])
    if not len(shares) or wrong.any():
        problem = fault(
            "grain_sizes",
            "these grain sizes make no texture",
            "queste granulometrie non definiscono una tessitura",
            "Give two or three of sand, silt and clay, on the same grid, adding up to 100%.",
            "Fornire due o tre tra sabbia, limo e argilla, sulla stessa griglia e con somma 100%.",
        )
        raise InputError(problem, file=next(iter(grains))).about(_KEY)
    return [*maps, (shares.dropna().reset_index(), next(iter(grains.values()))[1])]


def _meeting(shapes: NDArray, area: BaseGeometry) -> NDArray:
    """Points in the area or on its outline, and polygons that do more than touch it."""
    meets = shapely.dwithin(area, shapes, SAME_PLACE_M)
    wide = meets & (shapely.area(shapes) > 0)
    meets[wide] = shapely.area(shapely.intersection(shapes[wide], area)) > 1
    return meets


def _columns(rows: pd.DataFrame) -> dict[str, NDArray]:
    labels = ("geometry", "place")
    figures = ("x", "y", "sand", "clay", GRAVIMETRIC, _WATER, *_SIDES, *_SITE_WIDE)
    wanted = [name for name in (*labels, *figures) if name in rows]
    return {name: rows[name].to_numpy(object if name in labels else float) for name in wanted}


def _those(columns: dict[str, NDArray], chosen: NDArray) -> dict[str, NDArray]:
    return {name: values[chosen] for name, values in columns.items()}


def _by_volume(columns: dict[str, NDArray], density: float) -> dict[str, NDArray]:
    if GRAVIMETRIC not in columns:
        return columns
    own, given = (columns.get(key, np.nan) for key in ("soil.bulk_density_g_cm3", _WATER))
    water = columns[GRAVIMETRIC] * np.where(np.isnan(own), density, own)
    return columns | {_WATER: np.where(np.isnan(given), water, given)}
