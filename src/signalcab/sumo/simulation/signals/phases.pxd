cimport cython

from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef long long _SECOND

@cython.final
cdef class Phases:
    cdef Vehicles vehicles
    cdef bint is_measured
    cdef long long step_ticks
    cdef readonly int[::1] first_phases, current
    cdef int[::1] following, first_letters, first_links, links, places, callers
    cdef long long[::1] durations, shortest, longest, began, due, tallies
    cdef signed char[::1] letters, rules, is_shown

    cdef void enter(self, int program, int phase, long long time) noexcept nogil
    cdef void display(self, int program) noexcept nogil
    cdef int rule(self, int phase, int place) noexcept nogil
    cdef void rest(self, int program, long long time) noexcept nogil
    cdef long long now(self) noexcept nogil
    cdef long long step_start(self, long long time) noexcept nogil
    cdef void _tally(self, int phase, long long ticks) noexcept nogil
