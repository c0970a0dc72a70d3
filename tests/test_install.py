"""Each way to install gives a working command outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from support.command import ROOT, SAMPLE, SIGNALCAB, TOWN
from support.networks import write

pytestmark = pytest.mark.install


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    clone = folder / "clone"
    leftovers = shutil.ignore_patterns(
        ".*", "build", "dist", "*.egg-info", "*.so", "__pycache__", "node_modules"
    )
    shutil.copytree(ROOT, clone, ignore=leftovers)
    git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *words)
    # This builds the wheel from the sdist, and so shows that the sdist is whole.
    run(sys.executable, "-m", "build", "--outdir", folder, clone)
    [wheel], [sdist] = folder.glob("*.whl"), folder.glob("*.tar.gz")
    run(
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--outdir",
        folder / "pure",
        clone,
        env=os.environ | {"SIGNALCAB_BUILD": "pure"},
    )
    [pure] = folder.glob("pure/*-py3-none-any.whl")
    return {"wheel": wheel, "pure": pure, "sdist": sdist, "git": f"git+{clone.as_uri()}"}


@pytest.mark.parametrize(
    ("source", "engine"),
    [("wheel", "compiled"), ("git", "compiled"), ("sdist", "pure Python"), ("pure", "pure Python")],
)
def test_install(sources, tmp_path, source, engine):
    programs = tmp_path / "a folder" / "bin"
    run(sys.executable, "-m", "venv", programs.parent)
    env = os.environ | ({} if engine == "compiled" else {"CC": "no-such-compiler"})
    run(programs / "pip", "install", "--no-cache-dir", sources[source], env=env)
    signalcab = programs / "signalcab"
    assert f"({engine} engine" in run(signalcab, "--version")
    assert run(signalcab, SAMPLE, cwd=tmp_path) == "1620.0\n"
    # These need the package's data files.
    run(signalcab, "draw", SAMPLE, "-o", "replay.html", cwd=tmp_path)
    assert "到家" in run(signalcab, "explain", "--lang", "zh", SAMPLE)
    assert "掉头" in run(signalcab, "submission", "--language", "cpp", "--lang", "zh")
    run(signalcab, "package", "--judge", "kattis", "-o", "taxi.zip", cwd=tmp_path)
    assert "agrees" in run(signalcab, "stress", "--cases", 0, "--", signalcab, cwd=tmp_path)
    # The simulation is floating-point, and must round alike however it was installed.
    flow = '<flow id="{0}" end="90" period="3" from="A0B0" to="{0}"/>'
    trips = write(tmp_path / "trips.xml", "routes", flow.format("C2D2"), flow.format("A2B2"))
    files = [*TOWN[:2], "-r", trips, "-o", "/dev/stdout"]
    assert run(f"{signalcab}-duarouter", *files) == run(SIGNALCAB, "route", *files)
    run(signalcab, "simulate", *files[:4], "--seeds", 2, "--report", "report.html", cwd=tmp_path)
    assert list(programs.parent.glob("lib/*/site-packages/signalcab/py.typed"))
