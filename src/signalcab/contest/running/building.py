"""Compiles one student's file, and edits of it, each in a folder of its own."""

import os
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from tempfile import mkdtemp

from signalcab.contest.folders import File
from signalcab.contest.running import drafting, process
from signalcab.contest.running.native import (
    COMPILERS,
    NativeCompiler,
    as_argument,
    compiler_environment,
)
from signalcab.contest.running.program import Caps, Instrument, Run
from signalcab.errors import InputError, SignalcabError
from signalcab.files import decoded
from signalcab.language import _

_COMPILE_SECONDS, _COMPILE_MEGABYTES = 60, 2048
_PUBLIC_CLASS = re.compile(r"^[ \t]*public\s+(?:(?:final|abstract)\s+)*class\s+(\w+)", re.MULTILINE)


class CompileError(InputError):
    """`details` is what the compiler printed."""

    details = ""


class MissingCompilerError(SignalcabError):
    pass


class Builder:
    """A build is the command that runs it. All are gone with `scratch`."""

    def __init__(
        self, source: File, language: str, flags: Sequence[str], scratch: Path, caps: Caps
    ) -> None:
        self._source, self._language, self._scratch, self._caps = source, language, scratch, caps
        self._native = None
        if language in COMPILERS:
            beside = ["-iquote", os.path.dirname(os.path.abspath(source.path))]
            compiler = self._tool(*COMPILERS[language])
            self._native = NativeCompiler(compiler, language, [*beside, *flags], self._call)
        self.warnings, self.instrumented = cache(self._warnings), cache(self._instrumented)

    def copy_name(self, text: str) -> str:
        name = os.path.basename(self._source.shown)
        if self._language == "Java":  # It wants the file to be named after the public class.
            name = f"{public[1] if (public := _PUBLIC_CLASS.search(text)) else 'Main'}.java"
        if sys.platform == "win32":  # MinGW knows only the letters of the code page.
            name = name.encode("mbcs", "replace").decode("mbcs")
        # A name from a zip may be too long for this system, or hold what it forbids.
        return re.sub(r'[<>:"|?*\0-\x1f]', "_", name)[-60:]

    def build(self, text: str) -> list[str]:
        if self._native:
            done, command = self._native.build(self._copy(text))
        elif self._language == "Java":
            source = self._copy(text)
            done, command = self._javac(source.parent, [as_argument(source)]), self._java(source)
        else:
            command = self._python(text)
            check = "import py_compile as p, sys; sys.exit(not p.compile(sys.argv[1], 'checked'))"
            source = Path(command[-1])
            done = self._call([*command[:2], "-c", check, as_argument(source)], source.parent)
        if done.excess or done.exit_code:
            too_much = _("compiling it takes too much time or memory")
            message = too_much if done.excess else _("it does not compile")
            error = CompileError(message, self._source.shown)
            error.details = decoded(done.output + done.errors).rstrip()
            raise error
        return command

    def edited(self, text: str) -> list[str] | None:
        try:
            return self.build(text)
        except CompileError:
            return None

    def drafts(self, texts: Sequence[str]) -> Iterator[list[str] | None]:
        """One run of the compiler builds them all, but for those in which it finds an error."""
        if self._language == "Python":
            return map(self._python, texts)

        def build_all(numbered: dict[int, str]) -> tuple[dict[int, list[str]] | None, bytes]:
            build = self._native.drafts if self._native else self._packages
            done, commands = build(self._folder(), numbered)
            return None if done.exit_code or done.excess else commands, done.errors

        if self._language != "C" and (built := drafting.together(texts, build_all)):
            return map(built[0].get, range(len(texts)))
        return map(self.edited, texts)

    def _warnings(self, text: str) -> str:
        return self._native.warnings(self._copy(text)) if self._native else ""

    def _instrumented(self, text: str, instrument: Instrument) -> list[str] | None:
        return self._native.instrumented(self._copy(text), instrument) if self._native else None

    def _python(self, text: str) -> list[str]:
        source = self._copy(re.sub(r"(?m)\A(.*\n)?#.*coding[:=].*", r"\1#", text))
        # -P, since a solution may well be called heapq.py.
        return [sys.executable, "-P", "-B", "-X", "utf8", str(source)]

    def _packages(self, folder: Path, texts: dict[int, str]) -> tuple[Run, dict[int, list[str]]]:
        """Java sources, each in a package of its own."""
        sources = {}
        for number, text in texts.items():
            (package := folder / f"draft{number}").mkdir()
            body = re.sub(r"(?m)^\s*package\s+[\w.]+\s*;", "", text)
            sources[number] = self._copy(f"package {package.name};{body}", package)
        done = self._javac(folder, [str(path.relative_to(folder)) for path in sources.values()])
        return done, {number: self._java(path, folder) for number, path in sources.items()}

    def _javac(self, folder: Path, sources: list[str]) -> Run:
        options = ["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d", "."]
        return self._call([self._tool("javac"), *options, *sources], folder)

    def _java(self, source: Path, root: Path | None = None) -> list[str]:
        root, classes = root or source.parent, source.parent.rglob("*.class")
        starters = [
            ".".join(path.relative_to(root).with_suffix("").parts)
            for path in sorted(classes, key=lambda path: (path.stem != "Main", path))
            if b"\x00\x04main" in path.read_bytes()
        ]
        heap = f"-Xmx{max(16, self._caps.megabytes * 3 // 4)}m"
        flags = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xss64m", heap, "-DONLINE_JUDGE=true"]
        return [self._tool("java"), *flags, "-cp", str(root), starters[0] if starters else "Main"]

    def _folder(self) -> Path:
        return Path(mkdtemp(dir=self._scratch, prefix="build"))

    def _copy(self, text: str, folder: Path | None = None) -> Path:
        path = (folder or self._folder()) / self.copy_name(text)
        path.write_text(text, "utf-8", newline="")
        return path

    def _tool(self, *names: str) -> str:
        if found := next(filter(None, map(shutil.which, names)), None):
            return os.path.abspath(found)
        message = _(
            "{path}: {language} needs {tool}, which is not installed or not on the PATH",
            path=self._source.shown, language=self._language, tool=names[0],
        )  # fmt: skip
        raise MissingCompilerError(message)

    def _call(self, command: list[str], folder: Path) -> Run:
        caps = Caps(_COMPILE_SECONDS, _COMPILE_MEGABYTES, self._caps.cancel)
        return process.run(command, b"", caps, str(folder), compiler_environment(self._scratch))
