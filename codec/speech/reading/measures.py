"""Quantities: fractions, units, heights, magnitudes, ranges and signs."""

import re

from codec.speech.reading.reader import Match, Reader, after, any_of, before

_MEASURED = (
    r"(?i:miles?|inch(?:es)?|foot|feet|hours?|acres?|blocks?|gallons?|cups?|teaspoons?|tanks?|"
    r"kilometers?|pounds?|millas?|pulgadas?|pies?|horas?|cuadras?|tazas?|gal[oó]n|kil[oó]metros?)"
)
_DATE_CUE = re.compile(r"(?i)\b(?:on|until|till?|through|thru|from|to|by|effect(?:ive)?|el|al) $")
_TEMPERATURE_CUE = re.compile(
    r"(?i)\b(?:temp\w*|highs?|lows?|heat(?: index)?|chills?|calor)"
    r"(?: (?:of|near|up|to|over|above|below|around|will|reach\w*|de|hasta))* (?:-|\d+ ?(?:-|to ))?$"
)
_ROMAN = {"I": 1, "II": 2, "III": 3, "IV": 4, "V": 5}
_GRADED = r"(?i:level|category|stage|phase|type|class|tier|nivel|categor[ií]a|fase|etapa)"


def read_units(text: str, reader: Reader) -> str:
    words, say = reader.words, reader.words.phrases

    def unit(number: str, name: str) -> str:
        return f"{number} {words.singular.get(name, name) if number == '1' else name}"

    def inches(found: Match) -> str:
        closes_quotation = len(re.findall(r'(?<!\d)"', before(found, 200))) % 2
        return found[0] if closes_quotation else unit(found[1], say["inches"])

    number = r"(?<![\d.,])(\d[\d.,]{0,12})"
    text = re.sub(r"\b([1-7])' ?(1[01]|0?\d)\b(?:\"|'')?", rf"\1 {say['feet']} \2", text)
    text = re.sub(rf"{number}(?<=\d)(?:\"|'')", inches, text)
    text = re.sub(  # without a word of weather, 12F is a flat or a zone
        r"(?<![\w.])(\d{1,3}) ?F\b(?!-)",
        lambda f: f"{f[1]}°F" if _TEMPERATURE_CUE.search(before(f)) else f[0],
        text,
    )
    text = re.sub(rf"(?<!['\w]){number}(?<=\d)'(?!\w)", lambda f: unit(f[1], say["feet"]), text)
    text = re.sub(
        rf"{number}(?<=\d)(?: ?(?i:in)(?:\.?(?= (?i:of|deep|tall|per|diameter)\b)|(?=\.))|in\b)",
        lambda found: unit(found[1], say["inches"]),
        text,
    )
    text = re.sub(
        rf"{number}(?<=\d) ?(?!Ft\.? [A-Z])((?ai:{any_of(words.units)}))"
        r"(?![\w'-])(?:\.(?= [a-zñ0-9]|,))?",
        lambda found: unit(found[1], words.units[found[2].lower()]),
        text,
    )
    text = re.sub(
        r"\b(?:M ?|(?i:magnitude? |mag\.? ))(\d)\.(\d)\b",
        lambda f: f"{say['magnitude']} {reader.digits(f[1])} {say['point']} {reader.digits(f[2])}",
        text,
    )
    text = re.sub(
        rf"\b({_GRADED}) (I{{1,3}}|IV|V)\b(?!-\d)",
        lambda found: f"{found[1]} {words.digits[_ROMAN[found[2]]]}",
        text,
    )
    return re.sub(
        rf"(?<![\w/.])(?:(\d+)[ -])?({any_of(words.fractions)})(?![\w/])"
        rf"(?:[ -](?:of an? |de )?({_MEASURED})\b)?",
        lambda found: _fraction(found, reader),
        text,
    )


def _fraction(found: Match, reader: Reader) -> str:
    whole, figures, unit = found.groups()
    part = reader.words.fractions[figures]
    if not unit:
        of_something = re.match(
            rf"(?i) (?:of|de|(?:to|a) [\d/ ]+{_MEASURED})\b|-[\d/]+ {_MEASURED}", after(found)
        )
        halves = figures == "1/2" and not _DATE_CUE.search(before(found))
        if not (of_something or halves):
            return found[0]  # a date
        joined = f"{whole} {'y' if reader.spanish else 'and'} " if whole else ""
        return joined + ("a half" if whole and part == "half" else part)
    one = reader.words.singular.get(unit.lower(), unit.lower())
    if reader.spanish:
        part = "media" if part == "medio" and one.endswith("a") else part
        if whole:
            return f"{whole} {one if whole == '1' else unit} y {part}"
        return f"{part} {one}" if figures == "1/2" else f"{part} de {one}"
    if whole:
        return f"{whole} and {'a half' if part == 'half' else part} {unit}"
    if re.search(r"(?i)\b(?:an?|the) $", before(found)):
        return f"{re.sub('^an? ', '', part)} {one}"
    article = "an" if one[0] in "aih" else "a"
    return f"{part} {article} {one}" if part == "half" else f"{part} of {article} {one}"


def read_signs(text: str, reader: Reader) -> str:
    words, say = reader.words, reader.words.phrases
    figure = r"\d{1,4}(?:\.\d+)?"
    text = re.sub(rf"(?<![\d.-])({figure})(?:-| - )({figure})(?![\d-])", rf"\1 {words.to} \2", text)
    text = re.sub(
        r"(?<!\S)([<>]) ?(?=\d)",
        lambda found: f"{say['less than' if found[1] == '<' else 'more than']} ",
        text,
    )
    text = re.sub(r"(?<!\S)-(?=\d+ ?(?:°|degrees|grados))", f"{say['minus']} ", text)
    text = re.sub(r"(?<=\d )= | = (?=\d)", lambda _: f" {words.signs['=']} ", text)
    text = text.replace(" = ", ", ")  # between words it is a dash
    return re.sub(any_of(words.signs), lambda found: f" {words.signs[found[0]]} ", text)
