"""Every way to change one operator, name or number: a slip of the pen may be anywhere."""

import re
from collections.abc import Iterator
from itertools import chain, combinations, pairwise, zip_longest

from signalcab.contest.diagnosing.editing.source import OPERAND, PARENTHESES, Change, Edit, Source

_AFTER_VALUE = r"(?:(?<=[\w)\]])|(?<=[\w)\]] ))"
_PLUS_OR_MINUS_ONE = rf"{_AFTER_VALUE}[-+]\s*1\b(?!\.)"
_TEMPLATE = (
    r"\b(?:[A-Z]\w{2,}|vector|pair|\w*queue|deque|\w*map|\w*set|tuple|array|greater|less|\w+_cast)"
    r"\s*<[\w\s,:<>\[\]*+]*>"
)
_COMPARISONS = {
    "<": ("<=", ">"), ">": (">=", "<"), "<=": ("<", ">="), ">=": (">", "<="),
    "==": ("!=",), "!=": ("==",),
}  # fmt: skip
_OPPOSITES = (("&&", "||"), ("and", "or"), ("min", "max"))
_LIKELIEST_FIRST = (
    "wrong-comparison", "wrong-variable", "missing-parentheses", "wrong-constant",
    "wrong-operator", "wrong-jump",
)  # fmt: skip
_TWINS = "nm hw gr xy ij ab rc uv st dk NM HW GR XY AB"


def slips(source: Source) -> Iterator[Edit]:
    """The kinds take turns, so that a limit on their number leaves none out."""
    kinds = (_comparisons, _operators, _variables, _variables_by_line, _constants, _twice, _jumps)
    rounds = zip_longest(*(kind(source) for kind in kinds), _indents(source))
    return filter(None, chain.from_iterable(rounds))


def likelier_slips(source: Source, edit: Edit) -> list[Edit]:
    """Several edits may mend one line: to drop a check also mends a slip within it."""
    if edit.name not in _LIKELIEST_FIRST:
        return []
    on_line = [other for other in slips(source) if other.line == edit.line]
    likelier = _LIKELIEST_FIRST[: _LIKELIEST_FIRST.index(edit.name)]
    return [other for name in likelier for other in on_line if other.name == name]


def _signs(source: Source) -> list[re.Match[str]]:
    templates = [range(*found.span()) for found in source.find(_TEMPLATE)]
    return [
        sign
        for sign in source.find(r"(?<![-<>=])(?<!operator)(?:[<>]=?|[=!]=)(?![<>=])")
        if not any(sign.start() in template for template in templates)
    ]


def _comparisons(source: Source) -> Iterator[Edit]:
    name = "wrong-comparison"
    yield from source.each(name, rf"(if\s*\(\s*{OPERAND}\s*)=(?!=)", r"\1==")
    for choice in (0, 1):
        for sign in _signs(source):
            is_in_for = re.search(r"\bfor\s*\([^;)]*;[^;]*$", source.code[: sign.start()])
            for new in _COMPARISONS[sign[0]][choice : 1 if is_in_for else choice + 1]:
                yield source.edit(name, [(*sign.span(), new)])


def _twice(source: Source) -> Iterator[Edit]:
    """What is wrong for the rows is mostly wrong for the columns too, close by."""
    for name, changes in (
        ("wrong-comparison", [(*s.span(), _COMPARISONS[s[0]][0]) for s in _signs(source)]),
        ("wrong-constant", list(_neighbouring_numbers(source))),
        ("wrong-constant", [(*found.span(), "") for found in source.find(_PLUS_OR_MINUS_ONE)]),
    ):
        earlier: dict[tuple[str, str], list[Change]] = {}
        for change in changes:
            alike = earlier.setdefault((source.code[change[0] : change[1]], change[2]), [])
            for other in alike[-2:]:
                if source.line_at(change[0]) - source.line_at(other[0]) <= 1:
                    yield source.edit(name, [other, change])
            alike.append(change)


def _neighbouring_numbers(source: Source) -> Iterator[Change]:
    for number in source.find(r"(?:[=<>+]|range\()\s*([0-4])\b(?![.\w])"):
        for new in (int(number[1]) + 1, int(number[1]) - 1):
            if 0 <= new <= 4:
                yield *number.span(1), str(new)


