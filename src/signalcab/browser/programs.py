"""A student's source, as a program that the page builds and runs for us."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from traceback import format_exception_only
from typing import Literal, NamedTuple, Self
from warnings import catch_warnings

from signalcab.browser import dialect
from signalcab.browser.host import Host
from signalcab.contest.running import drafting
from signalcab.contest.running.program import MAX_OUTPUT_BYTES, Caps, Instrument, Program, Run

# What a run needed that a browser lacks. It says nothing against the solution.
Lack = Literal["speed", "stack", "exceptions", "module"]

_NAMES = {"C": "taxi.c", "C++": "taxi.cpp", "Python": "taxi.py"}
_WARNING = re.compile(r"(?m)^\S+ warning: .*\n(?:(?:\s.*|\S+ note: .*)\n)*|^\d+ warnings? .*\n")
_MOST_OBJECT_BYTES = 200 << 20


class _Compilation(NamedTuple):
    build: int | None
    messages: str
    object_bytes: int


@dataclass(kw_only=True)
class PageProgram(Program):
    """Whatever NAME.in it opens holds the input, so it needs no `problem` to begin with."""

    host: Host
    build: int | str = ""  # The page's number for it, or Python source.
    arguments: Sequence[str] = ()
    lacks: dict[bytes, Lack] = field(default_factory=dict)  # By input.
    _files: Sequence[str] = ()

    def compile(self) -> str | None:
        """The errors, if it does not compile."""
        raise NotImplementedError

    def other_readings(self) -> Iterator[Self]:
        """Builds that may be closer to what the source means on a judge."""
        return iter(())

    def run(self, data: bytes, caps: Caps) -> Run:
        ran = self.host.ask(
            "run", program=self.build, name=self.name, arguments=self.arguments,
            input=data.decode(), seconds=caps.seconds, megabytes=caps.megabytes,
            output_bytes=MAX_OUTPUT_BYTES,
        )  # fmt: skip
        self._files = sorted(ran["files"])
        used = [name for name in self._files if name.endswith(".in")]
        used += [name for name in self._files if name.endswith(".out") and not ran["output"]]
        if used and not self.problem:
            self.problem = used[0].rpartition(".")[0]
        if ran["lack"] and (ran["lack"] != "exceptions" or re.search(r"\bcatch\b", self.text)):
            self.lacks[data] = ran["lack"]
        output = (ran["files"].get(f"{self.problem}.out") or ran["output"]).encode()
        done = Run(
            ran["exit_code"], output, ran["errors"].encode(), ran["excess"], ran["seconds"],
            ran["has_read_input"],
        )  # fmt: skip
        return done._replace(excess="too-much-output") if len(output) > MAX_OUTPUT_BYTES else done

    def files_written(self) -> list[str]:
        own = (f"{self.problem}.in", f"{self.problem}.out")
        return [name for name in self._files if name not in own]

    def _built_as(self, build: int | str | None, *arguments: str) -> Self | None:
        return None if build is None else replace(self, build=build, arguments=arguments, lacks={})


class Script(PageProgram):
    def compile(self) -> str | None:
        self.build = self.text
        return _syntax_error(self.text, self.name)

    def edited(self, text: str) -> Program | None:
        return self._built_as(None if _syntax_error(text, self.name) else text)


@dataclass(kw_only=True)
class Compiled(PageProgram):
    reading: dialect.Reading = dialect.with_wide_long

    def __post_init__(self) -> None:
        self._compiled = cache(self._compile)

    def compile(self) -> str | None:
        for self.reading in (dialect.with_wide_long, dialect.as_written):
            build, messages, _size = self._compiled(self._read(self.text), None)
            if build is not None:
                self.build = build
                return None
        return _WARNING.sub("", messages).rstrip()

    def other_readings(self) -> Iterator[Self]:
        tried = {self._read(self.text)}
        for reading in dialect.READINGS:
            if (text := reading(self.text, str(self.language))) not in tried:
                tried.add(text)
                if other := self._built_as(self._compiled(text, None).build):
                    yield replace(other, reading=reading)

    def warnings(self) -> str:
        return self._compiled(self._read(self.text), None).messages

    def instrumented(self, instrument: Instrument) -> Program | None:
        return self._built_as(self._compiled(self._read(self.text), instrument).build)

    def edited(self, text: str) -> Program | None:
        return self._built_as(self._compiled(self._read(text), None).build)

    def drafts(self, texts: Sequence[str]) -> Iterator[Program | None]:
        """Each brings its own global arrays, so with large ones few fit into one build."""
        size = self._compiled(self._read(self.text), None).object_bytes
        count = max(1, _MOST_OBJECT_BYTES // max(1, size))
        for start in range(0, len(texts), count):
            yield from self._drafts_together(texts[start : start + count])

    def _drafts_together(self, texts: Sequence[str]) -> Iterator[Program | None]:
        def build_all(numbered: dict[int, str]) -> tuple[int | None, bytes]:
            build, messages, _size = self._compile(drafting.joined(numbered), "draft")
            return build, messages.encode()

        read = list(map(self._read, texts))
        if self.language == "C" or not (built := drafting.together(read, build_all)):
            return (self._built_as(self._compile(text, "draft").build) for text in read)
        build, numbers = built
        return (self._built_as(build if k in numbers else None, str(k)) for k in range(len(texts)))

    def _read(self, text: str) -> str:
        return self.reading(text, str(self.language))

    def _compile(self, text: str, instrument: str | None) -> _Compilation:
        reply = self.host.ask(
            "compile", name=self.name, source=text, language=self.language, instrument=instrument
        )
        return _Compilation(reply["build"], reply["messages"], reply["bytes"])


def program_of(host: Host, source: str, language: str) -> PageProgram:
    name, kind = _NAMES[language], Script if language == "Python" else Compiled
    text = source.removeprefix("\ufeff").encode(errors="replace").decode()
    return kind(host=host, name=name, language=language, text=text, own_files={name: name})


def _syntax_error(text: str, name: str) -> str | None:
    try:
        with catch_warnings(action="ignore"):
            compile(text, name, "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        words = "".join(format_exception_only(error)).rstrip()
        return re.sub(r'\A\s*File "(.*)", line (\d+)', r"\1:\2", words)
    return None
