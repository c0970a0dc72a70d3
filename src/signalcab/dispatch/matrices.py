"""Fills a matrix, a row to a search, on all cores."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from signalcab.cores import core_count
from signalcab.dispatch.departures import Progress
from signalcab.errors import InputError

MAX_PLACES = 2000

_Row = TypeVar("_Row")


def check_size(count: int, name: str) -> None:
    if count > MAX_PLACES:
        raise InputError(f"{name}: expected at most {MAX_PLACES} for a matrix, found more")


def rows(row: Callable[[int], _Row], count: int, progress: Progress | None) -> list[_Row]:
    pool, done = ThreadPoolExecutor(core_count()), []
    try:
        for found in pool.map(row, range(count)):
            done.append(found)
            if progress:
                progress(len(done), count)
    finally:
        pool.shutdown(cancel_futures=True)
    return done
