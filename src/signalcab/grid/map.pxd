from signalcab.engine.labels cimport Labels
from signalcab.engine.map cimport Map

cpdef unsigned long long next_green(
    unsigned int north_south_green,
    unsigned int east_west_green,
    int heading,
    unsigned long long time,
) noexcept nogil

cdef class GridMap(Map):
    cdef unsigned int[::1] _row_offsets, _column_offsets, _north_south_green, _east_west_green
    cdef int[::1] _steps
    cdef int _rows, _columns, _goal, _precision
    cdef long long _goal_x, _goal_y, _goal_length
    cdef unsigned long long _reciprocal
    cdef Labels _open

    cdef aim(self, int goal, unsigned long long time)
    cdef int exits(self, int link, unsigned long long time) noexcept nogil
    cdef inline void _put(
        self, int k, int link, unsigned long long arrival, long long distance
    ) noexcept nogil
    cdef inline bint _is_early(self, int k, int crossing) noexcept nogil
    cdef inline int _row_of(self, int crossing) noexcept nogil

cdef class GridSweep(GridMap):
    cdef Labels _entered

    cdef aim(self, int goal, unsigned long long time)
    cdef int exits(self, int link, unsigned long long time) noexcept nogil
