"""The public pages' own words, in each language."""

_PAIRS = {
    "heading": ("Emergency alerts", "Alertas de emergencia"),
    "skip": ("Skip to the content", "Saltar al contenido"),
    "language": ("Language", "Idioma"),
    "call": ("In an emergency, call or text 911.", "En una emergencia, llame o escriba al 911."),
    "demo": ("Demo: not real alerts", "Demostración: no son alertas reales"),
    "offline": (
        "This page cannot reach its server, so it may be out of date.",
        "Esta página no puede comunicarse con su servidor y puede estar desactualizada.",
    ),
    "none": ("No alerts are in effect.", "No hay alertas vigentes."),
    "in_effect": ("In effect", "Vigente"),
    "sent": ("Sent at {}", "Enviada a {}"),
    "superseded": (
        "There is news since the alert that you followed. This is the latest.",
        "Hay novedades desde la alerta que usted recibió. Esto es lo más reciente.",
    ),
    "untranslated": ("", "El mensaje se envió solo en inglés:"),
    "other_language": ("En español", "In English"),
    "people": (
        "An estimated {:,} people live in the area.",
        "Se estima que en el área viven {:,} personas.",
    ),
    "link": ("Link to this alert:", "Enlace a esta alerta:"),
    "all_alerts": ("All current alerts", "Todas las alertas vigentes"),
    "text": ("Plain text", "Texto sin formato"),
    "feed": ("CAP feed", "Canal CAP"),
    "keeps": ("This page keeps itself up to date.", "Esta página se actualiza sola."),
    "checked": ("Checked at", "Última consulta:"),
    "map": ("Map", "Mapa"),
    "roughly": ("Roughly where {} is", "Ubicación aproximada de {}"),
    "drawn_area": (
        "This alert is for the area drawn on the map.",
        "Esta alerta es para el área marcada en el mapa.",
    ),
    "map_of": ("Map of the alerted area", "Mapa del área de la alerta"),
    "title_update": ("Update: ", "Actualización: "),
    "title_all_clear": ("All clear: ", "Fin del peligro: "),
    "title_correction": ("False alert: ", "Falsa alerta: "),
    "title_cancel": ("Cancelled: ", "Cancelada: "),
    "title_expired": ("Expired: ", "Vencida: "),
    "title_test": ("Only a test: ", "Solo una prueba: "),
    "question": ("Is my town or ZIP code in it?", "¿Incluye mi ciudad o código postal?"),
    "place": ("Town or ZIP code", "Ciudad o código postal"),
    "place_or_zone": ("Town, ZIP code or zone", "Ciudad, código postal o zona"),
    "zones": ("Evacuation zones in this alert:", "Zonas de evacuación de esta alerta:"),
    "zone_inside": ("Yes. The area includes {} ({}).", "Sí. El área incluye {} ({})."),
    "no_such_zone": (
        "“{}” is not a zone listed in the alert, nor a town or ZIP code that this page knows. "
        "Check the spelling, and use the map.",
        "“{}” no es una zona indicada en la alerta, ni una ciudad o un código postal que esta "
        "página conozca. Revise cómo se escribe y use el mapa.",
    ),
    "check": ("Check", "Consultar"),
    "inside": ("Yes. {} is in the area.", "Sí. {} está dentro del área."),
    "partly": (
        "Partly. Some of {} is in the area. Find your home on the map.",
        "En parte. El área incluye parte de {}. Busque su casa en el mapa.",
    ),
    "near": (
        "Perhaps. {} is close to the area. Find your home on the map.",
        "Quizás. {} está cerca del área. Busque su casa en el mapa.",
    ),
    "outside": ("No. {} appears to be outside the area.", "No. {} parece estar fuera del área."),
    "unknown": (
        "This page cannot tell for {}. Read the places in the alert.",
        "Esta página no puede saberlo para {}. Lea los lugares en la alerta.",
    ),
    "not_found": (
        "No town or ZIP code “{}” is listed, so this page cannot tell. Use the map.",
        "No aparece la ciudad ni el código postal “{}”. Pruebe con otro o use el mapa.",
    ),
    "rough": (
        "Town and ZIP code borders are rough here. If the alert names your area, or you feel "
        "unsafe, act on it.",
        "Aquí los límites de ciudades y códigos postales son aproximados. Si la alerta nombra su "
        "zona, o si se siente en peligro, siga sus instrucciones.",
    ),
}
LANGUAGES = {"en": "English", "es": "Español"}
WORDS = {
    language: {name: pair[number] for name, pair in _PAIRS.items()}
    for number, language in enumerate(LANGUAGES)
}
