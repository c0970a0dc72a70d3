cimport cython

from signalcab.sumo.simulation.signals.phases cimport Phases

cdef int _YELLOW
cdef long long _NEVER

@cython.final
cdef class GreenBounds:
    cdef Phases phases
    cdef long long[::1] earliest, latest, cycles, origins, opens, closes, last_began
    cdef long long[::1] least_greens, most_greens, green_since
    cdef int[::1] next_greens, first_limits, limited_places
    cdef signed char[::1] is_coordinated

    cdef void set(self, int program, int phase, long long time) noexcept nogil
    cdef void _fit_window(self, int program, int phase, long long time) noexcept nogil
