"""What was found at each depth of each location: all that a cross-section needs."""

import pandas as pd
import shapely

from spatial_adr.project.declaration import Origin
from spatial_adr.results import TABLES, build
from spatial_adr.site.groundwater.flow import DEPTH
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.samples import worst_by_group
from spatial_adr.survey.screening.compartments import soil_intervals

_KEYS = ["location", "medium", "top_m", "bottom_m"]
_CLEAN_BUT_SHOWN = ("outside_site", "under_water_table")


def interval_table(prepared: Prepared) -> pd.DataFrame:
    """Whatever exceeds is there, even if it was set aside. Gas and air have no limit."""
    aside, measured = prepared.sidelined_rows, prepared.measured
    aside = aside[aside.has("reason", *_CLEAN_BUT_SHOWN) | aside["exceeds"]]
    is_off_site = aside.has("reason", "outside_site")
    probes = measured[measured["reason"].eq("") & measured["medium"].ne("leachate")]
    screened = (prepared.rows, False), (aside[is_off_site], False), (aside[~is_off_site], True)
    parts = [_worst(rows).assign(is_set_aside=flag) for rows, flag in screened if len(rows)]
    if len(probes):
        parts.append(probes[_KEYS].drop_duplicates().assign(inconclusive=False, is_set_aside=False))
    if not parts:
        return build("intervals", [])
    table = pd.concat(parts, ignore_index=True).reindex(
        columns=[*TABLES["intervals"].columns, "subarea_id"]
    )
    table = table.astype(dict.fromkeys(("location", "medium", "worst_substance"), object))
    return _placed(prepared, table).sort_values(_KEYS, ignore_index=True)


def _worst(rows: Rows) -> pd.DataFrame:
    group = rows.numbered("location")[1] * 2 + rows.has("medium", "soil")
    for depth in ("top_m", "bottom_m"):
        codes, depths = pd.factorize(rows[depth], use_na_sentinel=False)
        group = group * len(depths) + codes
    return worst_by_group(rows, pd.factorize(group)[0], *_KEYS, "subarea_id", "water_m")


def _placed(prepared: Prepared, table: pd.DataFrame) -> pd.DataFrame:
    study = prepared.study
    points = study.points_of(table["location"])
    top, bottom = soil_intervals(table, study.project.delineation.single_depth)
    is_soil = table["medium"].eq("soil")
    assumed = [
        it.subarea_id
        for it in prepared.subareas
        if (given := it.parameters.given.get(DEPTH)) is None or given.origin is Origin.DEFAULT
    ]
    table = table.assign(
        x_m=shapely.get_x(points),
        y_m=shapely.get_y(points),
        top_m=table["top_m"].mask(is_soil, top),
        bottom_m=table["bottom_m"].mask(is_soil, bottom),
        exceeds=table["exceeds"].astype("boolean"),
        is_water_assumed=table["subarea_id"].isin(assumed),
    )
    return table.drop(columns="subarea_id").dropna(subset="x_m")
