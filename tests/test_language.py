import json
import re
from gettext import GNUTranslations
from string import Formatter

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po
from support.command import ROOT, SAMPLE

import signalcab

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
    wait = "在 (2, 2) 等待 20，1420.0 变绿灯（1400 mod 60 = 20，南北向的绿灯持续到 40）"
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
    assert refusal.endswith(":5: 南北向绿灯时长 g 的第 2 行：应为“本行有 3 个数”，实际为“2”")


@pytest.mark.parametrize("view", ["to_svg", "to_html"])
def test_no_english_is_left_in_a_picture(view):
    page = getattr(signalcab.load(SAMPLE).itinerary(), view)(lang="zh")
    page = re.sub(r"(?s)<(script|style).*?</\1>|&\w+;|JavaScript|Shift", "", page)
    shown = re.findall(r'>([^<]+)<|(?:title|aria-label)="([^"]*)', page)
    assert len(shown) > 20
    assert re.findall("[a-z]{2,}", " ".join(map("".join, shown))) == []
