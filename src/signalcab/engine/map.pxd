cdef class Map:
    cdef readonly int link_count, most_exits
    cdef int[::1] exit_links
    cdef unsigned long long[::1] exit_times, exit_bounds

    cdef aim(self, int goal, unsigned long long time)
    cdef int exits(self, int link, unsigned long long time) noexcept nogil
