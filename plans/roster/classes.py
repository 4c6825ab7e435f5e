"""Settles a station's class from its cell, its call sign, its frequency and the title over it."""

import re

from plans.document import ParticipantClass, Station
from plans.roster import spelling
from plans.roster.lines import Line
from plans.roster.remarks import Remarks
from plans.roster.spelling import CallSign
from plans.tables.problems import quoted

_FM_TRANSLATOR = re.compile(r"[KW][23]\d\d[A-Z]{2}\b")
_TV_TRANSLATOR = re.compile(r"[KW]\d\d[A-Z]{2}\b")
_LOW_POWER = {"FM": ParticipantClass.LPFM, "TV": ParticipantClass.LPTV}
_SUFFIX_BANDS = {"LD": "TV", "CD": "TV", "CA": "TV"}
_CABLE_NAME = re.compile(r"\b(cable\w*|catv)\b", re.IGNORECASE)


def is_translator(line: Line) -> bool:
    """One with a key designation has a part in the plan all the same."""
    if set(line.fields.get("designation", ())) - {"PN", "NN"}:
        return False
    said = "translator" in line.row["participant_class"].lower() or line.under.translators
    return said or bool(_FM_TRANSLATOR.match(line.text.upper()))


def band_of_line(line: Line) -> str:
    """AM, FM or TV: by the row's class, else its frequency, else the title over it."""
    frequency = line.fields.get("frequency", "")
    band = spelling.band_of(line.fields.get("participant_class"), frequency)
    return band or spelling.band_of(line.under.participant_class, "")


def settle_class(
    line: Line, sign: CallSign | None, known: Station | None, remarks: Remarks
) -> ParticipantClass | None:
    """Corrects a stated class in `line.fields`, and returns the class to use if none is stated."""
    stated = line.fields.get("participant_class")
    if stated and known and known.participant_class == stated:
        return None
    titled = line.under.participant_class
    if not sign:
        if _TV_TRANSLATOR.match(line.text.upper()):
            return ParticipantClass.LPTV
        if stated or (line.text.upper() == line.key and "-" in line.key and not titled):
            return None
        return _of_a_name(line, titled, remarks)
    band = _SUFFIX_BANDS.get(sign.suffix) or (sign.band if sign.band != "LP" else "") or sign.hint
    if not band and re.match(r"\d\d?(\.\d)?\b(?!\d)", line.fields.get("frequency", "")):
        band = "TV"
    if stated and spelling.band_of(stated, "") not in ("", band or spelling.band_of(stated, "")):
        remarks.doubt(
            line.row, "participant_class", f"{quoted(line.text)} cannot be of this class."
        )
    if sign.suffix in ("LP", "LD"):
        return _low_power(line, band, remarks)
    if stated or not band:
        return None if stated else titled
    if titled and spelling.band_of(titled, "") == band:
        return titled
    if titled:
        message = f"{line.key} stands under {titled.label}, but is {band} by its own row."
        remarks.note(line.row, "call_sign", message)
    elif not sign.suffix and not (known and known.participant_class):
        remarks.note(line.row, "", f"A station with no class is taken as {band} by its frequency.")
    return spelling.participant_class(band)


def _of_a_name(
    line: Line, titled: ParticipantClass | None, remarks: Remarks
) -> ParticipantClass | None:
    if titled and not spelling.band_of(titled, ""):
        return titled
    if _CABLE_NAME.search(line.text):
        remarks.note(line.row, "call_sign", f"{quoted(line.text)} is taken as cable, by its name.")
        return ParticipantClass.CABLE
    return titled if spelling.starts_with_call_sign(line.text) else None


def _low_power(line: Line, band: str, remarks: Remarks) -> ParticipantClass | None:
    low = _LOW_POWER.get(band)
    if not low:
        message = f"{line.key} is low-power, but nothing says whether FM or TV. Give its class."
        remarks.note(line.row, "call_sign", message)
    elif line.fields.get("participant_class") in (ParticipantClass.FM, ParticipantClass.TV):
        line.fields["participant_class"] = low
        message = f"{line.key} is taken as {low.label}, by the ending of its call sign."
        remarks.note(line.row, "participant_class", message)
    return low
