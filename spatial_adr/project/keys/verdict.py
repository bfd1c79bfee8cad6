"""[verdict]: which evidence speaks for which ground; [[accepted]]: the points that are settled."""

from spatial_adr.project.declaration import Table, parameter
from spatial_adr.project.quantities import distance
from spatial_adr.text import Text


class Accepted(Table):
    title = Text("Accepted open point", "Punto aperto accettato")

    point: str = parameter("Id of the point", "Codice del punto", ..., min_length=1)
    reason: str = parameter("Reason", "Motivazione", ..., pattern=r"\S")


class LeftOut(Table):
    title = Text("Rows left out of an input", "Righe escluse da un input")

    input: str = parameter("Input, such as samples", "Input, ad esempio samples", ..., min_length=1)
    layer: str = parameter("Name of the layer", "Nome del layer", ...)
    rows: int = parameter("Rows left out", "Righe escluse", ..., ge=1)
    total: int = parameter("Rows in all", "Righe in tutto", ..., ge=1)
    filter: str = parameter("The layer's filter", "Filtro del layer", "")
    selection: str = parameter("Checksum of the selection", "Impronta della selezione", "")


class Verdict(Table):
    title = Text("Evidence and verdict", "Evidenze ed esito")

    compliance_well_distance_m: float = distance(
        "Greatest distance of a compliance well from the boundary",
        "Distanza massima di un piezometro di conformità dal confine",
        15.0,
        advanced=True,
    )
    inflow_deg: float = parameter(
        "Angle to the boundary from which water counts as flowing in",
        "Angolo con il confine oltre cui la falda è considerata in ingresso",
        15.0,
        unit="°",
        ge=0,
        le=90,
        advanced=True,
    )
    off_site_distance_m: float = distance(
        "Distance within which a result off the site can block",
        "Distanza entro cui un dato esterno al sito può sospendere l'esito",
        200.0,
        advanced=True,
    )
    saturated_soil_distance_m: float = distance(
        "Distance within which a well answers for saturated soil",
        "Distanza entro cui un piezometro risponde del suolo saturo",
        50.0,
        advanced=True,
    )
    probe_distance_m: float = distance(
        "Distance within which a probe or chamber speaks for a location",
        "Distanza entro cui una sonda o una camera di flusso rappresenta un punto",
        30.0,
        advanced=True,
    )
    recent_yr: float = parameter(
        "How much older than an exceedance a well's or probe's result may be, to answer for it",
        "Anzianità massima di un dato di piezometro o sonda rispetto al superamento",
        2.0,
        unit="yr",
        ge=0,
        advanced=True,
    )
    local_flow_deg: float = parameter(
        "Difference from which the local flow is assessed too",
        "Scarto oltre cui si valuta anche la direzione locale di falda",
        30.0,
        unit="°",
        ge=0,
        le=180,
        advanced=True,
    )
    flow_margin_deg: float = parameter(
        "Turn of the flow that a passing source is tried with",
        "Rotazione della falda con cui si verifica una sorgente accettabile",
        10.0,
        unit="°",
        ge=0,
        le=90,
        advanced=True,
    )
    wells_replace_model: bool = parameter(
        "Compliance wells replace the modelled pathway",
        "Verifica diretta al punto di conformità",
        False,
        reference="DM 31/2015, Annex 2, 2.1 and 2.2",
        help=Text(
            "For a source whose plume meets a compliance well that is within the limits for all "
            "its substances. It brings the duty to monitor.",
            "Per le sorgenti il cui pennacchio incontra un piezometro conforme per tutte le loro "
            "sostanze. Comporta l'obbligo di monitoraggio.",
        ),
    )
