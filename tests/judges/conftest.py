import io
from contextlib import redirect_stdout
from functools import cache

import pytest

from signalcab.cli import main


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    """The path of a judge's package, which is written once for each set of flags."""

    @cache
    def written(judge, *flags):
        path = tmp_path_factory.mktemp(judge) / ("taxi.xml" if judge == "hustoj" else "taxi.zip")
        with redirect_stdout(io.StringIO()):
            assert main(["package", "--judge", judge, "-o", str(path), *flags]) == 0
        return path

    return written
