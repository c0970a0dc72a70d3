import subprocess

import pytest
from support.command import ROOT


@pytest.fixture(scope="session")
def shortcuts(tmp_path_factory):
    program = tmp_path_factory.mktemp("shortcuts") / "shortcuts.exe"
    subprocess.run(
        ["g++", "-O2", "-std=c++14", "-o", program, ROOT / "tests/support/shortcuts.cpp"],
        check=True,
    )
    return program
