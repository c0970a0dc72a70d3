import os
import shutil
import sysconfig
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[2]
CASES = ROOT / "src" / "signalcab" / "contest" / "cases"
SAMPLE = ROOT / "examples" / "sample.in"
TOWN = ["-n", ROOT / "examples" / "town.net.xml", "-r", ROOT / "examples" / "town.trips.xml"]
SIGNALCAB = shutil.which("signalcab", path=sysconfig.get_path("scripts"))


def not_on_windows(reason):
    return pytest.mark.skipif(os.name == "nt", reason=reason)


class Done(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def refusal(self):
        """The message, having checked that this is a clean refusal."""
        assert (self.code, self.out) == (2, "")
        [line] = self.err.splitlines()
        assert line.startswith("signalcab: error: ")
        return line.removeprefix("signalcab: error: ")
