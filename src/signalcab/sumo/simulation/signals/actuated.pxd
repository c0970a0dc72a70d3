cimport cython

from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.green_bounds cimport GreenBounds
from signalcab.sumo.simulation.signals.phases cimport Phases

cdef int _YELLOW
cdef long long _SECOND, _URGENT

@cython.final
cdef class ActuatedControl:
    cdef Phases phases
    cdef Detectors loops
    cdef GreenBounds bounds
    cdef int first_crossing
    cdef int[::1] first_choices, choices, first_greens, greens
    cdef long long[::1] travel_times, patience, max_gaps, jam_times, served_until

    cdef void begin(self, int program, int phase, long long time) noexcept nogil
    cdef void decide(self, int program, long long time) noexcept nogil
    cdef bint _has_choices(self, int phase) noexcept nogil
    cdef bint _serve(self, int program, int phase, long long now) noexcept nogil
    cdef long long _shortest_gap(self, int program, int phase, long long now) noexcept nogil
    cdef int _choose(self, int program, int phase, long long now, bint is_wanted) noexcept nogil
    cdef long long _weight_of_calls(self, int program, int green, long long now) noexcept nogil
