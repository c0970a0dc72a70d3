"""Shares runs over the workers of any executor, such as Dask's."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from hashlib import sha256
from threading import Lock
from typing import Any, Generic, TypeVar

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")


class Workers(Generic[_Task, _Outcome]):
    """`job` is large, so it is sent only to a worker that turns out to lack it."""

    def __init__(self, job: Callable[[_Task], _Outcome], executor: Executor) -> None:
        self._submit, self._packed = executor.submit, pickle.dumps(job)
        self._key = sha256(self._packed).digest()

    def outcomes(self, tasks: Sequence[_Task]) -> Iterator[_Outcome]:
        futures = [self._submit(_on_worker, self._key, None, task) for task in tasks]
        try:
            for k, task in enumerate(tasks):
                if futures[k].result() is None:
                    futures[k] = self._submit(_on_worker, self._key, self._packed, task)
            yield from (future.result() for future in futures)
        except BaseException:
            for future in futures:
                future.cancel()
            raise


_jobs: dict[bytes, Callable[[Any], Any]] = {}  # In a worker, the last one.
_lock = Lock()


def _on_worker(key: bytes, packed: bytes | None, task: object) -> Any:
    with _lock:
        if key not in _jobs and packed:
            _jobs.clear()
            _jobs[key] = pickle.loads(packed)
        job = _jobs.get(key)
    return job(task) if job else None
