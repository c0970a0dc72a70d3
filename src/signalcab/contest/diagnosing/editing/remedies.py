"""The usual cure for each of the mistakes that beginners often make in their languages."""

import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise

from signalcab.contest.diagnosing.editing.resets import reset_edits
from signalcab.contest.diagnosing.editing.room import array_sizes
from signalcab.contest.diagnosing.editing.source import (
    INDICES,
    NUMBER,
    OPERAND,
    PARENTHESES,
    Change,
    Edit,
    Source,
    value_of,
)
from signalcab.language import _

_SPECIFIER = r"%(\.\d+)?(?:I64d|l{0,2}d|[lL]?f)"
_LARGEST = (
    r"(?i)\b(?:0x7f{7}|0x7f{15}|2147483647|9223372036854775807)l*\b"
    r"|\b(?:INT|L?LONG|LONG_LONG)_MAX\b|\b(?:Integer|Long)\.MAX_VALUE"
)
_SCALARS = r"(?:int|long long|long|ll|LL|double|float|bool)"
_HAS_HEAP = r"priority_queue|PriorityQueue|heap|\bset\s*<|TreeSet"
_SHARED_ROWS = rf"\[({INDICES}(?:\s*\*\s*{OPERAND})?)\s*\]\s*\*\s*({OPERAND})"
_READS = r"cin|scanf|(?i:read|next|input|int\(|\brd)"
_LOOP_BODY = 40  # Characters.
_FLIPPED = {"<": ">", ">": "<"}


def output_remedies(source: Source) -> Iterator[Edit]:
    """For a solution that prints nothing, or its answer in a wrong form."""
    yield from source.every("output-not-flushed", r"\bfclose\s*\(\s*stdout\s*\)", "")
    for writer in source.find(r"(\w+)\s*=\s*new\s+(?:Print|Buffered|OutputStream|File)Writer"):
        printing = rf"\b{writer[1]}\.(?:print\w*|write|format|append)\s*{PARENTHESES}\s*;"
        yield from source.every("output-not-flushed", printing, rf"\0 {writer[1]}.flush();")
    yield from source.every("mixed-streams", r"(?<=sync_with_stdio\()\s*(?:false|0)", "true")
    if source.is_native and "%I64d" in source.text:
        places = re.finditer("%I64d", source.text)
        yield source.edit("format-specifier", [(*found.span(), "%lld") for found in places])
    for string in re.finditer(r'(?:printf|scanf)\s*\(\s*(?:\w+\s*,\s*)?"(.*?)"', source.text):
        if source.is_native and source.code[string.start()] != " ":
            for new in ("%lld", "%d", r"%\1lf", r"%\1Lf"):
                changed = re.sub(_SPECIFIER, new, string[1])
                yield source.edit("format-specifier", [(*string.span(1), changed)])


def remedies(source: Source) -> Iterator[Edit]:
    """An edit may mend the mistakes of those after it too, so the narrowest come first."""
    return chain(
        output_remedies(source),
        returns(source),
        first_values(source, "0"),
        _offsets(source),
        _numbers(source),
        queue_remedies(source),
        _language_traps(source),
        reset_edits(source),
        _marks(source),
    )


def renamed(source: Source, name: str) -> str:
    edits = source.every("name-clash", rf"(?<!std::)\b{name}\b", f"{name}_")
    return next((edit.text for edit in edits), source.text)


def first_values(source: Source, value: str) -> Iterator[Edit]:
    """Gives that value to every plain variable of a function that is declared without one."""
    bodies = [(a, b) for a, b in source.blocks().items() if source.code[:a].rstrip()[-1:] == ")"]
    changes = [
        (place, place, f"={value}")
        for line in source.find(rf"(?<=[;{{}}])\s*{_SCALARS}(\s[^;{{}}]*;)")
        if source.is_native and any(a < line.start(1) < b for a, b in bodies)
        for names in [re.sub(PARENTHESES, lambda call: "#" * len(call[0]), line[1])]
        for bare in re.finditer(r"(?:^|,)\s*\w+(?=\s*[,;])", names)
        for place in [line.start(1) + bare.end()]
    ]
    if changes:
        yield source.edit("uninitialised", changes)