def _operators(source: Source) -> Iterator[Edit]:
    name = "wrong-operator"
    summed = rf"({OPERAND})\s*([-+])\s*({OPERAND})"
    yield from source.each("missing-parentheses", rf"%\s*{summed}", r"% (\1 \2 \3)")
    yield from source.each(
        "missing-parentheses", rf"(?<![\w.)\]]){summed}(?=\s*[%/])", r"(\1 \2 \3)"
    )
    macro = r"(?m)(#\s*define\s+\w+(?:\([^()]*\))?[ \t]+)([^;\n]*[-+][^;\n]*?)[ \t]*$"
    yield from source.each("missing-parentheses", macro, r"\1(\2)")
    for one, other in (*_OPPOSITES, *(pair[::-1] for pair in _OPPOSITES)):
        yield from source.each(name, rf"\b{one}\b" if one.isalpha() else re.escape(one), other)
    yield from source.each(name, r"[-+]=", "=")
    yield from source.each(name, rf"{_AFTER_VALUE}\+(?![+])", "-")
    yield from source.each(name, rf"{_AFTER_VALUE}-(?![->])", "+")
    statement = r"(?:(?<=[;{})\n])|(?<=[;{}) ] ))(\w+\s*)=(?!=)(?=[^;\n]*[-(])"
    yield from source.each(name, statement, r"\1+=")
    difference = rf"(?<![\w.)\]])(\w+\[[^;\n]*?\]\s*-\s*{OPERAND})(?=\s*[;)\n])"
    absolute = r"Math.abs(\1)" if source.language == "Java" else r"abs(\1)"
    yield from source.every(name, difference, absolute)


def _twins(source: Source) -> list[tuple[str, str]]:
    """Names that are easy to mix up: they differ in one such letter, or are declared together."""
    names = list(dict.fromkeys(re.findall(r"\b[A-Za-z_]\w*", source.code)))
    twins = [
        (one, other)
        for letters in (*_TWINS.split(), "12")
        for one in names
        if (other := one.replace(*letters)) != one and other in names and len(one) <= 4
    ]
    arrays = r"(\w+)((?:\[[^]]*\])+)\s*,\s*(\w+)\2"
    twins += [(found[1], found[3]) for found in source.find(arrays)]
    for words in (("row", "col"), ("rows", "cols"), ("green", "red"), ("ns", "ew")):
        twins += combinations([word for word in words if word in names], 2)
    return list(dict.fromkeys(twins))


def _uses(source: Source, one: str, other: str) -> list[Change]:
    """Each with the other name for it. What is declared or assigned at the top stays."""
    declarations = [
        range(*found.span())
        for found in source.find(r"\b(?:int|long|ll|double|bool)\b[\w\s,\[\]*+]*[;)=]")
    ]
    return [
        (*found.span(), other if found[0] == one else one)
        for found in source.find(rf"\b(?:{one}|{other})\b")
        if not any(found.start() in declaration for declaration in declarations)
    ]


def _variables(source: Source) -> Iterator[Edit]:
    for one, other in _twins(source):
        for change in _uses(source, one, other):
            yield source.edit("wrong-variable", [change])


def _variables_by_line(source: Source) -> Iterator[Edit]:
    for one, other in _twins(source):
        uses = _uses(source, one, other)
        for line in dict.fromkeys(source.line_at(use[0]) for use in uses):
            for lines in ((line,), (line, line + 1)):
                changes = [use for use in uses if source.line_at(use[0]) in lines]
                if len(changes) > 1:
                    yield source.edit("wrong-variable", changes)


def _constants(source: Source) -> Iterator[Edit]:
    name = "wrong-constant"
    for table in source.find(r"[{\[(]((?:\s*-?\d\s*,){3}\s*-?\d\s*)[}\])]"):
        items = table[1].split(",")
        for a, b in combinations(range(4), 2):
            swapped = [items[{a: b, b: a}.get(k, k)] for k in range(4)]
            yield source.edit(name, [(*table.span(1), ",".join(swapped))])
    yield from source.each(name, _PLUS_OR_MINUS_ONE, "")
    yield from (source.edit(name, [change]) for change in _neighbouring_numbers(source))
    yield from source.each(name, r"\s*[*/]\s*2(?:\.0)?\b|\b2\s*\*(?!\*)\s*", "")
    yield from source.each(name, rf"(?<=range)({PARENTHESES})", r"(\1 + 1)")


def _jumps(source: Source) -> Iterator[Edit]:
    nothing = "pass" if source.language == "Python" else ""
    yield from source.each("wrong-jump", r"\bbreak\b", "continue")
    yield from source.each("wrong-jump", r"\b(?:break|continue)\b", nothing)
    if not nothing:
        early = rf"(\bif\s*{PARENTHESES}[\s{{]*)return\b[^;]*"
        yield from source.each("wrong-jump", early, r"\1")
        yield from source.each("wrong-jump", rf"(\b(?:if|for)\s*{PARENTHESES})\s*;", r"\1")
    else:
        yield from source.each("wrong-jump", r"(\bif\b.*:\s*)return\b.*", r"\1pass")


def _indents(source: Source) -> Iterator[Edit]:
    """The last line of a block is moved out of it, or the line after a block into it."""
    lines = source.find(r"(?m)^([ \t]*)\S") if source.language == "Python" else []
    for before, after in pairwise(lines):
        for moved, model in ((before, after), (after, before)) * (len(before[1]) > len(after[1])):
            edit = source.edit("wrong-indentation", [(*moved.span(1), model[1])])
            text = edit.shown[0].partition(" - ")[2]
            shown = (f"{edit.line} - {moved[1]}{text}", f"{edit.line} + {model[1]}{text}")
            yield edit._replace(shown=tuple(line.expandtabs(4) for line in shown))
