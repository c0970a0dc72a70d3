cimport cython

from signalcab.sumo.simulation.signals.tables cimport Tables

cdef long long _ENDLESS

@cython.final
cdef class Phases:
    cdef Tables tables
    cdef bint is_counting
    cdef signed char[::1] rules
    cdef readonly int[::1] current, runs
    cdef readonly long long[::1] began, ended, totals, least, most

    cdef long long ran(self, int program, long long now) noexcept nogil
    cdef long long switch(self, int program, int phase, long long now) noexcept nogil
    cdef void count_run(self, int phase, long long ticks) noexcept nogil
    cdef long long time_in_cycle(self, int program, long long now) noexcept nogil
    cdef long long until_earliest_end(
        self, int program, long long now, long long began_before
    ) noexcept nogil
    cdef long long until_latest_end(self, int program, long long now) noexcept nogil
