# The sentences from which a message is composed. Each phrase is given from its fullest wording to
# its briefest, in each language. The Spanish is model-written: have a fluent speaker check it.
#
# {place} is the place as a noun, and {in place} the same after "in": "the area north of Oak St",
# and "north of Oak St". [name] is a blank, and {name} is a fact that the official does not edit.

hazards:
  Danger:
    name_es: peligro
    hidden: true
    en: ["There is a threat to life {in place}.", "Danger {in place}."]
    es: ["Hay peligro de muerte {in place}.", "Peligro {in place}."]
  Emergency:
    name_es: emergencia
    hidden: true
    en: ["There is an emergency {in place}.", "Emergency {in place}."]
    es: ["Hay una emergencia {in place}.", "Emergencia {in place}."]
  Wildfire:
    name_es: incendio forestal
    also: [wildfires, wild fire, wildland fire, brush fire, forest fire, grass fire, vegetation fire]
    en: ["A wildfire threatens {place}.", "Wildfire {in place}.", "Fire {in place}."]
    es: ["Un incendio forestal amenaza {place}.", "Incendio forestal {in place}.", "Incendio {in place}."]
  Fire:
    name_es: incendio
    also: [fires]
    events: [FRW]
    en: ["A fire threatens {place}.", "Fire {in place}."]
    es: ["Un incendio amenaza {place}.", "Incendio {in place}."]
  Building fire:
    name_es: incendio de un edificio
    also: [structure fire]
    en: ["A building is on fire {in place}.", "Building fire {in place}.", "Fire {in place}."]
    es: ["Hay un edificio en llamas {in place}.", "Incendio {in place}."]
  Flooding:
    name_es: inundación
    also: [flood, floods, flash flood, flash flooding, high water]
    events: [FFW, FLW]
    en: ["Flood water is rising fast {in place}.", "Flooding {in place}.", "Flood {in place}."]
    es: ["Hay una inundación y el agua sube rápido {in place}.", "Inundación {in place}."]
  Dam failure:
    name_es: falla de una presa
    also: [dam break, dam breach]
    en: ["A dam is failing, and will flood {place}.", "Dam failure, flood {in place}.", "Dam failure {in place}."]
    es: ["Una presa está fallando e inundará {place}.", "Falla de presa, inundación {in place}.", "Falla de presa {in place}."]
  Levee failure:
    name_es: falla de un dique
    also: [levee break, levee breach]
    en: ["A levee is failing, and will flood {place}.", "Levee failure {in place}."]
    es: ["Un dique está fallando e inundará {place}.", "Falla de dique {in place}."]
  Mudslide:
    name_es: deslizamiento de tierra
    also: [landslide, debris flow]
    en: ["A slide of mud and rock threatens {place}.", "Mudslide {in place}."]
    es: ["Un deslizamiento de lodo y rocas amenaza {place}.", "Deslave {in place}."]
  Avalanche:
    name_es: avalancha
    events: [AVW]
    en: ["An avalanche threatens {place}.", "Avalanche {in place}."]
    es: ["Una avalancha amenaza {place}.", "Avalancha {in place}."]
  Tsunami:
    name_es: tsunami
    events: [TSW]
    en: ["A tsunami threatens {place}.", "Tsunami {in place}."]
    es: ["Un tsunami amenaza {place}.", "Tsunami {in place}."]
  Hurricane:
    name_es: huracán
    events: [HUW]
    en: ["A hurricane threatens {place}.", "Hurricane {in place}."]
    es: ["Un huracán amenaza {place}.", "Huracán {in place}."]
  Tornado:
    name_es: tornado
    events: [TOR]
    en: ["A tornado threatens {place}.", "Tornado {in place}."]
    es: ["Un tornado amenaza {place}.", "Tornado {in place}."]
  Earthquake:
    name_es: terremoto
    also: [quake]
    events: [EQW]
    en: ["A strong earthquake has struck {place}.", "Earthquake {in place}.", "Quake {in place}."]
    es: ["Un fuerte terremoto ha sacudido {place}.", "Terremoto {in place}.", "Sismo {in place}."]
  Chemical release:
    name_es: fuga química
    also: [chemical leak, chemical spill, hazmat, hazmat spill, hazmat incident, hazardous materials]
    events: [HMW]
    en: ["A dangerous chemical has been released {in place}.", "Chemical leak {in place}.", "Toxic leak {in place}."]
    es: ["Hay una fuga química peligrosa {in place}.", "Fuga química {in place}."]
  Chlorine leak:
    name_es: fuga de cloro
    en: ["Poisonous chlorine gas is leaking {in place}.", "Chlorine leak {in place}."]
    es: ["Hay una fuga de cloro, un gas tóxico, {in place}.", "Fuga de cloro {in place}."]
  Ammonia leak:
    name_es: fuga de amoníaco
    en: ["Poisonous ammonia gas is leaking {in place}.", "Ammonia leak {in place}."]
    es: ["Hay una fuga de amoníaco, un gas tóxico, {in place}.", "Fuga de amoníaco {in place}."]
  Gas leak:
    name_es: fuga de gas
    also: [natural gas leak]
    en: ["There is a dangerous gas leak {in place}.", "Gas leak {in place}."]
    es: ["Hay una fuga de gas peligrosa {in place}.", "Fuga de gas {in place}."]
  Explosion:
    name_es: explosión
    en: ["There has been an explosion {in place}.", "Explosion {in place}."]
    es: ["Hubo una explosión {in place}.", "Explosión {in place}."]
  Train derailment:
    name_es: descarrilamiento de un tren
    also: [derailment]
    en: ["A train has derailed {in place}.", "Derailment {in place}."]
    es: ["Un tren se descarriló {in place}.", "Descarrilamiento {in place}."]
  Plane crash:
    name_es: accidente aéreo
    en: ["A plane has crashed {in place}.", "Plane crash {in place}."]
    es: ["Un avión se estrelló {in place}.", "Accidente aéreo {in place}."]
  Fuel spill:
    name_es: derrame de combustible
    en: ["Fuel has spilled {in place}.", "Fuel spill {in place}."]
    es: ["Hay un derrame de combustible {in place}.", "Derrame de combustible {in place}."]
  Downed power lines:
    name_es: cables eléctricos caídos
    also: [downed power line, power lines down]
    en: ["Power lines are down {in place}.", "Power lines down {in place}."]
    es: ["Hay cables eléctricos caídos {in place}.", "Cables caídos {in place}."]
  Power outage:
    name_es: apagón
    also: [blackout]
    en: ["The power is out {in place}.", "Power outage {in place}."]
    es: ["Hay un apagón {in place}.", "Apagón {in place}."]
  Bomb threat:
    name_es: amenaza de bomba
    en: ["There is a bomb threat {in place}.", "Bomb threat {in place}."]
    es: ["Hay una amenaza de bomba {in place}.", "Amenaza de bomba {in place}."]
  Smoke:
    name_es: humo
    en: ["There is dangerous smoke {in place}.", "Harmful smoke {in place}."]
    es: ["Hay humo peligroso {in place}.", "Humo dañino {in place}."]
  Radiation release:
    name_es: fuga radiactiva
    events: [RHW]
    en: ["Radioactive material has been released {in place}.", "Radiation {in place}."]
    es: ["Hay una fuga de material radiactivo {in place}.", "Radiación {in place}."]
  Police emergency:
    name_es: emergencia policial
    also: [police activity]
    en: ["Police are responding to a dangerous situation {in place}.", "Police emergency {in place}."]
    es: ["La policía responde a una situación peligrosa {in place}.", "Emergencia policial {in place}.", "Alerta policial {in place}."]
  Armed person:
    name_es: persona armada
    also: [armed suspect, gunman]
    en: ["There is an armed and dangerous person {in place}.", "Armed person {in place}."]
    es: ["Hay una persona armada y peligrosa {in place}.", "Persona armada {in place}."]
  Shooting:
    name_es: tiroteo
    also: [active shooter]
    en: ["There is a shooting {in place}.", "Shooting {in place}."]
    es: ["Hay un tiroteo {in place}.", "Tiroteo {in place}."]
  Unsafe tap water:
    name_es: agua no potable
    en: ["Tap water {in place} is not safe.", "Unsafe water {in place}."]
    es: ["El agua de la llave {in place} no es segura.", "Agua no potable {in place}."]
  911 outage:
    name_es: falla del 911
    hidden: true
    en: ["Calls to 911 are not getting through {in place}.", "911 is down {in place}."]
    es: ["Las llamadas al 911 no funcionan {in place}.", "Falla del 911 {in place}."]
  Missing person:
    name_es: persona desaparecida
    hidden: true
    en: ["A missing person, last seen {in place}, is in danger.", "Missing person {in place}."]
    es: ["Una persona desaparecida, vista por última vez {in place}, está en peligro.", "Persona desaparecida {in place}.", "Desaparición {in place}."]
  Child abduction:
    name_es: secuestro de un menor
    hidden: true
    en: ["AMBER Alert. A child was abducted {in place}.", "AMBER Alert {in place}."]
    es: ["Alerta AMBER. Un menor fue secuestrado {in place}.", "Alerta AMBER {in place}."]
  Attack on an officer:
    name_es: ataque a un agente
    hidden: true
    en: ["Blue Alert. Police seek a dangerous suspect after a threat or harm to an officer {in place}.", "Blue Alert {in place}."]
    es: ["Alerta Azul. La policía busca a una persona peligrosa por amenazar o dañar a un agente {in place}.", "Alerta Azul {in place}."]
  All clear:
    name_es: fin de la alerta
    hidden: true
    en: ["All clear. The {earlier alert} has ended for {place}.", "ALL CLEAR {in place}."]
    es: ["Terminó la alerta ({earlier alert}) para {place}.", "FIN DE LA ALERTA {in place}.", "FIN DE ALERTA {in place}."]
  One alert ended:
    name_es: fin de una alerta
    hidden: true
    en: ["All clear for one alert only. The {earlier alert} has ended for {place}.", "The {earlier alert} ended {in place}.", "One alert ended {in place}."]
    es: ["Terminó solo una alerta ({earlier alert}) para {place}.", "Terminó una alerta {in place}."]
  Search ended:
    name_es: fin de la búsqueda
    hidden: true
    en: ["The {earlier alert} has ended for {place}.", "Search ended {in place}."]
    es: ["Terminó la alerta ({earlier alert}) para {place}.", "Fin de la búsqueda {in place}."]
  False alert:
    name_es: falsa alarma
    hidden: true
    en: ["The {earlier alert} for {place}, issued at {sent at}, was sent in error.", "FALSE ALERT. The {earlier alert} for {place} was an error.", "FALSE ALERT {in place}."]
    es: ["La alerta ({earlier alert}) para {place}, de {sent at}, se envió por error.", "FALSA ALARMA {in place}."]

