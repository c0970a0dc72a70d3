"""Streams XML, packed or not, in any encoding, within limits."""

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from xml.parsers import expat

from signalcab.errors import InputError, excerpt
from signalcab.files import marked_encoding, open_input, unreadable
from signalcab.sumo.model.settings import MAX_TAG_BYTES, MAX_XML_BYTES, MAX_XML_DEPTH

Attributes = dict[str, str]
OnBytesRead = Callable[[int, int], None]
# For the pattern of each kind of block, what takes a block's text and its first line.
BlockReaders = Mapping[str, Callable[[str, int], None]]

_CHUNK_BYTES = 1 << 20
# sumo also reads a file that is just one of these, with no root around it.
_MAY_STAND_ALONE = {
    *("tlLogic", "WAUT", "variableSpeedSign", "rerouter", "taz"),
    *("busStop", "trainStop", "containerStop", "chargingStation", "parkingArea"),
    *("vType", "vTypeDistribution", "route", "routeDistribution"),
    *("trip", "vehicle", "flow", "person", "personFlow"),
}
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([^\"']+)")


@dataclass(slots=True)
class Element:
    tag: str
    attributes: Attributes
    file: str | None = None
    line: int | None = None
    children: list["Element"] = field(default_factory=list)

    def find_all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def holds(self, tags: tuple[str, ...]) -> bool:
        return any(child.tag in tags or child.holds(tags) for child in self.children)

    def each_child(self, read: Callable[["Element"], None]) -> None:
        for child in self.children:
            try:
                read(child)
            except InputError as error:
                raise child.blame(error) from None

    def blame(self, error: InputError) -> InputError:
        """The error with this element's name, and with its place unless it has a closer one."""
        name = f" {excerpt(self.attributes['id'])}" if "id" in self.attributes else ""
        message = f"{self.tag}{name}: {error.message}"
        return type(error)(message, error.file or self.file, error.line or self.line)


def read_elements(
    path: str,
    on_root: Callable[[Element], None],
    on_element: Callable[[Element], None],
    progress: OnBytesRead | None = None,
    blocks: BlockReaders | None = None,
) -> None:
    """Pass each child of the root, whole, to `on_element`, and keep none of them.

    Children that make up one of the `blocks` go to its reader instead, which is several times
    faster than making an object of each.
    """
    parser = _Parser(path, on_root, on_element)
    readers = list((blocks or {}).values())
    starts = re.compile(f"<(?:{'|'.join(f'({block})' for block in blocks or ())})".encode())
    for chunk in _utf8_chunks(path, progress):
        done = 0
        for block in starts.finditer(chunk) if blocks else ():
            parser.feed(chunk[done : block.start()])
            done = block.start()
            if not parser.is_between_children:
                break
            text, done = block[0].decode(), block.end()
            try:
                readers[(block.lastindex or 0) - 1](text, parser.line)
            except InputError as error:
                raise InputError(error.message, path, error.line) from None
            parser.skipped_lines += text.count("\n")
        parser.feed(chunk[done:])
    parser.close()


class _Parser:
    def __init__(
        self, path: str, on_root: Callable[[Element], None], on_element: Callable[[Element], None]
    ) -> None:
        self.skipped_lines = 0
        self._path = path
        self._on_root = on_root
        self._on_element = on_element
        self._open: list[Element] = []
        self._fed = 0
        self._is_plain = True
        self._expat = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.EntityDeclHandler = self._refuse_entity
        # After these, what looks like an element may be text, or have more attributes.
        parser.StartCdataSectionHandler = parser.AttlistDeclHandler = self._note_unusual

    @property
    def line(self) -> int:
        return self._expat.CurrentLineNumber + self.skipped_lines

    @property
    def is_between_children(self) -> bool:
        """Within a comment, the parser is still at its start."""
        return len(self._open) == 1 and self._is_plain and self._expat.CurrentByteIndex == self._fed

    def feed(self, data: bytes) -> None:
        if not self._fed:  # A declaration must come first, but people paste it below a blank line.
            self.skipped_lines += data[: len(data) - len(data.lstrip())].count(b"\n")
            data = data.lstrip()
        self._parse(data, False)
        self._fed += len(data)
        if self._fed - self._expat.CurrentByteIndex > MAX_TAG_BYTES:
            raise self._refusal(f"a tag or comment is longer than {MAX_TAG_BYTES} bytes")

    def close(self) -> None:
        if not self._fed:
            raise InputError("expected XML, found an empty file", self._path)
        self._parse(b"", True)

    def _parse(self, data: bytes, is_last: bool) -> None:
        try:
            self._expat.Parse(data, is_last)
        except expat.ExpatError as error:
            inside = f" inside <{self._open[-1].tag}>" if self._open else ""
            problem = expat.ErrorString(error.code).replace("no element found", "the file ends")
            message = f"not valid XML at column {error.offset + 1}: {problem}{inside}"
            raise self._refusal(message) from None

    def _start(self, tag: str, attributes: Attributes) -> None:
        line = self._expat.CurrentLineNumber + self.skipped_lines
        element, depth = Element(tag, attributes, self._path, line, []), len(self._open)
        if depth > 1:
            if depth > MAX_XML_DEPTH:
                raise self._refusal(f"elements are nested more than {MAX_XML_DEPTH} deep")
            self._open[-1].children.append(element)
        elif depth == 0:
            self._on_root(element)
            if tag in _MAY_STAND_ALONE:
                self._open.append(element)
                element = Element(tag, attributes, self._path, line)
        self._open.append(element)

    def _end(self, _: str) -> None:
        element = self._open.pop()
        if len(self._open) == 1:
            try:
                self._on_element(element)
            except InputError as error:
                raise element.blame(error) from None

    def _note_unusual(self, *_: object) -> None:
        self._is_plain = False

    def _refuse_entity(self, *_: object) -> None:
        raise self._refusal("entity declarations are not accepted")

    def _refusal(self, message: str) -> InputError:
        return InputError(message, self._path, self.line)


def parsed(texts: Iterable[str], name: str) -> list[Element]:
    """The elements of text that has no root. Messages call it by that name."""
    elements: list[Element] = []
    parser = _Parser(name, lambda root: None, elements.append)
    for text in chain(["<root>"], texts, ["</root>"]):
        parser.feed(text.encode())
    parser.close()
    return elements


def read_with_includes(
    path: str,
    on_root: Callable[[Element], None],
    on_element: Callable[[Element], None],
    progress: OnBytesRead | None = None,
    including: tuple[str, ...] = (),
) -> None:
    """Like `read_elements`, with each <include> replaced by what its file holds."""
    including = (*including, os.path.realpath(path))

    def read(element: Element) -> None:
        if element.tag != "include":
            return on_element(element)
        name = element.attributes.get("href", "")
        included = os.path.join(os.path.dirname(path), name)
        if not os.path.isfile(included):
            raise InputError(f"href: expected a file, found {excerpt(name)}")
        if os.path.realpath(included) in including or len(including) > MAX_XML_DEPTH:
            raise InputError(f"href: {excerpt(name)} includes itself")
        return read_with_includes(included, on_root, on_element, progress, including)

    read_elements(path, on_root, read, progress)


def _utf8_chunks(path: str, progress: OnBytesRead | None) -> Iterator[bytes]:
    chunks = _unpacked_chunks(path, progress)
    head = next(chunks, b"")
    declared = _DECLARED_ENCODING.match(head)
    marked = marked_encoding(head)
    encoding = marked or (declared[1].decode("latin-1") if declared else "utf-8")
    if not marked and re.match(r"(?i)utf-?(8|16|32)", encoding):
        # If the declaration could be read as ASCII, the file is not UTF-16 whatever it says.
        yield from chain([head], chunks)
        return
    try:
        b"<".decode(encoding, "ignore")  # Refuses codecs that are not for text.
        decode = codecs.getincrementaldecoder(encoding)().decode
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {excerpt(encoding)}", path, 1) from None
    line = 1
    try:
        for chunk in chain([head], chunks):
            text = decode(chunk)
            line += text.count("\n")
            yield text.encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].count(b"\n")
        raise InputError(f"the text is not valid {encoding}", path, line) from None


def _unpacked_chunks(path: str, progress: OnBytesRead | None) -> Iterator[bytes]:
    with open_input(path) as raw:
        try:
            size, unpacked = os.fstat(raw.fileno()).st_size, 0
            read = gzip.GzipFile(fileobj=raw).read if raw.peek(2)[:2] == b"\x1f\x8b" else raw.read
            while chunk := read(_CHUNK_BYTES):
                unpacked += len(chunk)
                if max(size, unpacked) > MAX_XML_BYTES:
                    raise InputError(f"expected at most {MAX_XML_BYTES} bytes, found more", path)
                yield chunk
                if progress and size:
                    progress(raw.tell(), size)
        except (OSError, EOFError, zlib.error) as error:
            raise unreadable(error, path) from None
