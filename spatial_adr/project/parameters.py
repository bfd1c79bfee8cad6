"""The values in force for one site, subarea or source, each with its origin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from spatial_adr.project.declaration import Origin, Rule, Value, typed_values
from spatial_adr.project.model import Project, declarations


class Parameters(Mapping[str, Any]):
    """Dotted key to value. What was not given takes its declared default, when first read.

    It remembers which keys were read, so a report lists exactly what a calculation used.
    """

    def __init__(self, given: Mapping[str, Value] | None = None) -> None:
        self.given = dict(given or {})
        self._read: dict[str, Value] = {}

    @classmethod
    def of(cls, project: Project) -> Parameters:
        return cls({key: Value(value, Origin.USER) for key, value in typed_values(project)})

    def filled(self, values: Mapping[str, Value], keep_record: bool = False) -> Parameters:
        """A copy with measured or derived `values`. What the user typed still wins.

        With `keep_record`, the keys read so far count as used in the copy too.
        """
        typed = {key: old for key, old in self.given.items() if old.origin is Origin.USER}
        copy = Parameters({**self.given, **values, **typed})
        for key in self._read if keep_record else ():
            copy.explain(key)
        return copy

    def overridden(self, values: Mapping[str, Value]) -> Parameters:
        """A copy in which `values` replace whatever was there."""
        return Parameters({**self.given, **values})

    def is_typed(self, key: str) -> bool:
        return key in self.given and self.given[key].origin is Origin.USER

    def explain(self, key: str) -> Value:
        if (found := self._read.get(key)) is None:
            found = self.given.get(key) or _fixed_defaults().get(key) or self._by_rule(key)
            self._read[key] = found
        return found

    def used(self) -> dict[str, Value]:
        """The keys read so far that have a value, in the order of their declaration."""
        read = self._read
        return {key: read[key] for key in in_declared_order(read) if read[key].value is not None}

    def _by_rule(self, key: str) -> Value:
        return _as_default(_rules()[key](self))

    def __getitem__(self, key: str) -> Any:
        return (self._read.get(key) or self.explain(key)).value

    def __contains__(self, key: object) -> bool:
        return key in declarations()

    def __iter__(self) -> Iterator[str]:
        return iter(declarations())

    def __len__(self) -> int:
        return len(declarations())


def in_declared_order(keys: Iterable[str]) -> list[str]:
    return sorted(keys, key=_ranks().__getitem__)


@cache
def _ranks() -> dict[str, int]:
    return {key: rank for rank, key in enumerate(declarations())}


@cache
def _rules() -> dict[str, Rule]:
    return {key: rule for key, it in declarations().items() if (rule := it.about.rule)}


@cache
def _fixed_defaults() -> dict[str, Value]:
    fixed = ((key, it) for key, it in declarations().items() if key not in _rules())
    return {key: _as_default(it.field.default) for key, it in fixed}


def _as_default(value: Any) -> Value:
    return value if isinstance(value, Value) else Value(value, Origin.DEFAULT)
