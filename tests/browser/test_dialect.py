import pytest

from signalcab.browser.dialect import as_written, with_wide_long, with_wide_sizes


@pytest.mark.parametrize(
    ("written", "wide"),
    [
        ("long a; unsigned long int b;", "long long a; unsigned long long int b;"),
        ("x = 1L << 40 | 0xffUL | 7lu | 2LL;", "x = 1LL << 40 | 0xffULL | 7llu | 2LL;"),
        ('scanf("%ld %5lu %lld %lf", &a);', 'scanf("%lld %5llu %lld %lf", &a);'),
        ("best = LONG_MAX - labs(d);", "best = LLONG_MAX - llabs(d);"),
        ("#define int long\n", "#define int long long\n"),
    ],
)
def test_long_gets_64_bits(written, wide):
    assert with_wide_long(written, "C++") == wide


@pytest.mark.parametrize(
    "text",
    [
        "long long a; long\nlong b; long unsigned long c; long double d; double long e;",
        "long /* very */ long a; // long ago",
        'int along, x1L; puts("long 1L"); y = 1.5L + 1e-9L + n%ld;',
        "int\nmain() { return main(); }",
    ],
)
def test_all_else_stays(text):
    assert with_wide_long(text, "C++") == text


def test_sizes_get_64_bits_too():
    wide = with_wide_sizes("std::size_t a = SIZE_MAX; ptrdiff_t b; long c;", "C++")
    assert wide == "unsigned long long a = UINT64_MAX; long long b; long long c;"


@pytest.mark.parametrize("before", ["", "#include <cstdio>\n", "int n; // n\n\n", "void f() {}\n"])
def test_main_gets_its_type(before):
    assert as_written(f"{before}main() {{}}", "C++") == f"{before}int main() {{}}"
