"""Web and mail addresses, which engines would spell out whole."""

import re

from codec.speech.reading.capitals import is_unsayable
from codec.speech.reading.reader import Reader

# "customers.Info: …" is a missing space, and no address.
_ENDING = r"(?:gov|com|org|net|edu|mil|us|(?-i:info|INFO)(?!:)|ly)"
_ADDRESS = re.compile(
    rf"(?<![\w.@-])(?:https?://(?:www\.)?|www\.|(?=[\w.@-]{{1,80}}\.{_ENDING}\b))"
    r"([\w@.:/?=&%#~+-]*\w)/?",
    re.IGNORECASE,
)


def read_addresses(text: str, reader: Reader) -> str:
    text = re.sub(r"(?<=[a-z]\.)(?=Info:)", " ", text)
    text = _ADDRESS.sub(lambda found: reader.settle(_address(found[1], reader)), text)
    return re.sub(r"(?<!\S)#(?=[^\W\d_]{3})", "hashtag ", text)  # but #4 and #B are numbers


def _address(address: str, reader: Reader) -> str:
    said = []
    for piece in re.findall(r"[^\W\d_]+|\d+|.", re.sub("(?<=[a-z])(?=[A-Z])", " ", address)):
        if piece.isdecimal():
            said.append(reader.digits(piece))
        elif piece.isalpha():
            unsayable = len(piece) == 2 or is_unsayable(piece.upper())
            said.append(" ".join(piece.upper()) if unsayable and len(piece) <= 7 else piece.lower())
        else:
            said.append(reader.words.url_signs.get(piece, ""))
    return " ".join(filter(None, said))
