"""The search's priority queue: a radix heap."""

from __future__ import annotations

from array import array

from signalcab.engine.map import CACHE_PADDING

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_LEVELS = 11  # Digits of six bits in a key.
# Times a power of two, this has different top six bits for each (a de Bruijn sequence).
_DE_BRUIJN = 0x0218A392CD3D5DBF
_EXPONENTS = array("B", sorted(range(64), key=lambda power: _DE_BRUIJN << power >> 58 & 63))


class Frontier:
    """Links by rising key. A pushed key is never below the last one popped.

    Keys are read in base 64. A key's bucket is given by the highest digit in which it differs from
    the last popped key: its level, and its value. So a bucket of level 0 holds equal keys. It is a
    stack, and among ties the search dives on from the newest link, the nearest to the goal.

    The buckets and the free list are linked lists in one pool. Entry 0 ends a list.
    """

    def __init__(self) -> None:
        self._exponents, self._de_bruijn = _EXPONENTS, _DE_BRUIJN
        self._heads = array("i", [0]) * (64 * _LEVELS + CACHE_PADDING)
        # A bit for each bucket that may hold entries.
        self._filled = array("Q", [0]) * (_LEVELS + CACHE_PADDING)
        self._pool = (array("Q", [0]), array("i", [0]), array("i", [0]))
        self._keys, self._links, self._next = self._pool
        self.size = self.capacity = self.last_key = 0
        self.clear()

    def clear(self) -> None:
        level: cython.int
        for level in range(_LEVELS):
            while self._filled[level]:
                self._heads[self._take_lowest(level)] = 0
        self._heads[self.last_key & 63] = 0
        self.last_key = 0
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
        while not self._heads[self.last_key & 63]:
            self._move_on()
        entry: cython.int = self._heads[self.last_key & 63]
        self._heads[self.last_key & 63] = self._next[entry]
        self._next[entry] = self._free
        self._free = entry
        self.size -= 1
        return self._links[entry]

    def _file(self, entry: cython.int, key: cython.ulonglong) -> None:
        bucket: cython.int = key & 63
        difference: cython.ulonglong = key ^ self.last_key
        if difference:
            level: cython.int = 0
            while difference >> 18:
                difference >>= 18
                level += 3
            level += (difference >= 64) + (difference >= 64 * 64)
            digit: cython.int = key >> 6 * level & 63
            bit: cython.ulonglong = 1
            self._filled[level] |= bit << digit
            bucket = 64 * level + digit
        self._next[entry] = self._heads[bucket]
        self._heads[bucket] = entry

    def _take_lowest(self, level: cython.int) -> cython.int:
        """The lowest filled bucket of a level, which then no longer counts as filled."""
        filled: cython.ulonglong = self._filled[level]
        self._filled[level] = filled & (filled - 1)
        lowest: cython.ulonglong = filled ^ self._filled[level]
        return 64 * level + self._exponents[lowest * self._de_bruijn >> 58 & 63]

    def _move_on(self) -> None:
        """To the start of the lowest bucket, whose entries then fall to lower levels."""
        level: cython.int = 0
        while not self._filled[level]:
            level += 1
        bucket: cython.int = self._take_lowest(level)
        entry: cython.int = self._heads[bucket]
        self.last_key = self._keys[entry]
        if not level:  # Its keys are equal, and stay where they are.
            return
        if self._next[entry]:
            self.last_key = self.last_key >> 6 * level << 6 * level
        self._heads[bucket] = 0
        while entry:
            following: cython.int = self._next[entry]
            self._file(entry, self._keys[entry])
            entry = following
