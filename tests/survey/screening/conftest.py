import numpy as np
import pandas as pd
import pytest

from spatial_adr.project.declaration import Origin, Value
from spatial_adr.project.parameters import Parameters
from spatial_adr.results import of_one_source
from spatial_adr.site.rows import Rows
from spatial_adr.sources.concentrations import summarise
from spatial_adr.substances import load_substances
from spatial_adr.survey.screening.screen import screen
from spatial_adr.text import Notices


class Laboratory:
    """Made-up samples, each a dict of results in which "<2" is a non-detect."""

    def __init__(self):
        self.notices, self.substances = Notices(), load_substances()

    def rows(self, samples, compartment="surface_soil"):
        records = [
            {
                "location": sample.get("location", f"S{index}"),
                "sample": str(index),
                "compartment": compartment,
                "stratum": sample.get("stratum", ""),
                "substance": name,
                "value": float(value[1:] or np.nan) if isinstance(value, str) else float(value),
                "detected": not isinstance(value, str),
            }
            for index, sample in enumerate(samples)
            for name, value in sample.items()
            if name not in ("location", "stratum")
        ]
        return pd.DataFrame(records)

    def parameters(self, keys=None):
        given = {"land_use": "residential", **(keys or {})}
        return Parameters({key: Value(value, Origin.USER) for key, value in given.items()})

    def screen(self, samples, compartment="surface_soil", keys=None):
        rows = self.rows(samples, compartment)
        return screen(rows, self.substances, self.parameters(keys), self.notices)

    def summarise(self, samples, compartment="surface_soil", keys=None):
        rows = self.screen(samples, compartment, keys)
        found = summarise(Rows.of(rows), self.substances, self.parameters(keys), self.notices)
        return of_one_source("concentrations", found).set_index("substance")

    def said(self, code):
        return " ".join(notice.text.en for notice in self.notices if notice.code == code)


@pytest.fixture
def lab():
    return Laboratory()
