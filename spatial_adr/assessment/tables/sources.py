"""The assessed sources as the layers and tables of a result."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from pyproj import CRS

from spatial_adr.assessment.assess import TABLES as ASSESSED
from spatial_adr.assessment.source import SourceStudy
from spatial_adr.assessment.tables.intervals import interval_table
from spatial_adr.results import TABLES, build
from spatial_adr.results.frames import of_sources
from spatial_adr.results.result import Part
from spatial_adr.site.groundwater.trends import trend_tables
from spatial_adr.site.model import Study
from spatial_adr.site.prepare import Prepared
from spatial_adr.sources.model import Outline
from spatial_adr.survey.screening import set_aside

RISKS = ("cancer_risk", "hazard_index", "groundwater_risk", "river_risk", "worst_ratio")
_ALWAYS = ("concentrations", "risk", "targets", "parameters")
"""A clean site has these tables too, with no rows."""


def source_frames(crs: CRS | None, studies: Sequence[SourceStudy]) -> Part:
    result = Part()
    outlines = ((s.source.source_id, s.source.compartment, s.outlines) for s in studies)
    result.layers["extents"] = extents_layer(crs, outlines)
    for name in ("concentrations", "measured", *ASSESSED):
        rows = {study.source.source_id: _rows_of(study, name) for study in studies}
        if any(rows.values()):
            result.tables[name] = of_sources(name, rows)
        elif name in _ALWAYS:
            result.tables[name] = build(name, [])
    return result


def extents_layer(
    crs: CRS | None, sources: Iterable[tuple[str, str, Mapping[str, Outline]]]
) -> GeoDataFrame:
    rows = [
        {"source_id": source_id, "compartment": compartment, "kind": kind, **vars(outline)}
        for source_id, compartment, outlines in sources
        for kind, outline in outlines.items()
    ]
    return build("extents", rows, crs)


def survey_tables(prepared: Prepared) -> Part:
    """Every screened result, and the account of those that were not used."""
    screened, survey = prepared.screened, prepared.study.survey
    aside = set_aside.account(survey.set_aside, prepared.sidelined, prepared.measured)
    aside = aside.reindex(columns=list(TABLES["set_aside"].columns))
    in_water = (screened["compartment"] == "groundwater").to_numpy(np.int8)
    unit = pd.Categorical.from_codes(in_water, ["mg/kg", "mg/L"])
    read = survey.rows_read
    counts = build("row_counts", [(read, read - len(aside), len(aside))])
    results = screened.assign(unit=unit)[list(TABLES["results"].columns)]
    tables = {"results": results, "set_aside": aside, "row_counts": counts}
    if len(prepared.measured):
        days = prepared.measured[["medium", "date"]].drop_duplicates()
        tables["measured_dates"] = days.reset_index(drop=True)
    tables["intervals"] = interval_table(prepared)
    return Part(tables=tables | trend_tables(prepared.well_results, prepared.sidelined))


def substance_tables(result: Part, study: Study) -> Part:
    """The names of all substances that occur, and the values of those that were assessed."""
    known = study.substances.frame

    def named_in(*tables: str) -> list[str]:
        found = (result.tables[name] for name in tables if name in result.tables)
        columns = (table[c] for table in found for c in ("substance", "fraction") if c in table)
        return sorted({name for c in columns for name in c.unique() if name in known.index})

    assessed = named_in("concentrations", "measured", "risk", "targets", "hydrocarbons")
    names = known.loc[
        sorted({*assessed, *named_in("results", "set_aside", "compliance_results")}),
        ["name_it", "cas"],
    ]
    # A landfill has already named the gases that are in no table.
    named = result.tables.get("substance_names", {}).get("substance", ())
    names = names[~names.index.isin(named)].rename_axis("substance").reset_index()
    return Part(
        tables={"substances": study.substances.provenance(assessed), "substance_names": names}
    )


def _rows_of(study: SourceStudy, table: str) -> list[Any]:
    own = {"concentrations": study.summaries, "measured": study.measured}
    return own[table] if table in own else study.assessment.rows(table)
