"""[landfill]: the years that are modelled, the leachate, the gas and its deposition."""

from typing import Annotated, Any

from pydantic import Field, NonNegativeFloat

from spatial_adr.project.declaration import Table, parameter, subtable
from spatial_adr.project.keys.landfill.cell import Cell, year
from spatial_adr.project.keys.landfill.derogation import Derogation
from spatial_adr.project.keys.landfill.stack import Stack
from spatial_adr.project.quantities import distance, duration, positive_fraction, proper_fraction
from spatial_adr.text import Text

LEACHATE = "landfill.leachate."
GAS = "landfill.gas."
DEPOSITION = "landfill.deposition."
IN_AQUIFER, IN_RIVER = "landfill.background.groundwater_ug_l", "landfill.background.river_ug_l"
LEACHATE_KEY, GAS_KEY = LEACHATE + "concentrations_mg_l", GAS + "concentrations_mg_m3"

BySubstance = dict[str, NonNegativeFloat]

_IN_PLACE_OF_ANALYSES = Text(
    "By substance. Each replaces that substance's analyses. With neither, typical values are used.",
    "Per sostanza, al posto delle sue analisi. Se mancano entrambe si usano valori tipici.",
)


def _half_life(en: str, it: str, years: float) -> Any:
    return duration(en, it, years, symbol="t50", reference="table 6")


def _carbon(en: str, it: str, default: float) -> Any:
    help = Text(
        "Carbon that turns to gas, by wet weight. The default is half the IPCC's organic carbon.",
        "Carbonio gassificabile sul peso umido. In assenza, metà del carbonio organico IPCC.",
    )
    return parameter(
        en, it, default, unit="t/t", reference="4.29", help=help, advanced=True, ge=0, le=1
    )


def _element(en: str, it: str, default: float) -> Any:
    return parameter(en, it, default, unit="mg/m³", reference="4.45", advanced=True, ge=0)


def _decay(en: str, it: str, reference: str) -> Any:
    help = Text("By substance; none by default.", "Per sostanza; in assenza è nullo.")
    return parameter(
        en, it, unit="1/day", symbol="λ", reference=reference, help=help, advanced=True
    )


class Leachate(Table):
    title = Text("Leachate", "Percolato")

    concentrations_mg_l: BySubstance | None = parameter(
        "Concentrations in the leachate",
        "Concentrazioni nel percolato",
        unit="mg/L",
        symbol="C0",
        reference="table 8",
        help=_IN_PLACE_OF_ANALYSES,
    )
    sampled_year: int | None = year(
        "Year of those concentrations",
        "Anno di tali concentrazioni",
        help=Text(
            "They decline only after it. By default the year of the latest analysis.",
            "Diminuiscono solo dopo tale anno. In assenza, quello dell'ultima analisi.",
        ),
    )
    kappa_kg_l: BySubstance | None = parameter(
        "Leaching constant",
        "Costante di lisciviazione",
        unit="kg/L",
        symbol="κ",
        reference="4.5, table 9",
        help=Text(
            "By substance, from a column test. By default from table 9, else 0.",
            "Per sostanza, da prova in colonna. In assenza dalla tabella 9, altrimenti 0.",
        ),
        advanced=True,
    )
    volatile_half_life_yr: float = duration(
        "Half-life of volatile substances",
        "Tempo di dimezzamento delle specie volatili",
        10.0,
        reference="4.17",
        advanced=True,
    )
    liner_decay_per_day: BySubstance | None = _decay(
        "Decay in the clay liner", "Decadimento nello strato minerale", "4.26"
    )
    liner_retardation: dict[str, Annotated[float, Field(ge=1)]] | None = parameter(
        "Retardation in the clay liner",
        "Fattore di ritardo nello strato minerale",
        symbol="R",
        reference="4.26",
        help=Text("By substance; 1 by default.", "Per sostanza; in assenza vale 1."),
        advanced=True,
    )


