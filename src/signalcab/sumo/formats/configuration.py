"""Reads the configuration files of sumo and duarouter, and writes duarouter's."""

from signalcab.sumo.formats.xmlstream import Element, read_elements
from signalcab.sumo.formats.xmltext import write_document, xml


def read_configuration(path: str) -> tuple[str, list[tuple[str, str, int | None]]]:
    """The root's tag, and each option's name, value and line, whatever section it stands in."""
    roots: list[Element] = []
    found = []

    def read(element: Element) -> None:
        value = element.attributes.get("value", element.attributes.get("v"))
        if value is not None:
            found.append((element.tag, value, element.line))
        element.each_child(read)

    read_elements(path, roots.append, read)
    return roots[0].tag, found


def write_configuration(path: str, options: dict[str, str]) -> None:
    texts = (xml(Element(name, {"value": value})) for name, value in options.items())
    write_document(path, Element("duarouterConfiguration", {}), texts)
