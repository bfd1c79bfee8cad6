"""Open points about a landfill."""

from functools import partial

from spatial_adr.results.codes.points.wording import point

OF_ONE_PLACE = (
    *("soil_gas_at_building", "soil_gas_at_boundary", "beside_the_waste", "methane_measured"),
)
"""Their subject is the name of a building or receptor."""

_of_a_place = partial(point, of_a_substance=False)
_PROBES = (
    "Measure methane in probes beside it, on the side of the waste. Probes under the limit close "
    "this once the landfill is filled and covered.",
    "Misurare il metano con sonde accanto all'edificio, dal lato dei rifiuti. Valori sotto il "
    "limite chiudono il punto, se la discarica è esaurita e coperta.",
)

_of_a_place(
    "methane_measured",
    "Dangerous methane measured at a building",
    "Metano pericoloso misurato presso un edificio",
    "Methane at {what} was measured above its explosive limit in the ground, or above what is "
    "acceptable indoors. That is an emergency (D.Lgs 152/2006, art. 240(1)(t)).",
    "Presso {what} il metano misurato supera il limite di esplosività nel suolo, o il valore "
    "accettabile indoor. È una condizione di emergenza (D.Lgs 152/2006, art. 240, c. 1, lett. t).",
    "Make the building safe, and intercept the gas.",
    "Mettere in sicurezza l'edificio, e intercettare il biogas.",
)
_of_a_place(
    "soil_gas_at_building",
    "Explosive soil gas at a building",
    "Gas esplosivo nel suolo presso un edificio",
    "The model puts methane in the ground above its explosive limit at {what} (D.Lgs 152/2006, "
    "art. 240(1)(t)).",
    "Secondo il modello il metano nel suolo supera il limite di esplosività presso {what} (D.Lgs "
    "152/2006, art. 240, c. 1, lett. t).",
    *_PROBES,
)
_of_a_place(
    "beside_the_waste",
    "Building at the edge of the waste",
    "Edificio al margine dei rifiuti",
    "{what} stands within 10 m of waste that makes gas, or 30 m if that is buried and has no cap. "
    "The manual lets too little move sideways there to be explosive, but the ground may hold "
    "landfill gas.",
    "{what} dista meno di 10 m da rifiuti che producono biogas, o di 30 m se interrati e senza "
    "copertura. Per il manuale la migrazione laterale lì non raggiunge il limite di esplosività, "
    "ma il suolo può contenere biogas.",
    *_PROBES,
)
_of_a_place(
    "soil_gas_at_boundary",
    "Dangerous methane at the boundary",
    "Metano pericoloso al confine",
    "Methane from {sources} would endanger a building at the boundary, and no neighbour is on the "
    "map.",
    "Il metano di {sources} sarebbe pericoloso per un edificio al confine, e non sono indicati "
    "recettori esterni.",
    "Give the nearest homes in inputs.receptors or inputs.buildings.",
    "Indicare le abitazioni più vicine in inputs.receptors o inputs.buildings.",
)
point(
    "methane_in_the_ground",
    "Explosive gas measured off the waste",
    "Gas esplosivo misurato fuori dai rifiuti",
    "Methane in the ground at {where} is above its explosive limit, outside the waste of "
    "{sources}. At the boundary or beyond it, it is not known how far it goes.",
    "In {where} il metano nel suolo supera il limite di esplosività, fuori dai rifiuti di "
    "{sources}. Al confine del sito o oltre, non è noto fin dove arrivi.",
    "Intercept the gas, or bound it with probes further out and settle it with the authority.",
    "Intercettare il biogas, o delimitarlo con sonde più esterne e concordare l'esito con l'ente "
    "di controllo.",
)
point(
    "above_the_model",
    "Well far above the model",
    "Piezometro molto al di sopra del modello",
    "{what} at {where} is far above what the model of {sources} and the background explain.",
    "I valori di {what} in {where} sono molto al di sopra di quanto spiegano il modello di "
    "{sources} e il fondo.",
    "Check the liner, the leachate and its head, or find its origin with a well upstream.",
    "Verificare barriera, percolato e battente, o dimostrarne la provenienza con un piezometro di "
    "monte.",
)
point(
    "eluate_needs_limit",
    "Eluate parameter with no groundwater limit",
    "Parametro dell'eluato privo di limite in falda",
    "{what} has no limit in groundwater, so no eluate limit can be justified for it.",
    "Per {what} manca un limite in falda, senza il quale non si giustifica quello sull'eluato.",
    "Agree one with the authority, and give it in screening.limits_groundwater_ug_l.",
    "Concordarne uno con l'ente di controllo, e indicarlo in screening.limits_groundwater_ug_l.",
)
point(
    "not_modelled",
    "Substance that was not modelled",
    "Sostanza non simulata",
    "{what} is in the {medium} of {sources}, and was not assessed. That is only a note for a "
    "major ion or bulk parameter with no limit and no toxicity.",
    "{what} è presente in {sources} ({medium}), ma non è oggetto di valutazione. Per gli ioni "
    "maggiori e i parametri aggregati privi di limite e di tossicità è solo una nota.",
    "To assess it, give a limit in screening.limits_groundwater_ug_l.",
    "Per includerlo, indicare un limite in screening.limits_groundwater_ug_l.",
)
point(
    "other_medium",
    "Result of another medium",
    "Risultato di un'altra matrice",
    "Results of {what} at {where} are among those of the {medium}, but name another medium and "
    "were not used.",
    "Risultati di {what} in {where} sono tra le analisi della discarica ({medium}), ma indicano "
    "un'altra matrice e non sono stati usati.",
    "Correct their medium or name it in samples.media, or move them to inputs.samples.",
    "Correggere la matrice o definirla in samples.media, o spostarli in inputs.samples.",
)
point(
    "under_level",
    "No limit, and under the level",
    "Priva di CSC, sotto il livello calcolato",
    "{what} from {sources} has no groundwater limit. At the point of compliance it is under the "
    "level that a resident may drink.",
    "{what} da {sources} non ha una CSC in falda. Al punto di conformità è inferiore al livello "
    "potabile calcolato.",
    "For a target, give a limit in screening.limits_groundwater_ug_l.",
    "Per avere un obiettivo, indicare un limite in screening.limits_groundwater_ug_l.",
)
point(
    "leakage_limit",
    "Leakage limited to the rain",
    "Perdite limitate all'infiltrazione",
    "We let no more leak from {sources} than the rain that enters. The manual (4.18 to 4.22) holds "
    "the leachate head whatever the rain.",
    "Si assume che {sources} non perda più dell'acqua che vi si infiltra. Il manuale (4.18–4.22) "
    "mantiene invece il battente di percolato, a prescindere dalle piogge.",
    "Measure the head and give leachate_head_m, or show compliance in wells downstream.",
    "Misurare il battente e indicarlo (leachate_head_m), o dimostrare la conformità nei "
    "piezometri di valle.",
)
point(
    "mixing_zone",
    "Mixing zone calculated, not measured",
    "Zona di miscelazione calcolata, non misurata",
    "The mixing zone under {sources} comes from the manual for contaminated sites (3.1.5), as "
    "that for landfills has no equation. The default of 2 m was tried too.",
    "La zona di miscelazione sotto {sources} deriva dal manuale per i siti contaminati (3.1.5), "
    "poiché quello per le discariche non dà un'equazione. Si è provato anche il default di 2 m.",
    "Measure it or agree it with the authority, and give groundwater.mixing_zone_m.",
    "Misurarla o concordarla con l'ente di controllo, e indicare groundwater.mixing_zone_m.",
)
point(
    "readings_together",
    "Leakage and mixing zone together",
    "Perdite e zona di miscelazione insieme",
    "{sources} passes with the leachate head held, and with a mixing zone of 2 m, but not with "
    "both.",
    "{sources} è accettabile sia con il battente costante sia con una zona di miscelazione di 2 m, "
    "ma non con entrambi.",
    "Give leachate_head_m or groundwater.mixing_zone_m.",
    "Indicare il battente (leachate_head_m) o groundwater.mixing_zone_m.",
)
point(
    "waste_in_groundwater",
    "Waste under the water table",
    "Rifiuti sotto falda",
    "Groundwater may flow through the waste of {sources}, which is not modelled. Its leachate was "
    "tried undiluted.",
    "La falda può attraversare i rifiuti di {sources}, e ciò non è simulato. Si è provato il "
    "percolato non diluito.",
    "Check the depths of the base and the water, or show compliance in wells downstream.",
    "Verificare le profondità del fondo e della falda, o dimostrare la conformità nei piezometri "
    "di valle.",
)
point(
    "upstream_background",
    "Background measured upstream",
    "Fondo misurato a monte",
    "{sources} was also tried on top of what the wells upstream hold (6.2.2).",
    "{sources} è stata verificata anche in aggiunta a quanto misurato nei piezometri di monte "
    "(6.2.2).",
    "Give the background in landfill.background.groundwater_ug_l.",
    "Indicare il valore di fondo in landfill.background.groundwater_ug_l.",
)
point(
    "no_room",
    "Water that comes in above its limit",
    "Falda già oltre il limite a monte",
    "Upstream of {sources}, or before its first waste, {what} is at its limit or above it. That "
    "leaves no room for what the landfill adds (6.2.2).",
    "A monte di {sources}, o prima dei conferimenti, il limite per {what} è già raggiunto o "
    "superato. Non resta margine per l'apporto della discarica (6.2.2).",
    "Agree a limit above the background with the authority, and give it in "
    "screening.limits_groundwater_ug_l.",
    "Concordare con l'ente di controllo un limite superiore al fondo, e indicarlo in "
    "screening.limits_groundwater_ug_l.",
)
point(
    "with_soil_plume",
    "Leachate and soil in one plume",
    "Percolato e suolo nello stesso pennacchio",
    "{what} reaches one point of compliance both from {sources} and from a source in soil.",
    "{what} raggiunge uno stesso punto di conformità sia da {sources} sia da una sorgente nel "
    "suolo.",
    "Treat the soil, or sample a compliance well there and settle it with the authority.",
    "Intervenire sul suolo, o campionare lì un piezometro di conformità e concordare l'esito con "
    "l'ente di controllo.",
)
point(
    "no_leakage",
    "A liner that lets nothing through",
    "Barriera di fondo senza perdite",
    "With no head or no defects, a cell of {sources} leaks nothing whatever its leachate. It was "
    "tried with the default in place of the 0.",
    "Senza battente o senza difetti, un lotto di {sources} non ha perdite, qualunque sia il "
    "percolato. Lo si è provato con il valore predefinito al posto dello 0.",
    "Give the highest head that the drainage allows, and the defects that a survey could miss.",
    "Indicare il battente massimo consentito dal drenaggio, e i difetti che un controllo può non "
    "rilevare.",
)
point(
    "nitrogen_as_ammonia",
    "Nitrogen analysed, but not ammonia",
    "Azoto determinato, ma non l'ammoniaca",
    "The leachate of {sources} has total or Kjeldahl nitrogen, which has no limit, and no "
    "ammonia. All of it was tried as ammonia.",
    "Nel percolato di {sources} è determinato l'azoto totale o Kjeldahl, privo di limite, ma non "
    "l'ammoniaca. Lo si è provato tutto come ammoniaca.",
    "Analyse the leachate for ammonia.",
    "Determinare l'azoto ammoniacale nel percolato.",
)
point(
    "analyses_on_ucl",
    "Passes on the UCL, not on the maximum",
    "Accettabile con l'UCL, non con il massimo",
    "{sources} ({medium}) passes on the UCL of its analyses, and would fail on the highest.",
    "{sources} ({medium}) è accettabile con l'UCL delle analisi, ma non con il valore massimo.",
    'If the results are rising, set statistics.representative = "maximum".',
    'Se i valori sono in aumento, impostare statistics.representative = "maximum".',
)
point(
    "usual_not_analysed",
    "Usual substance that was not analysed",
    "Sostanza comune non analizzata",
    "The verdict on {sources} does not cover {what}: usual in leachate, and not analysed.",
    "L'esito di {sources} non comprende {what}: sostanze comuni nel percolato, non analizzate.",
    "Analyse the leachate for them.",
    "Determinarle nel percolato.",
)
point(
    "gas_of_inert_waste",
    "Gas from waste that should make none",
    "Biogas da rifiuti che non dovrebbero produrne",
    "Gas was analysed, but by its composition the waste of {sources} makes none. It was tried as "
    "municipal waste.",
    "Il biogas è stato analizzato, ma per la loro composizione i rifiuti di {sources} non ne "
    "producono. Li si è provati come rifiuti urbani.",
    "Give the degradable fractions of the waste.",
    "Indicare le frazioni degradabili dei rifiuti.",
)
point(
    "leachate_undated",
    "Leachate with no date",
    "Percolato senza data",
    "The leachate of {sources} was taken to be that of its first year, and has washed out since. "
    "It was also tried as that of the first year that counts.",
    "Il percolato di {sources} è attribuito al primo anno, e da allora si attenua. Lo si è "
    "provato anche come percolato del primo anno considerato.",
    "Give landfill.leachate.sampled_year.",
    "Indicare landfill.leachate.sampled_year.",
)
point(
    "typed_under_analyses",
    "Typed concentration under the analyses",
    "Concentrazione inserita inferiore alle analisi",
    "A concentration given for {sources} ({medium}) is under what its analyses show.",
    "Una concentrazione indicata per {sources} ({medium}) è inferiore a quella delle analisi.",
    "Remove the typed value, or say why the analyses no longer hold.",
    "Eliminare il valore inserito, o motivare perché le analisi non sono più valide.",
)
point(
    "indicators",
    "Indicator substances",
    "Inquinanti indicatori",
    "{sources} ({medium}) was assessed by indicators (4.2), and also tried with every substance.",
    "{sources} ({medium}) è valutata con gli inquinanti indicatori (4.2), e verificata anche con "
    "tutte le sostanze.",
    "Turn off screening.indicators.",
    "Disattivare screening.indicators.",
)
point(
    "gas_supply",
    "Gas limited to what leaves the sides",
    "Biogas limitato al flusso dalle pareti",
    "We let no more gas into a building than leaves {sources}. The manual (5.50) holds whatever "
    "the flow.",
    "Si assume che in un edificio non entri più biogas di quanto ne esca da {sources}. Il manuale "
    "(5.50) prescinde invece dalla portata.",
    "Measure the soil gas at the buildings, and settle it with the authority.",
    "Misurare il soil gas presso gli edifici, e concordare l'esito con l'ente di controllo.",
)
_of_a_place(
    "far_soil_gas",
    "Gas carried implausibly far",
    "Migrazione di biogas inverosimile",
    "Equation 5.50 loses no gas to the surface, and carries that of {sources} through the ground "
    "to buildings far away, which a warning names. Their figures count, and are probably far too "
    "high.",
    "L'equazione 5.50 non prevede perdite verso la superficie, e porta il biogas di {sources} nel "
    "suolo fino a edifici lontani, indicati nelle avvertenze. Quei valori contano, ma sono "
    "probabilmente molto sovrastimati.",
    "If they decide the verdict, measure the soil gas on the way, and fit "
    "landfill.gas.soil_decay_per_day to it.",
    "Se decidono l'esito, misurare il soil gas lungo il percorso e calibrare "
    "landfill.gas.soil_decay_per_day.",
)
point(
    "giroud",
    "Membrane no worse than its clay",
    "Geomembrana non peggiore dello strato sottostante",
    "We let no membrane of {sources} pass more than the layer under it would alone. Giroud's "
    "formula (4.20) gives more.",
    "Si assume che le geomembrane di {sources} non lascino passare più del solo strato "
    "sottostante. La formula di Giroud (4.20) dà un valore maggiore.",
    "Give the defects that a survey of the membrane found.",
    "Indicare i difetti rilevati con un controllo della geomembrana.",
)
point(
    "sam_from_the_top",
    "Fails only with SAM from the top of the waste",
    "Non accettabile solo con SAM dalla sommità dei rifiuti",
    "The groundwater of {sources} would pass with SAM as printed (5.21), which leaves out the "
    "waste above ground.",
    "La falda di {sources} sarebbe conforme con il SAM del manuale (5.21), che trascura i rifiuti "
    "fuori terra.",
    "Check the tonnes and the density of the waste, which give its height.",
    "Verificare quantità e densità dei rifiuti, da cui deriva la loro altezza.",
)
point(
    "cells_alone",
    "Fails only behind some cells",
    "Non accettabile solo a valle di alcuni lotti",
    "The groundwater of {sources} would pass with its leakage diluted across all its cells, as in "
    "the manual. It fails behind those that leak most.",
    "La falda di {sources} sarebbe conforme diluendo le perdite su tutti i lotti, come nel "
    "manuale. Non lo è a valle di quelli che perdono di più.",
    "Put a compliance well downstream of those cells.",
    "Realizzare un piezometro di conformità a valle di quei lotti.",
)
point(
    "earlier_years",
    "Earlier years fail",
    "Anni precedenti non conformi",
    "The groundwater of {sources} fails before landfill.assessed_from_year. What leaked then may "
    "still be on its way.",
    "La falda di {sources} non è conforme prima di landfill.assessed_from_year. Le perdite di "
    "allora possono essere ancora in transito.",
    "Monitor the wells downstream.",
    "Monitorare i piezometri di valle.",
)
point(
    "leachate_only",
    "The verdict covers the leachate alone",
    "L'esito riguarda solo il percolato",
    "The project asks for eluate limits and says nothing of the gas, so that of {sources} was not "
    "assessed.",
    "Il progetto chiede una deroga sull'eluato e non descrive il biogas: quello di {sources} non "
    "è stato valutato.",
    "To assess it, give the composition of the waste, or inputs.landfill_gas.",
    "Per valutarlo, indicare la composizione dei rifiuti, o inputs.landfill_gas.",
)
