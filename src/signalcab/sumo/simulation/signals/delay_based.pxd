cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.tables cimport Tables

cdef long long _SECOND

@cython.final
cdef class DelayBased:
    cdef Tables tables
    cdef Phases phases
    cdef Detectors detectors
    cdef Lanes lanes
    cdef Vehicles vehicles
    cdef double[::1] least_losses
    cdef signed char[::1] may_outlast

    cdef long long decide(self, int program, long long now) noexcept nogil
    cdef inline long long _to_clear(self, int area, double least_loss, long long room) noexcept nogil
