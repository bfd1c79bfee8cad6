"""A landfill's rows in the tables that every source has."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.landfill.evidence.ledger import GAS, LEACHATE
from spatial_adr.landfill.gas import species
from spatial_adr.landfill.gas.exposure import Exposure
from spatial_adr.landfill.history import History
from spatial_adr.landfill.inputs.composition import in_cell, in_cells
from spatial_adr.landfill.modelled import Modelled
from spatial_adr.landfill.outputs.parameters import parameter_table
from spatial_adr.results import build
from spatial_adr.sources.indicators import member_targets


def common_tables(found: Modelled) -> dict[str, pd.DataFrame]:
    history, water, worst = found.history, found.water, found.water.peaks[0]
    concentrations, targets = pd.DataFrame(_concentrations(found)), water.targets
    if found.study.indicators.get(LEACHATE):
        in_leachate = concentrations[concentrations["medium"] == LEACHATE].to_dict("records")
        # No legal limit holds for a leachate.
        targets = targets.assign(target_wet=np.nan)
        if members := member_targets(targets.to_dict("records"), in_leachate, limits={}):
            flags = dict.fromkeys(targets.select_dtypes(bool), "boolean")
            targets = pd.concat([targets.astype(flags), pd.DataFrame(members)], ignore_index=True)
    gas = [row for exposure in history.exposures for row in _gas_rows(history, exposure)]
    return {
        "concentrations": concentrations,
        "risk": pd.concat([water.risk, pd.DataFrame(gas)], ignore_index=True),
        "targets": targets,
        "factors": worst.assessment.factors.assign(year=worst.year),
        "parameters": parameter_table(history, worst.assessment.parameters),
    }


def cell_leachate(found: Modelled) -> pd.DataFrame:
    """Empty unless some cell has analyses of its own."""
    modelled, rows = found.study.chemistry.leachate.modelled, []
    for cell in found.history.landfill.cells if any(map(any, modelled.values())) else ():
        for name, by_cell in modelled.items():
            amount = in_cell(by_cell, cell.name)
            rows.append(
                {
                    **{"cell": cell.name, "substance": name, **amount.summary},
                    "leachate_mg_l": amount.value,
                    "is_own": cell.name in by_cell,
                    "locations": "; ".join(amount.locations) or None,
                }
            )
    return build("landfill_cell_leachate", rows, without=["source_id"])


def _concentrations(found: Modelled) -> Iterator[dict[str, Any]]:
    """Of each substance, the cell where it is highest."""
    landfill, chemistry = found.history.landfill, found.study.chemistry
    cells = [cell.name for cell in landfill.cells]
    for medium, contents, assessed, unit in (
        (LEACHATE, chemistry.leachate, landfill.leachate, "mg/L"),
        (GAS, chemistry.gas, landfill.trace_gases, "mg/m³"),
    ):
        for name, amount in in_cells(contents.modelled, cells).items():
            yield {
                "medium": medium,
                "substance": name,
                "cas": landfill.gases.identities.at[name, "cas"],
                "representative": assessed.get(name, amount.given).value,
                "unit": unit,
                **amount.summary,
                **found.study.indicators.get(medium, {}).get(name, {}),
                "assessed": name in assessed,
            }


def _gas_rows(history: History, exposure: Exposure) -> Iterator[dict[str, Any]]:
    gas = history.gas
    for k, name in enumerate(gas.names):
        for pathway, (cancer, toxic) in exposure.potencies.items():
            if np.isnan(cancer[k]) and np.isnan(toxic[k]) and name in species.GASES:
                continue
            index = history.peak_index(exposure.air_mg_m3[pathway][:, k])
            breathed, raw = exposure.air_mg_m3[pathway][index, k], gas.raw_mg_m3[k] or np.nan
            yield {
                "setting": exposure.receptor.setting.name,
                "receptor": exposure.parameters["exposure.receptor"],
                "substance": name,
                "pathway": pathway,
                "group": GAS,
                "basis": "model",
                "concentration": raw,
                "transport_factor": breathed / raw,
                "exposure_concentration": breathed,
                "exposure_unit": "mg/m³",
                "cancer_risk": breathed * cancer[k],
                "hazard_quotient": breathed * toxic[k],
                "year": int(history.landfill.years[index, 0]),
            }
