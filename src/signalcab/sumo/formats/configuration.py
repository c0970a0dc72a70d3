"""Reads and writes duarouter's configuration files."""

from signalcab.sumo.formats.xmlstream import Element, read_elements
from signalcab.sumo.formats.xmltext import write_document, xml


def read_configuration(path: str) -> list[tuple[str, str, int | None]]:
    """Each option's name, value and line, whatever section it stands in."""
    found = []

    def read(element: Element) -> None:
        value = element.attributes.get("value", element.attributes.get("v"))
        if value is not None:
            found.append((element.tag, value, element.line))
        element.each_child(read)

    read_elements(path, lambda _: None, read)
    return found


def write_configuration(path: str, options: dict[str, str]) -> None:
    texts = (xml(Element(name, {"value": value})) for name, value in options.items())
    write_document(path, Element("duarouterConfiguration", {}), texts)
