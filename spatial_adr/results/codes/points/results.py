"""Open points about what a laboratory reported."""

from spatial_adr.results.codes.points.wording import point
from spatial_adr.text import Text

point(
    "inconclusive",
    "Detection limit above the legal limit",
    "Limite di rilevabilità oltre la CSC",
    "{what} in {medium} cannot be shown to be within the limit at {where}: the detection "
    "limit, or a wider measure, is above it.",
    "Per {what} ({medium}) non è dimostrato il rispetto della CSC in {where}: il limite di "
    "rilevabilità, o un parametro che lo comprende, la supera.",
    "Analyse again with a lower detection limit.",
    "Ripetere l'analisi con un limite di rilevabilità inferiore.",
)
point(
    "analysed_again",
    "Detection limit too high, and analysed again",
    "Limite di rilevabilità oltre la CSC, analisi ripetuta",
    "Earlier results of {what} in {medium} at {where} could not show the limit. Later ones do.",
    "Per {what} ({medium}) in {where} i primi risultati non erano confrontabili con la CSC. Lo "
    "sono quelli successivi.",
    "Nothing more is needed.",
    "Non occorre altro.",
)
point(
    "no_detection_limit",
    "Detection limit not stated",
    "Limite di rilevabilità non indicato",
    "The non-detects of {what} in {medium} at {where} state no detection limit.",
    "Per {what} ({medium}) in {where} non è indicato il limite di rilevabilità.",
    "Ask the laboratory for its limits. This blocks only where a source passes because such "
    "results bound it.",
    "Chiedere al laboratorio i limiti di quantificazione. L'esito resta sospeso solo se una "
    "sorgente è accettabile perché delimitata da questi risultati.",
)
point(
    "above_range",
    "Result above the range of the method",
    "Risultato oltre il campo di misura",
    "Results of {what} in {medium} at {where} are given only as greater than a figure.",
    "Per {what} ({medium}) in {where} il risultato è indicato solo come maggiore di un valore.",
    "Ask the laboratory to dilute the sample and quantify it.",
    "Chiedere al laboratorio di diluire il campione e quantificarlo.",
)
point(
    "saturated_soil",
    "Soil that exceeds under the water table",
    "Superamento nel suolo saturo",
    "Soil under the water table at {where} is not shown to be within the limit for {what}. It "
    "forms no soil source.",
    "Nel suolo saturo in {where} non è dimostrato il rispetto della CSC per {what}. Il suolo "
    "saturo non costituisce sorgente.",
    "Analyse the groundwater for it in a well close by.",
    "Ricercare la sostanza in falda, in un piezometro vicino.",
    settled=Text(
        "Nothing more is needed: the groundwater was analysed for it in a well close by.",
        "Non occorre altro: la sostanza è stata ricercata in falda, in un piezometro vicino.",
    ),
)
point(
    "unread",
    "Result that could not be read",
    "Risultato non interpretabile",
    "Results of {what} at {where} could not be used, and could matter. The table of what "
    "was set aside has the rows.",
    "Risultati di {what} in {where} non sono utilizzabili, e potrebbero essere rilevanti. "
    "Le righe sono nella tabella dei dati esclusi.",
    "Correct those rows, or leave them out by name in samples.skip.",
    "Correggere quelle righe, o escluderle per nome in samples.skip.",
)
point(
    "control_sample",
    "Contaminated blank",
    "Bianco contaminato",
    "{what} in {medium} was detected at {where}, in a sample that was set aside as a blank. It "
    "may be a sample of the site.",
    "{what} ({medium}) è rilevato in {where}, in un campione escluso come bianco. Potrebbe "
    "essere un campione del sito.",
    "If it is of the site, give it coordinates and a borehole's name. If it is a blank, list it "
    "in samples.skip.",
    "Se appartiene al sito, indicarne le coordinate e il nome del punto. Se è un bianco, "
    "elencarlo in samples.skip.",
)
point(
    "multiplied",
    "Result with a factor beside it",
    "Risultato con un fattore a fianco",
    "Results of {what} in {medium} at {where} were used as written. Times the factor or dilution "
    "beside them, they are not shown to be within the limit.",
    "I risultati di {what} ({medium}) in {where} sono usati come scritti. Moltiplicati per il "
    "fattore o la diluizione a fianco, non è dimostrato che rispettino la CSC.",
    "If they include the factor, list its header in samples.skip. If not, multiply them by it.",
    "Se ne tengono già conto, elencarne l'intestazione in samples.skip. Altrimenti moltiplicarli.",
)
point(
    "free_product",
    "Free product",
    "Prodotto libero",
    "Free product was found at {where}. A significant amount is an emergency (D.Lgs "
    "152/2006, art. 240(1)(t)), and no model here covers it.",
    "In {where} è presente prodotto libero. In quantità significativa è una condizione di "
    "emergenza (D.Lgs 152/2006, art. 240, c. 1, lett. t), e i modelli non ne tengono conto.",
    "Remove it, and show by later readings that it is gone.",
    "Rimuoverlo, e dimostrarne l'assenza con misure successive.",
)
point(
    "unknown_substance",
    "Unknown substance",
    "Sostanza non riconosciuta",
    "Detections in {medium} at {where} have a name that is not known: {what}.",
    "In {where} ({medium}) sono rilevate sostanze dal nome non riconosciuto: {what}.",
    "Name it in samples.names, add it to inputs.substances, or leave it out in samples.skip.",
    "Indicare la sostanza in samples.names, aggiungerla a inputs.substances, o escluderla in "
    "samples.skip.",
)
point(
    "no_limit",
    "Substance with no legal limit",
    "Sostanza priva di CSC",
    "There is no legal limit for {what} in {medium}, and {where} cannot be shown to be under the "
    "level that the engine gives with default parameters.",
    "Per {what} ({medium}) manca la CSC, e in {where} non è dimostrato il rispetto del livello "
    "calcolato con i parametri di default.",
    "Give a limit by analogy in [screening] (D.Lgs 152/2006, Annex 5, note 1).",
    "Indicare in [screening] un limite per affinità tossicologica (D.Lgs 152/2006, Allegato"
    " 5, nota 1).",
)
point(
    "leachate",
    "Leaching test above the groundwater limit",
    "Eluato oltre la CSC delle acque sotterranee",
    "Leaching tests at {where} are above the groundwater limit for {what}, and their samples "
    "are in no source of that.",
    "In {where} il test di cessione supera la CSC delle acque sotterranee per {what}, e il "
    "campione non appartiene a una sorgente di tali sostanze.",
    "Treat the fill as a source, or show the groundwater under it to comply.",
    "Trattare il riporto come sorgente, o dimostrare la conformità della falda sottostante.",
)
point(
    "nothing_screened",
    "Nothing could be held to a limit",
    "Nessun dato confrontabile con le CSC",
    "No soil or groundwater result in the site could be held to a limit.",
    "Nessun risultato nei suoli o in falda è confrontabile con le CSC.",
    "Give results of substances that have limits, or limits in [screening].",
    "Fornire risultati di sostanze dotate di CSC, o indicare i limiti in [screening].",
)
point(
    "not_assessed",
    "Result that was not assessed",
    "Risultato non valutato",
    "{what} in {medium} at {where} could matter, and entered no assessment.",
    "{what} ({medium}) in {where} può essere rilevante, ma non è entrato in alcuna valutazione.",
    "Check that its pathway is open, and that its building and land use are right.",
    "Verificare che il percorso sia attivo, e che edificio e destinazione d'uso siano corretti.",
)
