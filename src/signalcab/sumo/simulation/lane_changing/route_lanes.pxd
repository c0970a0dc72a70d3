cimport cython

from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class RouteLanes:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef readonly long long[::1] open_classes

    cdef void plan(self, int vehicle) noexcept nogil
    cdef bint admits(self, int vehicle, int lane) noexcept nogil
    cdef bint is_good_start(self, int vehicle, int lane) noexcept nogil
    cdef int connection(self, int vehicle, int lane, int index) noexcept nogil
