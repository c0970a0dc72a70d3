"""Many edits of one source in one build, as starting a compiler is most of its work."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import TypeVar

_Build = TypeVar("_Build")

_DIRECTIVE = r"(?m)^[ \t]*#[ \t]*(?:{})\b.*"
_BLAMED_DRAFT = re.compile(rb"(?m)^draft(\d+)\S*:\s+(?:error|required from here)")
_DRAFT_ATTEMPTS = 3


def together(
    texts: Sequence[str], build_all: Callable[[dict[int, str]], tuple[_Build | None, bytes]]
) -> tuple[_Build, Collection[int]] | None:
    """One build, and the numbers of the texts in it: those with an error are left out.

    `build_all` gives a build or None, and the compiler's errors.
    """
    left = dict(enumerate(texts))
    for _attempt in range(_DRAFT_ATTEMPTS):
        build, errors = build_all(left)
        if build is not None:
            return build, left
        blamed = set(map(int, _BLAMED_DRAFT.findall(errors)))
        left = {number: text for number, text in left.items() if number not in blamed}
        if not (blamed and left):
            break
    return None


def joined(texts: dict[int, str]) -> str:
    """C++ sources as namespaces of one program, whose argument is the number of the one to run."""
    first = next(iter(texts.values()))
    parts = re.findall(_DIRECTIVE.format("include|if|ifdef|ifndef|elif|else|endif"), first)
    for number, text in texts.items():
        body = re.sub(_DIRECTIVE.format("include|pragma"), "", text)
        body = re.sub(r"\b\w+\s+main\s*\([^)]*\)", "void main_()", body)
        parts += [f"namespace draft{number} {{", f'#line 1 "draft{number}"', body, "}"]
        parts += [f"#undef {name}" for name in re.findall(r"#\s*define\s+(\w+)", body)]
    parts += ['#line 1 "all"', "#include <stdlib.h>", "int main(int, char **words_) {"]
    parts += [f"if (atoi(words_[1]) == {k}) draft{k}::main_();" for k in texts] + ["}\n"]
    return "\n".join(parts)