# `more` is said where there is room. `at_odds_with` has the events whose very name says otherwise.
actions:
  Evacuate:
    at_odds_with: [SPW]
    also: [evacuate now, leave, leave now]
    en: ["This is an evacuation order. Evacuate now.", "Evacuate now."]
    es: ["Esta es una orden de evacuación. Evacúe ahora.", "Evacúe ahora.", "Evacúe ya."]
    more:
      en: ["Take your family, pets and medicines. Follow the directions of officers.", "Take pets and medicines."]
      es: ["Lleve a su familia, mascotas y medicinas. Siga las indicaciones de los agentes.", "Lleve mascotas y medicinas."]
  Get ready to leave:
    at_odds_with: [EVI]
    also: [prepare, prepare to evacuate, get ready]
    expiry: warning
    en: ["Get ready to leave. If you need extra time, leave now.", "Get ready to leave."]
    es: ["Prepárese para salir. Si necesita más tiempo, salga ahora.", "Prepárese para salir.", "Prepárese a salir."]
    more:
      en: ["Keep roads clear for emergency crews."]
      es: ["Deje libres los caminos para los equipos de emergencia."]
  Go to high ground:
    also: [move to higher ground, move to high ground]
    en: ["Move to higher ground now.", "Go to high ground now.", "Go to high ground."]
    es: ["Vaya ahora a un lugar alto.", "Vaya a un lugar alto.", "Vaya a zona alta."]
    more:
      en: ["Do not walk or drive through flood water."]
      es: ["No camine ni conduzca por zonas inundadas."]
  Evacuate to high ground:
    at_odds_with: [SPW]
    en: ["This is an evacuation order. Evacuate to high ground now.", "Evacuate to high ground now.", "Evacuate uphill now."]
    es: ["Esta es una orden de evacuación. Evacúe ahora a un lugar alto.", "Evacúe a un lugar alto.", "Evacúe a zona alta."]
    more:
      en: ["Do not walk or drive through flood water."]
      es: ["No camine ni conduzca por zonas inundadas."]
  Go indoors:
    at_odds_with: [EVI]
    also: [shelter, shelter in place, stay indoors, stay inside]
    en: ["Go indoors now, and stay there until officials say it is safe.", "Go indoors and stay there.", "Go indoors now."]
    es: ["Entre a un edificio ahora y quédese allí hasta que las autoridades digan que es seguro.", "Entre a un edificio y no salga.", "Refúgiese adentro."]
    more:
      en: ["Close all doors and windows."]
      es: ["Cierre todas las puertas y ventanas."]
  Go indoors and keep outside air out:
    at_odds_with: [EVI]
    en: ["Go indoors now, and stay there until officials say it is safe. Close doors and windows, and turn off heating and cooling.", "Go indoors now. Close doors and windows, and turn off heating and cooling.", "Go indoors, shut windows.", "Go indoors now."]
    es: ["Entre a un edificio ahora y quédese allí hasta que las autoridades digan que es seguro. Cierre puertas y ventanas, y apague la calefacción y el aire.", "Entre a un edificio ya. Cierre puertas y ventanas, y apague la calefacción y el aire.", "Entre y cierre las ventanas.", "Refúgiese adentro."]
    more:
      en: ["Call 911 if you have trouble breathing."]
      es: ["Llame al 911 si le cuesta respirar."]
  Stay away, or lock yourself in:
    en: ["Stay away from the area. If you are there, go indoors and lock your doors.", "Stay away, or lock yourself in.", "Stay away."]
    es: ["Evite la zona. Si está allí, entre y cierre con llave.", "Aléjese o enciérrese.", "Aléjese."]
    more:
      en: ["Call 911 if you see a threat."]
      es: ["Llame al 911 si ve una amenaza."]
  Stay away:
    also: [avoid the area]
    en: ["Stay away from the area until officials say it is safe.", "Stay away."]
    es: ["Evite la zona hasta que las autoridades digan que es seguro.", "Evite la zona.", "Aléjese."]
  Expect aftershocks:
    en: ["Expect aftershocks. If you feel shaking, drop, cover and hold on. Stay out of damaged buildings.", "Avoid damaged buildings."]
    es: ["Habrá réplicas. Si siente un temblor, agáchese, cúbrase y sujétese. No entre en edificios dañados.", "Evite edificios dañados."]
  Use bottled water:
    en: ["Do not drink tap water or cook with it. Use bottled water.", "Use bottled water."]
    es: ["No beba agua de la llave ni cocine con ella. Use agua embotellada.", "Use agua embotellada."]
  Boil water:
    en: ["Boil tap water for one minute before you drink it or cook with it.", "Boil water before use.", "Boil water."]
    es: ["Hierva el agua de la llave un minuto antes de beberla o cocinar con ella.", "Hierva el agua."]
  Call another number:
    hidden: true
    en: ["In an emergency, call [phone number], or go to the nearest fire or police station.", "For help call [phone number].", "Call [phone number]."]
    es: ["En una emergencia, llame al [phone number] o vaya a la estación de bomberos o de policía más cercana.", "Llame al [phone number]."]
    more:
      en: ["Do not call 911 to test it."]
      es: ["No llame al 911 para probarlo."]
  Report a sighting:
    hidden: true
    expiry: warning
    en: ["If you see them, call 911.", "Call 911 if seen."]
    es: ["Si tiene información, llame al 911.", "Llame al 911."]
  Do not approach:
    hidden: true
    expiry: warning
    en: ["If you see the suspect, do not approach. Call 911.", "Do not approach. Call 911.", "Keep away. Call 911."]
    es: ["Si la ve, no se acerque. Llame al 911.", "Aléjese y llame al 911."]
  The danger has passed:
    hidden: true
    expiry: null
    en: ["The danger has passed there.", ""]
    es: ["Ya pasó el peligro allí.", ""]
  Heed the others:
    hidden: true
    expiry: null
    en: ["Keep following any other alert.", ""]
    es: ["Siga atendiendo cualquier otra alerta.", ""]
  Stop looking:
    hidden: true
    expiry: null
    en: ["There is no need to keep looking.", "No need to look.", ""]
    es: ["Ya no hace falta buscar.", ""]
  No danger:
    hidden: true
    expiry: null
    if_others_stand: Ignore it
    en: ["There is no danger. No action is needed. Again, that was a false alert.", "No danger."]
    es: ["No hay peligro. No tiene que hacer nada. Repetimos: fue una falsa alarma.", "No hay peligro."]
  Ignore it:
    hidden: true
    expiry: null
    en: ["Ignore that alert.", ""]
    es: ["Ignore esa alerta.", ""]

