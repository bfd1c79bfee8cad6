"""The substance table: who is who, and each property with its source."""

import re
from collections.abc import Iterable, KeysView, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spatial_adr.errors import Fault, InputError
from spatial_adr.results.codes.substances import PROPERTIES, TOXICITY
from spatial_adr.substances.bands import BANDS, OTHER_BANDS, RANGES, TOTAL, fractions_of
from spatial_adr.substances.basis import mass_factor
from spatial_adr.substances.names import NameIndex, cas_number, has_check_digit
from spatial_adr.substances.slips import meant_by
from spatial_adr.substances.wording import read_by_rule
from spatial_adr.text import Notices, Text, joined, phrase

TOTAL_CHROMIUM, CHROMIUM_III, CHROMIUM_VI = "Total chromium", "Chromium III", "Chromium VI"


@dataclass(frozen=True)
class Sum:
    """A limit on several substances together.

    `kind` says what is assessed when it is exceeded. isomers: the total, as one substance.
    sum: the detected members. range: the total where the laboratory gave one, else its bands.
    """

    name: str
    kind: str
    ways: tuple[tuple[str, ...], ...] = field(hash=False)
    """Each way to add it up. They overlap (o, m and p; or o and m+p), so the greatest counts.

    A range has one list of all its bands, which overlap one another.
    """
    weights: Mapping[str, float] = field(default_factory=dict, hash=False)
    """Toxic equivalency factors. Other members count in full."""

    @cached_property
    def members(self) -> KeysView[str]:
        return dict.fromkeys(member for way in self.ways for member in way).keys()


class Record(NamedTuple):
    substance: str
    property: str
    value: float
    source: str
    evidence: str


