"""Streams XML, packed or not, in any encoding, within limits."""

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from xml.parsers import expat

from signalcab.errors import InputError, excerpt
from signalcab.files import marked_encoding, open_input, unreadable
from signalcab.sumo.model.settings import MAX_TAG_BYTES, MAX_XML_BYTES, MAX_XML_DEPTH

Attributes = dict[str, str]
Progress = Callable[[int, int], None]

_CHUNK_BYTES = 1 << 20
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
    progress: Progress | None = None,
) -> None:
    """Pass each child of the root, whole, to `on_element`, and keep none of them."""
    parser = expat.ParserCreate("utf-8")
    open_elements: list[Element] = []
    skipped_lines = 0

    def start(tag: str, attributes: Attributes) -> None:
        element = Element(tag, attributes, path, parser.CurrentLineNumber + skipped_lines, [])
        depth = len(open_elements)
        if depth > 1:
            if depth > MAX_XML_DEPTH:
                raise refusal(f"elements are nested more than {MAX_XML_DEPTH} deep")
            open_elements[-1].children.append(element)
        elif depth == 0:
            on_root(element)
        open_elements.append(element)

    def end(_: str) -> None:
        element = open_elements.pop()
        if len(open_elements) == 1:
            try:
                on_element(element)
            except InputError as error:
                raise element.blame(error) from None

    def refusal(message: str) -> InputError:
        return InputError(message, path, parser.CurrentLineNumber + skipped_lines)

    def refuse_entity(*_: object) -> None:
        raise refusal("entity declarations are not accepted")

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.EntityDeclHandler = refuse_entity
    fed = 0
    try:
        for chunk in _utf8_chunks(path, progress):
            if not fed:  # A declaration must come first, but people paste it below a blank line.
                skipped_lines += chunk[: len(chunk) - len(chunk.lstrip())].count(b"\n")
                chunk = chunk.lstrip()
            parser.Parse(chunk, False)
            fed += len(chunk)
            if fed - parser.CurrentByteIndex > MAX_TAG_BYTES:
                raise refusal(f"a tag or comment is longer than {MAX_TAG_BYTES} bytes")
        if not fed:
            raise InputError("expected XML, found an empty file", path)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        inside = f" inside <{open_elements[-1].tag}>" if open_elements else ""
        problem = expat.ErrorString(error.code).replace("no element found", "the file ends")
        raise refusal(f"not valid XML at column {error.offset + 1}: {problem}{inside}") from None


def read_with_includes(
    path: str,
    on_root: Callable[[Element], None],
    on_element: Callable[[Element], None],
    progress: Progress | None = None,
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


def _utf8_chunks(path: str, progress: Progress | None) -> Iterator[bytes]:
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


def _unpacked_chunks(path: str, progress: Progress | None) -> Iterator[bytes]:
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
