import pytest
from support.site import BUILT, Student, served


@pytest.fixture(scope="session")
def server():
    if not (BUILT / "index.html").exists():
        pytest.fail("the site is not built: run `make test-site`")
    with served() as server:
        yield server


def check(student, server):
    """What holds for every visit."""
    assert student.errors == []
    assert [url for url in student.requests if not url.startswith((server.url, "data:"))] == []


@pytest.fixture
def visit(browser, server):
    """Opens the page in a new profile."""
    students, server.broken = [], None
    server.requested.clear()

    def opened(place="", before=None, **settings):
        context = browser.new_context(**{"locale": "en-GB"} | settings)
        if before:
            context.add_init_script(before)
        students.append(Student(context, server.url + place))
        return students[-1]

    yield opened
    for student in students:
        student.page.context.close()
        check(student, server)


@pytest.fixture(scope="module")
def student(browser, server):
    """One visit for a whole module, as the toolchains take long to start."""
    server.broken = None
    student = Student(browser.new_context(locale="en-GB"), server.url)
    yield student
    student.page.context.close()
    check(student, server)
