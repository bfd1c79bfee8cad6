"""Words for people, in both languages of the outputs."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

_MOST_ALIKE = 3
"""More warnings than this that differ only in their names and sources become one."""
_SLOT = "\0"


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


@dataclass(frozen=True)
class _Listing(Text):
    names: tuple[Text | str, ...]
    """All of them, by which like warnings are joined."""


def listing(names: Iterable[object], most: int = 8) -> Text:
    """Names for a message, cut short with a count of the rest."""
    every = tuple(name if isinstance(name, Text) else str(name) for name in names)
    rest = len(every) - most
    shown = every[:most] if rest > 1 else every
    en = ", ".join(map(str, shown))
    it = ", ".join(name.it if isinstance(name, Text) else name for name in shown)
    if rest > 1:
        en, it = f"{en} and {rest} more", f"{it} e altri {rest}"
    return _Listing(en, it, every)


@dataclass(frozen=True)
class Notice:
    """A warning or assumption that the user and the authority must see."""

    code: str
    text: Text
    names: tuple[Text | str, ...] = field(default=(), repr=False)
    """What its field `names` lists."""
    form: Text | None = field(default=None, repr=False)
    """Its text with a slot in place of those."""

    def __str__(self) -> str:
        return self.text.en


class Notices:
    """The warnings of a run, in the order found, each once with all that it is about."""

    def __init__(self, notices: Iterable[Notice] = ()) -> None:
        self._subjects: dict[Notice, dict[str, None]] = {notice: {} for notice in notices}

    def warn(self, code: str, en: str, it: str, /, **fields: object) -> None:
        if isinstance(names := fields.get("names"), _Listing):
            form = phrase(en, it, **fields | {"names": _SLOT})
            notice = Notice(code, _filled(form, names), names.names, form)
        else:
            notice = Notice(code, phrase(en, it, **fields))
        self._subjects.setdefault(notice, {})

    def extend(self, notices: Iterable[Notice], about: str | None = None) -> None:
        """Take over `notices`, to be headed by the source or subarea they are `about`."""
        for notice in notices:
            subjects = self._subjects.setdefault(notice, {})
            if about is not None:
                subjects[about] = None

    def __iter__(self) -> Iterator[Notice]:
        found = list(self._subjects.items())
        alike: dict[Text | None, list[Notice]] = {}
        for notice in (it for it, subjects in found if subjects and it.form):
            alike.setdefault(notice.form, []).append(notice)
        for notice, subjects in found:
            if not subjects:
                yield notice
            elif notice.form is None or len(own := alike[notice.form]) <= _MOST_ALIKE:
                yield Notice(notice.code, joined([", ".join(subjects), notice.text], ": "))
            elif notice is own[0]:
                yield Notice(notice.code, _filled(notice.form, self._by_name(own)))

    def _by_name(self, notices: Iterable[Notice]) -> Text:
        """Each name once, with all that it holds for: "Lead (SS1, SS4), Zinc (SS2)"."""
        holders: dict[Text | str, dict[str, None]] = {}
        for notice in notices:
            for name in notice.names:
                holders.setdefault(name, {}).update(self._subjects[notice])
        return joined(
            joined([name, f"({', '.join(sorted(ids, key=in_counting_order))})"], " ")
            for name, ids in holders.items()
        )


def _filled(form: Text, names: Text) -> Text:
    return Text(form.en.replace(_SLOT, names.en), form.it.replace(_SLOT, names.it))
