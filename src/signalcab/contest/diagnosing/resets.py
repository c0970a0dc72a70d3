"""Edits a student's source so that each search begins with the arrays that the first one had.

The search is the loop that pops a queue, and it begins with the block that holds this loop. All
of this is guesswork: an edit proves something only if the edited solution turns out right.
"""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

_CHANGERS = "push|push_back|push_front|emplace|emplace_back|insert|add|append|appendleft|offer|put"
_INDICES = r"(?:\s*\[(?:[^][]|\[(?:[^][]|\[[^][]*\])*\])*\])"
_CHANGED = re.compile(
    rf"(?<![\w.])(\w+)(?:{_INDICES}+(?:\.\w+)?\s*(?:[|+]?=(?!=)|\+\+)|{_INDICES}*\.(?:{_CHANGERS})\()"
    r"|heappush\(\s*(\w+)"
)
_POPS = re.compile(r"\b(?:heap)?pop\w*\s*\(|\.(?:poll|get|erase)\s*\(")
_NOT_CODE = re.compile(r"""//.*|(?s:/\*.*?\*/)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""")
# In a struct, an array can be assigned like a vector or a queue.
_NATIVE_RESET = (
    "{{struct box_ {{__typeof__({0}) v;}}; static struct box_ first_; static int is_kept_; "
    "if (is_kept_++) *(struct box_ *) &{0} = first_; else first_ = *(struct box_ *) &{0}; "
    '__asm__ __volatile__("" ::: "memory");}}'
)
# These bytes make a large number in an int, a long long, a float and a double alike.
_NATIVE_FILL = "__builtin_memset((void *) &{0}, 0x4F, sizeof {0});"
_PYTHON_RESET = """
import copy as copy_
first_ = globals().setdefault("first_of_{0}", None) or [copy_.deepcopy({0})]
globals()["first_of_{0}"] = first_
{0}.clear()
({0}.extend if hasattr({0}, "extend") else {0}.update)(copy_.deepcopy(first_[0]))
"""


class Edit(NamedTuple):
    text: str
    names: list[str]  # Of the variables that are reset,
    line: int  # and where.


def with_resets(text: str, language: str | None) -> Iterator[Edit]:
    if language == "Python":
        return _python_edits(text)
    return _native_edits(text) if language in ("C", "C++") else iter(())


def _changed(code: str) -> list[str]:
    return list(dict.fromkeys(map("".join, _CHANGED.findall(code))))


def _python_edits(text: str) -> Iterator[Edit]:
    tree = ast.parse(text)
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    for block in ast.walk(tree):
        if not isinstance(block, ast.FunctionDef | ast.For):
            continue
        loops = (ast.unparse(node) for node in block.body if isinstance(node, ast.While))
        if search := next(filter(_POPS.search, loops), ""):
            search += "".join(ast.unparse(f) for f in functions if f"{f.name}(" in search)
            named = (node for node in ast.walk(block) if isinstance(node, ast.Name))
            fresh = {node.id for node in named if isinstance(node.ctx, ast.Store)}
            if names := [name for name in _changed(search) if name not in fresh]:
                start = sum(isinstance(node, ast.Global | ast.Nonlocal) for node in block.body)
                block.body[start:start] = ast.parse("".join(map(_PYTHON_RESET.format, names))).body
                yield Edit(ast.unparse(tree), names, block.lineno)
                return


def _native_edits(text: str) -> Iterator[Edit]:
    code = _NOT_CODE.sub(lambda found: re.sub(".", " ", found[0]), text)
    blocks = _blocks(code)
    loops = (
        (found.start(), blocks.get(found.end() - 1, 0))
        for found in re.finditer(r"\bwhile\s*\([^{};]*\{", code)
    )
    loops_with_changes = [(a, b) for a, b in loops if _changed(code[a:b])]
    if not loops_with_changes:
        return
    # The innermost that pops, as a loop over the orders may hold the search.
    start, end = min(
        loops_with_changes, key=lambda at: (not _POPS.search(code[slice(*at)]), at[1] - at[0])
    )
    opening = max((a for a, b in blocks.items() if a < start and b >= end), default=-1) + 1
    search, before = code[start:end], code[opening:start]
    for function in re.finditer(r"\w[\s&*]+(\w+)\s*\([^(){};]*\)\s*\{", code):
        if function[1] not in ("if", "while") and re.search(rf"\b{function[1]}\s*\(", search):
            search += code[function.end() : blocks.get(function.end() - 1, 0)]
    clearing = r"[;{{}}]\s*(?:(?:memset|fill)\s*\(\s*&?{0}\b|{0}\.(?:clear|assign)\b)"
    names = [
        name for name in _changed(search) if not re.search(clearing.format(name), f";{before}")
    ]
    # A static array of the block is reset after its declaration; any other is new each time.
    for static in re.finditer(r"\bstatic\b[^;]*;", before):
        opening = code.index(static[0], opening) + len(static[0])
    names = [name for name in names if not _is_declared(name, code[opening:end])]
    times = [n for n in names if re.search(rf"[<>]=?\s*{n}\s*\[|\b{n}{_INDICES}+\s*[<>]", search)]
    for filled in ([], times) if times else ([],) * bool(names):
        resets = "".join((_NATIVE_FILL if n in filled else _NATIVE_RESET).format(n) for n in names)
        line = text.count("\n", 0, opening) + 1
        yield Edit(text[:opening] + resets + text[opening:], names, line)


def _is_declared(name: str, code: str) -> bool:
    after_type = rf"\b(?!(?:else|return|sizeof)\b)\w+[\s&]\s*{name}\b"
    return bool(re.search(rf"{after_type}|>\s*{name}\s*[;({{=]", code))


def _blocks(code: str) -> dict[int, int]:
    """The place of each opening brace, with that of the one that closes it."""
    blocks, opened = {}, []
    for brace in re.finditer("[{}]", code):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            blocks[opened.pop()] = brace.start()
    return blocks
