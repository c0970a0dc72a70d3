"""The page, as Python sees it. site/src/workers/protocol.ts has the type of each message."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

Message = dict[str, Any]


class Host(NamedTuple):
    """Both functions take JSON, and the first blocks until it can return some."""

    send_request: Callable[[str], str]
    send_notice: Callable[[str], None]

    def ask(self, kind: str, **request: object) -> Message:
        """The Stop button does what Ctrl-C does to the command."""
        reply: Message = json.loads(self.send_request(json.dumps({"kind": kind, **request})))
        if "stop" in reply:
            raise KeyboardInterrupt
        return reply

    def tell(self, kind: str, **notice: object) -> None:
        self.send_notice(json.dumps({"kind": kind, **notice}))
