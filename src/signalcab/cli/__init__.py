"""The `signalcab` command: arguments, exit codes and messages."""

from __future__ import annotations

import os
import sys

from signalcab.cli.terminal import choose_encoding, complain, is_terminal
from signalcab.errors import SignalcabError
from signalcab.language import Speaking, _, language_of

COMMANDS = (
    "solve",
    "explain",
    "draw",
    "search",
    "plan",
    "matrix",
    "simulate",
    "route",
    "retime",
    "generate",
    "package",
    "stress",
    "grade",
    "submission",
)

EXIT_DONE = 0
EXIT_FINDING = 1
EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130
EXIT_CLOSED_PIPE = 141


def launch() -> None:
    """The installed command. All is flushed by now, and tearing down costs as much as solving."""
    os._exit(main())


def launch_duarouter() -> None:
    os._exit(main(is_stand_in=True))


def main(argv: list[str] | None = None, is_stand_in: bool = False) -> int:
    try:
        if sys.stdout is None:
            raise SignalcabError("standard output is closed")
        if sys.platform == "win32":
            choose_encoding(sys.stdout)
            choose_encoding(sys.stderr)
        try:
            words = sys.argv[1:] if argv is None else argv
            with Speaking(_language_in(words)):
                return _stand_in(words) if is_stand_in else _dispatch(words)
        finally:
            sys.stdout.flush()
    except SignalcabError as error:
        complain("error", str(error))
        return EXIT_BAD_INPUT
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except MemoryError:
        complain("error", "out of memory")
        return EXIT_BAD_INPUT
    except OSError as error:
        # The interpreter flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        # Windows reports a closed pipe as an invalid argument.
        is_invalid = sys.platform == "win32" and error.errno == 22 and not error.filename
        if isinstance(error, BrokenPipeError) or is_invalid:
            return EXIT_CLOSED_PIPE
        complain("error", f"{error.filename or 'cannot write the output'}: {error.strerror}")
        return EXIT_BAD_INPUT


def _language_in(argv: list[str]) -> str | None:
    """Help and usage errors need it before the arguments are parsed."""
    for k, word in enumerate(argv):
        if word == "--":
            break
        name, equals, value = word.partition("=")
        if name == "--lang":
            return language_of(value if equals else "".join(argv[k + 1 : k + 2]))
    return None


def _stand_in(argv: list[str]) -> int:
    from signalcab.cli.parser import run

    if len(argv) == 1 and not argv[0].startswith("-"):  # SUMO takes a lone file as -c.
        argv = ["-c", *argv]
    return run(argv or ["--help"], is_stand_in=True)


def _dispatch(argv: list[str]) -> int:
    if argv and argv[0].partition("=")[0] == "--lang":  # It may stand before the command.
        end = 1 if "=" in argv[0] else 2
        if argv[end : end + 1] and argv[end] in COMMANDS:
            argv = [argv[end], *argv[:end], *argv[end + 1 :]]
        elif argv[end:] in (["-h"], ["--help"]):
            argv = argv[end:]
    if not argv and is_terminal(sys.stdin):
        argv = ["--help"]
    elif not argv or argv[0] not in (*COMMANDS, "-h", "--help", "--version"):
        if argv and argv[0].isalpha() and not os.path.exists(argv[0]):
            message = _("no such file or command (commands: {names})", names=", ".join(COMMANDS))
            raise SignalcabError(f"{argv[0]}: {message}")
        argv = ["solve", *argv]
    # At contest size, importing argparse would take longer than the search.
    if argv[0] == "solve" and not any(word.startswith("-") for word in argv):
        from signalcab.cli.solve import solve

        return solve(argv[1:], strict=False)
    from signalcab.cli.parser import run

    return run(argv)