# The header's expiry is when the message lapses, and never a time at which it is safe.
expiries:
  order:
    en: ["This alert expires at [until], but the danger may last longer.", "Alert expires at [until]."]
    es: ["Esta alerta vence a [until], pero el peligro puede durar más.", "La alerta vence a [until]."]
  warning:
    en: ["This alert lasts until [until], and may be extended.", "Alert expires at [until]."]
    es: ["Esta alerta dura hasta [until] y puede extenderse.", "La alerta vence a [until]."]

# The other facts, in the order in which they are said. `worth` is what a text loses without one:
# a step to a briefer wording costs 1, and giving the sender by its ID costs 60.
details:
  person:
    before_action: true
    worth: 70
    en: ["Look for [person].", "[person]."]
    es: ["Se busca a [person].", "[person]."]
  child:
    before_action: true
    worth: 70
    en: ["The child is [child].", "[child]."]
    es: ["Se busca a [child].", "[child]."]
  suspect:
    before_action: true
    worth: 65
    en: ["Suspect: [suspect]."]
    es: ["Persona sospechosa: [suspect].", "Sospechoso: [suspect]."]
  vehicle:
    before_action: true
    worth: 80
    en: ["Vehicle: [vehicle].", "[vehicle]."]
    es: ["Vehículo: [vehicle].", "[vehicle]."]
  go to:
    worth: 17
    en: ["Go to [go to]."]
    es: ["Vaya a [go to]."]
  avoid:
    worth: 18
    en: ["Avoid [avoid]."]
    es: ["Evite [avoid]."]
  still in force:
    worth: 70
    en: ["An alert is still in effect for [still in force].", "Alert stands for [still in force]."]
    es: ["Sigue vigente una alerta para [still in force].", "Sigue la alerta en [still in force]."]
    at_least: {en: "Other alerts stand.", es: "Siguen otras alertas."}
  link:
    worth: 16
    en: ["More information: [link]", "Info: [link]", "[link]"]
    es: ["Más información: [link]", "Info: [link]", "[link]"]
