"""What cibuildwheel runs on each wheel. A failed compilation gives a slow wheel, not an error."""

import subprocess
from pathlib import Path

SAMPLE = Path(__file__).parents[2] / "examples" / "sample.in"

assert "(compiled engine)" in subprocess.check_output(["signalcab", "--version"], text=True)
assert subprocess.check_output(["signalcab", SAMPLE], text=True) == "1620.0\n"
