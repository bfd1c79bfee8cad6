"""[soil]: the unsaturated ground, and what covers it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from pydantic import NonNegativeFloat, PositiveFloat

from spatial_adr.engine.units import anywhere
from spatial_adr.project.declaration import Origin, Rule, Table, Value, parameter, subtable
from spatial_adr.project.keys.site.barriers import Layer, Lens, Liner
from spatial_adr.project.keys.site.textures import TEXTURES, TextureName, by_texture, texture_label
from spatial_adr.project.quantities import distance, fraction, proper_fraction
from spatial_adr.project.rules import DEFAULTS, derived, for_stations, recalled
from spatial_adr.text import Text


def _air_beside(water_key: str) -> Rule:
    """Air fills the pores that water leaves (3.2.3)."""

    def rule(p: Mapping[str, Any]) -> Value:
        porosity, water = p["soil.effective_porosity"], p[f"soil.{water_key}"]
        texture = TEXTURES[p["soil.texture"]]
        own = texture.effective_porosity, getattr(texture, water_key)
        if not (anywhere(porosity != own[0]) or anywhere(water != own[1])):
            return Value(round(max(own[0] - own[1], 0.0), 3), Origin.TEXTURE, _texture(p))
        air = np.maximum(porosity - water, 0.0)
        return derived(air, "effective porosity less water", "porosità efficace meno l'acqua")

    return rule


def _texture(p: Mapping[str, Any]) -> Text:
    return texture_label(p["soil.texture"])


def _capillary_water(p: Mapping[str, Any]) -> Value:
    """The fringe keeps its texture's degree of saturation in a soil of another porosity."""
    texture = TEXTURES[p["soil.texture"]]
    scale = p["soil.effective_porosity"] / texture.effective_porosity
    return Value(texture.capillary_water_content * scale, Origin.TEXTURE, _texture(p))


def _infiltration(p: Mapping[str, Any]) -> Value | float:
    if p["soil.rainfall_mm_yr"] is None:
        return 30.0
    rain_cm = p["soil.rainfall_mm_yr"] / 10
    coefficient = TEXTURES[p["soil.texture"]].infiltration_coefficient
    return derived(
        np.minimum(coefficient * rain_cm**2, rain_cm),
        "from rainfall and texture (3.2.5 to 3.2.7)",
        "da piovosità e tessitura (3.2.5-3.2.7)",
    )


_DURABLE = Text(
    "For durable paving. On under dm-31-2015, otherwise off.",
    "Per pavimentazioni durevoli. Attiva con dm-31-2015, altrimenti no.",
)


def _paved(p: Mapping[str, Any]) -> float:
    return float(np.any(p["soil.paving_crack_fraction"] < 1))


