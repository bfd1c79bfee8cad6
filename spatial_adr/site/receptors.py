"""Buildings and receptors: where people are, and what their rooms are like."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import wraps
from pathlib import Path
from typing import TypeVar

import numpy as np
from geopandas import GeoSeries
from shapely.geometry.base import BaseGeometry

from spatial_adr.errors import blaming, fault
from spatial_adr.files.layers.fields import Fields
from spatial_adr.files.notation.units import length_factor
from spatial_adr.files.tables.vocabulary import aliases, fold
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.geometry.partition import Piece
from spatial_adr.site.model import Study
from spatial_adr.site.words import LAND_USES, RECEPTOR_KINDS, USE_FIELDS, coded
from spatial_adr.site.zoning import plan_covers, use_values, uses_of
from spatial_adr.text import Text, listing, phrase

_FIELDS = {
    "land_use": USE_FIELDS["land_use"],
    **aliases(
        height="room height, altezza locale, altezza, h",
        floors="storeys, levels, piani, n piani, numero piani",
        basement="basement depth, basement, interrato, piano interrato, profondita interrato",
    ),
}
_KIND_FIELD = aliases(kind="type, tipo, tipologia, receptor, recettore")
_USE_OF_KIND = {"home": "residential", "workplace": "industrial", "recreation": "recreational"}
_TALLEST_HOME_ROOM_M = 4.5
_YES = ("1", "true", "yes", "y", "si", "s", "x")
T = TypeVar("T")


@dataclass(frozen=True)
class Place:
    name: str
    layer: str
    """buildings or receptors."""
    kind: str
    """building, home, workplace, recreation or drinking_well."""
    geometry: BaseGeometry
    on_site: bool
    land_use: Value | None
    """None for a building on the site that names none: it has its subarea's."""
    ground_use: Value
    """Of the ground under it, for a source in another subarea."""
    measured: dict[str, Value]
    overrides: dict[str, Value]

    @property
    def has_indoor(self) -> bool:
        return self.kind not in ("recreation", "drinking_well")

    def values(self, parameters: Parameters) -> dict[str, Value]:
        """Its own fields outrank the project's keys, and those what its outline gives."""
        values = {key: it for key, it in self.measured.items() if not parameters.is_typed(key)}
        values |= ({"land_use": self.land_use} if self.land_use else {}) | self.overrides
        own = parameters.overridden(values)
        if "building.foundation_depth_m" in values and own["building.height_m"] is None:
            # The default ratio is a height, which buried walls must still reduce (3.2.5).
            height = Parameters({"land_use": own.explain("land_use")})["building.volume_to_area_m"]
            values["building.height_m"] = Value(height, Origin.DEFAULT)
        return values


def _kept_by_the_study(work: Callable[[Study], T]) -> Callable[[Study], T]:
    """As a cached property of it, which its muted copies then inherit."""

    @wraps(work)
    def kept(study: Study) -> T:
        if (key := work.__qualname__ + "()") not in vars(study):
            vars(study)[key] = work(study)
        return vars(study)[key]

    return kept


@_kept_by_the_study
def places(study: Study) -> list[Place]:
    """Those of the buildings layer, then those of the receptors layer."""
    inputs = study.project.inputs
    layers = {"buildings": inputs.buildings, "receptors": inputs.receptors}
    found: list[Place] = []
    for name, path in layers.items():
        with blaming(None, key=f"inputs.{name}"):
            found += _places(study, name, path) if path else ()
    _warn_of_tall_homes(study, found)
    return _named_apart(found)


@_kept_by_the_study
def drinking_wells(study: Study) -> GeoSeries:
    wells = [place for place in places(study) if place.kind == "drinking_well"]
    return GeoSeries([it.geometry for it in wells], [it.name for it in wells], crs=study.crs)


def _named_apart(found: list[Place]) -> list[Place]:
    buildings = {place.name for place in found if place.layer == "buildings"}
    return [
        replace(it, name=f"{it.name} (R)")
        if it.layer == "receptors" and it.name in buildings
        else it
        for it in found
    ]


def _places(study: Study, layer: str, path: Path) -> Iterator[Place]:
    is_building = layer == "buildings"
    fields = Fields(study.layers[layer], path, _FIELDS if is_building else _FIELDS | _KIND_FIELD)
    uses = coded(fields, "land_use", LAND_USES, "land use")
    kinds = ["building"] * len(fields) if is_building else _kinds(fields, uses)
    rooms, overrides = _rooms(fields), fields.overrides()
    note = phrase("from {file}", "da {file}", file=fields.file.name)
    covers = [*_drawn_uses(study), *plan_covers(study)]
    names = fields.names("B" if is_building else "R")
    for i, shape in enumerate(study.layers[layer].geometry):
        on_site = study.boundary.intersects(shape.representative_point())
        use = uses[i] or _USE_OF_KIND.get(kinds[i])
        ground = _ground_use(study, shape, on_site, covers)
        land_use = Value(use, Origin.USER, note) if use else None if on_site else ground
        own = rooms[i] | overrides[i]
        yield Place(
            names[i], layer, kinds[i], shape, on_site, land_use, ground, _footprint(shape), own
        )


