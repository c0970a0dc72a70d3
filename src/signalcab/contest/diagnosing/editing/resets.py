"""Edits a student's source so that each search begins with the arrays that the first one had.

The search is the loop that pops a queue, and it begins with the block that holds this loop.
"""

import ast
import re
from collections.abc import Iterator

from signalcab.contest.diagnosing.editing.source import INDICES, Edit, Source
from signalcab.language import _

_CHANGERS = "push|push_back|push_front|emplace|emplace_back|insert|add|append|appendleft|offer|put"
_CHANGED = re.compile(
    rf"(?<![\w.])(\w+)(?:{INDICES}+(?:\.\w+)?\s*(?:[|+]?=(?!=)|\+\+)|{INDICES}*\.(?:{_CHANGERS})\()"
    r"|heappush\(\s*(\w+)"
)
_POPS = re.compile(r"\b(?:heap)?pop\w*\s*\(|\.(?:poll|get|erase)\s*\(")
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
_JAVA_RESET = """
class Reset_ {
    static void clear(Object o, int value) {
        if (o instanceof java.util.Collection) ((java.util.Collection<?>) o).clear();
        if (o instanceof java.util.Map) ((java.util.Map<?, ?>) o).clear();
        if (o instanceof Object[]) for (Object row : (Object[]) o) clear(row, value);
        if (o instanceof boolean[]) java.util.Arrays.fill((boolean[]) o, false);
        if (o instanceof int[]) java.util.Arrays.fill((int[]) o, value);
        if (o instanceof long[]) java.util.Arrays.fill((long[]) o, value);
        if (o instanceof double[]) java.util.Arrays.fill((double[]) o, value);
    }
}
"""


def reset_edits(source: Source) -> Iterator[Edit]:
    return _python_edits(source.text) if source.language == "Python" else _braced_edits(source)


def _edit(text: str, line: int, names: list[str]) -> Edit:
    told = _("we reset {names} before each search", names=_(", ").join(names))
    return Edit("state-not-reset", text, line, told=told)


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
                yield _edit(ast.unparse(tree), block.lineno, names)
                return


def _braced_edits(source: Source) -> Iterator[Edit]:
    text, code, blocks = source.text, source.code, source.blocks()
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
    names = _changed(search)
    # A static array of the block is reset after its declaration; any other is new each time.
    for static in re.finditer(r"\bstatic\b[^;]*;", before):
        opening = code.index(static[0], opening) + len(static[0])
    names = [name for name in names if not _is_declared(name, code[opening:end])]
    times = [n for n in names if re.search(rf"[<>]=?\s*{n}\s*\[|\b{n}{INDICES}+\s*[<>]", search)]
    # First only what it does not seem to clear; but it may also clear a part of an array.
    clearing = r"[;{{}}]\s*(?:(?:memset|fill)\s*\(\s*&?{0}\b|{0}\.(?:clear|assign)\b)"
    uncleared = [name for name in names if not re.search(clearing.format(name), f";{before}")]
    for chosen in filter(None, (uncleared, names)):
        for filled in ([], times):
            if source.is_native:
                resets = [
                    (_NATIVE_FILL if n in filled else _NATIVE_RESET).format(n) for n in chosen
                ]
            else:
                resets = [f"Reset_.clear({n}, {10**9 * (n in filled)});" for n in chosen]
            edited = text[:opening] + "".join(resets) + text[opening:]
            edited += _JAVA_RESET * (not source.is_native)
            yield _edit(edited, source.line_at(opening), chosen)


def _is_declared(name: str, code: str) -> bool:
    after_type = rf"\b(?!(?:else|return|sizeof)\b)\w+[\s&]\s*{name}\b"
    return bool(re.search(rf"{after_type}|>\s*{name}\s*[;({{=]", code))
