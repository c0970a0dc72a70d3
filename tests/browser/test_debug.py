"""The job "Find my bug". benchmarks/site.py compares many more solutions with the command."""

import pytest
from support.classroom import STUDENTS
from support.command import ROOT, SAMPLE
from support.oracles import by_clock
from support.problems import Problem

pytestmark = pytest.mark.site
CPP, PYTHON, C = ((STUDENTS / name).read_text() for name in ("taxi.cpp", "taxi.py", "ring.c"))
WRONG_PYTHON = (ROOT / "examples" / "wrong.py").read_text()
NO_SUSPENDING = "delete WebAssembly.Suspending"
MARKUP = "<img src=x onerror=alert(1)>"


def edited(source, *edits):
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    return source


def first_failure(student, source, language=None):
    """The headline. The rest of the diagnosis is cut short."""
    student.submit(source, language)
    student.page.wait_for_selector(".comparison, #stop-debug[hidden]", state="attached")
    student.page.evaluate("document.querySelector('#stop-debug:not([hidden])')?.click()")
    student.wait("debug")
    return student.text("#verdict")


@pytest.mark.parametrize(
    ("language", "name"), [("cpp", "right-on-red"), ("python", "u-turn-on-red")]
)
def test_an_example_gets_its_name_a_small_input_and_the_route(student, language, name):
    student.go("debug")
    student.paste("code", "")
    student.page.click(f"#example-{language}")
    student.page.keyboard.press("Enter")
    student.wait("debug")
    assert student.names() == [name]
    problem = Problem.parse(student.text(".failing pre"))
    assert len(problem.g) * len(problem.g[0]) <= 12
    assert student.text(".expected pre") == f"{by_clock(problem):.1f}" != student.text(".yours pre")
    assert student.page.locator("#debug-replay iframe").count() == 1


def test_a_right_solution_that_leans_on_gcc_and_linux_passes(student):
    source = edited(
        CPP,
        "typedef long long ll;", "typedef long ll;\nconst ll BIG=1L<<40;int spare[5000][5000];",
        "int main(){", '#define F(x) freopen(#x".in","r",stdin),freopen(#x".out","w",stdout)\n'
        "main(){F(taxi);register int k=__gcd(4,6)+__lg(9);spare[4999][k]=clock();",
        "cin>>n>>m;", 'scanf("%d%d",&n,&m);size_t wide=BIG;if(BIG/2<1e9||wide<1e9)return 3;',
        'printf("%.1f\\n",t/2.0);', 'try{printf("%.1Lf\\n",t/2.0L);}catch(...){}system("pause");',
    )  # fmt: skip
    assert student.debug(source)[0].startswith("No bug found")
    assert "taxi.in or taxi.out" in student.text("#report")
    assert "the judge's limits" in student.text("#caveats")


def test_an_index_out_of_range_is_found_at_its_line(student):
    source = edited(CPP, "ll h[N],w[N],", "ll h[20],w[20],")
    assert student.debug(source)[1] == ["arrays-too-small"]
    assert "out of bounds for type 'll[20]'" in student.text("#report")
    student.page.click(".clue pre button")
    assert "[" in student.text("#code .marked")


def test_c_is_built_as_c(student):
    source = edited(
        C, "#include <stdio.h>", '#include <stdio.h>\nint class;\n#define printf(...) puts("7")'
    )
    assert first_failure(student, source, "C") == "Wrong answer: the sample fails."
    assert student.text(".yours pre") == "7"


