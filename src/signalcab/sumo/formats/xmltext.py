"""Writes XML."""

import re
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain

from signalcab.files import write_whole
from signalcab.sumo.formats.xmlstream import Attributes, Element

_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\n": "&#10;",
        "\r": "&#13;",
        "\t": "&#9;",
    }
)
_SPECIAL = re.compile('[&<>"\n\r\t]').search


def escaped(text: str) -> str:
    return text.translate(_ESCAPES) if _SPECIAL(text) else text


def opening(tag: str, attributes: Attributes) -> str:
    pairs = [f' {name}="{escaped(value)}"' for name, value in attributes.items()]
    return f"<{tag}{''.join(pairs)}"


def xml(element: Element, indent: str = "    ") -> str:
    start = indent + opening(element.tag, element.attributes)
    if not element.children:
        return f"{start}/>\n"
    inside = "".join(xml(child, indent + "    ") for child in element.children)
    return f"{start}>\n{inside}{indent}</{element.tag}>\n"


def write_document(path: str, root: Element, texts: Iterable[str]) -> None:
    """A name that ends in .gz is packed. As in SUMO, NUL stands for no file."""
    if path.upper() == "NUL":
        return
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{opening(root.tag, root.attributes)}>\n'
    chunks = (text.encode() for text in chain([head], texts, [f"</{root.tag}>\n"]))
    write_whole(path, _packed(chunks) if path.endswith(".gz") else chunks)


def _packed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=zlib.MAX_WBITS | 16)  # The gzip container.
    yield from map(packer.compress, chunks)
    yield packer.flush()
