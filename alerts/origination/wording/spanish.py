"""Puts a place or a description into Spanish. Names stay as they are on the signs.

It knows a few hundred words, and says which others it met, so that the official can give their own.
The Spanish is model-written.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

Rule = tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]


class Translation(NamedTuple):
    text: str
    unknown: list[str]  # the words left in English


def _table(text: str) -> dict[str, str]:
    return {pair.split("=")[0].strip(): pair.split("=")[1].strip() for pair in text.split(",")}


def _any(table: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(table, key=len, reverse=True)))


def _rule(pattern: str, said: str | Callable[[re.Match[str]], str]) -> Rule:
    return re.compile(rf"(?:{pattern})(?![\w'])"), said


def _lookup(table: dict[str, str], pattern: str = "(?ai:({}))") -> Rule:
    return _rule(pattern.format(_any(table)), lambda found: table[found[1].lower()])


_POINTS = _table(
    "north=norte, south=sur, east=este, west=oeste, northeast=noreste, northwest=noroeste, "
    "southeast=sureste, southwest=suroeste"
)
_LETTERS = _table(
    "n=norte, s=sur, e=este, w=oeste, ne=noreste, nw=noroeste, se=sureste, sw=suroeste"
)
_POINT = f"({_any(_POINTS)})"
_NAME = r"(?!(?i:north|south|east|west)\w* (?i:of))[A-Z][\w'.-]*"
_NAMES = rf"((?:{_NAME} ){{0,2}}?{_NAME})"
_KINDS = _table(
    "county=el condado de, river=el río, creek=el arroyo, area=la zona de, "
    "neighborhood=el barrio de, fairgrounds=el recinto ferial de"
)
# These are no part of a name, whatever their capitals.
_PHRASES = _table(
    "between=entre, near=cerca de, along=a lo largo de, downtown=el centro de, "
    "all of=toda la zona de, part of=parte de, parts of=partes de, the city of=la ciudad de, "
    "city of=la ciudad de, the town of=el pueblo de, town of=el pueblo de, the area of=la zona de, "
    "the area=la zona, areas=las zonas, zone=la zona, zones=las zonas, zip code=el código postal, "
    "zip codes=los códigos postales, everything=todo, everyone=todos, all homes=todas las casas, "
    "downstream of=río abajo de, low-lying areas=las zonas bajas, including=incluyendo, "
    "except=excepto, the intersection of=el cruce de, the corner of=la esquina de, "
    "the county line=el límite del condado, "
    "all areas=todas las zonas, all residents=todos los residentes, residents=los residentes, "
    "the red cross shelter=el refugio de la Cruz Roja, "
    "red cross shelter=el refugio de la Cruz Roja, "
    "higher ground=un lugar alto, high ground=un lugar alto, "
    "the shelter=el refugio, the evacuation center=el centro de evacuación, "
    "the community center=el centro comunitario, the high school=la escuela secundaria, "
    "the fairgrounds=el recinto ferial, the river=el río, the lake=el lago, the dam=la presa, "
    "the levee=el dique, the bridge=el puente, the coast=la costa, the hills=las colinas, "
    "the airport=el aeropuerto, the library=la biblioteca, the park=el parque, "
    "the railroad tracks=las vías del tren, flooded roads=los caminos inundados"
)
_JOINS = _table(
    "and=y, or=o, from=desde, to=hasta, at=en, on=en, in=en, via=por, by way of=por, using=por, "
    "around=alrededor de, above=por encima de, below=por debajo de, inside=dentro de, "
    "toward=hacia, towards=hacia, the=, homes=las casas, exit=la salida"
)
_UNITS = _table("mile=milla, miles=millas, block=cuadra, blocks=cuadras, feet=pies, km=km")
_PLACE_RULES = (
    _rule(
        rf"(?ai:{_POINT} (and|or) {_POINT} of)",
        lambda f: (
            f"al {_POINTS[f[1].lower()]} {_JOINS[f[2].lower()]} al {_POINTS[f[3].lower()]} de"
        ),
    ),
    _rule(rf"(?ai:{_POINT} of)", lambda f: f"al {_POINTS[f[1].lower()]} de"),
    _rule(rf"(?ai:({_any(_LETTERS)})\.? of)", lambda f: f"al {_LETTERS[f[1].lower()]} de"),
    _rule(
        rf"(?ai:(?:the )?{_POINT}(?:ern)? (?:side|part|half|end) of)",
        lambda f: f"la parte {_POINTS[f[1].lower()]} de",
    ),
    _rule(rf"(?ai:{_POINT} ?bound)", lambda f: f"en dirección {_POINTS[f[1].lower()]}"),
    # North Highlands is a name, and north Folsom a part of one.
    _rule(rf"{_POINT}(?:ern)?(?= [A-Z])", lambda f: f"el {_POINTS[f[1]]} de"),
    _rule(_POINT, lambda f: f"al {_POINTS[f[1]]}"),
    _rule(
        rf"(?ai:within (?:an? |one )?([\d./]+ )?({_any(_UNITS)}) of)",
        lambda f: f"a menos de {f[1] or '1 '}{_UNITS[f[2].lower()]} de",
    ),
    _rule(r"(?:[Tt]he )?(\d+) block of", r"la cuadra \1 de"),
    _rule(rf"([\d./]+) ({_any(_UNITS)})", lambda f: f"{f[1]} {_UNITS[f[2]]}"),
    _rule(r"(?ai:(?:highway|hwy\.?|route) (\d+))", r"la carretera \1"),
    _rule(r"(?:I-|Interstate )(\d+)", r"la I-\1"),
    _lookup(_PHRASES),
    _rule(
        rf"(?:the )?{_NAMES} (County|River|Creek|area|neighborhood|fairgrounds)(?! [A-Z])",
        lambda f: f"{_KINDS[f[2].lower()]} {f[1]}",
    ),
    _rule(rf"{_NAME}(?: of(?: the)? {_NAME})+", r"\g<0>"),
    _lookup(_JOINS | {"of": "de"}, "({})"),
    # Typed in capitals. IN and OR are also states.
    _rule("AND|&", "y"),
    _rule(r"(FROM|TO|AT|ON|VIA|AROUND|ABOVE|BELOW|THE)(?= )", lambda f: _JOINS[f[1].lower()]),
)

_COLOURS = _table(
    "black=negro, white=blanco, gray=gris, grey=gris, silver=plateado, red=rojo, blue=azul, "
    "green=verde, brown=café, yellow=amarillo, orange=naranja, pink=rosa, purple=morado, "
    "gold=dorado, tan=beige, blond=rubio, blonde=rubio"
)
_THINGS = _table(
    "hair=cabello, eyes=ojos, shirt=camisa, t-shirt=camiseta, jacket=chaqueta, coat=abrigo, "
    "sweater=suéter, hoodie=sudadera, pants=pantalones, jeans=jeans, shorts=pantalones cortos, "
    "dress=vestido, hat=sombrero, cap=gorra, shoes=zapatos, backpack=mochila, car=auto, "
    "sedan=sedán, pickup=camioneta, truck=camión, van=furgoneta, suv=SUV, motorcycle=motocicleta"
)
_LOOKS = _table(
    "man=hombre, male=hombre, woman=mujer, female=mujer, boy=niño, girl=niña, wearing=con, "
    "with=con, and=y, glasses=lentes, beard=barba, a beard=barba, lbs=libras, pounds=libras, "
    "plate=placa, license plate=placa, on foot=a pie, "
    "white male=hombre blanco, white man=hombre blanco, white female=mujer blanca, "
    "white woman=mujer blanca, black male=hombre negro, black man=hombre negro, "
    "black female=mujer negra, black woman=mujer negra, hispanic male=hombre hispano, "
    "hispanic female=mujer hispana, asian male=hombre asiático, asian female=mujer asiática, "
    "has dementia=tiene demencia, armed=con un arma"
)
_COLOUR = rf"(?:an? )?(?ai:({_any(_COLOURS)}))"
_DESCRIPTION_RULES = (
    _rule(r"(?:[Aa]ged? (\d+))|(\d+) ?(?:years? old|y/o)", lambda f: f"{f[1] or f[2]} años"),
    _rule(rf"{_COLOUR} hair", lambda f: f"cabello {_COLOURS[f[1].lower()]}"),
    # "de color" agrees with any noun.
    _rule(
        rf"{_COLOUR} (?ai:({_any(_THINGS)}))",
        lambda f: f"{_THINGS[f[2].lower()]} de color {_COLOURS[f[1].lower()]}",
    ),
    _rule(
        rf"(?<![A-Za-z] ){_COLOUR} ((?:\d{{4}} )?(?:Ford|Chevy|Chevrolet|Toyota|Honda|Nissan|Dodge|"
        r"Ram|Jeep|GMC|Kia|Hyundai|Subaru|Mazda|BMW|Tesla|Volkswagen)(?: [A-Z][\w-]*)?)",
        lambda f: f"{f[2]} de color {_COLOURS[f[1].lower()]}",
    ),
    _rule(r"([A-Z]{2}) (?:license )?plate", r"placa de \1"),
    _lookup(_LOOKS | _THINGS),
)
_TOKEN = re.compile(r"\w[\w'./:@-]*|.", re.DOTALL)


def place_in_spanish(text: str) -> Translation:
    return _translated(text, _PLACE_RULES)


def description_in_spanish(text: str) -> Translation:
    """Of a person or a vehicle."""
    return _translated(text, _DESCRIPTION_RULES)


def contracted(text: str) -> str:
    return re.sub(r"\b(de|a) el\b", lambda found: "del" if found[1] == "de" else "al", text)


def _translated(text: str, rules: tuple[Rule, ...]) -> Translation:
    pieces, unknown, at = [], [], 0
    while token := _TOKEN.match(text, at):
        for pattern, said in rules:
            if found := pattern.match(text, at):
                pieces.append(said(found) if callable(said) else found.expand(said))
                at = found.end()
                break
        else:
            pieces.append(token[0])
            at = token.end()
            if re.fullmatch(r"[a-z][a-z'-]+\.?", token[0]):
                unknown.append(token[0].rstrip("."))
    return Translation(contracted(" ".join("".join(pieces).split())), list(dict.fromkeys(unknown)))
