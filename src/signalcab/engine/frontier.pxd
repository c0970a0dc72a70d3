cimport cython

@cython.final
cdef class Frontier:
    cdef int size, capacity
    cdef int _free, _used
    cdef unsigned long long _last_key
    cdef tuple _pool
    cdef unsigned long long[::1] _keys
    cdef int[::1] _links, _next, _heads
    cdef unsigned char[::1] _bit_lengths

    cdef clear(self)
    cdef reserve(self, int room)
    cdef void push(self, unsigned long long key, int link) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef inline void _file(self, int entry, unsigned long long key) noexcept nogil
    cdef void _spread_lowest_bucket(self) noexcept nogil
