"""What is to be assessed: a source, and the ways in which it reaches people."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from spatial_adr.engine.pathways import OF_THE_RIVER, PATHWAYS
from spatial_adr.engine.units import anywhere
from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.keys.people import FACTORS
from spatial_adr.project.parameters import Parameters
from spatial_adr.substances import SubstanceTable

_DISTANCE = "source.receptor_distance_m"
_RECEPTOR = "exposure.receptor"
_OUTDOORS = frozenset(name for name, each in PATHWAYS.items() if each.group == "outdoor")
_OF_THE_SITES_PEOPLE = frozenset(
    [f"exposure.{name}" for name in ("receptor", "inhalation_m3_day", "produce", *FACTORS)]
    + [f"exposure.adult.{name}" for name in FACTORS]
)


ON_LAND = frozenset(PATHWAYS) - OF_THE_RIVER


class DetectionLimit(float):
    """A measurement that found nothing."""


@dataclass(frozen=True)
class Setting:
    """One way in which the source reaches people: on site, in a building, at a home nearby."""

    name: str
    values: Mapping[str, Value] = field(default_factory=dict)
    pathways: frozenset[str] | None = None
    """None stands for all that apply."""
    ignored_media: frozenset[str] = frozenset()
    """Measurements that do not speak for it, as today's indoor air does not for a future use."""
    concentrations: Mapping[str, float] | None = None
    measured: Mapping[str, Mapping[str, float]] | None = None
    """These two are the case's, unless the setting has its own."""

    @property
    def is_reading(self) -> bool:
        """Whether it belongs to another reading of the source, as hot_spot_1/building:Shed does."""
        return "/" in self.name.partition(":")[0]

    @property
    def kind(self) -> str:
        return self.name.partition(":")[0].rpartition("/")[2]

    @property
    def place(self) -> str:
        return self.name.partition(":")[2]


@dataclass(frozen=True)
class Case:
    """A source, whose compartment and geometry are the `source.*` parameters.

    Concentrations are floats, or arrays with the shape of the leading axes. Parameters that are
    arrays have one more axis, of length 1, for the substances.
    """

    parameters: Parameters
    substances: SubstanceTable
    concentrations: Mapping[str, Any]
    settings: tuple[Setting, ...] = (Setting("on_site"),)
    measured: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """By medium, then by substance."""
    scenes: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)
    """By setting, those run so far: a source is tried before it is assessed."""

    def all_settings(self) -> Iterator[Setting]:
        """Those given, and those that keys ask for: people off site, building work, a river."""
        yield from self.settings
        p = Parameters(self.parameters.given)
        if anywhere(p[_DISTANCE] > 0):
            use = p.explain("source.receptor_land_use")
            values = {_DISTANCE: p.explain(_DISTANCE), "land_use": use}
            yield Setting("off_site", values, ignored_media=frozenset({"indoor_air"}))
        if p["exposure.construction_work"]:
            diggers = replace(p.explain("exposure.construction_work"), value="construction_worker")
            yield Setting("construction", {_RECEPTOR: diggers}, _OUTDOORS)
        if p["river.distance_m"] is not None:
            yield Setting(
                "river", {"land_use": Value("recreational", Origin.DEFAULT)}, OF_THE_RIVER
            )

    def parameters_of(self, setting: Setting) -> Parameters:
        """What was typed of the site's own people does not hold for other people."""
        found = Parameters(self.parameters.given)
        given, use = found.given, setting.values.get("land_use")
        is_elsewhere = use is not None and use.value != Parameters(given)["land_use"]
        given.pop(_DISTANCE, None)
        if is_elsewhere or _RECEPTOR in setting.values:
            for key in _OF_THE_SITES_PEOPLE.intersection(given):
                del given[key]
        given.update(setting.values)
        return found

    def with_values(self, values: Mapping[str, Value]) -> Self:
        """With `values` in every setting, whatever its own."""
        settings = (
            replace(it, values={key: v for key, v in it.values.items() if key not in values})
            for it in self.settings
        )
        return replace(self, parameters=self.parameters.overridden(values), settings=(*settings,))

    def modelled(self) -> Self:
        """By the models alone, and with no other reading of its concentrations."""
        kept = (it for it in self.settings if it.concentrations is None)
        return replace(self, measured={}, settings=tuple(replace(it, measured=None) for it in kept))

    def with_reading(self, name: str, other: Self, settings: Iterable[Setting]) -> Self:
        """Also assess `settings` of another case of the same source. The worse then governs."""
        given = self.parameters.given
        changed = {key: it for key, it in other.parameters.given.items() if given.get(key) != it}
        own = None if other.concentrations is self.concentrations else other.concentrations
        added = (
            replace(
                it,
                name=f"{name}/{it.name}",
                values={**changed, **it.values},
                concentrations=own if it.concentrations is None else it.concentrations,
                measured=other.measured if it.measured is None else it.measured,
            )
            for it in settings
        )
        both = replace(self, settings=(*self.settings, *added))
        both.scenes.update(self.scenes)
        return both
