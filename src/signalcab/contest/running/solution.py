"""Makes a student's source file ready to run, in a scratch folder of its own."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from signalcab.contest.folders import File
from signalcab.contest.running import process
from signalcab.contest.running.native import (
    COMPILERS,
    SANITIZER_SETTINGS,
    NativeBuild,
    compiler_environment,
)
from signalcab.contest.running.process import MAX_OUTPUT_BYTES, Caps, Run
from signalcab.errors import InputError, SignalcabError
from signalcab.files import decoded, open_input
from signalcab.language import _

SUFFIXES = {
    ".c": "C",
    **dict.fromkeys((".cpp", ".cc", ".cxx", ".c++"), "C++"),
    ".java": "Java",
    ".py": "Python",
}
_MAX_SOURCE_BYTES = 1 << 22
_COMPILE_SECONDS, _COMPILE_MEGABYTES = 60, 2048
_OPENS_FILE = re.compile(
    r"^(?:(?!//).)*\b(?:(?:f|fre)?open|[io]?fstream|File(?:Reader|Writer|\w+Stream)?)\b",
    re.MULTILINE,
)
_PUBLIC_CLASS = re.compile(r"^[ \t]*public\s+(?:(?:final|abstract)\s+)*class\s+(\w+)", re.MULTILINE)


class CompileError(InputError):
    """`details` is what the compiler printed."""

    details = ""


class MissingCompilerError(SignalcabError):
    pass


class Setup(NamedTuple):
    """The rules of the contest that a solution was written for."""

    problem: str | None = None  # It may then read NAME.in and write NAME.out.
    compile_flags: Sequence[str] = ()


class Solution(NamedTuple):
    command: Sequence[str]
    folder: str | None = None  # Where it runs; None for the current one.
    problem: str | None = None
    opens_files: bool = False  # As far as its source shows.
    name: str = ""  # Of the student's file,
    copy_name: str = ""  # and of our copy of it.
    native: NativeBuild | None = None
    text: str = ""  # Its source,
    rebuilt: "Callable[[str], AbstractContextManager[Solution]] | None" = None  # and that edited.

    def run(self, data: bytes, caps: Caps) -> Run:
        if not self.folder:
            return process.run(self.command, data, caps)
        given, answer = (Path(self.folder, f"{self.problem}{end}") for end in (".in", ".out"))
        if self.problem:
            with suppress(OSError):  # What it has made of its folder is its own fault.
                for path in (given, answer):
                    path.unlink(missing_ok=True)
                given.write_bytes(data)
        done = process.run(self.command, data, caps, self.folder, SANITIZER_SETTINGS)
        if self.problem and answer.is_file() and answer.stat().st_size:
            with suppress(OSError), open(answer, "rb") as stream:
                done = done._replace(output=stream.read(MAX_OUTPUT_BYTES + 1))
            if len(done.output) > MAX_OUTPUT_BYTES:
                done = done._replace(excess="too-much-output")
        # Tracebacks should name the student's file, not our copy.
        scratch = os.fsencode(os.path.dirname(self.folder) + os.sep)
        return done._replace(errors=done.errors.replace(scratch, b""))

    def files_written(self) -> list[str]:
        names = sorted(path.name for path in Path(self.folder).glob("*")) if self.folder else []
        return [name for name in names if name not in (f"{self.problem}.in", f"{self.problem}.out")]


def language_of_source(path: str) -> str | None:
    suffix = os.path.splitext(path)[1]
    return SUFFIXES.get(suffix.lower())


def is_source(command: Sequence[str]) -> bool:
    """A script that can be started as it is stays a command, with the interpreter that it names."""
    if len(command) > 1 or not language_of_source(command[0]):
        return False
    with suppress(OSError, TypeError), open(shutil.which(command[0]) or "", "rb") as script:
        return script.read(2) != b"#!"
    return True


def built(source: File, setup: Setup, caps: Caps) -> AbstractContextManager[Solution]:
    return _built_from(source, setup, caps, _source_text(source))


@contextmanager
def _built_from(source: File, setup: Setup, caps: Caps, text: str) -> Iterator[Solution]:
    language, rebuilt = (
        str(language_of_source(source.shown)),
        partial(_built_from, source, setup, caps),
    )
    with _scratch() as (scratch, folder):
        builder, native = _Builder(source, scratch, caps), None
        if language in COMPILERS:
            command, native = builder.native(text, language, setup.compile_flags)
        else:
            command = builder.java(text) if language == "Java" else builder.python(text)
        name, opens_files = os.path.basename(source.shown), bool(_OPENS_FILE.search(text))
        yield Solution(
            command,
            folder,
            setup.problem,
            opens_files,
            name,
            builder.copy_name,
            native,
            text,
            rebuilt,
        )


@contextmanager
def ready_made(command: Sequence[str], problem: str | None) -> Iterator[Solution]:
    """With a `problem` it runs in a scratch folder, since the user may have a NAME.in here."""
    if not problem:
        yield Solution(command)
        return
    program = shutil.which(command[0])
    words = [os.path.abspath(word) if os.path.isfile(word) else word for word in command[1:]]
    with _scratch() as (_folder, folder):
        yield Solution(
            [os.path.abspath(program) if program else command[0], *words], folder, problem
        )


@contextmanager
def _scratch() -> Iterator[tuple[Path, str]]:
    """A folder to build in, and one within it to run in."""
    with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as scratch:
        os.mkdir(folder := os.path.join(scratch, "run"))
        yield Path(scratch), folder


class _Builder:
    def __init__(self, source: File, scratch: Path, caps: Caps) -> None:
        self.copy_name = ""
        self._source = source
        self._scratch = scratch
        self._caps = caps

    def python(self, text: str) -> list[str]:
        source = self._copy(re.sub(r"(?m)\A(.*\n)?#.*coding[:=].*", r"\1#", text))
        check = "import py_compile, sys; sys.exit(not py_compile.compile(sys.argv[1], 'checked'))"
        self._check(self._call([sys.executable, "-P", "-c", check, source]))
        # -P, since a solution may well be called heapq.py.
        return [sys.executable, "-P", "-B", "-X", "utf8", str(self._scratch / source)]

    def native(
        self, text: str, language: str, flags: Sequence[str]
    ) -> tuple[list[str], NativeBuild]:
        beside = ["-iquote", os.path.dirname(os.path.abspath(self._source.path))]
        compiler, source = self._tool(language, *COMPILERS[language]), self._copy(text)
        native = NativeBuild(
            compiler, language, source, [*beside, *flags], self._scratch, self._call
        )
        done, command = native.build()
        self._check(done)
        return command, native

    def java(self, text: str) -> list[str]:
        compiler, runner = self._tool("Java", "javac"), self._tool("Java", "java")
        public = _PUBLIC_CLASS.search(text)  # Java wants the file to be named after it.
        source = self._copy(text, f"{public[1] if public else 'Main'}.java")
        options = ["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d", "classes"]
        self._check(self._call([compiler, *options, source]))
        classes = self._scratch / "classes"
        starters = [
            ".".join(path.relative_to(classes).with_suffix("").parts)
            for path in sorted(
                classes.rglob("*.class"), key=lambda path: (path.stem != "Main", path)
            )
            if b"\x00\x04main" in path.read_bytes()
        ]
        heap = f"-Xmx{max(16, self._caps.megabytes * 3 // 4)}m"
        flags = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xss64m", heap]
        return [runner, *flags, "-cp", str(classes), starters[0] if starters else "Main"]

    def _copy(self, text: str, name: str = "") -> str:
        name = name or os.path.basename(self._source.shown)
        if sys.platform == "win32":  # MinGW knows only the letters of the code page.
            name = name.encode("mbcs", "replace").decode("mbcs")
        # A name from a zip may be too long for this system, or hold what it forbids.
        self.copy_name = name = re.sub(r'[<>:"|?*\0-\x1f]', "_", name)[-60:]
        (self._scratch / name).write_text(text, "utf-8", newline="")
        return name if name[0].isalnum() else os.path.join(os.curdir, name)  # Never an option.

    def _tool(self, language: str, *names: str) -> str:
        if found := next(filter(None, map(shutil.which, names)), None):
            return os.path.abspath(found)
        message = _(
            "{path}: {language} needs {tool}, which is not installed or not on the PATH",
            path=self._source.shown, language=language, tool=names[0],
        )  # fmt: skip
        raise MissingCompilerError(message)

    def _call(self, command: list[str]) -> Run:
        caps = Caps(_COMPILE_SECONDS, _COMPILE_MEGABYTES, self._caps.cancel)
        return process.run(
            command, b"", caps, str(self._scratch), compiler_environment(self._scratch)
        )

    def _check(self, done: Run) -> None:
        if done.excess or done.exit_code:
            too_much = _("compiling it takes too much time or memory")
            message = too_much if done.excess else _("it does not compile")
            error = CompileError(message, self._source.shown)
            error.details = decoded(done.output + done.errors).rstrip()
            raise error


def _source_text(source: File) -> str:
    """Editors on Chinese Windows save GBK or UTF-16, which compilers here would refuse."""
    with open_input(source.path) as stream:
        data = stream.read(_MAX_SOURCE_BYTES + 1)
    if len(data) > _MAX_SOURCE_BYTES:
        raise CompileError(
            _("it is longer than {most} bytes", most=_MAX_SOURCE_BYTES), source.shown
        )
    return decoded(data)
