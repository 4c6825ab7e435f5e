"""The words that `spoken_form` puts in place of abbreviations and signs, in each language."""

from dataclasses import dataclass, field

from codec.same.visual import month_names


@dataclass(frozen=True)
class Lexicon:
    digits: list[str]
    url_signs: dict[str, str]
    signs: dict[str, str]
    abbreviations: dict[str, str]  # wherever they stand, in any letter case
    after_name: dict[str, str]  # only after a name: "Elm Dr", but not "Dr. Lee"
    units: dict[str, str]  # only after a number
    routes: dict[str, str]  # only before a number
    compass: dict[str, str]
    time_zones: dict[str, str]
    saint: str
    to: str
    shorthand: dict[str, str] = field(default_factory=dict)  # written with a slash
    singular: dict[str, str] = field(default_factory=dict)  # of the units
    months: list[str] = field(default_factory=list)
    days: dict[str, str] = field(default_factory=dict)
    fractions: dict[str, str] = field(default_factory=dict)  # as said before a unit
    bounds: dict[str, str] = field(default_factory=dict)  # a road's directions of travel
    phrases: dict[str, str] = field(default_factory=dict)  # other words, by their English


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.strip().split(" ", 1) for pair in text.split(","))


def _zones(names: dict[str, str], standard: str, daylight: str) -> dict[str, str]:
    forms = {"ST": standard, "DT": daylight}
    return {
        key + end: form.format(name) for key, name in names.items() for end, form in forms.items()
    }


# Said letter by letter, like any capitals with no vowel.
INITIALISMS = frozenset({
    "EAS", "FBI", "EPA", "DOT", "OES", "EOC", "USGS", "USA", "SUV", "ID", "UTC", "EMS", "ABC",
    "EMA", "OEM", "WEA", "ATT", "LAX", "AQI", "ATV", "NYC",
})  # fmt: skip
# Said as words, even in a text that is not.
ACRONYMS = frozenset(["FEMA", "NOAA", "AMBER", "CAL", "IPAWS", "SMUD", "BART"])

ENGLISH = Lexicon(
    digits=["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"],
    url_signs=_pairs(". dot, / slash, - dash, _ underscore, @ at, : colon, = equals, & and"),
    signs=_pairs(
        "°F degrees Fahrenheit, °C degrees Celsius, ° degrees, % percent, & and, @ at, + plus, "
        "= equals, # number"
    ),
    abbreviations=_pairs(
        "hwy Highway, fwy Freeway, expy Expressway, pkwy Parkway, blvd Boulevard, ave Avenue, "
        "rd Road, ln Lane, rte Route, mt Mount, mtn Mountain, apt Apartment, bldg Building, "
        "dept Department, approx approximately, mph miles per hour, jct Junction, cnty County, "
        "info information, twp Township, cyn Canyon, cnyn Canyon, xing crossing, rvr River, "
        "ctr center, cntr center, elem Elementary, hosp Hospital, dist District, "
        "intl International, natl National, govt government, admin administration, "
        "evac evacuation, evacs evacuations, emerg emergency, immed immediately, alt alternate, "
        "veh vehicle, avail available, msg message, msgs messages, rec'd received, "
        "temps temperatures, thru through, til until, btwn between, frm from, lvl level, "
        "addtl additional, pls please, ppl people, tstm thunderstorm, tstms thunderstorms, "
        "blk black, brn brown, wht white, grn green, gry gray, blu blue, lic license, "
        "lsw last seen wearing, h2o water, co2 carbon dioxide, h2s hydrogen sulfide, ecoli E coli"
    ),
    after_name=_pairs(
        "st Street, dr Drive, ct Court, pl Place, cir Circle, co County, av Avenue, pt Point, "
        "cr Creek, trl Trail, ter Terrace, cg Campground"
    ),
    units=_pairs(
        "ft feet, mi miles, km kilometers, lb pounds, lbs pounds, hr hours, hrs hours, "
        "min minutes, mins minutes, yr years, yrs years, yds yards, nm nautical miles, kt knots, "
        "kts knots, cfs cubic feet per second, ppm parts per million, blk block, yo years old"
    ),
    routes=_pairs(
        "I Interstate, US U S, SR State Route, CR County Road, CA Highway, Highway Highway, "
        "Route Route, Interstate Interstate, RT Route, FM Farm to Market Road"
    ),
    compass=_pairs(
        "N North, S South, E East, W West, NE Northeast, NW Northwest, SE Southeast, SW Southwest"
    ),
    time_zones=_zones(
        _pairs("P Pacific, M Mountain, C Central, E Eastern, A Atlantic, AK Alaska, H Hawaii"),
        "{} Standard Time",
        "{} Daylight Time",
    ),
    saint="Saint",
    to="to",
    shorthand=_pairs(
        "w/o without, w/in within, w/ with, b/w between, b/t between, y/o years old, "
        "d/t due to, n/b northbound, s/b southbound, e/b eastbound, w/b westbound, "
        "a/c air conditioning, and/or and or, 24/7 twenty-four seven"
    ),
    singular=_pairs(
        "feet foot, miles mile, kilometers kilometer, pounds pound, hours hour, minutes minute, "
        "years year, inches inch, knots knot"
    ),
    months=month_names("en"),
    days=_pairs(
        "Mon Monday, Tue Tuesday, Tues Tuesday, Wed Wednesday, Thu Thursday, Thur Thursday, "
        "Thurs Thursday, Fri Friday, Sat Saturday, Sun Sunday"
    ),
    fractions=_pairs(
        "1/2 half, 1/4 a quarter, 3/4 three quarters, 1/3 a third, 2/3 two thirds, "
        "1/8 an eighth, 1/10 a tenth"
    ),
    bounds=_pairs("NB northbound, SB southbound, EB eastbound, WB westbound"),
    phrases={
        word: word
        for word in (
            "feet", "inches", "point", "magnitude", "carbon monoxide", "minus", "less than",
            "more than", "mile marker", "milepost",
        )
    },
)  # fmt: skip

