"""Lists what a folder or a zip holds, under names that a reader can read."""

import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from tempfile import mkdtemp

from signalcab.errors import InputError
from signalcab.files import decoded, open_input, reason, unreadable
from signalcab.language import _

MAX_ARCHIVE_BYTES = 1 << 30  # Unpacked.
MAX_ARCHIVE_ENTRIES = 50_000
_MAX_DEPTH = 40
_IS_UTF_8, _IS_ENCRYPTED = 0x800, 0x1  # Flags of a zip's entry.
_CLUTTER = re.compile(r"\..*|~\$.*|__MACOSX.*|thumbs\.db|desktop\.ini", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class File:
    shown: str  # Its path as the user knows it.
    path: str  # Where it can be opened.


@dataclass
class Folder:
    shown: str
    files: dict[str, File] = field(default_factory=dict)
    folders: dict[str, "Folder"] = field(default_factory=dict)

    def walk(self) -> Iterator["Folder"]:
        """Itself, and then every folder within it."""
        yield self
        for name in sorted(self.folders, key=natural_order):
            yield from self.folders[name].walk()

    def all_files(self) -> list[File]:
        found = (file for folder in self.walk() for file in folder.files.values())
        return sorted(found, key=lambda file: natural_order(file.shown))


def is_container(path: str) -> bool:
    return os.path.isdir(path) or path.lower().endswith(".zip")


def listed(path: str, scratch: str) -> Folder:
    """A zip is unpacked within `scratch`. Hidden files, and a Mac's twin of each, are left out."""
    if os.path.isdir(path):
        return _folder(path, readable(path), 0)
    try:
        with open_input(path) as stream, zipfile.ZipFile(stream) as archive:
            return _unpacked(archive, readable(path), mkdtemp(dir=scratch))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(_("cannot unpack it: {reason}", reason=reason(error)), path) from None


def readable(path: str) -> str:
    """A name that was made on Chinese Windows is in GBK, which the system may not know."""
    return os.sep.join(decoded(os.fsencode(part)) for part in path.split(os.sep))


def natural_order(path: str) -> list[str]:
    """Sorts 2 before 10."""
    return re.sub("[0-9]+", lambda number: number[0].zfill(20), path).split(os.sep)


def _decoder(names: list[bytes]) -> Callable[[bytes], str]:
    """Some Chinese names in GBK are valid UTF-8 by chance; the names beside them tell."""
    has_gbk = any("\ufffd" in name.decode(errors="replace") for name in names)

    def decode(name: bytes) -> str:
        text = decoded(name)
        if has_gbk and max(text, default="") < "\u0800":  # No Chinese character came of it.
            with suppress(UnicodeDecodeError):
                return name.decode("gb2312")
        return text

    return decode


def _folder(path: str, shown: str, depth: int) -> Folder:
    try:
        entries = [entry for entry in os.scandir(path) if not _CLUTTER.fullmatch(entry.name)]
    except OSError as error:
        raise unreadable(error, shown) from None
    folder, decode = Folder(shown), _decoder([os.fsencode(entry.name) for entry in entries])
    for entry in sorted(entries, key=lambda entry: entry.name):
        name = entry.name if os.name == "nt" else decode(os.fsencode(entry.name))
        name = _free(name, folder)
        if entry.is_dir() and depth < _MAX_DEPTH and not _leads_back(entry):
            folder.folders[name] = _folder(entry.path, os.path.join(shown, name), depth + 1)
        elif entry.is_file():
            folder.files[name] = File(os.path.join(shown, name), entry.path)
    return folder


def _leads_back(entry: os.DirEntry[str]) -> bool:
    """Whether it is a link to a folder that holds it."""
    target = os.path.join(os.path.realpath(entry.path), "")
    above = os.path.dirname(os.path.abspath(entry.path))
    while entry.is_symlink() and above != os.path.dirname(above):
        if os.path.join(os.path.realpath(above), "").startswith(target):
            return True
        above = os.path.dirname(above)
    return False


def _free(name: str, folder: Folder) -> str:
    """Two names may read alike, and neither may hide the other."""
    while name in folder.files or name in folder.folders:
        stem, suffix = os.path.splitext(name)
        name = f"{stem}~{suffix}"
    return name


def _unpacked(archive: zipfile.ZipFile, shown: str, scratch: str) -> Folder:
    """Each folder gets a number for a name on disk, so no entry can lead out of `scratch`."""
    entries = archive.infolist()
    # zipfile reads no more of an entry than it declares.
    if len(entries) > MAX_ARCHIVE_ENTRIES or sum(e.file_size for e in entries) > MAX_ARCHIVE_BYTES:
        message = _(
            "it unpacks to more than {megabytes} MB or {count} files; unpack it yourself",
            megabytes=MAX_ARCHIVE_BYTES >> 20, count=MAX_ARCHIVE_ENTRIES,
        )  # fmt: skip
        raise InputError(message, shown)
    if any(entry.flag_bits & _IS_ENCRYPTED for entry in entries):
        raise InputError(_("it needs a password; unpack it yourself"), shown)
    raw = {e: e.orig_filename.encode("cp437") for e in entries if not e.flag_bits & _IS_UTF_8}
    root, decode = Folder(shown), _decoder(list(raw.values()))
    places: dict[str, str] = {}
    for entry in entries:
        whole = decode(raw[entry]) if entry in raw else entry.orig_filename
        *above, name = ("" if part in (".", "..") else part for part in re.split(r"[/\\]", whole))
        if any(map(_CLUTTER.fullmatch, (*above, name))):
            continue
        folder = root
        for part in list(filter(None, above))[:_MAX_DEPTH]:
            folder = folder.folders.setdefault(part, Folder(os.path.join(folder.shown, part)))
        if name:
            if folder.shown not in places:
                places[folder.shown] = mkdtemp(dir=scratch)
            name = _free(name, folder)
            path = _place_for(name, places[folder.shown])
            with archive.open(entry) as source, open(path, "xb") as target:
                shutil.copyfileobj(source, target)
            folder.files[name] = File(os.path.join(folder.shown, name), path)
    return root


def _place_for(name: str, place: str) -> str:
    """A plain name is kept, since a source may include the file beside it."""
    is_device = re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name)
    path = os.path.join(place, name)
    if re.fullmatch(r"[\w+-][\w.+-]{0,59}", name) and not is_device and not os.path.exists(path):
        return path
    return os.path.join(mkdtemp(dir=place), "file")