def queue_remedies(source: Source) -> Iterator[Edit]:
    name = "queue-order"
    ordering = (
        r"operator\s*(?:[<>]|\(\s*\))\s*\([^{;]*\{|def __lt__.*|\bcmp\w*\s*=?[\s\[\]&]*\([^{;]*\{"
    )
    for found in source.find(rf"(?:{ordering})[^}}]*?(?<![-<>])([<>])(?![<>])"):
        yield source.edit(name, [(*found.span(1), _FLIPPED[found[1]])])
    if source.language == "C++":
        item = r"((?:[^<>,;]|<(?:[^<>;]|<(?:[^<>;]|<[^<>;]*>)*>)*>)+)"
        ascending = r"priority_queue<\1, std::vector<\1>, std::greater<\1> >"
        yield from source.every(name, rf"priority_queue\s*<{item}>", ascending)
        yield from source.every(name, r"\bgreater(?=\s*<)", "less")
        yield from source.every(name, r"\bless(?=\s*<)", "greater")
        yield from source.every("equal-times-dropped", r"\bset(?=\s*<)", "multiset")
    elif source.language == "Java":
        difference = rf"\(int\)\s*\(({OPERAND})\s*-\s*({OPERAND})\)"
        both_ways = r"Double.compare(\1, \2)", r"Double.compare(\2, \1)"
        yield from source.each(name, difference, *both_ways)
        yield from source.each(name, rf"compare\(({OPERAND}),\s*({OPERAND})\)", r"compare(\2, \1)")
        subtracted = rf"(compareTo[^;]*return|->)\s*({OPERAND})\s*-\s*({OPERAND})"
        yield from source.each(name, subtracted, r"\1 \3 - \2")
    elif pushes := source.find(r"heappush\(\s*\w+\s*,\s*[(\[]"):
        for key in (-1, 1):  # Where the time may be in the tuple.
            changes = [
                source.change(push, rf"heappush(\1, (\2[{key}], \2))")
                for push in source.find(rf"heappush\(\s*(\w+)\s*,\s*({OPERAND})\s*\)")
            ]
            # The first entry is often put in as it is, and so has no key.
            pop = r"(lambda e: e[1] if len(e) == 2 and e[1:] and type(e[1]) is tuple and "
            pop += rf"e[1][{key}] == e[0] else e)(\0)"
            changes += [source.change(p, pop) for p in source.find(r"[\w.]*heappop\(\s*\w+\s*\)")]
            if changes:
                line = source.line_at(pushes[-1].start())
                told = _("we sort the queue by another item of the tuple")
                yield source.edit(name, changes)._replace(line=line, told=told)


def returns(source: Source) -> Iterator[Edit]:
    blocks = source.blocks()
    for found in source.find(rf"\b({_SCALARS})\s+(?!main\b)\w+\s*\([^(){{}};]*\)\s*\{{"):
        body = source.code[found.end() : blocks.get(found.end() - 1, 0)]
        if source.is_native and "return" not in body:
            yield source.edit("missing-return", [(*found.span(1), "void")])


def _offsets(source: Source) -> Iterator[Edit]:
    """The two loops that read h and w, with other bounds; or the two lists with other heads."""
    if source.language == "Python":
        line = r"(?m)^[ \t]*\w+\s*=\s*((?:\[[0, ]*\]\s*\+\s*)?)(?=.*(?:split|range|\b[nm]\b))"
        heads = ("", "[0] + ", "[0, 0] + ")
        for one, other in islice(pairwise(source.find(line)), 3):
            for head in heads:
                yield source.edit("offsets-misread", [(*f.span(1), head) for f in (one, other)])
        loop = r"range\([^()]*\b([nm])\b[^()]*\)"
        bounds = [r"range(\1 - 1)", r"range(1, \1)", r"range(2, \1 + 1)"]
    else:
        loop = r"(\w+)\s*=\s*\d\s*;\s*\w+\s*<=?\s*([nmNM])\b[^;]*"
        bounds = [r"\1 = 1; \1 < \2", r"\1 = 2; \1 <= \2"]
    for one, other in pairwise(source.find(loop)):
        is_apart = re.search(r"[;\]]", source.code[one.end() : other.start()].lstrip(";"))
        reads = re.search(_READS, source.code[one.start() : other.end() + _LOOP_BODY])
        if is_apart and reads and (one.groups()[-1] + other.groups()[-1]).lower() == "nm":
            for new in bounds:
                yield source.edit("offsets-misread", [source.change(f, new) for f in (one, other)])