SPANISH = Lexicon(
    digits=["cero", "uno", "dos", "tres", "cuatro", "cinco", "seis", "siete", "ocho", "nueve"],
    url_signs=_pairs(
        ". punto, / barra, - guion, _ guion bajo, @ arroba, : dos puntos, = igual, & y"
    ),
    signs=_pairs(
        "°F grados Fahrenheit, °C grados Celsius, ° grados, % por ciento, & y, @ arroba, + más, "
        "= igual a, # número"
    ),
    abbreviations=_pairs(
        "hwy carretera, fwy autopista, blvd bulevar, av avenida, avda avenida, rd Road, "
        "depto departamento, aprox aproximadamente, mph millas por hora, info información, "
        "cdo condado, tel teléfono, ud usted, uds ustedes, co2 dióxido de carbono, ln Lane, "
        "pkwy Parkway, evac evacuación"
    ),
    after_name=_pairs("st Street, dr Drive, ave Avenue, ct Court, co County"),
    units=_pairs(
        "ft pies, mi millas, km kilómetros, lb libras, lbs libras, hrs horas, min minutos, "
        "hr horas, mins minutos, pulg pulgadas, nm millas náuticas, kt nudos"
    ),
    routes=_pairs("I Interestatal, US carretera, SR ruta estatal, CA carretera"),
    compass=_pairs(
        "N norte, S sur, E este, O oeste, W oeste, NE noreste, NW noroeste, SW suroeste"
    ),
    time_zones=_zones(
        _pairs(
            "P del Pacífico, M de la montaña, C del centro, E del este, A del Atlántico, "
            "AK de Alaska, H de Hawái"
        ),
        "hora estándar {}",
        "hora de verano {}",
    ),
    saint="Saint",
    to="a",
    shorthand=_pairs("c/ con, y/o y o, 24/7 las veinticuatro horas todos los días"),
    singular=_pairs(
        "pies pie, millas milla, kilómetros kilómetro, libras libra, horas hora, minutos minuto, "
        "pulgadas pulgada"
    ),
    months=month_names("es"),
    days=_pairs("Lun lunes, Mié miércoles, Jue jueves, Vie viernes, Sáb sábado, Dom domingo"),
    fractions=_pairs(
        "1/2 medio, 1/4 un cuarto, 3/4 tres cuartos, 1/3 un tercio, 2/3 dos tercios, "
        "1/8 un octavo, 1/10 un décimo"
    ),
    bounds=_pairs("NB hacia el norte, SB hacia el sur, EB hacia el este, WB hacia el oeste"),
    phrases={
        "feet": "pies", "inches": "pulgadas", "point": "punto", "magnitude": "magnitud",
        "carbon monoxide": "monóxido de carbono", "minus": "menos", "less than": "menos de",
        "more than": "más de", "mile marker": "milla", "milepost": "milla",
    },
)  # fmt: skip

LEXICONS = {"en": ENGLISH, "es": SPANISH}
