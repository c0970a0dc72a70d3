cimport cython

cdef int _LEVELS

@cython.final
cdef class Frontier:
    cdef int size, capacity
    cdef int _free, _used
    cdef unsigned long long last_key, _de_bruijn
    cdef tuple _pool
    cdef unsigned long long[::1] _keys, _filled
    cdef int[::1] _links, _next, _heads
    cdef unsigned char[::1] _exponents

    cdef clear(self)
    cdef reserve(self, int room)
    cdef void push(self, unsigned long long key, int link) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef inline void _file(self, int entry, unsigned long long key) noexcept nogil
    cdef inline int _take_lowest(self, int level) noexcept nogil
    cdef void _move_on(self) noexcept nogil
