"""The library's messages name the keys of a project file. The panel has fields with labels."""

import re

from spatial_adr.backend.forms.choices import choice_label
from spatial_adr.publish.terms import in_words
from spatial_adr.text import Text

_COLUMNS_BUTTON = Text("Check columns and substances", "Verifica colonne e sostanze")
_EXAMPLE = re.compile(r',? (?:as in|as|come) \w+ = "\.\.\."(?: (?:and|e) \w+ = "\.\.\.")?')


def in_panel_terms(text: str, language: str) -> str:
    text = re.sub(r"\[(?:columns|samples)\]", f"“{_COLUMNS_BUTTON.say(language)}”", text)
    return in_words(_EXAMPLE.sub("", text), language, choice_label)
