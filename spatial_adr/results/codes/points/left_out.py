"""Open points about results that were left out, or taken off the site."""

from spatial_adr.results.codes.points.wording import point
from spatial_adr.text import Text

_SUPERSEDED = Text(
    "Nothing more is needed: later results take their place, or they do not bear on the verdict.",
    "Non occorre altro: sono superati da risultati successivi, o non incidono sull'esito.",
)

point(
    "outside_dates",
    "Exceedance outside the chosen dates",
    "Superamento fuori dal periodo scelto",
    "The chosen dates leave out results of {what} in {medium} at {where} that may be above "
    "the limit.",
    "Il periodo scelto esclude risultati di {what} ({medium}) in {where} che possono "
    "superare il limite.",
    "Sample that place and depth again, or choose the dates for each medium in samples.dates.",
    "Ricampionare negli stessi punti e alle stesse profondità, o scegliere il periodo per "
    "matrice in samples.dates.",
    settled=_SUPERSEDED,
)
point(
    "not_kept",
    "Exceedance left out by a filter",
    "Superamento escluso da un filtro",
    "samples.keep leaves out results of {what} in {medium} at {where} that may be above the limit.",
    "Il filtro samples.keep esclude risultati di {what} ({medium}) in {where} che possono "
    "superare il limite.",
    "Keep those rows, sample there again, or leave them out by name in samples.skip.",
    "Includere quelle righe, ricampionare, o escluderle per nome in samples.skip.",
    settled=_SUPERSEDED,
)
point(
    "rows_left_out",
    "Rows hidden in QGIS",
    "Righe nascoste in QGIS",
    "{what} What those rows hold is not known.",
    "{what} Il contenuto di quelle righe non è noto.",
    "Use the whole layer, or give the reason why those rows do not count.",
    "Usare il layer intero, o motivare perché quelle righe non contano.",
    of_a_substance=False,
)
point(
    "rejected",
    "Exceedance flagged as not to be used",
    "Superamento contrassegnato come da non usare",
    "Results of {what} in {medium} at {where} may be above the limit, and are flagged as "
    "not to be used.",
    "Risultati di {what} ({medium}) in {where} possono superare il limite, e sono "
    "contrassegnati come da non usare.",
    "Analyse that place and depth again.",
    "Ripetere l'analisi in quel punto e a quella profondità.",
    settled=_SUPERSEDED,
)
point(
    "skipped",
    "Left out by the user",
    "Escluso dall'utente",
    "samples.skip leaves out results of {what} in {medium} at {where} that may be above the limit.",
    "L'elenco samples.skip esclude risultati di {what} ({medium}) in {where} che possono "
    "superare il limite.",
    "Give the reason in the report.",
    "Motivare l'esclusione nella relazione.",
)
point(
    "no_coordinates",
    "Exceedance with no coordinates",
    "Superamento senza coordinate",
    "{what} in {medium} may be above the limit at {where}, for which there are no coordinates.",
    "Possibile superamento di {what} ({medium}) in {where}, di cui mancano le coordinate.",
    "Give the coordinates.",
    "Indicare le coordinate.",
)
point(
    "off_site_well",
    "Exceedance in a well off the site",
    "Superamento in un piezometro esterno",
    "{what} may be above the limit at {where}, off the site and not upstream of it.",
    "Possibile superamento di {what} in {where}, fuori dal sito e non a monte.",
    "Show with a compliance well between them that it does not come from the site.",
    "Dimostrare con un piezometro di conformità interposto che non proviene dal sito.",
)
point(
    "upstream_well",
    "Exceedance upstream",
    "Superamento a monte",
    "{what} may be above the limit at {where}, taken to be upstream. This blocks only where"
    " the flow does not lead in there.",
    "Possibile superamento di {what} a monte, in {where}. L'esito resta sospeso "
    "solo se lì la falda non è in ingresso.",
    "Have the authority validate a background value, and give it in [screening].",
    "Far validare un valore di fondo dall'ente di controllo, e indicarlo in [screening].",
)
point(
    "outside_site",
    "Exceedance off the site",
    "Superamento esterno al sito",
    "{what} in {medium} may be above the limit at {where}, off the site.",
    "Possibile superamento di {what} ({medium}) in {where}, fuori dal sito.",
    "Tell the authority, or extend the boundary if that ground is the site's.",
    "Segnalarlo all'ente di controllo, o estendere il confine se quel terreno appartiene al sito.",
)
point(
    "off_site_air",
    "Gas or air off the site",
    "Gas o aria all'esterno del sito",
    "The {medium} at {where}, off the site, holds {what}.",
    "Presenza di {what} ({medium}) in {where}, fuori dal sito.",
    "Show that it does not come from the site, or extend the boundary to assess it.",
    "Dimostrare che non proviene dal sito, o estendere il confine per valutarlo.",
)
point(
    "outside_sources",
    "Exceedance in no drawn source",
    "Superamento fuori dalle sorgenti disegnate",
    "The exceedances of {what} in {medium} at {where} lie in no drawn source.",
    "I superamenti di {what} ({medium}) in {where} sono fuori dalle sorgenti disegnate.",
    "Draw a source over it.",
    "Disegnare una sorgente che lo comprenda.",
)
point(
    "cell_taken_out",
    "Cell taken out of the source",
    "Cella esclusa dalla sorgente",
    "The user took the cell of {where} out of the sources in {medium}. What exceeds there "
    "was not assessed.",
    "L'utente ha escluso la cella di {where} dalle sorgenti ({medium}). I suoi superamenti "
    "non sono stati valutati.",
    "Remove it from delineation.cells to assess it.",
    "Per valutarla, eliminarla da delineation.cells.",
    of_a_substance=False,
)
point(
    "cell_put_in",
    "Cell put into a source",
    "Cella inclusa nella sorgente",
    "The user put the cell of {where} into a source in {medium}.",
    "L'utente ha incluso la cella di {where} in una sorgente ({medium}).",
    "Remove it from delineation.cells to follow the rules alone.",
    "Per seguire le sole regole, eliminarla da delineation.cells.",
    of_a_substance=False,
)
