"""Patterns for a network's commonest elements, exactly as netconvert writes them.

A block is a run of elements of one kind, each on its own lines. Its pattern matches only valid XML,
with values that need no unescaping and numbers that are in range. All else is left to the parser.
The function after each pattern picks the values out of a block.
"""

import re

# Only single characters repeat possessively: before 3.11.5, Python gets that wrong for a group.
_WORD = r"[!#-%'-;=-~]++"  # Printable ASCII, without a blank or any of " & <.
_TEXT = r"[ !#-%'-;=-~]*+"
_WHOLE = r"\d{1,8}+"
_NUMBER = rf"{_WHOLE}\.\d++"
_BREAK = r"\r?+\n *+"
_VALUE = '[^"]*+'


def _given(value: str, names: str) -> str:
    return "".join(f' {name}="{value}"' for name in names.split())


def _optional(value: str, names: str) -> str:
    return "".join(f"(?:{_given(value, name)}|)" for name in names.split())


def _picked(names: str) -> str:
    return _given(f"({_VALUE})", names)


def _block(element: str) -> str:
    """From after the first `<`. It ends with a line, so the parser's columns stay right."""
    whole = rf"{element}(?=\r?\n)"
    return f"{whole}(?:{_BREAK}<{whole})*"


_LANE = (
    f"lane{_given(_WORD, 'id index')}{_optional(_TEXT, 'allow disallow')}"
    f"{_given(_NUMBER, 'speed length')}{_optional(_WORD, 'width')}{_given(_TEXT, 'shape')}/>"
)
INTERNAL_EDGES = _block(
    f'edge id="{_WORD}" function="internal">(?:{_BREAK}<{_LANE})+{_BREAK}</edge>'
)
# Its id, the text of the attributes that bear on a route, and its shape.
lanes = re.compile(
    f'<lane{_picked("id")} index="{_VALUE}"'
    f"({_optional(_VALUE, 'allow disallow')}{_given(_VALUE, 'speed length')})"
    f"{_optional(_VALUE, 'width')}{_picked('shape')}"
).findall
attributes = re.compile(rf'(\w+)="({_VALUE})"').findall

_REQUEST = (
    f'request index="{_WHOLE}" ?{_given("[01]++", "response foes")}{_optional("[01]", "cont")}/>'
)
JUNCTIONS = _block(
    f"junction{_given(_WORD, 'id type')}{_given(f'-?{_NUMBER}', 'x y')}{_optional(_WORD, 'z')}"
    f"{_given(_TEXT, 'incLanes intLanes')}{_optional(_TEXT, 'shape')}"
    f"(?:/>|>(?:{_BREAK}<{_REQUEST})+{_BREAK}</junction>)"
)
# Of all but the internal ones. The last value is the text of the requests.
junctions = re.compile(
    f'<junction{_picked("id")}(?! type="internal"){_picked("type x y")}{_optional(_VALUE, "z")}'
    rf"{_picked('incLanes')}[^\n]*+((?:\s++<request[^/]*+/>)*)"
).findall

CONNECTION_ATTRIBUTES = "from to fromLane toLane via tl linkIndex dir state"
CONNECTIONS = _block(
    f"connection{_given(_WORD, 'from to')}{_given(_WHOLE, 'fromLane toLane')}"
    f'{_optional(_WORD, "via")}(?: tl="{_WORD}" linkIndex="{_WHOLE}"|)'
    f"{_given(_WORD, 'dir state')}/>"
)
connections = re.compile(
    f"<connection{_picked('from to fromLane toLane')}(?:{_picked('via')}|)"
    f"(?:{_picked('tl linkIndex')}|){_picked('dir state')}"
).findall
