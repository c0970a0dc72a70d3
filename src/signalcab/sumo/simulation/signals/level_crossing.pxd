cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.tables cimport Tables

cdef int _OPEN, _YELLOW, _CLOSED, _OPENING
cdef double _WARNING, _OPENING_DELAY

@cython.final
cdef class LevelCrossing:
    cdef Tables tables
    cdef Phases phases
    cdef Detectors detectors
    cdef Lanes lanes
    cdef Vehicles vehicles
    cdef double[::1] closed_until

    cdef long long decide(self, int program, long long now) noexcept nogil
    cdef inline bint _is_train_near(self, int area) noexcept nogil
