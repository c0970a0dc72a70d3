cimport cython

from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _MOST_LANES
cdef double _FASTER

@cython.final
cdef class Neighbours:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef double gap
    cdef int[::1] marks

    cdef int next_on(self, int vehicle, int lane) noexcept nogil
    cdef int ahead(self, int vehicle, int lane) noexcept nogil
    cdef int behind(self, int vehicle, int lane) noexcept nogil
    cdef double queue(self, int vehicle, int lane, int index, double reach) noexcept nogil
    cdef int parallel(self, int vehicle, int lane, int side) noexcept nogil
    cdef bint _is_whole(self, int way) noexcept nogil
    cdef double _sight(self, int vehicle) noexcept nogil
    cdef int _coming(self, int lane, double gap, int depth) noexcept nogil
    cdef bint _leads(self, int one, int other) noexcept nogil
