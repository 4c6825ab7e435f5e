"""What a text tells people to do, as far as two texts can plainly contradict each other."""

import re
from enum import StrEnum

from alerts.origination.proofreading.words import unaccented


class Instruction(StrEnum):
    LEAVE = "leave"
    STAY = "stay indoors"
    RETURN = "the danger has passed"


_CUES = {
    Instruction.LEAVE: r"evacuate|evacuation order|mandatory evacuation|get out|go now"
    r"|leave (?:now|immediately|at once|the area|your home)|evacuen?|orden de evacuacion"
    r"|salgan? (?:ahora|ya|de inmediato|inmediatamente|de la zona|del area)",
    Instruction.STAY: r"shelter[ -]in[ -]place|(?:go|get|stay|remain) (?:indoors|inside)"
    r"|stay (?:at )?home|refugiese|entren? (?:ahora|ya|a un edificio|en un edificio)"
    r"|(?:quedese|quedense|permanezcan?) (?:adentro|dentro|en casa|en el interior)",
    Instruction.RETURN: r"all clear|danger has passed|safe to return|may (?:now )?return"
    r"|(?:been|is|are|now) (?:lifted|cancell?ed)|paso el peligro|fin de la alerta"
    r"|pueden? regresar|se levanto",
}
_PATTERNS = {said: re.compile(rf"\b(?:{cues})\b") for said, cues in _CUES.items()}
# What makes the rest of its sentence something other than an order for now.
_HEDGE = re.compile(
    r"\b(?:not|no|never|if|unless|until|when|ready|prepared?|may need|might|si|hasta que|cuando"
    r"|preparese|listos?)\b|n't\b"
)


def instructions_in(text: str) -> set[Instruction]:
    found = set()
    for sentence in re.split(r"[.!?;]", unaccented(text).lower()):
        hedge = _HEDGE.search(sentence)
        firm = sentence[: hedge.start()] if hedge else sentence
        said = {one for one, pattern in _PATTERNS.items() if pattern.search(firm)}
        # "The evacuation order has been lifted" orders nobody out.
        found |= {Instruction.RETURN} if Instruction.RETURN in said else said
    return found


def contradict(first: set[Instruction], second: set[Instruction]) -> bool:
    return bool(first and second and first.isdisjoint(second))