class Soil(Table):
    title = Text("Unsaturated soil", "Suolo insaturo")

    texture: TextureName = parameter(
        "Texture", "Tessitura", "loamy sand", reference="APAT 2006, 3.2.2"
    )
    bulk_density_g_cm3: float = parameter(
        "Dry bulk density",
        "Densità secca",
        1.7,
        unit="g/cm³",
        symbol="ρs",
        reference=DEFAULTS,
        gt=0,
        le=3,
    )
    effective_porosity: float | None = proper_fraction(
        "Effective porosity",
        "Porosità efficace",
        by_texture("effective_porosity"),
        symbol="θe",
        reference="APAT 2006, table 3.2-7",
    )
    water_content: float | None = proper_fraction(
        "Water content by volume",
        "Contenuto volumetrico d'acqua",
        by_texture("water_content"),
        symbol="θw",
        reference="APAT 2006, table 3.2-7",
    )
    air_content: float | None = parameter(
        "Air content by volume",
        "Contenuto volumetrico d'aria",
        _air_beside("water_content"),
        symbol="θa",
        reference="APAT 2006, table 3.2-7",
        ge=0,
        lt=1,
        advanced=True,
    )
    capillary_thickness_m: float | None = distance(
        "Thickness of the capillary fringe",
        "Spessore della frangia capillare",
        by_texture("capillary_thickness_m"),
        symbol="hcap",
        reference="APAT 2006, table 3.1-2",
        advanced=True,
    )
    capillary_water_content: float | None = proper_fraction(
        "Water content of the capillary fringe",
        "Contenuto d'acqua della frangia capillare",
        _capillary_water,
        symbol="θw,cap",
        reference="APAT 2006, table 3.2-8",
        advanced=True,
    )
    capillary_air_content: float | None = parameter(
        "Air content of the capillary fringe",
        "Contenuto d'aria della frangia capillare",
        _air_beside("capillary_water_content"),
        symbol="θa,cap",
        reference="APAT 2006, table 3.2-8",
        ge=0,
        lt=1,
        advanced=True,
    )
    foc: float = parameter(
        "Fraction of organic carbon",
        "Frazione di carbonio organico",
        0.01,
        unit="g/g",
        symbol="foc",
        reference=DEFAULTS,
        ge=0,
        le=0.6,
        help=Text("A fraction: 1% is 0.01.", "È una frazione: 1% vale 0.01."),
    )
    kd_l_kg: dict[str, NonNegativeFloat] | None = parameter(
        "Kd measured in the soil",
        "Kd misurato nel suolo",
        unit="L/kg",
        symbol="Kd",
        help=Text(
            "By substance, in place of the table's Kd or Koc·foc: { Lead = 900 }.",
            "Per sostanza, al posto di Kd o Koc·foc della banca dati: { Piombo = 900 }.",
        ),
    )
    rainfall_mm_yr: float | None = parameter(
        "Mean yearly rainfall", "Piovosità media annua", unit="mm/yr", symbol="P", ge=0, le=12000
    )
    infiltration_cm_yr: float | None = parameter(
        "Net infiltration through open ground",
        "Infiltrazione efficace su suolo scoperto",
        _infiltration,
        unit="cm/yr",
        symbol="Ief",
        reference=DEFAULTS,
        ge=0,
        le=1200,
        help=Text(
            "From the rainfall where that is given, else 30.",
            "Dalla piovosità, se indicata; altrimenti 30.",
        ),
    )
    paved_fraction: float | None = fraction(
        "Paved share of the source",
        "Quota pavimentata della sorgente",
        _paved,
        help=Text(
            "All of it if only a crack fraction is given.",
            "Tutta, se è indicata solo la frazione di fratture.",
        ),
    )
    paving_crack_fraction: float = fraction(
        "Crack fraction of the paving",
        "Frazione areale di fratture della pavimentazione",
        1.0,
        symbol="ηout",
        reference="APAT 2006, 3.2.8",
        help=Text(
            "Multiplies infiltration, outdoor vapour and dust on the paved share. At 1, paving "
            "earns no credit.",
            "Moltiplica infiltrazione, vapori outdoor e polveri sulla quota pavimentata. Con 1 la "
            "pavimentazione non ha effetto.",
        ),
    )
    paving_stops_contact: bool = parameter(
        "Nobody swallows or touches the soil of a wholly paved source",
        "Nessuna ingestione né contatto dermico su una sorgente interamente pavimentata",
        for_stations(True, False),
        help=_DURABLE,
    )
    paving_stops_dust: bool = parameter(
        "No dust rises from a wholly paved source",
        "Nessuna polvere da una sorgente interamente pavimentata",
        for_stations(True, False),
        help=_DURABLE,
    )
    dust_emission_g_cm2_s: float = parameter(
        "Dust emission",
        "Portata di particolato",
        6.9e-14,
        unit="g/cm²/s",
        symbol="Pe",
        reference=DEFAULTS,
        ge=0,
        advanced=True,
    )
    vapour_permeability_cm2: float = parameter(
        "Permeability to vapour",
        "Permeabilità al flusso di vapore",
        1e-8,
        unit="cm²",
        symbol="kv",
        reference=DEFAULTS,
        gt=0,
        le=1e-3,
        advanced=True,
    )
    temperature_c: float | None = parameter(
        "Temperature of the soil",
        "Temperatura del suolo",
        unit="°C",
        ge=0,
        le=50,
        reference="US EPA 2001",
        advanced=True,
        help=Text(
            "Henry's constants are corrected to it. Without it they hold for 25 °C.",
            "Le costanti di Henry sono riportate a questa temperatura; altrimenti valgono a 25 °C.",
        ),
    )
    leachate_half_life_days: dict[str, PositiveFloat] | None = parameter(
        "Half-life on the way to the water table",
        "Tempo di dimezzamento nella lisciviazione",
        unit="days",
        advanced=True,
        help=Text(
            "By substance. Switches on the biodegradation factor, BDF.",
            "Per sostanza. Attiva il fattore di biodegradazione, BDF.",
        ),
    )
    vapour_half_life_days: dict[str, PositiveFloat] | None = parameter(
        "Aerobic half-life of vapours in pore water",
        "Tempo di dimezzamento aerobico dei vapori nell'acqua dei pori",
        unit="days",
        advanced=True,
        help=Text(
            "By substance. Acts down to soil.aerobic_depth_m.",
            "Per sostanza. Agisce fino a soil.aerobic_depth_m.",
        ),
    )
    aerobic_depth_m: float | None = distance(
        "Depth to which the soil gas holds oxygen", "Profondità della zona aerobica", advanced=True
    )
    residual_saturation: float | None = fraction(
        "Share of the pores that holds free product immobile",
        "Saturazione residua del prodotto libero",
        lambda p: recalled(0.04),
        symbol="Sr",
        reference="ASTM E2081",
        advanced=True,
    )
    layers: list[Layer] | None = parameter(
        "Layers of other soil",
        "Strati di terreno diverso",
        advanced=True,
        help=Text(
            "For the diffusion of vapour. Each has top_m, bottom_m and a texture, and may have "
            "effective_porosity and water_content.",
            "Per la diffusione dei vapori. Ognuno ha top_m, bottom_m e texture, e può avere "
            "effective_porosity e water_content.",
        ),
    )
    lens: Lens = subtable(Lens)
    liner: Liner = subtable(Liner)
