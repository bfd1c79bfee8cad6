"""The plumes of all sources: a raster for each substance, and the contours of the limit."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from geopandas import GeoDataFrame

from spatial_adr.assessment.source import SourceStudy
from spatial_adr.results import build
from spatial_adr.results.result import Part
from spatial_adr.site.model import Study
from spatial_adr.surfaces.naming import add_raster
from spatial_adr.surfaces.plume_field import FAINTEST, SourcePlume, exceeding_at_source, plume_of
from spatial_adr.surfaces.raster_grid import RasterGrid
from spatial_adr.survey.screening.caveats import named
from spatial_adr.text import listing, phrase


def add_plumes(result: Part, study: Study, studies: Sequence[SourceStudy]) -> None:
    plumes, undirected = {}, []
    for each in studies:
        source = each.source
        if plume := plume_of(each.case, source.geometry, study.project.surfaces.plume_length_m):
            plumes[source.source_id] = plume
        elif exceeding_at_source(each.case):
            undirected.append(source.source_id)
    if undirected:
        study.notices.warn(
            "plume_not_drawn",
            "No plume is drawn for {sources}, as the direction of the flow is unknown.",
            "Nessun pennacchio è disegnato per {sources}: la direzione di falda non è nota.",
            sources=listing(undirected),
        )
    if plumes:
        result.layers["plume_contours"] = _contours(plumes, study)
        _add_rasters(result, study, list(plumes.values()))


def _contours(plumes: Mapping[str, SourcePlume], study: Study) -> GeoDataFrame:
    rows = []
    for source_id, plume in plumes.items():
        for it in plume.contours():
            about = source_id, "groundwater", it.substance, plume.limits[it.substance], "mg/L"
            rows.append((*about, it.length_m, it.cut_short, it.line))
    return build("plume_contours", rows, study.crs)


def _add_rasters(result: Part, study: Study, plumes: Sequence[SourcePlume]) -> None:
    """Sources are not added together: where plumes overlap, the highest shows."""
    names = sorted({name for plume in plumes for name in plume.limits})
    bounds = tuple(shapely.total_bounds([plume.footprint for plume in plumes]))
    grid = RasterGrid.over(bounds, study.project.surfaces.cell_size_m, len(names))
    highest = {name: grid.empty() for name in names}
    for plume in plumes:
        near = grid.within_bounds(plume.footprint)
        inside, found = plume.concentrations(grid.centres[near])
        cells = near[inside]
        for name, limit in plume.limits.items():
            shown = np.where(found[name] > FAINTEST * limit, found[name], np.nan)
            highest[name][cells] = np.fmax(highest[name][cells], shown)
    for name in names:
        add_raster(
            result,
            f"plume {name}",
            grid,
            highest[name],
            quantity="plume",
            unit="mg/L",
            label=phrase(
                "Modelled plume: {it}",
                "Pennacchio da modello: {it}",
                it=named(study.substances, {name}),
            ),
            compartment="groundwater",
            substance=name,
            tags={"limit": min(plume.limits[name] for plume in plumes if name in plume.limits)},
        )
