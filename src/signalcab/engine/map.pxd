cdef class Map:
    cdef readonly int link_count, most_exits
    cdef int[::1] exit_links
    cdef unsigned long long[::1] exit_keys

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
