cimport cython

from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _OPEN, _CLOSED

@cython.final
cdef class LevelCrossings:
    cdef Phases phases
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef double warning_steps
    cdef long long clearing_time
    cdef int[::1] first_watched, watched, sources, targets, trains
    cdef double[::1] distances, widths, passed_at
    cdef long long[::1] closed_until

    cdef void decide(self, int program, long long time) noexcept nogil
    cdef bint _has_train(self, int track) noexcept nogil
    cdef bint _could_cover(self, int train, double metres) noexcept nogil
    cdef bint _is_bound_for(self, int train, int track) noexcept nogil
