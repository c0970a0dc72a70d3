"""How many things can run at once, and running them."""

import os
from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def core_count() -> int:
    """The cores that this process may use, which a container or a scheduler may have limited."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def on_threads(
    work: Callable[[_Task], _Result], tasks: Iterable[_Task], threads: int
) -> Generator[_Result, None, None]:
    """The results in order. Closing the generator cancels the tasks that have not begun."""
    if threads < 2:
        yield from map(work, tasks)
        return
    from concurrent.futures import ThreadPoolExecutor  # Slow to import.

    pool = ThreadPoolExecutor(threads)
    try:
        yield from pool.map(work, tasks)
    finally:
        pool.shutdown(cancel_futures=True)
