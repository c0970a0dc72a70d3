"""Reads the configuration files of sumo and duarouter, and writes duarouter's."""

import os
import re
from typing import NamedTuple

from signalcab.sumo.formats.xmlstream import Element, read_elements
from signalcab.sumo.formats.xmltext import write_document, xml


class Configuration(NamedTuple):
    is_project: bool  # It is sumo's, and not duarouter's.
    options: list[tuple[str, str, int | None]]  # Each name, value and line, from any section.


def read_configuration(path: str) -> Configuration:
    roots: list[Element] = []
    found = []

    def read(element: Element) -> None:
        value = element.attributes.get("value", element.attributes.get("v"))
        if value is not None:
            found.append((element.tag, value, element.line))
        element.each_child(read)

    read_elements(path, roots.append, read)
    # Older files of both programs have the same root, so the file's name has to tell.
    root, names = roots[0].tag, {name for name, _value, _line in found}
    is_sumos = root == "sumoConfiguration" or path.lower().endswith((".sumocfg", ".sumo.cfg"))
    is_duarouters = root == "duarouterConfiguration" or "output-file" in names
    return Configuration(is_sumos and not is_duarouters, found)


def write_configuration(path: str, options: dict[str, str]) -> None:
    texts = (xml(Element(name, {"value": value})) for name, value in options.items())
    write_document(path, Element("duarouterConfiguration", {}), texts)


def beside(configuration: str, name: str) -> str:
    """The path of a file that a configuration names."""
    return unquoted(os.path.join(os.path.dirname(configuration), name))


def with_variables(text: str) -> str:
    """As in SUMO, `${NAME}` stands for a variable of the environment. An unknown one stays."""
    return re.sub(r"\$\{(\w+)\}", lambda name: os.environ.get(name[1], name[0]), text)


def unquoted(path: str) -> str:
    """SUMO writes a blank in a path as %20. A file that really has such a name wins."""
    if "%" not in path or os.path.exists(path):
        return path
    from urllib.parse import unquote

    folder, name = os.path.split(path)
    return os.path.join(unquoted(folder), unquote(name))
