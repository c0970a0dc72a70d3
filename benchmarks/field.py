"""What the calibrations share: small scenes in both simulators, and sweeps of a model's constants.

A scene is a folder of files. sumo's figures are kept in build/bench under a hash of those files.
"""

import json
import re
import sys
import warnings
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

from measure import HERE, WORK, heading, row, run
from scenarios import BIN

import signalcab

sys.path.append(str(HERE.parent / "tests"))  # Scenes are built with the tests' `support`.
KEPT = WORK / "field"


class Scene(NamedTuple):
    name: str
    net: Path
    routes: Path
    additional: tuple[Path, ...] = ()
    options: tuple[tuple[str, object], ...] = ()  # sumo's, such as ("step-length", 0.5).


def folder_for(name):
    folder = KEPT / re.sub(r"\W+", "-", name)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def in_sumo(scene, seeds=5):
    """The mean trip for each seed."""
    texts = [path.read_text() for path in (scene.net, scene.routes, *scene.additional)]
    undated = re.sub(r"<!--.*?-->", "", repr((texts, scene.options, seeds)))
    kept = folder_for("sumo") / f"{sha256(undated.encode()).hexdigest()[:20]}.json"
    if not kept.exists():
        kept.write_text(json.dumps([_one_run(scene, seed) for seed in range(seeds)]))
    return json.loads(kept.read_text())


def _one_run(scene, seed):
    flags = [f"--{name}={value}" for name, value in scene.options]
    flags += ["-a", ",".join(map(str, scene.additional))] if scene.additional else []
    with TemporaryDirectory() as folder:
        output = ["--tripinfo-output", f"{folder}/info.xml", "--tripinfo-output.write-unfinished"]
        run(BIN / "sumo", "-n", scene.net, "-r", scene.routes, *flags, *output, "--seed", seed)
        trips = ET.parse(f"{folder}/info.xml").iter("tripinfo")
        return mean(float(trip.get("duration")) + float(trip.get("departDelay")) for trip in trips)


def in_ours(scene, seeds=10):
    """The mean trip for each seed. They run in this process, where `sweep` sets the constants."""
    files = {"net": scene.net, "routes": scene.routes, "additional": scene.additional}
    with warnings.catch_warnings(action="ignore"), ThreadPoolExecutor(1) as executor:
        project = signalcab.load_project(**files, options=dict(scene.options))
        return [own.mean_trip for own in project.simulate(seeds, executor=executor).seeds]


def error(scene):
    return mean(in_ours(scene)) / mean(in_sumo(scene)) - 1


def compare(title, scenes):
    heading(title, "Scene", "Ours", "sumo", "Difference")
    errors = []
    for scene in scenes:
        ours, theirs = mean(in_ours(scene)), mean(in_sumo(scene))
        errors.append(ours / theirs - 1)
        row(scene.name, f"{ours:.1f}", f"{theirs:.1f}", f"{errors[-1]:+.1%}")
    print(f"\nMedian size {median(map(abs, errors)):.1%}, {min(errors):+.1%} to {max(errors):+.1%}")


def sweep(scenes, parameters, candidates):
    """Try each candidate of each constant in turn. `parameters` is a model's dataclass, which
    the simulation reads at the start of each run."""
    heading("Errors in the mean trip", "Constant", "Value", "Mean", "Mean size", "Worst")
    for name, values in candidates.items():
        for value in values:
            with patch.object(parameters, name, value):
                errors = [*map(error, scenes)]
            figures = mean(errors), mean(map(abs, errors)), max(errors, key=abs)
            row(name, value, *(f"{figure:+.1%}" for figure in figures))
