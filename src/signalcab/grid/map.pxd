from signalcab.engine.map cimport Map

cdef int _ALL_EXITS

cpdef unsigned long long next_green(
    unsigned int north_south_green,
    unsigned int east_west_green,
    int heading,
    unsigned long long time,
) noexcept nogil

cdef class GridMap(Map):
    cdef unsigned int[::1] _row_offsets, _column_offsets, _north_south_green, _east_west_green
    cdef unsigned short[::1] _marks
    cdef int[::1] _steps
    cdef int _rows, _columns, _first_wait, _stamp, _precision
    cdef int _goal, _goal_row, _goal_column
    cdef long long _goal_x, _goal_y, _goal_length, _pull
    cdef unsigned long long _reciprocal

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
    cdef inline int _drive(
        self, int count, int link, int end, unsigned long long key, long long length, bint is_nearer
    ) noexcept nogil
    cdef inline int _end_of(self, int link) noexcept nogil
    cdef inline int _marks_of(self, int crossing) noexcept nogil
    cdef long long _way_from(self, int crossing) noexcept nogil
    cdef inline long long _way(self, int row, int column) noexcept nogil
    cdef inline int _row_of(self, int crossing) noexcept nogil

cdef class GridSweep(GridMap):
    cdef unsigned long long[::1] _entered

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
