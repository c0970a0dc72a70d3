"""What signalcab raises and warns of."""


class SignalcabError(Exception):
    """The base of every error that signalcab raises on purpose."""


class InputError(SignalcabError, ValueError):
    """A file or a value breaks a rule. `file` and `line` are None where there is none."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message, file, line)
        self.message = message
        self.file = file
        self.line = line

    def __str__(self) -> str:
        return locate(self.message, self.file, self.line)


class NoRouteError(InputError):
    """No sequence of links leads to the destination. Only street networks raise it."""


class InputWarning(UserWarning):
    """Something in the input was ignored or approximated."""


def locate(message: str, file: str | None, line: int | None = None) -> str:
    """Prefix a message with its place, in the form that editors can jump to."""
    if file is None:
        return message
    return f"{file}: {message}" if line is None else f"{file}:{line}: {message}"


def excerpt(value: object) -> str:
    """A user's value, short and with control characters escaped, for use in a message."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of more than 38 digits"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot drive a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def issue_warning(message: str) -> None:
    """How the library reports what the command prints as a note."""
    import warnings

    warnings.warn(message, InputWarning, stacklevel=2)
