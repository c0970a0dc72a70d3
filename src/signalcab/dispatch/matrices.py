"""Fills a matrix, a row to a search, on all cores."""

from collections.abc import Callable
from contextlib import closing
from typing import TypeVar

from signalcab.cores import core_count, on_threads
from signalcab.dispatch.departures import Progress
from signalcab.errors import InputError

MAX_PLACES = 2000

_Row = TypeVar("_Row")


def check_size(count: int, name: str) -> None:
    if count > MAX_PLACES:
        raise InputError(f"{name}: expected at most {MAX_PLACES} for a matrix, found more")


def rows(row: Callable[[int], _Row], count: int, progress: Progress | None) -> list[_Row]:
    done = []
    with closing(on_threads(row, range(count), core_count())) as results:
        for found in results:
            done.append(found)
            if progress:
                progress(len(done), count)
    return done
