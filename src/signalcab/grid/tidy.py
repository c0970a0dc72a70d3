"""Turns an input as people save it into plain words, keeping every line's number."""

import codecs
import re
import unicodedata
from contextlib import suppress

from signalcab.errors import InputError
from signalcab.files import marked_encoding
from signalcab.language import _

_TEXT_BYTES = bytes(range(32, 256)) + b"\t\n\v\f\r\x1a"
_INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060"
_SEPARATORS = bytes.maketrans(b',;"\x1a', b"    ")

_XML = re.compile(rb"\s*<(?:\?xml|!--|net\b|routes\b|additional\b)")
# Matched backwards. The 1 of "Sample 1: 2 3" or "Sample #1 2 3" belongs to the title.
_LAST_NUMBERS = re.compile(rb"\s*\d+(?:[ \t]+\d+(?![\d#A-Za-z]))+")
_FENCE = re.compile(rb"(?:```|~~~)[\w`~+-]*")
# A line of data starts with a number; "1. Sample" and "2020 final" are titles all the same.
_DATA_LINE = re.compile(rb"^[ \t]*[-+.]?\d(?!\d*[.):]?[ \t]*[A-Za-z\x80-\xff]{2})", re.MULTILINE)
_ANSWER_TITLE = re.compile(
    rb"\n[ \t]*[A-Za-z#*\x80-\xff][^\n]*(?=\n\s*\d+(?:\.\d+)?\s*\Z)",
)
_DECIMAL_COMMA = re.compile(rb",(?<=\d,)(?=\d)")
_ZERO_FRACTION = re.compile(rb"\.(?<=\d\.)0+(?!\S)")
_EXPONENT_FORM = re.compile(rb"(?<!\S)(\d)(?:\.(\d{1,20}))?[eE]\+?(\d\d?)(?!\S)")
_PLUS_SIGN = re.compile(rb"\+(?<!\S\+)(?=\d)")


def tidy(data: bytes, file: str, title_holds_data: bool) -> tuple[bytes, int]:
    """The plain text, and the number of the last line skipped as a title (0 if none).

    Words that are no numbers stay, for the reader to refuse under the name of their field.
    With `title_holds_data`, the numbers that end the last title are data.
    """
    if data.startswith(b"\x1f\x8b"):
        raise InputError(
            _("expected text, found a gzip file; unpack it, or give a SUMO network with -n"), file
        )
    text = _plain_characters(_decode(data)).encode()
    text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if _XML.match(text):
        message = _(
            "expected the contest format, found XML; "
            "give a SUMO network with -n and its trips with -r"
        )
        raise InputError(message, file)
    if controls := text.translate(None, _TEXT_BYTES):
        message = _("expected text, found binary data (the byte 0x{byte:02X})", byte=controls[0])
        raise InputError(message, file, text.count(b"\n", 0, text.index(controls[0])) + 1)
    if b"```" in text or b"~~~" in text:
        text = _FENCE.sub(b"", text)
    if _has_decimal_commas(text):
        text = _DECIMAL_COMMA.sub(b".", text)
    text = text.translate(_SEPARATORS)
    first = _DATA_LINE.search(text)
    start = first.start() if first else len(text)
    if title_holds_data and (numbers := _LAST_NUMBERS.match(text[:start][::-1])):
        start -= numbers.end()
    elif first is None:
        return text, 0
    titles, text = text[:start], text[start:]
    text = text[:-400] + _ANSWER_TITLE.sub(b"\n", text[-400:])
    text = _PLUS_SIGN.sub(b"", _ZERO_FRACTION.sub(b"", text))
    if b"e" in text or b"E" in text:
        text = _EXPONENT_FORM.sub(_spelled_out, text)
    last_title_line = titles.rstrip().count(b"\n") + 1 if titles.strip() else 0
    return b"\n" * titles.count(b"\n") + text, last_title_line


def _spelled_out(number: re.Match[bytes]) -> bytes:
    """1.5e+05 as 150000. A fraction stays as it is, to be refused."""
    decimals, exponent = (number[2] or b"").rstrip(b"0"), int(number[3])
    return number[1] + decimals.ljust(exponent, b"0") if len(decimals) <= exponent else number[0]


def _has_decimal_commas(text: bytes) -> bool:
    """Where semicolons part the values, as in `200,0;100,0`, a comma is a decimal mark."""
    rows = [line for line in text[:4096].splitlines() if b";" in line]
    cells = [cell.strip(b'" ') for row in rows for cell in row.split(b";")]
    with_commas = [cell for cell in cells if b"," in cell]
    # `1,1;1,2` could be a spot, but a whole number with a decimal comma ends in zeros.
    return bool(with_commas) and re.fullmatch(rb"\d+,0{1,2}", with_commas[0]) is not None


def _decode(data: bytes) -> str:
    if encoding := marked_encoding(data):
        return data.decode(encoding, "replace")
    # A Western no-break space before a digit would pass for half of a Chinese character.
    is_western = re.search(rb"\d\xa0", data[:4096])
    for encoding in ("utf-8",) if is_western else ("utf-8", "gb18030"):
        with suppress(UnicodeDecodeError):
            # Incremental, because the head of a long file may end within a character.
            return codecs.getincrementaldecoder(encoding)().decode(data)
    return data.decode("latin-1")  # Digits are the same in every code page.


def _plain_characters(text: str) -> str:
    for character in () if text.isascii() else set(text):
        if not character.isascii() and (plain := _plain_character(character)) != character:
            text = text.replace(character, plain)
    return text


def _plain_character(character: str) -> str:
    if character in _INVISIBLE:
        return ""
    if character in "\x85\u2028\u2029":
        return "\n"
    if character.isspace() or character == "、":
        return " "
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    # Only full-width forms are folded: NFKC as a whole would read 10² as 102.
    return unicodedata.normalize("NFKC", character) if "！" <= character <= "～" else character