@pytest.mark.parametrize(
    ("source", "line"),
    [(f"#include <stdio.h>\n\n#error {MARKUP}\n", 3), (f"import os\n{MARKUP}", 2)],
)
def test_a_compilers_message_stays_text_and_marks_its_line(student, source, line):
    assert student.debug(source)[0] == "It does not compile here."
    assert MARKUP in student.text("#report")
    assert student.text("#code .marked") == source.splitlines()[line - 1]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("volatile int k = 0; for (;;) k++;", "Time-out (over 10 s)"),
        (f'for (;;) puts("{MARKUP}");', "Too much output"),
        ("for (;;) { char *volatile kept = malloc(1 << 24); }", "Too much memory"),
        ("volatile int k = main(); return k + 1;", "recursion went deeper"),
        ("volatile int zero = 0; return 7 / zero;", "Crash (signal SIGFPE)"),
    ],
)
def test_runaway_c_is_ended(student, body, words):
    first_failure(student, f"#include <stdio.h>\n#include <stdlib.h>\nint main() {{ {body} }}", "C")
    assert words in student.text("#findings")
    assert student.page.locator("#report img").count() == 0


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("while True:\n  try: sum(range(10**9))\n  except: pass", "Time-out (over 10 s)"),
        ("while True: print('x' * 99)", "Too much output"),
        ("kept = [bytes(10**8) for _ in range(99)]", "Too much memory"),
        ("def f(): f()\nf()", "Crash (exit code 1)"),
        (
            "import sys, functools\nsys.setrecursionlimit(10**7)\n"
            "@functools.cache\ndef f(k): return f(k + 1)\nf(0)",
            "recursion went deeper",
        ),
        ("import numpy", "a module that the page lacks"),
    ],
)
def test_runaway_python_is_ended(student, source, words):
    first_failure(student, source, "Python")
    assert words in student.text("#findings")


@pytest.mark.parametrize(
    "reading",
    [
        "(setattr(sys, 'stdin', open(0)) or sys.stdin).read()",
        "open('taxi.in').read()",
        "__import__('os').read(0, __import__('os').fstat(0).st_size)",
    ],
)
def test_python_reads_as_on_a_judge_until_it_is_stopped(student, reading):
    source = edited(
        PYTHON,
        "sys.stdin.read()", reading,
        'print(f"{drive(place, home, now):.1f}")',
        "import threading\nthreading.stack_size(1 << 26)\nassert sys.maxsize > 1e18\n"
        "def main(): open(1, 'w').write(f'{drive(place, home, now):.1f}')\n"
        "threading.Thread(target=main).start()",
    )  # fmt: skip
    student.submit(source)
    student.page.wait_for_function(
        "() => /[2-9]\\d of \\d+ inputs/.test(document.getElementById('debug-status').innerText)"
        " || document.getElementById('stop-debug').hidden"
    )
    assert student.text("#verdict") == ""
    student.page.click("#stop-debug")
    student.wait("debug")
    assert student.text("#verdict").startswith("Stopped. It was right on the first")


def test_ones_own_input_is_checked_and_tried_first(student):
    source = edited(PYTHON, "now = 0", "now = 0 if g[0][0] != 777 else -500")
    student.go("debug")
    student.page.click("#given-box summary")
    student.paste("given", SAMPLE.read_text().replace("20 40 30", "20 40"))
    assert student.debug(source)[0] == "Your own input has an error."
    assert student.text("#given .marked") == "20 40"
    student.paste("given", SAMPLE.read_text().replace("10 20 10", "777 20 10"))
    assert first_failure(student, source) == "Wrong answer on taxi.in."
    student.paste("given", "")


def test_java_is_sent_to_the_command_and_code_survives_a_reload(visit):
    student = visit()
    student.debug((STUDENTS / "cars.java").read_text())
    assert "signalcab stress Main.java" in student.text("#report")
    student.page.reload()
    assert "import java" in student.text("#code")
    assert student.page.input_value("#source-language") == "Java"


def test_tab_indents_and_escape_lets_it_leave_the_editor(visit):
    student = visit("#debug")
    student.paste("code", "x")
    for key in ("Tab", "Escape", "Tab", "Tab"):
        student.page.keyboard.press(key)
    assert student.page.evaluate("localStorage['signalcab.code']") == "    x"
    assert student.page.evaluate("document.activeElement.id") == "run-debug"


def test_a_failed_download_of_the_compiler_can_be_tried_again(visit, server):
    student, server.broken = visit(), "llvm.core.wasm"
    student.debug("#include <stdio.h>\nerror")
    assert "The download failed" in student.text("#debug-status")
    server.broken = None
    student.page.click("#debug-status button")
    student.wait("debug")
    assert student.text("#verdict") == "It does not compile here."


def test_an_older_browser_gets_the_same_diagnosis_in_chinese(visit):
    student = visit(before=NO_SUSPENDING, locale="zh-CN")
    headline, names = student.debug(WRONG_PYTHON)
    assert (headline[:4], names) == ("答案错误", ["u-turn-on-red"])
    assert student.page.evaluate("navigator.serviceWorker.controller !== null")
