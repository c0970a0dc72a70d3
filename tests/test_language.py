import json
import re
from gettext import GNUTranslations
from string import Formatter

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po
from support.command import ROOT, SAMPLE

import signalcab
from signalcab.cli import COMMANDS

PACKAGE = ROOT / "src" / "signalcab"
CATALOGUE = PACKAGE / "locale" / "zh_CN" / "LC_MESSAGES" / "signalcab"


def first(message):
    return message if isinstance(message, str) else message[0]


def fields(text):
    return {(name, form) for _, name, form, _ in Formatter().parse(text) if name}


def test_no_message_lacks_its_translation():
    found = extract_from_dir(PACKAGE, keywords=DEFAULT_KEYWORDS | {"N_": None})
    messages = {first(message) for _, _, message, *_ in found}
    with open(f"{CATALOGUE}.po", "rb") as po, open(f"{CATALOGUE}.mo", "rb") as mo:
        written = {first(entry.id): first(entry.string) for entry in read_po(po) if entry.id}
        compiled = GNUTranslations(mo)
    assert set(written) == messages, "run `make translations`"
    for english, chinese in written.items():
        assert chinese not in ("", english)
        assert fields(chinese) == fields(english)
        assert chinese in (compiled.gettext(english), compiled.ngettext(english, "", 1))


def test_the_flag_or_the_variable_chooses_and_the_locale_does_not(cli, monkeypatch):
    wait = "1420.0 变绿灯（1400 mod 60 = 20，南北向的绿灯持续到周期内的第 40 个时间单位）"
    for name in ("LANG", "LC_ALL", "LANGUAGE"):
        monkeypatch.setenv(name, "zh_CN.UTF-8")
    english = cli("explain", SAMPLE).out
    assert english.isascii()
    assert wait in cli("explain", SAMPLE, "--lang", "zh").out
    assert wait in cli("--lang", "zh", "explain", SAMPLE).out
    assert wait in signalcab.load(SAMPLE).itinerary().directions(lang="zh-CN")
    monkeypatch.setenv("SIGNALCAB_LANG", "zh")
    assert wait in cli("explain", SAMPLE).out
    assert cli("explain", SAMPLE, "--lang", "en").out == english
    assert "expected en or zh" in cli("explain", SAMPLE, "--lang", "fr").refusal


def test_the_answer_and_json_are_never_translated(cli):
    assert cli("--lang", "zh", SAMPLE).out == "1620.0\n"
    chinese = cli("explain", "--json", "--lang", "zh", SAMPLE).out
    assert json.loads(chinese) == json.loads(cli("explain", "--json", SAMPLE).out)


def test_an_input_error(cli, tmp_path):
    (tmp_path / "a.in").write_text(SAMPLE.read_text().replace("20 40 30", "20 40"))
    refusal = cli(tmp_path / "a.in", "--lang", "zh").refusal
    assert refusal.endswith(":5: 南北向绿灯时长 g 的第 2 行：本行应有 3 个数，实际有 2 个")


@pytest.mark.parametrize("command", sorted(set(COMMANDS) - {"simulate", "route", "retime"}))
def test_no_english_sentence_is_left_in_the_help(cli, command):
    text = cli(command, "--lang", "zh", "--help").out.partition("示例")[0]
    assert text.startswith("用法：signalcab")
    assert re.findall(r"(?<![-\w])[a-z]+ [a-z]+\b", text.replace(f"signalcab {command}", "")) == []


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("plan FILE --arrive-by 100", "再早出发也来不及：即使 0 时刻出发，也要 1620.0 才能到"),
        ("plan FILE --leave-between 5 1", "--leave-between：结束时刻 1 不能早于开始时刻 5"),
        ("plan FILE --arrive-by 0.3", "--arrive-by：应为 0 到"),
        ("plan FILE", "必须给出 --arrive-by --leave-between --reorder 中的一个"),
        ("grade a.py", "缺少必需的参数：--tests"),
        ("stress a.py --cases x", "参数 --cases：应为介于 0 和 1000000 之间的整数，实际为 'x'"),
        ("solve --nonsense", "无法识别的参数：--nonsense"),
    ],
)
def test_usage_errors(cli, words, message):
    arguments = [SAMPLE if word == "FILE" else word for word in words.split()]
    assert cli(*arguments, "--lang", "zh").refusal.startswith(message)
    assert cli(*arguments).refusal.isascii()


@pytest.mark.parametrize("view", ["to_svg", "to_html"])
def test_no_english_is_left_in_a_picture(view):
    page = getattr(signalcab.load(SAMPLE).itinerary(), view)(lang="zh")
    page = re.sub(r"(?s)<(script|style).*?</\1>|&\w+;|JavaScript|Shift", "", page)
    shown = re.findall(r'>([^<]+)<|(?:title|aria-label)="([^"]*)', page)
    assert len(shown) > 20
    assert re.findall("[a-z]{2,}", " ".join(map("".join, shown))) == []
