"""Reads each judge's package back, as its documents say that the judge does."""

import re
from itertools import groupby
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

import yaml


class Imported(NamedTuple):
    subtasks: list  # For each: its points, and its tests as pairs of input and answer.
    limits: set  # Pairs of seconds and megabytes.
    solutions: dict  # By suffix.
    statements: list


def unzipped(path):
    with ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return {name: data if name.endswith(".png") else data.decode() for name, data in files.items()}


def luogu(path):
    files = unzipped(path)
    entries = yaml.safe_load(files["config.yml"])
    subtasks = []
    for _, names in groupby(entries, lambda name: entries[name]["subtaskId"]):
        names = list(names)
        tests = [(files[name], files[name.replace(".in", ".out")]) for name in names]
        subtasks.append((sum(entries[name]["score"] for name in names), tests))
    limits = {(e["timeLimit"] / 1000, e["memoryLimit"] / 1024) for e in entries.values()}
    statements = [page.read_text("utf-8") for page in path.parent.glob(f"{path.stem}*.md")]
    return Imported(subtasks, limits, {}, statements)


def hydro(path):
    files = {name.split("/", 1)[1]: text for name, text in unzipped(path).items()}
    config = yaml.safe_load(files["testdata/config.yaml"])
    subtasks = [
        (
            subtask["score"],
            [
                (files[f"testdata/{case['input']}"], files[f"testdata/{case['output']}"])
                for case in subtask["cases"]
            ],
        )
        for subtask in config["subtasks"]
    ]
    limits = {(int(config["time"].removesuffix("ms")) / 1000, int(config["memory"][:-1]))}
    statements = [files["problem_zh.md"], files["problem_en.md"]]
    return Imported(subtasks, limits, {"cpp": files["std/model.cc"]}, statements)


def hustoj(path):
    [item] = ElementTree.parse(path).getroot()
    given, answers = (
        {element.get("name"): element.text for element in item.iter(tag)}
        for tag in ("test_input", "test_output")
    )
    subtasks = []
    for _, names in groupby(sorted(given), lambda name: name.partition(".")[0]):
        names = list(names)
        points = sum(int(re.search(r"\[(\d+)\]", name)[1]) for name in names)
        subtasks.append((points, [(given[name], answers[name]) for name in names]))
    time, memory = item.find("time_limit"), item.find("memory_limit")
    seconds = int(time.text) / {"s": 1, "ms": 1000}[time.get("unit")]
    megabytes = int(memory.text) / {"mb": 1, "kb": 1024}[memory.get("unit")]
    suffixes = {"C++": "cpp", "Python": "py"}
    solutions = {suffixes[s.get("language")]: s.text for s in item.iter("solution")}
    page = "".join(map(item.findtext, ("description", "input", "output", "hint")))
    return Imported(subtasks, {(seconds, megabytes)}, solutions, [page])


def kattis(path):
    files = unzipped(path)
    names = sorted(name for name in files if re.fullmatch(r"data/secret/.*\.in", name))
    subtasks = [
        (
            yaml.safe_load(files[f"{group}/testdata.yaml"])["accept_score"],
            [(files[name], files[name.replace(".in", ".ans")]) for name in names],
        )
        for group, names in groupby(names, lambda name: name.rpartition("/")[0])
    ]
    seconds = float(files["domjudge-problem.ini"].removeprefix("timelimit = "))
    limits = {(seconds, yaml.safe_load(files["problem.yaml"])["limits"]["memory"])}
    solutions = {end: files[f"submissions/accepted/model.{end}"] for end in ("cpp", "py")}
    return Imported(subtasks, limits, solutions, [files["problem.html"]])


READERS = {"luogu": luogu, "hydro": hydro, "hustoj": hustoj, "kattis": kattis}
