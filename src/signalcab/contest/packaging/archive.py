"""Zips whose bytes depend only on their contents."""

import io
import stat
from collections.abc import Mapping
from zipfile import ZipFile, ZipInfo

Files = Mapping[str, str | bytes]  # By path. Text is written as UTF-8.

_UNIX = 3


def encoded(contents: str | bytes) -> bytes:
    return contents.encode() if isinstance(contents, str) else contents


def zipped(files: Files) -> bytes:
    """Nothing is compressed, since each build of zlib does that in its own way."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for path, contents in files.items():
            entry = ZipInfo(path)  # Dated 1980.
            entry.create_system, entry.external_attr = _UNIX, (stat.S_IFREG | 0o644) << 16
            archive.writestr(entry, contents)
    return buffer.getvalue()
