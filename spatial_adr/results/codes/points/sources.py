"""Open points about sources and the ground between them."""

from spatial_adr.results.codes.points.wording import point

point(
    "no_water_limit",
    "No limit at the point of compliance",
    "Manca la CSC al punto di conformità",
    "{what} from {sources} has no groundwater limit, and at the point of compliance is not "
    "shown to be under the level that a resident may drink.",
    "{what} da {sources} non ha una CSC in falda, e al punto di conformità non risulta "
    "inferiore al livello potabile calcolato.",
    "Give a limit in screening.limits_groundwater_ug_l, or make a leaching test.",
    "Indicare un limite in screening.limits_groundwater_ug_l, o eseguire un test di cessione.",
)
point(
    "not_calculated",
    "Risk that could not be calculated",
    "Rischio non calcolabile",
    "A risk of {what} in {sources} could not be calculated, for want of a property, a "
    "toxicity value, or the parts of a sum.",
    "Un rischio di {what} in {sources} non è calcolabile: manca una proprietà, un "
    "parametro tossicologico o il dettaglio di una sommatoria.",
    "Give what the source's warnings name, in inputs.substances.",
    "Fornire in inputs.substances quanto indicato nelle avvertenze della sorgente.",
)
point(
    "no_data",
    "Source with no data",
    "Sorgente senza dati",
    "No result or typed concentration lies in {sources}.",
    "In {sources} non ricadono risultati né concentrazioni inserite.",
    "Sample it, or type its concentrations.",
    "Campionarla, o inserirne le concentrazioni.",
)
point(
    "typed_under_survey",
    "Typed concentration under the survey's",
    "Concentrazione inserita inferiore a quella misurata",
    "The concentration of {what} typed for {sources} is under what was measured at {where}.",
    "La concentrazione di {what} inserita per {sources} è inferiore a quella misurata in {where}.",
    "Remove the typed value, or say why the results no longer hold.",
    "Eliminare il valore inserito, o motivare perché i risultati non sono più validi.",
)
point(
    "typed_depths",
    "Typed depths that leave an exceedance out",
    "Profondità inserite che escludono un superamento",
    "The depths typed for {sources} do not take in all its exceedances.",
    "Le profondità inserite per {sources} non comprendono tutti i suoi superamenti.",
    "Remove or widen them, or say why the results outside them no longer hold.",
    "Eliminarle o estenderle, o motivare perché i risultati esclusi non sono più validi.",
)
point(
    "no_surface_soil",
    "Surface soil not sampled",
    "Suolo superficiale non campionato",
    "No result in {areas} is of the first metre, so the verdict does not cover it.",
    "Nessun risultato in {areas} riguarda il primo metro, che l'esito non comprende.",
    "Sample the surface soil.",
    "Campionare il suolo superficiale.",
    of_a_substance=False,
)
point(
    "form_of_chromium",
    "Chromium of unknown form",
    "Cromo non speciato",
    "Total chromium exceeds at {where} with no result for chromium VI, and was tried as that.",
    "In {where} il cromo totale supera la CSC e manca il cromo VI: è stato verificato come tale.",
    "Analyse those samples for chromium VI.",
    "Determinare il cromo VI in quei campioni.",
)
point(
    "passes_on_indicators",
    "Passes only with indicator substances",
    "Accettabile solo con le sostanze indicatrici",
    "{sources} would fail if each of its substances were assessed for itself.",
    "{sources} non sarebbe accettabile valutando ogni sostanza singolarmente.",
    "Switch screening.indicators off.",
    "Disattivare screening.indicators.",
)
point(
    "unsampled_cells",
    "Bounded by cells that nobody sampled",
    "Delimitata da maglie non campionate",
    "{sources} ends at cells of the grid with no result for its substances. It would fail if it "
    "reached halfway to the locations that have one.",
    "{sources} termina su maglie prive di risultati per le sue sostanze. Non sarebbe accettabile "
    "se si estendesse fino a metà distanza dai punti che ne hanno.",
    "Sample the cells beside it.",
    "Campionare le maglie adiacenti.",
)
point(
    "unsampled",
    "Subarea with no soil sample",
    "Subarea senza campioni di suolo",
    "No soil result of {what} could be held to a limit.",
    "Nessun risultato nei suoli di {what} è confrontabile con le CSC.",
    "Sample its soil.",
    "Campionarne il suolo.",
    of_a_substance=False,
)
point(
    "unsampled_parcel",
    "Parcel with no soil sample",
    "Particella senza campioni di suolo",
    "Parcel {what} of the site, counted from the west, has no soil sample.",
    "La particella {what} del sito, contata da ovest, non ha campioni di suolo.",
    "Sample its soil.",
    "Campionarne il suolo.",
    of_a_substance=False,
)
point(
    "groundwater_only",
    "The verdict covers groundwater alone",
    "L'esito riguarda solo la falda",
    "The survey has no soil sample, so the verdict covers groundwater alone.",
    "L'indagine non ha campioni di suolo: l'esito riguarda solo le acque sotterranee.",
    "Sample the soil.",
    "Campionare il suolo.",
)
point(
    "across_border",
    "Exceedance across a border",
    "Superamento oltre un confine",
    "Ground in {areas} is nearer to {where}, across its border, than to any location of its"
    " own, and {what} is above this ground's limit there.",
    "Una parte di {areas} è più vicina a {where}, oltre il confine, che ai propri punti di "
    "indagine, e lì {what} supera la CSC di quest'area.",
    "Sample that ground, near the border.",
    "Campionare quella parte, presso il confine.",
)
point(
    "split_by_border",
    "Source that passes only when divided",
    "Sorgente accettabile solo se suddivisa",
    "{what} at {where} passes only because a border divides the same ground.",
    "{what} in {where} è accettabile solo perché un confine divide un terreno omogeneo.",
    "Join the subareas, or give what sets them apart.",
    "Unire le subaree, o indicare che cosa le distingue.",
)
point(
    "passes_in_zones",
    "Passes only in zones by level",
    "Accettabile solo in zone per livello",
    "The ground of {areas} passes only because zones by level divide it: as one area it does not "
    "({medium}).",
    "L'area di {areas} è accettabile solo perché suddivisa per livello di contaminazione: senza "
    "la suddivisione non lo è ({medium}).",
    "Join the zones, or agree the split with the authority.",
    "Unire le zone, o concordare la suddivisione con l'ente di controllo.",
)
point(
    "unlogged",
    "Texture not shown by a log",
    "Tessitura non documentata da stratigrafie",
    "The texture of {sources} comes from logs that lie over 50 m away, or describe under half of "
    "the unsaturated zone. The ground may be more permeable.",
    "La tessitura di {sources} deriva da stratigrafie distanti oltre 50 m, o che descrivono meno "
    "di metà dell'insaturo. Il terreno potrebbe essere più permeabile.",
    "Log a borehole there down to the water table, or type soil.texture.",
    "Descrivere la stratigrafia di un sondaggio fino alla falda, o indicare soil.texture.",
)
point(
    "open_at_depth",
    "Not bounded in depth",
    "Sorgente non delimitata in profondità",
    "The deepest sample at {where} exceeds for {what}, so the base of {sources} is not known.",
    "In {where} il campione più profondo supera la CSC per {what}: la base di {sources} non"
    " è nota.",
    "Sample deeper there, down to clean soil or the water table.",
    "Approfondire il sondaggio fino al terreno conforme o alla falda.",
)
point(
    "plumes_add_up",
    "Plumes that add up",
    "Pennacchi che si sommano",
    "The plumes of {what} from {sources} reach one point of compliance, or one river.",
    "I pennacchi di {what} da {sources} raggiungono lo stesso punto di conformità o corso d'acqua.",
    "Measure it in a compliance well there. Each source's objective ignores the others.",
    "Verificare con un piezometro di conformità in quel punto. L'obiettivo di ogni sorgente non "
    "tiene conto delle altre.",
)
point(
    "passes_on_ucl",
    "Passes on the UCL, not on the maximum",
    "Accettabile con l'UCL, non con il massimo",
    "{what} in {sources} passes on the UCL of the mean, and would fail on the maximum.",
    "{what} in {sources} è accettabile con l'UCL della media, ma non con il valore massimo.",
    "Check that people use the whole source evenly, or treat the highest cell.",
    "Verificare che l'esposizione riguardi tutta la sorgente, o intervenire sulla cella più"
    " contaminata.",
)
point(
    "flow_direction",
    "Passes only for this direction of flow",
    "Accettabile solo con questa direzione di falda",
    "{sources} would fail if the flow turned by a few degrees.",
    "{sources} non sarebbe accettabile con una rotazione della falda di pochi gradi.",
    "Confirm the direction with further campaigns of water levels.",
    "Confermare la direzione con altre campagne piezometriche.",
)
point(
    "above_solubility",
    "Fails only above solubility",
    "Non accettabile solo oltre la solubilità",
    "{sources} fails only because the model puts more {what} in the pore water than can dissolve.",
    "{sources} non è accettabile solo perché il modello attribuisce all'acqua interstiziale"
    " più {what} di quanto se ne possa sciogliere.",
    "Agree options.limit_to_saturation with the authority, and look for free product.",
    "Concordare options.limit_to_saturation con l'ente di controllo, e verificare la "
    "presenza di prodotto libero.",
)
point(
    "few_probes",
    "Fewer than three probes",
    "Meno di tre sonde",
    "Fewer than three probes or chambers speak for {sources} (DM 31/2015, Annex 2, 2.3).",
    "Meno di tre sonde o camere di flusso rappresentano {sources} (DM 31/2015, Allegato 2, 2.3).",
    "Add probes.",
    "Aggiungere punti di misura.",
)
point(
    "well_not_analysed",
    "Compliance well not analysed for it",
    "Sostanza non ricercata al punto di conformità",
    "The model puts {what} above the limit at {where}, where no sample was analysed for that.",
    "Secondo il modello in {where} è superata la CSC per {what}, senza che vi siano analisi a "
    "riscontro.",
    "Analyse the well for it.",
    "Integrare il set analitico del piezometro.",
)
point(
    "wells_in_place",
    "Wells in place of the model",
    "Verifica diretta al punto di conformità",
    "The wells {where} replace the modelled pathway from {sources} to the point of "
    "compliance (DM 31/2015, Annex 2, 2.1 and 2.2).",
    "I piezometri {where} sostituiscono il percorso modellato da {sources} al punto di "
    "conformità (DM 31/2015, Allegato 2, 2.1 e 2.2).",
    "They must be monitored, by a plan agreed with the authority.",
    "Vanno monitorati, secondo un piano concordato con l'ente di controllo.",
)
