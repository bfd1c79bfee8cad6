"""Compliance wells that replace the modelled pathway (DM 31/2015, Annex 2, 2.1 and 2.2)."""

from collections.abc import Mapping

import numpy as np

from spatial_adr.assessment.case import Case
from spatial_adr.assessment.on_arrays import plume_concentration
from spatial_adr.engine.risk import AT_LIMIT
from spatial_adr.project.parameters import Parameters
from spatial_adr.site.groundwater.compliance import from_the_front, is_in_plume
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.bodies import aquifers_of
from spatial_adr.sources.model import Source


def wells_in_place(
    prepared: Prepared, source: Source, concentrations: Mapping[str, float], parameters: Parameters
) -> tuple[str, ...]:
    """Those in its plume, if between them they show every one of its substances to comply."""
    study, flow_to = prepared.study, parameters["groundwater.flow_to_deg"]
    if not study.project.verdict.wells_replace_model or flow_to is None or not concentrations:
        return ()
    names = [
        well.name
        for well in prepared.wells.values()
        if well.role == "compliance" and is_in_plume(well.point, source.body, flow_to)
    ]
    rows = prepared.well_rows[prepared.well_rows.has("location", *names)]
    rows = rows[~np.isnan(rows["limit"]) & study.is_recent(rows, source.findings)]
    case, aquifers = Case(parameters, study.substances, concentrations), aquifers_of(study, source)
    for name, is_telling in _where_the_model_is_tested(prepared, source, case, rows).items():
        is_own = rows.has("substance", *study.substances.related(name))
        seen = set(rows["stratum"][is_own & is_telling & ~np.isnan(rows["value"])])
        is_seen = aquifers <= seen if source.compartment == "groundwater" else aquifers & seen
        if not is_seen or (rows["exceeds"] | rows["inconclusive"])[is_own].any():
            return ()
    return tuple(rows.distinct("location"))


def _where_the_model_is_tested(
    prepared: Prepared, source: Source, case: Case, rows: Rows
) -> dict[str, np.ndarray]:
    """A clean well refutes a failing model only where the model would have had it exceed."""
    p = case.parameters.overridden({})
    xy = prepared.study.xy_of(rows["location"])
    distance, offset = from_the_front(source.body, p["groundwater.flow_to_deg"], xy)
    at_wells = plume_concentration(case, np.nan_to_num(distance), offset, over_limit=True)
    on_axis = plume_concentration(case, p["source.compliance_distance_m"], 0.0, over_limit=True)
    return {
        name: (ratios > AT_LIMIT) | ~(on_axis[name] > AT_LIMIT) for name, ratios in at_wells.items()
    }
