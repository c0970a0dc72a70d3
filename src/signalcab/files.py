"""Opening users' files, and writing ours whole or not at all."""

from __future__ import annotations

import codecs
import os

from signalcab.errors import InputError
from signalcab.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from io import BufferedReader

_STREAMS = {"/dev/stdout": 1, "/dev/stderr": 2}  # By descriptor, as Windows has no such files.


def open_input(path: str) -> BufferedReader:
    if os.path.isdir(path):
        raise InputError(_("expected a file, found a directory"), path)
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        raise unreadable(error, path) from None


def unreadable(error: Exception, path: str) -> InputError:
    return InputError(_("cannot read it: {reason}", reason=reason(error)), path)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 > min(even, odd) * 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decoded(data: bytes) -> str:
    """Text as editors save it: with a mark, as UTF-8, or in the code page of Chinese Windows."""
    for encoding in (marked_encoding(data) or "utf-8", "gb18030"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            pass
    return data.decode("latin-1")


def check_output(path: str, inputs: Iterable[str | None] = ()) -> None:
    """Refuse a hopeless path before the work that would fill it."""
    if path in _STREAMS:
        return
    for source in inputs if os.path.isfile(path) else ():
        if source and os.path.exists(source) and os.path.samefile(source, path):
            raise InputError(_("cannot write it: it is also an input"), path)
    if os.path.isdir(path):
        raise InputError(_("cannot write it: it is a directory"), path)
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(_("cannot write it: its directory does not exist"), path)
    if os.name == "nt" and os.path.isfile(path) and os.access(path, os.W_OK):
        try:
            open(path, "ab").close()
        except PermissionError:
            message = _("cannot write it: a program such as Excel may have it open; close it there")
            raise InputError(message, path) from None


def check_outputs(paths: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    seen, inputs = set(), [*inputs]
    for path in paths:
        if path and path.upper() != "NUL":
            check_output(path, inputs)
            if os.path.realpath(path) in seen and not path.startswith("/dev/"):
                raise InputError("cannot write it: it is given for two outputs", path)
            seen.add(os.path.realpath(path))


def check_no_loss(path: str, data: bytes) -> None:
    """For a name that a file of the user's may have: only what holds `data` may be replaced."""
    check_output(path)
    if path not in _STREAMS and os.path.isfile(path) and not holds(path, data):
        raise InputError(_("it exists with other contents; delete it or choose another name"), path)


def holds(path: str, data: bytes) -> bool:
    if not os.path.isfile(path):
        return False
    with open_input(path) as stream:
        return stream.read(len(data) + 1) == data


def write_whole(path: str, chunks: Iterable[bytes]) -> None:
    """Write beside `path` and rename, so that a failure leaves an existing file as it was."""
    check_output(path)
    try:
        is_descriptor = path.startswith(("/dev/std", "/dev/fd/"))
        if path in _STREAMS:
            with open(_STREAMS[path], "wb", closefd=False) as stream:
                stream.writelines(chunks)
        elif is_descriptor or (os.path.exists(path) and not os.path.isfile(path)):
            with open(path, "ab") as stream:  # A pipe or a device cannot be renamed over.
                stream.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(_("cannot write it: {reason}", reason=reason(error)), path) from None


def _replace(path: str, chunks: Iterable[bytes]) -> None:
    draft = os.path.join(os.path.dirname(path), f".signalcab-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as stream:
            stream.writelines(chunks)
        if os.path.exists(path):
            os.chmod(draft, os.stat(path).st_mode)
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.unlink(draft)


def reason(error: Exception) -> str:
    """The system's own words for a failure, without its number or path."""
    if isinstance(error, FileNotFoundError):
        return _("No such file or directory")
    return getattr(error, "strerror", None) or str(error)