@dataclass(frozen=True, eq=False)
class SubstanceTable:
    """Substances by their canonical English name."""

    identities: pd.DataFrame
    """name_it, cas and class, indexed by name."""
    records: pd.DataFrame
    """One row a known value: substance, property, value, source, evidence."""
    index: NameIndex
    sums_by_table: dict[str, list[Sum]]
    parts: Mapping[str, tuple[str, ...]]
    """For a measure that is wider than any limit, such as total cyanide, what it may hold."""
    bulk: frozenset[str]
    usual: tuple[str, ...]
    """What laboratories commonly report, and the user's own: few enough to offer in a list."""
    _related: dict[str, frozenset[str]] = field(default_factory=dict, init=False, repr=False)
    _required: dict[str, str] = field(default_factory=dict, init=False, repr=False)

    def __contains__(self, name: object) -> bool:
        return name in self._rows

    @cached_property
    def frame(self) -> pd.DataFrame:
        """One row a substance: its identity and every property, NaN where unknown."""
        values = pd.DataFrame(self._matrix[:-1], self.identities.index, list(PROPERTIES))
        return pd.concat([self.identities, values], axis="columns")

    @cached_property
    def by_name(self) -> dict[str, dict[str, str]]:
        """Each column of `identities`, to look single names up in."""
        return {
            it: dict(zip(self._rows, self.identities[it].tolist(), strict=True))
            for it in self.identities
        }

    @cached_property
    def listed(self) -> list[str]:
        """Every name but the thousands of hydrocarbon bands that have no values of their own."""
        usual = set(self.usual)
        return [name for name in self._rows if name not in OTHER_BANDS or name in usual]

    @property
    def italian(self) -> dict[str, str]:
        return self.by_name["name_it"]

    @cached_property
    def limit_records(self) -> dict[tuple[str, str], Record]:
        """The legal limits, by substance and property."""
        limits = [name for name in PROPERTIES if name.startswith("limit_")]
        rows = self.records[self.records["property"].isin(limits)]
        return {it[:2]: it for it in map(Record, *(rows[key].tolist() for key in Record._fields))}

    def class_of(self, name: str) -> str:
        found = self.by_name["class"].get(name)
        return found if isinstance(found, str) else "other"

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.identities.index.tolist())}

    @cached_property
    def _matrix(self) -> NDArray[np.float64]:
        """The properties, with a last row of NaN for unknown names."""
        matrix = np.full((len(self.identities) + 1, len(PROPERTIES)), np.nan)
        rows = self.identities.index.get_indexer(self.records["substance"])
        columns = pd.Index(PROPERTIES).get_indexer(self.records["property"])
        matrix[rows, columns] = self.records["value"]
        return matrix

    @cached_property
    def _is_mineral(self) -> NDArray[np.float64]:
        return np.append(self.identities["class"] == "inorganics", np.nan)

    @cached_property
    def _is_toxic(self) -> NDArray[np.bool_]:
        columns = [name in TOXICITY for name in PROPERTIES]
        return np.isfinite(self._matrix[:, columns]).sum(axis=1) > 0

    def properties(self, names: Iterable[str]) -> dict[str, NDArray[np.float64]]:
        """Each property, and `mineral`, which is 1 for the class of inorganics."""
        rows = [self._rows.get(name, -1) for name in names]
        found = dict(zip(PROPERTIES, self._matrix[rows].T.copy(), strict=True))
        return found | {"mineral": self._is_mineral[rows]}

    def provenance(self, names: Iterable[str]) -> pd.DataFrame:
        """Every known value of `names`, with its unit, source and evidence."""
        names = list(dict.fromkeys(names))
        wanted = pd.MultiIndex.from_product(
            [names, list(PROPERTIES)], names=["substance", "property"]
        )
        records = self.records[self.records["substance"].isin(names)]
        found = wanted.to_frame(index=False).astype(str).merge(records)
        found.insert(3, "unit", [PROPERTIES[name].unit for name in found["property"]])
        return found

    def sums(self, table: str) -> list[Sum]:
        """The sums of the soil, agricultural or groundwater limits, each after its members."""
        return self.sums_by_table[table]

    def assessed_as(self, name: str) -> list[str]:
        """The fractions that a hydrocarbon band stands for; any other substance is itself."""
        if name in RANGES or (name in BANDS and not self._is_toxic[self._rows[name]]):
            return fractions_of(name)
        return [name]

    def has_toxicity(self, name: str) -> bool:
        return all(self._is_toxic[self._rows.get(it, -1)] for it in self.assessed_as(name))

    def is_bulk(self, name: str) -> bool:
        """Whether it is a major constituent of soil, water or gas, or a bulk parameter."""
        return name in self.bulk

    def held_to(self, name: str, medium: str) -> str:
        """Whose limit holds for a substance that has none of its own."""
        if name == CHROMIUM_III:
            return TOTAL_CHROMIUM
        return TOTAL if medium == "groundwater" and name in BANDS else name

    def related(self, name: str) -> frozenset[str]:
        """The name, the measures that hold it and its own parts, in soil and in groundwater."""
        if name not in self._related:
            if name in BANDS:
                found = {other for other, band in BANDS.items() if band.overlap(BANDS[name])}
            else:
                found = _reached(name, self._holds) | _reached(name, _reversed(self._holds))
            self._related[name] = frozenset(found)
        return self._related[name]

    @cached_property
    def _holds(self) -> dict[str, set[str]]:
        found = {name: set(parts) for name, parts in self.parts.items()}
        found[TOTAL_CHROMIUM] = {CHROMIUM_III, CHROMIUM_VI}
        for rules in self.sums_by_table.values():
            for rule in (rule for rule in rules if rule.kind != "range"):
                found.setdefault(rule.name, set()).update(rule.members)
        return found

    def match(self, name: str, cas: object = None) -> str | None:
        """The substance so named or, failing that, so numbered. Never a near miss."""
        name = str(name)
        found = self.index.find(name) or read_by_rule(name, self.index)
        return found or self.index.exact(cas_number(cas) or "")

    def mass_factor(self, substance: str, name: str, unit: str = "", element: str = "") -> float:
        """What a result written as `name`, in `unit`, is multiplied by: 3.28 for nitrite as N."""
        return mass_factor(substance, name, unit, element) / self._weight_applied(substance, unit)

    def _weight_applied(self, substance: str, unit: str) -> float:
        """A congener in ng TEQ/kg has been weighted already, and its sum would weigh it again."""
        unit = unit.casefold()
        if not re.search(r"teq|\bte\b", unit):
            return 1.0
        tables = ("agricultural", "soil") if "who" in unit else ("soil", "agricultural")
        weights = (rule.weights.get(substance) for table in tables for rule in self.sums(table))
        return next(filter(None, weights), 1.0)

    def disagrees(self, substance: str, cas: object) -> bool:
        """Whether `cas` is a CAS number and is not that of `substance`."""
        number, own = cas_number(cas), self.identities.at[substance, "cas"]
        if number is None or number == own or not has_check_digit(number):
            return False
        numbered = self.index.find(number)
        return bool(own) if numbered is None else numbered != substance

    def identify(self, name: str, cas: object, notices: Notices) -> str | None:
        """As `match`, with a warning where the name and the CAS number disagree."""
        found = self.match(name, cas)
        if found is not None and self.disagrees(found, cas):
            other = self.match("", cas)
            notices.warn(
                "cas_disagrees",
                '"{name}" was read as {found}, but comes with CAS {cas}{other}. Check which it is.',
                '"{name}" è stato letto come {found}, ma ha il CAS {cas}{other}. Verificare.',
                name=name,
                found=found,
                cas=cas_number(cas),
                other=f" ({other})" if other else "",
            )
        return found

    def suggest(self, name: str) -> list[str]:
        """The substance of which `name` is a misspelling, if there is one. Never another."""
        return meant_by(str(name), self.index)

    def require(self, name: str, where: Text | str | None = None, key: str | None = None) -> str:
        """The substance so named, which must be known."""
        if found := self._required.get(name) or self.match(name):
            return self._required.setdefault(name, found)
        mend = Text(
            "`spatial-adr substances` lists the names; a table in inputs.substances adds more.",
            "`spatial-adr substances` elenca i nomi; una tabella in inputs.substances ne aggiunge.",
        )
        if near := self.suggest(name):
            mend = joined(
                [phrase('Did you mean "{x}"?', 'Si intendeva "{x}"?', x=near[0]), mend], " "
            )
        problem = Fault(
            "unknown_substance",
            phrase('Unknown substance "{name}"', 'Sostanza sconosciuta "{name}"', name=name),
            mend,
        )
        raise InputError(problem, where=where, key=key)


def _reached(name: str, links: Mapping[str, set[str]]) -> set[str]:
    return {name}.union(*(_reached(other, links) for other in links.get(name, ())))


def _reversed(links: Mapping[str, set[str]]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for whole, parts in links.items():
        for part in parts:
            found.setdefault(part, set()).add(whole)
    return found
