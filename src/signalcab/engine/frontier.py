"""The search's priority queue: a radix heap."""

from __future__ import annotations

from array import array

from signalcab.engine.map import CACHE_PADDING

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_BUCKETS = 65
_BIT_LENGTHS = array("B", [0]) + array("B", b"".join(bytes([k + 1]) * (1 << k) for k in range(12)))


class Frontier:
    """Links by rising key. A pushed key is never below the last one popped.

    Bucket `b` holds the keys whose highest bit that differs from the last popped key is bit
    `b - 1`. Bucket 0 holds the ties and is a stack, so among equal keys the search dives on from
    the newest link, which is the nearest to the goal.

    The buckets and the free list are linked lists in one pool. Entry 0 ends a list.
    """

    def __init__(self) -> None:
        self._bit_lengths = _BIT_LENGTHS
        self._heads = array("i", [0]) * (_BUCKETS + CACHE_PADDING)
        self._pool = (array("Q", [0]), array("i", [0]), array("i", [0]))
        self._keys, self._links, self._next = self._pool
        self.size = 0
        self.capacity = 0
        self.clear()

    def clear(self) -> None:
        bucket: cython.int
        for bucket in range(_BUCKETS):
            self._heads[bucket] = 0
        self._last_key = 0
        self._free = 0
        self._used = 0
        self.size = 0

    def reserve(self, room: cython.int) -> None:
        """Make room for that many pushes; `push` itself never allocates."""
        if self.size + room <= self.capacity:
            return
        extra = room + 1024 + self.capacity // 4
        # An array cannot grow while compiled code has a view of it.
        self._keys, self._links, self._next = (array(column.typecode) for column in self._pool)
        try:
            for column in self._pool:
                column.frombytes(bytes(extra * column.itemsize))
        finally:
            self._keys, self._links, self._next = self._pool
        self.capacity += extra

    def push(self, key: cython.ulonglong, link: cython.int) -> None:
        entry: cython.int = self._free
        if entry:
            self._free = self._next[entry]
        else:
            self._used += 1
            entry = self._used
        self._keys[entry] = key
        self._links[entry] = link
        self._file(entry, key)
        self.size += 1

    def pop(self) -> cython.int:
        """Remove a link with the least key. The frontier must not be empty."""
        if not self._heads[0]:
            self._spread_lowest_bucket()
        entry: cython.int = self._heads[0]
        self._heads[0] = self._next[entry]
        self._next[entry] = self._free
        self._free = entry
        self.size -= 1
        return self._links[entry]

    def _file(self, entry: cython.int, key: cython.ulonglong) -> None:
        difference: cython.ulonglong = key ^ self._last_key
        bucket: cython.int = 0
        while difference >> 12:
            difference >>= 12
            bucket += 12
        bucket += self._bit_lengths[difference]
        self._next[entry] = self._heads[bucket]
        self._heads[bucket] = entry

    def _spread_lowest_bucket(self) -> None:
        """Move on to the least key; every entry of its bucket then falls to a lower one."""
        bucket: cython.int = 1
        while not self._heads[bucket]:
            bucket += 1
        entry: cython.int = self._heads[bucket]
        least: cython.ulonglong = self._keys[entry]
        while entry:
            least = min(least, self._keys[entry])
            entry = self._next[entry]
        self._last_key = least
        entry = self._heads[bucket]
        self._heads[bucket] = 0
        while entry:
            following: cython.int = self._next[entry]
            self._file(entry, self._keys[entry])
            entry = following