def _numbers(source: Source) -> Iterator[Edit]:
    byte = r"(memset\s*\([^,;]*,\s*)(?!\s*(?:0\s*,|false|-1))[^,;]+"
    yield from source.every("memset-bytes", byte, r"\10x4f")
    yield from source.every("infinity-overflows", _LARGEST, r"(\0 / 2)")
    literal = rf"1\s*<<\s*\d\d\b|10\s*\*\*\s*\d\b|{NUMBER}"
    small: dict[str, list[Change]] = {}
    sizes = array_sizes(source)
    for found in source.find(literal):
        is_power = not re.fullmatch(NUMBER, found[0])
        if found.span() not in sizes and (is_power or 999 <= value_of(found[0]) < 10**8):
            is_factor = re.search(r"[*%/]\s*$", source.code[: found.start()])
            small.setdefault(found[0], []).extend([(*found.span(), "1000000000")] * (not is_factor))
    yield from (source.edit("infinity-too-small", places) for places in small.values() if places)
    if source.language == "Python":
        yield from source.every("integer-division", r"//(?=\s*2\b)", "/")
        yield from source.each("integer-division", r"//(?=\s*2\b)", "/")
        yield from source.each("half-units", r"\b(?:int|round)(?=\((?!input|next))", "")
        return
    yield from source.every("32-bit-floats", r"\bfloat\b", "double")
    yield from source.every("narrow-integers", r"\bshort\b(?:\s+int\b)?", "int")
    yield from source.every("integer-division", r"/\s*2\b(?!\.)", "/ 2.0")
    yield from source.each("integer-division", r"/\s*2\b(?!\.)", "/ 2.0")


def _language_traps(source: Source) -> Iterator[Edit]:
    if source.language == "Python":
        shared = source.find(_SHARED_ROWS)
        changes = [source.change(found, _unshared(found[0])) for found in shared]
        yield from [source.edit("shared-rows", changes)] if changes else []
        return
    remainder = r"\(([^()]*-[^()]*)\)\s*%\s*(\d+)"
    yield from source.every("negative-remainder", remainder, r"(\1 + \2) % \2")
    if source.language == "Java":
        compared = rf"(?<![\w.)\]])((?!null|\d){OPERAND})\s*==\s*((?!null|\d){OPERAND})"
        yield from source.each("compares-references", compared, r"java.util.Objects.equals(\1, \2)")
        return
    yield from source.every("dangling-reference", r"&(?=\s*[][\w, ]+=\s*\w+\.(?:top|front)\()", " ")
    changes, auto = [], "auto" if source.language == "C++" else "__auto_type"
    reading_twice = r"(?:[^();]*?\b(\w+)\(\))(?:[^();]*?\b\3\(\))+[^();]*"
    for call in source.find(rf"\b(?!if\b|while\b)(\w+)\(({reading_twice})\)"):
        first, *rest = call[2].split(f"{call[3]}()")
        reads = "".join(f"{auto} a{k}={call[3]}();" for k in range(len(rest)))
        arguments = first + "".join(f"a{k}{text}" for k, text in enumerate(rest))
        changes.append((*call.span(), f"({{{reads} {call[1]}({arguments});}})"))
    if changes:
        yield source.edit("argument-order", changes)


def _unshared(code: str) -> str:
    return re.sub(_SHARED_ROWS, lambda row: f"[{_unshared(row[1])} for _ in range({row[2]})]", code)


def _marks(source: Source) -> Iterator[Edit]:
    """Without its marks a search only does more work, as long as it compares times."""
    setting = rf"\b(\w+){INDICES}+\s*=\s*(true|True|1)\b(?=\s*[;,\n])"
    for array in dict.fromkeys(found[1] for found in source.find(setting)):
        marks = [found for found in source.find(setting) if found[1] == array]
        unset = {"true": "false", "True": "False", "1": "0"}
        is_cleared = source.find(
            rf"(?:pop|poll)\w*\([^{{}}]*?\b{array}{INDICES}+\s*=\s*(?:0|[fF]alse)"
        )
        guards_push = source.find(
            rf"if[\s(]*(?:!|not )\s*{array}{INDICES}+\s*(?:\)|:)[\s{{]*"
            rf"(?:{array}{INDICES}+\s*=\s*\w+[\s;,]*)?\w+(?:\.(?:push|append|add|offer)|\[)"
        )
        is_spfa = guards_push and not is_cleared and not re.search(_HAS_HEAP, source.code)
        name = "queue-mark-never-cleared" if is_spfa else "marks-hide-a-route"
        edit = source.edit(name, [(*found.span(2), unset[found[2]]) for found in marks])
        yield _without_marks(edit, array)._replace(line=source.line_at(marks[-1].start()))
    for made in source.find(r"(\w+)\s*=\s*(?:set\(|\{\w+\})"):
        adding = rf"\b{made[1]}\.add(?=\()"
        for edit in source.every("marks-hide-a-route", adding, f"{made[1]}.discard"):
            yield _without_marks(edit, made[1])


def _without_marks(edit: Edit, name: str) -> Edit:
    return edit._replace(told=_("we leave out the marks in {name}", name=name))
