"""The `open_points` layer: like points joined, so that a real site has a short list."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.results.codes.points import POINTS
from spatial_adr.results.codes.site import COMPARTMENTS, MEDIA
from spatial_adr.site.model import Study
from spatial_adr.survey.screening.caveats import named
from spatial_adr.text import Text, in_counting_order, joined, listing, number, phrase
from spatial_adr.verdict.points import Point, same_id

_MOST_BLOCKING, _MOST_NOTES = 5, 3
"""Of one code and medium. More are one row."""
_MOST_NAMED = 6
"""In a sentence. The column `substance` has them all."""
_UNNAMED = Text("an unnamed row", "una riga senza nome")


def point_rows(study: Study, points: Iterable[Point]) -> list[dict[str, Any]]:
    """Those that block first, then the accepted, then the notes."""
    rows = [_row(study, point_id, own) for point_id, own in _joined(points)]
    order = list(POINTS)
    return sorted(
        rows,
        key=lambda it: (
            not it["blocking"],
            not it["accepted"],
            order.index(it["code"]),
            it["point_id"],
        ),
    )


def warn_of_idle_entries(
    study: Study, points: Sequence[Point], rows: Sequence[dict[str, Any]]
) -> None:
    known = {same_id(name) for it in points for name in (it.point_id, it.kind_id)}
    known |= {same_id(row["point_id"]) for row in rows}
    if idle := [it.point for it in study.project.accepted or () if same_id(it.point) not in known]:
        study.notices.warn(
            "accepted_matches_nothing",
            "[[accepted]] names no open point of this run: {names}. Copy the id from the list of "
            "open points, or remove the entry. A failing figure cannot be accepted.",
            "[[accepted]] non corrisponde ad alcun punto aperto: {names}. Copiare il codice "
            "dall'elenco dei punti aperti, o eliminare la voce. Un rischio non accettabile non può "
            "essere accettato.",
            names=listing(idle),
        )


def _joined(points: Iterable[Point]) -> Iterator[tuple[str, list[Point]]]:
    by_id: dict[str, list[Point]] = defaultdict(list)
    by_kind: dict[tuple[str, bool, str | None], dict[str, list[Point]]] = defaultdict(dict)
    for point in points:
        by_id[point.point_id].append(point)
    for point_id, own in by_id.items():
        by_kind[own[0].kind_id, any(it.is_blocking for it in own), own[0].reason][point_id] = own
    for (kind_id, blocks, reason), found in by_kind.items():
        is_alone = sum(kind == kind_id for kind, _, _ in by_kind) == 1
        if len(found) <= (_MOST_BLOCKING if blocks or reason else _MOST_NOTES) or (
            reason and not is_alone
        ):
            yield from found.items()
        else:
            name = kind_id if blocks or is_alone else f"{kind_id}:notes"
            yield name, [point for own in found.values() for point in own]


def _row(study: Study, point_id: str, points: list[Point]) -> dict[str, Any]:
    """Where some of them block, it is about those."""
    own = [it for it in points if it.blocks] or points
    first, wording = own[0], POINTS[own[0].code]
    subjects, sources, areas = (
        _distinct(getattr(it, name) for it in own)
        for name in ("subject", "source_id", "subarea_id")
    )
    locations = _distinct(name for it in own for name in it.locations)
    ratio = np.fmax.reduce([it.ratio for it in own])
    what = (
        named(study.substances, set(subjects), _MOST_NAMED)
        if wording.of_a_substance
        else listing(subjects)
    )
    what = joined(dict.fromkeys(it.words for it in own), " ") if first.words else what
    unknown = phrase(
        wording.unknown.en,
        wording.unknown.it,
        what=what if subjects else _UNNAMED,
        medium=(MEDIA | COMPARTMENTS).get(first.medium, first.medium),
        where=listing(locations) if locations else _UNNAMED,
        sources=listing(sources),
        areas=listing(it for it in areas if it != "site")
        if areas != ["site"]
        else Text("the site", "il sito"),
    )
    measured = np.fmax.reduce([it.over_limit for it in own])
    unknown = joined(
        [unknown, _measured(measured), None if ratio == measured else _outcome(ratio)], " "
    )
    closing = wording.closing if first.blocks else wording.settled or wording.closing
    return {
        "point_id": point_id,
        "code": first.code,
        "source_id": "; ".join(sources) or None,
        "subarea_id": "; ".join(areas) or None,
        "substance": "; ".join(subjects if wording.of_a_substance else ()) or None,
        "blocking": any(it.is_blocking for it in own),
        "accepted": first.reason is not None,
        "locations": "; ".join(locations) or None,
        "ratio": ratio,
        "unknown_en": unknown.en,
        "unknown_it": unknown.it,
        "closing_en": closing.en,
        "closing_it": closing.it,
        "reason": first.reason,
        "geometry": _places(study, own, locations),
    }


def _measured(over_limit: float) -> Text | None:
    if not over_limit > 1:
        return None
    return phrase(
        "The highest result is {ratio} times its limit.",
        "Il valore più alto è {ratio} volte il limite.",
        ratio=number(over_limit, 4 if over_limit < 1.01 else 3),
    )


def _outcome(ratio: float) -> Text | None:
    if not ratio > 0:
        return None
    if ratio <= AT_LIMIT:
        return phrase(
            "Read unfavourably, it still passes, at {percent}% of what is acceptable.",
            "Resta accettabile anche nell'ipotesi sfavorevole ({percent}% del valore ammesso).",
            percent=f"{100 * ratio:.0f}" if ratio >= 0.01 else "<1",
        )
    return phrase(
        "Read unfavourably, the worst figure is {ratio} times what is acceptable.",
        "Nell'ipotesi sfavorevole il risultato peggiore è {ratio} volte il valore ammesso.",
        ratio=number(ratio, 4 if ratio < 1.01 else 3),
    )


def _places(study: Study, points: list[Point], locations: list[str]) -> shapely.MultiPoint:
    """With no place of its own, a point stands in the middle of the site."""
    shapes = [it.geometry.representative_point() for it in points if it.geometry is not None]
    xy = np.vstack([study.xy_of(locations), shapely.get_coordinates(shapes)])
    return shapely.MultiPoint(
        np.unique(xy, axis=0) if len(xy) else [study.boundary.representative_point()]
    )


def _distinct(names: Iterable[str | None]) -> list[str]:
    return sorted(set(filter(None, names)), key=in_counting_order)
