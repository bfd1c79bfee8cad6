"""Subareas by land use, by geology and by kind of contamination."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.site.geometry.extents import is_small
from spatial_adr.site.geometry.partition import (
    Piece,
    dissolved,
    grown,
    is_sliver,
    is_thin,
    merged,
    overlay,
    simplified,
)
from spatial_adr.site.geometry.thiessen import ROUNDING_M
from spatial_adr.site.model import Study, Subarea
from spatial_adr.site.rows import Rows
from spatial_adr.site.subareas.drawn import Draft
from spatial_adr.site.subareas.kinds import kinds_of, split_by_kind
from spatial_adr.site.zoning import Use, Zoning, sensitivity_rank
from spatial_adr.sources.cells.tiling import Tiling
from spatial_adr.substances import CLASSES
from spatial_adr.survey.screening.compartments import COMPARTMENTS
from spatial_adr.text import Text

_PLAN_TOLERANCE_M = 1.0
_GEOLOGY_TOLERANCE_M = 10.0
_OVERHANG_SHARE = 0.01
_USES = {
    "residential": Text("residential", "residenziale"),
    "agricultural": Text("agricultural", "agricolo"),
    "recreational": Text("recreational", "ricreativo"),
    "industrial": Text("industrial", "industriale"),
}


def numbered(drafts: Iterable[Draft]) -> list[Draft]:
    """SA1 is the largest. The overlay's nodes along straight sides go, to ease editing."""
    ordered = sorted(drafts, key=lambda draft: (-round(draft.geometry.area), draft.description))
    return [
        replace(draft, subarea_id=f"SA{i}", geometry=draft.geometry.simplify(2 * ROUNDING_M))
        for i, draft in enumerate(ordered, 1)
    ]


def by_layers(study: Study, zoning: Zoning) -> list[Draft]:
    """Each piece's criterion is the last one that divided it from a neighbour."""
    zones = _use_zones(study, zoning)
    units = _without_slivers(zoning.geology, _GEOLOGY_TOLERANCE_M if zoning.is_mapped else 0)
    has_uses = len({zone.label for zone in zones}) > 1
    drafts = []
    for zone in zones:
        parts = _without_slivers(overlay(zone.geometry, units), 0)
        if len({part.label for part in parts}) == 1:
            parts = [Piece(zone.geometry, parts[0].label)]
        criterion = "geology" if len(parts) > 1 else "land_use" if has_uses else "none"
        use = _USES[zone.label.present].say(study.project.language) if zoning.plan else ""
        for part in parts:
            drafts.append(Draft("", part.geometry, criterion, described(use, part.label)))
    return drafts


def by_contamination(
    study: Study, drafts: Sequence[Draft], subareas: Sequence[Subarea], screened: pd.DataFrame
) -> Iterator[Draft]:
    for draft, subarea in zip(drafts, subareas, strict=True):
        rows = screened[screened["subarea_id"] == subarea.subarea_id]
        pieces = []
        if rows.loc[rows["exceeds"], "substance_class"].nunique() > 1:
            pieces = _split_by_sources(study, subarea, rows)
        if len({piece.label for piece in pieces}) < 2:
            yield draft
            continue
        for piece in pieces:
            names = (CLASSES[name].say(study.project.language) for name in sorted(piece.label))
            description = described(draft.description, ", ".join(names))
            yield Draft("", piece.geometry, "contamination", description)


def _split_by_sources(study: Study, subarea: Subarea, rows: pd.DataFrame) -> list[Piece]:
    """Drawn sources have a say only if a cut would cross one: else editing one moves a border."""
    found, exceeding = list(_sources(study, subarea, rows)), rows[rows["exceeds"]]
    drawn = list(_drawn_sources(study, subarea, exceeding))
    sampled = study.locations.geometry.loc[rows["location"].unique().tolist()]
    boreholes = shapely.get_coordinates(sampled)
    pieces = split_by_kind(subarea.geometry, kinds_of(found), boreholes)
    if all(_lies_in_one(source.geometry, pieces) for source in drawn):
        return pieces
    return split_by_kind(subarea.geometry, kinds_of([*found, *drawn]), boreholes)


def _lies_in_one(shape: BaseGeometry, pieces: Sequence[Piece]) -> bool:
    return any((shape - it.geometry).area <= _OVERHANG_SHARE * shape.area for it in pieces)


def described(*parts: str | None) -> str:
    return "; ".join(filter(None, parts))


def _without_slivers(pieces: Sequence[Piece], tolerance: float) -> list[Piece]:
    pieces = dissolved(merged(pieces, lambda piece: is_sliver(piece.geometry)))
    return simplified(pieces, tolerance) if tolerance else pieces


def _use_zones(study: Study, zoning: Zoning) -> list[Piece]:
    """A small plot of a sensitive use grows to the least area, and is not swallowed."""
    default = study.project.land_use
    plan = dissolved(
        [
            Piece(it.geometry, replace(use, present=use.present or default))
            for it in zoning.plan
            for use in [it.label or Use(None)]
        ]
    )
    if len({piece.label for piece in plan}) < 2:
        return [Piece(study.boundary, plan[0].label if plan else None)]
    plan = simplified(dissolved(merged(plan, lambda it: is_thin(it.geometry))), _PLAN_TOLERANCE_M)
    plots = [
        Piece(grown(piece.geometry, room), piece.label)
        for piece in sorted(plan, key=_rank)
        if is_small(piece.geometry) and not is_small(room := _room(piece, plan))
    ]
    return _without_slivers(overlay(study.boundary, [*plots, *plan]) if plots else plan, 0)


def _rank(piece: Piece) -> tuple[int, int]:
    return sensitivity_rank(piece.label.present), sensitivity_rank(piece.label.future)


def _room(plot: Piece, plan: Sequence[Piece]) -> BaseGeometry:
    """The plot with the ground of less sensitive use that adjoins it."""
    others = [Piece(it.geometry, None) for it in plan if it is plot or _rank(it) > _rank(plot)]
    inside = plot.geometry.representative_point()
    return next(it.geometry for it in dissolved(others) if it.geometry.contains(inside))


def _sources(study: Study, subarea: Subarea, rows: pd.DataFrame) -> Iterator[Piece]:
    """The sources that the subarea would have, each with the classes that exceed in it."""
    quiet, found = study.muted(), Rows.of(rows)
    for own in (found.where(compartment=it) for it in COMPARTMENTS):
        if len(exceeding := own[own["exceeds"]]):
            tiling = Tiling(quiet, subarea, own)
            for patch in tiling.patches(tiling.findings):
                inside = exceeding[exceeding.has("location", *patch.locations)]
                yield Piece(patch.geometry, frozenset(inside["substance_class"]))


def _drawn_sources(study: Study, subarea: Subarea, exceeding: pd.DataFrame) -> Iterator[Piece]:
    points = study.locations.geometry.loc[exceeding["location"]].to_numpy()
    for shape in study.layers["sources"].geometry if "sources" in study.layers else ():
        if (own := shape & subarea.geometry).area:
            inside = shapely.intersects(own, points)
            yield Piece(own, frozenset(exceeding.loc[inside, "substance_class"]))
