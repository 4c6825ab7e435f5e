"""Words that call the message a test or a drill.

Any such word is doubted, unless it is denied ("this is not a drill") or plainly means something
else ("exercise caution", "a COVID test", "do not call 911 to test it").
"""

import re

from alerts.origination.proofreading.words import unaccented, without_addresses


def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(rf"\b(?:{one})\b" for one in patterns), re.IGNORECASE)


_NOUN = r"(?:tests?|drills?|exercises?|simulation|rehearsal|pruebas?|simulacros?|ejercicios?)"
_MESSAGE = r"(?:message|msg|alert|notification|broadcast|warning|wea|eas|ipaws)"
_DENIED = _any_of(
    r"(?:not|(?:is|was|are|ai)n'?t|never|no(?: es| se trata de| fue)?)\W{1,3}"
    r"(?:(?:just|only|solo) )?(?:(?:an?|una?) (?:(?!real|actual|just|only|but|solo)\w+ ){0,2}?)?"
    rf"(?:{_NOUN}|practice)(?: {_NOUN})?(?! only)"
    rf"(?:(?:,? (?:or|nor|ni|o) |/)(?:an? |una? )?{_NOUN})*"
)
_OTHER_SENSE = _any_of(
    r"exercise (?:\w+ )?(?:caution|care|patience|restraint|judge?ment|vigilance)",
    r"(?:outdoor|outside|strenuous|vigorous|physical|heavy|avoid|limit|not|or) exercise",
    r"exercise (?:social|safe|good|common)|(?:food|work|groceries|medicine),? (?:and )?exercise",
    r"(?:test|testing) (?:of )?(?:the )?(?:air|water|soil)(?! (?:\w+ )?(?:alert|notif|warning))",
    r"exercise (?:outdoors|outside|indoors)|(?:evite|limite|haga|hacer) (?:el )?ejercicio",
    r"(?:to|not|\w+n't) test (?:it|the lines?|911|9-1-1|your|if|whether)|test (?:your|calls?)",
    r"(?:911|9-1-1) (?:just )?(?:to|as a|para|como) (?:test|(?:hacer )?(?:una )?pruebas?)",
    rf"(?:{_NOUN}|testing) (?:sites?|kits?|results?|cent(?:er|re)s?|range|facility|wells?|rigs?"
    r"|road|rd|street|st|lane|ln|avenue|ave|hall|field|track|crews?|bits?|class(?:es)?|room|equipment|bike"
    r"|clothes|pad|stand)|a prueba de",
    r"(?:sitio|centro|campo|pista|kits?|resultados?|clases?) de (?:las? )?(?:pruebas?|ejercicios?)",
    r"pruebas? de (?:domicilio|residencia|identidad|identificacion|propiedad)",
)
# Where one of these is the subject, "test" is what is done to people, water or air.
_LABORATORY = _any_of(
    r"covid\w*|corona\w*|virus|symptoms?|sintomas?|vaccin\w+|vacunas?|positive|negative|measles",
    r"boil|hierva|hervir|bacteria\w*|coli|contamina\w+|samples?|muestras?|lab|laborator\w+",
    r"(?:tap|drinking|bottled|well) water|water (?:test\w*|quality|system)|air quality|agua",
)
_SHOUTED = re.compile(r"(?<![A-Z\d] )\b(?:TEST|PRUEBA)\b(?! [A-Z]{2})")  # among small letters
_TEST_WORD = _any_of(r"tests?\d*|t e s t|rwt|rmt|testing|pruebas?|probando")
_DRILL_WORDS = _any_of(
    rf"(?:this|it)(?: {_MESSAGE})?(?: is|'s| was| has been) (?:[\w-]+ ){{0,4}}?{_NOUN}",
    rf"(?:only|just) a {_NOUN}|{_NOUN} only",
    rf"(?:test|practice|training|demo|sample|dummy) {_MESSAGE}",
    r"simulated|simulad[oa]s?|mock|(?:training|practice|demo|demonstration) only|dry run",
    r"this is (?:only |just )?(?:a )?(?:practice|demo)|(?:only|just) a demonstration",
    r"(?:sirens?|(?:alert|warning|notification) systems?) (?:\w+ ){1,3}tested",
    r"si (?:esto|esta) (?:fuera|fuese|hubiera sido) una (?:\w+ real|verdadera \w+)",
    r"test of (?:[\w']+ ){1,6}?(?:alerts?|alerting|notifications?|warning|sirens?)",
    rf"(?:weekly|monthly|siren|{_MESSAGE}|alert system) test",
    r"(?<!\w )(?:test|prueba)(?= ?(?:[^\w\s]|$)|\W+(?:test|prueba))",  # a label, by itself
    r"(?:test(?:ing)?|training|demonstration|practice) purposes|proficiency demo\w*",
    r"(?:if|had) this (?:had been|were|was|been) an? (?:real|actual) \w+",
    r"not (?:an? )?(?:real|actual) (?:emergency|alert|event)",
    r"(?:es|fue) (?:solo |solamente )?(?:una prueba|un ensayo)",
    r"(?:mensaje|alerta) de (?:prueba|practica)",
    r"no es una (?:emergencia|alerta) (?:real|verdadera)",
    r"drills?|exercise|simulation|simulacros?|ejercicio",
)


def drill_words(text: str) -> str | None:
    """The first words that call this a test, as they were written."""
    written = without_addresses(text.replace("#", " "))
    plain = unaccented(written)
    for innocent in (_DENIED, _OTHER_SENSE):
        plain = innocent.sub(lambda found: "." * len(found[0]), plain)
    found = _DRILL_WORDS.search(plain) or _SHOUTED.search(plain)
    if not found and not _LABORATORY.search(plain):
        found = _TEST_WORD.search(plain)
    return written[found.start() : found.end()] if found else None
