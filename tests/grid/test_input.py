import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.command import CASES, SAMPLE
from support.problems import generated

import signalcab

pytestmark = pytest.mark.core

TEXT = SAMPLE.read_text()
FULL_WIDTH = str.maketrans("0123456789 ", "０１２３４５６７８９\u3000")


def with_line(number, line):
    lines = TEXT.splitlines()
    lines[number - 1] = line
    return "\n".join(lines) + "\n"


AS_PEOPLE_SAVE_IT = {
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian, unmarked": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "crlf": TEXT.replace("\n", "\r\n"),
    "cr": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace(" ", "\t"),
    "no-break spaces": TEXT.replace(" ", "\xa0"),
    "no-break spaces in cp1252": TEXT.replace(" ", "\xa0").encode("cp1252"),
    "zero-width spaces": TEXT.replace(" ", " \u200b"),
    "full-width": TEXT.translate(FULL_WIDTH),
    "full-width in gbk": TEXT.translate(FULL_WIDTH).encode("gbk"),
    "ctrl-z": TEXT + "\x1a",
    "blank lines": "\n" + TEXT.replace("\n", "\n \n"),
    "no final newline": TEXT.rstrip(),
    "one line": " ".join(TEXT.split()),
    "one value a line": "\n".join(TEXT.split()),
    "commas": TEXT.replace(" ", ",").replace("\n", ",,\n"),
    "chinese commas": TEXT.replace(" ", "，"),
    "semicolons": TEXT.replace(" ", ";"),
    "quoted cells": re.sub(r"\d+", r'"\g<0>"', TEXT).replace(" ", ","),
    "decimal points": re.sub(r"\d+", r"\g<0>.0", TEXT),
    "decimal commas": re.sub(r"\d+", r"\g<0>,00", TEXT).replace(" ", ";"),
    "exponents": re.sub(r"\d+", lambda number: f"{int(number[0]):.2E}", TEXT),
    "title": "Sample Input 1\n---\n" + TEXT,
    "numbered title": "1. Sample\n2020 final\n" + TEXT,
    "chinese title": "样例输入 #1\n" + TEXT,
    "chinese title in gbk": ("样例输入 #1\n" + TEXT).encode("gbk"),
    "a heading on the first line": "输入：" + TEXT,
    "a numbered heading on it": "Sample #1 " + TEXT,
    "fences": f"### Input\n```text\n{TEXT}```\n",
}


@pytest.mark.parametrize("name", AS_PEOPLE_SAVE_IT)
def test_reads_like_the_clean_file(name):
    assert signalcab.loads(AS_PEOPLE_SAVE_IT[name]) == signalcab.loads(TEXT)


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16"])
@pytest.mark.parametrize("indent", [0, 1, 2])
def test_a_long_file_reads_wherever_its_head_is_cut(tmp_path, encoding, indent):
    text = generated("random", 150, 150, 1).text()
    (tmp_path / "long.in").write_text(" " * indent + text.translate(FULL_WIDTH), encoding)
    assert signalcab.load(tmp_path / "long.in") == signalcab.loads(text)


@pytest.mark.parametrize(
    ("tail", "line"),
    [("1620.0\n", 11), ("1620", 11), ("\n16.5\n", 12), ("Sample Output 1\n```\n1620.0\n```", 13)],
)
def test_a_pasted_answer_earns_a_note(tail, line):
    with pytest.warns(signalcab.InputWarning, match=f"<text>:{line}: .*looks like the answer"):
        assert signalcab.loads(TEXT + tail).solve() == 1620


