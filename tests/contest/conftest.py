import subprocess

import pytest
from support.command import ROOT


@pytest.fixture(scope="session")
def shortcuts(tmp_path_factory):
    program = tmp_path_factory.mktemp("shortcuts") / "shortcuts"
    subprocess.run(["g++", "-O2", "-o", program, ROOT / "tests/support/shortcuts.cpp"], check=True)
    return program