def _kinds(fields: Fields, uses: list[str | None]) -> list[str]:
    by_use = {use: kind for kind, use in _USE_OF_KIND.items()} | {"agricultural": "home"}
    kinds = []
    for position, kind in enumerate(coded(fields, "kind", RECEPTOR_KINDS, "kind of receptor")):
        if not (kind := kind or by_use.get(uses[position] or "")):
            found = fault(
                "no_receptor_kind",
                "nothing says what this receptor is",
                "nulla indica che recettore sia",
                "Give a field kind, holding one of {kinds}.",
                "Aggiungere un campo kind, con uno tra {kinds}.",
                kinds=", ".join(RECEPTOR_KINDS),
            )
            raise fields.error(position, found, "kind")
        kinds.append(kind)
    return kinds


def _drawn_uses(study: Study) -> list[Piece]:
    if not (path := study.project.inputs.subareas):
        return []
    layer = study.layers["subareas"]
    uses = uses_of(Fields(layer, path, USE_FIELDS))
    return sorted(map(Piece, layer.geometry, uses), key=lambda cover: cover.geometry.area)


def _ground_use(study: Study, shape: BaseGeometry, on_site: bool, covers: list[Piece]) -> Value:
    centre = shape.representative_point()
    for cover in covers:
        if cover.label.present and cover.geometry.covers(centre):
            return use_values(cover.label)["land_use"]
    if on_site:
        return Parameters.of(study.project).explain("land_use")
    return Value(
        "residential", Origin.DEFAULT, Text("assumed off the site", "assunta fuori dal sito")
    )


def _footprint(shape: BaseGeometry) -> dict[str, Value]:
    note = Text("measured on the footprint", "misurata sulla pianta dell'edificio")
    sizes = {"building.floor_area_m2": shape.area, "building.perimeter_m": shape.length}
    return {key: Value(size, Origin.DERIVED, note) for key, size in sizes.items() if shape.area}


def _rooms(fields: Fields) -> list[dict[str, Value]]:
    """Vapour mixes in the lowest storey only."""
    height, floors, basement = (_sizes(fields, role) for role in ("height", "floors", "basement"))
    found = {
        "building.height_m": height / np.fmax(floors, 1),
        "building.foundation_depth_m": basement,
    }
    note = phrase("from {file}", "da {file}", file=fields.file.name)
    return [
        {key: Value(float(it[i]), Origin.DERIVED, note) for key, it in found.items() if it[i] > 0}
        for i in range(len(fields))
    ]


def _sizes(fields: Fields, role: str) -> np.ndarray:
    if role == "basement" and role in fields and not fields.unit(role):
        for position, text in enumerate(fields.text(role)):
            if fold(text) in _YES:
                found = fault(
                    "not_a_depth",
                    "{text!r} is not a depth",
                    "{text!r} non è una profondità",
                    "Give the depth of the basement's floor, in a field basement_m.",
                    "Indicare la profondità del pavimento dell'interrato, in un campo basement_m.",
                    text=text,
                )
                raise fields.error(position, found, role)
    sizes = fields.numbers(role)
    if (sizes < 0).any():
        found = fault(
            "negative",
            "it is negative",
            "è negativo",
            "Give it as a positive number.",
            "Indicarlo come numero positivo.",
        )
        raise fields.error(int(np.argmax(sizes < 0)), found, role)
    return sizes * ((length_factor(fields.unit(role)) or 1.0) if role in fields else 1.0)


def _warn_of_tall_homes(study: Study, found: list[Place]) -> None:
    tall = [
        place.name
        for place in found
        if (height := place.overrides.get("building.height_m"))
        and height.value > _TALLEST_HOME_ROOM_M
        and (place.land_use or place.ground_use).value != "industrial"
    ]
    if tall:
        study.notices.warn(
            "tall_room",
            "The whole height of {names} was taken as one room, which dilutes vapour too much if "
            "there are several storeys. Add a field floors.",
            "L'intera altezza di {names} è stata intesa come un solo locale, il che diluisce "
            "troppo i vapori se i piani sono più d'uno. Aggiungere un campo floors.",
            names=listing(tall),
        )