BAD = {
    "empty": ("", None, "expected n and m, found an empty input"),
    "binary": (b"\x7fELF\x02\x01\x01\x00\x00", 1, "found binary data"),
    "prose": ("hello there", 1, "n, the number of rows: .* found 'hello'"),
    "one crossing": ("1 1\n5\n5\n", 1, "a single crossing has no spot"),
    "too many crossings": (
        "2001 2000\n1 2 3",
        1,
        "expected 2 to 4000000 crossings, found 2001 2000",
    ),
    "a promise not kept": (
        "2000 2000\n1 2 3\n",
        2,
        "row offsets: expected 1999 values, found the end",
    ),
    "cut in the lights": (
        TEXT[:28],
        5,
        r"green g \(2 rows of 3\): expected 6 values, found the end",
    ),
    "cut in an order": (TEXT[:-5], 10, "order 1 is missing.* expected 8 values, found the end"),
    "too few orders": (with_line(9, "2"), 10, "q = 2, so order 2 is missing"),
    "a light missing": (
        with_line(5, "20 40"),
        5,
        "row 2 of north-south green g: expected 3 .* found 2",
    ),
    "a light extra": (
        with_line(6, "20 20 20 20"),
        6,
        "row 1 of east-west green r: expected 3 .* found 4",
    ),
    "an offset missing": (with_line(3, "100"), 3, "column offsets: expected 2 values on this line"),
    "a leading 0 offset": (with_line(2, "0 200"), 2, "row offsets: expected 1 value on this line"),
    "gaps": (with_line(3, "300 100"), 3, r"w\[2\].*more than the 300 .* found 100 .*not gaps"),
    "a light of 0": (
        with_line(5, "20 0 30"),
        5,
        r"g of crossing \(2, 2\): .* 1 to 1000000.* found 0",
    ),
    "a negative light": (with_line(7, "20 20 -5"), 7, r"r of crossing \(2, 3\).* found -5"),
    "a light of 0, wrapped": ("\n".join(with_line(5, "0 4 3").split()), 9, "found 0"),
    "a light past 32 bits": (with_line(4, "4294967306 20 10"), 4, "found 4294967306"),
    "a fraction": (with_line(2, "200.5"), 2, "offset of row 2 .* whole number .* found 200.5"),
    "a fraction with an exponent": (with_line(2, "2.005e2"), 2, "found '2.005e2'"),
    "a remark among the lights": (with_line(4, "my lights\n10 20 10"), 4, "found 'my'"),
    "a superscript": (with_line(2, "10²"), 2, "found '10²'"),
    "an escape": (with_line(2, "2\x1b[31m"), 2, "the byte 0x1B"),
    "off the grid": (with_line(8, "3 1 2 1"), 8, "x1 of the home spot: expected a row from 1 to 2"),
    "not adjacent": (
        with_line(10, "2 2 1 2 1 1 1 3"),
        10,
        "drop-off of order 1: .*adjacent.* 1 1 1 3",
    ),
    "more orders than q": (TEXT + "2 2 1 2 1 2 1 3\n", 11, "end after q = 1, found 1 more order"),
    "a value after an order": (TEXT.rstrip() + " 7\n", 10, "order 1: expected 8 values .* found 9"),
    "too many orders": (with_line(9, "1000001"), 9, "q, the number of orders: .* 0 to 1000000"),
    "the input twice": (TEXT + TEXT, 11, "end after q = 1, found the same input again"),
    "a column of line numbers": (TEXT + "1\n2\n3\n", 11, "end after q = 1, found 3 more values"),
    "a count of tests": ("1\n" + TEXT, 1, "n and m: expected 2 .* found 1 .*count of tests"),
    "two tests": ("2\n" + TEXT + TEXT, 1, "count of tests"),
    "line numbers": (
        "".join(f"{k} {x}\n" for k, x in enumerate(TEXT.splitlines(), 1)),
        1,
        "line numbers",
    ),
    "n and m swapped": (with_line(1, "3 2"), 2, "row offsets: expected 2 .* found 1 .*swapped"),
    "a network": ('<?xml version="1.0"?>\n<net/>', None, "found XML; .* -n"),
    "a misspelt header": (with_line(1, "n 3"), 4, "line 1 was skipped as a title"),
    "line numbers under cr": (with_line(5, "20 0 30").replace("\n", "\r"), 5, "found 0"),
}


@pytest.mark.parametrize("name", BAD)
def test_names_the_line_and_the_cause(name):
    text, line, pattern = BAD[name]
    with pytest.raises(signalcab.InputError, match=pattern) as caught:
        signalcab.loads(text)
    assert (caught.value.file, caught.value.line) == ("<text>", line)


@pytest.mark.parametrize("change", [lambda row: row[:-1], lambda row: [*row, "1"]])
@pytest.mark.parametrize(("rows", "columns"), [(1, 4), (2, 2), (3, 4), (9, 8)])
def test_every_ragged_row_of_lights_is_blamed(change, rows, columns):
    lines = generated("tiny", rows, columns, 2).text().splitlines()
    for index in range(3, 3 + 2 * rows):
        broken = [*lines[:index], " ".join(change(lines[index].split())), *lines[index + 1 :]]
        with pytest.raises(signalcab.InputError, match="on this line") as caught:
            signalcab.loads("\n".join(broken))
        assert caught.value.line == index + 1


PIECES = st.sampled_from(
    [b"", b" ", b"\n", b"\r", b"0", b"1", b"9", b"-", b".", b",", b"\xa0", b"\x1b"]
)


@st.composite
def damaged_samples(draw):
    data = TEXT.encode()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = (
            data[:at] + draw(PIECES | st.binary(max_size=3)) + data[at + draw(st.integers(0, 4)) :]
        )
    return data


@pytest.mark.filterwarnings("ignore::signalcab.InputWarning")
@settings(max_examples=600)
@given(st.binary(max_size=60) | damaged_samples(), st.booleans())
def test_any_bytes_give_an_answer_or_an_input_error(data, strict):
    try:
        assert signalcab.loads(data, strict=strict).solve() >= 0
    except signalcab.InputError as error:
        assert "expected" in error.message


def test_strict_accepts_an_empty_or_absent_line_of_offsets():
    text = (CASES / "one-row.in").read_text()
    for layout in (text, text.replace("\n\n", "\n")):
        assert signalcab.loads(layout, strict=True).solve() == 17.5


@pytest.mark.filterwarnings("ignore::signalcab.InputWarning")
@pytest.mark.parametrize(
    ("text", "line", "pattern"),
    [
        (with_line(4, "10 1001 10"), 4, r"1 to 1000 \(the contest's limit\)"),
        (with_line(3, "100 100001"), 3, "1 to 100000"),
        ((CASES / "no-orders.in").read_text(), 9, "1 to 30"),
        (generated("tiny", 101, 2, 1).text(), 1, "1 to 100 "),
        (with_line(4, "10  20 10"), 4, "layout, column 4"),
        (with_line(2, "0200"), 2, "layout, column 1"),
        (TEXT.replace("\n", "\r\n"), 1, "found a carriage return"),
        (TEXT.rstrip(), 10, "found the end of the input"),
        (TEXT + "1620.0\n", 11, "expected the end of the input"),
        ("\ufeff" + TEXT, 1, "the byte 0xEF"),
    ],
)
def test_strict_refuses_what_is_otherwise_read(text, line, pattern):
    signalcab.loads(text)
    with pytest.raises(signalcab.InputError, match=pattern) as caught:
        signalcab.loads(text, strict=True)
    assert caught.value.line == line
