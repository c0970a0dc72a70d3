cimport cython

from signalcab.sumo.simulation.junctions.conflicts cimport Conflicts
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _LONGEST_CYCLE

@cython.final
cdef class Waiting:
    cdef LaneNetwork network
    cdef Conflicts conflicts
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef int[::1] awaited
    cdef signed char[::1] keeps_out, is_waved_on, is_jammed

    cdef void review(self, int lane) noexcept nogil
    cdef bint stands(self, int vehicle) noexcept nogil
    cdef bint waves_on(self, int foe, int vehicle) noexcept nogil
    cdef void _end_cycle(self, int first) noexcept nogil
    cdef inline int _junction(self, int vehicle) noexcept nogil
