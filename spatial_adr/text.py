"""Words for people, in both languages of the outputs."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Text:
    """One phrase in English and Italian."""

    en: str
    it: str

    def say(self, language: str) -> str:
        return self.it if language == "it" else self.en

    def __str__(self) -> str:
        return self.en


Progress = Callable[[Text, float], None]
"""Told the step that starts, and the share of the work that is done."""


def as_text(words: Text | str) -> Text:
    """A name or a user's own words, which are the same in both languages."""
    return words if isinstance(words, Text) else Text(words, words)


def joined(parts: Iterable[Text | str | None], separator: str = ", ") -> Text:
    texts = [as_text(part) for part in parts if part and str(part)]
    return Text(separator.join(t.en for t in texts), separator.join(t.it for t in texts))


def number(value: float, digits: int = 4) -> Text:
    """A figure for use inside a phrase, with each language's decimal mark."""
    english = f"{float(f'{value:.{digits}g}'):.12g}"
    return Text(english, english.replace(".", ","))


def plain(value: float) -> Text:
    """A value that the user typed, in full."""
    return Text(f"{value:g}", f"{value:g}".replace(".", ","))


def formatted(value: float, spec: str) -> Text:
    """A figure in the format `spec`, with each language's decimal and thousands marks."""
    english = format(value, spec)
    return Text(english, english.translate(str.maketrans(".,", ",.")))


def phrase(en: str, it: str, /, **fields: object) -> Text:
    """Fill `{name}` in both languages. Floats get the decimal mark, and a Text its own half."""
    texts = {
        name: number(value) if isinstance(value, float) else value for name, value in fields.items()
    }

    def fill(template: str, language: str) -> str:
        return template.format_map(
            {name: v.say(language) if isinstance(v, Text) else v for name, v in texts.items()}
        )

    return Text(fill(en, "en"), fill(it, "it"))


@lru_cache(maxsize=4096)
def in_counting_order(name: str) -> list[tuple[str, int, str]]:
    """A key for sorting, by which S2 comes before S10."""
    return [(text, int(digits or -1), digits) for text, digits in re.findall(r"(\D*)(\d*)", name)]


def listing(names: Iterable[object], most: int = 8) -> Text:
    """Names for a message, cut short with a count of the rest."""
    words = [str(name) for name in names]
    rest = len(words) - most
    shown = ", ".join(words[:most] if rest > 1 else words)
    if rest <= 1:
        return Text(shown, shown)
    return Text(f"{shown} and {rest} more", f"{shown} e altri {rest}")


@dataclass(frozen=True)
class Notice:
    """A warning or assumption that the user and the authority must see."""

    code: str
    text: Text

    def __str__(self) -> str:
        return self.text.en


class Notices:
    """The warnings of a run, in the order found, each once with all that it is about."""

    def __init__(self, notices: Iterable[Notice] = ()) -> None:
        self._subjects: dict[Notice, dict[str, None]] = {notice: {} for notice in notices}

    def warn(self, code: str, en: str, it: str, /, **fields: object) -> None:
        self._subjects.setdefault(Notice(code, phrase(en, it, **fields)), {})

    def extend(self, notices: Iterable[Notice], about: str | None = None) -> None:
        """Take over `notices`, to be headed by the source or subarea they are `about`."""
        for notice in notices:
            subjects = self._subjects.setdefault(notice, {})
            if about is not None:
                subjects[about] = None

    def __iter__(self) -> Iterator[Notice]:
        for notice, subjects in list(self._subjects.items()):
            head = f"{', '.join(subjects)}: " if subjects else ""
            yield Notice(notice.code, Text(head + notice.text.en, head + notice.text.it))
