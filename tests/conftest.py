import os
import shutil
import sys
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")


def pytest_addoption(parser):
    parser.addoption(
        "--engine",
        choices=("compiled", "source"),
        help="compiled: fail unless the extension built; source: run the .py files instead of it",
    )


def pytest_configure(config):
    wanted = config.getoption("--engine")
    if wanted == "source":
        import signalcab

        for folder in Path(signalcab.__file__).parent.glob("*/**"):
            finder = FileFinder(str(folder), (SourceFileLoader, [".py"]))
            sys.path_importer_cache[str(folder)] = finder
        sys.modules["cython"] = None  # As on a machine without it.
    from signalcab.engine.search import COMPILED

    if wanted and (wanted == "compiled") != COMPILED:
        raise pytest.UsageError(f"the engine is not the {wanted} one")


@pytest.fixture
def cli(capfd):
    """Runs the command in this process."""
    from support.command import Done

    from signalcab.cli import main

    def run(*arguments, is_stand_in=False):
        code = main([str(argument) for argument in arguments], is_stand_in)
        return Done(code, *capfd.readouterr())

    return run


@pytest.fixture(scope="module")
def browser():
    if sys.platform == "win32":
        pytest.importorskip("playwright")
    from playwright.sync_api import sync_playwright

    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Chromium: install it (apt-get install chromium), or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=path, args=quiet)
