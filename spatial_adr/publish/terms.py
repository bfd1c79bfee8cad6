"""The library's messages name the keys of a project file. Other readers need their labels."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache

from spatial_adr.project.model import declarations
from spatial_adr.text import Text

_BARE = ("crs", "land_use")
# A layer's field that is named like a key keeps that name, and so does the user's quoted text.
_NO_FIELD = r"(?<!field )(?<!campo )(?<!named )(?<!chiamato )(?<![\w.'`/\\])"
_KEY = re.compile(
    rf"(?:\b(?:(?P<the>[Tt]he|[Ll]a) )?(?:key|chiave) |{_NO_FIELD})(?P<key>[a-z_]+(?:\.\w+)*)"
    r'(?: = (?P<value>"\w+"|true|false))?'
)
_TABLE = re.compile(r"\[\[?([a-z_.]+)\]\]?")
_MAY_NAME_A_KEY = re.compile(r"[a-z][._][a-z]|\[[a-z]| = |crs")

Choice = Callable[[str, object], Text]
"""The label of a key's value."""


def in_words(text: str, language: str, choice: Choice | None = None) -> str:
    """With the label of each key and table, in quotes, in its place."""
    if not _MAY_NAME_A_KEY.search(text):
        return text
    text = _KEY.sub(lambda found: _labelled(found, language, choice), text)
    return _TABLE.sub(lambda found: _titled(found, language), text)


def field_name(key: str, language: str) -> str:
    """With its group, where another field has the same label."""
    declared = declarations()[key]
    label = declared.about.label.say(language)
    is_shared = _label_counts(language)[label] > 1 and "." in key and not key.startswith("inputs.")
    return f"{declared.table.title.say(language)} ▸ {label}" if is_shared else label


def _labelled(found: re.Match[str], language: str, choice: Choice | None) -> str:
    name, value = found["key"], found["value"]
    key = _leaves().get(name, name) if value else name
    if key not in declarations() or not ("." in key or key in _BARE):
        return found[0]
    field = f"“{field_name(key, language)}”"
    if value:
        code = {"true": True, "false": False}.get(value, value.strip('"'))
        said = choice(key, code).say(language) if choice else value
        return f"{field}: {said}"
    return field


def _titled(found: re.Match[str], language: str) -> str:
    name = found[1]
    if name in declarations() and found[0].startswith("[["):
        return f"“{field_name(name, language)}”"
    tables = (it.table for key, it in declarations().items() if key.rpartition(".")[0] == name)
    return next((f"“{it.title.say(language)}”" for it in tables), found[0])


@cache
def _label_counts(language: str) -> Counter[str]:
    return Counter(it.about.label.say(language) for it in declarations().values())


@cache
def _leaves() -> dict[str, str]:
    """The keys that are no input, by their last word, where that is theirs alone."""
    keys = [key for key in declarations() if not key.startswith("inputs.")]
    counts = Counter(key.rpartition(".")[2] for key in keys)
    return {leaf: key for key in keys if counts[leaf := key.rpartition(".")[2]] == 1}
