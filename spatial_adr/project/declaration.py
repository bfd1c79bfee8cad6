"""How a key of the project file is declared: once, with its label, unit, range and default."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from types import UnionType
from typing import Annotated, Any, ClassVar, Literal, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo

from spatial_adr.errors import Fault, InputError
from spatial_adr.text import Text


class Origin(StrEnum):
    USER = "user"
    MEASURED = "measured"
    DERIVED = "derived"
    TEXTURE = "texture"
    DEFAULT = "default"


@dataclass(frozen=True, slots=True)
class Value:
    """A parameter's value, which may be an array of draws, and where it came from."""

    value: Any
    origin: Origin
    note: Text | None = None


Rule = Callable[[Mapping[str, Any]], Any]
"""A default that depends on other parameters. It returns a bare value or a `Value`."""


@dataclass(frozen=True)
class About:
    """What people are told of a key."""

    label: Text
    unit: str
    symbol: str
    reference: str
    help: Text | None
    rule: Rule | None
    advanced: bool


@dataclass(frozen=True)
class Usually:
    """A rule whose usual value is what the table shows to a program that reads it."""

    value: Any
    rule: Rule

    def __call__(self, given: Any) -> Any:
        return self.rule(given)


def parameter(
    en: str,
    it: str,
    default: Any = None,
    *,
    unit: str = "",
    symbol: str = "",
    reference: str = "",
    help: Text | None = None,
    advanced: bool = False,
    **bounds: Any,
) -> Any:
    """Declare a key. `default` is a value or a `Rule`; `bounds` are pydantic's gt, ge, lt, le."""
    rule = default if callable(default) else None
    shown = default.value if isinstance(default, Usually) else None if rule else default
    field = Field(default=shown, **bounds)
    field.metadata.append(About(Text(en, it), unit, symbol, reference, help, rule, advanced))
    return field


def refusal(code: str, words: Text, key: str | None = None) -> InputError:
    """What a table's validator raises. Loading adds the file and the place."""
    return InputError(Fault(code, words, Text("", "")), key=key)


class Table(BaseModel):
    """A table of the project file."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)
    title: ClassVar[Text]


def subtable(table: type[Table]) -> Any:
    """Declare a table in another. Left out, it has only defaults, and needs no validator built."""
    return Field(default_factory=lambda: table.model_construct())


@dataclass(frozen=True)
class Declaration:
    """One key, by its dotted name, as validation, forms, docs and the report read it."""

    key: str
    about: About
    field: FieldInfo
    table: type[Table]

    @property
    def types(self) -> tuple[Any, ...]:
        """The alternatives of the key's type, without None."""
        return tuple(alternatives(self.field.annotation))

    @property
    def choices(self) -> tuple[Any, ...]:
        literals = (kind for kind in self.types if get_origin(kind) is Literal)
        return tuple(choice for kind in literals for choice in get_args(kind))

    @property
    def bounds(self) -> dict[str, float]:
        """The range, by gt, ge, lt and le."""
        return {
            side: getattr(item, side)
            for item in self.field.metadata
            for side in ("gt", "ge", "lt", "le")
            if getattr(item, side, None) is not None
        }


def alternatives(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from alternatives(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from alternatives(member)
    elif annotation is not type(None):
        yield annotation


def declarations_of(table: type[Table], prefix: str = "") -> Iterator[Declaration]:
    """Every key of `table` and of the tables in it."""
    for name, field in table.model_fields.items():
        kind = field.annotation
        if isinstance(kind, type) and issubclass(kind, Table):
            yield from declarations_of(kind, f"{prefix}{name}.")
        else:
            about = next(item for item in field.metadata if isinstance(item, About))
            yield Declaration(prefix + name, about, field, table)


def typed_values(table: Table, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The keys that the user wrote, with their values."""
    written = table.model_fields_set
    for name, value in vars(table).items():
        # Pydantic's classes make `isinstance` slow, and there are hundreds of keys.
        if Table in type(value).__mro__:
            yield from typed_values(value, f"{prefix}{name}.")
        elif name in written and value is not None:
            yield prefix + name, value