class Gas(Table):
    title = Text("Landfill gas", "Biogas")

    concentrations_mg_m3: BySubstance | None = parameter(
        "Trace gases",
        "Gas in traccia",
        unit="mg/m³",
        symbol="Ggas",
        reference="4.36",
        help=_IN_PLACE_OF_ANALYSES,
    )
    methane_fraction: float = proper_fraction(
        "Share of the carbon that becomes methane",
        "Quota del carbonio che diventa metano",
        0.5,
        reference="4.3.2.1, table 11",
    )
    rapid_half_life_yr: float = _half_life(
        "Half-life of rapidly degradable waste", "Dimezzamento della frazione veloce", 1.0
    )
    moderate_half_life_yr: float = _half_life(
        "Half-life of moderately degradable waste", "Dimezzamento della frazione media", 5.0
    )
    slow_half_life_yr: float = _half_life(
        "Half-life of slowly degradable waste", "Dimezzamento della frazione lenta", 15.0
    )
    rapid_carbon: float = _carbon(
        "Carbon in rapidly degradable waste", "Carbonio della frazione veloce", 0.075
    )
    moderate_carbon: float = _carbon(
        "Carbon in moderately degradable waste", "Carbonio della frazione media", 0.1
    )
    slow_carbon: float = _carbon(
        "Carbon in slowly degradable waste", "Carbonio della frazione lenta", 0.2
    )
    chlorine_mg_m3: float = _element("Total chlorine in the gas", "Cloro totale nel biogas", 200.0)
    fluorine_mg_m3: float = _element("Total fluorine in the gas", "Fluoro totale nel biogas", 32.0)
    sulphur_mg_m3: float = _element("Total sulphur in the gas", "Zolfo totale nel biogas", 72.0)
    soil_decay_per_day: BySubstance | None = _decay(
        "Decay of gas in the ground", "Decadimento del gas nel suolo", "5.50"
    )
    methane_limit: float = positive_fraction(
        "Acceptable methane indoors",
        "Metano accettabile negli edifici",
        0.2,
        help=Text(
            "As a share of the lower explosive limit, which is 5% by volume.",
            "Come quota del limite inferiore di esplosività, pari al 5% in volume.",
        ),
    )
    migration_reach_m: float = distance(
        "Distance beyond which gas in the ground is implausible",
        "Distanza oltre cui la migrazione nel suolo non è verosimile",
        250.0,
        reference="5.50",
        help=Text(
            "Further off, the equation's figure still counts, and the run says that it is high.",
            "Più lontano il risultato dell'equazione conta ancora, ma è segnalato come sovrastima.",
        ),
        advanced=True,
    )
    methane_warming_potential: float = parameter(
        "Global warming potential of methane",
        "Potenziale di riscaldamento globale del metano",
        28.0,
        symbol="GWP",
        reference="6.3.1",
        advanced=True,
        gt=0,
    )


class Deposition(Table):
    title = Text("Deposition", "Deposizione")

    velocity_m_s: float | None = parameter(
        "Velocity of dry deposition",
        "Velocità di deposizione secca",
        unit="m/s",
        symbol="vg",
        reference="5.42",
        help=Text("Without it, none is calculated.", "In assenza non viene calcolata."),
        advanced=True,
        gt=0,
        le=1,
    )
    washout_per_s: float | None = parameter(
        "Washout by rain",
        "Coefficiente di lavaggio",
        unit="1/s",
        symbol="Λ",
        reference="5.43",
        help=Text(
            "Without it, no wet deposition is calculated.",
            "In assenza non si calcola la deposizione umida.",
        ),
        advanced=True,
        gt=0,
        le=1,
    )
    rain_fraction: float = proper_fraction(
        "Share of the time that it rains",
        "Frazione del tempo con pioggia",
        0.08,
        symbol="Fw",
        reference="5.45",
        advanced=True,
    )
    rain_duration_h: float = parameter(
        "Mean length of a spell of rain",
        "Durata media di una pioggia",
        4.0,
        unit="h",
        symbol="1/PW",
        reference="5.45",
        advanced=True,
        gt=0,
    )


class Background(Table):
    title = Text("Background", "Valori di fondo")

    groundwater_ug_l: BySubstance | None = parameter(
        "In the aquifer, upstream",
        "In falda, a monte",
        unit="µg/L",
        reference="6.2.2",
        help=Text(
            "By substance. The landfill may add only what is left under the limit.",
            "Per sostanza. La discarica può aggiungere solo il margine che resta fino al limite.",
        ),
    )
    river_ug_l: BySubstance | None = parameter(
        "In the river, upstream",
        "Nel corso d'acqua, a monte",
        unit="µg/L",
        symbol="C0",
        reference="5.27",
        help=Text("By substance.", "Per sostanza."),
    )


class Landfill(Table):
    title = Text("Landfill", "Discarica")

    years_after_closure: int = parameter(
        "Years modelled after the last waste",
        "Anni simulati dopo l'ultimo conferimento",
        50,
        unit="yr",
        ge=1,
        le=1000,
    )
    assessed_from_year: int | None = year(
        "First year that counts for the verdict",
        "Primo anno considerato per l'esito",
        help=Text("By default every year counts.", "In assenza contano tutti gli anni."),
    )
    separation_m: float = distance(
        "Gap from which cells are separate landfills",
        "Distanza oltre cui i lotti sono discariche distinte",
        30.0,
        advanced=True,
    )
    well_factor: float = parameter(
        "Ratio from which a well is far above the model",
        "Rapporto oltre cui un piezometro smentisce il modello",
        10.0,
        advanced=True,
        ge=1,
    )
    derogation: Derogation = subtable(Derogation)
    background: Background = subtable(Background)
    cell: Cell = subtable(Cell)
    stack: Stack = subtable(Stack)
    leachate: Leachate = subtable(Leachate)
    gas: Gas = subtable(Gas)
    deposition: Deposition = subtable(Deposition)
