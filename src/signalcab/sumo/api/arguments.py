"""Checks what callers pass, with the messages that bad input gets."""

import os
from collections.abc import Iterable, Mapping
from typing import get_args

from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.sumo.model import settings
from signalcab.sumo.model.settings import Listener, Options, RetimingOptions
from signalcab.sumo.model.vehicle_types import CLASSES

WARNINGS = Listener(issue_warning, issue_warning)
PROJECT_WARNINGS = WARNINGS._replace(writes_routes=False)
FilePath = str | os.PathLike[str]
FilePaths = FilePath | Iterable[FilePath]


def file_names(paths: FilePaths) -> list[str]:
    return [*map(os.fsdecode, [paths] if isinstance(paths, str | os.PathLike) else paths)]


def checked(options: Options) -> Options:
    _check_word("objective", options.objective, settings.Objective)
    _check_word("simulator", options.simulator, settings.SimulatorName)
    check_whole("threads", options.threads, 1, settings.MAX_THREADS)
    check_whole("seed", options.seed, 0, 2**63)
    if options.iterations is not None:
        check_whole("iterations", options.iterations, 1, settings.MAX_ITERATIONS)
    if options.max_seconds is not None:
        check_number("max_seconds", options.max_seconds, 0, settings.MAX_SECONDS)
    return options


def checked_retiming(
    retiming: RetimingOptions, lights: Iterable[str] | None, weights: Mapping[str, float] | None
) -> RetimingOptions:
    check_whole("min_cycle", retiming.min_cycle, 1, settings.MAX_CYCLE)
    if retiming.max_cycle is not None:
        check_whole("max_cycle", retiming.max_cycle, 1, settings.MAX_CYCLE)
    check_number("effort", retiming.effort, settings.LEAST_EFFORT, settings.MOST_EFFORT)
    _check_word("adaptive", retiming.adaptive, settings.Adaptive)
    if not isinstance(weights := weights or {}, Mapping):
        raise InputError(f"weights: expected a weight for each class, found {excerpt(weights)}")
    for name, weight in weights.items():
        if name not in CLASSES:
            raise InputError(f"weights: unknown vehicle class {excerpt(name)}")
        check_number(f"weights: {name}", weight, 0, settings.MAX_WEIGHT)
    names = None if lights is None else [lights] if isinstance(lights, str) else [*map(str, lights)]
    return retiming._replace(lights=names, weights=(*weights.items(),))


def check_whole(name: str, number: object, least: int, most: int) -> None:
    if not isinstance(number, int) or not least <= number <= most:
        raise InputError(f"{name}: expected {least} to {most}, found {excerpt(number)}")


def check_number(name: str, number: object, least: float, most: float) -> None:
    if not isinstance(number, int | float) or not least <= number <= most:
        raise InputError(f"{name}: expected {least} to {most}, found {excerpt(number)}")


def _check_word(name: str, word: object, literal: object) -> None:
    if word not in (words := get_args(literal)):
        raise InputError(f"{name}: expected {' or '.join(map(repr, words))}, found {excerpt(word)}")
