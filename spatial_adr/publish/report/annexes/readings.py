"""The other readings of a source, such as its hot spots: what each was calculated with."""

from collections.abc import Iterator
from typing import Any

from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.common import component_name, rows_by
from spatial_adr.publish.report.document import Document, has_values
from spatial_adr.publish.stated import as_regulated, precise
from spatial_adr.publish.words import capital
from spatial_adr.results.codes.assessment import reading_words
from spatial_adr.results.result import Result
from spatial_adr.text import Text

_SYMBOLS = {
    "source.flow_length_m": "W",
    "source.flow_width_m": "Sw",
    "source.wind_length_m": "W'",
    "source.wind_width_m": "Sw'",
    "source.top_m": "Ls",
    "source.bottom_m": "Lf",
    "source.compliance_distance_m": "x",
}
_WHOLE = Text("The whole source", "Intera sorgente")
_MEANINGS = {
    "hot_spot": Text(
        "A hot spot is the source that one substance would form alone.",
        "Un hot spot è la sorgente che una sostanza formerebbe da sola.",
    ),
    "local_flow": Text(
        "The local flow is that of the wells round the source.",
        "Il flusso locale è quello indicato dai piezometri attorno alla sorgente.",
    ),
    "compliance_well": Text(
        "What is measured in a compliance well counts with no dilution.",
        "Quanto misurato in un piezometro di conformità vale senza diluizione.",
    ),
    "unprobed": Text(
        "Away from the probes, the model holds and not the measurements.",
        "Lontano dalle sonde vale il modello, e non le misure.",
    ),
    "both_soils": Text(
        "Surface and deep soil leach as one body, at the greater concentration (APAT, 3.3.9).",
        "Suolo superficiale e profondo lisciviano come un unico corpo, alla concentrazione "
        "maggiore (APAT, 3.3.9).",
    ),
}


def write_readings(doc: Document, result: Result) -> None:
    risk, parameters = result.tables["risk"], result.tables["parameters"]
    if not has_values(risk, "concentration"):
        return
    risk = risk.assign(reading=risk["setting"].map(_reading_of))
    risk = risk[risk["source_id"].isin(risk.loc[risk["reading"] != "", "source_id"])]
    if risk.empty:
        return
    present = " ".join(risk["reading"].unique())
    doc.lead(
        "Some sources were also read in other ways, and the worst reading governs. {meanings}",
        "Alcune sorgenti sono state valutate anche in altre configurazioni, e vale la più gravosa. "
        "{meanings}",
        meanings=" ".join(doc.say(text) for code, text in _MEANINGS.items() if code in present),
    )
    dimensions = rows_by(parameters[parameters["name"].isin(_SYMBOLS)])
    units = result.tables["targets"].groupby("source_id")["unit"].first()
    doc.table(
        Text(
            "Other readings: the dimensions in metres and the concentrations that each used",
            "Altre configurazioni: dimensioni in metri e concentrazioni usate nel calcolo",
        ),
        ["", *_SYMBOLS.values(), "CRS"],
        (
            row
            for source_id, own in rows_by(risk).items()
            for row in _rows(doc, own, dimensions.get(source_id, []), units.get(source_id, ""))
        ),
    )


def _reading_of(setting: str) -> str:
    return setting.partition(":")[0].rpartition("/")[0]


def _rows(doc: Document, risks: list[Any], dimensions: list[Any], unit: str) -> Iterator[Row]:
    """A reading's parameters are listed only where they differ from the first setting's."""
    unit, scale = as_regulated(unit)
    yield Band(f"{risks[0].source_id} ({unit})")
    used: dict[str, dict[str, float]] = {}
    for row in dimensions:
        used.setdefault(_reading_of(row.setting), {}).setdefault(row.name, row.value)
    for reading in dict.fromkeys(["", *(row.reading for row in risks)]):
        values = used.get("", {}) | used.get(reading, {})
        held = {
            component_name(doc, row.substance, row.fraction): scale * row.concentration
            for row in risks
            if row.reading == reading and row.concentration > 0 and row.basis != "sum"
        }
        yield [
            capital(doc.say(reading_words(reading) if reading else _WHOLE)),
            *(Cell(values.get(key), digits=4) for key in _SYMBOLS),
            "; ".join(f"{name}\u00a0{precise(doc.words, value)}" for name, value in held.items()),
        ]
