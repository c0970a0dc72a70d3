"""The page's one way into the package."""

import json
from collections.abc import Callable

from signalcab.browser import solving
from signalcab.browser.host import Host, Message
from signalcab.errors import InputError
from signalcab.language import Speaking


def respond(
    name: str, language: str, arguments: str, ask: Callable[[str], str], tell: Callable[[str], None]
) -> str:
    """The arguments and the result are JSON. A bad input gives its message and its line."""
    with Speaking(language):
        try:
            result = _function(name, Host(ask, tell))(**json.loads(arguments))
        except InputError as error:
            result = {"error": error.message, "line": error.line}
    return json.dumps(result)


def _function(name: str, host: Host) -> Callable[..., Message]:
    """Imports wait until they are needed, so that the first answer comes sooner."""
    if name == "stress":
        from signalcab.browser.stressing import stress

        return lambda **arguments: stress(host, **arguments)
    if name == "search":
        from signalcab.browser.stepping import search

        return search
    functions: dict[str, Callable[..., Message]] = {
        "solve": solving.solve,
        "route": solving.route,
        "generate": solving.generate,
    }
    return functions[name]
