"""[exposure]: who is exposed, and how."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, NonNegativeFloat

from spatial_adr.engine.pathways import PATHWAYS
from spatial_adr.project.declaration import Table, parameter, subtable
from spatial_adr.project.keys.people import AGES, factor_table
from spatial_adr.project.quantities import duration, fraction, positive_fraction
from spatial_adr.project.rules import by_profile, for_industry, recalled
from spatial_adr.text import Text

if TYPE_CHECKING:
    Everyone = Table
    Child = Table
    Adolescent = Table
    Adult = Table
    Elderly = Table
    PathwayName = str
else:
    Everyone, Child, Adolescent, Adult, Elderly = map(factor_table, (None, *AGES))
    PathwayName = Literal[tuple(PATHWAYS)]

Receptor = Literal[
    "child_and_adult",
    "all_ages",
    "child",
    "adolescent",
    "adult",
    "elderly",
    "worker",
    "construction_worker",
    "custom",
]


def _toxic_receptor(p: Mapping[str, Any]) -> str:
    if p["exposure.receptor"] == "all_ages":
        return "most_critical"
    is_buried = p["source.compartment"] != "surface_soil"
    return "adult" if p["profile"] == "apat-2006" and is_buried else "child"


class Exposure(Everyone):
    """A factor set here holds for every age group that does not set its own."""

    title = Text("Exposure", "Esposizione")

    receptor: Receptor | None = parameter(
        "People exposed",
        "Recettore",
        for_industry("worker", "child_and_adult"),
        reference="APAT 2006, 3.4",
        help=Text(
            "Workers for industrial use, else a child who grows into an adult. custom is an adult "
            "with the factors that you set.",
            "Lavoratori per l'uso industriale; altrimenti bambino e adulto. custom è un adulto "
            "con i fattori indicati dall'utente.",
        ),
    )
    toxic_receptor: Literal["child", "adult", "most_critical"] | None = parameter(
        "Age group for toxic effects",
        "Recettore per gli effetti tossici",
        _toxic_receptor,
        reference="APAT 2006, table 3.4-4",
        advanced=True,
        help=Text(
            "Where the receptor spans several age groups.",
            "Se il recettore comprende più fasce d'età.",
        ),
    )
    construction_work: bool = parameter(
        "Assess construction workers as well", "Valuta anche gli operai edili", False
    )
    excluded_pathways: list[PathwayName] | None = parameter(
        "Pathways that the site does not have", "Percorsi non attivi nel sito"
    )
    drinking_water: bool = parameter(
        "The groundwater is drunk", "Ingestione di acqua di falda", False
    )
    produce: bool | None = parameter(
        "Vegetables grown on the site are eaten",
        "Consumo di ortaggi coltivati nel sito",
        lambda p: p["land_use"] == "agricultural",
        help=Text("On for agricultural use.", "Attivo per l'uso agricolo."),
    )
    produce_uptake: dict[str, NonNegativeFloat] | None = parameter(
        "Concentration in fresh vegetables over that in dry soil",
        "Rapporto tra le concentrazioni negli ortaggi freschi e nel suolo secco",
        unit="kg/kg",
        advanced=True,
        help=Text("By substance, in place of the model.", "Per sostanza, al posto del modello."),
    )
    root_share: float = fraction(
        "Share of roots and tubers in the vegetables",
        "Quota di radici e tuberi negli ortaggi",
        0.5,
        advanced=True,
    )
    bioaccessibility: dict[str, Annotated[float, Field(gt=0, le=1)]] | None = parameter(
        "Bioaccessible fraction in swallowed soil",
        "Frazione bioaccessibile nel suolo ingerito",
        advanced=True,
        help=Text("By substance; 1 for the others.", "Per sostanza; 1 per le altre."),
    )
    ingested_fraction: float = positive_fraction(
        "Share of swallowed soil that is from the source",
        "Frazione di suolo ingerita",
        1.0,
        symbol="FI",
        reference="APAT 2006, table 3.4-3",
        advanced=True,
    )
    inhalation_m3_day: float | None = parameter(
        "Air breathed on the site in a day",
        "Aria inalata nel sito in un giorno",
        unit="m³/day",
        gt=0,
        le=100,
        advanced=True,
        help=Text(
            "Indoors and outdoors alike, in place of the hourly rates.",
            "Sia indoor sia outdoor, al posto dei tassi orari.",
        ),
    )
    lifetime_yr: float = duration(
        "Averaging time for carcinogens",
        "Tempo di mediazione per i cancerogeni",
        70.0,
        symbol="ATc",
        reference="APAT 2006, table 3.4-3",
        le=120,
        advanced=True,
    )
    mutagen_factor: float | None = parameter(
        "Factor on the risk from mutagens before adulthood",
        "Fattore sul rischio da mutageni prima dell'età adulta",
        by_profile(1.0, recalled(3.0)),
        symbol="ADAF",
        ge=1,
        advanced=True,
    )
    mutagen_age_bands: bool = parameter(
        "Weigh mutagens by the US EPA's age bands",
        "Pondera i mutageni con le fasce d'età della US EPA",
        False,
        reference="US EPA 2005",
        advanced=True,
        help=Text(
            "10 under two years of age and 3 under sixteen, in place of the one factor.",
            "10 sotto i due anni e 3 sotto i sedici, al posto del fattore unico.",
        ),
    )
    child: Child = subtable(Child)
    adolescent: Adolescent = subtable(Adolescent)
    adult: Adult = subtable(Adult)
    elderly: Elderly = subtable(Elderly)
