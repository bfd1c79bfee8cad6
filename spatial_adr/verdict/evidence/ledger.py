"""Nothing known is lost: each suspect result ends in an assessment or in an open point.

Every rule sees what the rules before it left. What none accounts for blocks the verdict, so a new
way to lose a row needs no rule to be caught.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.site.prepare import Prepared
from spatial_adr.verdict.evidence import in_site, inconclusive, left_out
from spatial_adr.verdict.evidence.suspects import points_of, suspects
from spatial_adr.verdict.points import Point


def _rules(with_notes: bool) -> Sequence[Callable[..., Iterable[Point]]]:
    return (
        left_out.withheld,
        left_out.in_doubt,
        left_out.off_site_wells,
        left_out.off_site_air,
        in_site.without_limit,
        left_out.unplaced,
        in_site.saturated_soil,
        left_out.off_site_soil,
        in_site.leachate,
        in_site.chosen_cells,
        inconclusive.analysed_again,
        inconclusive.tried_at_their_limit if with_notes else inconclusive.tried_unless_accepted,
        in_site.outside_drawn_sources,
    )


def account(
    prepared: Prepared,
    studies: Sequence[SourceStudy],
    assessed: Iterable[int] = (),
    with_notes: bool = True,
) -> Iterator[Point]:
    """`assessed` are rows that have their verdict elsewhere, as those of compliance wells do."""
    left = suspects(prepared)
    reached = (row for study in studies for row in _assessed(prepared, study))
    left = left[~left.among([*assessed, *reached])]
    for rule in _rules(with_notes):
        points = list(rule(prepared, studies, left))
        left = left[~left.among([row for point in points for row in point.rows])]
        yield from points
    yield from points_of("not_assessed", left, True)


def _assessed(prepared: Prepared, study: SourceStudy) -> list[int]:
    """The rows that reached the engine, by what came out of it."""
    related, rows = prepared.study.substances.related, study.source.results
    members = [it["substance"] for it in study.summaries if not it["assessed"]]
    names = frozenset().union(*map(related, [*study.assessment.ratios, *members]))
    rows = rows[rows["exceeds"]]
    found = [row for row, name in zip(rows.index, rows["substance"], strict=True) if name in names]
    if (measured := study.draft.measurements) and len(measured.probes):
        risk, probes = study.assessment.risk, measured.probes
        indoors = risk["substance"][risk["basis"] == "indoor_air"]
        breathed = risk["substance"][
            risk["pathway"].str.endswith("vapour") & risk["basis"].ne("model")
        ]
        is_used = (
            probes["substance"]
            .isin(indoors)
            .where(probes["medium"] == "indoor_air", probes["substance"].isin(breathed))
        )
        found += list(probes.index[is_used.to_numpy(bool)])
    if measured:
        found += list(measured.tests.index[measured.tests["substance"].isin(names)])
    return found
