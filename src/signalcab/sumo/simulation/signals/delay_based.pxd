cimport cython

from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _SERVED, _STOPPED
cdef long long _NEVER

@cython.final
cdef class DelayControl:
    cdef Phases phases
    cdef Detectors areas
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef int[::1] programs, approach_lanes, seen_on
    cdef double[::1] least_losses, losses
    cdef signed char[::1] may_overrun, varies

    cdef void begin(self, int program, int phase, long long time) noexcept nogil
    cdef void decide(self, int program, long long time) noexcept nogil
    cdef void detect(self) noexcept nogil
    cdef void _add_loss(self, int area, int vehicle) noexcept nogil
    cdef bint _is_within(self, int area, int vehicle) noexcept nogil
    cdef bint _is_contested(self, int program, int phase) noexcept nogil
    cdef long long _extension(self, int program, int phase, long long room) noexcept nogil
