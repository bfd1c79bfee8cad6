"""Listings and warnings, in both languages."""

from spatial_adr.text import Notices, Text, listing


def test_a_listing_keeps_each_language_of_its_names():
    said = listing(["PZ1", Text("Lead", "Piombo")])
    assert (said.en, said.it) == ("PZ1, Lead", "PZ1, Piombo")


def _warned(by_source):
    notices = Notices()
    for source, names in by_source.items():
        own = Notices()
        own.warn("high", "too much {names}.", "troppo {names}.", names=listing(names, 1))
        notices.extend(own, about=source)
    return [it.text.it for it in notices]


def test_many_like_warnings_are_one_that_loses_no_name_and_no_source():
    lead, zinc, tin = Text("Lead", "Piombo"), Text("Zinc", "Zinco"), Text("Tin", "Stagno")
    few = {"SS10": [lead], "SS2": [lead, zinc], "SS3": [zinc], "SS4": [zinc]}
    assert _warned(few) == [
        "SS10: troppo Piombo.",
        "SS2: troppo Piombo, Zinco.",
        "SS3, SS4: troppo Zinco.",
    ]
    assert _warned(few | {"SS5": [lead, zinc, tin]}) == [
        "troppo Piombo (SS2, SS5, SS10), Zinco (SS2, SS3, SS4, SS5), Stagno (SS5)."
    ]
