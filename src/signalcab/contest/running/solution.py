"""A student's source file or command, as a program that runs in a process of its own."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from signalcab.contest.folders import File
from signalcab.contest.running import process
from signalcab.contest.running.building import Builder, CompileError
from signalcab.contest.running.native import SANITIZER_SETTINGS
from signalcab.contest.running.program import (
    MAX_OUTPUT_BYTES,
    Caps,
    Instrument,
    Program,
    Run,
    language_of_source,
)
from signalcab.errors import SignalcabError
from signalcab.files import decoded, open_input
from signalcab.language import _

_MAX_SOURCE_BYTES = 1 << 22


@dataclass(frozen=True)
class Setup:
    """The rules of the contest that a solution was written for."""

    problem: str | None = None  # It may then read NAME.in and write NAME.out,
    compile_flags: Sequence[str] = ()
    requires_files: bool = False  # or must.

    def __post_init__(self) -> None:
        if self.requires_files and not self.problem:
            raise SignalcabError(_("--require-files needs --problem NAME, which names the files"))


@dataclass
class Solution(Program):
    command: Sequence[str]
    folder: str | None = None  # Where it runs; None for the current one.
    requires_files: bool = False
    builder: Builder | None = None

    def run(self, data: bytes, caps: Caps) -> Run:
        if not self.folder:
            return process.run(self.command, data, caps)
        given, answer = (Path(self.folder, f"{self.problem}{end}") for end in (".in", ".out"))
        if self.problem:
            with suppress(OSError):  # What it has made of its folder is its own fault.
                for path in (given, answer):
                    path.unlink(missing_ok=True)
                given.write_bytes(data)
        piped = b"" if self.requires_files else data
        done = process.run(self.command, piped, caps, self.folder, SANITIZER_SETTINGS, len(data))
        if self.requires_files:
            done = done._replace(output=b"")
        if self.problem and answer.is_file() and answer.stat().st_size:
            with suppress(OSError), open(answer, "rb") as stream:
                done = done._replace(output=stream.read(MAX_OUTPUT_BYTES + 1))
            if len(done.output) > MAX_OUTPUT_BYTES:
                done = done._replace(excess="too-much-output")
        # Tracebacks should name the student's file, not our copy.
        scratch = re.escape(os.fsencode(os.path.dirname(self.folder) + os.sep))
        return done._replace(errors=re.sub(scratch + rb"(?:build\w+.)?", b"", done.errors))

    def files_written(self) -> list[str]:
        names = sorted(path.name for path in Path(self.folder).glob("*")) if self.folder else []
        return [name for name in names if name not in (f"{self.problem}.in", f"{self.problem}.out")]

    def with_standard_streams(self) -> Program | None:
        return replace(self, requires_files=False) if self.requires_files else None

    def warnings(self) -> str:
        return self.builder.warnings(self.text) if self.builder else ""

    def instrumented(self, instrument: Instrument) -> Program | None:
        return self._built_as(
            self.builder.instrumented(self.text, instrument) if self.builder else None
        )

    def edited(self, text: str) -> Program | None:
        return self._built_as(self.builder.edited(text) if self.builder else None)

    def drafts(self, texts: Sequence[str]) -> Iterator[Program | None]:
        if not self.builder:
            return super().drafts(texts)
        return map(self._built_as, self.builder.drafts(texts))

    def compile(self) -> None:
        assert self.builder
        self.command = self.builder.build(self.text)

    def _built_as(self, command: list[str] | None) -> Program | None:
        return replace(self, command=command, builder=None) if command else None


def is_source(command: Sequence[str]) -> bool:
    """A script that can be started as it is stays a command, with the interpreter that it names."""
    if len(command) > 1 or not language_of_source(command[0]):
        return False
    with suppress(OSError, TypeError), open(shutil.which(command[0]) or "", "rb") as script:
        return script.read(2) != b"#!"
    return True


@contextmanager
def uncompiled(source: File, setup: Setup, caps: Caps) -> Iterator[Solution]:
    """If its `compile` fails, edits of it can still be tried."""
    text, language = _source_text(source), str(language_of_source(source.shown))
    with _scratch() as (scratch, folder):
        builder = Builder(source, language, setup.compile_flags, scratch, caps)
        name = os.path.basename(source.shown)
        yield Solution(
            (), folder, setup.requires_files, builder, name=name, language=language, text=text,
            problem=setup.problem, own_files={builder.copy_name(text): name},
        )  # fmt: skip


@contextmanager
def built(source: File, setup: Setup, caps: Caps) -> Iterator[Solution]:
    with uncompiled(source, setup, caps) as solution:
        solution.compile()
        yield solution


@contextmanager
def ready_made(command: Sequence[str], setup: Setup) -> Iterator[Solution]:
    """With a `problem` it runs in a scratch folder, since the user may have a NAME.in here."""
    own_files = {name: name for name in map(os.path.basename, command)}
    if not setup.problem:
        yield Solution(command, own_files=own_files)
        return
    program = shutil.which(command[0])
    words = [os.path.abspath(word) if os.path.isfile(word) else word for word in command[1:]]
    with _scratch() as (_folder, folder):
        yield Solution(
            [os.path.abspath(program) if program else command[0], *words],
            folder, setup.requires_files, problem=setup.problem, own_files=own_files,
        )  # fmt: skip


@contextmanager
def _scratch() -> Iterator[tuple[Path, str]]:
    """A folder to build in, and one within it to run in."""
    with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as scratch:
        os.mkdir(folder := os.path.join(scratch, "run"))
        yield Path(scratch), folder


def _source_text(source: File) -> str:
    """Editors on Chinese Windows save GBK or UTF-16, which compilers here would refuse."""
    with open_input(source.path) as stream:
        data = stream.read(_MAX_SOURCE_BYTES + 1)
    if len(data) > _MAX_SOURCE_BYTES:
        raise CompileError(
            _("it is longer than {most} bytes", most=_MAX_SOURCE_BYTES), source.shown
        )
    return decoded(data)
